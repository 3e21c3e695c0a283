"""The monitor: it takes whatever is typed, obeys the commands, and queues the statements."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple, Protocol, TypeAlias

from engine.errors import AlgebraError, explained, nearest
from engine.machine.decks import Deck, plain_lines
from engine.machine.modes import Topic
from tty33.editor.drafts import Target
from tty33.journal.history import Json, Printed, complaint
from tty33.journal.home import Home
from tty33.monitor.attachment import Attachment
from tty33.monitor.lookup import NotFoundError, Subject
from tty33.monitor.settings import Settings


class Terminal(Protocol):
    """The screen, or line mode. `notes` are what each of its new jobs begins with."""

    home: Home
    settings: Settings
    notes: Json

    @property
    def job(self) -> Attachment: ...

    def attach(self, number: int, notes: Json) -> None:
        """Turn to a job, keeping hold of the others."""

    def detach(self, every_job: bool = False) -> None:
        """Let go of the present job. The terminal closes when it has none."""

    def view(self, subject: Subject) -> None: ...

    def edit(self, target: Target) -> None: ...

    def show_workspace(self) -> None: ...

    def offer_help(self) -> None:
        """Show the tasks, and put at the prompt the example that the user chooses."""

    def settings_changed(self) -> None: ...

    def in_background(self, work: Callable[[], None]) -> None:
        """Do something long. The process does not exit before it is done."""


class Typed(NamedTuple):
    """A command as it was typed. What its action returns goes on the roll."""

    line: str
    argument: str
    has_waited: bool = False  # and so is on the roll already


Action: TypeAlias = Callable[[Terminal, Typed], str | None]


class Command(NamedTuple):
    topic: Topic
    action: Action


COMMANDS: dict[str, Command] = {}
_NAME = re.compile(r"(\.[A-Za-z]+)(.*?)[\s$;]*")


def command(usage: str, example: str = "", alias: str = "") -> Callable[[Action], Action]:
    """Enter a function in the table. Its docstring is its help.

    It returns its answer, or None if the command reaches the roll in some other way.
    """

    def enter(action: Action) -> Action:
        for name in filter(None, (usage.split()[0], alias)):
            COMMANDS[name] = Command(Topic.of(action, usage, example or name, name), action)
        return action

    return enter


def take(terminal: Terminal, text: str) -> None:
    """Each statement keeps the comments before it, and is split by the mode then in force."""
    job, deck, statements = terminal.job, Deck(_storable(text)), list[str]()
    if (goes_on := job.answer_to_pause(text)) is not None:
        _answer_pause(job, text.strip(), goes_on)
        return
    start = 0
    while statement := deck.take(terminal.job.mode.next_statement):
        if statement.is_monitor_command:
            _hand_in(terminal.job, statements, deck.text[start : statement.start])
            obey(terminal, statement.text.strip())
            if terminal.job.is_closed:
                return
        else:
            statements.append(deck.text[start : deck.position].strip().lstrip(";$ \n"))
        start = deck.position
    _hand_in(terminal.job, statements, deck.text[start:])


def _storable(text: str) -> str:
    return plain_lines(text).encode(errors="replace").decode()


def _answer_pause(job: Attachment, answer: str, goes_on: bool) -> None:
    if goes_on:
        job.submit(["CONT $"])
    else:
        job.remark(answer, Printed("text", "THE FILE WAITS FOR CONT $"))


def _hand_in(job: Attachment, statements: list[str], comments: str) -> None:
    if statements:
        job.submit(statements)
        statements.clear()
    if comments := comments.strip(";$ \t\n"):
        job.remark(comments)


def obey(terminal: Terminal, line: str, waiting: bool = False) -> None:
    """A command for something that is not there yet is tried again until the job is idle."""
    job = terminal.job
    job.deferred = ""
    try:
        answer = _carry_out(terminal, line, waiting)
    except Exception as problem:
        if isinstance(problem, NotFoundError) and job.status.state == "busy":
            job.deferred = line
            if not waiting:
                job.remark(line, Printed("text", "WAITING FOR THE JOB"))
        else:
            job.remark(line, complaint(explained(problem)))
        return
    if answer is not None and not waiting:
        job.remark(line, *([Printed("text", answer)] if answer else []))


def _carry_out(terminal: Terminal, line: str, waiting: bool) -> str | None:
    found = _NAME.fullmatch(line)
    assert found
    name, argument = found[1].upper(), found[2].strip()
    if name not in COMMANDS:
        hint = nearest(name, COMMANDS) or ".HELP lists the monitor's commands"
        raise AlgebraError(f"{name} NOT DEFINED", hint)
    _, *wanted = COMMANDS[name].topic.usage.split()
    is_required = bool(wanted) and not wanted[0].startswith("[")
    if (argument and not wanted) or (is_required and not argument):
        raise AlgebraError("MISMATCH OF ARGUMENTS", f"write {COMMANDS[name].topic.usage}")
    return COMMANDS[name].action(terminal, Typed(line, argument, waiting))


def note_tabs(jobs: list[Attachment], front: Attachment) -> None:
    """Tell each of a terminal's jobs of the others, so that `tty33 attach` can bring all back."""
    tabs = {"jobs": [job.number for job in jobs], "front": front.number}
    for job in jobs:
        with suppress(AlgebraError, OSError):
            job.link.call("keep", {"tabs": tabs if len(jobs) > 1 else None})


def number_in(typed: Typed) -> int:
    if not (typed.argument.isdecimal() and len(typed.argument) < 10):
        raise AlgebraError("NUMBER REQUIRED", f"{typed.argument} is not a whole number")
    return int(typed.argument)


def take_file(terminal: Terminal, path: str, text: str) -> None:
    """A deck becomes numbered inputs, unless it has a PAUSE, at which only IN can stop."""
    pauses = re.search(r"(?im)(^|[$;])\s*PAUSE\s*[$;]", text)
    take(terminal, f'IN "{path}" $' if pauses else text)
