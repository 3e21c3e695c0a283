"""A history as rows of paper, for the roll, line mode and every export."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, takewhile
from typing import NamedTuple

from engine.errors import Place, counted
from engine.printing import paper
from engine.printing.records import Record
from engine.printing.style import Style
from tty33.journal.history import History, Input, Printed, every_record
from tty33.journal.stored import Stored
from tty33.paper.terms import TermRun

BITS = 11  # to a character, so that 110 baud is ten a second
_MOST_LINES = 20  # of one input or result on the roll
_FIRST_LINES = 3  # of one that has more
_MOST_TERMS = 400
_FIRST_TERMS = 40


class Row(NamedTuple):
    """`kind` is that of a record, or "input", "echo" or "note". `prompt` begins the text.

    A line with raised exponents takes several rows, and each has its `place` among them.
    """

    kind: str
    text: str
    prompt: int = 0
    place: tuple[int, int] = 0, 1  # this row's index, and how many there are


def harmless(text: str) -> str:
    r"""A line that cannot act on a terminal.

    >>> harmless("A\x1b[2J\tB")
    'A?[2J   B'
    """
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() else " " if c in "\xa0\f" else "?" for c in text.expandtabs()
    )


def input_rows(source: Input, width: int, whole: bool = False) -> list[Row]:
    more = f".EDIT INPUT {source.number} opens it"
    return _typed("input", source.prompt, source.text, width, None if whole else more)


def _typed(kind: str, prompt: str, text: str, width: int, more: str | None) -> list[Row]:
    room = max(width - len(prompt), 1)
    shown = text if more is None else text[: 2 * _MOST_LINES * room]
    lines = [part for line in shown.split("\n") for part in _folded(harmless(line), room)]
    is_long = more is not None and (len(lines) > _MOST_LINES or len(shown) < len(text))
    margins = [prompt] + [" " * len(prompt)] * len(lines)
    kept = lines[:_FIRST_LINES] if is_long else lines
    rows = [Row(kind, m + line, len(prompt)) for m, line in zip(margins, kept, strict=False)]
    size = (
        counted(text.count("\n") + 1, "line") if "\n" in text else counted(len(text), "character")
    )
    return [*rows, Row("note", f"... {size}. {more}".rstrip())] if is_long else rows


def _folded(line: str, width: int) -> Iterator[str]:
    """Break after a space where there is one, or else after a sign."""
    start = 0
    while len(line) - start > width:
        ends = [line.rfind(mark, start + width // 2, start + width) + 1 for mark in " +-,"]
        end = ends[0] or max(ends) or start + width
        yield line[start:end]
        start = end
    yield line[start:]


def runs(records: Iterable[Printed]) -> Iterator[list[Printed]]:
    """Each record, with those that go on the same line."""
    run: list[Printed] = []
    for record in records:
        if run and not record.joined:
            yield run
            run = []
        run.append(record)
    if run:
        yield run


def run_at(history: History, source: Input, index: int) -> list[Printed]:
    """The run that a record begins. It is empty if the record is inside one."""
    records = every_record(history, source, index)
    first = next(records)
    return [] if first.joined and index else [first, *takewhile(lambda r: r.joined, records)]


def record_rows(
    history: History, source: Input, run: Sequence[Printed], width: int, whole: bool = False
) -> Iterator[Row]:
    first = run[0]
    if first.kind == "echo":
        return iter(_typed("echo", "", first.text, width, None if whole else ""))
    if first.text == "\f":
        return iter([Row("note", "- " * (width // 2))])
    if all(record.value is None for record in run):
        text, place = "".join(r.text for r in run), Place(*first.place) if first.place else None
        return rows_of(first.kind, _message(first.kind, text, place, width))
    values = [Stored(history, r.value, patient=whole) for r in run if r.value is not None]
    lines = _value_lines(run, values, width, whole)
    if whole:
        return rows_of("value", lines)
    return _abridged(lines, sum(value.size for value in values), source)


def _message(kind: str, text: str, place: Place | None, width: int) -> Iterator[str]:
    for line in paper.message_lines(kind, text, place, width):
        yield from _folded(line, width)
    if place and place.file:
        yield from _folded(f"      in {place.file}, line {place.line}", width)


def _value_lines(
    run: Sequence[Printed], values: Sequence[Stored], width: int, whole: bool
) -> Iterator[str]:
    """A large value is printed from storage. A small one is loaded, to be laid out as a whole."""
    if sum(value.size for value in values) > _MOST_TERMS:
        named = [record.name for record in run if record.value is not None]
        terms = TermRun(list(zip(named, values, strict=True)))
        return terms.lines(range(len(terms) if whole else _FIRST_TERMS), width)
    loaded = iter(values)
    records = [_record(r, None if r.value is None else next(loaded)) for r in run]
    return paper.joined_lines(records, width)


def _record(printed: Printed, value: Stored | None) -> Record:
    if value is None:
        return Record("text", printed.text, style=Style())
    return Record("value", name=printed.name, value=value.load(), style=value.style)


def _abridged(lines: Iterator[str], terms: int, source: Input) -> Iterator[Row]:
    shown = list(islice(lines, 2 * _MOST_LINES + 1))
    filled = [n for n, line in enumerate(shown) if line]
    if len(filled) <= _MOST_LINES and terms <= _MOST_TERMS:
        return rows_of("value", shown)
    size = counted(terms, "term") if terms > 1 else "and many more lines"
    more = Row("note", f"... {size}. .VIEW {source.number} opens it")
    return iter([*rows_of("value", shown[: filled[:_FIRST_LINES][-1] + 1]), more])


def rows_of(kind: str, lines: Iterable[str]) -> Iterator[Row]:
    for line in lines:
        rows = line.split("\n")
        yield from (Row(kind, harmless(row), 0, (n, len(rows))) for n, row in enumerate(rows))


def within_width(rows: Sequence[Row], width: int) -> list[Row]:
    """Nothing is cut off: a line that is too wide, with all its rows, goes on underneath.

    >>> [row.text for row in within_width(list(rows_of("value", [" 2   3\\nA + B"])), 4)]
    [' 2  ', 'A + ', ' 3', 'B']
    """
    fitted, first = list[Row](), 0
    while first < len(rows):
        line = rows[first : first + rows[first].place[1]]
        for start in range(0, max(len(row.text) for row in line) or 1, width):
            fitted += [row._replace(text=row.text[start : start + width]) for row in line]
        first += len(line)
    return fitted


def answer_rows(
    history: History, source: Input, width: int, whole: bool = False, start: int = 0
) -> Iterator[Row]:
    """What an input printed, from one of its records on."""
    before = next(iter(history.records(source.id, start - 1, start)), None) if start else None
    for run in runs(every_record(history, source, start)):
        if is_set_apart(before, run[0]):
            yield Row("text", "")
        yield from record_rows(history, source, run, width, whole)
        before = run[-1]


def is_set_apart(before: Printed | None, record: Printed) -> bool:
    """Whether a blank row comes between two records."""
    if before is None or before.kind == "echo":
        return False
    return not before.kind == record.kind == "text"


def in_capitals(text: str) -> str:
    """A line as a Model 33 prints it."""
    return text if text.strip() == "^O" else text.upper().replace("^", "↑")
