"""Sums over repeated indices, through dot products, epsilons and strings of gamma matrices."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations, permutations
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel
from engine.forms.permutations import parity
from engine.forms.polynomial import Form
from engine.physics.space import Space
from engine.physics.strings import String, gathered

Slots: TypeAlias = tuple[Kernel, ...]  # two of a dot product, or four of an epsilon
Strings: TypeAlias = tuple[String, ...]


def contract_into(
    form: Form, lines: Strings, space: Space, only: Kernel | None = None
) -> dict[Strings, Form]:
    """Contract a form that multiplies some strings: the coefficient of what they each become.

    Indices that a term has twice are summed over, and pairs of epsilons become dot products. An
    index that is left twice is in the strings, or in one of them and the only epsilon. With `only`,
    no factor is looked at that lacks that index, and far fewer terms differ in the rest.

    >>> p, q, u = map(kernel, "PQU")
    >>> space = Space({u})
    >>> show(contract_into(forms.multiply(space.dot(p, u), space.dot(u, q)), (), space)[()])
    'P.Q'
    """
    slots = {k: found for k in forms.kernels(form) if _is_active(found := space.slots(k), space)}
    wanted = frozenset([k for k, found in slots.items() if not only or only in found])
    groups = forms.collect(form, wanted) if wanted else {(): form}
    terms = []
    for powers, rest in groups.items():
        factors = [slots[k] for k, n in powers for _ in range(n)]
        check_indices([*factors, *lines], space)
        parts = gathered(_contracted(factors, lines, space))
        terms += [(strings, forms.multiply(part, rest)) for strings, part in parts.items()]
    return gathered(terms)


def _is_active(slots: Slots, space: Space) -> bool:
    return len(slots) == 4 or any(slot in space.indices for slot in slots)


def check_indices(factors: Sequence[Slots], space: Space) -> None:
    counts = Counter([slot for slots in factors for slot in slots if slot in space.indices])
    for index, count in counts.items():
        if count > 2:
            raise AlgebraError(f"REPEATED INDEX {index.name}", f"a term has it {count} times")


def _contracted(
    factors: list[Slots], lines: Strings, space: Space
) -> Iterator[tuple[Strings, Form]]:
    factors, lines = _through_dots(factors, lines, space)
    dots, epsilons = [[slots for slots in factors if len(slots) == n] for n in (2, 4)]
    if any(len(set(slots)) < 4 for slots in epsilons):
        return
    if len(epsilons) < 2:
        parts = [space.dot(*slots) for slots in dots] + list(map(space.epsilon, epsilons))
        yield lines, reduce(forms.multiply, [1, *parts])
        return
    a, b = max(combinations(epsilons, 2), key=lambda pair: len(_shared(pair[0], pair[1], space)))
    epsilons.remove(a)
    epsilons.remove(b)
    for number, pairs in _determinant(a, b, space):
        for strings, form in _contracted([*dots, *pairs, *epsilons], lines, space):
            yield strings, forms.multiply(form, number)


def _through_dots(
    factors: list[Slots], lines: Strings, space: Space
) -> tuple[list[Slots], Strings]:
    """A dot product with an index puts its other slot wherever else that index is."""
    for place, slots in enumerate(factors):
        if len(slots) != 2 or slots[0] is slots[1]:
            continue
        others = [*factors[:place], *factors[place + 1 :], *lines]
        for index, partner in (slots, slots[::-1]):
            if index in space.indices and any(index in other for other in others):
                renamed = [tuple([partner if s is index else s for s in of]) for of in others]
                count = len(factors) - 1
                return _through_dots(renamed[:count], tuple(renamed[count:]), space)
    return factors, lines


def _shared(a: Slots, b: Slots, space: Space) -> list[Kernel]:
    return [slot for slot in a if slot in b and slot in space.indices]


def _determinant(a: Slots, b: Slots, space: Space) -> Iterator[tuple[Form, list[Slots]]]:
    """The terms of two epsilons. Each index that they share takes a row and a column away."""
    shared = _shared(a, b, space)
    rows, columns = [[slot for slot in slots if slot not in shared] for slots in (a, b)]
    number: Form = space.signature * _parity([*shared, *rows], a)
    for taken in range(len(rows), 4):
        number = forms.multiply(number, forms.subtract(space.dimension_of(*shared), taken))
    for chosen in permutations(columns):
        sign = _parity([*shared, *chosen], b)
        yield forms.multiply(number, sign), list(zip(rows, chosen, strict=True))


def _parity(slots: Sequence[Kernel], original: Slots) -> int:
    return parity([original.index(slot) for slot in slots])
