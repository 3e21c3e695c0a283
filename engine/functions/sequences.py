"""The numbers and polynomials of combinatorics. Each is a kernel until it is given integers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from engine.forms.integers import flint
from engine.forms.quotient import Scalar
from engine.forms.storage import check_integer
from engine.functions.table import Function, Simplifying, enter


def _numbers(usage: str, summary: str, example: str, method: str) -> Function:
    def value(simplifier: Simplifying, *args: Scalar) -> Scalar | None:
        counts = [arg for arg in args if isinstance(arg, int) and arg >= 0]
        if len(counts) < len(args):
            return None
        check_integer(counts[0] * counts[0].bit_length(), simplifier.arithmetic.storage)
        return int(getattr(flint().fmpz, method)(*counts))

    return Function(usage, summary, value, example=example, yields=True)


def _polynomials(usage: str, summary: str, example: str, make: Callable[[int], Any]) -> Function:
    def value(simplifier: Simplifying, n: Scalar, x: Scalar) -> Scalar | None:
        if not isinstance(n, int) or n < 0:
            return None
        arithmetic = simplifier.arithmetic
        check_integer(n * n * n.bit_length(), arithmetic.storage)
        found: Scalar = 0
        for c in reversed(make(n).coeffs()):
            found = arithmetic.add(
                arithmetic.multiply(found, x), arithmetic.divide(int(c.p), int(c.q))
            )
        return found

    return Function(usage, summary, value, example=example, yields=True)


enter(
    _numbers("FIBONACCI(n)", "Fibonacci's number.", "FIBONACCI(30)", "fib_ui"),
    _numbers("EULER(n)", "Euler's number.", "EULER(10)", "euler_number"),
    _numbers(
        "STIRLING1(n, k)",
        "Stirling's number of the first kind, with its sign.",
        "STIRLING1(5, 2)",
        "stirling_s1",
    ),
    _numbers(
        "STIRLING2(n, k)", "Stirling's number of the second kind.", "STIRLING2(5, 2)", "stirling_s2"
    ),
    _polynomials(
        "BERNOULLIP(n, x)",
        "Bernoulli's polynomial.",
        "BERNOULLIP(3, X)",
        lambda n: flint().fmpq_poly.bernoulli_poly(n),
    ),
    _polynomials(
        "EULERP(n, x)",
        "Euler's polynomial.",
        "EULERP(3, X)",
        lambda n: flint().fmpq_poly.euler_poly(n),
    ),
)
