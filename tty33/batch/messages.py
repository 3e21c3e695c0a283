"""What a `Session` and its process say to each other: lists, each a line of JSON.

Either may be stopped in the middle of a line. So each line also begins with a line end, and one
that is not whole is passed over.
"""

from __future__ import annotations

import json
import socket
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeAlias

Message: TypeAlias = list[Any]

_BLOCK = 1 << 16
_QUIETLY = getattr(socket, "MSG_NOSIGNAL", 0)  # a program may have chosen to die of SIGPIPE


class Channel:
    def __init__(self, end: socket.socket) -> None:
        self.socket = end
        self.socket.settimeout(None)
        self.descriptors: list[int] = []  # that came with the messages
        self._lines = deque[bytes]()
        self._begun: list[bytes] = []

    def send(self, *message: object, descriptors: Sequence[int] = ()) -> None:
        if descriptors:
            socket.send_fds(self.socket, [b"\n"], descriptors, _QUIETLY)
        self.socket.sendall(f"\n{json.dumps(message, separators=(',', ':'))}\n".encode(), _QUIETLY)

    def receive(self) -> Message:
        while True:
            while not self._lines:
                self._read()
            with suppress(ValueError):
                message: Message = json.loads(self._lines.popleft())
                return message

    def _read(self) -> None:
        block, descriptors, _, _ = socket.recv_fds(self.socket, _BLOCK, 2)
        if not block:
            raise EOFError
        self.descriptors += descriptors
        *ends, rest = block.split(b"\n")
        if ends:
            ends[0], self._begun = b"".join([*self._begun, ends[0]]), []
        self._lines.extend(filter(None, ends))
        self._begun.append(rest)

    def forget(self) -> None:
        """Drop what has been read ahead."""
        self._lines.clear()
        self._begun.clear()


def packed(plain: object) -> str | list[str]:
    """An argument or a result of DX. Python will not write a long number in decimal.

    >>> unpacked(packed(Fraction(-1, 3))), unpacked(packed(7)), unpacked(packed("A"))
    (Fraction(-1, 3), 7, 'A')
    """
    if isinstance(plain, int | Fraction):
        return [hex(plain.numerator), hex(plain.denominator)]
    if not isinstance(plain, str):
        raise TypeError(f"it must return an int, a Fraction or a str, not {type(plain).__name__}")
    return plain


def unpacked(data: str | list[str]) -> int | Fraction | str:
    if isinstance(data, str):
        return data
    numerator, denominator = (int(part, 16) for part in data)
    return numerator if denominator == 1 else Fraction(numerator, denominator)
