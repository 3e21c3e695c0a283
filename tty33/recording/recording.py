"""Recordings: a history in one file of JSON lines, which docs/formats.md describes.

A saved workspace is a recording of one input, which makes every entry at once.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TextIO

from engine.errors import AlgebraError
from engine.machine.decks import encoding_of
from engine.machine.files import file_error
from engine.machine.modes import MODES
from tty33.journal.cells import json_text
from tty33.journal.history import (
    Change,
    Deposit,
    History,
    Input,
    Json,
    Printed,
    Report,
    every_input,
    every_record,
)
from tty33.journal.journal import Journal
from tty33.journal.stored import parcels
from tty33.recording.validation import check_input, checked_ids, require

FORMAT, VERSION = "tty33 recording", 2
_LONGEST_HEADING = 1 << 16
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_GUESSED = "THE RECORDING IS NOT IN UTF-8: it is read as Windows-1252, so letters may be wrong"


class Recording(NamedTuple):
    """`fault` says why the file could be read no further."""

    title: str
    mode: str
    fault: str = ""
    warning: str = ""
    version: int = VERSION


def episodes(history: History) -> Iterator[tuple[Input, Report]]:
    """Each input that has ended, with all that it did. The values stay in the history."""
    for each in every_input(history):
        if not each.is_pending:
            records, changes = list(every_record(history, each)), history.changes(each.id)
            yield each, Report([], records, changes, history.files(each.id))


def values_of(report: Report) -> list[int]:
    ids = [record.value for record in report.records] + [change.value for change in report.changes]
    return sorted({id for id in ids if id is not None})


def lines(
    heading: Recording, history: History, told: Iterable[tuple[Input, Report]]
) -> Iterator[str]:
    """Each value comes before the first input that mentions it."""
    yield _line(format=FORMAT, version=VERSION, title=heading.title, mode=heading.mode)
    written: set[int] = set()
    for source, report in told:
        for ids, description, chunks in parcels(history, values_of(report), written):
            yield _line(value=ids[-1], description=description)
            yield from (_line(terms=terms) for _, terms in chunks)
        fields = {k: v for k, v in source._asdict().items() if k not in ("id", "records")}
        records, changes = _objects(report.records), _objects(report.changes)
        yield _line(input=fields, records=records, changes=changes, files=report.files)
    yield _line(end=True)


def _objects(rows: Iterable[Printed | Change]) -> list[Json]:
    return [
        {key: x for key, x in row._asdict().items() if x is not None and x is not False}
        for row in rows
    ]


def _line(**fields: object) -> str:
    """The bytes of a path that are not UTF-8 become question marks."""
    if "\\udc" in (text := json_text(fields)):
        return json_text(
            json.loads(json.dumps(fields, ensure_ascii=False).encode(errors="replace"))
        )
    return text


def read(path: str, into: Journal) -> Recording:
    """Put as much of a file as is sound into an empty journal. Nothing in it is run."""
    try:
        with _opened(path) as file:
            reader = _Reader(into)
            heading = _heading(path, reader.decoded(file.readline(_LONGEST_HEADING)))
            return heading._replace(fault=reader.read(file), warning=reader.warning)
    except (OSError, ValueError) as problem:
        raise file_error("CANNOT READ", path, problem) from None


def heading_of(path: str) -> Recording:
    with _opened(path) as file:
        return _heading(path, file.readline(_LONGEST_HEADING))


def is_recording(path: Path) -> bool:
    with suppress(AlgebraError, OSError, ValueError):
        return path.is_file() and bool(heading_of(str(path)))
    return False


def _opened(path: str) -> TextIO:
    """Bytes that are not UTF-8 are kept, to be read in another way."""
    with open(path, "rb") as file:
        encoding = encoding_of(file.read(40))
    errors = "surrogateescape" if encoding.startswith("utf-8") else "replace"
    return open(path, encoding=encoding, errors=errors)


def _heading(path: str, line: str) -> Recording:
    try:
        heading = json.loads(line)
        ours, version = heading["format"] == FORMAT, int(heading["version"])
    except (ValueError, TypeError, KeyError, RecursionError, OverflowError):
        ours = False
    if not ours:
        raise AlgebraError(f"CANNOT READ {path}", "it is not a tty33 recording or workspace")
    if version > VERSION or str(heading.get("mode")) not in MODES:
        raise AlgebraError(f"CANNOT READ {path}", "it is from a newer version of tty33")
    return Recording(str(heading.get("title", "")), heading["mode"], version=version)


class _Reader:
    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._deposits: list[Deposit] = []
        self._values: set[int] = set()
        self._id = self._number = 0
        self.warning = ""

    def decoded(self, line: str) -> str:
        """An editor may have saved the file again in a code page, as with a deck."""
        if line.isascii() or not _NOT_UTF8.search(line):
            return line
        self.warning = _GUESSED
        return line.encode(errors="surrogateescape").decode("cp1252", "replace")

    def read(self, file: Iterable[str]) -> str:
        for number, line in enumerate(file, 2):
            try:
                if line.strip("\x1a \t\n") and self._take(json.loads(self.decoded(line))):
                    return ""
            except Exception:  # a stranger's file can be wrong in any way at all
                return f"line {number} is damaged" if line.endswith("\n") else "it is cut short"
        return "it is cut short"

    def _take(self, line: Json) -> bool:
        """Take in one line, and say whether it is the last."""
        if "value" in line:
            self._deposits.append(deposit := Deposit(line["value"], line["description"], []))
            ids = checked_ids(deposit)
            require(self._values.isdisjoint(ids))
            self._values.update(ids)
        elif "terms" in line:
            chunks = self._deposits[-1].chunks
            chunks.append((len(chunks), line["terms"]))
        elif "input" in line:
            self._take_input(line)
        return "end" in line

    def _take_input(self, line: Json) -> None:
        source = Input(self._id + 1, **line["input"], records=0)
        records = [Printed(**record) for record in line["records"]]
        changes = [Change(**change) for change in line["changes"]]
        report = Report(self._deposits, records, changes, line["files"])
        check_input(source, report)
        require(source.number is None or source.number > self._number)
        require(self._values.issuperset(values_of(report)))
        self._journal.add([source])
        self._journal.update(source, report)
        self._id, self._number, self._deposits = source.id, source.number or self._number, []
