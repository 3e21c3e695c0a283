"""Sums and products that do no more than they must, for zeros and for values that are final.

Unless the numbers in force say otherwise, a multiple of a final value is final, and so is a sum of
final polynomials. So a running total is never looked through again.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypeGuard

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms import recursive
from engine.forms.quotient import Quotient, small_polynomial
from engine.forms.recursive import Recursive
from engine.forms.values import Compound, Value
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.evaluator import Evaluator

Total: TypeAlias = Callable[[Sequence[Value], Evaluator], Value]

SHORT_BITS = 4096  # a longer factor goes to FLINT, after a look at the memory that it will take


def adding(evaluator: Evaluator, subtracts: bool, total: Total) -> Callable[[Value, Value], Value]:
    memory = evaluator.memory

    def add(a: Any, b: Any) -> Value:
        if subtracts:
            b = -b if type(b) is int else multiple(-1, b, evaluator)
        now = memory.now
        if (
            type(a) is Quotient
            and a.version is now
            and a.den == 1
            and evaluator.conventions.is_linear
        ):
            p = a.num
            if type(b) is int and type(p) is Recursive:
                return small_polynomial(p.terms, p.constant + b, now)
            if type(b) is Quotient and b.version is now and b.den == 1:
                num = (recursive if type(p) is type(b.num) is Recursive else forms).add(p, b.num)
                return num if type(num) is int else Quotient(num, 1, True, now)
        return total((a, b), evaluator)

    return add


def final_total(values: Sequence[Value], evaluator: Evaluator) -> Value:
    """Only the terms that are not yet final are made so."""
    now = evaluator.memory.now
    old = [value for value in values if _is_polynomial(value) and value.version is now]
    if not old or not evaluator.conventions.is_linear:
        return evaluator.kept(compounds.total(values, evaluator))
    others = [value for value in values if not _is_polynomial(value) or value.version is not now]
    new = evaluator.kept(compounds.total(others, evaluator))
    total = compounds.total([*old, new], evaluator)
    if not isinstance(new, int) and not (_is_polynomial(new) and new.version is now):
        return evaluator.kept(total)
    if isinstance(total, Quotient):
        total.version = now
    return total


def _is_polynomial(value: Value) -> TypeGuard[Quotient]:
    return type(value) is Quotient and type(value.den) is int


def multiple(number: int, value: Value, evaluator: Evaluator) -> Value:
    now = evaluator.memory.now
    if type(value) is Quotient and value.version is now and evaluator.conventions.is_linear:
        if type(value.num) is Recursive and value.den == 1 and number:
            terms = recursive.scaled_terms(value.num, number)
            return small_polynomial(terms, value.num.constant * number, now)
        found = evaluator.arithmetic.multiply(number, value)
        return (
            found if isinstance(found, int) else Quotient(found.num, found.den, found.lowest, now)
        )
    if number == -1 and not isinstance(value, Compound):
        return evaluator.arithmetic.negate(value)
    return compounds.multiply(number, value, evaluator)


def multiplying(evaluator: Evaluator, node: Node) -> Callable[..., Value]:
    def multiply(factors: Sequence[Value]) -> Value:
        """Nothing is multiplied out until it is known that no factor is zero."""
        number, others = 1, []
        for factor in factors:
            if type(factor) is int and factor.bit_length() < SHORT_BITS:
                number *= factor
            else:
                others.append(factor)
        if not others or not (number or Compound in map(type, others)):
            return number
        try:
            if len(others) == 1:
                return multiple(number, others[0], evaluator)
            others[0] = others[0] if number == 1 else multiple(number, others[0], evaluator)
            return compounds.product(others, evaluator)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return multiply
