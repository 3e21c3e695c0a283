"""Equations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel, order_key, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.forms.values import Value
from engine.functions.balls import is_constant
from engine.machine.machine import STATE
from engine.reduce.operators.table import operator
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import commuting, difference_of, flattened, kernel_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_ARBITRARY = "ARBCOMPLEX"


@operator("SOLVE(equations, unknowns)", "SM SOLVE({X + Y = A, X - Y = B}, {X, Y}) $")
def solve(evaluator: Evaluator, equations: Value, *wanted: Value) -> Value:
    """The list of the solutions of a linear system, or of a polynomial whose factors are of degree
    two at most. Any other problem stays as it is, with a warning."""
    from engine.calculus.solve import solve

    zeros = [commuting(difference_of(each, evaluator), evaluator) for each in flattened(equations)]
    unknowns = list(dict.fromkeys(map(kernel_of, flattened(*wanted)))) or _unknowns(
        evaluator, zeros
    )
    found = solve(zeros, unknowns, evaluator.simplifier, lambda: _arbitrary(evaluator))
    if found is None:
        return _unsolved(evaluator, zeros, unknowns)
    evaluator.report("ROOT_MULTIPLICITIES", compounds.list_of([s.multiplicity for s in found]))
    names = [from_kernel(unknown) for unknown in unknowns]
    rows = [list(map(compounds.equation_of, zip(names, s.values, strict=True))) for s in found]
    return compounds.list_of([row[0] if len(row) == 1 else compounds.list_of(row) for row in rows])


def _unknowns(evaluator: Evaluator, zeros: Sequence[Scalar]) -> list[Kernel]:
    inside = {k for zero in zeros for k in within(kernels_of(zero)) if not k.args}
    unknowns = sorted(
        [k for k in inside if not is_constant(k, evaluator.arithmetic)], key=order_key
    )
    if not unknowns:
        raise AlgebraError("SOLVE HAS NO UNKNOWNS", "name them after the equations")
    evaluator.interpreter.warn(f"UNKNOWNS: {', '.join([k.name for k in unknowns])}")
    return unknowns


def _arbitrary(evaluator: Evaluator) -> Scalar:
    entry = evaluator.workspace.table(STATE).get(_ARBITRARY)
    number = int(entry.text) + 1 if entry else 1
    evaluator.workspace.set(STATE, _ARBITRARY, str(number))
    return from_kernel(kernel(_ARBITRARY, (number,)))


def _unsolved(evaluator: Evaluator, zeros: list[Scalar], unknowns: list[Kernel]) -> Scalar:
    evaluator.interpreter.warn("SOLVE stays unevaluated: these equations are beyond it")
    args = [
        items[0] if len(items) == 1 else compounds.as_argument(compounds.list_of(items))
        for items in (zeros, [from_kernel(unknown) for unknown in unknowns])
    ]
    return from_kernel(kernel("SOLVE", tuple(args)))
