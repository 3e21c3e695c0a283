"""Stored values as one long run of terms, any stretch of which can be printed."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from engine.editing.texts import exact
from engine.errors import counted
from engine.forms.quotient import from_kernel
from engine.printing.listing import Listing
from engine.printing.paper import linear, value_lines
from engine.printing.style import Style
from engine.printing.terms import terms_of
from tty33.journal.stored import CHUNK, Stored

_SAMPLE = 20  # terms


class Part(NamedTuple):
    """One scalar: a whole value, or an entry of a list or matrix."""

    name: str | None
    listing: Listing
    style: Style


class TermRun:
    """Terms are counted from 0, through every scalar of every value. A zero counts as one."""

    def __init__(self, values: Sequence[tuple[str | None, Stored]]) -> None:
        self.values = values
        self.parts = [
            Part((name or "") + label or None, listing, value.style)
            for name, value in values
            for label, listing in value.listings
        ]
        self._starts = [0, *accumulate(part.listing.size for part in self.parts)]

    def __len__(self) -> int:
        return self._starts[-1]

    def _pieces(self, terms: range) -> Iterator[tuple[Part, range]]:
        for n in range(bisect_right(self._starts, terms.start) - 1, len(self.parts)):
            first, last = self._starts[n], self._starts[n + 1]
            if first >= terms.stop:
                break
            yield self.parts[n], range(max(terms.start - first, 0), min(terms.stop, last) - first)

    def lines(self, terms: range, width: int, listed: bool | None = None) -> Iterator[str]:
        """With `listed`, one term a line or filled lines, whatever each value's own style."""
        for n, (part, stretch) in enumerate(self._pieces(terms)):
            style = part.style if listed is None else part.style._replace(listed=listed)
            if not stretch.start and (n or terms.start):
                yield ""
            yield from value_lines(part.listing, style, part.name, width, stretch)

    def page_length(self, width: int, height: int, listed: bool | None = None) -> int:
        """As many terms as fill a page, if all are like the first."""
        length = _SAMPLE
        for _ in range(2):
            sample = range(min(length, len(self)))
            rows = sum(line.count("\n") + 1 for line in self.lines(sample, width, listed))
            length = min(max(len(sample) * height // max(rows, 1), 1), CHUNK)
        return length if listed else max(length * 9 // 10, 1)

    def texts(self, terms: range) -> Iterator[str]:
        """The linear text of each term. A first term has its value's name before it."""
        for part, stretch in self._pieces(terms):
            style = part.style._replace(notation="linear", factors=(), common=False)
            pieces = terms_of(part.listing, style).stretch(stretch)
            if part.name and not stretch.start:
                yield f"{part.name} := {next(pieces)}"
            yield from pieces

    def copy(self, terms: range) -> str:
        """Some terms in a form that can be typed back, a value to a line."""
        texts = [
            "".join(terms_of(part.listing, exact(part.style)).stretch(stretch))
            for part, stretch in self._pieces(terms)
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


def _degree(kernel: str, above: int, below: int) -> str:
    return f"{kernel:12} degree {above}" + (f", and {below} below the line" if below else "")
