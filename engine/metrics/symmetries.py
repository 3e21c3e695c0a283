"""The symmetries of a tensor's indices, which decide the components that are stored and printed."""

from __future__ import annotations

from functools import cache
from itertools import product
from typing import NamedTuple, TypeAlias

Indices: TypeAlias = tuple[int, ...]


class Symmetry(NamedTuple):
    """All the rearrangements of the indices that change at most the sign, each with that sign.

    With `cyclic`, three components whose last three indices go round add up to zero.
    """

    rearrangements: tuple[tuple[Indices, int], ...] = ()
    cyclic: bool = False

    def keeping(self, places: str) -> Symmetry:
        """What is left of it when the indices are of several kinds, as upper and lower."""
        kept = [(o, sign) for o, sign in self.rearrangements if [places[n] for n in o] == [*places]]
        return Symmetry(tuple(kept), self.cyclic and len(kept) == len(self.rearrangements))

    def standard(self, indices: Indices) -> tuple[int, Indices]:
        """A sign, which may be 0, and the indices of the component that is stored.

        >>> RIEMANN.standard((2, 3, 1, 0)), RIEMANN.standard((0, 1, 2, 2))[0]
        ((-1, (0, 1, 2, 3)), 0)
        """
        least, least_sign = indices, 1
        for order, sign in self.rearrangements:
            other = tuple([indices[n] for n in order])
            if other < least:
                least, least_sign = other, sign
            elif other == least and sign != least_sign:
                return 0, least
        return least_sign, least


NONE = Symmetry()
SYMMETRIC = Symmetry((((1, 0), 1),))
CONNECTION = Symmetry((((0, 2, 1), 1),))
_WITHIN_PAIRS = (((1, 0, 2, 3), -1), ((0, 1, 3, 2), -1), ((1, 0, 3, 2), 1))
_OF_PAIRS = (((2, 3, 0, 1), 1), ((3, 2, 0, 1), -1), ((2, 3, 1, 0), -1), ((3, 2, 1, 0), 1))
RIEMANN = Symmetry(_WITHIN_PAIRS + _OF_PAIRS, cyclic=True)


@cache
def independent(symmetry: Symmetry, rank: int, dimension: int) -> list[Indices]:
    """The components from which all others follow, in order.

    >>> [len(independent(RIEMANN, 4, n)) for n in (2, 3, 4, 5)]
    [1, 6, 20, 50]
    """
    return [
        n
        for n in product(range(dimension), repeat=rank)
        if symmetry.standard(n) == (1, n) and not (symmetry.cyclic and n[0] < n[2] < n[3] < n[1])
    ]


def pairs(dimension: int) -> list[Indices]:
    return independent(SYMMETRIC, 2, dimension)
