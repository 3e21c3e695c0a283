"""Brackets: sums that are shown whole, as if each were a kernel, and never calculated with."""

from __future__ import annotations

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, size_of
from engine.forms.roots import reduce_roots
from engine.forms.substitution import substitute
from engine.forms.values import Compound, Value
from engine.printing.listing import BRACKET, arrange
from engine.printing.style import Style

_exact = Arithmetic()


def bracket(value: Scalar) -> Scalar:
    return from_kernel(kernel(BRACKET, (value,)))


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


def opened(value: Scalar) -> Scalar:
    sums = {k: opened(k.args[0]) for k in kernels_of(value) if k.name == BRACKET}
    return reduce_roots(substitute(value, sums, _exact), _exact) if sums else value
