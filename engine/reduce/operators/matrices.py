"""Matrices and determinants. Their algebra is loaded when it is first needed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError, counted
from engine.forms.determinant import determinant
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value, scalar_of
from engine.reduce.operators.session import new_constant
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import invalid, is_a, items_of, kernel_of
from engine.reduce.runtime.compounds import (
    commuting_rows,
    kernels_within,
    list_of,
    matrix_of,
    place_in,
    rows_of,
)
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_SQUARE = "MAT((A,B), (C,D))"


def _entries(row: Node) -> Sequence[Node]:
    return row.parts if row.head == "row" else [row]


def _rows(
    evaluator: Evaluator, rows: Sequence[Node], width: int, name: str, why: str
) -> list[list[Scalar]]:
    for number, row in enumerate(rows, 1):
        if len(_entries(row)) != width:
            cause = f"row {number} has {counted(len(_entries(row)), 'entry', 'entries')}, and {why}"
            raise evaluator.blame(AlgebraError(f"{name} MISMATCH", cause), row)
    return [[evaluator.scalar(entry) for entry in _entries(row)] for row in rows]


@operator("MAT((A,B), (C,D))", f"SM {_SQUARE}**(-1) $", nodes=True)
def matrix(evaluator: Evaluator, first: Node, *rest: Node) -> Value:
    """The matrix with these rows. Matrices have sums, products and integer powers, and M(1,2) is
    an entry of the matrix M."""
    width = len(_entries(first))
    return matrix_of(_rows(evaluator, (first, *rest), width, "MATRIX", f"the first has {width}"))


@operator("DET((A,B), (C,D))", "SM DET((1,X,X**2), (1,Y,Y**2), (1,Z,Z**2)) $", nodes=True)
def det(evaluator: Evaluator, first: Node, *rest: Node) -> Value:
    """The determinant with these rows, or that of a matrix."""
    if rest or first.head == "row":
        why = f"the determinant has {counted(len(rest) + 1, 'row')}"
        rows = _rows(evaluator, (first, *rest), len(rest) + 1, "DET", why)
        return determinant(commuting_rows(rows, evaluator), evaluator.arithmetic)
    from engine.algebra import matrices

    value = evaluator.settled(first)
    if not isinstance(value, Compound):
        return value
    return matrices.determinant(commuting_rows(rows_of(value), evaluator), evaluator.simplifier)


@operator("TP(matrix)", f"SM TP({_SQUARE}) $")
def transpose(_: Evaluator, value: Value) -> Value:
    """The transpose."""
    return matrix_of(list(zip(*rows_of(value), strict=True)))


@operator("TRACE(matrix)", f"SM TRACE({_SQUARE}**2) $")
def trace(evaluator: Evaluator, value: Value) -> Value:
    """The sum of the diagonal."""
    from engine.algebra import matrices

    return matrices.trace(rows_of(value), evaluator.simplifier)


@operator("RANK(matrix)", "SM RANK(MAT((1,X), (X,X**2))) $")
def rank(evaluator: Evaluator, value: Value) -> Value:
    """The number of independent rows, of a matrix or a list of lists."""
    from engine.algebra import matrices

    return matrices.rank(
        rows_in(evaluator, value), evaluator.simplifier, evaluator.conventions.domain
    )


def rows_in(evaluator: Evaluator, value: Value) -> list[list[Scalar]]:
    """Those of a matrix or a list of lists, for a method that takes factors in any order."""
    if not is_a("list", value):
        return commuting_rows(rows_of(value), evaluator)
    rows = [[scalar_of(entry) for entry in items_of(row)] for row in items_of(value)]
    if len({len(row) for row in rows}) != 1 or not rows[0]:
        raise AlgebraError("MATRIX MISMATCH", "the rows must be of one length")
    return commuting_rows(rows, evaluator)


@operator("NULLSPACE(matrix)", "SM NULLSPACE(MAT((1,2,3), (2,4,X))) $", yields=True)
def nullspace(evaluator: Evaluator, value: Value) -> Value:
    """A list of independent columns that the matrix takes to zero. A list of lists gives lists."""
    from engine.algebra import eigen

    found = eigen.nullspace(
        rows_in(evaluator, value), evaluator.simplifier, evaluator.conventions.domain
    )
    return list_of(map(list_of if is_a("list", value) else column_of, found))


def column_of(entries: Sequence[Scalar]) -> Compound:
    return matrix_of([[entry] for entry in entries])


@operator("MATEIGEN(matrix, X)", "SM MATEIGEN(MAT((2,1), (1,2)), X) $", yields=True)
def eigenvectors(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """A list of {factor,multiplicity,eigenvector} for the factors of the characteristic polynomial
    in X. The vector holds for any root X of its factor, and its free constants are ARBCOMPLEX."""
    from engine.algebra import eigen, matrices

    rows, x, found = rows_in(evaluator, value), kernel_of(variable), []
    if x in kernels_within(value):
        raise invalid(variable, "EIGENVALUE", "the matrix holds it")
    for space in eigen.eigenspaces(rows, x, evaluator.simplifier, evaluator.conventions.domain):
        constants = [[new_constant(evaluator, "ARBCOMPLEX")] for _ in space.vectors]
        general = matrices.product(
            matrices.transpose(space.vectors), constants, evaluator.simplifier
        )
        found.append(list_of([space.factor, space.multiplicity, matrix_of(general)]))
    return list_of(found)


@operator("COFACTOR(matrix, row, column)", f"SM COFACTOR({_SQUARE}, 1, 2) $")
def cofactor(evaluator: Evaluator, value: Value, row: Value, column: Value) -> Value:
    """The signed minor of an entry."""
    from engine.algebra import matrices

    rows = commuting_rows(rows_of(value), evaluator)
    down, across = divmod(place_in(matrix_of(rows), (row, column)), len(rows[0]))
    rows[down] = [int(n == across) for n in range(len(rows[0]))]
    return matrices.determinant(rows, evaluator.simplifier)
