"""What a statement can compute."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, Literal, TypeAlias

from engine.errors import AlgebraError
from engine.forms.quotient import Scalar, size_of
from engine.forms.versions import UNCHECKED

Kind: TypeAlias = Literal["list", "equation", "matrix"]


class Compound:
    """A list of any values, an equation of two, or a matrix of scalars, row after row."""

    # Not a dataclass, since importing that module is a tenth of the time to start.
    __slots__ = ("columns", "items", "kind", "version")

    def __init__(self, kind: Kind, items: tuple[Value, ...], columns: int = 0) -> None:
        self.kind: Final = kind
        self.items: Final = items
        self.columns: Final = columns  # of a matrix
        self.version = UNCHECKED

    @property
    def names(self) -> set[str]:
        return set[str]().union(*map(names_in, self.items))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Compound) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash(self._fields())

    def __repr__(self) -> str:
        return f"Compound{self._fields()}"

    def _fields(self) -> tuple[Kind, tuple[Value, ...], int]:
        return self.kind, self.items, self.columns


Value: TypeAlias = Scalar | Compound


def scalars_in(value: Value, label: str = "") -> Iterator[tuple[str, Scalar]]:
    """Every scalar in a value, in order, with the subscripts that lead to it.

    >>> list(scalars_in(Compound("list", (7, Compound("matrix", (8, 9), columns=2)))))
    [('(1)', 7), ('(2)(1,1)', 8), ('(2)(1,2)', 9)]
    """
    if not isinstance(value, Compound):
        yield label, value
        return
    for n, item in enumerate(value.items):
        place = f"{n // value.columns + 1},{n % value.columns + 1}" if value.columns else n + 1
        yield from scalars_in(item, f"{label}({place})")


def names_in(value: Value) -> set[str]:
    return set() if isinstance(value, int) else value.names


def terms_in(value: Value) -> int:
    return sum(size_of(scalar) for _, scalar in scalars_in(value))


def scalar_of(value: Value | None) -> Scalar:
    """A stored value where only a scalar will do. A 1 by 1 matrix serves as one."""
    if isinstance(value, Compound):
        if value.kind == "matrix" and len(value.items) == 1:
            return scalar_of(value.items[0])
        raise AlgebraError(f"{value.kind.upper()} INVALID AS SCALAR")
    return value or 0
