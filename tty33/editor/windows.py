"""The text of a draft, in windows small enough for an editor to stay quick."""

from __future__ import annotations

from typing import NamedTuple

from engine.editing import texts
from engine.editing.selection import depth_after
from engine.forms.rows import ListedRows, Rows
from engine.printing.listing import Listing
from tty33.journal.history import History, Json
from tty33.journal.stored import Stored

TERMS = 200  # in a window of a large value
MOST_LINES = 500  # in a window of text


class TextWindows(list[str]):
    """Any text. The windows are only stretches of its lines."""

    @classmethod
    def of(cls, text: str) -> TextWindows:
        lines = text.split("\n")
        size = MOST_LINES if len(lines) <= MOST_LINES else TERMS
        return cls("\n".join(lines[n : n + size]) for n in range(0, len(lines), size))

    def update(self, texts: dict[int, str]) -> None:
        for index, text in texts.items():
            self[index] = text

    def first_line(self, index: int) -> int:
        return 1 + sum(text.count("\n") + 1 for text in self[:index])

    def place(self, index: int) -> str:
        first, following, end = [self.first_line(n) for n in (index, index + 1, len(self))]
        return f"lines {first:,}-{following - 1:,} of {end - 1:,}" if len(self) > 1 else ""

    def whole(self) -> str:
        return "\n".join(self)

    def state(self) -> Json:
        return {"texts": list(self)}


class _Window(NamedTuple):
    listing: Listing
    terms: range
    is_below: bool


class TermWindows:
    """A large scalar, which stays in the journal but for the windows that have been edited.

    The windows of the numerator or the denominator add up.
    `began` has the edits that the value being compared with has already.
    """

    def __init__(self, value: Stored, edits: dict[int, str], began: dict[int, str]) -> None:
        self._value, self.edits, self.began = value, edits, began
        self._style = texts.exact(value.style)
        [(_, listing)] = value.listings
        one, below = ListedRows([(1, ())]), listing.denominator
        is_number = len(below) == 1 and not next(iter(below.between(0, 1)))[1]
        self._windows = _windows(listing, listing.numerator, below if is_number else one, False)
        self._windows += [] if is_number else _windows(listing, below, one, True)

    def __len__(self) -> int:
        return len(self._windows)

    def __getitem__(self, index: int) -> str:
        return self.edits[index] if index in self.edits else self._stored(index)

    def __setitem__(self, index: int, text: str) -> None:
        self.edits[index] = text
        if text == self._stored(index):
            del self.edits[index]

    def update(self, texts: dict[int, str]) -> None:
        self.edits.update(texts)

    def _stored(self, index: int) -> str:
        listing, terms, _ = self._windows[index]
        return "\n".join(texts.term_lines(listing, self._style, terms))

    def original(self, index: int) -> str:
        return self.began[index] if index in self.began else self._stored(index)

    def changed(self) -> list[range]:
        """Runs of windows that have been edited. A bracket joins those that it reaches across."""
        edited, runs = {*self.edits, *self.began}, list[range]()
        for start in sorted(edited):
            if not runs or start >= runs[-1].stop:
                runs.append(range(start, self._closing(start, sorted(edited)) + 1))
        return [run for run in runs if any(self.edits.get(n) != self.began.get(n) for n in run)]

    def _closing(self, start: int, edited: list[int]) -> int:
        """The window by which the brackets of one have closed, now and at the beginning."""
        now = before = 0
        for n in edited[edited.index(start) :]:
            now, before = now + depth_after(self[n]), before + depth_after(self.original(n))
            if now <= 0 and before <= 0:
                return n
        return start

    def changes(self) -> list[tuple[str, str]]:
        """The text of each changed run, as it was and as it is."""
        return [
            ("\n".join(map(self.original, run)), "\n".join([self[n] for n in run]))
            for run in self.changed()
        ]

    @property
    def has_new_denominator(self) -> bool:
        return any(self.is_below(run[-1]) for run in self.changed())

    @property
    def size(self) -> int:
        return self._value.size

    def is_below(self, index: int) -> bool:
        return self._windows[index].is_below

    def first_line(self, index: int) -> int:
        return self._windows[index].terms.start + 1 + self.is_below(index) * self._value.sizes[0]

    def place(self, index: int) -> str:
        listing, terms, is_below = self._windows[index]
        part = "denominator, " if is_below else "numerator, " if self.is_below(-1) else ""
        return f"{part}terms {terms.start + 1:,}-{terms.stop:,} of {len(listing.numerator):,}"

    def whole(self) -> str:
        above, below = self._sum(is_below=False), self.denominator()
        return f"({above})\n/({below})" if below else above

    def denominator(self) -> str:
        return self._sum(is_below=True) if self.is_below(-1) else ""

    def _sum(self, is_below: bool) -> str:
        parts = [texts.bare(self[n]) for n in range(len(self)) if self.is_below(n) == is_below]
        signed, depth = [], 0
        for part in filter(None, parts):
            signed.append(part if depth > 0 or part.startswith(("+", "-")) else "+ " + part)
            depth += depth_after(part)
        return "\n".join(signed).removeprefix("+ ") or "0"

    def state(self) -> Json:
        return {"base": self._value.id, "edits": dict(self.edits), "began": self.began}


def _windows(listing: Listing, rows: Rows, divisor: Rows, is_below: bool) -> list[_Window]:
    alone, everything = Listing(listing.columns, rows, divisor), range(len(rows))
    return [_Window(alone, everything[n : n + TERMS], is_below) for n in everything[::TERMS]]


def from_state(history: History, state: Json) -> TextWindows | TermWindows:
    if "texts" in state:
        return TextWindows(state["texts"])
    edits, began = [{int(n): text for n, text in state[key].items()} for key in ("edits", "began")]
    return TermWindows(Stored(history, state["base"]), edits, began)
