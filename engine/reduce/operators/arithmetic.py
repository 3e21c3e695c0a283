"""The signs of arithmetic by their names, as PART gives them, angles, and random numbers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.quotient import Scalar
from engine.forms.values import Value, scalar_of
from engine.functions import balls
from engine.machine.machine import STATE
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import integer_of, items_of
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

DRAWS = "RANDOM"  # its value is the seed, plus the numbers drawn since


@operator("PLUS(a, b, ...)", "SM PLUS(A, B, 1) $", yields=True)
def plus(evaluator: Evaluator, *terms: Value) -> Value:
    """The sum. This, DIFFERENCE, TIMES, QUOTIENT and EXPT may stand between their arguments."""
    return compounds.total(terms, evaluator)


@operator("MINUS(a)", "SM MINUS(A + 1) $", yields=True)
def minus(evaluator: Evaluator, value: Value) -> Value:
    """The negative."""
    return compounds.mapped(value, evaluator.arithmetic.negate)


@operator("DIFFERENCE(a, b)", "SM A DIFFERENCE B $", yields=True)
def difference(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """The first less the second."""
    return plus(evaluator, a, minus(evaluator, b))


@operator("TIMES(a, b, ...)", "SM TIMES(A, B, 2) $", yields=True)
def times(evaluator: Evaluator, *factors: Value) -> Value:
    """The product."""
    return compounds.product(factors, evaluator)


@operator("RECIP(a)", "SM RECIP(A + 1) $", yields=True)
def reciprocal(evaluator: Evaluator, value: Value) -> Value:
    """The reciprocal, or the inverse of a matrix."""
    return compounds.divide(1, value, evaluator)


@operator("QUOTIENT(a, b)", "SM A QUOTIENT B $", yields=True)
def quotient(evaluator: Evaluator, a: Value, b: Value | None = None) -> Value:
    """The first over the second. Of one value it is the reciprocal."""
    return reciprocal(evaluator, a) if b is None else compounds.divide(a, b, evaluator)


@operator("DEG2DMS(x)", "SM DEG2DMS(61/2) $", yields=True)
def degrees_in_parts(evaluator: Evaluator, angle: Value) -> Value:
    """Degrees as the list of degrees, minutes and seconds."""
    left, whole, arithmetic = scalar_of(angle), [], evaluator.arithmetic
    if balls.sign(left, arithmetic) is None:
        return evaluator.calls.applied("DEG2DMS", [angle])
    for _ in range(2):
        whole.append(integer_of(evaluator.simplifier.apply("FIX", (left,))))
        left = arithmetic.multiply(60, arithmetic.subtract(left, whole[-1]))
    return compounds.list_of([*whole, left])


@operator("RAD2DMS(x)", "SM RAD2DMS(0) $", yields=True)
def radians_in_parts(evaluator: Evaluator, angle: Value) -> Value:
    """Radians as the list of degrees, minutes and seconds."""
    return degrees_in_parts(evaluator, evaluator.simplifier.apply("RAD2DEG", (scalar_of(angle),)))


@operator("DMS2DEG(list)", "SM DMS2DEG({30,30,0}) $", yields=True)
def in_degrees(evaluator: Evaluator, angle: Value) -> Scalar:
    """A list of degrees, minutes and seconds as degrees."""
    arithmetic, parts = evaluator.arithmetic, map(scalar_of, items_of(angle))
    return arithmetic.total([arithmetic.divide(part, 60**n) for n, part in enumerate(parts)])


@operator("DMS2RAD(list)", "SM DMS2RAD({30,30,0}) $", yields=True)
def in_radians(evaluator: Evaluator, angle: Value) -> Value:
    """A list of degrees, minutes and seconds as radians."""
    return evaluator.simplifier.apply("DEG2RAD", (in_degrees(evaluator, angle),))


@operator("RANDOM(n)", "SM RANDOM(100) $", yields=True)
def draw(evaluator: Evaluator, bound: Value) -> Value:
    """An integer from 0 to n - 1. Every run of a deck draws the same ones."""
    from random import Random

    entry = evaluator.workspace.table(STATE).get(DRAWS)
    seed = integer_of((entry and entry.value) or 0)
    evaluator.workspace.set(STATE, DRAWS, value=seed + 1)
    return Random(seed).randrange(integer_of(bound, 1))
