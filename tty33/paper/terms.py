"""Stored values as one long run of terms, any stretch of which can be printed."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, groupby, islice
from typing import Any, NamedTuple

from engine.editing.texts import exact
from engine.errors import counted
from engine.forms.quotient import from_kernel
from engine.forms.values import Compound
from engine.machine.codec import HIGHEST_DEGREE
from engine.printing import names
from engine.printing.lines import CONTINUED
from engine.printing.listing import Listing
from engine.printing.notations import Notation, notation_for
from engine.printing.paper import linear, value_lines
from engine.printing.style import CODE, Style
from engine.printing.terms import terms_of
from tty33.journal.stored import CHUNK, Stored
from tty33.paper.rows import Row, View, is_for_people, rows_of

_SAMPLE = 20  # terms
_MOST_IN_PAGE = 4 * CHUNK
_SHORT_ITEM = 30  # terms, of an item of a list that is set as a whole
_MANY_DIGITS = 40  # too many to count by eye
_ZEROS = "zeros"


class Part(NamedTuple):
    """One scalar: a whole value, or an entry of a list or matrix."""

    name: str | None
    listing: Listing
    style: Style
    flow: int | str | None = None  # neighbours with the same fill lines together


class TermRun:
    """Terms are counted from 0, through every scalar of every value. A zero counts as one."""

    def __init__(self, values: Sequence[tuple[str | None, Stored]]) -> None:
        self.values = values
        self.parts = [part for n, each in enumerate(values) for part in _parts(n, *each)]
        self._starts = [0, *accumulate(part.listing.size for part in self.parts)]
        self._punctuation: dict[tuple[int, Notation], dict[int, tuple[str, str]]] = {}

    def __len__(self) -> int:
        return self._starts[-1]

    @cached_property
    def size(self) -> str:
        """In words, which for one value tell its shape too."""
        shape = size_of(self.values[0][1]) if len(self.values) == 1 else ""
        is_simple = shape.endswith(("term", "terms")) or len(self) == len(self.parts)
        return (is_simple and shape) or f"{shape}  {counted(len(self), 'term')}".strip()

    @property
    def matrix(self) -> tuple[str | None, Stored] | None:
        """The one value with its name, if it can be shown as a grid."""
        return self.values[0] if len(self.values) == 1 and is_grid(self.values[0][1]) else None

    def part_at(self, term: int) -> int:
        return min(bisect_right(self._starts, term), len(self.parts)) - 1

    def start_of(self, part: int) -> int:
        return self._starts[part]

    def _pieces(self, terms: range) -> Iterator[tuple[int, range]]:
        for n in range(max(self.part_at(terms.start), 0), len(self.parts)):
            first, last = self._starts[n], self._starts[n + 1]
            if first >= terms.stop:
                break
            yield n, range(max(terms.start - first, 0), min(terms.stop, last) - first)

    def rows(self, terms: range, view: View, listed: bool | None = None) -> Iterator[Row]:
        """With `listed`, one term a line or filled lines, whatever each value's own style."""
        groups = groupby(self._pieces(terms), lambda piece: self._key(piece[0], listed))
        for count, (_, group) in enumerate(groups):
            n, stretch = first = next(group)
            part, style = self.parts[n], view.styled(self.parts[n].style)
            style = style if listed is None else style._replace(listed=listed)
            goes_on = stretch.start or (n and self._key(n - 1, listed) == self._key(n, listed))
            if not goes_on and (count or terms.start):
                yield Row("text", "")
            if part.flow is None or listed:
                lines = value_lines(part.listing, style, part.name, view.width, stretch)
            else:
                notation, width = notation_for(style), min(view.width, style.width or view.width)
                lines = notation.laid_out(self._flowing(chain([first], group), notation), width)
            yield from rows_of(view.kind(part.style), lines)

    def _key(self, part: int, listed: bool | None) -> object:
        flow = self.parts[part].flow
        return part if flow is None or listed else (flow,)

    def _flowing(self, pieces: Iterable[tuple[int, range]], notation: Notation) -> Iterator[str]:
        """The items of a list between their punctuation, or a chain of components that are 0."""
        left = ""  # of an equation, which stays on the line where its right side begins
        for n, stretch in pieces:
            part = self.parts[n]
            if not isinstance(part.flow, int):
                yield notation.label(part.name or "")
                continue
            before, after = self._marks(part.flow, notation)[n]
            printer = terms_of(part.listing, notation.style)
            is_short = printer.is_whole(stretch) and len(printer) <= _SHORT_ITEM
            texts = [notation.whole(part.listing)] if is_short else list(printer.stretch(stretch))
            texts = texts or [""]
            texts[0] = left + before * (not stretch.start) + texts[0]
            texts[-1] += after * (stretch.stop >= part.listing.size)
            left = texts.pop() if after.rstrip().endswith("=") else ""
            yield from texts
        yield left + "0" * (part.flow == _ZEROS)

    def _marks(self, value: int, notation: Notation) -> dict[int, tuple[str, str]]:
        """What stands before and after each scalar of a list."""
        if (value, notation) not in self._punctuation:
            name, stored = self.values[value]
            first, *rest = _between(stored.description["shape"], notation)
            befores = [(notation.label(name) if name else "") + first, *[""] * len(rest)]
            own = [n for n, part in enumerate(self.parts) if part.flow == value]
            pairs = zip(befores, rest, strict=False)
            self._punctuation[value, notation] = dict(zip(own, pairs, strict=True))
        return self._punctuation[value, notation]

    def first_digits(self, view: View, count: int) -> Iterator[Row]:
        """The first rows of a huge integer, which it would be slow to convert and lay out whole."""
        (name, value), style = self.values[0], view.styled(self.parts[0].style)
        text, step = _first_term(value).lstrip("+"), view.width - 1
        lines = (text[n : n + step] + CONTINUED for n in range(0, len(text), step))
        yield from rows_of("value", [notation_for(style).label(name).rstrip()] if name else [])
        yield from rows_of(view.kind(value.style), islice(lines, count))

    def page_length(self, view: View, listed: bool | None = None) -> int:
        """As many terms as fill a page, if all are like the first."""
        length = _SAMPLE
        for _ in range(2):
            sample = range(min(length, len(self)))
            rows = len(list(self.rows(sample, view, listed)))
            length = min(max(len(sample) * view.height // max(rows, 1), 1), _MOST_IN_PAGE)
        is_exact = listed or (len(sample) == len(self) <= length)
        return length if is_exact else max(length * 9 // 10, 1)

    def texts(self, terms: range) -> Iterator[str]:
        """The linear text of each term. A first term has its value's name before it."""
        for n, stretch in self._pieces(terms):
            part = self.parts[n]
            style = part.style._replace(notation="linear", factors=(), common=False)
            pieces = terms_of(part.listing, style).stretch(stretch)
            if part.name and not stretch.start:
                yield f"{part.name} := {next(pieces)}"
            yield from pieces

    def copy(self, terms: range) -> str:
        """Some terms in a form that can be typed back, a value to a line."""
        texts = [
            "".join(terms_of(self.parts[n].listing, exact(self.parts[n].style)).stretch(stretch))
            for n, stretch in self._pieces(terms)
        ]
        return "\n".join(texts)

    def summary(self) -> list[str]:
        degrees: dict[str, list[int]] = {}
        headers = [header for _, value in self.values for header in value.description["scalars"]]
        for part, header in zip(self.parts, headers, strict=True):
            for kernel, *found in zip(part.listing.columns, *header["degrees"], strict=True):
                text = linear(from_kernel(kernel), part.style)
                degrees[text] = list(map(max, found, degrees.get(text, found)))
        expanded = [part.listing for part in self.parts if not part.listing.written]
        below = sum(n for listing in expanded if (n := len(listing.denominator)) > 1)
        counts = [counted(len(self), "term") + (f" ({below:,} below the line)" if below else "")]
        counts += [counted(len(self.parts), "value")] * (len(self.parts) > 1)
        heading = ", ".join([*counts, counted(len(degrees), "kernel")])
        return [heading, "", *[_degree(kernel, *found) for kernel, found in degrees.items()]]


def _parts(number: int, name: str | None, value: Stored) -> Iterator[Part]:
    flow: int | str | None = None if value.is_scalar or is_matrix(value) else number
    if is_zero(value) and names.label_of(name or "").places:
        flow = _ZEROS
    if not (is_for_people(value.style) or value.style.notation == "linear"):
        flow = None
    if value.style.notation in CODE and not value.is_scalar:
        name = name or "ANS"
    for label, listing in value.listings:
        yield Part((name or "") + label or None, listing, value.style, flow)


def _between(shape: list[Any] | None, notation: Notation) -> list[str]:
    """The punctuation of a shape: before its first scalar, and after each."""
    if shape is None:
        return ["", ""]
    kind, columns, *items = shape
    first, *marks = notation.punctuation(Compound(kind, (0,) * len(items), columns))
    texts = [first if items else first + "".join(marks)]
    for item, mark in zip(items, marks, strict=False):
        opener, *rest = _between(item, notation)
        texts[-1] += opener
        texts += rest
        texts[-1] += mark
    return texts


def is_matrix(value: Stored) -> bool:
    return not value.is_scalar and value.description["shape"][0] == "matrix"


def is_grid(value: Stored) -> bool:
    return is_matrix(value) and is_for_people(value.style)


def is_zero(value: Stored) -> bool:
    return value.is_scalar and not value.sizes[0]


def digits_of(value: Stored) -> int:
    """How many a long integer has, and 0 for anything else."""
    if not (value.is_scalar and value.sizes == [1, 1]) or value.style.floats:
        return 0
    [scalar] = value.description["scalars"]
    is_integer = not scalar["columns"] and scalar["shift"] == "+1"
    count = len(_first_term(value)) - 1 if is_integer else 0
    return count if count >= _MANY_DIGITS else 0


def _first_term(value: Stored) -> str:
    return next(value.terms(range(1)))[0]


def size_of(value: Stored) -> str:
    """A value's size, in the words for its shape."""
    if digits := digits_of(value):
        return counted(digits, "digit")
    kind, columns, *items = value.description["shape"] or [None, 0]
    if kind == "matrix":
        return f"{len(items) // columns} by {columns} matrix"
    return counted(len(items), "item") if kind == "list" else counted(value.size, "term")


def _degree(kernel: str, above: int, below: int) -> str:
    top, bottom = [n if n < HIGHEST_DEGREE else "10^100 or more" for n in (above, below)]
    return f"{kernel:12} degree {top}" + (f", and {bottom} below the line" if below else "")
