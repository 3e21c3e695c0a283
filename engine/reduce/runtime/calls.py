"""What NAME(...) means: a procedure, an element, a system operator, a functional form or a kernel.

The user's own definitions come before the system's. A local variable may hold the name, so that
procedures can be given operators and arrays.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.values import Compound, Value, scalar_of
from engine.functions import FUNCTIONS, YIELDING
from engine.reduce.operators import OPERATORS
from engine.reduce.reader.syntax import Node
from engine.reduce.rules.loading import CompoundImageError
from engine.reduce.runtime import compounds, fourier
from engine.reduce.runtime.arguments import bare_name, flattened
from engine.reduce.runtime.arrays import Arrays
from engine.reduce.runtime.procedures import Procedures
from engine.reduce.runtime.tables import DECLARED

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


class Calls:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._formulas = evaluator.formulas
        self.procedures = Procedures(evaluator)
        self.arrays = Arrays(evaluator.workspace)
        self.overridden: set[str] = set()  # the system's operators that the user has defined anew
        self.all_yield = False  # as in the left side of a rule

    def reload(self) -> None:
        self.procedures.reload()
        self.overridden = set(filter(self.is_users, OPERATORS))

    def gives_way(self, name: str) -> bool:
        """Whether a name is a built-in one that yields, and the user has a meaning for it."""
        entry, evaluator = OPERATORS.get(name) or FUNCTIONS.get(name), self._evaluator
        if entry is None or not entry.yields:
            return False
        is_operator = (
            name in evaluator.workspace.table(DECLARED) or name in evaluator.rules.book.called
        )
        return self.all_yield or is_operator or self.is_users(name) or bool(self.stored(name))

    def is_built_in(self, name: str) -> bool:
        return (name in OPERATORS or name in FUNCTIONS) and not self.gives_way(name)

    def functions_in_force(self) -> frozenset[str]:
        """Those that yield. Only as an operator does a name of the user's reach the simplifier."""
        taken = self._evaluator.workspace.table(DECLARED), self._evaluator.rules.book.called
        return frozenset() if self.all_yield else YIELDING.difference(*taken)

    def is_users(self, name: str) -> bool:
        if name in self.procedures.table or name in self.arrays.table:
            return True
        formula = name in self._formulas.table and self._formulas.get(name)
        return bool(formula and formula.parameters)

    def meaning(self, name: str) -> str | Compound:
        """The name that is called, or the local matrix or list of which an element is wanted."""
        held = self._evaluator.locals.get(name)
        entry = OPERATORS.get(name) or FUNCTIONS.get(name)
        if held is None or (entry and not entry.yields):
            return name
        return held if isinstance(held, Compound) else bare_name(held) or name

    def call(self, node: Node) -> Value | None:
        evaluator, called = self._evaluator, self.meaning(node.datum)
        if (
            isinstance(called, str)
            and called in OPERATORS
            and called not in self.overridden
            and not self.gives_way(called)
        ):
            return OPERATORS[called].call(evaluator, node.parts)
        args = [evaluator.evaluate(part) for part in node.parts]
        return self.invoke(called, args) if isinstance(called, str) else self._element(called, args)

    def invoke(self, name: str, args: Sequence[Value]) -> Value | None:
        evaluator = self._evaluator
        if name in self.procedures.table:
            return self.procedures.call(name, args)
        if name in self.arrays.table:
            return evaluator.refreshed(self.arrays.get(name, [evaluator.settle(n) for n in args]))
        if self.is_users(name):
            return self._formulas.expand(name, args)
        if not self.is_built_in(name) and (held := self.stored(name)):
            return self._element(held, args)
        return self.applied(name, args)

    def stored(self, name: str) -> Compound | None:
        """The matrix or list that a name has been given."""
        formula = self._formulas.get(name)
        value = formula.entry.value if formula and not formula.parameters else None
        return value if isinstance(value, Compound) and value.kind != "equation" else None

    def _element(self, whole: Compound, args: Sequence[Value]) -> Value:
        place = compounds.place_in(whole, [self._evaluator.settle(arg) for arg in args])
        return self._evaluator.refreshed(whole.items[place])

    def applied(self, name: str, args: Sequence[Value]) -> Value:
        """A function or a kernel. Given one compound, it applies to each item."""
        simplifier = self._evaluator.simplifier
        if name in ("MAX", "MIN"):
            args = flattened(*args)
        if not args:
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"{name} has nothing in its brackets")
        if isinstance(args[0], Compound) and len(args) == 1:
            return compounds.mapped(args[0], lambda item: self.applied(name, [item]))
        convert = scalar_of if self.is_built_in(name) else compounds.as_argument
        settled = tuple([convert(self._evaluator.settle(arg)) for arg in args])
        if self._evaluator.angles and fourier.is_harmonic_call(self._evaluator, name, settled):
            return fourier.harmonic(self._evaluator, name, settled[0])
        try:
            return simplifier.apply(name, settled)
        except CompoundImageError as found:
            return found.image

    def assign(self, target: Node, value: Value) -> None:
        """Carry out NAME(...) := value."""
        evaluator, called = self._evaluator, self.meaning(target.datum)
        if not self.has_elements(target.datum):
            evaluator.rules.store(target, value)
            return
        subscripts = [evaluator.settled(part) for part in target.parts]
        if isinstance(called, Compound):
            evaluator.locals[target.datum] = compounds.with_item(called, subscripts, value)
        elif called in self.arrays.table:
            self.arrays.set(called, subscripts, value)
            evaluator.forget_mentions(called)
        elif whole := self.stored(called):
            self._formulas.change(called, compounds.with_item(whole, subscripts, value), value)

    def has_elements(self, name: str) -> bool:
        called = self.meaning(name)
        return (
            not isinstance(called, str) or called in self.arrays.table or bool(self.stored(called))
        )
