"""The series of an expression as its variable nears a point from one side.

The distance from the point is a power of the ring's variable, so that roots of it are whole
powers. Its logarithm may stand in the coefficients.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from typing import TypeVar

from engine.calculus.polynomials import coefficients, is_linear
from engine.calculus.roots import real_and_imaginary
from engine.calculus.series import functions
from engine.calculus.series.arithmetic import Ring, Series, TooFewTermsError
from engine.calculus.setting import BeyondError, fresh
from engine.calculus.signs import sign, with_known_signs
from engine.calculus.structure import (
    at_point,
    collected,
    infinite_sign,
    inside,
    is_known,
    powers_of,
    substituted,
    varying,
)
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, POWER
from engine.functions.expressions import Expr, arguments, exp, log
from engine.functions.unknowns import ORDER_TERM, small_quantity

Result = TypeVar("Result")
_MOST_TRIES = 6


class _RootNeededError(Exception):
    """The argument is the index of a root of the ring's variable."""


def expanding(
    x: Kernel,
    point: Expr,
    side: int,
    work: Callable[[Expansion], Result],
    length: int = 3,
    loosely: bool = False,
) -> Result:
    """Do some work with series, and again with longer ones for as long as it finds them short."""
    index, tries = 1, 0
    while tries < _MOST_TRIES:
        try:
            return work(Expansion(x, point, side, index, index * length, loosely))
        except _RootNeededError as needed:
            index *= needed.args[0]
        except TooFewTermsError as short:
            length, tries = length + (short.args[0] if short.args else max(length, 4)), tries + 1
    raise BeyondError


