"""Dot products and epsilons as kernels, and the conventions in which the languages differ."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel, order_key
from engine.forms.permutations import parity
from engine.forms.polynomial import Form
from engine.forms.quotient import as_kernel, from_kernel

DOT = "."


class Space(NamedTuple):
    """The defaults are those of a Euclidean metric, and of Pauli's with its imaginary time.

    Bjorken and Drell's metric has `signature` -1 and the imaginary unit as its `chirality`. An
    index acts as a unit vector: P.U is a component, and U.V the metric.
    """

    indices: Container[Kernel] = ()  # those that are summed over where they occur twice
    epsilon_name: str = "EPS"
    signature: int = 1  # two epsilons are this times a determinant of dot products
    chirality: Form = 1  # a quarter of the trace of gamma-5 a b c d is this times their epsilon
    dimension: Form = 4
    value_of: Callable[[Kernel], Form] = forms.from_kernel  # of a dot product, if it is known
    own_dimension: Callable[[Kernel], Form] | None = None  # of an index, if they may differ

    def dimension_of(self, *slots: Kernel) -> Form:
        """That of the indices among some slots, which must all have the same."""
        if not self.own_dimension:
            return self.dimension
        indices = [slot for slot in slots if slot in self.indices]
        found = list(map(self.own_dimension, indices))
        for index, dimension in zip(indices, found, strict=True):
            if dimension != found[0]:
                cause = f"{indices[0].name} and {index.name} meet, but differ in dimension"
                raise AlgebraError("MISMATCH OF DIMENSIONS", cause)
        return found[0] if found else self.dimension

    def dot(self, a: Kernel, b: Kernel) -> Form:
        """The product of two vectors or indices.

        >>> p, u = kernel("P"), kernel("U")
        >>> show(Space({u}).dot(u, p)), Space({u}).dot(u, u)
        ('P.U', 4)
        """
        dimension = self.dimension_of(a, b)
        if a is b and a in self.indices:
            return dimension
        return self.value_of(_tensor(DOT, (a, b)))

    def epsilon(self, slots: Sequence[Kernel]) -> Form:
        """The antisymmetric tensor, with its four slots put in order.

        >>> show(Space().epsilon([kernel(name) for name in "QPRS"]))
        '-EPS(P,Q,R,S)'
        """
        if len(set(slots)) < len(slots):
            return 0
        sign = parity([slot.key for slot in slots])
        return forms.from_term(sign, ((_tensor(self.epsilon_name, tuple(slots)), 1),))

    def slots(self, of: Kernel) -> tuple[Kernel, ...]:
        """The vectors and indices of a dot product or an epsilon. Other kernels have none."""
        if (of.name, len(of.args)) not in ((DOT, 2), (self.epsilon_name, 4)):
            return ()
        return _slots(of)


@lru_cache(maxsize=1 << 14)
def _slots(of: Kernel) -> tuple[Kernel, ...]:
    found = tuple([slot for arg in of.args if (slot := as_kernel(arg))])
    return found if len(found) == len(of.args) else ()


@lru_cache(maxsize=1 << 14)
def _tensor(name: str, slots: tuple[Kernel, ...]) -> Kernel:
    return kernel(name, tuple([from_kernel(slot) for slot in sorted(slots, key=order_key)]))
