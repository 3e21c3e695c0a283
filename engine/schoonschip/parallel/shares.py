"""Dividing a Z expression, so that each worker makes its own terms and none need be sent."""

from __future__ import annotations

from typing import NamedTuple

from engine.errors import AlgebraError
from engine.schoonschip.evaluation.dummies import Bindings
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions.cuts import in_parts
from engine.schoonschip.expressions.shelf import Piece
from engine.schoonschip.expressions.store import Expression, count
from engine.schoonschip.reader.parser import Name, Node, Operation, bare_name, operands
from engine.schoonschip.sections.flow import PART
from engine.schoonschip.workspace.library import Held


class Share(NamedTuple):
    node: Node
    part: Held = Held((), [])  # what PART stands for in it


class Division:
    """A product is divided by its longest kept factor, or else by the range of a sum DS."""

    def __init__(self, evaluator: Evaluator, workers: int) -> None:
        self._evaluator = evaluator
        self._workers = workers

    def kept(self, body: Node) -> Expression:
        """The pieces that would be dealt out."""
        factors = [factor for summand in operands(body, "+") for factor in _factors(summand)]
        return [piece for factor in factors for piece in self._held(factor, {})[0].expression]

    def is_possible(self, body: Node) -> bool:
        return any(
            self._place(_factors(summand), {}) is not None for summand in operands(body, "+")
        )

    def of(self, body: Node, wanted: int) -> tuple[list[Share], Node]:
        """About so many shares of each summand that can be divided, and the sum of the others."""
        shares, others = [], []
        for summand in operands(body, "+"):
            found = self._of_product(summand, {}, wanted)
            if len(found) >= self._workers or any(p.is_away for s in found for p in s.part[1]):
                shares += found
            else:
                others.append(summand)
        return shares, Operation("+", tuple(others), 0)

    def _place(self, factors: list[Node], bindings: Bindings) -> int | None:
        sizes = [count(self._held(factor, bindings)[0].expression) for factor in factors]
        if max(sizes) >= self._workers:
            return sizes.index(max(sizes))
        return next((n for n, of in enumerate(factors) if self._range(of, bindings)), None)

    def _of_product(self, node: Node, bindings: Bindings, wanted: int) -> list[Share]:
        factors = _factors(node)
        if (place := self._place(factors, bindings)) is None:
            return []
        before, factor, after = factors[:place], factors[place], factors[place + 1 :]
        assert isinstance(factor, Name)
        divide = self._of_sum if self._range(factor, bindings) else self._of_kept
        return [
            Share(Operation("*", (*before, part, *after), factor.offset), held)
            for part, held in divide(factor, bindings, wanted)
        ]

    def _of_kept(self, node: Name, bindings: Bindings, wanted: int) -> list[Share]:
        (dummies, expression), args = self._held(node, bindings)
        pieces, total = Expression(), count(expression)
        for piece in expression:
            parts = 1 if piece.is_away else round(wanted * piece.size / total)
            pieces += map(Piece, in_parts(piece.terms, parts)) if parts > 1 else [piece]
        part = node._replace(name=PART.name, args=args)
        return [Share(part, Held(dummies, [piece])) for piece in pieces]

    def _of_sum(self, node: Name, bindings: Bindings, wanted: int) -> list[Share]:
        (name, _, _, term), numbers = node.args, self._range(node, bindings)
        step, found = -(-len(numbers) // wanted), []
        for first in numbers[::step]:
            inner = {**bindings, str(bare_name(name)): first}
            deeper = (
                self._of_product(term, inner, wanted // len(numbers))
                if wanted >= 2 * len(numbers)
                else []
            )
            last = min(first + step - 1, numbers[-1])
            shares = deeper or [Share(term)]
            found += [Share(node._replace(args=(name, first, last, n)), held) for n, held in shares]
        return found

    def _held(self, node: Node, bindings: Bindings) -> tuple[Held, tuple[Node, ...]]:
        """The stored expression that a factor names, if any, and its arguments."""
        found = self._evaluator.stored(node, bindings) if isinstance(node, Name) else None
        return found or (Held((), []), ())

    def _range(self, node: Node, bindings: Bindings) -> range:
        evaluator = self._evaluator
        if not isinstance(node, Name) or (node.name, len(node.args)) != ("DS", 4):
            return range(0)
        if not evaluator.is_special(node, bindings) or not bare_name(node.args[0]):
            return range(0)
        try:
            first, last = [evaluator.integer(arg, bindings) for arg in node.args[1:3]]
        except AlgebraError:  # it is named when the sum is worked out, if that comes
            return range(0)
        return range(first, last + 1)


def _factors(node: Node) -> list[Node]:
    found: list[Node] = []
    for factor in operands(node, "*"):
        base, *exponent = operands(factor, "**")
        is_square = exponent == [2] and bare_name(base)
        found += [base, base] if is_square else [factor]
    return found
