"""What NAME(...) means: a procedure, an element, a system operator, a functional form or a kernel.

The user's own definitions come before the system's. A local variable may hold the name, so that
procedures can be given operators and arrays.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, cast

from engine.errors import AlgebraError
from engine.forms.kernel import kernel
from engine.forms.values import Compound, Value, scalar_of
from engine.functions import FUNCTIONS, YIELDING
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds, fourier
from engine.reduce.runtime.arguments import bare_name, flattened
from engine.reduce.runtime.arrays import Arrays
from engine.reduce.runtime.operators import BINDERS, OF_MATRICES, OPERATORS, RULED
from engine.reduce.runtime.procedures import Procedures
from engine.reduce.runtime.tables import DECLARED
from engine.reduce.runtime.variables import check_finite
from engine.rules.derivatives import DF

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

_EXTREMES: dict[str, Callable[[Sequence[int]], int]] = {"MAX": max, "MIN": min}
_UNSUITED = ("INVALID AS LIST", "INVALID AS MATRIX")


class CompoundImageError(AlgebraError):
    """A rule gives a list or a matrix. That is an error unless its kernel stands alone."""

    def __init__(self, image: Compound) -> None:
        super().__init__(f"{image.kind.upper()} INVALID AS SCALAR", "a rule gives one here")
        self.image = image


class Calls:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._variables = evaluator.variables
        self._declared = evaluator.workspace.table(DECLARED)
        self.procedures = Procedures(evaluator)
        self.arrays = Arrays(evaluator)
        self.all_yield = False  # as in the left side of a rule

    def is_users(self, name: str) -> bool:
        """Whether a name is that of a procedure, an array or a functional form."""
        if name in self.procedures.table or name in self.arrays.table:
            return True
        return name in self._variables.table and self._variables.is_form(name)

    def is_built_in(self, name: str) -> bool:
        """Whether a name is one of the system's, and has not given way to one of the user's."""
        entry = OPERATORS.get(name) or FUNCTIONS.get(name)
        if entry is None or self.is_users(name):
            return False
        if not entry.yields:
            return not (self.all_yield and name in RULED and name != DF)
        is_operator = name in self._declared or name in self._evaluator.book.called
        return not (self.all_yield or is_operator or self.stored(name))

    def is_transient(self, name: str) -> bool:
        """Whether a name is that of an operator that leaves no kernel for a rule to match."""
        may_stay = name in RULED or (name in OF_MATRICES and name in self._declared)
        return name in OPERATORS and is_fixed(name) and not may_stay

    def functions_in_force(self) -> frozenset[str]:
        """Those that yield. Only as an operator does a name of the user's reach the simplifier."""
        taken = self._declared, self._evaluator.book.called
        return frozenset() if self.all_yield else YIELDING.union(BINDERS).difference(*taken)

    def meaning(self, name: str) -> str | Compound:
        """The name that is called, or the local matrix or list of which an element is wanted."""
        held = self._evaluator.scope.locals.get(name)
        if held is None or is_fixed(name):
            return name
        return held if isinstance(held, Compound) else bare_name(held) or name

    def call(self, node: Node) -> Value | None:
        """Any call. Compiled code has shorter ways for the usual ones."""
        evaluator, called = self._evaluator, self.meaning(node.datum)
        if isinstance(called, Compound):
            return self._element(called, list(map(evaluator.evaluate, node.parts)))
        evaluator.memory.use([called])
        if called not in OPERATORS or not self.is_built_in(called):
            return self.invoke(called, list(map(evaluator.evaluate, node.parts)))
        if called in OF_MATRICES and called in self._declared:
            args = [evaluator.evaluate(part) for part in node.parts if part.head != "row"]
            if len(args) == len(node.parts) and not isinstance(args[0], Compound):
                return self.applied(called, args)
        if OPERATORS[called].yields and not OPERATORS[called].takes_nodes:
            return self._tried(called, [evaluator.kept(evaluator.evaluate(n)) for n in node.parts])
        return OPERATORS[called].call(evaluator, node.parts)

    def _tried(self, name: str, args: Sequence[Value]) -> Value:
        """An operator that yields is taken as the user's if it is given scalars that it refuses."""
        operator = OPERATORS[name]
        try:
            operator.check_count(len(args))
            return operator.function(self._evaluator, *args)
        except AlgebraError as error:
            is_unsuited = len(args) not in operator.counts or error.message.endswith(_UNSUITED)
            if not is_unsuited or not args or any(isinstance(arg, Compound) for arg in args):
                raise
        usage = operator.topic.usage
        self._evaluator.interpreter.warn(f"{name} stays unevaluated, as yours: ours is {usage}")
        return self.applied(name, args)

    def invoke(self, name: str, args: Sequence[Value]) -> Value | None:
        """Call what is not one of the system's operators."""
        evaluator = self._evaluator
        if evaluator.memory.working:
            evaluator.memory.use([name])
        if name in self.procedures.table:
            return self.procedures.call(name, args)
        if name in self.arrays.table:
            return self.arrays.get(name, list(map(evaluator.settle, args)))
        if name in self._variables.table:
            if self._variables.is_form(name):
                return self._variables.expand(name, args)
            if (held := self.stored(name)) and not is_fixed(name):
                return self._element(held, args)
        if set(map(type, args)) != {int}:
            return self.applied(name, args)
        return self._on_integers(name, cast("tuple[int, ...]", tuple(args)))

    def _on_integers(self, name: str, args: tuple[int, ...]) -> Value:
        evaluator = self._evaluator
        if name in _EXTREMES and name not in evaluator.book.called:
            return _EXTREMES[name](args)
        if name in FUNCTIONS:
            return self.applied(name, args)
        try:
            return evaluator.simplifier.on_integers(name, args)
        except CompoundImageError as found:
            return found.image

    def stored(self, name: str) -> Compound | None:
        """The matrix or list that a name has been given."""
        entry = self._variables.table.get(name)
        value = entry.value if entry and entry.text == name else None
        return value if isinstance(value, Compound) and value.kind != "equation" else None

    def _element(self, whole: Compound, args: Sequence[Value]) -> Value:
        place = compounds.place_in(whole, list(map(self._evaluator.settle, args)))
        return self._variables.read(whole.items[place])

    def applied(self, name: str, args: Sequence[Value]) -> Value:
        """A function or a kernel. Given one list, it applies to each item, as a function does to
        those of a matrix or an equation."""
        evaluator = self._evaluator
        if name in _EXTREMES:
            args = flattened(*args)
        is_function = name in FUNCTIONS and self.is_built_in(name)
        if not args and is_function:
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"{name} has nothing in its brackets")
        if not args:
            return evaluator.simplifier.by_rules(kernel(f"{name}()"))
        whole = args[0]
        if isinstance(whole, Compound) and len(args) == 1 and (is_function or whole.kind == "list"):
            return compounds.refilled(whole, [self.applied(name, [item]) for item in whole.items])
        convert = scalar_of if is_function else compounds.as_argument
        settled = tuple([a if type(a) is int else convert(evaluator.settle(a)) for a in args])
        if evaluator.angles and fourier.is_harmonic_call(evaluator, name, settled):
            return fourier.harmonic(evaluator, name, settled[0])
        try:
            return evaluator.simplifier.apply(name, settled)
        except CompoundImageError as found:
            return found.image

    def has_elements(self, name: str) -> bool:
        called = self.meaning(name)
        return (
            not isinstance(called, str) or called in self.arrays.table or bool(self.stored(called))
        )

    def set_element(self, name: str, subscripts: Sequence[Value], value: Value) -> None:
        called = self.meaning(name)
        if isinstance(called, Compound):
            self._evaluator.scope.locals[name] = compounds.with_item(called, subscripts, value)
        elif called in self.arrays.table:
            self.arrays.set(called, subscripts, value)
        elif whole := self.stored(called):
            check_finite(called, value)
            self._variables.store_again(called, compounds.with_item(whole, subscripts, value))


def is_fixed(name: str) -> bool:
    """Whether a name is the system's even where a variable has it."""
    entry = OPERATORS.get(name) or FUNCTIONS.get(name)
    return entry is not None and not entry.yields
