"""The commands that act on a job's results and workspace."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import closing, suppress
from typing import TypeVar

from engine.errors import AlgebraError, explained
from tty33.job import workspaces
from tty33.journal.history import Printed, Status, complaint
from tty33.journal.link import Link
from tty33.monitor import lookup
from tty33.monitor.attachment import Attachment
from tty33.monitor.monitor import Terminal, Typed, command
from tty33.recording import recording
from tty33.recording.exports import export

T = TypeVar("T")

_PATIENCE = 5.0  # seconds


@command(".VIEW [n|name]", "SM F = (1 + X + Y)**20 $\n.VIEW F")
def view(terminal: Terminal, typed: Typed) -> None:
    """Open by pages the result of input n, a named value, or the last result or picture."""
    terminal.view(_found(terminal.job, typed, lookup.to_view))


@command(".EDIT [n|name|file]", "SM F = (A + B)**3 $\n.EDIT F")
def edit(terminal: Terminal, typed: Typed) -> None:
    """Edit a value, with every change checked, and read it back. A definition, a file or
    INPUT n opens as statements, to change and run again."""
    terminal.edit(_found(terminal.job, typed, lookup.to_edit))


def _found(job: Attachment, typed: Typed, find: Callable[[Attachment, str], T]) -> T:
    """The command goes on the roll now, so that a recording has it before the pane opens."""
    job.catch_up()
    found = find(job, typed.argument)
    if not typed.has_waited:
        job.remark(typed.line)
    return found


@command(".WORKSPACE")
def workspace(terminal: Terminal, _: Typed) -> str:
    """Show or hide the list of names, rules and switches."""
    terminal.show_workspace()
    return ""


@command(".UNDO", "MAKE A = 1 $\nCLEAR A $\n.UNDO")
def undo(terminal: Terminal, _: Typed) -> None:
    """Take back the last statement that changed the workspace. One that only printed is passed."""
    terminal.job.submit([".UNDO"], numbered=False)


@command(".REDO", "MAKE A = 1 $\n.UNDO\n.REDO")
def redo(terminal: Terminal, _: Typed) -> None:
    """Restore what .UNDO took back, without computing it again."""
    terminal.job.submit([".REDO"], numbered=False)


@command(".SAVE name", ".SAVE TUESDAY")
def save(terminal: Terminal, typed: Typed) -> None:
    """Save the workspace for any job to get. A name with a / in it is a file."""
    terminal.job.submit([f".SAVE {typed.argument}"], numbered=False)


@command(".GET [name]", ".SAVE TUESDAY\n.GET TUESDAY")
def get(terminal: Terminal, typed: Typed) -> str | None:
    """Replace the workspace by a saved one, and take its mode. .UNDO brings the old one back.
    Alone, list those that are saved."""
    if not typed.argument:
        names = workspaces.names_in(terminal.home.folder("workspaces"))
        return f"SAVED WORKSPACES: {', '.join(names)}" if names else "NO WORKSPACE IS SAVED"
    terminal.job.submit([f".GET {typed.argument}"], numbered=False)
    terminal.job.catch_up()
    path = workspaces.path_of(terminal.home, typed.argument)
    if terminal.job.status.state == "busy" and recording.is_recording(path):
        terminal.job.keep(mode=recording.heading_of(str(path)).mode)  # for what is typed ahead
    return None


@command(".PURGE")
def purge(terminal: Terminal, _: Typed) -> None:
    """Give back to the disk every result of over 2,000 terms that the workspace no longer holds.
    WS(n) then lacks them, and .UNDO cannot go back past this."""
    terminal.job.submit([".PURGE"], numbered=False)


@command(".NOTE text", ".NOTE The next result is the one for the paper.")
def note(terminal: Terminal, _: Typed) -> str:
    """Put a remark on the roll, and so in the recording."""
    return ""


@command(".EXPORT file", ".EXPORT today.tty33")
def export_(terminal: Terminal, typed: Typed) -> None:
    """Write this job as a recording (.tty33), a transcript (.txt), an asciicast (.cast), or with
    any other suffix as a deck."""
    terminal.job.keep_scenes()
    home, number, path = terminal.home, terminal.job.number, typed.argument.strip('"')

    def work() -> None:
        with suppress(AlgebraError, OSError), closing(Link(home, number)) as link:
            try:
                said = Printed("text", export(home, link, _once_idle(link), path))
            except Exception as problem:
                said = complaint(explained(problem))
            link.call("remark", "", typed.line, [said])

    terminal.in_background(work)


def _once_idle(link: Link) -> Status:
    """Give what was typed before an export a while to end, since only that can be written."""
    deadline = time.monotonic() + _PATIENCE
    while (status := link.status()).state == "busy" and time.monotonic() < deadline:
        time.sleep(0.02)
    return status
