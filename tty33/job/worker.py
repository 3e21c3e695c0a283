"""The process that does a job's algebra. It holds nothing that the journal does not."""

from __future__ import annotations

import os
import sys
from functools import partial
from pathlib import Path

from engine.errors import explained
from engine.forms.integers import flint
from engine.forms.values import Value
from engine.machine import codec
from engine.machine.decks import Statement
from engine.machine.files import Files
from engine.machine.machine import STATE, Machine
from engine.machine.modes import MODES
from engine.machine.stack import deep_stack
from engine.machine.workspace import Address, Deferred, Entry, Workspace
from engine.printing.records import Record
from engine.printing.regrouping import shown
from tty33.job.interrupts import Interrupts
from tty33.job.orders import Order
from tty33.job.saver import Saver
from tty33.journal.database import LONGEST_TEXT, too_long
from tty33.journal.files import NotedFiles, RecordedFiles, SealedFiles
from tty33.journal.history import Change, Input, Printed, Report, complaint
from tty33.journal.home import Home
from tty33.journal.link import Line, Link
from tty33.journal.restored import restore
from tty33.journal.stored import Parcel
from tty33.processes import child
from tty33.workers import workers_for

_MANY = 16  # changes, from which small values are bundled
_FLUSH = 200  # values in a report


class Worker:
    interactive = True

    def __init__(self, link: Link, storage: int, warning: str) -> None:
        self._warning = warning  # for the first input
        self._link = link
        self._storage = storage
        self._saver = Saver(link)
        self._interrupts = Interrupts()
        self._files = Files()
        self._held: dict[Address, int | None] = {}  # the number of each entry's value
        self._cluster: str | None = None
        self._workers = workers_for(storage)
        self._begin_again()

    def _begin_again(self) -> None:
        """An interrupt can fall anywhere, so nothing that it passed through is trusted."""
        self._machine = Machine(MODES[self._link.status().mode], self, Workspace(), self._storage)
        self._machine.workers = self._workers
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

    def _ask(self, name: str, *args: object) -> None:
        with self._interrupts.allowed(False):
            self._link.call(name, os.getpid(), *args)

    def obey(self, order: Order) -> None:
        self._order, self._interrupts.asked, self._steps = order, order.steps == 0, 0
        self._prepare(order)
        try:
            with self._interrupts.allowed():
                report = self._run() if order.input.number else self._perform(order.input)
        except KeyboardInterrupt:
            self._saver.take_deposits()
            self._link.reconnect()  # it may have fallen between a request and its reply
            self._ask("interrupted")
            self._begin_again()
        else:
            self._report(report.records, report.changes + self._take_changes(), finished=True)
            if report.changes:
                self._restore(report.changes)
        self._saver.keep_only(self._held.values())

    def _run(self) -> Report:
        if self._warning:
            self.emit(Record("warning", self._warning))
            self._warning = ""
        self._machine.run(self._order.input.statement)
        return Report.of()

    def _perform(self, command: Input) -> Report:
        from tty33.job import workspaces

        try:
            with deep_stack():
                if command.text.startswith(".SAVE"):
                    return workspaces.save(self._link, command)
                return workspaces.get(self._link, command, self._copy)
        except Exception as problem:
            return Report.of(complaint(explained(problem)))

    def _copy(self, parcel: Parcel) -> range:
        """Reports are kept small, so that none keeps the supervisor from answering."""
        ids = self._saver.copy(parcel)
        if not ids[0] % _FLUSH:
            self._report([], [])
        return ids

    def _change_workers(self, cluster: str | None) -> None:
        """The journal has every expression that the old ones held."""
        self._workers.close()
        self._cluster, self._workers = cluster, workers_for(self._storage, address=cluster)
        self._begin_again()

    def _prepare(self, order: Order) -> None:
        if order.cluster != self._cluster or self._workers.is_lost:
            self._change_workers(order.cluster)
        machine, saver, source = self._machine, self._saver, order.input
        machine.mode, saver.input, saver.next_id = MODES[source.mode], source.id, order.next_value
        if order.changes:
            self._restore(order.changes)
        notes = self._link.files(source.id)
        real = SealedFiles() if order.sealed else self._files
        noting = NotedFiles(real, self._keep_file, notes)
        machine.files = RecordedFiles(notes) if order.again else noting
        child.enter(order.folder)

    def _keep_file(self, key: str, text: str) -> None:
        """The journal would refuse a text that is too long, but only once it had all been sent."""
        if len(text if text.isascii() else text.encode(errors="replace")) >= LONGEST_TEXT:
            raise too_long()
        self._ask("keep_file", key, text)

    def emit(self, record: Record) -> None:
        value, style, id = record.value, record.style, None
        if value is not None:
            value, style = shown(value, style)
        with self._interrupts.allowed(False):
            if value is not None:
                id = self._saver.find(value, style)
                id = id or self._saver.save(value, style)
            place = list(record.place) if record.place else None
            self._report(
                [
                    Printed(
                        record.kind,
                        record.text,
                        record.name,
                        id,
                        place,
                        record.style.joined,
                        record.plot,
                    )
                ],
                [],
            )

    def reached(self, statement: Statement) -> None:
        with self._interrupts.allowed(False):
            echo = [Printed("echo", statement.text)] if self._order.echo else []
            changes = self._take_changes()
            self._ask("reached", Report(self._saver.take_deposits(), echo, changes, {}))
            self._steps += 1
            self._interrupts.asked |= self._steps == self._order.steps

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
        ids = self._bundled(changed) if len(changed) >= _MANY else {}
        changes = []
        for address, entry in changed.items():
            id = ids.get(address) or (self._saved(address, entry) if entry else None)
            changes.append(
                Change(*address, entry.text, id, entry.rank) if entry else Change(*address)
            )
            self._held[address] = id
        return changes

    def _bundled(self, changed: dict[Address, Entry | None]) -> dict[Address, int]:
        """WS keeps the number under which it was printed."""
        values = {a: e.value for a, e in changed.items() if type(e) is Entry and a[0] != STATE}
        small = {address: value for address, value in values.items() if codec.is_small(value)}
        ids = self._saver.save_bundled(list(small.values()), self._machine.interpreter.style_of)
        return dict(zip(small, ids, strict=True))

    def _saved(self, address: Address, entry: Entry) -> int | None:
        if (value := entry.value) is None:
            return None
        if id := self._saver.find(value):
            return id
        style, keep = self._machine.interpreter.style_of(value), not isinstance(entry, Deferred)
        return self._saver.save(value, style, keep, like=self._held.get(address))

    def _report(
        self, records: list[Printed], changes: list[Change], finished: bool = False
    ) -> None:
        self._ask("report", Report(self._saver.take_deposits(), records, changes, {}), finished)


def main(home: str, job: str, ceiling: str) -> None:
    _, warning = child.begin(int(ceiling))
    link = Link(Home(Path(home)), int(job), revive=False)
    try:
        worker = Worker(link, int(ceiling), warning)
        flint()
        for _ in sys.stdin.buffer:
            if order := link.call("order", os.getpid()):
                worker.obey(Order.from_json(order))
    except Exception as problem:  # outside any statement, as when the workspace cannot be read
        error = explained(problem)
        Line(link.home, link.job).call("last_words", error.message, error.cause)


if __name__ == "__main__":
    main(*sys.argv[1:])
