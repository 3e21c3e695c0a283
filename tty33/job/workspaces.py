"""The monitor commands that act on the workspace, and so wait their turn in the queue."""

from __future__ import annotations

import os
from pathlib import Path

from engine.errors import AlgebraError, explained, nearest
from engine.machine.files import replace_file
from tty33.journal import undo
from tty33.journal.history import Change, Effect, Input, Printed, Report, complaint
from tty33.journal.home import Home
from tty33.journal.journal import Journal
from tty33.journal.restored import OF_ONE_JOB
from tty33.journal.stored import Stored
from tty33.recording import recording

_SUFFIX = ".tty33"


def perform(home: Home, journal: Journal, command: Input) -> tuple[Input, Report]:
    word, _, name = command.text.partition(" ")
    try:
        if word in (".UNDO", ".REDO"):
            effect: Effect = "undo" if word == ".UNDO" else "redo"
            return command._replace(effect=effect), getattr(undo, effect)(journal, command.id)
        path = _path(home, journal.note("folder"), name)
        return command, _save(journal, command, path) if word == ".SAVE" else _get(journal, path)
    except Exception as problem:
        return command, Report.of(complaint(explained(problem)))


def _path(home: Home, folder: str, name: str) -> Path:
    """A bare name is kept with the journals, where every job finds it."""
    if "/" in name or name.lower().endswith(_SUFFIX):
        return Path(folder, os.path.expanduser(name))
    return home.folder("workspaces") / (name.upper() + _SUFFIX)


def _save(journal: Journal, command: Input, path: Path) -> Report:
    entries = [change for change in journal.workspace() if change.table not in OF_ONE_JOB]
    told = [(command._replace(state="done"), Report.of(changes=entries))]
    heading = recording.Recording(f"The workspace {path.stem}", command.mode)
    lines = recording.lines(heading, journal, told)
    old = replace_file(path, lines, backup=not recording.is_recording(path))
    kept = f"; the file that was there is now {old}" if old else ""
    return Report.of(Printed("text", f"WORKSPACE SAVED IN {path}{kept}"))


def _get(journal: Journal, path: Path) -> Report:
    """Everything present is replaced, in one step that .UNDO takes back."""
    if not path.exists():
        known = sorted(other.stem for other in path.parent.glob("*" + _SUFFIX))
        others = f"there {'is' if len(known) == 1 else 'are'} {', '.join(known) or 'none'}"
        raise AlgebraError(f"WORKSPACE {path.stem} NOT FOUND", nearest(path.stem, known) or others)
    saved = Journal()
    heading = recording.read(str(path), saved)
    if heading.fault:
        raise AlgebraError(f"CANNOT READ {path}", heading.fault)
    present = [Change(c.table, c.key) for c in journal.workspace() if c.table not in OF_ONE_JOB]
    report = _renumbered(saved, journal.next_value())
    journal.keep({"mode": heading.mode})
    said = Printed("text", f"WORKSPACE {path.stem} RESTORED, IN {heading.mode.upper()}")
    return report._replace(records=[said], changes=present + report.changes)


def _renumbered(saved: Journal, first: int) -> Report:
    entries = [change for change in saved.workspace() if change.table not in OF_ONE_JOB]
    old = recording.values_of(Report.of(changes=entries))
    new: dict[int | None, int] = {id: first + n for n, id in enumerate(old)}
    changes = [change._replace(value=new.get(change.value)) for change in entries]
    return Report([Stored(saved, id).copy(new[id]) for id in old], [], changes, {})
