"""The parts of complex numbers, and the predicates."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.integers import flint
from engine.forms.kernel import kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, as_fraction, as_kernel, from_kernel, kernels_of
from engine.forms.values import Compound, Value, scalar_of
from engine.functions import balls
from engine.functions.gaussian import with_i_negated
from engine.reduce.operators.table import operator
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import flattened, integer_of, is_a, kernel_of
from engine.reduce.runtime.compounds import kernels_within
from engine.rules.shapes import rank_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


def _conjugate(evaluator: Evaluator, value: Scalar) -> Scalar:
    i, arithmetic = kernel(IMAGINARY), evaluator.arithmetic
    others = [k for k in kernels_of(value) if k is not i]
    unknown = [k for k in others if balls.sign(from_kernel(k), arithmetic) is None]
    vectors = evaluator.declarations.vectors
    if any(k.args and (vectors.is_string(k) or not vectors.slots(k)) for k in unknown):
        cause = "a function of variables or of I may be real or not; write it in its parts"
        raise AlgebraError("COMPLEX PARTS NOT KNOWN", cause)
    if unknown:
        evaluator.interpreter.warn("CONJ, REPART and IMPART take every variable as real")
    return with_i_negated(value, arithmetic)


@operator("CONJ(expression)", "SM CONJ((1 + 2*I)**3) $")
def conjugate(evaluator: Evaluator, value: Value) -> Value:
    """The complex conjugate, with every variable taken as real."""
    return evaluator.settle(compounds.mapped(value, lambda part: _conjugate(evaluator, part)))


@operator("REPART(expression)", "SM REPART((1 + 2*I)**3) $")
def real_part(evaluator: Evaluator, value: Value) -> Value:
    """The real part, with every variable taken as real."""
    doubled = compounds.add(value, conjugate(evaluator, value), evaluator)
    return compounds.divide(doubled, 2, evaluator)


@operator("IMPART(expression)", "SM IMPART((1 + 2*I)**3) $")
def imaginary_part(evaluator: Evaluator, value: Value) -> Value:
    """The imaginary part, with every variable taken as real."""
    turned = compounds.divide(value, from_kernel(kernel(IMAGINARY)), evaluator)
    return real_part(evaluator, evaluator.settle(turned))


@operator("NUMBERP(value)", "IF NUMBERP(2/3) THEN SM YES $")
def is_number(evaluator: Evaluator, value: Value) -> Value:
    """Whether a value is an integer or a fraction."""
    if isinstance(value, Compound):
        return 0
    return int(as_fraction(evaluator.arithmetic.lowest_terms(value)) is not None)


@operator("FIXP(value)", "IF FIXP(6/3) THEN SM YES $")
def is_integer(_: Evaluator, value: Value) -> Value:
    """Whether a value is an integer."""
    return int(isinstance(value, int))


@operator("EVENP(value)", "IF EVENP(6) THEN SM YES $")
def is_even(_: Evaluator, value: Value) -> Value:
    """Whether a value is an even integer."""
    return int(isinstance(value, int) and value % 2 == 0)


@operator("PRIMEP(value)", "IF PRIMEP(2**61 - 1) THEN SM YES $")
def is_prime(_: Evaluator, value: Value) -> Value:
    """Whether a value is a prime or its negative. Past 2**64 the test is a probable one."""
    return int(isinstance(value, int) and flint().fmpz(abs(value)).is_probable_prime())


@operator("NEXTPRIME(n)", "SM NEXTPRIME(100) $")
def next_prime(evaluator: Evaluator, value: Value) -> Value:
    """The least prime above an integer."""
    number = max(integer_of(value) + 1, 2)
    while not is_prime(evaluator, number):
        number += 1
    return number


@operator("FREEOF(value, X)", "IF SIN(A) FREEOF X THEN SM YES $")
def is_free(evaluator: Evaluator, value: Value, what: Value) -> Value:
    """Whether a value neither holds a kernel or an operator, nor depends on it. This may also
    stand between its arguments."""
    sought = [as_kernel(scalar_of(item)) or kernel_of(item) for item in flattened(what)]
    named, depends = {k.name for k in sought if not k.args}, evaluator.declarations.depends
    found = (k.name in named or any(depends(k, x) for x in sought) for k in kernels_within(value))
    return int(not any(found))


@operator("ORDP(a, b)", "IF ORDP(A, B) THEN SM YES $")
def is_ordered(_: Evaluator, a: Value, b: Value) -> Value:
    """Whether a is not after b: expressions, variables alphabetically, then numbers downwards."""
    return int(rank_of(scalar_of(a)) <= rank_of(scalar_of(b)))


@operator("MATRIXP(value)", "IF MATRIXP(MAT((A))) THEN SM YES $")
def is_matrix(_: Evaluator, value: Value) -> Value:
    """Whether a value is a matrix."""
    return int(is_a("matrix", value))
