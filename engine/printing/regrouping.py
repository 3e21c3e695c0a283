"""The choices of layout that need the whole of a value, and so apply only to a small one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from itertools import groupby

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.factors import factorise
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, from_monomial, parts, scalar
from engine.forms.rows import Powers, Row
from engine.forms.values import Compound, Value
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
    if listing.written:
        return None
    by_group = style.by_group and style.factors and listing.grouped
    if style.trailing and len(listing.denominator) == 1:
        by_group = False
    if not (style.factorised or by_group) or style.floats or not is_small(listing):
        return None
    num, den = parts(value_in(listing))
    if style.factorised:
        return _exact.divide(_factorised(num, style), _factorised(den, style))
    heads = frozenset(listing.columns[: listing.grouped])
    if den == 1 or not heads.isdisjoint(forms.kernels(den)):
        return None
    groups = [
        _exact.multiply(from_monomial(head), signed_bracket(Arithmetic().quotient(c, den), style))
        for head, c in forms.collect(num, heads).items()
    ]
    return _exact.total(groups)


def _factorised(form: Form, style: Style) -> Scalar:
    number, factors = (1, [(form, 1)])
    if forms.size(form) > 1 and forms.total_degree(form) <= _FACTORABLE_DEGREE:
        number, factors = factorise(form)
    if number == 1 and [n for _, n in factors] == [1]:
        return scalar(form)
    powers = [_exact.power(signed_bracket(scalar(f), style), n) for f, n in factors]
    return _exact.product([number, *powers])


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
