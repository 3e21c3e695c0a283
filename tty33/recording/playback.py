"""A recording made ready to play, and the live job that can go on from any moment of it."""

from __future__ import annotations

import os
from contextlib import closing
from itertools import islice
from pathlib import Path

from engine.errors import AlgebraError
from tty33.journal.home import Home, shipped
from tty33.journal.journal import Journal
from tty33.journal.restored import OF_ONE_JOB
from tty33.journal.source import Source
from tty33.journal.stored import parcels
from tty33.processes.scratch import Scratch
from tty33.recording import recording


def shipped_recordings() -> dict[str, str]:
    """The title of each, by name, with the tour and the showpiece first."""
    paths = sorted(
        shipped("sessions").glob("*.tty33"),
        key=lambda path: (path.stem != "tour", path.stem != "showpiece", path),
    )
    return {path.stem: recording.heading_of(str(path)).title for path in paths}


class Playback:
    """The recording in a file, or the one of that name that ships, in a journal of its own."""

    def __init__(self, name: str) -> None:
        ours = shipped("sessions") / f"{Path(name).name}.tty33"
        self._folder = Scratch()
        self.source = Source(os.path.join(self._folder.name, "journal"))
        with closing(Journal(Path(self.source.path))) as journal:
            is_ours = not os.path.exists(name) and os.path.exists(ours)
            self.recording = recording.read(str(ours) if is_ours else name, journal)
            _insist_on_disk(journal)
        self.journal = Journal(Path(self.source.path), writing=False)

    def take_over(self, home: Home, inputs: int) -> int:
        """Make a job of the first inputs. It is sealed, as a stranger's rules could use files."""
        job, copied = home.new_job(), set[int]()
        following = self.journal.inputs(inputs + 1, inputs + 1)
        with closing(Journal(home.journal(job))) as journal:
            mode = following[0].mode if following else self.recording.mode
            journal.keep({"sealed": True, "mode": mode})
            for source, report in islice(recording.episodes(self.journal), inputs):
                fresh = parcels(self.journal, recording.values_of(report), copied)
                deposits = [parcel.deposit(parcel.ids.start) for parcel in fresh]
                changes = [change for change in report.changes if change.table not in OF_ONE_JOB]
                journal.add([source := source._replace(records=0)])
                journal.update(source, report._replace(deposits=deposits, changes=changes))
            _insist_on_disk(journal)
        return job


def _insist_on_disk(journal: Journal) -> None:
    """Another process is to read it."""
    if journal.database.trouble:
        raise AlgebraError(f"CANNOT WRITE {journal.database.path}", journal.database.trouble)
