"""Truncated Laurent series. Each is one polynomial, so a long one is multiplied by FLINT."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.calculus.numeric import is_zero
from engine.calculus.polynomials import coefficients
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.pairs import by_squaring
from engine.forms.quotient import parts
from engine.functions.expressions import Expr, Operand, reduced, total

EXACT = 10**9  # the order of a zero that has no remainder


class TooFewTermsError(Exception):
    """All the terms that were kept have cancelled."""


class Ring(NamedTuple):
    """Series in a variable, which keep so many terms from their first."""

    variable: Kernel
    length: int

    def monomial(self, coefficient: Operand, power: int = 0) -> Series:
        is_nothing = is_zero(found := Expr(coefficient))
        return (
            self.remainder(EXACT) if is_nothing else Series(self, found, power, power + self.length)
        )

    def remainder(self, order: int) -> Series:
        return Series(self, Expr(0), order, order)

    def series(self, terms: Expr, low: int, order: int) -> Series:
        """The series of terms*T**low + O(T**order). Its first terms may be zero."""
        t, terms = self.variable, self.cut(terms, order - low)
        while terms:
            zeros = dict(forms.monomial_content(parts(terms.value)[0])).get(t, 0)
            terms, low = terms / Expr(t) ** zeros, low + zeros
            if not is_zero(first := self.cut(terms, 1)):
                return Series(self, terms, low, order)
            terms -= first
        return self.remainder(order)

    def cut(self, terms: Expr, length: int) -> Expr:
        if length <= 0:
            return Expr(0)
        return Expr(Arithmetic(limits={self.variable: length}).truncate(terms.value))

    def times(self, a: Expr, b: Expr, length: int) -> Expr:
        truncating = Arithmetic(limits={self.variable: length})
        return reduced(truncating.multiply(self.cut(a, length).value, self.cut(b, length).value))

    def total(self, series: Sequence[Series]) -> Series:
        order = min([each.order for each in series], default=EXACT)
        kept = [each for each in series if each.low < order]
        low = min([each.low for each in kept], default=order)
        return self.series(total([each.shifted(low) for each in kept]), low, order)


class Series:
    """terms*T**low + O(T**order). Unless there are no terms, the first is not zero."""

    __slots__ = ("low", "order", "ring", "terms")

    def __init__(self, ring: Ring, terms: Expr, low: int, order: int) -> None:
        self.ring, self.terms, self.low, self.order = ring, terms, low, order

    @property
    def first(self) -> Expr:
        if not self.terms:
            raise TooFewTermsError
        return self.ring.cut(self.terms, 1)

    @property
    def constant(self) -> Expr:
        """The term of degree zero."""
        if self.order <= 0:
            raise TooFewTermsError
        return (
            self.first
            if self.low == 0
            else self.by_powers().get(0, Expr(0))
            if self.low < 0
            else Expr(0)
        )

    def by_powers(self) -> dict[int, Expr]:
        found = coefficients(self.terms, self.ring.variable)
        return {n: c for n, c in enumerate(found, self.low) if c}

    def shifted(self, low: int) -> Expr:
        """The terms, as they are if T**low is taken out."""
        return self.terms * Expr(self.ring.variable) ** (self.low - low)

    def __add__(self, other: Series | Operand) -> Series:
        return self.ring.total(
            [self, other if isinstance(other, Series) else self.ring.monomial(other)]
        )

    def __sub__(self, other: Series | Operand) -> Series:
        return self + (other * -1 if isinstance(other, Series) else -Expr(other))

    def __mul__(self, other: Series | Operand) -> Series:
        if not isinstance(other, Series):
            return (
                Series(self.ring, self.terms * other, self.low, self.order)
                if other
                else self.ring.remainder(EXACT)
            )
        low, length = self.low + other.low, min(self.order - self.low, other.order - other.low)
        terms = self.ring.times(self.terms, other.terms, length) if length else Expr(0)
        return Series(self.ring, terms, low, low + length)

    def __truediv__(self, other: Series) -> Series:
        return self * other.reciprocal()

    def __pow__(self, exponent: int) -> Series:
        if exponent <= 0:
            return (self**-exponent).reciprocal() if exponent else self.ring.monomial(1)
        return by_squaring(self, exponent, Series.__mul__)

    def reciprocal(self) -> Series:
        """By Newton's iteration."""
        found, known, length = 1 / self.first, 1, self.order - self.low
        while known < length and self.ring.variable in self.terms.kernels:
            known = min(2 * known, length)
            found = self.ring.times(found, 2 - self.ring.times(self.terms, found, known), known)
        return Series(self.ring, found, -self.low, length - self.low)

    def tail(self) -> Series:
        """What the series is, over its first term, less 1."""
        return self.ring.series(self.terms / self.first - 1, 0, self.order - self.low)

    def put_in(self, coefficient: Callable[[int], Operand]) -> Series:
        """The sum of coefficient(k)*self**k, for a series that is small.

        By Paterson and Stockmeyer's method, it takes twice the root of the number of terms in
        products. The coefficients are asked for in order.
        """
        ring, order = self.ring, min(self.order, self.low + self.ring.length)
        numbers = [coefficient(k) for k in range(-(-order // self.low) if self.terms else 1)]
        small, powers = self.shifted(0) if self.terms else Expr(0), [Expr(1)]
        for _ in range(step := math.isqrt(len(numbers))):
            powers.append(ring.times(powers[-1], small, order))
        found = Expr(0)
        for start in reversed(range(0, len(numbers), step)):
            block = [p * c for p, c in zip(powers[:step], numbers[start:], strict=False) if c]
            found = total([ring.times(found, powers[step], order), *block])
        return ring.series(found, 0, order if self.terms else min(self.order, ring.length))
