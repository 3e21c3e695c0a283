"""Cancellation over the complex integers."""

from __future__ import annotations

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, from_kernel, parts, scalar
from engine.forms.substitution import substitute
from engine.functions.table import Simplifying


def with_i_negated(value: Scalar, arithmetic: Arithmetic) -> Scalar:
    i = kernel(IMAGINARY)
    return substitute(value, {i: arithmetic.negate(from_kernel(i))}, arithmetic)


def cancelled(value: Scalar, simplifier: Simplifying) -> Scalar:
    """The value over a denominator free of I, unless that is of a higher degree.

    >>> show(cancelled(read("(X**2 + 1)/(X + I)"), simplifier()))
    '-I + X'
    """
    arithmetic, (num, den) = simplifier.arithmetic, parts(value)
    if kernel(IMAGINARY) not in forms.kernels(den):
        return value
    conjugate = with_i_negated(scalar(den), arithmetic)
    above, below = [
        simplifier.settle(arithmetic.multiply(scalar(p), conjugate)) for p in (num, den)
    ]
    real = arithmetic.lowest_terms(simplifier.settle(arithmetic.divide(above, below)))
    return real if forms.total_degree(parts(real)[1]) <= forms.total_degree(den) else value
