"""Overflow files. Only this process and its forks can reach one."""

from __future__ import annotations

import os
import weakref

from engine.errors import AlgebraError

_LONGEST = 256 << 20  # bytes, after which another is begun, so that the disk is freed in steps


class Tape:
    """A file that has no name, and so goes with the last stretch of it, come what may."""

    def __init__(self) -> None:
        from tempfile import TemporaryFile

        self._file = TemporaryFile(buffering=0)  # noqa: SIM115
        self.length = 0
        self.writer = os.getpid()  # a fork may read it, but would write over what this one adds
        weakref.finalize(self, self._file.close)

    def write(self, data: bytes) -> range:
        start, rest = self.length, memoryview(data)
        while rest:
            written = os.pwrite(self._file.fileno(), rest, self.length)
            self.length, rest = self.length + written, rest[written:]
        return range(start, self.length)

    def read(self, span: range) -> bytes:
        return os.pread(self._file.fileno(), len(span), span.start)


class Stretch:
    """Some bytes on a tape."""

    def __init__(self, tape: Tape, span: range) -> None:
        self._tape, self._span = tape, span

    def __len__(self) -> int:
        return len(self._span)

    def read(self) -> bytes:
        return self._tape.read(self._span)


class Tapes:
    def __init__(self) -> None:
        self._last: weakref.ref[Tape] | None = None

    def write(self, data: bytes) -> Stretch:
        try:
            tape = self._last() if self._last else None
            if tape is None or tape.length > _LONGEST or tape.writer != os.getpid():
                self._last = weakref.ref(tape := Tape())
            return Stretch(tape, tape.write(data))
        except OSError as problem:
            cause = f"{str(problem.strerror).lower()}; TMPDIR chooses the folder for overflow"
            raise AlgebraError("DISK OVERFLOW", cause) from None
