"""Which recordings are the user's own. Another's could hold a rule that reads or writes files."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from hashlib import file_digest, sha256
from pathlib import Path

from engine.errors import AlgebraError
from tty33.journal.history import Status
from tty33.journal.home import Home
from tty33.recording.recording import Recording

_FOLDER, _DIGESTS = "workspaces", "own.sha256"


def vouched(home: Home, job: Status, lines: Iterable[str]) -> Iterator[str]:
    """The lines of a job's recording. Their digest is then kept, unless the job is sealed."""
    digest = sha256()
    for line in lines:
        digest.update(line.encode() + b"\n")
        yield line
    if not job.sealed:
        with suppress(AlgebraError, OSError), open(home.folder(_FOLDER) / _DIGESTS, "a") as file:
            print(digest.hexdigest(), file=file)


def is_own(home: Home, path: Path, heading: Recording) -> bool:
    """Version 1 kept no digests, so its files are known by being among the saved workspaces."""
    if heading.version == 1:
        return path.parent == home.path / _FOLDER
    with suppress(OSError), path.open("rb") as file:
        digest = file_digest(file, sha256).hexdigest()
        return digest.encode() in (home.path / _FOLDER / _DIGESTS).read_bytes()
    return False
