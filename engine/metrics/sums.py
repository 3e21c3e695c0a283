"""Sums that are treated as kernels, so that arithmetic does not multiply them out.

A bracket is there only to be seen, and is opened before anything is calculated from it. A sum
that is kept whole goes through the calculation. It is one like 1 + M/R1 + N/R2, whose terms would
grow beyond reading over a common denominator. Those terms are its arguments.
"""

from __future__ import annotations

from collections.abc import Sequence

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.brackets import bracket
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.polynomial import Form
from engine.forms.quotient import (
    Scalar,
    from_kernel,
    is_negative,
    kernels_of,
    parts,
    scalar,
    size_of,
)

WHOLE, WHOLE_SLOPE = "+", "+'"  # as it was given, and a derivative of that
SUMS = (WHOLE, WHOLE_SLOPE)

_exact = Arithmetic()


def as_factor(value: Scalar) -> Scalar:
    """A sum in a bracket, the same one whatever its sign. A single term needs none."""
    if size_of(value) == 1 and parts(value)[1] == 1:
        return value
    return _exact.negate(bracket(_exact.negate(value))) if is_negative(value) else bracket(value)


def in_a_bracket(form: Form) -> Scalar:
    """A form as one term: what divides all its terms, times a bracket."""
    term = forms.from_term(forms.numeric_content(form), forms.monomial_content(form))
    return _exact.multiply(scalar(term), as_factor(scalar(forms.exact_quotient(form, term))))


def kept_whole(terms: Sequence[Scalar], name: str = WHOLE) -> Scalar:
    terms = [term for term in terms if term]
    if sum(bool(kernels_of(term)) for term in terms) < 2:
        return _exact.total(terms)
    return from_kernel(kernel(name, tuple(terms)))


def has_whole_sums(kernels: frozenset[Kernel]) -> bool:
    return any(of.name in SUMS for of in within(kernels))
