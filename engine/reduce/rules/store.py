"""Substitutions of the second kind, and rules: how they are defined, stored and removed.

Each kind has a table of the workspace, keyed by the left side and holding the right side's text.
`F(1) := ...` holds a value instead, in LET's table.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from engine.errors import AlgebraError, EndlessError
from engine.forms.kernel import Monomial
from engine.forms.quotient import as_kernel, as_monomial, from_monomial
from engine.forms.values import Value
from engine.machine.workspace import Entry
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.scanner import spelled
from engine.reduce.reader.syntax import Node, names_in, not_allowed
from engine.reduce.rules.definitions import Definition, Definitions
from engine.reduce.rules.left_sides import LeftSides
from engine.reduce.rules.loading import Filing, is_limit
from engine.reduce.rules.rule_lists import Written, written
from engine.reduce.runtime import compounds
from engine.reduce.runtime.compounds import kernels_within
from engine.reduce.runtime.quotations import lasting
from engine.reduce.runtime.tables import DERIV, FOR_ALL, KINDS, LET, MATCH, RULE
from engine.rules.book import RuleBook

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


class Rules:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._workspace = evaluator.workspace
        self.left_sides = LeftSides(evaluator)
        self._definitions = Definitions(evaluator, self.left_sides)
        self._file = Filing(evaluator, self.left_sides).file
        self._temporary: list[Definition] = []
        self._edits = 0
        self.book = RuleBook()

    def reload(self) -> None:
        self.book, self._edits = RuleBook(), self._edits + 1
        for kind, left, entry in self._workspace.in_order(*KINDS):
            self._file(self.book, kind, left, entry)
        self._file_temporary(self._temporary)

    def _file_temporary(self, definitions: Sequence[Definition]) -> None:
        for kind, left, right in definitions:
            self._file(self.book, kind, left, Entry(right, None, 0))

    @contextmanager
    def temporarily(self, nodes: Sequence[Node]) -> Iterator[None]:
        """Add the rules after a WHERE."""
        evaluator, book, count, edits = (
            self._evaluator,
            self.book,
            len(self._temporary),
            self._edits,
        )
        rules = [rule for node in reversed(nodes) for rule in written(node, evaluator)]
        self._temporary += filter(None, [self._definitions.of(LET, rule) for rule in rules])
        try:
            self.book = book.copy()
            self._file_temporary(self._temporary[count:])
            evaluator.conventions_changed()
            yield
        finally:
            del self._temporary[count:]
            self.book = book
            if self._edits != edits:
                self.reload()
            evaluator.conventions_changed()

    def let(self, kind: str, node: Node) -> None:
        """Add what an argument of LET or MATCH stands for."""
        for rule in written(node, self._evaluator):
            self.define(kind, rule)

    def for_all(self, node: Node) -> None:
        names = frozenset([part.datum for part in node.parts if part.head == "local"])
        conditions = tuple([part for part in node.parts[:-1] if part.head != "local"])
        for item in node.parts[-1].parts:
            with self._evaluator.interpreter.at(item):
                if node.datum == "CLEAR":
                    rule = Written(item, item, item, (), frozenset())
                    self._withdraw(rule.for_all(names, conditions))
                    continue
                for rule in written(item, self._evaluator):
                    self.define(node.datum, rule.for_all(names, conditions))

    def define(self, kind: str, rule: Written) -> None:
        evaluator = self._evaluator
        if kind == LET and self._definitions.is_assignment(rule):
            evaluator.assign(rule.left, evaluator.kept(evaluator.evaluate(rule.right)))
        elif (definition := self._definitions.of(kind, rule)) and definition.kind != kind:
            self._enter(*definition)
        elif definition:
            product = self.left_sides.product(definition.left)
            if self._make_way(definition, product) and evaluator.settings.dialect.is_1967:
                evaluator.interpreter.warn(f"NEW REPLACEMENT DEFINED FOR {definition.left}")
            self._enter(*definition)
            self._check_finite(product, rule.whole)

    def define_pattern(self, kind: str, equation: Node) -> None:
        """Add a RULE or a DERIV, whose left side's variables stand for anything."""
        left, right = equation.parts
        kind = DERIV if left.head == "call" and left.datum == "DF" else kind
        if spelled(left.text) in self._workspace.table(kind):
            self._evaluator.interpreter.warn(f"NEW REPLACEMENT DEFINED FOR {left.brief}")
        self._enter(kind, spelled(left.text), lasting(right, self._evaluator, names_in(left)).text)

    def store(self, left: Node, value: Value) -> None:
        """Give a value to one kernel of an operator. An antisymmetric one may bring a sign."""
        target, negate = self.left_sides.value(left), self._evaluator.arithmetic.negate
        if target == 0 == value and self._evaluator.declarations.properties:
            return
        if as_kernel(negate(target)):
            target, value = negate(target), compounds.mapped(value, negate)
        if (found := as_kernel(target)) is None or not found.args:
            raise not_allowed(f"FOR {left.brief}", "the left side is not one kernel")
        if found in kernels_within(value):
            raise not_allowed(f"FOR {left.brief}", "the value contains the left side itself")
        self._enter(LET, self.left_sides.key(((found, 1),)), "", value)

    def _enter(self, kind: str, left: str, right: str, value: Value | None = None) -> None:
        table = self._workspace.table(kind)
        of_kernel = kind == LET and [n for _, n in self.left_sides.product(left)] == [1]
        replaces = left in table and not of_kernel
        self._workspace.set(kind, left, right, value)
        self._edits += 1
        if replaces:
            self.reload()
        else:
            self._file(self.book, kind, left, table[left])
        self._evaluator.conventions_changed()

    def _make_way(self, new: Definition, product: Monomial) -> bool:
        """Remove what a new rule supersedes, and say whether it redefines anything."""
        (first, power), formulas = product[0], self._evaluator.formulas
        if new.kind == LET and is_limit(product, new.right) and first in self.book.limits:
            return self._remove([(LET, self.left_sides.key(((first, self.book.limits[first]),)))])
        if new.kind == LET and len(product) == power == 1 and not first.args:
            stored = formulas.get(first.name)
            if stored and stored.body is None and not stored.parameters:
                formulas.discard(first.name)
                return True
        return new.left in self._workspace.table(new.kind)

    def _check_finite(self, left: Monomial, rule: Node) -> None:
        """Try the new rule, unless it has statements. Later definitions may mend other faults."""
        is_users = self._evaluator.calls.procedures.table.__contains__
        if any(part.head in ("group", "block") for part in rule.walk()) or any(
            map(is_users, names_in(rule))
        ):
            return
        try:
            self._evaluator.simplifier.settle(from_monomial(left))
        except EndlessError as error:
            raise not_allowed(rule.brief, error.cause) from None
        except AlgebraError:
            return

    def discard(self, name: str) -> bool:
        """Remove the LET for a variable."""
        return self._remove([(LET, name)])

    def clear_rules(self, node: Node) -> None:
        for rule in written(node, self._evaluator):
            self._withdraw(rule)

    def _withdraw(self, rule: Written) -> None:
        found = [self._definitions.of(kind, rule, to_remove=True) for kind in (LET, MATCH)]
        if not self._remove([definition[:2] for definition in found if definition]):
            self._evaluator.interpreter.warn(f"{rule.left.brief} NOT FOUND")

    def clear(self, left: Node) -> bool:
        """Remove the rules with this left side."""
        found = [(kind, spelled(left.text)) for kind in (RULE, DERIV, *FOR_ALL.values())]
        if product := as_monomial(self.left_sides.value(left)):
            found += [(kind, self.left_sides.key(product)) for kind in (LET, MATCH)]
        return self._remove(found)

    def clear_all(self, name: str, as_variable: bool) -> bool:
        """Remove every rule whose left side has a name as an operator, or else as a variable."""
        rules = [(kind, left) for kind, left, _ in self._workspace.in_order(*KINDS)]
        return self._remove([rule for rule in rules if name in self._about(*rule, as_variable)])

    def _about(self, kind: str, left: str, as_variable: bool) -> set[str]:
        if kind in (LET, MATCH):
            return {k.name for k, _ in self.left_sides.product(left) if k.args or as_variable}
        pattern = parse_expression(left.partition(" WHEN ")[0])
        return {part.datum for part in pattern.walk() if part.head == "call"}

    def _remove(self, rules: Sequence[tuple[str, str]]) -> bool:
        removed = [rule for rule in rules if self._workspace.remove(*rule)]
        if removed:
            self.reload()
            self._evaluator.conventions_changed()
        return bool(removed)
