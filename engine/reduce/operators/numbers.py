"""The parts of complex numbers, and the predicates."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.integers import flint
from engine.forms.kernel import kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import as_fraction, as_kernel, kernels_of
from engine.forms.values import Compound, Value, scalar_of
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import flattened, integer_of, is_a, kernel_of
from engine.reduce.runtime.compounds import kernels_within
from engine.reduce.runtime.operators import operator
from engine.rules.shapes import rank_of

if TYPE_CHECKING:
    from engine.algebra.complex_parts import ComplexParts
    from engine.reduce.runtime.evaluator import Evaluator


def _parts(evaluator: Evaluator) -> ComplexParts:
    from engine.algebra.complex_parts import ComplexParts

    warning = "CONJ, REPART and IMPART take every variable as real"
    return ComplexParts(evaluator.simplifier, lambda: evaluator.interpreter.warn(warning))


@operator("CONJ(expression)", "SM CONJ((1 + 2*I)**3) $")
def conjugate(evaluator: Evaluator, value: Value) -> Value:
    """The complex conjugate. Every variable is taken as real, until REALVALUED or a rule for REPART
    or IMPART speaks of any."""
    return compounds.mapped(value, _parts(evaluator).conjugate)


@operator("REPART(expression)", "SM REPART((1 + 2*I)**3) $")
def real_part(evaluator: Evaluator, value: Value) -> Value:
    """The real part, with variables taken as by CONJ."""
    return compounds.mapped(value, lambda part: _parts(evaluator).of(part)[0])


@operator("IMPART(expression)", "SM IMPART((1 + 2*I)**3) $")
def imaginary_part(evaluator: Evaluator, value: Value) -> Value:
    """The imaginary part, with variables taken as by CONJ."""
    return compounds.mapped(value, lambda part: _parts(evaluator).of(part)[1])


@operator("NUMBERP(value)", "IF NUMBERP(2/3) THEN SM YES $")
def is_number(evaluator: Evaluator, value: Value) -> Value:
    """Whether a value is an integer or a fraction, or under COMPLEX has two such parts."""
    if isinstance(value, Compound):
        return 0
    if evaluator.settings.is_on("COMPLEX") and kernels_of(value) == {kernel(IMAGINARY)}:
        return 1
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
