"""The part of a journal that holds values: their descriptions, and the chunks of their terms.

Two things keep it small, and neither shows in what is read. A list or matrix may borrow scalars
from tty33.journal.history import bundled_in
import json
from earlier values, and many small values may share one row, a bundle.
"""

from __future__ import annotations

import json
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, groupby
from typing import NamedTuple, TypeAlias

from tty33.journal.cells import json_text, packed
from tty33.journal.database import Database, Write
from tty33.journal.history import Deposit, Json, bundled_in
from tty33.journal.stored import CHUNK, SMALL, chunk_count

Origin: TypeAlias = tuple[int, int]  # the value that has a scalar's terms, and which of its own


class _Row(NamedTuple):
    description: Json
    starts: list[int]  # the first term of each of its own scalars, and then their number


class _Assembly(NamedTuple):
    """A value that borrows, as if it did not."""

    description: Json
    origins: list[Origin]
    starts: list[int]


class ValueTables:
    def __init__(self, database: Database) -> None:
        self.database = database
        self._rows = database.rows
        self._row = lru_cache(256)(self._read_row)
        self._assembly = lru_cache(4)(self._assemble)

    def description(self, value: int) -> Json:
        """For a value in a bundle it is the bundle's, from which `Stored` picks its own."""
        found = self._row(value).description
        return self._assembly(value).description if "borrowed" in found else found

    def chunk(self, value: int, index: int) -> str | None:
        if "borrowed" not in self._row(value).description:
            return self._own_chunk(value, index)
        terms: list[str] = []
        for (owner, n), spans in groupby(self._spans(value, index), lambda span: span[:2]):
            if (text := self._own_chunk(owner, n)) is None:
                return None
            theirs = text.split(" ")
            terms += [term for _, _, span in spans for term in theirs[span]]
        return " ".join(terms)

    def is_unsaved(self, value: int) -> bool:
        return bool(self._rows("SELECT 1 FROM descriptions WHERE value = ? AND missing > 0", value))

    def next_value(self) -> int:
        """No number is used twice, even that of a value whose input had to be run again."""
        return int(self._rows("SELECT max(value) FROM descriptions")[0][0] or 0) + 1

    def first_unsaved(self) -> int | None:
        """The first input with a value that is not whole."""
        id: int | None = self._rows("SELECT min(input) FROM descriptions WHERE missing > 0")[0][0]
        return id

    def deposit(self, id: int, deposit: Deposit) -> None:
        self.database.write(self._depositing(id, [deposit]))

    def add_chunks(self, value: int, chunks: Sequence[tuple[int, str]]) -> None:
        fewer = "UPDATE descriptions SET missing = missing - ? WHERE value = ? AND missing > 0"
        self.database.write([_chunks(value, chunks), (fewer, [(len(chunks), value)])])

    def large_apart_from(self, wanted: set[int]) -> set[int]:
        """The large values that some others do not need, and those that borrow from them."""
        large = self._rows("SELECT value FROM chunks WHERE place = ?", SMALL)
        owners = {
            id: {id, *[run[2] for run in self._row(id).description.get("borrowed", ())]}
            for [id] in self._rows("SELECT value FROM descriptions WHERE missing = 0")
        }
        needed = set[int]().union(*[owners.get(id, ()) for id in wanted])
        spare = {id for [id] in large} - needed
        return {id for id, theirs in owners.items() if not spare.isdisjoint(theirs)} - needed

    def _depositing(self, id: int, deposits: Sequence[Deposit]) -> list[Write]:
        fresh: dict[int, Json] = {}
        for each in deposits:
            fresh[each.id] = self._unchained(each.description, fresh)
        described = [
            (d.id, id, chunk_count(d.description) - len(d.chunks), *packed(json_text(fresh[d.id])))
            for d in deposits
        ]
        insert = "INSERT INTO descriptions VALUES (?, ?, ?, ?, ?)"
        return [(insert, described), *[_chunks(d.id, d.chunks) for d in deposits if d.chunks]]

    def _unchained(self, description: Json, fresh: dict[int, Json]) -> Json:
        """A scalar is borrowed straight from the value that has its terms, never by a chain."""
        if not (runs := description.get("borrowed")):
            return description
        lenders = {run[2] for run in runs}
        origins = {id: _origins(id, fresh.get(id) or self._row(id).description) for id in lenders}
        lent = [
            (place + n, *origins[id][theirs + n])
            for place, count, id, theirs in runs
            for n in range(count)
        ]
        return {**description, "borrowed": runs_of(lent)}

    def _read_row(self, value: int) -> _Row:
        """A bundle's row has the number of its last value."""
        query = "SELECT value FROM descriptions WHERE value >= ? ORDER BY value LIMIT 1"
        for [id] in self._rows(query, value):
            if id == value:
                [stored] = self._rows("SELECT json, crc FROM descriptions WHERE value = ?", id)
                found = json.loads(self.database.opened(*stored))
                return _Row(found, _starts(found["sizes"]))
            if value in bundled_in((row := self._row(id)).description):
                return row
        raise self.database.damaged(f"value {value} is missing")

    def _own_chunk(self, value: int, index: int) -> str | None:
        query = "SELECT terms, crc FROM chunks WHERE value = ? AND place = ?"
        if rows := self._rows(query, value, index):
            return self.database.opened(*rows[0])
        if not self.is_unsaved(value):
            raise self.database.damaged(f"part of value {value} is missing")
        return None

    def _assemble(self, value: int) -> _Assembly:
        whole = dict(self._row(value).description)
        origins = _origins(value, whole)
        found = [(self._row(owner).description, n) for owner, n in origins]
        del whole["borrowed"]
        whole["scalars"] = [theirs["scalars"][n] for theirs, n in found]
        whole["sizes"] = [
            size for theirs, n in found for size in theirs["sizes"][2 * n : 2 * n + 2]
        ]
        return _Assembly(whole, origins, _starts(whole["sizes"]))

    def _spans(self, value: int, index: int) -> Iterator[tuple[int, int, slice]]:
        """Where the terms of a chunk are, in order: a value, its own chunk, and a part of that."""
        _, origins, starts = self._assembly(value)
        term, end = index * CHUNK, min((index + 1) * CHUNK, starts[-1])
        while term < end:
            scalar = bisect_right(starts, term) - 1
            owner, theirs = origins[scalar]
            chunk, first = divmod(self._row(owner).starts[theirs] + term - starts[scalar], CHUNK)
            count = min(end - term, starts[scalar + 1] - term, CHUNK - first)
            yield owner, chunk, slice(first, first + count)
            term += count


