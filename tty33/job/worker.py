"""The process that does a job's algebra. It holds nothing that the journal does not."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from engine.errors import explained
from engine.forms.integers import flint
from engine.forms.values import Value
from engine.machine.decks import Statement
from engine.machine.files import Files
from engine.machine.machine import Machine
from engine.machine.modes import MODES
from engine.machine.workspace import Address, Deferred, Entry, Workspace
from engine.printing.records import Record
from engine.printing.regrouping import shown
from tty33.job.orders import Order
from tty33.job.saver import Saver
from tty33.journal.files import RecordedFiles, SealedFiles
from tty33.journal.history import Change, Printed, Report
from tty33.journal.home import Home
from tty33.journal.link import Line, Link
from tty33.journal.restored import restore
from tty33.processes import child


class _NotedFiles(Files):
    """Files whose texts go into the journal, so that a recording needs nothing else."""

    def __init__(self) -> None:
        super().__init__()
        self.texts: dict[str, str] = {}

    def read(self, path: str) -> str:
        self.texts[path] = super().read(path)
        return self.texts[path]


class _Interrupts:
    """Ctrl+C stops a statement at once, but waits while a report is being made."""

    def __init__(self) -> None:
        self._allowed = self.asked = False
        signal.signal(signal.SIGINT, self._receive)

    def _receive(self, *_: object) -> None:
        self.asked = True
        self._raise_if_due()

    def _raise_if_due(self) -> None:
        if self.asked and self._allowed:
            self._allowed = False
            raise KeyboardInterrupt

    @contextmanager
    def allowed(self, allowed: bool = True) -> Iterator[None]:
        before, self._allowed = self._allowed, allowed
        try:
            self._raise_if_due()
            yield
        finally:
            self._allowed = before
        self._raise_if_due()


class Worker:
    interactive = True

    def __init__(self, link: Link, storage: int) -> None:
        self._link = link
        self._storage = storage
        self._saver = Saver(link)
        self._interrupts = _Interrupts()
        self._files = _NotedFiles()
        self._held: dict[Address, int | None] = {}  # the number of each entry's value
        self._begin_again()

    def _begin_again(self) -> None:
        """An interrupt can fall anywhere, so nothing that it passed through is trusted."""
        self._machine = Machine(MODES[self._link.status().mode], self, Workspace(), self._storage)
        self._held.clear()
        self._restore(self._link.workspace())
        self._machine.interpreter  # noqa: B018 - loaded now, while the user is typing

    def _restore(self, changes: list[Change]) -> None:
        restore(self._machine.workspace, changes, self._load, partial(self._load, keep=False))
        self._held.update({(c.table, c.key): c.value for c in changes})

    def _load(self, id: int, keep: bool = True) -> Value:
        """An interrupt between a request and its reply would put the link out of step."""
        with self._interrupts.allowed(False):
            return self._saver.load(id, keep)

    def obey(self, order: Order) -> None:
        self._order, self._interrupts.asked = order, False
        self._prepare(order)
        try:
            with self._interrupts.allowed():
                self._machine.run(order.input.statement)
        except KeyboardInterrupt:
            self._saver.take_deposits()
            self._link.call("interrupted", os.getpid())
            self._begin_again()
        else:
            self._report([], self._take_changes(), finished=True)
        self._saver.keep_only(self._held.values())

    def _prepare(self, order: Order) -> None:
        machine = self._machine
        machine.mode, self._saver.next_id = MODES[order.input.mode], order.next_value
        if order.changes:
            self._restore(order.changes)
        if order.again:
            machine.files = RecordedFiles(self._link.files(order.input.id))
        else:
            machine.files = SealedFiles() if order.sealed else self._files
        with suppress(OSError):
            os.chdir(order.folder)

    def emit(self, record: Record) -> None:
        value, style, id = record.value, record.style, None
        if value is not None:
            value, style = shown(value, style)
        with self._interrupts.allowed(False):
            if value is not None:
                id = self._saver.find(value, style)
                id = id or self._saver.save(self._order.input.id, value, style)
            place = list(record.place) if record.place else None
            self._report(
                [Printed(record.kind, record.text, record.name, id, place, record.style.joined)], []
            )

    def reached(self, statement: Statement) -> None:
        with self._interrupts.allowed(False):
            echo = [Printed("echo", statement.text)] if self._order.echo else []
            self._report(echo, self._take_changes())

    def progress(self, text: str) -> None:
        with self._interrupts.allowed(False):
            self._link.call("set_progress", text)

    def result(self, number: int) -> Value | None:
        with self._interrupts.allowed(False):
            id = self._link.result(number) if number < (self._order.input.number or 0) else None
        return None if id is None else self._load(id)

    def input(self, number: int) -> str | None:
        with self._interrupts.allowed(False):
            found = self._link.numbered(number)
        return found.statement.text if found and found.id < self._order.input.id else None

    def _take_changes(self) -> list[Change]:
        changed = self._machine.workspace.take_changes()
        changes = [self._change(*address, entry) for address, entry in changed.items()]
        self._held.update({(c.table, c.key): c.value for c in changes})
        return changes

    def _change(self, table: str, key: str, entry: Entry | None) -> Change:
        if entry is None:
            return Change(table, key)
        value, id = entry.value, None
        if value is not None and not (id := self._saver.find(value)):
            style = self._machine.interpreter.style_of(value)
            id = self._saver.save(
                self._order.input.id, value, style, not isinstance(entry, Deferred)
            )
        return Change(table, key, entry.text, id, entry.rank)

    def _report(
        self, records: list[Printed], changes: list[Change], finished: bool = False
    ) -> None:
        read, self._files.texts = self._files.texts, {}
        report = Report(self._saver.take_deposits(), records, changes, read)
        self._link.call("report", os.getpid(), report, finished)


def main(home: str, job: str, ceiling: str) -> None:
    child.begin(int(ceiling))
    link = Link(Home(Path(home)), int(job), revive=False)
    try:
        worker = Worker(link, int(ceiling))
        flint()
        for _ in sys.stdin.buffer:
            if order := link.call("order", os.getpid()):
                worker.obey(Order.from_json(order))
    except Exception as problem:  # outside any statement, as when the workspace cannot be read
        error = explained(problem)
        Line(link.home, link.job).call("last_words", error.message, error.cause)


if __name__ == "__main__":
    main(*sys.argv[1:])
