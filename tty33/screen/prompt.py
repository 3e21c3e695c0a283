"""The prompt: several lines, with history and completion."""

from __future__ import annotations

import re
from collections.abc import Callable
from os.path import commonprefix
from typing import ClassVar

from textual import events
from textual.message import Message

from engine.errors import AlgebraError, counted
from engine.machine.decks import plain_lines
from engine.printing.style import TELETYPE_WIDTH
from tty33.monitor.attachment import Attachment
from tty33.monitor.prompt.completion import completions
from tty33.screen.widgets.base import app_of, bindings
from tty33.screen.widgets.coloured import ColouredArea

# A longer paste is held aside, and a token stands for it, since it would make every key slow.
_MOST_LINES, _MOST_CHARACTERS = 300, 20_000
_TOKEN = re.compile(r"⟦#([0-9]+): [^⟧]*⟧")
_MARGIN_BELL = TELETYPE_WIDTH - 8


class Prompt(ColouredArea):
    BINDINGS: ClassVar = bindings("prompt")

    class Hint(Message):
        def __init__(self, text: str) -> None:
            super().__init__()
            self.text = text

    def __init__(self, job: Attachment, send: Callable[[str], None]) -> None:
        super().__init__(job.mode.name)
        self._job = job
        self._send = send
        self._held: list[str] = []
        self._recalled: int | None = None  # the id of the input shown
        self._typed = self._sought = ""  # before recalling began

    @property
    def whole_text(self) -> str:
        held = dict(enumerate(self._held, 1))
        return _TOKEN.sub(lambda found: held.get(int(found[1]), found[0]), self.text)

    def abridged(self, text: str) -> str:
        if text.count("\n") < _MOST_LINES and len(text) < _MOST_CHARACTERS:
            return text
        self._held.append(text)
        lines = counted(text.count("\n") + 1, "line")
        return f"⟦#{len(self._held)}: {lines}, {counted(len(text), 'character')}⟧"

    def on_paste(self, event: events.Paste) -> None:
        event.text = self.abridged(plain_lines(event.text))

    def on_key(self, event: events.Key) -> None:
        if event.is_printable:
            self._recalled = None
            self._hint("")
            if app_of(self).settings.bell and self.cursor_location[1] == _MARGIN_BELL:
                self.app.bell()

    def _hint(self, text: str) -> None:
        self.post_message(self.Hint(text))

    def action_send(self) -> None:
        text = self.whole_text
        if not self._job.is_complete(text):
            self.action_new_line()
            self._hint(f"End the statement with {self._job.lacks(text)}")
            return
        self._hint("")
        self._recalled, self._held = None, []
        self.load_text("")
        try:
            self._send(text)
        except (AlgebraError, OSError):
            self.rewrite(self.abridged(text))
            raise

    def action_new_line(self) -> None:
        self.replace("\n", *self.selection, maintain_selection_offset=False)

    def action_drop_line(self) -> None:
        row = self.cursor_location[0]
        self.delete((row, 0), (row, len(self.document[row])))

    def action_end_of_input(self) -> None:
        if self.text:
            self.action_delete_right()
        else:
            self._send(".QUIT")

    def action_complete(self) -> None:
        row, column = self.cursor_location
        begun, words = completions(self._job, self.document[row][:column])
        if words and words != [begun]:
            self.replace(commonprefix(words), (row, column - len(begun)), (row, column))
        elif words or not begun:  # which also serves a tab in text that is typed in by a program
            self.insert(" ")
        self._hint("  ".join(words) if len(words) > 1 else "")

    def action_recall(self, step: int) -> None:
        """Inside a text of several lines the arrows move, until they reach its edge."""
        navigator, place = self.navigator, self.cursor_location
        if step < 0 and not navigator.is_first_wrapped_line(place):
            self.action_cursor_up()
        elif step > 0 and not navigator.is_last_wrapped_line(place):
            self.action_cursor_down()
        else:
            self._recall(step, "")

    def action_search(self) -> None:
        sought = self._sought or self.text.strip() if self._recalled else self.text.strip()
        if self._recall(-1, sought):
            self._hint(f"Ctrl+R again for an earlier input with {sought}" if sought else _SEARCHING)
        else:
            self._hint(f"No earlier input has {sought}")

    def _recall(self, step: int, sought: str) -> bool:
        if self._recalled is None:
            self._typed, self._sought = self.text, sought
        found = self._job.recall(self._recalled or self._job.status.inputs + 1, step, sought)
        while found and found.text in ("", self.whole_text):
            found = self._job.recall(found.id, step, sought)
        if found or (step > 0 and self._recalled):
            self.rewrite(self.abridged(found.text) if found else self._typed)
            self._recalled = found.id if found else None
        return found is not None


_SEARCHING = "To search, type part of an input and then Ctrl+R"
