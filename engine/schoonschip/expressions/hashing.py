"""Parting terms by a hash, which is the same in every process and however a term is stored.

A term's hash is a byte: that of its functions, and that of each of its powers, by exclusive or.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache
from hashlib import blake2b

from engine.forms import polynomial as forms
from engine.forms.fetching import dense_terms
from engine.forms.kernel import Kernel, Monomial
from engine.forms.packed import Packed
from engine.schoonschip.expressions import laurent
from engine.schoonschip.expressions.encoding import Row, Writer, short_entries
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.terms import Functions, Terms

MOST_PARTS = 256


def parted(
    batches: Iterable[Terms],
    count: int,
    salt: int = 0,
    family: Callable[[Functions], str] = lambda _: "",
) -> list[bytes]:
    """The bytes of each part. Terms whose functions have a `family` go by that alone."""
    writers = [Writer() for _ in range(count)]
    for functions, part in (entry for batch in batches for entry in short_entries(batch)):
        if together := family(functions):
            writers[_hash(together, salt) % count].add(functions, part)
            continue
        first, form = _hash(" ".join([of.key for of in functions]), salt), part.form
        if isinstance(form, Packed) and max(form.poly.degrees()) < MOST_PARTS:
            for place, rows in _rows(form, part.below, first, count, salt).items():
                writers[place].add(functions, part, rows)
        else:
            for place, summands in _terms(part, first, count, salt).items():
                writers[place].add(functions, laurent.total(summands))
    return [writer.data() for writer in writers]


def _hash(text: str, salt: int) -> int:
    return blake2b(f"{salt} {text}".encode(), digest_size=1).digest()[0]


@lru_cache(1 << 16)
def _of_power(of: Kernel, power: int, salt: int) -> int:
    return _hash(f"{power} {of.key}", salt) if power else 0


def _of_powers(powers: Monomial, found: int, salt: int) -> int:
    for of, n in powers:
        found ^= _of_power(of, n, salt)
    return found


def _terms(part: Laurent, first: int, count: int, salt: int) -> dict[int, list[Laurent]]:
    found = defaultdict(list)
    for number, powers in forms.terms(part.form):
        place = _of_powers(laurent.times(powers, part.below, -1), first, salt) % count
        found[place].append(part._replace(form=forms.from_term(number, powers)))
    return found


def _rows(form: Packed, below: Monomial, first: int, count: int, salt: int) -> dict[int, list[Row]]:
    """A column at a time, with a byte of one long integer for each term."""
    rows, shifts = list(dense_terms(form.poly, 0, form.size)), dict(below)
    flat, width = b"".join([bytes(powers) for _, powers in rows]), len(form.columns)
    outside = tuple([(of, -n) for of, n in below if of not in form.columns])
    hashes = int.from_bytes(bytes([_of_powers(outside, first, salt)]) * len(rows))
    for column, of in enumerate(form.columns):
        hashes ^= int.from_bytes(flat[column::width].translate(_table(of, shifts.get(of, 0), salt)))
    found = defaultdict(list)
    for row, byte in zip(rows, hashes.to_bytes(len(rows)), strict=True):
        found[byte % count].append(row)
    return found


@lru_cache(1024)
def _table(of: Kernel, shift: int, salt: int) -> bytes:
    return bytes([_of_power(of, n - shift, salt) for n in range(MOST_PARTS)])
