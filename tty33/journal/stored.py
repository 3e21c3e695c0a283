"""Values in a journal: a description, and the terms of all their tables in numbered chunks."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, chain, islice
from typing import Any, NamedTuple

from engine.forms.rows import Row, Rows
from engine.forms.values import Value
from engine.machine import codec, stored_terms
from engine.printing.listing import Listing
from engine.printing.style import Style
from tty33.journal.history import Deposit, History, Json, NotSavedError, bundled_in

CHUNK = 500  # terms
SMALL = 4  # chunks, in a value that is sent whole
_PATIENCE = 0.01


def chunk_count(description: Json) -> int:
    return -(-int(sum(description["sizes"])) // CHUNK)


def choices(style: Style) -> Json:
    usual = Style._field_defaults
    return {key: choice for key, choice in style._asdict().items() if choice != usual[key]}


class Encoded:
    """A value ready to be cut into chunks, less any runs of scalars that it borrows."""

    def __init__(self, value: Value, style: Style, borrowed: Sequence[list[int]] = ()) -> None:
        lent = {n for place, count, _, _ in borrowed for n in range(place, place + count)}
        header, self._tables = codec.encode(value, style, lent)
        sizes = [len(table) for table in self._tables]
        self.description: Json = {**header, "sizes": sizes, "style": choices(style)}
        if borrowed:
            self.description["borrowed"] = borrowed
        self.count = chunk_count(self.description)

    def chunk(self, index: int) -> str:
        start, rows = index * CHUNK, list[Row]()
        for table in self._tables:
            rows += table.between(max(start, 0), max(start + CHUNK, 0))
            start -= len(table)
        return stored_terms.to_text(rows)

    def chunks(self) -> Iterator[tuple[int, str]]:
        terms = chain.from_iterable(map(stored_terms.every_term, self._tables))
        return ((index, " ".join(islice(terms, CHUNK))) for index in range(self.count))

    def whole(self, id: int) -> Deposit:
        return Deposit(id, self.description, list(self.chunks()))


class Stored:
    """A value that stays where it is. If `patient`, reading waits for terms still being saved."""

    def __init__(self, history: History, id: int, patient: bool = True) -> None:
        self.id = id
        self._history, self._found = history, history.description(id)
        self.is_bundled = id in bundled_in(self._found)
        self._patient = patient
        self._terms: Callable[[int], list[str]] = lru_cache(8)(lambda n: self.chunk(n).split())

    @cached_property
    def _laid_out(self) -> Encoded | None:
        """A value in a bundle is small, and is put in its style's order only when it is shown."""
        return Encoded(self.load(), self.style) if self.is_bundled else None

    @property
    def description(self) -> Json:
        return self._laid_out.description if self._laid_out else self._found

    @property
    def sizes(self) -> list[int]:
        sizes: list[int] = self.description["sizes"]
        return sizes

    @cached_property
    def chunks(self) -> int:
        return chunk_count(self.description)

    @cached_property
    def style(self) -> Style:
        """Printing from storage does no algebra: any brackets are in the value already."""
        given = {k: v for k, v in self._found["style"].items() if k in Style._fields}
        given |= {"factorised": False, "by_group": False}
        return Style()._replace(**{key: _frozen(choice) for key, choice in given.items()})

    @property
    def size(self) -> int:
        """The number of terms. A denominator counts only if it is a sum."""
        if self.is_written:
            return sum(listing.size for _, listing in self.listings)
        return sum(self.sizes[::2]) + sum(below for below in self.sizes[1::2] if below > 1)

    @property
    def is_written(self) -> bool:
        return any("written" in scalar for scalar in self.description["scalars"])

    @property
    def is_scalar(self) -> bool:
        return self.description["shape"] is None

    @cached_property
    def listings(self) -> list[tuple[str, Listing]]:
        """Each scalar in the value, with its subscripts."""
        tables: list[Rows] = [_StoredRows(self, span) for span in self._spans()]
        return codec.decode_listings(self.description, tables)

    def _spans(self) -> list[range]:
        ends = accumulate(self.sizes)
        return [range(end - size, end) for size, end in zip(self.sizes, ends, strict=True)]

    def chunk(self, index: int) -> str:
        if self._laid_out:
            return self._laid_out.chunk(index)
        while (terms := self._history.chunk(self.id, index)) is None:
            if not self._patient:
                raise NotSavedError
            time.sleep(_PATIENCE)
        return terms

    def terms(self, span: range) -> Iterator[Sequence[str]]:
        """Some terms, counted through all the tables, a chunk at a time."""
        for index in range(span.start // CHUNK, -(-span.stop // CHUNK) if span else 0):
            first = index * CHUNK
            yield self._terms(index)[max(span.start - first, 0) : span.stop - first]

    def load(self) -> Value:
        if self.is_bundled:
            header, *texts = self._found["bundle"][self.id - self._found["first"]]
            return codec.decode_small(self._found["headers"][header], texts)
        tables = [[" ".join(terms) for terms in self.terms(span)] for span in self._spans()]
        return codec.decode_value(self.description, tables)

    def parcel(self) -> Parcel:
        chunks = enumerate(map(self.chunk, range(chunk_count(self._found))))
        return Parcel(bundled_in(self._found) or range(self.id, self.id + 1), self._found, chunks)


class Parcel(NamedTuple):
    """What is copied from one history to another at a time: a value, or a whole bundle."""

    ids: range
    description: Json
    chunks: Iterator[tuple[int, str]]

    def deposit(self, first: int, whole: bool = True) -> Deposit:
        """Under the numbers from one on."""
        moved = {"first": first} if "bundle" in self.description else {}
        chunks = list(self.chunks) if whole else []
        return Deposit(first + len(self.ids) - 1, self.description | moved, chunks)


def parcels(history: History, ids: Iterable[int], copied: set[int]) -> Iterator[Parcel]:
    """Those that have some values, unless they are among the `copied`, to which they are added."""
    for id in ids:
        if id not in copied:
            yield (parcel := Stored(history, id).parcel())
            copied.update(parcel.ids)


class _StoredRows:
    def __init__(self, value: Stored, span: range) -> None:
        self._value = value
        self._span = span

    def __len__(self) -> int:
        return len(self._span)

    def between(self, start: int, stop: int) -> Iterable[Row]:
        return map(
            stored_terms.row_of, chain.from_iterable(self._value.terms(self._span[start:stop]))
        )


def _frozen(data: Any) -> Any:
    """JSON has lists where a style has tuples."""
    return tuple(map(_frozen, data)) if isinstance(data, list) else data
