"""A history as rows of paper, for the roll, line mode and every export."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from engine.errors import Place, counted
from engine.plots.plot import Plot
from engine.printing import paper
from engine.printing.records import Record
from engine.printing.style import Style
from tty33.journal.history import PANE, History, Input, Printed, every_record
from tty33.journal.stored import Stored
from tty33.paper import shapes
from tty33.paper.pictures import picture_rows
from tty33.paper.rows import BLANK, Row, View, harmless, is_for_people, rows_of
from tty33.paper.terms import TermRun

BITS = 11  # to a character, so that 110 baud is ten a second
_MOST_LINES = 20  # of an input, that are shown even on a small screen
_FIRST_LINES = 3  # of one that has more
_MOST_TERMS = 400
_PLOT = 100, 24  # the most columns and rows of one on the roll


def input_rows(source: Input, view: View) -> list[Row]:
    return _typed(
        "input", source.prompt, source.text, view, f".EDIT INPUT {source.number} opens it"
    )


def _typed(kind: str, prompt: str, text: str, view: View, more: str) -> list[Row]:
    room, most = max(view.width - len(prompt), 1), max(view.height, _MOST_LINES)
    shown = text[: 2 * most * room] if view.height else text
    lines = [part for line in shown.split("\n") for part in _folded(harmless(line), room)]
    is_long = bool(view.height) and (len(lines) > most or len(shown) < len(text))
    margins = [prompt] + [" " * len(prompt)] * len(lines)
    kept = lines[:_FIRST_LINES] if is_long else lines
    rows = [Row(kind, m + line, len(prompt)) for m, line in zip(margins, kept, strict=False)]
    size = (
        counted(text.count("\n") + 1, "line") if "\n" in text else counted(len(text), "character")
    )
    return [*rows, Row("note", f"... {size}. {more}".rstrip())] if is_long else rows


def closing_row(source: Input, view: View) -> Row:
    """In 1967 a lone star told that an instruction had been carried out."""
    has_star = source.mode == "reduce67" and source.number and source.state == "done"
    return Row("text", "*", spans=((0, 1, "faint"),)) if has_star and not view.typeset else BLANK


def _folded(line: str, width: int) -> Iterator[str]:
    """Break after a space where there is one, or else after a sign."""
    start = 0
    while len(line) - start > width:
        ends = [line.rfind(mark, start + width // 2, start + width) + 1 for mark in " +-,"]
        end = ends[0] or max(ends) or start + width
        yield line[start:end]
        start = end
    yield line[start:]


def continues(before: Printed, record: Printed, view: View) -> bool:
    """Whether two records are laid out together: on one line, or as components of a tensor."""
    tensor = shapes.tensor_of(record) if view.height else ""
    return record.joined or bool(tensor and tensor == shapes.tensor_of(before))


def runs(records: Iterable[Printed], view: View) -> Iterator[list[Printed]]:
    """Each record, with those that continue it."""
    run: list[Printed] = []
    for record in records:
        if run and not continues(run[-1], record, view):
            yield run
            run = []
        run.append(record)
    if run:
        yield run


def rows_at(history: History, source: Input, index: int, view: View) -> list[Row]:
    """The rows of the run that a record begins. There are none if it is inside one."""
    *before, first = history.records(source.id, index - 1, index + 1)
    if before and continues(before[0], first, view):
        return []
    run = next(runs(every_record(history, source, index), view))
    gap = [BLANK] * is_set_apart(before[0] if before else None, first)
    return [*gap, *record_rows(history, source, run, view)]


def record_rows(
    history: History, source: Input, run: Sequence[Printed], view: View
) -> Iterable[Row]:
    first, opener = run[0], f".VIEW {source.number} opens it"
    if first.kind == PANE:
        return []
    if first.kind == "echo":
        return _typed("echo", "", first.text, view, "")
    if first.plot and view.height:
        room = min(view.width, _PLOT[0]), min(view.height - 1, _PLOT[1])
        note = Row("note", f".VIEW {source.number} opens it to pan, zoom and save")
        return [*picture_rows(Plot.from_json(first.plot), *room), note]
    if first.text == "\f":
        return [Row("note", "- " * (view.width // 2))]
    if all(record.value is None for record in run):
        text, place = "".join(r.text for r in run), Place(*first.place) if first.place else None
        return rows_of(first.kind, _message(first.kind, text, place, view.width))
    if view.height and run[1:] and not any(record.joined for record in run):
        return shapes.tensor_rows(history, run, view, opener)
    is_patient = view.is_patient or not view.height
    values = [Stored(history, r.value, is_patient) for r in run if r.value is not None]
    if not view.height:
        return _written(run, values, view)
    if len(run) == 1 and values[0].sizes and is_for_people(values[0].style):
        return shapes.value_rows(first.name, values[0], view, opener)
    size = counted(sum(value.size for value in values), "term")
    return shapes.folded(_written(run, values, view), view, f"{size}. {opener}")


def _message(kind: str, text: str, place: Place | None, width: int) -> Iterator[str]:
    for line in paper.message_lines("text" if kind == "note" else kind, text, place, width):
        yield from _folded(line, width)
    if place and place.file:
        yield from _folded(f"      in {place.file}, line {place.line}", width)


def _written(run: Sequence[Printed], values: Sequence[Stored], view: View) -> Iterator[Row]:
    """As a deck prints it. A large value comes from storage, and a small one is loaded."""
    if sum(value.size for value in values) > _MOST_TERMS:
        named = [record.name for record in run if record.value is not None]
        terms = TermRun(list(zip(named, values, strict=True)))
        return terms.rows(range(len(terms)), view)
    loaded = iter(values)
    records = [_record(r, None if r.value is None else next(loaded), view) for r in run]
    return rows_of(view.kind(values[0].style), paper.joined_lines(records, view.width))


def _record(printed: Printed, value: Stored | None, view: View) -> Record:
    if value is None:
        return Record("text", printed.text, style=Style())
    return Record("value", name=printed.name, value=value.load(), style=view.styled(value.style))


def answer_rows(
    history: History, source: Input, view: View, records: range | None = None
) -> Iterator[Row]:
    """What an input printed, or some of its records."""
    start, stop = (0, source.records) if records is None else (records.start, records.stop)
    before = next(iter(history.records(source.id, start - 1, start)), None) if start else None
    for run in runs(every_record(history, source._replace(records=stop), start), view):
        yield from [BLANK] * is_set_apart(before, run[0])
        yield from record_rows(history, source, run, view)
        before = run[-1]


def is_set_apart(before: Printed | None, record: Printed) -> bool:
    """Whether a blank row comes between two records."""
    if before is None or before.kind == "echo":
        return False
    return bool(record.plot) or not (before.kind == record.kind and record.kind in ("text", "note"))
