"""A terminal's hold on one job."""

from __future__ import annotations

import os
import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import takewhile

from engine.errors import AlgebraError
from engine.machine.decks import Deck, Statement
from engine.machine.machine import FIRST_READ, PAUSED, is_incidental
from engine.machine.modes import MODES, Holding, Mode, Topic
from engine.machine.workspace import Workspace
from tty33.journal.database import VERSION
from tty33.journal.history import Json, Printed, Status
from tty33.journal.home import Home
from tty33.journal.link import Link, Watch
from tty33.journal.restored import restore
from tty33.journal.stored import Stored
from tty33.monitor.line_printer import LinePrinter
from tty33.recording.scenes import SceneLog

_FEW_INPUTS = 20
_MOMENT = 0.3  # seconds within which a command is taken to follow on from the input before it


class Attachment:
    """`status` is the latest news. `deferred` is a command that waits for the job."""

    def __init__(self, home: Home, job: int, notes: Json) -> None:
        self.link = Link(home, job)
        self.number = job
        self.is_closed = False
        self.deferred = ""
        self._printer: LinePrinter | None = None
        self._definitions: tuple[int, dict[str, str]] = 0, {}  # through which input, and what
        self._news, self._scenes = Watch(home, job), SceneLog()
        self._folder = ""
        with suppress(FileNotFoundError):  # the terminal's folder has been removed
            self._folder = os.getcwd()
        self._insist_on_our_version()
        self.link.call("keep", notes)
        self.status: Status = self.link.status()

    def _insist_on_our_version(self) -> None:
        with suppress(AlgebraError):
            if self.link.call("version") == VERSION:
                return
        pid = self.link.status().pid
        cause = f"it opens once that has ended, as it does when idle and alone, or by kill {pid}"
        raise AlgebraError(f"JOB {self.number} IS RUN BY ANOTHER VERSION", cause)

    @property
    def mode(self) -> Mode:
        return MODES[self.status.mode]

    @property
    def warning(self) -> str:
        """What the user must know about the safety of the work."""
        if not (trouble := self.status.trouble):
            return self.link.home.warning
        return f"CANNOT WRITE THE JOURNAL: {trouble}. Work goes on in memory until it can be."

    @property
    def farewell(self) -> str:
        how = "ENDED. Its journal is kept:" if self.status.state == "ended" else "DETACHED."
        if trouble := self.status.trouble:
            if self.status.state == "ended":
                return f"JOB {self.number} ENDED. What its journal lacked is lost: {trouble}."
            how = f"IS ONLY IN MEMORY: {trouble}. It waits there for room on the disk, and"
        return f"JOB {self.number} {how} tty33 attach {self.number} returns to it."

    def follow(self, told: Callable[[Status | AlgebraError, int | None], object]) -> None:
        """Have a thread pass on each new status, with the first input that has changed."""

        def pass_on() -> None:
            try:
                for status, changed in self._news:
                    told(status, changed)
            except AlgebraError as error:
                told(error, None)

        threading.Thread(target=pass_on, daemon=True).start()

    def print_to(self, path: str) -> None:
        if self._printer:
            self._printer.stop()
        self._printer = LinePrinter(self.link, path) if path else None

    def end(self) -> None:
        self.print_to("")
        self._news.stop()
        self.link.call("end")
        self.status = self.status._replace(state="ended")

    def close(self) -> None:
        with suppress(AlgebraError, OSError):
            self.keep_scenes()
        self.print_to("")
        self._news.stop()
        self.link.close()
        self.is_closed = True

    def keep(self, **notes: object) -> None:
        self.link.call("keep", notes)
        self.status = self.link.status()

    def submit(self, texts: list[str], numbered: bool = True, mode: str = "") -> int:
        """Queue some inputs, and return the id of the first."""
        self.keep_scenes()
        mode = mode or self.status.mode
        id: int = self.link.call("submit", _token(), mode, texts, numbered, self._folder)
        self.status = self.link.status()
        return id

    def remark(self, text: str, *records: Printed) -> None:
        self.keep_scenes()
        self.link.call("remark", _token(), text, records)
        self.status = self.link.status()

    def record(self, pane: str, scene: Json) -> None:
        """Note what a pane shows, for recordings."""
        if not self.is_closed and self._scenes.add(pane, scene):
            self.keep_scenes()

    def keep_scenes(self) -> None:
        """A job that has ended is not started again for them."""
        if (batch := self._scenes.take()) and self.status.state != "ended":
            self.link.call("remark", _token(), "", [batch])

    def interrupt(self) -> None:
        self.deferred = ""
        self.link.call("interrupt")

    def catch_up(self) -> None:
        """Give statements that were typed just now a moment to finish."""
        self.status = self.link.status()
        while self.status.state == "busy" and 0 <= time.time() - self.status.used < _MOMENT:
            time.sleep(0.005)
            self.status = self.link.status()

    def is_complete(self, text: str) -> bool:
        """Whether Enter should send a text, rather than begin another line."""
        return not self.lacks(text) or self.answer_to_pause(text) is not None

    def lacks(self, text: str) -> str:
        statements = self.statements(text)
        changes_mode = any(re.match(r"(?i)\.(R|RUN) ", each.text) for each in statements)
        return statements[-1].lacks if statements and not changes_mode else ""

    def statements(self, text: str) -> list[Statement]:
        return list(iter(partial(Deck(text).take, self.mode.next_statement), None))

    def answer_to_pause(self, text: str) -> bool | None:
        """What a text says, if it is the answer to CONT?"""
        word = text.strip().upper()
        if word in ("Y", "YES", "N", "NO") and any(
            c.table == PAUSED for c in self.link.workspace()
        ):
            return word[0] == "Y"
        return None

    def holdings(self) -> list[Holding]:
        changes = self.link.workspace()
        workspace = restore(Workspace(), changes, lambda id: Stored(self.link, id).load())
        return list(self.mode.language.holdings(workspace))

    def topics(self) -> list[Topic]:
        return self.mode.language.topics()

    def names(self) -> set[str]:
        """The user's own names."""
        read = {change.key for change in self.link.workspace() if change.table == FIRST_READ}
        labels = [h.label for h in self.holdings() if h.section == "names"]
        return read | {label.partition("(")[0] for label in labels}

    def definitions(self) -> dict[str, str]:
        """A statement for each name that the user has given a meaning.

        It is asked at each key, so a large workspace is not read again for a mere assignment.
        """
        through, known = self._definitions
        if through < self.status.inputs:
            since = self.link.inputs(through + 1, min(self.status.inputs, through + _FEW_INPUTS))
            ended = list(takewhile(lambda each: not each.is_pending, since))
            changes = [c for each in ended if each.effect for c in self.link.changes(each.id)]
            changes = [c for c in changes if not is_incidental(c.table, c.key)]
            if len(ended) == _FEW_INPUTS or any(c.value is None for c in changes):
                pending = [row[0] for row in self.link.call("pending")]
                through = min(pending, default=self.status.inputs + 1) - 1
                held = reversed([h for h in self.holdings() if h.section != "switches"])
                known = {h.label.partition("(")[0]: h.statement for h in held}
            else:
                through, known = through + len(ended), known | {c.key: ":=" for c in changes}
            self._definitions = through, known
        return known


def _token() -> str:
    return os.urandom(12).hex()