def runs_of(lent: Sequence[tuple[int, int, int]]) -> list[list[int]]:
    """Scalars that are borrowed, each as a place, a value and a place there, gathered in runs.

    >>> runs_of([(0, 7, 0), (1, 7, 1), (3, 7, 3), (4, 9, 0)])
    [[0, 2, 7, 0], [3, 1, 7, 3], [4, 1, 9, 0]]
    """
    runs: list[list[int]] = []
    following = (-1, 0, 0)
    for place, value, theirs in lent:
        if (place, value, theirs) == following:
            runs[-1][1] += 1
        else:
            runs.append([place, 1, value, theirs])
        following = place + 1, value, theirs + 1
    return runs


def _origins(value: int, description: Json) -> list[Origin]:
    origins = [(value, n) for n in range(len(description["scalars"]))]
    for place, count, owner, theirs in description.get("borrowed", ()):
        origins[place:place] = [(owner, theirs + n) for n in range(count)]
    return origins


def _starts(sizes: list[int]) -> list[int]:
    return [0, *accumulate(sizes)][::2]


def _chunks(value: int, chunks: Sequence[tuple[int, str]]) -> Write:
    rows = [(value, index, *packed(terms)) for index, terms in chunks]
    return "REPLACE INTO chunks VALUES (?, ?, ?, ?)", rows
