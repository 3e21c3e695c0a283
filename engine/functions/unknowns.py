"""What stands for a value that has no formula: a polynomial's root, and a series' remainder."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.integers import flint
from engine.forms.kernel import kernel
from engine.forms.quotient import parts, scalar
from engine.forms.substitution import substitute
from engine.functions.balls import ROOT_OF, ROOT_VARIABLE, snapped
from engine.functions.expressions import Expr, Operand, at_work, call
from engine.functions.special import special

if TYPE_CHECKING:
    from flint import acb

# ORDER_TERM(x, a, n, joint, mark) prints as O((x - a)**n). The mark tells one remainder from
# another, so that they do not cancel. Those that are `joint` bound a total degree together.
ORDER_TERM = "ORDER_TERM"


def _root_of(polynomial: Expr, variable: Expr, number: Expr) -> Operand | None:
    x, own = variable.kernel, kernel(ROOT_VARIABLE)
    if x is None or x not in polynomial.num.kernels:
        raise AlgebraError("MISMATCH OF ARGUMENTS", "ROOT_OF needs a polynomial and its variable")
    if x is not own or polynomial.den != 1:
        renamed = substitute(polynomial.num.value, {x: Expr(own).value}, at_work.get().arithmetic)
        return call(ROOT_OF, renamed, own, number)
    coefficients = forms.coefficients(parts(polynomial.value)[0], x)
    if number.integer is not None and not 0 < number.integer <= max(coefficients):
        raise AlgebraError("NO SUCH ROOT", f"they are numbered from 1 to {max(coefficients)}")
    if max(coefficients) == 1:
        return -Expr(scalar(coefficients.get(0, 0))) / scalar(coefficients[1])
    return None


def _root_ball(number: acb, *coefficients: acb) -> acb:
    place, roots = number.unique_fmpz(), numerical_roots(*coefficients)
    return number * math.nan if place is None or not roots else roots[int(place) - 1]


def numerical_roots(*coefficients: acb) -> list[acb]:
    """The real roots ascending, then the others by their real parts, with conjugates together.

    There are none if the balls are too wide to tell them apart.
    """
    whole = [c.unique_fmpz() if c.is_exact() else None for c in coefficients]
    key = flint().ctx.prec, tuple(whole)
    if None in whole or key not in _last_roots:
        _last_roots.clear()
        _last_roots[key] = sorted(_isolated(whole, coefficients), key=_place)
    return _last_roots[key]


_last_roots: dict[object, list[acb]] = {}  # the roots of a polynomial are wanted one after another


def _isolated(whole: Sequence[object], coefficients: tuple[acb, ...]) -> list[acb]:
    if None not in whole:
        return [root for root, n in flint().fmpz_poly(whole).complex_roots() for _ in range(n)]
    bits = flint().ctx.prec
    try:
        tolerance = flint().arb(2) ** -(bits * 3 // 4)
        roots = flint().acb_poly(list(coefficients)).roots(tol=tolerance, maxprec=4 * bits)
    except ValueError:
        return []
    return [snapped(root) for root in roots]


def _place(root: acb) -> tuple[bool, float, float, float]:
    real, imaginary = [
        0 if p.contains(0) else float(f"{float(p):.11e}") for p in (root.real, root.imag)
    ]
    return imaginary != 0, real, abs(imaginary), -imaginary


special(
    "ROOT_OF(polynomial, X, k)",
    "The kth root. The real ones come first, ascending, and then the others by their real parts.",
    "ROOT_OF(X**5 - X - 1, X, 1)",
    _root_of,
    ball=_root_ball,
)


def order_term(x: Operand, point: Expr, power: Operand, joint: Operand, of: Expr) -> Expr:
    """The remainder that belongs to some value."""
    from zlib import crc32

    return call(ORDER_TERM, x, point, power, joint, crc32(repr(of).encode()))


def small_quantity(x: Expr, point: Expr) -> Expr:
    """What a series is in the powers of."""
    return 1 / x if kernel("INFINITY") in point.kernels else x - point


def _order_slope(x: Expr, point: Expr, power: Expr, joint: Expr, mark: Expr) -> Expr:
    step = 1 if small_quantity(x, point) == x - point else -1
    return order_term(x, point, power - step, joint, mark)


special(
    "ORDER_TERM(X, a, n, joint, mark)",
    "The remainder of a Taylor series, which prints as O((X - a)**n).",
    "TAYLOR(EXP(X), X, 0, 2)",
    lambda x, point, power, *_: 0 if x == point and (power.fraction or 0) > 0 else None,
    _order_slope,
)
