"""The structure of an edited text: its brackets, and the stretches that a selection may be."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

_HIDDEN = re.compile(r'!.|"[^"]*"|%.*')
_MARK = re.compile(r"[(){},]|(?<![0-9.][Ee])[-+]|/")
_HEAD = re.compile(r"\w*\Z")
_POWER = re.compile(r"\s*(?:\*\*|\^)\s*(?:\w+|\(-?\w+\))")

Span = tuple[int, int]


def masked(text: str) -> str:
    """A text of the same length, with no marks left in its comments, strings and names."""
    return _HIDDEN.sub(lambda found: (" " if found[0][0] == "%" else "_") * len(found[0]), text)


def depth_after(text: str) -> int:
    """How many more brackets a text opens than it closes."""
    text = masked(text)
    return text.count("(") + text.count("{") - text.count(")") - text.count("}")


def is_balanced(text: str) -> bool:
    depth = 0
    for bracket in re.findall("[(){}]", masked(text)):
        if (depth := depth + (1 if bracket in "({" else -1)) < 0:
            return False
    return not depth


def widened(text: str, start: int, end: int) -> Span:
    """The least term, bracket or numerator that has more than a selection in it.

    >>> text, span = "Z + 2*(A - B*C)**2/D", (12, 12)
    >>> [text[slice(*(span := widened(text, *span)))] for _ in range(5)]
    ['- B*C', 'A - B*C', '(A - B*C)**2', '2*(A - B*C)**2', '2*(A - B*C)**2/D']
    """
    text = masked(text)
    start, end = _trimmed(text, start, end) if text[start:end].strip() else (start, start)
    spans = [_trimmed(text, *span) for span in _spans(text)]
    wider = [(a, b) for a, b in spans if a <= start and end <= b and b - a > end - start]
    return min(wider, key=lambda span: span[1] - span[0], default=_trimmed(text, 0, len(text)))


def _spans(text: str) -> Iterator[Span]:
    levels = [[0]]  # for each open bracket, where each of its terms begins
    for found in _MARK.finditer(text):
        mark, at = found[0], found.start()
        if mark in "({":
            levels.append([at + 1])
        elif mark == "/":
            yield levels[-1][-1], at
        elif mark in "+-,":
            if text[max(at - 80, 0) : at].rstrip()[-1:] not in ("*", "/", "^"):
                levels[-1].append(at + (mark == ","))
        elif levels[1:]:
            starts = levels.pop()
            yield from [*pairwise([*starts, at]), (starts[0], at)]
            head = _HEAD.search(text, max(starts[0] - 80, 0), starts[0] - 1)
            power = _POWER.match(text, at + 1)
            yield head.start() if head else starts[0] - 1, power.end() if power else at + 1
    yield from pairwise([*levels[0], len(text)])


def _trimmed(text: str, start: int, end: int) -> Span:
    part = text[start:end]
    return end - len(part.lstrip("+ \n")), start + len(part.rstrip(",;$ \n"))


def placed(text: str, start: int, end: int, part: str) -> tuple[int, int, str]:
    """The stretch to replace, and what with, so that a part stands rightly where a selection did.

    >>> placed("X*C", 2, 3, "A + B"), placed("X*(2*A + 2)", 3, 10, "2*(A + 1)")
    ((2, 3, '(A + B)'), (2, 11, '2*(A + 1)'))
    """
    plain, bare = masked(text), _outermost(part)
    before, after = plain[:start].rstrip(), plain[end:].lstrip()
    is_product = not re.search("[-+]", bare)
    if is_product and before.endswith("(") and after.startswith(")"):
        outside, beyond = before[:-1].rstrip(), after[1:].lstrip()
        if not (re.search(r"[\w)]\Z", outside[-1:]) or _binds(outside, beyond)):
            return len(before) - 1, len(text) - len(after) + 1, part
    last, first = before[-1:], after[:1]
    continues = plain[start:end].lstrip()[:1] in ("+", "-") and bool(re.match(r"[\w).]", last))
    opens = continues or last in ("", "(", "+", ",", "{")
    is_free = opens and first in ("", "+", "-", ")", ",", "}", "$", ";")
    if not (is_free or bare.isalnum() or (is_product and not _binds(before, after))):
        part = f"({part})"
    sign = "+ " * (continues and not part.startswith("-"))
    indent = re.match(" *", text[text.rfind("\n", 0, start) + 1 :])
    return start, end, sign + part.replace("\n", "\n" + (indent[0] if indent else ""))


def _binds(before: str, after: str) -> bool:
    """Whether the neighbours of a product would take one of its factors."""
    return before.endswith(("/", "**", "^", ".")) or after.startswith(("**", "^", "."))


def _outermost(text: str) -> str:
    """A text with nothing left of its brackets and their contents."""
    depth, kept = 0, []
    for piece in re.split("([()])", masked(text)):
        depth += piece == "("
        kept += [piece] * (not depth)
        depth -= piece == ")"
    return "".join(kept)
