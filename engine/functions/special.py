"""How a function that yields is entered in the table, and those that are plain formulas."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from engine.forms.storage import check_integer
from engine.functions import balls
from engine.functions.expressions import (
    Expr,
    Operand,
    at_work,
    atan,
    formula,
    log,
    pi,
)
from engine.functions.table import Function, Spellings, enter

if TYPE_CHECKING:
    from flint import acb

Formula: TypeAlias = "Callable[..., Operand | None]"
FARTHEST_SHIFT = 1000  # of an argument that is brought home a step at a time


def special(
    usage: str,
    summary: str,
    example: str,
    value: Formula,
    *derivatives: Formula | None,
    ball: Callable[..., acb] | None = None,
    spellings: Spellings = Spellings(),  # noqa: B008
    parity: int = 0,
) -> None:
    slopes = tuple([slope and formula(slope) for slope in derivatives])
    enter(Function(usage, summary, formula(value), slopes, ball, spellings, parity, example, True))


def check_size(bits: int) -> None:
    check_integer(bits, at_work.get().arithmetic.storage, "this value is too large")


def _sign(x: Expr) -> int | None:
    return balls.sign(x.value, at_work.get().arithmetic)


def _logarithm(x: Expr, base: Operand) -> Operand:
    """A whole power of the base gives its exponent."""
    number, unit = x.fraction, Expr(base).fraction
    if number and unit and min(number, unit) > 0 and (size := _real_log(unit)):
        exponent = round(_real_log(number) / size)
        bits = number.numerator.bit_length() + number.denominator.bit_length()
        if abs(exponent) < bits and unit**exponent == number:
            return exponent
    return log(x) / log(base)


def _real_log(number: Fraction) -> float:
    return math.log(number.numerator) - math.log(number.denominator)


def _cube_root(x: Expr) -> Expr:
    return -((-x) ** Fraction(1, 3)) if _sign(x) == -1 else x ** Fraction(1, 3)


def _angle(y: Expr, x: Expr) -> Operand | None:
    across, up = _sign(x), _sign(y)
    if across == 1:
        return atan(y / x)
    if across is None or up is None:
        return None
    return atan(y / x) + pi() * (up or 1) if across else pi() * up / 2


def _angle_ball(y: acb, x: acb) -> acb:
    if x.imag == 0 and y.imag == 0:
        return type(x)((x + y * 1j).arg())
    return ((x + y * 1j) / (x * x + y * y).sqrt()).log() * -1j


special("LN(x)", "The same as LOG.", "LN(EXP(2))", log)
special("LOG10(x)", "The logarithm to the base 10.", "LOG10(1000)", lambda x: _logarithm(x, 10))
special("LOGB(x, b)", "The logarithm to the base b.", "LOGB(1/8, 2)", _logarithm)
special("EXPT(x, y)", "The same as x**y.", "EXPT(X, 3)", lambda x, y: x**y)
special("CBRT(x)", "The cube root. That of a negative number is real.", "CBRT(-8)", _cube_root)
special(
    "ATAN2(y, x)",
    "The angle of the point (x, y), from -PI to PI.",
    "ATAN2(1, -1)",
    _angle,
    lambda y, x: x / (x**2 + y**2),
    lambda y, x: -y / (x**2 + y**2),
    ball=_angle_ball,
    spellings=Spellings(None, "ATAN2", "atan2", "atan2", "atan2"),
)
