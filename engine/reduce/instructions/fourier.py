"""The declaration of angles."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.forms.kernel import kernel
from engine.reduce.instructions.table import SOME, instruction, names_at
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.tables import ANGLES

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter


@instruction("HARMONIC U, ... $", "HARMONIC U, V $ SM FOURIER(SIN(U)*COS(V)) $", SOME)
def harmonic(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Declare the angles of Fourier series. Products of their sines and cosines become sums."""
    from engine.fourier.faults import angle_and_variable

    for name in names_at(interpreter, args):
        if use := _other_use(interpreter, name):
            raise angle_and_variable(name, use)
        interpreter.workspace.set(ANGLES, name)
    interpreter.reload()


def _other_use(interpreter: Interpreter, name: str) -> str:
    evaluator = interpreter.evaluator
    if evaluator.variables.is_masked(name):
        return f"it has a value; CLEAR {name} frees it"
    if kernel(name) in evaluator.declarations.weights:
        return f"it has a weight; CLEAR {name} frees it"
    is_number = name == "I" or (name == "PI" and evaluator.settings.dialect.constants)
    return "it belongs to the system" * (
        is_number or bare_name(evaluator.variables.value(name)) != name
    )
