"""Stopping a calculation that has had its share of the processor's time."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

OUT_OF_TIME = "it passed its time limit"
_AGAIN = 0.2  # seconds: a library may swallow the first exception

_timed = ContextVar("timed", default=False)


class OutOfTime(BaseException):
    """Like KeyboardInterrupt, it passes through a library's `except Exception`."""


def is_timed() -> bool:
    return _timed.get()


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """With no seconds there is no limit. Inside another limit, only that one counts."""
    if not seconds or is_timed():
        yield
        return
    is_main, token = threading.current_thread() is threading.main_thread(), _timed.set(True)
    try:
        with _by_signal(seconds) if is_main else _by_watching_calls(seconds):
            yield
    finally:
        _timed.reset(token)


def _stop(*_: object) -> None:
    raise OutOfTime


@contextmanager
def _by_signal(seconds: float) -> Iterator[None]:
    before = signal.signal(signal.SIGPROF, _stop)
    signal.setitimer(signal.ITIMER_PROF, seconds, _AGAIN)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


@contextmanager
def _by_watching_calls(seconds: float) -> Iterator[None]:
    """Only the main thread hears signals."""
    before, end = sys.getprofile(), time.monotonic() + seconds
    sys.setprofile(lambda *_: time.monotonic() > end and _stop())  # type: ignore[func-returns-value]
    try:
        yield
    finally:
        sys.setprofile(before)
