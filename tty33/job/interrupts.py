"""A worker's hearing of Ctrl+C."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupts:
    """Ctrl+C stops a statement at once, but waits while a report is being made."""

    def __init__(self) -> None:
        self._allowed = self.asked = False
        signal.signal(signal.SIGINT, self._receive)

    def _receive(self, *_: object) -> None:
        self.asked = True
        self._raise_if_due()

    def _raise_if_due(self) -> None:
        if self.asked and self._allowed:
            self._allowed = False
            raise KeyboardInterrupt

    @contextmanager
    def allowed(self, allowed: bool = True) -> Iterator[None]:
        before, self._allowed = self._allowed, allowed
        try:
            self._raise_if_due()
            yield
        finally:
            self._allowed = before
        self._raise_if_due()
