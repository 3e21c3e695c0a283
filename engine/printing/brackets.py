"""Values that have brackets in them: making one for display, and multiplying one out."""

from __future__ import annotations

from engine.forms.arithmetic import Arithmetic
from engine.forms.brackets import bracket, opened
from engine.forms.quotient import Scalar, parts, size_of
from engine.forms.values import Compound, Value
from engine.printing.listing import arrange
from engine.printing.style import Style

_exact = Arithmetic()


def signed_bracket(value: Scalar, style: Style) -> Scalar:
    """A sum or a fraction in a bracket, with the sign of its first term outside."""
    if size_of(value) == 1 and parts(value)[1] == 1:
        return value
    [(leading, _)] = arrange(value, style.for_arguments()).numerator.between(0, 1)
    return bracket(value) if leading > 0 else _exact.negate(bracket(_exact.negate(value)))


def plain(value: Value) -> Value:
    """A value that was made for display, multiplied out. Any other is returned as it is.

    >>> shown = Arithmetic().power(bracket(read("X + 1")), 2)
    >>> show(shown), show(plain(shown))
    ('(X + 1)**2', 'X**2 + 2*X + 1')
    """
    if isinstance(value, Compound):
        return Compound(value.kind, tuple(map(plain, value.items)), value.columns)
    return opened(value)
