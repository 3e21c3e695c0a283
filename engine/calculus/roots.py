"""The roots of polynomials: by radicals where there is a way, and otherwise as ROOT_OF."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction

from engine.calculus.numeric import is_zero, parameters
from engine.calculus.polynomials import (
    coefficients,
    degree,
    dense,
    divided,
    factors,
    polynomial,
    without_squares,
)
from engine.calculus.setting import setting
from engine.calculus.signs import is_usually_negative, usual_sign
from engine.calculus.structure import collected, powers_of, replaced
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, IMAGINARY, POWER
from engine.functions.balls import ROOT_OF
from engine.functions.expressions import Expr, call, cos, exp, imaginary, pi, sin, sqrt, total

Roots = list[Expr] | None


def all_roots(p: Expr, x: Kernel) -> list[tuple[Expr, int]]:
    """Each root with its multiplicity. Those of unity are left as powers of -1."""
    found: dict[Expr, int] = {}
    for factor, n in reversed(factors(p.num)[1]):
        for root in roots(factor, x) if x in factor.kernels else ():
            found[root] = found.get(root, 0) + n
    return list(found.items())


def roots(p: Expr, x: Kernel) -> list[Expr]:
    """Those of an irreducible polynomial."""
    return by_radicals(p, x) or [call(ROOT_OF, p.num, x, n + 1) for n in range(degree(p, x))]


def by_radicals(p: Expr, x: Kernel) -> Roots:
    c = coefficients(p, x)
    while len(c) > 1 and is_zero(c[-1]):
        c.pop()
    if len(c) <= 3:
        return [] if len(c) == 1 else [-c[0] / c[1]] if len(c) == 2 else _quadratic(*c)
    if setting().users.arithmetic.rounds and not parameters(*c):
        return None
    c = [each / c[-1] for each in c]
    methods = (_binomial, _cyclotomic, _composite, _reciprocal, _cubic, _quartic)
    return next(filter(None, (method(c, x) for method in methods)), None)


def _quadratic(c: Expr, b: Expr, a: Expr) -> list[Expr]:
    root = either_square_root(b * b - 4 * a * c) * (-1 if a.looks_negative else 1)
    return [(root - b) / (2 * a), (-root - b) / (2 * a)]


def either_square_root(f: Expr) -> Expr:
    """Square factors may come out: 4*A**2*B gives 2*A*SQRT(B). That of a number has its parts."""
    if is_zero(f):
        return Expr(0)
    if parameters(f):
        outside, rest = without_squares(f)
        return outside * sqrt(rest)
    u, v = real_and_imaginary(f)
    if not v or not (up := usual_sign(v)):
        return imaginary() * _denested(-f) if usual_sign(f) == -1 else _denested(f)
    size = _denested(u * u + v * v)
    return _denested((size + u) / 2) + imaginary() * up * _denested((size - u) / 2)


def _denested(f: Expr) -> Expr:
    """SQRT(3 + 2*SQRT(2)) is 1 + SQRT(2)."""
    if len(f.kernels) == 1 and degree(f, f.kernels[0]) == 1 and f.den.fraction:
        a = coefficients(f, f.kernels[0])[0]
        gap = a * a - (f - a) ** 2
        if (gap.fraction or 0) > 0 and (a.fraction or 0) > 0 and (root := sqrt(gap)).fraction:
            return sqrt((a + root) / 2) + (usual_sign(f - a) or 1) * sqrt((a - root) / 2)
    return sqrt(f)


def _binomial(c: list[Expr], _: Kernel) -> Roots:
    if any(c[1:-1]):
        return None
    n, (size, angle) = len(c) - 1, _polar(-c[0])
    found = factors(size)[1]
    outside = math.prod([p ** (power // n) for p, power in found if parameters(p)], start=Expr(1))
    first = outside * (size / outside**n) ** Fraction(1, n)
    return [first * exp(imaginary() * (angle + 2 * k * pi()) / n) for k in range(n)]


def _polar(z: Expr) -> tuple[Expr, Expr]:
    """A size and an angle. With parameters, the size is only likely to be positive."""
    u, v = real_and_imaginary(z)
    if v and not parameters(z) and None not in (usual_sign(u), usual_sign(v)):
        return _denested(u * u + v * v), call("ATAN2", v, u)
    return (-z, pi()) if is_usually_negative(z) else (z, Expr(0))


def _cyclotomic(c: list[Expr], x: Kernel) -> Roots:
    if len(c) <= 5 or any(each.integer is None for each in c):
        return None
    n = int(dense(polynomial(c, x), x).numer().is_cyclotomic())
    return [Expr(-1) ** Fraction(2 * k, n) for k in range(n) if math.gcd(k, n) == 1]


def _through(outer: Expr, x: Kernel, inner: Callable[[Expr], Expr]) -> Roots:
    """Solve one polynomial, and then another that is made from each of its roots."""
    found = [by_radicals(inner(rectangular(y)), x) for y in by_radicals(outer, x) or ()]
    return [root for each in found for root in each or ()] if all(found) else None


def _composite(c: list[Expr], x: Kernel) -> Roots:
    """A polynomial in a polynomial. The inner one is an approximate root of the whole."""
    n, whole = len(c) - 1, polynomial(c, x)
    for d in [d for d in range(n // 2, 1, -1) if n % d == 0]:
        inner = Expr(x) ** d
        for k in range(1, d):
            gap = c[n - k] - coefficients(inner ** (n // d), x)[n - k]
            inner += gap * d / n * Expr(x) ** (d - k)
        digits, rest = [], whole
        while rest:
            rest, digit = divided(rest, inner, x)
            digits.append(digit)
        is_whole = not any(x in digit.kernels for digit in digits)
        if is_whole and (found := _through(polynomial(digits, x), x, inner.__sub__)):
            return found
    return None


def _reciprocal(c: list[Expr], x: Kernel) -> Roots:
    """A power of x times a polynomial in x + k/x."""
    half, odd = divmod(len(c) - 1, 2)
    for k in () if odd else [c[1] / c[-2]] if half == 2 and c[-2] else [Expr(1), Expr(-1)]:
        rest, digits = polynomial(c, x), []
        for n in range(half, -1, -1):
            digits.append(digit := [*coefficients(rest, x), *[Expr(0)] * len(c)][half + n])
            rest -= digit * (Expr(x) ** 2 + k) ** n * Expr(x) ** (half - n)
        if not rest:
            return _through(polynomial(digits[::-1], x), x, lambda y, k=k: Expr(x) ** 2 - y * x + k)  # type: ignore[misc]
    return None


def _depressed(c: list[Expr], x: Kernel) -> tuple[Expr, list[Expr]]:
    shift = -c[-2] / (len(c) - 1)
    return shift, coefficients(replaced(polynomial(c, x), {x: shift + x}), x)


def _cubic(c: list[Expr], x: Kernel) -> Roots:
    """Cardano's formula, or Viete's if all three roots are real."""
    if len(c) != 4 or not setting().host.is_on("FULLROOTS"):
        return None
    shift, (q, p, *_) = _depressed(c, x)
    if not p:
        return [shift + root for root in _binomial([q, p, p, Expr(1)], x) or ()]
    gap, turn = q * q / 4 + p**3 / 27, Expr(-1) ** Fraction(2, 3)
    sign = None if parameters(p, q) or usual_sign(p) is None else usual_sign(gap)
    if sign == -1:
        radius = sqrt(-p / 3)
        angle = call("ACOS", -q / (2 * radius**3))
        return [shift + 2 * radius * cos((angle + 2 * k * pi()) / 3) for k in range(3)]
    u = call("CBRT", -q / 2 + sqrt(gap))
    v = call("CBRT", -q / 2 - sqrt(gap)) if sign else -p / (3 * u)
    return [shift + u * turn**k + v * turn ** (2 * k) for k in range(3)]


def _quartic(c: list[Expr], x: Kernel) -> Roots:
    """Ferrari's method. With parameters it is used only if the resolvent cubic has a factor."""
    if len(c) != 5 or not setting().host.is_on("FULLROOTS"):
        return None
    shift, (r, q, p, *_) = _depressed(c, x)
    resolvent = polynomial([-q * q, p * p - 4 * r, 2 * p, Expr(1)], x)
    parts = sorted(
        [f for f, _ in factors(resolvent.num)[1] if x in f.kernels], key=lambda f: degree(f, x)
    )
    if not q or (len(parts) == 1 and any(each.fraction is None for each in c)):
        return None
    squares = [root for part in parts for root in by_radicals(part, x) or ()]
    square = min(squares, key=lambda root: usual_sign(root) != 1)
    return [
        shift + (s + sign * either_square_root(-square - 2 * p - 2 * q / s)) / 2
        for s in (sqrt(square), -sqrt(square))
        for sign in (1, -1)
    ]


