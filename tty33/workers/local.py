"""Workers on this machine. They last for one pass, and talk only over a pair of pipes."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from engine.forms.resources import usable_cores
from engine.machine.workers import Carried, Done, Order, Parcel, WorkersLostError
from tty33.processes import memory

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_LEAST = 96 << 20  # that a worker is any use with
_SPARE = 3  # this process may grow by one part in so many of the ceiling, as its shelf may
# Or glibc would hand back each batch's memory and ask for it again, which took a tenth of the time.
_MALLOC = {"MALLOC_TRIM_THRESHOLD_": str(64 << 20), "MALLOC_MMAP_THRESHOLD_": str(32 << 20)}


class Processes:
    """`wanted` is by default the number of cores. Fewer start if the ceiling has no room."""

    patience = 1.0
    is_remote = is_lost = False

    def __init__(self, ceiling: int, wanted: int | None = None) -> None:
        self._ceiling = ceiling
        self._wanted = wanted
        self._lines: list[tuple[Connection, Connection]] = []  # from each worker, and to it

    def _own(self) -> int:
        return memory.data_size() + self._ceiling // _SPARE

    def count(self) -> int:
        room = (self._ceiling - self._own()) // _LEAST
        return len(self._lines) or min(self._wanted or usable_cores(), room)

    @contextmanager
    def engaged(self) -> Iterator[None]:
        """The limits of this process and of the workers add up to the ceiling."""
        count, own = max(self.count(), 1), self._own()
        with ExitStack() as ending:
            ending.callback(signal.signal, signal.SIGPIPE, signal.getsignal(signal.SIGPIPE))
            signal.signal(signal.SIGPIPE, signal.SIG_IGN)
            ending.callback(self._lines.clear)
            try:
                for _ in range(count):
                    self._start((self._ceiling - own) // count, ending)
                with memory.held_to(own):
                    yield
            except (EOFError, OSError, MemoryError):
                raise WorkersLostError from None

    def _start(self, ceiling: int, ending: ExitStack) -> None:
        import subprocess
        from multiprocessing.connection import Connection

        command = [sys.executable, "-P", "-m", "tty33.workers.process", str(ceiling)]
        pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
        process = ending.enter_context(
            subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=quiet, env=_MALLOC | os.environ
            )
        )
        ending.callback(process.kill)
        assert process.stdin and process.stdout
        ends = [Connection(os.dup(file.fileno())) for file in (process.stdout, process.stdin)]
        self._lines.append((ending.enter_context(ends[0]), ending.enter_context(ends[1])))

    def close(self) -> None:
        """They have ended already."""

    def shared(self, data: bytes) -> Parcel:
        return Carried(data)

    def run(self, orders: Iterable[Order]) -> Iterator[Done]:
        """What comes back goes to disk. The next order is made while the workers are busy."""
        from multiprocessing.connection import wait

        from engine.schoonschip.expressions.tapes import Tapes

        numbered, tapes = enumerate(orders), Tapes()
        idle, busy = dict(self._lines), dict["Connection", tuple[int, "Connection"]]()
        waiting = next(numbered, None)
        while waiting or busy:
            if waiting and idle:
                (replies, requests), (number, (task, inputs)) = idle.popitem(), waiting
                requests.send((task, len(inputs)))
                for parcel in inputs:
                    requests.send_bytes(parcel.read())
                busy[replies], waiting = (number, requests), next(numbered, None)
                continue
            ready = wait(list(busy))
            replies = next(line for line in busy if line in ready)
            (number, idle[replies]), (note, count) = busy.pop(replies), replies.recv()
            yield Done(number, note, [tapes.write(replies.recv_bytes()) for _ in range(count)])
