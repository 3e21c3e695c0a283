"""Gauss-Jordan elimination on sparse rows of standard forms.

A row is an equation, so it may be scaled freely. Each is kept primitive, which holds its entries
to the size of minors at most, and a step touches only the rows that hold the pivot's column.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.determinant import cleared
from engine.forms.integers import flint
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar

Row: TypeAlias = dict[int, Form]  # the entries that are not zero, by column
ZeroTest: TypeAlias = Callable[[Form], bool]

# Below this many rows, loading FLINT would take longer than eliminating in Python.
_FLINT_ROWS = 12


def sparse_row(entries: Iterable[tuple[int, Scalar]], arithmetic: Arithmetic) -> Row:
    """Entries with their columns, multiplied by their least common denominator."""
    kept = {column: entry for column, entry in entries if entry}
    return dict(zip(kept, cleared(list(kept.values()), arithmetic)[0], strict=True))


def echelon(
    rows: Sequence[Row],
    width: int,
    is_zero: ZeroTest,
    arithmetic: Arithmetic,
    modular: bool = False,
) -> dict[int, Row]:
    """The rows of the reduced echelon form, by their pivots' columns, which are below `width`.

    >>> rows = [{0: form("A"), 1: 1, 2: 1}, {0: form("2*A"), 1: 2, 2: 2}, {1: 3, 2: 6}]
    >>> found = echelon(rows, 3, lambda entry: not entry, Arithmetic())
    >>> {pivot: {n: show(entry) for n, entry in row.items()} for pivot, row in found.items()}
    {0: {0: 'A', 2: '-1'}, 1: {1: '1', 2: '2'}}
    """
    found = triangle(rows, width, is_zero, arithmetic, modular)
    for column in reversed(found):
        for above in [n for n, row in found.items() if n < column and column in row]:
            found[above] = _eliminated(found[above], found[column], column, is_zero, arithmetic)
    return found


def triangle(
    rows: Sequence[Row],
    width: int,
    is_zero: ZeroTest,
    arithmetic: Arithmetic,
    modular: bool = False,
) -> dict[int, Row]:
    """An echelon form that need not be reduced, which is enough to show the rank.

    With `modular`, even an integer must be put to `is_zero`.
    """
    is_large = len(rows) >= _FLINT_ROWS and not modular
    if is_large and all(isinstance(e, int) for r in rows for e in r.values()):
        return _numeric_echelon(rows, width)
    found: dict[int, Row] = {}
    waiting = [_primitive(row, is_zero, arithmetic) for row in rows]
    for column in range(width):
        holders = [row for row in waiting if column in row]
        waiting = [row for row in waiting if column not in row]
        holders.sort(key=lambda row: (forms.size(row[column]), len(row)), reverse=True)
        while holders and is_zero(holders[-1][column]):
            waiting.append({n: entry for n, entry in holders.pop().items() if n != column})
        if holders:
            pivot_row = found[column] = holders.pop()
            waiting += [_eliminated(r, pivot_row, column, is_zero, arithmetic) for r in holders]
    return found


def _numeric_echelon(rows: Sequence[Row], width: int) -> dict[int, Row]:
    columns = range(max([max(row, default=0) for row in rows]) + 1)
    reduced, _, rank = flint().fmpz_mat([[row.get(n, 0) for n in columns] for row in rows]).rref()
    kept: list[Row] = [{n: int(e) for n, e in enumerate(r) if e} for r in reduced.tolist()[:rank]]
    return {min(row): row for row in kept if min(row) < width}


def _eliminated(
    row: Row, pivot_row: Row, column: int, is_zero: ZeroTest, arithmetic: Arithmetic
) -> Row:
    common = arithmetic.gcd(pivot_row[column], row[column])
    scale, factor = [forms.exact_quotient(r[column], common) for r in (pivot_row, row)]
    factor = forms.negate(factor)
    crossed = {n: forms.multiply(entry, scale) for n, entry in row.items() if n != column}
    for n, entry in pivot_row.items():
        if n != column:
            crossed[n] = forms.add(crossed.get(n, 0), forms.multiply(entry, factor))
    return _primitive({n: entry for n, entry in crossed.items() if entry}, is_zero, arithmetic)


def _primitive(row: Row, is_zero: ZeroTest, arithmetic: Arithmetic) -> Row:
    """Divide out what the entries share. Trial division is much cheaper than a GCD each."""
    common: Form = 0
    quotients: Row = {}
    for column in sorted(row, key=lambda n: forms.size(row[n])):
        if not common or (quotient := forms.divide(row[column], common)) is None:
            common, before = arithmetic.gcd(common, row[column]), common
            if common == 1:
                return row
            lost = forms.exact_quotient(before, common)
            quotients = {n: forms.multiply(entry, lost) for n, entry in quotients.items()}
            quotient = forms.exact_quotient(row[column], common)
        quotients[column] = quotient
    return {} if is_zero(common) else {column: quotients[column] for column in row}
