"""Settling values once there are angles."""

from __future__ import annotations

from fractions import Fraction

from engine.forms import polynomial as forms
from engine.forms.kernel import order_key, within
from engine.forms.powers import EXP, POWER, family_of
from engine.forms.quotient import Quotient, Scalar, from_fraction, from_monomial
from engine.forms.roots import reduce_roots
from engine.fourier import faults
from engine.fourier.arithmetic import SeriesArithmetic
from engine.fourier.harmonics import is_harmonic
from engine.fourier.series import COS, SIN, Series, ordinary
from engine.fourier.waves import Waves, leading_part, lowest_weight, truncated
from engine.functions.elementary import natural_base
from engine.rules.simplifier import Simplifier

_HALF = from_fraction(Fraction(1, 2))


class SeriesSimplifier(Simplifier):
    """A series stays as waves unless some rule may have a use for it."""

    arithmetic: SeriesArithmetic

    def settle(self, value: Scalar) -> Scalar:
        if isinstance(value, int) or value.version is self.memory.now:
            return value
        if not isinstance(value, Series):
            return self._linearised(value)
        if not self.arithmetic.is_intact(value):
            return self._linearised(ordinary(value))
        series = self.arithmetic.waves(value)
        if self._may_change(series):
            plain = ordinary(value)
            if (settled := self._linearised(plain)) is not plain:
                return self.promoted(settled)
        light = truncated(series, self.arithmetic.cut)
        return value if light is series else self.arithmetic.value(light)

    def replaced(self, value: Scalar) -> Scalar:
        is_intact = isinstance(value, Series) and self.arithmetic.is_intact(value)
        if is_intact and not self._may_change(self.arithmetic.waves(value)):
            return value
        return super().replaced(value)

    def _linearised(self, value: Scalar) -> Scalar:
        value = super().settle(value)
        linear = self.arithmetic.linearised(value)
        return value if linear is value else super().settle(linear)

    def promoted(self, value: Scalar) -> Scalar:
        """A settled value as a series, if it has the form of one."""
        if type(value) is Quotient and self.arithmetic.has_form_of_series(value):
            return Series(value)
        return value

    def series(self, value: Scalar) -> Scalar:
        """A settled value as a series. Here every sine and cosine must be a harmonic."""
        if isinstance(value, Series | int):
            return value
        angles = self.arithmetic.angles
        for each in sorted(value.kernels, key=order_key):
            if each.name in (SIN, COS) and each.args and not is_harmonic(each, angles):
                raise faults.not_angles(each.args[0], angles)
        return self.arithmetic.value(self.arithmetic.waves(value))

    def _may_change(self, series: Waves) -> bool:
        book, inside = self.book, set(within(series.kernels))
        names = {SIN, COS, *[k.name for k in inside if k.args]}
        ruled = {*book.operators, *book.derivatives, *self.declarations.properties}
        ruled.update([k.name for k in book.kernels if k.args])
        if book.rewrites or book.quotients or book.words or not names.isdisjoint(ruled):
            return True
        return not inside.isdisjoint(book.kernels) or self._has_loose_roots(series)

    def _has_loose_roots(self, series: Waves) -> bool:
        """Roots are standard in every term if they are in the product of the highest powers."""
        if not any(map(family_of, series.kernels)):
            return False
        columns, below = series.ring.variable_columns, series.den.degrees()
        highest = [(k, series.degrees[n] + int(below[n])) for k, n in columns.items()]
        product = from_monomial(forms.monomial(highest))
        return reduce_roots(product, self.arithmetic.plain) is not product

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        exponent = self.arithmetic.lowest_terms(self.settle(exponent))
        if isinstance(base, Series) and isinstance(exponent, int):
            return self.arithmetic.power(base, exponent)
        return super().power(base, exponent)

    def apply(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        is_function = name in (POWER, "SQRT", EXP, "LOG") and len(args) == 1 + (name == POWER)
        if not (is_function and any(isinstance(arg, Series) for arg in args)):
            return super().apply(name, args)
        if name == POWER and isinstance(args[1], Series):
            name, args = (EXP, args[1:]) if args[0] == natural_base() else (name, args)
        found = self._expanded(name, args[0], args[1] if name == POWER else _HALF)
        return super().apply(name, tuple(map(ordinary, args))) if found is None else found

    def _expanded(self, name: str, value: Scalar, exponent: Scalar) -> Scalar | None:
        """A power, EXP or LOG of a series by Taylor's theorem, if every harmonic has a weight."""
        arithmetic = self.arithmetic
        if not isinstance(value, Series) or isinstance(exponent, Series):
            return None
        series = arithmetic.waves(value)
        if lowest_weight(series.den) or leading_part(series).angles:
            return None
        first = arithmetic.value(leading_part(series))
        if not first and name != EXP:
            return None
        small = arithmetic.subtract(value, first)
        small = small if name == EXP else arithmetic.divide(small, first)
        head = super().apply(name, (first, exponent) if name == POWER else (first,))
        terms, term = [head], -1 if name == "LOG" else head
        for k in range(1, arithmetic.cut.level + 1):
            step = (
                1
                if name == EXP
                else -max(k - 1, 1)
                if name == "LOG"
                else arithmetic.subtract(exponent, k - 1)
            )
            term = arithmetic.multiply(arithmetic.multiply(term, small), arithmetic.divide(step, k))
            terms.append(term)
        return self.settle(arithmetic.total(terms))
