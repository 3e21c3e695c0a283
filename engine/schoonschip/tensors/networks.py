"""Products of sums that share indices, as the vertices of a diagram do.

Multiplied out first, they would have a term for every choice from every factor. Contracted two at
a time, their like terms add up on the way.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, in_order
from engine.physics.contraction import contract_into
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.laurent import UNIT, Laurent
from engine.schoonschip.expressions.sizes import product_fits
from engine.schoonschip.expressions.terms import Terms
from engine.schoonschip.workspace.names import Names

_FEW = 200  # terms of a product, which is then multiplied out as it is


class _Vertex(NamedTuple):
    value: Laurent
    indices: frozenset[Kernel]  # that it shares with just one other


def contracted(
    factors: list[Terms], names: Names, room: int, finish: Callable[[Terms], Terms] = dict
) -> list[Terms]:
    """The same product. The first factor is left alone, and what is made of the others is finished.

    A factor takes part if all its terms have the same functions, and those stay where they are.
    """
    if not names.has_indices or math.prod(map(terms.size, factors[1:])) <= _FEW:
        return factors
    counts = Counter[Kernel]()
    for place, factor in enumerate(factors):
        counts.update(_indices(factor, names, takes_part=bool(place) and len(factor) == 1))
    sums = [part for factor in factors[1:] if len(factor) == 1 for part in factor.values()]
    vertices = [_vertex(part, counts, names) for part in sums]
    if not any(of.indices for of in vertices):
        return factors
    while pair := _best_pair(vertices, room):
        a, b = [vertices.pop(place) for place in reversed(pair)]
        vertices.append(_joined(a, b, names))
    others = [dict.fromkeys(of, UNIT) if len(of) == 1 else of for of in factors[1:]]
    return [factors[0], *others, *[finish(terms.commuting(of.value)) for of in vertices]]


def _indices(factor: Terms, names: Names, takes_part: bool = True) -> Counter[Kernel]:
    """An index counts once if it can be contracted here, and otherwise too often to be."""
    found = Counter[Kernel]()
    for of in terms.factors(factor):
        indices, is_free = names.indices_in(of), takes_part and bool(names.space.slots(of))
        found |= Counter(dict.fromkeys(indices, 1 if is_free else 3))
    return found


def _best_pair(vertices: list[_Vertex], room: int) -> tuple[int, int] | None:
    """The two that share the most indices, and of those the shortest."""
    found = []
    for (m, a), (n, b) in combinations([of for of in enumerate(vertices) if of[1].value.form], 2):
        if (shared := a.indices & b.indices) and product_fits({(): a.value}, {(): b.value}, room):
            found.append((-len(shared), forms.size(a.value.form) * forms.size(b.value.form), m, n))
    return min(found)[2:] if found else None


def _vertex(value: Laurent, counts: Counter[Kernel], names: Names) -> _Vertex:
    indices = _indices({(): value}, names)
    own = [index for index in indices if counts[index] == 1]
    shared = frozenset([index for index in indices if counts[index] == 2])
    return _Vertex(_summed(value, own, names), shared)


def _joined(a: _Vertex, b: _Vertex, names: Names) -> _Vertex:
    value = _summed(laurent.multiply(a.value, b.value), in_order(a.indices & b.indices), names)
    return _Vertex(value, a.indices ^ b.indices)


def _summed(value: Laurent, indices: list[Kernel], names: Names) -> Laurent:
    form = value.form
    for index in indices:
        form = contract_into(form, (), names.space, only=index).get((), 0)
    return value._replace(form=form)
