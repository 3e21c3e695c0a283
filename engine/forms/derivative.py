"""Derivatives of standard quotients, given those of their kernels."""

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, parts, scalar

# Until FACIT, a denominator up to this degree is squared as in the manual's examples. Beyond it
# only the factors that must rise do, or a tenth derivative would have a power of 1,024.
_SQUARED_DEGREE = 4


def derivative(value: Scalar, rates: dict[Kernel, Scalar], arithmetic: Arithmetic) -> Scalar:
    """Differentiate by the chain and quotient rules, given the derivatives that are not zero.

    >>> show(derivative(read("X**2/(X + Y)"), {kernel("X"): 1}, Arithmetic()))
    '(X**2 + 2*X*Y)/(X**2 + 2*X*Y + Y**2)'
    """
    if not rates:
        return 0
    num, den = parts(value)
    above, below = _chain_rule(num, rates, arithmetic), _chain_rule(den, rates, arithmetic)
    if not below:
        return above if den == 1 else arithmetic.divide(above, scalar(den))
    below_num, below_den = parts(below)
    squared = not arithmetic.cancel and forms.total_degree(den) <= _SQUARED_DEGREE
    common = 1 if squared else arithmetic.gcd(den, below_num)
    rising = forms.exact_quotient(den, common)
    lessened = arithmetic.quotient(forms.exact_quotient(below_num, common), below_den)
    difference = arithmetic.subtract(
        arithmetic.multiply(above, scalar(rising)), arithmetic.multiply(scalar(num), lessened)
    )
    return arithmetic.divide(difference, scalar(forms.multiply(den, rising)))


def _chain_rule(form: Form, rates: dict[Kernel, Scalar], arithmetic: Arithmetic) -> Scalar:
    partials = forms.partials(form, frozenset(rates))
    return arithmetic.total(
        [arithmetic.multiply(scalar(partial), rates[k]) for k, partial in partials.items()]
    )
