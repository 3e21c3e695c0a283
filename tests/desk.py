"""A terminal with no screen, on real jobs."""

import os
import signal
import time
from contextlib import suppress
from pathlib import Path

from engine.printing.paper import linear
from tty33.job import roster
from tty33.journal.history import every_input, every_record
from tty33.journal.stored import Stored
from tty33.monitor import commands
from tty33.monitor.attachment import Attachment
from tty33.monitor.settings import Settings

FOREVER = "BEGIN INTEGER K; L: SET K = K + 1 $ GO TO L END $"
# Minutes inside one call to FLINT, in little memory.
IN_FLINT = "FACTORIZE((X + Y + Z + W + 1)**60 + X**59*Y + 2) $"


def until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)
    return found


def _state_and_parent(pid):
    with suppress(OSError):
        state, parent, *_ = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
        return state, int(parent)
    return "Z", 0


def children(pid):
    others = [int(name) for name in os.listdir("/proc") if name.isdecimal()]
    return [other for other in others if _state_and_parent(other)[1] == pid]


def is_alive(pid):
    return _state_and_parent(pid)[0] != "Z"


def kill_jobs(home):
    for status in roster.statuses(home):
        if status.pid:
            with suppress(ProcessLookupError):
                os.killpg(os.getpgid(status.pid), signal.SIGKILL)


class Desk:
    def __init__(self, home, number=None, **notes):
        self.home, self.notes, self.jobs, self.opened = home, notes, [], []
        self.settings = Settings(home.path / "settings.json")
        self.attach(number or home.new_job(), notes)

    def attach(self, number, notes):
        self.job = Attachment(self.home, number, notes)
        self.jobs.append(self.job)

    def detach(self, every_job=False):
        self.job.close()

    def view(self, subject):
        self.opened.append(subject)

    edit = view

    def show_workspace(self):
        self.opened.append("workspace")

    def offer_help(self):
        self.opened.append("help")

    def settings_changed(self):
        self.opened.append("settings")

    def in_background(self, work):
        work()

    @property
    def link(self):
        return self.job.link

    def send(self, text):
        """Type without waiting, and return the id of the first input."""
        first = self.link.status().inputs + 1
        commands.take(self, text)
        return first

    def wait(self):
        until(lambda: self.link.status().state == "idle")
        self.job.status = self.link.status()

    def start(self, text):
        """Type a statement, and wait until it has been running for a moment."""
        first = self.send(text)
        until(lambda: self.link.inputs(first, first)[0].state != "queued")
        time.sleep(0.2)
        return first

    def type(self, text):
        """What some lines print, with values in linear form."""
        first = self.send(text)
        self.wait()
        return self.printed(first)

    def printed(self, first=1):
        records = [
            r for each in every_input(self.link, first) for r in every_record(self.link, each)
        ]
        return [linear(Stored(self.link, r.value).load()) if r.value else r.text for r in records]

    @property
    def worker(self):
        return until(lambda: children(self.link.status().pid))[0]
