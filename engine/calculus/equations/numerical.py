"""A root in numbers, by Newton's method from a starting point."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from engine.calculus import numeric
from engine.calculus.polynomials import coefficients, factors_in
from engine.calculus.setting import BeyondError
from engine.forms.integers import flint
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr
from engine.functions.unknowns import numerical_roots

if TYPE_CHECKING:
    from flint import acb, arb

_MOST_STEPS = 400
_MOST_HALVINGS = 30


def newton(zeros: Sequence[Expr], start: Mapping[Kernel, Expr], digits: int) -> list[acb]:
    """A step that makes things worse is halved. If the real line gives no root, it is left."""
    with numeric.precision(16 * digits + 100):
        for nudge in (0, 2**-10, 0.25j + 2**-10):
            first = [numeric.ball(value, {}) + nudge for value in start.values()]
            if found := _iterated(zeros, dict(zip(start, first, strict=True)), digits):
                return found
    raise BeyondError("Newton's method does not converge from there; give another start")


def _iterated(zeros: Sequence[Expr], point: dict[Kernel, acb], digits: int) -> list[acb]:
    def residuals(at: dict[Kernel, acb]) -> tuple[list[acb], arb]:
        found = [numeric.ball(zero, at).mid() for zero in zeros]
        return found, sum(map(abs, found), flint().arb(0)).mid()

    (left, size), tiny = residuals(point), flint().arb(10) ** -(digits + 4)
    for _ in range(_MOST_STEPS):
        if size == 0:
            return list(point.values())
        rows = [[_slope(zero, x, point) for x in point] for zero in zeros]
        steps = (
            flint()
            .acb_mat(rows)
            .mid()
            .solve(flint().acb_mat([[each] for each in left]), nonstop=True)
            .entries()
        )
        if not all(step.is_finite() for step in steps):
            return []
        if all(abs(s) < tiny * (abs(v) + tiny) for s, v in zip(steps, point.values(), strict=True)):
            found = [(v - s).mid() for s, v in zip(steps, point.values(), strict=True)]
            return [_chopped(v, tiny) for v in found]
        for halving in range(_MOST_HALVINGS):
            trial = {
                x: (v - s / 2**halving).mid()
                for (x, v), s in zip(point.items(), steps, strict=True)
            }
            if (better := residuals(trial))[1] < size:
                point, (left, size) = trial, better
                break
        else:
            return []
    return []


def polynomial_roots(p: Expr, x: Kernel, digits: int) -> list[acb]:
    """Each as often as its multiplicity."""
    found = []
    with numeric.precision(16 * digits + 100):
        for factor, n in factors_in(p.num, x):
            roots = numerical_roots(*[numeric.ball(c, {}) for c in coefficients(factor, x)])
            if not roots:
                raise BeyondError("some roots are too close to tell apart")
            found += [root for root in roots for _ in range(n)]
    return found


def _slope(f: Expr, x: Kernel, point: Mapping[Kernel, acb]) -> acb:
    step: acb = flint().acb(2) ** -(flint().ctx.prec // 2)
    return (numeric.ball(f, {**point, x: point[x] + step}) - numeric.ball(f, point)) / step


def _chopped(value: acb, tiny: arb) -> acb:
    least = tiny * (abs(value) + tiny)
    return type(value)(*[0 if abs(p) < least else p for p in (value.real, value.imag)])
