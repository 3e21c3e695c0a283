"""Matrices of scalars, given as sequences of rows."""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from random import Random
from typing import TypeAlias

from engine.algebra.domains import Domain
from engine.algebra.elimination import Row, echelon, sparse_row, triangle
from engine.errors import AlgebraError, counted
from engine.forms import determinant as determinants
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.determinant import cleared, maximal_minors, suits_minors
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, order_key
from engine.forms.polynomial import Form
from engine.forms.powers import family_of
from engine.forms.quotient import Scalar, parts, scalar
from engine.forms.storage import watched_power
from engine.forms.substitution import substitute
from engine.rules.simplifier import Simplifier

Matrix: TypeAlias = Sequence[Sequence[Scalar]]
Rows: TypeAlias = list[list[Scalar]]

# From this many multiplications of integers, FLINT repays its loading.
_FLINT_PRODUCTS = 20_000


def identity(order: int) -> Rows:
    return [[int(row == column) for column in range(order)] for row in range(order)]


def transpose(matrix: Matrix) -> Rows:
    return [list(column) for column in zip(*matrix, strict=True)]


def trace(matrix: Matrix, simplifier: Simplifier) -> Scalar:
    diagonal = [matrix[n][n] for n in range(order_of(matrix))]
    return simplifier.settle(simplifier.arithmetic.total(diagonal))


def determinant(matrix: Matrix, simplifier: Simplifier) -> Scalar:
    if _is_nearly_singular(matrix, simplifier.arithmetic):
        return 0
    return simplifier.settle(determinants.determinant(matrix, simplifier.arithmetic))


def _is_nearly_singular(matrix: Matrix, arithmetic: Arithmetic) -> bool:
    """Whether a square matrix of rounded numbers is singular to the digits that they have."""
    order = order_of(matrix)
    if not arithmetic.rounds:
        return False
    from engine.algebra.rounded import Rounded

    pivots = Rounded(arithmetic).independent(matrix)
    return pivots is not None and len(pivots) < order


def order_of(matrix: Matrix) -> int:
    if len(matrix) != len(matrix[0]):
        raise AlgebraError("NON SQUARE MATRIX", f"this one is {len(matrix)} by {len(matrix[0])}")
    return len(matrix)


def product(left: Matrix, right: Matrix, simplifier: Simplifier) -> Rows:
    """The matrix product.

    >>> show(product([[read("A"), 2]], [[read("1/A")], [read("B")]], simplifier())[0][0])
    '2*B + 1'
    """
    if len(left[0]) != len(right):
        columns, rows = counted(len(left[0]), "column"), counted(len(right), "row")
        raise AlgebraError("MATRIX MISMATCH", f"the left has {columns}, and the right has {rows}")
    arithmetic, columns_of_right = simplifier.arithmetic, transpose(right)
    numeric = all(isinstance(p, int) for r in (*left, *right) for e in r for p in parts(e))
    if numeric:
        return _numeric_product(left, columns_of_right, arithmetic)
    return [
        [simplifier.settle(dot(row, column, arithmetic)) for column in columns_of_right]
        for row in left
    ]


def dot(row: Sequence[Scalar], column: Sequence[Scalar], arithmetic: Arithmetic) -> Scalar:
    pairs = zip(row, column, strict=True)
    return arithmetic.total([arithmetic.multiply(a, b) for a, b in pairs if a and b])


def _numeric_product(rows: Matrix, columns: Matrix, arithmetic: Arithmetic) -> Rows:
    """Multiply integers, and divide by the rows' and columns' denominators afterwards."""
    left, above = zip(*[cleared(row, arithmetic) for row in rows], strict=True)
    right, below = zip(*[cleared(column, arithmetic) for column in columns], strict=True)
    if len(left) * len(right) * len(right[0]) >= _FLINT_PRODUCTS:
        whole = (flint().fmpz_mat(left) * flint().fmpz_mat(right).transpose()).tolist()
    else:
        whole = [[sum(a * b for a, b in zip(r, c, strict=True)) for c in right] for r in left]
    return [
        [arithmetic.quotient(int(entry), p * q) for entry, q in zip(row, below, strict=True)]
        for row, p in zip(whole, above, strict=True)
    ]


def power(matrix: Matrix, exponent: int, simplifier: Simplifier) -> Rows:
    """Any integer power.

    >>> power([[1, 1], [1, 0]], 10, simplifier()), power([[1, 1], [1, 0]], -2, simplifier())
    ([[89, 55], [55, 34]], [[1, -1], [-1, 2]])
    """
    order = order_of(matrix)
    if not exponent:
        return identity(order)
    base = inverse(matrix, simplifier) if exponent < 0 else [list(row) for row in matrix]
    multiply, storage = partial(product, simplifier=simplifier), simplifier.arithmetic.storage
    return watched_power(base, abs(exponent), multiply, chain.from_iterable, storage)


