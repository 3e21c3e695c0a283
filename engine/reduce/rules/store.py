"""Substitutions of the second kind, and rules: how they are defined, stored and removed.

Each kind has a table of the workspace, keyed by the left side and holding the right side's text.
`F(1) := ...` holds a value instead, in LET's table.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from engine.errors import AlgebraError, EndlessError
from engine.forms.kernel import Kernel, Monomial
from engine.forms.quotient import as_kernel, from_monomial
from engine.forms.values import Value, names_in
from engine.machine.workspace import Entry
from engine.reduce.reader import syntax
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.scanner import spelled
from engine.reduce.reader.syntax import Node, not_allowed
from engine.reduce.rules.definitions import Definition, Definitions
from engine.reduce.rules.left_sides import LeftSides
from engine.reduce.rules.loading import Loader, is_limit
from engine.reduce.rules.patterns import factors_of, refusal
from engine.reduce.rules.rule_lists import Written, written
from engine.reduce.runtime import compounds
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.quotations import free_in, lasting
from engine.reduce.runtime.tables import DERIV, KINDS, LET, MATCH, RULE
from engine.rules.book import RuleBook
from engine.rules.derivatives import DF


class Rules:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._workspace = evaluator.workspace
        self._is_1967 = evaluator.settings.dialect.is_1967
        self.left_sides = LeftSides(evaluator)
        self._definitions = Definitions(evaluator, self.left_sides)
        self._loader = Loader(evaluator, self.left_sides)
        self._temporary: list[Definition] = []
        self._edits = 0

    def reload(self) -> None:
        book, self._edits = RuleBook(), self._edits + 1
        for kind, left, entry in self._workspace.in_order(*KINDS):
            self._loader.load(book, kind, left, entry)
        self._load_temporary(book, self._temporary)
        self._use(book, [None])

    def _use(self, book: RuleBook, changed: Sequence[str | None]) -> None:
        """Put a book in force. It differs from the last in some names, or for None in any."""
        evaluator = self._evaluator
        evaluator.book = evaluator.simplifier.book = book
        names = [name for name in changed if name is not None]
        is_same = evaluator.calls.functions_in_force() == evaluator.arithmetic.functions
        is_same &= ("ABS" in book.called) == evaluator.conventions.has_rule_for_abs
        if is_same and len(names) == len(changed):
            evaluator.memory.change(names)
        else:
            evaluator.conventions_changed()

    def _load_temporary(self, book: RuleBook, rules: Sequence[Definition]) -> list[str | None]:
        """These products come before the lasting ones, though among themselves the oldest first."""
        lasting_products, book.products = book.products, ()
        changed = [
            self._loader.load(book, k, left, Entry(right, None, 0)) for k, left, right in rules
        ]
        book.products += lasting_products
        return changed

    @contextmanager
    def temporarily(self, nodes: Sequence[Node]) -> Iterator[None]:
        """Add the rules after a WHERE."""
        before, count, edits = self._evaluator.book, len(self._temporary), self._edits
        rules = [rule for node in reversed(nodes) for rule in written(node, self._evaluator)]
        definitions = list(filter(None, [self._definitions.of(LET, rule) for rule in rules]))
        book = before.copy()
        changed = self._load_temporary(book, definitions)
        try:
            self._temporary += definitions
            self._use(book, changed)
            yield
        finally:
            del self._temporary[count:]
            if self._edits == edits:
                self._use(before, changed)
            else:
                self.reload()

    def let(
        self,
        kind: str,
        nodes: Sequence[Node],
        free: frozenset[str] = frozenset(),
        conditions: Sequence[Node] = (),
    ) -> None:
        """Add the arguments of LET or MATCH. The later REDUCE takes the last first."""
        evaluator, waiting = self._evaluator, list[tuple[Node, list[Written]]]()
        for node in nodes:
            with evaluator.interpreter.at(node):
                rules = [rule.for_all(free, conditions) for rule in written(node, evaluator)]
                rules = [rule for rule in rules if kind != LET or not self._assigned(rule)]
            waiting.append((node, rules))
        for node, rules in waiting if self._is_1967 else reversed(waiting):
            with evaluator.interpreter.at(node):
                for rule in rules:
                    self._define(kind, rule)

    def _assigned(self, rule: Written) -> bool:
        """Carry a LET out if it is an assignment, and say whether it was."""
        evaluator, is_assignment = self._evaluator, self._definitions.is_assignment(rule)
        if is_assignment:
            evaluator.assign(rule.left, evaluator.kept(evaluator.evaluate(rule.right)))
        return is_assignment

    def for_all(self, node: Node) -> None:
        names = frozenset([part.datum for part in node.parts if part.head == "local"])
        conditions = tuple([part for part in node.parts[:-1] if part.head != "local"])
        if node.datum != "CLEAR":
            self.let(node.datum, node.parts[-1].parts, names, conditions)
            return
        for item in node.parts[-1].parts:
            with self._evaluator.interpreter.at(item):
                self._withdraw(
                    Written(item, item, item, (), frozenset()).for_all(names, conditions)
                )

    def _define(self, kind: str, rule: Written) -> None:
        self._check_reachable(rule.left)
        definition = self._definitions.of(kind, rule)
        if definition and definition.kind != kind:
            self._remove(self._alike(definition.kind, definition.left))
            self._enter(*definition)
        elif definition:
            product = self.left_sides.product(definition.left)
            if self._make_way(definition, product) and self._is_1967:
                self._evaluator.interpreter.warn(f"NEW REPLACEMENT DEFINED FOR {definition.left}")
            self._enter(*definition)
            if self._is_1967 or (len(product) == 1 and product[0][0].args):
                self._check_finite(product, rule.whole)

    def _check_reachable(self, left: Node) -> None:
        calls = self._evaluator.calls
        for factor in factors_of(left)[0]:
            called = calls.meaning(factor.datum) if factor.head == "call" else None
            if isinstance(called, str) and calls.is_users(called):
                raise refusal(left, f"{called} has a definition, so the rule could never apply")

    def define_pattern(self, kind: str, equation: Node) -> None:
        """Add a RULE or a DERIV, whose left side's variables stand for anything."""
        left, right = equation.parts
        kind = DERIV if left.head == "call" and left.datum == "DF" else kind
        if self._remove(self._alike(kind, spelled(left.text))):
            self._evaluator.interpreter.warn(f"NEW REPLACEMENT DEFINED FOR {left.brief}")
        text = lasting(right, self._evaluator, syntax.names_in(left)).text
        self._enter(kind, spelled(left.text), text)

    def store(self, left: Node, value: Value) -> None:
        """Give a value to one kernel of an operator. An antisymmetric one may bring a sign."""
        target, negate = self.left_sides.value(left), self._evaluator.arithmetic.negate
        if target == 0 == value and self._evaluator.declarations.properties:
            return
        if not as_kernel(target) and as_kernel(negate(target)):
            target, value = negate(target), compounds.mapped(value, negate)
        if (found := as_kernel(target)) is None or not (found.args or found.name.endswith("()")):
            raise not_allowed(f"FOR {left.brief}", "the left side is not one kernel")
        if found.name in names_in(value) and found in compounds.kernels_within(value):
            raise not_allowed(f"FOR {left.brief}", "the value contains the left side itself")
        self._enter(LET, self.left_sides.key(((found, 1),)), "", value)

    def _enter(self, kind: str, left: str, right: str, value: Value | None = None) -> None:
        table, book = self._workspace.table(kind), self._evaluator.book
        of_kernel = kind == LET and [n for _, n in self.left_sides.product(left)] == [1]
        replaces = left in table and not of_kernel
        self._workspace.set(kind, left, right, value)
        self._edits += 1
        if replaces:
            self.reload()
        else:
            self._use(book, [self._loader.load(book, kind, left, table[left])])

    def _make_way(self, new: Definition, product: Monomial) -> bool:
        """Remove what a new rule supersedes, and say whether it redefines anything."""
        (first, power), variables = product[0], self._evaluator.variables
        if new.kind == LET and len(product) == 1 and power > 1:
            older = self._powers_of(first, only_limit=self._is_1967)
            if (is_limit(product, new.right) or not self._is_1967) and self._remove(older):
                return True
        if new.kind == LET and len(product) == power == 1 and not first.args:
            stored = variables.table.get(first.name)
            if stored and stored.text == first.name:
                variables.discard(first.name)
                return True
        return new.left in self._workspace.table(new.kind)

    def _powers_of(self, of: Kernel, only_limit: bool) -> list[tuple[str, str]]:
        """The LETs for powers of a kernel. The later REDUCE keeps only one."""
        book = self._evaluator.book
        powers = [book.limits[of]] if of in book.limits else []
        for (target, n), *_ in (
            [] if only_limit else [r.factors for r in book.powers if not r.exact]
        ):
            powers += [n] if target is of and isinstance(n, int) else []
        return [(LET, self.left_sides.key(((of, n),))) for n in powers]

    def _check_finite(self, left: Monomial, rule: Node) -> None:
        """Try the new rule, unless it has statements. Later definitions may mend other faults."""
        is_users = self._evaluator.calls.procedures.table.__contains__
        if any(part.head in ("group", "block") for part in rule.walk()) or any(
            map(is_users, syntax.names_in(rule))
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
        if not self._remove(self._defined_as(rule)):
            self._evaluator.interpreter.warn(f"{rule.left.brief} NOT FOUND")

    def clear(self, left: Node) -> bool:
        """Remove the rules with this left side."""
        found = []
        for kind in (RULE, DERIV):
            with suppress(AlgebraError):
                found += self._alike(kind, spelled(left.text))
        with suppress(AlgebraError):
            found += self._defined_as(Written(left, left, left, (), free_in(left)))
        return self._remove(found)

    def _defined_as(self, rule: Written) -> list[tuple[str, str]]:
        found = [self._definitions.of(kind, rule, to_remove=True) for kind in (LET, MATCH)]
        return [each for kind, left, _ in filter(None, found) for each in self._alike(kind, left)]

    def _alike(self, kind: str, left: str) -> list[tuple[str, str]]:
        """The stored rules that have a left side, however it was spelt."""
        if kind in (LET, MATCH):
            return [(kind, left)]
        meaning, keys = self._loader.meaning(kind, left), self._workspace.table(kind)
        return [(kind, key) for key in keys if self._loader.meaning(kind, key) == meaning]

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
        """The rule for one kernel is taken out of the book. Any other has it read again."""
        removed = [rule for rule in rules if self._workspace.remove(*rule)]
        products = [self.left_sides.product(key) if kind == LET else () for kind, key in removed]
        kernels = [product[0][0] for product in products if [n for _, n in product] == [1]]
        book, self._edits = self._evaluator.book, self._edits + len(removed)
        kernels = [each for each in kernels if each in book.kernels and not self._temporary]
        if len(kernels) < len(removed):
            self.reload()
        elif kernels:
            for each in kernels:
                del book.kernels[each]
            self._use(book, [None if k.name == DF else k.name for k in kernels])
        return bool(removed)
