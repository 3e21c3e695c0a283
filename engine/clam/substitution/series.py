"""A value as a series in a small constant, which is taken to be positive.

The powers may be negative or fractions. Terms can cancel, and a divisor can begin late, so each
part knows the order to which it is right. The work is done again, further, until that is enough.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache, reduce
from itertools import count, product
from typing import NamedTuple

from engine.clam.substitution.replacing import Replacer
from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.brackets import BRACKET
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.pairs import by_squaring
from engine.forms.polynomial import Form
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import (
    Scalar,
    as_fraction,
    from_fraction,
    from_kernel,
    kernels_of,
    parts,
    scalar,
)
from engine.forms.quoting import quoted
from engine.functions.circular import RATIOS
from engine.metrics.chart import ARGUMENT, Chart
from engine.metrics.sums import SUMS
from engine.metrics.zeros import is_zero
from engine.rules.derivatives import DF, SUB, is_held, split_derivative

_MARGINS = (0, 1, 2, 4, 8, 16, 32)  # orders beyond the one that is wanted


class Series(NamedTuple):
    """The coefficient of each power below `order`, which is where the error begins."""

    terms: dict[Fraction, Scalar]
    order: Fraction

    @property
    def start(self) -> Fraction:
        return min(self.terms, default=self.order)


class _TooShortError(Exception):
    """Every term that is known of a series has cancelled."""


def expanded(
    value: Scalar, small: Kernel, order: int, chart: Chart, others: Collection[Kernel] = ()
) -> Scalar:
    """The terms below some order. Nothing small may be divided by the `others`, which are too.

    >>> chart = Chart("", {}, Arithmetic())
    >>> show(expanded(read("1/SIN(K*R)"), kernel("K"), 2, chart))
    '(K**2*R**2 + 6)/(6*K*R)'
    """
    if not _holds(value, small):
        return value
    for margin in _MARGINS:
        with suppress(_TooShortError):
            series = _Expansion(small, Fraction(order + margin), chart, others).of(value)
            if series.order >= order:
                power, arithmetic = chart.simplifier.power, chart.arithmetic
                terms = [
                    (power(from_kernel(small), from_fraction(n)), c)
                    for n, c in series.terms.items()
                    if n < order
                ]
                return arithmetic.total(list(map(arithmetic.product, terms)))
    raise _refusal(small, f"the first {_MARGINS[-1]} orders of a divisor cancel")


def _holds(value: Scalar, small: Kernel) -> bool:
    return small in within(kernels_of(value))


def _refusal(small: Kernel, cause: str) -> AlgebraError:
    return AlgebraError(f"CANNOT EXPAND IN {small.name}", cause)


class _Expansion:
    """No series is taken further than `reach`."""

    def __init__(
        self, small: Kernel, reach: Fraction, chart: Chart, others: Collection[Kernel]
    ) -> None:
        self._small, self._reach, self._others = small, reach, others
        self._chart = chart
        self._arithmetic = chart.arithmetic
        self._power_of = cache(self._whole_power)

    def of(self, value: Scalar) -> Series:
        num, den = parts(value)
        if not _holds(scalar(den), self._small):
            return self._scaled(self._of_form(num), self._arithmetic.reciprocal(scalar(den)))
        return self._times(self._of_form(num), self._raised(self._of_form(den), -1))

    def _constant(self, value: Scalar) -> Series:
        return self._series([(Fraction(0), value)], self._reach)

    def _series(self, terms: list[tuple[Fraction, Scalar]], order: Fraction) -> Series:
        like: dict[Fraction, list[Scalar]] = defaultdict(list)
        for n, coefficient in terms:
            like[n] += [coefficient] * (n < order)
        totals = {n: self._arithmetic.total(like[n]) for n in sorted(like)}
        return Series({n: total for n, total in totals.items() if total}, order)

    def _total(self, summands: list[Series]) -> Series:
        terms = [term for each in summands for term in each.terms.items()]
        return self._series(terms, min([self._reach, *[each.order for each in summands]]))

    def _times(self, a: Series, b: Series) -> Series:
        order = min(a.order + b.start, b.order + a.start, self._reach)
        pairs = product(a.terms.items(), b.terms.items())
        multiply = self._arithmetic.multiply
        return self._series(
            [(m + n, multiply(x, y)) for (m, x), (n, y) in pairs if m + n < order], order
        )

    def _scaled(self, series: Series, factor: Scalar, shift: Fraction = Fraction(0)) -> Series:
        terms = [(n + shift, self._arithmetic.multiply(c, factor)) for n, c in series.terms.items()]
        return self._series(terms, min(series.order + shift, self._reach))

    def _of_form(self, form: Form) -> Series:
        moving = frozenset([k for k in forms.kernels(form) if _holds(from_kernel(k), self._small)])
        summands = []
        for powers, coefficient in forms.collect(form, moving).items():
            factors = [self._power_of(of, n) for of, n in powers if of is not self._small]
            series = reduce(self._times, factors) if factors else self._constant(1)
            shift = Fraction(dict(powers).get(self._small, 0))
            summands.append(self._scaled(series, scalar(coefficient), shift))
        return self._total(summands)

    def _whole_power(self, of: Kernel, n: int) -> Series:
        return by_squaring(self._power_of(of, 1), n, self._times) if n > 1 else self._of_kernel(of)

    def _of_kernel(self, of: Kernel) -> Series:
        if of.name in (BRACKET, *SUMS):
            return self._total(list(map(self.of, of.args)))
        if is_held(of, DF):
            body, variables = split_derivative(of)
            series, names = self.of(body), [variable.name for variable in variables]
            terms = [(n, self._chart.derivative(c, *names)) for n, c in series.terms.items()]
            if self._small not in variables:
                return self._series(terms, series.order)
        if of.name in (DF, SUB):
            raise self._no_series(of)
        if of.name == POWER:
            return self._of_power(of, *of.args)
        if of.name[:3] in RATIOS and of.name[3:] in ("", "H") and min(RATIOS[of.name[:3]][:2]) < 0:
            pair = [self._chart.apply(name + of.name[3:], of.args) for name in ("SIN", "COS")]
            powers = map(self._arithmetic.power, pair, RATIOS[of.name[:3]][:2])
            return self.of(self._arithmetic.product(list(powers)))
        return self._by_taylor(of)

    def _of_power(self, of: Kernel, base: Scalar, exponent: Scalar) -> Series:
        if not _holds(exponent, self._small):
            return self._raised(self.of(base), exponent, of)
        logarithm = self._arithmetic.multiply(exponent, self._chart.apply("LOG", [base]))
        return self._by_taylor(kernel(EXP, (logarithm,)))

    def _raised(self, base: Series, exponent: Scalar, of: Kernel | None = None) -> Series:
        """The leading term is taken out, and the rest raised by the binomial theorem."""
        base = self._from_first_term(base)
        if not base.terms:
            raise _TooShortError
        start, lead = base.start, base.terms[base.start]
        shift = as_fraction(self._arithmetic.multiply(exponent, from_fraction(start)))
        if shift is None:
            raise self._no_series(of or self._small)
        rest = base._replace(terms={n: c for n, c in base.terms.items() if n > start})
        ratio = self._scaled(rest, self._arithmetic.reciprocal(lead), -start)
        series = self._composed(self._binomials(exponent), ratio)
        return self._scaled(series, self._chart.simplifier.power(lead, exponent), shift)

    def _binomials(self, exponent: Scalar) -> Iterator[Series]:
        arithmetic, coefficient = self._arithmetic, from_fraction(Fraction(1))
        for n in count():
            yield self._constant(coefficient)
            factor = arithmetic.divide(arithmetic.subtract(exponent, n), n + 1)
            coefficient = arithmetic.multiply(coefficient, factor)

    def _from_first_term(self, series: Series) -> Series:
        """Leading terms may be zero in disguise."""
        terms = dict(series.terms)
        while terms and is_zero(terms[min(terms)]):
            del terms[min(terms)]
        return series._replace(terms=terms)

    def _composed(self, coefficients: Iterator[Series], small: Series) -> Series:
        """A power series of something that vanishes with the small constant."""
        if small.start <= 0:
            raise _TooShortError
        for other in self._others:
            if any(
                other in dict(forms.monomial_content(parts(c)[1])) for c in small.terms.values()
            ):
                raise _refusal(self._small, f"it is divided by {other.name}, which is small too")
        summands, power = [next(coefficients)], small
        while True:
            summands.append(self._times(next(coefficients), power))
            if power.start + small.start >= self._reach:
                return self._total(summands)
            power = self._times(power, small)

    def _by_taylor(self, of: Kernel) -> Series:
        """The last argument that moves is taken first. Any others move in the coefficients."""
        place = max(n for n, arg in enumerate(of.args) if _holds(arg, self._small))
        inner = self._from_first_term(self.of(of.args[place]))
        if inner.order <= 0:
            raise _TooShortError
        centre = inner.terms.get(Fraction(0), 0)
        if inner.start < 0 or (of.name == "SIGN" and not centre):
            raise self._no_series(of)
        rest = inner._replace(terms={n: c for n, c in inner.terms.items() if n > 0})
        return self._composed(self._taylor_coefficients(of, place, centre), rest)

    def _taylor_coefficients(self, of: Kernel, place: int, centre: Scalar) -> Iterator[Series]:
        args = (*of.args[:place], from_kernel(ARGUMENT), *of.args[place + 1 :])
        slope: Scalar = from_kernel(kernel(of.name, args))
        at_centre = Replacer({ARGUMENT: centre}, self._chart)
        for n in count():
            try:
                value = at_centre.of(slope)
            except AlgebraError:
                raise self._no_series(of) from None
            is_unknown = any(is_held(k, DF) and ARGUMENT in k.inner for k in kernels_of(slope))
            if is_unknown or is_zero(scalar(parts(value)[1])):
                raise self._no_series(of)
            yield self.of(self._arithmetic.divide(value, math.factorial(n)))
            slope = self._chart.derivative(slope, ARGUMENT.name)

    def _no_series(self, of: Kernel) -> AlgebraError:
        return _refusal(self._small, f"{quoted(from_kernel(of))} has no series of powers of it")
