"""Side relations: equations that the editor's verdict may use, and that no result does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.quotient import kernels_of
from engine.machine.machine import SIDE
from engine.reduce.instructions.table import SOME, equation, for_each, instruction
from engine.reduce.reader.syntax import Node

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

_EXAMPLE = "SIDE SIN(X)**2 + COS(X)**2 = 1, S = A + B $"


@instruction("SIDE left = right, ... $", _EXAMPLE, SOME)
@for_each
def side(interpreter: Interpreter, node: Node) -> None:
    """Declare equations that hold, for the editor's verdict. They never change a result."""
    evaluator = interpreter.evaluator
    left, right = [evaluator.scalar(part) for part in equation(node).parts]
    difference = evaluator.simplifier.settle(evaluator.arithmetic.subtract(left, right))
    if difference and not kernels_of(difference):
        raise AlgebraError(f"SIDE {node.brief} NOT ALLOWED", "the two sides can never be equal")
    interpreter.workspace.set(SIDE, " ".join(node.text.split()), value=difference)


@instruction("CLEARSIDE $", f"{_EXAMPLE} CLEARSIDE $")
def clear_sides(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Remove every side relation."""
    for relation in list(interpreter.workspace.table(SIDE)):
        interpreter.workspace.remove(SIDE, relation)
