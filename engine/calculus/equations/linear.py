"""Linear systems. Solutions hold for general values of the other variables: A*X = 1 gives 1/A."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from engine.algebra.elimination import Row, echelon, sparse_row
from engine.algebra.matrices import ratio, suits_cofactors
from engine.calculus.setting import setting
from engine.forms import polynomial as forms
from engine.forms.determinant import maximal_minors
from engine.forms.kernel import Kernel, Monomial, within
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, kernels_of, parts, scalar
from engine.functions.expressions import Expr, reduced
from engine.rules.simplifier import Simplifier

Values = tuple[Scalar, ...]  # in the order of the unknowns


def solve_linear(
    zeros: Sequence[Scalar],
    unknowns: Sequence[Kernel],
    simplifier: Simplifier,
    arbitrary: Callable[[Kernel], Scalar],
) -> list[Values] | None:
    """The one solution or none, or else None if the system is not linear.

    `arbitrary` gives a new constant for each unknown that is left free.

    >>> show(solve_linear([read("A*X - 1")], [kernel("X")], simplifier(), from_kernel)[0][0])
    '1/A'
    """
    quotients = [parts(simplifier.arithmetic.lowest_terms(value)) for value in zeros]
    wanted = frozenset(unknowns)
    others = frozenset[Kernel]().union(*map(kernels_of, zeros)) - wanted
    below = frozenset[Kernel]().union(*[forms.kernels(den) for _, den in quotients])
    if not wanted.isdisjoint(within(others | below)):
        return None
    columns = {unknown: column for column, unknown in enumerate(unknowns)}
    rows = [_linear_row(num, columns, len(unknowns)) for num, _ in quotients if num]
    return (
        _linear(
            list(filter(None, rows)), len(unknowns), simplifier, lambda n: arbitrary(unknowns[n])
        )
        if all(rows)
        else None
    )


def combination(
    columns: Sequence[Expr], target: Expr, moving: Iterable[Kernel]
) -> list[Expr] | None:
    """Multiples of some polynomials, free of the moving kernels, that add up to another."""
    entries: dict[Monomial, list[tuple[int, Scalar]]] = defaultdict(list)
    kernels, width, arithmetic = frozenset(moving), len(columns), setting().arithmetic
    for column, p in enumerate([*columns, target]):
        num, den = parts(p.value)
        for powers, entry in forms.collect(num, kernels).items():
            entries[powers].append((column, arithmetic.quotient(entry, den)))
    rows = [sparse_row(row, arithmetic) for row in entries.values()]
    pivots = echelon(rows, width + 1, lambda entry: not reduced(scalar(entry)), arithmetic)
    if width in pivots:
        return None
    found = {n: reduced(scalar(row.get(width, 0))) / scalar(row[n]) for n, row in pivots.items()}
    return [found.get(n, Expr(0)) for n in range(width)]


def _linear_row(form: Form, columns: dict[Kernel, int], width: int) -> Row | None:
    """The coefficient of each unknown, and after them what is left."""
    row: Row = {}
    present = frozenset([kernel for kernel in forms.kernels(form) if kernel in columns])
    for powers, coefficient in forms.collect(form, present).items():
        if sum(n for _, n in powers) > 1:
            return None
        row[columns[powers[0][0]] if powers else width] = coefficient
    return row


def _linear(
    rows: list[Row], width: int, simplifier: Simplifier, arbitrary: Callable[[int], Scalar]
) -> list[Values]:
    def is_zero(form: Form) -> bool:
        return not simplifier.settle(scalar(form))

    if found := _by_cramer(rows, width, simplifier):
        return [found]
    pivots = echelon(rows, width + 1, is_zero, simplifier.arithmetic)
    if width in pivots:
        return []
    free = {column: arbitrary(column) for column in range(width) if column not in pivots} | {
        width: 1
    }
    values = {column: _isolated(row, column, free, simplifier) for column, row in pivots.items()}
    values |= free
    return [tuple([values[column] for column in range(width)])]


def _by_cramer(rows: list[Row], width: int, simplifier: Simplifier) -> Values | None:
    """The one solution of a square system, where minors find it sooner than elimination."""
    if len(rows) != width:
        return None
    full = [[row.get(column, 0) for column in range(width + 1)] for row in rows]
    if not suits_cofactors([row[:width] for row in full]):
        return None
    *minors, whole = maximal_minors(full, width + 1)
    if not simplifier.settle(scalar(whole)):
        return None
    signed = [forms.multiply(minor, (-1) ** (width - n)) for n, minor in enumerate(minors)]
    return tuple([ratio(minor, whole, simplifier) for minor in signed])


def _isolated(row: Row, column: int, free: dict[int, Scalar], simplifier: Simplifier) -> Scalar:
    arithmetic = simplifier.arithmetic
    terms = [arithmetic.multiply(scalar(entry), free[n]) for n, entry in row.items() if n in free]
    num, den = parts(arithmetic.total(terms))
    return ratio(forms.negate(num), forms.multiply(den, row[column]), simplifier)
