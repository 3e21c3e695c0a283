"""Definite integrals: an antiderivative's changes between the points at which anything breaks."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cmp_to_key
from itertools import islice, pairwise
from typing import TYPE_CHECKING

from engine.calculus import numeric
from engine.calculus.equations.single import candidates
from engine.calculus.integrals.antiderivatives import antiderivative
from engine.calculus.polynomials import coefficients, factors_in, is_linear
from engine.calculus.series.expansion import Expansion, expanding
from engine.calculus.series.limits import limit
from engine.calculus.setting import (
    BeyondError,
    NoValueError,
    failed_check,
    remark,
    setting,
    tentatively,
)
from engine.calculus.signs import (
    allowed_samples,
    sign,
    take_as_positive,
    usual_sign,
    with_known_signs,
)
from engine.calculus.structure import (
    at_point,
    infinite_sign,
    inside,
    is_explicit,
    is_known,
    rebuilt,
    root_index,
    substituted,
    varying,
    varying_inside,
)
from engine.forms.integers import prime_factors
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, POWER
from engine.forms.quoting import quoted
from engine.functions.expressions import Expr, arguments, call, cos, log, pi, sin, total

if TYPE_CHECKING:
    from flint import acb

_MOST_BREAKS = 200
_CHECKED_DIGITS = 8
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
_STEPS = "ABS SIGN FLOOR CEILING FIX ROUND MOD MAX MIN".split()


def definite(f: Expr, x: Kernel, low: Expr, high: Expr) -> Expr:
    if low == high:
        return Expr(0)
    if _order(low, high, usual_sign) == -1:
        return -definite(f, x, high, low)
    stops = stops_of([f], x, low, high)
    for a, b in pairwise(stops):
        _refuse_divergence(f, x, a, b)
    with tentatively():
        pieces = [_by_antiderivative(_between(f, x, a, b), x, a, b) for a, b in pairwise(stops)]
        found = _tidied(total([value for value, _ in pieces]))
        verdict = all(is_sure for _, is_sure in pieces) or _agrees(found, f, x, stops)
        if verdict or (verdict is None and _is_all_seen(f, x)):
            return found
    if not is_explicit(f, x):
        raise BeyondError
    arithmetic, names = setting().users.arithmetic, numeric.parameters(f, low, high)
    if arithmetic.rounds and all(k is x or infinite_sign(Expr(k)) for k in names):
        return numeric.from_ball(numerically(f, x, low, high, arithmetic.digits), arithmetic.digits)
    from engine.calculus import long_tail

    found = long_tail.integral(f, x, low, high)
    if infinite_sign(found) or not _agrees(found, f, x, stops):
        raise failed_check()
    return _tidied(found)


def numerically(f: Expr, x: Kernel, low: Expr, high: Expr, digits: int) -> acb:
    from engine.calculus.integrals.quadrature import quadrature

    if _order(low, high) == -1:
        return -numerically(f, x, high, low, digits)
    stops = [low, high]
    with tentatively():
        stops = stops_of([f], x, low, high)
    for a, b in pairwise(stops):
        _refuse_divergence(f, x, a, b)
    if (found := quadrature(f, x, stops, {}, digits + 2)) is None:
        raise BeyondError(f"the quadrature does not settle to {digits} digits")
    return found


def _is_all_seen(f: Expr, x: Kernel) -> bool:
    """Whether no break can have been missed. One in a user's operator cannot be looked for."""
    for zero in _zeros_that_break(f, x):
        try:
            candidates(zero, x)
        except BeyondError:
            if is_explicit(zero, x):
                return False
            remark(f"takes it that {quoted(zero.value)} is not zero between the limits")
    return True


def _order(a: Expr, b: Expr, sign_of: Callable[[Expr], int | None] = sign) -> int | None:
    """1 if b is beyond a."""
    far = infinite_sign(b) - infinite_sign(a)
    return (far > 0) - (far < 0) if infinite_sign(a) or infinite_sign(b) else sign_of(b - a)


def _zeros_that_break(f: Expr, x: Kernel) -> list[Expr]:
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
    for zero in [z for f in values for z in _zeros_that_break(f, x)]:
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
    usual = _order(low, point, usual_sign), _order(point, high, usual_sign)
    if -1 not in usual and None in usual:
        remark(f"takes it that {quoted(point.value)} is not between the limits")
        return False
    return _order(low, point) == 1 and _order(point, high) == 1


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


