"""TRIGSIMP: one form for an expression in circular, hyperbolic and exponential functions."""

from __future__ import annotations

from collections.abc import Collection

from engine.calculus import trigonometry
from engine.calculus.polynomials import remainder
from engine.calculus.structure import inside, is_known, replaced
from engine.calculus.trigonometry import CIRCULAR, HYPERBOLIC, KINDS, Kind
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr, arguments, call

# At most one of each group.
OPTIONS = (
    "SIN COS",
    "SINH COSH",
    "EXPAND COMBINE COMPACT",
    "HYP TRIG EXPON",
    "KEEPALLTRIG",
    "TAN",
    "TANH",
)


def trigsimp(f: Expr, options: Collection[str]) -> Expr:
    """
    >>> with exactly():
    ...     show(trigsimp(expr("SIN(2*X)/TAN(X) + COS(2*X)"), ["COS"]).value)
    '4*COS(X)**2 - 1'
    """
    inner = {
        k: call(k.name, *[trigsimp(a, options) for a in arguments(k)])
        for k in f.kernels
        if _has_any(k)
    }
    f = _of_one_kind(replaced(f, inner), options)
    if "EXPON" in options:
        return f
    if "COMBINE" in options:
        f = trigonometry.combined(trigonometry.in_sines_and_cosines(f))
        whole = trigonometry.combined(_canonical(f, options)) if f.den.kernels else f
        f = whole if whole.size < f.size else f
    elif "COMPACT" in options:
        choices = [
            _canonical(f, [circular, hyperbolic])
            for circular in ("SIN", "COS")
            for hyperbolic in ("SINH", "COSH")
        ]
        f = min([*choices, *map(trigonometry.combined, choices), f], key=lambda each: each.size)
    else:
        f = _canonical(f, options)
    for kind in KINDS:
        f = _with_tangents(f, kind) if kind.tangent in options or "KEEPALLTRIG" in options else f
    return f


def _has_any(of: Kernel) -> bool:
    return is_known(of) and any(kind.has(k) for k in inside(*arguments(of)) for kind in KINDS)


def _of_one_kind(f: Expr, options: Collection[str]) -> Expr:
    if "EXPON" in options:
        return trigonometry.in_exponentials(trigonometry.in_exponentials(f, CIRCULAR), HYPERBOLIC)
    if "HYP" in options or "TRIG" in options:
        return trigonometry.in_kind(f, HYPERBOLIC if "HYP" in options else CIRCULAR)
    return f


def _canonical(f: Expr, options: Collection[str]) -> Expr:
    """Only the preferred function is squared. The other leaves a denominator if that helps."""
    unwanted = [kind.sine if kind.cosine in options else kind.cosine for kind in KINDS]
    f = trigonometry.without_squares_of(trigonometry.expanded(f), unwanted)
    for each in [k for k in f.den.kernels if k.name in unwanted]:
        conjugate = replaced(f.den, {each: -Expr(each)})
        above, below = [
            trigonometry.without_squares_of(p * conjugate, unwanted) for p in (f.num, f.den)
        ]
        f = min(f, above / below, key=lambda choice: choice.size)
    return f


def _with_tangents(f: Expr, kind: Kind) -> Expr:
    for angle in dict.fromkeys([Expr(k.args[0]) for k in f.kernels if kind.has(k)]):
        [s], [c] = [each.kernels for each in kind.pair(angle)]
        t = call(kind.tangent, angle)
        relation = Expr(c) ** 2 * (1 - kind.square * t * t) - 1
        inner = replaced(f, {s: t * c})
        even = remainder(inner.num, relation, c) / remainder(inner.den, relation, c)
        f = min([g for g in (even, inner) if c not in g.kernels] or [f], key=lambda g: g.size)
    return f
