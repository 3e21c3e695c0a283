"""Finding where each statement of a text begins and ends, without parsing it."""

import re

from engine.machine.decks import Span

BLANK = r"(?:[\s\ufeff\u200b]++|%[^\n]*+|/\*(?s:.*?)\*/|(?i:COMMENT)\b[^;$]*+[;$])*+"
# A string runs over lines only if it plainly ends an item, so that a lost quote costs one line.
STRING = (
    r'(?:["“”](?:[^"“”\n]|"")*+["“”]'
    r'|"(?![ \t]*[,;$)])[^"]{1,2000}+"(?=\s*+(?:[,;$)]|>>|(?i:END|ELSE)\b)))'
)
# N!; is more likely a factorial than a name, so a terminator is escaped only inside a word.
ESCAPE = r"!(?:[^\s;$]|\$(?=\w))"
QUOTE = r"'(?:![\s;$])?"

_BETWEEN = re.compile(rf"{BLANK}(?:[;$]{BLANK})*+")
_LANDMARK = re.compile(
    rf"[;$]|<<|>>|%[^\n]*|/\*(?s:.*?)\*/|{STRING}|{ESCAPE}\w*|{QUOTE}|(?<![\w./'])"
    r"(?:(?:BEGIN|END)(?![\w.!])|COMMENT\b[^;$]*[;$]?|(?:INSTRUCTION|PROCEDURE)(?=\s+[A-Z!]))",
    re.IGNORECASE,
)
_TERMINATOR = re.compile(r"[ \t]*[;$]|")
_NOTHING_MORE = re.compile(BLANK + r"\Z")


def next_statement(text: str, position: int) -> Span | None:
    """The first statement from a position on.

    A terminator does not end it between BEGIN and END, in << >>, or after a procedure's heading.

    >>> next_statement("% two\\nSM X $ SM Y", 0)
    Span(start=6, end=12, lacks='')
    """
    start = _end(_BETWEEN, text, position)
    if start == len(text):
        return None
    depth, defining, heading = 0, False, False
    for found in _LANDMARK.finditer(text, start):
        mark = found[0].upper()
        if mark in (";", "$") and not depth and not defining:
            if not heading:
                return Span(start, found.end())
            heading = False
        elif mark == "PROCEDURE" and not depth:
            heading = True
        elif mark == "INSTRUCTION" and found.start() == start:
            defining = True
        elif mark in ("BEGIN", "<<"):
            depth += 1
        elif mark in ("END", ">>"):
            depth = max(depth - 1, 0)
            alone = found.start() == start and _NOTHING_MORE.match(text, found.end())
            if alone or (defining and not depth):
                return Span(start, _end(_TERMINATOR, text, found.end()))
    lacks = "END or >>" if depth else "END" if defining else "$ or ;"
    return Span(start, len(text.rstrip()), lacks)


def _end(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position
