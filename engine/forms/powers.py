"""Powers whose exponents are not integers.

Such a power is split by the terms of its exponent. A *family* is a base with one monomial of the
exponent, its unit, and the kernels of a family are base**(unit/q). So X**(N + 3/2) is held as
X * X**N * X**(1/2), and any product of kernels is made standard by adding fractions within
families. EXP's base is no scalar, and I is the square root of -1. Every power is the principal
one: SQRT(X**2) is not X.
"""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction
from functools import cache
from typing import NamedTuple, TypeAlias

from engine.forms import angles
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import prime_factors
from engine.forms.kernel import Kernel, Monomial, kernel, within
from engine.forms.polynomial import Form
from engine.forms.quotient import (
    Scalar,
    as_fraction,
    as_kernel,
    as_monomial,
    from_fraction,
    from_kernel,
    kernels_of,
    parts,
    scalar,
)

POWER, EXP, IMAGINARY = "**", "EXP", "I"
NAMES = frozenset((POWER, EXP, IMAGINARY))  # of the kernels that are in families
# These take complex values at some real arguments.
_PARTLY_REAL = frozenset("LOG ASIN ACOS ASEC ACSC ACOSH ATANH ACOTH ASECH".split())


class Family(NamedTuple):
    base: Scalar | None  # None for EXP
    unit: Scalar


Exponents: TypeAlias = dict[Family, Fraction]


@cache
def family_of(of: Kernel) -> tuple[Family, Fraction] | None:
    """A kernel's family and its share of the unit, or None if it is no power."""
    if of.name == IMAGINARY and not of.args:
        return Family(-1, 1), Fraction(1, 2)
    if not of.args or of.name not in (POWER, EXP) or of.args[0] == 0:
        return None
    [(unit, share)] = _units(of.args[-1])
    return Family(of.args[0] if of.name == POWER else None, unit), share


def _units(exponent: Scalar) -> list[tuple[Scalar, Fraction]]:
    """An exponent as a sum of fractions of monomials over its primitive denominator."""
    num, den = parts(exponent)
    content = forms.numeric_content(den)
    primitive, lowest = forms.exact_quotient(den, content), Arithmetic().quotient
    return [
        (lowest(forms.from_term(1, powers), primitive), Fraction(coefficient, content))
        for coefficient, powers in forms.terms(num)
    ]


def exponents_of(powers: Monomial) -> Exponents:
    """The exponent of each family in a product of power kernels."""
    exponents: Exponents = defaultdict(Fraction)
    for factor, n in powers:
        if found := family_of(factor):
            _include(exponents, found[0], found[1] * n)
    return exponents


def _include(exponents: Exponents, family: Family, share: Fraction) -> None:
    """Add to a family's exponent. A positive number goes in by its primes."""
    if isinstance(family.base, int) and family.base > 0:
        for prime, n in prime_factors(family.base).items():
            exponents[Family(prime, family.unit)] += share * n
    else:
        exponents[family] += share


def from_exponents(exponents: Exponents, arithmetic: Arithmetic) -> Scalar:
    """The standard product of powers. Like roots of primes share a kernel, as in SQRT(6)."""
    factors: list[Scalar] = []
    radicands: dict[Fraction, int] = defaultdict(lambda: 1)
    for (base, unit), share in exponents.items():
        if base is not None and unit == 1:
            factors.append(arithmetic.power(base, math.floor(share)))
            share %= 1
        if unit == 1 and isinstance(base, int) and base > 0:
            radicands[share] *= base
        else:
            factors.append(_member(Family(base, unit), share, arithmetic))
    factors += [_member(Family(n, 1), share, arithmetic) for share, n in radicands.items()]
    return arithmetic.product(factors)


def _member(family: Family, share: Fraction, arithmetic: Arithmetic) -> Scalar:
    if not share:
        return 1
    base, exponent = family.base, Arithmetic().divide(family.unit, share.denominator)
    if family == (-1, 1) and (found := _root_of_unity(share, arithmetic)):
        return found
    member = kernel(EXP, (exponent,)) if base is None else kernel(POWER, (base, exponent))
    return arithmetic.power(from_kernel(member), share.numerator)


def _root_of_unity(share: Fraction, arithmetic: Arithmetic) -> Scalar | None:
    """(-1)**share in square roots, so that its sums with other such powers come to zero."""
    real, imaginary = angles.cosine(share), angles.sine(share)
    if real is None or imaginary is None:
        return None
    return arithmetic.add(real, arithmetic.multiply(imaginary, from_kernel(kernel(IMAGINARY))))


