"""REDUCE's functions of polynomials. Kernels count as independent, and results are not settled."""

import math
from fractions import Fraction

from engine.errors import AlgebraError
from engine.forms import factors, integers, storage
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.collins import positive
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, from_fraction, from_kernel, parts, scalar


def _polynomial(value: Scalar, arithmetic: Arithmetic) -> tuple[Form, int]:
    """A polynomial's numerator, and the number below it."""
    num, den = parts(arithmetic.lowest_terms(value))
    if not isinstance(den, int):
        raise AlgebraError("NOT A POLYNOMIAL", "only a number may be in the denominator")
    return num, den


def _coefficients(
    value: Scalar, variable: Kernel, arithmetic: Arithmetic
) -> tuple[dict[int, Form], Form]:
    """The numerators of the coefficients of a kernel's powers, and their denominator."""
    num, den = parts(arithmetic.lowest_terms(value))
    _check_denominator(den, variable)
    return forms.coefficients(num, variable) or {0: 0}, den


def _check_denominator(den: Form, variable: Kernel) -> None:
    if variable in forms.kernels(den):
        name = variable.name + ("(...)" if variable.args else "")
        raise AlgebraError("NOT A POLYNOMIAL", f"{name} is in the denominator")


def gcd(a: Scalar, b: Scalar, arithmetic: Arithmetic) -> Scalar:
    """The greatest common divisor, with a positive leading term."""
    (p, q), (r, s) = _polynomial(a, arithmetic), _polynomial(b, arithmetic)
    return arithmetic.quotient(arithmetic.gcd(p, r), math.lcm(q, s))


def lcm(a: Scalar, b: Scalar, arithmetic: Arithmetic) -> Scalar:
    """The least common multiple, with a positive leading term.

    >>> show(lcm(read("2*X - 2"), read("1 - X**2"), Arithmetic()))
    '2*X**2 - 2'
    """
    (p, q), (r, s) = _polynomial(a, arithmetic), _polynomial(b, arithmetic)
    multiple = p and forms.multiply(forms.exact_quotient(p, arithmetic.gcd(p, r)), r)
    return arithmetic.quotient(positive(multiple), math.gcd(q, s))


def remainder(a: Scalar, b: Scalar, arithmetic: Arithmetic, rational: bool = False) -> Scalar:
    """The remainder by powers of the divisor's main kernel. That of numbers has the sign of `a`.

    As in REDUCE the quotient has integer coefficients, unless `rational` is set or either
    polynomial has a fraction.

    >>> [show(remainder(read("X**2"), read("2*X + 1"), Arithmetic(), r)) for r in (False, True)]
    ['X**2', '1/4']
    """
    (p, q), (r, s) = _polynomial(a, arithmetic), _polynomial(b, arithmetic)
    if not r:
        raise AlgebraError("ZERO DIVISOR", "the divisor comes to zero")
    if isinstance(p, int) and isinstance(r, int):
        return from_fraction(Fraction(p * s - _towards_zero(p * s, q * r) * q * r, q * s))
    return _divided(scalar(p, q), r, rational or q != 1 or s != 1, Arithmetic())[1]


