"""Decks: texts of statements, as people save them."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from engine.errors import AlgebraError, Place
from engine.printing.names import printable

_EXCERPT = 200
_MONITOR_LINE = re.compile(r"\.[A-Za-z].*")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Span(NamedTuple):
    """Where a statement lies in a text. One that the text ends inside says what it lacks."""

    start: int
    end: int
    lacks: str = ""


Splitter: TypeAlias = Callable[[str, int], Span | None]


class Statement(NamedTuple):
    text: str
    lacks: str = ""
    file: str = ""
    source: str = ""  # the text of the whole deck, if it came from one
    start: int = 0

    @property
    def is_monitor_command(self) -> bool:
        return bool(_MONITOR_LINE.match(self.text))

    def place(self, offset: int) -> Place:
        source, at = self.source or self.text, self.start + offset
        line_start = source.rfind("\n", 0, at) + 1
        first = max(line_start, at - _EXCERPT)
        line = source[first : at + _EXCERPT].partition("\n")[0]
        number = source.count("\n", 0, at) + 1
        return Place(self.file, number, at - line_start + 1, printable(line), first - line_start)


class Deck:
    """A text, and how far it has been read. Each statement is split by the mode then in force."""

    def __init__(self, text: str, file: str = "", position: int = 0) -> None:
        self.text = text
        self.file = file
        self.position = position

    def take(self, split: Splitter) -> Statement | None:
        span = split(self.text, self.position)
        if span is None:
            return None
        command = _MONITOR_LINE.match(self.text, span.start)
        self.position = command.end() if command else span.end
        text = self.text[span.start : self.position]
        return Statement(text, "" if command else span.lacks, self.file, self.text, span.start)


def decode(data: bytes, name: str) -> str:
    r"""The text of a file in any usual encoding, with plain line ends.

    >>> decode("SM X $\r\n".encode("utf-16"), "deck"), decode(b"% caf\xe9\r\x1a", "deck")
    ('SM X $\n', '% café\n')
    """
    try:
        text = data.decode(encoding_of(data))
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise AlgebraError(f"CANNOT READ {name}", "it is a binary file, not text")
    return plain_lines(text)


def plain_lines(text: str) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return re.sub(r"\x1a[\x1a\s]*\Z", "", text)


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:40:2], data[1:40:2]
    if even and odd and (not any(even) or not any(odd)) and (all(even) or all(odd)):
        return "utf-16-le" if all(even) else "utf-16-be"
    return "utf-8-sig"
