"""Scalars with Python's operators, so that a formula can be written as in a textbook.

All the work is done by the simplifier that `working_in` has named.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from fractions import Fraction
from typing import TypeAlias

from engine.forms import angles, powers, roots
from engine.forms.kernel import Kernel, kernel, order_key
from engine.forms.quotient import (
    Scalar,
    as_fraction,
    as_kernel,
    from_fraction,
    from_kernel,
    is_negative,
    kernels_of,
    parts,
    scalar,
    size_of,
)
from engine.functions.table import Evaluation, Simplifying, in_force

Operand: TypeAlias = "Expr | Scalar | Fraction | Kernel"
HALF = Fraction(1, 2)

at_work: ContextVar[Simplifying] = ContextVar("at_work")


@contextmanager
def working_in(simplifier: Simplifying) -> Iterator[None]:
    token = at_work.set(simplifier)
    try:
        yield
    finally:
        at_work.reset(token)


class NameTakenError(Exception):
    """A formula needs a function whose name the user has taken."""


class Expr:
    """A scalar whose roots are reduced. Two are equal if they are written alike."""

    __slots__ = ("value",)

    def __init__(self, value: Operand) -> None:
        self.value: Scalar = _scalar(value)

    def __add__(self, other: Operand) -> Expr:
        total = at_work.get().arithmetic.add(self.value, _scalar(other))
        return Expr(total) if isinstance(parts(total)[1], int) else reduced(total)

    def __mul__(self, other: Operand) -> Expr:
        return reduced(at_work.get().arithmetic.multiply(self.value, _scalar(other)))

    def __truediv__(self, other: Operand) -> Expr:
        return reduced(at_work.get().arithmetic.divide(self.value, _scalar(other)))

    def __pow__(self, other: Operand) -> Expr:
        exponent = _scalar(other)
        if not isinstance(exponent, int):
            return call(powers.POWER, self, exponent)
        return reduced(
            roots.power(self.value, exponent, at_work.get().arithmetic) if exponent else 1
        )

    def __neg__(self) -> Expr:
        return Expr(at_work.get().arithmetic.negate(self.value))

    def __sub__(self, other: Operand) -> Expr:
        return self + -Expr(other)

    def __rsub__(self, other: int | Fraction) -> Expr:
        return -self + other

    def __rtruediv__(self, other: int | Fraction) -> Expr:
        return Expr(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def __bool__(self) -> bool:
        return self.value != 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expr | int | Fraction | Kernel) and self.value == _scalar(other)

    def __hash__(self) -> int:
        return hash(self.value)

    def __repr__(self) -> str:
        return f"Expr({self.value!r})"

    @property
    def num(self) -> Expr:
        return Expr(scalar(parts(self.value)[0]))

    @property
    def den(self) -> Expr:
        return Expr(scalar(parts(self.value)[1]))

    @property
    def kernels(self) -> list[Kernel]:
        return sorted(kernels_of(self.value), key=order_key)

    @property
    def kernel(self) -> Kernel | None:
        """The kernel that it is, if it is no more than that."""
        return as_kernel(self.value)

    @property
    def fraction(self) -> Fraction | None:
        return as_fraction(self.value)

    @property
    def integer(self) -> int | None:
        return self.value if isinstance(self.value, int) else None

    @property
    def size(self) -> int:
        return size_of(self.value)

    @property
    def looks_negative(self) -> bool:
        return is_negative(self.value)


def _scalar(operand: Operand) -> Scalar:
    if isinstance(operand, Expr):
        return operand.value
    if isinstance(operand, Kernel):
        return from_kernel(operand)
    return from_fraction(operand) if type(operand) is Fraction else operand  # type: ignore[return-value]


def reduced(value: Scalar) -> Expr:
    return Expr(
        value if type(value) is int else roots.reduce_roots(value, at_work.get().arithmetic)
    )


def parity(n: int) -> int:
    """(-1)**n"""
    return -1 if n % 2 else 1


def total(terms: Iterable[Operand]) -> Expr:
    return reduced(at_work.get().arithmetic.total([_scalar(term) for term in terms]))


def product(factors: Iterable[Operand]) -> Expr:
    return reduced(at_work.get().arithmetic.product([_scalar(factor) for factor in factors]))


def call(name: str, *args: Operand) -> Expr:
    """A built-in function."""
    if name != powers.POWER and not in_force(name, at_work.get().arithmetic):
        raise NameTakenError(name)
    return reduced(at_work.get().apply(name, tuple([_scalar(arg) for arg in args])))


def arguments(of: Kernel) -> list[Expr]:
    return [Expr(arg) for arg in of.args]


def _named(name: str) -> Callable[[Operand], Expr]:
    return lambda x: call(name, x)


exp, log, sqrt, sin, cos, atan, gamma = map(_named, "EXP LOG SQRT SIN COS ATAN GAMMA".split())


def pi() -> Expr:
    return Expr(kernel(angles.PI))


def imaginary() -> Expr:
    return Expr(kernel(powers.IMAGINARY))


def formula(of: Callable[..., Operand | None]) -> Evaluation:
    """A function of expressions, as the table of functions wants it."""

    def evaluation(simplifier: Simplifying, *args: Scalar) -> Scalar | None:
        with working_in(simplifier), suppress(NameTakenError):
            found = of(*map(Expr, args))
            return None if found is None else _scalar(found)
        return None

    return evaluation
