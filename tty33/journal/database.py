"""The SQLite file under a journal. When it cannot be written, a copy in memory takes over."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, TypeAlias

from engine.errors import AlgebraError
from engine.machine.files import file_error
from tty33.journal.cells import unpacked
from tty33.journal.migration import declare_own_functions

VERSION = 2
LONGEST_TEXT = 10**9  # bytes, as SQLite is usually built
_APPLICATION = int.from_bytes(b"ty33")
_RESULTS = "CREATE INDEX results ON changes (value) WHERE tab = 'state' AND key = 'WS'"
_SCHEMA = f"""
BEGIN;
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {VERSION};
CREATE TABLE notes (key TEXT PRIMARY KEY, json TEXT);
CREATE TABLE inputs (
    id INTEGER PRIMARY KEY, number INTEGER UNIQUE, time REAL, mode TEXT, text TEXT, state TEXT,
    seconds REAL, effect TEXT, records INTEGER, token TEXT UNIQUE);
CREATE TABLE records (
    input INTEGER, place INTEGER, json TEXT, crc INTEGER, PRIMARY KEY (input, place));
CREATE TABLE changes (
    tab TEXT, key TEXT, input INTEGER, value INTEGER, json TEXT, crc INTEGER,
    PRIMARY KEY (tab, key, input));
CREATE INDEX changes_by_input ON changes (input);
{_RESULTS};
CREATE TABLE files (input INTEGER, path TEXT, text TEXT, PRIMARY KEY (input, path));
CREATE TABLE descriptions (
    value INTEGER PRIMARY KEY, input INTEGER, missing INTEGER, json TEXT, crc INTEGER);
CREATE INDEX unsaved ON descriptions (input) WHERE missing > 0;
CREATE TABLE chunks (
    value INTEGER, place INTEGER, terms TEXT, crc INTEGER, PRIMARY KEY (value, place));
