"""The paper roll: a history's inputs, each with what it printed."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeAlias

from rich.text import Text
from textual import events
from textual.message import Message

from tty33.journal.history import History, Input
from tty33.paper import transcript
from tty33.paper.rows import BLANK, Row, in_capitals
from tty33.screen.widgets.base import app_of
from tty33.screen.widgets.scroller import Line, Scroller

# An input's id, and the index of one of its records, TYPED for its text or CLOSING for its end.
Key: TypeAlias = tuple[int, int]
TYPED, CLOSING = -1, 1 << 60
HEAD: Key = 0, TYPED

_BATCH = 32
_AROUND = 6  # rows of the screen that a result cannot have: its input, the prompt and the bars
_COMMAND = re.compile(r"\.(VIEW|EDIT INPUT) [0-9]+")


class Roll(Scroller[Key]):
    """`count` inputs are shown. `reveal` gives as much of a block as has been printed so far."""

    class Opened(Message):
        """The user has clicked on the way to open something long."""

        def __init__(self, command: str) -> None:
            super().__init__()
            self.command = command

    def __init__(self, history: History, count: int, mode: str, head: list[Row]) -> None:
        super().__init__()
        self.count = count
        self.reveal: Callable[[Key, list[Row]], list[Row]] = lambda _, rows: rows
        self._history = history
        self._mode = mode
        self._head = head
        self._inputs: dict[int, Input] = {}
        self._cleared: Key | None = None  # through which the end of the roll is not shown

    def changed(self, first: int, count: int) -> None:
        self.count = count
        self._inputs = {id: each for id, each in self._inputs.items() if id < first}
        self.blocks = {key: rows for key, rows in self.blocks.items() if key[0] < first}
        self.redraw()

    def input(self, id: int) -> Input:
        if id not in self._inputs:
            first = id - id % _BATCH
            self._inputs |= {each.id: each for each in self._history.inputs(first, first + _BATCH)}
        return self._inputs[id]

    @property
    def room(self) -> int:
        """It does not change as the prompt grows, or results would fold under the user's eyes."""
        return self.app.size.height - _AROUND

    def lay_out(self, key: Key) -> list[Row]:
        if key == HEAD:
            return [*self._head, BLANK]
        source, index = self.input(key[0]), key[1]
        if index == TYPED:
            return transcript.input_rows(source, self.view) if source.text else []
        if index == CLOSING:
            is_shown = source.text or (source.records and self.whole_rows((source.id, 0)))
            return [transcript.closing_row(source, self.view)] if is_shown else []
        return transcript.rows_at(self._history, source, index, self.view)

    def rows(self, key: Key) -> list[Row]:
        return self.reveal(key, self.whole_rows(key))

    def whole_rows(self, key: Key) -> list[Row]:
        return super().rows(key)

    def neighbour(self, key: Key, step: int) -> Key | None:
        id, index = key
        if step < 0 and index == TYPED:
            return _last_of(id - 1) if id else None
        if step < 0:
            return id, min(index, self.input(id).records) - 1
        if key < _last_of(id):
            return id, index + 1 if index + 1 < self.input(id).records else CLOSING
        return (id + 1, TYPED) if id < self.count else None

    def compose_frame(self) -> list[Line[Key]]:
        lines, cleared = super().compose_frame(), self._cleared
        return [x for x in lines if x.key > cleared] if cleared and self.top is None else lines

    def clear(self) -> None:
        """What is still to be answered stays in sight."""
        ended = self.count
        while ended and self.input(ended).is_pending:
            ended -= 1
        self._cleared = _last_of(ended)
        self.wind(to_end=True)

    def key_at(self, fraction: float) -> Key:
        return _last_of(self.count) if fraction >= 1 else (round(fraction * self.count), TYPED)

    def fraction_of(self, key: Key) -> float:
        return key[0] / max(self.count, 1)

    def draw(self, line: Line[Key]) -> Text:
        app, row = app_of(self), line.row
        if app.settings.baud:
            row = row._replace(text=in_capitals(row.text))
        return app.ink.printed(row, self.input(line.key[0]).mode if line.key[0] else self._mode)

    def move(self, distance: int) -> None:
        """The first step back brings again what was cleared."""
        if self._cleared and distance < 0:
            self._cleared = None
            self.redraw()
        else:
            super().move(distance)

    def page(self, step: int) -> None:
        self.move(step * self.stride)

    def wind(self, to_end: bool) -> None:
        self.top = None if to_end else (HEAD, 0)
        self.redraw()

    def on_click(self, event: events.Click) -> None:
        line = self.line_at(event.y)
        if line and line.row.kind == "note" and (found := _COMMAND.search(line.row.text)):
            self.post_message(self.Opened(found[0]))


def _last_of(id: int) -> Key:
    return (id, CLOSING) if id else HEAD


def length(rows: list[Row]) -> int:
    """The number of characters that printing takes, with one for each new line."""
    return sum(len(row.text) + 1 for row in rows)


def cut(rows: list[Row], characters: float, has_head: bool = False) -> list[Row]:
    """What has been printed after some characters, and perhaps a cursor where the next goes."""
    printed = []
    for row in rows:
        if characters < 0:
            break
        printed.append(row._replace(text=row.text[: int(characters)]))
        characters -= len(row.text) + 1
    if has_head and printed:
        last, end = printed[-1], len(printed[-1].text)
        printed[-1] = last._replace(
            text=last.text + " ", spans=(*last.spans, (end, end + 1, "marked"))
        )
    return [row._replace(place=(0, 1)) for row in printed]
