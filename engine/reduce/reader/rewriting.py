"""Putting a statement into the plain language, before it is read.

What DEFINE has named is written out, and so is a word that stands between its arguments: A EQ B
becomes A = B, and A UNION B becomes UNION(A , B). So a stored text, such as a procedure's, means
the same whatever is declared later.
"""

from __future__ import annotations

import re
from collections.abc import Container, Mapping, Sequence

from engine.reduce.reader.expressions import BINDING, CONNECTIVES, REPLACEMENT, SUM, Vocabulary
from engine.reduce.reader.parser import Parser
from engine.reduce.reader.scanner import NAME, NUMBER, Scanner, name_in
from engine.reduce.reader.statements import STRING
from engine.reduce.reader.syntax import Node

SYMBOLS = {
    "EQ": "=",
    "SETQ": ":=",
    "MEMQ": "MEMBER",
    "PLUS": "+",
    "DIFFERENCE": "-",
    "TIMES": "*",
    "QUOTIENT": "/",
    "EXPT": "**",
    "CONS": ".",
}
INFIXES: dict[str, float] = {
    **{word: BINDING[symbol] for word, symbol in SYMBOLS.items()},
    **dict.fromkeys(("SET_EQ", "SUBSET", "SUBSET_EQ"), BINDING["="]),
    **dict.fromkeys(("SETDIFF", "\\"), SUM + 0.25),
    "UNION": SUM + 0.5,
    **dict.fromkeys(("INTERSECT", "INTERSECTION"), SUM + 0.75),
}
LOOSEST = REPLACEMENT + 0.5  # the binding of a new infix operator
_WORD = re.compile(rf"{STRING}|%[^\n]*|{NUMBER}|(?P<word>{NAME}|\\)")
_SAVEAS = re.compile(r"\A(FOR\s*ALL\s[^;$]*?)\bSAVEAS\b([^;$]*)([;$])", re.IGNORECASE)
_SIGNED = re.compile(r"\s+[-+]\S")  # X EQ -1, where 2 EQ - 1 is a sum
_OPENING = re.compile("|".join(map(re.escape, INFIXES)), re.IGNORECASE)


def with_definitions(text: str, defined: Mapping[str, str]) -> str:
    """
    >>> with_definitions('LET r be 2*xx; % be', {"BE": "=", "XX": "(y+z)"})
    'LET r  =  2* (y+z) ; % be'
    """

    def change(found: re.Match[str]) -> str:
        name = found["word"] and name_in(found["word"])
        return f" {defined[name]} " if name in defined else found[0]

    return _WORD.sub(change, text).strip()


def without_saveas(text: str) -> str:
    """
    >>> without_saveas("for all x saveas f(x);")
    'for all x LET f(x) = WS;'
    """
    return _SAVEAS.sub(r"\1LET\2 = WS\3", text)


def with_true_capitals(text: str) -> str:
    """A text in which A is not a. The words of the grammar may still be in either case.

    >>> with_true_capitals('IF Ab = ab THEN "X"')
    'IF !Ab = ab THEN "X"'
    """

    def change(found: re.Match[str]) -> str:
        if not found["word"] or found[0].upper() in (*CONNECTIVES, "COMMENT"):
            return found[0]
        return re.sub("!.|([A-Z])", lambda letter: "!" * bool(letter[1]) + letter[0], found[0])

    return _WORD.sub(change, text)


def without_infixes(
    text: str, vocabulary: Vocabulary | None, own: Mapping[str, float], taken: Container[str] = ()
) -> str:
    """`own` has the binding of each operator that INFIX has declared. A word that the user has
    `taken` for any other operator is no infix.

    >>> without_infixes("if length l eq 1 then a mm b + c mm d union e;", None, {"MM": 9.9})
    'if length l = 1 then MM(a , b) + UNION(MM(c , d) , e);'
    """
    if not own and not _OPENING.search(text):
        return text
    infixes = {**{word: n for word, n in INFIXES.items() if word not in taken}, **own}
    if not any(word and name_in(word) in infixes for word in _WORD.findall(text)):
        return text
    parser = _InfixParser(text, vocabulary, infixes, own)
    parser.whole(parser.command)
    pieces, at = [], 0
    for start, _, end, new in sorted(parser.edits):
        pieces += [text[at:start], new]
        at = end
    return "".join([*pieces, text[at:]])


def offset_before(given: str, rewritten: str, offset: int | None) -> int | None:
    """Where in the text as it was given a place in the rewritten one lies.

    >>> offset_before("a union b + 1/0", "UNION(a , b) + 1/0", 16)
    13
    """
    if offset is None or given == rewritten:
        return offset
    from difflib import SequenceMatcher

    blocks = SequenceMatcher(None, given, rewritten).get_matching_blocks()
    start, moved, _ = next((b for b in blocks if b.b + b.size > offset), blocks[-1])
    return start + max(offset - moved, 0)


class _InfixParser(Parser):
    """Notes the edits that a text needs: the start of each, its rank there, its end and text."""

    def __init__(
        self,
        source: str,
        vocabulary: Vocabulary | None,
        infixes: Mapping[str, float],
        own: Mapping[str, float],
    ) -> None:
        super().__init__(source, vocabulary)
        self.edits: list[tuple[int, int, int, str]] = []
        self._infixes, self._own = infixes, own

    def binding(self) -> float:
        tokens = self.tokens
        if tokens.word in SYMBOLS and tokens.word in self._infixes and tokens.word not in self._own:
            self._edit(tokens.start, tokens.end, SYMBOLS[tokens.word])
            tokens.word = SYMBOLS[tokens.word]
        return self._infixes.get(tokens.word) or super().binding()

    def _edit(self, start: int, end: int, text: str, opens: bool = False) -> None:
        """Of two calls that open in one place, the later encloses the earlier."""
        self.edits.append((start, -len(self.edits) if opens else -len(self.source), end, text))

    def binary(self, left: Node, start: int, binding: float) -> Node:
        word, span = self.tokens.word, (self.tokens.start, self.tokens.end)
        node = super().binary(left, start, binding)
        if word in self._infixes:
            self._as_call("SETDIFF" if word == "\\" else word, start, span)
        return node

    def _as_call(self, name: str, start: int, span: tuple[int, int]) -> None:
        self._edit(*span, ",")
        self._edit(start, start, f"{name}(", opens=True)
        self._edit(self.tokens.previous_end, self.tokens.previous_end, ")")

    def is_infix(self, tokens: Scanner, after: str = "") -> bool:
        """A word stays a name where it could be one, as in FIRST UNION(A,B) or 2 EQ."""
        if tokens.word not in self._infixes:
            return False
        kind, following = tokens.following()
        if following not in ("(", "-", "+"):
            is_operand = kind == "name" and following not in CONNECTIVES
            return is_operand or kind in ("number", "string", "quote") or following in ("{", "~")
        if after in self.variables:
            return True
        is_users = tokens.word in self.variables or self.vocabulary.has_value(tokens.word)
        if following != "(" and not _SIGNED.match(self.source, tokens.end):
            return False
        is_call = self.source.startswith("(", tokens.end) and tokens.word not in ("EQ", *self._own)
        return not (is_users or is_call or (after and self.vocabulary.is_operator(after)))

    def heading(self) -> tuple[str, Sequence[Node]]:
        """PROCEDURE U MM V."""
        tokens, start = self.tokens, self.tokens.start
        if tokens.following()[1] not in self._own:
            return super().heading()
        first, span, name = self.local(), (tokens.start, tokens.end), tokens.advance()
        parameters = [first, self.local()]
        self._as_call(name, start, span)
        return name, parameters
