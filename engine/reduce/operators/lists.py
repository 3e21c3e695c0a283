"""Lists and equations."""

from __future__ import annotations

from collections.abc import Callable
from functools import cmp_to_key
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.quotient import parts
from engine.forms.values import Compound, Value
from engine.forms.written import Written
from engine.reduce.operators.parts import Prefix, from_prefix, prefix_of
from engine.reduce.operators.session import name_meant
from engine.reduce.reader.syntax import Node, syntax_error
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import bare_name, invalid, items_of
from engine.reduce.runtime.compounds import list_from, list_of
from engine.reduce.runtime.operators import operator
from engine.reduce.runtime.quotations import free_in

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


def _item(value: Value, number: int) -> Value:
    items = items_of(value)
    if len(items) < number:
        raise AlgebraError("PART NOT FOUND", f"{compounds.shape_of(value)} has no part {number}")
    return items[number - 1]


@operator("LIST(a, b, ...)", "SM LIST(A, B + C) $")
def make_list(_: Evaluator, *items: Value) -> Value:
    """The list {a,b,...}."""
    return list_of(items)


@operator("FIRST(list)", "SM FIRST {A,B,C} $")
def first(_: Evaluator, value: Value) -> Value:
    """The first item."""
    return _item(value, 1)


@operator("SECOND(list)", "SM SECOND {A,B,C} $")
def second(_: Evaluator, value: Value) -> Value:
    """The second item."""
    return _item(value, 2)


@operator("THIRD(list)", "SM THIRD {A,B,C} $")
def third(_: Evaluator, value: Value) -> Value:
    """The third item."""
    return _item(value, 3)


@operator("REST(list)", "SM REST {A,B,C} $")
def rest(_: Evaluator, value: Value) -> Value:
    """All but the first item."""
    _item(value, 1)
    return list_from(items_of(value)[1:], value)


@operator("REVERSE(list)", "SM REVERSE {A,B,C} $")
def reverse(_: Evaluator, value: Value) -> Value:
    """The items in the opposite order."""
    return list_from(items_of(value)[::-1], value)


@operator("APPEND(list, list, ...)", "SM APPEND({A,B}, {C}) $")
def append(_: Evaluator, *lists: Value) -> Value:
    """The items of one list after those of another."""
    return list_from(sum(map(items_of, lists), ()), *lists)


@operator("CONS(item, list)", "SM CONS(A, B . {C}) $")
def cons(_: Evaluator, item: Value, value: Value) -> Value:
    """The list with an item put in front. This is also written item . list."""
    return list_from((item, *items_of(value)), item, value)


@operator("LENGTH(value)", "SM LENGTH((A + B)**5) $")
def length(evaluator: Evaluator, value: Value) -> Value:
    """The number of items of a list, or of terms above and below the line. For a matrix or an
    array, the list of its sizes."""
    arrays = evaluator.calls.arrays
    if isinstance(value, Compound):
        count = len(value.items)
        return list_of([count // value.columns, value.columns]) if value.columns else count
    if (name := bare_name(value)) and name in arrays.table:
        return list_of([bound + 1 for bound in arrays.bounds(name)])
    if isinstance(value, Written):
        name, halves = prefix_of(evaluator, value)
        opened = (
            [prefix_of(evaluator, half, False) for half in halves]
            if name == "QUOTIENT"
            else [(name, halves)]
        )
        return sum(len(terms) if head == "PLUS" else 1 for head, terms in opened)
    num, den = parts(value)
    return max(forms.size(num), 1) + (0 if den == 1 else forms.size(den))


@operator("MEMBER(item, list)", "IF B MEMBER {A,B} THEN SM YES $")
def member(evaluator: Evaluator, item: Value, value: Value) -> Value:
    """Whether a list has an item. This may also stand between its arguments."""
    return int(any(compounds.are_equal(item, other, evaluator) for other in items_of(value)))


def _sides(value: Value) -> tuple[Value, ...]:
    if not isinstance(value, Compound) or value.kind != "equation":
        raise invalid(value, "EQUATION")
    return value.items


@operator("LHS(equation)", "SM LHS(A + B = C) $")
def left_side(_: Evaluator, value: Value) -> Value:
    """The left side."""
    return _sides(value)[0]


@operator("RHS(equation)", "SM RHS FIRST SOLVE(A*X = B, X) $")
def right_side(_: Evaluator, value: Value) -> Value:
    """The right side."""
    return _sides(value)[1]


def _function(evaluator: Evaluator, node: Node) -> Callable[[Value], Value]:
    """An operator's name, an expression with one variable marked by ~, or W => expression."""
    if node.head == "name":
        name = name_meant(evaluator, node)
        return lambda item: from_prefix(evaluator, name, [item])
    if node.head == "=>" and not node.parts[0].parts:
        name, body = node.parts[0].datum, node.parts[1]
    elif len(free_in(node)) == 1:
        [name], body = free_in(node), node
    else:
        raise evaluator.blame(syntax_error("an operator belongs here, or one like ~W**2"), node)
    return lambda item: evaluator.scope.declaring(name, item, lambda: evaluator.settled(body))


def _opened(evaluator: Evaluator, whole: Node) -> Prefix:
    name, items = prefix_of(evaluator, value := evaluator.settled(whole), as_printed=False)
    if not name:
        raise invalid(value, "LIST", "it has no parts")
    return name, items


@operator("MAP(function, list)", "SM MAP(~W**2, {A,B + 1}) $", nodes=True)
def map_(evaluator: Evaluator, function: Node, whole: Node) -> Value:
    """A list, a matrix or an equation with a function applied to each item, or an expression with
    it applied to each part."""
    change, (name, items) = _function(evaluator, function), _opened(evaluator, whole)
    if name == "MAT":
        return from_prefix(evaluator, name, [list_of(map(change, items_of(row))) for row in items])
    return from_prefix(evaluator, name, [change(item) for item in items])


@operator("SELECT(condition, list)", "SM SELECT(~W > 2, {1,2,3,4}) $", nodes=True)
def select(evaluator: Evaluator, function: Node, whole: Node) -> Value:
    """The items, or the terms or factors, for which a condition holds."""
    test, (name, items) = _function(evaluator, function), _opened(evaluator, whole)
    kept = [item for item in items if compounds.is_true(test(item), evaluator)]
    return from_prefix(evaluator, name, kept) if kept or name == "LIST" else int(name == "TIMES")


@operator("SORT(list, order)", "SM SORT({3,1,2}, <) $", yields=True)
def sort(evaluator: Evaluator, value: Value, order: Value) -> Value:
    """A list in order. That is a relation, or a procedure that says if its first goes first."""
    if not bare_name(order):
        raise invalid(order, "OPERATOR", "a relation or the name of a procedure belongs here")

    def compare(a: Value, b: Value) -> int:
        found = from_prefix(evaluator, str(bare_name(order)), [a, b])
        return -1 if compounds.is_true(found, evaluator) else 1

    return list_of(sorted(items_of(value), key=cmp_to_key(compare)))
