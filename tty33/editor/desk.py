"""A copy of a job's workspace, in which the editor's errands read texts."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import cast

from engine.forms.kernel import within
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.values import Value, scalar_of, scalars_in
from engine.machine.decks import Statement
from engine.machine.machine import SIDE, Machine
from engine.machine.modes import MODES, Reader
from engine.machine.stack import deep_stack
from engine.machine.workspace import Workspace
from engine.printing.paper import linear
from engine.printing.records import Record
from tty33.editor.drafts import Target
from tty33.journal.files import RecordedFiles
from tty33.journal.link import Link
from tty33.journal.restored import restore
from tty33.journal.stored import Stored

_SHARED = (SIDE, "depend")  # what another mode's workspace says about how its values read


@lru_cache(maxsize=4)
def _load(link: Link, id: int) -> Value:
    return Stored(link, id).load()


class Desk:
    """The job's workspace as it now is, in which texts are read. Nothing goes back to the job."""

    interactive = False

    def __init__(self, link: Link, target: Target) -> None:
        self._link, mode = link, MODES[target.mode]
        changes = [c for c in link.workspace() if mode.reader == mode.name or c.table in _SHARED]
        workspace = restore(Workspace(), changes, lambda id: _load(link, id))
        machine = Machine(MODES[mode.reader], self, workspace, files=RecordedFiles({}))
        self._workspace, self._reader = workspace, cast(Reader, machine.interpreter)
        self.value_of = cache(self._value_of)

    def _value_of(self, text: str) -> Value:
        with deep_stack(), self._workspace.transaction(keep=False):
            return self._reader.value_of(text)

    def zeros(self) -> list[Scalar]:
        """The side relations, under whatever has been substituted since they were declared."""
        stored = [entry.value or 0 for _, _, entry in self._workspace.in_order(SIDE)]
        return [scalar_of(self.value_of(linear(zero))) for zero in stored]

    def relations(self) -> list[str]:
        """The side relations as they were typed."""
        return [text for _, text, _ in self._workspace.in_order(SIDE)]

    def result(self, number: int) -> Value | None:
        id = self._link.result(number)
        return None if id is None else _load(self._link, id)

    def input(self, number: int) -> str | None:
        found = self._link.numbered(number)
        return found.statement.text if found else None

    def emit(self, record: Record) -> None: ...

    def reached(self, statement: Statement) -> None: ...

    def progress(self, text: str) -> None: ...


def names_in(value: Value) -> set[str]:
    kernels = [k for _, part in scalars_in(value) for k in within(kernels_of(part))]
    return {kernel.name for kernel in kernels if kernel.name[0].isalpha()}
