"""`.SAVE` and `.GET`. The worker carries them out, since a workspace may be of any size."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from engine.errors import AlgebraError, nearest
from engine.machine.files import replace_file
from engine.machine.modes import MODES
from engine.machine.workspace import Workspace
from tty33.journal.history import Change, Input, Printed, Report
from tty33.journal.home import Home
from tty33.journal.journal import Journal
from tty33.journal.link import Link
from tty33.journal.restored import OF_ONE_JOB, restore
from tty33.journal.stored import Parcel, parcels
from tty33.processes.scratch import Scratch
from tty33.recording import recording, trust

_SUFFIX = ".tty33"
_MOST_NAMED = 12
_SEALED = "THIS JOB IS NOW SEALED: someone else may have made that file, and its definitions cannot"
_SEALED += " use your files until .UNSEAL"


def path_of(home: Home, name: str) -> Path:
    """A bare name is kept with the journals, where every job finds it."""
    if "/" in name or name.lower().endswith(_SUFFIX):
        return Path(os.path.expanduser(name)).absolute()
    return home.folder("workspaces") / (name.upper() + _SUFFIX)


def names_in(folder: Path) -> list[str]:
    return sorted(path.stem for path in folder.glob("*" + _SUFFIX))


def save(link: Link, command: Input) -> Report:
    path = path_of(link.home, command.text.partition(" ")[2])
    told = [(command._replace(state="done"), Report.of(changes=_portable(link.workspace())))]
    heading = recording.Recording(f"The workspace {path.stem}", command.mode)
    lines = trust.vouched(link.home, link.status(), recording.lines(heading, link, told))
    old = replace_file(path, lines, backup=not recording.is_recording(path))
    kept = f"; the file that was there is now {old}" if old else ""
    return Report.of(Printed("text", f"WORKSPACE SAVED IN {path}{kept}"))


def get(link: Link, command: Input, copy: Callable[[Parcel], range]) -> Report:
    """Everything present is replaced, in one step that .UNDO takes back."""
    path, scratch = path_of(link.home, command.text.partition(" ")[2]), Scratch()
    if not path.exists():
        known = names_in(path.parent)
        others = f"there {'is' if len(known) == 1 else 'are'} {', '.join(known) or 'none'}"
        raise AlgebraError(f"WORKSPACE {path.stem} NOT FOUND", nearest(path.stem, known) or others)
    with closing(Journal(Path(scratch.name, "journal"))) as saved:
        heading = recording.read(str(path), saved)
        if heading.fault:
            raise AlgebraError(f"CANNOT READ {path}", heading.fault)
        if heading.version == 1:
            saved.database.migrate()
        entries = _portable(saved.workspace())
        new: dict[int | None, int] = {}
        for parcel in parcels(saved, recording.values_of(Report.of(changes=entries)), set()):
            new.update(zip(parcel.ids, copy(parcel), strict=True))
    entries = [change._replace(value=new.get(change.value)) for change in entries]
    present, is_own = _portable(link.workspace()), trust.is_own(link.home, path, heading)
    gone = sorted(_names(present, command.mode) - _names(entries, heading.mode))
    said = [Printed("text", f"WORKSPACE {path.stem} RESTORED, IN {heading.mode.upper()}")]
    warnings = [_removal(gone), heading.warning, _SEALED * (not is_own)]
    notes = {"mode": heading.mode} if link.status().mode == command.mode else {}
    link.call("keep", notes if is_own else {**notes, "sealed": True})
    said += [Printed("warning", text) for text in warnings if text]
    return Report.of(*said, changes=[Change(c.table, c.key) for c in present] + entries)


def _portable(changes: list[Change]) -> list[Change]:
    return [change for change in changes if change.table not in OF_ONE_JOB]


def _names(changes: list[Change], mode: str) -> set[str]:
    """Those that have values. An array counts as one."""
    unvalued = restore(Workspace(), changes, lambda _: 0)
    holdings = MODES[mode].language.holdings(unvalued)
    return {h.label.partition("(")[0] for h in holdings if h.section == "names"}


def _removal(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" * (len(names) > _MOST_NAMED)
    return f"REMOVED {', '.join(names[:_MOST_NAMED])}{more}: .UNDO takes that back" * bool(names)
