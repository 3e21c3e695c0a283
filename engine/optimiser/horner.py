"""Horner's rule, and the search for the order of the variables that shares the most."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import groupby
from random import Random
from typing import TypeAlias

from engine.optimiser.graph import Graph, Number, Term, cost, merged

Polynomial: TypeAlias = list[Term]  # whose atoms are its variables
_Row: TypeAlias = tuple[list[tuple[int, int]], Number]  # places in the order, with powers negated

_WORK = 100_000  # terms nested in the whole search, which is about two seconds
_MOST_TRIES = 300


def nested(graph: Graph, polynomial: Polynomial, order: Sequence[int]) -> Term:
    """A polynomial by Horner's rule, with the first variable of an order outermost."""
    rank = {atom: place for place, atom in enumerate(order)}
    last = (len(order), 0)
    rows = [([*sorted([(rank[atom], -n) for atom, n in f]), last], c) for c, f in polynomial]

    def total(rows: list[_Row], done: int) -> Term:
        """The sum of some rows without their first few powers, which they all share."""
        if len(rows) == 1:
            [(powers, number)] = rows
            return number, tuple(sorted([(order[place], -n) for place, n in powers[done:-1]]))
        runs: dict[int, list[Term]] = {}
        for (place, n), group in groupby(rows, lambda row: row[0][done]):
            number, factors = total(list(group), done + 1)
            term = number, merged(((order[place], -n),), factors) if n else factors
            runs[place] = [graph.total([*runs.get(place, ()), term])]
        return reduce(lambda a, b: graph.total([a, b]), [run for [run] in reversed(runs.values())])

    return total(sorted(rows), 0)


def best_order(graph: Graph, polynomials: Sequence[Polynomial]) -> list[int]:
    """The commonest variable first, then whatever moves make the code cheaper. It is seeded."""
    counts = Counter(atom for each in polynomials for _, f in each for atom, _ in f)
    size = sum(map(len, polynomials))
    tries = min(_WORK // max(size, 1), _MOST_TRIES, 2 * len(counts) * (len(counts) - 1))
    best = sorted(counts, key=lambda atom: (-counts[atom], atom))
    if tries < 2:
        return best

    def cost_of(order: list[int]) -> int:
        trial = graph.copy()
        results = [nested(trial, polynomial, order) for polynomial in polynomials]
        return cost(trial.numbers, results)

    least, best = min((cost_of(order), order) for order in (best, best[::-1]))
    chance, seen = Random(0), {tuple(best)}
    for _ in range(tries - 2):
        order = best.copy()
        order.insert(chance.randrange(len(order)), order.pop(chance.randrange(len(order))))
        if tuple(order) not in seen:
            seen.add(tuple(order))
            if (found := cost_of(order)) <= least:
                least, best = found, order
    return best
