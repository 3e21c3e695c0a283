"""Integrals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.quotient import from_kernel
from engine.forms.values import Value, scalar_of
from engine.reduce.operators.table import operator
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import kernel_of
from engine.reduce.runtime.compounds import kernels_within
from engine.rules.derivatives import INT

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


@operator("INT(expression, X, from, to)", "SM INT(X*EXP(A*X) + 1/X, X) $")
def integral(evaluator: Evaluator, body: Value, variable: Value, *limits: Value) -> Value:
    """The integral of a sum of powers, or of polynomials times EXP, SIN or COS of a linear
    argument. The limits may be left out. Any other integral stays as it is, with a warning."""
    if len(limits) not in (0, 2):
        raise AlgebraError("MISMATCH OF ARGUMENTS", "write INT(F,X) or INT(F,X,A,B)")
    rest = from_kernel(kernel_of(variable)), *map(scalar_of, limits)
    found = compounds.mapped(body, lambda part: evaluator.simplifier.apply(INT, (part, *rest)))
    if any(k.name == INT and k.args for k in kernels_within(found)):
        evaluator.interpreter.warn("INT stays unevaluated: this integral is beyond it")
    return evaluator.settle(found)
