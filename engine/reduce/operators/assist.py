"""The more used of the operators of REDUCE's package ASSIST, nearly all of them on lists."""

from __future__ import annotations

import itertools
from collections import Counter
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.values import Value, scalar_of
from engine.reduce.operators import lists, parts
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import brief, integer_of, invalid, items_of
from engine.reduce.runtime.compounds import list_of, place_in
from engine.reduce.runtime.operators import operator
from engine.reduce.runtime.quotations import quoted

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_MOST_PERMUTED = 9


def _places(evaluator: Evaluator, item: Value, value: Value) -> list[int]:
    return [
        n for n, each in enumerate(items_of(value)) if compounds.are_equal(item, each, evaluator)
    ]


def _without(value: Value, places: list[int]) -> Value:
    return list_of([item for n, item in enumerate(items_of(value)) if n not in places])


@operator("LAST(list)", "SM LAST({A,B,C}) $", yields=True)
def last(evaluator: Evaluator, value: Value) -> Value:
    """The last item."""
    return lists.first(evaluator, list_of(items_of(value)[-1:]))


@operator("BELAST(list)", "SM BELAST({A,B,C}) $", yields=True)
def all_but_last(_: Evaluator, value: Value) -> Value:
    """All but the last item."""
    return list_of(items_of(value)[:-1])


@operator("DELETE(item, list)", "SM DELETE(A, {A,B,A}) $", yields=True)
def delete(evaluator: Evaluator, item: Value, value: Value) -> Value:
    """A list without the first of its items that is this one."""
    return _without(value, _places(evaluator, item, value)[:1])


@operator("DELETE_ALL(item, list)", "SM DELETE_ALL(A, {A,B,A}) $", yields=True)
def delete_all(evaluator: Evaluator, item: Value, value: Value) -> Value:
    """A list without any of its items that is this one."""
    return _without(value, _places(evaluator, item, value))


@operator("REMOVE(list, n)", "SM REMOVE({A,B,C}, 2) $", yields=True)
def remove(_: Evaluator, value: Value, number: Value) -> Value:
    """A list without its nth item."""
    return _without(value, [place_in(list_of(items_of(value)), [number])])


@operator("INSERT(item, list, n)", "SM INSERT(X, {A,B}, 2) $", yields=True)
def insert(_: Evaluator, item: Value, value: Value, number: Value) -> Value:
    """A list with one more item, which is its nth."""
    items = items_of(value)
    place = place_in(list_of((*items, item)), [number])
    return list_of((*items[:place], item, *items[place:]))


@operator("POSITION(item, list)", "SM POSITION(B, {A,B,C}) $", yields=True)
def position(evaluator: Evaluator, item: Value, value: Value) -> Value:
    """The number of the first item that is this one."""
    if places := _places(evaluator, item, value):
        return places[0] + 1
    raise AlgebraError("PART NOT FOUND", f"{brief(item)} is not in the list")


@operator("ELMULT(item, list)", "SM ELMULT(A, {A,B,A}) $", yields=True)
def multiplicity(evaluator: Evaluator, item: Value, value: Value) -> Value:
    """How often a list has an item."""
    return len(_places(evaluator, item, value))


@operator("FREQUENCY(list)", "SM FREQUENCY({A,B,A}) $", yields=True)
def frequency(_: Evaluator, value: Value) -> Value:
    """The list of {item,count} for the different items."""
    return list_of(map(list_of, Counter(items_of(value)).items()))


@operator("MKLIST(list, n)", "SM MKLIST({A}, 3) $", yields=True)
def padded(_: Evaluator, value: Value, size: Value | None = None) -> Value:
    """A list made up to n items with zeros. With n alone, they are all zeros."""
    items, count = ((), value) if size is None else (items_of(value), size)
    return list_of(items + (0,) * (integer_of(count, len(items)) - len(items)))


operator("APPENDN(list, list, ...)", "SM APPENDN({A}, {B}, {C}) $", yields=True)(lists.append)
operator("SORTLIST(list, order)", "SM SORTLIST({3,1,2}, LESSP) $", yields=True)(lists.sort)


@operator("SORTNUMLIST(list)", "SM SORTNUMLIST({3,1,2}) $", yields=True)
def sorted_numbers(evaluator: Evaluator, value: Value) -> Value:
    """Numbers in order, from the least."""
    return lists.sort(evaluator, value, quoted("LESSP"))


@operator("DIFFSET(a, b)", "SM DIFFSET({C,B,A}, {B}) $", yields=True)
def without_any(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """The items of a that are not in b, in their own order."""
    return list_of([item for item in items_of(a) if not _places(evaluator, item, b)])


@operator("PERMUTATIONS(list)", "SM PERMUTATIONS({A,B,C}) $", yields=True)
def permutations(_: Evaluator, value: Value) -> Value:
    """The list of all the orders of up to nine items."""
    if len(items_of(value)) > _MOST_PERMUTED:
        raise invalid(value, "SHORT LIST", "it has too many orders")
    return list_of(map(list_of, itertools.permutations(items_of(value))))


@operator("COMBINATIONS(list, n)", "SM COMBINATIONS({A,B,C}, 2) $", yields=True)
def combinations(_: Evaluator, value: Value, size: Value) -> Value:
    """The list of all the choices of n items."""
    return list_of(map(list_of, itertools.combinations(items_of(value), integer_of(size, 0))))


@operator("MONOM(polynomial)", "SM MONOM((A - B)**2) $", yields=True)
def terms(evaluator: Evaluator, value: Value) -> Value:
    """The list of the terms."""
    name, items = parts.prefix_of(evaluator, scalar_of(value), as_printed=False)
    return list_of(items if name == "PLUS" else [value])


@operator("ODDP(value)", "IF ODDP(7) THEN SM YES $", yields=True)
def is_odd(_: Evaluator, value: Value) -> Value:
    """Whether a value is an odd integer."""
    return int(isinstance(value, int) and value % 2 == 1)
