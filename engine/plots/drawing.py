"""A plot in characters: curves in Braille dots by plotille, a map in shades, axes and a legend."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from plotille import Canvas

from engine.plots.plot import SHADES, Curve, Plot, Point, Range
from engine.printing.names import printable

# A character, and what it is part of: "axis", "text", "curve 0" and so on, or "shade 3 5" with
# the shades of its upper and lower halves.
Cell: TypeAlias = tuple[str, str]

_DENSITIES = "·░▒▓█"
_EMPTY = " ⠀"
_BLANK = " ", "text"
_MOST_MARKED = 60  # points


def text_of(plot: Plot, width: int, height: int) -> str:
    return "\n".join("".join(c for c, _ in row).rstrip() for row in drawn(plot, width, height))


def drawn(plot: Plot, width: int, height: int) -> list[list[Cell]]:
    """No row is longer than `width`, and there are at most `height`, unless that is tiny."""
    across, up = plot.window[:2], plot.window[2:]
    title, legend = [_cells(plot.title, "text")] * bool(plot.title), _legend(plot, width, height)
    rows = max(height - len(title + legend) - 3, 2) | 1  # an odd number has a middle, often at 0
    levels = {_place(y, up, rows): text for y, text in _ticks(up, rows // 3 + 1)}
    margin = max(map(len, [*levels.values(), ""])) + 1
    columns = _columns(plot, max(width - margin - 1, 8), rows)
    body = [
        _cells(f"{levels.get(n, ''):>{margin - 1}} {'┤' if n in levels else '│'}", "axis") + row
        for n, row in zip(reversed(range(rows)), _body(plot, columns, rows), strict=True)
    ]
    foot = [_cells(" " * margin + line, "axis") for line in _foot(across, columns, plot.names[0])]
    if plot.heights:  # above a map, its scale would seem a part of it
        return [row[:width] for row in title + body + foot + legend]
    return [row[:width] for row in title + legend + body + foot]


def _cells(text: str, role: str) -> list[Cell]:
    return [(character, role) for character in printable(text)]


def _columns(plot: Plot, most: int, rows: int) -> int:
    """A circle stays round, unless that would waste the screen. A cell is twice as tall as wide."""
    left, right, bottom, top = plot.window
    even = min((right - left) / (top - bottom), most) * 2 * rows
    is_figure = any(curve.kind in ("path", "level", "map") for curve in plot.curves)
    return round(even) if is_figure and rows <= even <= most else most


def _place(value: float, ends: Range, count: int) -> int:
    return min(int((value - ends[0]) / (ends[1] - ends[0]) * count), count - 1)


def _ticks(ends: Range, most: int) -> list[tuple[float, str]]:
    """Round numbers in a range.

    >>> [text for _, text in _ticks((-0.3, 1.04), 4)], _ticks((0, 3e-9), 2)[1]
    (['0', '0.5', '1'], (2e-09, '2e-09'))
    """
    low, high = ends
    least = (high - low) / max(most, 2)
    unit = 10.0 ** math.floor(math.log10(least))
    step = next(unit * n for n in (1, 2, 5, 10) if unit * n >= least)
    places = max(math.floor(math.log10(max(abs(low), abs(high)) / unit)) + 1, 4)
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [(max(n * step, low), f"{n * step:.{places}g}") for n in counts]


def _foot(ends: Range, columns: int, name: str) -> tuple[str, str]:
    """The axis, and under it as many of the numbers as there is room for."""
    axis, numbers = ["└", *"─" * columns], ""
    for x, text in _ticks(ends, columns // 8):
        axis[place := _place(x, ends, columns) + 1] = "┬"
        start = max(min(place - len(text) // 2, columns + 1 - len(text)), 0)
        numbers = numbers.ljust(start) + text if start > len(numbers) or not numbers else numbers
    name = f" {name[: columns // 4]}" * bool(name)
    return "".join(axis)[: columns + 1 - len(name)] + name, numbers


def _legend(plot: Plot, width: int, height: int) -> list[list[Cell]]:
    rows = [_cells(plot.names[1] and "↑" + plot.names[1], "axis")]
    for n, curve in enumerate(plot.curves):
        entry = _cells("  " * bool(rows[-1]), "text") + _key(plot, n, curve, width)
        if len(rows[-1]) + len(entry) > width and rows[-1]:
            rows.append(entry[2:])
        else:
            rows[-1] += entry
    return rows[: max(height // 4, 1)]


def _key(plot: Plot, number: int, curve: Curve, width: int) -> list[Cell]:
    label = curve.label if len(curve.label) < width // 2 else curve.label[: width // 2 - 3] + "..."
    if curve.kind != "map":
        sample = f"⠒{number + 1}⠒" if plot.curves[1:] else "⠒⠒⠒"
        return _cells(sample, f"curve {number}") + _cells(" " + label, "text")
    low, high = plot.heights
    scale = [_shaded(shade, shade) for shade in range(1, SHADES, 3)]
    return [*_cells(f"{label}  {low:.3g} ", "text"), *scale, *_cells(f" {high:.3g}", "text")]


def _body(plot: Plot, columns: int, rows: int) -> list[list[Cell]]:
    """Later things are drawn over earlier. Where curves cross, a cell has the dots of both."""
    cells = [[_BLANK] * columns for _ in range(rows)]
    left, right, bottom, top = plot.window
    if not any(curve.kind == "map" for curve in plot.curves):
        for axis in ([(left, 0), (right, 0)], [(0, bottom), (0, top)]):
            _trace(cells, [axis], plot.window, "axis", every=3)
    for number, curve in enumerate(plot.curves):
        if curve.kind == "map":
            cells = _map(curve, plot.heights, columns, rows)
        else:
            _trace(cells, curve.data, plot.window, f"curve {number}")
    for number in range(len(plot.curves)):
        _mark(cells, plot, number)
    return cells


def _trace(
    cells: list[list[Cell]],
    strokes: Sequence[Sequence[Point]],
    window: Sequence[float],
    role: str,
    every: int = 1,
) -> None:
    wide, high = 2 * len(cells[0]), 4 * len(cells)
    canvas = Canvas(len(cells[0]), len(cells), 0, 0, wide, high)
    for stroke in strokes:
        dots = [_scaled(point, window, wide, high) for point in stroke]
        for a, b in pairwise(dots + dots[:1] * (len(dots) == 1)):
            if ends := _clipped(a, b, wide - 1, high - 1):
                canvas.line(*ends) if every == 1 else _dotted(canvas, ends, every)
    for row, line in zip(cells, canvas.plot("\n").split("\n"), strict=True):
        for n, dot in enumerate(line):
            if dot not in _EMPTY:
                under = ord(row[n][0]) if row[n][1].startswith("curve") else 0
                row[n] = chr(ord(dot) | under), role


def _scaled(point: Point, window: Sequence[float], wide: int, high: int) -> Point:
    left, right, bottom, top = window
    shares = (point[0] - left) / (right - left), (point[1] - bottom) / (top - bottom)
    return [
        max(min(share, 1e9), -1e9) * (n - 1) for share, n in zip(shares, (wide, high), strict=True)
    ]


def _clipped(a: Point, b: Point, wide: int, high: int) -> Sequence[float]:
    """The ends of as much of a line as lies in the canvas, by Liang and Barsky's method.

    >>> _clipped((-2, 0), (6, 4), 4, 4), _clipped((5, 0), (6, 9), 4, 4)
    ([0.0, 1.0, 4.0, 3.0], ())
    """
    enters, leaves = 0.0, 1.0
    for start, end, most in zip(a, b, (wide, high), strict=True):
        if start == end and not -0.5 <= start <= most + 0.5:
            return ()
        if start != end:
            first, last = sorted([-start / (end - start), (most - start) / (end - start)])
            enters, leaves = max(enters, first), min(leaves, last)
    pairs = list(zip(a, b, strict=True))
    return [p + t * (q - p) for t in (enters, leaves) for p, q in pairs] if enters <= leaves else ()


def _dotted(canvas: Canvas, ends: Sequence[float], every: int) -> None:
    x, y, to_x, to_y = ends
    length = max(to_x - x, to_y - y, 1)
    for n in range(0, int(length) + 1, every + 1):
        canvas.point(x + (to_x - x) * n / length, y + (to_y - y) * n / length)


def _mark(cells: list[list[Cell]], plot: Plot, number: int) -> None:
    """The points of a short list, and a number on each of several curves for want of colour."""
    curve, places = plot.curves[number], list(_places(plot, number, len(cells[0]), len(cells)))
    marks = (
        dict.fromkeys(places, "●") if curve.kind == "points" and len(places) <= _MOST_MARKED else {}
    )
    if places and plot.curves[1:] and number < 9:
        start = len(places) * (2 * number + 1) // (2 * len(plot.curves))
        clearest = min(
            places[start:] + places[:start], key=lambda at: _crowding(cells, at[0], at[1], number)
        )
        marks[clearest] = str(number + 1)
    for (column, row), mark in marks.items():
        cells[-1 - row][column] = mark, f"curve {number}"


def _crowding(cells: list[list[Cell]], column: int, row: int, number: int) -> int:
    """How many of the 15 cells round a place are other curves', or beyond the edge."""
    y = len(cells) - 1 - row
    near = [
        part
        for line in cells[max(y - 1, 0) : y + 2]
        for _, part in line[max(column - 2, 0) : column + 3]
    ]
    return (
        15
        - len(near)
        + sum(part.startswith("curve") and part != f"curve {number}" for part in near)
    )


def _places(plot: Plot, number: int, columns: int, rows: int) -> Iterator[tuple[int, int]]:
    curve, wide, high = plot.curves[number], 2 * columns, 4 * rows
    for stroke in curve.data if curve.kind != "map" else ():
        for x, y in (map(round, _scaled(point, plot.window, wide, high)) for point in stroke):
            if 0 <= x < wide and 0 <= y < high:
                yield x // 2, y // 4


def _map(curve: Curve, heights: Range, columns: int, rows: int) -> list[list[Cell]]:
    def shade(column: int, half: int) -> int | None:
        row = curve.data[int((half + 0.5) / (2 * rows) * len(curve.data))]
        z = row[int((column + 0.5) / columns * len(row))]
        return None if z is None else _place(min(max(z, heights[0]), heights[1]), heights, SHADES)

    return [
        [_shaded(shade(column, 2 * row + 1), shade(column, 2 * row)) for column in range(columns)]
        for row in reversed(range(rows))
    ]


def _shaded(upper: int | None, lower: int | None) -> Cell:
    if upper is None or lower is None:
        return _BLANK
    return _DENSITIES[(upper + lower) * len(_DENSITIES) // (2 * SHADES)], f"shade {upper} {lower}"
