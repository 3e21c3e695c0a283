"""Patterns: the left sides of rules, matched against simplified values.

Matching goes by the shape of the standard form. F(X+Y) matches an argument of several terms,
F(X*Y) a single term of several factors, and F(-X) an argument whose leading term is negative.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol, TypeAlias

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.kernel import kernel as named
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import (
    Scalar,
    as_kernel,
    as_monomial,
    from_kernel,
    is_negative,
    parts,
    scalar,
)
from engine.functions.elementary import natural_base

Bindings: TypeAlias = dict[str, Scalar]

_exact = Arithmetic()


class Pattern(Protocol):
    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        """Each way to extend the bindings so that the pattern is the value."""


class Free(NamedTuple):
    """A variable that stands for anything, but for the same thing each time.

    An `optional` one may also stand for a term or a factor that is not there.
    """

    name: str
    optional: bool = False

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        if bound.get(self.name, value) == value:
            yield {**bound, self.name: value}


class Literal(NamedTuple):
    value: Scalar

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        if value == self.value:
            yield bound


class Applied(NamedTuple):
    name: str
    args: tuple[Pattern, ...]

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        kernel = as_kernel(value)
        return self.match_kernel(kernel, bound) if kernel else iter(())

    def match_kernel(self, kernel: Kernel, bound: Bindings) -> Iterator[Bindings]:
        if kernel.name == self.name and len(kernel.args) == len(self.args):
            yield from _each(self.args, kernel.args, bound)


class AnyApplied(NamedTuple):
    """Any operator. The variable stands for its name."""

    variable: str
    args: tuple[Pattern, ...]

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        found = as_kernel(value)
        if found and found.name != POWER and len(found.args) == len(self.args):
            name = from_kernel(named(found.name))
            yield from _each((Free(self.variable), *self.args), (name, *found.args), bound)


class Negative(NamedTuple):
    inner: Pattern

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        if is_negative(value):
            yield from self.inner.match(_exact.negate(value), bound)


class Sum(NamedTuple):
    terms: tuple[Pattern, ...]

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        num, den = parts(value)
        terms = [_exact.quotient(forms.from_term(*term), den) for term in forms.terms(num)]
        return _shared(_free_last(self.terms), terms, _exact.total, bound)


class Product(NamedTuple):
    factors: tuple[Pattern, ...]

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        num, den = parts(value)
        if forms.size(num) != 1:
            return _shared(_free_last(self.factors), [value], _exact.product, bound)
        number, powers = forms.leading_term(num)
        pieces = [number, *[scalar(forms.from_kernel(*pair)) for pair in powers], scalar(1, den)]
        factors = [piece for piece in pieces if piece != 1]
        return _shared(_free_last(self.factors), factors, _exact.product, bound)


class Ratio(NamedTuple):
    above: Pattern
    below: Pattern

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        num, den = parts(value)
        if den != 1 or _is_optional(self.below):
            yield from _each(self, (scalar(num), scalar(den)), bound)


class Power(NamedTuple):
    base: Pattern
    exponent: Pattern

    def match(self, value: Scalar, bound: Bindings) -> Iterator[Bindings]:
        powers = as_monomial(value)
        kernel, n = powers[0] if powers and len(powers) == 1 else (None, 1)
        if kernel and kernel.args and kernel.name in (POWER, EXP):
            base = kernel.args[0] if kernel.name == POWER else natural_base()
            yield from _each(self, (base, _exact.multiply(kernel.args[-1], n)), bound)
        elif kernel and n > 1:
            yield from _each(self, (from_kernel(kernel), n), bound)
        elif _is_optional(self.exponent):
            yield from _each(self, (value, 1), bound)


def _is_optional(pattern: Pattern) -> bool:
    return isinstance(pattern, Free) and pattern.optional


def _each(
    patterns: Sequence[Pattern], values: Sequence[Scalar], bound: Bindings
) -> Iterator[Bindings]:
    if not patterns:
        yield bound
        return
    for extended in patterns[0].match(values[0], bound):
        yield from _each(patterns[1:], values[1:], extended)


def _free_last(patterns: Sequence[Pattern]) -> list[Pattern]:
    return sorted(patterns, key=lambda pattern: (isinstance(pattern, Free), _is_optional(pattern)))


def _shared(
    patterns: list[Pattern],
    pieces: list[Scalar],
    join: Callable[[list[Scalar]], Scalar],
    bound: Bindings,
) -> Iterator[Bindings]:
    """Give each pattern one piece, and the last of them all that are left."""
    first, *rest = patterns
    if len(pieces) < sum(not _is_optional(pattern) for pattern in patterns):
        return
    if not rest:
        yield from first.match(join(pieces), bound)
        return
    for n, piece in enumerate(pieces):
        for extended in first.match(piece, bound):
            yield from _shared(rest, pieces[:n] + pieces[n + 1 :], join, extended)
    for extended in first.match(join([]), bound) if _is_optional(first) else ():
        yield from _shared(rest, pieces, join, extended)
