"""Ways to cut a batch in two, such that like terms of any batch fall on the same side."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from typing import TypeAlias

from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, order_key
from engine.forms.polynomial import Form
from engine.forms.recursive import Recursive, Small, StandardTerm
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.sizes import ENTRY, sample, weight
from engine.schoonschip.expressions.terms import Functions, Terms, size

Cut: TypeAlias = Callable[[Terms], tuple[Terms, Terms]]

_MANY = 500  # strings of functions, of which a sample will do


def cut_for(terms: Terms) -> Cut:
    """A cut that parts two or more terms about evenly."""
    if len(terms) > _MANY and weight(terms) < 2 * ENTRY * len(terms):
        return partial(_by_functions, _median(dict.fromkeys([*terms][:: len(terms) // _MANY], 1)))
    weights = {functions: weight({functions: part}) for functions, part in terms.items()}
    heaviest = max(weights, key=weights.__getitem__)
    form, _, below = terms[heaviest]
    if 2 * weights[heaviest] <= sum(weights.values()) or forms.size(form) == 1:
        return partial(_by_functions, _median(weights))
    shift = dict(below)
    return partial(_by_powers, {of: n - shift.get(of, 0) for of, n in _limits(form).items()})


def halves(terms: Terms) -> tuple[Terms, Terms]:
    return cut_for(terms)(terms)


def within(terms: Terms, room: int) -> Iterator[Terms]:
    """The terms in batches of at most some bytes."""
    if weight(terms) <= room or size(terms) <= 1:
        yield terms
        return
    for half in halves(terms):
        yield from within(half, room)


def in_parts(terms: Terms, count: int) -> Iterator[Terms]:
    """The terms in about so many batches, of about as many terms each."""
    waiting, most = [terms], 1.4 * size(terms) / count
    while waiting:
        if size(part := waiting.pop()) <= max(most, 1):
            yield part
        else:
            waiting += reversed(halves(part))


def _spelling(functions: Functions) -> list[str]:
    return [of.key for of in functions]


def _median(weights: dict[Functions, int]) -> list[str]:
    """The last functions of the first half. Some are always left after them."""
    left = sum(weights.values()) // 2
    for functions in sorted(weights, key=_spelling)[:-1]:
        if (left := left - weights[functions]) <= 0:
            break
    return _spelling(functions)


def _by_functions(last: list[str], terms: Terms) -> tuple[Terms, Terms]:
    first = {f: part for f, part in terms.items() if _spelling(f) <= last}
    return first, {f: part for f, part in terms.items() if f not in first}


def _by_powers(limits: dict[Kernel, int], terms: Terms) -> tuple[Terms, Terms]:
    """The terms in which some kernel reaches its limit, and the others."""
    sides: tuple[Terms, Terms] = {}, {}
    for functions, (form, divisor, below) in terms.items():
        shifted = limits | {of: limits[of] + n for of, n in below if of in limits}
        parts = _parted(form, shifted) if min(shifted.values()) > 0 else (form, 0)
        for side, part in zip(sides, parts, strict=True):
            if part:
                side[functions] = Laurent(part, divisor, below)
    return sides


def _parted(form: Form, limits: dict[Kernel, int]) -> tuple[Form, Form]:
    if not isinstance(form, packed.Packed):
        return _parted_chain(form, limits, max(map(order_key, limits)))
    low = forms.truncate(form, limits)
    return 0 if forms.size(low) == form.size else forms.subtract(form, low), low


def _parted_chain(form: Small, limits: dict[Kernel, int], last: str) -> tuple[Small, Small]:
    """A coefficient that starts after the last kernel with a limit is not looked into."""
    if isinstance(form, int) or form.terms[0][0].key > last:
        return 0, form
    sides: tuple[list[StandardTerm], list[StandardTerm]] = [], []
    for of, n, inner in form.terms:
        parts = (inner, 0) if n >= limits.get(of, n + 1) else _parted_chain(inner, limits, last)
        for side, part in zip(sides, parts, strict=True):
            if part:
                side.append((of, n, part))
    high, low = map(tuple, sides)
    return Recursive(high) if high else 0, Recursive(low, form.constant) if low else form.constant


def _first_kernels(form: Recursive) -> dict[Kernel, int]:
    """Of a sum over many kernels, those that lead the first half of the terms."""
    limits, taken = {}, 0
    for of, run in groupby(form.terms, lambda term: term[0]):
        if 2 * taken >= form.size:
            break
        taken += sum([forms.size(inner) for _, _, inner in run])
        limits[of] = 1
    return limits if taken <= 0.7 * form.size else {}


def _limits(form: Form) -> dict[Kernel, int]:
    """Powers, one or another of which about half of the terms reach."""
    if isinstance(form, Recursive) and (first := _first_kernels(form)):
        return first
    rows = sample(form)
    holders: dict[Kernel, list[tuple[int, int]]] = defaultdict(list)
    for row, powers in enumerate(rows):
        for of, n in powers:
            holders[of].append((n, row))
    limits = _greedy_limits(holders, len(rows))
    return limits or _any_limit(dict(rows[0]), dict(rows[-1]))


def _greedy_limits(holders: dict[Kernel, list[tuple[int, int]]], count: int) -> dict[Kernel, int]:
    limits, taken = {}, set[int]()
    for of in sorted(holders, key=order_key):
        for n, holding in groupby(sorted(holders[of], reverse=True), lambda pair: pair[0]):
            fresh = {row for _, row in holding} - taken
            if len(taken) >= 0.45 * count or len(taken) + len(fresh) > 0.7 * count:
                break
            taken |= fresh
            limits[of] = n
    return limits


def _any_limit(first: dict[Kernel, int], last: dict[Kernel, int]) -> dict[Kernel, int]:
    """The leading term has more of some kernel than a later one has."""
    return next({of: n} for of, n in first.items() if n > last.get(of, 0))
