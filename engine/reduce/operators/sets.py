"""Lists as sets. The operators on two sets may also stand between them."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from engine.forms.quotient import as_fraction
from engine.forms.values import Compound, Value
from engine.printing.paper import linear
from engine.reduce.runtime.arguments import bare_name, items_of
from engine.reduce.runtime.compounds import is_true, list_of, mapped
from engine.reduce.runtime.operators import operator
from engine.reduce.runtime.quotations import quoted

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


def _place(item: Value) -> tuple[int, str, Fraction]:
    """Expressions, then names, then numbers from the least."""
    if not isinstance(item, Compound) and (number := as_fraction(item)) is not None:
        return 2, "", number
    return int(bare_name(item) is not None), linear(item), Fraction()


def _set(evaluator: Evaluator, value: Value) -> set[Value]:
    return {mapped(item, evaluator.arithmetic.lowest_terms) for item in items_of(value)}


def _listed(items: set[Value]) -> Value:
    return list_of(sorted(items, key=_place))


@operator("MKSET(list)", "SM MKSET({2, B, A, 2}) $", yields=True)
def make_set(evaluator: Evaluator, value: Value) -> Value:
    """A list in order, with each item once."""
    return _listed(_set(evaluator, value))


@operator("UNION(a, b, ...)", "SM UNION({1,2}, {2,3}) $", yields=True)
def union(evaluator: Evaluator, *values: Value) -> Value:
    """The set of the items that are in any of some lists."""
    return _listed(set[Value]().union(*[_set(evaluator, value) for value in values]))


@operator("INTERSECTION(a, b, ...)", "SM INTERSECTION({1,2}, {2,3}) $", yields=True)
@operator("INTERSECT(a, b, ...)", "SM INTERSECT({1,2}, {2,3}) $", yields=True)
def intersection(evaluator: Evaluator, first: Value, *rest: Value) -> Value:
    """The set of the items that are in all of some lists."""
    return _listed(_set(evaluator, first).intersection(*[_set(evaluator, other) for other in rest]))


@operator("SETDIFF(a, b)", "SM SETDIFF({1,2,3}, {2}) $", yields=True)
def difference(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """The set of the items of a that are not in b. A backslash between them means the same."""
    return _listed(_set(evaluator, a) - _set(evaluator, b))


@operator("SUBSET_EQ(a, b)", "IF SUBSET_EQ({1}, {1,2}) THEN SM YES $", yields=True)
def is_subset(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """Whether every item of a is in b."""
    return int(_set(evaluator, a) <= _set(evaluator, b))


@operator("SUBSET(a, b)", "IF SUBSET({1}, {1,2}) THEN SM YES $", yields=True)
def is_proper_subset(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """Whether every item of a is in b, and b has others."""
    return int(_set(evaluator, a) < _set(evaluator, b))


@operator("SET_EQ(a, b)", "IF SET_EQ({1,2}, {2,1,2}) THEN SM YES $", yields=True)
def are_equal_sets(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """Whether two lists have the same items, in any order."""
    return int(_set(evaluator, a) == _set(evaluator, b))


@operator("EVALB(condition)", "SM EVALB(2 > 1) $", yields=True)
def truth(evaluator: Evaluator, value: Value) -> Value:
    """The name TRUE or FALSE."""
    return quoted("TRUE" if is_true(value, evaluator) else "FALSE")
