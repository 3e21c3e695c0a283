"""What the commands so far have declared, and the results that follow from it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from engine.clam.lists import read_items
from engine.clam.replacing import Replacer, multiplied_out
from engine.clam.substitutions import Substitution, Substitutions
from engine.clam.tables import DECLARED, FACTORS, SUBSTITUTIONS, SWITCHES
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar
from engine.forms.substitution import substitute
from engine.forms.values import Value, scalar_of, scalars_in
from engine.machine.workspace import Entry, Workspace
from engine.metrics.chart import Chart
from engine.metrics.field import Field
from engine.metrics.shapes import shaped
from engine.printing.listing import variables_in
from engine.printing.style import Style
from engine.reduce.runtime.tables import DEPENDENT


class Program:
    """A view of the workspace, good for one command."""

    def __init__(self, workspace: Workspace, storage: int) -> None:
        self._workspace = workspace
        self.depends = {
            name: entry.text.split() for _, name, entry in workspace.in_order(DEPENDENT)
        }
        variables = workspace.table(DECLARED).get("VARIABLES")
        self.chart = Chart(_words(variables), self.depends, Arithmetic(storage=storage))

    def switch(self, command: str) -> list[str]:
        """The words that a command was last given."""
        return _words(self._workspace.table(SWITCHES).get(command))

    def number(self, command: str, default: int) -> int:
        return int((self.switch(command) or [str(default)])[0])

    def is_on(self, command: str) -> bool:
        return self.switch(command) == ["ON"]

    def declared(self, command: str) -> list[Scalar]:
        return _scalars(self._workspace.table(DECLARED).get(command))

    @cached_property
    def style(self) -> Style:
        coordinates = self.chart.coordinates
        functions = [name for name in self.depends if self.chart.varies(name)]
        width = self.number("LINELENGTH", 0)
        return Style("three-line", (*coordinates, *functions), coordinates=coordinates, width=width)

    def style_of(self, value: Value) -> Style:
        """A name E is entered in the order, which tells the printer not to write EXP as E."""
        order = self.style.order or ()
        if "E" not in order and any("E" in variables_in(part) for _, part in scalars_in(value)):
            return self.style._replace(order=(*order, "E"))
        return self.style

    @cached_property
    def substitutions(self) -> Substitutions:
        rows = self._workspace.in_order(SUBSTITUTIONS) if self.is_on("SWITCHSUB") else []
        return Substitutions([Substitution(*_scalars(entry)) for _, _, entry in rows], self.chart)

    def factors(self, first: Substitutions) -> Factors:
        table = self._workspace.table(FACTORS)
        definitions = {name: first.of(scalar_of(entry.value)) for name, entry in table.items()}
        return Factors(definitions, self)

    def shaped(self, value: Scalar, factorised: bool = True) -> Scalar:
        if isinstance(value, int):
            return value
        field = Field([value])
        return shaped(field.element(value), field, self.style, factorised and self.may_factorise)

    @cached_property
    def may_factorise(self) -> bool:
        return self.number("EXPAND", 1) <= 1


class Factors:
    """The common factors, each defined without any other."""

    def __init__(self, definitions: dict[str, Scalar], program: Program) -> None:
        self._program = program
        resolved: dict[Kernel, Scalar] = {}
        for name in sorted(definitions, key=lambda name: len(program.chart.arguments_of(name))):
            resolved[kernel(name)] = Replacer(resolved, program.chart).of(definitions[name])
        self._replacer = Replacer(resolved, program.chart)
        self._shapes: dict[Kernel, Scalar] = {}
        self.names = frozenset(definitions)

    def occur_in(self, values: Sequence[Scalar]) -> bool:
        return bool(self.names) and any(self.names & variables_in(value) for value in values)

    def plain(self, value: Scalar, last: Substitutions | None = None) -> Scalar:
        if last is None:
            return self._replacer.of(value)
        chart = self._program.chart
        images = {of: last.of(image) for of, image in self._replacer.changes(value).items()}
        return last.truncations().of(substitute(value, images, chart.arithmetic))

    def shown(self, value: Scalar, last: Substitutions) -> Scalar:
        """The terms are not put over one denominator."""
        changes = self._replacer.changes(value)
        for of in changes.keys() - self._shapes.keys():
            self._shapes[of] = self._program.shaped(last.of(changes[of]), factorised=False)
        images = {of: self._shapes[of] for of in changes}
        return last.truncations().of(multiplied_out(value, images, self._program.chart))


def _words(entry: Entry | None) -> list[str]:
    waiting, words = read_items(entry.text)[1:] if entry else [], []
    while waiting:
        item = waiting.pop(0)
        words += [item.word] if item.word else []
        waiting[:0] = item.items
    return words


def _scalars(entry: Entry | None) -> list[Scalar]:
    value = entry.value if entry else None
    return [] if value is None else [part for _, part in scalars_in(value)]
