"""The process that is a job. It does no algebra, so it always answers at once."""

from __future__ import annotations

import asyncio
import json
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from engine.errors import explained
from engine.machine.files import file_error
from tty33.job.job import Job
from tty33.journal.history import Deposit
from tty33.journal.home import Home
from tty33.journal.link import encoded

_TICK = 0.25
_SETTLE = 0.5  # seconds between forcing the journal onto the disk
_RETRY = 10.0  # and between tries of a disk that has failed
_LINGER = 5.0  # an idle job waits this long for a terminal
_MOST_UNREAD = 1 << 20  # bytes of news, beyond which a terminal is taken to have hung
_LONGEST_LINE = 1 << 40


class Supervisor:
    def __init__(self, home: Home, number: int) -> None:
        self._socket = home.socket(number)
        self._watchers: set[asyncio.StreamWriter] = set()
        self._news: set[int | None] = set()
        self._last_request = self._last_settled = time.monotonic()
        self._trouble = ""  # as the terminals were last told
        self._job = Job(home, number, self._changed)

    async def listen(self) -> None:
        self._server = await asyncio.start_unix_server(
            self._serve, self._socket, limit=_LONGEST_LINE
        )
        self._socket.chmod(0o600)

    async def run(self) -> None:
        job = self._job
        job.scheduler.recover()
        while not self._is_finished():
            await asyncio.sleep(_TICK / 10 if job.ended else _TICK)
            await self._tend()
        self._tell()
        self._socket.unlink(missing_ok=True)
        job.scheduler.dismiss_worker()
        job.journal.database.settle()
        job.journal.close()
        os._exit(0)  # before any further request can meet the closed journal

    def _is_finished(self) -> bool:
        """A job whose journal is only in memory stays until it is ended."""
        job, alone = self._job, time.monotonic() - self._last_request > _LINGER
        idle = alone and not self._watchers and not job.journal.database.trouble
        return job.is_at_rest and (job.ended or idle)

    async def _tend(self) -> None:
        database = self._job.journal.database
        if time.monotonic() - self._last_settled > (_RETRY if database.trouble else _SETTLE):
            self._last_settled = time.monotonic()
            database.settle()
        if self._job.scheduler.queue or self._trouble != database.trouble:
            self._trouble = database.trouble
            self._changed(None)
        if not self._socket.exists():  # as when old files are swept from /tmp
            with suppress(OSError):
                await self.listen()

    def _changed(self, id: int | None) -> None:
        if not self._news:
            asyncio.get_running_loop().call_soon(self._tell)
        self._news.add(id)

    def _tell(self) -> None:
        first = min(filter(None, self._news), default=None)
        self._news.clear()
        message = encoded([(self._job.status(), first)]) if self._watchers else b""
        for watcher in self._watchers:
            watcher.write(message)
            if watcher.transport.get_write_buffer_size() > _MOST_UNREAD:
                watcher.transport.abort()

    async def _serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        client = _Client(self._job, writer, self._watchers)
        with suppress(OSError):
            while (line := await reader.readline()).endswith(b"\n"):
                if not line.startswith(b'["status"'):  # listing jobs keeps none alive
                    self._last_request = time.monotonic()
                writer.write(encoded(client.answer(line)))
                await writer.drain()
                await asyncio.sleep(0)
        client.leave()
        writer.close()


class _Client:
    """One connection, and the requests that last as long as it does."""

    def __init__(
        self, job: Job, writer: asyncio.StreamWriter, watchers: set[asyncio.StreamWriter]
    ) -> None:
        self._job, self._writer, self._watchers = job, writer, watchers
        self._saving: int | None = None
        self._requests: dict[str, Callable[..., Any]] = {
            **job.requests,
            "watch": self._watch,
            "deposit": self._deposit,
            "add_chunks": job.journal.add_chunks,
        }

    def answer(self, line: bytes) -> list[Any]:
        try:
            name, *args = json.loads(line)
            return [self._requests[name](*args)]
        except Exception as problem:
            error = explained(problem)
            return [None, error.message, error.cause]

    def _watch(self) -> object:
        self._watchers.add(self._writer)
        self._job.terminals = len(self._watchers)
        self._job.scheduler.prepare()
        return self._job.status()

    def _deposit(self, input: int, *deposit: Any) -> None:
        self._saving = deposit[0]
        self._job.scheduler.flush()  # since it may borrow from a value in a report that is held
        self._job.journal.deposit(input, Deposit(*deposit))

    def leave(self) -> None:
        job = self._job
        self._watchers.discard(self._writer)
        job.terminals = len(self._watchers)
        if self._saving is not None and job.journal.is_unsaved(self._saving):
            job.scheduler.value_lost()
        job.scheduler.advance()


async def _supervise(home: Home, number: int) -> None:
    supervisor = Supervisor(home, number)
    try:
        await supervisor.listen()
    except OSError as problem:
        raise file_error("CANNOT WRITE", str(home.socket(number)), problem) from None
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    await supervisor.run()


def main(path: str, number: str) -> None:
    """The lock is held until the process ends, however it ends."""
    home = Home(Path(path))
    try:
        if home.take_lock(int(number)) is not None and not os.fork():
            asyncio.new_event_loop().run_until_complete(_supervise(home, int(number)))
    except Exception as problem:
        error = explained(problem)
        print(json.dumps([error.message, error.cause]), flush=True)
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
