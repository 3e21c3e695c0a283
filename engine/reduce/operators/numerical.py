"""Integrals and roots in numbers, to the digits that PRECISION gives."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, from_kernel
from engine.forms.values import Value, scalar_of
from engine.functions.balls import is_constant
from engine.functions.expressions import Expr
from engine.reduce.operators import problems
from engine.reduce.operators.equations import sides_of, zeros_of
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import flattened, invalid, is_a, kernel_of
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from flint import acb

    from engine.reduce.runtime.evaluator import Evaluator

_OPTIONS = ("ACCURACY", "ITERATIONS")  # REDUCE's, for which there is no need here


def _given(args: Sequence[Value]) -> dict[Kernel, Value]:
    """A variable with no value starts at 1."""
    pairs = [sides_of(a, "X = value") if is_a("equation", a) else (a, 1) for a in flattened(*args)]
    return {x: right for left, right in pairs if (x := kernel_of(left)).name not in _OPTIONS}


def _in_numbers(
    evaluator: Evaluator,
    name: str,
    values: Sequence[Scalar],
    variables: Sequence[Kernel],
    work: Callable[[int], list[acb]],
) -> list[Scalar] | None:
    from engine.calculus import numeric

    def numbers() -> list[Scalar]:
        others = [
            k
            for k in numeric.parameters(*map(Expr, values))
            if k not in variables and k.name != "INFINITY"
        ]
        if others:
            raise invalid(from_kernel(others[0]), "NUMBER", f"{name} needs a value for it")
        return [numeric.from_ball(ball, digits + 4).value for ball in work(digits)]

    digits = evaluator.settings.number("PRECISION")
    found = problems.attempt(evaluator, name, numbers)
    evaluator.interpreter.shows_decimals |= found is not None
    return found


@operator(
    "NUM_INT(expression, X = (a .. b))", "SM NUM_INT(EXP(-X**2), X = (0 .. 1)) $", yields=True
)
def integral(evaluator: Evaluator, value: Value, first: Value, *rest: Value) -> Value:
    """A definite integral as a number. A limit may be INFINITY. The range may also be X, a, b."""
    from engine.calculus.integrals.definite import numerically

    is_plain = len(rest) == 2 and not is_a("equation", first)
    ranges = {kernel_of(first): compounds.list_of(rest)} if is_plain else _given([first, *rest])
    ends = [scalar_of(end) for each in ranges.values() for end in flattened(each)]
    if len(ranges) != 1 or len(ends) != 2:
        raise AlgebraError("MISMATCH OF ARGUMENTS", "write NUM_INT(F, X = (A .. B))")
    [x], f = ranges, scalar_of(value)
    found = _in_numbers(
        evaluator,
        "NUM_INT",
        [f, *ends],
        [x],
        lambda digits: [numerically(Expr(f), x, Expr(ends[0]), Expr(ends[1]), digits)],
    )
    return found[0] if found else problems.unevaluated("NUM_INT", f, from_kernel(x), *ends)


@operator("NUM_SOLVE(equations, X = start, ...)", "SM NUM_SOLVE(COS(X) = X, X = 1) $", yields=True)
def root(evaluator: Evaluator, equations: Value, first: Value, *rest: Value) -> Value:
    """One solution in numbers, by Newton's method. A start that is a range means its middle."""
    from engine.calculus.equations.numerical import newton

    zeros, arithmetic = zeros_of(evaluator, equations), evaluator.arithmetic
    ranges = {
        x: list(map(scalar_of, flattened(start))) for x, start in _given([first, *rest]).items()
    }
    start = {x: arithmetic.divide(arithmetic.total(ends), len(ends)) for x, ends in ranges.items()}
    if len(start) != len(zeros):
        raise AlgebraError("MISMATCH OF ARGUMENTS", "there must be as many unknowns as equations")

    def work(digits: int) -> list[acb]:
        return newton(list(map(Expr, zeros)), {x: Expr(at) for x, at in start.items()}, digits)

    found, names = (
        _in_numbers(evaluator, "NUM_SOLVE", [*zeros, *start.values()], list(start), work),
        list(map(from_kernel, start)),
    )
    if found is None:
        return problems.unevaluated("NUM_SOLVE", compounds.list_of(zeros), compounds.list_of(names))
    return compounds.list_of(map(compounds.equation_of, zip(names, found, strict=True)))


@operator("ROOTS(polynomial)", "SM ROOTS(X**3 - 2) $", yields=True)
def roots(evaluator: Evaluator, equation: Value) -> Value:
    """All the roots of a polynomial in one variable, as numbers."""
    from engine.calculus.equations.numerical import polynomial_roots

    [zero] = zeros_of(evaluator, compounds.list_of([equation]))[:1] or [0]
    names = [k for k in Expr(zero).kernels if not is_constant(k, evaluator.arithmetic)]
    if len(names) != 1:
        raise invalid(equation, "POLYNOMIAL", "it must be in just one variable")
    found = _in_numbers(
        evaluator,
        "ROOTS",
        [zero],
        names,
        lambda digits: polynomial_roots(Expr(zero), names[0], digits),
    )
    if found is None:
        return problems.unevaluated("ROOTS", zero)
    return compounds.list_of(
        [compounds.equation_of((from_kernel(names[0]), each)) for each in found]
    )
