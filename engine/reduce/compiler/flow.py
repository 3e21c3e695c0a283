"""Code for instructions, choices, blocks and jumps."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.compiler.conditions import condition
from engine.reduce.compiler.table import Action, Code, action, compiles, placed
from engine.reduce.reader.syntax import Node, syntax_error

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


class _Jump(Exception):  # noqa: N818
    """Its arguments are a label, or None for RETURN, and the value returned."""


@compiles("instruction", statement=True)
def _instruction(node: Node) -> Action:
    return placed(node, lambda evaluator: evaluator.interpreter.obey(node))


@compiles("forall", statement=True)
def _for_all(node: Node) -> Action:
    return placed(node, lambda evaluator: evaluator.rules.for_all(node))


@compiles("if", statement=True)
def _conditional(node: Node) -> Action:
    test, then = condition(node.parts[0]), action(node.parts[1])
    otherwise: Action = action(node.parts[2]) if len(node.parts) > 2 else lambda _: None
    return lambda evaluator: then(evaluator) if test(evaluator) else otherwise(evaluator)


@compiles("group", statement=True)
def _group(node: Node) -> Action:
    codes = [action(part) for part in node.parts]

    def run(evaluator: Evaluator) -> Value | None:
        value = None
        for code in codes:
            value = code(evaluator)
        return value

    return run


@compiles("group", "block", "if", operand=True)
def _statements_value(node: Node) -> Code:
    """The value is settled at once, since the next operand may change the rules."""
    code = action(node)
    return lambda evaluator: evaluator.kept(code(evaluator) or 0)


@compiles("go", "return", statement=True)
def _jump(node: Node) -> Action:
    code = _returned(node)

    def run(evaluator: Evaluator) -> None:
        raise _Jump(node.datum, code(evaluator))

    return run


def _returned(node: Node) -> Action:
    return action(node.parts[0]) if node.parts else lambda _: None


@compiles("block", statement=True)
def _block(node: Node) -> Action:
    """RETURN leaves the innermost block. One that ends its block needs no jump."""
    names = [part.datum for part in node.parts if part.head == "local"]
    ends_in_return = bool(node.parts) and node.parts[-1].head == "return"
    last: Action = _returned(node.parts[-1]) if ends_in_return else lambda _: None
    codes: list[Action] = []
    labels: dict[str, int] = {}
    for part in node.parts[: -1 if ends_in_return else None]:
        if part.head == "label":
            labels[part.datum] = len(codes)
        elif part.head != "local" or part.parts:
            codes.append(action(part))
    return lambda ev: ev.declaring(names, lambda: _follow(codes, last, labels, ev))


@compiles("local", statement=True)
def _first_value(node: Node) -> Action:
    return lambda ev: ev.locals.update({node.datum: ev.kept(ev.evaluate(node.parts[0]))})


def _follow(
    codes: list[Action], last: Action, labels: dict[str, int], evaluator: Evaluator
) -> Value | None:
    start = 0
    while True:
        try:
            for code in codes[start:]:
                code(evaluator)
            return last(evaluator)
        except _Jump as jump:
            label: str | None = jump.args[0]
            value: Value | None = jump.args[1]
            if label is None:
                return value
            if label not in labels:
                raise
            start = labels[label]


def as_body(node: Node) -> Action:
    """Code for the whole of a procedure, which RETURN may leave though it is no block."""
    code = action(node)
    if node.head == "block" or not any(part.head == "return" for part in node.walk()):
        return code
    return lambda evaluator: _follow([], code, {}, evaluator)


def check_jumps(node: Node, labels: frozenset[str] = frozenset(), may_return: bool = False) -> None:
    """Every GO TO must be inside the block of its label, and every RETURN inside a block."""
    if node.head == "go" and node.datum not in labels:
        cause = "no block round it has one"
        raise AlgebraError(f"LABEL {node.datum} NOT DEFINED", cause, node.start)
    if node.head == "return" and not may_return:
        raise syntax_error("RETURN belongs between BEGIN and END", node.start)
    if node.head == "block":
        labels |= {part.datum for part in node.parts if part.head == "label"}
    for part in node.parts:
        if part.parts or part.head in ("go", "return"):
            check_jumps(part, labels, may_return or node.head in ("block", "definition"))
