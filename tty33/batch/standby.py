"""A sleeping fork of a `Session`'s process, which takes over when that one dies.

FLINT aborts when memory runs out, and hears no signal, so an interrupt is a death too. A fork for
each statement would be too slow. So the standby is renewed after a little work, and on waking it
repeats that work silently, as a child of `tty33 run` repeats its deck.
"""

from __future__ import annotations

import faulthandler
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from time import monotonic

from engine.forms.integers import one_thread
from engine.machine.files import Files
from tty33.batch.restarts import Progress
from tty33.processes import child

_WORK = 0.1  # seconds between renewals
_FORKS = 20  # or the time of so many forks, since a large process forks slowly


class Standby:
    """`woken` is called in a standby as it takes over."""

    def __init__(self, woken: Callable[[], None]) -> None:
        self._woken = woken
        self._files = Files()
        self.progress = Progress(self._files)
        self._pid = self._pipe = 0
        self._due = 0.0

    def step(self) -> Files:
        """Begin a step that can be interrupted. It raises whatever ended that step before."""
        if monotonic() >= self._due and not self.progress.is_repeating:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            with threadless():
                signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # until the fork listens
                with suppress(OSError):  # failing a new one, the old one serves
                    self._renew()
                signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
        files = self.progress.step()
        if self._pid and not self.progress.is_repeating:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
        return files

    @contextmanager
    def idle(self) -> Iterator[None]:
        """A step in which a death loses nothing."""
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        self.progress.pass_deaths()
        began = monotonic()
        yield
        self._due += monotonic() - began

    def renew_soon(self) -> None:
        """After something that might not happen again in the same way."""
        self._due = 0.0

    def _renew(self) -> None:
        began, progress = monotonic(), Progress(self._files)
        has_woken = False
        while (ending := self._fork(progress)) is not None:
            try:
                progress.died(ending)
            except BaseException:
                os._exit(1)
            has_woken = True
        self.progress = progress
        self._due = monotonic() + max(_WORK, _FORKS * (monotonic() - began))
        if has_woken:
            progress.begin()
            self._woken()
            self.renew_soon()

    def _fork(self, progress: Progress) -> BaseException | None:
        """In the fork, this returns only once the original has died, with the cause."""
        theirs, ours = os.pipe()
        try:
            pid = os.fork()
        except OSError:
            os.close(ours)
            os.close(theirs)
            if progress.fatal:  # there is no old one to fall back on
                return None
            raise
        if not pid:
            os.close(ours)
            self.disown()
            return _sleep(theirs, progress)
        os.close(theirs)
        self.dismiss()
        self._pid, self._pipe = pid, ours
        faulthandler.enable(ours, all_threads=False)
        return None

    def dismiss(self) -> None:
        if self._pid:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)
        self.disown()

    def disown(self) -> None:
        """In a fork, for which the original's standby is not waiting."""
        if self._pid:
            faulthandler.disable()
            os.close(self._pipe)
        self._pid = 0


def _sleep(pipe: int, progress: Progress) -> BaseException:
    """A child is not told its parent's status. But an abort leaves last words, and a kill none."""
    interrupted: set[int] = set()
    signal.signal(signal.SIGINT, lambda *_: interrupted.add(progress.steps))
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    with open(pipe, "rb") as last_words:
        cause = signal.SIGABRT if last_words.read() else signal.SIGKILL
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    return KeyboardInterrupt() if progress.steps in interrupted else child.cause_of_death(-cause)


def threadless() -> AbstractContextManager[None]:
    """For a fork. It does not load FLINT."""
    return one_thread() if "flint" in sys.modules else nullcontext()
