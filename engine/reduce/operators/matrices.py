"""Matrices and determinants. Their algebra is loaded when it is first needed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError, counted
from engine.forms.determinant import determinant
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value, scalar_of
from engine.reduce.operators.table import operator
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import is_a, items_of
from engine.reduce.runtime.compounds import commuting_rows, matrix_of, place_in, rows_of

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

    if is_a("list", value):
        rows = [[scalar_of(entry) for entry in items_of(row)] for row in items_of(value)]
        if len({len(row) for row in rows}) != 1 or not rows[0]:
            raise AlgebraError("MATRIX MISMATCH", "the rows must be of one length")
        return matrices.rank(commuting_rows(rows, evaluator), evaluator.simplifier)
    return matrices.rank(commuting_rows(rows_of(value), evaluator), evaluator.simplifier)


@operator("COFACTOR(matrix, row, column)", f"SM COFACTOR({_SQUARE}, 1, 2) $")
def cofactor(evaluator: Evaluator, value: Value, row: Value, column: Value) -> Value:
    """The signed minor of an entry."""
    from engine.algebra import matrices

    rows = commuting_rows(rows_of(value), evaluator)
    down, across = divmod(place_in(matrix_of(rows), (row, column)), len(rows[0]))
    rows[down] = [int(n == across) for n in range(len(rows[0]))]
    return matrices.determinant(rows, evaluator.simplifier)
