"""Dot products, G and EPS as they are written, and the checks on a physicist's results."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Quotient, Scalar, from_kernel, kernels_of, parts
from engine.forms.values import Value, scalar_of, scalars_in
from engine.physics import vectors
from engine.physics.space import DOT
from engine.physics.vectors import AXIAL, EPSILON, GAMMA, Vectors
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.arguments import bare_name
from engine.reduce.runtime.tables import DECLARED, DEPENDENT, PHYSICS

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

TENSORS = (GAMMA, EPSILON)


class Tensors:
    """In an evaluator of left sides, which `is_quiet`, nothing is traced or remarked on."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self.table = evaluator.workspace.table(PHYSICS)
        self.is_quiet = False
        self.has_written = False  # whether a dot product of this statement awaits its check

    def read(self) -> Vectors:
        found, workspace = Vectors(), self._evaluator.workspace
        found.declared.update(self.named("VECTOR"))
        found.former.update(self.named("REMIND"))
        found.indices.update(self.named("INDEX"))
        found.untraced.update(self.named("NOSPUR"))
        found.taken = {n for n in TENSORS for t in (DECLARED, DEPENDENT) if n in workspace.table(t)}
        found.unit_trace = 4 if self._evaluator.settings.dialect.is_1967 else 1
        found.dimension, found.adopt = self._dimension, self._adopt
        return found

    def named(self, word: str) -> list[Kernel]:
        """What a declaration has been made of, the earliest first."""
        keys = [key.partition(" ") for _, key, _ in self._evaluator.workspace.in_order(PHYSICS)]
        return [kernel(name) for said, _, name in keys if said == word]

    def _dimension(self) -> Scalar:
        entry, evaluator = self.table.get("VECDIM"), self._evaluator
        return (
            scalar_of(evaluator.settle(evaluator.variables.read(entry.value or 0))) if entry else 4
        )

    def _adopt(self, vector: Kernel) -> None:
        evaluator = self._evaluator
        evaluator.workspace.set(PHYSICS, f"VECTOR {vector.name}")
        evaluator.declarations.vectors.declared.add(vector)
        evaluator.variables.changed(vector.name)
        evaluator.conventions_changed()
        if not self.is_quiet:
            evaluator.interpreter.warn(f"{vector.name} DECLARED VECTOR")

    def dot(self, a: Value, b: Value, node: Node) -> Scalar:
        self.has_written |= node.source is self._evaluator.source
        args = [scalar_of(self._evaluator.settle(side)) for side in (a, b)]
        return self._evaluator.simplifier.tensor(DOT, args)

    def call(self, node: Node) -> Value | None:
        """G(...) or EPS(...), unless the name is the user's own."""
        if args := self.of_vectors(node):
            return self._evaluator.simplifier.tensor(node.datum, list(map(scalar_of, args)))
        return self._evaluator.calls.call(node)

    def of_vectors(self, node: Node, strictly: bool = False) -> list[Value]:
        """The arguments of G or EPS as a tensor, or none if it is an operator of the user's.

        `strictly`, some vector among them must be known already.
        """
        places = range(len(node.parts) if self._may_be_tensor(node) else 0)
        args = [self._argument(node, place) for place in places]
        line, slots = (args[:1], args[1:]) if node.datum == GAMMA else ([], args)
        if not args or not all(isinstance(name, int) or bare_name(name) for name in line):
            return []
        known = self._evaluator.declarations.vectors
        inside = {k for arg in slots for _, part in scalars_in(arg) for k in kernels_of(part)}
        if any(k in known for k in inside) or (line and known and inside == {kernel(AXIAL)}):
            return [*map(_as_line, line), *slots]
        is_new = not strictly and all(map(bare_name, line))
        return args if is_new and self._are_new_vectors(node.datum, slots) else []

    def _may_be_tensor(self, node: Node) -> bool:
        name, calls = node.datum, self._evaluator.calls
        own = name in self._evaluator.declarations.vectors.taken or calls.meaning(name) != name
        if own or calls.is_users(name) or calls.has_elements(name):
            return False
        return len(node.parts) == 4 if name == EPSILON else len(node.parts) > 1

    def _argument(self, node: Node, place: int) -> Value:
        """In G, A and the name of the line stand for themselves, unless they are parameters."""
        evaluator, part = self._evaluator, node.parts[place]
        is_name = node.datum == GAMMA and part.head == "name"
        if (
            not is_name
            or (place and part.datum != AXIAL)
            or part.datum in evaluator.variables.parameters
        ):
            return evaluator.settled(part)
        held = evaluator.scope.locals.get(part.datum)
        if held is None or (held == 0 and not place):
            return from_kernel(kernel(part.datum))
        return evaluator.settled(part)

    def _are_new_vectors(self, name: str, slots: list[Value]) -> bool:
        """An operator that has rules is the user's. So is one of numbers, outside physics."""
        evaluator, book = self._evaluator, self._evaluator.book
        if name in book.operators or any(k.name == name for k in book.kernels):
            return False
        is_physics = name == GAMMA and evaluator.conventions.has_vectors
        return not self.is_quiet and (is_physics or all(map(_has_names, slots)))

    def check(self, value: Value) -> None:
        """Before it is contracted, a result must have its vectors and indices in place."""
        for _, part in scalars_in(value):
            self._check_vector(part)
            self._check_indices(part)
        self.has_written = False

    def _check_vector(self, value: Scalar) -> None:
        known = self._evaluator.declarations.vectors
        present = frozenset(known.declared & kernels_of(value) - {kernel(IMAGINARY)})
        if present and () in forms.collect(parts(value)[0], present) and parts(value)[1] == 1:
            raise vectors.missing()
        if present:
            known.terms(value, self._evaluator.arithmetic)

    def _check_indices(self, value: Scalar) -> None:
        evaluator, known = self._evaluator, self._evaluator.declarations.vectors
        if not value or not (self.has_written or any(map(known.is_open, kernels_of(value)))):
            return
        is_strict = evaluator.settings.dialect.is_1967 and "IFLAG" not in self.table
        num, den = parts(value)
        required = known.indices if is_strict and not known.declared & kernels_of(value) else ()
        if loose := known.loose_indices(num, required) or known.loose_indices(den):
            cause = "a term must have an index twice" + ", or after IFLAG not at all" * is_strict
            raise AlgebraError(f"UNMATCHED OR UNUSED INDICES ({' '.join(loose)}) DECLARED", cause)


def _as_line(value: Value) -> Value:
    return from_kernel(kernel(str(value))) if isinstance(value, int) else value


def _has_names(value: Value) -> bool:
    """Whether a value is a sum of multiples of names."""
    if not isinstance(value, Quotient):
        return False
    is_linear = all([n for _, n in powers] == [1] for _, powers in forms.terms(value.num))
    return is_linear and all(map(vectors.name_of, value.kernels))
