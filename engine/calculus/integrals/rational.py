"""Rational functions: Hermite's reduction, and logarithms and arc tangents for what is left."""

from __future__ import annotations

import math
from collections import defaultdict

from engine.calculus.numeric import is_zero, parameters
from engine.calculus.polynomials import (
    bezout,
    coefficients,
    degree,
    divided,
    partial_fractions,
    polynomial,
    quotient_modulo,
    remainder,
    slope,
)
from engine.calculus.roots import either_square_root, real_and_imaginary, rectangular, roots
from engine.calculus.setting import fresh
from engine.calculus.signs import is_usually_negative, usual_sign
from engine.calculus.structure import collected, replaced, root_index, substituted
from engine.forms.kernel import Kernel
from engine.forms.powers import IMAGINARY
from engine.functions.balls import ROOT_OF
from engine.functions.expressions import Expr, atan, log, sqrt, total


def of_polynomial(p: Expr, x: Kernel) -> Expr:
    return total([c * m * x / (degree(m, x) + 1) for m, c in collected(p, [x]).items()])


def of_rational(f: Expr, x: Kernel) -> Expr:
    """
    >>> with exactly():
    ...     show(of_rational(expr("1/(X**3 + X)"), kernel("X")).value)
    'LOG(X) - 1/2*LOG(X**2 + 1)'
    """
    known, simple = hermite(f, x)
    return total([known, *[_logarithms(above, p, x) for p, above in simple.items()]])


def hermite(f: Expr, x: Kernel) -> tuple[Expr, dict[Expr, Expr]]:
    """The rational part of an integral, and what is left over each irreducible factor."""
    whole, fractions = partial_fractions(_over_norm(f, x), x)
    left: dict[Expr, dict[int, Expr]] = defaultdict(dict)
    for above, p, power in fractions:
        left[p][power] = above
    known, simple = [of_polynomial(whole, x)], {}
    for p, numerators in left.items():
        above, rise = Expr(0), slope(p, x)
        for n in range(max(numerators), 1, -1):
            above += numerators.get(n, 0)
            step = quotient_modulo(above, rise * (1 - n), p, x)
            known.append(step / p ** (n - 1))
            above = divided(above - step * rise * (1 - n), p, x)[0] - slope(step, x)
        simple[p] = above + numerators.get(1, 0)
    return total(known), {p: above for p, above in simple.items() if above}


def _over_norm(f: Expr, x: Kernel) -> Expr:
    """Factors are found over the rationals, so square roots must leave a long denominator."""
    for root in [k for k in f.den.kernels if root_index(k) == 2 or k.name == IMAGINARY]:
        if root in f.den.kernels and (degree(f.den, x) > 2 or _has_double_root(f.den, x)):
            conjugate = replaced(f.den, {root: -Expr(root)})
            f = f.num * conjugate / (f.den * conjugate)
    return f


def _has_double_root(p: Expr, x: Kernel) -> bool:
    return degree(p, x) == 2 and is_zero(remainder(p, slope(p, x), x))


def _logarithms(above: Expr, p: Expr, x: Kernel) -> Expr:
    """The integral of above/p, for an irreducible p of higher degree."""
    residue = quotient_modulo(above, slope(p, x), p, x)
    if x not in residue.kernels:
        return residue * log(p)
    if degree(p, x) == 2:
        return _of_quadratic(above, p, x)
    exponents = [degree(m, x) for q in (p, above * x) for m in collected(q, [x])]
    if (stride := math.gcd(*exponents)) > 1:
        t, (high, low) = fresh(), [coefficients(q, x)[::stride] for q in (above * x, p)]
        inner = of_rational(polynomial(high, t) / polynomial(low, t) / t / stride, t)
        return substituted(inner, {t: Expr(x) ** stride})
    return _with_two_residues(residue, p, x) or _by_roots(residue, p, x)


