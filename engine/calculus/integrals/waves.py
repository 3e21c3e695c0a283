"""Sums of powers, and polynomials times EXP, SIN and COS of linear arguments.

Each term is taken as a constant, times a *growth* that behaves as X**power * EXP(rate*X), times
*waves*. A growth is known by its logarithmic derivative, so SQRT(X), X**N and 2**X need no cases.
"""

from __future__ import annotations

from engine.calculus.numeric import is_zero
from engine.calculus.setting import BeyondError
from engine.calculus.structure import collected, derivative, is_known, powers_of, rate, varying
from engine.calculus.trigonometry import CIRCULAR, HYPERBOLIC, Kind, harmonics
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr, log, product, total


def of_waves(f: Expr, x: Kernel, _: object = None) -> Expr:
    """
    >>> with exactly():
    ...     show(of_waves(expr("X*COS(A*X) + 1/X"), kernel("X")).value)
    '(COS(A*X) + LOG(X)*A**2 + SIN(A*X)*A*X)/A**2'
    """
    moving = varying(f, x)
    below = collected(f.den, moving)
    if len(below) > 1 or not all(k is x or is_known(k) for k in moving):
        raise BeyondError
    [(unit, constant)] = below.items()
    kind = HYPERBOLIC if any(map(HYPERBOLIC.has, moving)) else CIRCULAR
    return (
        total([c * _of_term(m / unit, x, kind) for m, c in collected(f.num, moving).items()])
        / constant
    )


def _of_term(term: Expr, x: Kernel, kind: Kind) -> Expr:
    waves = [
        (k, n)
        for k, n in powers_of(term)
        if k.name in (kind.sine, kind.cosine) and k.args and n > 0
    ]
    growth = term / product([Expr(k) ** n for k, n in waves])
    power, steady = Expr(0), Expr(0)
    for each, n in powers_of(growth):
        relative = rate(each, x) / each * n
        if not relative or (varying(relative, x) and varying(relative * x, x)):
            raise BeyondError
        power, steady = (
            (power + relative * x, steady) if varying(relative, x) else (power, steady + relative)
        )
    return total(
        _by_parts(growth, power, steady, angle, (Expr(c), Expr(s)), x, kind)
        for angle, (c, s) in harmonics(waves, kind).items()
        if c or s
    )


def _by_parts(
    growth: Expr,
    power: Expr,
    a: Expr,
    angle: Expr,
    amplitudes: tuple[Expr, Expr],
    x: Kernel,
    kind: Kind,
) -> Expr:
    """Integrate growth * (c*COS(angle) + s*SIN(angle)), lowering the power a step at a time."""
    b, (sine, cosine), (c, s) = derivative(angle, x), kind.pair(angle), amplitudes
    if varying(b, x) or (not b and varying(angle, x)):
        raise BeyondError
    if not a and not b:
        return (c * cosine + s * sine) * growth * x * (log(x) if power == -1 else 1 / (power + 1))
    norm = a * a - kind.square * b * b
    if power.integer is None or power.integer < 0 or is_zero(norm):
        raise BeyondError
    terms = []
    for n in range(power.integer, -1, -1):
        c, s = (a * c - b * s) / norm, (a * s - kind.square * b * c) / norm
        terms.append(growth * (c * cosine + s * sine))
        growth *= -n / Expr(x)
    return total(terms)
