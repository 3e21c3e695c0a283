"""The compiler, and its table of what to do with each head that a node can have."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias, TypeVar, cast

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.surroundings import Code, Test


class Jump(Exception):  # noqa: N818
    """A GO TO or a RETURN. Statements hand it up as their result; an expression must raise it."""

    def __init__(self, label: str | None, value: Value | None) -> None:
        self.label = label  # None for RETURN
        self.value = value


Action: TypeAlias = Callable[[Locals], Value | Jump | None]  # None from a statement with no value
Maker = TypeVar("Maker", bound=Callable[..., Any])
Result = TypeVar("Result")

# Expressions, statements, conditions, and the expressions that can give a final value directly.
VALUES: dict[str, Callable[[Compiler, Node], Code]] = {}
ACTIONS: dict[str, Callable[[Compiler, Node], Action]] = {}
TESTS: dict[str, Callable[[Compiler, Node], Test]] = {}
FINALS: dict[str, Callable[[Compiler, Node], Code]] = {}


def compiles(table: dict[str, Any], *heads: str) -> Callable[[Maker], Maker]:
    def enter(maker: Maker) -> Maker:
        table.update(dict.fromkeys(heads, maker))
        return maker

    return enter


class Compiler:
    """`names` are the local ones, and `parameters` those of them that a block may declare again."""

    def __init__(
        self, evaluator: Evaluator, names: frozenset[str], parameters: frozenset[str] = frozenset()
    ) -> None:
        self.evaluator = evaluator
        self.names = names
        self.parameters = parameters

    def declaring(self, names: Iterable[str]) -> Compiler:
        return Compiler(self.evaluator, self.names.union(names))

    def action(self, node: Node) -> Action:
        return ACTIONS[node.head](self, node) if node.head in ACTIONS else self.value(node)

    def value(self, node: Node) -> Code:
        """Code for an operand. There a condition is 1 or 0, and a statement with no value is 0.

        A statement's value is settled at once, since the next operand may change the rules.
        """
        if node.head in VALUES:
            return VALUES[node.head](self, node)
        if node.head not in ACTIONS:
            test = self.test(node)
            return lambda local: int(test(local))
        action, kept = self.action(node), self.evaluator.kept

        def run(local: Locals) -> Value:
            value = action(local)
            if type(value) is int:
                return value
            if isinstance(value, Jump):
                raise value
            return kept(value or 0)

        return run

    def final(self, node: Node) -> Code:
        """Code for a value that is to be stored or passed on."""
        if node.head in FINALS:
            return FINALS[node.head](self, node)
        code, kept = self.value(node), self.evaluator.kept
        if node.head == "number" and isinstance(node.datum, int):
            return code
        return lambda local: value if type(value := code(local)) is int else kept(value)

    def test(self, node: Node) -> Test:
        return TESTS.get(node.head, TESTS[""])(self, node)

    def body(self, node: Node) -> Callable[[Locals], Value | None]:
        """Code for the whole of a procedure, which RETURN may leave though it is no block."""
        if node.head != "block" and any(part.head == "return" for part in node.walk()):
            for head in ("return", "block"):
                node = Node(head, (node,), None, node.source, node.start, node.end)
        code = Compiler(self.evaluator, self.names, self.names).action(node)
        return cast("Callable[[Locals], Value | None]", code)

    def placed(self, node: Node, code: Callable[[Locals], Result]) -> Callable[[Locals], Result]:
        """Code whose errors point at its node."""
        blame = self.evaluator.blame

        def run(local: Locals) -> Result:
            try:
                return code(local)
            except AlgebraError as error:
                raise blame(error, node) from None

        return run