COMMIT;
"""
# What brings a journal of each version up to date. Every row of version 1 is one of version 2.
_UPGRADES = {
    0: _SCHEMA,
    1: f"BEGIN; DROP INDEX changes_by_value; {_RESULTS}; PRAGMA user_version = 2; COMMIT;",
}

Write: TypeAlias = tuple[str, Sequence[Sequence[Any]]]  # a statement, and each row to run it on


def too_long() -> AlgebraError:
    cause = f"a job keeps what it reads, and no text may have {LONGEST_TEXT:,} bytes"
    return AlgebraError("TOO LONG FOR THE JOURNAL", f"{cause}; tty33 run keeps none")


def _damaged(path: Path | None, cause: str) -> AlgebraError:
    return AlgebraError("JOURNAL DAMAGED", f"{path}: {cause}. It has been left as it is")


class Database:
    """`trouble` says why the file is not being written. Without a path there is no file."""

    def __init__(self, path: Path | None, writing: bool = True) -> None:
        self.path = path
        self.trouble = ""
        self._file: sqlite3.Connection | None = None
        if path and not writing:
            self._live = _for_reading(path)
        elif path:
            check(path)
            self._open(path)
        else:
            self._live = _in_memory(None)

    def _open(self, path: Path) -> None:
        try:
            self._live = self._file = _for_writing(path)
        except sqlite3.Error as problem:
            self.trouble = str(problem)
            self._copy(_for_reading(path) if _has_content(path) else None)

    def _copy(self, source: sqlite3.Connection | None) -> None:
        try:
            self._live = _in_memory(source)
        except sqlite3.Error as problem:
            raise AlgebraError(f"CANNOT READ {self.path}", str(problem)) from None

    def rows(self, query: str, *args: object) -> list[Any]:
        try:
            return self._live.execute(query, args).fetchall()
        except sqlite3.OperationalError as problem:  # the disk's fault, or a lock's
            raise AlgebraError(f"CANNOT READ {self.path}", str(problem)) from None
        except sqlite3.DatabaseError as problem:
            raise self.damaged(str(problem)) from None

    def opened(self, cell: object, crc: int) -> str:
        if (text := unpacked(cell, crc)) is None:
            raise self.damaged("a checksum is wrong")
        return text

    def damaged(self, cause: str) -> AlgebraError:
        return _damaged(self.path, cause)

    def write(self, writes: Sequence[Write]) -> None:
        """Make all of some changes, or none."""
        try:
            _commit(self._live, writes)
        except sqlite3.OperationalError as problem:
            if self._live is not self._file:
                raise
            self.trouble = str(problem)
            self._copy(self._file)
            _commit(self._live, writes)

    def settle(self) -> None:
        """Force what has been written onto the disk, or try the disk again if it has failed."""
        if self.path is None:
            return
        if not self.trouble and not self.path.exists():
            self.trouble = "its file has been removed"
            self._copy(self._file)
            self._file = None
        with suppress(sqlite3.Error, OSError):
            self._file = self._file or _for_writing(self.path)
            if self.trouble:
                self._live.backup(self._file)
                self._live, self.trouble = self._file, ""
            self._file.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    @property
    def size(self) -> int:
        return int(self.rows("PRAGMA page_count")[0][0] * self.rows("PRAGMA page_size")[0][0])

    def shrink(self) -> None:
        """Give free pages back to the disk. If there is no room to do it, they are used again."""
        with suppress(sqlite3.OperationalError):
            self._live.execute("VACUUM")

    def migrate(self) -> None:
        """For one that has been filled from a file of version 1."""
        declare_own_functions(self._live)

    def close(self) -> None:
        self._live.close()


def _commit(connection: sqlite3.Connection, writes: Iterable[Write]) -> None:
    try:
        with connection:
            for statement, rows in writes:
                connection.executemany(statement, rows)
    except (sqlite3.DataError, OverflowError):
        raise too_long() from None


def _in_memory(source: sqlite3.Connection | None) -> sqlite3.Connection:
    connection = sqlite3.connect(":memory:")
    if source:
        source.backup(connection)
    _upgrade(connection)
    return connection


def _upgrade(connection: sqlite3.Connection) -> None:
    while script := _UPGRADES.get(connection.execute("PRAGMA user_version").fetchone()[0]):
        if script is _UPGRADES[1]:
            declare_own_functions(connection)
        connection.executescript(script)


def _for_writing(path: Path) -> sqlite3.Connection:
    """Locking for good spares the shared-memory file, which a full disk would refuse."""
    connection = sqlite3.connect(path)
    try:
        connection.execute("PRAGMA locking_mode = EXCLUSIVE")
        connection.execute("PRAGMA fullfsync = ON")  # without which macOS only asks the drive
        _upgrade(connection)
        connection.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL")
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def _for_reading(path: Path) -> sqlite3.Connection:
    """A connection that changes nothing, and makes no files unless a job died while writing."""
    _check_header(path)
    has_log = _has_content(path.with_name(path.name + "-wal"))
    # Reading a log takes a file for its index, unless one has the database to oneself.
    is_alone = has_log and not os.access(path.parent, os.W_OK)
    flags = "mode=ro&vfs=unix-none" if is_alone else "mode=ro" if has_log else "immutable=1"
    try:
        connection = sqlite3.connect(f"{path.absolute().as_uri()}?{flags}", uri=True, timeout=0.2)
        connection.execute(f"PRAGMA locking_mode = {'EXCLUSIVE' if is_alone else 'NORMAL'}")
        return connection
    except sqlite3.Error as problem:
        raise AlgebraError(f"CANNOT READ {path}", str(problem)) from None


def _has_content(path: Path) -> bool:
    return path.exists() and path.stat().st_size > 0


def _check_header(path: Path) -> None:
    try:
        with path.open("rb") as file:
            header = file.read(100)
    except OSError as problem:
        raise file_error("CANNOT READ", str(path), problem) from None
    if not header.startswith(b"SQLite format 3\0") or int.from_bytes(header[68:72]) != _APPLICATION:
        raise _damaged(path, "it is not a tty33 journal")
    if (version := int.from_bytes(header[60:64])) > VERSION:
        cause = f"{path} has format {version}, and this tty33 reads up to {VERSION}"
        raise AlgebraError("JOURNAL FROM A NEWER VERSION", f"{cause}. It has been left as it is")


def check(path: Path) -> None:
    """Refuse a file that is damaged or from a later release, before anything is written to it."""
    if not _has_content(path):
        return
    try:
        with closing(_for_reading(path)) as connection:
            [verdict] = connection.execute("PRAGMA quick_check(1)").fetchone()
    except sqlite3.OperationalError:
        return  # the disk's fault, not the file's
    except sqlite3.DatabaseError as problem:
        verdict = str(problem)
    if verdict != "ok":
        raise _damaged(path, verdict.splitlines()[-1].lower())
