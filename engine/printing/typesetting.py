"""Two-dimensional text. It is held as one string, in which marks raise, lower and divide.

An exponent or a fraction that has only digits needs no marks: see `stacks`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from engine.printing import stacks
from engine.printing.lines import fill

UP, DOWN, ABOVE, BELOW, END = "\x01\x02\x03\x04\x05"
_MARK = re.compile("([\x01-\x05])")
_STACKED = re.compile(f"[{stacks.EXPONENTS}]+|[{stacks.FRACTIONS}]+")
_SIGNED_BAR = "-" + stacks.EDGE
_UNMARKED = f"[^{UP}-{END}{stacks.EXPONENTS}{stacks.FRACTIONS}]*+"
# An exponent or a fraction that has no marks inside it.
_SHALLOW = re.compile(f"([{UP}{ABOVE}]{_UNMARKED}{END}(?:{BELOW}{_UNMARKED}{END}|(?!{BELOW})))")
_WORD = re.compile(r"\s*(?:[\w.]+|\*\*|\S)|\s+")


def raised(text: str) -> str:
    return UP + text + END if text.strip(stacks.DIGITS) else stacks.lifted(text)


def _marked(text: str) -> str:
    """The same text, with every exponent and fraction between marks."""

    def unstacked(run: re.Match[str]) -> str:
        above, _, below = map(str.strip, stacks.three_rows(run[0]))
        return built_up(above, below) if below else UP + above + END

    return _STACKED.sub(unstacked, text)


def lowered(text: str) -> str:
    return text and DOWN + text + END


def built_up(above: str, below: str) -> str:
    return ABOVE + above + END + BELOW + below + END


class Box(NamedTuple):
    """Rows of text by their height above the line. No row is wider than the box."""

    rows: dict[int, str]
    width: int

    def moved(self, up: int, right: int = 0) -> dict[int, str]:
        return {height + up: " " * right + row for height, row in self.rows.items()}

    def drawn(self) -> str:
        heights = range(max(self.rows), min(self.rows) - 1, -1)
        return "\n".join([self.rows.get(height, "").rstrip() for height in heights])


def box(text: str) -> Box:
    r"""Set marked text.

    >>> print(box("Y = " + built_up("X" + raised("2"), "A + 1")).drawn())
           2
          X
    Y = -------
         A + 1
    """
    return _row(iter(_MARK.split(_marked(text))))


def _row(parts: Iterator[str]) -> Box:
    rows, width = {0: ""}, 0
    for part in parts:
        if part == END:
            break
        if part in (UP, DOWN, ABOVE):
            inner = _fraction(parts) if part == ABOVE else script(_row(parts), part == UP)
            width += part == ABOVE and rows[0].endswith("-")  # or the sign would join the bar
            for height, row in inner.rows.items():
                rows[height] = rows.get(height, "").ljust(width) + row
            width += inner.width
        else:
            rows[0] = rows[0].ljust(width) + part
            width += len(part)
    return Box(rows, width)


def script(inner: Box, is_up: bool) -> Box:
    return Box(inner.moved(1 - min(inner.rows) if is_up else -1 - max(inner.rows)), inner.width)


def _fraction(parts: Iterator[str]) -> Box:
    above = _row(parts)
    next(part for part in parts if part == BELOW)
    return fraction(above, _row(parts), "-")


def fraction(above: Box, below: Box, bar: str) -> Box:
    width = max(above.width, below.width) + 2
    top = above.moved(1 - min(above.rows), (width - above.width) // 2)
    bottom = below.moved(-1 - max(below.rows), (width - below.width) // 2)
    return Box({**top, 0: bar * width, **bottom}, width)


def width_of(text: str) -> int:
    if END not in text and _SIGNED_BAR not in text:
        return len(text)
    if ABOVE not in text:
        return len(text) - 2 * text.count(END) + text.count(_SIGNED_BAR)
    return box(text).width


@lru_cache(maxsize=4096)
def _three_rows(shallow: str) -> tuple[str, str, str]:
    above, is_fraction, below = shallow[1:-1].partition(END + BELOW)
    if not is_fraction:
        return above, " " * len(above), " " * len(above)
    width = max(len(above), len(below)) + 2
    return f"{above:^{width}}", "-" * width, f"{below:^{width}}"


def typeset(
    pieces: Iterable[str],
    width: int,
    listed: bool = False,
    draw: Callable[[str], str] | None = None,
) -> Iterator[str]:
    """Lines, each broken after the last piece that fits, and with a blank one between."""
    line, used, draw = "", 0, draw or _drawn
    for piece in pieces:
        size = width_of(piece)
        if used and (listed or used + size > width):
            yield draw(line)
            yield ""
            line, used = "", 0
        line, used = line + piece, used + size
        if size > width:
            *full, line = _divided(_marked(piece), width)
            yield from (each for text in full for each in (draw(text), ""))
            used = width_of(line)
    yield draw(line)


def _divided(piece: str, width: int) -> Iterator[str]:
    line: list[str] = []
    used = 0
    for word in filter(None, _words(piece, width)):
        line.append(word)
        used += width_of(word)
        while used > width and len(line) > 1:
            end = _best_break(line)
            yield "".join(line[:end])
            line = line[end:]
            used = width_of("".join(line))
    yield "".join(line)


def _best_break(words: Sequence[str]) -> int:
    """The last place in the fewest brackets, before a sign if possible, and not too early."""
    depths = list(accumulate(word.count("(") - word.count(")") for word in words))

    def cost(end: int) -> tuple[bool, int, bool, int]:
        before, after = words[end - 1], words[end].lstrip()[:1]
        clings = after in "),*/" or before.endswith("(") or (after == "(" and before[0].isalpha())
        return clings or 3 * end < len(words), depths[end - 1], after not in "+-", -end

    return min(range(1, len(words)), key=cost)


def _drawn(line: str) -> str:
    """What `box` would draw, found much sooner where no marks are nested."""
    line = line.replace(_SIGNED_BAR, "- " + stacks.EDGE)
    if END not in line:
        return _joined(*stacks.three_rows(line))
    parts = _SHALLOW.split(line.replace("-" + ABOVE, "- " + ABOVE))
    if END in "".join(parts[::2]):
        return box(line).drawn()
    rows = [_three_rows(p) if n % 2 else stacks.three_rows(p) for n, p in enumerate(parts)]
    tops, bases, belows = zip(*rows, strict=True)
    return _joined("".join(tops), "".join(bases), "".join(map(str.ljust, belows, map(len, tops))))


def _joined(top: str, base: str, below: str) -> str:
    top, below = top.rstrip(), below.rstrip()
    return (top and top + "\n") + base.rstrip() + (below and "\n" + below)


def _words(text: str, width: int) -> Iterator[str]:
    """The least parts of a text that stay on one line. What is too wide for one is laid flat."""
    word = ""
    for part in _outermost(text):
        if part[0] in (UP, DOWN) and width_of(word + part) <= width:
            word += part
            continue
        yield word
        word = part
        if width_of(part) > width or part[0] in (UP, DOWN):
            *before, word = _words(_flat(part), width) if END in part else fill([part], width)
            yield from before
    yield word


def _outermost(text: str) -> Iterator[str]:
    """Plain words, and whole scripts and fractions."""
    depth, group = 0, []
    for part in _MARK.split(text.replace(END + BELOW, BELOW)):
        depth += (part in (UP, DOWN, ABOVE)) - (part == END)
        if depth or part == END:
            group.append(END + BELOW if part == BELOW else part)
        else:
            yield from _WORD.findall(part)
        if group and not depth:
            yield "".join(group)
            group = []


def _flat(part: str) -> str:
    if part[0] != ABOVE:
        return f"{'**' if part[0] == UP else '_'}({part[1:-1]})"
    depth = 0
    for mark in _MARK.finditer(part):
        depth += -1 if mark[0] == END else 1
        if not depth:
            break
    return f"(({part[1 : mark.start()]})/({part[mark.end() + 1 : -1]}))"


def table(cells: Sequence[Box], columns: int) -> str:
    """Boxes in rows and columns, between square brackets."""
    widths = [max(cell.width for cell in cells[n::columns]) for n in range(columns)]
    lines: list[str] = []
    for start in range(0, len(cells), columns):
        row = cells[start : start + columns]
        heights = [height for cell in row for height in cell.rows]
        lines += [""] * bool(start)
        lines += [_across(row, widths, h) for h in range(max(heights), min(heights) - 1, -1)]
    return "\n".join(f"[{line.ljust(len(lines[0]))}]" for line in lines)


def _across(row: Sequence[Box], widths: Sequence[int], height: int) -> str:
    return "  ".join(
        (" " * ((width - cell.width) // 2) + cell.rows.get(height, "")).ljust(width)
        for cell, width in zip(row, widths, strict=True)
    )
