"""The infix operators on any values.

Matrices follow their own algebra. Lists and equations are worked on item by item. The items of a
compound are settled when it is made.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from typing import TYPE_CHECKING, TypeVar, cast

from engine.errors import AlgebraError, counted
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.quotient import Scalar, as_kernel, from_kernel
from engine.forms.values import Compound, Value, scalar_of
from engine.forms.versions import Version
from engine.fourier.series import mentioned_in
from engine.reduce.runtime.arguments import commuting, integer_of, invalid, is_a, items_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Target = TypeVar("Target")
LIST, _EMPTY = "LIST", "{}"
HELD = {LIST: "LIST", "EQUAL": "EQUATION", "MAT": "MATRIX"}  # the kernels that stand for compounds


def list_of(items: Iterable[Value]) -> Compound:
    return Compound("list", tuple(items))


def list_from(items: Iterable[Value], *sources: Value) -> Compound:
    """A list of some values or their items. It is as final as they are, with no look at each."""
    made, versions = list_of(items), {s.version for s in sources if not isinstance(s, int)}
    if len(versions) == 1 and type(version := versions.pop()) is Version:
        made.version = version
    return made


def equation_of(sides: Iterable[Value]) -> Compound:
    return Compound("equation", tuple(sides))


def matrix_of(rows: Sequence[Sequence[Scalar]]) -> Compound:
    return Compound("matrix", tuple([entry for row in rows for entry in row]), len(rows[0]))


def rows_of(value: Value) -> list[list[Scalar]]:
    if not isinstance(value, Compound) or value.kind != "matrix":
        raise invalid(value, "MATRIX")
    entries, width = [scalar_of(item) for item in value.items], value.columns
    return [entries[n : n + width] for n in range(0, len(entries), width)]


def commuting_rows(rows: Sequence[Sequence[Scalar]], evaluator: Evaluator) -> list[list[Scalar]]:
    return [[commuting(entry, evaluator) for entry in row] for row in rows]


def as_argument(value: Value) -> Scalar:
    """A kernel holds only scalars, so a compound goes in as a kernel that reads back as it."""
    if not isinstance(value, Compound):
        return value
    if value.kind == "matrix":
        return from_kernel(kernel("MAT", tuple([as_argument(list_of(r)) for r in rows_of(value)])))
    name, items = LIST if value.kind == "list" else "EQUAL", tuple(map(as_argument, value.items))
    return from_kernel(kernel(name, items) if items else kernel(_EMPTY))


def from_argument(value: Scalar) -> Value:
    """The inverse of `as_argument`."""
    found = as_kernel(value)
    if not found or not (found.name == _EMPTY or (found.name in HELD and found.args)):
        return value
    items = list(map(from_argument, found.args))
    if found.name == "MAT":
        return matrix_of([[scalar_of(entry) for entry in items_of(row)] for row in items])
    return equation_of(items) if found.name == "EQUAL" else list_of(items)


def mapped(value: Value, change: Callable[[Scalar], Value]) -> Value:
    """A value with every scalar in it changed."""
    if not isinstance(value, Compound):
        return change(value)
    return refilled(value, [mapped(item, change) for item in value.items])


def kernels_within(value: Value) -> Iterator[Kernel]:
    """The kernels of any value, to any depth."""
    if not isinstance(value, Compound):
        yield from within(mentioned_in(value))
        return
    for item in value.items:
        if not isinstance(item, int):
            yield from kernels_within(item)


def refilled(value: Compound, items: Sequence[Value]) -> Compound:
    """A compound of the same shape, with other items."""
    checked = map(scalar_of, items) if value.kind == "matrix" else items
    return Compound(value.kind, tuple(checked), value.columns)


def shape_of(value: Value) -> str:
    if not isinstance(value, Compound):
        return "a scalar"
    if value.kind == "matrix":
        return f"a {len(value.items) // value.columns} by {value.columns} matrix"
    return (
        f"a list of {counted(len(value.items), 'item')}" if value.kind == "list" else "an equation"
    )


def _mismatch(a: Value, b: Value) -> AlgebraError:
    kind = "MATRIX" if is_a("matrix", a) or is_a("matrix", b) else "LIST"
    return AlgebraError(f"{kind} MISMATCH", f"{shape_of(a)} does not go with {shape_of(b)}")


def _itemwise(
    combine: Callable[[Value, Value, Evaluator], Value], a: Value, b: Value, evaluator: Evaluator
) -> Value:
    """Combine like compounds item by item, or each item of one with the whole of the other."""
    outer = max([v for v in (a, b) if isinstance(v, Compound)], key=lambda v: v.kind != "matrix")
    left, right = [
        v.items if isinstance(v, Compound) and v.kind == outer.kind else [v] * len(outer.items)
        for v in (a, b)
    ]
    if len(left) != len(right):
        raise _mismatch(a, b)
    items = [combine(x, y, evaluator) for x, y in zip(left, right, strict=True)]
    return refilled(outer, [evaluator.settle(item) for item in items])


def _is_single(value: Value) -> bool:
    """Whether a value is a 1 by 1 matrix, which may serve as a scalar."""
    return isinstance(value, Compound) and value.kind == "matrix" and len(value.items) == 1


def paired(targets: Sequence[Target], value: Value) -> Iterator[tuple[Target, Value]]:
    """Each of some things with its item of a list."""
    if len(items_of(value)) != len(targets):
        raise _mismatch(list_of([0] * len(targets)), value)
    return zip(targets, items_of(value), strict=True)


def add(a: Value, b: Value, evaluator: Evaluator) -> Value:
    """Zero may be added to a matrix, so that a sum of matrices can start from it."""
    if not isinstance(a, Compound) and not isinstance(b, Compound):
        return evaluator.arithmetic.add(a, b)
    if a == 0 or b == 0:
        return a or b
    is_single = all(not isinstance(v, Compound) or _is_single(v) for v in (a, b))
    if (is_a("matrix", a) or is_a("matrix", b)) and shape_of(a) != shape_of(b) and not is_single:
        raise _mismatch(a, b)
    return _itemwise(add, a, b, evaluator)


def total(values: Sequence[Value], evaluator: Evaluator) -> Value:
    if Compound not in map(type, values):
        return evaluator.arithmetic.total(cast("Sequence[Scalar]", values))
    return reduce(lambda a, b: add(a, b, evaluator), values)


def multiply(a: Value, b: Value, evaluator: Evaluator) -> Value:
    if not isinstance(a, Compound) and not isinstance(b, Compound):
        return evaluator.arithmetic.multiply(a, b)
    if is_a("matrix", a) and is_a("matrix", b):
        from engine.algebra import matrices

        if _is_single(a) or _is_single(b):
            a, b = (scalar_of(a), b) if _is_single(a) else (a, scalar_of(b))
            return _itemwise(multiply, a, b, evaluator)
        return matrix_of(matrices.product(rows_of(a), rows_of(b), evaluator.simplifier))
    return _itemwise(multiply, a, b, evaluator)


def product(values: Sequence[Value], evaluator: Evaluator) -> Value:
    if Compound not in map(type, values):
        return evaluator.arithmetic.product(cast("Sequence[Scalar]", values))
    return reduce(lambda a, b: multiply(a, b, evaluator), values)


def divide(a: Value, b: Value, evaluator: Evaluator) -> Value:
    if type(a) is int and type(b) is int:
        return evaluator.arithmetic.quotient(a, b)
    if not isinstance(a, Compound) and not isinstance(b, Compound):
        return evaluator.arithmetic.divide(a, b if a else evaluator.simplifier.settle(b))
    if is_a("matrix", b):
        return multiply(a, power(b, -1, evaluator), evaluator)
    return _itemwise(divide, a, b, evaluator)


def power(base: Value, exponent: Value, evaluator: Evaluator) -> Value:
    if not isinstance(base, Compound):
        return evaluator.simplifier.power(base, scalar_of(exponent))
    if base.kind != "matrix":
        return _itemwise(power, base, exponent, evaluator)
    from engine.algebra import matrices

    times = integer_of(evaluator.settle(exponent))
    rows = commuting_rows(rows_of(base), evaluator) if times < 0 else rows_of(base)
    return matrix_of(matrices.power(rows, times, evaluator.simplifier))


def are_equal(a: Value, b: Value, evaluator: Evaluator) -> bool:
    if isinstance(a, Compound) and isinstance(b, Compound):
        alike = (a.kind, a.columns, len(a.items)) == (b.kind, b.columns, len(b.items))
        return alike and all(are_equal(*p, evaluator) for p in zip(a.items, b.items, strict=True))
    if isinstance(a, Compound) or isinstance(b, Compound):
        return False
    fixed = evaluator.finished if evaluator.conventions.modulus else evaluator.kept
    left, right = [scalar_of(fixed(side)) for side in (a, b)]
    if left == right or (isinstance(left, int) and isinstance(right, int)):
        return left == right
    return not evaluator.settle(evaluator.arithmetic.subtract(left, right))


def is_true(value: Value, evaluator: Evaluator) -> bool:
    """A procedure that ends in A = B gives an equation, and means it as a test."""
    if isinstance(value, Compound) and value.kind == "equation":
        return are_equal(value.items[0], value.items[1], evaluator)
    return value != 0


def place_in(value: Compound, subscripts: Sequence[Value]) -> int:
    """Where an entry of a matrix, or an item of a list, is among the items."""
    width = value.columns or 1
    bounds = [len(value.items) // width, width][: 2 if value.columns else 1]
    numbers = [integer_of(subscript) for subscript in subscripts]
    if len(numbers) != len(bounds) or not all(map(lambda n, most: 0 < n <= most, numbers, bounds)):
        cause = f"{shape_of(value)} has no element ({','.join(map(str, numbers))})"
        raise AlgebraError("SUBSCRIPT OUT OF RANGE", cause)
    return (numbers[0] - 1) * width + sum(numbers[1:], 1 - len(numbers))


def with_item(value: Compound, subscripts: Sequence[Value], item: Value) -> Compound:
    items = list(value.items)
    items[place_in(value, subscripts)] = scalar_of(item) if value.columns else item
    return Compound(value.kind, tuple(items), value.columns)
