"""Getting a worker's values into the journal, and back.

A large value's first and last chunks go at once. The rest is written by a fork of the worker, so
the next statement does not wait, and killing the worker does not stop it.
"""

from __future__ import annotations

import os
import signal
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from engine.forms.integers import one_thread
from engine.forms.values import Value
from engine.printing.style import Style
from tty33.journal.history import Deposit
from tty33.journal.link import Line, Link
from tty33.journal.stored import Encoded, Stored
from tty33.processes import memory

_SMALL = 4  # chunks
_BATCH = 8  # chunks in a message: few enough that the supervisor stays quick to answer
_MOST_SAVERS = 4
_RECENT = 4  # large values kept in memory though the workspace no longer has them


class _Known(NamedTuple):
    value: Value
    style: Style


class Saver:
    def __init__(self, link: Link) -> None:
        self._link = link
        self.next_id = 1
        self._deposits: list[Deposit] = []
        self._large: dict[int, _Known] = {}
        self._last: tuple[int, _Known] | None = None
        self._forks: list[int] = []

    def find(self, value: Value, style: Style | None = None) -> int | None:
        """The number of this very object, if it is saved already, and in this style."""
        for id, known in [*self._large.items(), *([self._last] if self._last else [])]:
            if known.value is value and style in (None, known.style):
                return id
        return None

    def save(self, input: int, value: Value, style: Style, keep: bool = True) -> int:
        encoded, id = Encoded(value, style), self.next_id
        self.next_id += 1
        if encoded.count <= _SMALL:
            self._deposits.append(encoded.whole(id))
            self._last = id, _Known(value, style)
        else:
            self._save_behind(input, id, encoded)
            if keep:
                self._large[id] = _Known(value, style)
        return id

    def take_deposits(self) -> list[Deposit]:
        """The small values, which travel with the report that mentions them."""
        deposits, self._deposits = self._deposits, []
        return deposits

    def load(self, id: int, keep: bool = True) -> Value:
        if id in self._large:
            return self._large[id].value
        stored = Stored(self._link, id)
        value = stored.load()
        if keep and stored.chunks > _SMALL:
            self._large[id] = _Known(value, stored.style)
        return value

    def keep_only(self, held: Iterable[int | None]) -> None:
        """Let go of large values that nothing refers to."""
        self._last = None
        if len(self._large) > _RECENT:
            wanted = {*held, *list(self._large)[-_RECENT:]}
            self._large = {id: known for id, known in self._large.items() if id in wanted}

    def _save_behind(self, input: int, id: int, encoded: Encoded) -> None:
        """The supervisor knows that the value is lost if this line closes before it is whole."""
        line, ends = Line(self._link.home, self._link.job), (0, encoded.count - 1)
        self._wait_for_room()
        line.call("deposit", input, id, encoded.description, [(n, encoded.chunk(n)) for n in ends])
        with one_thread():
            if not (fork := os.fork()):
                _send_rest(line, id, encoded)
        self._forks.append(fork)
        line.close()

    def _wait_for_room(self) -> None:
        self._forks = [fork for fork in self._forks if not os.waitpid(fork, os.WNOHANG)[0]]
        if len(self._forks) >= _MOST_SAVERS:
            os.waitpid(self._forks.pop(0), 0)


def _send_rest(line: Line, id: int, encoded: Encoded) -> None:
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        memory.lift()
        os.nice(5)
        rest = islice(encoded.chunks(), 1, encoded.count - 1)
        while batch := list(islice(rest, _BATCH)):
            line.call("add_chunks", id, batch)
    finally:
        os._exit(0)
