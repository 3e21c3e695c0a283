"""One equation in one unknown. Each method turns it into simpler ones that have all its roots.

They may have others too, so what comes from here are candidates, which are still to be checked.
"""

from __future__ import annotations

from collections.abc import Callable

from engine.calculus import numeric
from engine.calculus.equations.inverses import Zeros
from engine.calculus.equations.lambert import by_lambert
from engine.calculus.equations.reductions import (
    by_exponentials,
    in_one_angle,
    in_one_exponential,
    in_one_kernel,
    of_arcs,
    of_logarithms,
    without_root,
)
from engine.calculus.polynomials import (
    coefficients,
    factors_in,
    is_linear,
    polynomial,
)
from engine.calculus.roots import all_roots, rectangular
from engine.calculus.setting import BeyondError, fresh, tentatively
from engine.calculus.structure import (
    is_known,
    rebuilt,
    substituted,
    varying,
    varying_inside,
)
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP
from engine.functions.expressions import (
    Expr,
    exp,
)

_DEEPEST = 12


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
    in_one_kernel,
    in_one_exponential,
    in_one_angle,
    by_exponentials,
    of_logarithms,
    of_arcs,
    by_lambert,
    without_root,
    _by_new_unknown,
)
