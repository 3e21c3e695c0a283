"""Logarithms to other bases, the gamma and zeta functions, and the named integrals."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from operator import methodcaller
from typing import TYPE_CHECKING, TypeAlias

from engine.forms import polynomial as forms
from engine.forms.integers import flint
from engine.forms.quotient import parts
from engine.forms.storage import check_integer
from engine.functions import balls
from engine.functions.expressions import (
    HALF,
    Expr,
    Operand,
    at_work,
    atan,
    call,
    cos,
    exp,
    formula,
    gamma,
    log,
    parity,
    pi,
    product,
    sin,
    sqrt,
    total,
)
from engine.functions.table import ODD, Function, Spellings, enter, undefined

if TYPE_CHECKING:
    from flint import acb

Formula: TypeAlias = "Callable[..., Operand | None]"
_FARTHEST_SHIFT = 1000  # of an argument that is brought home a step at a time


def special(
    usage: str,
    summary: str,
    example: str,
    value: Formula,
    *derivatives: Formula | None,
    ball: Callable[..., acb] | None = None,
    spellings: Spellings = Spellings(),  # noqa: B008
    parity: int = 0,
) -> None:
    slopes = tuple([slope and formula(slope) for slope in derivatives])
    enter(Function(usage, summary, formula(value), slopes, ball, spellings, parity, example, True))


def check_size(bits: int) -> None:
    check_integer(bits, at_work.get().arithmetic.storage, "this value is too large")


def _sign(x: Expr) -> int | None:
    return balls.sign(x.value, at_work.get().arithmetic)


def _at_zero(name: str, value: int | None) -> Formula:
    """The one special value, with None for infinity."""

    def known(x: Expr) -> int | None:
        if not x and value is None:
            raise undefined(name)
        return None if x else value

    return known


def _logarithm(x: Expr, base: Operand) -> Operand:
    """A whole power of the base gives its exponent."""
    number, unit = x.fraction, Expr(base).fraction
    if number and unit and min(number, unit) > 0 and (size := _real_log(unit)):
        exponent = round(_real_log(number) / size)
        bits = number.numerator.bit_length() + number.denominator.bit_length()
        if abs(exponent) < bits and unit**exponent == number:
            return exponent
    return log(x) / log(base)


def _real_log(number: Fraction) -> float:
    return math.log(number.numerator) - math.log(number.denominator)


def _cube_root(x: Expr) -> Expr:
    return -((-x) ** Fraction(1, 3)) if _sign(x) == -1 else x ** Fraction(1, 3)


def _angle(y: Expr, x: Expr) -> Operand | None:
    across, up = _sign(x), _sign(y)
    if across == 1:
        return atan(y / x)
    if across is None or up is None:
        return None
    return atan(y / x) + pi() * (up or 1) if across else pi() * up / 2


def _angle_ball(y: acb, x: acb) -> acb:
    return flint().acb((x + y * 1j).arg() if x.imag == 0 and y.imag == 0 else "nan")  # type: ignore[no-any-return]


special("LN(x)", "The same as LOG.", "LN(EXP(2))", log)
special("LOG10(x)", "The logarithm to the base 10.", "LOG10(1000)", lambda x: _logarithm(x, 10))
special("LOGB(x, b)", "The logarithm to the base b.", "LOGB(1/8, 2)", _logarithm)
special("EXPT(x, y)", "The same as x**y.", "EXPT(X, 3)", lambda x, y: x**y)
special("CBRT(x)", "The cube root. That of a negative number is real.", "CBRT(-8)", _cube_root)
special(
    "ATAN2(y, x)",
    "The angle of the point (x, y), from -PI to PI.",
    "ATAN2(1, -1)",
    _angle,
    lambda y, x: x / (x**2 + y**2),
    lambda y, x: -y / (x**2 + y**2),
    ball=_angle_ball,
    spellings=Spellings(None, "ATAN2", "atan2", "atan2", "atan2"),
)


def rising(x: Expr, count: int) -> Expr:
    """GAMMA(x + count)/GAMMA(x)"""
    check_size(count**2 if x.kernels else abs(count) * count.bit_length())
    return product([x + n for n in range(count)]) if count >= 0 else 1 / rising(x + count, -count)


def _steps_from_home(name: str, x: Expr) -> int:
    """How far a fraction is from the interval (0, 1]."""
    if x.integer is not None and x.integer <= 0:
        raise undefined(name)
    steps = 0 if x.fraction is None else math.ceil(x.fraction) - 1
    return steps if abs(steps) <= _FARTHEST_SHIFT else 0


def _gamma(x: Expr) -> Operand | None:
    steps = _steps_from_home("GAMMA", x)
    if x.integer:
        return call("FACTORIAL", x - 1)
    if steps:
        return gamma(x - steps) * rising(x - steps, steps)
    return sqrt(pi()) if x == HALF else None


def _beta(a: Expr, b: Expr) -> Operand:
    for count, other in ((a.integer, b), (b.integer, a)):
        if count and 0 < count <= _FARTHEST_SHIFT:
            return gamma(count) / rising(other, count)
    return 0 if ((a + b).integer or 0) < 0 or a == -b else gamma(a) * gamma(b) / gamma(a + b)


def _polygamma(n: Expr, x: Expr) -> Operand | None:
    if n.integer is None or n.integer < 0:
        return None
    return _psi(n.integer, x) if n else call("PSI", x)


def _psi(n: int, x: Expr) -> Operand | None:
    """PSI(1), which is minus Euler's constant, stays as it is."""
    steps, factor = _steps_from_home("PSI", x), call("FACTORIAL", n) * parity(n)
    if steps:
        passed = total([(x - max(steps, 0) + k) ** (-n - 1) for k in range(abs(steps))])
        return call("POLYGAMMA", n, x - steps) + factor * passed * (1 if steps > 0 else -1)
    if x == HALF:
        return call("POLYGAMMA", n, 1) * ((2 << n) - 1) if n else call("PSI", 1) - 2 * log(2)
    return -factor * call("ZETA", n + 1) if n and x == 1 else None


