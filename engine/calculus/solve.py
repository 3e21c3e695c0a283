"""Linear systems, and one polynomial equation whose factors are of degree two at most.

Solutions hold for general values of the other variables: A*X = 1 gives X = 1/A.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.algebra.elimination import Row, echelon
from engine.algebra.matrices import ratio, suits_cofactors
from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.determinant import maximal_minors
from engine.forms.factors import factorise
from engine.forms.kernel import Kernel, within
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, as_fraction, parts, scalar
from engine.forms.substitution import substitute
from engine.rules.simplifier import Simplifier


class Solution(NamedTuple):
    values: tuple[Scalar, ...]  # in the order of the unknowns
    multiplicity: int = 1


def solve(
    expressions: Sequence[Scalar],
    unknowns: Sequence[Kernel],
    simplifier: Simplifier,
    arbitrary: Callable[[], Scalar],
) -> list[Solution] | None:
    """Every way to make all the expressions zero, or None if the problem is of another kind.

    `arbitrary` gives a new constant for each unknown that is left free.

    >>> found = solve([read("X**3 - 2*X")], [kernel("X")], simplifier(), lambda: 0)
    >>> [show(solution.values[0]) for solution in found]
    ['SQRT(2)', '-SQRT(2)', '0']
    """
    if len(set(unknowns)) < len(unknowns):
        raise AlgebraError("MISMATCH OF ARGUMENTS", "an unknown is named twice")
    quotients = [parts(simplifier.arithmetic.lowest_terms(value)) for value in expressions]
    nums, wanted = [num for num, _ in quotients if num], frozenset(unknowns)
    others = frozenset[Kernel]().union(*[forms.kernels(p) for pair in quotients for p in pair])
    if not wanted.isdisjoint(within(others - wanted)):
        return None
    found = _candidates(nums, unknowns, simplifier, arbitrary)
    dens = [scalar(den) for _, den in quotients if not wanted.isdisjoint(forms.kernels(den))]
    return found and [s for s in found if all(_at(den, unknowns, s, simplifier) for den in dens)]


def _at(value: Scalar, unknowns: Sequence[Kernel], at: Solution, simplifier: Simplifier) -> Scalar:
    images = dict(zip(unknowns, at.values, strict=True))
    return simplifier.settle(substitute(value, images, simplifier.arithmetic))


def _candidates(
    nums: list[Form],
    unknowns: Sequence[Kernel],
    simplifier: Simplifier,
    arbitrary: Callable[[], Scalar],
) -> list[Solution] | None:
    columns = {unknown: column for column, unknown in enumerate(unknowns)}
    rows = [row for num in nums if (row := _linear_row(num, columns, len(unknowns)))]
    if len(rows) == len(nums):
        return _linear(rows, len(unknowns), simplifier, arbitrary)
    if len(unknowns) > 1:
        return None
    first, *rest = sorted(nums, key=lambda num: forms.degrees(num).get(unknowns[0], 0))
    found = _roots(first, unknowns[0], simplifier)
    return found and [
        root for root in found if not any(_at(scalar(n), unknowns, root, simplifier) for n in rest)
    ]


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
    rows: list[Row], width: int, simplifier: Simplifier, arbitrary: Callable[[], Scalar]
) -> list[Solution]:
    def is_zero(form: Form) -> bool:
        return not simplifier.settle(scalar(form))

    if found := _by_cramer(rows, width, simplifier):
        return [found]
    pivots = echelon(rows, width + 1, is_zero, simplifier.arithmetic)
    if width in pivots:
        return []
    free = {column: arbitrary() for column in range(width) if column not in pivots} | {width: 1}
    values = {column: _isolated(row, column, free, simplifier) for column, row in pivots.items()}
    values |= free
    return [Solution(tuple([values[column] for column in range(width)]))]


def _by_cramer(rows: list[Row], width: int, simplifier: Simplifier) -> Solution | None:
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
    return Solution(tuple([ratio(minor, whole, simplifier) for minor in signed]))


def _isolated(row: Row, column: int, free: dict[int, Scalar], simplifier: Simplifier) -> Scalar:
    arithmetic = simplifier.arithmetic
    terms = [arithmetic.multiply(scalar(entry), free[n]) for n, entry in row.items() if n in free]
    num, den = parts(arithmetic.total(terms))
    return ratio(forms.negate(num), forms.multiply(den, row[column]), simplifier)


def _roots(form: Form, unknown: Kernel, simplifier: Simplifier) -> list[Solution] | None:
    roots: Counter[Scalar] = Counter()
    for factor, multiplicity in reversed(factorise(form)[1]):
        coefficients = forms.coefficients(factor, unknown)
        if max(coefficients) > 2:
            return None
        c, b, a = [coefficients.get(n, 0) for n in range(3)]
        linear = [ratio(forms.negate(c), b, simplifier)] if b and not a else []
        for root in _quadratic_roots(a, b, c, simplifier) if a else linear:
            roots[root] += multiplicity
    return [Solution((root,), roots[root]) for root in sorted(roots, key=_place)]


def _place(root: Scalar) -> tuple[bool, Fraction]:
    """As in REDUCE, rational roots come last and the greatest first: programs take FIRST."""
    number = as_fraction(root)
    return number is not None, -(number or Fraction())


def _quadratic_roots(a: Form, b: Form, c: Form, simplifier: Simplifier) -> list[Scalar]:
    arithmetic = simplifier.arithmetic
    discriminant = forms.subtract(forms.power(b, 2), forms.multiply(forms.multiply(a, c), 4))
    root = _either_square_root(simplifier.settle(scalar(discriminant)), simplifier)
    signs = (1, -1) if forms.leading_number(a) > 0 else (-1, 1)
    sums = [parts(arithmetic.subtract(arithmetic.multiply(s, root), scalar(b))) for s in signs]
    twice = forms.multiply(a, 2)
    return [ratio(num, forms.multiply(den, twice), simplifier) for num, den in sums]


def _either_square_root(value: Scalar, simplifier: Simplifier) -> Scalar:
    """Both signs are wanted, so square factors may come out: 4*A**2*B gives 2*A*SQRT(B)."""
    arithmetic, (num, den) = simplifier.arithmetic, parts(value)
    number, factors = factorise(forms.multiply(num, den))
    outside = [scalar(forms.power(factor, n // 2)) for factor, n in factors]
    inside = arithmetic.product([number, *[scalar(factor) for factor, n in factors if n % 2]])
    root = simplifier.apply("SQRT", (simplifier.settle(inside),))
    return arithmetic.divide(arithmetic.product([root, *outside]), scalar(den))
