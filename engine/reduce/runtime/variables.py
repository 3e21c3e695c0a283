"""The values of names that are not local: substitutions of the first kind.

`:=`, SAVEAS and `SM F =` keep a value. MAKE keeps a formula, which is evaluated when it is used.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from engine.errors import AlgebraError, EndlessError, counted
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Quotient, Scalar, from_kernel, kernels_of
from engine.forms.values import Compound, Value, names_in, scalar_of
from engine.functions.elementary import natural_base
from engine.machine.machine import LAST_RESULT
from engine.reduce.reader.syntax import not_allowed
from engine.reduce.runtime import compounds, fourier
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.formulas import Formula, formula_of, head_of
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.tables import NAMES, REPORTED
from engine.rules.memory import Remembered
from engine.rules.ordered import OrderedArithmetic
from engine.rules.replacement import Replacement
from engine.rules.simplifier import Simplifier

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


Result = TypeVar("Result")


class Variables:
    """The `parameters` of a functional form reach into every definition that it uses, as if those
    had been written out in it.

    `plain` is where compiled code looks first. It has the stored value of a name that has one,
    or the name itself as a value, and its entries serve only while they are final.
    """

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._memory = evaluator.memory
        self._workspace = evaluator.workspace
        self.table = self._workspace.table(NAMES)
        self.plain: dict[str, Value] = {}
        self.parameters: Mapping[str, Value] = {}
        self._expanding: set[str] = set()
        self._formulas: dict[str, Formula] = {}
        self._expanded = Remembered[str, Value](self._memory, lambda name: (name,))

    def changed(self, name: str) -> None:
        self.plain.pop(name, None)
        self._memory.change([name])

    def formula(self, name: str) -> Formula | None:
        entry = self.table.get(name)
        if entry is None:
            return None
        if name not in self._formulas or self._formulas[name].entry is not entry:
            self._formulas[name] = formula_of(name, entry)
        return self._formulas[name]

    def is_form(self, name: str) -> bool:
        """Whether a name is that of a functional form."""
        return name in self.table and self.table[name].text.startswith(f"{name}(")

    def is_masked(self, name: str) -> bool:
        """Whether a variable's own name has some other value."""
        return name in self.parameters or (name in self.table and not self.is_form(name))

    def defines_any(self, names: set[str]) -> bool:
        return not (self.table.keys().isdisjoint(names) and names.isdisjoint(self.parameters))

    def value(self, name: str) -> Value:
        entry = self.table.get(name)
        self._memory.use([name])
        if name in self.parameters:
            return self.parameters[name]
        if entry is None:
            return self._undefined(name)
        if entry.text != name:
            return self._expanded.get(name, lambda _: self.expand(name, ()))
        stored = self.plain[name] = entry.value or 0
        return self.read(stored)

    def read(self, stored: Value) -> Value:
        """A stored value as it now is. The work in hand comes to depend on all that it mentions."""
        if self._memory.working:
            self._memory.use(names_in(stored))
        return self._evaluator.current(stored)

    def _undefined(self, name: str) -> Value:
        evaluator = self._evaluator
        if evaluator.calls.procedures.needs_no_brackets(name):
            return evaluator.calls.procedures.call(name, ()) or 0
        if name == LAST_RESULT:
            return self.read(evaluator.interpreter.history.last_result())
        if entry := self._workspace.table(REPORTED).get(name):
            return entry.value or 0
        is_number = name == "E" and evaluator.settings.dialect.constants
        if is_number and "VECTOR E" not in evaluator.tensors.table:
            return self._free(name, natural_base())
        return 0 if name == "NIL" else self._free(name, from_kernel(kernel(name)))

    def _free(self, name: str, itself: Scalar) -> Scalar:
        """A LET waits until the value is settled, unless that would lose the order of factors."""
        evaluator, [variable] = self._evaluator, kernels_of(itself)
        self._memory.use(variable.names)
        if not evaluator.simplifier.has_rule(variable):
            if evaluator.kept(itself) is itself:
                self.plain[name] = itself
        elif isinstance(evaluator.arithmetic, OrderedArithmetic):
            image = evaluator.simplifier.by_rules(variable)
            return image if evaluator.arithmetic.ordered_in(image) else itself
        return itself

    def expand(self, name: str, args: Sequence[Value]) -> Value:
        """The value of a formula, or of a functional form with these arguments."""
        evaluator, formula = self._evaluator, self.formula(name)
        assert formula
        if len(args) != len(formula.parameters):
            wanted = counted(len(formula.parameters), "argument")
            cause = f"{formula.head} takes {wanted}, not {len(args)}"
            raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
        if name in self._expanding:
            raise EndlessError(f"{name} is defined in terms of itself")
        body, given = formula.body, dict(zip(formula.parameters, args, strict=True))
        with self.binding({**self.parameters, **given}, {*self._expanding, name}):
            if body is None:
                return self.read(formula.entry.value or 0)
            return evaluator.scope.enter({}, lambda _: evaluator.evaluate(body))

    @contextmanager
    def binding(
        self, parameters: Mapping[str, Value], expanding: set[str] | None = None
    ) -> Iterator[None]:
        """Have other parameters, and other formulas in the midst of their expansion."""
        before = self.parameters, self._expanding
        names = [
            n for n in {**before[0], **parameters} if before[0].get(n) is not parameters.get(n)
        ]
        self.parameters, self._expanding = parameters, before[1] if expanding is None else expanding
        for name in names:
            self.changed(name)
        try:
            yield
        finally:
            self.parameters, self._expanding = before
            for name in names:
                self.changed(name)

    def for_rule(self, bound: Locals, code: Callable[[Locals], Result]) -> Result:
        """Run code for a rule, which may be at work in the middle of any formula."""
        if not self.parameters and not self._expanding:
            return self._evaluator.scope.enter(bound, code)
        with self.binding({}, set()):
            return self._evaluator.scope.enter(bound, code)

    def replaced(self, value: Quotient) -> Value:
        """A value with the substitutions of the first kind made in it."""
        if not self.defines_any(value.names):
            return value
        name = bare_name(value)
        if name and self.is_masked(name):
            return self._meaning(name)
        return _FirstKind(self._evaluator.simplifier, self).of(value)

    def _meaning(self, name: str) -> Value:
        return self._memory.working_out(name, lambda: self.value(name))

    def image(self, of: Kernel) -> Scalar | None:
        return None if of.args or not self.is_masked(of.name) else scalar_of(self._meaning(of.name))

    def applied(self, name: str, args: tuple[Scalar, ...]) -> Scalar:
        def value() -> Value:
            if self.is_form(name):
                return self.expand(name, list(map(compounds.from_argument, args)))
            return self._evaluator.simplifier.apply(name, args)

        return scalar_of(self._memory.working_out(name, value))

    def store(self, name: str, value: Value, parameters: tuple[str, ...] = ()) -> None:
        if name in (IMAGINARY, LAST_RESULT):
            raise not_allowed(f"FOR {name}", f"{name} belongs to the system")
        if not parameters and bare_name(value) == name and name not in self.table:
            return
        fourier.check_variable(self._workspace, name)
        check_finite(name, value, bool(parameters))
        if not parameters:
            self._evaluator.interpreter.rules.discard(name)
        self._workspace.set(NAMES, name, head_of(name, parameters), value)
        self.changed(name)
        if not parameters and name not in self.parameters:
            self.plain[name] = value

    def store_again(self, name: str, value: Compound) -> None:
        """Store a matrix or a list in which one item is new."""
        self._workspace.update(NAMES, name, value)
        self.plain.pop(name, None)
        self._memory.change_if_used(name)

    def discard(self, name: str) -> None:
        self._workspace.remove(NAMES, name)
        self.changed(name)


class _FirstKind(Replacement):
    def __init__(self, simplifier: Simplifier, variables: Variables) -> None:
        super().__init__(simplifier, variables.image, variables.applied)
        self._variables = variables

    def rebuilt(self, of: Kernel) -> Scalar:
        is_touched = self._variables.defines_any(set(of.names))
        return super().rebuilt(of) if is_touched else from_kernel(of)


def check_finite(name: str, value: Value, is_operator: bool = False) -> None:
    inside = compounds.kernels_within(value) if name in names_in(value) else ()
    if any(k.name == name and bool(k.args) == is_operator for k in inside):
        raise not_allowed(f"FOR {name}", f"the value contains {name} itself")
