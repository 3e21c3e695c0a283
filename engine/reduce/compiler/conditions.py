"""Code for conditions. Where a value is wanted, true is 1 and false is 0."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from engine.errors import AlgebraError
from engine.forms.quotient import Quotient, as_kernel
from engine.forms.values import Value, scalar_of
from engine.reduce.compiler.table import Code, compiled, compiles
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import sign_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Test: TypeAlias = "Callable[[Evaluator], bool]"

_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "NEQ": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


def condition(node: Node) -> Test:
    if node.head in _RELATIONS:
        return _relation(node)
    if node.head == "NOT":
        inner = condition(node.parts[0])
        return lambda evaluator: not inner(evaluator)
    if node.head in ("AND", "OR"):
        a, b = [condition(part) for part in node.parts]
        return (lambda ev: a(ev) and b(ev)) if node.head == "AND" else (lambda ev: a(ev) or b(ev))
    return _value_test(node)


def _value_test(node: Node) -> Test:
    """Whatever is not zero is true, but for a call that is left as it was, like ODDP(3)."""
    code = compiled(node)

    def test(evaluator: Evaluator) -> bool:
        value = code(evaluator)
        if type(value) is int:
            return value != 0
        value = evaluator.kept(value)
        held = as_kernel(value) if node.head == "call" and isinstance(value, Quotient) else None
        if held and held.args and held.name == node.datum:
            error = AlgebraError(f"{node.brief} INVALID AS CONDITION", "it has no value")
            raise evaluator.blame(error, node)
        return compounds.is_true(value, evaluator)

    return test


def _relation(node: Node) -> Test:
    left, right = [compiled(part) for part in node.parts]
    holds = _RELATIONS[node.head]
    constant = node.parts[1].datum if node.parts[1].head == "number" else None

    def test(evaluator: Evaluator) -> bool:
        a, b = left(evaluator), right(evaluator) if constant is None else constant
        if type(a) is int and type(b) is int:
            return holds(a, b)
        if node.head in ("=", "NEQ"):
            return holds(compounds.are_equal(a, b, evaluator), True)
        return holds(_order(a, b, node, evaluator), 0)

    return test


def _order(a: Value, b: Value, node: Node, evaluator: Evaluator) -> int:
    with evaluator.interpreter.at(node):
        return sign_of(evaluator.arithmetic.subtract(scalar_of(a), scalar_of(b)), evaluator)


@compiles("NEQ", "<", ">", "<=", ">=", "NOT", "AND", "OR")
def _truth(node: Node) -> Code:
    test = condition(node)
    return lambda evaluator: int(test(evaluator))
