"""Limits, from the first term of a series. Where there is no series, SymPy is asked."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.calculus import numeric
from engine.calculus.series.expansion import Expansion, expanding
from engine.calculus.series.functions import in_gammas
from engine.calculus.setting import BeyondError, NoValueError, failed_check, tentatively
from engine.calculus.signs import allowed_samples, sign, with_known_signs
from engine.calculus.structure import (
    as_powers,
    infinite_sign,
    infinity,
    inside,
    is_explicit,
    rebuilt,
    substituted,
    varies,
    varying,
)
from engine.forms.integers import flint
from engine.forms.kernel import Kernel
from engine.forms.quoting import quoted
from engine.functions.expressions import Expr, arguments, call

if TYPE_CHECKING:
    from flint import acb

_NEARNESSES = (4, 6, 8, 16, 64, 256, 1024)  # bits


def limit(f: Expr, x: Kernel, point: Expr, side: int = 0) -> Expr:
    """From above if `side` is 1, from below if it is -1, and if it is 0 from both."""
    if not varying(f, x):
        return f
    far = infinite_sign(point)
    first, *rest = [
        _one_sided(f, x, point, s) for s in ([side or 1] if side or far else _sides(f, x, point))
    ]
    if rest and not numeric.is_zero(first - rest[0]):
        below, above = quoted(rest[0].value), quoted(first.value)
        raise NoValueError(
            f"the limit does not exist, being {below} from below and {above} from above"
        )
    return first


def _sides(f: Expr, x: Kernel, point: Expr) -> list[int]:
    """A function that is real on one side alone has its limit from there."""
    values, complex_parts = numeric.sample(numeric.parameters(f, point), 0), dict[int, int]()
    with numeric.precision():
        for side in (1, -1):
            near = {**values, x: _near(point, values, side, 32)}
            parts = [numeric.ball(Expr(k), near) for k in inside(f) if varying(Expr(k), x)]
            complex_parts[side] = sum(not part.imag.contains(0) for part in parts)
    return [side for side, count in complex_parts.items() if count == min(complex_parts.values())]


def _near(point: Expr, values: numeric.Point, side: int, bits: int) -> acb:
    step: acb = flint().acb(2) ** -bits
    far = infinite_sign(point)
    return far / step if far else numeric.ball(point, values) + side * step


def _one_sided(f: Expr, x: Kernel, point: Expr, side: int) -> Expr:
    with tentatively():
        return _checked(by_series(f, x, point, side), f, x, point, side)
    if not is_explicit(f, x):
        raise BeyondError
    from engine.calculus import long_tail

    return _checked(long_tail.limit(f, x, point, side), f, x, point, side)


def by_series(f: Expr, x: Kernel, point: Expr, side: int) -> Expr:
    f = rebuilt(
        f,
        lambda k: (
            in_gammas(k.name, *arguments(k)) if k.name == "BINOMIAL" and varies(k, x) else None
        ),
    )
    return expanding(x, point, side, lambda expansion: _first_term(expansion, f), 2, loosely=True)


def _first_term(expansion: Expansion, f: Expr) -> Expr:
    exponent, series = expansion.scaled(f)
    if exponent and expansion.growth(exponent) > 0 and (exponent.low < 0 or series.low <= 0):
        if sign(expansion.leading(exponent)[1]) is None:
            raise BeyondError
        return _infinite(expansion.leading(series)[1])
    series = series if exponent is None else expansion.exp(exponent) * series
    if series.low > 0:
        return Expr(0)
    size, first = expansion.leading(series)
    return _infinite(first) if size > 0 else as_powers(first) if size == 0 else Expr(0)


def _infinite(direction: Expr) -> Expr:
    return infinity() * (sign(direction) or call("SIGN", direction))


def _checked(found: Expr, f: Expr, x: Kernel, point: Expr, side: int) -> Expr:
    """A limit fails if the function's values settle somewhere else, or move away from it."""
    found, far = with_known_signs(found), infinite_sign(found)
    others = numeric.parameters(f, point, found)
    if not is_explicit(f, x) or any(k.args and k not in inside(f, point) for k in others):
        return found
    values, path = next(allowed_samples(others), numeric.sample(others, 0)), []
    target = substituted(found, dict.fromkeys(infinity().kernels, 1))
    for bits in _NEARNESSES:
        with numeric.precision(numeric.BITS + 16 * bits):
            value = numeric.ball(f, {**values, x: _near(point, values, side, bits)})
            goal = numeric.ball(target, values)
            if value.is_finite() and value.rel_accuracy_bits() > 20:
                path.append(value / goal if far else value - goal)
        if not far and bits > 16 and path and abs(path[-1]) < abs(goal) * 1e-15 + 1e-30:
            return found
    if len(path) > 1 and not (_grows if far else _shrinks)(path[-2], path[-1]):
        raise failed_check()
    return found


def _grows(before: acb, last: acb) -> bool:
    return bool(last.real > before.real + 1e-3 and (last.real > 0 or last.real < before.real + 1e3))


def _shrinks(before: acb, last: acb) -> bool:
    return bool(abs(last) < 1e-12 or abs(last) < abs(before) * 0.95)
