"""Running a recording again, away from the user's files, to see that it tells the truth."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from functools import lru_cache
from itertools import zip_longest
from typing import Any, NamedTuple

from engine.calculus.time_limit import OUT_OF_TIME
from engine.editing.verdict import difference
from engine.errors import explained
from engine.forms.values import Value
from engine.machine.decks import Statement
from engine.machine.machine import Machine
from engine.machine.modes import MODES
from engine.machine.output import OPEN_FILES
from engine.machine.stack import deep_stack
from engine.machine.workspace import Entry
from engine.printing.brackets import plain
from engine.printing.records import Record
from engine.printing.style import Style
from tty33.journal.files import RecordedFiles
from tty33.journal.history import Change, Input, Printed, every_input, every_record
from tty33.journal.journal import Journal
from tty33.journal.restored import restore
from tty33.journal.stored import Stored
from tty33.journal.undo import redo, undo


class Finding(NamedTuple):
    """Of one input: how it differs, if it does. One that cannot be repeated is `trusted`."""

    source: Input
    fault: str = ""
    trusted: bool = False


def verify(journal: Journal, storage: int) -> Iterator[Finding]:
    verifier = _Verifier(journal, storage)
    for each in every_input(journal):
        try:
            with deep_stack():
                yield verifier.check(each)
        except Exception as problem:
            yield Finding(each, f"it cannot be read: {explained(problem).message}")


class _Verifier:
    interactive = True

    def __init__(self, journal: Journal, storage: int) -> None:
        self._journal = journal
        self._machine = Machine(MODES["reduce67"], self, storage=storage)
        self._load = lru_cache(maxsize=8)(lambda id: Stored(journal, id).load())
        self._records: list[Record] = []
        self._number = 0
        effects = journal.effects(sys.maxsize)
        self._purged = max([id for id, effect in effects if effect == "purge"], default=0)

    def check(self, source: Input) -> Finding:
        changes = self._journal.changes(source.id)
        printed = [r for r in every_record(self._journal, source) if r.kind != "echo"]
        met_the_disk = any(record.text.startswith("CANNOT WRITE") for record in printed)
        is_whole = source.id > self._purged and not met_the_disk and not _ran_out_of_time(printed)
        if source.number and source.state == "done" and is_whole:
            fault = self._run(source, printed, changes)
            if not _ran_out_of_time(self._records):
                return Finding(source, fault)
        restore(self._machine.workspace, changes, self._load)
        if source.effect in ("undo", "redo") and is_whole:
            wanted = (undo if source.effect == "undo" else redo)(self._journal, source.id).changes
            return Finding(
                source, "" if set(wanted) == set(changes) else "it restores something else"
            )
        return Finding(
            source,
            trusted=bool(changes) or _ran_out_of_time(printed) or any(r.value for r in printed),
        )

    def _run(self, source: Input, printed: list[Printed], changes: list[Change]) -> str:
        machine, self._records, self._number = self._machine, [], source.number or 0
        machine.mode, machine.files = (
            MODES[source.mode],
            RecordedFiles(self._journal.files(source.id)),
        )
        machine.run(source.statement)
        made = machine.workspace.take_changes()
        for was, now in zip_longest(*[_telling(records) for records in (printed, self._records)]):
            if was is None or now is None or was.kind != now.kind or was.name != now.name:
                return f"it printed {_described(was)}, and now prints {_described(now)}"
            if fault := self._unlike(was.value, now.value):
                return f"the value of {was.name or 'its result'} differs {fault}"
        recorded = {(change.table, change.key): change for change in changes}
        for table, key in sorted({*made, *recorded}):
            if table != OPEN_FILES and self._is_unlike(
                recorded.get((table, key)), made.get((table, key))
            ):
                return f"it leaves {key} otherwise than the recording says"
        return ""

    def _is_unlike(self, was: Change | None, now: Entry | None) -> bool:
        if was is None or was.text is None or now is None:
            return now is not None or (was is not None and was.text is not None)
        return was.text != now.text or bool(self._unlike(was.value, now.value))

    def _unlike(self, was: int | None, now: Value | None) -> str:
        if was is None or now is None:
            return "" if was is None and now is None else "in kind"
        return difference(plain(self._load(was)), plain(now), [], Style())

    def emit(self, record: Record) -> None:
        self._records.append(record)

    def result(self, number: int) -> Value | None:
        id = self._journal.result(number) if number < self._number else None
        return None if id is None else self._load(id)

    def input(self, number: int) -> str | None:
        found = self._journal.numbered(number) if number < self._number else None
        return found.statement.text if found else None

    def reached(self, statement: Statement) -> None: ...

    def progress(self, text: str) -> None: ...


def _ran_out_of_time(records: list[Printed] | list[Record]) -> bool:
    """Whether a call passed its time limit, as on another machine it may not."""
    return any(record.kind == "warning" and OUT_OF_TIME in record.text for record in records)


def _telling(records: list[Printed] | list[Record]) -> list[Any]:
    """Values and errors. The wording of messages may change between releases, as may times."""
    return [record for record in records if record.kind in ("value", "error")]


def _described(record: Printed | Record | None) -> str:
    if record is None:
        return "nothing more"
    return f"the error {record.text}" if record.kind == "error" else record.name or "a value"
