"""Reading the components of a metric, a tetrad or a tensor, and the names of quantities."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from engine.clam.reader.expressions import Reader
from engine.clam.reader.lists import Item
from engine.clam.reader.operations import check_rank, no_variables
from engine.errors import AlgebraError, counted
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.quotient import Scalar, kernels_of, parts
from engine.metrics.chart import Chart
from engine.metrics.geometry import places_of
from engine.metrics.symmetries import Indices, pairs


def dimension_of(reader: Reader, item: Item) -> int:
    if not reader.chart.coordinates:
        raise no_variables().at(item.start)
    return len(reader.chart.coordinates)


def differentials(chart: Chart) -> list[Kernel]:
    """That of a variable R is named DR."""
    return [kernel("D" + name) for name in chart.coordinates]


def metric_in(item: Item, reader: Reader, command: str) -> list[Scalar]:
    """The components in index order, or a line element."""
    places = pairs(dimension_of(reader, item))
    items, message = (
        item.items if item.is_list else (item,),
        f"{command} NEEDS {len(places)} COMPONENTS",
    )
    if len(items) == 1 or (items and items[0].word == "+"):
        element = items[0] if len(items) == 1 else item
        return _coefficients(reader.component(element), places, reader.chart, element, message)
    if len(items) != len(places):
        order = " ".join([f"{a}{b}" for a, b in places[:10]] + ["..."] * (len(places) > 10))
        raise item.error(message, f"here are {len(items)}; the order is {order}")
    return [reader.component(each) for each in items]


def _coefficients(
    value: Scalar, places: Sequence[Indices], chart: Chart, item: Item, message: str
) -> list[Scalar]:
    """Those of the differentials in a line element, or in a one-form."""
    names, (num, den) = differentials(chart), parts(value)
    terms = forms.collect(num, frozenset(names))
    components = []
    for place in places:
        powers = forms.monomial([(names[a], place.count(a)) for a in sorted(set(place))])
        below = forms.multiply(den, len(powers))
        components.append(chart.arithmetic.quotient(terms.pop(powers, 0), below))
    left = {of for component in components for of in within(kernels_of(component))}
    if any(terms.values()) or not left.isdisjoint(names):
        kind, count = ("line element", "two") if len(places[0]) == 2 else ("one-form", "one")
        listed = ", ".join(each.name for each in names)
        raise item.error(message, f"or else a {kind}, of which each term has {count} of {listed}")
    return components


def tetrad_in(item: Item, reader: Reader) -> list[Scalar]:
    """A vector for each dimension, in one list or in a list each."""
    n = dimension_of(reader, item)
    items = _unnested(item, n, 2)
    if len(items) != n**2:
        raise item.error(f"TETRAD NEEDS {n**2} COMPONENTS", f"give {n} vectors, each with {n}")
    return [reader.component(each) for each in items]


def _unnested(item: Item, dimension: int, rank: int) -> Sequence[Item]:
    rows = [_unnested(row, dimension, rank - 1) for row in item.items] if rank > 1 else []
    is_nested = len(rows) == dimension and {len(row) for row in rows} == {dimension ** (rank - 1)}
    return [each for row in rows for each in row] if is_nested else item.items


def tensor_in(name: str, args: Sequence[Item], reader: Reader) -> list[Scalar]:
    """All the components in order, or for a symmetric tensor those that METRIC would take."""
    item, places = args[0], places_of(name)
    n, rank = dimension_of(reader, item), len(places)
    every = list(product(range(n), repeat=rank))
    message = f"{name} NEEDS {counted(len(every), 'COMPONENT', 'COMPONENTS')}"
    if len(args) > 1:
        given = _chosen(name, args, reader)
        return [given.get(at, 0) for at in every]
    if not places:
        return [reader.scalar(item)]
    if not item.is_list and places in ("-", "--"):
        wanted = pairs(n) if rank == 2 else every
        return _coefficients(reader.scalar(item), wanted, reader.chart, item, message)
    items, half = _unnested(item, n, rank), len(pairs(n)) * (places in ("--", "++"))
    if not items or len(items) not in (len(every), half):
        cause = f"here are {len(items)}" + f"; a symmetric one may have {half}" * bool(half)
        raise item.error(message, cause if items else "a formula needs letters on the left too")
    return [reader.scalar(each) for each in items]


def _chosen(name: str, args: Sequence[Item], reader: Reader) -> dict[Indices, Scalar]:
    if len(args) % 2 or not all(item.is_list for item in args[::2]):
        cause = f"after {name} put one list of components, or each after its indices in brackets"
        raise args[0].error("MISMATCH OF ARGUMENTS", cause)
    return {
        _indices(at, name, reader): reader.scalar(x)
        for at, x in zip(args[::2], args[1::2], strict=True)
    }


def flattened(args: Sequence[Item], coordinates: Sequence[str] = ()) -> list[Item]:
    """The atoms and lists of indices among some arguments, however those are bracketed."""
    found: list[Item] = []
    for item in args:
        first = item.items[0].word if item.items else ""
        is_indices = first.lstrip("-").isdigit() or first in coordinates
        found += flattened(item.items, coordinates) if item.is_list and not is_indices else [item]
    return found


def quantity_in(item: Item, reader: Reader) -> str:
    if not reader.operations.catalogue.knows(item.word):
        raise reader.operations.catalogue.unknown(item.brief).at(item.start)
    return item.word


def selections_in(args: Sequence[Item], reader: Reader) -> list[tuple[str, list[Indices]]]:
    """Quantities, each with any components that follow it."""
    selections: list[tuple[str, list[Indices]]] = []
    for item in flattened(args, reader.chart.coordinates):
        if item.is_list and selections:
            selections[-1][1].append(_indices(item, selections[-1][0], reader))
        elif item.word.isdigit():
            raise item.error("INDICES NEED BRACKETS", "write them as in R---- (1 3 1 3)")
        else:
            selections.append((quantity_in(item, reader), []))
    return selections


def _indices(item: Item, name: str, reader: Reader) -> Indices:
    try:
        check_rank(name, len(item.items))
    except AlgebraError as error:
        raise error.at(item.start) from None
    return tuple(map(reader.index, item.items))