def _of_quadratic(above: Expr, p: Expr, x: Kernel) -> Expr:
    (c, b, a), (n, m) = coefficients(p, x), [*coefficients(above, x), Expr(0)][:2]
    gap, rise, rest = 4 * a * c - b * b, slope(p, x), n - m * b / (2 * a)
    if not is_usually_negative(gap):
        root = either_square_root(gap)
        return m / (2 * a) * log(p) + 2 * rest / root * atan(rise / root)
    root = either_square_root(-gap)
    return m / (2 * a) * log(p) + rest / root * (_log(rise - root, x) - _log(rise + root, x))


def _log(p: Expr, x: Kernel) -> Expr:
    """That of a polynomial, but for a constant."""
    return log((p / coefficients(p, x)[-1]).num)


def _with_two_residues(residue: Expr, p: Expr, x: Kernel) -> Expr | None:
    """If the residues are the roots of a quadratic, p is wanted only in two factors."""
    square = remainder(residue * residue, p, x)
    mean = divided(square, residue, x)[0] / 2
    gap = remainder((residue - mean) ** 2, p, x)
    if x in mean.kernels or x in gap.kernels:
        return None
    w = fresh()
    a, b = p, residue - mean - w
    while b:  # Euclid's algorithm, in which w**2 is the gap
        b /= coefficients(b, x)[-1]
        b = quotient_modulo(b.num, b.den, Expr(w) ** 2 - gap, w)
        a, b = b, remainder(remainder(a, b, x), Expr(w) ** 2 - gap, w)
    even, odd = coefficients(a, w)
    if not is_usually_negative(gap):
        root = either_square_root(gap)
        return mean * log(p) + root * (_log(even + root * odd, x) - _log(even - root * odd, x))
    root = either_square_root(-gap)
    return mean * log(p) + root * _arc_tangents(even, root * odd, x)


def _arc_tangents(a: Expr, b: Expr, x: Kernel) -> Expr:
    """Rioboo's form of I*LOG((a + I*b)/(a - I*b)), which has no jumps."""
    if not remainder(a, b, x):
        return 2 * atan(a / b) if x in (a / b).kernels else Expr(0)
    if degree(a, x) < degree(b, x):
        return _arc_tangents(-b, a, x)
    common, d = bezout(b, a, x)
    c = divided(b * d - common, a, x)[0]
    return 2 * atan((a * d + b * c) / common) + _arc_tangents(d, c, x)


def _by_roots(residue: Expr, p: Expr, x: Kernel) -> Expr:
    """A logarithm for each root. Two that are conjugate give a real one and an arc tangent."""
    found, terms = roots(p, x), []
    places = [real_and_imaginary(root) for root in found]
    if found[0].kernel and found[0].kernel.name == ROOT_OF and not parameters(*found):
        return _by_numbered_roots(residue, found, x)
    for root, (u, v) in zip(found, places, strict=True):
        a, b = real_and_imaginary(replaced(residue, {x: root}))
        if not v or (u, -v) not in places:
            terms.append(
                rectangular(replaced(residue, {x: root})) * _log(Expr(x) - rectangular(root), x)
            )
        elif places.index((u, -v)) > places.index((u, v)):
            size = real_and_imaginary(root * found[places.index((u, -v))])[0]
            terms.append(
                a * _log(Expr(x) ** 2 - 2 * u * x + size, x) - 2 * b * atan((Expr(x) - u) / v)
            )
    return total(terms)


def _by_numbered_roots(residue: Expr, found: list[Expr], x: Kernel) -> Expr:
    real = [root for root in found if usual_sign(root) is not None]
    terms = [replaced(residue, {x: root}) * log(Expr(x) - root) for root in real]
    for r, s in zip(found[len(real) :: 2], found[len(real) + 1 :: 2], strict=False):
        at_r, at_s = replaced(residue, {x: r}), replaced(residue, {x: s})
        width = sqrt(-((r - s) ** 2))
        terms.append((at_r + at_s) / 2 * log((Expr(x) - r) * (Expr(x) - s)))
        terms.append((at_s - at_r) / (r - s) * width * atan((2 * Expr(x) - r - s) / width))
    return total(terms)
