"""What a process has used, seen from outside, since inside a FLINT call it cannot say."""

import os
import subprocess
from pathlib import Path
from typing import NamedTuple


class Usage(NamedTuple):
    cpu: float = 0.0  # seconds
    core: int = 0  # bytes resident


def usage(pid: int) -> Usage:
    try:
        return _from_proc(pid) if os.path.isdir("/proc/self") else _from_ps(pid)
    except (OSError, ValueError, IndexError):
        return Usage()


def _from_proc(pid: int) -> Usage:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    ticks, pages = int(fields[11]) + int(fields[12]), int(fields[21])
    return Usage(ticks / os.sysconf("SC_CLK_TCK"), pages * os.sysconf("SC_PAGE_SIZE"))


def _from_ps(pid: int) -> Usage:
    command = ["ps", "-o", "time=,rss=", "-p", str(pid)]
    clock, kilobytes = subprocess.run(command, capture_output=True, text=True).stdout.split()
    seconds = sum(float(part) * 60**n for n, part in enumerate(reversed(clock.split(":"))))
    return Usage(seconds, int(kilobytes) << 10)
