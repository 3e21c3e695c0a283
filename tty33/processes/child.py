"""What the processes that do algebra have in common."""

import os
import signal
import sys
from typing import TextIO

from tty33.processes import memory

_SET_PARENT_DEATH_SIGNAL = 1


def begin(ceiling: int) -> TextIO:
    """Limit this process's memory, tie it to its parent, and return its standard output."""
    if sys.platform == "linux":
        # Elsewhere it ends on finding its pipe closed, which in mid-calculation may take long.
        import ctypes

        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    memory.impose(ceiling)
    memory.collect_seldom()
    return private_output()


def private_output() -> TextIO:
    """Standard output, out of reach of FLINT, which prints its last words there."""
    out = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    return out
