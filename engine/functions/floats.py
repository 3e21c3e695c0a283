"""Real arithmetic. The work is exact, and each result is rounded to the arithmetic's digits."""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar, as_fraction, from_fraction, kernels_of, parts
from engine.functions.balls import approximations, is_constant, is_negligible

if TYPE_CHECKING:
    from flint import arb

Coefficients: TypeAlias = dict[Monomial, Form]  # constants, by the powers of the other kernels

_LARGEST_BINARY_EXPONENT = 10**6
_GUARD_BITS = 24


def to_floats(value: Scalar, arithmetic: Arithmetic) -> Scalar:
    """Evaluate the constants, and round every coefficient that is not exactly an integer.

    >>> show(to_floats(read("SQRT(2)*X + 1/3"), Arithmetic(digits=3)))
    '141/100*X + 333/1000'
    """
    num, den = parts(value)
    if isinstance(num, int) and isinstance(den, int):
        return value if den == 1 else from_fraction(_significant(num, den, arithmetic.digits))
    constants = frozenset([k for k in kernels_of(value) if is_constant(k, arithmetic)])
    if den == 1 and all(k.name == IMAGINARY for k in constants):
        return value
    groups = [_coefficients(part, constants) for part in (num, den)]
    _, leading = forms.leading_term(forms.total([forms.from_term(1, m) for m in groups[1]]))
    unit = groups[1][leading]
    (above, p), (below, q) = [_rounded(group, unit, arithmetic.digits) for group in groups]
    return arithmetic.quotient(forms.multiply(above, q), forms.multiply(below, p))


def early_power(base: Scalar, exponent: Scalar, arithmetic: Arithmetic) -> Scalar | None:
    """A root of a positive decimal, with digits to spare, if results are to be rounded anyway.

    Its exact form would need the decimal's prime factors. Roots of integers do stay exact, so
    that SQRT(2)**2 - 2 is zero.
    """
    number, share = as_fraction(base), as_fraction(exponent)
    if not (arithmetic.rounds and number and share) or number < 0 or number.denominator == 1:
        return None
    root = forms.from_kernel(kernel(POWER, (base, exponent)))
    return from_fraction(_number(root, 1, 2 * arithmetic.digits)[0])


def _coefficients(form: Form, constants: frozenset[Kernel]) -> Coefficients:
    terms: dict[Monomial, list[Form]] = defaultdict(list)
    for number, powers in forms.terms(form):
        constant = forms.from_term(number, tuple([p for p in powers if p[0] in constants]))
        terms[tuple([p for p in powers if p[0] not in constants])].append(constant)
    return {powers: forms.total(found) for powers, found in terms.items()}


def _rounded(coefficients: Coefficients, unit: Form, digits: int) -> tuple[Form, int]:
    """A form over `unit`, rounded, as a form over an integer."""
    terms: list[tuple[Fraction, Monomial]] = []
    for powers, coefficient in coefficients.items():
        real, imaginary = _number(coefficient, unit, digits)
        terms.append((real, powers))
        if imaginary:
            terms.append((imaginary, forms.monomial([*powers, (kernel(IMAGINARY), 1)])))
    common = math.lcm(*{number.denominator for number, _ in terms})
    return forms.total([forms.from_term(int(n * common), powers) for n, powers in terms]), common


def _number(num: Form, den: Form, digits: int) -> tuple[Fraction, Fraction]:
    """The real and imaginary parts of a quotient of constants."""
    if isinstance(num, int) and isinstance(den, int):
        num, den = (num, den) if den > 0 else (-num, -den)
        return _significant(num, den, digits) if num % den else Fraction(num // den), Fraction()
    bits = math.ceil(digits * math.log2(10)) + _GUARD_BITS
    for ball in approximations(num, den, bits):
        if min(ball.real.rel_accuracy_bits(), ball.imag.rel_accuracy_bits()) >= bits:
            break
    real, imaginary = [_significant(*_middle(p, bits), digits) for p in (ball.real, ball.imag)]
    return real, imaginary


def from_middle(ball: arb, digits: int) -> Fraction:
    return _significant(*_middle(ball.mid(), 0), digits)


def _middle(ball: arb, bits: int) -> tuple[int, int]:
    if is_negligible(ball):
        return 0, 1
    if ball.is_finite() and ball.rel_accuracy_bits() >= bits:
        mantissa, exponent = map(int, ball.mid().man_exp())
        magnitude = exponent + mantissa.bit_length()
        if magnitude < -_LARGEST_BINARY_EXPONENT:
            return 0, 1
        if magnitude <= _LARGEST_BINARY_EXPONENT:
            return mantissa << max(exponent, 0), 1 << max(-exponent, 0)
    raise AlgebraError("FLOATING OVERFLOW", "a constant is infinite, or too large to round")


def _significant(num: int, den: int, digits: int) -> Fraction:
    """A quotient to so many digits. A Fraction of long numbers would cost a GCD, so none is made.

    >>> _significant(2000, 3, 2), _significant(-1, 8, 2)
    (Fraction(670, 1), Fraction(-3, 25))
    """
    if not num:
        return Fraction()
    places = digits - math.floor(math.log10(abs(num)) - math.log10(den))  # too many, if anything
    num, den = num * 10 ** max(places, 0), den * 10 ** max(-places, 0)
    while abs(num) >= den * 10**digits:
        places, den = places - 1, den * 10
    kept, left = divmod(num, den)
    kept += 2 * left + kept % 2 > den  # a half goes to the even side
    return Fraction(kept, 10**places) if places > 0 else Fraction(kept * 10**-places)
