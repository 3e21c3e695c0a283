"""The paper roll: a history's inputs, each with what it printed."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeAlias

from rich.text import Text
from textual import events
from textual.message import Message

from engine.printing.style import TELETYPE_WIDTH
from tty33.journal.history import History, Input
from tty33.paper import transcript
from tty33.paper.transcript import Row
from tty33.screen.widgets.base import app_of
from tty33.screen.widgets.scroller import Line, Scroller

# An input's id, and the index of one of its records, or TYPED for its own text.
Key: TypeAlias = tuple[int, int]
TYPED = -1
HEAD: Key = 0, TYPED

_BATCH = 32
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
    def columns(self) -> int:
        wide = super().columns
        return min(wide, TELETYPE_WIDTH) if app_of(self).settings.baud else wide

    def lay_out(self, key: Key) -> list[Row]:
        if key == HEAD:
            return self._head
        source, index = self.input(key[0]), key[1]
        if index == TYPED:
            rows = transcript.input_rows(source, self.columns)
            return [Row("text", ""), *rows] if source.text else []
        if not (run := transcript.run_at(self._history, source, index)):
            return []
        before = self._history.records(source.id, index - 1, index)
        gap = [Row("text", "")] * transcript.is_set_apart(before[0] if before else None, run[0])
        return [*gap, *transcript.record_rows(self._history, source, run, self.columns)]

    def rows(self, key: Key) -> list[Row]:
        return self.reveal(key, self.whole_rows(key))

    def whole_rows(self, key: Key) -> list[Row]:
        return super().rows(key)

    def _last_of(self, id: int) -> Key:
        return id, self.input(id).records - 1 if id else TYPED

    def neighbour(self, key: Key, step: int) -> Key | None:
        id, index = key
        if step < 0:
            return (id, index - 1) if index > TYPED else self._last_of(id - 1) if id else None
        if key < self._last_of(id):
            return id, index + 1
        return (id + 1, TYPED) if id < self.count else None

    def key_at(self, fraction: float) -> Key:
        return self._last_of(self.count) if fraction >= 1 else (round(fraction * self.count), TYPED)

    def fraction_of(self, key: Key) -> float:
        return key[0] / max(self.count, 1)

    def draw(self, line: Line[Key]) -> Text:
        app, row = app_of(self), line.row
        if app.settings.baud:
            row = row._replace(text=transcript.in_capitals(row.text))
        return app.ink.printed(row, self.input(line.key[0]).mode if line.key[0] else self._mode)

    def page(self, step: int) -> None:
        self.move(step * self.stride)

    def wind(self, to_end: bool) -> None:
        self.top = None if to_end else (HEAD, 0)
        self.redraw()

    def on_click(self, event: events.Click) -> None:
        line = self.line_at(event.y)
        if line and line.row.kind == "note" and (found := _COMMAND.search(line.row.text)):
            self.post_message(self.Opened(found[0]))


def length(rows: list[Row]) -> int:
    """The number of characters that printing takes, with one for each new line."""
    return sum(len(row.text) + 1 for row in rows)


def cut(rows: list[Row], characters: float) -> list[Row]:
    """What has been printed after some characters."""
    printed = []
    for row in rows:
        if characters < 0:
            break
        printed.append(row._replace(text=row.text[: int(characters)]))
        characters -= len(row.text) + 1
    return printed
