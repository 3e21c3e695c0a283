"""Batches as bytes, for an overflow file or another process. They are never stored for long.

Terms do not go as text, because python-flint 0.9 never frees the text of a polynomial.
"""

from __future__ import annotations

import marshal
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, TypeAlias

from engine.forms import packed
from engine.forms.fetching import dense_terms
from engine.forms.kernel import Kernel, kernel
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, parts, scalar
from engine.forms.recursive import Recursive, Small
from engine.schoonschip.expressions.cuts import within
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.terms import Functions, Terms, gathered

Row: TypeAlias = tuple[int, Sequence[int]]  # a coefficient, and the power of each column

_AT_ONCE = 1 << 19  # bytes of a batch, whose terms are Python's objects at one time
_REMEMBERED = 1 << 14  # kernels
_MARSHAL = 4  # the version that every Python of ours writes alike


class Writer:
    """Each kernel is spelt once, and is then known by its place."""

    def __init__(self) -> None:
        self._places: dict[Kernel, int] = {}
        self._entries: list[tuple[Any, ...]] = []

    def place(self, of: Kernel) -> int:
        return self._places.setdefault(of, len(self._places))

    def add(self, functions: Functions, part: Laurent, rows: Iterable[Row] | None = None) -> None:
        """Of a sum that is packed, only some rows may be wanted."""
        form, place = part.form, self.place
        if isinstance(form, packed.Packed):
            numbers, powers = zip(*rows or dense_terms(form.poly, 0, form.size), strict=True)
            flat = b"".join(powers) if isinstance(powers[0], bytes) else [*chain(*powers)]
            laid: Any = [*map(place, form.columns)], marshal.dumps((flat, numbers), _MARSHAL)
        else:
            laid = form if isinstance(form, int) else _laid_out(form, place, [])
        below = [(place(of), n) for of, n in part.below]
        self._entries.append(([*map(place, functions)], laid, part.divisor, below))

    def spellings(self) -> list[bytes]:
        return list(map(_spelt, self._places))

    def data(self) -> bytes:
        return marshal.dumps((self.spellings(), self._entries), _MARSHAL) if self._entries else b""


def short_entries(terms: Terms) -> Iterator[tuple[Functions, Laurent]]:
    """The entries of a batch, with the long ones cut up."""
    for functions, part in terms.items():
        if isinstance(part.form, packed.Packed):
            yield from ((functions, cut[()]) for cut in within({(): part}, _AT_ONCE))
        else:
            yield functions, part


def to_bytes(terms: Terms) -> bytes:
    writer = Writer()
    for entry in short_entries(terms):
        writer.add(*entry)
    return writer.data()


def from_bytes(data: bytes) -> Terms:
    spellings, entries = marshal.loads(data) if data else ((), ())
    kernels = list(map(_kernel, spellings))
    return gathered(
        (
            tuple([kernels[place] for place in functions]),
            Laurent(_form(laid, kernels), divisor, tuple([(kernels[k], n) for k, n in below])),
        )
        for functions, laid, divisor, below in entries
    )


def _laid_out(form: Small, place: Callable[[Kernel], int], numbers: list[int]) -> list[int]:
    """A recursive form as its constant, its count of standard terms, and then each of those."""
    numbers += (form, 0) if isinstance(form, int) else (form.constant, len(form.terms))
    for of, power, coefficient in () if isinstance(form, int) else form.terms:
        numbers += place(of), power
        _laid_out(coefficient, place, numbers)
    return numbers


def _chain(take: Callable[[], int], kernels: list[Kernel]) -> Small:
    constant, count = take(), take()
    if not count:
        return constant
    terms = [(kernels[take()], take(), _chain(take, kernels)) for _ in range(count)]
    return Recursive(tuple(terms), constant)


def _form(laid: Any, kernels: list[Kernel]) -> Form:
    if not isinstance(laid, tuple):
        return laid if isinstance(laid, int) else _chain(iter(laid).__next__, kernels)
    columns, (exponents, numbers) = laid[0], marshal.loads(laid[1])
    monomials = zip(*[iter(exponents)] * len(columns), strict=True)
    poly = packed.context(len(columns)).from_dict(dict(zip(monomials, numbers, strict=True)))
    return packed.wrap(poly, tuple([kernels[place] for place in columns]))


@lru_cache(_REMEMBERED)
def _spelt(of: Kernel) -> bytes:
    inner = Writer()
    args = [
        a
        if isinstance(a, int)
        else [_laid_out(packed.unpack(f), inner.place, []) for f in parts(a)]
        for a in of.args
    ]
    return marshal.dumps((of.name, args, inner.spellings()), _MARSHAL)


@lru_cache(_REMEMBERED)
def _kernel(spelling: bytes) -> Kernel:
    name, args, spellings = marshal.loads(spelling)
    inner = list(map(_kernel, spellings))

    def argument(arg: Any) -> Scalar:
        return arg if isinstance(arg, int) else scalar(_form(arg[0], inner), _form(arg[1], inner))

    return kernel(name, tuple(map(argument, args)))
