"""Changes of variable: to a part of the integrand, and those that make it rational."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import TypeAlias

from engine.calculus.polynomials import (
    coefficients,
    degree,
    factors_in,
    is_linear,
    is_rational,
    remainder,
)
from engine.calculus.setting import BeyondError, fresh, tentatively
from engine.calculus.signs import is_usually_negative
from engine.calculus.structure import (
    collected,
    constant_term,
    derivative,
    finest_powers,
    inside,
    is_explicit,
    is_known,
    rebuilt,
    replaced,
    root_index,
    split_constant,
    substituted,
    varying,
    varying_inside,
)
from engine.calculus.trigonometry import (
    HYPERBOLIC,
    KINDS,
    Kind,
    base_angles,
    in_angles,
    in_exponentials,
)
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP
from engine.functions.expressions import Expr, arguments, call, exp, log

Integrate: TypeAlias = Callable[[Expr, Kernel], Expr]


def modulo(f: Expr, of: Kernel, relation: Expr) -> Expr:
    """Reduce a kernel's powers by a relation, at every depth."""

    def reduced(value: Expr) -> Expr:
        images = {
            k: call(k.name, *map(reduced, arguments(k)))
            for k in value.kernels
            if is_known(k) and of in inside(*arguments(k))
        }
        value = replaced(value, images)
        return remainder(value.num, relation, of) / remainder(value.den, relation, of)

    return reduced(f)


def _parts(f: Expr, x: Kernel) -> list[Expr]:
    """What the new variable might be, from the largest part to the smallest."""
    kernels = varying_inside(f, x)
    args = [a for k in kernels if is_known(k) for a in arguments(k) if varying(a, x)]
    plain = [split_constant(a - constant_term(a, x), x)[1] for a in args]
    found = [*[Expr(k) for k in kernels if not root_index(k)], *plain]
    found += [p for p, _ in factors_in(f.den, x) if not is_rational(p, x)]
    exponents = [
        degree(m, x) for a in (f * x, *args) for p in (a.num, a.den) for m in collected(p, [x])
    ]
    found += [Expr(x) ** math.gcd(*exponents)]
    return [u for u in dict.fromkeys(found) if not is_linear(u, x) and varying(u, x)]


