"""Earlier inputs, of this job and then of those before it, for the arrows and Ctrl+R."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from engine.errors import AlgebraError
from engine.machine.modes import MODES
from tty33.job import roster
from tty33.monitor.attachment import Attachment

_MOST_JOBS = 50
_MOST_INPUTS = 2000  # of each other job
_BATCH = 200


def earlier_inputs(job: Attachment) -> Iterator[str]:
    """The latest first, and each text once. Other jobs give only those in this job's language."""
    seen = {""}
    for text in _texts(job):
        if text not in seen:
            seen.add(text)
            yield text


def _texts(job: Attachment) -> Iterator[str]:
    for last in range(job.link.status().inputs, 0, -_BATCH):
        yield from (each.text for each in reversed(job.link.inputs(last - _BATCH + 1, last)))
    others = [number for number in job.link.home.jobs() if number != job.number]
    for number in reversed(others[-_MOST_JOBS:]):
        with suppress(AlgebraError, OSError):
            inputs = reversed(roster.last_inputs(job.link.home, number, _MOST_INPUTS))
            yield from (x.text for x in inputs if MODES[x.mode].package == job.mode.package)


class Recall:
    """A place among the earlier inputs. They are read only as far as the user goes."""

    def __init__(self, job: Attachment) -> None:
        self._unread = earlier_inputs(job)
        self._texts: list[str] = []
        self.place = -1  # before the latest

    def find(self, start: int, sought: str = "") -> str | None:
        """Go to the first input from a place on that has a text in it, whatever its spacing."""
        wanted, place = _squeezed(sought), start
        while (text := self._at(place)) is not None and wanted not in _squeezed(text):
            place += 1
        if text is not None:
            self.place = place
        return text

    def _at(self, place: int) -> str | None:
        while place >= len(self._texts) and (text := next(self._unread, None)):
            self._texts.append(text)
        return self._texts[place] if place < len(self._texts) else None


def _squeezed(text: str) -> str:
    return "".join(text.upper().split())
