"""A scalar laid flat in the user's order, ready for any printer."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, within
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, kernels_of, parts
from engine.forms.rows import Powers, Rows, listed, to_rows
from engine.fourier.series import Series, mentioned_in
from engine.printing.style import Style

if TYPE_CHECKING:
    from engine.fourier.waves import Waves

BRACKET = "()"  # the name of the kernels that `brackets` makes
ORDERED = "*"  # and of a product of factors that do not commute, which are its arguments


class Listing(NamedTuple):
    """Terms above and below the line, as powers of `columns`.

    The first `grouped` columns are the FACTOR kernels, so each group of terms is one stretch.
    `shift` is the product of kernels that divides the whole denominator. Decimal coefficients
    are the integer ones over `unit`.
    """

    columns: tuple[Kernel, ...]
    numerator: Rows
    denominator: Rows
    grouped: int = 0
    shift: Powers = ()
    unit: int = 1


def arrange(value: Scalar, style: Style) -> Listing:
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
