"""Operators on the session itself: its history, its names and its errors."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import kernel
from engine.forms.quotient import Scalar, from_kernel
from engine.forms.values import Value
from engine.machine.machine import STATE
from engine.printing.paper import linear
from engine.reduce.reader.scanner import is_name, spelled
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import bare_name, flattened, invalid
from engine.reduce.runtime.compounds import list_of
from engine.reduce.runtime.operators import ASSIGNERS, operator
from engine.reduce.runtime.quotations import quoted, string_in
from engine.reduce.runtime.tables import KINDS

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


@operator("WS(n)", "SM (X + 1)**2 $ SM WS(1) - WS $")
def earlier_result(evaluator: Evaluator, number: Value) -> Value:
    """The result of input n. WS alone is the last result."""
    return evaluator.variables.read(evaluator.interpreter.history.result(number))


@operator("INPUT(n)", "SM (X + Y)**2 $ MAKE Y = 1 $ INPUT(1) $")
def earlier_input(evaluator: Evaluator, number: Value) -> Value:
    """Input n, carried out again. Inside an expression it is that input's expression."""
    node = evaluator.interpreter.history.expression(number)
    return evaluator.scope.enter({}, lambda _: evaluator.evaluate(node))


@operator("MKID(name, n)", "SM FOR K := 1:3 SUM MKID(A, K)*X**K $", nodes=True)
def make_name(evaluator: Evaluator, stem: Node, ending: Node) -> Value:
    """The name made of a name and a number, or of two names."""
    return evaluator.variables.value(_joined(evaluator, stem, ending))


def _assign(evaluator: Evaluator, target: Node, value: Value) -> Value:
    evaluator.variables.store(name_meant(evaluator, target), value)
    return value


ASSIGNERS["MKID"] = _assign


def _joined(evaluator: Evaluator, stem: Node, ending: Node) -> str:
    name = name_meant(evaluator, stem) + _ending(evaluator.settled(ending))
    if not is_name(name):
        raise AlgebraError(f"{name} INVALID AS NAME", "MKID joins a name to a name or a count")
    return name


def _ending(value: Value) -> str:
    text = string_in(value)
    return linear(value) if text is None else text.upper()


def name_meant(evaluator: Evaluator, node: Node) -> str:
    """A name as it stands, or the one that a local variable holds or that MKID makes."""
    if node.head == "call" and node.datum == "MKID" and len(node.parts) == 2:
        return _joined(evaluator, *node.parts)
    if node.head == "name" and node.datum not in evaluator.scope.locals:
        return str(node.datum)
    value = evaluator.scope.locals[node.datum] if node.head == "name" else evaluator.evaluate(node)
    name = bare_name(value) or (node.datum if node.head == "name" else None)
    if name is None or name.startswith('"'):
        raise evaluator.blame(invalid(value, "NAME"), node)
    return name


def new_constant(evaluator: Evaluator, name: str) -> Scalar:
    """The next of a numbered family, such as ARBCOMPLEX(1)."""
    entry = evaluator.workspace.table(STATE).get(name)
    number = int(entry.text) + 1 if entry else 1
    evaluator.workspace.set(STATE, name, str(number))
    return from_kernel(kernel(name, (number,)))


@operator("SHOWRULES(F)", "LET F(~X) => X**2 $ SM SHOWRULES(F) $", nodes=True, yields=True)
def show_rules(evaluator: Evaluator, operator_name: Node) -> Value:
    """The list of your rules whose left sides hold an operator, the newest first."""
    called, found = re.compile(rf"\b{re.escape(name_meant(evaluator, operator_name))}\("), []
    for _, key, entry in reversed(evaluator.workspace.in_order(*KINDS)):
        left, when, condition = key.partition(" WHEN ")
        if called.search(left):
            right = entry.text or linear(entry.value or 0)
            found.append(quoted(spelled(f"{left} => {right}{when}{condition}")))
    return list_of(found)


@operator("REDERR(message)", 'IF 1 > 2 THEN REDERR "ARITHMETIC HAS FAILED" $')
def raise_error(_: Evaluator, *items: Value) -> Value:
    """Stop the statement with an error."""
    words = [string_in(item) or linear(item) for item in flattened(*items)]
    raise AlgebraError(" ".join(words) or "REDERR")
