"""Tokens, read one at a time."""

import re
import unicodedata
from fractions import Fraction

from engine.forms.integers import from_digits, integer_power
from engine.reduce.reader.statements import BLANK, ESCAPE, QUOTE, STRING
from engine.reduce.reader.syntax import RESERVED, syntax_error

NAME = rf"(?:[A-Za-z]|{ESCAPE})(?:[A-Za-z0-9_]++|{ESCAPE})*+"
NUMBER = r"(?:[0-9]++(?:\\\n[0-9]++)*+(?:\.(?![{.])[0-9]*+)?|\.[0-9]++)(?:[Ee][-+]?[0-9]++)?"

_TOKEN = re.compile(
    rf"{BLANK}(?:(?P<name>{NAME})|(?P<number>{NUMBER})|(?P<string>{STRING})"
    rf"|(?P<quote>{QUOTE})"
    r"|(?P<symbol>\*\*|//|:=|<<|>>|<=|>=|=>|\.\.|[-+*/^↑−–×·(){}=,.:<>;$~\\])|(?P<end>\Z)|(?P<unknown>.))"
)
_SYNONYMS = {"//": "/", "^": "**", "↑": "**", "−": "-", "–": "-", "×": "*", "·": "*"}
_RELATIONS = {"EQUAL": "=", "GEQ": ">=", "LEQ": "<=", "GREATERP": ">", "LESSP": "<"}
_LARGEST_SCALE = 10**6


class Scanner:
    """Holds one token: its `kind`, its `word` in capitals, and where it starts and ends."""

    def __init__(self, source: str, position: int = 0) -> None:
        self.source = source
        self.kind = self.word = ""
        self.start = self.end = self.previous_end = position
        self.advance()

    def advance(self) -> str:
        """Move to the next token, and return the word that was passed."""
        passed, found = self.word, _TOKEN.match(self.source, self.end)
        assert found and found.lastgroup
        self.previous_end, self.kind = self.end, found.lastgroup
        self.start, self.end = found.span(self.kind)
        word = found[self.kind]
        if self.kind == "unknown":
            raise syntax_error(_unknown(word), self.start)
        if word.upper() == "COMMENT" or self.source.startswith("/*", self.start):
            raise syntax_error("this comment is never ended", self.start)
        if self.kind == "string":
            self.word = '"' + word[1:-1] + '"'
        else:
            self.word = _SYNONYMS.get(word) or name_in(word)
        if self.word in _RELATIONS:
            self.kind, self.word = "symbol", _RELATIONS[self.word]
        return passed

    def imply(self, symbol: str) -> None:
        """Put a symbol that was left out before the present token."""
        self.kind, self.word, self.end = "symbol", symbol, self.start

    @property
    def gap(self) -> str:
        """What stands between this token and the one before."""
        return self.source[self.previous_end : self.start]

    def move_to(self, position: int) -> None:
        self.end = position
        self.advance()

    def take(self, *words: str) -> bool:
        """Pass the token if it is one of these."""
        found = self.word in words
        if found:
            self.advance()
        return found

    def following(self) -> tuple[str, str]:
        """The kind and word of the token after this one."""
        found = _TOKEN.match(self.source, self.end)
        assert found and found.lastgroup
        word = found[found.lastgroup]
        if word.upper() in _RELATIONS:
            return "symbol", _RELATIONS[word.upper()]
        return found.lastgroup, _SYNONYMS.get(word) or word.upper()


def is_name(text: str) -> bool:
    return bool(re.fullmatch(NAME, text)) and text not in RESERVED


def name_in(name: str) -> str:
    """A name with only the escapes that it needs. !X is a true capital, and so is not X.

    >>> name_in("!a!-b!1!X")
    'A!-B1!X'
    """

    def spell(found: re.Match[str]) -> str:
        needless = re.fullmatch("![a-z0-9_]" if found.start() else "![a-z]", found[0])
        return found[0] if found[0][0] == "!" and not needless else found[0][-1].upper()

    return re.sub("!?.", spell, name) if "!" in name else name.upper()


def spelled(text: str) -> str:
    """A text in the one spelling that its tokens have.

    >>> spelled("f( ~x )^2=>sin x  when x > 0")
    'F(~X)**2 => SIN X WHEN X>0'
    """
    tokens, words, after_word = Scanner(text), [], False
    while tokens.kind != "end":
        is_word = tokens.kind != "symbol" or tokens.word == "."
        is_double = text.startswith("//", tokens.start)
        words += [" " * (is_word and after_word), tokens.advance() + "/" * is_double]
        after_word = is_word
    return "".join([f" {word} " if word == "=>" else word for word in words])


def _unknown(character: str) -> str:
    if character == "!":
        return "! puts the next character in a name; a factorial is FACTORIAL(N)"
    if character in '"“”':
        return "this quotation is not closed on its line"
    if character.isascii() and character.isprintable():
        return f"UNKNOWN CHARACTER {character}"
    name = unicodedata.name(character, "a control character").lower()
    return f"UNKNOWN CHARACTER U+{ord(character):04X}, {name}"


def number_of(word: str, offset: int) -> Fraction:
    """The exact value of a number.

    >>> [str(number_of(word, 0)) for word in ("32.", "0.32E2", "320.E-1", "3.4")]
    ['32', '32', '32', '17/5']
    """
    mantissa, _, exponent = word.replace("\\\n", "").partition("E")
    whole, _, decimals = mantissa.partition(".")
    if len(exponent) > len(str(_LARGEST_SCALE)) + 1 or abs(int(exponent or 0)) > _LARGEST_SCALE:
        raise syntax_error(f"the power of ten is beyond {_LARGEST_SCALE:,}", offset)
    scale, number = int(exponent or 0) - len(decimals), from_digits(whole + decimals)
    return Fraction(number * integer_power(10, max(scale, 0)), integer_power(10, max(-scale, 0)))
