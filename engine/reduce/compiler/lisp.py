"""Code for a line of Lisp."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.values import Value
from engine.reduce.compiler.table import Action, compiles
from engine.reduce.reader.syntax import Node, names_in

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


@compiles("lisp", statement=True)
def _lisp(node: Node) -> Action:
    """The Lisp sees the local variables, and may set them."""
    from engine.reduce.lisp.evaluation import run

    def code(evaluator: Evaluator) -> Value | None:
        local = evaluator.locals
        seen = {name: local[name] for name in names_in(node) if name in local}
        value, changed = run(evaluator.interpreter, node.parts[0], seen)
        local.update(changed)
        return value

    return code
