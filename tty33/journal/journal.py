"""The journal: every input, what it printed, and what it changed. docs/formats.md has its tables.

Changes are only ever added. The workspace after any input is the last change to each entry up to
that input, which is all that undo, recovery and playback need.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from json.encoder import encode_basestring_ascii as quoted
from pathlib import Path
from typing import Any

from engine.machine.machine import LAST_RESULT, STATE, is_incidental
from tty33.journal.cells import as_cell, from_cell, json_text, packed
from tty33.journal.database import Database, Write
from tty33.journal.history import Change, Input, Json, Printed, Report
from tty33.journal.values import ValueTables

_INPUT = "SELECT id, number, time, mode, text, state, seconds, effect, records FROM inputs"


class Journal(ValueTables):
    def __init__(self, path: Path | None = None, writing: bool = True) -> None:
        super().__init__(Database(path, writing))

    def close(self) -> None:
        self.database.close()

    def inputs(self, first: int, last: int) -> list[Input]:
        return self._inputs("id BETWEEN ? AND ?", first, last)

    def numbered(self, number: int) -> Input | None:
        return next(iter(self._inputs("number = ?", min(number, sys.maxsize))), None)

    def pending(self) -> list[Input]:
        return self._inputs("state IN ('queued', 'running')")

    def with_token(self, token: str) -> Input | None:
        return next(iter(self._inputs("token = ?", token)), None)

    def _inputs(self, condition: str, *args: object) -> list[Input]:
        return [Input(*row) for row in self._rows(f"{_INPUT} WHERE {condition} ORDER BY id", *args)]

    def last(self) -> tuple[int, int, float]:
        """The last id and number given, and the time of the last input."""
        [(number,)] = self._rows("SELECT max(number) FROM inputs")
        [(id, time)] = self._rows("SELECT max(id), time FROM inputs")
        return id or 0, number or 0, time or 0.0

    def effects(self, before: int) -> list[tuple[int, str]]:
        query = "SELECT id, effect FROM inputs WHERE effect != '' AND id < ? ORDER BY id"
        return self._rows(query, before)

    def records(self, id: int, start: int, stop: int) -> list[Printed]:
        query = "SELECT json, crc FROM records WHERE input = ? AND place >= ? AND place < ?"
        rows = self._rows(query + " ORDER BY place", id, start, stop)
        return [Printed(*self._opened(*row)) for row in rows]

    def last_printed(self, name: str) -> tuple[str | None, int | None] | None:
        """The name as it was printed, and the value, of the last record with a name."""
        start = json_text(["value", "", name]).removesuffix("]") + ","
        query = "SELECT json, crc FROM records WHERE upper(substr(json, 1, ?)) = upper(?)"
        rows = self._rows(query + " ORDER BY input DESC, place DESC LIMIT 1", len(start), start)
        return next((Printed(*self._opened(*row))[2:4] for row in rows), None)

    def changes(self, id: int) -> list[Change]:
        return self._changes("SELECT json, crc FROM changes WHERE input = ? ORDER BY rowid", id)

    def workspace(self, through: int | None = None) -> list[Change]:
        query = "SELECT json, crc, max(input) FROM changes WHERE input <= ? GROUP BY tab, key"
        latest = self._changes(query, sys.maxsize if through is None else through)
        return sorted([c for c in latest if c.text is not None], key=lambda change: change.rank)

    def before(self, id: int, table: str, key: str) -> Change:
        """An entry as an input found it."""
        query = "SELECT json, crc FROM changes WHERE tab = ? AND key = ? AND input < ?"
        found = self._changes(query + " ORDER BY input DESC LIMIT 1", table, as_cell(key), id)
        return found[0] if found else Change(table, key)

    def _changes(self, query: str, *args: object) -> list[Change]:
        return [Change(*self._opened(*row[:2])) for row in self._rows(query, *args)]

    def result(self, number: int) -> int | None:
        source = self.numbered(number)
        query = "SELECT json, crc FROM changes WHERE tab = ? AND key = ? AND input = ?"
        found = self._changes(query, STATE, LAST_RESULT, source.id) if source else []
        return found[0].value if found else None

    def origin(self, value: int) -> int | None:
        """The number of the first input whose result is a value."""
        query = (
            "SELECT min(number) FROM changes INDEXED BY results JOIN inputs ON id = input"
            f" WHERE value = ? AND tab = '{STATE}' AND key = '{LAST_RESULT}'"
        )
        number: int | None = self._rows(query, value)[0][0]
        return number

    def files(self, id: int) -> dict[str, str]:
        rows = self._rows("SELECT path, text FROM files WHERE input = ?", id)
        return {from_cell(key): from_cell(text) for key, text in rows}

    def note(self, key: str) -> Any:
        """Something kept beside the history: the mode, a limit, or a draft."""
        rows = self._rows("SELECT json FROM notes WHERE key = ?", as_cell(key))
        return json.loads(rows[0][0]) if rows else None

    def _opened(self, cell: object, crc: int) -> Any:
        return json.loads(self.database.opened(cell, crc))

    def keep(self, notes: Json) -> None:
        self.database.write([_notes(notes)])

    def add(self, inputs: Sequence[Input], token: str = "", folder: str | None = None) -> None:
        """`token` marks the first input, so that one sent twice is known again."""
        rows = [(*each, token if token and not n else None) for n, each in enumerate(inputs)]
        folders = {} if folder is None else {f"folder {each.id}": folder for each in inputs}
        insert = "INSERT INTO inputs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
        self.database.write([(insert, rows), _notes(folders)])

    def folder(self, id: int) -> str:
        """That of the terminal which sent an input. Version 1 kept only the latest."""
        return str(self.note(f"folder {id}") or self.note("folder") or "")

    def update(self, of: Input, *reports: Report) -> Input:
        """Store an input's new state together with what it has done, and return it."""
        records = [record for report in reports for record in report.records]
        changes = [change for report in reports for change in report.changes]
        defines = any(not is_incidental(change.table, change.key) for change in changes)
        printed = [(of.id, n, *_packed(record)) for n, record in enumerate(records, of.records)]
        changed = [(c.table, as_cell(c.key), of.id, c.value, *packed(_text_of(c))) for c in changes]
        deposits = [deposit for report in reports for deposit in report.deposits]
        effect = of.effect or ("change" if defines else "")
        of = of._replace(records=of.records + len(records), effect=effect)
        progress = "UPDATE inputs SET state = ?, seconds = ?, effect = ?, records = ? WHERE id = ?"
        self.database.write(
            [
                *self._depositing(of.id, deposits),
                ("INSERT INTO records VALUES (?, ?, ?, ?)", printed),
                ("REPLACE INTO changes VALUES (?, ?, ?, ?, ?, ?)", changed),
                *[_files(of.id, report.files) for report in reports if report.files],
                (progress, [(of.state, of.seconds, of.effect, of.records, of.id)]),
            ]
        )
        return of

    def keep_file(self, id: int, key: str, text: str) -> None:
        self.database.write([_files(id, {key: text})])

    def forget(self, values: set[int], records: Sequence[tuple[int, int, Printed]]) -> None:
        """Drop some values, and put other records for those that had them, by input and place.

        Each change that set an entry to one of them now removes that entry.
        """
        query = "SELECT rowid, value, json, crc FROM changes WHERE value IS NOT NULL"
        removals = [
            (*_packed(Change(*self._opened(*stored)[:2])), row)
            for row, value, *stored in self._rows(query)
            if value in values
        ]
        notices = [(id, place, *_packed(record)) for id, place, record in records]
        self.database.write(
            [
                ("UPDATE changes SET value = NULL, json = ?, crc = ? WHERE rowid = ?", removals),
                ("REPLACE INTO records VALUES (?, ?, ?, ?)", notices),
                *_abandoning([(value,) for value in sorted(values)]),
            ]
        )

    def take_back(self, first: int) -> None:
        """Forget the work of the inputs from one on, and queue them to do it again."""
        again = (
            "SELECT id FROM inputs WHERE id >= ?1 AND state != 'queued' AND (effect != ''"
            " OR (number IS NOT NULL AND state != 'stopped')"
            " OR id IN (SELECT input FROM descriptions WHERE missing > 0))"
        )
        ids = self._rows(again, first)
        unsaved = self._rows("SELECT value FROM descriptions WHERE missing > 0")
        reset = "UPDATE inputs SET state = 'queued', effect = '', records = 0 WHERE id = ?"
        self.database.write(
            [
                ("DELETE FROM records WHERE input = ?", ids),
                ("DELETE FROM changes WHERE input = ?", ids),
                *_abandoning(unsaved),
                (reset, ids),
            ]
        )


def _packed(data: object) -> tuple[str | bytes, int]:
    return packed(json_text(data))


def _text_of(change: Change) -> str:
    """Its JSON, five times as fast as by the encoder, since a statement may make very many."""
    table, key, text, value, rank = change
    given = "null" if text is None else quoted(text)
    return f"[{quoted(table)},{quoted(key)},{given},{value or 'null'},{rank}]"


def _files(id: int, notes: dict[str, str]) -> Write:
    rows = [(id, as_cell(key), as_cell(text)) for key, text in notes.items()]
    return "REPLACE INTO files VALUES (?, ?, ?)", rows


def _notes(notes: Json) -> Write:
    return "REPLACE INTO notes VALUES (?, ?)", [
        (as_cell(k), json.dumps(x)) for k, x in notes.items()
    ]


def _abandoning(values: list[tuple[int]]) -> list[Write]:
    return [
        ("DELETE FROM chunks WHERE value = ?", values),
        ("UPDATE descriptions SET missing = -1 WHERE value = ?", values),
    ]
