"""Cards as tokens."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from engine.errors import AlgebraError
from engine.forms.integers import digits, from_digits
from engine.schoonschip.reader.statements import card_spans, keyword_at

_TOKEN = re.compile(
    r"(?P<comment>\n[\f\ufeff]*[Cc][^\n]*)|(?P<name>[A-Za-z][A-Za-z0-9_]*(?:!?'[0-9]*)?)"
    r"|(?P<number>[0-9]+\.[0-9]*(?![A-Za-z(])|\.[0-9]+|[0-9]+(?:[ \t]*\n[ \t]+[0-9]+)*)"
    r"|(?P<mark>\*\*|[-+*/(),=.^−–×])|(?P<strange>[^\s\ufeff\u200b])"
)
PRIME = "!'"  # in the name of a summed index that has been renamed; the ! may be left out
_PASTED = {"^": "**", "−": "-", "–": "-", "×": "*"}


class Token(NamedTuple):
    text: str  # a name in capitals, a mark, or nothing for a number
    offset: int
    number: Fraction | int | None = None

    @property
    def is_name(self) -> bool:
        return self.text[:1].isalpha()


class Source(NamedTuple):
    """A text that has cards. One that is not the statement itself came in by the card `caller`."""

    text: str
    name: str = ""
    first_line: int = 1
    caller: Card | None = None


class Card:
    def __init__(self, source: Source, start: int, end: int) -> None:
        self.source = source
        self.start = start
        self.end = end
        self.keyword = keyword_at(source.text, start)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @cached_property
    def tokens(self) -> list[Token]:
        """What follows the keyword, and a comma after that."""
        found = scan(self.source.text, self.start + len(self.keyword), self.end)
        return found[1:] if found and found[0].text == "," else found

    def blamed(self, error: AlgebraError) -> AlgebraError:
        """An error that names this card, with a place in the statement."""
        if error.message.startswith("CARD "):
            return error
        source, at = self.source, error.offset
        at = at if at is not None and self.start <= at <= self.end else self.start
        number = source.first_line + source.text.count("\n", 0, at)
        if source.caller is None:
            return AlgebraError(f"CARD {number}, {error.message}", error.cause, at)
        caller, shown = source.caller, " ".join(self.text.split())[:200]
        while caller.source.caller:
            caller = caller.source.caller
        cause = f"{error.cause}; the card is {shown}".lstrip("; ")
        return AlgebraError(f"CARD {number} OF {source.name}, {error.message}", cause, caller.start)


def cards_of(source: Source) -> list[Card]:
    return [Card(source, *span) for span in card_spans(source.text)]


def scan(text: str, start: int = 0, end: int | None = None) -> list[Token]:
    """The tokens of a stretch of text.

    >>> spelt(scan("a**2 − 0.25×p.q"))
    'A ** 2 - (1/4) * P . Q'
    """
    tokens = []
    for found in _TOKEN.finditer(text, start, len(text) if end is None else end):
        word, kind = found[0], found.lastgroup
        if kind == "strange":
            cause = f"{word!r} is no part of SCHOONSCHIP" + "; a card ends with its line" * (
                word in ";$"
            )
            raise syntax_error(cause, found.start())
        if kind == "number":
            tokens.append(Token("", found.start(), _number(word)))
        elif kind != "comment":
            word = word.replace("'", PRIME) if "'" in word and PRIME not in word else word
            tokens.append(Token(_PASTED.get(word) or word.upper(), found.start()))
    return tokens


def _number(word: str) -> Fraction | int:
    whole, _, decimals = "".join(word.split()).partition(".")
    number = from_digits(whole + decimals)
    return Fraction(number, 10 ** len(decimals)) if decimals else number


def spelt(tokens: list[Token]) -> str:
    """A text that has these tokens."""
    return " ".join([t.text if t.number is None else _numeral(t.number) for t in tokens])


def _numeral(number: Fraction | int) -> str:
    text = digits(number.numerator) + f"/{digits(number.denominator)}" * (number.denominator > 1)
    return text if text.isdigit() else f"({text})"


def syntax_error(cause: str, offset: int | None = None) -> AlgebraError:
    return AlgebraError("SYNTAX ERROR", cause, offset)
