"""A record's plot as rows of paper."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from engine.plots.plot import Plot
from tty33.paper.rows import Row, Span

CURVES = ("keyword", "error", "number", "function", "warning", "ink")  # the colours, in turn


def picture_rows(plot: Plot, width: int, height: int) -> list[Row]:
    from engine.plots.drawing import drawn  # plotille takes 30 ms to load

    return [_row(cells) for cells in drawn(plot, width, height)]


def _row(cells: Sequence[tuple[str, str]]) -> Row:
    spans: list[Span] = []
    for part, run in groupby(part for _, part in cells):
        start = spans[-1][1] if spans else 0
        spans.append((start, start + len(list(run)), _colour(part)))
    return Row("picture", "".join(character for character, _ in cells).rstrip(), spans=tuple(spans))


def _colour(part: str) -> str:
    if part.startswith("curve"):
        return CURVES[int(part.split()[1]) % len(CURVES)]
    return {"axis": "faint", "text": "ink"}.get(part, part)
