"""Turning a rule as it was written into the texts by which it is stored."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, as_kernel, as_monomial, from_monomial, kernels_of, parts
from engine.forms.roots import reduce_roots
from engine.forms.values import Compound
from engine.functions import ELEMENTARY
from engine.printing.paper import linear
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.scanner import spelled
from engine.reduce.reader.syntax import Node, not_allowed
from engine.reduce.rules.left_sides import LeftSides, solved
from engine.reduce.rules.patterns import factors_of, is_product
from engine.reduce.rules.rule_lists import Written
from engine.reduce.runtime.quotations import FREE, free_in, lasting, with_texts, with_values
from engine.reduce.runtime.tables import FOR_ALL

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


class Definition(NamedTuple):
    kind: str
    left: str
    right: str


class Definitions:
    def __init__(self, evaluator: Evaluator, left_sides: LeftSides) -> None:
        self._evaluator = evaluator
        self._left_sides = left_sides

    def is_assignment(self, rule: Written) -> bool:
        """Whether a LET gives a name a matrix or a list, or sets an element of one."""
        calls, left = self._evaluator.calls, rule.left
        if rule.is_pattern or left.head != "name":
            return left.head == "call" and not rule.is_pattern and calls.has_elements(left.datum)
        hints = (
            node.head == "list"
            or (node.head == "call" and node.datum == "MAT")
            or (node.head == "name" and calls.has_elements(node.datum))
            for node in rule.right.walk()
        )
        return any(hints) and isinstance(self._evaluator.evaluate(rule.right), Compound)

    def of(self, kind: str, rule: Written, to_remove: bool = False) -> Definition | None:
        """None for a rule that says what holds anyway."""
        if rule.from_value:
            plain = rule._replace(from_value=False)
            return self._evaluator.enter({}, lambda _: self.of(kind, plain, to_remove))
        if not to_remove and self._left_sides.is_identity(rule.left, rule.right, rule.free):
            return None
        right = lasting(rule.right, self._evaluator, rule.free).text
        is_quotient = is_product(rule.left) and factors_of(rule.left)[1]
        if rule.is_pattern or _is_of_function(rule.left) or is_quotient:
            return self._pattern(kind, rule, right)
        left = self._left_sides.value(rule.left)
        if not to_remove and self._is_built_in(left, rule):
            return None
        product, right = solved(left, right, rule.left)
        return Definition(kind, self._left_sides.key(product), right)

    def _is_built_in(self, left: Scalar, rule: Written) -> bool:
        """LET I**2 = -1 says what holds anyway, and nothing else may be said of I or I**2."""
        reduced, evaluator = reduce_roots(left, Arithmetic()), self._evaluator
        is_fixed = (as_monomial(left) and reduced is not left) or (
            rule.left.head in ("call", "**") and not kernels_of(left) and left
        )
        if not is_fixed and as_kernel(left) is not kernel(IMAGINARY):
            return False
        difference = evaluator.arithmetic.subtract(reduced, evaluator.scalar(rule.right))
        if not is_fixed or evaluator.simplifier.settle(difference) != 0:
            raise not_allowed(rule.whole.brief, f"the system fixes {rule.left.brief}")
        return True

    def _pattern(self, kind: str, rule: Written, right: str) -> Definition:
        left = self._marked(rule)
        if not is_product(left):
            value = self._left_sides.marked(left, rule.free)
            if not isinstance(parts(value)[1], int):
                raise not_allowed(f"FOR {left.brief}", "a divisor must be a product of kernels")
            product, right = solved(value, right, rule.left)
            left = parse_expression(linear(from_monomial(product)))
            if free_in(left) != rule.free:
                cause = "a sum is solved for its leading term, which lacks some free variables"
                raise not_allowed(f"FOR {rule.left.brief}", cause)
        if left.head in FREE and not left.parts and not rule.conditions:
            raise not_allowed(f"FOR {left.brief}", "it would replace everything, for ever")
        guards = [lasting(guard, self._evaluator, rule.free).text for guard in rule.conditions]
        guard = " AND ".join([f"({text})" for text in guards] if guards[1:] else guards)
        key = spelled(left.text) + (guard and f" WHEN {spelled(guard)}")
        return Definition(FOR_ALL[kind], key, right)

    def _marked(self, rule: Written) -> Node:
        """A left side with ~ on every free variable, and the others' values written in."""
        evaluator, left = self._evaluator, lasting(rule.left, self._evaluator, rule.free)
        names = {part.datum for part in left.walk() if part.head == "name"} - rule.free
        assigned = [name for name in names if name in evaluator.formulas.table]
        left = with_values(left, {name: evaluator.variable(name) for name in assigned})
        return parse_expression(with_texts(left.text, {name: "~" + name for name in rule.free}))


def _is_of_function(left: Node) -> bool:
    """Whether a left side is like DF(ABS(X),X), which leaves no kernel to replace."""
    is_derivative = left.head == "call" and left.datum == "DF" and len(left.parts) == 2
    return is_derivative and left.parts[0].head == "call" and left.parts[0].datum in ELEMENTARY
