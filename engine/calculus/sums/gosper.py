"""Gosper's algorithm, for terms in which the ratio of neighbours is a rational function."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import product as every

from engine.calculus.equations.linear import combination
from engine.calculus.polynomials import coefficients, degree, factors_in, is_rational
from engine.calculus.setting import BeyondError
from engine.calculus.structure import is_known, rebuilt, replaced, substituted, varying
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr, arguments, call, product, total
from engine.functions.gamma import rising

_HIGHEST_DEGREE = 500


def in_factorials(f: Expr) -> Expr:
    """Write GAMMA and its kin as factorials, of which no two arguments differ by an integer."""

    def factorial(u: Expr) -> Expr:
        number = u.den.fraction and (replaced(u, dict.fromkeys(u.kernels, 0)).fraction or 0)
        steps = math.floor(number or 0) if u.kernels or u.integer is None else 0
        return call("FACTORIAL", u - steps) * rising(u - steps + 1, steps)

    formulas: dict[str, Callable[..., Expr]] = {
        "FACTORIAL": factorial,
        "GAMMA": lambda u: factorial(u - 1),
        "BINOMIAL": lambda n, k: factorial(n) / factorial(k) / factorial(n - k),
        "POCHHAMMER": lambda u, n: factorial(u + n - 1) / factorial(u - 1),
    }
    return rebuilt(
        f, lambda k: formulas[k.name](*arguments(k)) if k.name in formulas and is_known(k) else None
    )


def shifted(f: Expr, k: Kernel, by: int) -> Expr:
    return substituted(f, {k: Expr(k) + by})


def ratio_of(term: Expr, k: Kernel) -> Expr:
    found = in_factorials(shifted(term, k, 1)) / in_factorials(term)
    if not is_rational(found, k):
        raise BeyondError
    return found


def multiplier(ratio: Expr, k: Kernel) -> Expr:
    """The r for which r*t is an indefinite sum of t, if t(k + 1)/t(k) is the ratio.

    >>> with exactly():
    ...     show(multiplier(expr("(K + 1)/K"), kernel("K")).value)
    '1/2*K + 1/2'
    """
    a, b, c = _normal_form(ratio, k)
    b = shifted(b, k, -1)
    powers = [Expr(k) ** n for n in reversed(range(_degree_bound(a, b, c, k) + 1))]
    found = combination([a * shifted(p, k, 1) - b * p for p in powers], c, [k])
    if found is None:
        raise BeyondError
    return b * total(map(Expr.__mul__, found, powers)) / c + 1


def _normal_form(ratio: Expr, k: Kernel) -> tuple[Expr, Expr, Expr]:
    """The ratio as a/b*c(k + 1)/c(k), where no factor of a is one of b moved up."""
    a, b, c = ratio.num, ratio.den, Expr(1)
    for (p, _), (q, _) in every(factors_in(a, k), factors_in(b, k)):
        steps = _distance(p, q, k)
        while steps and not varying((a / p).den, k) and not varying((b / q).den, k):
            a, b = a / p, b / shifted(p, k, -steps)
            c *= product([shifted(p, k, -n) for n in range(1, steps + 1)])
    return a, b, c


def _distance(p: Expr, q: Expr, k: Kernel) -> int | None:
    """The positive h for which p(k) is a multiple of q(k + h)."""
    (*_, p1, p0), (*_, q1, q0) = coefficients(p, k), coefficients(q, k)
    steps = ((p1 / p0 - q1 / q0) / degree(p, k)).integer
    if steps and steps > _HIGHEST_DEGREE:
        raise BeyondError
    return steps if steps and steps > 0 and p / p0 == shifted(q, k, steps) / q0 else None


def _degree_bound(a: Expr, b: Expr, c: Expr, k: Kernel) -> int:
    n, gap = max(degree(a, k), degree(b, k)), a - b
    if gap and degree(gap, k) == n:
        return degree(c, k) - n
    cancelling = (
        (-coefficients(gap, k)[-1] / coefficients(a, k)[-1]).integer
        if gap and degree(gap, k) == n - 1
        else 0
    )
    if (found := max(degree(c, k) - n + 1, cancelling or 0)) > _HIGHEST_DEGREE:
        raise BeyondError
    return found