def _refuse_divergence(f: Expr, x: Kernel, a: Expr, b: Expr) -> None:
    """Near an end, the integrand must be smaller than the reciprocal of the distance."""

    def diverges(expansion: Expansion) -> bool:
        series = expansion.of(f) * expansion.step
        return series.low <= 0 and expansion.leading(series)[0] >= 0

    is_smooth = not _zeros_that_break(f, x)
    for end, side in ((a, 1), (b, -1)):
        with tentatively():
            if (infinite_sign(end) or not is_smooth) and expanding(
                x, end, side, diverges, 2, loosely=True
            ):
                raise _divergence(end)
            raise BeyondError  # what was assumed on the way is not needed


def _divergence(at: Expr) -> NoValueError:
    return NoValueError(f"the integral diverges at {quoted(at.value)}")


def _between(f: Expr, x: Kernel, a: Expr, b: Expr) -> Expr:
    """The integrand between two neighbouring stops, where steps and corners are plain."""
    ends = [end for end in (a, b) if not infinite_sign(end)]
    middle = total(ends) / max(len(ends), 1) + infinite_sign(a) + infinite_sign(b)

    def change(of: Kernel) -> Expr | None:
        if of.name not in _STEPS or not varying(Expr(of), x):
            return None
        args = arguments(of)
        there = [substituted(arg, {x: middle}) for arg in args]
        if of.name in ("MAX", "MIN"):
            best = call(of.name, *there)
            return args[there.index(best)] if best in there else None
        if of.name in ("ABS", "SIGN"):
            way = sign(there[0])
            return (args[0] if of.name == "ABS" else Expr(1)) * way if way else None
        return (
            args[0] - args[1] * call("FLOOR", there[0] / there[1])
            if of.name == "MOD"
            else call(of.name, *there)
        )

    found = rebuilt(f, change)
    if any(k.name in _STEPS for k in varying_inside(f, x)) and setting().remarks:
        raise BeyondError
    return found


def _by_antiderivative(f: Expr, x: Kernel, low: Expr, high: Expr) -> tuple[Expr, bool]:
    """The integral, and whether it is sure because nothing could have broken."""
    found = antiderivative(f, x, asking=False)
    is_smooth = (
        not _zeros_that_break(found, x)
        and not _zeros_that_break(f, x)
        and not (infinite_sign(low) or infinite_sign(high))
    )
    if is_smooth:
        return at_point(found, x, high) - at_point(found, x, low), True
    changes = []
    for a, b in pairwise(stops_of([found], x, low, high)):
        for end, side in ((a, 1), (b, -1)):
            try:
                value = limit(found, x, end, side)
            except NoValueError:
                raise NoValueError("the integral does not converge, but oscillates") from None
            if infinite_sign(value):
                raise _divergence(end)
            changes.append(-side * value)
    return total(changes), False


def _agrees(found: Expr, f: Expr, x: Kernel, stops: list[Expr]) -> bool | None:
    """Whether quadrature gives the same, for two sets of parameters at which it settles."""
    from engine.calculus.integrals.quadrature import quadrature

    if not is_explicit(f, x):
        return None
    others, verdicts = [k for k in numeric.parameters(f, found, *stops) if k is not x], []
    for values in islice(
        allowed_samples(others), 4 if len(others) > any(map(infinite_sign, stops)) else 1
    ):
        if (expected := quadrature(f, x, stops, values, _CHECKED_DIGITS)) is not None:
            with numeric.precision():
                gap = abs(numeric.ball(found, values) - expected)
            verdicts.append(bool(gap < abs(expected) * 1e-6 + 1e-12))
        if verdicts.count(True) == 2 or (True in verdicts and setting().remarks):
            break
    is_conditional = bool(setting().remarks)
    return (any(verdicts) if is_conditional else all(verdicts)) if verdicts else None


def _tidied(found: Expr) -> Expr:
    """With the logarithms of numbers in those of primes, if that is shorter."""

    def change(of: Kernel) -> Expr | None:
        number = Expr(of.args[0]).fraction if of.name == "LOG" and of.args else None
        if not number or number < 0:
            return None
        above, below = [
            total([n * log(p) for p, n in prime_factors(part).items()])
            for part in (number.numerator, number.denominator)
        ]
        return above - below

    found = with_known_signs(found)
    by_primes = rebuilt(found, change)
    return by_primes if by_primes.size <= found.size else found
