"""What the engine asks of other processes that share its work. It starts none itself."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from typing import Any, NamedTuple, Protocol, TypeAlias

# A task is given the bytes of its inputs, the memory that it may use, and a function to call often,
# which raises if the work is no longer wanted. It returns a short note, and the bytes of parcels.
# It can be pickled, and gives the same whenever and wherever it runs.
Task: TypeAlias = Callable[[list[bytes], int, Callable[[], None]], tuple[Any, list[bytes]]]


class Parcel(Protocol):
    """Bytes, which stay where they are until they are read, and go when nothing refers to them."""

    def __len__(self) -> int: ...

    def read(self) -> bytes: ...


class Carried(bytes):
    """A parcel that is in this process."""

    def read(self) -> bytes:
        return self[:]


class Order(NamedTuple):
    task: Task
    inputs: Sequence[Parcel]


class Done(NamedTuple):
    number: int  # of the order, from 0
    note: Any
    parcels: list[Parcel]


class WorkersLostError(Exception):
    """The workers cannot go on, but this process could do the work alone."""


class Workers(Protocol):
    patience: float  # the seconds of work that are not worth sharing
    is_remote: bool  # whether they add memory as well as cores
    is_lost: bool  # whether parcels that they held may have gone

    def count(self) -> int:
        """How many there would be. It is an error if they cannot be reached."""

    def engaged(self) -> AbstractContextManager[None]:
        """Orders can be run inside this. Leaving it stops those that are not done."""

    def close(self) -> None:
        """None of their parcels will be read again."""

    def shared(self, data: bytes) -> Parcel:
        """A parcel that many orders will have."""

    def run(self, orders: Iterable[Order]) -> Iterator[Done]:
        """The orders as they are done. No more are taken than can soon be begun."""
