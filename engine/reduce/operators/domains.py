"""The numbers and the order of kernels that are in force, as the algebra wants them."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from engine.forms.quotient import Scalar
from engine.forms.values import Value
from engine.reduce.operators.table import operator
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import integer_of
from engine.reduce.runtime.tables import KERNEL_ORDER, NUMBERS

if TYPE_CHECKING:
    from engine.algebra.domains import Domain
    from engine.reduce.runtime.evaluator import Evaluator


def domain_of(evaluator: Evaluator) -> Domain:
    from engine.algebra import domains

    settings, arithmetic = evaluator.settings, evaluator.arithmetic
    order, is_rational = settings.declared(KERNEL_ORDER), settings.is_on("RATIONAL")
    if settings.modulus:
        from engine.algebra.modular import Modular

        return Modular(arithmetic, order, settings.modulus, settings.is_on("BALANCED_MOD"))
    if settings.is_on("ROUNDED"):
        from engine.algebra.rounded import Rounded

        return Rounded(arithmetic, order)
    if settings.is_on("COMPLEX"):
        from engine.algebra.gaussian import Gaussian, GaussianRationals

        return (GaussianRationals if is_rational else Gaussian)(arithmetic, order)
    kind = domains.Rationals if is_rational or settings.rounds else domains.Domain
    return kind(arithmetic, order)


def conventions_of(evaluator: Evaluator) -> list[Callable[[Scalar], Scalar]]:
    """What the switches ask to be done to each value that is kept or printed, in turn."""
    is_on, steps = evaluator.settings.is_on, list[Callable[[Scalar], Scalar]]()
    wanted = {
        "with_powers_split": not is_on("PRECISE"),
        "with_absolute_values": is_on("PRECISE") and "ABS" in evaluator.simplifier.book.called,
        "with_logs_expanded": is_on("EXPANDLOGS"),
        "with_logs_combined": is_on("COMBINELOGS"),
        "rationalized": is_on("RATIONALIZE"),
    }
    for name in filter(wanted.get, wanted):
        from engine.algebra import expansions

        steps.append(partial(getattr(expansions, name), simplifier=evaluator.simplifier))
    return [*steps, domain_of(evaluator).normal] if evaluator.settings.modulus else steps


@operator("SETMOD(n)", "SETMOD 7 $ ON MODULAR $ SM (X + 3)**7 $", nodes=True, yields=True)
def set_modulus(evaluator: Evaluator, node: Node) -> Value:
    """Set the modulus for ON MODULAR, and give the one before. 0 leaves it as it is."""
    before = evaluator.settings.number("SETMOD")
    if number := integer_of(evaluator.settled(node), 0):
        evaluator.workspace.set(NUMBERS, "SETMOD", str(number))
        evaluator.conventions_changed()
    return before
