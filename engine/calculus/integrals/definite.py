"""Definite integrals: an antiderivative's changes between the points at which anything breaks."""

from __future__ import annotations

from itertools import islice, pairwise
from typing import TYPE_CHECKING

from engine.calculus import numeric
from engine.calculus.integrals.antiderivatives import antiderivative
from engine.calculus.integrals.breaks import direction, is_all_seen, stops_of, zeros_that_break
from engine.calculus.series.expansion import Expansion, expanding
from engine.calculus.series.limits import limit
from engine.calculus.setting import (
    BeyondError,
    NoValueError,
    failed_check,
    setting,
    tentatively,
)
from engine.calculus.signs import (
    allowed_samples,
    sign,
    usual_sign,
    with_known_signs,
)
from engine.calculus.structure import (
    at_point,
    infinite_sign,
    is_explicit,
    rebuilt,
    substituted,
    varying,
    varying_inside,
)
from engine.forms.integers import prime_factors
from engine.forms.kernel import Kernel
from engine.forms.quoting import quoted
from engine.functions.expressions import Expr, arguments, call, log, total

if TYPE_CHECKING:
    from flint import acb

_CHECKED_DIGITS = 8
_STEPS = "ABS SIGN FLOOR CEILING FIX ROUND MOD MAX MIN".split()


def definite(f: Expr, x: Kernel, low: Expr, high: Expr) -> Expr:
    if low == high:
        return Expr(0)
    if direction(low, high, usual_sign) == -1:
        return -definite(f, x, high, low)
    stops = stops_of([f], x, low, high)
    for a, b in pairwise(stops):
        _refuse_divergence(f, x, a, b)
    with tentatively():
        return _by_symmetry(f, x, stops)
    with tentatively():
        pieces = [_by_antiderivative(_between(f, x, a, b), x, a, b) for a, b in pairwise(stops)]
        found = _tidied(total([value for value, _ in pieces]))
        verdict = all(is_sure for _, is_sure in pieces) or _agrees(found, f, x, stops)
        if verdict or (verdict is None and is_all_seen(f, x)):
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

    if direction(low, high) == -1:
        return -numerically(f, x, high, low, digits)
    stops = [low, high]
    with tentatively():
        stops = stops_of([f], x, low, high)
    for a, b in pairwise(stops):
        _refuse_divergence(f, x, a, b)
    if (found := quadrature(f, x, stops, {}, digits + 2)) is None:
        raise BeyondError(f"the quadrature does not settle to {digits} digits")
    return found


def _refuse_divergence(f: Expr, x: Kernel, a: Expr, b: Expr) -> None:
    """Near an end, the integrand must be smaller than the reciprocal of the distance."""

    def diverges(expansion: Expansion) -> bool:
        series = expansion.of(f) * expansion.step
        return series.low <= 0 and expansion.leading(series)[0] >= 0

    is_smooth = not zeros_that_break(f, x)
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
        not zeros_that_break(found, x)
        and not zeros_that_break(f, x)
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


def _by_symmetry(f: Expr, x: Kernel, stops: list[Expr]) -> Expr:
    """The mean of the integrand and its mirror image may have fewer kernels than either."""
    low, *_, high = stops
    is_plain = not (zeros_that_break(f, x) and is_explicit(f, x))
    if infinite_sign(low) or infinite_sign(high) or is_plain:
        raise BeyondError
    mean = (f + substituted(f, {x: low + high - x})) / 2
    if not set(varying(mean, x)) < set(varying(f, x)):
        raise BeyondError
    found = definite(mean, x, low, high)
    if not _agrees(found, f, x, stops):
        raise failed_check()
    return found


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
