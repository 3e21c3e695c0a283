"""A written form as lines to edit, with the contents of long brackets indented."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_WIDTH = 50  # which fits beside the roll
_INDENT = "  "
_TOKEN = re.compile(r'[()]| [-+] |(?:!.|"[^"]*"|[^() ])+| ')


class _Bracket(NamedTuple):
    items: list[str | _Bracket]
    text: str


def indented(text: str) -> str:
    """A linear text, with a line to each term of any sum that does not fit one.

    >>> print(indented("2*(" + " - ".join(["ALPHA*(BETA + GAMMA)**2"] * 3) + ")/(A + B)"))
    2*(
      ALPHA*(BETA + GAMMA)**2
      - ALPHA*(BETA + GAMMA)**2
      - ALPHA*(BETA + GAMMA)**2
    )/(A + B)
    """
    levels: list[tuple[int, list[str | _Bracket]]] = [(0, [])]
    for token in _TOKEN.finditer(text):
        if token[0] == "(":
            levels.append((token.end(), []))
        elif token[0] == ")":
            start, items = levels.pop()
            levels[-1][1].append(_Bracket(items, text[start : token.start()]))
        else:
            levels[-1][1].append(token[0])
    return "\n".join(_lines(_Bracket(levels[0][1], text), ""))


def _lines(bracket: _Bracket, margin: str) -> Iterator[str]:
    if len(margin + bracket.text) <= _WIDTH:
        yield margin + bracket.text
        return
    line = margin
    for item in bracket.items:
        if item in (" + ", " - "):
            yield line
            line = margin + str(item).lstrip()
        elif isinstance(item, str):
            line += item
        elif len(line) + len(item.text) + 2 <= _WIDTH or len(item.text) <= _WIDTH // 4:
            line += f"({item.text})"
        else:
            yield line + "("
            yield from _lines(item, margin + _INDENT)
            line = margin + ")"
    yield line
