"""Null spaces and eigenvectors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from engine.algebra import matrices
from engine.algebra.division import euclid, long_division
from engine.algebra.domains import Domain
from engine.algebra.elimination import ZeroTest, echelon, sparse_row, triangle
from engine.algebra.gaussian import Gaussian
from engine.algebra.matrices import Matrix, Rows
from engine.algebra.polynomials import deg
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.determinant import cleared
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, as_fraction, from_kernel, kernels_of, parts, scalar
from engine.forms.roots import roots_in
from engine.forms.substitution import substitute
from engine.rules.simplifier import Simplifier


def nullspace(matrix: Matrix, simplifier: Simplifier, domain: Domain) -> Rows:
    """A basis of the vectors that a matrix takes to zero. As in REDUCE, the first components are
    the free ones, and each vector is free of fractions.

    >>> nullspace([[1, 2, 3, 4], [5, 6, 7, 8]], simplifier(), Domain(Arithmetic()))
    [[1, 0, -3, 2], [0, 1, -2, 1]]
    """
    backwards = _solutions([row[::-1] for row in matrix], _zero_test(simplifier, domain), domain)
    vectors = [[domain.normal(simplifier.settle(e)) for e in row[::-1]] for row in backwards[::-1]]
    if domain.is_field:
        return vectors
    whole = [cleared([domain.exact.lowest_terms(e) for e in v], domain.exact)[0] for v in vectors]
    return [[simplifier.settle(scalar(entry)) for entry in vector] for vector in whole]


def _zero_test(simplifier: Simplifier, domain: Domain) -> ZeroTest:
    return lambda form: not domain.normal(simplifier.settle(scalar(form)))


def _solutions(matrix: Matrix, is_zero: ZeroTest, domain: Domain, most: int | None = None) -> Rows:
    """For each column that has no pivot, the null vector that has 1 there and 0 in the others.

    Rounded numbers are allowed at `most` so many pivots.
    """
    columns, exact = list(range(len(matrix[0]))), domain.exact
    if (chosen := domain.independent(matrix)) is not None:
        matrix, first = [matrix[row] for row, _ in chosen[:most]], [c for _, c in chosen[:most]]
        columns = first + [column for column in columns if column not in first]
    rows = [sparse_row(enumerate([row[n] for n in columns]), exact) for row in matrix]
    pivots = echelon(rows, len(columns), is_zero, exact, modular=domain.divides_numbers)
    vectors = []
    for free in [n for n in range(len(columns)) if n not in pivots]:
        entries = {n: exact.quotient(forms.negate(r.get(free, 0)), r[n]) for n, r in pivots.items()}
        by_column = {columns[n]: entry for n, entry in entries.items()} | {columns[free]: 1}
        vectors.append([by_column.get(column, 0) for column in range(len(columns))])
    return vectors


class Eigenspace(NamedTuple):
    factor: Scalar  # of the characteristic polynomial
    multiplicity: int
    vectors: Rows  # in terms of any root of the factor


class _ReducibleError(Exception):
    """Its argument divides a factor, which shows only once roots such as SQRT(2) are reduced."""


def characteristic(matrix: Matrix, value: Scalar, subtract: Callable[..., Scalar]) -> Rows:
    """The value times the identity, less the matrix."""
    matrices.order_of(matrix)
    return [
        [subtract(value if i == j else 0, entry) for j, entry in enumerate(row)]
        for i, row in enumerate(matrix)
    ]


def eigenspaces(
    matrix: Matrix, variable: Kernel, simplifier: Simplifier, domain: Domain
) -> list[Eigenspace]:
    """The eigenvectors that go with each factor of the characteristic polynomial.

    >>> [space] = eigenspaces([[2, 5], [1, 0]], kernel("Z"), simplifier(), Domain(Arithmetic()))
    >>> show(space.factor), [show(entry) for entry in space.vectors[0]]
    ('Z**2 - 2*Z - 5', ['5/(Z - 2)', '1'])
    """
    shifted = characteristic(matrix, from_kernel(variable), domain.exact.subtract)
    whole = domain.normal(scalar(parts(matrices.determinant(shifted, simplifier))[0]))
    waiting = Counter(dict(domain.factorize(whole)))
    field, found = Gaussian(domain.exact), dict[Scalar, Eigenspace]()
    while waiting:
        factor, times = waiting.popitem()
        if deg(factor, variable, domain.exact):
            factor = _positive(factor, variable, domain)
            try:
                vectors = _eigenvectors(matrix, factor, variable, simplifier, domain)
            except _ReducibleError as error:
                for piece in (
                    error.args[0],
                    long_division(factor, error.args[0], variable, field)[0],
                ):
                    waiting[scalar(parts(field.normal(piece))[0])] += times
            else:
                times += found[factor].multiplicity if factor in found else 0
                found[factor] = Eigenspace(factor, times, vectors)
    return sorted(found.values(), key=lambda space: _place(space.factor, shifted, variable))


def _place(factor: Scalar, shifted: Matrix, variable: Kernel) -> tuple[object, ...]:
    """REDUCE's usual order: by degree, first the entries of the diagonal that are alone in their
    row or column, then zero, and then the greatest."""
    exact, lines = Arithmetic(), zip(shifted, matrices.transpose(shifted), strict=True)
    alone = [
        scalar(parts(row[n])[0])
        for n, (row, column) in enumerate(lines)
        if 1 in (sum(map(bool, row)), sum(map(bool, column)))
    ]
    point: dict[Kernel, Scalar] = {k: int(k is not variable) for k in kernels_of(factor)}
    size = as_fraction(substitute(factor, point, exact))
    is_zero = factor == from_kernel(variable)
    return deg(factor, variable, exact), [*alone, factor].index(factor), not is_zero, size


def _positive(factor: Scalar, variable: Kernel, domain: Domain) -> Scalar:
    coefficients = forms.coefficients(parts(factor)[0], variable)
    is_negative = forms.leading_number(coefficients[max(coefficients)]) < 0
    return domain.exact.negate(factor) if is_negative else factor


def _eigenvectors(
    matrix: Matrix, factor: Scalar, variable: Kernel, simplifier: Simplifier, domain: Domain
) -> Rows:
    exact, size, z = domain.exact, len(matrix), from_kernel(variable)
    field = domain if domain.divides_numbers else Gaussian(exact)

    def modulo(value: Scalar) -> Scalar:
        return simplifier.settle(long_division(value, factor, variable, field)[1])

    def is_zero(form: Form) -> bool:
        left = field.normal(modulo(scalar(form)))
        if left and has_roots and (common := euclid(factor, left, variable, field)) != 1:
            raise _ReducibleError(common)
        return not left

    if deg(factor, variable, exact) == 1:
        shifted = characteristic(matrix, modulo(z), domain.difference)
        return _solutions(shifted, _zero_test(simplifier, domain), domain, size - 1)
    has_roots = any(roots_in(entry) for row in matrix for entry in row)
    shifted = characteristic(matrix, z, exact.subtract)
    upper = [sparse_row(enumerate(row), exact) for row in shifted[:-1]]
    is_enough = len(triangle(upper, size, is_zero, exact)) == size - 1
    vectors = _solutions(shifted[:-1] if is_enough else shifted, is_zero, field)
    return [[exact.divide(*[modulo(scalar(p)) for p in parts(e)]) for e in row] for row in vectors]
