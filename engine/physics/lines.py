"""Taking the traces in a whole expression, and summing over its indices."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import reduce

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, parts
from engine.physics.contraction import check_indices
from engine.physics.space import Space
from engine.physics.strings import GAMMA5, String, gathered, standard
from engine.physics.traces import Tracer
from engine.physics.vectors import AXIAL, DUMMIES, EPSILON, GAMMA, ZERO, Vectors


class Lines:
    """`rule` gives the value of a dot product, which shortens a trace as it is being taken."""

    def __init__(
        self, vectors: Vectors, arithmetic: Arithmetic, rule: Callable[[Kernel], Scalar]
    ) -> None:
        self.vectors = vectors
        self.arithmetic = arithmetic
        self._rule = rule
        dimension, below = parts(vectors.dimension())
        if below != 1:
            raise AlgebraError("VECDIM INVALID", "the dimension must be a polynomial")
        indices = {*vectors.indices, *map(kernel, DUMMIES)}
        unit = forms.from_kernel(kernel(IMAGINARY))
        self.space = Space(indices, EPSILON, -1, unit, dimension, self._value_of)
        self.tracer = Tracer(self.space)

    def _value_of(self, dot: Kernel) -> Form:
        """A value with a denominator is left for later, and so is that of a component."""
        has_index = any(map(self.vectors.is_index, self.vectors.slots(dot)))
        num, den = (0, 0) if has_index else parts(self._rule(dot))
        return num if den == 1 else forms.from_kernel(dot)

    def of(self, value: Scalar, untraced: Collection[Kernel]) -> Scalar:
        """A term that lacks a line of the expression has that line's unit matrix."""
        num, den = parts(value)
        lines = {self.vectors.slots(k)[0] for k in forms.kernels(num) if self.vectors.is_string(k)}
        num = forms.multiply(num, self.vectors.unit_trace ** len(lines.difference(untraced)))
        return self.arithmetic.quotient(*[self.contracted(form, untraced) for form in (num, den)])

    def contracted(self, form: Form, untraced: Collection[Kernel]) -> Form:
        """Putting untraced strings in order brings out dot products, which may have indices."""
        while True:
            before, groups = form, sorted(self.vectors.grouped(form), key=_longest_first)
            alike = gathered((rest, self._term(powers, untraced)) for powers, rest in groups)
            form = forms.total([forms.multiply(*pair) for pair in alike.items()])
            if not any(map(self.vectors.is_string, forms.kernels(form))) or form == before:
                return form

    def split(self, powers: Monomial) -> tuple[Form, dict[Kernel, String]]:
        """The tensors of a term, and the string of each line."""
        strings: dict[Kernel, String] = {}
        for line, *slots in [self.vectors.slots(k) for k, _ in powers if k.name == GAMMA]:
            strings[line] = tuple([GAMMA5 if slot.name == AXIAL else slot for slot in slots])
        return forms.from_term(1, tuple([p for p in powers if p[0].name != GAMMA])), strings

    def _term(self, powers: Monomial, untraced: Collection[Kernel]) -> Form:
        tensors, strings = self.split(powers)
        if any(kernel(ZERO) in string for string in strings.values()):
            return 0
        if tensors == 1 and len(strings) == 1 and strings.keys().isdisjoint(untraced):
            check_indices(list(strings.values()), self.space)
            return self.tracer.trace(*strings.values())
        kept = [line for line in strings if line in untraced]
        traced = [string for line, string in strings.items() if line not in untraced]
        found = self.tracer.traces(tensors, traced, [strings[line] for line in kept])
        return forms.total(
            [reduce(forms.multiply, map(self._ordered, kept, of), c) for of, c in found.items()]
        )

    def _ordered(self, line: Kernel, string: String) -> Form:
        terms = standard(string, self.space).items()
        return forms.total([forms.multiply(self.matrices(line, part), c) for part, c in terms])

    def matrices(self, line: Kernel, string: String) -> Form:
        if kernel(AXIAL) in string:
            raise AlgebraError("A INVALID AS VECTOR", "in G it stands for gamma-5")
        slots = [kernel(AXIAL) if slot is GAMMA5 else slot for slot in string]
        return forms.from_kernel(self.vectors.string((line, *slots))) if slots else 1


def _longest_first(group: tuple[Monomial, Form]) -> int:
    """The tracer then lays out all the dot products at once."""
    return -sum([len(k.args) for k, _ in group[0]])
