"""Integration by parts, and the polylogarithms in which it can end."""

from __future__ import annotations

import math

from engine.calculus.integrals.rational import hermite
from engine.calculus.integrals.substitutions import Integrate
from engine.calculus.numeric import is_zero
from engine.calculus.polynomials import (
    coefficients,
    degree,
    factors_in,
    is_linear,
    is_linear_in,
    is_rational,
    partial_fractions,
    slope,
)
from engine.calculus.roots import all_roots, rectangular, roots
from engine.calculus.setting import BeyondError, tentatively
from engine.calculus.structure import collected, inside, is_known, rate, replaced, varying
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP
from engine.functions.expressions import Expr, call, log, product, total

_SIMPLIFIED = frozenset(
    """LOG ASIN ACOS ATAN ACOT ASEC ACSC ASINH ACOSH ATANH ACOTH ASECH ACSCH ATAN2 ERF ERFI EI SI CI
    SHI CHI FRESNEL_S FRESNEL_C DILOG POLYLOG""".split()
)  # by differentiation


def by_parts(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """Lower the power of a function whose derivative is simpler."""
    outer = [k for k in varying(f, x) if k.name in _SIMPLIFIED and is_known(k)]
    for each in sorted(outer, key=lambda k: (k.name == "LOG", -k.length)):
        with tentatively():
            return _lowered(f, each, x, integrate)
    raise BeyondError


def by_lowering_x(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    if x not in f.kernels or not all(map(is_known, set(varying(f, x)) - {x})):
        raise BeyondError
    return _lowered(f, x, x, integrate)


def by_poles(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """Exponentials and waves over a polynomial, a pole at a time."""
    others = [k for k in varying(f, x) if k is not x]
    terms = collected(f, others)
    if not all(k.name in (EXP, "SIN", "COS") and is_linear(Expr(k.args[0]), x) for k in others):
        raise BeyondError
    [(wave, rational), *more] = terms.items()
    below = product([p**n for p, n in factors_in(f.den, x) if x not in p.kernels])
    if more or not is_rational(rational * below, x):
        raise BeyondError
    whole, fractions = partial_fractions(rational * below, x)
    if len(fractions) < 2 and not any(degree(p, x) > 1 and n == 1 for _, p, n in fractions):
        raise BeyondError
    parts = [whole] if whole else []
    for above, p, n in fractions:
        places = map(rectangular, roots(p, x)) if n == 1 else ()
        parts += [replaced(above / slope(p, x), {x: r}) / (Expr(x) - r) for r in places] or [
            above / p**n
        ]
    return total([integrate(wave / below * part, x) for part in parts])


def _lowered(f: Expr, of: Kernel, x: Kernel, integrate: Integrate) -> Expr:
    if of in f.den.kernels:
        raise BeyondError
    n, top = degree(f, of), coefficients(f, of)[-1]
    if of is not x and (of in inside(top) or not rate(of, x)):
        raise BeyondError
    lower, steps = f - top * Expr(of) ** n, n * Expr(of) ** (n - 1) * rate(of, x)
    if of.name == "LOG" and is_rational(top, x) and is_rational(Expr(of.args[0]), x):
        first, simple = hermite(top, x)
        extra = total([_polylogarithms(above, p, of, n, x) for p, above in simple.items()])
    else:
        first, extra = integrate(top, x), Expr(0)
    if of is not x and is_linear_in(first, of, x):
        own = coefficients(first, of)[1]
        first, extra = first - own * of, own * Expr(of) ** (n + 1) / (n + 1)
    return first * Expr(of) ** n + extra + integrate(lower - first * steps, x)


def _polylogarithms(above: Expr, p: Expr, of: Kernel, n: int, x: Kernel) -> Expr:
    """The integral of above/p times a power of a logarithm."""
    u, residue = Expr(of.args[0]), above / slope(p, x)
    if not varying(ratio := above / p / rate(of, x), x):
        return ratio * Expr(of) ** (n + 1) / (n + 1)
    poles = [(r, replaced(residue, {x: r})) for r in map(rectangular, roots(p, x))]
    if is_linear(u, x):
        return total([c * _of_pole(r, u, n, x) for r, c in poles])
    if n > 1:
        raise BeyondError
    # The logarithm is the sum of those of its factors, but for a constant between breaks.
    lines = [
        (Expr(x) - rectangular(r), way * k)
        for q, way in ((u.num, 1), (u.den, -1))
        for r, k in all_roots(q, x)
    ]
    gap = Expr(of) - total([k * log(line) for line, k in lines])
    return total(
        [
            c * (gap * log(Expr(x) - r) + total([k * _of_pole(r, line, 1, x) for line, k in lines]))
            for r, c in poles
        ]
    )


def _of_pole(r: Expr, u: Expr, n: int, x: Kernel) -> Expr:
    """The integral of LOG(u)**n/(x - r), for a linear u."""
    height = replaced(u, {x: r})
    if is_zero(height):
        return log(u) ** (n + 1) / (n + 1)
    if n == 1 and height == 1:
        return -call("DILOG", u)
    z = u / height
    return -total(
        [
            (-1) ** k * math.perm(n, k) * log(u) ** (n - k) * call("POLYLOG", k + 1, z)
            for k in range(n + 1)
        ]
    )
