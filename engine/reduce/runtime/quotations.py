"""Text as values, and values as text.

A string, or a rule that is kept in a list, is a variable whose name is its own text. So it is
stored like any other value, and reads back as it prints.
"""

from __future__ import annotations

from collections.abc import Container, Mapping
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of
from engine.forms.values import Compound, Value, scalars_in
from engine.functions import ELEMENTARY
from engine.machine.machine import LAST_RESULT
from engine.physics.space import DOT
from engine.printing.paper import linear
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.scanner import spelled
from engine.reduce.reader.syntax import Node, names_in, syntax_error
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.compounds import HELD, kernels_within
from engine.rules.derivatives import DF

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

FREE = ("free", "optional")  # the heads of ~X and ~~X


def quoted(text: str) -> Scalar:
    return from_kernel(kernel(text))


def string_in(value: Value) -> str | None:
    name = bare_name(value) or ""
    return name[1:-1].replace('""', '"') if name.startswith('"') else None


def check_arithmetic(value: Value) -> None:
    """A string, a rule or a list that is held as a kernel may be passed about, and no more."""
    inside = list(kernels_within(value))
    if not any(map(_kind_of, inside)):
        return
    is_matrix = isinstance(value, Compound) and value.kind == "matrix"
    for _, part in scalars_in(value):
        _check_alone(part, is_allowed=not is_matrix)
    for held in inside:
        for arg in held.args:
            _check_alone(arg, is_allowed=held.name not in (*ELEMENTARY, POWER, DF, DOT))


def _check_alone(value: Scalar, is_allowed: bool) -> None:
    kinds = sorted(filter(None, map(_kind_of, kernels_of(value))))
    if kinds and not (is_allowed and as_kernel(value)):
        raise AlgebraError(f"{kinds[0]} INVALID AS SCALAR", "it cannot be calculated with")


def _kind_of(held: Kernel) -> str:
    if held.args:
        return HELD.get(held.name, "")
    return "STRING" if held.name[0] == '"' else "RULE" if " => " in held.name else ""


def rule_value(rule: Node, evaluator: Evaluator) -> Scalar:
    """A rule as a value, which keeps the present values of the local variables in it."""
    replacement = rule.parts[0] if rule.head == "WHEN" else rule
    if replacement.head not in ("=", "=>"):
        raise syntax_error("WHEN belongs after a rule, like F(~X) => 1 WHEN X > 0")
    nodes = [*replacement.parts, *(rule.parts[1:] if rule.head == "WHEN" else ())]
    left, *rest = [lasting(node, evaluator, free_in(rule)).text for node in nodes]
    return quoted(spelled(f"{left} => {' WHEN '.join(rest)}"))


def free_in(node: Node) -> frozenset[str]:
    return frozenset([part.datum for part in node.walk() if part.head in FREE])


def lasting(node: Node, evaluator: Evaluator, free: Container[str] = ()) -> Node:
    """An expression with WS and the local variables written out, so that it can outlive them."""
    if LAST_RESULT in names_in(node):
        node = parse_expression(_with_history(node, evaluator))
    return with_values(node, {k: v for k, v in evaluator.scope.locals.items() if k not in free})


def _with_history(node: Node, evaluator: Evaluator) -> str:
    def change(part: Node) -> str | None:
        is_result = part.head in ("name", "call") and part.datum == LAST_RESULT
        return f"({linear(evaluator.evaluate(part))})" if is_result else None

    return parse_expression(node.text, every_node=True).rewritten(change)


def with_values(node: Node, values: Mapping[str, Value]) -> Node:
    """An expression with values written in for some names, unless it declares those itself."""
    own = {part.datum for part in node.walk() if part.head == "local"}
    names = (names_in(node) - own) & values.keys()
    texts = {name: bare_name(values[name]) or f"({linear(values[name])})" for name in names}
    return parse_expression(with_texts(node.text, texts, calls=True)) if texts else node


def with_texts(source: str, texts: Mapping[str, str], calls: bool = False) -> str:
    """An expression's text with other texts for some names. With `calls`, for operators too.

    >>> with_texts("F(X) + 2X", {"X": "(A - 1)", "F": "G"}, calls=True)
    'G((A - 1)) + 2*(A - 1)'
    """

    def change(node: Node) -> str | None:
        text = texts.get(node.datum) if node.head in ("name", "call") else None
        if text and node.head == "name":
            return "*" * source[: node.start][-1:].isdigit() + text
        if text and calls and not text.startswith("("):
            return f"{text}({','.join([part.rewritten(change) for part in node.parts])})"
        return None

    tree = parse_expression(source, every_node=True)
    return source[: tree.start] + tree.rewritten(change) + source[tree.end :]
