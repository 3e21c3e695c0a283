"""Code for assignments."""

from __future__ import annotations

from typing import Any

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.compiler.table import VALUES, Compiler, compiles
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import fourier
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.surroundings import Code
from engine.reduce.runtime.tables import NAMES


@compiles(VALUES, ":=")
def _assignment(compiler: Compiler, node: Node) -> Code:
    target, names = node.parts[0], compiler.names
    if target.head == "name":
        return (_to_local if target.datum in names else _to_variable)(compiler, node)
    is_element = target.head == "call" and target.datum in compiler.evaluator.calls.arrays.table
    return (_to_element if is_element and target.datum not in names else _to_any)(compiler, node)


def _to_any(compiler: Compiler, node: Node) -> Code:
    """Vectors must be in their places, and a series may be written out in sines."""
    (target, source), evaluator = node.parts, compiler.evaluator
    is_local = target.head == "name" and target.datum in compiler.names

    def run(_: Locals) -> Value:
        value = (evaluator.kept if is_local else evaluator.finished)(evaluator.evaluate(source))
        value = fourier.as_written(evaluator, source, value) if evaluator.angles else value
        return evaluator.assign(target, value)

    return compiler.placed(target, run)


def _to_local(compiler: Compiler, node: Node) -> Code:
    name, evaluator = node.parts[0].datum, compiler.evaluator
    final, general = compiler.final(node.parts[1]), _to_any(compiler, node)

    def run(local: Locals) -> Value:
        if evaluator.angles:
            return general(local)
        value = local[name] = final(local)
        return value

    return run


def _to_variable(compiler: Compiler, node: Node) -> Code:
    target, evaluator = node.parts[0], compiler.evaluator
    name, final, general = target.datum, compiler.final(node.parts[1]), _to_any(compiler, node)
    memory, variables, update = evaluator.memory, evaluator.variables, evaluator.workspace.update
    plain, stored = variables.plain, variables.table

    def run(local: Locals) -> Value:
        if not evaluator.conventions.is_linear:
            return general(local)
        try:
            value: Any = final(local)
            is_final = type(value) is int or value.version is memory.now
            # No final value mentions a name that has a value already, so nothing else changes.
            if is_final and name in plain and name in stored and name not in memory.users:
                plain[name] = value
                update(NAMES, name, value)
            else:
                variables.store(name, value)
        except AlgebraError as error:
            raise evaluator.blame(error, target) from None
        return value  # type: ignore[no-any-return]

    return run


def _to_element(compiler: Compiler, node: Node) -> Code:
    target, evaluator = node.parts[0], compiler.evaluator
    name, arrays, general = target.datum, evaluator.calls.arrays, _to_any(compiler, node)
    final, *subscripts = map(compiler.final, (node.parts[1], *target.parts))

    def run(local: Locals) -> Value:
        if not evaluator.conventions.is_linear or name not in arrays.table:
            return general(local)
        value = final(local)
        arrays.set(name, [subscript(local) for subscript in subscripts], value)
        return value

    return compiler.placed(target, run)
