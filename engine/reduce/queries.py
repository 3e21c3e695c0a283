"""What the interpreter remarks on before it carries a statement out."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from engine.errors import AlgebraError, nearest
from engine.forms.kernel import names_in_use
from engine.printing.paper import linear
from engine.reduce.instructions import INSTRUCTIONS
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import lacking

if TYPE_CHECKING:
    from engine.reduce.interpreter import Interpreter

_ALIKE = 0.8  # how like an instruction a name that begins an expression must be to be queried
_DEFINING = ("ARRAY", "LET", "MAKE", "MATRIX", "RULE")
_OPENING = re.compile(r"(\w+)\s+[\w\"'!]")


def refuse_lacking(interpreter: Interpreter, text: str) -> None:
    """A statement that we lack is named before its own syntax can be complained of."""
    name = found[1].upper() if (found := _OPENING.match(text)) else ""
    if name in lacking.STATEMENTS and not _is_users(interpreter, name):
        raise lacking.not_available(name)


def _is_users(interpreter: Interpreter, name: str) -> bool:
    defined = interpreter.has_value(name) or interpreter.evaluator.calls.is_users(name)
    return defined or interpreter.is_operator(name)


def notice(interpreter: Interpreter, statement: Node) -> None:
    """Fix the order of new variables, and remark on real numbers and on operators that we lack."""
    settings, nodes = interpreter.evaluator.settings, list(statement.walk())
    settings.note_read([node.datum for node in nodes if node.head == "name"])
    for node in nodes if interpreter.is_1967 and not settings.rounds else ():
        if node.head == "number" and not isinstance(node.datum, int):
            interpreter.warn(f"{node.text} REPRESENTED BY {linear(node.datum)}")
    called = lacking.OPERATORS.intersection([node.datum for node in nodes if node.head == "call"])
    for name in sorted(called - _defined_in(nodes)) if called else ():
        ruled = name in interpreter.evaluator.rules.book.operators
        if not ruled and not _is_users(interpreter, name):
            interpreter.warn(f"{name} NOT AVAILABLE: it stays unevaluated, as an operator of yours")


def _defined_in(nodes: list[Node]) -> set[str]:
    """The operators that a statement may be giving a meaning of its own."""
    defined = [node for node in nodes if node.head == "definition"]
    for node in nodes:
        if node.head in ("=>", ":="):
            defined.append(node.parts[0])
        elif node.head in ("instruction", "forall") and node.datum in _DEFINING:
            args = node.parts[-1].parts if node.head == "forall" else node.parts
            defined += [arg.parts[0] if arg.head == "=" else arg for arg in args]
    return {node.datum for node in defined}


def query_spelling(interpreter: Interpreter, node: Node, loudly: bool) -> None:
    """SIMPLFY (X+1)**2 $ and FACTIT $ are good expressions, but not what was meant."""
    first = next((n for n in node.walk() if n.head in ("name", "call")), node)
    name = first.datum
    if node.head == ":=" or first.start != node.start or first.head not in ("name", "call"):
        return
    if (
        len(name) < 3
        or name in names_in_use
        or name in INSTRUCTIONS
        or _is_users(interpreter, name)
    ):
        return
    suggestion = nearest(name, INSTRUCTIONS, _ALIKE)
    if not loudly and (suggestion or (first is node and node.head == "name")):
        raise not_defined(interpreter, name)
    if suggestion and name not in lacking.OPERATORS:
        interpreter.warn(f"{name} is taken as a new name; {suggestion}")


def not_defined(interpreter: Interpreter, name: str) -> AlgebraError:
    if name in lacking.STATEMENTS or name in lacking.OPERATORS:
        return lacking.not_available(name)
    if name in ("SCALAR", "INTEGER", "REAL"):
        return AlgebraError(f"{name} INVALID OUTSIDE BLOCK", "it belongs just after a BEGIN")
    known = [*INSTRUCTIONS, *interpreter.evaluator.calls.procedures.table]
    cause = f"there is no such instruction; {nearest(name, known, likeness=0.5)}"
    return AlgebraError(f"{name} NOT DEFINED", cause.strip("; "))
