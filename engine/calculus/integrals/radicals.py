"""Square roots of polynomials, and factors that are constant between breaks, such as signs."""

from __future__ import annotations

from fractions import Fraction

from engine.calculus.integrals.rational import of_rational
from engine.calculus.integrals.substitutions import Integrate
from engine.calculus.numeric import is_zero, parameters
from engine.calculus.polynomials import (
    coefficients,
    degree,
    factors,
    factors_in,
    is_polynomial,
    is_rational,
    partial_fractions,
    quotient_modulo,
    remainder,
    slope,
    without_squares,
)
from engine.calculus.roots import either_square_root, rectangular, roots
from engine.calculus.setting import BeyondError, fresh
from engine.calculus.signs import is_usually_negative, usual_sign
from engine.calculus.structure import (
    derivative,
    finest_powers,
    is_explicit,
    replaced,
    root_index,
    substituted,
    varying,
    varying_inside,
)
from engine.forms.kernel import Kernel
from engine.forms.powers import is_real
from engine.functions.expressions import Expr, atan, call, log, product, sqrt, total


def by_signs(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """ABS(u) is u, and a root is a simpler root, but for a factor whose derivative is zero."""
    kernels, factor = varying_inside(f, x), fresh()
    for each in [
        k for k in kernels if k.name in ("ABS", "SIGN") and is_real(Expr(k.args[0]).value)
    ]:
        u = Expr(each.args[0])
        inner = substituted(f, {each: u * factor if each.name == "ABS" else Expr(factor)})
        return _with_factor(
            integrate(inner, x), factor, Expr(each) / u if each.name == "ABS" else Expr(each), 2
        )
    for root, powers in finest_powers(filter(root_index, kernels)).items():
        if (of := root.kernel) and (simpler := _simpler_root(Expr(of.args[0]), root_index(of), x)):
            inner = substituted(f, {k: (simpler * factor) ** n for k, n in powers.items()})
            relation = Expr(factor) ** root_index(of) - 1
            inner = remainder(inner.num, relation, factor) / remainder(inner.den, relation, factor)
            return _with_factor(integrate(inner, x), factor, root / simpler, root_index(of))
    raise BeyondError


def _with_factor(found: Expr, factor: Kernel, value: Expr, index: int) -> Expr:
    relation = Expr(factor) ** index - 1
    if factor not in found.den.kernels or found.den.size == 1:
        found = quotient_modulo(found.num, found.den, relation, factor)
    return substituted(found, {factor: value})


def _simpler_root(base: Expr, index: int, x: Kernel) -> Expr | None:
    outside = product([p ** (n // index) for p, n in factors_in(base, x)])
    return None if outside == 1 else outside * (base / outside**index) ** Fraction(1, index)


def by_joining_roots(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """The product of two square roots is the root of the product, but for a sign."""
    kernels, factor = [k for k in varying(f, x) if root_index(k) == 2], fresh()
    if len(kernels) != 2:
        raise BeyondError
    first, second = kernels
    joined = sqrt(Expr(first.args[0]) * second.args[0])
    inner = replaced(f, {second: joined * factor / first})
    if first in inner.kernels:
        raise BeyondError
    return _with_factor(integrate(inner, x), factor, Expr(first) * second / joined, 2)


def of_square_root(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """A rational function of x and the root of a polynomial. Past the second degree, it must be
    one whose integral is algebraic."""
    [y] = kernels if len(kernels := [k for k in varying(f, x) if k is not x]) == 1 else [x]
    if root_index(y) != 2 or not is_polynomial(q := Expr(y.args[0]), x) or degree(q, x) < 2:
        raise BeyondError
    conjugate = replaced(f.den, {y: -Expr(y)})
    plain, odd = [*coefficients(f.num * conjugate, y), Expr(0)][:2]
    known, left = _reduced(odd * q / (f.den * conjugate), q, x)
    whole, fractions = partial_fractions(left, x)
    if left and degree(q, x) > 2:
        raise BeyondError
    terms = [_over_factor(above, p, Expr(y), x) for above, p, _ in fractions]
    terms += [whole * _of_reciprocal(Expr(y), x)] if whole else []
    return total([of_rational(plain / (f.den * conjugate), x), known * y, *terms])


def _reduced(f: Expr, q: Expr, x: Kernel) -> tuple[Expr, Expr]:
    """A u and a v, with only simple poles, for which f/y is the derivative of u*y, and v/y."""
    known, rise = Expr(0), slope(q, x) / 2
    while True:
        whole, fractions = partial_fractions(f, x)
        poles = [each for each in fractions if each.power > 1 or not remainder(q, each.factor, x)]
        if poles:
            above, p, n = poles[0]
            if remainder(q, p, x):
                step = quotient_modulo(above, (1 - n) * slope(p, x) * q, p, x) / p ** (n - 1)
            else:
                step = (
                    quotient_modulo(above, (Fraction(1, 2) - n) * slope(p, x) * q / p, p, x) / p**n
                )
        elif whole and (n := degree(whole, x) - degree(q, x) + 1) >= 0:
            top = coefficients(q, x)[-1] * (n + Fraction(degree(q, x), 2))
            step = coefficients(whole, x)[-1] / top * Expr(x) ** n
        else:
            return known, f
        known, f = known + step, f - derivative(step, x) * q - step * rise


def _of_reciprocal(y: Expr, x: Kernel) -> Expr:
    """The integral of 1/y."""
    (c, b, a), rise = coefficients(y * y, x), slope(y * y, x)
    if not is_usually_negative(a):
        root = either_square_root(a)
        return log(_primitive(rise + 2 * root * y, x)) / root
    if parameters(a) or (parameters(b * b - 4 * a * c) and usual_sign(b * b - 4 * a * c) is None):
        root = either_square_root(-a)
        return -atan(rise / (2 * root * y)) / root
    outside, rest = without_squares(b * b - 4 * a * c)
    return -call("ASIN", rise / (call("ABS", outside) * sqrt(rest))) / sqrt(-a)


def _primitive(f: Expr, x: Kernel) -> Expr:
    return product([p**n for p, n in factors(f)[1] if varying(p, x)])


def _over_factor(above: Expr, p: Expr, y: Expr, x: Kernel) -> Expr:
    """The integral of above/(p*y), for an irreducible p."""
    q = y * y
    jacobian = slope(p, x) * q - slope(q, x) * p
    if degree(p, x) == 2 and (
        not degree(jacobian, x) > 1 or not _has_real_roots(p, x) or _splits(jacobian, x)
    ):
        return _over_quadratic(above, p, y, jacobian, x)
    return total(
        replaced(above / slope(p, x), {x: root}) * _over_linear(root, y, x)
        for root in map(rectangular, roots(p, x))
    )


def _has_real_roots(p: Expr, x: Kernel) -> bool:
    c, b, a = coefficients(p, x)
    return not is_usually_negative(b * b - 4 * a * c)


def _splits(p: Expr, x: Kernel) -> bool:
    return len(factors_in(p, x)) > 1


def _over_linear(r: Expr, y: Expr, x: Kernel) -> Expr:
    """The integral of 1/((x - r)*y)."""
    height, rise = replaced(y * y, {x: r}), replaced(slope(y * y, x), {x: r})
    z = 2 * height + rise * (Expr(x) - r)
    if is_usually_negative(height):
        root = either_square_root(-height)
        return atan(z / (2 * root * y)) / root
    root = either_square_root(height)
    return -log(_primitive((z + 2 * root * y) / (Expr(x) - r), x)) / root


def _over_quadratic(above: Expr, p: Expr, y: Expr, jacobian: Expr, x: Kernel) -> Expr:
    """Both p and y**2 are sums of the squares of the Jacobian's two linear factors. With one of
    those over y as the variable, the other over p*y has a rational integral."""
    lines = [Expr(x) - root for part, _ in factors_in(jacobian, x) for root in roots(part, x)]
    first, second = [*lines, Expr(1)][:2]
    t, terms = fresh(), []
    for own, other in ((first, second), (second, first)):
        share = _ratio(above, other, own, x)
        if is_zero(share):
            continue
        level = _ratio(p, y * y, own, x)
        bend = _ratio(p - level * y * y, own * own, other, x)
        speed = _ratio(slope(own, x) * y * y - own * slope(y * y, x) / 2, other, own, x)
        inner = of_rational(share / (speed * (level + bend * t * t)), t)
        terms.append(substituted(inner, {t: own / y}))
    return total(terms)


def _ratio(a: Expr, b: Expr, line: Expr, x: Kernel) -> Expr:
    """That of two polynomials where a line is zero, which for the line 1 is at infinity."""
    if x in line.kernels:
        return remainder(a, line, x) / remainder(b, line, x)
    return [*coefficients(a, x), Expr(0), Expr(0)][degree(b, x)] / coefficients(b, x)[-1]


def by_euler(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """Euler's variable, y + SQRT(a)*x, makes x and the root y of a quadratic rational anywhere."""
    for y in [k for k in reversed(varying_inside(f, x)) if root_index(k) == 2]:
        if is_polynomial(q := Expr(y.args[0]), x) and degree(q, x) == 2 and is_explicit(f, x):
            (c, b, a), t = coefficients(q, x), fresh()
            if is_usually_negative(a):
                break
            root = either_square_root(a)
            image = (Expr(t) ** 2 - c) / (b + 2 * root * t)
            inner = substituted(f, {x: image, y: Expr(t) - root * image}) * derivative(image, t)
            return substituted(integrate(inner, t), {t: Expr(y) + root * x})
    raise BeyondError


def of_binomial(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """Chebyshev's third case: the root of a + b*x**n, over a power of x, becomes the variable."""
    [y] = kernels if len(kernels := [k for k in varying(f, x) if k is not x]) == 1 else [x]
    index = root_index(y)
    if not index or not is_polynomial(q := Expr(y.args[0]), x) or degree(q, x) % index:
        raise BeyondError
    t, u = fresh(), Expr(y) / Expr(x) ** (degree(q, x) // index)
    inner = replaced(f / derivative(u, x), {y: Expr(t) * y / u})
    relation = (u**index - Expr(t) ** index).num
    inner = remainder(inner.num, relation, x) / remainder(inner.den, relation, x)
    if x in inner.kernels or not is_rational(inner, t):
        raise BeyondError
    return substituted(integrate(inner, t), {t: u})
