"""The instructions that define, list and remove substitutions and rules."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import counted
from engine.forms.values import terms_in
from engine.printing.paper import linear
from engine.reduce.instructions.declarations import forget
from engine.reduce.instructions.physics import forget_vector
from engine.reduce.instructions.table import SOME, equation, for_each, instruction, names_at
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import formulas
from engine.reduce.runtime.formulas import is_functional_form
from engine.reduce.runtime.holdings import holdings
from engine.reduce.runtime.tables import DERIV, LET, MATCH, RULE

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

_MOST_TERMS_LISTED = 50


@instruction("MAKE name = expression, F(X) = ... $", "MAKE F(U) = U**2 + 1 $ SM F(A + B) $", SOME)
@for_each
def make(interpreter: Interpreter, node: Node) -> None:
    """Define names and functional forms. They are replaced before an expression is simplified."""
    evaluator = interpreter.evaluator
    left = equation(node).parts[0]
    if left.head == "." or (left.head == "call" and not is_functional_form(left)):
        interpreter.rules.let(LET, [node])
    else:
        formulas.make(evaluator, node)


@instruction("LET kernel = expression, ... $", "LET X**3 = 0, Y**2 = A $ SM (1 + X*Y)**9 $", SOME)
def let(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Replace a kernel, a power or a product in standard forms. X**2 is also taken out of higher
    powers, and X**8 = 0 drops terms while an expression is being expanded. An argument may also be
    a rule such as F(~X) => X**2 WHEN X > 0, or a list of rules."""
    interpreter.rules.let(LET, args)


@instruction("MATCH product = expression, ... $", "MATCH X**2 = A $ SM X**2 + X**3 $", SOME)
@for_each
def match(interpreter: Interpreter, node: Node) -> None:
    """Like LET, but for exactly the powers written, and after every LET."""
    interpreter.rules.let(MATCH, [node])


@instruction("RULE pattern = expression, ... $", "RULE F(X + Y) = F(X)*F(Y) $ SM F(A + B) $", SOME)
@for_each
def rule(interpreter: Interpreter, node: Node) -> None:
    """Give rules for operators. The variables on the left stand for anything."""
    interpreter.rules.define_pattern(RULE, equation(node))


@instruction(
    "DERIV DF(F(X),X) = ... $", "DERIV DF(TN(X),X) = 1 + TN(X)**2 $ SM DF(TN(A*T),T) $", SOME
)
@for_each
def deriv(interpreter: Interpreter, node: Node) -> None:
    """Give an operator's derivative by one of its arguments. The chain rule does the rest."""
    interpreter.rules.define_pattern(DERIV, equation(node))


@instruction("CLEAR name, ... $", "MAKE A = 1 $ CLEAR A $ SM A $", SOME)
@for_each
def clear(interpreter: Interpreter, node: Node) -> None:
    """Remove a name's value, or if it has none its rules. A rule's left side removes just that
    rule. What MAKE defined in terms of the name keeps its meaning."""
    evaluator = interpreter.evaluator
    if node.head in ("name", "list") or (node.head == "call" and node.datum == "MKID"):
        missing = [name for name in names_at(interpreter, [node]) if not _clear(interpreter, name)]
        for name in missing if interpreter.is_1967 else ():
            interpreter.warn(f"{name} NOT FOUND")
    elif not interpreter.rules.clear(node) and not (
        is_functional_form(node) and formulas.clear(evaluator, node.datum)
    ):
        interpreter.warn(f"{node.brief} NOT FOUND")


def _clear(interpreter: Interpreter, name: str) -> bool:
    """Later programs clear a variable without meaning to lose the rules for its powers."""
    evaluator, calls = interpreter.evaluator, interpreter.evaluator.calls
    if any(
        [formulas.clear(evaluator, name), interpreter.rules.discard(name), calls.arrays.clear(name)]
    ):
        return True
    ruled = interpreter.rules.clear_all(name, as_variable=interpreter.is_1967)
    declared = [forget(interpreter, name), forget_vector(interpreter, name)]
    return any(declared) or ruled or calls.procedures.clear(name)


@instruction(
    "CLEARRULES rules, ... $", "R := {F(~X) => X} $ LET R $ CLEARRULES R $ SM F(A) $", SOME
)
@for_each
def clear_rules(interpreter: Interpreter, node: Node) -> None:
    """Remove rules, or lists of them, that LET has added."""
    interpreter.rules.clear_rules(node)


@instruction("PRINREP $", "MAKE A = B + 1 $ LET X**2 = 2 $ PRINREP $")
def print_replacements(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """List the substitutions and rules in force."""
    listed = [h for h in holdings(interpreter.workspace) if h.section != "switches"]
    for holding in listed:
        value = holding.entry.value if holding.section == "names" else None
        text = holding.statement
        if value is not None and terms_in(value) > _MOST_TERMS_LISTED:
            text += f" ... {counted(terms_in(value), 'term')} ..."
        elif value is not None:
            text += " " + linear(value, interpreter.evaluator.settings.style(value))
        interpreter.say(text)
    if not listed:
        interpreter.say("NO REPLACEMENTS")
