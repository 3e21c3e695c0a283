"""The rules that an argument of LET, WHERE or CLEARRULES stands for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.printing.paper import linear
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, names_in, syntax_error
from engine.reduce.runtime.arguments import flattened
from engine.reduce.runtime.quotations import free_in

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_RULES = ("=", "=>", "WHEN")


class Written(NamedTuple):
    """A rule as the user gave it. One that came from a value has no local variables left in it."""

    whole: Node
    left: Node
    right: Node
    conditions: tuple[Node, ...]
    free: frozenset[str]
    from_value: bool = False

    @property
    def is_pattern(self) -> bool:
        return bool(self.free or self.conditions)

    def for_all(self, names: frozenset[str], conditions: Sequence[Node]) -> Written:
        free = self.free | (names & names_in(self.left))
        return self._replace(free=free, conditions=(*conditions, *self.conditions))


def written(node: Node, evaluator: Evaluator) -> list[Written]:
    """In the order in which they are entered, so that the first of a list is tried first."""
    if node.head in _RULES:
        return [_rule(node)]
    if node.head == "list":
        return [rule for part in reversed(node.parts) for rule in written(part, evaluator)]
    items = reversed(flattened(evaluator.evaluate(node)))
    return [_rule(parse_expression(linear(item)))._replace(from_value=True) for item in items]


def _rule(whole: Node) -> Written:
    """The condition may also stand in brackets with the right side."""
    rule, *conditions = whole.parts if whole.head == "WHEN" else [whole]
    if rule.head not in ("=", "=>"):
        raise syntax_error("an equation belongs here, like X = Y + 1, or a list of rules")
    left, right = rule.parts
    if right.head == "WHEN":
        right, conditions = right.parts[0], [right.parts[1], *conditions]
    return Written(whole, left, right, tuple(conditions), free_in(left))
