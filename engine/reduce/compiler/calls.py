"""Code for what has a name: variables, elements and calls."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.quotient import Quotient
from engine.forms.values import Value
from engine.reduce.compiler.table import ACTIONS, VALUES, Writer, row, writes
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.calls import is_fixed
from engine.reduce.runtime.operators import OF_MATRICES, OPERATORS, RULED
from engine.reduce.runtime.tensors import TENSORS
from engine.rules.derivatives import DF
from engine.rules.simplifier import variable_of


@writes(VALUES, "free", "optional")
def _marked(w: Writer, node: Node) -> str:
    """Outside a pattern, the mark means nothing."""
    return _operand_call(w, node) if node.parts else _name(w, node)


@writes(VALUES, "name")
def _name(w: Writer, node: Node) -> str:
    """Under a functional form, a local may hold a parameter's name with its outer meaning."""
    name, evaluator, variables = node.datum, w.evaluator, w.evaluator.variables
    if name in w.compiler.names:
        return w.final_or(
            f"local[{w.bind(name)}]", lambda v: v if variables.parameters else evaluator.current(v)
        )
    look_up = w.compiler.placed(node, lambda: variables.value(name))
    return _noted(w, w.call(variables.plain.get, w.bind(name)), w.call(look_up))


def _noted(w: Writer, entry: str, otherwise: str) -> str:
    """An entry serves if it is final, and no rule at work must note that it has been used."""
    v = w.variable()
    is_final = f"type({v} := {entry}) is int or {v} and {v}.version is memory.now"
    return f"({v} if ({is_final}) and not memory.working else {otherwise})"


@writes(VALUES, "call")
def _operand_call(w: Writer, node: Node) -> str:
    return f"({_call(w, node)} or 0)"


@writes(ACTIONS, "call")
def _call(w: Writer, node: Node) -> str:
    name, evaluator = node.datum, w.evaluator
    call = evaluator.tensors.call if name in TENSORS else evaluator.calls.call
    general = w.compiler.placed(node, lambda: call(node))
    if name == DF and len(node.parts) == 2:
        return _derivative(w, node, general)
    if name in OPERATORS and is_fixed(name):
        return _system_call(w, node, general)
    if name in w.compiler.names and not is_fixed(name):
        return w.call(general)
    if name in evaluator.calls.arrays.table and node.parts:
        return _element(w, node)
    if name in OPERATORS or name in TENSORS:
        return w.call(general)
    return w.call(_invoking(w, node), row(map(w.value, node.parts)))


def _invoking(w: Writer, node: Node) -> Callable[[Sequence[Value]], Value | None]:
    name, invoke, blame = node.datum, w.evaluator.calls.invoke, w.evaluator.blame

    def run(args: Sequence[Value]) -> Value | None:
        try:
            return invoke(name, args)
        except AlgebraError as error:
            raise blame(error, node) from None

    return run


def _element(w: Writer, node: Node) -> str:
    """An element that is not noted is found the long way, as is any once the array has gone."""
    noted, at = w.evaluator.calls.arrays.noted[node.datum], w.variable()
    names, invoke, current = w.compiler.names, _invoking(w, node), w.evaluator.current
    subscripts = [
        f"local[{w.bind(part.datum)}]"
        if part.head == "name" and part.datum in names
        else w.value(part)
        for part in node.parts
    ]
    entry = w.call(noted.get, f"{at} := {row(subscripts)}")
    return _noted(w, entry, w.call(lambda place: invoke(list(map(current, place))), at))


def _derivative(w: Writer, node: Node, general: Callable[[], Value | None]) -> str:
    """Nearly every derivative is by one plain variable, and in a tensor most are of zero."""
    evaluator, variables, x, body = w.evaluator, w.evaluator.variables, w.variable(), w.variable()

    def plain(value: Value) -> list[Kernel]:
        found, book = variable_of(value) if type(value) is Quotient else None, evaluator.book
        if not found or found.args or found in book.kernels or found.name in variables.table:
            return []
        is_special = (
            DF in book.operators or variables.parameters or evaluator.conventions.has_vectors
        )
        return [] if is_special else [found]

    def derivative(value: Value, by: list[Kernel]) -> Value:
        return compounds.mapped(value, lambda part: evaluator.simplifier.differentiate(part, by))

    of_body = w.call(w.compiler.placed(node, derivative), body, x)
    quick = f"(0 if type({body} := {w.value(node.parts[0])}) is int else {of_body})"
    return f"({quick} if ({x} := {w.call(plain, w.value(node.parts[1]))}) else {w.call(general)})"


def _system_call(w: Writer, node: Node, general: Callable[[], Value | None]) -> str:
    """An operator that takes values is called directly, unless its name has been taken over."""
    name, evaluator, operator = node.datum, w.evaluator, OPERATORS[node.datum]
    if (
        operator.takes_nodes
        or name in OF_MATRICES | RULED
        or len(node.parts) not in operator.counts
    ):
        return w.call(general)
    calls, key = evaluator.calls, w.bind(name)
    tables = (calls.procedures.table, calls.arrays.table, evaluator.variables.table)
    is_taken = " or ".join([f"{key} in {w.bind(table)}" for table in tables])
    direct = w.call(_operating(w, node, operator.function), *map(w.final, node.parts))
    return f"({w.call(general)} if {is_taken} or memory.working else {direct})"


def _operating(w: Writer, node: Node, function: Callable[..., Value]) -> Callable[..., Value]:
    """Python passes a fixed number of arguments in half the time, and most operators take few."""
    evaluator = w.evaluator
    if len(node.parts) not in (1, 2):
        return w.compiler.placed(node, partial(function, evaluator))

    def run(a: Value, b: Value | None = None) -> Value:
        try:
            return function(evaluator, a) if b is None else function(evaluator, a, b)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run
