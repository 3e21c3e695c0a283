"""ERF, EI, SI and the like, the polylogarithms, and Lambert's W."""

from __future__ import annotations

import math
from fractions import Fraction
from operator import methodcaller
from typing import TYPE_CHECKING

from engine.forms import polynomial as forms
from engine.forms.integers import flint
from engine.forms.quotient import parts
from engine.functions.expressions import (
    HALF,
    Expr,
    Operand,
    call,
    cos,
    exp,
    log,
    pi,
    sin,
    sqrt,
    total,
)
from engine.functions.special import FARTHEST_SHIFT, Formula, special
from engine.functions.table import ODD, Spellings, undefined

if TYPE_CHECKING:
    from flint import acb


def _at_zero(name: str, value: int | None) -> Formula:
    """The one special value, with None for infinity."""

    def known(x: Expr) -> int | None:
        if not x and value is None:
            raise undefined(name)
        return None if x else value

    return known


def _integral(
    name: str, of: str, slope: Formula, at_zero: int | None, sympy: str, **spellings: str
) -> None:
    """One that is zero at zero is odd."""
    special(
        f"{name}(x)",
        f"The integral of {of}.",
        f"DF({name}(X), X)",
        _at_zero(name, at_zero),
        slope,
        ball=methodcaller(name.lower()),
        spellings=Spellings(rf"\mathop{{\mathrm{{{sympy}}}}}", sympy=sympy)._replace(**spellings),
        parity=0 if at_zero is None else ODD,
    )


def _bell(sign: int) -> Formula:
    return lambda x: 2 * exp(sign * x**2) / sqrt(pi())


_integral(
    "ERF",
    "2*EXP(-x**2)/SQRT(PI), from 0",
    _bell(-1),
    0,
    "erf",
    fortran="ERF",
    python="erf",
    c="erf",
)
_integral("ERFI", "2*EXP(x**2)/SQRT(PI), from 0", _bell(1), 0, "erfi")
special("ERFC(x)", "1 - ERF(x).", "ERFC(0)", lambda x: 1 - call("ERF", x))
_integral("EI", "EXP(x)/x, from minus infinity", lambda x: exp(x) / x, None, "Ei")
_integral("SI", "SIN(x)/x, from 0", lambda x: sin(x) / x, 0, "Si")
_integral("CI", "COS(x)/x, from infinity", lambda x: cos(x) / x, None, "Ci")
_integral("SHI", "SINH(x)/x, from 0", lambda x: call("SINH", x) / x, 0, "Shi")
_integral("CHI", "COSH(x)/x: it is EI(x) - SHI(x)", lambda x: call("COSH", x) / x, None, "Chi")
_integral(
    "FRESNEL_S", "SIN(PI*x**2/2), from 0", lambda x: sin(pi() * x**2 / 2), 0, "fresnels", latex="S"
)
_integral(
    "FRESNEL_C", "COS(PI*x**2/2), from 0", lambda x: cos(pi() * x**2 / 2), 0, "fresnelc", latex="C"
)


def _polylog(s: Expr, z: Expr) -> Operand | None:
    n = s.integer
    if not z:
        return 0
    if n is None or n < -FARTHEST_SHIFT:
        return None
    if z == 1 and n <= 1:
        raise undefined("POLYLOG")
    if n <= 1:
        return -log(1 - z) if n == 1 else total(_eulerian_terms(-n, z / (1 - z)))
    if z in (1, -1):
        return call("ZETA", n) * (1 if z == 1 else Fraction(2, 2**n) - 1)
    return pi() ** 2 / 12 - log(2) ** 2 / 2 if n == 2 and z == HALF else None


def _eulerian_terms(n: int, w: Expr) -> list[Expr]:
    stirling = flint().fmpz.stirling_s2
    return [w ** (k + 1) * (math.factorial(k) * int(stirling(n + 1, k + 1))) for k in range(n + 1)]


def _lambert(z: Expr, branch: Expr | None = None) -> Operand | None:
    """W(a*EXP(a)) is a, for a number on the proper side of -1."""
    if branch is not None and not branch:
        return call("LAMBERT_W", z)
    if not z and branch is not None and branch.integer:
        raise undefined("LAMBERT_W")
    a = Fraction(*map(forms.leading_number, parts(z.value)))
    if [k.name for k in z.kernels] == ["EXP"] and exp(a) * a == z:
        return a if (a >= -1 if branch is None else branch == -1 and a <= -1) else None
    return 0 if not z and branch is None else None


def _lambert_slope(z: Expr, *branch: Expr) -> Expr:
    w = call("LAMBERT_W", z, *branch)
    return 1 / (exp(w) * (w + 1))


def _lambert_ball(z: acb, branch: acb | None = None) -> acb:
    number = 0 if branch is None else branch.unique_fmpz()
    return z.lambertw(int(number)) if number is not None else z * math.nan


special(
    "POLYLOG(s, z)",
    "The sum of z**k/k**s over the positive integers k.",
    "POLYLOG(2, -1)",
    _polylog,
    None,
    lambda s, z: call("POLYLOG", s - 1, z) / z,
    ball=lambda s, z: z.polylog(s),
    spellings=Spellings(r"\mathrm{Li}_{#1}(#2)", sympy="polylog"),
)
special(
    "DILOG(x)",
    "POLYLOG(2, 1 - x).",
    "DF(DILOG(X), X)",
    lambda x: _polylog(Expr(2), 1 - x),
    lambda x: log(x) / (1 - x),
    ball=lambda x: (1 - x).polylog(2),
    spellings=Spellings(r"\mathop{\mathrm{dilog}}", sympy="polylog(2, 1 - (#1))"),
)
special(
    "LAMBERT_W(z[, k])",
    "A w for which w*EXP(w) is z. An integer k chooses a branch other than the principal one.",
    "LAMBERT_W(2*EXP(2))",
    _lambert,
    _lambert_slope,
    ball=_lambert_ball,
    spellings=Spellings("W", sympy="LambertW"),
)
