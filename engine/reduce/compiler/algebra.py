"""Code for constants, lists and the infix operators."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.quotient import Scalar
from engine.forms.values import Compound, Value
from engine.reduce.compiler.table import Code, compiled, compiles, placed
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, syntax_error
from engine.reduce.runtime import compounds, quotations
from engine.reduce.runtime.arguments import items_of
from engine.rules.ordered import OrderedArithmetic

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


@compiles("row")
def _row(node: Node) -> Code:
    def refuse(_: Evaluator) -> Value:
        raise syntax_error("a row in brackets belongs in DET or MAT; a list is written {A,B}")

    return placed(node, refuse)


@compiles("number", "string")
def _constant(node: Node) -> Code:
    value: Scalar = node.datum if node.head == "number" else quotations.quoted(node.datum)
    return lambda _: value


@compiles("+")
def _sum(node: Node) -> Code:
    if len(node.parts) > 2:
        codes = [compiled(part) for part in node.parts]
        return placed(node, lambda ev: compounds.total([code(ev) for code in codes], ev))
    left, right = node.parts
    subtracts = right.head == "-"
    first, second = compiled(left), compiled(right.parts[0] if subtracts else right)

    def add(evaluator: Evaluator) -> Value:
        a, b = first(evaluator), second(evaluator)
        if type(a) is int and type(b) is int:
            return a - b if subtracts else a + b
        try:
            if type(a) is Compound or type(b) is Compound:
                b = compounds.mapped(b, evaluator.arithmetic.negate) if subtracts else b
                return compounds.add(a, b, evaluator)
            arithmetic = evaluator.arithmetic
            return arithmetic.add(a, arithmetic.negate(b) if subtracts else b)  # type: ignore[arg-type]
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return add


@compiles("-")
def _negative(node: Node) -> Code:
    code = compiled(node.parts[0])

    return lambda evaluator: compounds.mapped(code(evaluator), evaluator.arithmetic.negate)


@compiles("*")
def _product(node: Node) -> Code:
    """Factors are taken from the left, so that dividing by zero is blamed on its own sign."""
    if len(node.parts) > 8 and all(part.head != "/" for part in node.parts):
        codes = [compiled(part) for part in node.parts]
        return placed(node, lambda ev: compounds.product([code(ev) for code in codes], ev))
    first = compiled(node.parts[0])
    rest = [
        (part, compounds.divide, compiled(part.parts[0]))
        if part.head == "/"
        else (part, compounds.multiply, compiled(part))
        for part in node.parts[1:]
    ]

    def run(evaluator: Evaluator) -> Value:
        value = first(evaluator)
        for part, combine, code in rest:
            try:
                value = combine(value, code(evaluator), evaluator)
            except AlgebraError as error:
                raise evaluator.blame(error, part) from None
        return value

    return run


@compiles("**")
def _power(node: Node) -> Code:
    base, exponent = [compiled(part) for part in node.parts]
    return placed(node, lambda ev: compounds.power(base(ev), exponent(ev), ev))


@compiles("run")
def _run(node: Node) -> Code:
    """A run has lost the order of its factors, so where that matters it is read again in full."""
    from engine.reduce.reader import long_sums

    atoms = [compiled(part) for part in node.parts]

    def run(evaluator: Evaluator) -> Value:
        values = [atom(evaluator) for atom in atoms]
        scalars = [value for value in values if not isinstance(value, Compound)]
        arithmetic = evaluator.arithmetic
        is_ordered = isinstance(arithmetic, OrderedArithmetic) and any(
            map(arithmetic.ordered_in, scalars)
        )
        if is_ordered or len(scalars) < len(values):
            return evaluator.evaluate(parse_expression(node.text, every_node=True))
        return long_sums.value_of(node.datum, scalars, evaluator.arithmetic)

    return run


@compiles("list", "=")
def _compound(node: Node) -> Code:
    codes = [compiled(part) for part in node.parts]
    make = compounds.list_of if node.head == "list" else compounds.equation_of
    return lambda ev: make([ev.kept(code(ev)) for code in codes])


@compiles(".")
def _dot(node: Node) -> Code:
    """A . L is the list L with A put in front, and P . Q a scalar product."""
    left, right = [compiled(part) for part in node.parts]

    def run(evaluator: Evaluator) -> Value:
        a, b = left(evaluator), right(evaluator)
        if isinstance(a, Compound) or isinstance(b, Compound):
            return compounds.list_of((evaluator.kept(a), *items_of(b)))
        return evaluator.tensors.dot(a, b, node)

    return placed(node, run)


@compiles("=>", "WHEN")
def _rule(node: Node) -> Code:
    return placed(node, lambda evaluator: quotations.rule_value(node, evaluator))


@compiles("WHERE")
def _where(node: Node) -> Code:
    def run(evaluator: Evaluator) -> Value:
        with evaluator.rules.temporarily(node.parts[1:]):
            return evaluator.settled(node.parts[0])

    return placed(node, run)
