"""Code for assignments."""

from __future__ import annotations

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.compiler.table import VALUES, Writer, writes
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import fourier
from engine.reduce.runtime.tables import NAMES


@writes(VALUES, ":=")
def _assignment(w: Writer, node: Node) -> str:
    (target, source), evaluator = node.parts, w.evaluator
    is_local = target.head == "name" and target.datum in w.compiler.names

    def checked() -> Value:
        """Vectors must be in their places, and a series may be written out in sines."""
        value = (evaluator.kept if is_local else evaluator.finished)(evaluator.evaluate(source))
        value = fourier.as_written(evaluator, source, value) if evaluator.angles else value
        return evaluator.assign(target, value)

    write = _to_local if is_local else _to_variable if target.head == "name" else _to_element
    plain, general = write(w, target, w.final(source)), w.call(w.compiler.placed(target, checked))
    return f"({plain} if evaluator.conventions.is_linear else {general})"


def _to_local(w: Writer, target: Node, value: str) -> str:
    v = w.variable()
    return f"(local.__setitem__({w.bind(target.datum)}, {v} := {value}) or {v})"


def _to_variable(w: Writer, target: Node, value: str) -> str:
    name, evaluator = target.datum, w.evaluator
    memory, variables, update = evaluator.memory, evaluator.variables, evaluator.workspace.update
    plain, stored = variables.plain, variables.table

    def store(value: Value) -> Value:
        """No final value mentions a name that has a value already, so little else can change."""
        is_final = isinstance(value, int) or value.version is memory.now
        if is_final and name in plain and name in stored and name not in memory.users:
            plain[name] = value
            update(NAMES, name, value)
            return value
        try:
            return evaluator.assign(target, value)
        except AlgebraError as error:
            raise evaluator.blame(error, target) from None

    return w.call(store, value)


def _to_element(w: Writer, target: Node, value: str) -> str:
    name, evaluator, arrays = target.datum, w.evaluator, w.evaluator.calls.arrays
    general = w.compiler.placed(target, lambda value: evaluator.assign(target, value))
    if target.head != "call" or name not in arrays.table or name in w.compiler.names:
        return w.call(general, value)

    def store(value: Value, *subscripts: Value) -> Value:
        if name not in arrays.table:
            return evaluator.assign(target, value)
        arrays.set(name, subscripts, value)
        return value

    return w.call(w.compiler.placed(target, store), value, *map(w.final, target.parts))
