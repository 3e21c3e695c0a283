"""All of a user's jobs, running or not."""

from __future__ import annotations

import os
import time
from collections.abc import Sequence
from contextlib import closing, suppress
from typing import Any

from engine.errors import AlgebraError
from tty33.job.job import stopped_status
from tty33.journal.history import Input, Json, Status
from tty33.journal.home import Home
from tty33.journal.journal import Journal
from tty33.journal.link import Line
from tty33.processes.memory import size_text

_ANSWER = 2.0  # seconds
_COLUMNS = "{:>5} {:12}{:11}{:>6}{:>10}{:>7}  {}"


def status_of(home: Home, job: int) -> Status:
    """Looking starts nothing and changes nothing."""
    with suppress(OSError, AlgebraError), closing(Line(home, job, _ANSWER)) as line:
        return Status(*line.call("status"))
    try:
        path = home.journal(job)
        with closing(Journal(path if path.stat().st_size else None, writing=False)) as journal:
            return stopped_status(job, journal)
    except (AlgebraError, OSError) as error:
        if home.is_locked(job):
            return Status(job, "?", "busy", trouble="it is running, but has not answered")
        return Status(job, "?", "unreadable", trouble=str(error))


def last_inputs(home: Home, job: int, count: int) -> list[Input]:
    last = status_of(home, job).inputs
    return [Input(*row) for row in _asked(home, job, "inputs", last - count + 1, last)]


def tabs_of(home: Home, job: int) -> list[int]:
    """The jobs that were last in one terminal with this one. That which was in front is last."""
    tabs: Json = {}
    with suppress(AlgebraError, OSError):
        tabs = _asked(home, job, "note", "tabs") or {}
    known = [n for n in tabs.get("jobs", []) if n in home.jobs()]
    sound = [n for n in known if status_of(home, n).state != "unreadable"]
    return sorted(sound, key=lambda n: n == tabs["front"]) if job in sound else [job]


def _asked(home: Home, job: int, request: str, *args: object) -> Any:
    """The answer of a job that is running, or else of its journal."""
    with suppress(OSError), closing(Line(home, job, _ANSWER)) as line:
        return line.call(request, *args)
    with closing(Journal(home.journal(job), writing=False)) as journal:
        return getattr(journal, request)(*args)


def statuses(home: Home) -> list[Status]:
    return [status_of(home, job) for job in home.jobs()]


def latest(home: Home) -> int:
    """The job that was last typed at. One that cannot be read is not passed over in silence."""
    found = statuses(home)
    if not found:
        raise AlgebraError("NO JOBS", "tty33 alone starts one")
    if found[-1].state == "unreadable":
        return found[-1].job
    return max(found, key=lambda status: (status.numbered > 0, status.used, status.job)).job


def delete(home: Home, job: int) -> None:
    journal = home.journal(job)
    home.require(job)
    descriptor = home.take_lock(job)
    if descriptor is None:
        raise AlgebraError(f"JOB {job} IS RUNNING", "end it first, with .KJOB")
    for path in (journal, *journal.parent.glob(f"{job}.*")):
        path.unlink(missing_ok=True)
    os.close(descriptor)


def table(found: Sequence[Status], own: int | None = None) -> list[str]:
    """Jobs as the monitor lists them. The user's own has a star."""
    heading = _COLUMNS.format("JOB ", "MODE", "STATE", "INPUTS", "RUN TIME", "CORE", "LAST INPUT")
    notes = [f"{status.job}: {status.trouble}" for status in found if status.trouble]
    return [heading, *[_row(status, status.job == own) for status in found], *notes]


def _row(status: Status, is_own: bool) -> str:
    return _COLUMNS.format(
        f"{status.job}{'*' if is_own else ' '}",
        status.mode.upper(),
        status.state.upper(),
        status.numbered,
        f"{status.cpu:.2f}",
        size_text(status.core) if status.core else "-",
        time.strftime("%Y-%m-%d %H:%M", time.localtime(status.used)) if status.used else "-",
    )
