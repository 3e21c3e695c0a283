"""A picture's errands: sampling it afresh for another window, and saving it by Matplotlib."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from engine.errors import AlgebraError
from engine.machine.files import replace_bytes
from engine.plots.plot import Curve, Plot
from tty33.journal.history import History, Json

_FORMATS = ("png", "svg", "pdf")
_MOST_MARKED = 200  # points


def plot_at(history: History, place: Sequence[int]) -> Plot:
    id, index = place
    [record] = history.records(id, index, index + 1)
    return Plot.from_json(record.plot or {})


def resample(history: History, place: Sequence[int], window: Sequence[float]) -> Iterator[Json]:
    yield in_window(history, place, window).to_json()


def in_window(history: History, place: Sequence[int], window: Sequence[float]) -> Plot:
    from engine.plots.sampling import sampled

    plot = plot_at(history, place)
    return plot if list(window) == list(plot.window) else sampled(plot, window[:2], window[2:])


def save_picture(
    history: History, place: Sequence[int], window: Sequence[float], path: str
) -> Iterator[str]:
    kind = Path(path).suffix.lower()[1:]
    if kind not in _FORMATS:
        raise AlgebraError(f"CANNOT WRITE {path}", "end a picture's name with .png, .svg or .pdf")
    _figure(in_window(history, place, window)).savefig(data := io.BytesIO(), format=kind, dpi=160)
    replace_bytes(path, [data.getvalue()])
    yield kind.upper()


def _figure(plot: Plot) -> Any:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise AlgebraError("MATPLOTLIB NEEDED", "pip install 'tty33[plot]' installs it") from None
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    axes = figure.add_subplot(xlim=plot.window[:2], ylim=plot.window[2:])
    axes.set(title=_plain(plot.title), xlabel=_plain(plot.names[0]), ylabel=_plain(plot.names[1]))
    for curve in plot.curves:
        _draw_map(figure, axes, plot, curve) if curve.kind == "map" else _draw_curve(axes, curve)
    if axes.lines:
        axes.grid(alpha=0.3)
        axes.legend(axes.lines, [_plain(c.label) for c in plot.curves if c.kind != "map"])
    return figure


def _draw_curve(axes: Any, curve: Curve) -> None:
    points = [point for stroke in curve.data for point in [*stroke, (math.nan, math.nan)]]
    marker = "o" if curve.kind == "points" and len(points) <= _MOST_MARKED else ""
    axes.plot([x for x, _ in points], [y for _, y in points], marker=marker)


def _draw_map(figure: Any, axes: Any, plot: Plot, curve: Curve) -> None:
    heights = [[math.nan if z is None else z for z in row] for row in curve.data]
    shown = axes.imshow(heights, origin="lower", extent=plot.window, aspect="auto")
    shown.set(clim=plot.heights, interpolation="bilinear")
    figure.colorbar(shown, label=_plain(curve.label))


def _plain(text: str) -> str:
    """Matplotlib takes what stands between dollars for TeX."""
    return (text if len(text) < 60 else text[:57] + "...").replace("$", r"\$")
