"""One equation in one unknown. Each method turns it into simpler ones that have all its roots.

They may have others too, so what comes from here are candidates, which are still to be checked.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction

from engine.calculus import numeric
from engine.calculus.equations.constants import arbitrary
from engine.calculus.polynomials import (
    coefficients,
    degree,
    factors,
    factors_in,
    is_linear,
    is_linear_in,
    polynomial,
)
from engine.calculus.roots import all_roots, rectangular
from engine.calculus.series.functions import IN_LOGARITHMS, IN_OTHERS
from engine.calculus.setting import BeyondError, fresh, setting, tentatively
from engine.calculus.structure import (
    collected,
    derivative,
    finest_powers,
    is_known,
    powers_of,
    rebuilt,
    replaced,
    root_index,
    substituted,
    varying,
    varying_inside,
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
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import parts, scalar
from engine.functions.expressions import (
    Expr,
    arguments,
    call,
    cos,
    exp,
    imaginary,
    log,
    pi,
    product,
    reduced,
    sin,
    sqrt,
    total,
)

Zeros = list[Expr]  # any one of them is to be zero
_DEEPEST = 12
_FINEST_ANGLE = 720  # parts of PI


def candidates(f: Expr, x: Kernel, depth: int = 0) -> list[tuple[Expr, int]]:
    """Each with its multiplicity, as far as the factors of the equation show that."""
    if depth > _DEEPEST or numeric.is_zero(f):
        raise BeyondError
    if varying(f.num, x) == [x]:
        f = polynomial([Expr(0) if numeric.is_zero(c) else c for c in coefficients(f.num, x)], x)
        return [(rectangular(root), n) for root, n in all_roots(f, x)]
    return [
        (root, n * m)
        for p, n in reversed(factors_in(f.num, x) if varying(f.num, x) else [])
        for root, m in (candidates(p, x) if varying(p, x) == [x] else _of_factor(p, x, depth))
    ]


def _of_factor(p: Expr, x: Kernel, depth: int) -> list[tuple[Expr, int]]:
    if not all(k is x or is_known(k) for k in varying(p, x)):
        raise BeyondError
    for method in _METHODS:
        with tentatively():
            return [root for zero in method(p, x) for root in candidates(zero, x, depth + 1)]
    raise BeyondError


def _values(p: Expr, of: Kernel) -> list[Expr]:
    return [rectangular(root) for root, _ in all_roots(p, of)]


def _turns() -> Expr:
    """Any whole multiple of PI."""
    return pi() * arbitrary(numeric.ARBINT) if setting().host.is_on("ALLBRANCH") else Expr(0)


def _angle(name: str, value: Expr) -> Expr:
    """An inverse function, as a fraction of PI if it is one."""
    found = call(name, value)
    if not numeric.parameters(value):
        with numeric.precision():
            share = numeric.ball(found / pi(), {})
        near = (
            Fraction(float(share.real)).limit_denominator(_FINEST_ANGLE) if share.is_finite() else 0
        )
        return pi() * near if numeric.is_zero(found - pi() * near) else found
    return found


def _is_exponential(of: Kernel) -> bool:
    return of.name in (EXP, POWER) and bool(of.args) and not root_index(of)


def _exponent(of: Kernel) -> Expr:
    return Expr(of.args[0]) if of.name == EXP else log(of.args[0]) * of.args[1]


def _logarithm(value: Expr) -> Expr:
    """Any one of them."""
    for p, n in factors(value)[1]:
        if p.kernel and _is_exponential(p.kernel):
            return n * _exponent(p.kernel) + _logarithm(value / p**n)
    if not numeric.parameters(value) and numeric.is_zero((size := call("ABS", value)) - 1):
        u = (value + 1 / value) / 2
        angle = _angle("ACOS", u)
        return (
            imaginary()
            * angle
            * (1 if numeric.is_zero(value - u - imaginary() * sin(angle)) else -1)
        )
    is_negative = not numeric.parameters(value) and numeric.is_zero(value + size)
    return log(-value) + imaginary() * pi() if is_negative else log(value)


def _inverted(of: Kernel, value: Expr, x: Kernel) -> Zeros:
    """What is zero if a kernel has a value."""
    name, (u, *rest) = of.name, arguments(of)
    if root_index(of):
        return [u - value ** root_index(of)]
    if any(varying(arg, x) for arg in rest):
        raise BeyondError
    if name in ("SIN", "COS"):
        angle, turns = _angle("A" + name, value), 2 * _turns()
        other = pi() - angle if name == "SIN" else -angle
        return [u - each - turns for each in ([angle] if value * value == 1 else [other, angle])]
    if name == "TAN":
        return [] if numeric.is_zero(value * value + 1) else [u - _angle("ATAN", value) - _turns()]
    if name == "ABS":
        return [u - value, u + value]
    if name == "LAMBERT_W":
        return [u - value * exp(value)]
    if name == "LOG" or name in (*IN_OTHERS, *IN_LOGARITHMS, "ASIN", "ACOS", "ATAN"):
        return [u - (exp(value) if name == "LOG" else call(name[1:], value))]
    raise BeyondError


def _in_one_kernel(p: Expr, x: Kernel) -> Zeros:
    [of, *others] = varying(p, x)
    if others:
        raise BeyondError
    return [zero for value in _values(p, of) for zero in _inverted(of, value, x)]


def _by_exponents(p: Expr, x: Kernel) -> dict[Expr, Expr]:
    """A sum as the coefficient of the exponential of each of some exponents."""

    terms = collected(p, filter(_is_exponential, varying(p, x))).items()
    return {total([_exponent(k) * n for k, n in powers_of(m)]): c for m, c in terms}


def _in_one_exponential(p: Expr, x: Kernel) -> Zeros:
    terms = _by_exponents(p, x)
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
        unit - _logarithm(v) - 2 * imaginary() * _turns() for v in _values(inner, t) if v
    ] + bases


def _in_one_angle(p: Expr, x: Kernel) -> Zeros:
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


def _in_exponentials(p: Expr, x: Kernel) -> Zeros:
    found = in_exponentials(in_exponentials(p, HYPERBOLIC, x), CIRCULAR, x)
    if found == p:
        raise BeyondError
    return [found]


def _without_root(p: Expr, x: Kernel) -> Zeros:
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


def _of_logarithms(p: Expr, x: Kernel) -> Zeros:
    def change(of: Kernel) -> Expr | None:
        return IN_LOGARITHMS[of.name](Expr(of.args[0])) if of.name in IN_LOGARITHMS else None

    multiples, constant = _whole_multiples(rebuilt(p, change).num, x, ("LOG",))
    return [product([Expr(k.args[0]) ** n for k, n in multiples.items()]) - exp(-constant)]


def _of_arcs(p: Expr, x: Kernel) -> Zeros:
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


def _by_lambert(p: Expr, x: Kernel) -> Zeros:
    """y**m * EXP(b*y**k) = c, where y is anything, is solved by LAMBERT_W."""
    terms = _by_exponents(p, x)
    if len(terms) != 2:
        raise BeyondError
    (g, a), (h, b) = terms.items()
    g, ratio, logs = g - h, a / b, [k for k in varying(g - h, x) if k.name == "LOG"]
    powers = [(q, Expr(n)) for q, n in factors_in(ratio, x)]
    c = -product([q**n for q, n in powers]) / ratio
    for each in [k for k in logs if is_linear_in(g, k, x)]:
        powers.append((Expr(each.args[0]), share := coefficients(g, each)[1]))
        g -= share * each
    powers = [
        (Expr(q.kernel.args[0]), n / root_index(q.kernel))
        if q.kernel and root_index(q.kernel)
        else (q, n)
        for q, n in powers
    ]
    if len({q for q, _ in powers}) != 1:
        raise BeyondError
    y, m = powers[0][0], total([n for _, n in powers])
    k, b, shift = _as_power_of(g, y, x)
    n, c = m / k, c * exp(-shift)
    count = abs(n.fraction.numerator) if n.fraction else 1
    sizes = [rectangular(c ** (1 / n) * Expr(-1) ** Fraction(2 * j, count)) for j in range(count)]
    branch = [arbitrary(numeric.ARBINT)] if setting().host.is_on("ALLBRANCH") else []
    return [y**k - n / b * call("LAMBERT_W", b / n * size, *branch) for size in sizes]


def _as_power_of(g: Expr, y: Expr, x: Kernel) -> tuple[int, Expr, Expr]:
    """A k, b and c for which g is b*y**k + c."""
    top = max(varying(y.num, x), key=lambda of: of.length, default=None)
    if top is None:
        raise BeyondError
    k = (degree(g.num, top) if top not in g.den.kernels else -degree(g.den, top)) // degree(y, top)
    b = derivative(g, x) / derivative(y**k, x) if k else g
    if varying(b, x):
        raise BeyondError
    return k, b, g - b * y**k


def _by_new_unknown(p: Expr, x: Kernel) -> Zeros:
    """A logarithm of something linear becomes the unknown."""
    for each in [
        k for k in varying_inside(p, x) if k.name == "LOG" and is_linear(Expr(k.args[0]), x)
    ][:1]:
        t, (b, a) = fresh(), coefficients(Expr(each.args[0]), x)
        inner = substituted(p, {each: t, x: (exp(t) - b) / a})
        if any(k.name == "LOG" for k in varying_inside(inner, t)):
            raise BeyondError
        return [_without_exp_of_w(exp(value)) - each.args[0] for value, _ in candidates(inner, t)]
    raise BeyondError


def _without_exp_of_w(f: Expr) -> Expr:
    def change(of: Kernel) -> Expr | None:
        w = Expr(of.args[0]).kernel if of.name == EXP and of.args else None
        return Expr(w.args[0]) / w if w and w.name == "LAMBERT_W" else None

    return rebuilt(f, change)


_METHODS: tuple[Callable[[Expr, Kernel], Zeros], ...] = (
    _in_one_kernel,
    _in_one_exponential,
    _in_one_angle,
    _in_exponentials,
    _of_logarithms,
    _of_arcs,
    _by_lambert,
    _without_root,
    _by_new_unknown,
)
