"""Division, divisors and factors of polynomials, over the numbers that are in force."""

from __future__ import annotations

import math
from copy import copy
from functools import reduce
from itertools import count
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar, from_kernel, parts, scalar
from engine.forms.values import Value, scalar_of
from engine.reduce.runtime.arguments import commuting, flattened, items_of, kernel_of
from engine.reduce.runtime.compounds import equation_of, kernels_within, list_of
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


@operator("GCD(a, b, ...)", "SM GCD(X**4 - 1, X**6 - 1) $")
def gcd(evaluator: Evaluator, first: Value, *rest: Value) -> Value:
    """The greatest common divisor of polynomials or integers."""
    values = [commuting(value, evaluator) for value in flattened(first, *rest)]
    integers = [value for value in values if isinstance(value, int)]
    if len(integers) == len(values) and not evaluator.conventions.modulus:
        return math.gcd(*integers)
    return reduce(evaluator.conventions.domain.gcd, values, scalar(0))


@operator("LCM(a, b, ...)", "SM LCM(X**2 - 1, X**2 + X) $")
def lcm(evaluator: Evaluator, first: Value, *rest: Value) -> Value:
    """The least common multiple."""
    values = [commuting(value, evaluator) for value in flattened(first, *rest)]
    return reduce(evaluator.conventions.domain.lcm, values, scalar(1))


def _divided(evaluator: Evaluator, a: Value, b: Value, x: Value | None) -> tuple[Scalar, Scalar]:
    from engine.algebra.division import divide

    domain = evaluator.conventions.domain
    if x is not None:
        domain = copy(domain)
        domain.order = (kernel_of(x).key, *domain.order)
    return divide(commuting(a, evaluator), commuting(b, evaluator), domain)


@operator("REMAINDER(a, b, X)", "SM REMAINDER(X**3 + 2, X - 1) $")
def remainder(evaluator: Evaluator, a: Value, b: Value, variable: Value | None = None) -> Value:
    """The remainder of polynomials, by powers of X or else of the divisor's main kernel. That of
    integers has the sign of the first."""
    if type(a) is int and type(b) is int and a >= 0 and b > 0 and not evaluator.conventions.modulus:
        return a % b
    return _divided(evaluator, a, b, variable)[1]


@operator("DIVIDE(a, b, X)", "SM DIVIDE(X**2 + Y**2, X - Y, Y) $", yields=True)
def divide(evaluator: Evaluator, a: Value, b: Value, variable: Value | None = None) -> Value:
    """The list of the quotient and the REMAINDER. X may be left out."""
    return evaluator.settle(list_of(_divided(evaluator, a, b, variable)))


@operator("PSEUDO_DIVIDE(a, b, X)", "SM PSEUDO_DIVIDE(X**2, A*X + 1, X) $", yields=True)
def pseudo_divide(evaluator: Evaluator, a: Value, b: Value, variable: Value | None = None) -> Value:
    """The quotient and the remainder, after a is multiplied by the leading coefficient of b once
    for each step of the division. X is by default the main kernel of a."""
    from engine.algebra import division

    domain, (p, q) = evaluator.conventions.domain, [commuting(value, evaluator) for value in (a, b)]
    main = domain.main_kernel(p) or domain.main_kernel(q)
    x = main if variable is None else kernel_of(variable)
    if x is None:
        return divide(evaluator, evaluator.arithmetic.multiply(p, q), q)
    return evaluator.settle(list_of(division.pseudo_divide(p, q, x, domain)))


def _pseudo_part(name: str, place: int, noun: str) -> None:
    def part(evaluator: Evaluator, a: Value, b: Value, variable: Value | None = None) -> Value:
        return items_of(pseudo_divide(evaluator, a, b, variable))[place]

    part.__doc__ = f"The {noun} that PSEUDO_DIVIDE gives."
    operator(f"{name}(a, b, X)", f"SM {name}(X**2, A*X + 1, X) $", yields=True)(part)


