"""SIMPLIFY, and the instructions that work on its result."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.forms.kernel import kernel
from engine.forms.values import Value
from engine.machine.machine import STATE
from engine.reduce.instructions.table import ONE, SOME, equation, instruction, name_of
from engine.reduce.operators import OPERATORS
from engine.reduce.operators.session import name_meant
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.formulas import is_functional_form, left_side
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter
    from engine.reduce.runtime.evaluator import Evaluator

SUM, TITLE = "SUM", "TITLE"


@instruction("SIMPLIFY expression $", "SM F = (X + Y)**2 $", ONE, aliases=("SM",))
def simplify(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Expand, collect and print; SM for short. SM F = ... and SM F(X) = ... keep the result."""
    evaluator, [node] = interpreter.evaluator, args
    left, right = node.parts if node.head == "=" else (None, node)
    parameters = left.parts if left and _is_form(interpreter, left) else ()
    value = evaluator.independently(
        [kernel(parameter.datum) for parameter in parameters],
        lambda ev: ev.finished(ev.evaluate(right)),
    )
    name = _keep(interpreter, left, value) if left else None
    accumulate(interpreter, value)
    interpreter.answer(value, name)


def _is_form(interpreter: Interpreter, left: Node) -> bool:
    return is_functional_form(left) and not interpreter.evaluator.calls.has_elements(left.datum)


def _keep(interpreter: Interpreter, left: Node, value: Value) -> str:
    """Store a result under a name or a functional form, and return that as it is printed."""
    evaluator = interpreter.evaluator
    with interpreter.at(left):
        if _is_form(interpreter, left):
            name, parameters = left_side(left)
            evaluator.variables.store(name, value, parameters)
            return "".join(left.brief.split())
        label = interpreter.label(left)
        evaluator.assign(left, value)
        return label


def accumulate(interpreter: Interpreter, value: Value) -> None:
    if entry := interpreter.workspace.table(STATE).get(SUM):
        evaluator = interpreter.evaluator
        so_far = compounds.add(entry.value or 0, value, evaluator)
        standard = compounds.mapped(so_far, evaluator.arithmetic.standard)
        interpreter.workspace.set(STATE, SUM, value=standard)


def _saved_result(interpreter: Interpreter) -> Value:
    entry = interpreter.workspace.table(STATE).get(SUM)
    return (entry.value or 0) if entry else interpreter.history.last_result()


@instruction("RSM $", "SM (A + B)**2 $ LET B = 1 $ RSM $")
def resimplify(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Simplify the last result again, under the LETs, rules and switches now in force. A later
    MAKE does not act on it. After SUMIT it takes the sum, and ends the summing."""
    value = interpreter.evaluator.finished(_saved_result(interpreter))
    interpreter.workspace.remove(STATE, SUM)
    interpreter.answer(value)


@instruction("SAVEAS name $", "SM (A + B)**2 $ SAVEAS H(A) $ SM H(1) $", ONE)
def save_as(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Keep the last result, or the sum since SUMIT, under a name or a functional form."""
    _keep(interpreter, args[0], _saved_result(interpreter))


@instruction("SUMIT $", "SUMIT $ SM A $ SM B**2 $ TOTAL $")
def sum_it(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Add up the results that follow, until TOTAL or RSM."""
    if SUM not in interpreter.workspace.table(STATE):
        interpreter.workspace.set(STATE, SUM, value=0)


@instruction("TOTAL $", "SUMIT $ SM A $ SM B**2 $ TOTAL $")
def total(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Print the sum since SUMIT, or else the last result, with no new substitutions."""
    value = _saved_result(interpreter)
    interpreter.workspace.remove(STATE, SUM)
    interpreter.answer(value)


@instruction("TITLE name $", "TITLE AREA $ SM A*B/2 $", ONE)
def title(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Print a name above the next result."""
    interpreter.workspace.set(STATE, TITLE, name_of(args[0]))


@instruction("SET name = expression $", "SET N = 2**10 $ SM N $", SOME)
def set_(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Give a variable a value without printing it. In an INSTRUCTION it may be a local one.
    SET(MKID(A,1), expression) sets the name that its first argument gives."""
    evaluator = interpreter.evaluator
    if len(args) == 2 and args[0].head != "=":
        value = _set_indirectly(evaluator, *args)
        if not interpreter.is_1967:
            interpreter.give(args, value)
        return
    for node in args:
        with interpreter.at(node):
            left, right = equation(node).parts
            evaluator.assign(left, evaluator.settled(right))


@operator("SET(name, value)", "", nodes=True, yields=True)
def _set_indirectly(evaluator: Evaluator, left: Node, right: Node) -> Value:
    value = evaluator.kept(evaluator.evaluate(right))
    held = evaluator.evaluate(left) if left.head == "name" else None
    if left.head == "call" and left.datum not in OPERATORS:
        evaluator.assign(left, value)
    else:
        evaluator.variables.store(bare_name(held) or name_meant(evaluator, left), value)
    return value
