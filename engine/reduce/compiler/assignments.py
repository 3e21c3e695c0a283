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


@compiles(VALUES, ":=")
def _assignment(compiler: Compiler, node: Node) -> Code:
    (target, source), evaluator = node.parts, compiler.evaluator
    name = target.datum if target.head == "name" else None
    is_local, final = name in compiler.names, compiler.final(source)
    memory, variables = evaluator.memory, evaluator.variables
    plain, stored = variables.plain, variables.table

    def run(local: Locals) -> Value:
        try:
            conventions = evaluator.conventions
            value: Any = final(local) if conventions.is_linear else checked()
            if is_local:
                local[target.datum] = value
            elif (
                name in plain
                and name in stored
                and (type(value) is int or value.version is memory.now)
            ):
                variables.store_again(target.datum, value)
            else:
                value = evaluator.assign(target, value)
        except AlgebraError as error:
            raise evaluator.blame(error, target) from None
        return value  # type: ignore[no-any-return]

    def checked() -> Value:
        """Vectors must be in their places, and a series may be written out in sines."""
        value = evaluator.evaluate(source)
        value = evaluator.kept(value) if is_local else evaluator.finished(value)
        return fourier.as_written(evaluator, source, value) if evaluator.angles else value

    return run
