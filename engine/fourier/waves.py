"""A series as a Laurent polynomial in exp(i*angle). A product of these is linear already."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from functools import cached_property, reduce
from typing import TYPE_CHECKING

from engine.forms.kernel import Kernel
from engine.forms.pairs import by_squaring, in_pairs
from engine.fourier.rings import FIRST_ANGLE, GRADE, UNIT, Ring, Truncation, joined

if TYPE_CHECKING:
    from flint import fmpz_mpoly


class Waves:
    """`num` over `den`, which has no angle. FLINT has no negative powers, so each angle's are
    raised by its `reach`, which is at least its highest multiplier."""

    def __init__(self, ring: Ring, num: fmpz_mpoly, den: fmpz_mpoly, reach: Sequence[int]) -> None:
        self.ring = ring
        self.num = num
        self.den = den
        self.reach = reach

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    @cached_property
    def degrees(self) -> list[int]:
        return list(map(int, self.num.degrees()))

    @cached_property
    def kernels(self) -> frozenset[Kernel]:
        """The angles and the variables that occur."""
        ring, below = self.ring, self.den.degrees()
        variables = [k for k, n in ring.variable_columns.items() if self.degrees[n] > 0 or below[n]]
        return frozenset(variables).union(self.angles)

    @property
    def angles(self) -> list[Kernel]:
        """Those that occur."""
        highest = zip(self.ring.angles, self.degrees[FIRST_ANGLE:], self.reach, strict=False)
        return [angle for angle, degree, reach in highest if degree > reach]

    @cached_property
    def grades(self) -> list[tuple[int, fmpz_mpoly]]:
        """The part of the numerator of each weight, the heaviest first."""
        parts, rest = [], self.num
        while rest:
            weight = int(rest.monomial(0)[GRADE])
            lighter = rest % self.ring.weight(weight)
            parts.append((weight, rest - lighter))
            rest = lighter
        return parts

    def within(self, ring: Ring) -> Waves:
        """The same series in a ring that holds its own."""
        if ring.context is self.ring.context:
            return self
        reach = dict(zip(self.ring.angles, self.reach, strict=True))
        num, den = [ring.adopt(part, self.ring) for part in (self.num, self.den)]
        return Waves(ring, num, den, [reach.get(angle, 0) for angle in ring.angles])

    def with_numerator(self, num: fmpz_mpoly) -> Waves:
        return standard(self.ring, num, self.den, self.reach)


def constant(ring: Ring, num: int, den: int = 1) -> Waves:
    above, below = ring.context.constant(num), ring.context.constant(den)
    return Waves(ring, above, below, [0] * len(ring.angles))


def standard(ring: Ring, num: fmpz_mpoly, den: fmpz_mpoly, reach: Sequence[int]) -> Waves:
    """In lowest terms, and with no more reach than it needs."""
    if num.is_zero():
        return constant(ring, 0)
    if not den.is_one() and not (common := num.gcd(den)).is_one():
        divisor = common.leading_coefficient() if common.is_constant() else common  # far sooner
        num, den = num / divisor, den / divisor
    # A real series reaches as far on one side as on the other.
    needed = [int(n) - r for n, r in zip(num.degrees()[FIRST_ANGLE:], reach, strict=False)]
    if needed != reach:
        num /= ring.phase([r - n for r, n in zip(reach, needed, strict=True)])
    return Waves(ring, num, den, needed)


def together(series: Sequence[Waves]) -> list[Waves]:
    """Some series, all in one ring."""
    ring = reduce(joined, {each.ring for each in series})
    return [each.within(ring) for each in series]


def negate(a: Waves) -> Waves:
    return Waves(a.ring, -a.num, a.den, a.reach)


def total(series: Sequence[Waves]) -> Waves:
    found = in_pairs(together(series), _add)
    return found.with_numerator(found.num)


def _add(a: Waves, b: Waves) -> Waves:
    reach, common = list(map(max, a.reach, b.reach)), a.den.gcd(b.den)
    left, right = b.den / common, a.den / common
    return Waves(a.ring, _raised(a, left, reach) + _raised(b, right, reach), a.den * left, reach)


def _raised(a: Waves, factor: fmpz_mpoly, reach: Sequence[int]) -> fmpz_mpoly:
    """The numerator for a greater denominator and a greater reach."""
    if reach != a.reach:
        factor *= a.ring.phase([new - old for new, old in zip(reach, a.reach, strict=True)])
    return a.num if factor.is_one() else a.num * factor


def lowest_weight(poly: fmpz_mpoly) -> int:
    """The terms are in descending order of weight."""
    return int(poly.monomial(len(poly) - 1)[GRADE])


def weight_of(a: Waves) -> int:
    """The weight of the lightest term of a series that is not zero."""
    return lowest_weight(a.num) - lowest_weight(a.den)


def truncated(a: Waves, cut: Truncation) -> Waves:
    """The series itself, if nothing is dropped. A small denominator lightens every term."""
    num, highest = _limited(a.num, a.ring, cut), cut.level + lowest_weight(a.den)
    if a.degrees[GRADE] > highest:
        num %= a.ring.weight(highest + 1)
    return a if len(num) == len(a.num) else a.with_numerator(num)


def _limited(poly: fmpz_mpoly, ring: Ring, cut: Truncation) -> fmpz_mpoly:
    for variable, limit in cut.limits.items():
        if variable in ring.variable_columns:
            poly %= ring.context.gen(ring.variable_columns[variable]) ** limit
    return poly


def multiply(a: Waves, b: Waves, cut: Truncation) -> Waves:
    a, b = together((a, b))
    ring, den = a.ring, a.den * b.den
    num = _light_product(a, b, cut.level + lowest_weight(den))
    if a.degrees[UNIT] > 0 and b.degrees[UNIT] > 0:
        num = real_unit(num, ring)
    reach = [m + n for m, n in zip(a.reach, b.reach, strict=True)]
    return standard(ring, _limited(num, ring, cut), den, reach)


def real_unit(poly: fmpz_mpoly, ring: Ring) -> fmpz_mpoly:
    """A polynomial with -1 for the square of the imaginary unit."""
    return poly % (ring.unit**2 + 1)


def _light_product(a: Waves, b: Waves, level: int) -> fmpz_mpoly:
    """Each weight of one factor meets only those terms of the other that it can afford."""
    if not (a and b) or a.degrees[GRADE] + b.degrees[GRADE] <= level:
        return a.num * b.num
    if len(a.num) > len(b.num):
        a, b = b, a
    products, affordable, is_square = [], b.num, a.num == b.num
    for weight, part in reversed(a.grades):
        if weight + b.degrees[GRADE] > level:
            affordable %= a.ring.weight(max(level - weight + 1, 0))
        if not affordable or (is_square and 2 * weight > level):
            break
        if is_square:  # so each pair of weights need meet only once
            affordable -= part
            products += [part * part, 2 * part * affordable]
        else:
            products.append(part * affordable)
    return in_pairs(products, operator.add) if products else a.num * 0


def power(a: Waves, exponent: int, cut: Truncation) -> Waves:
    """A positive power."""
    return by_squaring(a, exponent, lambda p, q: multiply(p, q, cut))


def leading_part(a: Waves) -> Waves:
    """The terms whose numerators have no weight."""
    return a.with_numerator(a.num % a.ring.grade)


def reciprocal(a: Waves, cut: Truncation) -> Waves | None:
    """By Newton's iteration. None if the terms with no weight have an angle, or are lacking."""
    if not a.angles:
        return Waves(a.ring, a.den, a.num, a.reach)
    first = leading_part(a)
    if not first or first.angles or lowest_weight(a.den):
        return None
    found, two = Waves(a.ring, first.den, first.num, first.reach), constant(a.ring, 2)
    for _ in range(cut.level.bit_length()):
        found = multiply(found, total([two, negate(multiply(a, found, cut))]), cut)
    return found
