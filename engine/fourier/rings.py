"""The polynomial rings in which series are held, and the order at which they are cut off."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from engine.forms import packed
from engine.forms.kernel import Kernel, order_key

if TYPE_CHECKING:
    from flint import fmpz_mpoly

GRADE, UNIT, FIRST_ANGLE = range(3)  # columns


class Truncation(NamedTuple):
    """Terms are dropped above a total weight, and where a kernel reaches its limiting power."""

    level: int
    limits: dict[Kernel, int]


WHOLE = Truncation(1 << 256, {})


class Ring:
    """The columns are a term's total weight, the imaginary unit, exp(i*angle) for each angle, and
    the variables. With the weight as a column, truncation is a remainder."""

    def __init__(self, angles: tuple[Kernel, ...], weights: tuple[tuple[Kernel, int], ...]) -> None:
        self.angles = angles
        self.weights = dict(weights)  # of every variable
        self.variables = tuple(self.weights)
        self.first_variable = FIRST_ANGLE + len(angles)
        self.context = packed.context(self.first_variable + len(weights))
        self.angle_columns = {k: n for n, k in enumerate(angles, FIRST_ANGLE)}
        self.variable_columns = {k: n for n, k in enumerate(self.variables, self.first_variable)}
        self.grade, self.unit = self.context.gen(GRADE), self.context.gen(UNIT)
        # Making even one term takes longer than arithmetic on a small series.
        self.weight = cache(self.grade.__pow__)
        self._term = lru_cache(maxsize=256)(self.context.term)

    def phase(self, multiples: Iterable[int]) -> fmpz_mpoly:
        """The exponential of a combination of the angles, with no negative multiplier."""
        return self._term(1, (0, 0, *multiples, *[0] * len(self.variables)))

    def adopt(self, poly: fmpz_mpoly, source: Ring) -> fmpz_mpoly:
        """A polynomial of a smaller ring, in this one."""
        places = [GRADE, UNIT, *map(self.angle_columns.__getitem__, source.angles)]
        places += map(self.variable_columns.__getitem__, source.variables)
        return poly.project_to_context(self.context, dict(enumerate(places)))


_ring = lru_cache(maxsize=256)(Ring)


def ring_of(
    angles: Iterable[Kernel], variables: Iterable[Kernel], weights: dict[Kernel, int]
) -> Ring:
    weighted = [(k, weights.get(k, 0)) for k in sorted(variables, key=order_key)]
    return _ring(tuple(sorted(angles, key=order_key)), tuple(weighted))


@lru_cache(maxsize=256)
def joined(a: Ring, b: Ring) -> Ring:
    """The least ring that holds two."""
    weights = a.weights | b.weights
    return ring_of({*a.angles, *b.angles}, weights, weights)
