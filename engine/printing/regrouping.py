"""The choices of layout that need the whole of a value. Most apply only to a small one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import groupby

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.factors import factorise
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, from_monomial, parts, scalar, size_of
from engine.forms.rows import Powers, Row
from engine.forms.values import Compound, Value
from engine.forms.written import Written, power, product, quotient, written
from engine.printing.brackets import signed_bracket
from engine.printing.listing import Listing, arrange, value_in
from engine.printing.style import Style

SMALL = 2000  # terms
# Up to this degree FLINT factorises in a fraction of a second.
_FACTORABLE_DEGREE = 400

_exact = Arithmetic(cancel=False)


def is_small(listing: Listing) -> bool:
    return 0 < len(listing.numerator) <= SMALL - len(listing.denominator)


def regrouped(listing: Listing, style: Style) -> Listing:
    """The same value in brackets, if the style asks for its factors or a denominator a group."""
    value = _in_brackets(listing, style)
    return listing if value is None else arrange(value, style)


def shown(value: Value, style: Style) -> tuple[Value, Style]:
    """A value with its brackets put in now, and a style that prints it with no more algebra."""
    if not (style.factorised or style.by_group):
        return value, style
    if isinstance(value, Compound):
        value = Compound(value.kind, tuple(shown(x, style)[0] for x in value.items), value.columns)
    else:
        value = _in_brackets(arrange(value, style), style) or value
    return value, style._replace(factorised=False, by_group=False)


def _in_brackets(listing: Listing, style: Style) -> Scalar | None:
    if listing.written or style.floats or not len(listing.numerator):
        return None
    if style.factorised:
        return found if isinstance(found := in_factors(value_in(listing), style), Written) else None
    is_series = style.trailing and len(listing.denominator) == 1
    if is_series or not (
        style.by_group and style.factors and listing.grouped and is_small(listing)
    ):
        return None
    num, den = parts(value_in(listing))
    heads = frozenset(listing.columns[: listing.grouped])
    if den == 1 or not heads.isdisjoint(forms.kernels(den)):
        return None
    groups = [
        _exact.multiply(from_monomial(head), signed_bracket(Arithmetic().quotient(c, den), style))
        for head, c in forms.collect(num, heads).items()
    ]
    return _exact.total(groups)


def in_factors(value: Scalar, style: Style) -> Scalar:
    """A value written as its irreducible factors, if it has several.

    >>> show(in_factors(read("(2 - 2*X**2)/(3*Y**2)"), Style()))
    '-2*(X + 1)*(X - 1)/(3*Y**2)'
    """
    halves = [_factors(form, style) for form in parts(value)]
    is_plain = [
        all(size_of(f) == 1 for f, _ in factors) or (abs(n), [e for _, e in factors]) == (1, [1])
        for n, factors in halves
    ]
    if all(is_plain):
        return value
    sign = -1 if halves[1][0] < 0 else 1
    above, below = [
        product([sign * n, *[power(*each) for each in factors]]) for n, factors in halves
    ]
    return written(value, quotient(above, below))


def _factors(form: Form, style: Style) -> tuple[int, list[tuple[Scalar, int]]]:
    """A number, then kernels, then sums that print with a plus sign first."""
    if isinstance(form, int):
        return form, []
    is_easy = form.size > 1 and forms.total_degree(form) <= _FACTORABLE_DEGREE
    number, factors = factorise(form) if is_easy else (1, [(form, 1)])
    terms = [number, *[forms.power(f, n) for f, n in factors if forms.size(f) == 1]]
    term_number, powers = forms.leading_term(reduce(forms.multiply, terms))
    sums: list[tuple[Scalar, int]] = []
    for factor, n in [(scalar(f), n) for f, n in factors if forms.size(f) > 1]:
        [(leading, _)] = arrange(factor, style.for_arguments()).numerator.between(0, 1)
        sums.append((factor if leading > 0 else _exact.negate(factor), n))
        term_number *= -1 if leading < 0 and n % 2 else 1
    sums.sort(key=lambda each: size_of(each[0]))
    return term_number, [(from_monomial(powers), 1)] * bool(powers) + sums


def common_terms(rows: Iterable[Row], head_of: Callable[[Row], Powers]) -> dict[Powers, Row]:
    """For each group of several terms, the greatest term that divides them all, if it is not 1."""
    groups = {head: list(group) for head, group in groupby(rows, head_of)}
    found = {head: _common_term(group) for head, group in groups.items() if len(group) > 1}
    return {head: term for head, term in found.items() if term != (1, ())}


def _common_term(rows: list[Row]) -> Row:
    common = {column: n for column, n in rows[0][1] if n > 0}
    for _, powers in rows:
        common = {c: min(n, common[c]) for c, n in powers if c in common and n > 0}
    return math.gcd(*[number for number, _ in rows]), tuple(common.items())
