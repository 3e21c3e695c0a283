"""Finding where each command of a text begins and ends, without parsing it."""

import re

from engine.machine.decks import Span

BLANK = r"(?:[\s,\ufeff\u200b]++|%[^\n]*+)*+"
STRING = r'["“”][^"“”]*["“”]'
ATOM = r'[^\s,\ufeff\u200b()%"“”]+'
COMMANDS = """CALCULATE DIFF END EXPAND FACTOR FUNCTION GEODESICS IN KEEP LINELENGTH LOSE METRIC
METRIC2 NEWPAGE NOPRINT PETROV POWER PRT SIMP STOPAFTER SUBSTITUTE SWITCHFAC SWITCHSUB SWITCHZERO
TENSOR TETRAD VARIABLES""".split()

_HEAD = re.compile(rf"{BLANK}(?P<name>{ATOM}|)(?P<list>{BLANK}\(|[ \t]+(?i:NIL)\b)?")
_REST_OF_LINE = re.compile(r"[^\n]*")
# A command at the start of a line ends the one before, so a missing bracket spoils only one.
_NEXT_COMMAND = rf"\n(?i:{'|'.join(COMMANDS)})[ \t]*\(|\n\.[A-Za-z]"
_LANDMARK = re.compile(rf'[()]|%[^\n]*|{_NEXT_COMMAND}|["“”](?:(?!{_NEXT_COMMAND})[^"“”])*+["“”]?')


def next_statement(text: str, position: int) -> Span | None:
    """The first command from a position on: a name and one list. Anything else takes its line.

    >>> next_statement("% two\\nLOSE (SUBS) PRT ((+ A", 0), next_statement("PRT ((+ A", 0)
    (Span(start=6, end=17, lacks=''), Span(start=0, end=9, lacks=')'))
    """
    head = _HEAD.match(text, position)
    assert head
    start = head.start("name")
    if start == len(text):
        return None
    if head["list"] is None:
        line = _REST_OF_LINE.match(text, start)
        return Span(start, line.end() if line else start)
    return _closed(text, start, head.end()) if head[0].endswith("(") else Span(start, head.end())


def _closed(text: str, start: int, position: int) -> Span:
    depth = 1
    for found in _LANDMARK.finditer(text, position):
        if found[0][0] == "\n":
            return Span(start, found.start(), ")")
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if not depth:
            return Span(start, found.end())
    return Span(start, len(text.rstrip()), ")")
