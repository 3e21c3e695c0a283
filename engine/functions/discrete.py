"""Functions that have a value only for numbers, and are kernels until they are given them."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from engine.errors import AlgebraError, counted
from engine.forms.integers import factorial
from engine.forms.quotient import Scalar, as_fraction, from_fraction, parts
from engine.forms.storage import check_integer
from engine.functions import balls

if TYPE_CHECKING:
    from engine.rules.simplifier import Simplifier

Evaluation: TypeAlias = "Callable[[Simplifier, tuple[Scalar, ...]], Scalar | None]"
_HALF = from_fraction(Fraction(1, 2))
_SPARE_BITS = 64


class Discrete(NamedTuple):
    usage: str
    help: str
    example: str
    value: Evaluation


DISCRETE: dict[str, Discrete] = {}


def _discrete(usage: str, example: str) -> Callable[[Callable[..., Scalar | None]], None]:
    """Enter a function in the table. Its usage says how many arguments it takes."""
    name, count = usage.partition("(")[0], usage.count(",") + 1

    def enter(function: Callable[..., Scalar | None]) -> None:
        def value(simplifier: Simplifier, args: tuple[Scalar, ...]) -> Scalar | None:
            if len(args) != count and "..." not in usage:
                cause = f"{name} takes {counted(count, 'argument')}, not {len(args)}"
                raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
            return function(simplifier, *args)

        DISCRETE[name] = Discrete(usage, function.__doc__ or "", example, value)

    return enter


@_discrete("FACTORIAL(n)", "FACTORIAL(20)")
def _factorial(simplifier: Simplifier, n: Scalar) -> Scalar | None:
    """The product of the integers from 1 to n."""
    from engine.algebra import polynomials

    return polynomials.factorial(n, simplifier.arithmetic) if isinstance(n, int) else None


@_discrete("BINOMIAL(x, k)", "BINOMIAL(N, 2)")
def _binomial(simplifier: Simplifier, x: Scalar, k: Scalar) -> Scalar | None:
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


@_discrete("MOD(n, m)", "-7 MOD 3")
def _modulus(_: Simplifier, n: Scalar, m: Scalar) -> Scalar | None:
    """The remainder that has the sign of m. This may also stand between its arguments."""
    if m == 0:
        raise AlgebraError("ZERO DIVISOR", "the modulus is zero")
    if isinstance(n, int) and isinstance(m, int):
        return n % m
    a, b = as_fraction(n), as_fraction(m)
    return None if a is None or b is None else from_fraction(a % b)


def _extreme(
    simplifier: Simplifier, name: str, sign: int, args: tuple[Scalar, ...]
) -> Scalar | None:
    """Drop every argument that another is known to beat or to equal."""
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


@_discrete("MAX(a, b, ...)", "MAX(1, 3/2, SQRT(2))")
def _greatest(simplifier: Simplifier, *args: Scalar) -> Scalar | None:
    """The greatest of some real numbers, or of a list of them."""
    return _extreme(simplifier, "MAX", 1, args)


@_discrete("MIN(a, b, ...)", "MIN(2, 3/2, SQRT(2))")
def _least(simplifier: Simplifier, *args: Scalar) -> Scalar | None:
    """The least of some real numbers, or of a list of them."""
    return _extreme(simplifier, "MIN", -1, args)


def _floor_of(simplifier: Simplifier, x: Scalar) -> int | None:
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


def _towards_zero(simplifier: Simplifier, x: Scalar, shift: Scalar) -> int | None:
    arithmetic = simplifier.arithmetic
    sign = balls.sign(x, arithmetic)
    size = sign and _floor_of(simplifier, arithmetic.add(arithmetic.multiply(sign, x), shift))
    return size and sign and sign * size


@_discrete("FLOOR(x)", "FLOOR(-7/2)")
def _floor(simplifier: Simplifier, x: Scalar) -> Scalar | None:
    """The greatest integer that is not above x."""
    return _floor_of(simplifier, x)


@_discrete("CEILING(x)", "CEILING(SQRT(10))")
def _ceiling(simplifier: Simplifier, x: Scalar) -> Scalar | None:
    """The least integer that is not below x."""
    below = _floor_of(simplifier, simplifier.arithmetic.negate(x))
    return below and -below


@_discrete("FIX(x)", "FIX(-7/2)")
def _fix(simplifier: Simplifier, x: Scalar) -> Scalar | None:
    """The integer part."""
    return _towards_zero(simplifier, x, 0)


@_discrete("ROUND(x)", "ROUND(7/2)")
def _round(simplifier: Simplifier, x: Scalar) -> Scalar | None:
    """The nearest integer. A half goes away from zero."""
    return _towards_zero(simplifier, x, _HALF)
