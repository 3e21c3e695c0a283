"""Undoing a function: what is zero if a kernel has a value, on every branch."""

from __future__ import annotations

from fractions import Fraction

from engine.calculus import numeric
from engine.calculus.equations.constants import arbitrary
from engine.calculus.polynomials import (
    factors,
)
from engine.calculus.series.functions import IN_LOGARITHMS, IN_OTHERS
from engine.calculus.setting import BeyondError, setting
from engine.calculus.structure import (
    root_index,
    varying,
)
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, POWER
from engine.functions.expressions import (
    Expr,
    arguments,
    call,
    exp,
    imaginary,
    log,
    pi,
    sin,
)

Zeros = list[Expr]  # any one of them is to be zero


_FINEST_ANGLE = 720  # parts of PI


def turns() -> Expr:
    """Any whole multiple of PI."""
    return pi() * arbitrary(numeric.ARBINT) if setting().host.is_on("ALLBRANCH") else Expr(0)


def _angle(name: str, value: Expr) -> Expr:
    """An inverse function, as a fraction of PI if it is one."""
    found = call(name, value)
    if not numeric.parameters(value):
        with numeric.precision():
            share = numeric.ball(found / pi(), {})
        near = (
            Fraction(float(share.real)).limit_denominator(_FINEST_ANGLE) if share.is_finite() else 0
        )
        return pi() * near if numeric.is_zero(found - pi() * near) else found
    return found


def is_exponential(of: Kernel) -> bool:
    return of.name in (EXP, POWER) and bool(of.args) and not root_index(of)


def exponent_of(of: Kernel) -> Expr:
    return Expr(of.args[0]) if of.name == EXP else log(of.args[0]) * of.args[1]


def any_logarithm(value: Expr) -> Expr:
    """Any one of them."""
    for p, n in factors(value)[1]:
        if p.kernel and is_exponential(p.kernel):
            return n * exponent_of(p.kernel) + any_logarithm(value / p**n)
    if not numeric.parameters(value) and numeric.is_zero((size := call("ABS", value)) - 1):
        u = (value + 1 / value) / 2
        angle = _angle("ACOS", u)
        return (
            imaginary()
            * angle
            * (1 if numeric.is_zero(value - u - imaginary() * sin(angle)) else -1)
        )
    is_negative = not numeric.parameters(value) and numeric.is_zero(value + size)
    return log(-value) + imaginary() * pi() if is_negative else log(value)


def inverted(of: Kernel, value: Expr, x: Kernel) -> Zeros:
    """What is zero if a kernel has a value."""
    name, (u, *rest) = of.name, arguments(of)
    if root_index(of):
        return [u - value ** root_index(of)]
    if any(varying(arg, x) for arg in rest):
        raise BeyondError
    if name in ("SIN", "COS"):
        angle, whole = _angle("A" + name, value), 2 * turns()
        other = pi() - angle if name == "SIN" else -angle
        return [
            u - each - whole
            for each in ([angle] if value * value == 1 or not whole else [other, angle])
        ]
    if name == "TAN":
        return [] if numeric.is_zero(value * value + 1) else [u - _angle("ATAN", value) - turns()]
    if name == "ABS":
        return [u - value, u + value]
    if name == "LAMBERT_W":
        return [u - value * exp(value)]
    if name == "LOG" or name in (*IN_OTHERS, *IN_LOGARITHMS, "ASIN", "ACOS", "ATAN"):
        return [u - (exp(value) if name == "LOG" else call(name[1:], value))]
    raise BeyondError
