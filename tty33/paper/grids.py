"""A stored matrix as a grid, any corner of which can be drawn."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple, TypeAlias

from engine.printing import typesetting
from engine.printing.notations import notation_for
from engine.printing.terms import terms_of
from engine.printing.typeset import boxes, glyphs
from engine.printing.typesetting import Box
from tty33.journal.stored import Stored
from tty33.paper.rows import Row, View, harmless

Cell: TypeAlias = tuple[int, int]  # row and column, from 0

_GAP = 3  # columns between entries
_LEAST_CELL = 18  # columns, to which a long entry may be cut


class Window(NamedTuple):
    """What is drawn of a grid: `down` rows and `across` columns of it, some perhaps cut short."""

    rows: list[Row]
    down: int
    across: int
    is_whole: bool


class Grid:
    def __init__(self, name: str | None, value: Stored, view: View) -> None:
        self.name, self._view = name, view
        self._listings = [listing for _, listing in value.listings]
        self.columns: int = value.description["shape"][1]
        self.rows = len(self._listings) // self.columns
        self._kind = view.kind(value.style)
        self._notation = notation_for(view.styled(value.style)._replace(factors=(), listed=False))
        self._is_drawn = self._kind == "formula"
        self._box = boxes.box if self._is_drawn else typesetting.box
        self._more = "…" if self._is_drawn else "..."
        self._entry: Callable[[int, int], tuple[Box, bool]] = cache(self._set)

    def on_roll(self, height: int) -> Window:
        """From the first entry, with the name beside it."""
        label = self._box(self._notation.label(self.name)).rows[0] if self.name else ""
        label = " ".join([*label.split(), ""])
        found = self._window((0, 0), self._view.width - len(label), height, None)
        margins = [label * (n == (len(found.rows) - 1) // 2) for n in range(len(found.rows))]
        rows = zip(margins, found.rows, strict=True)
        return found._replace(rows=[r._replace(text=m.ljust(len(label)) + r.text) for m, r in rows])

    def in_pager(self, corner: Cell, marked: Cell) -> Window:
        """With the numbers of its rows and columns, and one entry marked."""
        return self._window(corner, self._view.width, self._view.height, marked)

    def _window(self, corner: Cell, width: int, height: int, marked: Cell | None) -> Window:
        margin = len(str(self.rows)) + 1 if marked else 0
        room, height = max(width - margin - 2 * len(self._more) - 2, 4), height - bool(marked)
        rows = range(corner[0], min(corner[0] + max(height, 1), self.rows))
        widths = dict(self._widths(rows, corner[1], room))
        bands = self._bands(rows, widths, room, height)
        lines = [(row, *line) for row, band in bands.items() for line in band]
        drawn = [self._line(lines, n, widths, margin, marked) for n in range(len(lines))]
        is_all = len(bands) == self.rows and len(widths) == self.columns
        is_whole = is_all and all(self._at(r, c, room)[1] for r in bands for c in widths)
        heading = [self._heading(widths, margin)] if marked else []
        return Window(heading + drawn, len(bands), len(widths), is_whole)

    def _widths(self, rows: range, first: int, room: int) -> Iterator[tuple[int, int]]:
        left = room + _GAP
        for column in range(first, self.columns):
            width = max(self._at(row, column, room)[0].width for row in rows)
            width = max(width, len(str(column + 1)))
            if (left := left - width - _GAP) < 0 and column > first:
                return
            yield column, width

    def _bands(
        self, rows: range, widths: dict[int, int], room: int, height: int
    ) -> dict[int, list[tuple[int | None, str]]]:
        """Each row's lines with their heights. Blank lines part rows that take several."""
        cells = {row: [self._at(row, column, room)[0] for column in widths] for row in rows}
        is_tall = any(len(cell.rows) > 1 for row in cells.values() for cell in row)
        bands, used = dict[int, list[tuple[int | None, str]]](), 0
        for row, across in cells.items():
            heights = [h for cell in across for h in cell.rows]
            band: list[tuple[int | None, str]] = [(None, "")] * (is_tall and bool(bands))
            for h in range(max(heights), min(heights) - 1, -1):
                texts = map(_centred, across, widths.values(), [h] * len(across))
                band.append((h, (" " * _GAP).join(texts)))
            if (used := used + len(band)) > height and bands:
                break
            bands[row] = band
        return bands

    def _line(
        self,
        lines: list[tuple[int, int | None, str]],
        n: int,
        widths: dict[int, int],
        margin: int,
        marked: Cell | None,
    ) -> Row:
        row, height, text = lines[n]
        is_top, is_bottom = n == 0 and not row, n == len(lines) - 1 and row == self.rows - 1
        left, right = [self._bracket(bracket, is_top, is_bottom) for bracket in "[]"]
        more = self._more if height == 0 else " " * len(self._more)
        left, right = (
            more if min(widths) else left,
            more if max(widths) + 1 < self.columns else right,
        )
        number = (str(row + 1) * (height == 0)).rjust(margin - 1) + " " if margin else ""
        inside = sum(widths.values()) + _GAP * (len(widths) - 1)
        spans = [(0, margin, "faint")]
        if marked and marked[0] == row and height is not None and marked[1] in widths:
            start = margin + len(left) + sum(w + _GAP for c, w in widths.items() if c < marked[1])
            spans.append((start, start + widths[marked[1]] + 2, "marked"))
        text = harmless(f"{number}{left} {text.ljust(inside)} {right}")
        return Row(self._kind, text, spans=tuple(spans))

    def _bracket(self, bracket: str, is_top: bool, is_bottom: bool) -> str:
        if not self._is_drawn or (is_top and is_bottom):
            return bracket
        return glyphs.TALL[bracket][0 if is_top else 2 if is_bottom else 1]

    def _heading(self, widths: dict[int, int], margin: int) -> Row:
        indent = " " * (margin + 1 + (len(self._more) if min(widths) else 1))
        numbers = [f"{column + 1:^{width}}" for column, width in widths.items()]
        text = indent + (" " * _GAP).join(numbers)
        return Row("value", text, spans=((0, len(text), "faint"),))

    def _at(self, row: int, column: int, room: int) -> tuple[Box, bool]:
        return self._entry(row * self.columns + column, room)

    def _set(self, index: int, room: int) -> tuple[Box, bool]:
        """An entry, and whether it is whole. One that is too wide gives its first terms."""
        listing = self._listings[index]
        if listing.size <= room:
            whole = self._box(_close(self._notation.whole(listing)))
            if whole.width <= room:
                return whole, True
        printer, text = terms_of(listing, self._notation.style), ""
        share = min(max((room + _GAP) // self.columns - _GAP, _LEAST_CELL), room)
        for piece in printer.pieces(0, share):
            if typesetting.width_of(_close(text + piece)) + len(self._more) + 1 > share:
                break
            text += piece
        return self._box(f"{_close(text)} {self._more}".strip(" ")), False


def _close(text: str) -> str:
    """The teletype's wide spaces would part an entry more than the columns do."""
    return re.sub(r"^ *- +", "-", re.sub(" {2,}", " ", text).replace(" * ", "*")).strip(" ")


def _centred(cell: Box, width: int, height: int) -> str:
    return (" " * ((width - cell.width) // 2) + cell.rows.get(height, "")).ljust(width)
