"""The classical orthogonal polynomials. One whose degree is no whole number stays as it is."""

from __future__ import annotations

import math
from collections.abc import Callable

from engine.functions.expressions import Expr, Operand, call, parity, sqrt, total
from engine.functions.gamma import rising
from engine.functions.special import Formula, check_size, special
from engine.functions.table import Spellings


def _degree(n: Expr) -> int | None:
    if n.integer is None or n.integer < 0:
        return None
    check_size(n.integer**2)
    return n.integer


def _recurrence(n: Expr, first: Expr, step: Callable[[int, Expr, Expr], Expr]) -> Expr | None:
    """`step` gives the polynomial of degree k + 1 from those of degrees k and k - 1."""
    if (degree := _degree(n)) is None:
        return None
    before, last = Expr(1), first
    for k in range(1, degree):
        before, last = last, step(k, last, before)
    return last if degree else before


def _gegenbauer(n: Expr, a: Expr, x: Expr) -> Expr | None:
    return _recurrence(
        n, 2 * a * x, lambda k, p, q: (2 * (a + k) * x * p - (2 * a + k - 1) * q) / (k + 1)
    )


def _legendre(n: Expr, *rest: Expr) -> Operand | None:
    *order, x = rest
    m = order[0].integer if order else 0
    if m is None or (degree := _degree(n)) is None:
        return call("LEGENDREP", n, x) if m == 0 and order else None
    if abs(m) > degree:
        return 0 if m > 0 else None
    if m < 0:
        return call("LEGENDREP", n, -m, x) * parity(m) / rising(n + m + 1, -2 * m)
    factor = (-sqrt(1 - x**2)) ** m * math.prod(range(1, 2 * m, 2))
    return factor * call("GEGENBAUERP", degree - m, Expr(2 * m + 1) / 2, x)


def _legendre_slope(n: Expr, *rest: Expr) -> Expr:
    *order, x = rest
    here, below = call("LEGENDREP", n, *rest), call("LEGENDREP", n - 1, *rest)
    return (n * x * here - total([n, *order]) * below) / (x**2 - 1)


def _laguerre(n: Expr, *rest: Expr) -> Expr | None:
    a, x = total(rest[:-1]), rest[-1]
    return _recurrence(
        n, a + 1 - x, lambda k, p, q: ((a + 2 * k + 1 - x) * p - (a + k) * q) / (k + 1)
    )


def _laguerre_slope(n: Expr, *rest: Expr) -> Expr:
    return -call("LAGUERREP", n - 1, total(rest[:-1]) + 1, rest[-1])


def _by_last_of_two(slope: Formula) -> Formula:
    """The second argument is the variable only if there is no third."""
    return lambda *args: slope(*args) if len(args) == 2 else None


def _jacobi(n: Expr, a: Expr, b: Expr, x: Expr) -> Expr | None:
    if (degree := _degree(n)) is None:
        return None
    return total(
        rising(n + a + b + 1, k)
        * rising(a + k + 1, degree - k)
        * ((x - 1) / 2) ** k
        * math.comb(degree, k)
        for k in range(degree + 1)
    ) / math.factorial(degree)


special(
    "LEGENDREP(n[, m], x)",
    "Legendre's polynomial, or with m the associated function, which has the factor (-1)**m.",
    "LEGENDREP(3, X)",
    _legendre,
    None,
    _by_last_of_two(_legendre_slope),
    _legendre_slope,
    ball=lambda n, *rest: rest[-1].legendre_p(n, *rest[:-1]),
    spellings=Spellings("P_{#1}(#2)", sympy="legendre"),
)
special(
    "LAGUERREP(n[, a], x)",
    "Laguerre's polynomial, or with a the generalised one.",
    "LAGUERREP(2, A, X)",
    _laguerre,
    None,
    _by_last_of_two(_laguerre_slope),
    _laguerre_slope,
    ball=lambda n, *rest: rest[-1].laguerre_l(n, *rest[:-1]),
    spellings=Spellings("L_{#1}(#2)", sympy="laguerre"),
)
special(
    "HERMITEP(n, x)",
    "Hermite's polynomial, as physicists have it.",
    "HERMITEP(4, X)",
    lambda n, x: _recurrence(n, 2 * x, lambda k, p, q: 2 * x * p - 2 * k * q),
    None,
    lambda n, x: 2 * n * call("HERMITEP", n - 1, x),
    ball=lambda n, x: x.hermite_h(n),
    spellings=Spellings("H_{#1}(#2)", sympy="hermite"),
)
special(
    "CHEBYSHEVT(n, x)",
    "Chebyshev's polynomial of the first kind.",
    "CHEBYSHEVT(5, X)",
    lambda n, x: _recurrence(n, x, lambda _, p, q: 2 * x * p - q),
    None,
    lambda n, x: n * call("CHEBYSHEVU", n - 1, x),
    ball=lambda n, x: x.chebyshev_t(n),
    spellings=Spellings("T_{#1}(#2)", sympy="chebyshevt"),
)
special(
    "CHEBYSHEVU(n, x)",
    "Chebyshev's polynomial of the second kind.",
    "CHEBYSHEVU(3, X)",
    lambda n, x: _gegenbauer(n, Expr(1), x),
    None,
    lambda n, x: 2 * call("GEGENBAUERP", n - 1, 2, x),
    ball=lambda n, x: x.chebyshev_u(n),
    spellings=Spellings("U_{#1}(#2)", sympy="chebyshevu"),
)
special(
    "GEGENBAUERP(n, a, x)",
    "Gegenbauer's polynomial.",
    "GEGENBAUERP(2, A, X)",
    _gegenbauer,
    None,
    None,
    lambda n, a, x: 2 * a * call("GEGENBAUERP", n - 1, a + 1, x),
    ball=lambda n, a, x: x.gegenbauer_c(n, a),
    spellings=Spellings("C_{#1}^{(#2)}(#3)", sympy="gegenbauer"),
)
special(
    "JACOBIP(n, a, b, x)",
    "Jacobi's polynomial.",
    "JACOBIP(2, 1, 2, X)",
    _jacobi,
    None,
    None,
    None,
    lambda n, a, b, x: (n + a + b + 1) / 2 * call("JACOBIP", n - 1, a + 1, b + 1, x),
    ball=lambda n, a, b, x: x.jacobi_p(n, a, b),
    spellings=Spellings("P_{#1}^{(#2,#3)}(#4)", sympy="jacobi"),
)
