"""From the tree of an expression to a stream of terms."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import TypeAlias

from engine.errors import AlgebraError, counted
from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar, as_kernel
from engine.physics.space import DOT
from engine.printing.paper import linear
from engine.schoonschip.evaluation.arguments import Replacer
from engine.schoonschip.evaluation.functions import call
from engine.schoonschip.evaluation.special import SPECIAL
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.streams import Stream, Streams, each
from engine.schoonschip.expressions.terms import Terms
from engine.schoonschip.reader.parser import Name, Node, Operation
from engine.schoonschip.tensors.vectors import settled
from engine.schoonschip.workspace.library import FORMULAS, KEPT, Held, Library
from engine.schoonschip.workspace.names import FUNCTION, Names

Bindings: TypeAlias = Mapping[str, Scalar]  # the values of dummies

MOST_NESTED_CALLS = 2000
_DEPTH = " depth"  # a dummy that no card can name, since streams are not opened and closed in turn


class Evaluator:
    """`local` has the Z expressions that a card can see, besides those that are kept."""

    def __init__(
        self,
        library: Library,
        streams: Streams,
        names: Names,
        local: Mapping[str, Callable[[], Held]] | None = None,
    ) -> None:
        self.library = library
        self.streams = streams
        self.names = names
        self._local = local or {}
        self._kept = library.workspace.table(KEPT)
        self._formulas = library.workspace.table(FORMULAS)

    def __contains__(self, name: object) -> bool:
        """Whether a name stands for an expression."""
        return name in self._local or name in self._kept or name in self._formulas

    def stream(self, node: Node, bindings: Bindings) -> Iterator[Terms]:
        if isinstance(node, int | Fraction):
            yield terms.term(node)
            return
        try:
            if isinstance(node, Name):
                yield from self._name(node, bindings)
            else:
                yield from self._operation(node, bindings)
        except AlgebraError as error:
            raise error.at(node.offset) from None

    def terms(self, node: Node, bindings: Bindings) -> Terms:
        return self.streams.whole(self.stream(node, bindings))

    def scalar(self, node: Node, bindings: Bindings) -> Scalar:
        if isinstance(node, Name) and not node.args and node.name in bindings:
            return bindings[node.name]
        return node if isinstance(node, int) else terms.to_scalar(self.terms(node, bindings))

    def integer(self, node: Node, bindings: Bindings) -> int:
        if isinstance(value := self.scalar(node, bindings), int):
            return value
        offset = node.offset if isinstance(node, Name | Operation) else None
        cause = f"an exponent or a limit cannot be {linear(value)[:60]}"
        raise AlgebraError("INTEGER EXPECTED", cause, offset)

    def _operation(self, node: Operation, bindings: Bindings) -> Stream:
        if node.mark == "+":
            return (batch for arg in node.args for batch in self.stream(arg, bindings))
        if node.mark == DOT:
            return [call(DOT, [self.scalar(arg, bindings) for arg in node.args], self.names)]
        if found := self._monomial(node, bindings):
            return [found]
        if node.mark == "*":
            stream = self.streams.product_of_streams(self.stream(a, bindings) for a in node.args)
        else:
            stream = self._power(node.args[0], self.integer(node.args[1], bindings), bindings)
        return (settled(batch, self.names) for batch in stream)

    def _power(self, base: Node, exponent: int, bindings: Bindings) -> Stream:
        if exponent == -1:
            return [terms.reciprocal(self.terms(base, bindings))]
        return self.streams.power(self.streams.gathered(self.stream(base, bindings)), exponent)

    def _monomial(self, node: Operation, bindings: Bindings) -> Terms | None:
        """A product of numbers and powers of symbols, as most terms of a long card are."""
        number, powers = Fraction(1), []
        for factor in node.args if node.mark == "*" else (node,):
            is_power = isinstance(factor, Operation) and factor.mark == "**"
            base, n = factor.args if is_power else (factor, 1)  # type: ignore[union-attr]
            n = bindings.get(n.name) if isinstance(n, Name) and not n.args else n
            if isinstance(base, int | Fraction) and base and n in (1, -1):
                number = number * base if n == 1 else number / base
            elif isinstance(base, Name) and isinstance(n, int) and self._is_symbol(base, bindings):
                powers.append((kernel(base.name), n))
            else:
                return None
        return terms.term(number, laurent.times((), tuple(powers)))

    def _is_symbol(self, node: Name, bindings: Bindings) -> bool:
        name = node.name
        if node.args or name in bindings or name in self or name in ("I", "WS"):
            return False
        return self.names.kind(name) != FUNCTION

    def _name(self, node: Name, bindings: Bindings) -> Stream:
        name, kind = node.name, self.names.kind(node.name)
        if name in bindings:
            return [self._dummy(bindings[name], [self.scalar(a, bindings) for a in node.args])]
        if name in SPECIAL and name not in self and not kind and (node.args or name == "WS"):
            return SPECIAL[name].apply(self, node.args, bindings)
        args = [self.scalar(arg, bindings) for arg in node.args]
        if (stream := self._expression(name, args, bindings.get(_DEPTH, 0))) is not None:
            return stream
        if args:
            return [call(name, args, self.names)]
        return [terms.factor(terms.bare_function(name) if kind == FUNCTION else kernel(name))]

    def _dummy(self, value: Scalar, args: list[Scalar]) -> Terms:
        """With arguments, a dummy stands for a function or a vector."""
        if not args:
            return terms.from_scalar(value)
        found = as_kernel(value)
        if found and (not found.args or found.name == terms.ORDERED):
            return call(terms.function_name(found), args, self.names)
        if len(args) > 1:
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"{linear(value)[:60]} is not a function")
        return call(DOT, [value, *args], self.names)

    def _expression(self, name: str, args: list[Scalar], depth: Scalar) -> Stream | None:
        if args and (element := subscripted(name, args)) and element in self:
            name, args = element, []
        if name in self._local or name in self._kept:
            held = self._local[name]() if name in self._local else self.library.get(KEPT, name)
            assert held
            return self._instance(name, held, args)
        if formula := self.library.formula(name):
            if not isinstance(depth, int) or depth >= MOST_NESTED_CALLS:
                cause = f"in {name}, more than {MOST_NESTED_CALLS:,} nested calls"
                raise AlgebraError("RECURSION TOO DEEP", cause)
            given = {**_paired(name, formula.dummies, args), _DEPTH: depth + 1}
            return self.stream(formula.body, given)
        return None

    def _instance(self, name: str, held: Held, args: list[Scalar]) -> Stream:
        """Without arguments, an expression keeps the names that it was defined with."""
        if not args:
            return each(held.expression)
        values = {kernel(dummy): v for dummy, v in _paired(name, held.dummies, args).items()}
        replacer = Replacer(values, self.streams, self.names)
        return (found for batch in each(held.expression) for found in replacer.of(batch))


def subscripted(name: str, args: list[Scalar]) -> str | None:
    """The name of one of a family of expressions.

    >>> subscripted("T", [1, -2]), subscripted("T", [read("X")])
    ('T(1,-2)', None)
    """
    whole = all(isinstance(arg, int) for arg in args)
    return f"{name}({','.join(map(linear, args))})" if whole else None


def _paired(name: str, dummies: tuple[str, ...], args: list[Scalar]) -> Bindings:
    if len(args) != len(dummies):
        cause = f"the expression {name} has {counted(len(dummies), 'argument')}"
        raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
    return dict(zip(dummies, args, strict=True))
