"""The line printer: a file that gets a full copy of a job's paper."""

from __future__ import annotations

import threading
from contextlib import closing, suppress
from itertools import takewhile

from engine.errors import AlgebraError
from engine.machine.files import Files
from tty33.journal.history import Printed, every_input
from tty33.journal.link import Link, Watch
from tty33.recording.exports import listing
from tty33.recording.scenes import scenes_of


class LinePrinter:
    """It follows the job on a thread of its own, since a large result takes seconds to print."""

    def __init__(self, link: Link, path: str) -> None:
        self._path = path
        self._next = link.status().inputs + 1
        self._link = Link(link.home, link.job)
        self._watch = Watch(link.home, link.job)
        self._thread = threading.Thread(target=self._follow, daemon=True)
        self._thread.start()

    def _follow(self) -> None:
        with suppress(OSError, AlgebraError), closing(self._link):
            try:
                for _ in self._watch:
                    self._print()
                self._print()
            except AlgebraError as error:
                stopped = Printed("warning", f"THE PRINTER HAS STOPPED. {error}")
                self._link.call("remark", "", ".PRINTER OFF", [stopped])

    def _print(self) -> None:
        for each in takewhile(lambda x: not x.is_pending, every_input(self._link, self._next)):
            if not scenes_of(self._link, each):
                Files().write(self._path, listing(self._link, each), append=True)
            self._next = each.id + 1

    def stop(self) -> None:
        """Finish printing what has ended."""
        self._watch.stop()
        self._thread.join()
