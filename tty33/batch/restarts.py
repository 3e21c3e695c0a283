"""Running a deck in a child, since FLINT ends the process when memory runs out.

If the child dies, a new one repeats the deck silently up to the fatal statement, reports it, and
goes on from there. Only the child loads the engine, and neither process frees anything as it
ends, which together save a fifth of the time of a small run.
"""

from __future__ import annotations

import marshal
import mmap
import os
import signal
import sys
from collections import defaultdict, deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO, NoReturn

from engine.errors import explained
from engine.machine.files import Files
from tty33.journal.files import NotedFiles, RecordedFiles
from tty33.processes import child

_DEATHS = (signal.SIGABRT, signal.SIGKILL, signal.SIGSEGV)
_ENDINGS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Progress:
    """What a child leaves for the next. Steps are statements, those of files too, from 1."""

    def __init__(self, files: Files | None = None) -> None:
        self.fatal: dict[int, BaseException] = {}  # the steps at which earlier children died
        self._step = memoryview(mmap.mmap(-1, 8)).cast("Q")
        self._log = _nameless_file()
        self._notes: dict[int, dict[str, str]] = defaultdict(dict)
        self._messages: dict[int, deque[list[Any]]] = defaultdict(deque)
        self._files = files or Files()

    def begin(self) -> None:
        """In a new child, take up the notes. The last may have been cut short."""
        self._step[0] = end = self._log.seek(0)
        with suppress(EOFError, ValueError):
            while True:
                step, key, note = marshal.load(self._log)
                if key is None:
                    self._messages[step].append(note)
                else:
                    self._notes[step][key] = note
                end = self._log.tell()
        self._log.truncate(self._log.seek(end))

    def step(self) -> Files:
        """Go on to the next step, and return the files as it is to find them."""
        step = self._step[0] = self._step[0] + 1
        if step in self.fatal:
            raise self.fatal[step]
        if self.is_repeating:
            return RecordedFiles(self._notes.pop(step, {}))
        return NotedFiles(self._files, self._note)

    def pass_deaths(self) -> None:
        """Go on to the next step at which no child has died."""
        self._step[0] += 1
        while self._step[0] in self.fatal:
            self._step[0] += 1

    def note_message(self, message: list[Any]) -> None:
        """Keep what a `Session` has said, for a child that repeats this step."""
        self._note(None, message)

    def next_message(self) -> list[Any]:
        return self._messages[self._step[0]].popleft()

    def _note(self, key: str | None, note: str | list[Any]) -> None:
        marshal.dump((self._step[0], key, note), self._log)
        self._log.flush()

    @property
    def steps(self) -> int:
        return self._step[0]

    @property
    def is_repeating(self) -> bool:
        return self._step[0] < max(self.fatal, default=0)

    def died(self, error: BaseException) -> None:
        """A death before any new step is one that another child would not get past."""
        if self._step[0] <= max(self.fatal, default=0):
            raise error
        self.fatal[self._step[0]] = error


def _nameless_file() -> BinaryIO:
    """Loading tempfile would take a tenth of a small run."""
    if hasattr(os, "memfd_create"):
        return open(os.memfd_create("tty33"), "w+b")
    from tempfile import TemporaryFile

    return TemporaryFile()


def in_children(work: Callable[[Progress], int]) -> NoReturn:
    """Exit with the status of the first child that lives to the end."""
    progress = Progress()
    while -(status := in_child(lambda: work(progress))) in _DEATHS:
        progress.died(child.cause_of_death(status))
    os._exit(status if status >= 0 else 128 - status)


def in_child(work: Callable[[], int]) -> int:
    """The exit status of some work, or less than 0 for a signal. What ends us ends it too."""
    sys.stdout.flush()
    theirs, ours = os.pipe()
    if not (pid := os.fork()):
        child.end_with(theirs)
        os.close(ours)
        _be_child(work)

    passing: set[int] = set()  # or a flood of signals would nest the handler without end

    def pass_on(received: int, _: object) -> None:
        if received not in passing:
            passing.add(received)
            with suppress(ProcessLookupError):
                os.kill(pid, received)
            passing.remove(received)

    before = {number: signal.signal(number, pass_on) for number in _ENDINGS}
    status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    for number, handler in before.items():
        signal.signal(number, handler)
    os.close(ours)
    os.close(theirs)
    return status


def _be_child(work: Callable[[], int]) -> None:
    status = 2
    try:
        for number in (*_ENDINGS, signal.SIGPIPE):
            signal.signal(number, signal.SIG_DFL)
        status = work()
    except OSError as problem:
        print(f"tty33: cannot write the results: {problem.strerror}", file=sys.stderr)
    except Exception as problem:
        print(f"tty33: {explained(problem)}", file=sys.stderr)
    finally:
        os._exit(status)
