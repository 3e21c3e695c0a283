"""Room for deeply nested expressions and rules."""

import resource
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

# Linux leaves 128 MB below the main stack whatever the limit was when the process began.
_STACK_BYTES = 120 << 20
# A call between Python functions uses none of that stack, and one through C less than this.
_BYTES_A_FRAME = 1000
_USUAL_BYTES = 8_000_000


@contextmanager
def deep_stack() -> Iterator[None]:
    """Raise Python's recursion limit as far as this thread's stack can safely go."""
    frames, limits = sys.getrecursionlimit(), resource.getrlimit(resource.RLIMIT_STACK)
    main = threading.current_thread() is threading.main_thread()
    room = _widened(*limits) if main else _USUAL_BYTES
    # From 3.12 Python guards a stack of the usual size itself, apart from this limit.
    is_guarded = sys.version_info >= (3, 12) and room >= _USUAL_BYTES
    sys.setrecursionlimit(max(frames, (_STACK_BYTES if is_guarded else room) // _BYTES_A_FRAME))
    try:
        yield
    finally:
        sys.setrecursionlimit(frames)
        if main and sys.platform == "linux":  # or every later child would inherit it
            resource.setrlimit(resource.RLIMIT_STACK, limits)


def _widened(soft: int, hard: int) -> int:
    """The bytes that the main stack may now take."""
    if 0 <= soft < _STACK_BYTES and sys.platform == "linux":
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_STACK, (_STACK_BYTES, hard))
            soft = _STACK_BYTES
    return soft if 0 <= soft < _STACK_BYTES else _STACK_BYTES
