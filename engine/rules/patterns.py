"""Patterns: the left sides of rules, matched against the shapes of simplified values.

F(X + Y) matches an argument of several terms, F(X*Y) one term of several factors, and F(-X) one
negative term. Where there are several ways to match, they are tried in REDUCE's order.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from typing import NamedTuple, TypeAlias

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, from_kernel, is_negative, kernels_of
from engine.rules.shapes import ATOM, MINUS, PRODUCT, QUOTIENT, SUM, Shapes

Bindings: TypeAlias = dict[str, Scalar]
Pattern: TypeAlias = "Free | Literal | Applied | AnyApplied"

# REDUCE tries every grouping of up to so many terms or factors. Of more it parts only the first.
_MOST_GROUPED = 5
_NEUTRAL = {SUM: 0, PRODUCT: 1, QUOTIENT: 1, POWER: 1}
_negate = Arithmetic().negate


class Free(NamedTuple):
    """A variable that stands for anything, but for the same thing each time.

    An `optional` one may also stand for a term, factor, divisor or exponent that is not there.
    """

    name: str
    optional: bool = False

    def match(self, value: Scalar, bound: Bindings, _: Shapes) -> Iterator[Bindings]:
        if bound.get(self.name, value) == value:
            yield {**bound, self.name: value}


class Literal(NamedTuple):
    value: Scalar

    def match(self, value: Scalar, bound: Bindings, _: Shapes) -> Iterator[Bindings]:
        if value == self.value:
            yield bound


class Applied(NamedTuple):
    """An operator, or one of the heads of `shapes`, with patterns for its arguments."""

    name: str
    args: tuple[Pattern, ...]

    def match(self, value: Scalar, bound: Bindings, shapes: Shapes) -> Iterator[Bindings]:
        head, pieces = shapes.of(value)
        if head == self.name and head in (SUM, PRODUCT):
            return self._shared(pieces, bound, shapes)
        if head == self.name:
            return each(self.args, pieces, bound, shapes)
        if self.name == MINUS:
            is_term = head == ATOM or (head == QUOTIENT and shapes.of(pieces[0])[0] != SUM)
            inner = [_negate(value)] if is_term and is_negative(value) else []
            return each(self.args, inner, bound, shapes)
        if head == MINUS and self.name == PRODUCT:
            return self._negative(pieces[0], bound, shapes)
        may_lack = self.name in _NEUTRAL and (head != MINUS or self.name == QUOTIENT)
        return self._lacking(value, _NEUTRAL[self.name], bound, shapes) if may_lack else iter(())

    def _negative(self, term: Scalar, bound: Bindings, shapes: Shapes) -> Iterator[Bindings]:
        """The sign of a product goes to its number, or is a factor of its own."""
        head, factors = shapes.of(term)
        if head != PRODUCT:
            return self._lacking(term, -1, bound, shapes)
        if not kernels_of(factors[0]):
            return self._shared([_negate(factors[0]), *factors[1:]], bound, shapes)
        return self._shared([-1, *factors], bound, shapes)

    def _lacking(
        self, value: Scalar, absent: int, bound: Bindings, shapes: Shapes
    ) -> Iterator[Bindings]:
        for place in (0, 1) if self.name in (SUM, PRODUCT) else (1,):
            spare = self.args[place]
            if len(self.args) == 2 and isinstance(spare, Free) and spare.optional:
                yield from each((spare, self.args[1 - place]), (absent, value), bound, shapes)

    def _shared(
        self, pieces: Sequence[Scalar], bound: Bindings, shapes: Shapes
    ) -> Iterator[Bindings]:
        """Give each pattern one piece, but for one that takes all those that are left over."""
        for grouped in self._groupings(pieces, shapes):
            for order in reversed(list(permutations(grouped))):
                if self.name == SUM or shapes.keeps_order(order, pieces):
                    yield from each(self.args, order, bound, shapes)

    def _groupings(self, pieces: Sequence[Scalar], shapes: Shapes) -> Iterator[Sequence[Scalar]]:
        count = len(pieces) - len(self.args) + 1
        if count == 1:
            yield pieces
        elif len(pieces) > _MOST_GROUPED and len(self.args) == 2:
            yield pieces[0], shapes.joined(self.name, pieces[1:])
        elif len(pieces) <= _MOST_GROUPED and count > 1:
            for group in reversed(list(combinations(range(len(pieces)), count))):
                others = [piece for n, piece in enumerate(pieces) if n not in group]
                yield shapes.joined(self.name, [pieces[n] for n in group]), *others


class AnyApplied(NamedTuple):
    """Any operator. The variable stands for its name."""

    variable: str
    args: tuple[Pattern, ...]

    def match(self, value: Scalar, bound: Bindings, shapes: Shapes) -> Iterator[Bindings]:
        head, pieces = shapes.of(value)
        if head not in (ATOM, MINUS, *_NEUTRAL):
            name = from_kernel(kernel(head))
            yield from each((Free(self.variable), *self.args), (name, *pieces), bound, shapes)


def each(
    patterns: Sequence[Pattern], values: Sequence[Scalar], bound: Bindings, shapes: Shapes
) -> Iterator[Bindings]:
    """Each way to extend some bindings so that the patterns are the values, one for one."""
    if len(patterns) != len(values):
        return
    for place, pattern in enumerate(patterns):
        value = values[place]
        if type(pattern) is Free and pattern.name not in bound:  # the usual case needs no search
            bound = {**bound, pattern.name: value}
            continue
        for extended in pattern.match(value, bound, shapes):
            yield from each(patterns[place + 1 :], values[place + 1 :], extended, shapes)
        return
    yield bound
