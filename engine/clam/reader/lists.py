"""LISP's atoms and lists, each knowing its place in the command."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from engine.clam.reader.statements import ATOM, BLANK, STRING
from engine.errors import AlgebraError

MOST_NESTING = 5000
_TOKEN = re.compile(rf"{BLANK}(?P<token>{STRING}|{ATOM}|.|\Z)", re.DOTALL)
_PASTED = str.maketrans("−–×·", "--**")
_LONGEST_QUOTED = 60


class Item(NamedTuple):
    """An atom, which has a `word`; a string, which has a `quoted`; or a list. NIL is a list."""

    source: str
    start: int
    end: int
    word: str = ""
    quoted: str | None = None
    items: tuple[Item, ...] = ()

    @property
    def is_list(self) -> bool:
        return not self.word and self.quoted is None

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    @property
    def brief(self) -> str:
        """The text as a message quotes it."""
        text = " ".join(self.text[: 10 * _LONGEST_QUOTED].split()).upper()
        return text if len(text) <= _LONGEST_QUOTED else text[: _LONGEST_QUOTED - 3] + "..."

    def error(self, message: str, cause: str) -> AlgebraError:
        return AlgebraError(message, cause, self.start)


def read_items(source: str) -> list[Item]:
    """All that a text holds.

    >>> [(item.word, len(item.items)) for item in read_items('prt ((+ a b) "F")')]
    [('PRT', 0), ('', 2)]
    """
    open_lists: list[tuple[int, list[Item]]] = [(0, [])]
    for found in _TOKEN.finditer(source):
        token, (start, end) = found["token"], found.span("token")
        if token == "(":
            open_lists.append((start, []))
        elif token == ")" and len(open_lists) > 1:
            opened, items = open_lists.pop()
            open_lists[-1][1].append(Item(source, opened, end, items=tuple(items)))
        elif token:
            open_lists[-1][1].append(_atom(source, start, end))
        if len(open_lists) > MOST_NESTING:
            raise syntax_error(f"more than {MOST_NESTING:,} levels of brackets", start)
    if len(open_lists) > 1:
        raise syntax_error("this bracket is not closed", open_lists[-1][0])
    return open_lists[0][1]


def _atom(source: str, start: int, end: int) -> Item:
    token = source[start:end]
    if token == ")":
        raise syntax_error("this bracket closes nothing", start)
    if token[0] in '"“”':
        if len(token) == 1:
            raise syntax_error("this quotation is not closed", start)
        return Item(source, start, end, quoted=token[1:-1])
    if strange := re.search(r"[^!-~]", word := token.translate(_PASTED)):
        raise syntax_error(f"UNKNOWN CHARACTER U+{ord(strange[0]):04X}", start + strange.start())
    return Item(source, start, end, "" if word.upper() == "NIL" else word.upper())


def as_one(args: Sequence[Item]) -> Item:
    """A command's only argument. If its brackets were left out, the command's own serve."""
    if len(args) == 1:
        return args[0]
    source = args[0].source
    return Item(source, source.rfind("(", 0, args[0].start), len(source), items=tuple(args))


def syntax_error(cause: str, offset: int) -> AlgebraError:
    return AlgebraError("SYNTAX ERROR", cause, offset)
