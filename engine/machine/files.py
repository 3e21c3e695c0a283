"""The only way by which a statement reaches the user's files."""

from __future__ import annotations

import fcntl
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count, filterfalse
from typing import BinaryIO

from engine.errors import AlgebraError
from engine.machine.decks import decode

LARGEST_FILE = 1 << 30
_BLOCK = 1 << 20


class Files:
    def __init__(self) -> None:
        self._backed_up: dict[str, object] = {}  # how each such file was left, by its real path

    def read(self, path: str) -> str:
        try:
            with open(path, "rb") as file:
                data = bytearray()  # one read would ask for the largest size at once
                while len(data) <= LARGEST_FILE and (block := file.read(_BLOCK)):
                    data += block
        except (OSError, ValueError) as problem:
            raise file_error("CANNOT READ", path, problem) from None
        if len(data) > LARGEST_FILE:
            raise AlgebraError(f"CANNOT READ {path}", "it is larger than a gigabyte")
        return decode(bytes(data), path)

    def write(self, path: str, lines: Iterable[str], append: bool = False) -> None:
        """What is overwritten is kept as `path~`, unless we wrote it after making that copy."""
        try:
            real = os.path.realpath(path) if self._backed_up or not append else ""
            is_ours = real in self._backed_up and self._backed_up[real] == _stamp(real)
            if not (append or is_ours) and os.path.isfile(real) and os.path.getsize(real):
                _back_up(real)
                is_ours = True
            with open(path, "a" if append else "w", encoding="utf-8", errors="replace") as file:
                file.writelines(line + "\n" for line in lines)
            if is_ours:
                self._backed_up[real] = _stamp(real)
        except (OSError, ValueError) as problem:
            raise file_error("CANNOT WRITE", path, problem) from None

    def replace(self, path: str, lines: Iterable[str]) -> None:
        replace_file(path, lines)


def _stamp(path: str) -> object:
    with suppress(OSError):
        found = os.stat(path)
        return found.st_ino, found.st_size, found.st_mtime_ns
    return None


def _back_up(path: str) -> None:
    """A copy and not a new name, so that the file keeps its links, owner and permissions."""
    from shutil import copyfileobj

    with open(path, "r+b") as old:  # which fails if it could not have been overwritten anyway
        try:
            with _draft(f"{path}~", like=path) as copy:
                copyfileobj(old, copy)
        except OSError as problem:
            raise file_error("CANNOT WRITE THE BACKUP", f"{path}~", problem) from None


def replace_file(path: str | os.PathLike[str], lines: Iterable[str], backup: bool = False) -> str:
    """Write a file whole, or leave what was there. A link is followed, and permissions stay.

    With `backup`, a file that was there gets a new name, which is returned.
    """
    return replace_bytes(path, (f"{line}\n".encode(errors="replace") for line in lines), backup)


def replace_bytes(path: str | os.PathLike[str], data: Iterable[bytes], backup: bool = False) -> str:
    path = os.fspath(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Files().write(path, (line.decode(errors="replace").removesuffix("\n") for line in data))
            return ""
        real = os.path.realpath(path)
        numbered = (f"{real}.~{n}~" for n in count(1))
        old = next(filterfalse(os.path.exists, numbered)) if backup and os.path.exists(real) else ""
        with _draft(real, like=real, old=old) as file:
            file.writelines(data)
        return old
    except (OSError, ValueError) as problem:
        raise file_error("CANNOT WRITE", path, problem) from None


@contextmanager
def _draft(path: str, like: str, old: str = "") -> Iterator[BinaryIO]:
    """A file that takes its name once it is whole on the disk. What had that name becomes `old`."""
    draft = f"{path}.{os.getpid()}~"
    try:
        with open(draft, "wb") as file:
            if os.path.exists(like):
                os.chmod(draft, os.stat(like).st_mode)
            yield file
            file.flush()
            _sync(file.fileno())
        if old:
            os.rename(path, old)
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _sync(descriptor: int) -> None:
    """On macOS, fsync leaves the data in the drive's own cache."""
    os.fsync(descriptor)
    if hasattr(fcntl, "F_FULLFSYNC"):
        with suppress(OSError):  # which some file systems lack
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def file_error(message: str, path: str, problem: Exception) -> AlgebraError:
    reason = problem.strerror if isinstance(problem, OSError) else None
    return AlgebraError(f"{message} {path}", (reason or str(problem)).lower())
