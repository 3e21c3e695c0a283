"""An input's use of files, noted so that the input can be run again to the same end.

The notes are texts by key. A path alone is the key of what was first read from it, and
docs/formats.md has the others.
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

from engine.errors import AlgebraError
from engine.machine.files import Files


class RecordedFiles(Files):
    """For an input that has ended once: it reads what it read, and fails where it failed.

    It writes nothing, since the files were written the first time.
    """

    def __init__(self, notes: dict[str, str]) -> None:
        self._notes = notes
        self._uses = Counter[tuple[str, str]]()

    def _next(self, verb: str, path: str) -> str:
        """The key of this use of a file, unless it is one that failed."""
        self._uses[verb, path] += 1
        use = f"{verb} {self._uses[verb, path]}"
        key = path if use == "read 1" else f"{path}\0{use}"
        if failure := self._notes.get(f"{key}\0failed"):
            raise AlgebraError(failure)
        return key

    def read(self, path: str) -> str:
        text = self._notes.get(self._next("read", path), self._notes.get(path))
        if text is None:
            raise AlgebraError(f"CANNOT READ {path}", "its text was not recorded")
        return text

    def write(self, path: str, lines: Iterable[str], append: bool = False) -> None:
        self._next("write", path)

    def replace(self, path: str, lines: Iterable[str]) -> None:
        self._next("write", path)


class NotedFiles(RecordedFiles):
    """For an input that has never ended. `note` must keep each note before it returns.

    If there are notes of a run that was cut short, what that run wrote is first taken back.
    """

    def __init__(
        self, real: Files, note: Callable[[str, str], object], notes: dict[str, str] | None = None
    ) -> None:
        super().__init__(notes or {})
        self._real, self._note = real, note
        self._written: set[str] = set()

    @contextmanager
    def _use(self, verb: str, path: str) -> Iterator[str]:
        key = self._next(verb, path)
        try:
            yield key
        except AlgebraError as error:
            self._note(f"{key}\0failed", str(error))
            raise

    def read(self, path: str) -> str:
        with self._use("read", path) as key:
            if (text := self._notes.get(key)) is None:
                self._note(key, text := self._real.read(path))
            return text

    def write(self, path: str, lines: Iterable[str], append: bool = False) -> None:
        with self._use("write", path):
            if (key := f"{os.path.abspath(path)}\0size") not in self._written:
                self._begin(key, path, append)
                self._written.add(key)
                append = True
            self._real.write(path, lines, append)

    def _begin(self, key: str, path: str, append: bool) -> None:
        """Bring a file to the size from which this input writes, and note that size."""
        if key in self._notes:
            with suppress(OSError):  # a device or a pipe cannot be taken back
                os.truncate(path, min(int(self._notes[key]), os.path.getsize(path)))
        else:
            self._real.write(path, (), append)
            self._note(key, str(os.path.getsize(path)))

    def replace(self, path: str, lines: Iterable[str]) -> None:
        with self._use("write", path):
            self._real.replace(path, lines)


class SealedFiles(Files):
    """For a job that holds a stranger's definitions."""

    _WHY = "this job holds definitions from a recording; .UNSEAL lets it use your files"

    def read(self, path: str) -> str:
        raise AlgebraError(f"CANNOT READ {path}", self._WHY)

    def write(self, path: str, lines: Iterable[str], append: bool = False) -> None:
        raise AlgebraError(f"CANNOT WRITE {path}", self._WHY)

    def replace(self, path: str, lines: Iterable[str]) -> None:
        self.write(path, lines)
