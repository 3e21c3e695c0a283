"""Getting a worker's values into the journal, and back.

A large value's first and last chunks go at once. The rest is written by a fork of the worker, so
the next statement does not wait, and killing the worker does not stop it.
"""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from itertools import islice
from typing import NamedTuple

from engine.forms.integers import one_thread
from engine.forms.quotient import Quotient, Scalar
from engine.forms.values import Compound, Value, scalars_in
from engine.machine import codec
from engine.printing.style import Style
from tty33.journal.history import Deposit, Json
from tty33.journal.link import Line, Link
from tty33.journal.stored import SMALL, Encoded, Parcel, Stored, choices, chunk_count
from tty33.journal.values import runs_of
from tty33.processes import memory

_BATCH = 8  # chunks in a message: few enough that the supervisor stays quick to answer
_BUNDLE = 500  # values
_MOST_SAVERS = 4
_RECENT = 4  # values kept in memory though the workspace no longer has them


class _Known(NamedTuple):
    id: int
    value: Value
    style: Style


class Saver:
    """`input` is the id of the input whose values are being saved."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self.input, self.next_id = 0, 1
        self._deposits: list[Deposit] = []
        self._kept: dict[int, _Known] = {}  # large values, lists and matrices, by their numbers
        self._found: dict[int, _Known] = {}  # those and the last small one, by their identities
        self._last: _Known | None = None
        self._forks: list[int] = []

    def find(self, value: Value, style: Style | None = None) -> int | None:
        """The number of this very object, if it is saved already, and in this style."""
        for known in (self._found.get(id(value)), self._last):
            if known and known.value is value and style in (None, known.style):
                return known.id
        return None

    def save(self, value: Value, style: Style, keep: bool = True, like: int | None = None) -> int:
        """A list or matrix borrows what it can from the value `like`, or from the latest."""
        runs = _borrowed(value, style, self._lenders(like)) if type(value) is Compound else []
        encoded, known = Encoded(value, style, runs), _Known(self._new_id(), value, style)
        if encoded.count <= SMALL:
            self._deposits.append(encoded.whole(known.id))
            self._last = known
        else:
            self._save_behind(known.id, encoded)
        if keep:
            self._keep(known, encoded.count)
        return known.id

    def save_bundled(self, values: Sequence[Scalar], style_of: Callable[[Value], Style]) -> range:
        """Small scalars, at a tenth of the cost of saving each by itself."""
        first = self.next_id
        for start in range(0, len(values), _BUNDLE):
            some = tuple(values[start : start + _BUNDLE])
            headers, items = codec.encode_small(some)
            style = choices(style_of(Compound("list", some)))
            description: Json = {"first": self.next_id, "bundle": items, "headers": headers}
            description |= {"sizes": [], "style": style}
            self._deposits.append(Deposit(self._new_id(len(some)), description, []))
        return range(first, self.next_id)

    def copy(self, parcel: Parcel) -> range:
        """Save values of another history, and return their new numbers."""
        first, is_small = self.next_id, chunk_count(parcel.description) <= SMALL
        deposit = parcel.deposit(first, whole=is_small)
        self.next_id = deposit.id + 1
        if is_small:
            self._deposits.append(deposit)
        else:
            with closing(self._line_for(deposit)) as line:
                _send(line, deposit.id, parcel.chunks)
        return range(first, self.next_id)

    def take_deposits(self) -> list[Deposit]:
        """The small values, which travel with the report that mentions them."""
        deposits, self._deposits = self._deposits, []
        return deposits

    def load(self, id: int, keep: bool = True) -> Value:
        if id in self._kept:
            return self._kept[id].value
        stored = Stored(self._link, id)
        value = stored.load()
        if keep and not stored.is_bundled:
            self._keep(_Known(id, value, stored.style), stored.chunks)
        return value

    def keep_only(self, held: Iterable[int | None]) -> None:
        """Let go of values that nothing refers to."""
        self._last = None
        if len(self._kept) > _RECENT:
            wanted = {*held, *islice(reversed(self._kept), _RECENT)}
            self._kept = {n: known for n, known in self._kept.items() if n in wanted}
            self._found = {id(known.value): known for known in self._kept.values()}

    def _new_id(self, count: int = 1) -> int:
        """The last of some new numbers."""
        self.next_id += count
        return self.next_id - 1

    def _lenders(self, like: int | None) -> list[_Known]:
        """One whose deposit has not gone yet could reach the journal after its borrower."""
        unsent = self._deposits[0].id if self._deposits else self.next_id
        likely = [self._kept.get(like or 0), *islice(reversed(self._kept.values()), _RECENT)]
        return [known for known in likely if known and known.id < unsent]

    def _keep(self, known: _Known, chunks: int) -> None:
        if chunks > SMALL or isinstance(known.value, Compound):
            self._kept[known.id] = self._found[id(known.value)] = known

    def _line_for(self, deposit: Deposit) -> Line:
        """The supervisor knows that a value is lost if its line closes before it is whole."""
        line = Line(self._link.home, self._link.job)
        line.call("deposit", self.input, *deposit)
        return line

    def _save_behind(self, id: int, encoded: Encoded) -> None:
        self._wait_for_room()
        ends = [(n, encoded.chunk(n)) for n in (0, encoded.count - 1)]
        rest = islice(encoded.chunks(), 1, encoded.count - 1)
        with closing(self._line_for(Deposit(id, encoded.description, ends))) as line:
            if not self._fork(lambda: _send(line, id, rest)):
                _send(line, id, rest)

    def _fork(self, work: Callable[[], None]) -> bool:
        """Have another process do some work, if the system will give us one."""
        with suppress(OSError), one_thread():
            if not (fork := os.fork()):
                try:
                    signal.signal(signal.SIGINT, signal.SIG_IGN)
                    memory.lift()
                    os.nice(5)
                    work()
                finally:
                    os._exit(0)
            self._forks.append(fork)
            return True
        return False

    def _wait_for_room(self) -> None:
        self._forks = [fork for fork in self._forks if not os.waitpid(fork, os.WNOHANG)[0]]
        if len(self._forks) >= _MOST_SAVERS:
            os.waitpid(self._forks.pop(0), 0)


def _send(line: Line, id: int, chunks: Iterator[tuple[int, str]]) -> None:
    while batch := list(islice(chunks, _BATCH)):
        line.call("add_chunks", id, batch)


def _borrowed(value: Value, style: Style, lenders: Iterable[_Known]) -> list[list[int]]:
    """The scalars that are as they were, if a lender has half of them in the same places."""
    ours = [scalar for _, scalar in scalars_in(value)]
    for lender in lenders:
        if isinstance(lender.value, Compound) and _lay_out_alike(style, lender.style):
            pairs = enumerate(zip(ours, scalars_in(lender.value), strict=False))
            same = [(n, lender.id, n) for n, (now, (_, was)) in pairs if _is_same(now, was)]
            if same and 2 * len(same) >= len(ours):
                return runs_of(same)
    return []


def _is_same(one: Scalar, other: Scalar) -> bool:
    """Equal scalars of other kinds may still be written differently."""
    return one is other or (type(one) is type(other) in (int, Quotient) and one == other)


def _lay_out_alike(one: Style, other: Style) -> bool:
    """A style's order has only its own value's variables, so those in both are compared."""
    if one.order is not None and other.order is not None:
        both = set(one.order).intersection(other.order).__contains__
        one, other = [s._replace(order=tuple(filter(both, s.order or ()))) for s in (one, other)]
    return one == other
