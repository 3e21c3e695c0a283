"""The table of instructions, from which parsing, completion, help and the reference all come."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from engine.errors import AlgebraError
from engine.machine.modes import Topic
from engine.reduce.operators import MANY
from engine.reduce.operators.session import name_meant
from engine.reduce.reader.syntax import Node

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

Action: TypeAlias = "Callable[[Interpreter, Sequence[Node]], None]"

NONE, ONE, SOME = range(1), range(1, 2), range(1, MANY)


class Instruction(NamedTuple):
    topic: Topic
    counts: range
    arguments: str  # as `expressions.Vocabulary` describes
    action: Action
    yields: bool  # whether it gives way to an operator or an instruction of the user's


# Nothing that these take begins with a sign, so MASS + 1 is a sum.
_TAKE_NAMES = frozenset(
    "ARRAY DEPEND EVEN FACTOR INDEX LINEAR MASS MATRIX ODD ORDER SPUR TITLE VECTOR WEIGHT".split()
)

INSTRUCTIONS: dict[str, Instruction] = {}


def instruction(
    usage: str,
    example: str,
    counts: range = NONE,
    takes: str = "",
    aliases: Sequence[str] = (),
    yields: bool = False,
) -> Callable[[Action], Action]:
    """Enter a function in the table, under its usage's first word. Its docstring is its help."""

    def enter(action: Action) -> Action:
        usual = "nothing" if counts is NONE else "words" if yields else "expressions"
        for name in (usage.split()[0], *aliases):
            topic = Topic.of(action, usage, example, name)
            arguments = "names" if name in _TAKE_NAMES else takes or usual
            INSTRUCTIONS[name] = Instruction(topic, counts, arguments, action, yields)
        return action

    return enter


def for_each(action: Callable[[Interpreter, Node], None]) -> Action:
    """An instruction that takes its arguments one by one, so that an error points at its own."""

    @wraps(action)
    def each(interpreter: Interpreter, args: Sequence[Node]) -> None:
        for node in args:
            with interpreter.at(node):
                action(interpreter, node)

    return each


def equation(node: Node) -> Node:
    if node.head != "=":
        raise AlgebraError("SYNTAX ERROR", "an equation belongs here, like X = Y + 1")
    return node


def name_of(node: Node) -> str:
    if node.head != "name":
        raise AlgebraError("SYNTAX ERROR", "a name belongs here")
    return str(node.datum)


def names_at(interpreter: Interpreter, nodes: Sequence[Node]) -> list[str]:
    """The names that some arguments mean. They may be in lists, or held by local variables."""
    return [
        name
        for node in nodes
        for name in (
            names_at(interpreter, node.parts)
            if node.head == "list"
            else [name_meant(interpreter.evaluator, node)]
        )
    ]
