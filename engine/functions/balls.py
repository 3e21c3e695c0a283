"""The values of constants, as FLINT's complex balls, which carry a bound on their own error."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from engine.forms import polynomial as forms
from engine.forms.angles import PI
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, within
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar, kernels_of, parts

if TYPE_CHECKING:
    from flint import acb, arb

_METHODS = frozenset(
    "EXP LOG SIN COS TAN COT SEC CSC SINH COSH TANH COTH SECH CSCH "
    "ASIN ACOS ATAN ASINH ACOSH ATANH".split()
)
_FORMULAS: dict[str, Callable[[acb], acb]] = {
    "ABS": lambda z: flint().acb(abs(z)),
    "SIGN": lambda z: z.sgn(),
    "ACOT": lambda z: z.pi() / 2 - z.atan(),
    "ASEC": lambda z: (1 / z).acos(),
    "ACSC": lambda z: (1 / z).asin(),
    "ACOTH": lambda z: (1 / z).atanh(),
    "ASECH": lambda z: (1 / z).acosh(),
    "ACSCH": lambda z: (1 / z).asinh(),
}
# Terms that cancel need more bits than their sum has. What is still in doubt after the last
# of these is taken to be zero.
_SPARE_BITS = (32, 256, 2048, 16384)


def is_constant(of: Kernel, arithmetic: Arithmetic) -> bool:
    """Whether a kernel is built from numbers and known functions alone."""
    return all(
        (k.name == POWER or (len(k.args) == 1 and (k.name in _METHODS or k.name in _FORMULAS)))
        if k.args
        else k.name == IMAGINARY or (k.name == PI and arithmetic.constants)
        for k in within(frozenset((of,)))
    )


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
    found: acb
    if not args:
        found = flint().acb.pi() if name == PI else flint().acb(0, 1)
    elif name == POWER:
        found = args[0] ** args[1]
    else:
        found = _FORMULAS[name](args[0]) if name in _FORMULAS else getattr(args[0], name.lower())()
    return found
