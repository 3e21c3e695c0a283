"""The journal: every input, what it printed, and what it changed. docs/formats.md has its tables.

Changes are only ever added. The workspace after any input is the last change to each entry up to
that input, which is all that undo, recovery and playback need.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from zlib import crc32

from engine.machine.machine import LAST_RESULT, STATE, is_incidental
from tty33.journal.database import DamagedError, Database, Write
from tty33.journal.history import Change, Deposit, Input, Json, Printed, Report
from tty33.journal.stored import chunk_count

_INPUT = "SELECT id, number, time, mode, text, state, seconds, effect, records FROM inputs"


class Journal:
    def __init__(self, path: Path | None = None, writing: bool = True) -> None:
        self.database = Database(path, writing)
        self._rows = self.database.rows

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
        start = _sealed(["value", "", name])[0].removesuffix("]") + ","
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
        found = self._changes(query + " ORDER BY input DESC LIMIT 1", table, key, id)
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
            "SELECT min(number) FROM changes INDEXED BY changes_by_value JOIN inputs ON id = input"
            " WHERE value = ? AND tab = ? AND key = ?"
        )
        number: int | None = self._rows(query, value, STATE, LAST_RESULT)[0][0]
        return number

    def files(self, id: int) -> dict[str, str]:
        return dict(self._rows("SELECT path, text FROM files WHERE input = ?", id))

    def description(self, value: int) -> Json:
        rows = self._rows("SELECT json, crc FROM descriptions WHERE value = ?", value)
        if not rows:
            raise DamagedError(self.database.path, f"value {value} is missing")
        description: Json = self._opened(*rows[0])
        return description

    def chunk(self, value: int, index: int) -> str | None:
        query = "SELECT terms, crc FROM chunks WHERE value = ? AND place = ?"
        if rows := self._rows(query, value, index):
            return self._checked(*rows[0])
        if not self.is_unsaved(value):
            raise DamagedError(self.database.path, f"part of value {value} is missing")
        return None

    def is_unsaved(self, value: int) -> bool:
        return bool(self._rows("SELECT 1 FROM descriptions WHERE value = ? AND missing > 0", value))

    def next_value(self) -> int:
        """No number is used twice, even that of a value whose input had to be run again."""
        return int(self._rows("SELECT max(value) FROM descriptions")[0][0] or 0) + 1

    def first_unsaved(self) -> int | None:
        """The first input with a value that is not whole."""
        id: int | None = self._rows("SELECT min(input) FROM descriptions WHERE missing > 0")[0][0]
        return id

    def note(self, key: str) -> Any:
        """Something kept beside the history: the mode, a limit, or a draft."""
        rows = self._rows("SELECT json FROM notes WHERE key = ?", key)
        return json.loads(rows[0][0]) if rows else None

    def _opened(self, text: str, crc: int) -> Any:
        return json.loads(self._checked(text, crc))

    def _checked(self, text: str, crc: int) -> str:
        """SQLite checks its own structure, but would not notice a changed digit."""
        if not isinstance(text, str) or crc32(text.encode()) != crc:
            raise DamagedError(self.database.path, "a checksum is wrong")
        return text

    def keep(self, notes: Json) -> None:
        rows = [(key, json.dumps(note)) for key, note in notes.items()]
        self.database.write([("REPLACE INTO notes VALUES (?, ?)", rows)])

    def add(self, inputs: Sequence[Input], token: str = "") -> None:
        """`token` marks the first input, so that one sent twice is known again."""
        rows = [(*each, token if token and not n else None) for n, each in enumerate(inputs)]
        insert = "INSERT INTO inputs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
        self.database.write([(insert, rows)])

    def update(self, of: Input, *reports: Report) -> Input:
        """Store an input's new state together with what it has done, and return it."""
        records = [record for report in reports for record in report.records]
        changes = [change for report in reports for change in report.changes]
        defines = any(not is_incidental(change.table, change.key) for change in changes)
        printed = [(of.id, n, *_sealed(record)) for n, record in enumerate(records, of.records)]
        changed = [(c.table, c.key, of.id, c.value, *_sealed(c)) for c in changes]
        read = [(of.id, *file) for report in reports for file in report.files.items()]
        effect = of.effect or ("change" if defines else "")
        of = of._replace(records=of.records + len(records), effect=effect)
        progress = "UPDATE inputs SET state = ?, seconds = ?, effect = ?, records = ? WHERE id = ?"
        self.database.write(
            [
                *_deposits(of.id, [deposit for report in reports for deposit in report.deposits]),
                ("INSERT INTO records VALUES (?, ?, ?, ?)", printed),
                ("REPLACE INTO changes VALUES (?, ?, ?, ?, ?, ?)", changed),
                ("REPLACE INTO files VALUES (?, ?, ?)", read),
                (progress, [(of.state, of.seconds, of.effect, of.records, of.id)]),
            ]
        )
        return of

    def deposit(self, id: int, deposit: Deposit) -> None:
        self.database.write(_deposits(id, [deposit]))

    def add_chunks(self, value: int, chunks: Sequence[tuple[int, str]]) -> None:
        fewer = "UPDATE descriptions SET missing = missing - ? WHERE value = ? AND missing > 0"
        self.database.write([_chunks(value, chunks), (fewer, [(len(chunks), value)])])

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
                ("DELETE FROM chunks WHERE value = ?", unsaved),
                ("UPDATE descriptions SET missing = -1 WHERE value = ?", unsaved),
                (reset, ids),
            ]
        )


def _sealed(data: object) -> tuple[str, int]:
    text = json.dumps(data, separators=(",", ":"))
    return text, crc32(text.encode())


def _deposits(id: int, deposits: Sequence[Deposit]) -> list[Write]:
    described = [
        (d.id, id, chunk_count(d.description) - len(d.chunks), *_sealed(d.description))
        for d in deposits
    ]
    insert = "INSERT INTO descriptions VALUES (?, ?, ?, ?, ?)"
    return [(insert, described), *[_chunks(d.id, d.chunks) for d in deposits]]


def _chunks(value: int, chunks: Sequence[tuple[int, str]]) -> Write:
    rows = [(value, index, terms, crc32(terms.encode())) for index, terms in chunks]
    return "REPLACE INTO chunks VALUES (?, ?, ?, ?)", rows
