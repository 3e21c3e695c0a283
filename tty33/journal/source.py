"""Where a history is, in a form that can be sent to another process."""

from pathlib import Path
from typing import NamedTuple

from tty33.journal.home import Home
from tty33.journal.journal import Journal
from tty33.journal.link import Link


class Source(NamedTuple):
    """A job of some home folder, or else a journal file."""

    path: str
    job: int = 0

    def open(self) -> Link | Journal:
        path = Path(self.path)
        return Link(Home(path), self.job) if self.job else Journal(path, writing=False)
