"""Drawing marked text with small digits, solid bars, and brackets and roots that grow."""

from __future__ import annotations

import re
from collections.abc import Iterator

from engine.printing import stacks, typesetting
from engine.printing.typeset import glyphs
from engine.printing.typesetting import ABOVE, BELOW, DOWN, END, UP, Box

ROOT = "√("  # opens a root, which a bracket closes
_PAIRS = {"(": ")", "{": "}", ROOT: ")"}
_TOKEN = re.compile(f"[{UP}-{END}(){{}}]|{re.escape(ROOT)}|(?:[^{UP}-{END}(){{}}√]|√(?!\\())+")
_SMALL = re.compile(f"{UP}([-0-9]+){END}|{DOWN}([0-9]+){END}")
_POWER = re.compile(f"[{''.join(glyphs.RAISED.values())}]*")
_IN_LINE = str.maketrans(stacks.lifted(stacks.DIGITS), glyphs.superscript(stacks.DIGITS))


def box(text: str) -> Box:
    """Set a text that `typesetting` has marked. It is as wide as it would be there.

    >>> half = typesetting.built_up("x", "2")
    >>> print(box(f"y = {ROOT}x - 1) (1 - {half})" + typesetting.raised("3")).drawn())
          _____  ⎛     x ⎞³
    y = ╲╱x − 1  ⎜1 − ───⎟
                 ⎝     2 ⎠
    """
    text = _SMALL.sub(lambda s: glyphs.superscript(s[1] or "") + glyphs.subscript(s[2] or ""), text)
    text = text.replace("-" + ABOVE, "- " + ABOVE).replace("-", glyphs.MINUS).translate(_IN_LINE)
    if END not in text and ROOT not in text:
        return _word(text)
    return _row(iter(_TOKEN.findall(text)))


def halves_of(text: str) -> tuple[str, str] | None:
    """What stands above the bar and below it, if a text is just one fraction."""
    depth, ends = 0, []
    for mark in re.finditer(f"[{UP}-{END}]", text):
        depth += -1 if mark[0] == END else 1
        ends += [mark.start()] * (not depth)
    is_fraction = text.startswith(ABOVE) and ends[1:] == [len(text) - 1]
    return (text[1 : ends[0]], text[ends[0] + 2 : -1]) if is_fraction else None


def _word(text: str) -> Box:
    return Box({0: text}, len(text))


def _row(tokens: Iterator[str]) -> Box:
    """A bracket whose other half is on another line stays as it is."""
    boxes: list[Box] = []
    opened: list[tuple[str, int]] = []
    height = 0  # at which a power of the last box stands
    for token in tokens:
        if token == END:
            break
        if opened and token == _PAIRS[opened[-1][0]]:
            opener, start = opened.pop()
            boxes[start:] = [_enclosed(opener, _beside(boxes[start + 1 :]))]
            height = max(boxes[-1].rows) if min(boxes[-1].rows) < 0 else 0
            continue
        if token in _PAIRS:
            opened.append((token, len(boxes)))
        boxes += _set(token, tokens, height)
        height = 0
    return _beside(boxes)


def _set(token: str, following: Iterator[str], height: int) -> list[Box]:
    if token in (UP, DOWN):
        inner = typesetting.script(_row(following), token == UP)
        return [Box(inner.moved(height), inner.width)]
    if token == ABOVE:
        above, marked, below = _row(following), next(following), _row(following)
        assert marked == BELOW
        return [typesetting.fraction(above, below, glyphs.BAR)]
    if height and (power := _POWER.match(token)) and power[0]:
        return [Box({height: power[0]}, power.end()), _word(token[power.end() :])]
    return [_word(token)]


def _beside(boxes: list[Box]) -> Box:
    rows, width = {0: ""}, 0
    for each in boxes:
        for height, row in each.rows.items():
            rows[height] = rows.get(height, "").ljust(width) + row
        width += each.width
    return Box(rows, width)


def _enclosed(opener: str, inner: Box) -> Box:
    top, bottom = max(inner.rows), min(inner.rows)
    if opener == ROOT:
        sign = {height: "╲╱" if height == bottom else " ▕" for height in range(bottom, top + 1)}
        bar = Box({**inner.rows, top + 1: "_" * inner.width}, inner.width + 1)
        return _beside([Box(sign, 2), bar])
    if not bottom:
        return _beside([_word(opener), inner, _word(_PAIRS[opener])])
    return _beside([_tall(opener, top, bottom), inner, _tall(_PAIRS[opener], top, bottom)])


def _tall(bracket: str, top: int, bottom: int) -> Box:
    first, middle, last, at_line = tuple(glyphs.TALL[bracket])
    rows = dict.fromkeys(range(bottom, top), middle) | {0: at_line, top: first, bottom: last}
    return Box(rows, 1)
