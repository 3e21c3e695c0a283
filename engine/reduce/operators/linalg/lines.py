"""Operations on rows and columns. Each is written for rows, and its twin transposes."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, TypeVar

from engine.errors import AlgebraError
from engine.forms.quotient import Scalar
from engine.forms.values import Value, scalar_of
from engine.reduce.operators.linalg.building import SQUARE, Rows, filled
from engine.reduce.operators.matrices import transpose
from engine.reduce.runtime.arguments import flattened, integer_of, is_a, items_of
from engine.reduce.runtime.compounds import list_of, matrix_of, place_in, refilled, rows_of
from engine.reduce.runtime.operators import OPERATORS, operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Function = TypeVar("Function", bound=Callable[..., Value])


def _places(numbers: Value, count: int) -> list[int]:
    """A number or a list of them, counted from 0."""
    found = [integer_of(number) for number in flattened(numbers)]
    if wrong := [number for number in found if not 0 < number <= count]:
        raise AlgebraError("SUBSCRIPT OUT OF RANGE", f"{wrong[0]} is not from 1 to {count}")
    return [number - 1 for number in found]


def _place(number: Value, count: int) -> int:
    return _places(integer_of(number), count)[0]


def _transposed(evaluator: Evaluator, value: Value) -> Value:
    if is_a("list", value):
        return list_of([transpose(evaluator, item) for item in items_of(value)])
    return transpose(evaluator, value) if is_a("matrix", value) else value


def _both(
    name: str, twin: str, usage: str = "", example: str = ""
) -> Callable[[Function], Function]:
    """Enter an operator on rows, and its twin on columns."""

    def enter(on_rows: Function) -> Function:
        @wraps(on_rows)
        def on_columns(evaluator: Evaluator, value: Value, *args: Value) -> Value:
            return _transposed(evaluator, on_rows(evaluator, transpose(evaluator, value), *args))

        on_columns.__doc__ = (on_rows.__doc__ or "").replace("row", "column")
        for word, function in ((name, on_rows), (twin, on_columns)):
            operator(f"{word}(matrix{usage})", f"SM {word}({SQUARE}{example}) $", yields=True)(
                function
            )
        OPERATORS[twin] = OPERATORS[twin]._replace(counts=OPERATORS[name].counts)
        return on_rows

    return enter


@_both("ROW_DIM", "COLUMN_DIM")
def count_rows(_: Evaluator, value: Value) -> Value:
    """The number of rows."""
    return len(rows_of(value))


@_both("GET_ROWS", "GET_COLUMNS", ", list", ", {2,1}")
def get_rows(_: Evaluator, value: Value, numbers: Value) -> Value:
    """A list of the rows with these numbers, each as a matrix."""
    rows = rows_of(value)
    return list_of([matrix_of([rows[n]]) for n in _places(numbers, len(rows))])


@_both("STACK_ROWS", "AUGMENT_COLUMNS", ", list", ", {2,1}")
def stack_rows(_: Evaluator, value: Value, numbers: Value) -> Value:
    """The matrix of the rows with these numbers."""
    rows = rows_of(value)
    return _chosen(rows, _places(numbers, len(rows)))


def _chosen(rows: Rows, places: list[int]) -> Value:
    return filled(len(places), len(rows[0]), lambda i, j: rows[places[i]][j])


@_both("REMOVE_ROWS", "REMOVE_COLUMNS", ", list", ", 1")
def remove_rows(_: Evaluator, value: Value, numbers: Value) -> Value:
    """A matrix without one row, or without a list of them."""
    rows = rows_of(value)
    removed = _places(numbers, len(rows))
    return _chosen(rows, [n for n in range(len(rows)) if n not in removed])


@_both("SWAP_ROWS", "SWAP_COLUMNS", ", m, n", ", 1, 2")
def swap_rows(_: Evaluator, value: Value, first: Value, second: Value) -> Value:
    """A matrix with two rows exchanged."""
    rows = rows_of(value)
    m, n = _place(first, len(rows)), _place(second, len(rows))
    rows[m], rows[n] = rows[n], rows[m]
    return matrix_of(rows)


def _changed(
    evaluator: Evaluator, value: Value, numbers: Value, change: Callable[[Scalar], Scalar]
) -> Value:
    rows = rows_of(value)
    for n in _places(numbers, len(rows)):
        rows[n] = [change(entry) for entry in rows[n]]
    return evaluator.settle(matrix_of(rows))


@_both("MULT_ROWS", "MULT_COLUMNS", ", list, x", ", 1, X")
def multiply_rows(evaluator: Evaluator, value: Value, numbers: Value, x: Value) -> Value:
    """A matrix with one row, or a list of them, multiplied by x."""
    times = evaluator.arithmetic.multiply
    return _changed(evaluator, value, numbers, lambda entry: times(scalar_of(x), entry))


@_both("ADD_TO_ROWS", "ADD_TO_COLUMNS", ", list, x", ", 1, X")
def add_to_rows(evaluator: Evaluator, value: Value, numbers: Value, x: Value) -> Value:
    """A matrix with x added to each entry of one row, or of a list of them."""
    add = evaluator.arithmetic.add
    return _changed(evaluator, value, numbers, lambda entry: add(scalar_of(x), entry))


@_both("ADD_ROWS", "ADD_COLUMNS", ", m, n, x", ", 1, 2, X")
def add_rows(evaluator: Evaluator, value: Value, source: Value, target: Value, x: Value) -> Value:
    """A matrix with x times row m added to row n."""
    rows = rows_of(value)
    m, n = _place(source, len(rows)), _place(target, len(rows))
    rows[n] = _with_multiple(evaluator, rows[n], scalar_of(x), rows[m])
    return evaluator.settle(matrix_of(rows))


def _with_multiple(
    evaluator: Evaluator, row: list[Scalar], x: Scalar, other: list[Scalar]
) -> list[Scalar]:
    add, times = evaluator.arithmetic.add, evaluator.arithmetic.multiply
    return [add(a, times(x, b)) for a, b in zip(row, other, strict=True)]


@operator("PIVOT(matrix, row, column)", f"SM PIVOT({SQUARE}, 1, 1) $", yields=True)
def pivot(evaluator: Evaluator, value: Value, row: Value, column: Value) -> Value:
    """A matrix with the rest of a column made zero, by adding multiples of one row."""
    return rows_pivot(evaluator, value, row, column, list_of(range(1, len(rows_of(value)) + 1)))


@operator(
    "ROWS_PIVOT(matrix, row, column, list)", f"SM ROWS_PIVOT({SQUARE}, 1, 1, {{2}}) $", yields=True
)
def rows_pivot(
    evaluator: Evaluator, value: Value, row: Value, column: Value, numbers: Value
) -> Value:
    """As PIVOT, but only the listed rows are changed."""
    rows, arithmetic = rows_of(value), evaluator.arithmetic
    m, j = _place(row, len(rows)), _place(column, len(rows[0]))
    for n in [n for n in _places(numbers, len(rows)) if n != m]:
        share = arithmetic.negate(arithmetic.divide(rows[n][j], rows[m][j]))
        rows[n] = _with_multiple(evaluator, rows[n], share, rows[m])
    return evaluator.settle(matrix_of(rows))


@operator(
    "SUB_MATRIX(matrix, rows, columns)", f"SM SUB_MATRIX({SQUARE}, {{1,2}}, 2) $", yields=True
)
def sub_matrix(_: Evaluator, value: Value, down: Value, across: Value) -> Value:
    """The entries that are in the listed rows and columns."""
    rows = rows_of(value)
    m, n = _places(down, len(rows)), _places(across, len(rows[0]))
    return filled(len(m), len(n), lambda i, j: rows[m[i]][n[j]])


@operator("MINOR(matrix, row, column)", f"SM MINOR({SQUARE}, 1, 2) $", yields=True)
def minor(evaluator: Evaluator, value: Value, row: Value, column: Value) -> Value:
    """A matrix without one row and one column."""
    shorter = transpose(evaluator, remove_rows(evaluator, value, integer_of(row)))
    return transpose(evaluator, remove_rows(evaluator, shorter, integer_of(column)))


@operator(
    "SWAP_ENTRIES(matrix, {i,j}, {k,l})",
    f"SM SWAP_ENTRIES({SQUARE}, {{1,1}}, {{2,2}}) $",
    yields=True,
)
def swap_entries(_: Evaluator, value: Value, first: Value, second: Value) -> Value:
    """A matrix with two entries exchanged."""
    whole = matrix_of(rows_of(value))
    m, n = [place_in(whole, items_of(place)) for place in (first, second)]
    entries = list(whole.items)
    entries[m], entries[n] = entries[n], entries[m]
    return refilled(whole, entries)


@operator("CONVERT(matrix, swaps)", f"SM CONVERT({SQUARE}, {{2,2}}) $", yields=True)
def convert(evaluator: Evaluator, value: Value, swaps: Value) -> Value:
    """A matrix with each row in turn exchanged as the list from LU_DECOM says."""
    for number, other in enumerate(items_of(swaps), 1):
        value = swap_rows(evaluator, value, number, other)
    return value
