"""Pygments lexers for the languages, which also colour the prompt, the roll and the editor."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache
from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text
from pygments.token import _TokenType as TokenType

from engine.clam.reader import statements as clam
from engine.machine.modes import MODES
from engine.reduce.reader.scanner import NAME, NUMBER
from engine.reduce.reader.statements import STRING
from engine.reduce.reader.syntax import RESERVED

_COMMAND_AND_WORDS = bygroups(Keyword.Pseudo, Comment)  # type: ignore[no-untyped-call]
_MONITOR = (r"^(\s*\.[A-Za-z]+)((?<=\.NOTE) .*)?", _COMMAND_AND_WORDS)
ROLES = {
    Keyword: "keyword",
    Name.Builtin: "function",
    Number: "number",
    String: "string",
    Comment: "comment",
}


class _Lexer(RegexLexer):
    """A name is a keyword or a function if the mode has help for it."""

    flags = re.MULTILINE | re.IGNORECASE
    reserved: ClassVar[frozenset[str]] = frozenset()
    mode: ClassVar[str]

    @cached_property
    def _known(self) -> dict[str, TokenType]:
        known = {
            topic.name: Name.Builtin if topic.usage.startswith(topic.name + "(") else Keyword
            for topic in MODES[self.mode].language.topics()
        }
        return known | dict.fromkeys(self.reserved, Keyword)

    def get_tokens_unprocessed(
        self, text: str, stack: Iterable[str] = ("root",)
    ) -> Iterator[tuple[int, TokenType, str]]:
        for index, token, word in super().get_tokens_unprocessed(text, stack):
            kind = self._known.get(word.upper(), Name) if token is Name else token
            is_called = text.startswith("(", index + len(word))
            yield index, Name if kind is Name.Builtin and not is_called else kind, word


class ReduceLexer(_Lexer):
    name, aliases, filenames = "REDUCE", ["reduce", "reduce67"], ["*.r67"]
    mode, reserved = "reduce67", RESERVED
    tokens: ClassVar = {
        "root": [
            _MONITOR,
            (r"%.*|COMMENT\b[^;$]*[;$]?", Comment),
            (STRING, String),
            (NAME, Name),
            (NUMBER, Number),
            (r"[(){},;$]", Punctuation),
            (r"\s", Text),
            (r".", Operator),
        ]
    }


class ClamLexer(_Lexer):
    name, aliases, filenames = "CLAM", ["clam"], ["*.clam"]
    mode = "clam"
    tokens: ClassVar = {
        "root": [
            _MONITOR,
            (r"%.*", Comment),
            (clam.STRING, String),
            (r"-?[0-9]+(?![^\s,()])", Number),
            (clam.ATOM, Name),
            (r"[(),]", Punctuation),
            (r"(?s:.)", Text),
        ]
    }


class SchoonschipLexer(_Lexer):
    """Only the first word of a card can be a keyword."""

    name, aliases, filenames = "SCHOONSCHIP", ["schoonschip"], ["*.sch"]
    mode = "schoonschip"
    tokens: ClassVar = {
        "root": [
            _MONITOR,
            (r"^C(?![\w=(]).*", Comment),
            (r"^\*.*", Keyword),
            (r"^[A-Z]\w*|[A-Z]\w*(?=\()", Name),
            (r"[A-Z]\w*", Name.Variable),
            (r"[0-9]+", Number),
            (r"\s", Text),
            (r".", Operator),
        ]
    }


@cache
def lexer_for(mode: str) -> RegexLexer:
    return next(lexer for lexer in _Lexer.__subclasses__() if mode in lexer.aliases)()


@lru_cache(maxsize=4096)
def roles(mode: str, line: str) -> list[tuple[int, int, str]]:
    """The stretches of a line that a theme colours, each with the name of its colour.

    >>> roles("reduce67", "SM 2*X $")
    [(0, 2, 'keyword'), (3, 4, 'number')]
    """
    return [
        (index, index + len(word), role)
        for index, token, word in lexer_for(mode).get_tokens_unprocessed(line)
        for kind, role in ROLES.items()
        if token[: len(kind)] == kind
    ]
