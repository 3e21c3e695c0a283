"""The prompt: several lines, with history, completion and a line of advice beneath."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.message import Message
from textual.strip import Strip

from engine.errors import AlgebraError, counted
from engine.machine.decks import plain_lines
from engine.printing.style import TELETYPE_WIDTH
from tty33.monitor.attachment import Attachment
from tty33.monitor.prompt import forgiving
from tty33.monitor.prompt.advice import Advice, advice
from tty33.monitor.prompt.completion import Completer
from tty33.monitor.prompt.recall import Recall
from tty33.paper.rows import in_capitals
from tty33.screen.widgets.base import app_of, bindings
from tty33.screen.widgets.coloured import ColouredArea

# A longer paste is held aside, and a token stands for it, since it would make every key slow.
_MOST_LINES, _MOST_CHARACTERS = 300, 20_000
_TOKEN = re.compile(r"⟦#([0-9]+): [^⟧]*⟧")
_MARGIN_BELL = TELETYPE_WIDTH - 8


class Prompt(ColouredArea):
    """While it `is_unseen`, it takes keys as usual and shows nothing."""

    BINDINGS: ClassVar = bindings("prompt")

    class Advised(Message):
        def __init__(self, advice: Advice) -> None:
            super().__init__()
            self.advice = advice

    def __init__(self, job: Attachment, send: Callable[[str], None]) -> None:
        super().__init__(job.mode.name)
        self.is_unseen = self._is_pasted = False
        self._job, self._send = job, send
        self._completer = Completer(job)
        self._held: list[str] = []
        self._recall: Recall | None = None
        self._typed = ""  # before recalling began
        self._sought: str | None = None  # during a search
        self._said: tuple[object, Advice] = None, Advice()  # and the state for which it holds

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

    def get_line(self, line_index: int) -> Text:
        line = super().get_line(line_index)
        if app_of(self).settings.baud and len(capitals := in_capitals(line.plain)) == len(line):
            line.plain = capitals
        return line

    def render_line(self, y: int) -> Strip:
        return (
            Strip.blank(self.size.width, self.rich_style)
            if self.is_unseen
            else super().render_line(y)
        )

    def on_paste(self, event: events.Paste) -> None:
        event.text, self._is_pasted = self.abridged(plain_lines(event.text)), True

    def on_key(self, event: events.Key) -> None:
        if event.is_printable and (sought := self._search_so_far()) is not None:
            event.prevent_default().stop()
            self._search(sought + (event.character or ""), 0)
        elif event.is_printable:
            self._recall, self._is_pasted = None, False
            if app_of(self).settings.bell and self.cursor_location[1] == _MARGIN_BELL:
                self.app.bell()

    def say(self, words: str) -> None:
        """It stays until the text changes or the cursor moves."""
        self._said = (self.text, self.selection), Advice(words)
        self._advise()

    def on_text_area_selection_changed(self) -> None:
        app_of(self).guarded(self._advise)()

    def _advise(self) -> None:
        found = self._said[1]
        if self._said[0] != (self.text, self.selection):
            before = self.get_text_range((0, 0), self.cursor_location)
            self._said, found = (None, found), advice(self._job, self._completer, before)
        self.post_message(self.Advised(found))

    def action_send(self) -> None:
        typed, self._sought = self.whole_text, None
        text = forgiving.to_send(self._job, typed, self._is_pasted)
        if text is None:
            self.action_new_line()
            self.say(forgiving.awaited(self._job, typed))
            return
        self._recall, self._held = None, []
        self.load_text("")
        self.say("")
        try:
            self._send(text)
        except (AlgebraError, OSError):
            self.rewrite(self.abridged(typed))
            raise

    def action_new_line(self) -> None:
        self.replace("\n", *self.selection, maintain_selection_offset=False)

    def action_drop_line(self) -> None:
        row = self.cursor_location[0]
        self.delete((row, 0), (row, len(self.document[row])))

    def get_cursor_word_left_location(self) -> tuple[int, int]:
        """As in a shell, signs are not words."""
        row, column = self.cursor_location
        starts = [word.start() for word in re.finditer(r"\w+", self.document[row][:column])]
        return (row, starts[-1]) if starts else super().get_cursor_word_left_location()

    def get_cursor_word_right_location(self) -> tuple[int, int]:
        row, column = self.cursor_location
        word = re.search(r"\w+", self.document[row][column:])
        return (row, column + word.end()) if word else super().get_cursor_word_right_location()

    def action_select_to(self, end: int) -> None:
        self.move_cursor(self.document.end if end else (0, 0), select=True)

    def action_end_of_input(self) -> None:
        if self.text:
            self.action_delete_right()
        else:
            self._send(".QUIT")

    def action_complete(self, step: int) -> None:
        row, column = self.cursor_location
        count, word = self._completer.tab(self.document[row][:column], step)
        self.replace(word, (row, column - count), (row, column), maintain_selection_offset=False)
        self._advise()

    def action_recall(self, step: int) -> None:
        """Inside a text of several lines the arrows move, until they reach its edge."""
        navigator, place, self._sought = self.navigator, self.cursor_location, None
        if step < 0 and not navigator.is_first_wrapped_line(place):
            self.action_cursor_up()
        elif step > 0 and not navigator.is_last_wrapped_line(place):
            self.action_cursor_down()
        elif step > 0 and self._recall and self._recall.place <= 0:
            self._give_up()
        elif step < 0 or self._recall:
            self._find(self._recalling().place - step, "")

    def _recalling(self) -> Recall:
        if self._recall is None:
            self._recall, self._typed = Recall(self._job), self.text
        return self._recall

    def _find(self, start: int, sought: str) -> bool:
        if (found := self._recalling().find(start, sought)) is not None:
            self.rewrite(self.abridged(found))
        return found is not None

    def _give_up(self) -> None:
        self.rewrite(self._typed)
        self._recall = self._sought = None
        self.say("")

    def _search_so_far(self) -> str | None:
        """Any key that moves the cursor ends a search, and leaves what it has found."""
        if self._said[0] != (self.text, self.selection):
            self._sought = None
        return self._sought

    def action_search(self) -> None:
        if (sought := self._search_so_far()) is None:
            begun, self._recall = "" if self._recall else self.text.strip(), None
            self._search(begun, 0)
        else:
            self._search(sought, self._recalling().place + 1)

    def _search(self, sought: str, start: int) -> None:
        self._recalling()
        is_found = not (sought or start) or self._find(start, sought)
        self._sought = sought
        keys = "Ctrl+R goes further back, Esc gives up" if is_found else "no earlier input has it"
        self.say(f"Search: {sought}▏  {keys}")

    def action_end_search(self) -> None:
        if self._search_so_far() is not None:
            self._give_up()

    def action_delete_left(self) -> None:
        if (sought := self._search_so_far()) is None:
            super().action_delete_left()
        else:
            self._search(sought[:-1], 0)
