"""The evaluator finds the values of trees, and brings stored values up to date.

A value is *current* when no variable or kernel in it has a definition or a rule. It is *final*
when nothing at all is left to do: no rule for a product, no trace, no rounding. A final value
carries the version of the memory under which it is so, and `rules.memory` says how long that holds.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from operator import is_
from typing import TypeVar

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.quotient import Quotient, Scalar, from_kernel
from engine.forms.values import Compound, Value, scalar_of
from engine.forms.versions import Version
from engine.machine.workspace import Workspace
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds, fourier
from engine.reduce.runtime.calls import Calls
from engine.reduce.runtime.conventions import Conventions
from engine.reduce.runtime.formulas import left_side
from engine.reduce.runtime.operators import ASSIGNERS
from engine.reduce.runtime.scope import Scope
from engine.reduce.runtime.settings import Dialect, Settings
from engine.reduce.runtime.surroundings import Interpreting
from engine.reduce.runtime.tables import ANGLES, REPORTED
from engine.reduce.runtime.tensors import Tensors
from engine.reduce.runtime.variables import Variables
from engine.rules.book import RuleBook
from engine.rules.declarations import Declarations
from engine.rules.memory import Memory
from engine.rules.simplifier import Handler, Simplifier

Result = TypeVar("Result")


def _complex_part(place: int) -> Handler:
    def handler(simplifier: Simplifier, args: tuple[Scalar, ...]) -> Scalar | None:
        from engine.algebra.complex_parts import ComplexParts

        return ComplexParts(simplifier).of(args[0])[place]

    return handler


COMPLEX_PARTS = {"REPART": _complex_part(0), "IMPART": _complex_part(1)}


class _Successor(Version):
    """The version of a value that is not known to be final, with what it now comes to."""

    __slots__ = ("value",)

    def __init__(self, version: Version, value: Value | None) -> None:
        super().__init__(version.changes, version.number)
        self.value = value  # None for the value itself


class Evaluator:
    def __init__(self, interpreter: Interpreting, workspace: Workspace, dialect: Dialect) -> None:
        self.interpreter = interpreter
        self.workspace = workspace
        self.settings = Settings(workspace, dialect)
        self.angles = workspace.table(ANGLES)
        self.source = ""  # the statement in hand
        self.memory = Memory()
        self.scope = Scope()
        self.book = RuleBook()
        self.variables = Variables(self)
        self.calls = Calls(self)
        self.tensors = Tensors(self)

    def declare(self, declarations: Declarations, handlers: Mapping[str, Handler]) -> None:
        """Take up what has been declared. This comes before any evaluation."""
        self.declarations, self._handlers = declarations, handlers
        declarations.vectors = self.tensors.read()
        kind = fourier.simplifier_kind(self)
        self.simplifier = kind(
            Conventions(self).arithmetic, None, declarations, handlers, self.memory
        )
        self.conventions_changed()

    def forget(self) -> None:
        """The workspace has been changed from outside."""
        self.variables.plain.clear()
        self.calls.procedures.compiled.clear()
        for noted in self.calls.arrays.noted.values():
            noted.clear()
        self.memory.change_all()

    def conventions_changed(self) -> None:
        """A switch has changed, or something else on which any value may depend."""
        conventions = self.conventions = Conventions(self)
        self.arithmetic, self.simplifier.book = conventions.arithmetic, self.book
        self.simplifier.handlers = {
            n: h for n, h in self._handlers.items() if self.calls.is_built_in(n)
        }
        self.simplifier.follow(
            self.arithmetic, conventions.in_domain if conventions.has_domain else None
        )
        self.memory.change_all()

    def blame(self, error: AlgebraError, node: Node) -> AlgebraError:
        return error.at(node.mark) if node.source is self.source else error

    def evaluate(self, node: Node) -> Value:
        """A tree is compiled when it is first evaluated, for the locals that it then has."""
        local, known = self.scope.locals, node.code
        if known is None or known[0] is not self or known[1] != local.keys():
            names = frozenset(local)
            known = node.code = self, names, self.interpreter.compiler(self, names).value(node)
        value: Value = known[2](local)
        return value

    def settled(self, node: Node) -> Value:
        value = self.settle(self.evaluate(node))
        return compounds.mapped(value, self.traced) if self.conventions.has_vectors else value

    def scalar(self, node: Node) -> Scalar:
        return scalar_of(self.settled(node))

    def settle(self, value: Value) -> Value:
        if isinstance(value, int) or value.version is self.memory.now:
            return value
        return compounds.mapped(value, self.simplifier.settle)

    def traced(self, value: Scalar) -> Scalar:
        """A value that is whole, with its traces taken. A left side is left as it is written."""
        if not self.conventions.has_vectors or self.tensors.is_quiet:
            return value
        return self.simplifier.traced(self.simplifier.settle(value))

    def finished(self, value: Value) -> Value:
        """A value as it is printed."""
        if self.conventions.has_vectors:
            self.tensors.check(self.settle(value))
        if self.conventions.modulus:  # until here integers stay whole, to serve as counts
            return self.conventions.with_integers_reduced(self.kept(value))
        return self.kept(value)

    def kept(self, value: Value) -> Value:
        """A value as it is stored or passed on."""
        now = self.memory.now
        if isinstance(value, int) or value.version is now:
            return value
        if isinstance(value, Compound):
            return self._each_item(value, self.kept)
        is_number = type(value) is Quotient and type(value.num) is int and type(value.den) is int
        found = value if is_number else self.simplifier.settle(self.traced(value))
        if self.conventions.has_domain:
            found = self.conventions.in_domain(found)
        if isinstance(found, Quotient) and (
            is_number or not self.variables.defines_any(found.names)
        ):
            found.version = now
        return found

    def current(self, value: Value) -> Value:
        """A stored value, looked at again only if something that it mentions has changed."""
        memory = self.memory
        if isinstance(value, int) or (version := value.version) is (now := memory.now):
            return value
        is_same = version.changes is now.changes and version.number == now.number
        if is_same or (isinstance(value, Quotient) and memory.holds(version, value.names)):
            if not isinstance(version, _Successor):
                value.version = now
                return value
            version.number = now.number
            return value if version.value is None else version.value
        if isinstance(value, Compound):
            found: Value = self._each_item(value, self.current)
        else:
            found = compounds.mapped(self.variables.replaced(value), self.simplifier.replaced)
        if value.version is not now:
            value.version = _Successor(now, None if found is value else found)
        return found

    def _each_item(self, value: Compound, change: Callable[[Value], Value]) -> Compound:
        """A compound is final if its items are."""
        now = self.memory.now
        if any(True for item in value.items if type(item) is not int and item.version is not now):  # type: ignore[union-attr]
            items = list(map(change, value.items))
            if not all(map(is_, items, value.items)):
                value = compounds.refilled(value, items)
            if not all(isinstance(item, int) or item.version is now for item in items):
                return value
        value.version = now
        return value

    def report(self, name: str, value: Value) -> None:
        """Leave a second result of an operator in a variable."""
        self.workspace.set(REPORTED, name, value=value)
        self.variables.changed(name)

    def assign(self, target: Node, value: Value) -> Value:
        """Carry out target := value, and give the value of doing so."""
        name = target.datum
        if target.head == "name" and name in self.scope.locals:
            self.scope.locals[name] = value
        elif target.head == "call" and name in ASSIGNERS and self.calls.is_built_in(name):
            return ASSIGNERS[name](self, target, value)
        elif target.head == "call" and self.calls.has_elements(name):
            self.calls.set_element(name, [self.settled(part) for part in target.parts], value)
        elif target.head == "list":
            for part, item in compounds.paired(target.parts, value):
                self.assign(part, item)
        elif target.head in ("call", "."):
            self.interpreter.rules.store(target, value)
        else:
            self.variables.store(left_side(target)[0], value)
        return value

    def independently(
        self, kernels: Sequence[Kernel], code: Callable[[Evaluator], Result]
    ) -> Result:
        """Run code with some kernels standing for themselves, whatever is substituted for them."""
        variables, simplifier = self.variables, self.simplifier
        own = {
            k.name: from_kernel(k) for k in kernels if not k.args and variables.is_masked(k.name)
        }
        ruled = list(filter(simplifier.has_rule, kernels))
        if not own and not ruled:
            return code(self)
        with simplifier.shielding(ruled), variables.binding({**variables.parameters, **own}):
            return code(self)