def real_and_imaginary(z: Expr) -> tuple[Expr, Expr]:
    """A u and a v for which z is u + I*v. They are real if no function hides an imaginary part."""
    turning = [k for k in z.kernels if _angle(k)]
    if not turning:
        return z, Expr(0)
    below = collected(z.den, turning)
    if len(below) > 1:
        (a, b), (c, d) = real_and_imaginary(z.num), real_and_imaginary(z.den)
        return (a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)
    [(unit, scale)] = below.items()
    terms = [(_turn(m) - _turn(unit), c / scale) for m, c in collected(z.num, turning).items()]
    return total([c * cos(a) for a, c in terms]), total([c * sin(a) for a, c in terms])


def _turn(monomial: Expr) -> Expr:
    return total([_angle(k) * n for k, n in powers_of(monomial)])


def _angle(of: Kernel) -> Expr:
    """The angle of a kernel that is on the unit circle, and zero for any other."""
    if not of.args:
        return pi() / 2 if of.name == IMAGINARY else Expr(0)
    if of.name == POWER and of.args[0] == -1:
        return pi() * of.args[1]
    is_turn = of.name == EXP and imaginary().kernel in Expr(of.args[0]).num.kernels
    return Expr(of.args[0]) / imaginary() if is_turn else Expr(0)


def rectangular(z: Expr) -> Expr:
    u, v = real_and_imaginary(z)
    return u + imaginary() * v
