"""Ways to turn an equation into simpler ones that have all its roots, and perhaps others."""

from __future__ import annotations

import math

from engine.calculus import numeric
from engine.calculus.equations.inverses import (
    Zeros,
    any_logarithm,
    exponent_of,
    inverted,
    is_exponential,
    turns,
)
from engine.calculus.polynomials import (
    factors_in,
)
from engine.calculus.roots import all_roots, rectangular
from engine.calculus.series.functions import IN_LOGARITHMS, IN_OTHERS
from engine.calculus.setting import BeyondError, fresh
from engine.calculus.structure import (
    collected,
    finest_powers,
    powers_of,
    rebuilt,
    replaced,
    root_index,
    substituted,
    varying,
)
from engine.calculus.trigonometry import (
    CIRCULAR,
    HYPERBOLIC,
    base_angles,
    in_angles,
    in_exponentials,
    without_square,
)
from engine.forms.factors import resultant
from engine.forms.kernel import Kernel
from engine.forms.powers import POWER
from engine.forms.quotient import parts, scalar
from engine.functions.expressions import (
    Expr,
    arguments,
    call,
    cos,
    exp,
    imaginary,
    product,
    reduced,
    sin,
    sqrt,
    total,
)


def _values(p: Expr, of: Kernel) -> list[Expr]:
    return [rectangular(root) for root, _ in all_roots(p, of)]


def in_one_kernel(p: Expr, x: Kernel) -> Zeros:
    [of, *others] = varying(p, x)
    if others:
        raise BeyondError
    return [zero for value in _values(p, of) for zero in inverted(of, value, x)]


def by_exponents(p: Expr, x: Kernel) -> dict[Expr, Expr]:
    """A sum as the coefficient of the exponential of each of some exponents."""

    terms = collected(p, filter(is_exponential, varying(p, x))).items()
    return {total([exponent_of(k) * n for k, n in powers_of(m)]): c for m, c in terms}


def in_one_exponential(p: Expr, x: Kernel) -> Zeros:
    terms = by_exponents(p, x)
    if any(varying(c, x) for c in terms.values()):
        raise BeyondError
    first, *rest = terms
    bases = [Expr(k.args[0]) for k in varying(p, x) if k.name == POWER]
    ratios = [((e - first) / (rest[0] - first)).fraction for e in rest]
    if None in ratios:
        raise BeyondError
    if not rest:
        return bases
    t, steps = fresh(), math.lcm(*[r.denominator for r in ratios if r])
    unit = (rest[0] - first) / steps
    unit = -unit if unit.looks_negative else unit
    inner = total([c * Expr(t) ** ((e - first) / unit) for e, c in terms.items()])
    return [
        unit - any_logarithm(v) - 2 * imaginary() * turns() for v in _values(inner, t) if v
    ] + bases


def in_one_angle(p: Expr, x: Kernel) -> Zeros:
    """A polynomial in its sine, its cosine or its tangent, or else in the tangent of its half."""
    bases = base_angles(p, x, CIRCULAR)
    if len(bases) != 1 or not all(map(CIRCULAR.has, varying(p, x))):
        raise BeyondError
    [angle], p, t = bases, in_angles(p, x, CIRCULAR, bases).num, fresh()
    [s], [c] = sin(angle).kernels, cos(angle).kernels
    if len(found := factors_in(p, x)) > 1:
        return [part for part, _ in found]
    for of in (c, s):
        if of not in (plain := without_square(p, of)).kernels:
            return [plain]
    [angle], square = arguments(s), 1 + Expr(t) ** 2
    if len({sum(n for _, n in powers_of(m)) % 2 for m in collected(p, [s, c])}) == 1:
        top = max(sum(n for _, n in powers_of(m)) for m in collected(p, [s, c]))
        terms = [
            k * replaced(m, {s: t, c: 1}) * square ** ((top - sum(n for _, n in powers_of(m))) // 2)
            for m, k in collected(p, [s, c]).items()
        ]
        return [
            replaced(total(terms), {t: call("TAN", angle)}),
            *[Expr(c)] * (not replaced(p, {s: 1, c: 0})),
        ]
    inner = replaced(p, {s: 2 * Expr(t) / square, c: (2 - square) / square}).num
    halves = [replaced(inner, {t: call("TAN", angle / 2)})]
    return [*halves, *[Expr(c) + 1] * numeric.is_zero(replaced(p, {s: 0, c: -1}))]


def by_exponentials(p: Expr, x: Kernel) -> Zeros:
    found = in_exponentials(in_exponentials(p, HYPERBOLIC, x), CIRCULAR, x)
    if found == p:
        raise BeyondError
    return [found]


def without_root(p: Expr, x: Kernel) -> Zeros:
    """The outermost root goes, by a resultant. ABS has two cases."""
    kernels = sorted(varying(p, x), key=lambda k: -k.length)
    for each in [k for k in kernels if k.name == "ABS"]:
        return [substituted(p, {each: way * Expr(each.args[0])}) for way in (1, -1)]
    for root, powers in finest_powers(filter(root_index, kernels)).items():
        t, [of] = fresh(), root.kernels
        inner = replaced(p, {k: Expr(t) ** n for k, n in powers.items()})
        relation = Expr(t) ** root_index(of) - of.args[0]
        return [reduced(scalar(resultant(parts(inner.value)[0], parts(relation.value)[0], t)))]
    raise BeyondError


def _whole_multiples(p: Expr, x: Kernel, names: tuple[str, ...]) -> tuple[dict[Kernel, int], Expr]:
    """A sum of some functions, scaled so that their multiples are whole, and its constant."""
    kernels = varying(p, x)
    terms = collected(p, kernels)
    constant = terms.pop(Expr(1), Expr(0))
    first = next(iter(terms.values()))
    ratios = {m.kernel: (c / first).fraction for m, c in terms.items()}
    if not all(k and r and k.name in names for k, r in ratios.items()):
        raise BeyondError
    scale = math.lcm(*[r.denominator for r in ratios.values() if r])
    return {k: int(r * scale) for k, r in ratios.items() if k and r}, constant / first * scale


def of_logarithms(p: Expr, x: Kernel) -> Zeros:
    def change(of: Kernel) -> Expr | None:
        return IN_LOGARITHMS[of.name](Expr(of.args[0])) if of.name in IN_LOGARITHMS else None

    multiples, constant = _whole_multiples(rebuilt(p, change).num, x, ("LOG",))
    return [product([Expr(k.args[0]) ** n for k, n in multiples.items()]) - exp(-constant)]


def of_arcs(p: Expr, x: Kernel) -> Zeros:
    """If a sum of angles is zero, so is its sine."""

    def change(of: Kernel) -> Expr | None:
        return IN_OTHERS[of.name](Expr(of.args[0])) if of.name in IN_OTHERS else None

    multiples, constant = _whole_multiples(rebuilt(p, change).num, x, ("ASIN", "ACOS", "ATAN"))
    angles, images = {k: fresh() for k in multiples}, dict[Kernel, Expr]()
    for each, angle in angles.items():
        u = Expr(each.args[0])
        pair = {"ASIN": (u, sqrt(1 - u * u)), "ACOS": (sqrt(1 - u * u), u), "ATAN": (u, Expr(1))}[
            each.name
        ]
        images |= dict(zip([f.kernels[0] for f in CIRCULAR.pair(Expr(angle))], pair, strict=True))
    sine = CIRCULAR.of_sum([(constant, 1), *[(Expr(angles[k]), n) for k, n in multiples.items()]])[
        0
    ]
    return [replaced(sine, images)]
