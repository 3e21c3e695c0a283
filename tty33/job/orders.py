"""A worker as its supervisor sees it: a process that takes orders, and can die at any moment."""

from __future__ import annotations

import asyncio
import signal
import subprocess
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from engine.errors import AlgebraError
from tty33.journal.history import Change, Input
from tty33.journal.home import Home
from tty33.journal.link import python

# How long an interrupt is given to be heard. Inside a FLINT call it is not.
_HEARING = 0.3


class Order(NamedTuple):
    input: Input
    changes: list[Change]  # made by the monitor since the last order
    next_value: int
    folder: str
    echo: bool
    sealed: bool
    again: bool  # whether the input has ended before, and lost its result
    steps: int | None  # how many statements of files it had begun, if it was stopped then
    cluster: str | None  # the address of a Dask scheduler

    @classmethod
    def from_json(cls, data: list[Any]) -> Order:
        source, changes, *rest = data
        return cls(Input(*source), [Change(*change) for change in changes], *rest)


class WorkerProcess:
    """`ended` is called on the event loop, with the process and its exit status."""

    def __init__(
        self, home: Home, job: int, ceiling: int, ended: Callable[[WorkerProcess, int], None]
    ) -> None:
        self.ceiling = ceiling
        self.failure: AlgebraError | None = None  # what it said as it ended
        self._loop = asyncio.get_running_loop()
        self._deadline: asyncio.TimerHandle | None = None
        command = python("tty33.job.worker", home.path, job, ceiling)
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0)
        self.pid = self._process.pid
        threading.Thread(target=self._wait, args=(ended,), daemon=True).start()

    def _wait(self, ended: Callable[[WorkerProcess, int], None]) -> None:
        self._loop.call_soon_threadsafe(ended, self, self._process.wait())

    def wake(self) -> None:
        """Have the worker come for an order. The order itself could fill the pipe."""
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.write(b"\n")

    def interrupt(self) -> None:
        self._process.send_signal(signal.SIGINT)
        self._deadline = self._deadline or self._loop.call_later(_HEARING, self.kill)

    def reprieve(self) -> None:
        if self._deadline:
            self._deadline.cancel()
            self._deadline = None

    def kill(self) -> None:
        self._process.kill()
