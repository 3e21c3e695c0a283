"""Code for constants, lists and the infix operators. Integers and zeros take a short path."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeGuard

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms import recursive
from engine.forms.quotient import Quotient, Scalar
from engine.forms.recursive import Recursive
from engine.forms.values import Compound, Value
from engine.reduce.compiler.table import FINALS, VALUES, Compiler, compiles
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node, syntax_error
from engine.reduce.runtime import compounds, quotations
from engine.reduce.runtime.arguments import items_of
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.surroundings import Code
from engine.rules.ordered import OrderedArithmetic

_SHORT = 1 << 4096  # a longer factor goes to FLINT, after a look at the memory that it will take


@compiles(VALUES, "row")
def _row(compiler: Compiler, node: Node) -> Code:
    def refuse(_: Locals) -> Value:
        raise syntax_error("a row in brackets belongs in DET or MAT; a list is written {A,B}")

    return compiler.placed(node, refuse)


@compiles(VALUES, "number", "string")
def _constant(_: Compiler, node: Node) -> Code:
    value: Scalar = node.datum if node.head == "number" else quotations.quoted(node.datum)
    return lambda _: value


@compiles(VALUES, "+")
def _sum(compiler: Compiler, node: Node, is_final: bool = False) -> Code:
    evaluator = compiler.evaluator
    total = _final_total if is_final else compounds.total
    if len(node.parts) > 2:
        codes = [compiler.value(part) for part in node.parts]
        return compiler.placed(
            node, lambda local: total([code(local) for code in codes], evaluator)
        )
    left, right = node.parts
    subtracts, memory = right.head == "-", evaluator.memory
    first, second = compiler.value(left), compiler.value(right.parts[0] if subtracts else right)

    def add(local: Locals) -> Value:
        a: Any = first(local)
        b: Any = second(local)
        if type(b) is int:
            b = -b if subtracts else b
            if type(a) is int:
                return a + b
        elif subtracts:
            b = _multiple(-1, b, evaluator)
        # A sum of final polynomials is final. This is the step of every running total.
        now = memory.now
        if (
            type(a) is Quotient
            and a.version is now
            and a.den == 1
            and evaluator.conventions.is_linear
        ):
            p = a.num
            if type(b) is int and type(p) is Recursive:
                return Quotient(Recursive(p.terms, p.constant + b), 1, True, now)
            if type(b) is Quotient and b.version is now and b.den == 1:
                num = (recursive if type(p) is type(b.num) is Recursive else forms).add(p, b.num)
                return num if type(num) is int else Quotient(num, 1, True, now)
        try:
            return total((a, b), evaluator)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return add


@compiles(FINALS, "+")
def _final_sum(compiler: Compiler, node: Node) -> Code:
    return _sum(compiler, node, is_final=True)


def _final_total(values: Sequence[Value], evaluator: Evaluator) -> Value:
    """Terms that are final are not looked at again, or a long sum would be at every step."""
    now = evaluator.memory.now
    old: list[Scalar] = [v for v in values if _is_polynomial(v) and v.version is now]
    if not old or not evaluator.conventions.is_linear:
        return evaluator.kept(compounds.total(values, evaluator))
    others = [v for v in values if not _is_polynomial(v) or v.version is not now]
    new = evaluator.kept(compounds.total(others, evaluator))
    value = compounds.total([*old, new], evaluator)
    if not isinstance(new, int) and not (_is_polynomial(new) and new.version is now):
        return evaluator.kept(value)
    if isinstance(value, Quotient):
        value.version = now
    return value


def _is_polynomial(value: Value) -> TypeGuard[Quotient]:
    return type(value) is Quotient and type(value.den) is int


def _multiple(number: int, value: Value, evaluator: Evaluator) -> Value:
    """A multiple of a final value is final."""
    now = evaluator.memory.now
    if type(value) is Quotient and value.version is now and evaluator.conventions.is_linear:
        if type(value.num) is Recursive and value.den == 1:
            return Quotient(recursive.scale(value.num, number), 1, True, now)
        found = evaluator.arithmetic.multiply(number, value)
        return (
            found if isinstance(found, int) else Quotient(found.num, found.den, found.lowest, now)
        )
    if number == -1 and not isinstance(value, Compound):
        return evaluator.arithmetic.negate(value)
    return compounds.multiply(number, value, evaluator)


@compiles(VALUES, "-")
def _negative(compiler: Compiler, node: Node) -> Code:
    code, evaluator = compiler.value(node.parts[0]), compiler.evaluator
    return lambda local: -v if type(v := code(local)) is int else _multiple(-1, v, evaluator)


@compiles(VALUES, "*")
def _product(compiler: Compiler, node: Node) -> Code:
    """Factors are taken from the left, so that dividing by zero is blamed on its own sign."""
    factors: list[Code] = []
    for part in node.parts:
        if part.head == "/":
            factors = [_quotient(compiler, _multiplied(compiler, factors, node), part)]
        else:
            factors.append(compiler.value(part))
    return _multiplied(compiler, factors, node)


def _multiplied(compiler: Compiler, codes: list[Code], node: Node) -> Code:
    """Nothing is multiplied out until it is known that no factor is zero."""
    evaluator, low = compiler.evaluator, -_SHORT

    def run(local: Locals) -> Value:
        number, others = 1, []
        for code in codes:
            value = code(local)
            if type(value) is int and low < value < _SHORT:
                number *= value
            else:
                others.append(value)
        if not others or not (number or Compound in map(type, others)):
            return number
        if len(others) == 1 and type(others[0]) is Quotient:
            return _multiple(number, others[0], evaluator)
        try:
            others[0] = others[0] if number == 1 else _multiple(number, others[0], evaluator)
            return compounds.product(others, evaluator)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run if len(codes) > 1 else codes[0]


def _quotient(compiler: Compiler, above: Code, divisor: Node) -> Code:
    evaluator, below = compiler.evaluator, compiler.value(divisor.parts[0])

    def run(local: Locals) -> Value:
        a, b = above(local), below(local)
        try:
            if type(a) is int and type(b) is int:
                return evaluator.arithmetic.quotient(a, b)
            return compounds.divide(a, b, evaluator)
        except AlgebraError as error:
            raise evaluator.blame(error, divisor) from None

    return run


@compiles(VALUES, "**")
def _power(compiler: Compiler, node: Node) -> Code:
    evaluator, (base, exponent) = compiler.evaluator, map(compiler.value, node.parts)
    return compiler.placed(
        node, lambda local: compounds.power(base(local), exponent(local), evaluator)
    )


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


@compiles(VALUES, "list", "=")
def _compound(compiler: Compiler, node: Node) -> Code:
    codes = [compiler.final(part) for part in node.parts]
    make = compounds.list_of if node.head == "list" else compounds.equation_of
    return lambda local: make([code(local) for code in codes])


@compiles(VALUES, ".")
def _dot(compiler: Compiler, node: Node) -> Code:
    """A . L is the list L with A put in front, and P . Q a scalar product."""
    evaluator, (left, right) = compiler.evaluator, map(compiler.value, node.parts)

    def run(local: Locals) -> Value:
        a, b = left(local), right(local)
        if isinstance(a, Compound) or isinstance(b, Compound):
            first = evaluator.kept(a)
            return compounds.list_from((first, *items_of(b)), first, b)
        return evaluator.tensors.dot(a, b, node)

    return compiler.placed(node, run)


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
