"""Code for FOR, WHILE and REPEAT."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError
from engine.forms.values import Value, scalar_of
from engine.reduce.compiler.conditions import condition
from engine.reduce.compiler.table import Action, Code, action, compiled, compiles, placed
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import items_of, sign_of

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Turns: TypeAlias = "Callable[[Evaluator], Iterator[Value | None]]"  # the body's value each time
_BATCH = 10_000  # terms of a sum that are merged at once


@compiles("while", statement=True)
def _while(node: Node) -> Action:
    test, body = condition(node.parts[0]), action(node.parts[1])

    def run(evaluator: Evaluator) -> None:
        while test(evaluator):
            body(evaluator)

    return run


@compiles("repeat", statement=True)
def _repeat(node: Node) -> Action:
    body, test = action(node.parts[0]), condition(node.parts[1])

    def run(evaluator: Evaluator) -> None:
        body(evaluator)
        while not test(evaluator):
            body(evaluator)

    return run


@compiles("for", "each", "tails", statement=True)
def _for(node: Node) -> Action:
    """The first value, or the list, is found before the variable hides any other of its name."""
    name, source, gather = node.parts[0].datum, compiled(node.parts[1]), _GATHERERS[node.datum]
    turns = _counting(node) if node.head == "for" else _walking(node)

    def run(ev: Evaluator) -> Value | None:
        return ev.declaring([name], lambda: gather(turns(ev), ev), ev.kept(source(ev)))

    return placed(node, run)


def _body(loop: Node) -> Action:
    return (action if loop.datum == "DO" else compiled)(loop.parts[-1])


def _counting(node: Node) -> Turns:
    """As in ALGOL, the body may change the variable, the step and the limit."""
    name, limit, body = node.parts[0].datum, compiled(node.parts[-2]), _body(node)
    stride: Code | None = compiled(node.parts[2]) if len(node.parts) == 5 else None
    constant = node.parts[-2].datum if node.parts[-2].head == "number" else None

    def turns(evaluator: Evaluator) -> Iterator[Value | None]:
        local = evaluator.locals
        while True:
            at, step = local[name], stride(evaluator) if stride else 1
            last = limit(evaluator) if constant is None else constant
            if type(at) is int and type(step) is int and type(last) is int and step:
                if at > last if step > 0 else at < last:
                    return
            elif _is_past(at, step, last, evaluator):
                return
            yield body(evaluator)
            at = local[name]
            if type(at) is int and type(step) is int:
                local[name] = at + step
            else:
                local[name] = evaluator.settle(compounds.add(at, step, evaluator))

    return turns


def _is_past(at: Value, step: Value, last: Value, evaluator: Evaluator) -> bool:
    direction = sign_of(scalar_of(step), evaluator)
    if not direction:
        raise AlgebraError("ZERO STEP", "this loop would never end")
    beyond = evaluator.arithmetic.subtract(scalar_of(at), scalar_of(last))
    return sign_of(beyond, evaluator) == direction


def _walking(node: Node) -> Turns:
    name, body = node.parts[0].datum, _body(node)

    def turns(evaluator: Evaluator) -> Iterator[Value | None]:
        items = items_of(evaluator.locals[name])
        for n, item in enumerate(items):
            evaluator.locals[name] = item if node.head == "each" else compounds.list_of(items[n:])
            yield body(evaluator)

    return turns


def _do(values: Iterator[Value | None], _: Evaluator) -> None:
    for _value in values:
        pass


def _sum(values: Iterator[Value | None], evaluator: Evaluator) -> Value:
    total: Value = 0
    values = _rounded(values, evaluator)
    while batch := [value or 0 for value in islice(values, _BATCH)]:
        total = compounds.total([total, *batch], evaluator)
    return total


def _product(values: Iterator[Value | None], evaluator: Evaluator) -> Value:
    return compounds.product([value or 0 for value in _rounded(values, evaluator)], evaluator)


def _rounded(values: Iterator[Value | None], evaluator: Evaluator) -> Iterator[Value | None]:
    """Under ROUNDED the terms are rounded one by one, or their denominators would pile up."""
    guarded = evaluator.settings.is_on("ROUNDED")
    return (evaluator.kept(value or 0) for value in values) if guarded else values


def _collect(values: Iterator[Value | None], evaluator: Evaluator) -> Value:
    return compounds.list_of([evaluator.kept(value or 0) for value in values])


def _join(values: Iterator[Value | None], _: Evaluator) -> Value:
    return compounds.list_of([item for value in values if value for item in items_of(value)])


_GATHERERS: dict[str, Callable[[Iterator[Value | None], Evaluator], Value | None]] = {
    "DO": _do,
    "SUM": _sum,
    "PRODUCT": _product,
    "COLLECT": _collect,
    "JOIN": _join,
    "CONC": _join,
}
