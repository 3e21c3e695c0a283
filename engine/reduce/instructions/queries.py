"""What the interpreter remarks on before it carries a statement out."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from engine.errors import AlgebraError, nearest
from engine.functions import FUNCTIONS
from engine.printing.paper import linear
from engine.reduce.instructions import INSTRUCTIONS
from engine.reduce.operators import OPERATORS
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import lacking
from engine.reduce.runtime.tables import DECLARED

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

_ALIKE = 0.8  # how like an instruction a name must be for that to be suggested
_DEFINING = ("ARRAY", "LET", "MAKE", "MATRIX", "RULE")
_OPENING = re.compile(r"(\w+)\s+[\w\"'!]")


def is_passed_over(interpreter: Interpreter, text: str) -> bool:
    """A statement that we lack is named before its own syntax can be complained of. It is an
    error, unless it would change no value."""
    found = _OPENING.match(text)
    name = found[1].upper() if found else ""
    is_idle = name in lacking.IDLE_STATEMENTS
    if not (is_idle or _is_lacking_statement(interpreter, name)) or _is_users(interpreter, name):
        return False
    if not is_idle:
        raise lacking.not_available(name)
    interpreter.warn(f"{name} NOT AVAILABLE: the statement is passed over")
    return True


def _is_lacking_statement(interpreter: Interpreter, name: str) -> bool:
    return name in lacking.STATEMENTS or lacking.in_packages(interpreter.workspace, f"{name};")


def is_lacking(interpreter: Interpreter, name: str) -> bool:
    """Whether a name is that of an operator of REDUCE's, which we may lack."""
    return name in lacking.OPERATORS or lacking.in_packages(interpreter.workspace, name)


def _is_users(interpreter: Interpreter, name: str) -> bool:
    evaluator = interpreter.evaluator
    is_operator = name in interpreter.workspace.table(DECLARED) or evaluator.calls.is_users(name)
    return is_operator or interpreter.has_value(name) or name in evaluator.book.called


def notice(interpreter: Interpreter, statement: Node) -> None:
    """Fix the order of new variables, and remark on real numbers and on what we lack."""
    settings, nodes = interpreter.evaluator.settings, list(statement.walk())
    names = [node.datum for node in nodes if node.head == "name"]
    settings.note_read(names)
    for node in nodes if interpreter.is_1967 and not settings.rounds else ():
        if node.head == "number" and not isinstance(node.datum, int):
            interpreter.warn(f"{node.text} REPRESENTED BY {linear(node.datum)}")
    for node in [node for node in nodes if node.head == "lisp"]:
        from engine.reduce.lisp.evaluation import check

        check(interpreter, node.parts[0], statement.datum if statement.head == "definition" else "")
    for name in sorted(lacking.VARIABLES.intersection(names)):
        if not interpreter.has_value(name):
            interpreter.warn(f"{name} NOT AVAILABLE: it is taken as a variable of yours")
    called = {node.datum for node in nodes if node.head == "call"}
    called = {name for name in called if is_lacking(interpreter, name)}
    for name in sorted(called - _defined_in(nodes)) if called else ():
        if name not in OPERATORS and name not in FUNCTIONS and not _is_users(interpreter, name):
            interpreter.warn(f"{name} NOT AVAILABLE: it stays unevaluated, as an operator of yours")


def _defined_in(nodes: list[Node]) -> set[str]:
    """The operators that a statement may be giving a meaning of its own."""
    defined = [node for node in nodes if node.head in ("definition", "local")]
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
        or name in interpreter.names_read
        or name in INSTRUCTIONS
        or interpreter.is_operator(name)
        or _is_users(interpreter, name)
    ):
        return
    suggestion = nearest(name, [n for n, each in INSTRUCTIONS.items() if not each.yields], _ALIKE)
    if suggestion and not loudly and (interpreter.is_1967 or first.head == "call"):
        raise not_defined(interpreter, name)
    if suggestion:
        interpreter.warn(f"{name} is taken as a new name; {suggestion}")


def not_defined(interpreter: Interpreter, name: str) -> AlgebraError:
    if name in lacking.IDLE_STATEMENTS or _is_lacking_statement(interpreter, name):
        return lacking.not_available(name)
    if name in ("SCALAR", "INTEGER", "REAL"):
        return AlgebraError(f"{name} INVALID OUTSIDE BLOCK", "it belongs just after a BEGIN")
    known = [*INSTRUCTIONS, *interpreter.evaluator.calls.procedures.table]
    cause = f"there is no such instruction; {nearest(name, known, _ALIKE)}"
    return AlgebraError(f"{name} NOT DEFINED", cause.strip("; "))
