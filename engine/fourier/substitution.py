"""The three kinds of harmonic substitution."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING

from engine.forms.kernel import Kernel, Monomial
from engine.forms.packed import by_powers
from engine.forms.pairs import in_pairs
from engine.fourier import waves
from engine.fourier.calculus import by_multiplier, derivative
from engine.fourier.rings import WHOLE, Truncation, joined, ring_of
from engine.fourier.waves import Waves

if TYPE_CHECKING:
    from flint import fmpz_mpoly


def angles_for_angle(series: Waves, angle: Kernel, combination: Monomial) -> Waves:
    if angle not in series.angles or combination == ((angle, 1),):
        return series
    if not combination:
        return _at_zero(series, angle)
    multiples = dict(combination)
    series = series.within(joined(series.ring, ring_of(multiples, (), {})))
    ring, vector = series.ring, [multiples.get(each, 0) for each in series.ring.angles]
    before = dict(zip(ring.angles, series.reach, strict=True))
    most = before.pop(angle)
    pieces = [
        part * ring.phase([n * m + most * abs(m) for m in vector])
        for n, part in by_multiplier(series, angle)
    ]
    reach = [before.get(each, 0) + most * abs(multiples.get(each, 0)) for each in ring.angles]
    return waves.standard(ring, in_pairs(pieces, operator.add), series.den, reach)


def _at_zero(series: Waves, angle: Kernel) -> Waves:
    ring = series.ring
    reach = [0 if each is angle else n for each, n in zip(ring.angles, series.reach, strict=True)]
    return waves.standard(ring, series.num.subs({ring.angle_columns[angle]: 1}), series.den, reach)


def shifted_angles_for_angle(
    series: Waves, angle: Kernel, combination: Monomial, small: Waves, order: int, cut: Truncation
) -> Waves:
    """Taylor's theorem to a power of the small series, by Horner's rule."""
    if not small or angle not in series.angles:
        return angles_for_angle(series, angle, combination)
    series, small = waves.together((series, small))
    gain, derivatives = waves.weight_of(small), [series]
    for _ in range(
        min(order, (cut.level - waves.weight_of(series)) // gain) if gain > 0 else order
    ):
        derivatives.append(derivative(derivatives[-1], angle))
    found = angles_for_angle(derivatives.pop(), angle, combination)
    for n in range(len(derivatives), 0, -1):
        found = Waves(found.ring, found.num, found.den * n, found.reach)
        found = waves.multiply(found, small, cut._replace(level=cut.level - (n - 1) * gain))
        found = waves.total([angles_for_angle(derivatives.pop(), angle, combination), found])
    return found


def series_for_variable(
    series: Waves, variable: Kernel, image: Waves, cut: Truncation
) -> tuple[Waves, Waves]:
    """What becomes of the numerator, and of the denominator.

    Both are kept to a higher order where the new denominator is small.
    """
    series, image = waves.together((series, image))
    one = waves.constant(series.ring, 1)
    below = _horner(Waves(one.ring, series.den, one.den, one.reach), variable, image, WHOLE)
    level = cut.level + (waves.weight_of(below) if below else 0)
    above = Waves(one.ring, series.num, one.den, series.reach)
    return _horner(above, variable, image, cut._replace(level=level)), below


def _horner(series: Waves, variable: Kernel, image: Waves, cut: Truncation) -> Waves:
    """A coefficient of a high power needs few orders, if the image is small."""
    parts = dict(by_powers(series.num, series.ring.variable_columns[variable]))
    gain = waves.weight_of(image) if image else 0
    found, last = waves.constant(series.ring, 0), max(parts)
    for n in sorted({0, *parts}, reverse=True):
        if last > n:
            step = cut._replace(level=cut.level - n * gain)
            factor = waves.power(image, last - n, step if gain >= 0 else WHOLE)
            found = waves.multiply(found, factor, step)
        if n in parts:
            found = waves.total([found, _unweighted(series, parts[n], variable, n)])
        last = n
    return found


def _unweighted(series: Waves, part: fmpz_mpoly, variable: Kernel, n: int) -> Waves:
    """The coefficient of a power, without the weight that the power gave it."""
    return series.with_numerator(part / series.ring.grade ** (n * series.ring.weights[variable]))