_pseudo_part("PSEUDO_QUOTIENT", 0, "quotient")
_pseudo_part("PSEUDO_DIV", 0, "quotient")
_pseudo_part("PSEUDO_REMAINDER", 1, "remainder")


@operator("RESULTANT(a, b, X)", "SM RESULTANT(X**2 + P*X + Q, 2*X + P, X) $")
def resultant(evaluator: Evaluator, a: Value, b: Value, variable: Value) -> Value:
    """The resultant, which is zero just when the polynomials have a root in common."""
    p, q = [commuting(value, evaluator) for value in (a, b)]
    return evaluator.conventions.domain.resultant(p, q, kernel_of(variable))


@operator("FACTORIZE(polynomial)", "SM FACTORIZE(X**6 - 1) $")
def factorize(evaluator: Evaluator, value: Value) -> Value:
    """The list of {factor,power}, over the integers or as COMPLEX, ROUNDED or MODULAR has it. An
    integer gives its primes."""
    primes = evaluator.settings.is_on("IFACTOR")
    factors = evaluator.conventions.domain.factorize(commuting(value, evaluator), primes)
    return list_of(map(list_of, factors))


@operator("DECOMPOSE(polynomial)", "SM DECOMPOSE((X**2 + X)**3 + 1) $", yields=True)
def decompose(evaluator: Evaluator, value: Value) -> Value:
    """A polynomial in a new variable, and then equations that give each variable by the next."""
    from engine.algebra.composition import decomposed

    inner, domain, arithmetic = (
        commuting(value, evaluator),
        evaluator.conventions.domain,
        evaluator.arithmetic,
    )
    names = (kernel(name + "!*" * n) for n in count() for name in "UVWABCDFGHJKLMNOPQRS")
    taken = set(kernels_within(value))
    unused = (
        from_kernel(k)
        for k in names
        if k not in taken and not evaluator.interpreter.has_value(k.name)
    )
    variables, polynomials = list[Scalar](), list[Scalar]()
    while found := decomposed(inner, domain):
        (outer, inner), u = found, next(unused)
        variables.append(u)
        terms = [arithmetic.multiply(c, arithmetic.power(u, n)) for n, c in enumerate(outer)]
        polynomials.append(arithmetic.total(terms))
    first, *rest = *polynomials, inner
    return list_of([first, *map(equation_of, zip(variables, rest, strict=True))])


@operator("NPRIMITIVE(polynomial)", "SM NPRIMITIVE(4*X + 6) $", yields=True)
def primitive(evaluator: Evaluator, value: Value) -> Value:
    """A polynomial without the positive number that divides all its terms."""
    num, den = [forms.exact_quotient(p, forms.numeric_content(p)) for p in parts(scalar_of(value))]
    return scalar(num, den)


@operator("INTERPOL(values, X, points)", "SM INTERPOL({1,4,11}, X, {0,1,2}) $", yields=True)
def interpolate(evaluator: Evaluator, values: Value, variable: Value, points: Value) -> Value:
    """The polynomial of the least degree that has these values at these points."""
    arithmetic, x = evaluator.arithmetic, scalar_of(variable)
    ys, xs = [[scalar_of(item) for item in items_of(value)] for value in (values, points)]
    if len(ys) != len(xs) or len(set(xs)) < len(xs):
        raise AlgebraError("MISMATCH OF ARGUMENTS", "each value needs a point of its own")
    for k in range(1, len(xs)):  # Newton's divided differences
        for n in reversed(range(k, len(xs))):
            rise, run = arithmetic.subtract(ys[n], ys[n - 1]), arithmetic.subtract(xs[n], xs[n - k])
            ys[n] = evaluator.simplifier.settle(arithmetic.divide(rise, run))
    found: Scalar = 0
    for difference, point in zip(reversed(ys), reversed(xs), strict=True):
        found = arithmetic.multiply(found, arithmetic.subtract(x, point))
        found = arithmetic.add(found, difference)
    return found
