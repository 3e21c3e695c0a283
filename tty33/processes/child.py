"""What the processes that do algebra have in common: how they begin, and why they may end."""

import fcntl
import os
import signal
import sys
from contextlib import suppress
from typing import TextIO

from engine.errors import AlgebraError, no_storage
from tty33.processes import memory

_SET_PARENT_DEATH_SIGNAL = 1


def begin(ceiling: int) -> tuple[TextIO, str]:
    """Tie this process to its parent and limit its memory. Returns its output, and any warning."""
    if sys.platform == "linux":
        # Elsewhere it ends on finding its pipe closed, which in mid-calculation may take long.
        import ctypes

        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    memory.collect_seldom()
    return private_output(), memory.impose(ceiling)


def end_with(pipe: int, whole_group: bool = False) -> None:
    """Have Linux end this process when the other end of a pipe closes.

    For a fork this is quicker than `begin`'s way, since loading ctypes takes 3 ms.
    """
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    fcntl.fcntl(pipe, fcntl.F_SETOWN, -os.getpgrp() if whole_group else os.getpid())
    fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)


def enter(folder: str) -> None:
    """If the user's folder has gone, its files must not go into another."""
    try:
        os.chdir(folder)
    except OSError:
        from tempfile import TemporaryDirectory

        with suppress(OSError), TemporaryDirectory() as gone:
            os.chdir(gone)


def private_output() -> TextIO:
    """Standard output, out of reach of FLINT, which prints its last words there."""
    out = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    return out


def was_killed(status: int) -> bool:
    """Otherwise it ran out of memory: FLINT aborts then, and so does Python at some moments."""
    return -status in (signal.SIGKILL, signal.SIGTERM, signal.SIGHUP)


def cause_of_death(status: int) -> AlgebraError:
    if was_killed(status):
        return AlgebraError("KILLED", "someone, or the system, ended the calculation's process")
    return no_storage()
