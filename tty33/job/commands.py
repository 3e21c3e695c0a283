"""The monitor's commands that wait their turn in the queue, and need only the journal."""

from __future__ import annotations

from collections.abc import Callable

from engine.errors import explained
from tty33.journal.history import Effect, Input, Printed, Report, complaint
from tty33.journal.journal import Journal
from tty33.journal.purging import purge
from tty33.journal.undo import redo, undo


def _unseal(journal: Journal, _: int) -> Report:
    journal.keep({"sealed": False})
    return Report.of(Printed("text", "IN AND OUT MAY USE YOUR FILES"))


# Each one's effect, and its work, which is given the command's own id.
COMMANDS: dict[str, tuple[Effect, Callable[[Journal, int], Report]]] = {
    ".UNDO": ("undo", undo),
    ".REDO": ("redo", redo),
    ".PURGE": ("purge", lambda journal, _: purge(journal)),
    ".UNSEAL": ("", _unseal),
}


def perform(journal: Journal, command: Input) -> tuple[Input, Report]:
    effect, work = COMMANDS[command.text]
    try:
        return command._replace(effect=effect), work(journal, command.id)
    except Exception as problem:
        return command, Report.of(complaint(explained(problem)))
