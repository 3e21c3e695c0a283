"""Peeling: a product of sums is grown from one corner term, to cancel as many terms as it can."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import nsmallest
from typing import NamedTuple

from engine.editing.shortening.ring import Poly, Ring

_MOST_GROWTHS = 14
_NEAREST = 80  # terms that are looked at
_TRIED = 8  # of those, at each growth
_HIGHEST = 400  # power of a sum


class _Product(NamedTuple):
    value: Poly
    monomial: Poly  # what is left of the corner
    sums: Sequence[tuple[Poly, Poly, int]]  # each with its term from the corner, and its power


def peeled(ring: Ring, poly: Poly) -> Poly:
    """A product that has much in common with a polynomial."""
    used, term = ring.variables(poly), ring.context.term
    rows = [tuple(map(int, row)) for row in poly.monoms()]
    weights = [(n, ring.chance.expovariate(1) ** 2) for n in used]
    corner = max(rows, key=lambda row: sum([row[n] * weight for n, weight in weights]))
    rows = nsmallest(_NEAREST, rows, lambda row: sum([abs(row[n] - corner[n]) for n in used]))
    ring.spend(poly, 6 + len(used))
    number = poly[corner]
    best = _Product(term(number, corner), term(1, corner), ())
    for _ in range(_MOST_GROWTHS):
        start, rest = best, poly - best.value
        fewest = len(rest) - (ring.chance.random() < 0.5)
        for row in [row for row in rows if rest[row]][:_TRIED]:
            up = term(rest[row] / number, [max(a - b, 0) for a, b in zip(row, corner, strict=True)])
            down = term(1, [max(b - a, 0) for a, b in zip(row, corner, strict=True)])
            for grown in _growths(start, up, down, 4 * len(poly)):
                ring.work += 30 + len(grown.value) + len(poly) // 20
                if (left := len(poly - grown.value)) < fewest:
                    fewest, best = left, grown
        if best is start:
            break
    return best.value


def _growths(product: _Product, up: Poly, down: Poly, most: int) -> Iterator[_Product]:
    """The ways to give one factor one more term, so that the corner gains up/down of itself."""
    value, monomial, sums = product
    if down.is_constant() or len(value) > most:
        return
    times = min(a // b for a, b in zip(monomial.degrees(), down.degrees(), strict=True) if b)
    for n in _powers(int(times)):
        new = down + up / n
        yield _Product(value / down**n * new**n, monomial / down**n, [*sums, (new, down, n)])
    for place, (old, leader, power) in enumerate(sums):
        for n in _powers(power) if (leader % down).is_zero() else ():
            new, left = old + leader / down * up / n, [(old, leader, power - n)] * (n < power)
            others = [*sums[:place], *sums[place + 1 :], *left]
            yield _Product(value / old**n * new**n, monomial, [*others, (new, leader, n)])


def _powers(most: int) -> range:
    return range(most if most <= _HIGHEST else 0, max(most - 8, 0), -1)
