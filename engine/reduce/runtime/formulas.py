"""Substitutions of the first kind: what MAKE, SAVEAS, `SM F =` and `:=` define.

MAKE keeps its text and is evaluated when used, so it follows later changes to what it mentions.
The others keep a value.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.errors import AlgebraError, EndlessError, counted
from engine.forms.kernel import Kernel, names_in_use
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value, scalar_of
from engine.machine.machine import LAST_RESULT
from engine.machine.workspace import Entry
from engine.printing.paper import linear
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, names_in, not_allowed
from engine.reduce.runtime import compounds, fourier
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.compounds import kernels_within
from engine.reduce.runtime.quotations import lasting, with_texts
from engine.reduce.runtime.tables import NAMES
from engine.rules.replacement import Replacement

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

# The operators of the papers. A user may define any other name afresh.
SYSTEM_NAMES = frozenset("COS DET DF EXP INPUT LOG SIN SQRT SUB WS".split())


class Formula(NamedTuple):
    name: str
    parameters: tuple[str, ...]
    body: Node | None
    names: frozenset[str]  # those that the body mentions
    entry: Entry

    @property
    def head(self) -> str:
        return head_of(self.name, self.parameters)

    def value(self, evaluator: Evaluator) -> Value:
        if self.body is not None:
            return evaluator.evaluate(self.body)
        return evaluator.refreshed(self.entry.value or 0)

    def uses(self) -> frozenset[str]:
        """The names whose definitions are looked up when this one is used."""
        if self.body is not None:
            return self.names.difference(self.parameters)
        inside = kernels_within(self.entry.value or 0)
        return frozenset([kernel.name for kernel in inside]).difference(self.parameters)


def head_of(name: str, parameters: tuple[str, ...]) -> str:
    return f"{name}({','.join(parameters)})" if parameters else name


def is_functional_form(node: Node) -> bool:
    return node.head == "call" and all(part.head == "name" for part in node.parts)


class Formulas:
    """A loop may set a name a million times, and only the last value need reach the workspace.

    Once a name is `unwatched`, nothing remembered depends on it, and its new values wait in
    `pending`. `flush` ends both, and comes before anything that could look at them.
    """

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._workspace = evaluator.workspace
        self.table = self._workspace.table(NAMES)
        self.expanding: set[str] = set()
        self.unwatched: set[str] = set()
        self.pending: dict[str, Value] = {}
        self._parsed: dict[str, Formula] = {}

    def reload(self) -> None:
        self.unwatched.clear()
        self.pending.clear()

    def flush(self) -> None:
        for name, value in self.pending.items():
            self._workspace.set(NAMES, name, name, value)
        self.reload()

    def get(self, name: str) -> Formula | None:
        if name in self.pending:
            self.flush()
        entry = self.table.get(name)
        if entry is None:
            return None
        if name not in self._parsed or self._parsed[name].entry is not entry:
            self._parsed[name] = _parse(name, entry)
        return self._parsed[name]

    def expand(self, name: str, args: Sequence[Value]) -> Value:
        """The value of a defined name, or of a functional form with these arguments."""
        evaluator, formula = self._evaluator, self.get(name)
        assert formula
        if len(args) != len(formula.parameters):
            wanted = counted(len(formula.parameters), "argument")
            cause = f"{formula.head} takes {wanted}, not {len(args)}"
            raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
        if name in self.expanding:
            raise EndlessError(f"{name} is defined in terms of itself")
        given = {**evaluator.parameters, **dict(zip(formula.parameters, args, strict=True))}
        self.expanding.add(name)
        try:
            return evaluator.remembering({}, formula.value, formula.names, given)
        finally:
            self.expanding.discard(name)

    def refreshed(self, value: Value) -> Value:
        """A stored value, with the substitutions of the first kind that have been made since."""
        evaluator = self._evaluator
        if isinstance(value, int) or not any(map(self._is_defined, kernels_within(value))):
            return value
        replacement = Replacement(evaluator.simplifier, self._first_kind, self._applied)

        def change(part: Scalar) -> Value:
            name = bare_name(part)
            if name and evaluator.is_masked(name):
                return evaluator.variable(name)
            return replacement.of(part)

        changed = compounds.mapped(value, change)
        return evaluator.settle(changed) if isinstance(changed, Compound) else changed

    def _is_defined(self, of: Kernel) -> bool:
        return of.name in self.table or of.name in self._evaluator.parameters

    def _first_kind(self, of: Kernel) -> Scalar | None:
        masked = not of.args and self._evaluator.is_masked(of.name)
        return scalar_of(self._evaluator.variable(of.name)) if masked else None

    def _applied(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        formula = self.get(name)
        if formula and formula.parameters:
            return scalar_of(self.expand(name, list(map(compounds.from_argument, args))))
        return self._evaluator.simplifier.apply(name, args)

    def make(self, equation: Node) -> None:
        left = equation.parts[0]
        name, parameters = self.left_side(left)
        fourier.check_variable(self._workspace, name)
        right = lasting(equation.parts[1], self._evaluator, parameters)
        if name in self.table:
            self._evaluator.interpreter.warn(f"NEW REPLACEMENT DEFINED FOR {name}")
        self._workspace.set(NAMES, name, f"{head_of(name, parameters)} = {right.text}")
        self._evaluator.name_changed(name)
        if through := self._way_back(name):
            route = f", through {', '.join(through[1:])}" if through[1:] else ""
            raise not_allowed(equation.brief, f"{name} would be defined in terms of itself{route}")

    def store(self, name: str, value: Value, parameters: tuple[str, ...] = ()) -> None:
        self.pending.pop(name, None)
        if name in (IMAGINARY, LAST_RESULT):
            raise not_allowed(f"FOR {name}", f"{name} belongs to the system")
        if name in names_in_use:
            if not parameters and bare_name(value) == name and name not in self.table:
                return
            fourier.check_variable(self._workspace, name)
            self._check_finite(name, value, bool(parameters))
            if not parameters:
                self._evaluator.rules.discard(name)
        self._workspace.set(NAMES, name, head_of(name, parameters) if parameters else name, value)
        self._evaluator.name_changed(name, None if parameters else value)

    def change(self, name: str, whole: Compound, item: Value) -> None:
        """Store a matrix or a list in which just one item is new."""
        self._check_finite(name, item, False)
        self.unwatched.discard(name)
        self._workspace.set(NAMES, name, name, whole)
        self._evaluator.name_changed(name)

    def _check_finite(self, name: str, value: Value, is_operator: bool) -> None:
        if any(k.name == name and bool(k.args) == is_operator for k in kernels_within(value)):
            raise not_allowed(f"FOR {name}", f"the value contains {name} itself")

    def left_side(self, left: Node) -> tuple[str, tuple[str, ...]]:
        """The name and the parameters that a left side defines."""
        if left.head != "name" and not (is_functional_form(left) and left.parts):
            raise not_allowed(f"FOR {left.brief}", "the left side must be a name, or like F(X,Y)")
        name, parameters = left.datum, tuple([part.datum for part in left.parts])
        if (parameters and name in SYSTEM_NAMES) or name in (IMAGINARY, LAST_RESULT):
            raise not_allowed(f"FOR {left.brief}", f"{name} belongs to the system")
        if len(set(parameters)) < len(parameters):
            raise not_allowed(f"FOR {left.brief}", "two of its arguments have the same name")
        return name, parameters

    def _way_back(self, name: str) -> list[str]:
        """A chain of definitions from a name to itself, if there is one."""
        waiting, seen = [[name]], set[str]()
        for chain in waiting:
            formula = self.get(chain[-1])
            for used in sorted(formula.uses() - seen) if formula else ():
                if used == name:
                    return chain
                seen.add(used)
                waiting.append([*chain, used])
        return []

    def clear(self, name: str) -> bool:
        """Remove a definition. Those that MAKE built on it keep it, written out."""
        cleared = self.get(name)
        if cleared is None:
            return False
        for other in [formula for key in self.table if key != name and (formula := self.get(key))]:
            if other.body is not None and name in other.uses():
                body = _written_out(parse_expression(other.body.text, every_node=True), cleared)
                self._workspace.set(NAMES, other.name, f"{other.head} = {body}")
        self.discard(name)
        return True

    def discard(self, name: str) -> None:
        self.flush()
        self._workspace.remove(NAMES, name)
        self._evaluator.name_changed(name)


def _parse(name: str, entry: Entry) -> Formula:
    head, _, right = entry.text.partition(" = ")
    parameters = tuple(head[len(name) + 1 : -1].split(",")) if head != name else ()
    body = parse_expression(right) if right else None
    return Formula(name, parameters, body, names_in(body) if body else frozenset(), entry)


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
