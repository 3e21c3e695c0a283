"""Whether what a recording says has the form that the format requires. Each check raises if not."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from engine.forms.rows import ListedRows
from engine.machine import codec, stored_terms
from engine.machine.modes import MODES
from engine.plots.plot import Plot
from engine.printing.style import FORMATS, Style
from tty33.journal.history import PANE, Deposit, Input, Json, Report, bundled_in
from tty33.journal.stored import CHUNK, chunk_count
from tty33.recording import scenes

_NULL, _REAL = type(None), (int, float)
_INPUT = int, (int, _NULL), _REAL, str, str, str, _REAL, str, int
_RECORD = str, str, (str, _NULL), (int, _NULL), (list, _NULL), bool, (dict, _NULL)
_PLACE = str, int, int, str, int
_CHANGE = str, str, (str, _NULL), (int, _NULL), int
_LARGE = 1 << 40  # above any count or time
_MOST_DIGITS = 10**6


def require(condition: object) -> None:
    if not condition:
        raise ValueError("not as the format requires")


def check_input(source: Input, report: Report) -> None:
    _check_types(source, _INPUT)
    require(source.mode in MODES and source.state in ("done", "stopped"))
    require(all(0 <= x < _LARGE for x in (source.number or 0, source.time * 10, source.seconds)))
    for record in report.records:
        _check_types(record, _RECORD)
        require((record.kind == "value") == (record.value is not None))
        if record.plot is not None:
            Plot.from_json(record.plot)
        if record.kind == PANE:
            list(scenes.decoded(record.text))
        if record.place:
            _check_types(record.place, _PLACE)
            _, _, column, excerpt, skipped = record.place
            require(0 < column - skipped <= len(excerpt) + 1)
    for change in report.changes:
        _check_types(change, _CHANGE)
        require(0 <= change.rank < _LARGE)
    for file in report.files.items():
        _check_types(file, (str, str))
    for deposit in report.deposits:
        (_check_bundle if "bundle" in deposit.description else _check_deposit)(deposit)
        _check_style(deposit.description["style"])


def checked_ids(deposit: Deposit) -> range:
    """The numbers that a value or a bundle takes."""
    require(type(deposit.id) is int and "borrowed" not in deposit.description)
    ids = bundled_in(deposit.description) or range(deposit.id, deposit.id + 1)
    require(ids[0] > 0 and ids[-1] == deposit.id < _LARGE)
    return ids


def _check_types(row: Iterable[Any], types: Iterable[Any]) -> None:
    for field, kinds in zip(row, types, strict=True):
        require(isinstance(field, kinds))
        if isinstance(field, str):
            field.encode()  # which a lone surrogate would not survive


def _check_deposit(deposit: Deposit) -> None:
    """The terms are as many as the description says, and are nothing but terms."""
    description, sizes = deposit.description, deposit.description["sizes"]
    require(_are_below(sizes, _LARGE) and all(sizes[1::2]))
    require(len(sizes) == 2 * len(description["scalars"]) == 2 * _count(description["shape"]))
    require(len(deposit.chunks) == chunk_count(description))
    terms = (term for _, chunk in deposit.chunks for term in chunk.split(" "))
    for index, chunk in deposit.chunks:
        require(chunk.count(" ") + 1 == min(CHUNK, sum(sizes) - index * CHUNK))
    for n, size in enumerate(sizes):
        columns = description["scalars"][n // 2]["columns"]
        _check_terms(" ".join([next(terms) for _ in range(size)]), len(columns))
    for scalar in description["scalars"]:
        _check_scalar(scalar)
    codec.decode_listings(description, [ListedRows()] * len(sizes))


def _check_bundle(deposit: Deposit) -> None:
    headers, items = deposit.description["headers"], deposit.description["bundle"]
    require(items and deposit.description["sizes"] == deposit.chunks == [])
    for header in headers:
        require(header.keys() == {"kernels", "lowest"})
        _check_kernels(header)
    for header, above, below in items:
        require(_are_below([header], len(headers)) and below)
        for terms in (above, below):
            _check_terms(terms, len(headers[header]["kernels"]))


def _count(shape: Any) -> int:
    """The scalars in a shape."""
    if shape is None:
        return 1
    kind, columns, *items = shape
    require(_are_below([columns], len(items) + 1) and bool(columns) == (kind == "matrix"))
    require(kind != "equation" or len(items) == 2)
    require(not columns or (not len(items) % columns and not any(items)))
    require(kind in ("list", "equation", "matrix"))
    return sum(map(_count, items))


def _check_kernels(scalar: Json) -> None:
    require(type(scalar["lowest"]) is bool)
    for number, (name, *arguments) in enumerate(scalar["kernels"]):
        _check_types([name], [str])
        require(name)
        for columns, above, below in arguments:
            require(_are_below(columns, number) and below)
            _check_terms(above, len(columns))
            _check_terms(below, len(columns))


def _check_scalar(scalar: Json) -> None:
    _check_kernels(scalar)
    columns, (above, below) = scalar["columns"], scalar["degrees"]
    require(_are_below(columns, len(scalar["kernels"])) and len(set(columns)) == len(columns))
    require(len(above) == len(below) == len(columns) and _are_below(above + below, float("inf")))
    require(_are_below([scalar["grouped"]], len(columns) + 1))
    _check_terms(scalar["shift"], len(columns))


def _check_terms(text: str, columns: int) -> None:
    require(stored_terms.is_well_formed(text))
    require(all(int(used) < columns for used in set(re.findall("x([0-9]+)", text))))


def _check_style(chosen: Json) -> None:
    """A choice that this version does not know is passed over."""
    require(chosen.get("notation", "linear") in FORMATS and chosen.get("digits", 1))
    for key in chosen.keys() & Style._fields:
        usual, choice = Style._field_defaults[key], chosen[key]
        if usual in (None, ()):
            require(type(choice) is list and all(type(name) is str for name in choice))
        else:
            require(type(choice) is type(usual))
            require(type(choice) is not int or 0 <= choice <= _MOST_DIGITS)


def _are_below(numbers: list[Any], limit: float) -> bool:
    return type(numbers) is list and all(type(n) is int and 0 <= n < limit for n in numbers)
