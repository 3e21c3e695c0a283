"""Running decks in this process, with a history in memory and no journal."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.machine.decks import Deck, Statement
from engine.machine.machine import LAST_RESULT, STATE, Machine, is_incidental
from engine.machine.modes import Mode, mode_named
from engine.machine.stack import deep_stack
from engine.machine.workspace import Address, Entry
from engine.printing.paper import linear
from engine.printing.records import Record
from tty33.batch.record import Record as PublicRecord

_Entries: TypeAlias = dict[Address, Entry | None]


def public_record(number: int, record: Record) -> PublicRecord:
    text = record.text if record.value is None else linear(record.value, record.style)
    return PublicRecord(number, record.kind, record.name, text)


class Runner:
    """`sink` is given each record, with the number of its input."""

    interactive = False

    def __init__(self, mode: Mode, sink: Callable[[int, Record], None], storage: int) -> None:
        self.machine = Machine(mode, self, storage=storage)
        self._sink = sink
        self._number = 0
        self._inputs: dict[int, str] = {}
        self._results: dict[int, Value | None] = {}
        self._entries: _Entries = {}  # the workspace as the last statement left it
        self._done: list[_Entries] = []  # what each statement found, for .UNDO
        self._undone: list[_Entries] = []

    def statements(self, deck: Deck) -> Iterator[Statement]:
        """The statements of a deck up to its END. Each must be run before the next is taken."""
        self.machine.ended = False
        while statement := deck.take(self.machine.mode.next_statement):
            yield statement
            if self.machine.ended and not self.interactive:
                break

    def run(self, statement: Statement) -> None:
        if statement.is_monitor_command:
            self._monitor(statement)
            return
        self._number += 1
        self._inputs[self._number] = statement.text
        try:
            self.machine.run(statement)
        finally:
            self._note(self.machine.workspace.take_changes())

    @contextmanager
    def changing(self) -> Iterator[None]:
        """A transaction that is no input, but that .UNDO takes back as it would one."""
        with deep_stack(), self.machine.workspace.transaction():
            yield
        self._note(self.machine.workspace.take_changes())

    def _note(self, changes: _Entries) -> None:
        if result := changes.get((STATE, LAST_RESULT)):
            self._results[self._number] = result.value
        before = self._exchange(changes)
        if not all(is_incidental(*address) for address in changes):
            self._done.append(before)
            self._undone.clear()

    def _exchange(self, changes: _Entries) -> _Entries:
        before = {address: self._entries.get(address) for address in changes}
        self._entries.update(changes)
        return before

    def _monitor(self, statement: Statement) -> None:
        try:
            self._obey(statement.text.upper().rstrip("$; \t").split())
        except AlgebraError as error:
            self.emit(Record("error", str(error), place=statement.place(0)))

    def _obey(self, words: list[str]) -> None:
        match words:
            case [".R" | ".RUN", *_, mode]:
                self.machine.mode = mode_named(mode)
            case [".NEXT", number] if number.isdecimal() and self._number < int(number[:15]):
                self._number = int(number[:15]) - 1
            case [".PROMPT"]:
                self.interactive = True
            case [".UNDO"]:
                self._move(self._done, self._undone, "NOTHING TO UNDO")
            case [".REDO"]:
                self._move(self._undone, self._done, "NOTHING TO REDO")
            case [command, *_] if command != ".NOTE":
                known = "a deck may have .R mode, .NEXT number, .NOTE, .PROMPT, .UNDO and .REDO"
                raise AlgebraError(f"{command} NOT ALLOWED HERE", known)

    def _move(self, source: list[_Entries], target: list[_Entries], refusal: str) -> None:
        if not source:
            raise AlgebraError(refusal)
        self.machine.workspace.restore(source[-1])
        target.append(self._exchange(source.pop()))

    def emit(self, record: Record) -> None:
        self._sink(self._number, record)

    def reached(self, statement: Statement) -> None:
        """There is no journal to write."""

    def progress(self, text: str) -> None:
        """There is no status line."""

    def result(self, number: int) -> Value | None:
        return self._results.get(number)

    def input(self, number: int) -> str | None:
        return self._inputs.get(number) if number < self._number else None
