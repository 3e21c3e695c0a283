"""The only way by which a statement reaches the user's files."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from itertools import count

from engine.errors import AlgebraError
from engine.machine.decks import decode

LARGEST_FILE = 1 << 30
_BLOCK = 1 << 20


class Files:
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
        try:
            with open(path, "a" if append else "w", encoding="utf-8") as file:
                file.writelines(line + "\n" for line in lines)
        except (OSError, ValueError) as problem:
            raise file_error("CANNOT WRITE", path, problem) from None

    def replace(self, path: str, lines: Iterable[str]) -> None:
        replace_file(path, lines)


def replace_file(path: str | os.PathLike[str], lines: Iterable[str], backup: bool = False) -> str:
    """Write a file whole, or leave what was there. A link is followed, and permissions stay.

    With `backup`, a file that was there gets a new name, which is returned.
    """
    path = os.fspath(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Files().write(path, lines)
            return ""
        return _replace(os.path.realpath(path), lines, backup)
    except (OSError, ValueError) as problem:
        raise file_error("CANNOT WRITE", path, problem) from None


def _replace(path: str, lines: Iterable[str], backup: bool) -> str:
    draft, old = f"{path}.{os.getpid()}~", ""
    try:
        with open(draft, "w", encoding="utf-8") as file:
            if os.path.exists(path):
                os.chmod(draft, os.stat(path).st_mode)
            file.writelines(line + "\n" for line in lines)
            file.flush()
            os.fsync(file.fileno())
        if backup and os.path.exists(path):
            old = next(name for n in count(1) if not os.path.exists(name := f"{path}.~{n}~"))
            os.rename(path, old)
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            os.unlink(draft)
    return old


def file_error(message: str, path: str, problem: Exception) -> AlgebraError:
    reason = problem.strerror if isinstance(problem, OSError) else None
    return AlgebraError(f"{message} {path}", (reason or str(problem)).lower())
