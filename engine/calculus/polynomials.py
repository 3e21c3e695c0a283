"""Polynomials in one kernel over the field of the others, and partial fractions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.calculus.structure import varying
from engine.forms import polynomial as forms
from engine.forms.factors import factorise
from engine.forms.integers import flint
from engine.forms.kernel import Kernel
from engine.forms.quotient import parts, scalar
from engine.functions.expressions import Expr, product, total

if TYPE_CHECKING:
    from flint import fmpq_poly


class PartialFraction(NamedTuple):
    """One term of partial fractions. The numerator is of lower degree than the factor."""

    above: Expr
    factor: Expr
    power: int


def is_rational(f: Expr, x: Kernel) -> bool:
    return varying(f, x) in ([], [x])


def is_polynomial(f: Expr, x: Kernel) -> bool:
    return is_rational(f, x) and x not in f.den.kernels


def is_linear(f: Expr, x: Kernel) -> bool:
    return is_polynomial(f, x) and degree(f, x) == 1


def is_linear_in(f: Expr, of: Kernel, x: Kernel) -> bool:
    """Whether a kernel is only in one term, in which nothing else varies."""
    return of not in f.den.kernels and degree(f, of) == 1 and not varying(coefficients(f, of)[1], x)


def degree(p: Expr, x: Kernel) -> int:
    """That of the numerator."""
    return forms.degrees(parts(p.value)[0]).get(x, 0)


def coefficients(p: Expr, x: Kernel) -> list[Expr]:
    """The lowest first. The denominator must be free of the kernel."""
    found = forms.coefficients(parts(p.value)[0], x)
    return [Expr(scalar(found.get(n, 0))) / p.den for n in range(max(found, default=0) + 1)]


def polynomial(terms: Sequence[Expr], x: Kernel) -> Expr:
    return total([c * scalar(forms.from_kernel(x, n)) for n, c in enumerate(terms) if c])


def slope(p: Expr, x: Kernel) -> Expr:
    """The derivative, with every other kernel held fixed."""
    found = forms.partials(parts(p.value)[0], frozenset((x,)))
    return Expr(scalar(found.get(x, 0))) / p.den


def factors(f: Expr) -> tuple[Expr, list[tuple[Expr, int]]]:
    """A number, and the irreducible factors, whose powers are negative below the line."""
    (above, high), (below, low) = map(_factorised, parts(f.value))
    found = [*high, *[(p, -n) for p, n in low]]
    return Expr(above) / below, [(Expr(scalar(p)), n) for p, n in found]


def _factorised(form: forms.Form) -> tuple[int, list[tuple[forms.Form, int]]]:
    if forms.size(form) != 1:
        return factorise(form)
    number, powers = forms.leading_term(form)
    return number, [(forms.from_kernel(k), n) for k, n in powers]


def factors_in(f: Expr, x: Kernel) -> list[tuple[Expr, int]]:
    """The factors that vary."""
    return [(p, n) for p, n in factors(f)[1] if varying(p, x)]


def divided(a: Expr, b: Expr, x: Kernel) -> tuple[Expr, Expr]:
    """The quotient and the remainder.

    >>> with exactly():
    ...     [show(p.value) for p in divided(expr("X**3"), expr("A*X - 1"), kernel("X"))]
    ['(A**2*X**2 + A*X + 1)/A**3', '1/A**3']
    """
    if degree(a, x) < degree(b, x):
        return Expr(0), a
    if a.kernels == b.kernels == [x]:
        quotient, remainder = divmod(dense(a, x), dense(b, x))
        return from_dense(quotient, x), from_dense(remainder, x)
    rest, (*lower, leading) = coefficients(a, x), coefficients(b, x)
    found = []
    while len(rest) > len(lower):
        found.append(step := rest.pop() / leading)
        for n, c in enumerate(lower if step else (), len(rest) - len(lower)):
            rest[n] -= step * c
    return polynomial(found[::-1], x), polynomial(rest, x)


def remainder(a: Expr, b: Expr, x: Kernel) -> Expr:
    return divided(a, b, x)[1]


def bezout(a: Expr, b: Expr, x: Kernel) -> tuple[Expr, Expr]:
    """A greatest common divisor g, and an s for which s*a - g is a multiple of b."""
    if a.kernels == b.kernels == [x]:
        common, multiplier, _ = dense(a, x).xgcd(dense(b, x))
        return from_dense(common, x), from_dense(multiplier, x)
    s, t = Expr(1), Expr(0)
    while b:
        quotient, left = divided(a, b, x)
        a, b, s, t = b, left, t, s - quotient * t
    return a, s


def quotient_modulo(a: Expr, b: Expr, p: Expr, x: Kernel) -> Expr:
    """The polynomial of lower degree than p that is a/b at the roots of p."""
    common, multiplier = bezout(remainder(b, p, x), p, x)
    if degree(common, x):
        return a / 0
    return remainder(remainder(a, p, x) * multiplier, p, x) / common


def dense(p: Expr, x: Kernel) -> fmpq_poly:
    num, den = parts(p.value)
    found = forms.coefficients(num, x)
    numbers = [found.get(n, 0) for n in range(max(found, default=0) + 1)]
    return flint().fmpq_poly(numbers, den)  # type: ignore[no-any-return]


def from_dense(p: fmpq_poly, x: Kernel) -> Expr:
    found = {n: int(c) for n, c in enumerate(p.numer().coeffs()) if c}
    return Expr(scalar(forms.from_coefficients(dict(found), x), int(p.denom())))


def partial_fractions(f: Expr, x: Kernel) -> tuple[Expr, list[PartialFraction]]:
    """The polynomial part of a rational function, and the rest over powers of its factors."""
    whole, above = divided(f.num, f.den, x)
    below = [(p, n) for p, n in factors(f.den)[1] if x in p.kernels]
    found = []
    for p, n in below:
        part = quotient_modulo(above, f.den / p**n, p**n, x)
        for power in range(n, 0, -1):
            part, digit = divided(part, p, x)
            found += [PartialFraction(digit, p, power)] * bool(digit)
    return whole, found


def without_squares(f: Expr) -> tuple[Expr, Expr]:
    """An a and a b, as small as may be, for which a**2*b is the expression."""
    number, found = factors(f)
    return product([p ** (n // 2) for p, n in found]), product(
        [number, *[p for p, n in found if n % 2]]
    )
