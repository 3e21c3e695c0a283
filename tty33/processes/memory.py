"""The ceiling on a calculation's memory."""

import gc
import re
import resource
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from engine.forms.resources import usable_memory

_UNITS = {"": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}
_LEAST = 64 << 20
MOST = 1 << 60


def default_ceiling() -> int:
    """Half of the machine's memory, or of a container's."""
    return max(usable_memory() // 2, _LEAST)


def parse_size(text: str) -> int:
    """A size such as 400M or 1.5G, in bytes.

    >>> parse_size("400M"), parse_size("1.5gb")
    (419430400, 1610612736)
    """
    found = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) *([KMGT]?)(?:I?B)?", text.strip().upper())
    if not found:
        raise ValueError(f"{text!r} is not a size such as 400M or 8G")
    size = int(float(found[1]) * _UNITS[found[2]])
    if size < _LEAST:
        raise ValueError(f"{text} is too little: the least is {size_text(_LEAST)}")
    return min(size, MOST)


def size_text(size: int) -> str:
    """A size as the monitor prints it.

    >>> size_text(52 << 20), size_text(3 << 29)
    ('52M', '1.5G')
    """
    return f"{size / (1 << 30):.1f}G" if size >= 1 << 30 else f"{size >> 20}M"


def impose(ceiling: int) -> str:
    """Limit this process's data. Unlike its address space, that leaves out libraries.

    Returns a warning, if the system refuses a ceiling that the user chose.
    """
    _, hard = resource.getrlimit(resource.RLIMIT_DATA)
    try:
        resource.setrlimit(
            resource.RLIMIT_DATA, (ceiling if hard < 0 else min(ceiling, hard), hard)
        )
    except (ValueError, OSError):  # as on macOS
        if ceiling != default_ceiling():
            cause = "a calculation is refused only if its size can be foreseen"
            return f"THIS SYSTEM WILL NOT HOLD MEMORY TO {size_text(ceiling)}: {cause}"
    return ""


@contextmanager
def held_to(ceiling: int) -> Iterator[None]:
    """Another limit, for a while."""
    before = resource.getrlimit(resource.RLIMIT_DATA)
    impose(ceiling)
    try:
        yield
    finally:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, before)


def data_size() -> int:
    """The bytes of this process that count against its limit, or else the most that it has had."""
    with suppress(OSError), open("/proc/self/statm") as file:
        return int(file.read().split()[5]) * resource.getpagesize()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def lift() -> None:
    _, hard = resource.getrlimit(resource.RLIMIT_DATA)
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_DATA, (hard, hard))


def collect_seldom() -> None:
    """Imports and forms make many objects and few cycles, and looking took a tenth of a run."""
    gc.set_threshold(50_000)
