"""Code for conditions."""

from __future__ import annotations

from engine.errors import AlgebraError
from engine.forms.quotient import Quotient, as_kernel
from engine.forms.values import Value, scalar_of
from engine.reduce.compiler.algebra import if_integers
from engine.reduce.compiler.table import TESTS, Writer, writes
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import sign_of

_IN_PYTHON = {"AND": "and", "OR": "or", "=": "==", "NEQ": "!="}


@writes(TESTS, "NOT")
def _negation(w: Writer, node: Node) -> str:
    return f"(not {w.test(node.parts[0])})"


@writes(TESTS, "AND", "OR")
def _junction(w: Writer, node: Node) -> str:
    return f"({w.test(node.parts[0])} {_IN_PYTHON[node.head]} {w.test(node.parts[1])})"


@writes(TESTS, "=", "NEQ")
def _equality(w: Writer, node: Node) -> str:
    sign = _IN_PYTHON[node.head]
    (a, b), are_integers = if_integers(w, node.parts)
    are_equal = w.call(compounds.are_equal, a, b, "evaluator")
    is_plain = f"{are_integers} and not evaluator.conventions.modulus"
    return f"({a} {sign} {b} if {is_plain} else {are_equal} {sign} True)"


@writes(TESTS, "<", ">", "<=", ">=")
def _order(w: Writer, node: Node) -> str:
    evaluator = w.evaluator

    def sign(a: Value, b: Value) -> int:
        return sign_of(evaluator.arithmetic.subtract(scalar_of(a), scalar_of(b)), evaluator)

    (a, b), are_integers = if_integers(w, node.parts)
    general = w.call(w.compiler.placed(node, sign), a, b)
    return f"({a} {node.head} {b} if {are_integers} else {general} {node.head} 0)"


@writes(TESTS, "")
def _any_value(w: Writer, node: Node) -> str:
    """Whatever is not zero is true, but for a call that is left as it was, like SMALLP(3)."""
    evaluator, v = w.evaluator, w.variable()

    def is_true(value: Value) -> bool:
        value = evaluator.kept(value)
        held = as_kernel(value) if node.head == "call" and isinstance(value, Quotient) else None
        if held and held.args and held.name == node.datum:
            error = AlgebraError(f"{node.brief} INVALID AS CONDITION", "it has no value")
            raise evaluator.blame(error, node)
        return compounds.is_true(value, evaluator)

    return f"({v} != 0 if type({v} := {w.value(node)}) is int else {w.call(is_true, v)})"
