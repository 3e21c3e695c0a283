"""A view of endless paper, made of blocks of rows. Only the blocks in sight are ever laid out."""

from __future__ import annotations

from typing import Generic, NamedTuple, TypeVar

from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual import events
from textual.geometry import Region
from textual.message import Message
from textual.selection import Selection
from textual.strip import Strip
from textual.widget import Widget

from engine.errors import explained
from tty33.journal.history import NotSavedError
from tty33.paper.rows import Row, View, harmless, within_width
from tty33.screen.widgets.base import app_of

K = TypeVar("K")

_MOST_KEPT = 500  # blocks, or strips
_RETRY = 0.05
_TALLEST = 4  # rows, of a line that is never parted: a matrix may be
_WHEEL = 3  # rows
_MARGINS = 3  # one column on the left; one, and the thumb, on the right


class Line(NamedTuple, Generic[K]):
    key: K
    number: int
    row: Row


class Scroller(Widget, Generic[K]):
    """`top` is the block and the row in it at the top of the view. None follows the end."""

    class Moved(Message):
        """Something else is in sight."""

    def __init__(self) -> None:
        super().__init__()
        self.top: tuple[K, int] | None = None
        self.blocks: dict[K, list[Row]] = {}
        self._strips: dict[object, Strip] = {}
        self._kept, self._is_painting = 0, False
        self._frame: list[Line[K]] | None = None
        self._laid_for: object = None

    def lay_out(self, key: K) -> list[Row]:
        raise NotImplementedError

    def neighbour(self, key: K, step: int) -> K | None:
        raise NotImplementedError

    def key_at(self, fraction: float) -> K:
        raise NotImplementedError

    def fraction_of(self, key: K) -> float:
        raise NotImplementedError

    def draw(self, line: Line[K]) -> Text:
        return app_of(self).ink.printed(line.row)

    @property
    def room(self) -> int:
        """The height for which blocks are laid out."""
        return self.size.height

    @property
    def view(self) -> View:
        return app_of(self).settings.view(self.size.width - _MARGINS, self.room)

    @property
    def stride(self) -> int:
        """The rows in a screenful, less enough overlap for a line that the edge has hidden."""
        return max(self.size.height - _TALLEST + 1, 1)

    def rows(self, key: K) -> list[Row]:
        if key not in self.blocks:
            if self._kept >= _MOST_KEPT:  # empty ones cost nothing, and may be thousands in a row
                self.blocks, self._kept = (
                    {k: rows for k, rows in self.blocks.items() if not rows},
                    0,
                )
            try:
                self.blocks[key] = within_width(self.lay_out(key), self.view.width)
                self._kept += bool(self.blocks[key])
            except NotSavedError as problem:
                self.set_timer(_RETRY, self.redraw)
                return [Row("note", problem.cause)]
            except Exception as problem:
                self.blocks[key] = [Row("error", harmless(f"***** {explained(problem)}"))]
        return self.blocks[key]

    def redraw(self) -> None:
        if len(self._strips) > _MOST_KEPT:
            self._strips.clear()
        self._frame = None
        self.refresh()

    def _circumstances(self) -> object:
        return self.view, app_of(self).ink, app_of(self).settings.baud

    def lay_out_again(self) -> None:
        self._laid_for = self._circumstances()
        self.blocks.clear()
        self._strips.clear()
        self.redraw()

    def on_resize(self) -> None:
        """It is also sent when a setting has changed."""
        self._strips.clear()
        self.redraw() if self._laid_for == self._circumstances() else self.lay_out_again()

    @property
    def frame(self) -> list[Line[K]]:
        if self._frame is None:
            lines = self.compose_frame()
            self._frame = [_unparted(line, y, len(lines)) for y, line in enumerate(lines)]
        return self._frame

    def compose_frame(self) -> list[Line[K]]:
        height = self.size.height
        if self.top is not None and len(lines := self.following(*self.top, height + 1)) > height:
            return lines[:height]
        self.top, last = None, self.key_at(1)
        return self.preceding(last, len(self.rows(last)), height)

    def following(self, key: K | None, number: int, count: int) -> list[Line[K]]:
        lines: list[Line[K]] = []
        while key is not None and len(lines) < count:
            rows = self.rows(key)[number : number + count - len(lines)]
            lines += [Line(key, n, row) for n, row in enumerate(rows, number)]
            key, number = self.neighbour(key, 1), 0
        return lines

    def preceding(self, key: K | None, number: int | None, count: int) -> list[Line[K]]:
        lines: list[Line[K]] = []
        while key is not None and len(lines) < count:
            rows = self.rows(key)[:number]
            first = max(len(rows) - (count - len(lines)), 0)
            lines[:0] = [Line(key, n, row) for n, row in enumerate(rows[first:], first)]
            key, number = self.neighbour(key, -1), None
        return lines

    def move(self, distance: int) -> None:
        """Scroll by some rows."""
        for key, number, _ in self.frame[:1]:
            if distance < 0:
                lines = self.preceding(key, number, -distance)[:1]
            else:
                lines = self.following(key, number, distance + 1)[-1:]
            for line in lines:
                self.show(line.key, line.number)

    def show(self, key: K, number: int = 0) -> None:
        self.top = key, number
        self.redraw()

    def line_at(self, y: int) -> Line[K] | None:
        """While the end is followed, short paper hangs from the bottom, as it leaves a teletype."""
        y -= self.size.height - len(self.frame) if self.top is None else 0
        return self.frame[y] if 0 <= y < len(self.frame) else None

    def render_line(self, y: int) -> Strip:
        """A strip is kept, and with it Textual's work on it, since most rows only move up."""
        line, paper = self.line_at(y), app_of(self).ink.paper(y)
        span = self.text_selection.get_span(y) if self.text_selection else None
        look = line, paper, span, y == self._thumb()
        if look not in self._strips:
            self._strips[look] = self._strip(*look)
        return self._strips[look] if self._is_painting else self._strips[look].apply_offsets(0, y)

    def _strip(
        self, line: Line[K] | None, paper: Style, span: tuple[int, int] | None, has_thumb: bool
    ) -> Strip:
        ink, text = app_of(self).ink, Text.assemble(" ", self.draw(line) if line else "", end="")
        if span:
            text.stylize(ink.found, span[0], None if span[1] < 0 else span[1])
        body = Strip(text.render(self.app.console)).adjust_cell_length(self.size.width - 1)
        thumb = Segment("▐" if has_thumb else " ", ink.styles["faint"])
        return Strip([*body, thumb]).apply_style(paper)

    def render_lines(self, crop: Region) -> list[Strip]:
        """Offsets, which tell what character is under the mouse, would double the cost of this."""
        self._is_painting = True
        try:
            return super().render_lines(crop)
        finally:
            self._is_painting = False

    def _thumb(self) -> int | None:
        if self.top is None:
            return None
        return round(self.fraction_of(self.top[0]) * (self.size.height - 1))

    def get_selection(self, selection: Selection) -> tuple[str, str] | None:
        lines = map(self.line_at, range(self.size.height))
        return selection.extract(
            "\n".join(f" {line.row.text}" if line else "" for line in lines)
        ), "\n"

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.move(-_WHEEL)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.move(_WHEEL)

    def on_click(self, event: events.Click) -> None:
        if event.x == self.size.width - 1:
            self.show(self.key_at(event.y / max(self.size.height - 1, 1)))


class Sheet(Scroller[int]):
    """One block, which is laid out to fill the view."""

    def neighbour(self, key: int, step: int) -> None:
        return None

    def key_at(self, fraction: float) -> int:
        return 0

    def compose_frame(self) -> list[Line[int]]:
        self.post_message(self.Moved())
        return self.following(0, 0, self.size.height)

    def line_at(self, y: int) -> Line[int] | None:
        return self.frame[y] if 0 <= y < len(self.frame) else None

    def show(self, key: int, number: int = 0) -> None:
        """There is nowhere else to go."""


def _unparted(line: Line[K], y: int, height: int) -> Line[K]:
    """A row is left blank if the edge of the view cuts off its exponents or its subscripts."""
    index, count = line.row.place
    is_parted = count <= _TALLEST and not 0 <= y - index <= height - count
    return line._replace(row=line.row._replace(text="", spans=())) if is_parted else line
