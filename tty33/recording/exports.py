"""A history as a recording, a transcript, an asciicast or a deck."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from engine.machine.files import replace_file
from engine.machine.machine import PAUSED
from engine.machine.modes import mode_for_file
from engine.printing.style import TELETYPE_WIDTH
from tty33.journal.history import History, Input, Status, every_input, every_record
from tty33.journal.home import Home
from tty33.journal.undo import stacks
from tty33.paper.greeting import opening
from tty33.paper.rows import Row, View
from tty33.paper.transcript import answer_rows, input_rows
from tty33.recording import recording, trust
from tty33.recording.scenes import scenes_of
from tty33.recording.timeline import Moments, timeline

_CAST_SIZE = 80, 24
_ENDS = {"clam": r"(?i)\AEND\b", "schoonschip": r"(?im)^ *\* *END\b"}
_MOST_STROKES = 200  # in the typing of one input


def export(home: Home, history: History, job: Status, file: str) -> str:
    """Write a file of the kind that its suffix names, and say what was written."""
    path = Path(file).expanduser()
    suffix = path.suffix.lower()
    if suffix == ".tty33":
        heading = recording.Recording(path.stem, job.mode)
        kind, lines = "RECORDING", recording.lines(heading, history, recording.episodes(history))
        lines = trust.vouched(home, job, lines)
    elif suffix == ".txt":
        kind, lines = "TRANSCRIPT", transcript(history, job.mode)
    elif suffix == ".cast":
        kind, lines = "ASCIICAST", asciicast(history, job.mode)
    else:
        kind, lines = "DECK", deck(history, mode_for_file(file).name)
    old = replace_file(path, lines, backup=not recording.is_recording(path))
    unfinished = ", WITHOUT THE INPUTS THAT HAVE NOT ENDED" * (job.state == "busy")
    return f"{kind} WRITTEN TO {path}{unfinished}" + (
        f"; the file that was there is now {old}" if old else ""
    )


def _ended(history: History) -> Iterator[Input]:
    return (x for x in every_input(history) if not (x.is_pending or scenes_of(history, x)))


def transcript(history: History, mode: str, width: int = TELETYPE_WIDTH) -> Iterator[str]:
    yield from (row.text for row in opening(first_mode(history, mode)))
    for each in _ended(history):
        yield from listing(history, each, width)


def listing(history: History, source: Input, width: int = TELETYPE_WIDTH) -> Iterator[str]:
    """An input and all that it printed, with nothing left out."""
    yield ""
    yield from (row.text for row in input_rows(source, View(width)))
    yield from (row.text for row in answer_rows(history, source, View(width)))


def first_mode(history: History, otherwise: str) -> str:
    return next((each.mode for each in history.inputs(1, 1)), otherwise)


def asciicast(history: History, mode: str) -> Iterator[str]:
    """Version 2. Long results are cut short, as on the roll."""
    (width, height), inputs = _CAST_SIZE, list(_ended(history))
    began = {"timestamp": int(inputs[0].time)} if inputs else {}
    yield json.dumps({"version": 2, "width": width, "height": height, **began})
    yield _event(0.0, _paper(opening(first_mode(history, mode))))
    for each, moments in zip(inputs, timeline(inputs), strict=True):
        yield from _strokes(each, moments, width - 1)
        if answer := _paper(
            answer_rows(history, each, View(width - 1, height - 2, is_patient=True))
        ):
            yield _event(moments.answered, answer)


def _strokes(source: Input, moments: Moments, width: int) -> Iterator[str]:
    typed = _paper(input_rows(source, View(width, _CAST_SIZE[1]))).removeprefix(source.prompt)
    yield _event(moments.begun, "\r\n" + source.prompt)
    step = len(typed) // _MOST_STROKES + 1
    for n in range(0, len(typed), step):
        moment = moments.begun + (moments.sent - moments.begun) * n / len(typed)
        yield _event(moment, typed[n : n + step])


def _paper(rows: Iterable[Row]) -> str:
    return "".join(row.text + "\r\n" for row in rows)


def _event(moment: float, text: str) -> str:
    return json.dumps([round(moment, 4), "o", text])


def deck(history: History, mode: str) -> Iterator[str]:
    """What failed or was stopped becomes a note, and the rest keep their numbers for WS(n).

    So does an END that did nothing else. Any other END, or a PAUSE, needs the prompt's ways.
    """
    following, inputs = 1, list(_ended(history))
    ends = {each.id for each in inputs if _is_end(history, each)}
    idle = {each.id for each in inputs if each.id in ends and _does_nothing(history, each)}
    pauses = any(c.table == PAUSED for each in inputs for c in history.changes(each.id))
    yield from [".PROMPT"] * (pauses or bool(ends - idle - {each.id for each in inputs[-1:]}))
    kept = {each.id for each in inputs if each.number and _succeeded(history, each)} - idle
    for each in inputs:
        if _concerns(each, inputs) in kept or each.text.upper().startswith(".NOTE"):
            yield each.text
        elif each.number and each.id in kept:
            yield from [f".R {each.mode.upper()}"] * (each.mode != mode)
            yield from [f".NEXT {each.number}"] * (each.number != following)
            yield each.text
            mode, following = each.mode, each.number + 1
        elif each.number or each.effect:
            yield f".NOTE left out: {each.prompt}{' '.join(each.text.split())}"


def _concerns(command: Input, inputs: list[Input]) -> int | None:
    """The input that an .UNDO took back or a .REDO restored. If that is left out, so is this."""
    if command.effect not in ("undo", "redo"):
        return None
    done, undone = stacks((x.id, x.effect) for x in inputs if x.effect and x.id < command.id)
    return next(reversed(done if command.effect == "undo" else undone), None)


def _is_end(history: History, source: Input) -> bool:
    """Whether an input would end a deck. REDUCE answers such a one with stars."""
    if source.mode in _ENDS:
        return bool(source.number and re.search(_ENDS[source.mode], source.statement.text))
    return any(record[:2] == ("text", "***") for record in every_record(history, source))


def _does_nothing(history: History, source: Input) -> bool:
    return not source.effect and all(r.text == "***" for r in every_record(history, source))


def _succeeded(history: History, source: Input) -> bool:
    """A file that was read in has its effect, even if some of its statements failed."""
    failed = any(record.kind == "error" for record in every_record(history, source))
    return source.state == "done" and (source.effect == "change" or not failed)
