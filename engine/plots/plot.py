"""A picture as plain data, which a record carries. docs/formats.md describes it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

Point: TypeAlias = Sequence[float]
Range: TypeAlias = Sequence[float]  # its two ends
KINDS = ("graph", "path", "points", "level", "map")
MOST_SAMPLES = 20_000
SHADES = 32  # of a map in characters
_PAN, _ZOOM = 0.2, 1.6  # a share of the window, and a factor


class Curve(NamedTuple):
    """One thing in a picture. A graph and a path have one variable, and a level and a map two.

    `data` is strokes, each a list of points to be joined. A map's is rows of heights from the
    bottom, with None where it has no value.
    """

    kind: str
    label: str
    formulas: Sequence[Any] = ()  # a path has one for each axis
    parameter: Range = ()  # of a path
    data: Sequence[Sequence[Any]] = ()


class Plot(NamedTuple):
    """`window` is left, right, bottom and top. `names` are those of the axes."""

    curves: Sequence[Curve]
    window: Sequence[float]
    names: Sequence[str] = "", ""
    title: str = ""
    heights: Range = ()  # that a map's shades stand for
    samples: int = 400  # along a curve

    def to_json(self) -> dict[str, Any]:
        return {**self._asdict(), "curves": [curve._asdict() for curve in self.curves]}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Plot:
        """It raises ValueError or TypeError unless the data can be drawn."""
        plot = cls(**{**data, "curves": [Curve(**curve) for curve in data["curves"]]})
        texts = [*plot.names, plot.title, *[curve.label for curve in plot.curves]]
        is_sound = (
            is_window(plot.window) and len(plot.names) == 2 and 1 < plot.samples <= MOST_SAMPLES
        )
        if not (
            is_sound and all(type(x) is str for x in texts) and all(map(plot._has, plot.curves))
        ):
            raise ValueError("not a plot")
        return plot

    def _has(self, curve: Curve) -> bool:
        if curve.kind != "map":
            points = [point for stroke in curve.data for point in stroke]
            return curve.kind in KINDS and all(math.isfinite(x + y) for x, y in points)
        is_even = len({len(row) for row in curve.data}) == 1 and len(curve.data[0]) > 0
        are_numbers = all(z is None or math.isfinite(z) for row in curve.data for z in row)
        return is_even and are_numbers and is_range(*self.heights)

    def moved(self, across: int, up: int, closer: int) -> Plot:
        """With its window panned and zoomed by some steps."""
        (left, right, bottom, top), scale = self.window, _ZOOM**-closer
        window = [*_moved(left, right, across, scale), *_moved(bottom, top, up, scale)]
        return self._replace(window=window) if is_window(window) else self


def _moved(low: float, high: float, steps: int, scale: float) -> tuple[float, float]:
    middle, half = (low + high) / 2 + steps * _PAN * (high - low), (high - low) / 2 * scale
    return middle - half, middle + half


def is_range(low: float, high: float) -> bool:
    """Whether there is room between two numbers for floating point to tell places apart."""
    size = max(abs(low), abs(high))
    return size < 1e300 and high - low > max(size * 1e-11, 1e-290)


def is_window(window: Sequence[float]) -> bool:
    return len(window) == 4 and is_range(*window[:2]) and is_range(*window[2:])
