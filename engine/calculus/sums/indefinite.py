"""Indefinite sums and products: S(k) - S(k - 1), or P(k)/P(k - 1), is the kth term."""

from __future__ import annotations

from engine.calculus import numeric
from engine.calculus.polynomials import (
    coefficients,
    degree,
    factors,
    is_linear,
    is_linear_in,
    is_polynomial,
    is_rational,
    partial_fractions,
)
from engine.calculus.roots import all_roots, rectangular
from engine.calculus.setting import BeyondError, fresh, tentatively
from engine.calculus.structure import collected, derivative, replaced, substituted, varying
from engine.calculus.sums.gosper import in_factorials, multiplier, ratio_of, shifted
from engine.calculus.trigonometry import HYPERBOLIC, combined, in_exponentials
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, POWER
from engine.functions.expressions import Expr, arguments, call, exp, gamma, log, product, total


def indefinite_sum(f: Expr, k: Kernel) -> Expr:
    """
    >>> with exactly():
    ...     show(indefinite_sum(expr("K*FACTORIAL(K)"), kernel("K")).value)
    'FACTORIAL(K)*K + FACTORIAL(K)'
    """
    f = combined(in_exponentials(f, HYPERBOLIC, k))
    terms = [
        m * c for m, c in collected(f, [each for each in varying(f, k) if each is not k]).items()
    ]
    with tentatively():
        return total([_of_term(term, k) for term in terms])
    with tentatively():
        return f * multiplier(ratio_of(f, k), k)
    return _telescoped(terms, k)


def _of_term(f: Expr, k: Kernel) -> Expr:
    if is_polynomial(f, k):
        found = f * multiplier(ratio_of(f, k), k)
        return found - replaced(found, {k: 0})
    for each in varying(f, k):
        if (
            each.name in ("SIN", "COS")
            and degree(f, each) == 1
            and is_linear(Expr(each.args[0]), k)
        ):
            return _of_wave(f / each, each, k)
        if each.name == "LOG" and is_linear_in(f, each, k):
            return f / each * log(indefinite_product(Expr(each.args[0]), k))
    with tentatively():
        return f * multiplier(ratio_of(f, k), k)
    if not is_rational(f, k):
        raise BeyondError
    return _by_polygamma(f, k)


def _of_wave(amplitude: Expr, wave: Kernel, k: Kernel) -> Expr:
    """The wave is part of a power of z, on the unit circle, where 1/z is the conjugate."""
    z, [angle] = fresh(), arguments(wave)
    step, found = derivative(angle, k), multiplier(ratio_of(amplitude, k) * z, k)
    conjugate = replaced(found.den, {z: 1 / Expr(z)})

    def turned(p: Expr, name: str, start: Expr) -> Expr:
        lowest = degree(p.den, z)
        terms = enumerate(coefficients(p * Expr(z) ** lowest, z), -lowest)
        return total([c * call(name, start + n * step) for n, c in terms])

    below = turned(found.den * conjugate, "COS", Expr(0))
    if numeric.is_zero(below):
        raise BeyondError
    return amplitude * turned(found.num * conjugate, wave.name, angle) / below


def _by_polygamma(f: Expr, k: Kernel) -> Expr:
    whole, fractions = partial_fractions(f, k)
    terms = [_of_term(whole, k)] if whole else []
    for above, p, n in fractions:
        if degree(p, k) > 1 and n > 1:
            raise BeyondError
        for root in [rectangular(r) for r, _ in all_roots(p, k)]:
            size = replaced(above / derivative(p, k) ** n, {k: root})
            terms.append(
                size * (-1) ** (n - 1) / gamma(n) * call("POLYGAMMA", n - 1, Expr(k) + 1 - root)
            )
    return total(terms)


def _telescoped(terms: list[Expr], k: Kernel) -> Expr:
    """Each term is moved down onto a multiple of an earlier one, and they must then cancel."""
    found, left = [], dict[Expr, Expr]()
    for term in terms:
        moves = [
            (n, first)
            for first in left
            for n in range(-6, 7)
            if not varying(shifted(term, k, -n) / first, k)
        ]
        n, first = moves[0] if moves else (0, term)
        left[first] = left.get(first, Expr(0)) + shifted(term, k, -n)
        found += [shifted(term, k, -j) for j in range(n)] + [
            -shifted(term, k, j) for j in range(1, 1 - n)
        ]
    return total([*found, *[_of_term(rest, k) for rest in left.values() if rest]])


def indefinite_product(f: Expr, k: Kernel) -> Expr:
    """It is 1 at zero, if it has a value there."""
    number, found = factors(f)
    whole = in_factorials(product([number**k, *[_of_factor(p, k) ** n for p, n in found]]))
    with tentatively():
        return in_gammas(whole / substituted(whole, {k: 0}))
    return in_gammas(whole)


def _of_factor(p: Expr, k: Kernel) -> Expr:
    if not varying(p, k):
        return p**k
    if is_polynomial(p, k):
        gammas = [
            call("FACTORIAL", Expr(k) - rectangular(root)) ** n for root, n in all_roots(p, k)
        ]
        return product([coefficients(p, k)[-1] ** k, *gammas])
    if p.kernel and p.kernel.name == EXP:
        return exp(indefinite_sum(Expr(p.kernel.args[0]), k))
    if p.kernel and p.kernel.name == POWER:
        base, exponent = arguments(p.kernel)
        if not varying(base, k):
            return base ** indefinite_sum(exponent, k)
        if not varying(exponent, k):
            return indefinite_product(base, k) ** exponent
    raise BeyondError


def in_gammas(f: Expr) -> Expr:
    """The factorial of a fraction has a value as a GAMMA."""
    numbers = [
        each for each in f.kernels if each.name == "FACTORIAL" and Expr(each.args[0]).fraction
    ]
    return replaced(f, {each: gamma(Expr(each.args[0]) + 1) for each in numbers})
