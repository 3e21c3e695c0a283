"""Forms as tables of terms, in any order of the kernels: the way to and from text and disk."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter
from typing import TYPE_CHECKING, Protocol, TypeAlias

from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.fetching import dense_terms
from engine.forms.kernel import Kernel, Term
from engine.forms.packed import Packed
from engine.forms.polynomial import Form

if TYPE_CHECKING:
    from flint import fmpz_mpoly

Powers: TypeAlias = tuple[tuple[int, int], ...]  # (column, power), by column
Row: TypeAlias = tuple[int, Powers]  # a coefficient and its powers

# Until there are this many rows, loading FLINT would take longer than building in Python.
_MANY_ROWS = 500


class Rows(Protocol):
    """The terms of a form. Any stretch of them is as quick to fetch as any other."""

    def __len__(self) -> int: ...

    def between(self, start: int, stop: int) -> Iterable[Row]: ...


class ListedRows(list[Row]):
    def between(self, start: int, stop: int) -> Iterable[Row]:
        return self[start:stop]


class PackedRows:
    def __init__(self, poly: fmpz_mpoly) -> None:
        self.poly = poly

    def __len__(self) -> int:
        return len(self.poly)

    def between(self, start: int, stop: int) -> Iterator[Row]:
        is_present = itemgetter(1)
        for number, exponents in dense_terms(self.poly, start, stop):
            yield number, tuple(filter(is_present, enumerate(exponents)))


def to_rows(form: Form, columns: Sequence[Kernel]) -> Rows:
    """The terms, in lexicographic order of the given columns."""
    if isinstance(form, Packed) and len(columns) <= forms.MOST_COLUMNS:
        return PackedRows(packed.pack(form, tuple(columns)))
    return listed(forms.terms(form), columns)


def listed(terms: Iterable[Term], columns: Sequence[Kernel]) -> ListedRows:
    """The same for loose terms, whose powers may be in any order."""
    places = {kernel: -place for place, kernel in enumerate(columns)}
    ranked = [
        (sorted([(places[kernel], n) for kernel, n in powers], reverse=True), number)
        for number, powers in terms
    ]
    ranked.sort(key=itemgetter(0), reverse=True)
    return ListedRows([(number, tuple([(-c, n) for c, n in rank])) for rank, number in ranked])


def degrees(rows: Rows, count: int) -> list[int]:
    """The highest power in each of so many columns."""
    if isinstance(rows, PackedRows):
        return list(map(int, rows.poly.degrees()))
    found = [0] * count
    for column, n in {pair for _, powers in rows.between(0, len(rows)) for pair in powers}:
        found[column] = max(found[column], n)
    return found


def from_rows(rows: Sequence[Row], columns: Sequence[Kernel]) -> Form:
    """The sum of some rows. They may be in any order, and alike."""
    if len(rows) < _MANY_ROWS or not 0 < len(columns) <= forms.MOST_COLUMNS:
        monomials = [forms.monomial([(columns[c], n) for c, n in powers]) for _, powers in rows]
        return forms.total([forms.from_term(r[0], m) for r, m in zip(rows, monomials, strict=True)])
    sums: dict[tuple[int, ...], int] = {}
    for coefficient, powers in rows:
        exponents = [0] * len(columns)
        for column, n in powers:
            exponents[column] = n
        key = tuple(exponents)
        sums[key] = sums.get(key, 0) + coefficient
    return packed.relabel(packed.context(len(columns)).from_dict(sums), tuple(columns))
