"""Numerical values at sample points, by which every answer is checked.

A parameter, or an operator of the user's, is given a number that depends on its spelling and on
the sample's number alone, so a check goes the same way on every run.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING, TypeAlias

from engine.calculus.setting import setting
from engine.calculus.structure import inside, is_known
from engine.forms.angles import PI
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, kernel, order_key
from engine.forms.powers import IMAGINARY, POWER
from engine.functions import balls, in_force
from engine.functions.expressions import Expr
from engine.functions.floats import from_middle

if TYPE_CHECKING:
    from flint import acb

Number: TypeAlias = "acb | Fraction | int"
Point: TypeAlias = "Mapping[Kernel, Number]"
ARBINT = "ARBINT"
BITS = 320
_AGREEMENT = 100  # bits
_GRID = 1 << 20


def precision(bits: int = BITS) -> AbstractContextManager[object]:
    return flint().ctx.workprec(bits)  # type: ignore[no-any-return]


def parameters(*values: Expr) -> list[Kernel]:
    """The kernels that have no numerical value of their own."""
    found: set[Kernel] = set()
    waiting = {k for value in values for k in value.kernels}
    seen = set(waiting)
    while waiting:
        if not _has_ball(of := waiting.pop()):
            found.add(of)
            continue
        bound = [k for k in of.inner if of.name == balls.ROOT_OF and k.name == balls.ROOT_VARIABLE]
        waiting |= (fresh := of.inner.difference(seen, bound))
        seen |= fresh
    return sorted(found, key=order_key)


def _has_ball(of: Kernel) -> bool:
    if not of.args:
        return of.name in (IMAGINARY, PI)
    function = in_force(of.name, setting().arithmetic)
    return of.name == POWER or bool(function and function.ball and is_known(of))


def sample(kernels: Iterable[Kernel], number: int, signed: bool = False) -> dict[Kernel, Number]:
    """Values between 1/4 and 2 for the first sample, and ever more widely spread for later ones."""
    point: dict[Kernel, Number] = {}
    for each in kernels:
        random = Random(f"{each.key} {number}")
        size = 2 ** (random.uniform(-2, 1) * (1 + min(number, 8) / 3))
        sign = random.choice((-1, 1)) if signed else 1
        is_whole = each.name == ARBINT
        point[each] = (
            Fraction(random.randint(-2, 2))
            if is_whole
            else Fraction(sign * round(size * _GRID) + 1, _GRID)
        )
    return point


def as_ball(number: Number) -> acb:
    if isinstance(number, Fraction):
        number = flint().fmpq(number.numerator, number.denominator)
    return flint().acb(number)  # type: ignore[no-any-return]


def from_ball(number: acb, digits: int) -> Expr:
    """Its middle, as a decimal."""
    real, imaginary = [from_middle(part, digits) for part in (number.real, number.imag)]
    return Expr(kernel(IMAGINARY)) * imaginary + real if imaginary else Expr(real)


def ball(f: Expr, point: Point) -> acb:
    """The value, at the precision in force."""
    return balls.of_scalar(f.value, {k: as_ball(n) for k, n in point.items()}, snapping=True)


def real_ball(f: Expr, point: Point) -> acb | None:
    """The value, if it is finite and all that goes to make it is real."""
    known = {k: as_ball(n) for k, n in point.items()}
    found = balls.of_scalar(f.value, known, snapping=True)
    is_real = all(balls.snapped(each).imag.is_zero() for each in (found, *known.values()))
    return found if is_real and found.is_finite() else None


def agree(a: acb, b: acb | int, bits: int = _AGREEMENT) -> bool | None:
    """Whether two balls are the same number, or None if they are too wide to tell."""
    gap = a - b
    if not gap.is_finite():
        return None
    scale = abs(a).mid() + abs(as_ball(b)).mid()
    slack = (scale if b != 0 else flint().arb(1)) * flint().arb(2) ** -bits
    if b == 0:
        return False if not gap.contains(0) else True if gap.rad() < slack else None
    return True if abs(gap) < slack else False if abs(gap) > slack else None


def vanishes(f: Expr, point: Point) -> bool | None:
    """Whether a value is zero at a point, or None if it has no value there."""
    for bits in (BITS, 8 * BITS):
        with precision(bits):
            if (found := agree(ball(f, point), 0, bits // 2)) is not None:
                return found
    return None


def is_zero(f: Expr) -> bool:
    """Whether an expression is zero for all real values, though its spelling may not show it."""
    if not f or not any(map(is_known, inside(f.num))):
        return not f
    unknowns, verdicts = parameters(f.num), []
    for number in range(6 if unknowns else 1):
        verdicts.append(vanishes(f.num, sample(unknowns, number, signed=number > 1)))
        if verdicts[-1] is False:
            return False
    return True in verdicts
