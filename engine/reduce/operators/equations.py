"""Equations, algebraic and differential."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, order_key, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.forms.values import Compound, Value, scalar_of
from engine.functions.balls import is_constant
from engine.functions.expressions import Expr
from engine.reduce.operators import problems
from engine.reduce.operators.session import new_constant
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import (
    commuting,
    difference_of,
    flattened,
    invalid,
    is_a,
    items_of,
    kernel_of,
)
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.calculus.differential.odesolve import Condition
    from engine.reduce.runtime.evaluator import Evaluator

Found = list[tuple[Sequence[Scalar], int]]  # the values of the unknowns, with their multiplicity


def zeros_of(evaluator: Evaluator, equations: Value) -> list[Scalar]:
    return [commuting(difference_of(each, evaluator), evaluator) for each in flattened(equations)]


def sides_of(value: Value, usage: str) -> tuple[Value, ...]:
    if not isinstance(value, Compound) or value.kind != "equation":
        raise invalid(value, "EQUATION", f"write {usage}")
    return value.items


@operator("SOLVE(equations, unknowns)", "SM SOLVE({X**2 + Y**2 = 5, X - Y = 1}, {X, Y}) $")
def solve(evaluator: Evaluator, equations: Value, *wanted: Value) -> Value:
    """The list of the solutions, whose multiplicities are left in ROOT_MULTIPLICITIES. ARBINT is
    any integer and ARBCOMPLEX any number. What cannot be solved stays as it is, with a warning."""
    zeros = zeros_of(evaluator, equations)
    unknowns = list(dict.fromkeys(map(kernel_of, flattened(*wanted)))) or unknowns_in(
        evaluator, zeros
    )
    names, found = (
        [from_kernel(unknown) for unknown in unknowns],
        _solutions(evaluator, zeros, unknowns),
    )
    if found is None:
        return problems.unevaluated(
            "SOLVE", *[a[0] if len(a) == 1 else compounds.list_of(a) for a in (zeros, names)]
        )
    if evaluator.settings.is_on("MULTIPLICITIES"):
        found = [(values, 1) for values, n in found for _ in range(n)]
    evaluator.report("ROOT_MULTIPLICITIES", compounds.list_of([n for _, n in found]))
    rows = [
        list(map(compounds.equation_of, zip(names, values, strict=True))) for values, _ in found
    ]
    if len(names) == 1:
        return compounds.list_of([row[0] for row in rows])
    return compounds.list_of(
        [compounds.list_of([e for e in row if e.items[0] != e.items[1]]) for row in rows]
    )


def _solutions(evaluator: Evaluator, zeros: list[Scalar], unknowns: list[Kernel]) -> Found | None:
    from engine.calculus.equations.linear import solve_linear

    def arbitrary(unknown: Kernel) -> Scalar:
        return (
            new_constant(evaluator, "ARBCOMPLEX")
            if evaluator.settings.is_on("ARBVARS")
            else from_kernel(unknown)
        )

    simplifier = evaluator.simplifier
    linear = solve_linear(zeros, unknowns, simplifier, arbitrary)
    if linear is not None:
        return [(values, 1) for values in linear]
    from engine.calculus.equations.solve import solve
    from engine.calculus.setting import exact, for_user

    found = problems.attempt(evaluator, "SOLVE", lambda: solve(list(map(exact, zeros)), unknowns))
    return (
        None if found is None else [([for_user(v, simplifier) for v in row], n) for row, n in found]
    )


def unknowns_in(evaluator: Evaluator, zeros: Sequence[Scalar]) -> list[Kernel]:
    inside = {k for zero in zeros for k in within(kernels_of(zero)) if not k.args}
    unknowns = sorted(
        [k for k in inside if not is_constant(k, evaluator.arithmetic)], key=order_key
    )
    if not unknowns:
        raise AlgebraError("SOLVE HAS NO UNKNOWNS", "name them after the equations")
    evaluator.interpreter.warn(f"UNKNOWNS: {', '.join([k.name for k in unknowns])}")
    return unknowns


@operator("EXPAND_CASES(solutions)", "SM EXPAND_CASES(SOLVE(X**2 = 2, X)) $", yields=True)
def expand_cases(_: Evaluator, solutions: Value) -> Value:
    """The solutions as they are, since SOLVE already gives each case by itself."""
    return solutions


@operator(
    "ODESOLVE(equation, Y, X, conditions)",
    "SM ODESOLVE(DF(Y,X,2) + Y = X, Y, X, {X = 0, Y = 1, DF(Y,X) = 0}) $",
    nodes=True,
    yields=True,
)
def odesolve(
    evaluator: Evaluator,
    equation: Node,
    function: Node,
    variable: Node,
    conditions: Node | None = None,
) -> Value:
    """The solutions of an ordinary differential equation, in constants ARBCONST. The conditions may
    be left out. Those at several points are a list of such lists."""
    from engine.calculus.differential.odesolve import odesolve
    from engine.calculus.setting import exact, for_user

    y, x = [kernel_of(evaluator.settled(node)) for node in (function, variable)]
    if not evaluator.declarations.depends(y, x):
        evaluator.interpreter.obey(
            Node(
                "instruction",
                (function, variable),
                "DEPEND",
                function.source,
                function.start,
                variable.end,
            )
        )
        evaluator.interpreter.warn(f"DEPEND {y.name}, {x.name} is declared")
    zeros = zeros_of(evaluator, evaluator.settled(equation))
    if len(zeros) != 1:
        raise AlgebraError("MISMATCH OF ARGUMENTS", "ODESOLVE takes one equation")
    given = _conditions(evaluator.settled(conditions), y, x) if conditions else []
    found = problems.attempt(evaluator, "ODESOLVE", lambda: odesolve(exact(zeros[0]), y, x, given))
    if found is None:
        return problems.unevaluated("ODESOLVE", zeros[0], from_kernel(y), from_kernel(x))
    sides = [[for_user(side, evaluator.simplifier) for side in row] for row in found]
    return compounds.list_of(map(compounds.equation_of, sides))


def _conditions(value: Value, y: Kernel, x: Kernel) -> list[Condition]:
    from engine.calculus.differential.odesolve import order_of

    usage = "the conditions as {X = a, Y = b, DF(Y,X) = c}"
    found: list[Condition] = []
    for group in (
        items_of(value) if all(is_a("list", each) for each in items_of(value)) else [value]
    ):
        pairs = [sides_of(each, usage) for each in items_of(group)]
        given = {kernel_of(left): Expr(scalar_of(right)) for left, right in pairs}
        orders = {n: v for k, v in given.items() if (n := order_of(k, y, x)) is not None}
        if x not in given or not orders or len(orders) + 1 != len(pairs):
            raise invalid(group, "CONDITIONS", f"write {usage}")
        found.append((given[x], orders))
    return found
