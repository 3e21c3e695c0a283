"""The line-mode terminal. The prompt comes back when the job has answered."""

from __future__ import annotations

import queue
from collections.abc import Callable
from contextlib import suppress

from prompt_toolkit.keys import Keys

from engine.errors import AlgebraError, explained
from tty33.editor.drafts import Target
from tty33.journal.history import Json, Status
from tty33.journal.home import Home
from tty33.line import dialogues
from tty33.line.editor import Editor
from tty33.line.keyboard import Keyboard
from tty33.line.paper import Paper
from tty33.line.viewer import Viewer
from tty33.monitor import commands, lookup
from tty33.monitor.attachment import Attachment
from tty33.monitor.lookup import Subject
from tty33.monitor.monitor import note_tabs
from tty33.monitor.prompt import forgiving
from tty33.monitor.settings import Settings
from tty33.paper import greeting
from tty33.paper.rows import BLANK, Row
from tty33.recording.exports import first_mode

_RECALLED = 5  # inputs printed on attaching
_NEWS = 0.05


class LineTerminal:
    def __init__(self, home: Home, settings: Settings, notes: Json, job: Attachment) -> None:
        self.home, self.settings, self.notes = home, settings, notes
        self._jobs = [job]
        self._last = job
        self._keyboard = Keyboard(settings)
        self._paper = Paper(settings, self._keyboard)
        self._news: queue.SimpleQueue[object] = queue.SimpleQueue()
        self._warned = ""
        self._greet(job)

    @property
    def job(self) -> Attachment:
        return self._jobs[-1] if self._jobs else self._last

    def _greet(self, job: Attachment) -> None:
        mode, fresh = first_mode(job.link, job.mode.name), not job.status.inputs
        tries = greeting.suggestions(mode, keys=False) if fresh else []
        self._paper.print(
            [*greeting.opening(mode), Row("note", f"JOB {job.number}"), *tries, BLANK]
        )
        self._paper.begin(job, max(job.status.inputs - _RECALLED, 0) + 1)
        job.follow(lambda status, _: self._told(job, status))

    def _told(self, job: Attachment, news: Status | AlgebraError) -> None:
        if isinstance(news, Status) and news.state == "ended":
            job.status = news
        if isinstance(news, Status) and news.trouble != job.status.trouble and job is self.job:
            job.status = job.status._replace(trouble=news.trouble)
            self._keyboard.interject(self._warn)
        self._news.put(news)

    def _warn(self) -> None:
        if (warning := self.job.warning) != self._warned:
            self._warned = warning
            self._paper.print([Row("warning", f"*** {warning or 'THE JOURNAL IS WHOLE AGAIN'}")])

    def run(self, begin: Callable[[LineTerminal], None] | None = None) -> None:
        step: Callable[[LineTerminal], None] = begin or LineTerminal._wait
        while self._jobs:
            try:
                step(self)
                self._wait()
            except KeyboardInterrupt:
                pass
            except (AlgebraError, OSError) as problem:
                self._paper.print([Row("error", f"***** {explained(problem)}")])
            except EOFError:
                self.detach(every_job=True)
            step = LineTerminal._converse

    def _converse(self) -> None:
        text = self._keyboard.read(self.job)
        if self.job.status.state == "ended":
            self.detach()
            return
        self._paper.expect(self.job, text)
        forgiving.enter(self, text)

    def _wait(self) -> None:
        """Print until the job is idle. A command that is typed meanwhile is obeyed at once."""
        with self._keyboard.listening():
            while self._jobs and self.job.status.state != "ended" and self._is_busy():
                if self._keyboard.was_pressed(Keys.ControlC):
                    self.job.interrupt()
                if line := self._keyboard.take_command():
                    with self._keyboard.resting():
                        commands.take(self, line)
                with suppress(queue.Empty):
                    self._news.get(timeout=_NEWS)

    def _is_busy(self) -> bool:
        job = self.job
        job.status = job.link.status()
        self._paper.catch_up(job)
        self._warn()
        if job.deferred and job.status.state != "busy":
            with self._keyboard.resting():
                commands.obey(self, job.deferred, waiting=True)
            return True
        return job.status.state == "busy"

    def attach(self, number: int, notes: Json) -> None:
        held = [job for job in self._jobs if job.number == number]
        job = held[0] if held else Attachment(self.home, number, notes)
        self._jobs = [*[other for other in self._jobs if other is not job], job]
        note_tabs(self._jobs, job)
        if held:
            self._paper.print([Row("note", f"JOB {number}")])
        else:
            self._greet(job)

    def detach(self, every_job: bool = False) -> None:
        for job in list(self._jobs) if every_job else [self.job]:
            self._jobs.remove(job)
            self._last = job
            if not every_job and job.status.state != "ended":
                note_tabs([job], job)
                note_tabs(self._jobs, self.job)
            job.close()
            self._paper.print([Row("note", job.farewell)])
        if self._jobs:
            self._paper.print([Row("note", f"JOB {self.job.number}")])

    def view(self, subject: Subject) -> None:
        self._paper.catch_up(self.job)
        Viewer(self.job, subject, self._paper, self._keyboard).run()

    def edit(self, target: Target) -> None:
        self._paper.catch_up(self.job)
        if statements := Editor(self.job, target, self._paper, self._keyboard).run():
            commands.take(self, statements)

    def show_workspace(self) -> None:
        rows = []
        for section, listed in lookup.by_section(self.job.holdings()):
            captions = [lookup.caption(self.job.link, holding) for holding in listed]
            rows += [
                Row("note", section.upper()),
                *[Row("text", " {}  {}".format(*c)) for c in captions],
            ]
        self._paper.print(rows or [Row("note", "The workspace is empty.")])

    def offer_help(self) -> None:
        self._keyboard.offered = dialogues.choose_example(self.job, self._paper, self._keyboard)

    def settings_changed(self) -> None:
        """The paper reads them afresh for every line."""

    def in_background(self, work: Callable[[], None]) -> None:
        work()


def run(
    home: Home,
    settings: Settings,
    notes: Json,
    job: Attachment,
    begin: Callable[[LineTerminal], None] | None,
) -> int:
    LineTerminal(home, settings, notes, job).run(begin)
    return 0
