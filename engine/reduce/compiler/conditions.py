"""Code for conditions."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from engine.errors import AlgebraError
from engine.forms.quotient import Quotient, as_kernel
from engine.forms.values import scalar_of
from engine.reduce.compiler.table import TESTS, Compiler, compiles
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import sign_of
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.surroundings import Test

_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "NEQ": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


@compiles(TESTS, "NOT")
def _negation(compiler: Compiler, node: Node) -> Test:
    inner = compiler.test(node.parts[0])
    return lambda local: not inner(local)


@compiles(TESTS, "AND", "OR")
def _junction(compiler: Compiler, node: Node) -> Test:
    a, b = map(compiler.test, node.parts)
    if node.head == "AND":
        return lambda local: a(local) and b(local)
    return lambda local: a(local) or b(local)


@compiles(TESTS, *_RELATIONS)
def _relation(compiler: Compiler, node: Node) -> Test:
    evaluator, (left, right) = compiler.evaluator, map(compiler.value, node.parts)
    holds, is_order = _RELATIONS[node.head], node.head not in ("=", "NEQ")
    constant = node.parts[1].datum if node.parts[1].head == "number" else None

    def test(local: Locals) -> bool:
        a, b = left(local), right(local) if constant is None else constant
        if type(a) is int and type(b) is int and (is_order or not evaluator.conventions.modulus):
            return holds(a, b)
        if not is_order:
            return holds(compounds.are_equal(a, b, evaluator), True)
        try:
            difference = evaluator.arithmetic.subtract(scalar_of(a), scalar_of(b))
            return holds(sign_of(difference, evaluator), 0)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return test


@compiles(TESTS, "")
def _any_value(compiler: Compiler, node: Node) -> Test:
    """Whatever is not zero is true, but for a call that is left as it was, like SMALLP(3)."""
    evaluator, code = compiler.evaluator, compiler.value(node)

    def test(local: Locals) -> bool:
        value = code(local)
        if type(value) is int:
            return value != 0
        value = evaluator.kept(value)
        held = as_kernel(value) if node.head == "call" and isinstance(value, Quotient) else None
        if held and held.args and held.name == node.datum:
            error = AlgebraError(f"{node.brief} INVALID AS CONDITION", "it has no value")
            raise evaluator.blame(error, node)
        return compounds.is_true(value, evaluator)

    return test
