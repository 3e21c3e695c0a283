"""The parts of polynomials and quotients, their divisors and their factors."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING

from engine.algebra import polynomials
from engine.forms import polynomial as forms
from engine.forms.quotient import Scalar, parts, scalar
from engine.forms.values import Value, scalar_of
from engine.reduce.operators.table import operator
from engine.reduce.runtime.arguments import commuting, flattened, integer_of, kernel_in, kernel_of
from engine.reduce.runtime.compounds import list_of, mapped

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_CUBIC = "(A*X + B)**3"


def _is_rational(evaluator: Evaluator) -> bool:
    """Whether a coefficient may be a fraction."""
    return evaluator.rounds or evaluator.settings.is_on("RATIONAL")


def _halves(evaluator: Evaluator, value: Scalar) -> list[Scalar]:
    unit = forms.leading_number(parts(value)[1]) if _is_rational(evaluator) else 1
    return [evaluator.arithmetic.quotient(part, unit) for part in parts(value)]


@operator("NUM(expression)", "SM NUM(1/A + 1/B) $")
def numerator(evaluator: Evaluator, value: Value) -> Value:
    """The numerator."""
    return mapped(value, lambda part: _halves(evaluator, part)[0])


@operator("DEN(expression)", "SM DEN(1/A + 1/B) $")
def denominator(evaluator: Evaluator, value: Value) -> Value:
    """The denominator."""
    return mapped(value, lambda part: _halves(evaluator, part)[1])


@operator("DEG(polynomial, X)", f"SM DEG({_CUBIC}, X) $")
def degree(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The highest power of a kernel."""
    return polynomials.deg(scalar_of(value), kernel_in(value, variable), evaluator.arithmetic)


@operator("COEFF(polynomial, X)", f"SM COEFF({_CUBIC}, X) $")
def coefficients(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The list of the coefficients, from that of the power 0 up. HIGH_POW and LOW_POW become the
    highest and the lowest power, as do HIPOW!* and LOWPOW!*."""
    found = polynomials.coeff(scalar_of(value), kernel_in(value, variable), evaluator.arithmetic)
    for name in ("HIGH_POW", "HIPOW!*"):
        evaluator.report(name, len(found) - 1)
    for name in ("LOW_POW", "LOWPOW!*"):
        evaluator.report(name, next((n for n, part in enumerate(found) if part), 0))
    return evaluator.settle(list_of(found))


@operator("COEFFN(polynomial, X, n)", f"SM COEFFN({_CUBIC}, X, 2) $")
def coefficient(evaluator: Evaluator, value: Value, variable: Value, power: Value) -> Value:
    """The coefficient of one power."""
    x, n = kernel_in(value, variable), integer_of(power, 0)
    return mapped(value, lambda part: polynomials.coeffn(part, x, n, evaluator.arithmetic))


@operator("LCOF(polynomial, X)", f"SM LCOF({_CUBIC}, X) $")
def leading_coefficient(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The leading coefficient."""
    return polynomials.lcof(scalar_of(value), kernel_in(value, variable), evaluator.arithmetic)


@operator("LTERM(polynomial, X)", f"SM LTERM({_CUBIC}, X) $")
def leading_term(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The leading term."""
    return polynomials.lterm(scalar_of(value), kernel_in(value, variable), evaluator.arithmetic)


@operator("LPOWER(polynomial, X)", f"SM LPOWER({_CUBIC}, X) $")
def leading_power(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The kernel to its highest power."""
    x = kernel_in(value, variable)
    return scalar(forms.from_kernel(x, polynomials.deg(scalar_of(value), x, evaluator.arithmetic)))


@operator("REDUCT(polynomial, X)", f"SM REDUCT({_CUBIC}, X) $")
def reductum(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """All but the leading term."""
    return polynomials.reduct(scalar_of(value), kernel_in(value, variable), evaluator.arithmetic)


@operator("MAINVAR(polynomial)", f"SM MAINVAR({_CUBIC}) $")
def main_variable(_: Evaluator, value: Value) -> Value:
    """The first kernel, with operators before variables and each alphabetical; 0 for a number."""
    return polynomials.mainvar(scalar_of(value))


@operator("GCD(a, b, ...)", "SM GCD(X**4 - 1, X**6 - 1) $")
def gcd(evaluator: Evaluator, first: Value, *rest: Value) -> Value:
    """The greatest common divisor of polynomials or integers."""
    values = [commuting(value, evaluator) for value in flattened(first, *rest)]
    return reduce(lambda a, b: polynomials.gcd(a, b, evaluator.arithmetic), values, scalar(0))


@operator("LCM(a, b, ...)", "SM LCM(X**2 - 1, X**2 + X) $")
def lcm(evaluator: Evaluator, first: Value, *rest: Value) -> Value:
    """The least common multiple."""
    values = [commuting(value, evaluator) for value in flattened(first, *rest)]
    return reduce(lambda a, b: polynomials.lcm(a, b, evaluator.arithmetic), values, scalar(1))


@operator("REMAINDER(a, b)", "SM REMAINDER(X**3 + 2, X - 1) $")
def remainder(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """The remainder of polynomials, or of integers, when it has the sign of the first."""
    if type(a) is int and type(b) is int and a >= 0 and b > 0:
        return a % b
    p, q = [commuting(value, evaluator) for value in (a, b)]
    return polynomials.remainder(p, q, evaluator.arithmetic, _is_rational(evaluator))


@operator("RESULTANT(a, b, X)", "SM RESULTANT(X**2 + P*X + Q, 2*X + P, X) $")
def resultant(evaluator: Evaluator, a: Value, b: Value, variable: Value) -> Value:
    """The resultant, which is zero just when the polynomials have a root in common."""
    p, q = [commuting(value, evaluator) for value in (a, b)]
    return polynomials.resultant(p, q, kernel_of(variable), evaluator.arithmetic)


@operator("FACTORIZE(polynomial)", "SM FACTORIZE(X**6 - 1) $")
def factorize(evaluator: Evaluator, value: Value) -> Value:
    """The list of {factor,power} over the integers. An integer gives its primes."""
    if evaluator.settings.is_on("COMPLEX") or evaluator.rounds:
        evaluator.interpreter.warn("FACTORIZE works over the integers, not COMPLEX or ROUNDED ones")
    factors = polynomials.factorize(commuting(value, evaluator), evaluator.arithmetic)
    return list_of(map(list_of, factors))
