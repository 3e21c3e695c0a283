"""Local variables: those of one procedure or rule, and of the blocks and loops in it."""

from collections.abc import Callable
from typing import TypeAlias, TypeVar

from engine.errors import AlgebraError
from engine.forms.values import Value

Locals: TypeAlias = dict[str, Value]
Result = TypeVar("Result")

MOST_NESTED_CALLS = 5000


class Scope:
    def __init__(self) -> None:
        self.locals: Locals = {}
        self.depth = 0

    def enter(self, local: Locals, code: Callable[[Locals], Result]) -> Result:
        """Run code with other locals."""
        if self.depth >= MOST_NESTED_CALLS:
            cause = f"more than {MOST_NESTED_CALLS:,} nested calls"
            raise AlgebraError("RECURSION TOO DEEP", cause)
        outer, self.locals = self.locals, local
        self.depth += 1
        try:
            return code(local)
        finally:
            self.locals = outer
            self.depth -= 1

    def declaring(self, name: str, value: Value, code: Callable[[], Result]) -> Result:
        """Run code with one more local, which hides any other of its name."""
        local, hidden = self.locals, self.locals.get(name)
        local[name] = value
        try:
            return code()
        finally:
            if hidden is None:
                del local[name]
            else:
                local[name] = hidden
