"""How much of the machine this process may use: its cores, its memory, and threads."""

from __future__ import annotations

import math
import os
import resource
import threading
from collections.abc import Iterator
from contextlib import suppress

_OWN_GROUPS, _ALL_GROUPS = "/proc/self/cgroup", "/sys/fs/cgroup"
# A thread's stack is as large as the limit was when the process began, whatever it is later.
_STACK = max(resource.getrlimit(resource.RLIMIT_STACK)[0], 8 << 20)
_ARENA = 64 << 20  # the address space that the C library sets aside for each thread's heap


def usable_cores() -> int:
    """The processors that this process may run on, or fewer if a container rations their time."""
    if hasattr(os, "process_cpu_count"):
        cores = os.process_cpu_count()
    else:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    rations = [*_limits("", "cpu.max"), *_limits("cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us")]
    return min([cores or 1, *[math.ceil(quota / period) for quota, period in rations]])


def usable_memory() -> int:
    """The machine's memory in bytes, or a container's share of it."""
    limits = [*_limits("", "memory.max"), *_limits("memory", "memory.limit_in_bytes")]
    return min([os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"), *[n for [n] in limits]])


def _limits(controller: str, *files: str) -> Iterator[list[int]]:
    """The numbers in some files, for each control group around this process that sets a limit.

    The groups of version 2 have no controller's name.
    """
    for line in _text(_OWN_GROUPS).splitlines():
        _, controllers, path = line.split(":", 2)
        if controller in controllers.split(","):
            steps = path.rstrip("/").split("/")
            for depth in range(len(steps)):
                folder = os.path.join(_ALL_GROUPS, controller, *steps[: depth + 1])
                words = [w for name in files for w in _text(os.path.join(folder, name)).split()]
                if words and all(map(str.isdecimal, words)):
                    yield [int(word) for word in words]


def _text(path: str) -> str:
    with suppress(OSError), open(path, "rb") as file:
        return os.fsdecode(file.read())
    return ""


def usable_threads(wanted: int) -> int:
    """How many threads can work at once, counting this one, in an eighth of any limit on memory."""
    for kind, each in ((resource.RLIMIT_DATA, _STACK), (resource.RLIMIT_AS, _STACK + _ARENA)):
        if (limit := resource.getrlimit(kind)[0]) >= 0:
            wanted = min(wanted, 1 + limit // 8 // each)
    started = _try_threads(wanted - 1)
    # At a limit on processes, leave some for whatever else needs one.
    return wanted if started == wanted - 1 else 1 + started // 2


def _try_threads(count: int) -> int:
    """Start some threads and end them again, since nothing else tells whether they can start."""
    done, threads = threading.Event(), []
    try:
        with suppress(RuntimeError):
            for _ in range(count):
                thread = threading.Thread(target=done.wait, daemon=True)
                thread.start()
                threads.append(thread)
    finally:
        done.set()
    for thread in threads:
        thread.join()
        while os.path.exists(f"/proc/self/task/{thread.native_id}"):  # until then, it counts
            os.sched_yield()
    return len(threads)
