"""Arithmetic once there are angles: products of harmonics are linearised as they are formed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, placeholder, within
from engine.forms.packed import wrap
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar
from engine.fourier import faults, waves
from engine.fourier.conversion import waves_of
from engine.fourier.expansion import expanded
from engine.fourier.harmonics import is_harmonic
from engine.fourier.rings import FIRST_ANGLE, UNIT, Ring, Truncation, joined, ring_of
from engine.fourier.series import Series, ordinary
from engine.fourier.waves import Waves
from engine.rules.declarations import Declarations
from engine.rules.ordered import OrderedArithmetic

_FEW_COLUMNS = 16  # whose small exponents FLINT keeps in two words


class SeriesArithmetic(Arithmetic):
    """Whatever meets a series must be one too. All other work is left to `plain`.

    >>> arithmetic = SeriesArithmetic(Arithmetic(), frozenset([kernel("U")]), Declarations(), 0)
    >>> show(arithmetic.power(read("2*COS(U)"), 3))
    '6*COS(U) + 2*COS(3*U)'
    """

    def __init__(
        self, plain: Arithmetic, angles: frozenset[Kernel], declared: Declarations, level: int
    ) -> None:
        vars(self).update(vars(plain))
        self.plain = plain
        self.angles = angles
        self.weights = declared.weights
        self._declared = declared
        self._is_ordered = declared.is_ordered
        self.cut = Truncation(level, plain.limits)

    def harmonics_in(self, form: Form) -> frozenset[Kernel]:
        return frozenset([k for k in forms.kernels(form) if is_harmonic(k, self.angles)])

    def stray_in(self, value: Scalar) -> Kernel | None:
        """A kernel that has an angle in it and is no harmonic."""
        strays = [k for k in kernels_of(value) if not is_harmonic(k, self.angles)]
        return min(filter(self.has_angle, strays), key=lambda k: k.key, default=None)

    def has_angle(self, of: Kernel) -> bool:
        declared = self._declared
        if declared.dependencies:
            return any(declared.depends(of, angle) for angle in self.angles)
        return not self.angles.isdisjoint(within(frozenset((of,))))

    def waves(self, value: Scalar) -> Waves:
        """The waves of a value, which must be a series or able to become one."""
        if held := self._held(value):
            return held
        if stray := self.stray_in(value):
            raise faults.not_harmonic(from_kernel(stray), self.angles)
        if any(map(self._is_ordered, kernels_of(value))):
            raise faults.not_commuting()
        num, den = parts(value)
        if self.harmonics_in(den):
            return self.quotient_of(self._waves(scalar(num)), self._waves(scalar(den)))
        found = self._waves(value)
        if isinstance(value, Series):
            value.waves = found
        return found

    def _waves(self, value: Scalar) -> Waves:
        harmonics = self.harmonics_in(parts(value)[0])
        angles = {angle for each in harmonics for angle in each.inner}
        least = ring_of(angles, kernels_of(value) - harmonics, self.weights)
        return waves_of(value, harmonics, joined(least, self._usual_ring))

    @cached_property
    def _usual_ring(self) -> Ring:
        """Changing rings is slow, so every series has room for all that is declared, if few."""
        variables = [k for k in self.weights if self._is_variable(k)]
        if FIRST_ANGLE + len(self.angles) + len(variables) > _FEW_COLUMNS:
            return ring_of((), (), {})
        return ring_of(self.angles, variables, self.weights)

    def is_intact(self, series: Series) -> bool:
        """Whether a series is one still, after any changes in what is declared."""
        return bool(self._held(series)) or self.has_form_of_series(series)

    def has_form_of_series(self, value: Scalar) -> bool:
        return self._linearisable(value) and not self.stray_in(value)

    def _held(self, value: Scalar) -> Waves | None:
        held = value.waves if isinstance(value, Series) else None
        return held if held and self._is_current(held.ring) else None

    def _is_current(self, ring: Ring) -> bool:
        return ring is self._usual_ring or (
            self.angles.issuperset(ring.angles)
            and all(w == self.weights.get(k, 0) for k, w in ring.weights.items())
            and all(map(self._is_variable, ring.variables))
        )

    def _is_variable(self, of: Kernel) -> bool:
        return not (self.has_angle(of) or self._is_ordered(of))

    def value(self, series: Waves) -> Scalar:
        """Waves as a value, which is an ordinary one if they have no harmonic."""
        series = waves.truncated(series, self.cut)
        return Series(series) if series.angles else scalar(*expanded(series))

    def quotient_of(self, a: Waves, b: Waves) -> Waves:
        if not b:
            raise AlgebraError("ZERO DIVISOR", "the denominator comes to zero")
        inverse = waves.reciprocal(b, self.cut)
        if inverse is None:
            raise faults.not_divisible()
        return waves.multiply(a, inverse, self.cut)

    def linearised(self, value: Scalar) -> Scalar:
        """An ordinary value with no product of harmonics above the line or below it."""
        if all(map(self._is_linear, parts(value))):
            return value
        above, below = [scalar(*expanded(self._waves(scalar(part)))) for part in parts(value)]
        return self.plain.divide(above, below)

    def _is_linear(self, form: Form) -> bool:
        harmonics = self.harmonics_in(form)
        terms = forms.terms(form) if harmonics else ()
        return all(sum([n for k, n in powers if k in harmonics]) < 2 for _, powers in terms)

    def _linearisable(self, value: Scalar) -> bool:
        """Whether a product with this factor can be formed as waves."""
        num, den = parts(value)
        if not self.harmonics_in(num) or self.harmonics_in(den):
            return False
        return not any(map(self._is_ordered, kernels_of(value)))

    def add(self, a: Scalar, b: Scalar) -> Scalar:
        return self.total((a, b)) if _any_series(a, b) else self.plain.add(a, b)

    def total(self, values: Sequence[Scalar]) -> Scalar:
        if not _any_series(*values):
            return self.plain.total(values)
        others = self.plain.total([value for value in values if not isinstance(value, Series)])
        series = [value for value in values if isinstance(value, Series)]
        return self.value(waves.total([self.waves(value) for value in (others, *series)]))

    def negate(self, value: Scalar) -> Scalar:
        if isinstance(value, Series):
            return self.value(waves.negate(self.waves(value)))
        return self.plain.negate(value)

    def multiply(self, a: Scalar, b: Scalar) -> Scalar:
        if _any_series(a, b):
            return self.value(waves.multiply(self.waves(a), self.waves(b), self.cut))
        if self._linearisable(a) and self._linearisable(b):
            return ordinary(self.value(waves.multiply(self._waves(a), self._waves(b), self.cut)))
        return self.plain.multiply(a, b)

    def divide(self, a: Scalar, b: Scalar) -> Scalar:
        if not _any_series(a, b):
            return self.plain.divide(a, b)
        return self.value(self.quotient_of(self.waves(a), self.waves(b)))

    def reciprocal(self, value: Scalar) -> Scalar:
        return self.plain.reciprocal(value)

    def power(self, base: Scalar, exponent: int) -> Scalar:
        if not exponent or not (_any_series(base) or (exponent > 1 and self._linearisable(base))):
            return self.plain.power(base, exponent)
        if exponent < 0:
            return self.power(self.divide(1, base), -exponent)
        series = self.waves(base) if _any_series(base) else self._waves(base)
        self._check_size(waves.leading_part(series), exponent)
        found = self.value(waves.power(series, exponent, self.cut))
        return found if _any_series(base) else ordinary(found)

    def _check_size(self, series: Waves, exponent: int) -> None:
        columns = tuple(map(placeholder, range(len(series.degrees))))
        for poly in (series.num.subs({UNIT: 1}), series.den):
            self.check_power(wrap(poly, columns), exponent)

    def truncates(self, kernels: frozenset[Kernel]) -> bool:
        return self.plain.truncates(kernels)

    def standard(self, value: Scalar) -> Scalar:
        return self.plain.standard(value)

    def truncated_product(self, a: Form, b: Form) -> Form:
        return self.plain.truncated_product(a, b)


class OrderedSeriesArithmetic(SeriesArithmetic, OrderedArithmetic):
    """The same, for those who must know that some factors do not commute."""


def _any_series(*values: Scalar) -> bool:
    return Series in map(type, values)
