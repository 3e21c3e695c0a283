"""Brackets: sums that are shown whole, as if each were a kernel. Open them before calculating."""

from __future__ import annotations

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.forms.roots import reduce_roots
from engine.forms.substitution import substitute

BRACKET = "()"

_exact = Arithmetic()


def bracket(value: Scalar) -> Scalar:
    return from_kernel(kernel(BRACKET, (value,)))


def opened(value: Scalar) -> Scalar:
    sums = {k: opened(k.args[0]) for k in kernels_of(value) if k.name == BRACKET}
    return reduce_roots(substitute(value, sums, _exact), _exact) if sums else value