def _bernoulli(n: Expr) -> Operand | None:
    if n.integer is None or n.integer < 0:
        return None
    check_size(n.integer * n.integer.bit_length())
    number = flint().fmpq.bernoulli(n.integer)
    return Expr(int(number.p)) / int(number.q)


def _zeta(s: Expr) -> Operand | None:
    n = s.integer
    if n == 1:
        raise undefined("ZETA")
    if n is None or (n > 0 and n % 2) or abs(n) > _FARTHEST_SHIFT:
        return None
    if n < 0:
        return call("BERNOULLI", 1 - n) / (n - 1)
    return call("BERNOULLI", n) * (2 * pi()) ** n * -parity(n // 2) / (2 * gamma(n + 1))


special(
    "GAMMA(x)",
    "Euler's gamma function.",
    "GAMMA(5/2)",
    _gamma,
    lambda x: gamma(x) * call("PSI", x),
    ball=methodcaller("gamma"),
    spellings=Spellings(r"\Gamma", "GAMMA", "gamma", "tgamma", "gamma"),
)
special("BETA(a, b)", "GAMMA(a)*GAMMA(b)/GAMMA(a + b).", "BETA(1/2, 3/2)", _beta)
special(
    "POCHHAMMER(x, n)",
    "The product of n factors that rise by ones from x.",
    "POCHHAMMER(A, 3)",
    lambda x, n: None if n.integer is None else rising(x, n.integer),
    lambda x, n: call("POCHHAMMER", x, n) * (call("PSI", x + n) - call("PSI", x)),
    lambda x, n: call("POCHHAMMER", x, n) * call("PSI", x + n),
    ball=lambda x, n: x.rising(n),
    spellings=Spellings(r"(#1)_{#2}", sympy="RisingFactorial"),
)
special(
    "PSI(x)",
    "The derivative of LOG(GAMMA(x)). PSI(1) is minus Euler's constant.",
    "PSI(3)",
    lambda x: _psi(0, x),
    lambda x: call("POLYGAMMA", 1, x),
    ball=methodcaller("digamma"),
    spellings=Spellings(r"\psi", sympy="polygamma(0, #1)"),
)
special(
    "POLYGAMMA(n, x)",
    "The nth derivative of PSI(x).",
    "POLYGAMMA(1, 1/2)",
    _polygamma,
    None,
    lambda n, x: call("POLYGAMMA", n + 1, x),
    ball=lambda n, x: x.polygamma(n),
    spellings=Spellings(r"\psi^{(#1)}(#2)", sympy="polygamma"),
)
special("BERNOULLI(n)", "The nth Bernoulli number.", "BERNOULLI(12)", _bernoulli)
special(
    "ZETA(s)",
    "Riemann's zeta function.",
    "ZETA(4)",
    _zeta,
    ball=methodcaller("zeta"),
    spellings=Spellings(r"\zeta", sympy="zeta"),
)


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
    if n is None or n < -_FARTHEST_SHIFT:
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
