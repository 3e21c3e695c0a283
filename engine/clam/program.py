"""What the commands so far have declared."""

from __future__ import annotations

import re
from functools import cached_property

from engine.clam.reader.lists import read_items
from engine.clam.substitution.factors import Factors
from engine.clam.substitution.rules import Substitution, Substitutions
from engine.clam.tables import DECLARED, DEPENDENT, FACTORS, SUBSTITUTIONS, SWITCHES, TENSORS
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.values import Value, scalar_of, scalars_in
from engine.functions import FUNCTIONS, YIELDING
from engine.machine.workspace import Entry, Workspace
from engine.metrics.catalogue import Catalogue, Definition
from engine.metrics.chart import Chart
from engine.metrics.indices import parsed
from engine.printing.listing import functions_in, variables_in
from engine.printing.style import Style

_CALL = re.compile(r"\b(\w++)\s*+\(([\w\s,]++)\)")
_GREEK = ("BETA", "CHI", "GAMMA", "PSI", "ZETA")
_SINGLE = ("SIMP", "PRT", "DIFF")


class Program:
    """A view of the workspace, good for one command. `source` is that command."""

    def __init__(self, workspace: Workspace, storage: int, source: str = "") -> None:
        self._workspace = workspace
        self.depends = {
            name: entry.text.split() for _, name, entry in workspace.in_order(DEPENDENT)
        }
        coordinates = _words(workspace.table(DECLARED).get("VARIABLES"))
        arithmetic = Arithmetic(storage=storage)
        arithmetic.functions = YIELDING - {*self.depends, *self._own_functions(source, coordinates)}
        self.chart = Chart(coordinates, self.depends, arithmetic)

    def _own_functions(self, source: str, coordinates: list[str]) -> set[str]:
        """To a relativist, BETA(U,R) in a metric is an arbitrary function, and not Euler's."""
        rows = self._workspace.in_order(DECLARED, FACTORS, SUBSTITUTIONS, TENSORS)
        found = set()
        for text in [*[entry.text.upper() for _, _, entry in rows], source.upper()]:
            for name, inside in _CALL.findall(text):
                args = inside.replace(",", " ").split()
                if name in YIELDING and not set(args).isdisjoint(coordinates):
                    is_declared = name in _GREEK and not text.startswith(_SINGLE)
                    found |= (
                        {name} if is_declared or len(args) not in FUNCTIONS[name].counts else set()
                    )
        return found

    def switch(self, command: str) -> list[str]:
        """The words that a command was last given."""
        return _words(self._workspace.table(SWITCHES).get(command))

    def number(self, command: str, default: int) -> int:
        return int((self.switch(command) or [str(default)])[0])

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
            order = (*order, "E")
        functions = functions_in(value, self.chart.arithmetic.functions)
        return self.style._replace(order=order, functions=functions)

    @cached_property
    def substitutions(self) -> Substitutions:
        is_on = self.switch("SWITCHSUB") == ["ON"]
        rows = self._workspace.in_order(SUBSTITUTIONS) if is_on else []
        return Substitutions([Substitution(*_scalars(entry)) for _, _, entry in rows], self.chart)

    def factors(self, first: Substitutions) -> Factors:
        table = self._workspace.table(FACTORS)
        return Factors(
            {name: first.of(scalar_of(x.value)) for name, x in table.items()}, self.chart
        )

    @cached_property
    def catalogue(self) -> Catalogue:
        definitions = []
        for _, name, entry in self._workspace.in_order(TENSORS):
            left, *values = _scalars(entry)
            [(_, letters)] = filter(None, map(parsed, kernels_of(left)))
            definitions.append(Definition(name, values, letters))
        return Catalogue(definitions, len(self.chart.coordinates))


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
