"""Running a deck in a child, since FLINT ends the process when memory runs out.

If the child dies, a new one repeats the deck silently up to the fatal statement, reports it, and
goes on from there. Only the child loads the engine, and neither process frees anything as it
ends, which together save a fifth of the time of a small run.
"""

from __future__ import annotations

import mmap
import os
import signal
import sys
from collections.abc import Callable
from typing import NoReturn

from engine.errors import explained

_OUT_OF_MEMORY = (signal.SIGABRT, signal.SIGKILL, signal.SIGSEGV)
_ENDINGS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Progress:
    """The statement that a child has reached, and those at which earlier ones died."""

    def __init__(self) -> None:
        self.fatal: list[int] = []
        self._shared = memoryview(mmap.mmap(-1, 8)).cast("Q")

    @property
    def index(self) -> int:
        return self._shared[0]

    def reach(self, index: int) -> None:
        self._shared[0] = index

    @property
    def is_repeating(self) -> bool:
        return bool(self.fatal) and self.index < self.fatal[-1]


def in_children(work: Callable[[Progress], int]) -> NoReturn:
    """Exit with the status of the first child that does not run out of memory."""
    progress = Progress()
    while True:
        sys.stdout.flush()
        child = os.fork()
        if not child:
            _be_child(work, progress)
        status = _wait(child)
        if status >= 0 or -status not in _OUT_OF_MEMORY or progress.index in progress.fatal:
            os._exit(status if status >= 0 else 128 - status)
        progress.fatal.append(progress.index)


def _wait(child: int) -> int:
    """Whatever ends this process ends the child too."""
    for number in _ENDINGS:
        signal.signal(number, lambda received, _: os.kill(child, received))
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def _be_child(work: Callable[[Progress], int], progress: Progress) -> None:
    status = 2
    try:
        for number in (*_ENDINGS, signal.SIGPIPE):
            signal.signal(number, signal.SIG_DFL)
        status = work(progress)
    except OSError as problem:
        print(f"tty33: cannot write the results: {problem.strerror}", file=sys.stderr)
    except Exception as problem:
        print(f"tty33: {explained(problem)}", file=sys.stderr)
    finally:
        os._exit(status)
