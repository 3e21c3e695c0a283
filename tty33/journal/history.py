"""What a job's history is made of. Each part is plain data, so it can be sent and stored."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias

from engine.errors import AlgebraError
from engine.machine.decks import Deck, Statement
from engine.machine.modes import MODES

Json: TypeAlias = dict[str, Any]
State: TypeAlias = Literal["queued", "running", "done", "stopped"]
Effect: TypeAlias = Literal["", "change", "undo", "redo", "purge"]

PANE = "pane"  # the kind of a record that tells what the pager or the editor showed
_BATCH = 200


class Input(NamedTuple):
    """A statement, or a monitor command, which has no number. `id` counts both, from 1."""

    id: int
    number: int | None
    time: float
    mode: str
    text: str
    state: State = "queued"
    seconds: float = 0.0
    effect: Effect = ""
    records: int = 0

    @property
    def is_pending(self) -> bool:
        return self.state in ("queued", "running")

    @property
    def statement(self) -> Statement:
        """The text less the comments before it."""
        return Deck(self.text).take(MODES[self.mode].next_statement) or Statement(self.text)

    @property
    def prompt(self) -> str:
        return "" if self.number is None else f"{self.number}* "


class Printed(NamedTuple):
    """A record whose value is stored under a number. An "echo" is a statement of a file."""

    kind: str
    text: str = ""
    name: str | None = None
    value: int | None = None
    place: list[Any] | None = None
    joined: bool = False  # to the line of the record before it
    plot: Json | None = None  # of which the text is a picture


class Change(NamedTuple):
    """An entry of the workspace as an input left it. One that was removed has no text."""

    table: str
    key: str
    text: str | None = None
    value: int | None = None
    rank: int = 0


class Deposit(NamedTuple):
    """A value on its way into a journal: its description, and chunks of its terms by index."""

    id: int
    description: Json
    chunks: list[tuple[int, str]]


class Report(NamedTuple):
    """What an input has done since the last report."""

    deposits: list[Deposit]
    records: list[Printed]
    changes: list[Change]
    files: dict[str, str]  # what it found in files: see `journal.files`

    @classmethod
    def of(cls, *records: Printed, changes: list[Change] | None = None) -> Report:
        return cls([], list(records), changes or [], {})

    @classmethod
    def from_json(cls, data: list[Any]) -> Report:
        deposits, records, changes, files = data
        return cls(
            [Deposit(*d) for d in deposits],
            [Printed(*r) for r in records],
            [Change(*c) for c in changes],
            files,
        )


class Status(NamedTuple):
    job: int
    mode: str
    state: str = "stopped"  # or "idle", "busy", "ended" or "unreadable"
    pid: int | None = None
    inputs: int = 0  # the last id
    numbered: int = 0  # the last number
    used: float = 0.0  # when the last input came
    queued: int = 0
    started: float | None = None  # when the running input began
    progress: str = ""
    cpu: float = 0.0
    core: int = 0
    memory: int = 0  # the ceiling on core
    terminals: int = 0
    sealed: bool = False  # whether statements are kept from the user's files
    trouble: str = ""  # why the journal is not being written


class NotSavedError(AlgebraError):
    def __init__(self) -> None:
        super().__init__("STILL SAVING", "these terms are on their way to the journal")


class History(Protocol):
    """A journal, or a link to the job that holds one."""

    def inputs(self, first: int, last: int) -> list[Input]: ...

    def numbered(self, number: int) -> Input | None: ...

    def records(self, id: int, start: int, stop: int) -> list[Printed]: ...

    def changes(self, id: int) -> list[Change]: ...

    def files(self, id: int) -> dict[str, str]: ...

    def workspace(self, through: int | None = None) -> list[Change]:
        """Every entry, as it was after some input or as it is now."""

    def result(self, number: int) -> int | None:
        """The value that WS(number) stands for."""

    def description(self, value: int) -> Json: ...

    def chunk(self, value: int, index: int) -> str | None:
        """Some terms of a value, or None if they are still being saved."""


def every_input(history: History, first: int = 1) -> Iterator[Input]:
    while batch := history.inputs(first, first + _BATCH - 1):
        yield from batch
        first += len(batch)


def every_record(history: History, of: Input, start: int = 0) -> Iterator[Printed]:
    for first in range(start, of.records, _BATCH):
        yield from history.records(of.id, first, min(first + _BATCH, of.records))


def complaint(error: AlgebraError) -> Printed:
    return Printed("error", str(error))


def bundled_in(description: Json) -> range:
    """The numbers of the values in a bundle. Any other description has none."""
    first = description.get("first", 0)
    return range(first, first + len(description.get("bundle", ())))
