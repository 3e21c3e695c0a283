"""The interpreter carries out one command after another, and prints their results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from engine.clam.calculation import Calculation, resolved
from engine.clam.commands.table import COMMANDS
from engine.clam.layout import Layout
from engine.clam.program import Program
from engine.clam.reader.expressions import Reader
from engine.clam.reader.infix import letters_in
from engine.clam.reader.lists import read_items, syntax_error
from engine.clam.reader.operations import Context, Operations
from engine.clam.results import Finisher
from engine.clam.store import Store
from engine.clam.substitution.rules import Substitutions
from engine.errors import AlgebraError, nearest
from engine.forms.brackets import opened
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.values import Value, scalar_of
from engine.forms.written import tree_of, unwritten, written
from engine.machine.decks import Statement
from engine.machine.machine import LAST_RESULT, STATE, Machine
from engine.metrics.geometry import Needs
from engine.metrics.shapes import Factoring
from engine.metrics.sums import has_whole_sums
from engine.printing.paper import linear
from engine.printing.records import Record
from engine.printing.style import Style


class Interpreter:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.workspace = machine.workspace
        self.store = Store()
        self.source = ""  # the command that is running
        self._warnings: set[str] = set()  # those that it has given
        self.reread()

    def reread(self) -> None:
        """Take in what has been declared."""
        self.program = Program(self.workspace, self.machine.storage, self.source)

    def context(self) -> Context:
        program = self.program
        factors = program.factors(Substitutions((), program.chart))
        is_tensor = bool if self.source.upper().startswith("TENSOR") else program.catalogue.knows
        return Context(
            program.chart,
            program.catalogue,
            is_tensor,
            letters_in(self.source, is_tensor),
            self._result,
            partial(resolved, program=program, store=self.store),
            factors.plain,
            self._warn,
        )

    def reader(self, operations: type[Operations] = Operations) -> Reader:
        return Reader(operations(self.context()))

    def calculation(
        self,
        needs: Needs,
        substitutions: Substitutions | None = None,
        by: Sequence[Kernel] = (),
        showing: str = "",
    ) -> Calculation:
        substitutions = substitutions or self.program.substitutions
        factoring = Factoring.ALWAYS if by else Factoring.WHERE_SHORTER
        finisher = Finisher(self.program, substitutions, factoring, by, showing)
        return Calculation(self.program, self.store, finisher, needs)

    def execute(self, statement: Statement) -> None:
        self.source, self._warnings = statement.text, set()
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

    def forget(self, table: str) -> None:
        for key in list(self.workspace.table(table)):
            self.workspace.remove(table, key)

    def layout(self, by: Sequence[Kernel] = ()) -> Layout:
        program = self.program
        return Layout(program.style, program.chart, [*by, *program.substitutions.limits])

    def answer(
        self, results: Iterable[tuple[str | None, Scalar]], by: Sequence[Kernel] = ()
    ) -> None:
        """Print some values with brackets. The last becomes WS."""
        last, layout = None, self.layout(by)
        for name, shown in results:
            value = layout.of(shown)
            style = self.program.style_of(value)
            self.machine.emit(Record("value", name=name, value=value, style=style))
            last = shown, value
        if last is not None:
            shown, value = last
            if not has_whole_sums(kernels_of(shown)):  # whose roots would bring in long sums
                settled = self.program.chart.simplifier.settle(opened(unwritten(value)))
                value = written(settled, tree_of(value))
            self.workspace.set(STATE, LAST_RESULT, value=value)

    def _warn(self, text: str) -> None:
        if text not in self._warnings:
            self._warnings.add(text)
            self.machine.emit(Record("warning", text))

    def say(self, text: str) -> None:
        self.machine.emit(Record("text", text))

    def _result(self, number: Scalar | None) -> Scalar:
        if number is None:
            if entry := self.workspace.table(STATE).get(LAST_RESULT):
                return unwritten(scalar_of(entry.value))
            raise AlgebraError("NO RESULT YET", "nothing has been printed")
        value = self.machine.console.result(number) if isinstance(number, int) else None
        if value is None:
            raise AlgebraError(f"WS({linear(number)}) NOT FOUND", "no such input has a result")
        return opened(unwritten(scalar_of(value)))
