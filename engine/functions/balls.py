"""The values of constants, as FLINT's complex balls, which carry a bound on their own error."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from engine.forms import polynomial as forms
from engine.forms.angles import PI
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Quotient, Scalar, kernels_of, parts, scalar
from engine.functions.table import FUNCTIONS, in_force

if TYPE_CHECKING:
    from flint import acb, arb

ROOT_OF, ROOT_VARIABLE = "ROOT_OF", "X_"
# Terms that cancel need more bits than their sum has. What is still in doubt after the last
# of these is taken to be zero.
_SPARE_BITS = (32, 256, 2048, 16384)


def is_constant(of: Kernel, arithmetic: Arithmetic) -> bool:
    """Whether a kernel is built from numbers and known functions alone."""
    return _is_bound(of) and all(_has_ball(k, arithmetic) for k in within(frozenset((of,))))


@lru_cache(maxsize=4096)
def _is_bound(of: Kernel) -> bool:
    """Whether the variable of ROOT_OF, if a kernel has it, is only inside such roots."""
    return of.name == ROOT_OF or (of.name != ROOT_VARIABLE and all(map(_is_bound, of.inner)))


def _has_ball(of: Kernel, arithmetic: Arithmetic) -> bool:
    if not of.args:
        return of.name in (IMAGINARY, ROOT_VARIABLE) or (of.name == PI and arithmetic.constants)
    function = in_force(of.name, arithmetic)
    return of.name == POWER or bool(function and function.ball and len(of.args) in function.counts)


def approximations(num: Form, den: Form, bits: int) -> Iterator[acb]:
    """Ever smaller balls about a quotient of constants."""
    for spare in _SPARE_BITS:
        with flint().ctx.workprec(bits + spare):
            ball = of_scalar(Quotient(num, den), {}, snapping=spare == _SPARE_BITS[-1])
        yield ball


def sign(value: Scalar, arithmetic: Arithmetic) -> int | None:
    """The sign of a settled real constant, and None for anything else.

    >>> [sign(read(text), Arithmetic()) for text in ("SQRT(2) - 3/2", "LOG(2)", "X", "I")]
    [-1, 1, None, None]
    """
    num, den = parts(value)
    if isinstance(num, int) and isinstance(den, int):
        return (num > 0) - (num < 0)
    if not all(is_constant(kernel, arithmetic) for kernel in kernels_of(value)):
        return None
    for ball in approximations(num, den, 0):
        if ball.imag.is_zero() and (ball.real > 0 or ball.real < 0):
            return 1 if ball.real > 0 else -1
        if ball.imag > 0 or ball.imag < 0:
            return None
    return 0 if is_negligible(ball.real) and is_negligible(ball.imag) else None


def is_negligible(ball: arb) -> bool:
    """Whether a part of the last of the approximations may be taken for zero."""
    return bool(ball.contains(0) and ball.rad() < flint().arb(2) ** -(_SPARE_BITS[-1] // 2))


def of_scalar(value: Scalar, known: dict[Kernel, acb], snapping: bool = False) -> acb:
    """The ball of a value, given those of its variables. Those of its kernels join `known`.

    With `snapping`, an argument that may be on an axis is taken to be, so that rounding cannot
    carry it across a branch cut.
    """
    num, den = parts(value)
    ball = _of_form(num, known, snapping)
    ball = ball if den == 1 else ball / _of_form(den, known, snapping)
    return snapped(ball) if snapping else ball


def snapped(ball: acb) -> acb:
    if ball.imag.contains(0) != ball.real.contains(0) and ball.rel_accuracy_bits() > _SPARE_BITS[0]:
        on_axis: acb = flint().acb(*[0 if p.contains(0) else p for p in (ball.real, ball.imag)])
        return on_axis
    return ball


def _of_form(form: Form, known: dict[Kernel, acb], snapping: bool) -> acb:
    total: acb = flint().acb(0)
    for number, powers in forms.terms(form):
        total += math.prod([_of_kernel(k, known, snapping) ** n for k, n in powers], start=number)
    return total


def _of_kernel(of: Kernel, known: dict[Kernel, acb], snapping: bool) -> acb:
    if of in known:
        return known[of]
    if not of.args:
        return flint().acb.pi() if of.name == PI else flint().acb(0, 1)  # type: ignore[no-any-return]
    ball = operator.pow if of.name == POWER else FUNCTIONS[of.name].ball
    assert ball is not None
    args = _of_root(of) if of.name == ROOT_OF else of.args
    known[of] = ball(*[of_scalar(arg, known, snapping) for arg in args])
    return known[of]


def _of_root(of: Kernel) -> list[Scalar]:
    """The ball of a root is made from its number and the coefficients, the lowest first."""
    found = forms.coefficients(parts(of.args[0])[0], kernel(ROOT_VARIABLE))
    return [of.args[2], *[scalar(found.get(n, 0)) for n in range(max(found) + 1)]]