def exponential(exponent: Scalar, arithmetic: Arithmetic) -> Scalar:
    """EXP of a value.

    >>> show(exponential(read("2*X - 3*LOG(Y)"), Arithmetic()))
    'EXP(2*X)/Y**3'
    """
    factors: list[Scalar] = []
    for unit, share in _units(arithmetic.lowest_terms(exponent)):
        inner = as_kernel(unit)
        if inner and inner.name == "LOG" and inner.args:
            factors.append(power(inner.args[0], from_fraction(share), arithmetic))
        elif arithmetic.constants and _is_half_turn(unit):
            factors.append(power(-1, from_fraction(share), arithmetic))
        else:
            factors.append(_member(Family(None, unit), share, arithmetic))
    return arithmetic.product(factors)


def _is_half_turn(unit: Scalar) -> bool:
    powers = [(k.name, k.args, n) for k, n in as_monomial(unit) or ()]
    return powers == [(IMAGINARY, (), 1), (angles.PI, (), 1)]


def power(base: Scalar, exponent: Scalar, arithmetic: Arithmetic) -> Scalar:
    """Any power of a base whose own roots are reduced.

    >>> show(power(read("-8*X"), read("3/2"), Arithmetic()))
    '-16*SQRT(2)*SQRT(-X)*X'
    """
    if isinstance(exponent, int):
        return arithmetic.power(base, exponent)
    exponent = arithmetic.lowest_terms(exponent)
    if not base:
        number = as_fraction(exponent)
        if number is None:
            return from_kernel(kernel(POWER, (0, exponent)))
        return arithmetic.power(0, number.numerator)
    simple, nested = _bases(arithmetic.lowest_terms(base), arithmetic.constants)
    exponents: Exponents = defaultdict(Fraction)
    for unit, share in _units(exponent):
        for part, n in simple:
            _include(exponents, Family(part, unit), share * n)
    raised = [_power_of_power(factor, n, exponent, arithmetic) for factor, n in nested]
    return arithmetic.product([from_exponents(exponents, arithmetic), *raised])


def _power_of_power(factor: Kernel, n: int, exponent: Scalar, arithmetic: Arithmetic) -> Scalar:
    inner = factor.args[-1] if factor.args else from_fraction(Fraction(1, 2))
    product = Arithmetic().product([inner, n, exponent])
    if factor.name == EXP:
        return exponential(product, arithmetic)
    return power(factor.args[0] if factor.args else -1, product, arithmetic)


def _bases(base: Scalar, constants: bool) -> tuple[list[tuple[Scalar, int]], Monomial]:
    """The factors of a base that may be raised apart: plain ones, and those that are powers."""
    positive, rest = positive_factor(base, constants)
    (above, high), (below, low) = map(forms.leading_term, parts(positive))
    safe = [*high, *[(factor, -n) for factor, n in low]]
    alone = as_monomial(rest)
    if alone and len(alone) == 1 and _is_proper_root(*alone[0]):
        rest, safe = 1, [*safe, *alone]
    plain = [(from_kernel(factor), n) for factor, n in safe if not family_of(factor)]
    nested = tuple([(factor, n) for factor, n in safe if family_of(factor)])
    return [(above, 1), (below, -1), (rest, 1), *plain], nested


def positive_factor(value: Scalar, constants: bool) -> tuple[Scalar, Scalar]:
    """A value as one term that is surely positive, and the rest."""
    num, den = parts(value)
    above, below = _positive_term(num, constants), _positive_term(den, constants)
    rest = scalar(forms.exact_quotient(num, above), forms.exact_quotient(den, below))
    return scalar(above, below), rest


def _positive_term(form: Form, constants: bool) -> Form:
    content = forms.monomial_content(form)
    powers = [(k, n) for k, n in content if is_positive(k) or (constants and angles.is_pi(k))]
    return forms.from_term(forms.numeric_content(form), tuple(powers))


def _is_proper_root(factor: Kernel, n: int) -> bool:
    """Whether the power's angle is too small to wrap around when it is raised again."""
    found = family_of(factor)
    return found is not None and found[0].unit == 1 and found[1] * n < 1


def is_positive(of: Kernel) -> bool:
    """Whether a kernel is EXP, or a positive number, to a real power."""
    found = family_of(of)
    if found is None:
        return False
    base, unit = found[0]
    return (base is None or (isinstance(base, int) and base > 0)) and is_real(unit)


def is_real(value: Scalar) -> bool:
    """Whether a value is real when its variables are, as far as its spelling shows."""
    inside = within(kernels_of(value))
    return all(is_positive(k) if family_of(k) else _keeps_real(k) for k in inside)


def _keeps_real(of: Kernel) -> bool:
    if of.name not in _PARTLY_REAL or not of.args:
        return True
    return of.name == "LOG" and (as_fraction(of.args[0]) or 0) > 0
