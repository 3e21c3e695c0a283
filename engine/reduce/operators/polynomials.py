"""The parts of polynomials and quotients."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.algebra import polynomials
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, as_kernel, from_kernel, parts
from engine.forms.values import Value, scalar_of
from engine.reduce.runtime.arguments import integer_of, kernel_in
from engine.reduce.runtime.compounds import list_of, mapped
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_CUBIC = "(A*X + B)**3"


def _halves(evaluator: Evaluator, value: Scalar) -> list[Scalar]:
    """Where a coefficient may be a fraction, the denominator is monic."""
    is_rational = evaluator.settings.rounds or evaluator.settings.is_on("RATIONAL")
    unit = forms.leading_number(parts(value)[1]) if is_rational else 1
    return [evaluator.arithmetic.quotient(part, unit) for part in parts(value)]


@operator("NUM(expression)", "SM NUM(1/A + 1/B) $")
def numerator(evaluator: Evaluator, value: Value) -> Value:
    """The numerator."""
    return mapped(value, lambda part: _halves(evaluator, part)[0])


@operator("DEN(expression)", "SM DEN(1/A + 1/B) $")
def denominator(evaluator: Evaluator, value: Value) -> Value:
    """The denominator."""
    return mapped(value, lambda part: _halves(evaluator, part)[1])


def _in(
    evaluator: Evaluator, value: Value, variable: Value
) -> tuple[Scalar, Kernel, Arithmetic, bool]:
    """What the algebra needs to see a value as a polynomial in a kernel, which may be I."""
    is_i = as_kernel(scalar_of(variable)) is kernel(IMAGINARY)
    x = kernel(IMAGINARY) if is_i else kernel_in(value, variable)
    return scalar_of(value), x, evaluator.arithmetic, evaluator.settings.is_on("RATARG")


@operator("DEG(polynomial, X)", f"SM DEG({_CUBIC}, X) $")
def degree(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The highest power of a kernel."""
    return polynomials.deg(*_in(evaluator, value, variable))


@operator("COEFF(polynomial, X)", f"SM COEFF({_CUBIC}, X) $")
def coefficients(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The list of the coefficients, from that of the power 0 up. HIGH_POW and LOW_POW become the
    highest and the lowest power, as do HIPOW!* and LOWPOW!*."""
    found = polynomials.coeff(*_in(evaluator, value, variable))
    for name in ("HIGH_POW", "HIPOW!*"):
        evaluator.report(name, len(found) - 1)
    for name in ("LOW_POW", "LOWPOW!*"):
        evaluator.report(name, next((n for n, part in enumerate(found) if part), 0))
    return evaluator.settle(list_of(found))


@operator("COEFFN(polynomial, X, n)", f"SM COEFFN({_CUBIC}, X, 2) $")
def coefficient(evaluator: Evaluator, value: Value, variable: Value, power: Value) -> Value:
    """The coefficient of one power."""

    def of(part: Scalar) -> Scalar:
        nums, den = polynomials.by_powers(*_in(evaluator, part, variable))
        return evaluator.arithmetic.quotient(nums.get(integer_of(power, 0), 0), den)

    return mapped(value, of)


@operator("LCOF(polynomial, X)", f"SM LCOF({_CUBIC}, X) $")
def leading_coefficient(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The leading coefficient."""
    return polynomials.leading(*_in(evaluator, value, variable))[0]


@operator("LTERM(polynomial, X)", f"SM LTERM({_CUBIC}, X) $")
def leading_term(evaluator: Evaluator, value: Value, variable: Value) -> Scalar:
    """The leading term."""
    return evaluator.arithmetic.multiply(*polynomials.leading(*_in(evaluator, value, variable)))


@operator("LPOWER(polynomial, X)", f"SM LPOWER({_CUBIC}, X) $")
def leading_power(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The kernel to its highest power."""
    return polynomials.leading(*_in(evaluator, value, variable))[1]


@operator("REDUCT(polynomial, X)", f"SM REDUCT({_CUBIC}, X) $")
def reductum(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """All but the leading term."""
    arithmetic, first = evaluator.arithmetic, leading_term(evaluator, value, variable)
    return arithmetic.lowest_terms(arithmetic.subtract(scalar_of(value), first))


@operator("MAINVAR(polynomial)", f"SM MAINVAR({_CUBIC}) $")
def main_variable(evaluator: Evaluator, value: Value) -> Value:
    """The first kernel: those of KORDER, then operators, then variables, each alphabetically. A
    number gives 0."""
    found = evaluator.conventions.domain.main_kernel(scalar_of(value))
    return from_kernel(found) if found else 0
