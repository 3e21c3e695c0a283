"""Operators that give a value a written form."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import written as trees
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Scalar, as_fraction, as_kernel
from engine.forms.roots import reduce_roots
from engine.forms.values import Compound, Value, scalar_of
from engine.forms.written import Call, Tree, Written
from engine.machine.machine import SIDE
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import bare_name, invalid
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_MOST_EFFORT = 10_000
_HARMLESS = frozenset("+ - * / ** . = number name call list row run".split())
_exact = Arithmetic()


@operator(
    "COMPACT(expression, {relation, ...}, effort)",
    "SM COMPACT((A + B)**3, {S = A + B}) $",
    yields=True,
)
def compact(evaluator: Evaluator, value: Value, a: Value | None = None, b: Value = 1) -> Value:
    """The shortest form that can be found, by the given relations or else by those of SIDE. An
    effort of 10 searches ten times as long. Both may be left out."""
    from engine.editing.shortening.compact import Compactor

    if a is None or (not isinstance(a, Compound) and as_fraction(a) is not None):
        stored = [entry.value or 0 for _, _, entry in evaluator.workspace.in_order(SIDE)]
        given, b = [evaluator.variables.read(zero) for zero in stored], b if a is None else a
    else:
        given = list(a.items) if isinstance(a, Compound) and a.kind == "list" else [a]
    effort = None if isinstance(b, Compound) else as_fraction(b)
    if effort is None or not 0 < effort <= _MOST_EFFORT:
        raise invalid(b, "EFFORT", f"give a number above 0 and up to {_MOST_EFFORT:,}")
    zeros = [zero for each in given if (zero := _zero(evaluator, each))]
    say = evaluator.interpreter.machine.console.progress
    found = Compactor(zeros, evaluator.settings.style(0), say).shortest(value, float(effort))
    return compounds.mapped(found, lambda short: _as_kept(evaluator, short))


def _zero(evaluator: Evaluator, relation: Value) -> Scalar:
    """What a relation makes zero. It is an equation, a rule, or that expression itself."""
    if isinstance(relation, Compound) and relation.kind == "equation":
        left, right = map(scalar_of, relation.items)
    elif "=>" in (text := bare_name(relation) or ""):
        rule = parse_expression(text)
        if rule.head != "=>" or "~" in rule.text:
            raise AlgebraError("INVALID AS RELATION", "write an equation between fixed kernels")
        left, right = map(evaluator.scalar, rule.parts)
    else:
        left, right = scalar_of(relation), 0
    return evaluator.simplifier.settle(_exact.subtract(left, right))


def _as_kept(evaluator: Evaluator, value: Scalar) -> Scalar:
    """A value keeps its form unless a rule, or factors that do not commute, make it untrue."""
    if not isinstance(value, Written):
        return value
    plain = evaluator.simplifier.settle(value.unwritten())
    if evaluator.conventions.has_vectors or evaluator.declarations.noncommuting:
        again = trees.value_of(value.tree, evaluator.arithmetic)
        if evaluator.simplifier.settle(evaluator.arithmetic.subtract(again, plain)):
            return plain
    if plain != value and reduce_roots(_exact.subtract(plain, value), _exact):
        return plain
    kept = scalar_of(evaluator.kept(plain))
    if isinstance(found := trees.written(kept, value.tree), Written) and not isinstance(kept, int):
        found.version = kept.version
    return found


@operator("AS_WRITTEN(expression)", "SM AS_WRITTEN((X + 1)**2 - 1/X) $", nodes=True, yields=True)
def as_written(evaluator: Evaluator, node: Node) -> Value:
    """The same value, which then prints as it is written here. The editor reads back by this."""
    value, procedures = evaluator.settled(node), evaluator.calls.procedures.table
    for part in node.walk():
        is_procedure = part.head in ("name", "call") and part.datum in procedures
        if part.head not in _HARMLESS or is_procedure:
            return value  # its parts cannot be evaluated a second time
    return _with_form(evaluator, value, node)


def _with_form(evaluator: Evaluator, value: Value, node: Node) -> Value:
    if isinstance(value, Compound):
        nodes = _items(node)
        if len(nodes) != len(value.items):
            return value
        items = [_with_form(evaluator, *pair) for pair in zip(value.items, nodes, strict=True)]
        return Compound(value.kind, tuple(items), value.columns)
    try:
        tree = _tree(evaluator, node)
        again = reduce_roots(trees.value_of(tree, _exact), _exact)
    except AlgebraError:  # as from a matrix among the parts
        return value
    if evaluator.conventions.has_vectors or evaluator.declarations.noncommuting:
        again = scalar_of(evaluator.kept(trees.value_of(tree, evaluator.arithmetic)))
    is_equal = again == value or not reduce_roots(_exact.subtract(again, value), _exact)
    return _as_kept(evaluator, trees.written(value, tree)) if is_equal else value


def _items(node: Node) -> Sequence[Node]:
    if node.head == "call" and node.datum == "MAT":
        return [each for row in node.parts for each in (row.parts if row.head == "row" else [row])]
    return node.parts if node.head in ("list", "=") else ()


def _tree(evaluator: Evaluator, node: Node) -> Tree:
    if node.head == "run":
        return _tree(evaluator, parse_expression(node.text, every_node=True))
    if node.head == "+":
        parts = [(part.head, _tree(evaluator, part)) for part in node.parts]
        sums = [[tree] if head == "+" else _terms(tree) for head, tree in parts]
        return trees.Sum([term for terms in sums for term in terms])
    if node.head in ("*", "-", "/"):
        factors = [-1 if node.head == "-" else 1, *[_tree(evaluator, each) for each in node.parts]]
        return trees.power(trees.product(factors), -1 if node.head == "/" else 1)
    if node.head == "**" and isinstance(exponent := evaluator.settled(node.parts[1]), int):
        return trees.power(_tree(evaluator, node.parts[0]), exponent)
    value = evaluator.scalar(node)
    if (of := as_kernel(value)) and of.args and node.parts:
        given = {evaluator.settled(part): part for part in node.parts}
        return Call(of, [_tree(evaluator, given[arg]) if arg in given else arg for arg in of.args])
    return trees.tree_of(value)


def _terms(tree: Tree) -> Sequence[Tree]:
    return tree.parts if isinstance(tree, trees.Sum) else [tree]
