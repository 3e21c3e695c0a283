"""The gamma and zeta functions, and their kin."""

from __future__ import annotations

import math
from operator import methodcaller
from typing import TYPE_CHECKING

from engine.forms.integers import flint
from engine.functions.expressions import (
    HALF,
    Expr,
    Operand,
    call,
    gamma,
    log,
    parity,
    pi,
    product,
    sqrt,
    total,
)
from engine.functions.special import FARTHEST_SHIFT, check_size, special
from engine.functions.table import Spellings, undefined

if TYPE_CHECKING:
    pass


def rising(x: Expr, count: int) -> Expr:
    """GAMMA(x + count)/GAMMA(x)"""
    check_size(count**2 if x.kernels else abs(count) * count.bit_length())
    return product([x + n for n in range(count)]) if count >= 0 else 1 / rising(x + count, -count)


def _steps_from_home(name: str, x: Expr) -> int:
    """How far a fraction is from the interval (0, 1]."""
    if x.integer is not None and x.integer <= 0:
        raise undefined(name)
    steps = 0 if x.fraction is None else math.ceil(x.fraction) - 1
    return steps if abs(steps) <= FARTHEST_SHIFT else 0


def _gamma(x: Expr) -> Operand | None:
    steps = _steps_from_home("GAMMA", x)
    if x.integer:
        return call("FACTORIAL", x - 1)
    if steps:
        return gamma(x - steps) * rising(x - steps, steps)
    return sqrt(pi()) if x == HALF else None


def _beta(a: Expr, b: Expr) -> Operand:
    for count, other in ((a.integer, b), (b.integer, a)):
        if count and 0 < count <= FARTHEST_SHIFT:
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
    if n is None or (n > 0 and n % 2) or abs(n) > FARTHEST_SHIFT:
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
