"""Differentiation and substitution."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar, as_kernel
from engine.forms.values import Compound, Value, scalar_of
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, syntax_error
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import bare_name, flattened, invalid, kernel_of
from engine.reduce.runtime.compounds import kernels_within
from engine.reduce.runtime.operators import operator
from engine.reduce.runtime.quotations import free_in
from engine.rules.derivatives import DF, derivative_args
from engine.rules.replacement import sub
from engine.rules.simplifier import variable_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_HIGHEST_ORDER = 10**6


@operator("DF(expression, X, n, Y, ...)", "SM DF(X**3*SIN(Y), X, 2, Y) $", nodes=True)
def differentiate(evaluator: Evaluator, body: Node, first: Node, *rest: Node) -> Value:
    """The partial derivative by each variable in turn. A number repeats the variable before it."""
    variables: list[Kernel] = []
    afterwards: dict[Kernel, Scalar] = {}
    last: list[Kernel] = []
    for node in (first, *rest):
        value = scalar_of(evaluator.evaluate(node))
        value = (
            evaluator.simplifier.settle(value) if last and _is_count(value, evaluator) else value
        )
        if last and isinstance(value, int) and 0 <= value <= _HIGHEST_ORDER:
            variables[-1:], last = last * value, []
        else:
            last = [_variable(evaluator, node, value, afterwards)]
            variables += last

    def derivative(part: Scalar) -> Scalar:
        simplifier, body = evaluator.simplifier, evaluator.traced(part)
        if DF in evaluator.book.operators and variables:
            ruled = simplifier.as_written(DF, derivative_args(simplifier.settle(body), variables))
            if ruled is not None:
                return ruled
        return simplifier.differentiate(body, variables)

    found = evaluator.independently(
        [*variables, *afterwards], lambda ev: compounds.mapped(ev.evaluate(body), derivative)
    )
    return _substituted(evaluator, afterwards, found)


def _is_count(value: Scalar, evaluator: Evaluator) -> bool:
    """After LET N = 2, N + 1 is a count. In 1967, N alone is a variable still."""
    is_variable = evaluator.settings.dialect.is_1967 and variable_of(value)
    return not is_variable and isinstance(evaluator.simplifier.settle(value), int)


def _substituted(evaluator: Evaluator, images: dict[Kernel, Scalar], value: Value) -> Value:
    changed = compounds.mapped(value, lambda part: sub(evaluator.simplifier, images, part))
    return evaluator.settle(changed) if isinstance(changed, Compound) else changed


def _variable(
    evaluator: Evaluator, node: Node, value: Scalar, afterwards: dict[Kernel, Scalar]
) -> Kernel:
    """In F(X) = DF(X**2,X), F(3) differentiates first and puts 3 for X afterwards."""
    if found := variable_of(value):
        return found
    if node.head == "name" and node.datum in evaluator.variables.parameters:
        others = [
            given for name, given in evaluator.variables.parameters.items() if name != node.datum
        ]
        if all(kernel(node.datum) not in kernels_within(other) for other in others):
            afterwards[kernel(node.datum)] = value
            return kernel(node.datum)
    raise _not_a_kernel(evaluator, node)


def _not_a_kernel(evaluator: Evaluator, node: Node) -> AlgebraError:
    assigned = node.head == "name" and node.datum in evaluator.variables.table
    cause = (
        f"it has a value; CLEAR {node.datum} frees it" if assigned else "a variable belongs here"
    )
    return evaluator.blame(AlgebraError(f"{node.brief} INVALID AS KERNEL", cause), node)


@operator("SUB(X = value, ..., expression)", "SM SUB(X = Y, Y = 2, X**2 + Y) $", nodes=True)
def substitute(evaluator: Evaluator, first: Node, second: Node, *rest: Node) -> Value:
    """The expression with values put for kernels, all at once and only here. The equations may
    come in lists, such as those that SOLVE gives."""
    args = [first, second, *rest]
    images = dict([pair for node in args[:-1] for pair in _images(evaluator, node)])
    value = evaluator.independently(list(images), lambda ev: ev.settled(args[-1]))
    return _substituted(evaluator, images, value)


def _images(evaluator: Evaluator, node: Node) -> list[tuple[Kernel, Scalar]]:
    if node.head == "list":
        return [pair for part in node.parts for pair in _images(evaluator, part)]
    with evaluator.interpreter.at(node):
        if node.head == "WHEN" or free_in(node):
            raise syntax_error("SUB takes no pattern; write expression WHERE rules")
        if node.head in ("=", "=>"):
            left, right = node.parts
            image = evaluator.scalar(right)
            return [(_replaced(evaluator, left), image)]
        items = flattened(evaluator.evaluate(node))
        return [pair for item in items for pair in _images_in(evaluator, item)]


def _images_in(evaluator: Evaluator, item: Value) -> list[tuple[Kernel, Scalar]]:
    """Those of an equation, or of a rule that has been kept as a value."""
    if " => " in (rule := bare_name(item) or ""):
        return evaluator.scope.enter({}, lambda _: _images(evaluator, parse_expression(rule)))
    if not isinstance(item, Compound) or item.kind != "equation":
        raise invalid(item, "EQUATION", "write X = value here")
    left, right = map(scalar_of, item.items)
    return [(as_kernel(left) or kernel_of(left), right)]


def _replaced(evaluator: Evaluator, left: Node) -> Kernel:
    """A name that has a value means itself here."""
    found = as_kernel(scalar_of(evaluator.evaluate(left)))
    is_global = left.head == "name" and left.datum not in evaluator.scope.locals
    if found is None and not (is_global and evaluator.variables.is_masked(left.datum)):
        raise _not_a_kernel(evaluator, left)
    return found or kernel(left.datum)
