"""Equations that Lambert's W solves."""

from __future__ import annotations

from fractions import Fraction

from engine.calculus import numeric
from engine.calculus.equations.constants import arbitrary
from engine.calculus.equations.inverses import Zeros
from engine.calculus.equations.reductions import by_exponents
from engine.calculus.polynomials import (
    coefficients,
    degree,
    factors_in,
    is_linear_in,
)
from engine.calculus.roots import rectangular
from engine.calculus.setting import BeyondError, setting
from engine.calculus.structure import (
    derivative,
    root_index,
    varying,
)
from engine.forms.kernel import Kernel
from engine.functions.expressions import (
    Expr,
    call,
    exp,
    product,
    total,
)


def by_lambert(p: Expr, x: Kernel) -> Zeros:
    """y**m * EXP(b*y**k) = c, where y is anything, is solved by LAMBERT_W."""
    terms = by_exponents(p, x)
    if len(terms) != 2:
        raise BeyondError
    (g, a), (h, b) = terms.items()
    g, ratio, logs = g - h, a / b, [k for k in varying(g - h, x) if k.name == "LOG"]
    powers = [(q, Expr(n)) for q, n in factors_in(ratio, x)]
    c = -product([q**n for q, n in powers]) / ratio
    for each in [k for k in logs if is_linear_in(g, k, x)]:
        powers.append((Expr(each.args[0]), share := coefficients(g, each)[1]))
        g -= share * each
    powers = [
        (Expr(q.kernel.args[0]), n / root_index(q.kernel))
        if q.kernel and root_index(q.kernel)
        else (q, n)
        for q, n in powers
    ]
    if len({q for q, _ in powers}) != 1:
        raise BeyondError
    y, m = powers[0][0], total([n for _, n in powers])
    k, b, shift = _as_power_of(g, y, x)
    n, c = m / k, c * exp(-shift)
    count = abs(n.fraction.numerator) if n.fraction else 1
    sizes = [rectangular(c ** (1 / n) * Expr(-1) ** Fraction(2 * j, count)) for j in range(count)]
    branch = [arbitrary(numeric.ARBINT)] if setting().host.is_on("ALLBRANCH") else []
    return [y**k - n / b * call("LAMBERT_W", b / n * size, *branch) for size in sizes]


def _as_power_of(g: Expr, y: Expr, x: Kernel) -> tuple[int, Expr, Expr]:
    """A k, b and c for which g is b*y**k + c."""
    top = max(varying(y.num, x), key=lambda of: of.length, default=None)
    if top is None:
        raise BeyondError
    k = (degree(g.num, top) if top not in g.den.kernels else -degree(g.den, top)) // degree(y, top)
    b = derivative(g, x) / derivative(y**k, x) if k else g
    if varying(b, x):
        raise BeyondError
    return k, b, g - b * y**k
