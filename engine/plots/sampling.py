"""Choosing the points of a picture, and a window for them. A pole or a jump leaves a gap."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.plots import surfaces
from engine.plots.formulas import Function
from engine.plots.plot import Curve, Plot, Point, Range, is_range

Sample: TypeAlias = tuple[float, Point | None]

_HALVINGS = 30  # of an interval, to find a jump, an edge or a pole in it
_STEEP, _SMOOTH = 1 / 20, 1 / 200  # of the spread: a step that is looked into, and one that is not
_MOST_PEAKS = 60
_MARGIN = 0.04


def sampled(plot: Plot, across: Range, up: Range = ()) -> Plot:
    """A plot with its curves' data. An axis that has no range is fitted to them."""
    curves, seen, heights = list[Curve](), list[Point](), plot.heights
    for curve in plot.curves:
        if curve.kind in ("map", "level"):
            curve = surfaces.sampled(curve, across, up)
            found = [z for row in curve.data for z in row if z is not None]
            heights = _shaded(found) if curve.kind == "map" else heights
            seen += [(across[0], up[0])] * bool(found)
        elif curve.formulas:
            tracer = _Tracer(_path_of(curve), curve.parameter or across, plot.samples)
            curve = curve._replace(data=tracer.strokes())
            seen += [tracer.held_back(point) for stroke in curve.data for point in stroke]
        else:
            seen += curve.data[0]
        curves.append(curve)
    if not (seen or plot.window):
        raise AlgebraError("NOTHING TO PLOT", "there is no real value in this range")
    window = [*(across or _fitted([x for x, _ in seen])), *(up or _fitted([y for _, y in seen]))]
    return plot._replace(curves=curves, window=window, heights=heights)


def _path_of(curve: Curve) -> Callable[[float], Point | None]:
    functions = [Function(formula) for formula in curve.formulas]

    def path(t: float) -> Point | None:
        values = [value for function in functions if (value := function(t)) is not None]
        return [t, *values][-2:] if len(values) == len(functions) else None

    return path


class _Tracer:
    def __init__(self, path: Callable[[float], Point | None], ends: Range, count: int) -> None:
        self._path, (low, high) = path, ends
        self._samples = [self._at(low + (high - low) * n / count) for n in range(count + 1)]
        points = [point for _, point in self._samples if point] or [(0, 0)]
        self._usual = [_usual([point[axis] for point in points]) for axis in (0, 1)]
        self._unbounded: list[tuple[int, bool]] = []  # each axis and way in which it has no end

    def _at(self, t: float) -> Sample:
        return t, self._path(t)

    def strokes(self) -> list[list[Point]]:
        samples = sorted([*self._samples, *self._peaks()], key=lambda sample: sample[0])
        points = [samples[0][1]]
        for a, b in pairwise(samples):
            points += [point for _, point in [*self._between(a, b), b]]
        runs = [list(filter(None, run)) for is_drawn, run in groupby(points, bool) if is_drawn]
        return [[[_short(x), _short(y)] for x, y in run] for run in runs]

    def _step(self, a: Sample, b: Sample) -> float:
        """How far apart two samples are, beside the spread of all."""
        if not (a[1] and b[1]):
            return math.inf if a[1] or b[1] else 0
        spreads = [high - low for low, high in self._usual]
        return max(abs(p - q) / spread for p, q, spread in zip(a[1], b[1], spreads, strict=True))

    def _between(self, a: Sample, b: Sample) -> list[Sample]:
        """Halve towards the greater step. One that does not shrink is a break."""
        before, after = list[Sample](), list[Sample]()
        if self._step(a, b) < _STEEP:
            return []
        for _ in range(_HALVINGS):
            middle = self._at((a[0] + b[0]) / 2)
            if self._step(a, middle) < self._step(middle, b):
                before.append(a := middle)
            else:
                after.insert(0, b := middle)
            if self._step(a, b) < _SMOOTH:
                return [*before, *after]
        for _, point in (a, b):
            self._note(point)
        return [*before[::5], *before[-1:], (a[0], None), *after[:1], *after[::5]]

    def _peaks(self) -> Iterator[Sample]:
        """A pole at which the sign does not change may lie between two samples that are alike."""
        excess = [self._excess(point) for _, point in self._samples]
        inner = range(1, len(excess) - 1)
        peaks = [n for n in inner if max(excess[n - 1], 0.1) < excess[n] >= excess[n + 1]]
        for n in peaks[:_MOST_PEAKS]:
            yield from self._summit(self._samples[n - 1][0], self._samples[n + 1][0])

    def _summit(self, low: float, high: float) -> list[Sample]:
        """Close in on a peak. One that goes on rising is a pole."""
        heights = []
        for _ in range(_HALVINGS):
            left, right = [self._at(low + (high - low) * share) for share in (0.45, 0.55)]
            is_left = self._excess(left[1]) > self._excess(right[1])
            low, high = (low, right[0]) if is_left else (left[0], high)
            heights.append(self._excess(left[1]))
        is_pole = max(heights[-5:]) > 1.2 * max(heights[:-10])
        return [(low, None), (high, None)] if is_pole else [left]

    def held_back(self, point: Point) -> Point:
        """What a window must show of a point: only the start of the way to a pole."""
        held = list(point)
        for axis, is_up in self._unbounded:
            low, high = self._usual[axis]
            held[axis] = (
                min(held[axis], 2 * high - low) if is_up else max(held[axis], 2 * low - high)
            )
        return held

    def _excess(self, point: Point | None) -> float:
        """How far a point lies outside the usual, in spreads."""
        ranges = zip(point or (), self._usual, strict=False)
        return max([max(low - x, x - high) / (high - low) for x, (low, high) in ranges], default=0)

    def _note(self, point: Point | None) -> None:
        for axis, (x, (low, high)) in enumerate(zip(point or (), self._usual, strict=False)):
            is_far = max(low - x, x - high) > 4 * (high - low)
            if is_far and (axis, x > high) not in self._unbounded:
                self._unbounded.append((axis, x > high))


def _short(number: float) -> float:
    return float(f"{number:.13g}")


def _usual(values: Sequence[float], share: float = 0.08) -> Range:
    """The range of all but the extremes."""
    ordered = sorted(values)
    cut = int(len(ordered) * share)
    if is_range(ordered[cut], ordered[-1 - cut]):
        return ordered[cut], ordered[-1 - cut]
    return _roomy(ordered[0], ordered[-1])


def _roomy(low: float, high: float) -> Range:
    room = abs(low) / 2 or 1
    return (low, high) if is_range(low, high) else (low - room, high + room)


def _fitted(values: Sequence[float]) -> Range:
    low, high = _roomy(min(values), max(values))
    return low - _MARGIN * (high - low), high + _MARGIN * (high - low)


def _shaded(heights: Sequence[float]) -> Range:
    """Near a pole, the extremes would leave all else one shade."""
    low, high = _usual(heights or [0], 0.03)
    whole = _roomy(min(heights or [0]), max(heights or [0]))
    return whole if whole[1] - whole[0] < 8 * (high - low) else (low, high)
