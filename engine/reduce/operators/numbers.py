"""The parts of complex numbers, and the predicates."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, in_order, kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, as_fraction, as_kernel, from_kernel, kernels_of
from engine.forms.substitution import substitute
from engine.forms.values import Compound, Value, scalar_of
from engine.functions import balls
from engine.reduce.operators.table import operator
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import flattened, integer_of, is_a, kernel_of
from engine.reduce.runtime.compounds import kernels_within
from engine.rules.shapes import rank_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


def _ruled(evaluator: Evaluator, name: str, value: Scalar) -> Scalar | None:
    """What the user's rules say of CONJ, REPART or IMPART of a value."""
    if name not in evaluator.book.called:
        return None
    held = kernel(name, (value,))
    found = evaluator.simplifier.by_rules(held)
    return None if as_kernel(found) is held else found


def _parts_of(evaluator: Evaluator, of: Kernel) -> tuple[Scalar, Scalar]:
    """A kernel as it is to be written, and its conjugate."""
    arithmetic, itself = evaluator.arithmetic, from_kernel(of)
    if of is kernel(IMAGINARY):
        return itself, arithmetic.negate(itself)
    mirrored, real, imaginary = [_ruled(evaluator, n, itself) for n in ("CONJ", "REPART", "IMPART")]
    if imaginary is not None:
        imaginary = arithmetic.multiply(from_kernel(kernel(IMAGINARY)), imaginary)
        real = arithmetic.subtract(itself, imaginary) if real is None else real
        return arithmetic.add(real, imaginary), arithmetic.subtract(real, imaginary)
    if real is not None:
        return itself, arithmetic.subtract(arithmetic.multiply(2, real), itself)
    if mirrored is None and balls.sign(itself, arithmetic) is None:
        vectors = evaluator.declarations.vectors
        if of.args and (vectors.is_string(of) or not vectors.slots(of)):
            cause = "a function of variables or of I may be real or not; write it in its parts"
            raise AlgebraError("COMPLEX PARTS NOT KNOWN", cause)
        evaluator.interpreter.warn("CONJ, REPART and IMPART take every variable as real")
    return itself, itself if mirrored is None else mirrored


def _combined(
    evaluator: Evaluator, name: str, value: Value, combine: Callable[[Scalar, Scalar], Scalar]
) -> Value:
    """Something made of a value and its conjugate, unless a rule gives it."""

    def change(part: Scalar) -> Scalar:
        if (ruled := _ruled(evaluator, name, part)) is not None:
            return ruled
        pairs = {k: _parts_of(evaluator, k) for k in in_order(kernels_of(part))}
        images = [
            {k: pair[n] for k, pair in pairs.items() if as_kernel(pair[n]) is not k} for n in (0, 1)
        ]
        return combine(*[substitute(part, each, evaluator.arithmetic) for each in images])

    return evaluator.settle(compounds.mapped(value, change))


@operator("CONJ(expression)", "SM CONJ((1 + 2*I)**3) $")
def conjugate(evaluator: Evaluator, value: Value) -> Value:
    """The complex conjugate. A variable is taken as real, unless a LET gives its parts."""
    return _combined(evaluator, "CONJ", value, lambda _, mirrored: mirrored)


@operator("REPART(expression)", "SM REPART((1 + 2*I)**3) $")
def real_part(evaluator: Evaluator, value: Value) -> Value:
    """The real part. A variable is taken as real, unless a LET gives its parts."""
    by = evaluator.arithmetic
    return _combined(evaluator, "REPART", value, lambda a, b: by.divide(by.add(a, b), 2))


@operator("IMPART(expression)", "SM IMPART((1 + 2*I)**3) $")
def imaginary_part(evaluator: Evaluator, value: Value) -> Value:
    """The imaginary part. A variable is taken as real, unless a LET gives its parts."""
    by = evaluator.arithmetic
    twice = by.multiply(2, from_kernel(kernel(IMAGINARY)))
    return _combined(evaluator, "IMPART", value, lambda a, b: by.divide(by.subtract(a, b), twice))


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
