"""Making matrices, and joining them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeAlias

from engine.algebra import polynomials
from engine.errors import AlgebraError, no_storage
from engine.forms import polynomial as forms
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts
from engine.forms.substitution import substitute
from engine.forms.values import Value, scalar_of
from engine.reduce.operators.matrices import column_of
from engine.reduce.runtime.arguments import (
    difference_of,
    flattened,
    integer_of,
    invalid,
    is_a,
    kernel_of,
)
from engine.reduce.runtime.compounds import list_of, matrix_of, rows_of
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Rows: TypeAlias = list[list[Scalar]]
SQUARE = "MAT((A,B), (C,D))"
_MOST_ENTRIES = 10**7


def filled(height: int, width: int, entry: Callable[[int, int], Scalar]) -> Value:
    """The matrix that has entry(i,j) in each place, counting from 0."""
    if height * width > _MOST_ENTRIES:
        raise no_storage("this matrix is too large")
    if not height or not width:
        raise AlgebraError("MATRIX MISMATCH", "a matrix needs a row and a column")
    return matrix_of([[entry(i, j) for j in range(width)] for i in range(height)])


def square_rows(value: Value) -> Rows:
    from engine.algebra.matrices import order_of

    order_of(rows := rows_of(value))
    return rows


def _scalars(*values: Value) -> list[Scalar]:
    return [scalar_of(value) for value in flattened(*values)]


@operator("MAKE_IDENTITY(n)", "SM MAKE_IDENTITY(2) $", yields=True)
def identity(evaluator: Evaluator, size: Value) -> Value:
    """The identity matrix."""
    return band(evaluator, 1, size)


@operator("BAND_MATRIX(list, n)", "SM BAND_MATRIX({A,B,C}, 4) $", yields=True)
def band(_: Evaluator, entries: Value, size: Value) -> Value:
    """The matrix with the middle of an odd number of items on its diagonal, and the rest beside."""
    items, n = _scalars(entries), integer_of(size, 1)
    if not len(items) % 2:
        raise invalid(entries, "BAND", "it needs an odd number of items")
    by_offset = dict(enumerate(items, -(len(items) // 2)))
    return filled(n, n, lambda i, j: by_offset.get(j - i, 0))


@operator("JORDAN_BLOCK(x, n)", "SM JORDAN_BLOCK(X, 3) $", yields=True)
def jordan_block(evaluator: Evaluator, entry: Value, size: Value) -> Value:
    """The matrix with x on its diagonal and 1 just above."""
    return band(evaluator, list_of([0, scalar_of(entry), 1]), size)


@operator("TOEPLITZ(list)", "SM TOEPLITZ({A,B,C}) $", yields=True)
def toeplitz(_: Evaluator, *entries: Value) -> Value:
    """The symmetric matrix with this first row, and one value along each diagonal."""
    items = _scalars(*entries)
    return filled(len(items), len(items), lambda i, j: items[abs(i - j)])


@operator("VANDERMONDE(list)", "SM VANDERMONDE({A,B,C}) $", yields=True)
def vandermonde(evaluator: Evaluator, *entries: Value) -> Value:
    """The matrix with the powers of each item in a row."""
    items, power = _scalars(*entries), evaluator.arithmetic.power
    return evaluator.settle(
        filled(len(items), len(items), lambda i, j: power(items[i], j) if j else 1)
    )


@operator("HILBERT(n, x)", "SM HILBERT(3, 1) $", yields=True)
def hilbert(evaluator: Evaluator, size: Value, shift: Value) -> Value:
    """The matrix of 1/(i + j - x)."""
    n, x, arithmetic = integer_of(size, 1), scalar_of(shift), evaluator.arithmetic
    found = filled(n, n, lambda i, j: arithmetic.reciprocal(arithmetic.subtract(i + j + 2, x)))
    return evaluator.settle(found)


@operator("COMPANION(polynomial, X)", "SM COMPANION(X**3 + A*X + B, X) $", yields=True)
def companion(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The matrix that has a monic polynomial as its CHAR_POLY, and 1 just below its diagonal."""
    arithmetic = evaluator.arithmetic
    *lower, first = polynomials.coeff(scalar_of(value), kernel_of(variable), arithmetic)
    if first != 1 or not lower:
        raise invalid(value, "MONIC POLYNOMIAL", "its leading coefficient must be 1")
    n = len(lower)
    return filled(n, n, lambda i, j: arithmetic.negate(lower[i]) if j == n - 1 else int(i == j + 1))


@operator("JACOBIAN(list, variables)", "SM JACOBIAN({X*Y, X + Y}, {X,Y}) $", yields=True)
@operator("MAT_JACOBIAN(list, variables)", "SM MAT_JACOBIAN({X*Y, X + Y}, {X,Y}) $", yields=True)
def jacobian(evaluator: Evaluator, values: Value, variables: Value) -> Value:
    """The matrix with the derivatives of each item in a row."""
    items, by = _scalars(values), [kernel_of(x) for x in flattened(variables)]
    slope = evaluator.simplifier.differentiate
    return evaluator.settle(filled(len(items), len(by), lambda i, j: slope(items[i], [by[j]])))


@operator("HESSIAN(expression, variables)", "SM HESSIAN(X**2*Y, {X,Y}) $", yields=True)
def hessian(evaluator: Evaluator, value: Value, variables: Value) -> Value:
    """The matrix of second derivatives."""
    [gradient] = rows_of(jacobian(evaluator, scalar_of(value), variables))
    return jacobian(evaluator, list_of(gradient), variables)


