"""Code for constants, lists and the infix operators."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from engine.errors import AlgebraError
from engine.forms.values import Compound, Value
from engine.reduce.compiler.short_paths import (
    SHORT_BITS,
    Total,
    adding,
    final_total,
    multiple,
    multiplying,
)
from engine.reduce.compiler.table import FINALS, VALUES, Compiler, Writer, compiles, row, writes
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, syntax_error
from engine.reduce.runtime import compounds, quotations
from engine.reduce.runtime.arguments import items_of
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.surroundings import Code
from engine.rules.ordered import OrderedArithmetic

_FEW = 6  # terms or factors, for which the case of integers is written out


@compiles(VALUES, "row")
def _row(compiler: Compiler, node: Node) -> Code:
    def refuse(_: Locals) -> Value:
        raise syntax_error("a row in brackets belongs in DET or MAT; a list is written {A,B}")

    return compiler.placed(node, refuse)


@writes(VALUES, "number", "string")
def _constant(w: Writer, node: Node) -> str:
    return w.bind(node.datum if node.head == "number" else quotations.quoted(node.datum))


def if_integers(w: Writer, nodes: Sequence[Node]) -> tuple[list[str], str]:
    """A variable for each operand, and a test that sets them all and asks if all are integers."""
    variables, tests = [], []
    for node in nodes:
        is_integer = node.head == "number" and isinstance(node.datum, int)
        variables.append(w.value(node) if is_integer else w.variable())
        tests += [] if is_integer else [f"(type({variables[-1]} := {w.value(node)}) is int)"]
    return variables, " & ".join(tests) or "True"


@writes(VALUES, "+")
def _sum(w: Writer, node: Node, total: Total = compounds.total) -> str:
    evaluator = w.evaluator
    if len(node.parts) > _FEW:
        terms = row(map(w.value, node.parts))
        return w.call(w.compiler.placed(node, total), terms, "evaluator")
    if len(node.parts) > 2:
        few, are_integers = if_integers(w, node.parts)
        otherwise = w.call(w.compiler.placed(node, total), row(few), "evaluator")
        return f"({' + '.join(few)} if {are_integers} else {otherwise})"
    left, right = node.parts
    sign = "-" if right.head == "-" else "+"
    (a, b), are_integers = if_integers(w, (left, right.parts[0] if sign == "-" else right))
    general = adding(evaluator, sign == "-", w.compiler.placed(node, total))
    return f"({a} {sign} {b} if {are_integers} else {w.call(general, a, b)})"


@writes(FINALS, "+")
def _final_sum(w: Writer, node: Node) -> str:
    return _sum(w, node, final_total)


@writes(VALUES, "-")
def _negative(w: Writer, node: Node) -> str:
    [v], is_integer = if_integers(w, node.parts)
    return f"(-{v} if {is_integer} else {w.call(multiple, '-1', v, 'evaluator')})"


@writes(VALUES, "*")
def _product(w: Writer, node: Node) -> str:
    if any(part.head == "/" for part in node.parts):
        factors = [w.value(part.parts[0] if part.head == "/" else part) for part in node.parts]
        return w.call(_dividing(w.evaluator, node), factors[0], row(factors[1:]))
    general = multiplying(w.evaluator, node)
    if len(node.parts) > _FEW:
        return w.call(general, row(map(w.value, node.parts)))
    first, *others = node.parts
    is_negative = first.head == "-"  # the sign waits, since another factor may be zero
    factors, are_integers = if_integers(w, [first.parts[0] if is_negative else first, *others])
    are_short = " and ".join([f"{v}.bit_length() < {SHORT_BITS}" for v in factors[1:]])
    factors += ["-1"] * is_negative
    is_short = f"{are_integers} and {are_short}"
    return f"({' * '.join(factors)} if {is_short} else {w.call(general, row(factors))})"


def _dividing(evaluator: Evaluator, node: Node) -> Callable[..., Value]:
    """Factors are taken from the left, so that dividing by zero is blamed on its own sign."""
    steps = [(p, compounds.divide if p.head == "/" else compounds.multiply) for p in node.parts[1:]]

    def run(value: Value, factors: Sequence[Value]) -> Value:
        for (part, combine), factor in zip(steps, factors, strict=True):
            try:
                value = combine(value, factor, evaluator)
            except AlgebraError as error:
                raise evaluator.blame(error, part) from None
        return value

    return run


@writes(VALUES, "**")
def _power(w: Writer, node: Node) -> str:
    return w.call(w.compiler.placed(node, compounds.power), *map(w.value, node.parts), "evaluator")


@compiles(VALUES, "run")
def _run(compiler: Compiler, node: Node) -> Code:
    """A run has lost the order of its factors, so where that matters it is read again in full."""
    from engine.reduce.reader import long_sums

    evaluator, atoms = compiler.evaluator, [compiler.value(part) for part in node.parts]

    def run(local: Locals) -> Value:
        values = [atom(local) for atom in atoms]
        scalars = [value for value in values if not isinstance(value, Compound)]
        arithmetic = evaluator.arithmetic
        is_ordered = isinstance(arithmetic, OrderedArithmetic) and any(
            map(arithmetic.ordered_in, scalars)
        )
        if is_ordered or len(scalars) < len(values):
            return evaluator.evaluate(parse_expression(node.text, every_node=True))
        return long_sums.value_of(node.datum, scalars, evaluator.arithmetic)

    return run


@writes(VALUES, "list", "=")
def _compound(w: Writer, node: Node) -> str:
    make = compounds.list_of if node.head == "list" else compounds.equation_of
    return w.call(make, row(map(w.final, node.parts)))


@writes(VALUES, ".")
def _dot(w: Writer, node: Node) -> str:
    """A . L is the list L with A put in front, and P . Q a scalar product."""
    evaluator = w.evaluator

    def run(a: Value, b: Value) -> Value:
        if isinstance(a, Compound) or isinstance(b, Compound):
            first = evaluator.kept(a)
            return compounds.list_from((first, *items_of(b)), first, b)
        return evaluator.tensors.dot(a, b, node)

    return w.call(w.compiler.placed(node, run), *map(w.value, node.parts))


@compiles(VALUES, "=>", "WHEN")
def _rule(compiler: Compiler, node: Node) -> Code:
    return compiler.placed(node, lambda _: quotations.rule_value(node, compiler.evaluator))


@compiles(VALUES, "WHERE")
def _where(compiler: Compiler, node: Node) -> Code:
    evaluator = compiler.evaluator

    def run(_: Locals) -> Value:
        with evaluator.interpreter.rules.temporarily(node.parts[1:]):
            return evaluator.settled(node.parts[0])

    return compiler.placed(node, run)
