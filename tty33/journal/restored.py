"""A workspace, results and files as a journal has them, for a machine to run on."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeAlias

from engine.forms.values import Value
from engine.machine.machine import PAUSED
from engine.machine.output import OPEN_FILES
from engine.machine.workspace import Entry, Workspace
from tty33.journal.history import Change

Load: TypeAlias = Callable[[int], Value]
OF_ONE_JOB = (OPEN_FILES, PAUSED)  # tables that mean nothing in another


class StoredEntry(Entry):
    """An entry whose value is fetched when a statement first needs it."""

    __slots__ = ("_fetch", "_load", "stored")

    def __init__(self, change: Change, load: Load, fetch: Load) -> None:
        super().__init__(change.text or "", None, change.rank)
        self.stored = change.value
        self._load = load
        self._fetch = fetch

    @property
    def value(self) -> Value | None:
        if self._value is None and self.stored is not None:
            self._value = self._load(self.stored)
        return self._value

    def fetch(self) -> Value | None:
        if self._value is None and self.stored is not None:
            return self._fetch(self.stored)
        return self._value


def restore(
    workspace: Workspace, changes: Iterable[Change], load: Load, fetch: Load | None = None
) -> Workspace:
    """`fetch` is a way to load that keeps no copy, if `load` does."""
    workspace.restore(
        {
            (c.table, c.key): None if c.text is None else StoredEntry(c, load, fetch or load)
            for c in changes
        }
    )
    return workspace
