"""The interpreter carries out one command after another, and prints their results."""

from __future__ import annotations

from collections.abc import Iterable

from engine.clam.calculation import Store
from engine.clam.commands import COMMANDS
from engine.clam.expressions import Reader
from engine.clam.lists import read_items, syntax_error
from engine.clam.program import Program
from engine.clam.results import Result
from engine.errors import AlgebraError, nearest
from engine.forms.quotient import Scalar
from engine.forms.values import Value, scalar_of
from engine.machine.decks import Statement
from engine.machine.machine import LAST_RESULT, STATE, Machine
from engine.printing.paper import linear
from engine.printing.records import Record
from engine.printing.style import Style


class Interpreter:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.workspace = machine.workspace
        self.store = Store()
        self.source = ""  # the command that is running
        self.reread()

    def reread(self) -> None:
        """Take in what has been declared."""
        self.program = Program(self.workspace, self.machine.storage)
        self.reader = Reader(self.program.chart, self._result)

    def execute(self, statement: Statement) -> None:
        self.source = statement.text
        self.reread()
        head, *rest = read_items(statement.text)
        if not head.word:
            raise syntax_error("a command is a name and a list, as in PRT ((+ A B))", head.start)
        if head.word not in COMMANDS:
            hint = nearest(head.word, COMMANDS, likeness=0.5)
            cause = f"there is no such command; {hint}".strip("; ")
            raise head.error(f"{head.brief} NOT DEFINED", cause)
        command = COMMANDS[head.word]
        args = rest[0].items if rest else ()
        if len(rest) > 1 or (rest and not rest[0].is_list) or len(args) not in command.counts:
            raise head.error("MISMATCH OF ARGUMENTS", f"write {command.topic.usage}")
        command.action(self, args)

    def style_of(self, value: Value) -> Style:
        return Program(self.workspace, self.machine.storage).style_of(value)

    def note(self, table: str, key: str, value: Value | None = None) -> None:
        """Keep the command that is running."""
        self.workspace.set(table, key, self.source, value)
        self.reread()

    def answer(self, results: Iterable[tuple[str | None, Result]]) -> None:
        """Print some results. The last becomes WS."""
        result = None
        for name, result in results:
            style = self.program.style_of(result.shown)
            self.machine.emit(Record("value", name=name, value=result.shown, style=style))
        if result is not None:
            value = self.program.chart.simplifier.settle(result.plain())
            self.workspace.set(STATE, LAST_RESULT, value=value)

    def say(self, text: str) -> None:
        self.machine.emit(Record("text", text))

    def _result(self, number: Scalar | None) -> Scalar:
        if number is None:
            if entry := self.workspace.table(STATE).get(LAST_RESULT):
                return scalar_of(entry.value)
            raise AlgebraError("NO RESULT YET", "nothing has been printed")
        value = self.machine.console.result(number) if isinstance(number, int) else None
        if value is None:
            raise AlgebraError(f"WS({linear(number)}) NOT FOUND", "no such input has a result")
        return scalar_of(value)