@operator("COEFF_MATRIX(equations)", "SM COEFF_MATRIX({X + Y = 3, X - Y = 1}) $", yields=True)
def coefficient_matrix(evaluator: Evaluator, *equations: Value) -> Value:
    """Linear equations as {A,X,B}, where A*X = B. The unknowns are in reverse order."""
    zeros = [difference_of(each, evaluator) for each in flattened(*equations)]
    if any(forms.total_degree(p) > 1 or not isinstance(q, int) for p, q in map(parts, zeros)):
        raise AlgebraError("EQUATIONS NOT LINEAR", "every name is taken as an unknown")
    found = evaluator.conventions.domain.in_order({k for zero in zeros for k in kernels_of(zero)})[
        ::-1
    ]
    unknowns, arithmetic = [from_kernel(k) for k in found], evaluator.arithmetic
    left = jacobian(evaluator, list_of(zeros), list_of(unknowns))
    right = [substitute(arithmetic.negate(z), dict.fromkeys(found, 0), arithmetic) for z in zeros]
    return list_of([left, column_of(unknowns), column_of(right)])


def _beside(blocks: Sequence[Rows]) -> Rows:
    if len({len(block) for block in blocks}) != 1:
        raise AlgebraError("MATRIX MISMATCH", "those side by side must have as many rows")
    return [[entry for row in rows for entry in row] for rows in zip(*blocks, strict=True)]


def _stacked(blocks: Sequence[Rows]) -> Value:
    if len({len(block[0]) for block in blocks}) != 1:
        raise AlgebraError("MATRIX MISMATCH", "those in a stack must have as many columns")
    return matrix_of([row for block in blocks for row in block])


@operator("MATRIX_AUGMENT(a, b, ...)", f"SM MATRIX_AUGMENT({SQUARE}, MAT((1), (2))) $", yields=True)
def augment(_: Evaluator, *matrices: Value) -> Value:
    """Matrices side by side. They may come in a list."""
    return matrix_of(_beside([rows_of(each) for each in flattened(*matrices)]))


@operator("MATRIX_STACK(a, b, ...)", f"SM MATRIX_STACK({SQUARE}, MAT((1,2))) $", yields=True)
def stack(_: Evaluator, *matrices: Value) -> Value:
    """Matrices one below another. They may come in a list."""
    return _stacked([rows_of(each) for each in flattened(*matrices)])


@operator(
    "BLOCK_MATRIX(m, n, list)", f"SM BLOCK_MATRIX(2, 1, {{{SQUARE}, MAT((1,2))}}) $", yields=True
)
def block_matrix(_: Evaluator, height: Value, width: Value, matrices: Value) -> Value:
    """A list of matrices, laid in m rows of n."""
    blocks, n = [rows_of(each) for each in flattened(matrices)], integer_of(width, 1)
    if len(blocks) != (count := integer_of(height, 1) * n):
        raise AlgebraError("MATRIX MISMATCH", f"{count} blocks are needed, not {len(blocks)}")
    return _stacked([_beside(blocks[start : start + n]) for start in range(0, count, n)])


@operator("DIAGONAL(a, b, ...)", f"SM DIAGONAL(X, {SQUARE}) $", yields=True)
def diagonal(_: Evaluator, *values: Value) -> Value:
    """The matrix with these scalars and square matrices on its diagonal. They may be in a list."""
    placed, size = dict[tuple[int, int], Scalar](), 0
    for value in flattened(*values):
        rows = square_rows(value) if is_a("matrix", value) else [[scalar_of(value)]]
        placed |= {(i, j): e for i, r in enumerate(rows, size) for j, e in enumerate(r, size)}
        size += len(rows)
    return filled(size, size, lambda i, j: placed.get((i, j), 0))


@operator("EXTEND(matrix, m, n, x)", f"SM EXTEND({SQUARE}, 1, 2, 0) $", yields=True)
def extend(_: Evaluator, value: Value, down: Value, across: Value, entry: Value) -> Value:
    """A matrix with m more rows and n more columns, filled with x."""
    rows, x = rows_of(value), scalar_of(entry)
    m, n = len(rows), len(rows[0])
    height, width = m + integer_of(down, 0), n + integer_of(across, 0)
    return filled(height, width, lambda i, j: rows[i][j] if i < m and j < n else x)


@operator("COPY_INTO(a, b, row, column)", f"SM COPY_INTO(MAT((0)), {SQUARE}, 1, 2) $", yields=True)
def copy_into(_: Evaluator, part: Value, whole: Value, row: Value, column: Value) -> Value:
    """The matrix b, with a written over it from a place on."""
    small, rows = rows_of(part), rows_of(whole)
    top, left = integer_of(row, 1) - 1, integer_of(column, 1) - 1
    if top + len(small) > len(rows) or left + len(small[0]) > len(rows[0]):
        raise AlgebraError("MATRIX MISMATCH", "the first does not fit into the second there")
    for line, entries in zip(rows[top:], small, strict=False):
        line[left : left + len(entries)] = entries
    return matrix_of(rows)


@operator("KRONECKER_PRODUCT(a, b)", f"SM KRONECKER_PRODUCT(MAT((1,2)), {SQUARE}) $", yields=True)
def kronecker_product(evaluator: Evaluator, left: Value, right: Value) -> Value:
    """The matrix a, with each entry replaced by its product with the matrix b."""
    a, b, times = rows_of(left), rows_of(right), evaluator.arithmetic.multiply
    m, n = len(b), len(b[0])
    found = filled(
        len(a) * m, len(a[0]) * n, lambda i, j: times(a[i // m][j // n], b[i % m][j % n])
    )
    return evaluator.settle(found)
