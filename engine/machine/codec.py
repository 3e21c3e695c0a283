"""Values as plain data: a JSON header, and tables of terms that can be stored in stretches.

Nothing in stored data is ever run. docs/formats.md describes the layout.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from itertools import repeat
from typing import Any, TypeAlias, TypeGuard

from engine.forms import polynomial as forms
from engine.forms import rows
from engine.forms.kernel import Kernel, kernel, order_key
from engine.forms.polynomial import Form
from engine.forms.quotient import Quotient, Scalar, kernels_of, parts, scalar, size_of
from engine.forms.rows import Rows
from engine.forms.unexpanded import Unexpanded
from engine.forms.values import Compound, Value, scalars_in
from engine.forms.written import Tree, kernels_in, written
from engine.fourier.series import Series
from engine.machine import stored_terms, stored_trees
from engine.printing.listing import Listing, WrittenForm, arrange
from engine.printing.style import Style

Header: TypeAlias = dict[str, Any]
Shape: TypeAlias = list[Any] | None  # a compound's kind, columns and items' shapes

# It stands for any higher degree too, since Python cannot read a very long number in JSON.
HIGHEST_DEGREE = 10**100
_FEW_TERMS = 100


def encode(value: Value, style: Style, omit: Container[int] = ()) -> tuple[Header, list[Rows]]:
    """Each scalar has two tables, in the style's order, so any page prints straight from them."""
    scalars = enumerate(scalars_in(value))
    encoded = [_encode_scalar(part, style) for n, (_, part) in scalars if n not in omit]
    header = {"shape": _shape(value), "scalars": [header for header, _ in encoded]}
    return header, [table for _, tables in encoded for table in tables]


def is_small(value: Value | None) -> TypeGuard[Scalar]:
    """Whether `encode_small` keeps all that there is to a value."""
    return type(value) is int or (type(value) is Quotient and size_of(value) <= _FEW_TERMS)


def encode_small(values: Sequence[Scalar]) -> tuple[list[Header], list[tuple[int, str, str]]]:
    """Scalars in no style: a few headers, and for each its header's number and its two tables."""
    headers: list[Header] = []
    known: dict[object, tuple[int, Callable[[Form], str]]] = {}
    items = []
    for value in values:
        num, den = parts(value)
        kind = kernels_of(value), isinstance(value, int) or value.lowest
        if kind not in known:
            numbers = _numbered(sorted(kind[0], key=order_key))
            known[kind] = len(headers), stored_terms.Speller(numbers).text
            headers.append({"kernels": _kernels(numbers), "lowest": kind[1]})
        header, text = known[kind]
        items.append((header, text(num), "+1" if den == 1 else text(den)))
    return headers, items


def decode_small(header: Header, tables: Sequence[str]) -> Scalar:
    every = range(len(header["kernels"]))
    return _decoded({**header, "columns": every}, [[text] for text in tables])


def _shape(value: Value) -> Shape:
    if isinstance(value, Compound):
        return [value.kind, value.columns, *map(_shape, value.items)]
    return None


def _shaped(shape: Shape, scalars: Iterator[Scalar]) -> Value:
    if shape is None:
        return next(scalars)
    kind, columns, *items = shape
    return Compound(kind, tuple([_shaped(item, scalars) for item in items]), columns)


def _encode_scalar(value: Scalar, style: Style) -> tuple[Header, list[Rows]]:
    listing = arrange(value, style)
    form, tables = listing.written, [listing.numerator, listing.denominator]
    numbers = _numbered([*listing.columns, *(kernels_in(form.tree) if form else ())])
    header = {
        "kernels": _kernels(numbers),
        "columns": [numbers[column] for column in listing.columns],
        "grouped": listing.grouped,
        "shift": stored_terms.to_text([(listing.unit, listing.shift)]),
        "lowest": isinstance(value, int) or value.lowest,
        "degrees": [
            [min(n, HIGHEST_DEGREE) for n in rows.degrees(table, len(listing.columns))]
            for table in tables
        ],
    }
    if isinstance(value, Series):
        header["series"] = True
    if form:
        header["written"] = stored_trees.to_text(form.tree, numbers)
    if isinstance(value, Unexpanded):
        header["unexpanded"] = True
    return header, tables


def _numbered(columns: Sequence[Kernel]) -> dict[Kernel, int]:
    """Number the kernels to any depth, each after those inside it."""
    numbers: dict[Kernel, int] = {}
    waiting = list(reversed(columns))
    while waiting:
        if inside := [k for k in waiting[-1].inner if k not in numbers]:
            waiting += sorted(inside, key=order_key)
        else:
            numbers.setdefault(waiting.pop(), len(numbers))
    return numbers


def _kernels(numbers: dict[Kernel, int]) -> list[list[object]]:
    return [[k.name, *[_argument(arg, numbers) for arg in k.args]] for k in numbers]


def _argument(arg: Scalar, numbers: dict[Kernel, int]) -> list[object]:
    columns = sorted(kernels_of(arg), key=order_key)
    tables = [rows.to_rows(part, columns) for part in parts(arg)]
    return [
        [numbers[k] for k in columns],
        *[stored_terms.to_text(t.between(0, len(t))) for t in tables],
    ]


def decode_listings(header: Header, tables: Sequence[Rows]) -> list[tuple[str, Listing]]:
    """Each scalar with its subscripts, ready to print. Terms stay where they are until wanted."""
    labels = [label for label, _ in scalars_in(_shaped(header["shape"], repeat(0)))]
    listings = map(_listing, header["scalars"], tables[::2], tables[1::2])
    return list(zip(labels, listings, strict=True))


def _listing(header: Header, numerator: Rows, denominator: Rows) -> Listing:
    [(unit, shift)] = stored_terms.from_text(header["shift"])
    columns, tree = _columns_and_tree(header)
    form = None if tree is None else WrittenForm(tree)
    return Listing(columns, numerator, denominator, header["grouped"], shift, unit, form)


def decode_value(header: Header, tables: Sequence[Sequence[str]]) -> Value:
    """A value from the stretches of text of each of its tables."""
    scalars = [
        _decoded(part, tables[2 * n : 2 * n + 2]) for n, part in enumerate(header["scalars"])
    ]
    return _shaped(header["shape"], iter(scalars))


def _decoded(header: Header, tables: Sequence[Sequence[str]]) -> Scalar:
    columns, tree = _columns_and_tree(header)
    value = _scalar(columns, tables, header["lowest"])
    if tree is not None and header.get("unexpanded") and not isinstance(value, int):
        return Unexpanded(value, tree)
    if tree is not None:
        return written(value, tree)
    return Series(value) if header.get("series") and not isinstance(value, int) else value


def _columns_and_tree(header: Header) -> tuple[tuple[Kernel, ...], Tree | None]:
    known: list[Kernel] = []
    for name, *args in header["kernels"]:
        values = [_scalar([known[n] for n in used], ([a], [b]), True) for used, a, b in args]
        known.append(kernel(name, tuple(values)))
    tree = stored_trees.from_text(header["written"], known) if "written" in header else None
    return tuple(known[n] for n in header["columns"]), tree


def _scalar(columns: Sequence[Kernel], tables: Sequence[Sequence[str]], lowest: bool) -> Scalar:
    num, den = [stored_terms.to_form(texts, columns) for texts in tables]
    if forms.leading_number(den) < 0:
        num, den = forms.negate(num), forms.negate(den)
    return scalar(num, den, lowest)
