"""Where a user's journals, saved workspaces and settings live."""

from __future__ import annotations

import fcntl
import os
import stat
from contextlib import suppress
from hashlib import blake2b
from itertools import count
from pathlib import Path

from engine.errors import AlgebraError
from engine.machine.files import file_error

SPARE = Path(f"/tmp/tty33-{os.getuid()}")  # a short path, which is the same in every login
_LONGEST_SOCKET_PATH = 100  # macOS allows 104 bytes, and Linux 108


class Home:
    """`warning` says why this is not the folder that the user asked for."""

    def __init__(self, path: Path, warning: str = "") -> None:
        self.path = path.absolute()
        self.warning = warning

    @classmethod
    def of_user(cls) -> Home:
        from platformdirs import user_data_dir

        return cls(Path(os.environ.get("TTY33_HOME") or user_data_dir("tty33")).expanduser())

    @classmethod
    def to_work_in(cls) -> Home:
        """The user's own, or else a spare one, so that a terminal can always start."""
        if not (refusal := (home := cls.of_user()).refusal()):
            return home
        return cls(spare := _spare_folder(), f"{refusal}. The journal is in {spare} instead.")

    def refusal(self) -> str:
        """Why no journal can be written here, if none can."""
        try:
            may = os.access(self.folder("jobs"), os.W_OK)
        except AlgebraError as error:
            return str(error)
        return "" if may else f"CANNOT WRITE {self.path}: permission denied"

    def folder(self, name: str) -> Path:
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            (self.path / name).mkdir(mode=0o700, exist_ok=True)
        except OSError as problem:
            raise file_error("CANNOT WRITE", str(self.path), problem) from None
        return self.path / name

    def journal(self, job: int) -> Path:
        return self.path / "jobs" / f"{job}.journal"

    def require(self, job: int) -> None:
        if not self.journal(job).exists():
            raise AlgebraError(f"NO JOB {job}", "tty33 jobs lists those that there are")

    def lock(self, job: int) -> Path:
        return self.journal(job).with_suffix(".lock")

    def take_lock(self, job: int) -> int | None:
        """Lock a job and return the descriptor that holds it, unless another process has."""
        try:
            descriptor = os.open(self.lock(job), os.O_RDWR | os.O_CREAT, 0o600)
        except OSError as problem:
            raise file_error("CANNOT WRITE", str(self.lock(job)), problem) from None
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            os.close(descriptor)
            return None
        return descriptor

    def is_locked(self, job: int) -> bool:
        """Whether a process holds the job. One that wants it just now must try again."""
        with suppress(OSError), self.lock(job).open("rb") as file:
            try:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except BlockingIOError:
                return True
        return False

    def socket(self, job: int) -> Path:
        path = self.journal(job).with_suffix(".socket")
        if len(bytes(path)) <= _LONGEST_SOCKET_PATH:
            return path
        return _spare_folder() / blake2b(bytes(path), digest_size=12).hexdigest()

    def jobs(self) -> list[int]:
        stems = [path.stem for path in (self.path / "jobs").glob("*.journal")]
        return sorted(int(stem) for stem in stems if stem.isdecimal())

    def new_job(self) -> int:
        """Claim the next number, by making its empty journal."""
        self.folder("jobs")
        for job in count(max(self.jobs(), default=0) + 1):
            try:
                self.journal(job).touch(mode=0o600, exist_ok=False)
                break
            except FileExistsError:
                continue
            except OSError as problem:
                raise file_error("CANNOT WRITE", str(self.journal(job)), problem) from None
        return job


def shipped(name: str) -> Path:
    """A folder of data: inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parent / name


def _spare_folder() -> Path:
    with suppress(OSError):
        SPARE.mkdir(mode=0o700, exist_ok=True)
        found = SPARE.lstat()
        if stat.S_ISDIR(found.st_mode) and found.st_uid == os.getuid() and not found.st_mode & 0o77:
            return SPARE
    raise AlgebraError(f"CANNOT WRITE {SPARE}", "it must be a folder that is yours alone")
