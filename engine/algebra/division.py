"""Dividing one polynomial by another."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.algebra.polynomials import as_polynomial, by_powers, deg, leading
from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms import storage
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, as_fraction, parts, scalar

if TYPE_CHECKING:
    from engine.algebra.domains import Domain


def divide(a: Scalar, b: Scalar, domain: Domain) -> tuple[Scalar, Scalar]:
    """The quotient and the remainder, by powers of the divisor's main kernel.

    As in REDUCE the quotient has whole coefficients, unless the domain is a field or either
    polynomial has a fraction. The remainder of numbers has the sign of `a`.

    >>> from engine.algebra.domains import Domain, Rationals
    >>> pair = read("X**2"), read("2*X + 1")
    >>> [show(divide(*pair, kind(Arithmetic()))[1]) for kind in (Domain, Rationals)]
    ['X**2', '1/4']
    """
    has_fractions = max([as_polynomial(value, domain.exact)[1] for value in (a, b)]) > 1
    _check_divisor(b)
    are_numbers = as_fraction(a) is not None and as_fraction(b) is not None
    in_field = domain.divides_numbers if are_numbers else domain.is_field or has_fractions
    return _divided(domain.exact.lowest_terms(a), domain.exact.lowest_terms(b), in_field, domain)


def _check_divisor(b: Scalar) -> None:
    if not b:
        raise AlgebraError("ZERO DIVISOR", "the divisor comes to zero")


def _divided(a: Scalar, b: Scalar, in_field: bool, domain: Domain) -> tuple[Scalar, Scalar]:
    exact, kernel = domain.exact, domain.main_kernel(b)
    if kernel is None:
        quotient = domain.normal(exact.divide(a, b))
        quotient = quotient if in_field else _whole_part(quotient)
        return quotient, domain.difference(a, exact.multiply(quotient, b))
    rest, divisor = _by_powers(a, kernel, domain), _by_powers(b, kernel, domain)
    degree = max(divisor)
    first, terms, left = divisor.pop(degree), [], {}
    storage.check_degree(max(rest) // degree if divisor else 0, "REMAINDER")
    while rest and (top := max(rest)) >= degree:
        part, left[top] = _divided(rest.pop(top), first, in_field, domain)
        terms.append(exact.multiply(part, _power(kernel, top - degree)))
        for n, coefficient in divisor.items() if part else ():
            taken = exact.multiply(part, coefficient)
            rest[top - degree + n] = domain.difference(rest.get(top - degree + n, 0), taken)
    remains = [exact.multiply(c, _power(kernel, n)) for n, c in (rest | left).items()]
    return exact.total(terms), exact.total(remains)


def _whole_part(value: Scalar) -> Scalar:
    """Each coefficient, cut towards zero."""
    num, den = parts(value)
    assert isinstance(den, int)
    cut = [(-(-n // den) if n < 0 else n // den, powers) for n, powers in forms.terms(num)]
    return scalar(forms.total([forms.from_term(*term) for term in cut]))


def _by_powers(value: Scalar, kernel: Kernel, domain: Domain) -> dict[int, Scalar]:
    num, den = parts(value)
    nums = forms.coefficients(num, kernel) or {0: 0}
    return {n: domain.exact.quotient(part, den) for n, part in nums.items()}


def _power(kernel: Kernel, n: int) -> Scalar:
    return scalar(forms.from_kernel(kernel, n))


def pseudo_divide(a: Scalar, b: Scalar, kernel: Kernel, domain: Domain) -> tuple[Scalar, Scalar]:
    """Divide `a` times as many of the divisor's leading coefficients as keep the quotient whole.

    >>> from engine.algebra.domains import Domain
    >>> found = pseudo_divide(read("X**2"), read("A*X + 1"), kernel("X"), Domain(Arithmetic()))
    >>> [show(part) for part in found]
    ['A*X - 1', '1']
    """
    _check_divisor(b)
    exact = domain.exact
    steps = deg(a, kernel, exact) - deg(b, kernel, exact) + 1
    scale = exact.power(leading(b, kernel, exact)[0], max(steps, 0))
    return long_division(exact.multiply(a, scale), b, kernel, domain)


def long_division(a: Scalar, b: Scalar, kernel: Kernel, domain: Domain) -> tuple[Scalar, Scalar]:
    """Division in one kernel. The coefficients may become quotients of the others."""
    exact, terms = domain.exact, []
    first, lowest = leading(b, kernel, exact)
    tail, degree = exact.subtract(b, exact.multiply(first, lowest)), deg(b, kernel, exact)
    storage.check_degree(deg(a, kernel, exact) if tail else 0, "this division")
    while a and max(by_powers(a, kernel, exact)[0]) >= degree:
        top, power = leading(a, kernel, exact)
        terms.append(exact.multiply(exact.divide(top, first), exact.divide(power, lowest)))
        a = exact.subtract(a, exact.multiply(top, power))
        a = domain.difference(a, exact.multiply(terms[-1], tail))
    return exact.total(terms), a


def euclid(a: Scalar, b: Scalar, kernel: Kernel, domain: Domain) -> Scalar:
    """The monic greatest common divisor in one kernel."""
    while b:
        a, b = b, long_division(a, b, kernel, domain)[1]
    return domain.normal(domain.exact.divide(a, leading(a, kernel, domain.exact)[0]))
