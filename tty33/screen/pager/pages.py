"""The pager's paper: a run of terms, by pages of so many terms."""

from __future__ import annotations

from contextlib import suppress

from rich.text import Text

from tty33.pager.queries import Query
from tty33.paper.rows import Row
from tty33.paper.terms import TermRun
from tty33.screen.widgets.base import app_of
from tty33.screen.widgets.scroller import Line, Scroller


class Pages(Scroller[int]):
    """A block is known by its first term. Blocks begin wherever the user has last gone to."""

    def __init__(self, run: TermRun) -> None:
        super().__init__()
        self.term_run = run
        self.listed: bool | None = None
        self.sought: Query | None = None
        self.top = 0, 0
        self._origin = self._length = 0

    @property
    def term(self) -> int:
        return self.top[0] if self.top else 0

    @property
    def length(self) -> int:
        """The number of terms in a page."""
        if not self._length:
            self._length = max(self.size.height, 1)
            with suppress(Exception):  # which laying out the page will report
                self._length = self.term_run.page_length(self.view, self.listed)
        return self._length

    def terms_of(self, key: int) -> range:
        return range(key, self.neighbour(key, 1) or len(self.term_run))

    def lay_out(self, key: int) -> list[Row]:
        return list(self.term_run.rows(self.terms_of(key), self.view, self.listed))

    def neighbour(self, key: int, step: int) -> int | None:
        if step < 0:
            return max(key - self.length, 0) if key else None
        following = key + self.length - (key - self._origin) % self.length
        return following if following < len(self.term_run) else None

    def key_at(self, fraction: float) -> int:
        term = int(fraction * (len(self.term_run) - 1))
        return max(term - (term - self._origin) % self.length, 0)

    def fraction_of(self, key: int) -> float:
        return key / max(self.key_at(1), 1)

    def compose_frame(self) -> list[Line[int]]:
        """The last page stands at the top like any other."""
        self.post_message(self.Moved())
        return self.following(*self.top or (0, 0), self.size.height)

    def draw(self, line: Line[int]) -> Text:
        text = super().draw(line)
        for span in self.sought.spans(text.plain) if self.sought else ():
            text.stylize(app_of(self).ink.found, *span)
        return text

    def go_to(self, term: int) -> None:
        is_short = len(self.term_run) <= self.length
        self._origin = term = 0 if is_short else min(max(term, 0), len(self.term_run) - 1)
        self.blocks.clear()
        self.show(term)

    def stand_at(self, term: int, row: int) -> None:
        """With just that term at the top, even of a short value."""
        self.top = min(max(term, 0), max(len(self.term_run) - 1, 0)), 0
        self.lay_out_again()
        self.show(self.term, min(max(row, 0), len(self.rows(self.term)) - 1) if row else 0)

    def lay_out_again(self) -> None:
        self._length, self._origin = 0, self.term
        self.top = self.term, 0
        super().lay_out_again()

    def turn(self, step: int) -> None:
        """Go to the next page or the one before. One too tall for the screen is scrolled."""
        key, number = self.top or (0, 0)
        height, other = self.size.height, self.neighbour(key, step)
        if step > 0 and len(self.rows(key)) - number > height:
            self.show(key, number + self.stride)
        elif step < 0 and number:
            self.show(key, max(number - self.stride, 0))
        elif other is not None:
            self.show(other, 0 if step > 0 else max(len(self.rows(other)) - height, 0))

    def go_to_page(self, page: int) -> None:
        if self.count > 1:
            self.go_to((min(page, self.count) - 1) * self.length)
        else:
            self.go_to(0)
            self.show(0, (min(max(page, 1), self._screens) - 1) * self.stride)

    def go_to_end(self) -> None:
        self.go_to((self.count - 1) * self.length)
        self.show(self.term, (self._screens - 1) * self.stride)

    @property
    def count(self) -> int:
        return -(-len(self.term_run) // self.length) or 1

    @property
    def _screens(self) -> int:
        """How many the present page takes, since one term may be longer than any."""
        return 1 + max(-(-(len(self.rows(self.term)) - self.size.height) // self.stride), 0)

    def place(self) -> list[str]:
        terms, screens = self.terms_of(self.term), self._screens
        screen = min(-(-(self.top or (0, 0))[1] // self.stride) + 1, screens)
        if self.count == 1:
            return [f"page {screen:,} of {screens:,}"]
        return [
            f"page {self.term // self.length + 1:,} of {self.count:,}",
            f"part {screen:,} of {screens:,}" * (screens > 2),
            f"terms {terms.start + 1:,}-{terms.stop:,}",
        ]
