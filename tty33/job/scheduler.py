"""A job's queue: it hands inputs to the worker one by one, and answers for the worker's death."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable
from typing import Any

from engine.errors import AlgebraError, explained, no_storage
from tty33.job.commands import COMMANDS, perform
from tty33.job.orders import Order, WorkerProcess
from tty33.journal.history import Change, Input, Printed, Report, State, complaint
from tty33.journal.home import Home
from tty33.journal.journal import Journal
from tty33.processes.child import was_killed
from tty33.processes.memory import size_text
from tty33.processes.usage import Usage, usage

# A statement's result waits this long for its changes, so that both are stored as one.
_HOLD = 0.03
_INTERRUPTED = AlgebraError("INTERRUPTED", "the statement has changed nothing")
_KILLED = AlgebraError("JOB KILLED", "the statement has changed nothing, and all else is restored")
_NOT_RUN = Printed("warning", "NOT RUN: the interrupt cancelled it")


class Scheduler:
    """`changed` is told the id of each input that changes, or None if only the status does."""

    def __init__(
        self, home: Home, job: int, journal: Journal, changed: Callable[[int | None], None]
    ) -> None:
        self._home, self._job, self._journal, self._changed = home, job, journal, changed
        self.queue: dict[int, Input] = {}  # in order, beginning with the one that is running
        self.started: float | None = None
        self.progress = ""
        self._worker: WorkerProcess | None = None
        self._interrupted = False
        self._steps = 0  # statements of files that the running input has begun
        self._held: list[Report] = []
        self._unsent: list[Change] = []
        self._retried: set[int] = set()
        self._spent: float = journal.note("cpu") or 0.0  # by earlier workers
        self._usage = Usage()

    @property
    def _first(self) -> Input:
        return next(iter(self.queue.values()))

    def recover(self) -> None:
        """Take up a journal whose job may have died at any moment."""
        for each in self._journal.pending():
            if each.state == "running":
                self._journal.update(each._replace(state="stopped"), Report.of(complaint(_KILLED)))
        self._run_again()

    def value_lost(self) -> None:
        """The process that was saving a value has gone, so its input must make it again."""
        self.flush()
        self.dismiss_worker()
        if self._interrupted:
            self._finish("stopped", _INTERRUPTED)
        self.started = None
        self._run_again()

    def _run_again(self) -> None:
        if first := self._journal.first_unsaved():
            self._journal.take_back(first)
            if first in self._retried:
                [failed] = self._journal.inputs(first, first)
                error = no_storage("the result could not be saved")
                self._journal.update(failed._replace(state="stopped"), Report.of(complaint(error)))
            self._retried.add(first)
            self._changed(first)
        self.queue = {each.id: each for each in self._journal.pending()}
        self.advance()

    def add(self, inputs: list[Input]) -> None:
        self.queue.update({each.id: each for each in inputs})
        self.advance()

    def advance(self) -> None:
        """Start the next input, unless one is running."""
        while self.queue and self.started is None:
            if self._first.number is None and self._journal.first_unsaved():
                break
            if self._first.text in COMMANDS:
                self._perform(self._first)
            else:
                self.prepare().wake()
                self.started = time.time()

    def _perform(self, command: Input) -> None:
        done, report = perform(self._journal, command)
        self._journal.update(done._replace(state="done"), report)
        self._unsent += report.changes
        del self.queue[command.id]
        self._changed(1 if done.effect == "purge" else command.id)
        if done.effect == "purge":  # or it might refer again to a value that it remembers
            self.dismiss_worker()
            self.prepare()

    def prepare(self) -> WorkerProcess:
        """Have a worker, under the present ceiling unless it is busy."""
        ceiling = self._journal.note("memory")
        if self._worker and self._worker.ceiling != ceiling and self.started is None:
            self.dismiss_worker()
        if self._worker is None:
            self._worker = WorkerProcess(self._home, self._job, ceiling, self._worker_ended)
        return self._worker

    def dismiss_worker(self) -> None:
        self._spent, self._usage = self.usage().cpu, Usage()
        self._journal.keep({"cpu": self._spent})
        if self._worker:
            self._worker.kill()
        self._worker = None

    def usage(self) -> Usage:
        now = usage(self._worker.pid) if self._worker else Usage()
        self._usage = now if now.core else self._usage
        return Usage(self._spent + self._usage.cpu, self._usage.core)

    def interrupt(self) -> None:
        """Stop the running input, and cancel those that were typed ahead."""
        running = self._first if self.queue and self._first.state == "running" else None
        for each in self.queue.values():
            if each is not running:
                self._journal.update(each._replace(state="stopped"), Report.of(_NOT_RUN))
                self._changed(each.id)
        self.queue = {running.id: running} if running else {}
        if running and self._worker:
            self._interrupted = True
            self._worker.interrupt()
        else:
            self.started = None

    def order(self, pid: int) -> Order | None:
        if not self._is_at_work(pid) or self._first.state != "queued":
            return None
        source = self.queue[self._first.id] = self._first._replace(state="running")
        self._journal.update(source)
        self._changed(source.id)
        changes, self._unsent, self._steps, note = self._unsent, [], 0, self._journal.note
        return Order(
            source,
            changes,
            self._journal.next_value(),
            self._journal.folder(source.id),
            echo=bool(note("echo")),
            sealed=bool(note("sealed")),
            again=source.seconds > 0,
            steps=(note(f"stopped {source.id}") or [None])[0],
            cluster=note("cluster"),
        )

    def report(self, pid: int, report: list[Any], finished: bool) -> None:
        if not self._is_at_work(pid):
            return
        self._held.append(Report.from_json(report))
        if finished:
            self._finish("done")
            self.advance()
        elif len(self._held) == 1:
            asyncio.get_running_loop().call_later(_HOLD, self.flush)

    def reached(self, pid: int, report: list[Any]) -> None:
        """A report made as a statement of a file begins."""
        self._steps += self._is_at_work(pid)
        self.report(pid, report, False)

    def keep_file(self, pid: int, key: str, text: str) -> None:
        if self._is_at_work(pid):
            self._journal.keep_file(self._first.id, key, text)

    def set_progress(self, text: str) -> None:
        self.progress = text
        self._changed(None)

    def interrupted(self, pid: int) -> None:
        if self._is_at_work(pid):
            self._finish("stopped", _INTERRUPTED)
            self.advance()

    def last_words(self, message: str, cause: str) -> None:
        if self._worker:
            self._worker.failure = AlgebraError(message, cause)

    def _is_at_work(self, pid: int) -> bool:
        return self.started is not None and self._worker is not None and self._worker.pid == pid

    def _worker_ended(self, worker: WorkerProcess, status: int) -> None:
        if worker is not self._worker:
            return
        self.dismiss_worker()
        if self.started is not None:
            self._finish("stopped", self._cause_of_death(worker, status))
            self.advance()
            self.prepare()

    def _cause_of_death(self, worker: WorkerProcess, status: int) -> AlgebraError:
        if self._interrupted:
            return _INTERRUPTED
        if was_killed(status):
            return _KILLED
        return worker.failure or no_storage(
            f"the calculation needs more than {size_text(worker.ceiling)}"
        )

    def flush(self) -> None:
        if self._held and (refusal := self._store(self._first)):
            self._finish("stopped", refusal)
            self.advance()

    def _store(self, source: Input) -> AlgebraError | None:
        """If the journal will not take what a worker has done, that worker must not go on."""
        held, self._held = self._held, []
        try:
            self.queue[source.id] = self._journal.update(source, *held)
        except Exception as problem:
            self.dismiss_worker()
            return explained(problem)
        self._changed(source.id)
        return None

    def _finish(self, state: State, error: AlgebraError | None = None) -> None:
        source = self._first._replace(seconds=max(time.time() - (self.started or 0), 1e-6))
        if error:
            # If it has to be run again, it will be stopped at the same place, in the same words.
            key = f"stopped {source.id}"
            _, text = stopped = self._journal.note(key) or [self._steps, str(error)]
            self._journal.keep({key: stopped})
            self._held.append(Report.of(Printed("error", text)))
        if refusal := self._store(source._replace(state=state)):
            self._held = [Report.of(complaint(refusal))]
            self._store(source._replace(state="stopped"))
        del self.queue[source.id]
        self.started, self.progress, self._interrupted = None, "", False
        if self._worker:
            self._worker.reprieve()
