"""What MAKE defines: a text that is evaluated when it is used, and so follows later changes."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from engine.forms import values
from engine.forms.powers import IMAGINARY
from engine.machine.machine import LAST_RESULT
from engine.machine.workspace import Entry
from engine.printing.paper import linear
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, names_in, not_allowed
from engine.reduce.runtime import fourier
from engine.reduce.runtime.quotations import lasting, with_texts
from engine.reduce.runtime.tables import NAMES

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

# The operators of the papers. A user may define any other name afresh.
SYSTEM_NAMES = frozenset("COS DET DF EXP INPUT LOG SIN SQRT SUB WS".split())


class Formula(NamedTuple):
    name: str
    parameters: tuple[str, ...]
    body: Node | None
    entry: Entry

    @property
    def head(self) -> str:
        return head_of(self.name, self.parameters)

    def uses(self) -> frozenset[str]:
        """The names whose definitions are looked up when this one is used."""
        names = names_in(self.body) if self.body else values.names_in(self.entry.value or 0)
        return frozenset(names).difference(self.parameters)


def head_of(name: str, parameters: tuple[str, ...]) -> str:
    return f"{name}({','.join(parameters)})" if parameters else name


def is_functional_form(node: Node) -> bool:
    return node.head == "call" and all(part.head == "name" for part in node.parts)


def formula_of(name: str, entry: Entry) -> Formula:
    head, _, right = entry.text.partition(" = ")
    parameters = tuple(head[len(name) + 1 : -1].split(",")) if head != name else ()
    return Formula(name, parameters, parse_expression(right) if right else None, entry)


def left_side(left: Node) -> tuple[str, tuple[str, ...]]:
    """The name and the parameters that a left side defines."""
    if left.head != "name" and not (is_functional_form(left) and left.parts):
        raise not_allowed(f"FOR {left.brief}", "the left side must be a name, or like F(X,Y)")
    name, parameters = left.datum, tuple([part.datum for part in left.parts])
    if (parameters and name in SYSTEM_NAMES) or name in (IMAGINARY, LAST_RESULT):
        raise not_allowed(f"FOR {left.brief}", f"{name} belongs to the system")
    if len(set(parameters)) < len(parameters):
        raise not_allowed(f"FOR {left.brief}", "two of its arguments have the same name")
    return name, parameters


def make(evaluator: Evaluator, equation: Node) -> None:
    name, parameters = left_side(equation.parts[0])
    fourier.check_variable(evaluator.workspace, name)
    right = lasting(equation.parts[1], evaluator, parameters)
    if name in evaluator.variables.table:
        evaluator.interpreter.warn(f"NEW REPLACEMENT DEFINED FOR {name}")
    evaluator.workspace.set(NAMES, name, f"{head_of(name, parameters)} = {right.text}")
    evaluator.variables.changed(name)
    if through := _way_back(evaluator, name):
        route = f", through {', '.join(through[1:])}" if through[1:] else ""
        raise not_allowed(equation.brief, f"{name} would be defined in terms of itself{route}")


def _way_back(evaluator: Evaluator, name: str) -> list[str]:
    """A chain of definitions from a name to itself, if there is one."""
    waiting, seen = [[name]], set[str]()
    for chain in waiting:
        formula = evaluator.variables.formula(chain[-1])
        for used in sorted(formula.uses() - seen) if formula else ():
            if used == name:
                return chain
            seen.add(used)
            waiting.append([*chain, used])
    return []


def clear(evaluator: Evaluator, name: str) -> bool:
    """Remove a definition. Those that MAKE built on it keep it, written out."""
    variables = evaluator.variables
    cleared = variables.formula(name)
    if cleared is None:
        return False
    for key in [key for key, entry in variables.table.items() if " = " in entry.text]:
        other = variables.formula(key)
        if key != name and other and other.body and name in other.uses():
            body = _written_out(parse_expression(other.body.text, every_node=True), cleared)
            evaluator.workspace.set(NAMES, key, f"{other.head} = {body}")
    variables.discard(name)
    return True


def _written_out(node: Node, formula: Formula) -> str:
    """The text of an expression, with a definition in place of each use of it."""
    body = formula.body.text if formula.body else linear(formula.entry.value or 0)

    def change(part: Node) -> str | None:
        is_use = part.head in ("name", "call") and part.datum == formula.name
        if not is_use or len(part.parts) != len(formula.parameters):
            return None
        args = [f"({_written_out(arg, formula)})" for arg in part.parts]
        return f"({with_texts(body, dict(zip(formula.parameters, args, strict=True)))})"

    return node.rewritten(change)
