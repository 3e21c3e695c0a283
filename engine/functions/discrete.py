"""Functions that have a value only for numbers, and are kernels until they are given them."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import factorial
from engine.forms.quotient import Scalar, as_fraction, from_fraction, parts
from engine.forms.storage import check_integer
from engine.functions import balls
from engine.functions.table import Evaluation, Function, Simplifying, Spellings, enter

if TYPE_CHECKING:
    from flint import acb


_HALF = from_fraction(Fraction(1, 2))
_SPARE_BITS = 64


def _real(ball: acb) -> acb:
    return ball if ball.imag == 0 else ball * math.nan


def _floor_ball(ball: acb) -> acb:
    return type(ball)(_real(ball).real.floor())


def _discrete(
    usage: str, example: str, *spellings: str | None, ball: Callable[..., acb] | None = None
) -> Callable[[Evaluation], None]:
    def entered(value: Evaluation) -> None:
        summary = " ".join((value.__doc__ or "").split())
        enter(Function(usage, summary, value, (), ball, Spellings(*spellings), example=example))

    return entered


@_discrete(
    "FACTORIAL(n)",
    "FACTORIAL(20)",
    None,
    "GAMMA(#1+1D0)",
    "gamma(#1 + 1)",
    "tgamma(#1 + 1)",
    "factorial",
    ball=lambda z: (z + 1).gamma(),
)
def _factorial(simplifier: Simplifying, n: Scalar) -> Scalar | None:
    """The product of the integers from 1 to n."""
    return checked_factorial(n, simplifier.arithmetic) if isinstance(n, int) else None


def checked_factorial(number: int, arithmetic: Arithmetic) -> int:
    if number < 0:
        raise AlgebraError("INVALID FACTORIAL", "the argument is negative")
    bits = number * (number.bit_length() - 1)
    check_integer(bits, arithmetic.storage, "this factorial is too large")
    return factorial(number)


@_discrete(
    "BINOMIAL(x, k)",
    "BINOMIAL(N, 2)",
    r"{#1 \choose #2}",
    "(GAMMA(#1+1D0)/GAMMA(#2+1D0)/GAMMA(#1-(#2)+1D0))",
    "(gamma(#1 + 1)/gamma(#2 + 1)/gamma(#1 - (#2) + 1))",
    "(tgamma(#1 + 1)/tgamma(#2 + 1)/tgamma(#1 - (#2) + 1))",
    "binomial",
    ball=lambda x, k: (x + 1).gamma() * (k + 1).rgamma() * (x - k + 1).rgamma(),
)
def _binomial(simplifier: Simplifying, x: Scalar, k: Scalar) -> Scalar | None:
    """The binomial coefficient, for any x and an integer k."""
    arithmetic = simplifier.arithmetic
    if not isinstance(k, int) or k < 0:
        return 0 if isinstance(k, int) else None
    if isinstance(x, int) and x >= 0:
        check_integer(
            min(k, x - k) * x.bit_length(), arithmetic.storage, "this binomial is too large"
        )
        return math.comb(x, k)
    check_integer(k * k * k.bit_length(), arithmetic.storage, "this binomial is too large")
    falling = arithmetic.product([arithmetic.subtract(x, n) for n in range(k)])
    return arithmetic.divide(falling, factorial(k))


@_discrete(
    "MOD(n, m)",
    "-7 MOD 3",
    None,
    "MODULO",
    "((#1) % (#2))",
    "(#1 - (#2)*floor((#1)/(#2)))",
    "Mod",
    ball=lambda n, m: n - m * _floor_ball(n / m),
)
def _modulus(_: Simplifying, n: Scalar, m: Scalar) -> Scalar | None:
    """The remainder that has the sign of m. This may also stand between its arguments."""
    if m == 0:
        raise AlgebraError("ZERO DIVISOR", "the modulus is zero")
    if isinstance(n, int) and isinstance(m, int):
        return n % m
    a, b = as_fraction(n), as_fraction(m)
    return None if a is None or b is None else from_fraction(a % b)


def _extreme(
    simplifier: Simplifying, name: str, sign: int, args: tuple[Scalar, ...]
) -> Scalar | None:
    """Drop every argument that another is known to beat or to equal."""
    numbers = [arg for arg in args if isinstance(arg, int)]
    if len(numbers) == len(args):
        return max(numbers) if sign > 0 else min(numbers)
    arithmetic, kept = simplifier.arithmetic, list[Scalar]()
    for arg in args:
        orders = [
            balls.sign(simplifier.settle(arithmetic.subtract(arg, k)), arithmetic) for k in kept
        ]
        if all(order in (None, sign) for order in orders):
            kept = [*[k for k, order in zip(kept, orders, strict=True) if order is None], arg]
    if len(kept) == 1:
        return kept[0]
    return simplifier.apply(name, tuple(kept)) if len(kept) < len(args) else None


@_discrete(
    "MAX(a, b, ...)",
    "MAX(1, 3/2, SQRT(2))",
    r"\max",
    "MAX",
    "max",
    "fmax(#1, #2)",
    "Max",
    ball=lambda *args: reduce(lambda a, b: (a + b + abs(a - b)) / 2, map(_real, args)),
)
def _greatest(simplifier: Simplifying, *args: Scalar) -> Scalar | None:
    """The greatest of some real numbers, or of a list of them."""
    return _extreme(simplifier, "MAX", 1, args)


@_discrete(
    "MIN(a, b, ...)",
    "MIN(2, 3/2, SQRT(2))",
    r"\min",
    "MIN",
    "min",
    "fmin(#1, #2)",
    "Min",
    ball=lambda *args: reduce(lambda a, b: (a + b - abs(a - b)) / 2, map(_real, args)),
)
def _least(simplifier: Simplifying, *args: Scalar) -> Scalar | None:
    """The least of some real numbers, or of a list of them."""
    return _extreme(simplifier, "MIN", -1, args)


def _floor_of(simplifier: Simplifying, x: Scalar) -> int | None:
    arithmetic = simplifier.arithmetic
    if (number := as_fraction(x)) is not None:
        return math.floor(number)
    if balls.sign(x, arithmetic) is None:
        return None
    size = next(balls.approximations(*parts(x), _SPARE_BITS)).real.mid().man_exp()
    bits = max(int(size[0]).bit_length() + int(size[1]), 0) + _SPARE_BITS
    check_integer(bits * _SPARE_BITS, arithmetic.storage, "this number is too large")
    mantissa, exponent = map(int, next(balls.approximations(*parts(x), bits)).real.mid().man_exp())
    nearest: int = round(mantissa * Fraction(2) ** max(exponent, -2 * bits - mantissa.bit_length()))
    side = balls.sign(arithmetic.subtract(x, nearest), arithmetic)
    return None if side is None else nearest - (side < 0)


def _towards_zero(simplifier: Simplifying, x: Scalar, shift: Scalar) -> int | None:
    arithmetic = simplifier.arithmetic
    sign = balls.sign(x, arithmetic)
    size = sign and _floor_of(simplifier, arithmetic.add(arithmetic.multiply(sign, x), shift))
    return size and sign and sign * size


@_discrete(
    "FLOOR(x)",
    "FLOOR(-7/2)",
    r"\lfloor #1 \rfloor",
    "(#1-MODULO(#1,1D0))",
    "floor",
    "floor",
    "floor",
    ball=_floor_ball,
)
def _floor(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    """The greatest integer that is not above x."""
    return _floor_of(simplifier, x)


@_discrete(
    "CEILING(x)",
    "CEILING(SQRT(10))",
    r"\lceil #1 \rceil",
    "(#1+MODULO(-(#1),1D0))",
    "(-floor(-(#1)))",
    "ceil",
    "ceiling",
    ball=lambda x: -_floor_ball(-x),
)
def _ceiling(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    """The least integer that is not below x."""
    below = _floor_of(simplifier, simplifier.arithmetic.negate(x))
    return below and -below


@_discrete(
    "FIX(x)",
    "FIX(-7/2)",
    None,
    "AINT",
    "int",
    "trunc",
    "(sign(#1)*floor(Abs(#1)))",
    ball=lambda x: x.sgn() * _floor_ball(x * x.sgn()),
)
def _fix(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    """The integer part."""
    return _towards_zero(simplifier, x, 0)


@_discrete(
    "ROUND(x)",
    "ROUND(7/2)",
    None,
    "ANINT",
    "(int(2*(#1)) - int(#1))",
    "round",
    "(sign(#1)*floor(Abs(#1) + 1/2))",
    ball=lambda x: x.sgn() * _floor_ball(x * x.sgn() + 0.5),
)
def _round(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    """The nearest integer. A half goes away from zero."""
    return _towards_zero(simplifier, x, _HALF)
