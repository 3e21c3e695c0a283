"""Settling values once there are angles."""

from __future__ import annotations

from engine.forms import polynomial as forms
from engine.forms.kernel import order_key, within
from engine.forms.powers import family_of
from engine.forms.quotient import Quotient, Scalar, from_monomial
from engine.forms.roots import reduce_roots
from engine.fourier import faults
from engine.fourier.arithmetic import SeriesArithmetic
from engine.fourier.harmonics import is_harmonic
from engine.fourier.series import COS, SIN, Series, ordinary
from engine.fourier.waves import Waves, truncated
from engine.rules.simplifier import Simplifier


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
        return super().power(ordinary(base), exponent)
