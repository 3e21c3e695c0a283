"""Taking a value as the kind of thing that an operator or a statement needs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.quotient import Quotient, Scalar, as_kernel, kernels_of
from engine.forms.values import Compound, Value, scalar_of, scalars_in, terms_in
from engine.fourier.series import Series
from engine.functions import balls
from engine.printing.paper import linear
from engine.rules.ordered import WORD
from engine.rules.simplifier import variable_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_MOST_QUOTED = 40  # characters


def brief(value: Value) -> str:
    """A value as a message quotes it."""
    if terms_in(value) > _MOST_QUOTED:
        return value.kind.upper() if isinstance(value, Compound) else "EXPRESSION"
    text = linear(value)
    return text if len(text) <= _MOST_QUOTED else text[: _MOST_QUOTED - 3] + "..."


def invalid(value: Value, wanted: str, cause: str = "") -> AlgebraError:
    return AlgebraError(f"{brief(value)} INVALID AS {wanted}", cause)


def integer_of(value: Value, least: int | None = None) -> int:
    if not isinstance(value, int):
        raise invalid(value, "INTEGER")
    if least is not None and value < least:
        raise invalid(value, "INTEGER", f"it must be at least {least}")
    return value


def items_of(value: Value) -> tuple[Value, ...]:
    if not is_a("list", value):
        raise invalid(value, "LIST", "a list is written {A,B}")
    assert isinstance(value, Compound)
    return value.items


def is_a(kind: str, value: Value | None) -> bool:
    return isinstance(value, Compound) and value.kind == kind


def flattened(*values: Value) -> list[Value]:
    """Some values, with the items of each list in its place, to any depth."""
    return [
        item
        for value in values
        for item in (flattened(*items_of(value)) if is_a("list", value) else [value])
    ]


def kernel_of(value: Value) -> Kernel:
    found = None if isinstance(value, Compound) else variable_of(value)
    if found is None:
        raise invalid(value, "KERNEL", "a variable with no value belongs here")
    return found


def commuting(value: Value, evaluator: Evaluator) -> Scalar:
    """A scalar, for a method that takes factors in any order."""
    found, declarations = scalar_of(value), evaluator.declarations
    may_not = declarations.noncommuting or evaluator.conventions.has_vectors
    if may_not and any(map(declarations.is_ordered, kernels_of(found))):
        raise invalid(found, "SCALAR", "this needs factors that commute")
    return found


def kernel_in(value: Value, variable: Value) -> Kernel:
    """A kernel whose powers in a value are wanted. In an ordered product it has none."""
    found = kernel_of(variable)
    inside = (k for _, part in scalars_in(value) for k in kernels_of(part))
    if any(k.name == WORD and found in k.inner for k in inside):
        raise invalid(variable, "KERNEL", "it is in a product whose factors do not commute")
    return found


def bare_name(value: Value | None) -> str | None:
    """The name that a value is, if it is nothing more. A series is not expanded to find out."""
    if not isinstance(value, Quotient) or isinstance(value, Series):
        return None
    found = as_kernel(value)
    return found.name if found and not found.args else None


def difference_of(value: Value, evaluator: Evaluator) -> Scalar:
    """An equation as what it makes zero. A scalar is taken as it is."""
    if isinstance(value, Compound) and value.kind == "equation":
        left, right = map(scalar_of, value.items)
        return evaluator.simplifier.settle(evaluator.arithmetic.subtract(left, right))
    return scalar_of(value)


class NotANumberError(AlgebraError):
    def __init__(self, value: Scalar) -> None:
        cause = f"the sign of {brief(value)} is not known, since it is not a real number"
        super().__init__("NUMBERS REQUIRED", cause)


def sign_of(value: Scalar, evaluator: Evaluator) -> int:
    value = evaluator.arithmetic.lowest_terms(evaluator.simplifier.settle(evaluator.traced(value)))
    sign = balls.sign(value, evaluator.arithmetic)
    if sign is None:
        raise NotANumberError(value)
    return sign
