"""The instructions that change how later statements are read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.machine.machine import STATE
from engine.reduce.instructions.declarations import operator
from engine.reduce.instructions.table import SOME, for_each, instruction, names_at
from engine.reduce.reader.expressions import BINDING
from engine.reduce.reader.rewriting import (
    INFIXES,
    LOOSEST,
    with_definitions,
    with_true_capitals,
    without_infixes,
    without_saveas,
)
from engine.reduce.reader.scanner import is_name
from engine.reduce.reader.syntax import Node, syntax_error
from engine.reduce.runtime.tables import DECLARED, DEFINED, INFIX, SHARED

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

_CASELESS = ("IN ", "OUT ", "SHUT ", "ON ", "OFF ", "LOAD")
_OWN_MODE = ("ALGEBRAIC", "SYMBOLIC", "LISP", "IN ", "END")
_SYMBOLIC = "SYMBOLIC"  # the state in which every statement is Lisp


def in_plain_language(interpreter: Interpreter, text: str) -> str:
    """A statement as it would be written had none of these instructions been given."""
    workspace, opening = interpreter.workspace, text[:10].upper()
    if (defined := workspace.table(DEFINED)) and not opening.startswith(("DEFINE", *_CASELESS)):
        text = with_definitions(text, {name: entry.text for name, entry in defined.items()})
    if not interpreter.evaluator.settings.is_on("LOWER") and not opening.startswith(_CASELESS):
        text = with_true_capitals(text)
    if _SYMBOLIC in workspace.table(STATE) and not opening.startswith(_OWN_MODE):
        text = f"LISP {text}"
    return without_infixes(
        without_saveas(text), interpreter, _bindings(interpreter), workspace.table(DECLARED)
    )


def _bindings(interpreter: Interpreter) -> dict[str, float]:
    return {name: float(entry.text) for name, entry in interpreter.workspace.table(INFIX).items()}


@instruction(
    "DEFINE name = text, ... $",
    "DEFINE J = I, BE = = $ LET K BE J $ SM K**2 $",
    SOME,
    "texts",
    yields=True,
)
@for_each
def define(interpreter: Interpreter, node: Node) -> None:
    """From now on, read a name as another word, a sign or an expression."""
    words, text = node.datum, node.text.partition("=")[2].strip()
    if len(words) < 3 or words[1] != "=" or not is_name(words[0]):
        raise syntax_error("write DEFINE name = text")
    interpreter.workspace.set(DEFINED, words[0], text if len(words) == 3 else f"({text})")


_INFIX = "INFIX MM $ PRECEDENCE MM, - $ SM A - B MM 2*C $"


@instruction("INFIX F, ... $", _INFIX, SOME, yields=True)
def infix(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Let operators stand between their two arguments. They bind more loosely than OR."""
    operator(interpreter, args)
    for name in names_at(interpreter, args):
        if name not in interpreter.workspace.table(INFIX):
            interpreter.workspace.set(INFIX, name, repr(LOOSEST))


@instruction("PRECEDENCE F, operator $", _INFIX, range(2, 3), "texts", yields=True)
def precedence(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Make an infix operator bind just more tightly than another."""
    name, other = ["".join(node.datum) for node in args]
    bindings = {**BINDING, **INFIXES, **_bindings(interpreter)}
    if other not in bindings or name in BINDING or not is_name(name):
        cause = "write the name of your own operator, and then one that is infix"
        raise AlgebraError(f"PRECEDENCE {name}, {other} NOT ALLOWED", cause)
    low = bindings[other]
    high = min([binding for binding in bindings.values() if binding > low], default=low + 1)
    interpreter.workspace.set(INFIX, name, repr(low + (high - low) * 7 / 8))


@instruction("SHARE X, ... $", "SHARE W $ LISP(W := 5) $ SM W + 1 $", SOME, yields=True)
def share(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Let Lisp and algebra have these variables in common."""
    for name in names_at(interpreter, args):
        interpreter.workspace.set(SHARED, name)


@instruction("SYMBOLIC $", "SYMBOLIC $ !*GCD := T $ ALGEBRAIC $", aliases=("LISP",))
def symbolic(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Read what follows as Lisp, of which there is only a little. Before an expression, read just
    that as Lisp."""
    interpreter.workspace.set(STATE, _SYMBOLIC)


@instruction("ALGEBRAIC $", "ALGEBRAIC $")
def algebraic(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Read what follows as algebra again."""
    interpreter.workspace.remove(STATE, _SYMBOLIC)