class Expansion:
    """If it works `loosely`, what has no series but is small or bounded becomes a remainder."""

    def __init__(
        self, x: Kernel, point: Expr, side: int, index: int, length: int, loosely: bool
    ) -> None:
        self.x, self.point, self.index, self.loosely = x, point, index, loosely
        self.ring = ring = Ring(fresh(), length)
        self.distance = fresh()
        self.logarithm = log(self.distance)
        far = infinite_sign(point)
        self.step = ring.monomial(far, -index) if far else ring.monomial(side, index)
        self._known = {(x, 1): self.step if far else self.step + point}
        self.exponent_of = cache(self._exponent_of)

    def of(self, f: Expr) -> Series:
        exponent, rest = self.scaled(f)
        return rest if exponent is None else self.exp(exponent) * rest

    def scaled(self, f: Expr) -> tuple[Series | None, Series]:
        """An expression as the exponential of one series, if it needs one, times another."""
        growing = [k for k in varying(f, self.x) if (e := self.exponent_of(k)) and self.is_large(e)]
        if not growing:
            return None, self._of_sum(f.num) / self._of_sum(f.den)
        (high, above), (low, below) = [self._dominant(p, growing) for p in (f.num, f.den)]
        return high - low, above / below

    def _dominant(self, p: Expr, growing: list[Kernel]) -> tuple[Series, Series]:
        terms = [
            (self.ring.total([self._exponent(k) * n for k, n in powers_of(m)]), self._of_sum(c))
            for m, c in collected(p, growing).items()
        ]
        top = terms[0][0]
        for exponent, _ in terms[1:]:
            top = exponent if self.growth(exponent - top) > 0 else top
        return top, self.ring.total([c if e is top else self.exp(e - top) * c for e, c in terms])

    def _exponent_of(self, of: Kernel) -> Series | None:
        """The logarithm of an exponential, of a power that is no root, or of a large GAMMA."""
        if of.name == EXP and of.args:
            return self.of(Expr(of.args[0]))
        if of.name == POWER and Expr(of.args[1]).fraction is None:
            return self.of(Expr(of.args[1])) * self.log_of(Expr(of.args[0]))
        is_gamma = of.name in ("GAMMA", "FACTORIAL") and self.loosely and is_known(of)
        return (
            functions.log_gamma(self, Expr(of.args[0]) + int(of.name != "GAMMA"))
            if is_gamma
            else None
        )

    def _exponent(self, of: Kernel) -> Series:
        found = self.exponent_of(of)
        assert found is not None
        return found

    def _of_sum(self, p: Expr) -> Series:
        """What multiplies a remainder is summed first, since its terms may cancel."""
        moving, terms = varying(p, self.x), []
        remainders = [k for k in moving if k.name == ORDER_TERM]
        for monomial, rest in collected(p, remainders or moving).items():
            factors = [self._power_of(k, n) for k, n in powers_of(monomial)]
            first = self._of_sum(rest) if remainders else self.ring.monomial(rest)
            terms.append(math.prod(factors, start=first))
        return terms[0] if len(terms) == 1 else self.ring.total(terms)

    def _power_of(self, of: Kernel, n: int) -> Series:
        if (of, n) not in self._known:
            self._known[of, n] = self._of_kernel(of) if n == 1 else self._power_of(of, 1) ** n
        return self._known[of, n]

    def _of_kernel(self, of: Kernel) -> Series:
        if exponent := self.exponent_of(of):
            return self.exp(exponent)
        if of.name == POWER:
            return self.power(self.of(Expr(of.args[0])), Expr(of.args[1]))
        if not is_known(of):
            return self._of_operator(of)
        if of.name == ORDER_TERM:
            x, point, power, *_ = arguments(of)
            return self.ring.remainder(self._whole(self.of(small_quantity(x, point)).low * power))
        return functions.of_function(self, of)

    def _of_operator(self, of: Kernel) -> Series:
        """By Taylor's theorem, with the user's rules."""
        if infinite_sign(self.point):
            raise BeyondError
        slopes = functions.taylor_coefficients(Expr(of), self.x)
        return self.step.put_in(lambda _: at_point(next(slopes), self.x, self.point))

    def _whole(self, power: Expr) -> int:
        if power.fraction is None:
            raise BeyondError
        if power.integer is None:
            raise _RootNeededError(power.fraction.denominator)
        return power.integer

    def is_slow(self, coefficient: Expr) -> bool:
        """Whether a coefficient holds the logarithm of the distance."""
        return self.distance in inside(coefficient)

    def is_large(self, u: Series) -> bool:
        return bool(u.terms) and (u.low < 0 or (u.low == 0 and self.is_slow(u.first)))

    def leading(self, u: Series) -> tuple[int, Expr]:
        """1, 0 or -1 as a series is large, finite or small, and the constant in its first term."""
        size, first = (u.low < 0) - (u.low > 0), u.first
        if not self.is_slow(first):
            return size, first
        w = fresh()
        slower = substituted(first, {self.logarithm.kernels[0]: -1 / Expr(w)})
        if self.is_slow(slower):
            raise BeyondError
        inner, first = expanding(
            w, Expr(0), 1, lambda e: e.leading(e.of(slower)), loosely=self.loosely
        )
        return size or inner, first

    def growth(self, exponent: Series) -> int:
        """1 if the exponential of a series is large, -1 if it is small, and otherwise 0."""
        real = self.ring.series(real_and_imaginary(exponent.terms)[0], exponent.low, exponent.order)
        if real.order <= 0 and not real.terms:
            raise TooFewTermsError
        size, first = self.leading(real) if self.is_large(real) else (0, Expr(0))
        if (found := sign(first) if size > 0 else 0) is None:
            raise BeyondError
        return found

    def exp(self, u: Series) -> Series:
        constant, power = u.constant if u.low >= 0 or not u.terms else None, 0
        [slow] = self.logarithm.kernels
        if constant and is_linear(constant, slow):
            rest, multiple = coefficients(constant, slow)
            if multiple.fraction is not None:
                constant, power = rest, self._whole(multiple * self.index)
        if constant is None or self.is_slow(constant):
            return self._exp_of_large(u)
        small = (u - u.constant).put_in(lambda k: Fraction(1, math.factorial(k)))
        return self.ring.monomial(exp(constant), power) * small

    def _exp_of_large(self, u: Series) -> Series:
        if not self.loosely or (growth := self.growth(u)) > 0:
            raise BeyondError("there is no such series at this point")
        return self.ring.remainder(0 if not growth else self.ring.length if u.low < 0 else 1)

    def log_of(self, f: Expr) -> Series:
        """That of a real exponential that is very large or small is found from its exponent."""
        exponent, rest = self.scaled(f)
        if exponent is None or real_and_imaginary(exponent.terms)[1]:
            return self.log(self.of(f))
        return exponent + self.log(rest)

    def huge_sign(self, f: Expr) -> int | None:
        """The sign of what grows exponentially, and None for anything else."""
        exponent, rest = self.scaled(f)
        if exponent is None or exponent.low >= 0 or real_and_imaginary(exponent.terms)[1]:
            return None
        return sign(self.leading(rest)[1]) if self.growth(exponent) > 0 else None

    def log(self, u: Series) -> Series:
        first = with_known_signs(log(u.first)) + self.logarithm * Fraction(u.low, self.index)
        return u.tail().put_in(lambda k: Fraction((-1) ** (k + 1), k) if k else first)

    def power(self, u: Series, exponent: Expr) -> Series:
        if not u.terms and self.loosely and (exponent.fraction or 0) > 0 and u.order > 0:
            return self.ring.remainder(math.ceil(u.order * (exponent.fraction or 0)))
        first = self.ring.monomial(u.first**exponent, self._whole(exponent * u.low))
        binomials = _binomials(exponent)
        return first * u.tail().put_in(lambda _: next(binomials))


def _binomials(n: Expr) -> Iterator[Expr]:
    found, k = Expr(1), 0
    while True:
        yield found
        found, k = found * (n - k) / (k + 1), k + 1
