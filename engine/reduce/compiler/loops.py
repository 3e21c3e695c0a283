"""Code for FOR, WHILE and REPEAT."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

from engine.errors import AlgebraError
from engine.forms.quotient import Quotient
from engine.forms.values import Compound, Value, scalar_of
from engine.reduce.compiler.table import ACTIONS, Action, Compiler, Jump, compiles
from engine.reduce.reader.syntax import Node, names_in
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import items_of, sign_of
from engine.reduce.runtime.evaluator import Evaluator
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.tables import SHARED

Turns: TypeAlias = Callable[[Locals], Iterator[Any]]  # the body's result each time
_BATCH = 10_000  # terms of a sum that are merged at once


@compiles(ACTIONS, "while")
def _while(compiler: Compiler, node: Node) -> Action:
    test, body = compiler.test(node.parts[0]), compiler.action(node.parts[1])

    def run(local: Locals) -> Jump | None:
        while test(local):
            if type(result := body(local)) is Jump:
                return result
        return None

    return run


@compiles(ACTIONS, "repeat")
def _repeat(compiler: Compiler, node: Node) -> Action:
    body, test = compiler.action(node.parts[0]), compiler.test(node.parts[1])

    def run(local: Locals) -> Jump | None:
        while type(result := body(local)) is not Jump:
            if test(local):
                return None
        return result

    return run


@compiles(ACTIONS, "for", "each", "tails")
def _for(compiler: Compiler, node: Node) -> Action:
    """The first value, or the list, is found before the variable hides any other of its name."""
    name, source, gather = (
        node.parts[0].datum,
        compiler.final(node.parts[1]),
        _GATHERERS[node.datum],
    )
    evaluator, inner = compiler.evaluator, compiler.declaring([name])
    declaring = evaluator.scope.declaring
    body = (inner.action if node.datum == "DO" else inner.value)(node.parts[-1])
    if name in evaluator.workspace.table(SHARED):
        body = _shared(name, body, evaluator)
    turns = _counting(inner, node, body) if node.head == "for" else _walking(node, body)

    def run(local: Locals) -> Value | Jump | None:
        try:
            return declaring(name, source(local), lambda: gather(turns(local), evaluator))
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run


def _shared(name: str, body: Action, evaluator: Evaluator) -> Action:
    """Rules and procedures see a loop's variable if SHARE has named it."""
    variables = evaluator.variables

    def run(local: Locals) -> Value | Jump | None:
        before = variables.table.get(name)
        variables.store(name, local[name])
        result = body(local)
        result = evaluator.kept(result) if isinstance(result, Quotient | Compound) else result
        if before and before.value is not None:
            variables.store(name, before.value)
        else:
            variables.discard(name)
        return result

    return run


def _counting(compiler: Compiler, node: Node, body: Action) -> Turns:
    """As in ALGOL, the body may change the variable, the step and the limit."""
    name, evaluator, limit = node.parts[0].datum, compiler.evaluator, compiler.value(node.parts[-2])
    stride = compiler.value(node.parts[2]) if len(node.parts) == 5 else None
    constant = node.parts[-2].datum if node.parts[-2].head == "number" else None
    is_plain = not stride and not any(_may_set(part, name) for part in node.parts[-1].walk())

    def turns(local: Locals) -> Iterator[Any]:
        at = local[name]
        if type(at) is int and type(constant) is int and is_plain:
            for local[name] in range(at, constant + 1):
                yield body(local)
            return
        while True:
            step, last = stride(local) if stride else 1, constant or limit(local)
            if type(at) is int and type(step) is int and type(last) is int and step:
                if at > last if step > 0 else at < last:
                    return
            elif _is_past(at, step, last, evaluator):
                return
            yield body(local)
            at = local[name]
            if type(at) is int and type(step) is int:
                at = local[name] = at + step
            else:
                at = local[name] = evaluator.settle(compounds.add(at, step, evaluator))

    return turns


def _may_set(node: Node, name: str) -> bool:
    if node.head == ":=" and node.parts[0].head != "call":
        return name in names_in(node.parts[0])
    return node.head in ("instruction", "lisp")


def _is_past(at: Value, step: Value, last: Value, evaluator: Evaluator) -> bool:
    direction = sign_of(scalar_of(step), evaluator)
    if not direction:
        raise AlgebraError("ZERO STEP", "this loop would never end")
    beyond = evaluator.arithmetic.subtract(scalar_of(at), scalar_of(last))
    return sign_of(beyond, evaluator) == direction


def _walking(node: Node, body: Action) -> Turns:
    name, by_items = node.parts[0].datum, node.head == "each"

    def turns(local: Locals) -> Iterator[Any]:
        whole = local[name]
        items = items_of(whole)
        for n, item in enumerate(items):
            local[name] = item if by_items else compounds.list_from(items[n:], whole)
            yield body(local)

    return turns


def _do(results: Iterator[Any], _: Evaluator) -> Jump | None:
    for result in results:
        if type(result) is Jump:
            return result
    return None


def _sum(values: Iterator[Value], evaluator: Evaluator) -> Value:
    number, terms = 0, list[Value]()
    for value in _rounded(values, evaluator):
        if type(value) is int:
            number += value
        elif len(terms) < _BATCH:
            terms.append(value)
        else:
            terms = [compounds.total(terms, evaluator), value]
    return compounds.total([*terms, number], evaluator) if terms else number


def _product(values: Iterator[Value], evaluator: Evaluator) -> Value:
    """As in REDUCE, each new factor goes on the left."""
    return compounds.product(list(_rounded(values, evaluator))[::-1], evaluator)


def _rounded(values: Iterator[Value], evaluator: Evaluator) -> Iterable[Value]:
    """Under ROUNDED the terms are rounded one by one, or their denominators would pile up."""
    return map(evaluator.kept, values) if evaluator.arithmetic.rounds else values


def _collect(values: Iterator[Value], evaluator: Evaluator) -> Value:
    return compounds.list_of(map(evaluator.kept, values))


def _join(values: Iterator[Value], _: Evaluator) -> Value:
    return compounds.list_of([item for value in values if value for item in items_of(value)])


_GATHERERS: dict[str, Callable[[Iterator[Any], Evaluator], Value | Jump | None]] = {
    "DO": _do,
    "SUM": _sum,
    "PRODUCT": _product,
    "COLLECT": _collect,
    "JOIN": _join,
    "CONC": _join,
}
