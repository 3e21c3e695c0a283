"""Whether an edited text still has the value that it began with."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from engine.editing.relations import Relations
from engine.errors import AlgebraError, counted
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Scalar, kernels_of, size_of
from engine.forms.roots import reduce_roots
from engine.forms.values import Compound, Value, scalars_in
from engine.forms.written import unwritten
from engine.printing.listing import arrange
from engine.printing.style import Style
from engine.printing.terms import terms_of

_TERMS_SHOWN = 8
_LONGEST = 300


def difference(old: Value, new: Value, zeros: Sequence[Scalar], style: Style) -> str:
    """How the new value differs from the old, modulo side relations. Nothing, if it does not.

    >>> difference(read("A*B"), read("A*(B + 1)"), [], Style())
    'by A'
    >>> difference(read("A*B"), read("A*(B + C - D)"), [read("C - D")], Style())
    ''
    """
    if _shape(old) != _shape(new):
        return "in its shape"
    for place, more in differences(old, new, zeros):
        return f"{f'at {place} ' if place else ''}by {_brief(more, style)}"
    return ""


def differences(old: Value, new: Value, zeros: Sequence[Scalar]) -> Iterator[tuple[str, Scalar]]:
    """What each scalar of a value has gained, if anything, with its subscripts."""
    if _shape(old) != _shape(new):
        raise AlgebraError("THE SHAPES DIFFER", "there is nothing to subtract")
    arithmetic, relations = Arithmetic(), Relations(zeros)
    for (place, before), (_, after) in zip(scalars_in(old), scalars_in(new), strict=True):
        more = reduce_roots(arithmetic.subtract(after, before), arithmetic)
        if left := more and relations.reduce(more):
            as_before = Relations(zeros, kernels_of(before)).reduce(more) if zeros else left
            yield place, unwritten(min(more, as_before, left, key=size_of))


def _shape(value: Value) -> object:
    if not isinstance(value, Compound):
        return None
    return value.kind, value.columns, [_shape(item) for item in value.items]


def _brief(value: Scalar, style: Style) -> str:
    terms = terms_of(arrange(value, style), style)
    text = "".join(islice(terms.pieces(), _TERMS_SHOWN))
    if len(terms) <= _TERMS_SHOWN and len(text) <= _LONGEST:
        return text
    return f"{counted(len(terms), 'term')}: {text[:_LONGEST]} ..."
