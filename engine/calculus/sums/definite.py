"""SUM and PROD between bounds, and the check of a closed form against the terms themselves."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable
from functools import reduce
from typing import NamedTuple

from engine.calculus import numeric
from engine.calculus.polynomials import degree, factors_in, is_rational
from engine.calculus.roots import all_roots
from engine.calculus.series.limits import limit
from engine.calculus.setting import BeyondError, NoValueError, failed_check, remark, tentatively
from engine.calculus.structure import (
    collected,
    infinite_sign,
    infinity,
    inside,
    is_explicit,
    substituted,
    varying,
)
from engine.calculus.sums.gosper import shifted
from engine.calculus.sums.indefinite import in_gammas, indefinite_product, indefinite_sum
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr, product, total

_FEW_TERMS = 50
_MOST_TERMS = 10**5


class Accumulation(NamedTuple):
    """What differs between sums and products."""

    noun: str
    of_all: Callable[[Iterable[Expr]], Expr]
    indefinite: Callable[[Expr, Kernel], Expr]
    include: Callable[[Expr, Expr], Expr]
    exclude: Callable[[Expr, Expr], Expr]


SUM = Accumulation("sum", total, indefinite_sum, operator.add, operator.sub)
PROD = Accumulation("product", product, indefinite_product, operator.mul, operator.truediv)


def accumulated(kind: Accumulation, f: Expr, k: Kernel, *bounds: Expr) -> Expr:
    """With no bounds it is indefinite, and with one it runs from there up to k."""
    if not bounds:
        found = kind.indefinite(f, k)
        _check(kind, kind.exclude(found, shifted(found, k, -1)), f, k, Expr(k), Expr(k))
        return found
    low, high = [*bounds, Expr(k)][:2]
    span = (high - low).fraction
    count = None if span is None else math.floor(span) + 1
    if count is not None and not infinite_sign(low) and count <= _MOST_TERMS:
        with tentatively():
            if count > _FEW_TERMS and is_explicit(f, k):
                return _finite(kind, f, k, low, low + count - 1)
        return kind.of_all([substituted(f, {k: low + n}) for n in range(count)])
    if infinite_sign(low) < 0:
        turn = Expr(0) if infinite_sign(high) else high
        below = accumulated(kind, substituted(f, {k: -Expr(k)}), k, -turn, infinity())
        return kind.include(below, accumulated(kind, f, k, turn + 1, high))
    return _infinite(kind, f, k, low) if infinite_sign(high) > 0 else _finite(kind, f, k, low, high)


def _finite(kind: Accumulation, f: Expr, k: Kernel, low: Expr, high: Expr) -> Expr:
    with tentatively():
        whole = _from(kind, f, k, low, high)
        near = high if numeric.parameters(high - low) else low + _FEW_TERMS
        _check(kind, _at(whole, k, near), f, k, low, near)
        return _at(whole, k, high)
    if kind is not SUM or not numeric.parameters(high - low) or not is_explicit(f, k):
        raise BeyondError
    from engine.calculus import long_tail

    return _check(kind, long_tail.total(f, k, low, high), f, k, low, high)


def _from(kind: Accumulation, f: Expr, k: Kernel, low: Expr, high: Expr) -> Expr:
    """As a function of the upper bound."""
    for p in [
        p
        for q in ([f.den] if kind is SUM else [f.num, f.den])
        for p, _ in factors_in(q, k)
        if is_rational(p, k) and degree(p, k) == 1
    ]:
        [(root, _)] = all_roots(p, k)
        if (gap := (root - low).integer) is not None and min(gap, (high - root).integer or 0) >= 0:
            raise BeyondError("a term is zero or infinite")
    whole = kind.indefinite(f, k)
    with tentatively():
        return kind.exclude(whole, substituted(whole, {k: low - 1}))
    return kind.include(kind.exclude(whole, substituted(whole, {k: low})), substituted(f, {k: low}))


def _at(f: Expr, k: Kernel, point: Expr) -> Expr:
    with tentatively():
        return substituted(f, {k: point})
    return limit(f, k, point)


def _infinite(kind: Accumulation, f: Expr, k: Kernel, low: Expr) -> Expr:
    with tentatively():
        found = _limit(kind, _from(kind, f, k, low, infinity()), k)
        return _check_series(kind, found, f, k, low)
    if kind is not SUM or not is_explicit(f, k):
        raise BeyondError
    from engine.calculus import long_tail

    with tentatively():
        if limit(f, k, infinity()):
            raise NoValueError("the sum diverges")
    found = long_tail.total(f, k, low, infinity())
    if infinite_sign(found):
        raise NoValueError("the sum diverges")
    return _check_series(kind, found, f, k, low)


def _limit(kind: Accumulation, whole: Expr, k: Kernel) -> Expr:
    """A power of a parameter is taken to die away, as it must if the series converges."""
    powers = [
        p
        for p in varying(whole, k)
        if p.name == "**"
        and not varying(Expr(p.args[0]), k)
        and numeric.parameters(Expr(p.args[0]))
    ]
    if powers and kind is SUM:
        remark("gives the value that holds where the series converges")
        terms = [m * c for m, c in collected(whole, powers).items()]
        whole = total([term for term in terms if set(powers).isdisjoint(term.kernels)])
    try:
        found = in_gammas(limit(whole, k, infinity()))
    except NoValueError:
        found = infinity()
    if infinite_sign(found):
        raise NoValueError(f"the {kind.noun} diverges")
    return found


def _check(kind: Accumulation, found: Expr, f: Expr, k: Kernel, low: Expr, high: Expr) -> Expr:
    """Give the names in the bounds whole values, and go through the terms."""
    if not is_explicit(f, k):
        return found
    counts, verdicts = numeric.parameters(high, low), []
    for number in (3, 4, 7, 10):
        values = numeric.sample(numeric.parameters(f, found), number % 3)
        values |= {
            name: number * (2 if name in inside(high) else 1) + n for n, name in enumerate(counts)
        }
        with numeric.precision():
            first, last = [numeric.ball(end, values) for end in (low, high)]
            steps = (last - first).unique_fmpz()
            if steps is not None and steps >= 0:
                terms = [numeric.ball(f, {**values, k: first + n}) for n in range(int(steps) + 1)]
                verdicts.append(
                    numeric.agree(
                        reduce(operator.add if kind is SUM else operator.mul, terms)
                        - numeric.ball(found, values),
                        0,
                    )
                )
    if False in verdicts or True not in verdicts:
        raise failed_check()
    return found


def _check_series(kind: Accumulation, found: Expr, f: Expr, k: Kernel, low: Expr) -> Expr:
    """By extrapolation, for parameters that are small or large, so that the series may converge."""
    import mpmath

    from engine.calculus.integrals.quadrature import as_function, to_mpmath

    others = [p for p in numeric.parameters(f, found, low) if p is not k]
    for scale in (0.25, 6, 1) if others else (1,):
        values = {p: numeric.as_ball(n) * scale for p, n in numeric.sample(others, 0).items()}
        values |= dict.fromkeys(numeric.parameters(low), numeric.as_ball(2))
        with mpmath.workdps(15), numeric.precision():
            term, bounds = (
                as_function(f, k, values),
                [to_mpmath(numeric.ball(low, values)), mpmath.inf],
            )
            expected = (mpmath.nsum if kind is SUM else mpmath.nprod)(term, bounds)
            claimed = numeric.ball(found, values)
            if claimed.is_finite() and mpmath.almosteq(expected, to_mpmath(claimed), 1e-7, 1e-12):
                return found
    raise failed_check()
