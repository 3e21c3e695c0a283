"""PLOT. Its work is in `plotting`, which is loaded when it is first used."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


@operator(  # type: ignore[type-var]  # like a procedure that only prints, it has no value
    "PLOT(f, X = (a .. b), ...)",
    "PLOT({SIN(X), TAN(X)}, X = (-4 .. 4)) $",
    nodes=True,
    yields=True,
)
def plot(evaluator: Evaluator, first: Node, *others: Node) -> None:
    """Draw functions over a range. It also takes a function of two variables, an equation in two,
    POINT(x, y) of one, and lists of points like {{0,0},{1,2}}. A range for another name is that of
    the upright axis. TITLE, XLABEL and YLABEL = "text" name things, and POINTS = n samples more."""
    from engine.reduce.operators.plotting import Request

    evaluator.interpreter.machine.emit(Request(evaluator, [first, *others]).record())
