"""Integrals in numbers, by mpmath's quadrature on FLINT's values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import mpmath

from engine.calculus import numeric
from engine.calculus.polynomials import is_linear
from engine.calculus.structure import derivative, infinite_sign, varying_inside
from engine.forms.integers import flint
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr

if TYPE_CHECKING:
    from flint import acb

Number = Any  # one of mpmath's
_HALVINGS = 7
_WAVES = ("SIN", "COS", "BESSELJ", "BESSELY")


def to_mpmath(ball: acb) -> Number:
    parts = [mpmath.mpf(tuple(map(int, part.mid().man_exp()))) for part in (ball.real, ball.imag)]
    return mpmath.mpc(*parts) if parts[1] else parts[0]


def from_mpmath(number: Number) -> acb:
    return flint().acb(flint().arb(mpmath.re(number)), flint().arb(mpmath.im(number)))  # type: ignore[no-any-return]


def as_function(f: Expr, x: Kernel, values: numeric.Point) -> Callable[[Number], Number]:
    """Where it has no value it is zero, which does no harm at a single point."""
    known = {k: numeric.as_ball(n) for k, n in values.items()}

    def function(at: Number) -> Number:
        ball = numeric.ball(f, {**known, x: from_mpmath(at)})
        return (
            to_mpmath(ball)
            if ball.is_finite() and (ball.rel_accuracy_bits() > 0)
            else mpmath.mpf(0)
        )

    return function


def quadrature(
    f: Expr, x: Kernel, stops: Sequence[Expr], values: numeric.Point, digits: int
) -> acb | None:
    """The integral through some points, or None if it does not settle to so many digits."""
    with mpmath.workdps(2 * digits + 5), numeric.precision(16 * digits + 100):
        function, tolerance = as_function(f, x, values), mpmath.mpf(10) ** -digits
        places = [
            infinite_sign(p) * mpmath.inf
            if infinite_sign(p)
            else to_mpmath(numeric.ball(p, values))
            for p in stops
        ]
        if len(places) == 2 and all(map(mpmath.isinf, places)):
            places.insert(1, mpmath.mpf(0))
        frequency = _frequency(f, x, values)
        pieces = [_piece(function, a, b, tolerance, frequency) for a, b in pairwise(places)]
        return (
            None if None in pieces else from_mpmath(mpmath.chop(mpmath.fsum(pieces), tolerance**2))
        )


def _frequency(f: Expr, x: Kernel, values: numeric.Point) -> Number:
    angles = [Expr(k.args[-1]) for k in varying_inside(f, x) if k.name in _WAVES]
    rates = [to_mpmath(numeric.ball(derivative(a, x), values)) for a in angles if is_linear(a, x)]
    return min(map(abs, rates), default=0)


def _piece(
    function: Callable[[Number], Number],
    a: Number,
    b: Number,
    tolerance: Number,
    frequency: Number,
    depth: int = 0,
) -> Number | None:
    """Halve an interval until the rule settles. A tail that oscillates is summed by periods."""
    value, error = _estimate(function, a, b, tolerance)
    if error <= tolerance * abs(value) or error <= tolerance**2:
        return value
    if mpmath.isinf(a):
        found = _piece(function, b, a, tolerance, frequency, depth)
        return found and -found
    if mpmath.isinf(b) and frequency:
        return _by_periods(function, a, mpmath.sign(b) * 2 * mpmath.pi / frequency, tolerance)
    if depth >= _HALVINGS:
        return None
    middle = a + mpmath.sign(b) * 4 ** (depth + 1) if mpmath.isinf(b) else (a + b) / 2
    first = _piece(function, a, middle, tolerance, frequency, depth + 1)
    second = None if first is None else _piece(function, middle, b, tolerance, frequency, depth + 1)
    return None if second is None else first + second


def _estimate(
    function: Callable[[Number], Number], a: Number, b: Number, tolerance: Number
) -> tuple[Number, Number]:
    """mpmath judges its error absolutely, so the integrand is scaled to be of about unit size."""
    size = abs(mpmath.quad(lambda t: abs(function(t)), [a, b], maxdegree=2)) or 1
    degree = 4 + int(mpmath.log(mpmath.mp.dps, 2)) // 2
    value, error = mpmath.quad(lambda t: function(t) / size, [a, b], error=True, maxdegree=degree)
    return (
        (value * size, error * size)
        if error > tolerance**1.5
        else (mpmath.chop(value, tolerance**1.5) * size, 0)
    )


def _by_periods(
    function: Callable[[Number], Number], a: Number, period: Number, tolerance: Number
) -> Number | None:
    """Levin's transformation of the sums over whole periods, taken twice to see that it settles."""
    count, sums = 2 * mpmath.mp.dps // 3, [_estimate(function, a, a + period, tolerance)[0]]
    for n in range(1, count):
        ends = [a + n * period, a + (n + 1) * period]
        sums.append(sums[-1] + mpmath.quad(function, ends, method="gauss-legendre", maxdegree=5))
    if abs(sums[-1] - sums[-2]) <= tolerance**2 * abs(sums[-1]):
        return (
            sums[-1]
            if abs(function(ends[1] + period / 7)) + abs(function(ends[1] + period / 3)) < tolerance
            else None
        )
    found = [
        mpmath.levin(method="levin", variant="u").update_psum(sums[:n])[0]
        for n in (count - 2, count)
    ]
    return found[1] if abs(found[0] - found[1]) <= tolerance * abs(found[1]) else None
