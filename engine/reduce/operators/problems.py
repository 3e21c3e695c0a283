"""What the operators of the calculus share: their host, and staying as they are when they fail."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar, as_kernel, from_kernel
from engine.forms.values import Value, scalar_of
from engine.reduce.operators.session import new_constant
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import kernel_of
from engine.reduce.runtime.operators import BINDERS
from engine.rules.simplifier import Handler, Simplifier, variable_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Result = TypeVar("Result")


class Host:
    """The calculus' view of an evaluator."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.warn = evaluator.interpreter.warn
        self.is_on = evaluator.settings.is_on
        self.new_constant = partial(new_constant, evaluator)
        self.seconds = evaluator.settings.number("TIMELIMIT")


def attempt(evaluator: Evaluator, name: str, work: Callable[[], Result]) -> Result | None:
    """None if the work fails, in which case the user has been told why."""
    from engine.calculus import setting

    return setting.attempt(name, evaluator.simplifier, Host(evaluator), work)


def unevaluated(name: str, *args: Value) -> Scalar:
    return from_kernel(kernel(name, tuple(map(compounds.as_argument, args))))


def bound(evaluator: Evaluator, name: str, body: Value, variable: Value, *rest: Value) -> Value:
    """An operator that binds a variable, on each item of its first argument."""
    others = from_kernel(kernel_of(variable)), *map(scalar_of, rest)
    work = partial(_worked_out, evaluator, name, evaluator.simplifier, quietly=False)
    return evaluator.settle(compounds.mapped(body, lambda part: work((part, *others)) or 0))


def handlers(evaluator: Evaluator) -> dict[str, Handler]:
    """Those operators are tried again, without a word, whenever their arguments change."""
    return {name: partial(_worked_out, evaluator, name) for name in BINDERS}


def _worked_out(
    evaluator: Evaluator,
    name: str,
    simplifier: Simplifier,
    args: tuple[Scalar, ...],
    quietly: bool = True,
) -> Scalar | None:
    from engine.calculus.setting import attempt, exact, for_user

    (method, counts), held = BINDERS[name], kernel(name, args)
    if len(args) not in counts or not (x := variable_of(args[1])):
        return None
    if as_kernel(ruled := simplifier.by_rules(held)) is not held:
        return ruled
    found = attempt(
        name,
        simplifier,
        Host(evaluator),
        lambda: method(exact(args[0]), x, *map(exact, args[2:])),
        quietly,
    )
    return ruled if found is None else for_user(found, simplifier)
