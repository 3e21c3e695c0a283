"""The determinant and the inverse of a symmetric tensor, by cofactors.

Minors need no division, which the neglect of small terms would spoil. Each is calculated once,
and within its block of the matrix, so a metric in many dimensions costs what its blocks do.
"""

from __future__ import annotations

from engine.errors import AlgebraError
from engine.metrics.field import Element, SmallDivisorError
from engine.metrics.geometry import Geometry, Quantity
from engine.metrics.symmetries import Indices


class Inverse:
    """The message and the cause are those of the error, if the determinant is zero."""

    def __init__(self, matrix: Quantity, message: str, cause: str) -> None:
        self._matrix = matrix
        self._fault = message, cause
        self._minor = Quantity(f"minors of {matrix.name}", self._expanded)
        self._reciprocal = Quantity(f"reciprocals of {matrix.name}", self._reciprocal_of)

    def singular(self) -> AlgebraError:
        return AlgebraError(*self._fault)

    def determinant(self, geometry: Geometry) -> Element:
        blocks = dict.fromkeys([self._block(geometry, a) for a in geometry.all])
        return geometry.field.product(*[self._minor(geometry, *b, *b) for b in blocks])

    def component(self, geometry: Geometry, a: int, b: int) -> Element:
        block = self._block(geometry, a)
        if b not in block:
            return geometry.field.zero
        minor = self._minor(geometry, *_without(block, a), *_without(block, b))
        sign = (-1) ** (block.index(a) + block.index(b))
        return geometry.field.total([(sign, minor, self._reciprocal(geometry, *block))])

    def _block(self, geometry: Geometry, index: int) -> Indices:
        """The indices to which one is tied by components that are not zero."""
        found = [index]
        for a in found:
            found += [b for b in geometry.all if b not in found and self._matrix(geometry, a, b)]
        return tuple(sorted(found))

    def _reciprocal_of(self, geometry: Geometry, *block: int) -> Element:
        try:
            return geometry.field.reciprocal(self._minor(geometry, *block, *block))
        except SmallDivisorError:
            raise
        except AlgebraError:
            raise self.singular() from None

    def _expanded(self, geometry: Geometry, *indices: int) -> Element:
        """A minor, given by its rows and then its columns."""
        if not indices:
            return geometry.field.one
        (row, *rows), columns = indices[: len(indices) // 2], indices[len(indices) // 2 :]
        return geometry.field.total(
            ((-1) ** n, entry, self._minor(geometry, *rows, *_without(columns, column)))
            for n, column in enumerate(columns)
            if (entry := self._matrix(geometry, row, column))
        )


def _without(indices: Indices, index: int) -> list[int]:
    return [other for other in indices if other != index]
