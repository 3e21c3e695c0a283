"""PLOT's points against Python's own functions, and its picture."""

import json
import math
from itertools import pairwise

import pytest

from engine.machine.decks import Statement
from engine.machine.modes import MODES
from engine.plots.drawing import drawn
from engine.plots.plot import Plot
from engine.plots.sampling import sampled
from tests.reduce.support import texts, values
from tty33.batch.runner import Runner


def plotted(statement, mode="reduce"):
    records = []
    Runner(MODES[mode], lambda _, record: records.append(record), 1 << 32).run(Statement(statement))
    [record] = records
    assert record.kind == "text", record.text
    return Plot.from_json(json.loads(json.dumps(record.plot)))


def points_of(curve):
    return [point for stroke in curve.data for point in stroke]


@pytest.mark.parametrize(
    ("typed", "function"),
    [
        ("sin(x)*e^(-x^2/9)", lambda x: math.sin(x) * math.exp(-x * x / 9)),
        ("(x - 2)^40", lambda x: (x - 2) ** 40),  # whose expanded terms cancel
        ("max(x, 2) + abs(x - 2)", lambda x: max(x, 2) + abs(x - 2)),
        ("sqrt(x)*atan(pi*x)", lambda x: math.sqrt(x) * math.atan(math.pi * x)),
        ("taylor(sin x, x, 0, 3)", lambda x: x - x**3 / 6),
        ("gamma(x)*erf(x)", lambda x: math.gamma(x) * math.erf(x)),
        ("(e^(i*x) + e^(-i*x))/2", math.cos),
    ],
)
def test_every_point_is_on_the_graph(typed, function):
    [curve] = plotted(f"plot({typed}, x = (1 .. 3));").curves
    assert len(curve.data) == 1 and len(points_of(curve)) > 400
    for x, y in points_of(curve):
        assert y == pytest.approx(function(x), rel=1e-6, abs=1e-12)


@pytest.mark.parametrize(
    ("typed", "breaks"),
    [
        ("tan x", [-math.pi / 2, math.pi / 2]),
        ("1/x", [0]),
        ("1/(x - 1/3)^2", [1 / 3]),
        ("1/(x^2 - 2)", [-math.sqrt(2), math.sqrt(2)]),
        ("log abs(x - 1/7)", [1 / 7]),
        ("sign(x - 1/7)", [1 / 7]),
        ("1/(1 + 10000*(x - 1/7)^2)", []),
        ("atan(1000*x - 1)", []),
    ],
)
def test_poles_and_jumps_leave_gaps_and_nothing_else_does(typed, breaks):
    [curve] = plotted(f"plot({typed}, x = (-3 .. 3));").curves
    strokes = [stroke for stroke in curve.data if stroke[-1][0] - stroke[0][0] > 1e-4]
    assert [(a[-1][0] + b[0][0]) / 2 for a, b in pairwise(strokes)] == pytest.approx(
        breaks, abs=1e-4
    )
    assert not any(s[0][0] < pole < s[-1][0] for s in curve.data for pole in breaks)


def test_the_window_holds_a_narrow_peak_and_not_a_pole():
    assert 1 <= plotted("plot(1/(1 + 10000*(x - 1/7)^2), x = (-3 .. 3));").window[3] < 1.1
    assert 3 < plotted("plot(tan x, x = (-3 .. 3));").window[3] < 30


def test_a_root_is_drawn_to_the_ends_of_its_domain():
    [curve] = plotted("plot(sqrt(2 - x^2), x = (-3 .. 3));").curves
    ends = [points_of(curve)[n][0] for n in (0, -1)]
    assert ends == pytest.approx([-math.sqrt(2), math.sqrt(2)], abs=1e-6)


@pytest.mark.parametrize(
    "typed",
    ["point(2*cos u, sin u), u = (0 .. 2*pi)", "x^2/4 + y^2 = 1, x = (-3 .. 3), y = (-2 .. 2)"],
)
def test_an_ellipse_by_its_parameter_and_by_its_equation(typed):
    points = points_of(plotted(f"plot({typed});").curves[0])
    assert [x * x / 4 + y * y for x, y in points] == pytest.approx([1] * len(points), abs=3e-3)
    assert len({(x > 0, y > 0) for x, y in points}) == 4


def test_a_map_has_its_first_range_across_and_its_rows_from_the_bottom():
    plot = plotted("plot(a + 10*b, b = (0 .. 1), a = (0 .. 2));")
    rows = plot.curves[0].data
    assert (plot.window, plot.names) == ([0, 1, 0, 2], ["b", "a"])
    corners = [rows[0][0], rows[0][-1], rows[-1][0], rows[-1][-1]]
    assert corners == pytest.approx([0, 10, 2, 12], abs=0.1)


def test_lists_of_points_and_options():
    plot = plotted('plot({{0,1},{2,1/2}}, {3,4}, y = (0 .. 5), title = "Data", xlabel = "n");')
    assert [curve.data for curve in plot.curves] == [[[[0, 1], [2, 0.5]]], [[[1, 3], [2, 4]]]]
    assert (plot.window[2:], plot.title, plot.names) == ([0, 5], "Data", ["n", "y"])


def test_zooming_samples_afresh():
    plot = sampled(plotted("PLOT(SIN(PI*X), X = (0 .. 100)) $", "reduce67"), (0, 0.01), (0, 1))
    points = points_of(plot.curves[0])
    assert len(points) > 400 and points[-1] == pytest.approx([0.01, math.sin(math.pi / 100)])


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("a*sin x, x = (0 .. 1)", "A HAS NO VALUE"),
        ("a*x", "A HAS NO VALUE"),
        ("sin t, x = (0 .. 1)", "T HAS NO VALUE"),
        ("x, x = (0 .. b)", "B HAS NO VALUE"),
        ("f(x)", "F HAS NO VALUE"),
        ("sqrt(-1 - x^2)", "NOTHING TO PLOT"),
        ("x, x = (1 .. 1)", "RANGE OF X EMPTY"),
        ("x, x = (0 .. i)", "INVALID AS REAL NUMBER"),
        ("{{1,2,3}}", "two coordinates"),
    ],
)
def test_what_cannot_be_drawn_is_named(typed, message):
    [error] = texts(f"plot({typed});", "error", "reduce")
    assert message in error


def test_a_plot_of_the_users_own_is_theirs():
    assert values("let plot(~x) => x^2; plot(3); clear plot(~x); plot + 1;") == ["9", "plot + 1"]


@pytest.mark.parametrize("size", [(77, 17), (137, 36), (20, 6)])
@pytest.mark.parametrize(
    "typed", ["{x, 10^50/x}", "x, x = (10^6 .. 10^6 + 1/100)", "log(x*y)", "{{1,1}}", "7"]
)
def test_a_picture_keeps_to_its_size(typed, size):
    rows = drawn(plotted(f"plot({typed});"), *size)
    assert len(rows) <= size[1] and max(map(len, rows)) <= size[0]


def test_a_rising_line_is_drawn_from_corner_to_corner():
    rows = drawn(plotted("plot(x, x = (1 .. 2), y = (1 .. 2));"), 40, 12)[1:-2]
    columns = [[n for n, (_, part) in enumerate(row) if part == "curve 0"] for row in rows]
    assert columns[0][-1] == 39 and rows[-1][columns[-1][0] - 1][0] in "┤│"
    assert all(lower[-1] <= upper[0] for upper, lower in pairwise(columns))
