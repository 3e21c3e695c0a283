"""Taking many terms out of FLINT.

Every exponent that it hands over is a new object. Kronecker's substitution keeps the terms in
order and leaves each just one exponent or two, whose digits are the powers.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, groupby, repeat
from operator import index, itemgetter
from typing import TYPE_CHECKING, TypeAlias

from engine.forms.packed import context

if TYPE_CHECKING:
    from flint import fmpz_mpoly

Exponents: TypeAlias = Sequence[int]

_BYTE = 256
# Fewer terms do not repay the substitution. More would take much memory, at some 200 bytes each.
_AT_ONCE = range(100, 200_000)


def dense_terms(poly: fmpz_mpoly, start: int, stop: int) -> Iterator[tuple[int, Exponents]]:
    """A stretch of terms, each with the power of every column."""
    places = range(start, min(stop, len(poly)))
    if len(places) == len(poly) and len(poly) in _AT_ONCE and max(poly.degrees()) < _BYTE:
        return _every_term(poly)
    powers = (tuple(map(index, poly.monomial(place))) for place in places)
    return zip(map(index, map(poly.coefficient, places)), powers, strict=True)


def _every_term(poly: fmpz_mpoly) -> Iterator[tuple[int, bytes]]:
    count, single = poly.context().nvars(), context(1)
    images = [single.gen(0) ** _BYTE**place for place in reversed(range(count))]
    flat = poly.compose(*images, ctx=single)
    powers = map(int.to_bytes, map(index, chain.from_iterable(flat.monoms())), repeat(count))
    return zip(map(index, flat.coeffs()), powers, strict=True)


def grouped_terms(
    poly: fmpz_mpoly, outer: Sequence[int], inner: Sequence[int]
) -> Iterator[tuple[Exponents, list[tuple[int, Exponents]]]]:
    """The powers of some columns, each with the terms in some others that multiply it.

    All are in lexicographic order of the columns as they are given. Any other column is put to 1.

    >>> x, y, z = context(3).gens()
    >>> groups = grouped_terms(2 * x * y + 3 * y * z + 5, [1], [2, 0])
    >>> [([*head], [(n, [*powers]) for n, powers in terms]) for head, terms in groups]
    [([1], [(3, [1, 0]), (2, [0, 1])]), ([0], [(5, [0, 0])])]
    """
    degrees, pair = poly.degrees(), context(2)
    base, images = max(_BYTE, int(max(degrees)) + 1), [pair.constant(1)] * len(degrees)
    for variable, columns in zip(pair.gens(), (outer, inner), strict=True):
        for place, column in enumerate(reversed(columns)):
            images[column] = variable**base**place
    flat = poly.compose(*images, ctx=pair)
    keys = list(map(index, chain.from_iterable(flat.monoms())))
    powers = map(cache(lambda key: _digits(key, base, len(inner))), keys[1::2])
    terms = zip(keys[::2], zip(map(index, flat.coeffs()), powers, strict=True), strict=True)
    for key, group in groupby(terms, itemgetter(0)):
        yield _digits(key, base, len(outer)), [term for _, term in group]


def _digits(number: int, base: int, count: int) -> Exponents:
    if base == _BYTE:
        return number.to_bytes(count)
    return tuple([number // base**place % base for place in reversed(range(count))])
