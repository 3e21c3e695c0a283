"""A function of two variables on a grid: as heights for a map, or as the curve where it is 0."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from engine.plots.formulas import Function
from engine.plots.plot import Curve, Point, Range

_ACROSS, _UP = 96, 60


def sampled(curve: Curve, across: Range, up: Range) -> Curve:
    """Each height is that at the middle of its cell."""
    function = Function(curve.formulas[0])
    xs, ys = _middles(across, _ACROSS), _middles(up, _UP)
    heights = [[function(x, y) for x in xs] for y in ys]
    if curve.kind == "level":
        return curve._replace(data=list(_level(function, xs, ys, heights)))
    return curve._replace(data=[[z and float(f"{z:.5g}") for z in row] for row in heights])


def _middles(ends: Range, count: int) -> list[float]:
    return [ends[0] + (ends[1] - ends[0]) * (n + 0.5) / count for n in range(count)]


def _level(
    function: Function, xs: list[float], ys: list[float], heights: Sequence[Sequence[float | None]]
) -> Iterator[list[Point]]:
    """In each square, join the places on its sides where the sign changes, unless at a pole."""
    for i, j in product(range(len(xs) - 1), range(len(ys) - 1)):
        corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)]
        crossings: list[Point] = []
        for (a, b), (c, d) in pairwise(corners):
            here, there = heights[b][a], heights[d][c]
            if here is not None and there is not None and (here < 0) != (there < 0):
                share = here / (here - there)
                x, y = xs[a] + share * (xs[c] - xs[a]), ys[b] + share * (ys[d] - ys[b])
                left = function(x, y)
                if left is not None and abs(left) <= abs(here - there) / 2:
                    crossings.append([x, y])
        yield from map(list, zip(crossings[::2], crossings[1::2], strict=False))
