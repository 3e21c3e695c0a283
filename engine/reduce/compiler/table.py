"""The compiler, and its table of what to do with each head that a node can have.

A head is compiled to a closure, or written out as a Python expression, so that the whole of a
small statement costs one call. Such a text holds nothing of the user's: every name, number and
function in it is a variable, bound when the text is compiled.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import count
from typing import Any, TypeAlias, TypeVar, cast

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.surroundings import Code, Test

_DEEPEST = 10  # levels of a tree in one text, of which Python can read only so many


class Jump(Exception):  # noqa: N818
    """A GO TO or a RETURN. Statements hand it up as their result; an expression must raise it."""

    def __init__(self, label: str | None, value: Value | None) -> None:
        self.label = label  # None for RETURN
        self.value = value


Action: TypeAlias = Callable[[Locals], Value | Jump | None]  # None from a statement with no value
Table: TypeAlias = "dict[str, Callable[[Writer, Node], str]]"
Maker = TypeVar("Maker", bound=Callable[..., Any])

# Expressions, statements, conditions, and the expressions that can give a final value directly.
VALUES: Table = {}
ACTIONS: Table = {}
TESTS: Table = {}
FINALS: Table = {}


def writes(table: Table, *heads: str) -> Callable[[Maker], Maker]:
    """Enter a function that gives the text for a node."""

    def enter(maker: Maker) -> Maker:
        table.update(dict.fromkeys(heads, maker))
        return maker

    return enter


def compiles(table: Table, *heads: str) -> Callable[[Maker], Maker]:
    """Enter a function that gives the closure for a node."""

    def enter(maker: Maker) -> Maker:
        writes(table, *heads)(lambda w, node: w.call(maker(w.compiler, node), "local"))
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
        return self.function(Writer.action, node)

    def value(self, node: Node) -> Code:
        return self.function(Writer.value, node)

    def final(self, node: Node) -> Code:
        return self.function(Writer.final, node)

    def test(self, node: Node) -> Test:
        return self.function(Writer.test, node)

    def body(self, node: Node) -> Callable[[Locals], Value | None]:
        """Code for the whole of a procedure, which RETURN may leave though it is no block."""
        if node.head != "block" and any(part.head == "return" for part in node.walk()):
            for head in ("return", "block"):
                node = Node(head, (node,), None, node.source, node.start, node.end)
        return Compiler(self.evaluator, self.names, self.names).function(Writer.action, node)

    def function(self, write: Callable[[Writer, Node], str], node: Node) -> Callable[[Locals], Any]:
        writer = Writer(self)
        text = write(writer, node)
        if text == "k0(local)":
            return cast("Callable[[Locals], Any]", writer.bound[0])
        return _maker(text, len(writer.bound))(self.evaluator, self.evaluator.memory, *writer.bound)

    def placed(self, node: Node, code: Maker) -> Maker:
        """Code whose errors point at its node."""
        blame = self.evaluator.blame

        def run(*args: Any) -> Any:
            try:
                return code(*args)
            except AlgebraError as error:
                raise blame(error, node) from None

        return cast(Maker, run)


@lru_cache(maxsize=2048)
def _maker(text: str, count: int) -> Callable[..., Callable[[Locals], Any]]:
    """Statements of one shape have one text, whatever their names and numbers."""
    bound = "".join([f", k{n}" for n in range(count)])
    return eval(f"lambda evaluator, memory{bound}: lambda local: {text}")  # type: ignore[no-any-return]


def row(texts: Iterable[str]) -> str:
    return f"({''.join([text + ', ' for text in texts])})"


class Writer:
    """Writes one Python expression, in which `local`, `evaluator` and `memory` may be used."""

    def __init__(self, compiler: Compiler) -> None:
        self.compiler = compiler
        self.evaluator = compiler.evaluator
        self.bound: list[object] = []
        self._variables = count()
        self._depth = 0

    def bind(self, thing: object) -> str:
        self.bound.append(thing)
        return f"k{len(self.bound) - 1}"

    def variable(self) -> str:
        return f"v{next(self._variables)}"

    def call(self, function: Callable[..., object], *args: str) -> str:
        return f"{self.bind(function)}({', '.join(args)})"

    def final_or(self, text: str, otherwise: Callable[[Value], Value]) -> str:
        """A value if it is final, and else what a function makes of it."""
        v = self.variable()
        is_final = f"type({v} := {text}) is int or {v}.version is memory.now"
        return f"({v} if {is_final} else {self.call(otherwise, v)})"

    def action(self, node: Node) -> str:
        return self._written(ACTIONS, node, Writer.action) or self.value(node)

    def value(self, node: Node) -> str:
        """An operand. There a condition is 1 or 0, and a statement with no value is 0.

        A statement's value is settled at once, since the next operand may change the rules.
        """
        if node.head in VALUES:
            return self._written(VALUES, node, Writer.value)
        if node.head not in ACTIONS:
            return f"int({self.test(node)})"
        v, kept = self.variable(), self.evaluator.kept

        def result(value: Value | Jump | None) -> Value:
            if isinstance(value, Jump):
                raise value
            return kept(value or 0)

        return f"({v} if type({v} := {self.action(node)}) is int else {self.call(result, v)})"

    def final(self, node: Node) -> str:
        """A value that is to be stored or passed on."""
        if node.head == "number" and isinstance(node.datum, int):
            return self.value(node)
        text = self._written(FINALS, node, Writer.final)
        return text or self.final_or(self.value(node), self.evaluator.kept)

    def test(self, node: Node) -> str:
        return self._written(TESTS, node, Writer.test) or TESTS[""](self, node)

    def _written(self, table: Table, node: Node, role: Callable[[Writer, Node], str]) -> str:
        if node.head not in table:
            return ""
        if self._depth >= _DEEPEST:
            return self.call(self.compiler.function(role, node), "local")
        self._depth += 1
        text = table[node.head](self, node)
        self._depth -= 1
        return text
