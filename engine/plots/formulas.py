"""A scalar as plain data, and its real value at a point, by FLINT's balls.

A formula is a list of steps, each `[name, argument, ...]` for one kernel. An argument is its
numerator and denominator, each a list of terms `[hexadecimal coefficient, [step, power], ...]`.
A variable is a step with a number for its name, and the last step is the value.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from engine.forms import polynomial as forms
from engine.forms.angles import PI
from engine.forms.integers import flint
from engine.forms.kernel import Kernel
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar, parts
from engine.functions import FUNCTIONS

if TYPE_CHECKING:
    from flint import acb

CONSTANTS: dict[str, Callable[[], Any]] = {
    PI: lambda: flint().acb.pi(),
    "E": lambda: flint().acb(1).exp(),
    IMAGINARY: lambda: flint().acb(0, 1),
}
# The table of functions has no balls for these, which are of real numbers only.
_OF_REALS: dict[str, Any] = {
    "MAX": lambda *xs: max(xs, key=lambda x: x.mid()),
    "MIN": lambda *xs: min(xs, key=lambda x: x.mid()),
    "FLOOR": lambda x: x.mid().floor(),
    "CEILING": lambda x: x.mid().ceil(),
    "FIX": lambda x: abs(x.mid()).floor() * x.sgn(),
    "ROUND": lambda x: (abs(x.mid()) + 0.5).floor() * x.sgn(),
    "MOD": lambda x, y: x - y * (x / y).mid().floor(),
}
_VALUE = "="
_BITS = 64, 256, 2048  # terms that cancel need more than their sum has
_ACCURACY = 36  # bits


def has_values(name: str) -> bool:
    return name == POWER or name in _OF_REALS or bool(name in FUNCTIONS and FUNCTIONS[name].ball)


def formula_of(value: Scalar, variables: Sequence[str]) -> list[Any]:
    steps: list[Any] = []
    places: dict[Kernel, int] = {}

    def place(of: Kernel) -> int:
        if of not in places:
            is_variable = not of.args and of.name in variables
            steps.append([variables.index(of.name)] if is_variable else step(of.name, of.args))
            places[of] = len(steps) - 1
        return places[of]

    def step(name: str, args: Sequence[Scalar]) -> list[Any]:
        return [name, *[[terms(half) for half in parts(arg)] for arg in args]]

    def terms(form: forms.Form) -> list[Any]:
        return [[f"{c:x}", *[[place(k), n] for k, n in powers]] for c, powers in forms.terms(form)]

    last = step(_VALUE, [value])
    return [*steps, last]


class Function:
    """Called with its variables, it gives None where its value is not real, or not finite."""

    def __init__(self, formula: Sequence[Any]) -> None:
        self._flint = flint()
        self._steps = [
            (
                name,
                [[[(int(c, 16), powers) for c, *powers in half] for half in arg] for arg in args],
            )
            for name, *args in formula
        ]

    def __call__(self, *point: float) -> float | None:
        for bits in _BITS:
            with self._flint.ctx.workprec(bits):
                ball = self._ball(point)
            real, imaginary = ball.real, ball.imag
            if ball.is_finite() and ball.rel_accuracy_bits() >= _ACCURACY:
                is_real = imaginary.contains(0) or abs(imaginary) < abs(real) * 2.0**-_ACCURACY
                return number if is_real and abs(number := float(real)) < 1e300 else None
        return 0.0 if ball.is_finite() and abs(ball) < 1e-300 else None

    def _ball(self, point: Sequence[float]) -> acb:
        ball, known = self._flint.acb, list[Any]()
        for name, args in self._steps:
            values = [_sum(above, known, ball) / _sum(below, known, ball) for above, below in args]
            known.append(ball(point[name]) if isinstance(name, int) else _applied(name, values))
        found: acb = known[-1]
        return found


def _sum(terms: Sequence[Any], known: Sequence[acb], ball: type[acb]) -> acb:
    total = ball(0)
    for number, powers in terms:
        total += math.prod([known[place] ** n for place, n in powers], start=number)
    return total


def _applied(name: str, args: Sequence[acb]) -> Any:
    if name == _VALUE:
        return args[0]
    if not args:
        return CONSTANTS[name]()
    if name in _OF_REALS:
        are_real = all(arg.is_finite() and arg.imag.contains(0) for arg in args)
        return flint().acb(_OF_REALS[name](*[arg.real for arg in args]) if are_real else math.nan)
    function = operator.pow if name == POWER else FUNCTIONS[name].ball
    assert function
    return function(*args)
