"""A job as its terminals and its worker see it: everything that they may ask of it."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from typing import Any

from tty33.job.scheduler import Scheduler
from tty33.journal.database import VERSION
from tty33.journal.history import Input, Json, Printed, Report, Status
from tty33.journal.home import Home
from tty33.journal.journal import Journal
from tty33.processes.memory import default_ceiling

_OF_JOURNAL = """inputs numbered pending records changes files workspace result origin
    description chunk note last_printed""".split()
_OF_SCHEDULER = """interrupt order report reached keep_file set_progress interrupted
    last_words""".split()
_OF_JOB = "status submit remark keep version end".split()


class Job:
    def __init__(self, home: Home, number: int, changed: Callable[[int | None], None]) -> None:
        self.number = number
        self.journal = Journal(home.journal(number))
        self.scheduler = Scheduler(home, number, self.journal, changed)
        self.terminals = 0
        self.ended = False
        self._changed = changed
        usual = {"mode": "reduce67", "memory": default_ceiling()}
        self.journal.keep({k: v for k, v in usual.items() if self.journal.note(k) is None})
        owners = (self.journal, _OF_JOURNAL), (self.scheduler, _OF_SCHEDULER), (self, _OF_JOB)
        self.requests: dict[str, Callable[..., Any]] = {
            name: getattr(owner, name) for owner, names in owners for name in names
        }

    def status(self) -> Status:
        scheduler, used = self.scheduler, self.scheduler.usage()
        return stopped_status(self.number, self.journal)._replace(
            state="ended" if self.ended else "busy" if scheduler.queue else "idle",
            pid=os.getpid(),
            queued=max(len(scheduler.queue) - 1, 0),
            started=scheduler.started,
            progress=scheduler.progress,
            cpu=used.cpu,
            core=used.core,
            terminals=self.terminals,
            trouble=self.journal.database.trouble,
        )

    def submit(
        self, token: str, mode: str, texts: list[str], numbered: bool, folder: str | None = None
    ) -> int:
        """Queue statements, or monitor commands that must wait their turn. Returns the first id."""
        if known := self.journal.with_token(token):
            return known.id
        (id, number, _), now = self.journal.last(), time.time()
        inputs = [
            Input(id + n, number + n if numbered else None, now, mode, text)
            for n, text in enumerate(texts, 1)
        ]
        self.journal.add(inputs, token, folder)
        self._changed(id + 1)
        self.scheduler.add(inputs)
        return id + 1

    def remark(self, token: str, text: str, records: list[list[Any]]) -> None:
        """Put on the roll a monitor command that a terminal has answered itself."""
        if self.journal.with_token(token):
            return
        id, mode = self.journal.last()[0] + 1, self.journal.note("mode")
        command = Input(id, None, time.time(), mode, text, "done")
        self.journal.add([command], token)
        self.journal.update(command, Report.of(*[Printed(*record) for record in records]))
        self._changed(id)

    def keep(self, notes: Json) -> None:
        self.journal.keep(notes)
        self._changed(None)

    def version(self) -> int:
        return VERSION

    def end(self) -> None:
        self.scheduler.interrupt()
        self.ended = True
        self._changed(None)

    @property
    def is_at_rest(self) -> bool:
        """Whether the process could exit now and lose nothing."""
        return not self.scheduler.queue and self.journal.first_unsaved() is None


def stopped_status(number: int, journal: Journal) -> Status:
    """What the journal alone can tell."""
    inputs, numbered, used = journal.last()
    return Status(
        number,
        journal.note("mode") or "reduce67",
        inputs=inputs,
        numbered=numbered,
        used=used,
        cpu=journal.note("cpu") or 0.0,
        memory=journal.note("memory") or 0,
        sealed=bool(journal.note("sealed")),
    )