def inverse(matrix: Matrix, simplifier: Simplifier) -> Rows:
    """The inverse, in lowest terms. Kernels count as independent until each entry is settled.

    >>> [show(entry) for entry in inverse([[read("A"), 1], [0, read("B")]], simplifier())[0]]
    ['1/A', '-1/(A*B)']
    """
    arithmetic = simplifier.arithmetic
    if _is_nearly_singular(matrix, arithmetic):
        raise AlgebraError("SINGULAR MATRIX", "its determinant comes to zero")
    rows, scales = zip(*[cleared(row, arithmetic) for row in matrix], strict=True)
    found = _by_cofactors(rows) if suits_cofactors(rows) else _by_elimination(rows, arithmetic)
    if not all(simplifier.settle(scalar(den)) for _, den in found):
        raise AlgebraError("SINGULAR MATRIX", "its determinant comes to zero")
    return [
        [ratio(forms.multiply(n, s), den, simplifier) for n, s in zip(row, scales, strict=True)]
        for row, den in found
    ]


def ratio(num: Form, den: Form, simplifier: Simplifier) -> Scalar:
    """A quotient, settled and in lowest terms. It is cancelled before any term is dropped."""
    arithmetic = simplifier.arithmetic
    lowest = arithmetic.lowest_terms(arithmetic.quotient(num, den))
    return arithmetic.lowest_terms(simplifier.settle(lowest))


def suits_cofactors(rows: Sequence[list[Form]]) -> bool:
    """Those of a sparse matrix share long factors, which elimination never forms."""
    entries = [entry for row in rows for entry in row]
    return 2 * entries.count(0) < len(entries) and suits_minors(rows)


def _by_cofactors(rows: Sequence[list[Form]]) -> list[tuple[list[Form], Form]]:
    """Each row of the inverse, as numerators and their denominator."""
    order = len(rows)
    minors = [maximal_minors([*rows[:n], *rows[n + 1 :]], order) for n in range(order)]
    adjugate = [
        [forms.multiply(minors[n][column], (-1) ** (n + column)) for n in range(order)]
        for column in range(order)
    ]
    whole = forms.total([forms.multiply(rows[0][n], adjugate[n][0]) for n in range(order)])
    return [(row, whole) for row in adjugate]


def _by_elimination(
    rows: Sequence[list[Form]], arithmetic: Arithmetic
) -> list[tuple[list[Form], Form]]:
    order = len(rows)
    beside = [{n: e for n, e in enumerate(r) if e} | {order + i: 1} for i, r in enumerate(rows)]
    pivots = echelon(beside, order, lambda entry: not entry, arithmetic)
    found = [pivots.get(n, {}) for n in range(order)]
    return [
        ([row.get(order + n, 0) for n in range(order)], row.get(i, 0))
        for i, row in enumerate(found)
    ]


def rank(matrix: Matrix, simplifier: Simplifier, domain: Domain | None = None) -> int:
    """The number of independent rows, for general values of the variables.

    >>> rank([[read("SQRT(2)"), 2], [1, read("SQRT(2)")]], simplifier())
    1
    """
    arithmetic = simplifier.arithmetic
    if domain and (pivots := domain.independent(matrix)) is not None:
        return len(pivots)
    shortest = matrix if len(matrix) <= len(matrix[0]) else transpose(matrix)
    rows = [sparse_row(enumerate(row), arithmetic) for row in shortest]
    width = len(shortest[0])
    if domain and domain.divides_numbers:
        return len(triangle(rows, width, lambda e: not domain.normal(scalar(e)), arithmetic, True))
    if _rank_at_a_point(rows, width, simplifier) == len(rows):
        return len(rows)
    return len(triangle(rows, width, lambda e: not simplifier.settle(scalar(e)), arithmetic))


def _rank_at_a_point(rows: Sequence[Row], width: int, simplifier: Simplifier) -> int:
    """A lower bound, which spares a matrix of full rank its symbolic elimination."""
    book, arithmetic = simplifier.book, simplifier.arithmetic
    kernels = {kernel for row in rows for entry in row.values() for kernel in forms.kernels(entry)}
    if not kernels or book.rewrites or book.limits or any(map(family_of, kernels)):
        return 0
    draw = Random(0).getrandbits
    point: dict[Kernel, Scalar] = {kernel: draw(16) for kernel in sorted(kernels, key=order_key)}
    numbers = [{n: substitute(scalar(e), point, arithmetic) for n, e in r.items()} for r in rows]
    sparse = [sparse_row(row.items(), arithmetic) for row in numbers]
    return len(triangle(sparse, width, lambda entry: not entry, arithmetic))
