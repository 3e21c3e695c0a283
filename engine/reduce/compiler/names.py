"""Code for what has a name: variables, calls and assignments."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import names_in_use
from engine.forms.values import Value
from engine.reduce.compiler.table import Action, Code, compiled, compiles, placed
from engine.reduce.operators import OPERATORS
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import fourier
from engine.reduce.runtime.tensors import TENSORS

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


@compiles("free", "optional")
def _marked(node: Node) -> Code:
    """Outside a pattern, the mark means nothing."""
    return _operand_call(node) if node.parts else _name(node)


@compiles("name")
def _name(node: Node) -> Code:
    name = node.datum

    def run(evaluator: Evaluator) -> Value:
        value = evaluator.locals.get(name)
        if value is not None:
            return evaluator.refreshed(value) if evaluator.locals_are_stale else value
        try:
            return evaluator.known.get(name) or evaluator.variable(name)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run


@compiles("call", statement=True)
def _call(node: Node) -> Action:
    """A call as a whole statement, where a procedure may have no value."""
    if node.datum in OPERATORS:
        return placed(node, lambda evaluator: evaluator.calls.call(node))
    if node.datum in TENSORS:
        return placed(node, lambda evaluator: evaluator.tensors.call(node))
    return _users_call(node)


def _users_call(node: Node) -> Action:
    name, codes = node.datum, [compiled(part) for part in node.parts]

    def run(evaluator: Evaluator) -> Value | None:
        try:
            if name in evaluator.locals:
                return evaluator.calls.call(node)
            return evaluator.calls.invoke(name, [code(evaluator) for code in codes])
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run


@compiles("call", operand=True)
def _operand_call(node: Node) -> Code:
    """Most of the system's operators take one or two values, and are called directly."""
    operator, general = OPERATORS.get(node.datum), _call(node)
    count = len(node.parts)
    if (
        not operator
        or operator.takes_nodes
        or operator.yields
        or count not in operator.counts
        or count not in (1, 2)
    ):
        return lambda evaluator: general(evaluator) or 0
    name, function, first = node.datum, operator.function, compiled(node.parts[0])
    second = compiled(node.parts[1]) if count == 2 else None

    def run(evaluator: Evaluator) -> Value:
        if name in evaluator.calls.overridden:
            return general(evaluator) or 0
        try:
            a = first(evaluator)
            a = a if type(a) is int else evaluator.kept(a)
            if second is None:
                return function(evaluator, a)
            b = second(evaluator)
            return function(evaluator, a, b if type(b) is int else evaluator.kept(b))
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run


@compiles(":=")
def _assignment(node: Node) -> Code:
    target, code = node.parts[0], compiled(node.parts[1])
    name = target.datum if target.head == "name" else None

    def run(evaluator: Evaluator) -> Value:
        try:
            value = code(evaluator)
            if type(value) is not int:
                if evaluator.has_vectors and name not in evaluator.locals:
                    evaluator.tensors.check(evaluator.settle(value))
                value = evaluator.kept(value)
                if evaluator.angles:
                    value = fourier.as_written(evaluator, node.parts[1], value)
            if name is None:
                return evaluator.assign(target, value)
            if name in evaluator.locals:
                evaluator.locals[name] = value
            elif name in evaluator.formulas.unwatched and name not in names_in_use:
                evaluator.formulas.pending[name] = evaluator.known[name] = value
            else:
                evaluator.formulas.store(name, value)
        except AlgebraError as error:
            raise evaluator.blame(error, target) from None
        return value

    return run
