"""Matrices as products: LU, Cholesky's, singular values, and Gram and Schmidt's process."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from engine.algebra import matrices
from engine.algebra.matrices import Matrix, Rows, dot, order_of, transpose
from engine.errors import AlgebraError
from engine.forms.kernel import kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, as_fraction, from_fraction, kernels_of
from engine.functions import balls
from engine.functions.floats import to_floats
from engine.functions.gaussian import with_i_negated
from engine.rules.simplifier import Simplifier


def _less(value: Scalar, a: Sequence[Scalar], b: Sequence[Scalar], by: Simplifier) -> Scalar:
    """A value less a scalar product. Decimals are rounded, or their digits would pile up."""
    found = by.settle(by.arithmetic.subtract(value, dot(a, b, by.arithmetic)))
    return to_floats(found, by.arithmetic) if by.arithmetic.rounds else found


def _over(a: Scalar, b: Scalar, simplifier: Simplifier) -> Scalar:
    return simplifier.settle(simplifier.arithmetic.divide(a, b))


def _conjugates(row: Sequence[Scalar], simplifier: Simplifier) -> list[Scalar]:
    return [with_i_negated(entry, simplifier.arithmetic) for entry in row]


def lu(matrix: Matrix, simplifier: Simplifier) -> tuple[Rows, Rows, list[int]]:
    """Crout's L and U, which has 1 on its diagonal, and the row that each row was swapped with.

    >>> lower, upper, swaps = lu([[1, 2], [3, 4]], simplifier())
    >>> [[show(entry) for entry in row] for row in lower + upper], swaps
    ([['3', '0'], ['1', '2/3'], ['1', '4/3'], ['0', '1']], [1, 1])
    """
    size, rows, swaps = order_of(matrix), [list(row) for row in matrix], []
    for k in range(size):
        above = [row[k] for row in rows[:k]]
        for row in rows[k:]:
            row[k] = _less(row[k], row[:k], above, simplifier)
        swaps.append(max(range(k, size), key=lambda n: _share(rows[n][k:], simplifier)))
        rows[k], rows[swaps[k]] = rows[swaps[k]], rows[k]
        if not rows[k][k]:
            raise AlgebraError("SINGULAR MATRIX", "it has no LU decomposition")
        for j in range(k + 1, size):
            left = _less(rows[k][j], rows[k][:k], [row[j] for row in rows[:k]], simplifier)
            rows[k][j] = _over(left, rows[k][k], simplifier)
    lower = [[e if j <= i else 0 for j, e in enumerate(row)] for i, row in enumerate(rows)]
    upper = [[e if j > i else int(i == j) for j, e in enumerate(r)] for i, r in enumerate(rows)]
    return lower, upper, swaps


def _share(row: Sequence[Scalar], simplifier: Simplifier) -> Fraction:
    """The first entry's part of a row's squared length: the larger, the better a pivot it is."""
    pairs = zip(row, _conjugates(row, simplifier), strict=True)
    squares = [simplifier.settle(simplifier.arithmetic.multiply(*pair)) for pair in pairs]
    sizes = [as_fraction(to_floats(square, simplifier.arithmetic)) for square in squares]
    if not sizes[0] or None in sizes:
        return Fraction(bool(row[0]))
    return sizes[0] / sum(filter(None, sizes))


def cholesky(matrix: Matrix, simplifier: Simplifier) -> Rows:
    """The lower triangle whose product with its own transpose is a positive definite matrix.

    >>> [[show(entry) for entry in row] for row in cholesky([[4, 2], [2, 3]], simplifier())]
    [['2', '0'], ['1', 'SQRT(2)']]
    """
    size = order_of(matrix)
    if transpose(matrix) != [list(row) for row in matrix]:
        raise AlgebraError("MATRIX NOT SYMMETRIC", "only a symmetric one has Cholesky's factors")
    lower: Rows = [[] for _ in matrix]
    for k in range(size):
        square = _less(matrix[k][k], lower[k], lower[k], simplifier)
        if balls.sign(square, simplifier.arithmetic) in (0, -1):
            raise AlgebraError("MATRIX NOT POSITIVE DEFINITE", "it has no Cholesky factors")
        root = simplifier.apply("SQRT", (square,))
        for i in range(k + 1, size):
            left = _less(matrix[i][k], lower[i], lower[k], simplifier)
            lower[i].append(_over(left, root, simplifier))
        lower[k] += [root, *[0] * (size - k - 1)]
    return lower


def gram_schmidt(vectors: Matrix, simplifier: Simplifier) -> Rows:
    """Orthonormal vectors with the same span. Roots are taken last, so that they never nest."""
    found: list[tuple[list[Scalar], Scalar]] = []  # each vector with its squared length
    arithmetic = simplifier.arithmetic
    for vector in vectors:
        shares = [
            _over(dot(_conjugates(other, simplifier), vector, arithmetic), square, simplifier)
            for other, square in found
        ]
        rest = [
            simplifier.settle(
                arithmetic.subtract(e, dot(shares, [v[n] for v, _ in found], arithmetic))
            )
            for n, e in enumerate(vector)
        ]
        if square := simplifier.settle(dot(_conjugates(rest, simplifier), rest, arithmetic)):
            found.append((rest, square))
    return [
        [_over(entry, simplifier.apply("SQRT", (square,)), simplifier) for entry in vector]
        for vector, square in found
    ]


def pseudo_inverse(matrix: Matrix, rows: Matrix, simplifier: Simplifier) -> Rows:
    """Moore and Penrose's inverse of A, given independent rows R that span its own. With C for
    A R*, it is R* (C* C)**-1 C*."""
    if not rows:
        return transpose(matrix)
    spanning = transpose([_conjugates(row, simplifier) for row in rows])
    tall = matrices.product(matrix, spanning, simplifier)
    wide = [_conjugates(row, simplifier) for row in transpose(tall)]
    inverse = matrices.inverse(matrices.product(wide, tall, simplifier), simplifier)
    return matrices.product(spanning, matrices.product(inverse, wide, simplifier), simplifier)


def singular_values(matrix: Matrix, simplifier: Simplifier) -> tuple[Rows, Rows, Rows]:
    """U, S and V in decimals, where S is diagonal and the matrix is U transposed times S V."""
    import mpmath

    arithmetic = simplifier.arithmetic
    entries = [[as_fraction(to_floats(e, arithmetic)) for e in row] for row in matrix]
    if any(None in row for row in entries):
        is_complex = any(kernel(IMAGINARY) in kernels_of(e) for row in matrix for e in row)
        raise AlgebraError("NUMBERS REQUIRED", "SVD takes real numbers" + ", not I" * is_complex)

    def rounded(found: Any, noise: Any) -> Rows:
        exact = [[Fraction(str(mpmath.chop(e, noise))) for e in row] for row in found.tolist()]
        return [[to_floats(from_fraction(e), arithmetic) for e in row] for row in exact]

    with mpmath.workdps(2 * arithmetic.digits):
        numbers = [[mpmath.mpmathify(entry) for entry in row] for row in entries]
        left, values, right = mpmath.svd_r(mpmath.matrix(numbers))
        noise = mpmath.mpf(10) ** (-3 * arithmetic.digits // 2)
        middle = rounded(mpmath.diag(values), noise * max(values) or noise)
        return rounded(left.T, noise), middle, rounded(right, noise)
