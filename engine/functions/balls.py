"""The values of constants, as FLINT's complex balls, which carry a bound on their own error."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator
from typing import TYPE_CHECKING

from engine.forms import polynomial as forms
from engine.forms.angles import PI
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, within
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar, kernels_of, parts
from engine.functions.table import FUNCTIONS, in_force

if TYPE_CHECKING:
    from flint import acb, arb

# Terms that cancel need more bits than their sum has. What is still in doubt after the last
# of these is taken to be zero.
_SPARE_BITS = (32, 256, 2048, 16384)


def is_constant(of: Kernel, arithmetic: Arithmetic) -> bool:
    """Whether a kernel is built from numbers and known functions alone."""
    return all(_has_ball(k, arithmetic) for k in within(frozenset((of,))))


def _has_ball(of: Kernel, arithmetic: Arithmetic) -> bool:
    if not of.args:
        return of.name == IMAGINARY or (of.name == PI and arithmetic.constants)
    function = in_force(of.name, arithmetic)
    return of.name == POWER or bool(function and function.ball and len(of.args) in function.counts)


def approximations(num: Form, den: Form, bits: int) -> Iterator[acb]:
    """Ever smaller balls about a quotient of constants."""
    for spare in _SPARE_BITS:
        with flint().ctx.workprec(bits + spare):
            known: dict[Kernel, acb] = {}
            ball = _of_form(num, known) / _of_form(den, known)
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
    return 0 if is_negligible(ball.real) and is_negligible(ball.imag) else None


def is_negligible(ball: arb) -> bool:
    """Whether a part of the last of the approximations may be taken for zero."""
    return bool(ball.contains(0) and ball.rad() < flint().arb(2) ** -(_SPARE_BITS[-1] // 2))


def _of_form(form: Form, known: dict[Kernel, acb]) -> acb:
    total: acb = flint().acb(0)
    for number, powers in forms.terms(form):
        total += math.prod([_of_kernel(k, known) ** n for k, n in powers], start=number)
    return total


def _of_kernel(of: Kernel, known: dict[Kernel, acb]) -> acb:
    if of not in known:
        args = [_of_form(num, known) / _of_form(den, known) for num, den in map(parts, of.args)]
        known[of] = _applied(of.name, args)
    return known[of]


def _applied(name: str, args: list[acb]) -> acb:
    if not args:
        constant: acb = flint().acb.pi() if name == PI else flint().acb(0, 1)
        return constant
    ball = operator.pow if name == POWER else FUNCTIONS[name].ball
    assert ball is not None
    found: acb = ball(*args)
    return found
