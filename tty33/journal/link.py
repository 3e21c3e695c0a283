"""Talking to a job: one line of JSON each way, over a socket that only its owner can open."""

from __future__ import annotations

import json
import socket
import subprocess
import sys
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from engine.errors import AlgebraError
from tty33.journal.history import Change, Input, Json, Printed, Status, bundled_in
from tty33.journal.home import Home

_LONGEST_WAIT = 30  # seconds, for a job that another terminal is starting or that is closing
_MOST_BUNDLES = 16
_PAUSE = 0.02
_TRIES = 4


def python(module: str, *args: object) -> list[str]:
    """The command for one of our processes. A folder named `engine` must not stand in for ours."""
    return [sys.executable, "-P", "-m", module, *map(str, args)]


def encoded(message: object) -> bytes:
    return json.dumps(message, separators=(",", ":")).encode() + b"\n"


class Line:
    """One connection. It raises OSError if the job is not there, or goes."""

    def __init__(self, home: Home, job: int, timeout: float | None = None) -> None:
        self._socket = socket.socket(socket.AF_UNIX)
        self._socket.settimeout(timeout)
        try:
            self._socket.connect(str(home.socket(job)))
        except OSError:
            self._socket.close()
            raise
        self._replies = self._socket.makefile("rb")

    def call(self, name: str, *args: object) -> Any:
        self._socket.sendall(encoded([name, *args]))
        return self.receive()

    def receive(self) -> Any:
        line = self._replies.readline()
        if not line.endswith(b"\n"):
            raise ConnectionResetError("the job has gone")
        result, *error = json.loads(line)
        if error:
            raise AlgebraError(*error)
        return result

    def wait_for_end(self) -> None:
        with suppress(OSError):
            self._replies.read()

    def hang_up(self) -> None:
        """End the connection, for every thread and process that shares it."""
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        self._replies.close()
        self._socket.close()


def dial(home: Home, job: int) -> Line:
    """Connect to a job, which is started from its journal if it is not running."""
    deadline = time.monotonic() + _LONGEST_WAIT
    while time.monotonic() < deadline:
        with suppress(OSError):
            return Line(home, job)
        home.require(job)
        time.sleep(_PAUSE) if home.is_locked(job) else _start(home, job)
    raise AlgebraError(f"JOB {job} DOES NOT ANSWER", f"another process holds {home.lock(job)}")


def _start(home: Home, job: int) -> None:
    """The supervisor closes its output once it is listening, or first says why it will not."""
    command = python("tty33.job.supervisor", home.path, job)
    quiet = subprocess.DEVNULL
    done = subprocess.run(
        command, stdin=quiet, stdout=subprocess.PIPE, stderr=quiet, start_new_session=True
    )
    if done.stdout:
        raise AlgebraError(*json.loads(done.stdout))


class Link:
    """A job's history and its queue. With `revive`, a job that has died is started again."""

    def __init__(self, home: Home, job: int, revive: bool = True) -> None:
        self.home = home
        self.job = job
        self._revive = revive
        self._bundles = deque[Json](maxlen=_MOST_BUNDLES)
        self._line = self._connect()

    def _connect(self) -> Line:
        return dial(self.home, self.job) if self._revive else Line(self.home, self.job)

    def call(self, name: str, *args: object) -> Any:
        """Every request may safely be made twice."""
        for _ in range(_TRIES if self._revive else 0):
            with suppress(OSError):
                return self._line.call(name, *args)
            self.reconnect()
        return self._line.call(name, *args)

    def reconnect(self) -> None:
        self._line.close()
        self._line = self._connect()

    def close(self) -> None:
        self._line.close()

    def status(self) -> Status:
        return Status(*self.call("status"))

    def inputs(self, first: int, last: int) -> list[Input]:
        return [Input(*row) for row in self.call("inputs", first, last)]

    def numbered(self, number: int) -> Input | None:
        row = self.call("numbered", number)
        return Input(*row) if row else None

    def records(self, id: int, start: int, stop: int) -> list[Printed]:
        return [Printed(*row) for row in self.call("records", id, start, stop)]

    def changes(self, id: int) -> list[Change]:
        return [Change(*row) for row in self.call("changes", id)]

    def files(self, id: int) -> dict[str, str]:
        return dict(self.call("files", id))

    def workspace(self, through: int | None = None) -> list[Change]:
        return [Change(*row) for row in self.call("workspace", through)]

    def result(self, number: int) -> int | None:
        value: int | None = self.call("result", number)
        return value

    def description(self, value: int) -> Json:
        """Bundles are kept, since whoever wants one element of an array wants many."""
        for bundle in self._bundles:
            if value in bundled_in(bundle):
                return bundle
        found: Json = self.call("description", value)
        if bundled_in(found):
            self._bundles.appendleft(found)
        return found

    def chunk(self, value: int, index: int) -> str | None:
        terms: str | None = self.call("chunk", value, index)
        return terms


class Watch:
    """News of a job, for a thread to wait on: its status, and the first input that has changed."""

    def __init__(self, home: Home, job: int) -> None:
        self._home = home
        self._job = job
        self._line: Line | None = None
        self._wanted = True

    def __iter__(self) -> Iterator[tuple[Status, int | None]]:
        while self._wanted:
            self._line = line = dial(self._home, self._job)
            with suppress(OSError):
                if self._wanted:
                    yield Status(*line.call("watch")), 1
                while self._wanted:
                    fields, changed = line.receive()
                    status = Status(*fields)
                    self._wanted &= status.state != "ended"
                    yield status, changed
            line.close()

    def stop(self) -> None:
        self._wanted = False
        if self._line:
            self._line.hang_up()
