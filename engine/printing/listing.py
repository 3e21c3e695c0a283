"""A scalar laid flat in the user's order, ready for any printer."""

from __future__ import annotations

from collections.abc import Callable, Set
from fractions import Fraction
from functools import cached_property, lru_cache
from operator import is_
from typing import TYPE_CHECKING, NamedTuple

from engine.forms import polynomial as forms
from engine.forms import written as trees
from engine.forms.brackets import BRACKET
from engine.forms.kernel import Kernel, within
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import (
    Scalar,
    as_fraction,
    as_kernel,
    from_fraction,
    kernels_of,
    parts,
    scalar,
)
from engine.forms.rows import Powers, Rows, from_rows, listed, to_rows
from engine.forms.values import Value, scalars_in
from engine.forms.written import Branch, Call, Sum, Tree, Written
from engine.fourier.series import Series, mentioned_in
from engine.printing.style import Style

if TYPE_CHECKING:
    from engine.fourier.waves import Waves

ORDERED = "*"  # the name of a product of factors that do not commute, which are its arguments


class WrittenForm:
    """A written form whose leaves are numbers and kernels, so that it prints with no algebra."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree

    @cached_property
    def count(self) -> int:
        """The number of terms, in all its sums but those in arguments."""
        count, waiting = 1, [self.tree]
        while waiting:
            if isinstance(node := waiting.pop(), Branch) and not isinstance(node, Call):
                count += len(node.parts) - 1 if isinstance(node, Sum) else 0
                waiting += node.parts
        return count


class Listing(NamedTuple):
    """Terms above and below the line, as powers of `columns`.

    The first `grouped` columns are the FACTOR kernels, so each group of terms is one stretch.
    `shift` is the product of kernels that divides the whole denominator. Decimal coefficients
    are the integer ones over `unit`. If there is a `written` form, that is what prints.
    """

    columns: tuple[Kernel, ...]
    numerator: Rows
    denominator: Rows
    grouped: int = 0
    shift: Powers = ()
    unit: int = 1
    written: WrittenForm | None = None

    @property
    def size(self) -> int:
        """How many terms print. A zero is one, and a denominator counts if it is a sum."""
        if self.written:
            return self.written.count
        below = len(self.denominator)
        return max(len(self.numerator), 1) + (below if below > 1 else 0)


def arrange(value: Scalar, style: Style) -> Listing:
    if isinstance(value, Written):
        form = WrittenForm(spelt_out(value.tree, style))
        return arrange(value.unwritten(), style)._replace(written=form)
    if isinstance(value, Series) and value.waves and value.waves.den.is_constant():
        return _from_waves(value.waves, style)
    columns = tuple(sorted(kernels_of(value), key=print_order(style)))
    num, den = parts(value)
    unit, below = forms.leading_number(den), to_rows(den, columns)
    if next(iter(below.between(0, 1)))[0] < 0:
        num, den = forms.negate(num), forms.negate(den)
        below = to_rows(den, columns)
    shift = tuple(sorted([(columns.index(k), n) for k, n in forms.monomial_content(den)]))
    return Listing(columns, to_rows(num, columns), below, _grouped(columns, style), shift, unit)


def value_in(listing: Listing) -> Scalar:
    """The value that was arranged, read whole."""
    tables = listing.numerator, listing.denominator
    num, den = [from_rows(list(t.between(0, len(t))), listing.columns) for t in tables]
    if forms.leading_number(den) < 0:
        num, den = forms.negate(num), forms.negate(den)
    value = scalar(num, den, lowest=False)
    return trees.written(value, listing.written.tree) if listing.written else value


def spelt_out(tree: Tree, style: Style) -> Tree:
    """The same tree, with each scalar in it written term by term in the user's order."""
    if isinstance(tree := trees.tree_of(tree), Kernel | int):
        return tree
    if isinstance(tree, Sum):
        return Sum([term for part in tree.parts for term in _terms(part, style)])
    if isinstance(tree, Branch):
        spelt = [part if type(part) is Kernel else spelt_out(part, style) for part in tree.parts]
        return tree if all(map(is_, spelt, tree.parts)) else tree.with_parts(spelt)
    if as_fraction(tree) is not None:
        return tree
    if alone := as_kernel(tree):
        return alone
    listing = arrange(tree, style._replace(factors=()))
    unit = listing.unit if style.floats else 1
    halves = [
        _sum(rows, listing.columns, unit) for rows in (listing.numerator, listing.denominator)
    ]
    return trees.quotient(*halves)


def _terms(part: Tree, style: Style) -> tuple[Tree, ...]:
    """A sum within a sum keeps its brackets only if it was written with them."""
    spelt = spelt_out(part, style)
    return spelt.parts if isinstance(spelt, Sum) and not isinstance(part, Sum) else (spelt,)


def _sum(rows: Rows, columns: tuple[Kernel, ...], unit: int) -> Tree:
    def term(number: int, powers: Powers) -> Tree:
        coefficient = number if unit == 1 else from_fraction(Fraction(number, unit))
        return trees.product([coefficient, *[trees.power(columns[c], n) for c, n in powers]])

    return trees.total([term(*row) for row in rows.between(0, len(rows))])


def _from_waves(series: Waves, style: Style) -> Listing:
    """Building a series' standard form on the way would double the time to print it."""
    from engine.fourier.expansion import rows_of

    found, above, den = rows_of(series, order := print_order(style))
    columns = tuple(sorted(found, key=order))
    if columns != found:
        terms = [(c, tuple([(found[k], n) for k, n in powers])) for c, powers in above]
        above = listed(terms, columns)
    below = to_rows(den, ())
    return Listing(columns, above, below, _grouped(columns, style), (), forms.leading_number(den))


def _grouped(columns: tuple[Kernel, ...], style: Style) -> int:
    return sum(_is_factor(column, style) for column in columns)


def print_order(style: Style) -> Callable[[Kernel], tuple[bool, int, str]]:
    """FACTOR kernels first and brackets last. In 1967: variables as first read, operators, I."""
    ranks = _ranks(style.order or ())
    unranked = len(ranks)

    def rank(kernel: Kernel) -> int:
        if kernel.name == BRACKET:
            return unranked + 3
        if style.order is None:
            return 0
        if kernel.args:
            return ranks.get(kernel.key, unranked + 1)
        return unranked + 2 if kernel.name == IMAGINARY else ranks.get(kernel.name, unranked)

    return lambda kernel: (not _is_factor(kernel, style), rank(kernel), kernel.key)


def _is_factor(of: Kernel, style: Style) -> bool:
    return of.name in style.factors or of.key in style.factors


@lru_cache(maxsize=8)
def _ranks(order: tuple[str, ...]) -> dict[str, int]:
    return {name: rank for rank, name in enumerate(order)}


def variables_in(value: Scalar) -> set[str]:
    """The names of all the variables in a value, to any depth."""
    return {kernel.name for kernel in within(mentioned_in(value)) if not kernel.args}


def functions_in(value: Value, names: Set[str]) -> tuple[str, ...]:
    """Those of some functions that a value has, to any depth."""
    if not names:
        return ()
    outer = frozenset().union(*[mentioned_in(part) for _, part in scalars_in(value)])
    return tuple(sorted({of.name for of in within(outer) if of.args and of.name in names}))
