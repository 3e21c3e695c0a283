"""The points between two limits at which a function may have a pole, a corner or a jump."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cmp_to_key
from itertools import islice, pairwise
from typing import TYPE_CHECKING

from engine.calculus import numeric
from engine.calculus.equations.single import candidates
from engine.calculus.polynomials import coefficients, factors_in, is_linear
from engine.calculus.setting import (
    BeyondError,
    remark,
    setting,
    tentatively,
)
from engine.calculus.signs import (
    allowed_samples,
    sign,
    take_as_positive,
    usual_sign,
)
from engine.calculus.structure import (
    infinite_sign,
    inside,
    is_explicit,
    is_known,
    root_index,
    substituted,
    varying,
    varying_inside,
)
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, POWER
from engine.forms.quoting import quoted
from engine.functions.expressions import Expr, arguments, call, cos, pi, sin

if TYPE_CHECKING:
    pass

_MOST_BREAKS = 200


# Each function breaks where these are zero.
_BREAKS: dict[str, Callable[..., Sequence[Expr]]] = {
    "LOG ABS SIGN EI CI CHI COTH CSCH DILOG BESSELY BESSELK": lambda *args: args[-1:],
    "TAN SEC": lambda u: [cos(u)],
    "COT CSC": lambda u: [sin(u)],
    "ASIN ACOS ACOSH ATANH ASEC ACSC ACOTH ASECH ACSCH": lambda u: [u, u * u - 1],
    "POLYLOG": lambda _, z: [z - 1],
    "ATAN2": lambda y, x: [y],
    "FLOOR CEILING FIX": lambda u: [sin(pi() * u)],
    "ROUND": lambda u: [cos(pi() * u)],
    "MOD": lambda u, m: [sin(pi() * u / m)],
    "MAX MIN": lambda *args: [a - b for n, a in enumerate(args) for b in args[:n]],
    POWER: lambda base, _: [base],
}


def is_all_seen(f: Expr, x: Kernel) -> bool:
    """Whether no break can have been missed. One in a user's operator cannot be looked for."""
    for zero in zeros_that_break(f, x):
        try:
            candidates(zero, x)
        except BeyondError:
            if is_explicit(zero, x):
                return False
            remark(f"takes it that {quoted(zero.value)} is not zero between the limits")
    return True


def direction(a: Expr, b: Expr, sign_of: Callable[[Expr], int | None] = sign) -> int | None:
    """1 if b is beyond a."""
    far = infinite_sign(b) - infinite_sign(a)
    return (far > 0) - (far < 0) if infinite_sign(a) or infinite_sign(b) else sign_of(b - a)


def zeros_that_break(f: Expr, x: Kernel) -> list[Expr]:
    found = [f.den]
    for each in filter(is_known, varying_inside(f, x)):
        args = arguments(each)
        found += [arg.den for arg in args]
        found += [
            z.num
            for names, zeros in _BREAKS.items()
            if each.name in names.split()
            for z in zeros(*args)
        ]
    factors = [
        p for zero in dict.fromkeys(found) if varying(zero, x) for p, _ in factors_in(zero, x)
    ]
    return [p for p in dict.fromkeys(factors) if not (p.kernel and p.kernel.name == EXP)]


def stops_of(values: list[Expr], x: Kernel, low: Expr, high: Expr) -> list[Expr]:
    """The limits, and in order between them the points at which something may break."""
    found: list[Expr] = []
    for zero in [z for f in values for z in zeros_that_break(f, x)]:
        for point in _real_zeros(zero, x, low, high):
            if _is_between(point, low, high) and not any(numeric.is_zero(point - p) for p in found):
                found.append(point)
    if len(found) > _MOST_BREAKS or any(sign(b - a) is None for a, b in pairwise(found)):
        raise BeyondError
    return [low, *sorted(found, key=cmp_to_key(_comparison)), high]


def _comparison(a: Expr, b: Expr) -> int:
    return sign(a - b) or 0


def _is_between(point: Expr, low: Expr, high: Expr) -> bool:
    if numeric.is_zero(point - low) or numeric.is_zero(point - high):
        return False
    usual = direction(low, point, usual_sign), direction(point, high, usual_sign)
    if -1 not in usual and None in usual:
        remark(f"takes it that {quoted(point.value)} is not between the limits")
        return False
    return direction(low, point) == 1 and direction(point, high) == 1


def _real_zeros(zero: Expr, x: Kernel, low: Expr, high: Expr) -> Iterator[Expr]:
    """One that cannot be found is left for the check to notice."""
    found: list[Expr] = []
    with tentatively():
        found = [root for root, _ in candidates(zero, x)]
    for root in found:
        counters = [k for k in numeric.parameters(root) if k.name == numeric.ARBINT]
        first = substituted(root, dict.fromkeys(counters, 0))
        if first not in (low, high) and _is_taken_as_complex(first):
            continue
        if not _is_real(first) and _is_real(first, signed=True):
            setting().positive |= set(map(Expr, numeric.parameters(first)))
        if not _is_real(first) or not _is_zero_of(zero, x, first):
            continue
        is_periodic = len(counters) == 1 and is_linear(root, counters[0])
        period = coefficients(root, counters[0])[1] if is_periodic else None
        if counters and period is None:
            raise BeyondError
        yield from _repeated(first, period, low, high) if period and _is_real(period) else [first]


def _is_taken_as_complex(root: Expr) -> bool:
    """Where the parameters decide whether a break is real, they are taken to keep it away."""
    for each in inside(root):
        if root_index(each) == 2 or (each.name in ("ASIN", "ACOS") and each.args):
            u = Expr(each.args[0])
            gap = -u if root_index(each) else u * u - 1
            if numeric.parameters(gap) and (usual_sign(gap) == 1 or take_as_positive(gap)):
                return sign(gap) == 1 and not _is_real(root)
    return False


def _is_zero_of(zero: Expr, x: Kernel, root: Expr) -> bool:
    values = numeric.sample(numeric.parameters(zero, root), 0)
    with numeric.precision():
        return bool(numeric.ball(zero, {**values, x: numeric.ball(root, values)}).contains(0))


def _is_real(f: Expr, signed: bool = False) -> bool:
    """For some values of the parameters."""
    others = numeric.parameters(f)
    with numeric.precision():
        points = (
            [numeric.sample(others, n, True) for n in range(12)]
            if signed
            else allowed_samples(others)
        )
        balls = [numeric.ball(f, point) for point in islice(points, 12 if others else 1)]
    return any(ball.is_finite() and ball.imag.contains(0) for ball in balls)


def _repeated(first: Expr, period: Expr, low: Expr, high: Expr) -> list[Expr]:
    if infinite_sign(low) or infinite_sign(high):
        raise BeyondError
    ends = [call("FLOOR", (end - first) / period).integer for end in (low, high)]
    if ends[0] is None or ends[1] is None:
        return [first]
    a, b = sorted([ends[0], ends[1]])
    if b - a > _MOST_BREAKS:
        raise BeyondError
    return [first + n * period for n in range(a, b + 1)]
