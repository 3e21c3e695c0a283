"""The machine runs statements of any mode, each as a transaction, and routes what they print."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Protocol

from engine.errors import AlgebraError, explained
from engine.forms.arithmetic import DEFAULT_STORAGE
from engine.forms.values import Value
from engine.machine.decks import Deck, Statement
from engine.machine.files import Files
from engine.machine.modes import Interpreter, Mode
from engine.machine.output import Output
from engine.machine.stack import deep_stack
from engine.machine.workers import Workers
from engine.machine.workspace import Workspace
from engine.printing.records import Record

STATE = "state"  # the table of what every mode shares
LAST_RESULT = "WS"
PAUSED = "paused"  # the table of decks that wait for CONT, outermost first
SIDE = "side"  # the table of side relations: each has as its value something that is zero
FIRST_READ = "read"  # the table of every variable, ranked by when it was first read
_MOST_DECKS = 50


class Console(Protocol):
    """Whoever is running the machine: a job, a batch run or a Python program."""

    interactive: bool

    def emit(self, record: Record) -> None: ...

    def reached(self, statement: Statement) -> None:
        """A statement of a deck is about to run, and the workspace is whole."""

    def progress(self, text: str) -> None:
        """Say in a few words how far a long calculation has come. Nothing is kept."""

    def result(self, number: int) -> Value | None:
        """The result of an earlier input."""

    def input(self, number: int) -> str | None: ...


class Machine:
    def __init__(
        self,
        mode: Mode,
        console: Console,
        workspace: Workspace | None = None,
        storage: int = DEFAULT_STORAGE,
        files: Files | None = None,
    ) -> None:
        self.mode = mode
        self.console = console
        self.workspace = workspace or Workspace()
        self.storage = storage
        self.files = files or Files()
        self.common = "schoonschip.common"  # the file of SCHOONSCHIP's COMMON expressions
        self.functions: dict[str, Callable[..., object]] = {}  # those that a program registers
        self.workers: Workers | None = None  # the processes that may share long work
        self.ended = False  # whether the last input was an END outside any deck
        # Called as each statement begins, those of decks too. It may refuse one, by raising.
        self.admit: Callable[[], None] = lambda: None
        self._decks: list[Deck] = []
        self._interpreters: dict[str, Interpreter] = {}

    @property
    def output(self) -> Output:
        return Output(self.workspace, self.files)

    @property
    def interpreter(self) -> Interpreter:
        if self.mode.name not in self._interpreters:
            self._interpreters = {self.mode.name: self.mode.language.interpreter(self)}
        return self._interpreters[self.mode.name]

    def run(self, statement: Statement) -> None:
        """Run one input, and then any decks that it opens. Only KeyboardInterrupt escapes."""
        self.ended = False
        try:
            with deep_stack():
                self._attempt(statement)
                while self._decks:
                    self._step()
        finally:
            self._decks.clear()

    def _step(self) -> None:
        statement = self._decks[-1].take(self.mode.next_statement)
        if statement is None:
            self._decks.pop()
        else:
            self.console.reached(statement)
            self._attempt(statement)

    def _attempt(self, statement: Statement) -> None:
        decks = list(self._decks)
        try:
            self.admit()
            with self.workspace.transaction():
                if not statement.is_monitor_command:
                    self.interpreter.execute(statement)
                elif not statement.text.upper().startswith(".NOTE"):
                    cause = "IN cannot obey it; give the file to tty33 or to tty33 run"
                    raise AlgebraError("MONITOR COMMAND IN A FILE", cause)
        except Exception as problem:
            self._decks = decks
            error = explained(problem)
            place = statement.place(error.offset or 0)
        else:
            return
        # Out here the traceback is gone, and with it whatever filled the memory.
        self.console.emit(Record("error", str(error), place=place))

    def emit(self, record: Record) -> None:
        """Print a record, to the file that OUT chose if there is one. Warnings stay in sight."""
        if record.kind == "warning" or not self.output.write(record):
            self.console.emit(record)

    def open_decks(self, paths: list[str]) -> None:
        """Read these files once the present statement is done."""
        decks = [Deck(self.files.read(path), path) for path in paths]
        reading = {os.path.realpath(deck.file) for deck in self._decks if deck.position}
        for deck in decks:
            if os.path.realpath(deck.file) in reading or len(reading) >= _MOST_DECKS:
                raise AlgebraError(f"CANNOT READ {deck.file}", "it is being read already")
        self._decks += reversed(decks)

    def end_deck(self) -> None:
        if self._decks:
            self._decks.pop()
        else:
            self.ended = True

    def pause(self) -> bool:
        """Set the open decks aside, if there is a user to ask whether to go on."""
        if not (self._decks and self.console.interactive):
            return False
        for key in list(self.workspace.table(PAUSED)):
            self.workspace.remove(PAUSED, key)
        for depth, deck in enumerate(self._decks):
            # Blank lines stand for what has been read, so that line numbers stay true.
            read = "\n" * deck.text.count("\n", 0, deck.position)
            self.workspace.set(PAUSED, f"{depth} {deck.file}", read + deck.text[deck.position :])
        self._decks.clear()
        return True

    def resume(self) -> None:
        paused = self.workspace.in_order(PAUSED)
        if not paused:
            raise AlgebraError("NOTHING TO CONTINUE", "no file has come to a PAUSE")
        for _, key, entry in paused:
            self.workspace.remove(PAUSED, key)
            self._decks.append(Deck(entry.text, key.partition(" ")[2]))


def is_incidental(table: str, key: str) -> bool:
    """Whether an entry is one that merely looking at a value changes."""
    return table == FIRST_READ or (table, key) == (STATE, LAST_RESULT)
