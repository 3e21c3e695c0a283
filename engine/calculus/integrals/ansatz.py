"""Risch and Norman's method: one linear system for the coefficients of a likely answer.

The answer is a polynomial in the integrand's kernels over a denominator that is known beforehand,
plus multiples of the logarithms of its factors and of the named integrals that could arise.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import product as every

from engine.calculus.equations.linear import combination
from engine.calculus.polynomials import (
    coefficients,
    degree,
    factors_in,
    is_linear,
    is_polynomial,
    slope,
    without_squares,
)
from engine.calculus.roots import either_square_root, rectangular, roots
from engine.calculus.setting import BeyondError, setting
from engine.calculus.signs import is_usually_negative
from engine.calculus.structure import (
    collected,
    constant_term,
    derivative,
    is_known,
    powers_of,
    rate,
    replaced,
    root_index,
    varies,
    varying,
)
from engine.calculus.trigonometry import (
    CIRCULAR,
    HYPERBOLIC,
    KINDS,
    base_angles,
    harmonics,
    in_angles,
    in_exponentials,
    without_squares_of,
)
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, POWER
from engine.functions.expressions import Expr, atan, call, log, pi, product, sqrt, total
from engine.rules.derivatives import DF, split_derivative

_FEW_UNKNOWNS = 400
_MOST_UNKNOWNS = 1000
_MOST_KERNELS = 9


def by_ansatz(f: Expr, x: Kernel, _: object = None, briefly: bool = False) -> Expr:
    if any(k.name == EXP for k in varying(f, x)):
        f = in_exponentials(f, HYPERBOLIC, x)
    named, bases = _named_integrals(f, x), {kind: base_angles(f, x, kind) for kind in KINDS}

    def normal(value: Expr) -> Expr:
        for kind, angles in bases.items():
            value = in_angles(value, x, kind, angles) if angles else value
        return value

    f = normal(f)
    kernels = _closure(f, x, normal)
    below = factors_in(f.den, x)
    logs = [p for p, _ in below if not (p.kernel and p.kernel.name in (EXP, POWER))]
    extras = [*map(log, logs), *_arc_tangents(logs, x), *named]
    poles = product([p ** (n - (p in logs)) for p, n in below])
    known = {extra: normal(derivative(extra, x)) for extra in extras}
    radicands = [p for k in kernels if root_index(k) for p, _ in factors_in(Expr(k.args[0]), x)]
    for slack in (0,) if briefly and not radicands else (0, 1):
        denominator = poles * product(dict.fromkeys([*dict(below), *radicands]) if slack else ())
        monomials = _monomials(
            f, denominator, kernels, x, slack, _FEW_UNKNOWNS if briefly else _MOST_UNKNOWNS
        )
        used = dict.fromkeys([k for m in (denominator, *monomials) for k in varying(m, x)])
        rates = {k: normal(rate(k, x)) for k in used}
        if found := _fitted(f, monomials, denominator, rates, known, x):
            return found
    raise BeyondError


def _closure(f: Expr, x: Kernel, normal: Callable[[Expr], Expr]) -> list[Kernel]:
    """The kernels of the integrand and of their derivatives. Of a derivative, the lower ones."""
    found = list(dict.fromkeys([x, *varying(f, x)]))
    for each in found:
        if is_known(each) or not any(k.name == DF for k in rate(each, x).kernels):
            found += [k for k in varying(normal(rate(each, x)), x) if k not in found]
        if each.name == DF and x in (variables := split_derivative(each)[1]):
            variables.remove(x)
            lower = Expr(setting().users.differentiate(each.args[0], variables))
            found += [k for k in varying(lower, x) if k not in found]
        if len(found) > _MOST_KERNELS:
            raise BeyondError
    return found


def _monomials(
    f: Expr, denominator: Expr, kernels: list[Kernel], x: Kernel, slack: int, most: int
) -> list[Expr]:
    """Integration keeps the powers of exponentials, and raises any other power by one at most."""
    steady = [
        k
        for k in kernels
        if k.name in (EXP, POWER)
        and not root_index(k)
        and k in f.kernels
        and all(p == k or k not in p.kernels for p, _ in factors_in(f.den, x))
    ]
    scales = [
        m * _part(denominator, steady) / _part(f.den, steady) for m in collected(f.num, steady)
    ]
    others = [k for k in kernels if k not in steady]
    tops = [
        max(degree(f.num, k) - degree(f.den, k), 0) + degree(denominator, k) + 1 for k in others
    ]
    for n, each in enumerate(others):
        if CIRCULAR.has(each) or HYPERBOLIC.has(each):
            pair = [k for k in others if k.args == each.args]
            highest = max(
                sum(n for k, n in powers_of(m) if k in pair)
                for p in (f.num, denominator)
                for m in collected(p, pair)
            )
            tops[n] = 1 if each.name.startswith("COS") else highest + slack
        elif root_index(each):
            tops[n] = root_index(each) - 1
        elif each is x:
            tops[n] += slack + max(
                [degree(Expr(k.args[0]), x) for k in others if root_index(k)], default=0
            )
    if len(scales) * math.prod([top + 1 for top in tops]) > most:
        raise BeyondError
    powers = [[Expr(k) ** n for n in range(top + 1)] for k, top in zip(others, tops, strict=True)]
    return [product(factors) for factors in every(scales, *powers)]


def _part(p: Expr, kernels: list[Kernel]) -> Expr:
    return next(iter(collected(p, kernels)))


def _fitted(
    f: Expr,
    monomials: list[Expr],
    below: Expr,
    rates: dict[Kernel, Expr],
    known: dict[Expr, Expr],
    x: Kernel,
) -> Expr | None:
    """`known` has the derivative of each function that may be in the answer by itself."""
    relative = total([slope(below, k) * each for k, each in rates.items()]) / below
    parts = [*[each / below for each in (*rates.values(), relative)], *known.values(), f]
    common = Expr(1)
    for each in dict.fromkeys([p.den for p in parts]):
        common *= (common / each).den
    *cleared, target = [p.num * (common / p.den) for p in parts]
    steps, fall, rest = (
        dict(zip(rates, cleared, strict=False)),
        cleared[len(rates)],
        cleared[len(rates) + 1 :],
    )
    columns = [
        total([*[slope(m, k) * steps[k] for k in m.kernels if k in steps], -m * fall])
        for m in monomials
    ]
    *columns, target = [without_squares_of(p, ("COS", "COSH")) for p in (*columns, *rest, target)]
    moving = {k for p in (*columns, target) for k in p.kernels}
    found = combination(columns, target, [k for k in moving if varies(k, x)])
    if found is None:
        return None
    found = [without_squares_of(c, ("COS", "COSH")) for c in found]
    above = total([c * m for c, m in zip(found, monomials, strict=False) if c])
    return above / below + total(
        [c * g for c, g in zip(found[len(monomials) :], known, strict=True)]
    )


def _arc_tangents(below: list[Expr], x: Kernel) -> Iterator[Expr]:
    for p in below:
        for each in [k for k in varying(p, x) if degree(p, k) == 2]:
            c, b, a = coefficients(p, each)
            outside, rest = without_squares(4 * a * c - b * b)
            if rest and not varying(rest, x) and not is_usually_negative(rest):
                yield atan((2 * a * each + b) / (outside * sqrt(rest)))
                break


def _named_integrals(f: Expr, x: Kernel) -> list[Expr]:
    moving, found = varying(f, x), []
    poles = [
        rectangular(r)
        for p, _ in factors_in(f.den, x)
        if is_polynomial(p, x) and degree(p, x) < 3
        for r in roots(p, x)
    ]
    exponentials = [k for k in moving if k.name == EXP]
    for monomial in collected(f.num, exponentials):
        pairs = powers_of(monomial / _part(f.den, exponentials))
        found += _of_exponent(total([Expr(k.args[0]) * n for k, n in pairs]), poles, x)
    for kind in KINDS:
        waves = [k for k in moving if k.name in (kind.sine, kind.cosine)]
        for angle in dict.fromkeys(
            [a for m in collected(f.num, waves) for a in harmonics(powers_of(m), kind)]
        ):
            found += _of_angle(angle, poles, x, kind is CIRCULAR)
    for each in [k for k in varying(f.den, x) if k.name == "LOG" and is_linear(Expr(k.args[0]), x)]:
        shifts = [
            p / coefficients(p, each)[1]
            for p, _ in factors_in(f.den, x)
            if varying(p, x) == [each] and degree(p, each) == 1
        ]
        highest = degree(f.num, x) + 1
        found += [
            ("EI", n * shift)
            for shift in shifts
            for n in range(-degree(f.den, x), highest + 1)
            if n
        ]
    return [
        call(name, u) for name, u in dict.fromkeys(found) if name in setting().arithmetic.functions
    ]


def _shifted(u: Expr, poles: list[Expr], x: Kernel) -> list[Expr]:
    """The argument less each constant that makes it zero where the integrand has a pole."""
    if not is_polynomial(u, x):
        return [u - constant_term(u, x)] if varying(u, x) else []
    return [u - replaced(u, {x: r}) for r in poles] if varying(u, x) else []


def _completed_square(u: Expr, x: Kernel) -> tuple[bool, Expr] | None:
    """Whether a quadratic falls, and the v for which it is a constant plus or minus v**2."""
    if not is_polynomial(u, x) or degree(u, x) != 2:
        return None
    _, b, a = coefficients(u, x)
    falls = is_usually_negative(a)
    return falls, either_square_root(-a if falls else a) * (Expr(x) + b / (2 * a))


def _of_exponent(u: Expr, poles: list[Expr], x: Kernel) -> list[tuple[str, Expr]]:
    found = [("EI", v) for v in _shifted(u, poles, x)]
    square = _completed_square(u, x)
    return [*found, ("ERF" if square[0] else "ERFI", square[1])] if square else found


def _of_angle(u: Expr, poles: list[Expr], x: Kernel, is_circular: bool) -> list[tuple[str, Expr]]:
    names = ("SI", "CI") if is_circular else ("SHI", "CHI")
    found = [(name, v) for v in _shifted(u, poles, x) for name in names]
    if is_circular and (square := _completed_square(u, x)):
        found += [(name, square[1] * sqrt(2 / pi())) for name in ("FRESNEL_S", "FRESNEL_C")]
    return found
