"""Finding what `.VIEW` and `.EDIT` are asked for: an input's result, a name or a file."""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from engine.errors import AlgebraError, nearest
from engine.machine.machine import LAST_RESULT, STATE
from engine.machine.modes import Holding
from tty33.editor.drafts import Target, text_in
from tty33.journal.history import History, Input, every_record
from tty33.journal.restored import StoredEntry
from tty33.journal.stored import Stored
from tty33.monitor.attachment import Attachment
from tty33.paper.terms import size_of

_RESULT = re.compile(r"(?i)(?:WS *\( *)?([0-9]{1,15}) *\)?")
_INPUT = re.compile(r"(?i)INPUT[ (]+([0-9]{1,15}) *\)?")
_SECTIONS = ("names", "rules", "switches")
_LONGEST_CAPTION = 70


class Subject(NamedTuple):
    """Values to page through, each with its name and its number in the journal."""

    title: str
    values: list[tuple[str | None, int]]
    plot: tuple[int, ...] = ()  # or else a picture: its input's id, and its record's place


class NotFoundError(AlgebraError):
    """There is no such thing, though a statement that is still to run may make it."""


def to_view(job: Attachment, what: str) -> Subject:
    if not what and (last := job.link.numbered(job.status.numbered)):
        if last.is_pending and "PLOT" in last.text.upper():
            raise NotFoundError(f"INPUT {last.number} HAS NOT ENDED")
        if picture := _picture(job.link, last):
            return picture
    if not what or what.upper() == LAST_RESULT or _RESULT.fullmatch(what):
        return results_of(job.link, _input(job, what))
    if printed := _only_printed(job, what):
        return Subject(printed[0], [printed])
    holding = _holding(job, what)
    if (value := value_of(holding)) is None:
        raise AlgebraError(f"{holding.label} IS A DEFINITION", f".EDIT {holding.label} opens it")
    return Subject(holding.label, [(holding.label, value)])


def results_of(history: History, source: Input) -> Subject:
    """All the values that an input printed, or else the one that it left as WS."""
    if picture := _picture(history, source):
        return picture
    values = [(r.name, r.value) for r in every_record(history, source) if r.value is not None]
    if not values and source.number and (silent := history.result(source.number)):
        values = [(None, silent)]
    if not values:
        raise NotFoundError(f"INPUT {source.number} HAS NO RESULT")
    return Subject(f"WS({source.number})", values)


def _picture(history: History, source: Input) -> Subject | None:
    """The last that an input drew, unless it printed a value after that."""
    shown = [(n, r) for n, r in enumerate(every_record(history, source)) if r.plot or r.value]
    is_picture = shown and shown[-1][1].plot
    return Subject(f"PLOT {source.number}", [], (source.id, shown[-1][0])) if is_picture else None


def to_edit(job: Attachment, what: str) -> Target:
    if found := _INPUT.fullmatch(what):
        return _statement(_input(job, found[1]))
    if not what or what.upper() == LAST_RESULT or _RESULT.fullmatch(what):
        return _result(job, _input(job, what))
    if printed := _only_printed(job, what):
        return _value(job, printed[1], printed[0], printed[0])
    path = os.path.abspath(os.path.expanduser(what.strip('"')))
    try:
        return for_holding(job, _holding(job, what))
    except NotFoundError:
        if not (os.path.exists(path) or re.search(r"/|\.\w+\"?$", what)):
            raise
    text = text_in(path)
    return Target(f"file {path}", os.path.basename(path), job.mode.name, text=text, path=path)


def for_holding(job: Attachment, holding: Holding) -> Target:
    mode = job.mode
    if (value := value_of(holding)) is not None:
        return _value(job, value, holding.label, holding.label)
    ended = holding.statement + (" $" if job.lacks(holding.statement) else "")
    return Target(
        f"entry {holding.entry.rank} {holding.label}", holding.label, mode.name, text=ended
    )


def _result(job: Attachment, source: Input) -> Target:
    assert source.number
    if source.is_pending:
        raise NotFoundError(f"INPUT {source.number} HAS NOT ENDED")
    if (value := job.link.result(source.number)) is None:
        return _statement(source)
    names = [h.label for h in job.holdings() if value_of(h) == value]
    printed = [r.name for r in every_record(job.link, source) if r.value is not None]
    name = next(iter(names + printed[-1:]), None)
    return _value(job, value, name, f"WS({source.number})" + (f", {name}" if name else ""))


def _value(job: Attachment, value: int, name: str | None, title: str) -> Target:
    origin = job.link.call("origin", value)
    reference = f"WS({origin})" if origin else ""
    return Target(f"value {value}", title, job.mode.name, value, name, reference)


def _statement(source: Input) -> Target:
    return Target(f"input {source.id}", f"input {source.number}", source.mode, text=source.text)


def _input(job: Attachment, what: str) -> Input:
    found = _RESULT.fullmatch(what)
    source = job.link.numbered(int(found[1]) if found else _last_result(job))
    if source is None:
        raise AlgebraError(f"INPUT {what} NOT FOUND", f"the last is {job.status.numbered}")
    return source


def _last_result(job: Attachment) -> int:
    last = [c.value for c in job.link.workspace() if (c.table, c.key) == (STATE, LAST_RESULT)]
    if not last or not (number := job.link.call("origin", last[0])):
        raise NotFoundError("NO RESULT YET", "give the number of an input, or a name")
    return int(number)


def _only_printed(job: Attachment, what: str) -> tuple[str, int] | None:
    """The last value printed under a name that the workspace lacks, such as a CLAM component."""
    is_lacking = job.status.state != "busy" and not _labelled(job.holdings(), what)
    found = job.link.call("last_printed", _squeezed(what)) if is_lacking else None
    return (found[0], found[1]) if found else None


def _labelled(holdings: list[Holding], what: str) -> list[Holding]:
    exact = [h for h in holdings if _squeezed(h.label) == _squeezed(what)]
    return exact or [h for h in holdings if _squeezed(h.label).startswith(_squeezed(what) + "(")]


def _holding(job: Attachment, what: str) -> Holding:
    assigned = re.compile(rf"(?i)(?<!\w){re.escape(what)}\s*:?=")
    if any(assigned.search(Input(*row).text) for row in job.link.call("pending")):
        raise NotFoundError(f"{what.upper()} IS STILL BEING COMPUTED")
    holdings = job.holdings()
    if not (found := _labelled(holdings, what)):
        hint = (
            nearest(what.upper(), [h.label for h in holdings]) or ".WORKSPACE lists what there is"
        )
        raise NotFoundError(f"{what.upper()} NOT FOUND", hint)
    return found[0]


def value_of(holding: Holding) -> int | None:
    entry = holding.entry
    return entry.stored if isinstance(entry, StoredEntry) and holding.section == "names" else None


def _squeezed(text: str) -> str:
    return "".join(text.upper().split())


def by_section(holdings: list[Holding]) -> list[tuple[str, list[Holding]]]:
    sections = {name: [h for h in holdings if h.section == name] for name in _SECTIONS}
    return [(name, listed) for name, listed in sections.items() if listed]


def caption(history: History, holding: Holding) -> tuple[str, str]:
    """How a holding is listed: a value's name and size, or the start of a definition."""
    if (value := value_of(holding)) is None:
        return " ".join(holding.statement[:_LONGEST_CAPTION].split()), ""
    return holding.label, size_of(Stored(history, value))
