"""The evaluator gives names their values, and keeps the conventions under which they are found."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeVar

from engine.calculus.held import HANDLERS
from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel, names_in_use
from engine.forms.powers import EXP, IMAGINARY, POWER
from engine.forms.quotient import Quotient, Scalar, from_kernel
from engine.forms.values import Compound, Value, scalar_of
from engine.functions.elementary import natural_base
from engine.functions.floats import to_floats
from engine.functions.gaussian import cancelled
from engine.machine.machine import LAST_RESULT
from engine.machine.workspace import Workspace
from engine.reduce.compiler import compiled
from engine.reduce.operators import OPERATORS
from engine.reduce.operators.parts import with_part
from engine.reduce.operators.session import name_meant
from engine.reduce.reader.syntax import Node
from engine.reduce.rules.store import Rules
from engine.reduce.runtime import compounds, fourier
from engine.reduce.runtime.calls import Calls
from engine.reduce.runtime.declarations import declarations_in
from engine.reduce.runtime.formulas import Formulas
from engine.reduce.runtime.settings import Dialect, Settings
from engine.reduce.runtime.tables import ANGLES, REPORTED
from engine.reduce.runtime.tensors import Tensors
from engine.rules.ordered import OrderedArithmetic
from engine.rules.simplifier import Simplifier

if TYPE_CHECKING:
    from engine.reduce.interpreter import Interpreter

MOST_NESTED_CALLS = 5000
_MOST_FINAL_ITEMS = 1000
_ROOTS = (POWER, EXP, IMAGINARY)
Result = TypeVar("Result")


class Evaluator:
    """A name is looked for among the `locals`, then in `known`, then in the workspace.

    Locals belong to one procedure or rule. The `parameters` of a functional form reach into
    every definition that it uses, as if those had been written out in it.
    """

    def __init__(self, interpreter: Interpreter, workspace: Workspace, dialect: Dialect) -> None:
        self.interpreter = interpreter
        self.workspace = workspace
        self.settings = Settings(workspace, dialect)
        self.angles = workspace.table(ANGLES)
        self.formulas = Formulas(self)
        self.refreshed = self.formulas.refreshed
        self.rules = Rules(self)
        self.calls = Calls(self)
        self.tensors = Tensors(self)
        self.source = ""  # the statement in hand
        self.locals: dict[str, Value] = {}
        self.locals_are_stale = False  # whether this statement has set a name that they may hold
        self.parameters: Mapping[str, Value] = {}
        self.known: dict[str, Value] = {}
        self.depth = 0
        self._caches: dict[frozenset[Kernel], dict[str, Value]] = defaultdict(dict)
        self._final_items: dict[int, Value] = {}
        self._mentioned: set[str] = set()  # names on which something remembered depends
        self._remembering = False  # whether what is being worked out will be remembered

    def reload(self) -> Evaluator:
        """Start again from the workspace."""
        self.formulas.reload()
        self.rules.left_sides.follow()
        self.declarations = declarations_in(self.workspace, self.rules.left_sides.product)
        self.declarations.vectors = self.tensors.read()
        self.calls.reload()
        self.rules.reload()
        self.conventions_changed()
        return self

    def conventions_changed(self) -> None:
        """A switch or a rule has changed."""
        book, storage = self.rules.book, self.interpreter.storage
        self.arithmetic = self.settings.arithmetic(book.limits, self.declarations.weights, storage)
        self.arithmetic.functions = self.calls.functions_in_force()
        self.has_vectors = bool(self.declarations.vectors)
        if self.has_vectors or self.declarations.noncommuting:
            self.arithmetic = OrderedArithmetic(self.arithmetic, self.declarations, self.traced)
        self.simplifier = Simplifier(self.arithmetic, book, self.declarations, HANDLERS)
        self.simplifier = fourier.with_angles(self.simplifier, self)
        self.arithmetic = self.simplifier.arithmetic
        self.rounds = self.settings.rounds
        self._is_complex = self.settings.is_on("COMPLEX")
        has_work = self.simplifier.has_rules or self.has_vectors
        self._is_plain = not (has_work or self.rounds or self._is_complex)
        self._forget()

    def vectors_begin(self) -> None:
        """The first vector may turn up while the simplifier is at work, so that is kept."""
        if not self.has_vectors:
            at_work = self.simplifier
            self.conventions_changed()
            self.simplifier, at_work.arithmetic = at_work, self.arithmetic
            at_work.forget()
            self._choose_cache()

    def traced(self, value: Scalar) -> Scalar:
        """A value that is whole, with its traces taken. A left side is left as it is written."""
        if not self.has_vectors or self.tensors.is_quiet:
            return value
        return self.simplifier.traced(self.simplifier.settle(value))

    def name_changed(self, name: str, value: Value | None = None) -> None:
        """Forget what depends on a name. Most names occur in no value, so nothing does."""
        if name in OPERATORS:
            self.calls.reload()
        if name in names_in_use or name in self._mentioned:
            self.locals_are_stale |= name != LAST_RESULT
            self.simplifier.forget()
            self._forget()
        for cache in self._caches.values():
            cache.pop(name, None)
        if value is not None and not self.parameters:
            self.known[name] = value
            if not self._remembering:
                self.formulas.unwatched.add(name)

    def forget_mentions(self, name: str) -> None:
        """Forget what has been worked out from an array."""
        if name in self._mentioned:
            self.simplifier.forget()
            self._forget()

    def _forget(self) -> None:
        self._caches.clear()
        self._final_items.clear()
        if not self._remembering:
            self._mentioned.clear()
        self._choose_cache()

    def _choose_cache(self) -> None:
        """The value of a name depends on the parameters, and on which rules are suspended."""
        self.formulas.flush()
        shielded = self.simplifier.shielded if self.simplifier.has_rules else frozenset()
        self.known = dict(self.parameters) if self.parameters else self._caches[shielded]

    def blame(self, error: AlgebraError, node: Node) -> AlgebraError:
        return error.at(node.mark) if node.source is self.source else error

    def evaluate(self, node: Node) -> Value:
        return compiled(node)(self)

    def settled(self, node: Node) -> Value:
        value = self.settle(self.evaluate(node))
        return compounds.mapped(value, self.traced) if self.has_vectors else value

    def scalar(self, node: Node) -> Scalar:
        return scalar_of(self.settled(node))

    def settle(self, value: Value) -> Value:
        return compounds.mapped(value, self.simplifier.settle)

    def finished(self, value: Value) -> Value:
        """A value as it is printed."""
        if self.has_vectors:
            self.tensors.check(self.settle(value))
        return compounds.mapped(value, self._finished)

    def kept(self, value: Value) -> Value:
        """A value as it is stored or passed on. A list is not gone through without need."""
        if isinstance(value, Quotient):
            is_final = self._is_plain and value.lowest and names_in_use.isdisjoint(_ROOTS)
            return value if is_final else self._finished(value)
        if self._is_plain or not isinstance(value, Compound):
            return value
        return value if self.simplifier.shielded else self._kept_items(value)

    def _kept_items(self, value: Compound) -> Compound:
        """Items are known by identity, or building a list would settle each again at every step."""
        final = self._final_items
        if len(final) > _MOST_FINAL_ITEMS + len(value.items):
            final.clear()
        if not all(map(final.__contains__, map(id, value.items))):
            items = [item if id(item) in final else self.kept(item) for item in value.items]
            value = Compound(value.kind, tuple(items), value.columns)
            final.update(zip(map(id, items), items, strict=True))
        return value

    def _finished(self, value: Scalar) -> Scalar:
        return self.rounded(self.simplifier.settle(self.traced(value)))

    def rounded(self, value: Scalar) -> Scalar:
        """A settled value, in the numbers that COMPLEX and ROUNDED ask for."""
        if self._is_complex:
            value = cancelled(value, self.simplifier)
        return to_floats(value, self.arithmetic) if self.rounds else value

    def variable(self, name: str) -> Value:
        """The value of a name that is not local."""
        value = self.known.get(name)
        if value is not None:
            return value
        if name not in self.formulas.table and self.calls.procedures.needs_no_brackets(name):
            return self.calls.procedures.call(name, ()) or 0
        value = self._look_up(name)
        self.known[name] = value
        return value

    def _look_up(self, name: str) -> Value:
        if name in self.formulas.table:
            return self.formulas.expand(name, ())
        if name == LAST_RESULT:
            return self.refreshed(self.interpreter.history.last_result())
        if name == "E" and self.settings.dialect.constants and "VECTOR E" not in self.tensors.table:
            return natural_base()
        if entry := self.workspace.table(REPORTED).get(name):
            return entry.value or 0
        return 0 if name == "NIL" else self._free(kernel(name))

    def _free(self, variable: Kernel) -> Scalar:
        """A LET whose value does not commute cannot wait until the order of factors is lost."""
        if isinstance(self.arithmetic, OrderedArithmetic):
            image = self.simplifier.by_rules(variable)
            if self.arithmetic.ordered_in(image):
                return image
        return from_kernel(variable)

    def report(self, name: str, value: Value) -> None:
        """Leave a second result of an operator in a variable."""
        self.workspace.set(REPORTED, name, value=value)
        self.name_changed(name)

    def assign(self, target: Node, value: Value) -> Value:
        if target.head == "name" and target.datum in self.locals:
            self.locals[target.datum] = value
        elif target.head == "call" and target.datum == "PART" and target.parts:
            whole, *numbers = [self.settled(part) for part in target.parts]
            return with_part(whole, numbers, value)
        elif target.head == "call" and target.datum == "MKID":
            self.formulas.store(name_meant(self, target), value)
        elif target.head == "call":
            self.calls.assign(target, value)
        elif target.head == ".":
            self.rules.store(target, value)
        else:
            self.formulas.store(self.formulas.left_side(target)[0], value)
        return value

    def enter(
        self,
        local: dict[str, Value],
        code: Callable[[Evaluator], Result],
        mentions: frozenset[str] = frozenset(),
        parameters: Mapping[str, Value] | None = None,
    ) -> Result:
        """Run code with other locals, and other parameters if they are given."""
        if self.depth >= MOST_NESTED_CALLS:
            cause = f"more than {MOST_NESTED_CALLS:,} nested calls"
            raise AlgebraError("RECURSION TOO DEEP", cause)
        outer = self.locals, self.parameters, self.depth
        self.locals, self.depth = local, self.depth + 1
        if self._remembering:
            self._mentioned |= mentions
        if parameters is not None:
            self.parameters = parameters
            self._choose_cache()
        try:
            return code(self)
        finally:
            self.locals, self.parameters, self.depth = outer
            if parameters is not None:
                self._choose_cache()

    def remembering(
        self,
        local: dict[str, Value],
        code: Callable[[Evaluator], Result],
        mentions: frozenset[str],
        parameters: Mapping[str, Value],
    ) -> Result:
        """Run code whose result will be kept until one of the names that it mentions changes."""
        outer, self._remembering = self._remembering, True
        try:
            return self.enter(local, code, mentions, parameters)
        finally:
            self._remembering = outer

    def for_rule(
        self, bound: dict[str, Value], code: Callable[[Evaluator], Result], names: frozenset[str]
    ) -> Result:
        """Run code for a rule, which may be at work in the middle of anything."""
        expanding, self.formulas.expanding = self.formulas.expanding, set()
        try:
            return self.remembering(bound, code, names, {})
        finally:
            self.formulas.expanding = expanding

    def declaring(self, names: list[str], code: Callable[[], Result], first: Value = 0) -> Result:
        """Run code with some more locals, which hide any others of the same names."""
        local = self.locals
        hidden = {name: local[name] for name in names if name in local}
        local.update(dict.fromkeys(names, first))
        try:
            return code()
        finally:
            for name in names:
                local.pop(name, None)
            local.update(hidden)

    def independently(
        self, kernels: Sequence[Kernel], code: Callable[[Evaluator], Result]
    ) -> Result:
        """Run code with some kernels standing for themselves, whatever is substituted for them."""
        own = {k.name: from_kernel(k) for k in kernels if not k.args and self.is_masked(k.name)}
        try:
            with self.simplifier.shielding(kernels):
                return self.enter(self.locals, code, parameters={**self.parameters, **own})
        finally:
            self._choose_cache()

    def is_masked(self, name: str) -> bool:
        """Whether a variable's own name has some other value."""
        formula = self.formulas.get(name)
        return name in self.parameters or bool(formula and not formula.parameters)
