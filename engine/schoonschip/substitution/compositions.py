"""Substitutions that need no search. Those that follow one another on a level go at once."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar
from engine.schoonschip.evaluation.arguments import Replacer
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions.composition import replaced
from engine.schoonschip.expressions.terms import Terms
from engine.schoonschip.reader.parser import Name, Node, Operation, nodes_in
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.substitution.levels import SEALED, Rule, Seal
from engine.schoonschip.substitution.patterns import Fixed, Pattern
from engine.schoonschip.substitution.rules import Substitution
from engine.schoonschip.substitution.stages import Action

_MOST_SUMS = {"*": 1, "**": 0}


class VectorValues:
    """Vectors are replaced wherever they are."""

    needs_neighbours = False

    def __init__(self, card: Card, evaluator: Evaluator) -> None:
        self.card = card
        self._evaluator = evaluator
        self._values: dict[Kernel, Scalar] = {}

    def add(self, vector: Kernel, value: Scalar) -> None:
        self._values.setdefault(vector, value)
        self._replacer = Replacer(self._values, self._evaluator.streams, self._evaluator.names)

    def sees(self, of: Kernel) -> bool:
        return of.name != SEALED and self._replacer.touches(of)

    def action(self, seal: Seal) -> Action:
        @cache
        def image(of: Kernel) -> Terms | None:
            return seal(self._replacer.image(of) or {}) if self.sees(of) else None

        return partial(replaced, image=image, streams=self._evaluator.streams)


def composed(rules: Sequence[Rule], evaluator: Evaluator) -> list[Rule]:
    """The rules of a level, with one for each run of those that just give a factor its value."""
    found: list[Rule] = []
    for rule in rules:
        factor = _lone_factor(rule.pattern) if isinstance(rule, Substitution) else None
        value = (
            _short_sum(rule.right, evaluator) if factor and isinstance(rule, Substitution) else None
        )
        if factor is None or value is None:
            found.append(rule)
            continue
        if not found or not isinstance(last := found[-1], _FactorValues):
            found.append(last := _FactorValues(rule.card, evaluator))
        last.add(factor, value)
    return found


def _lone_factor(pattern: Pattern) -> Kernel | None:
    base = pattern.powers[0][0] if pattern.is_power and pattern.sign == 1 else None
    return base.kernel if isinstance(base, Fixed) else None


def _short_sum(right: Node, evaluator: Evaluator) -> Terms | None:
    """The value of a right side that commutes and is no longer than its card, if it has one."""
    for node in nodes_in(right):
        if isinstance(node, Name) and (node.args or node.name == "WS" or node.name in evaluator):
            return None
        if isinstance(node, Operation) and _sums(node) > _MOST_SUMS.get(node.mark, len(node.args)):
            return None
    try:
        value = evaluator.terms(right, {})
    except AlgebraError:  # which counts only if the left side is found
        return None
    return None if any(value) else value


def _sums(node: Operation) -> int:
    return sum(any(inner[0] == "+" for inner in nodes_in(arg)) for arg in node.args)


class _FactorValues:
    """Short sums that commute, for the positive powers of symbols and dot products."""

    needs_neighbours = False

    def __init__(self, card: Card, evaluator: Evaluator) -> None:
        self.card = card
        self._streams = evaluator.streams
        self._values: dict[Kernel, Terms] = {}

    def add(self, factor: Kernel, value: Terms) -> None:
        self._values.setdefault(factor, value)

    def sees(self, of: Kernel) -> bool:
        return of in self._values

    def action(self, seal: Seal) -> Action:
        image = {of: seal(value) for of, value in self._values.items()}.get
        return partial(replaced, image=image, streams=self._streams, divisors=False)