def _towards_zero(a: int, b: int) -> int:
    return -(-a // b) if (a < 0) != (b < 0) else a // b


def _divided(a: Scalar, b: Form, rational: bool, exact: Arithmetic) -> tuple[Scalar, Scalar]:
    """The quotient and the remainder."""
    if isinstance(b, int):
        whole = [forms.from_term(_towards_zero(n, b), m) for n, m in forms.terms(parts(a)[0])]
        quotient = exact.divide(a, b) if rational else scalar(forms.total(whole))
        return quotient, exact.subtract(a, exact.multiply(quotient, b))
    kernel = forms.main_kernel(b)
    divisor, (nums, den) = forms.coefficients(b, kernel), _coefficients(a, kernel, exact)
    rest = {n: exact.quotient(num, den) for n, num in nums.items()}
    degree = max(divisor)
    leading, terms = divisor.pop(degree), []
    storage.check_degree(max(rest) // degree if divisor else 0, "REMAINDER")
    while rest and (top := max(rest)) >= degree:
        part = _divided(rest.pop(top), leading, rational, exact)[0]
        terms.append(exact.multiply(part, scalar(forms.from_kernel(kernel, top - degree))))
        for n, coefficient in divisor.items() if part else ():
            taken = exact.multiply(part, scalar(coefficient))
            rest[top - degree + n] = exact.subtract(rest.get(top - degree + n, 0), taken)
    quotient = exact.total(terms)
    return quotient, exact.subtract(a, exact.multiply(quotient, scalar(b)))


def resultant(a: Scalar, b: Scalar, variable: Kernel, arithmetic: Arithmetic) -> Scalar:
    """The determinant of Sylvester's matrix.

    >>> show(resultant(read("X**2 + A*X + B"), read("2*X + A"), kernel("X"), Arithmetic()))
    '-A**2 + 4*B'
    """
    m, n = deg(a, variable, arithmetic), deg(b, variable, arithmetic)
    if not a or not b:
        return 0
    if not m or not n:
        return arithmetic.multiply(arithmetic.power(a, n), arithmetic.power(b, m))
    (p, q), (r, s) = parts(arithmetic.lowest_terms(a)), parts(arithmetic.lowest_terms(b))
    below = forms.multiply(forms.power(q, n), forms.power(s, m))
    return arithmetic.quotient(factors.resultant(p, r, variable), below)


def factorize(value: Scalar, arithmetic: Arithmetic) -> list[tuple[Scalar, int]]:
    """The irreducible factors with their powers, after any number. An integer gives its primes.

    >>> [(show(factor), n) for factor, n in factorize(read("12*X**2 - 12"), Arithmetic())]
    [('12', 1), ('X + 1', 1), ('X - 1', 1)]
    """
    if isinstance(value, int) and value:
        primes = integers.all_prime_factors(abs(value))
        return [*[(-1, 1)] * (value < 0), *sorted(primes.items())]
    num, den = _polynomial(value, arithmetic)
    number, found = factors.factorise(num)
    content = arithmetic.quotient(number, den)
    return [*[(content, 1)] * (content != 1), *[(scalar(factor), n) for factor, n in found]]


def coeff(value: Scalar, variable: Kernel, arithmetic: Arithmetic) -> list[Scalar]:
    """The coefficient of every power of a kernel, from the power zero up.

    >>> [show(c) for c in coeff(read("(A*X**2 + 1)/B"), kernel("X"), Arithmetic())]
    ['1/B', '0', 'A/B']
    """
    nums, den = _coefficients(value, variable, arithmetic)
    storage.check_degree(max(nums), "COEFF")
    return [arithmetic.quotient(nums.get(n, 0), den) for n in range(max(nums) + 1)]


def coeffn(value: Scalar, variable: Kernel, power: int, arithmetic: Arithmetic) -> Scalar:
    nums, den = _coefficients(value, variable, arithmetic)
    return arithmetic.quotient(nums.get(power, 0), den)


def deg(value: Scalar, variable: Kernel, arithmetic: Arithmetic) -> int:
    num, den = parts(arithmetic.lowest_terms(value))
    _check_denominator(den, variable)
    return forms.degrees(num).get(variable, 0)


def lcof(value: Scalar, variable: Kernel, arithmetic: Arithmetic) -> Scalar:
    """The leading coefficient: the value itself, if the kernel is not in it."""
    return coeffn(value, variable, deg(value, variable, arithmetic), arithmetic)


def lterm(value: Scalar, variable: Kernel, arithmetic: Arithmetic) -> Scalar:
    """The leading coefficient times its power of the kernel."""
    power = forms.from_kernel(variable, deg(value, variable, arithmetic))
    return arithmetic.multiply(lcof(value, variable, arithmetic), scalar(power))


def reduct(value: Scalar, variable: Kernel, arithmetic: Arithmetic) -> Scalar:
    """The reductum: all but the leading term."""
    return arithmetic.lowest_terms(arithmetic.subtract(value, lterm(value, variable, arithmetic)))


def mainvar(value: Scalar) -> Scalar:
    """The numerator's first kernel, or zero if it is a number."""
    num = parts(value)[0]
    return 0 if isinstance(num, int) else from_kernel(forms.main_kernel(num))