def by_inner_derivative(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """The integrand is a function of some part, times that part's derivative."""
    for u in _parts(f, x):
        t = fresh()
        with tentatively():
            relation = (u - t).num
            of = min(varying(u, x), key=lambda k: (k is x, degree(relation, k), -k.length))
            inner = modulo(f / derivative(u, x), of, relation)
            if not varying(inner, x):
                return _restored(integrate(inner, t), t, u)
    raise BeyondError


def _restored(found: Expr, t: Kernel, u: Expr, images: Mapping[Expr, Expr] | None = None) -> Expr:
    """Put u for t. The `images` are of functions of t that can be spelt more simply."""
    given = {k: image for of, image in (images or {}).items() if (k := of.kernel)}
    if u.kernel and u.kernel.name == EXP and u.kernel.args:
        given[log(t).kernels[0]] = Expr(u.kernel.args[0])
    return substituted(found, {**given, t: u})


def _inverse(u: Expr, t: Expr, x: Kernel) -> dict[Kernel, Expr]:
    """If u is t, the value of each kernel on the way in to x."""
    [of] = moving if len(moving := varying(u, x)) == 1 else [None]
    if of is None or max(degree(u.num, of), degree(u.den, of)) != 1:
        raise BeyondError
    w = fresh()
    low, high = coefficients((u - w).num, of)
    value = replaced(-low / high, {w: t})
    if of is x:
        return {x: value}
    undo = {"LOG": exp, EXP: log}.get(of.name)
    if of.name in ("ASIN", "ACOS", "ATAN", "ASINH", "ACOSH", "ATANH"):
        return {of: value, **_inverse(Expr(of.args[0]), call(of.name[1:], value), x)}
    if not (undo or root_index(of)):
        raise BeyondError
    return {
        of: value,
        **_inverse(Expr(of.args[0]), undo(value) if undo else value ** root_index(of), x),
    }


def _changed(f: Expr, x: Kernel, u: Expr, powers: Mapping[Kernel, int], t: Kernel) -> Expr:
    images = _inverse(u, Expr(t), x) | {k: Expr(t) ** n for k, n in powers.items()}
    return substituted(f, images) * derivative(images[x], t)


def by_root(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """The new variable is a root, of something that can be solved for x."""
    roots = [k for k in reversed(varying_inside(f, x)) if root_index(k)]
    for u, powers in finest_powers(roots).items() if is_explicit(f, x) else ():
        t = fresh()
        with tentatively():
            return _restored(integrate(_changed(f, x, u, powers, t), t), t, u)
    raise BeyondError


def by_exponential(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """The new variable is an exponential. It dies away if x is also outside it."""
    f, t = in_exponentials(f, HYPERBOLIC, x), fresh()
    kernels = [k for k in varying_inside(f, x) if k.name == EXP and is_linear(Expr(k.args[0]), x)]
    ratios = [(Expr(k.args[0]) / kernels[0].args[0]).fraction for k in kernels]
    if not kernels or None in ratios or not is_explicit(f, x):
        raise BeyondError
    steps = math.lcm(*[ratio.denominator for ratio in ratios if ratio])
    inner = substituted(
        f, {k: Expr(t) ** ((ratio or 0) * steps) for k, ratio in zip(kernels, ratios, strict=True)}
    )
    exponent = Expr(kernels[0].args[0]) / steps
    if x in inside(inner) and not is_usually_negative(exponent / x):
        inner, exponent = substituted(inner, {t: 1 / Expr(t)}), -exponent
    inner = substituted(inner, {x: log(t) * x / exponent}) * x / exponent / t
    return _restored(integrate(inner, t), t, exp(exponent), {log(t): exponent})


def by_inverse(f: Expr, x: Kernel, integrate: Integrate) -> Expr:
    """The new variable is a logarithm, an inverse function, or an argument that is not x."""
    kernels = varying_inside(f, x)
    outer = [Expr(k) for k in kernels if k.name == "LOG" or k.name.startswith("A")]
    args = [
        a for k in kernels for a in arguments(k) if is_rational(a, x) and x in a.kernels and a != x
    ]
    for u in dict.fromkeys([*outer, *args]) if is_explicit(f, x) else ():
        t = fresh()
        with tentatively():
            inner = _changed(f, x, u, {}, t)
            if not is_linear(u, x) or _weight(inner, t) < _weight(f, x):
                return _restored(integrate(_on_principal_branch(inner, u, t), t), t, u)
    raise BeyondError


def _weight(f: Expr, x: Kernel) -> int:
    return sum(arg.size for k in varying_inside(f, x) for arg in arguments(k))


def _on_principal_branch(f: Expr, u: Expr, t: Kernel) -> Expr:
    """If t is ASIN(x), then SQRT(1 - SIN(t)**2) is COS(t); and so on."""
    squares = {"ASIN": "COS", "ACOS": "SIN", "ASINH": "COSH", "ATAN": "SEC"}
    if not (u.kernel and u.kernel.name in squares):
        return f
    other, own = call(squares[u.kernel.name], t), call(u.kernel.name[1:], t)
    square = 1 - own**2 if other.kernels[0].name in ("SIN", "COS") else 1 + own**2
    return substituted(f, dict.fromkeys((square ** Fraction(1, 2)).kernels, other))


def by_trigonometry(f: Expr, x: Kernel, integrate: Integrate, halving: bool = False) -> Expr:
    """The new variable is the sine, cosine or tangent of the one angle, or of half of it."""
    for kind in KINDS:
        bases = base_angles(f, x, kind)
        if len(bases) == 1:
            t, whole = fresh(), in_angles(f, x, kind, bases) / derivative(bases[0], x)
            changes = [
                c for c in _trigonometric(whole, kind, bases[0], t, halving) if not varying(c[0], x)
            ]
            for inner, u, images in sorted(changes, key=lambda change: change[0].den.size):
                with tentatively():
                    return _tidied(_restored(integrate(inner, t), t, u, images), x)
    raise BeyondError


def _trigonometric(
    f: Expr, kind: Kind, angle: Expr, t: Kernel, halving: bool
) -> Iterator[tuple[Expr, Expr, dict[Expr, Expr]]]:
    """The integrand in t, the value of t, and what some functions of t come to."""
    (sine, cosine), e = kind.pair(angle), kind.square
    [s], [c], square = sine.kernels, cosine.kernels, 1 - e * Expr(t) ** 2
    if halving:
        inner = substituted(f, {s: 2 * Expr(t) / square * (sine / s), c: (2 - square) / square})
        yield 2 * inner / square, call(kind.tangent, angle / 2), _arc(kind, t, angle / 2)
        return
    turned = sine / s  # the angle may have changed its sign
    yield (
        modulo(substituted(f / c, {s: turned * t}), c, Expr(c) ** 2 - 1 - e * Expr(t) ** 2),
        sine,
        {},
    )
    yield (
        modulo(substituted(f * e / sine, {c: t}), s, e * Expr(s) ** 2 + 1 - Expr(t) ** 2),
        cosine,
        {},
    )
    inner = modulo(substituted(f * c * c, {s: turned * t * c}), c, Expr(c) ** 2 * square - 1)
    yield inner, call(kind.tangent, angle), _arc(kind, t, angle)


def _arc(kind: Kind, t: Kernel, angle: Expr) -> dict[Expr, Expr]:
    if kind is HYPERBOLIC:
        return {log(Expr(t) + 1): log(Expr(t) - 1) + 2 * angle}
    return {call("ATAN", t): angle, log(Expr(t) ** 2 + 1): -2 * log(call("COS", angle))}


def _tidied(found: Expr, x: Kernel) -> Expr:
    """COS(X) - 1 is never positive, so its logarithm is taken of 1 - COS(X)."""

    def change(of: Kernel) -> Expr | None:
        below_one = of.name == "LOG" and (Expr(of.args[0]) + 1).kernel
        is_alone = below_one and of in found.kernels and not varying(derivative(found, of), x)
        return (
            log(-Expr(of.args[0]))
            if is_alone and below_one and below_one.name in ("SIN", "COS", "TANH")
            else None
        )

    return rebuilt(found, change)
