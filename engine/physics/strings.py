"""Products of the gamma matrices of one line, and their standard form."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import TypeAlias, TypeVar

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel, order_key
from engine.forms.polynomial import Form
from engine.physics.space import Space

T = TypeVar("T", bound=Hashable)
String: TypeAlias = tuple[Kernel, ...]  # vectors, indices and GAMMA5

GAMMA5 = kernel(" 5")  # no user can name it, and it comes before all that they can


def gathered(terms: Iterable[tuple[T, Form]]) -> dict[T, Form]:
    """The sum of the coefficients of each thing, where that is not zero."""
    parts: dict[T, list[Form]] = defaultdict(list)
    for key, coefficient in terms:
        parts[key].append(coefficient)
    return {key: total for key, found in parts.items() if (total := forms.total(found))}


def without_gamma5(string: String) -> tuple[int, bool, String]:
    """Move each gamma-5 to the front: the sign, whether one is left there, and the rest.

    >>> without_gamma5((kernel("P"), GAMMA5, kernel("Q")))
    (-1, True, (P, Q))
    """
    places = [place for place, slot in enumerate(string) if slot is GAMMA5]
    passed = sum(place - earlier for earlier, place in enumerate(places))
    rest = tuple([slot for slot in string if slot is not GAMMA5])
    return (-1) ** passed, len(places) % 2 == 1, rest


def shortened(string: String, space: Space) -> list[tuple[String, Form]] | None:
    """A string with no gamma-5 as a sum of shorter ones, if an index or a neighbour repeats.

    In four dimensions a pair with an odd number between them gives one term. Taking such pairs
    first, as Kahane's rule does, leaves the fewest that give two.
    """
    pairs, seen, is_four = [], dict[Kernel, int](), space.dimension == 4
    for last, slot in enumerate(string):
        distance, seen[slot] = last - seen.get(slot, last), last
        if distance == 1 or (distance and slot in space.indices):
            pairs.append((is_four and distance > 3 and distance % 2, distance, last - distance))
    if not pairs:
        return None
    _, distance, first = min(pairs)
    before, after = string[:first], string[first + distance + 1 :]
    if distance == 1:
        return [(before + after, space.dot(string[first], string[first]))]
    inside = _between_indices(string[first + 1 : first + distance], space)
    return [(before + middle + after, coefficient) for middle, coefficient in inside]


def _between_indices(inside: String, space: Space) -> list[tuple[String, Form]]:
    """A string between two like indices. Chisholm's identities serve in four dimensions."""
    if space.dimension != 4:
        parity = (-1) ** len(inside)
        moved = [((slot, *rest), -2 * parity * sign) for sign, slot, rest in each_taken_out(inside)]
        return [(inside, forms.multiply(space.dimension, parity)), *moved]
    if len(inside) % 2:
        return [(inside[::-1], -2)]
    if len(inside) == 2 and not any(slot in space.indices for slot in inside):
        return [((), forms.multiply(space.dot(*inside), 4))]
    return [((inside[-1], *inside[:-1]), 2), ((*inside[-2::-1], inside[-1]), 2)]


def each_taken_out(string: String) -> Iterator[tuple[int, Kernel, String]]:
    """Each slot, after the sign of bringing it to the front, and then the others."""
    for place, slot in enumerate(string):
        yield (-1) ** place, slot, string[:place] + string[place + 1 :]


def standard(
    string: String, space: Space, key: Callable[[Kernel], str] = order_key
) -> dict[String, Form]:
    """A string as a sum of those with gamma-5 first, and then distinct slots in order.

    A `key` that puts a vector first or last brings it next to its spinor.

    >>> p, q = kernel("P"), kernel("Q")
    >>> {string: show(form) for string, form in standard((q, p), Space()).items()}
    {(P, Q): '-1', (): '2*P.Q'}
    """

    @cache
    def ordered(part: String) -> dict[String, Form]:
        step = shortened(part, space) or _exchanged(part, space, key)
        if not step:
            return {part: 1}
        return gathered(
            (found, forms.multiply(outer, inner))
            for simpler, outer in step
            for found, inner in ordered(simpler).items()
        )

    sign, axial, rest = without_gamma5(string)
    return {(GAMMA5,) * axial + s: forms.multiply(c, sign) for s, c in ordered(rest).items()}


def _exchanged(
    string: String, space: Space, key: Callable[[Kernel], str]
) -> list[tuple[String, Form]]:
    """Anticommute the first neighbours that are out of order."""
    for place in range(len(string) - 1):
        before, (a, b), after = string[:place], string[place : place + 2], string[place + 2 :]
        if key(a) > key(b):
            twice = forms.multiply(space.dot(a, b), 2)
            return [((*before, b, a, *after), -1), (before + after, twice)]
    return []
