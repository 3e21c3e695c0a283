"""Turning a rule as it was written into the texts by which it is stored."""

from __future__ import annotations

from typing import NamedTuple

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import EXP, IMAGINARY, POWER
from engine.forms.quotient import Scalar, as_kernel, as_monomial, from_monomial, kernels_of
from engine.forms.roots import reduce_roots
from engine.forms.values import Compound
from engine.functions import ELEMENTARY
from engine.functions.balls import is_constant
from engine.printing.paper import linear
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.scanner import spelled
from engine.reduce.reader.syntax import Node, names_in, not_allowed
from engine.reduce.rules.left_sides import LeftSides, solved
from engine.reduce.rules.patterns import PatternReader, factors_of, is_product
from engine.reduce.rules.rule_lists import Written
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.quotations import FREE, free_in, lasting, with_texts
from engine.reduce.runtime.tables import FOR_ALL
from engine.rules.matching import head_of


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
            return self._evaluator.scope.enter({}, lambda _: self.of(kind, plain, to_remove))
        if not to_remove and self._left_sides.is_identity(rule.left, rule.right, rule.free):
            return None
        right = lasting(rule.right, self._evaluator, rule.free).text
        if rule.is_pattern or _is_of_function(rule.left) or _is_quotient(rule.left, rule.free):
            return self._pattern(kind, rule, right)
        left = self._left_sides.value(rule.left)
        if _is_worked_out(rule.left, left):
            return self._pattern(kind, rule, right)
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
        if not is_product(left) or (factors_of(left)[1] and not _is_quotient(left, rule.free)):
            value = PatternReader(left, rule.free, self._left_sides.bare).value(left)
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
        """A left side with ~ on every free variable, and the values of the rest written in."""
        left = lasting(rule.left, self._evaluator, rule.free)
        left = parse_expression(with_texts(left.text, {name: "~" + name for name in rule.free}))
        inside = [arg for node in left.walk() if node.head in ("call", *FREE) for arg in node.parts]
        arguments = {id(part) for arg in inside for part in arg.walk()}

        def change(node: Node) -> str | None:
            is_assigned = node.head == "name" and self._evaluator.variables.is_masked(node.datum)
            is_fixed = id(node) in arguments and node.head != "/" and not free_in(node)
            return self._if_defined(node) if is_assigned or is_fixed else None

        return parse_expression(left.rewritten(change))

    def _if_defined(self, node: Node) -> str | None:
        """The text of a part's value, if it is not what the part would come to by itself."""
        evaluator, names = self._evaluator, names_in(node)
        if not any(n in evaluator.variables.table or self._has_meaning(n) for n in names):
            return None
        value = evaluator.settled(node)
        before = "*" * node.source[: node.start][-1:].isdigit()
        return before + (bare_name(value) or f"({linear(value)})")

    def _has_meaning(self, name: str) -> bool:
        evaluator = self._evaluator
        is_ruled = name in evaluator.book.called or kernel(name) in evaluator.book.kernels
        return is_ruled or evaluator.calls.is_users(name)


def _is_quotient(left: Node, free: frozenset[str]) -> bool:
    """Whether a left side is matched as a quotient. As in REDUCE, A/B = C is rather A = B*C."""
    above, below = factors_of(left)
    if not (is_product(left) and below):
        return False
    names = frozenset[str]().union(*[names_in(f) | free_in(f) for f in above])
    is_free = len(above) == 1 and above[0].datum in free and not above[0].parts
    return "//" in left.text or not above or is_free or not free <= names


def _is_worked_out(left: Node, value: Scalar) -> bool:
    """Whether a function has left other kernels than its own, as LOG(E**X) does."""
    if left.head != "call" or left.datum not in ELEMENTARY or not kernels_of(value):
        return False
    name = POWER if left.datum in (EXP, "SQRT") else left.datum
    return name not in map(head_of, kernels_of(value)) and not all(
        map(_is_number, kernels_of(value))
    )


def _is_number(of: Kernel) -> bool:
    return is_constant(of, Arithmetic(constants=True))


def _is_of_function(left: Node) -> bool:
    """Whether a left side is like DF(ABS(X),X), which leaves no kernel to replace."""
    is_derivative = left.head == "call" and left.datum == "DF" and len(left.parts) == 2
    return is_derivative and left.parts[0].head == "call" and left.parts[0].datum in ELEMENTARY
