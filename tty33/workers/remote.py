"""What runs on a worker of Dask's."""

from __future__ import annotations

import threading
import time
from importlib.metadata import version
from typing import Any, TypeAlias

from engine.forms.integers import one_thread
from engine.machine.stack import deep_stack
from tty33.processes import memory

Result: TypeAlias = tuple[Any, list[bytes]]

_SHORT = 4096  # bytes of a parcel, which then goes back with the note
_INTERVAL = 0.1  # seconds between looks at whether a task is still wanted
_ONE_AT_A_TIME = threading.Lock()  # the engine's tables are not made for threads


class _UnwantedError(BaseException):
    """It passes through the engine, as an interrupt does."""


def perform(wanted: str, task: bytes, *inputs: bytes) -> Result:
    """The task comes pickled, so that a worker that joined late is checked before it is read."""
    from distributed import Reschedule, get_worker
    from distributed.protocol.pickle import loads

    if (own := version("tty33")) != wanted:
        raise ImportError(f"a worker has tty33 {own}, and this is {wanted}")
    worker, looked = get_worker(), 0.0
    key = worker.get_current_task()

    def watch() -> None:
        nonlocal looked
        if time.monotonic() - looked > _INTERVAL:
            looked = time.monotonic()
            if key not in worker.state.tasks or worker.state.tasks[key].state == "cancelled":
                raise _UnwantedError

    storage = (worker.memory_manager.memory_limit or memory.default_ceiling()) // 2
    with _ONE_AT_A_TIME, one_thread(), deep_stack():
        memory.collect_seldom()
        try:
            result: Result = loads(task)(list(inputs), storage, watch)
        except _UnwantedError:
            raise Reschedule from None
    return result


def summary(result: Result) -> tuple[Any, list[bytes | int]]:
    """The note, and each parcel's length unless it is short."""
    return result[0], [data if len(data) <= _SHORT else len(data) for data in result[1]]


def parcel(result: Result, place: int) -> bytes:
    return result[1][place]
