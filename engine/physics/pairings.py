"""A long trace as a sum over the ways to pair its vectors, in any number of dimensions.

Draw the trace as a circle, with a chord for each summed index and for each pair of vectors. The
coefficient of a pairing depends only on which chords cross. So the indices are summed over without
moving any vector, and no term is made that would cancel later.
"""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING, TypeAlias

from engine.forms import packed
from engine.forms.kernel import Kernel
from engine.forms.pairs import in_pairs
from engine.forms.polynomial import Form
from engine.physics.strings import String

if TYPE_CHECKING:
    from flint import fmpz_mpoly

Indices: TypeAlias = int  # a set of the summed indices, with a bit for each
Placed: TypeAlias = tuple[tuple[Kernel, Indices], ...]  # vectors, each with the chords over it
Crossed: TypeAlias = tuple[Indices, ...]  # what each chord of vectors crosses, in rising order

MOST_INDICES = 10  # the work for a pairing grows as three to their number


class Pairings:
    """All its polynomials are in the same columns, which must hold every dot product."""

    def __init__(
        self, dot: Callable[[Kernel, Kernel], Form], dimension: Form, columns: packed.Columns
    ) -> None:
        self._columns = columns
        self._dot = cache(lambda a, b: packed.pack(dot(a, b), columns))
        self._dimension = packed.pack(dimension, columns)
        self._known: dict[Placed, dict[Crossed, fmpz_mpoly]] = {(): {(): packed.pack(1, columns)}}

    def trace(self, string: String, summed: String) -> Form:
        """A quarter of the trace of a string that has each of some indices twice."""
        placed, crossings = _chords(string, summed)
        by_weight = defaultdict(list)
        for crossed, poly in self._paired(placed).items():
            by_weight[_weight(crossings, crossed)].append(poly)
        terms = [self._at_dimension(weight) * _sum(polys) for weight, polys in by_weight.items()]
        return packed.wrap(_sum(terms), self._columns) if terms else 0

    def _at_dimension(self, coefficients: tuple[int, ...]) -> fmpz_mpoly:
        value = self._dimension * 0
        for number in coefficients:
            value = value * self._dimension + number
        return value

    def _paired(self, placed: Placed) -> dict[Crossed, fmpz_mpoly]:
        if placed not in self._known:
            found = defaultdict(list)
            for dot, chord, rest in self._first_pairs(placed):
                for crossed, poly in self._paired(rest).items() if dot else ():
                    found[tuple(sorted((chord, *crossed))) if chord else crossed].append(dot * poly)
            self._known[placed] = {crossed: _sum(polys) for crossed, polys in found.items()}
        return self._known[placed]

    def _first_pairs(self, placed: Placed) -> Iterator[tuple[fmpz_mpoly, Indices, Placed]]:
        """Like neighbours pair off. Otherwise the first vector anticommutes its way round."""
        for n in range(1, len(placed)):
            if placed[n - 1] == placed[n]:
                yield self._dot(placed[n][0], placed[n][0]), 0, placed[: n - 1] + placed[n + 1 :]
                return
        first, over = placed[0]
        for n, (other, over_other) in enumerate(placed[1:], 1):
            dot = self._dot(first, other)
            yield dot if n % 2 else -dot, over ^ over_other, placed[1:n] + placed[n + 1 :]


def _sum(polys: list[fmpz_mpoly]) -> fmpz_mpoly:
    return in_pairs(polys, operator.add)


def _chords(string: String, summed: String) -> tuple[Placed, tuple[Indices, ...]]:
    """The vectors, and for each index the others that it crosses."""
    placed, crossings, over = [], [0] * len(summed), 0
    for slot in string:
        if slot in summed:
            n = summed.index(slot)
            crossings[n] ^= over & ~(1 << n)
            over ^= 1 << n
        else:
            placed.append((slot, over))
    return tuple(placed), tuple(crossings)


@lru_cache(maxsize=1 << 16)
def _weight(crossings: tuple[Indices, ...], crossed: Crossed) -> tuple[int, ...]:
    """The coefficient of a pairing, as those of the powers of the dimension, the highest first.

    Give each chord of vectors a direction of its own, and each index every direction in turn. Two
    chords that cross give -1 unless they have the same. That sum is one over the partitions of the
    indices into clusters. Each has its number, times the dimension less twice the count of the
    chords that cross an odd number of its indices.

    >>> _weight((0,), (1,)), _weight((2, 1), ())
    ((-1, 2), (-1, 2, 0))
    """
    count, clusters = len(crossings), _clusters(crossings)
    bits = 2 + count * (2 * count.bit_length() + (2 * len(crossed) + 1).bit_length() + 1)
    factors = {  # at a dimension so large that the coefficients are the digits of the sum
        cluster: number * ((1 << bits) - 2 * sum([(cluster & c).bit_count() & 1 for c in crossed]))
        for cluster, number in clusters.items()
    }
    sums = {0: 1}
    for whole, ways in _partitions(crossings).items():
        sums[whole] = sum([factors[cluster] * sums[whole ^ cluster] for cluster in ways])
    everything = (1 << count) - 1
    sign = _sign(crossings, everything) * (-1) ** sum(map(int.bit_count, crossed))
    return _digits(sign * sums[everything], bits, count + 1)


def _digits(number: int, bits: int, count: int) -> tuple[int, ...]:
    found, half = [], 1 << bits - 1
    for _ in range(count):
        number, digit = divmod(number + half, 2 * half)
        found.append(digit - half)
    return tuple(found[::-1])


def _sign(crossings: tuple[Indices, ...], among: Indices) -> int:
    ends = sum(
        [(others & among).bit_count() for n, others in enumerate(crossings) if among >> n & 1]
    )
    return -1 if ends % 4 else 1


@lru_cache(maxsize=256)
def _clusters(crossings: tuple[Indices, ...]) -> dict[Indices, int]:
    """Numbers whose products, added over a set's partitions, give the sign of its crossings."""
    signs = [_sign(crossings, among) for among in range(1 << len(crossings))]
    found: dict[Indices, int] = {}
    for whole in range(1, len(signs)):
        parts = [found[cluster] * signs[whole ^ cluster] for cluster in _firsts(whole, found)]
        if number := signs[whole] - sum(parts):
            found[whole] = number
    return found


def _firsts(whole: Indices, clusters: dict[Indices, int]) -> list[Indices]:
    """The clusters within a set that have its first index."""
    return [cluster for cluster in clusters if cluster & whole & -whole and not cluster & ~whole]


@lru_cache(maxsize=256)
def _partitions(crossings: tuple[Indices, ...]) -> dict[Indices, list[Indices]]:
    """The sets that are left as first clusters are taken away, small ones first, with theirs."""
    found, waiting = {}, [(1 << len(crossings)) - 1]
    for whole in waiting:
        if whole and whole not in found:
            found[whole] = _firsts(whole, _clusters(crossings))
            waiting += [whole ^ cluster for cluster in found[whole]]
    return dict(sorted(found.items()))
