"""Code for a line of Lisp."""

from engine.forms.values import Value
from engine.reduce.compiler.table import ACTIONS, Action, Compiler, compiles
from engine.reduce.reader.syntax import Node, names_in
from engine.reduce.runtime.scope import Locals


@compiles(ACTIONS, "lisp")
def _lisp(compiler: Compiler, node: Node) -> Action:
    """The Lisp sees the local variables, and may set them."""
    interpreter, seen = compiler.evaluator.interpreter, sorted(names_in(node) & compiler.names)

    def code(local: Locals) -> Value | None:
        value, changed = interpreter.run_lisp(node.parts[0], {name: local[name] for name in seen})
        local.update(changed)
        return value

    return code
