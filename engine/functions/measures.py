"""Lengths and angles, and counts of choices. Each is a kernel until it is given numbers."""

from __future__ import annotations

import math
from collections.abc import Callable

from engine.forms.angles import PI
from engine.forms.integers import flint
from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.forms.storage import check_integer
from engine.functions import balls
from engine.functions.table import Function, Simplifying, enter


def _of_numbers(formula: Callable[..., Scalar]) -> Callable[..., Scalar | None]:
    def value(simplifier: Simplifying, *args: Scalar) -> Scalar | None:
        inside = [k for arg in args for k in kernels_of(arg)]
        are_numbers = all(balls.is_constant(k, simplifier.arithmetic) for k in inside)
        return simplifier.settle(formula(simplifier, *args)) if are_numbers else None

    return value


def _hypotenuse(simplifier: Simplifying, a: Scalar, b: Scalar) -> Scalar:
    squares = [simplifier.arithmetic.multiply(x, x) for x in (a, b)]
    return simplifier.apply("SQRT", (simplifier.settle(simplifier.arithmetic.total(squares)),))


def _scaled(power: int) -> Callable[[Simplifying, Scalar], Scalar]:
    """An angle times a power of PI/180."""

    def scale(simplifier: Simplifying, x: Scalar) -> Scalar:
        arithmetic = simplifier.arithmetic
        degree = arithmetic.divide(from_kernel(kernel(PI)), 180)
        return arithmetic.multiply(x, arithmetic.power(degree, power))

    return scale


def _counting(count: Callable[[int, int], int]) -> Callable[..., Scalar | None]:
    def value(simplifier: Simplifying, k: Scalar, n: Scalar) -> Scalar | None:
        if not (isinstance(k, int) and isinstance(n, int) and 0 <= k <= n):
            return None
        check_integer(k * n.bit_length(), simplifier.arithmetic.storage)
        return count(n, k)

    return value


enter(
    Function(
        "HYPOT(x, y)",
        "The square root of the sum of two squares.",
        _of_numbers(_hypotenuse),
        (
            lambda s, x, y: s.arithmetic.divide(x, s.apply("HYPOT", (x, y))),
            lambda s, x, y: s.arithmetic.divide(y, s.apply("HYPOT", (x, y))),
        ),
        lambda x, y: (x * x + y * y).sqrt(),
        example="HYPOT(3, 4)",
        yields=True,
    ),
    Function(
        "NORM(z)",
        "The absolute value of a complex number.",
        _of_numbers(lambda s, z: s.apply("ABS", (z,))),
        ball=lambda z: flint().acb(abs(z)),
        example="NORM(3 + 4*I)",
        yields=True,
    ),
    Function(
        "ARG(z)",
        "The angle of a complex number, from -PI to PI. It has a value when ROUNDED is on.",
        lambda s, z: 0 if balls.sign(z, s.arithmetic) == 1 else None,
        ball=lambda z: flint().acb(z.arg()),
        example="ARG(3)",
        yields=True,
    ),
    Function(
        "DEG2RAD(x)",
        "Degrees as radians.",
        _of_numbers(_scaled(1)),
        example="DEG2RAD(60)",
        yields=True,
    ),
    Function(
        "RAD2DEG(x)",
        "Radians as degrees.",
        _of_numbers(_scaled(-1)),
        example="RAD2DEG(1)",
        yields=True,
    ),
    Function(
        "CHOOSE(k, n)",
        "The ways to choose k of n things.",
        _counting(math.comb),
        example="CHOOSE(2, 5)",
        yields=True,
    ),
    Function(
        "PERM(k, n)",
        "The ways to choose k of n things in order.",
        _counting(math.perm),
        example="PERM(2, 5)",
        yields=True,
    ),
)
