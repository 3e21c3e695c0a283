"""Properties of matrices, and their decompositions. The algebra is loaded when first needed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.quotient import Scalar
from engine.forms.values import Value, scalar_of
from engine.reduce.operators import matrices
from engine.reduce.operators.linalg.building import SQUARE, filled, square_rows
from engine.reduce.operators.matrices import rows_in, transpose
from engine.reduce.operators.numbers import conjugate
from engine.reduce.runtime.arguments import is_a, items_of
from engine.reduce.runtime.compounds import are_equal, list_of, matrix_of, rows_of
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_DEFINITE = "MAT((4,2), (2,3))"


@operator("SQUAREP(matrix)", f"IF SQUAREP({SQUARE}) THEN SM YES $", yields=True)
def is_square(_: Evaluator, value: Value) -> Value:
    """Whether a matrix has as many rows as columns."""
    rows = rows_of(value)
    return int(len(rows) == len(rows[0]))


@operator("SYMMETRICP(matrix)", f"IF SYMMETRICP({_DEFINITE}) THEN SM YES $", yields=True)
def is_symmetric(evaluator: Evaluator, value: Value) -> Value:
    """Whether a matrix is its own transpose."""
    return int(are_equal(value, transpose(evaluator, value), evaluator))


@operator("HERMITIAN_TP(matrix)", "SM HERMITIAN_TP(MAT((1,I), (2,3 + I))) $", yields=True)
def hermitian_transpose(evaluator: Evaluator, value: Value) -> Value:
    """The CONJ of the transpose."""
    return conjugate(evaluator, transpose(evaluator, value))


@operator("CHAR_MATRIX(matrix, x)", f"SM CHAR_MATRIX({SQUARE}, X) $", yields=True)
def characteristic_matrix(evaluator: Evaluator, value: Value, x: Value) -> Value:
    """x times the identity, less the matrix."""
    from engine.algebra.eigen import characteristic

    rows = characteristic(rows_of(value), scalar_of(x), evaluator.arithmetic.subtract)
    return evaluator.settle(matrix_of(rows))


@operator("CHAR_POLY(matrix, x)", f"SM CHAR_POLY({SQUARE}, X) $", yields=True)
@operator("FIND_COMPANION(matrix, x)", "SM FIND_COMPANION(MAT((0,-B), (1,-A)), X) $", yields=True)
def characteristic_polynomial(evaluator: Evaluator, value: Value, x: Value) -> Value:
    """The characteristic polynomial: the determinant of CHAR_MATRIX."""
    from engine.algebra.matrices import determinant

    rows = rows_in(evaluator, characteristic_matrix(evaluator, value, x))
    return determinant(rows, evaluator.simplifier)


@operator("TRIANG_ADJOINT(matrix)", f"SM TRIANG_ADJOINT({SQUARE}) $", yields=True)
def triangular_adjoint(evaluator: Evaluator, value: Value) -> Value:
    """The lower triangle of cofactors whose product with a matrix is an upper triangle."""
    rows = square_rows(value)

    def entry(i: int, j: int) -> Scalar:
        corner = matrix_of([row[: i + 1] for row in rows[: i + 1]])
        return scalar_of(matrices.cofactor(evaluator, corner, j + 1, i + 1)) if j <= i else 0

    return filled(len(rows), len(rows), entry)


@operator("GRAM_SCHMIDT(lists)", "SM GRAM_SCHMIDT({1,2}, {3,4}) $", yields=True)
def gram_schmidt(evaluator: Evaluator, first: Value, *rest: Value) -> Value:
    """Orthonormal vectors with the span of these, which are lists, and may come in a list."""
    from engine.algebra import decompositions

    is_whole = not rest and all(is_a("list", item) for item in items_of(first))
    rows = rows_in(evaluator, first if is_whole else list_of([first, *rest]))
    return list_of(map(list_of, decompositions.gram_schmidt(rows, evaluator.simplifier)))


@operator("LU_DECOM(matrix)", "SM LU_DECOM(MAT((1,2), (3,4))) $", yields=True)
def lu(evaluator: Evaluator, value: Value) -> Value:
    """{L,U,swaps}, where L*U is CONVERT(matrix,swaps) and U has 1 on its diagonal."""
    from engine.algebra import decompositions

    lower, upper, swaps = decompositions.lu(rows_in(evaluator, value), evaluator.simplifier)
    return list_of([matrix_of(lower), matrix_of(upper), list_of([n + 1 for n in swaps])])


@operator("CHOLESKY(matrix)", f"SM CHOLESKY({_DEFINITE}) $", yields=True)
def cholesky(evaluator: Evaluator, value: Value) -> Value:
    """{L,U} for a positive definite matrix, where U is the transpose of L and L*U the matrix."""
    from engine.algebra import decompositions

    lower = matrix_of(decompositions.cholesky(rows_in(evaluator, value), evaluator.simplifier))
    return list_of([lower, transpose(evaluator, lower)])


@operator("SVD(matrix)", "ON ROUNDED $ SM SVD(MAT((1,3), (-4,3))) $", yields=True)
def singular_values(evaluator: Evaluator, value: Value) -> Value:
    """{U,S,V} for a matrix of real numbers, which is TP(U)*S*V. S has the singular values on its
    diagonal. All are rounded to the PRECISION."""
    from engine.algebra import decompositions

    found = decompositions.singular_values(rows_in(evaluator, value), evaluator.simplifier)
    return list_of(map(matrix_of, found))


@operator("PSEUDO_INVERSE(matrix)", "SM PSEUDO_INVERSE(MAT((1,2,3), (4,5,6))) $", yields=True)
def pseudo_inverse(evaluator: Evaluator, value: Value) -> Value:
    """Moore and Penrose's inverse, which any matrix has."""
    from engine.algebra import decompositions

    rows, spanning = rows_in(evaluator, value), list[list[Scalar]]()
    for row in rows:
        if matrices.rank(evaluator, matrix_of([*spanning, row])) != len(spanning):
            spanning.append(row)
    return matrix_of(decompositions.pseudo_inverse(rows, spanning, evaluator.simplifier))
