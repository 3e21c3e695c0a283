"""A result on the roll, shown by its shape, and folded only if it does not fit the screen."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice

from engine.errors import counted
from engine.printing import names
from tty33.journal.history import History, Printed
from tty33.journal.stored import Stored
from tty33.paper.grids import Grid
from tty33.paper.rows import Row, View
from tty33.paper.terms import TermRun, digits_of, is_grid, is_zero, size_of

_FEW_ZEROS = 4
_COLUMN, _GAP = 24, 3  # the least width of a component, and of the space after it


def tensor_of(record: Printed) -> str:
    """The tensor of which a record is a component, as R----, or nothing."""
    label = names.label_of(record.name or "")
    return label.stem + label.places if label.places and record.value is not None else ""


def value_rows(name: str | None, value: Stored, view: View, opener: str) -> list[Row]:
    """`opener` tells how to see the whole."""
    more = f"{size_of(value)}. {opener}"
    if is_grid(value):
        return _matrix(name, value, view, more)
    run, digits = TermRun([(name, value)]), digits_of(value)
    if digits > view.width * view.height:
        return [*run.first_digits(view, _folded_height(view)), _note(more, view)]
    rows = folded(_first_rows(run, view), view, more)
    is_counted = digits > 0 and rows[-1].kind != "note"
    return rows + [Row("note", size_of(value))] * is_counted


def _first_rows(run: TermRun, view: View) -> Iterator[Row]:
    """More than fill the screen, since no term takes less than two columns."""
    return run.rows(range(min(len(run), view.width * view.height // 2 + 1)), view)


def folded(rows: Iterable[Row], view: View, more: str) -> list[Row]:
    """Rows as they are if they fit. Otherwise the first few, none parted from its exponents."""
    shown = list(islice(rows, view.height + 1))
    if len(shown) <= view.height:
        return shown
    ends = [n for n, row in enumerate(shown, 1) if row.text and row.place[0] + 1 == row.place[1]]
    end = max([n for n in ends if n <= _folded_height(view)] or ends[:1] or [1])
    return [*shown[:end], _note(more, view)]


def _folded_height(view: View) -> int:
    return max(view.height // 3, 3)


def _note(more: str, view: View) -> Row:
    return Row("note", f"{'…' if view.typeset else '...'} {more}")


def _matrix(name: str | None, value: Stored, view: View, more: str) -> list[Row]:
    """A grid if one fits, or else entry by entry if that does, or else the corner of the grid."""
    grid = Grid(name, value, view)
    if (window := grid.on_roll(view.height)).is_whole:
        return window.rows
    entries = list(islice(_first_rows(TermRun([(name, value)]), view), view.height + 1))
    if len(entries) <= view.height:
        return entries
    return [*grid.on_roll(view.height * 3 // 4).rows, _note(more, view)]


def tensor_rows(history: History, records: Sequence[Printed], view: View, opener: str) -> list[Row]:
    """Short components stand side by side, and the zeros are gathered at the end."""
    stored, zeros = cache(lambda id: Stored(history, id, view.is_patient)), list[Printed]()

    def blocks() -> Iterator[list[Row]]:
        for record in records:
            if is_zero(value := stored(record.value)):
                zeros.append(record)
            else:
                run = TermRun([(record.name, value)])
                yield list(islice(_first_rows(run, view), view.height + 1))

    more = f"{counted(len(records), 'component')} of {tensor_of(records[0])}. {opener}"
    rows = folded(_packed(blocks(), view), view, more)
    if not zeros or (rows and rows[-1].kind == "note"):
        return rows
    return [*rows, *[Row("text", "")] * bool(rows), Row("text", _zeros(zeros, bool(rows), view))]


def _zeros(zeros: list[Printed], has_others: bool, view: View) -> str:
    indices = [names.label_of(record.name or "").indices for record in zeros]
    places = [("," * (max(map(len, each)) > 1)).join(each) for each in indices]
    listed = f"{tensor_of(zeros[0])} = 0 at {' '.join(places)}"
    count = f"{'the other' if has_others else 'all'} {counted(len(zeros), 'component')}"
    is_listed = len(listed) <= view.width and (has_others or len(zeros) <= _FEW_ZEROS)
    return listed if is_listed else f"{tensor_of(zeros[0])} = 0 in {count}"


def _packed(blocks: Iterable[list[Row]], view: View) -> Iterator[Row]:
    """Blocks of one line each fill the width, at stops that keep them in columns."""
    stop, used, is_first = view.width // max(view.width // _COLUMN, 1), 0, True
    line: list[tuple[int, list[Row]]] = []
    for block in blocks:
        width = max(len(row.text) for row in block)
        width = width if block[0].place[1] == len(block) else view.width
        if line and used + width > view.width:
            yield from _abreast(line, is_first)
            line, used, is_first = [], 0, False
        line.append((used, block))
        used += -(-(width + _GAP) // stop) * stop
    yield from _abreast(line, is_first) if line else ()


def _abreast(blocks: list[tuple[int, list[Row]]], is_first: bool) -> Iterator[Row]:
    """Each block stands on the row that has its name."""
    yield from [Row("text", "")] * (not is_first)
    if len(blocks) == 1:
        yield from blocks[0][1]
        return
    texts: dict[int, str] = {}
    for column, block in blocks:
        base = next((n for n, row in enumerate(block) if row.text[:1].strip()), 0)
        for n, row in enumerate(block):
            texts[n - base] = texts.get(n - base, "").ljust(column) + row.text
    for n, height in enumerate(sorted(texts)):
        yield Row(blocks[0][1][0].kind, texts[height], place=(n, len(texts)))
