"""The text area of the editor. It holds one window of a draft, and moves at the edges."""

from __future__ import annotations

import re
from collections.abc import Callable

from rich.style import Style
from rich.text import Text
from textual import events
from textual.widgets.text_area import Edit, EditHistory, EditResult, Location, Selection

from engine.editing.selection import depth_after, widened
from engine.editing.texts import short_lines
from engine.machine.decks import plain_lines
from tty33.editor.drafts import Draft
from tty33.editor.windows import MOST_LINES, TermWindows, TextWindows
from tty33.screen.widgets.base import app_of
from tty33.screen.widgets.coloured import ColouredArea


class DraftArea(ColouredArea):
    """`edited` is called as soon as the draft changes, and `moved` when the window does."""

    draft: Draft

    def __init__(self, edited: Callable[[], None], moved: Callable[[], None]) -> None:
        super().__init__("reduce67", numbered=True)
        self.index = 0
        self._edited, self._moved = edited, moved
        self._histories: dict[int, EditHistory] = {}
        self._replaced: list[TextWindows | TermWindows] = []  # drafts that were replaced whole
        self._all: tuple[int, Selection] | None = None  # as Ctrl+A left them
        self._marked: re.Pattern[str] | None = None

    def hold(self, draft: Draft) -> None:
        self.draft, self._replaced = draft, []
        self._begin()

    def _begin(self) -> None:
        self._histories.clear()
        self._load(0)

    def _load(self, index: int) -> None:
        """Each window has a history of its own."""
        fresh = [EditHistory(self.history.max_checkpoints, 2.0, 100) for _ in range(2)]
        text, self.history = self.draft.windows[index], fresh[0]
        self.load_text(text)
        self.index, self.history = index, self._histories.setdefault(index, fresh[1])
        self.line_number_start = self.draft.windows.first_line(index)
        self._moved()

    def go_to(self, index: int, offset: int = 0, length: int = 0) -> None:
        if index != self.index:
            self._load(index)
        start, end = [self._location(n) for n in (offset, offset + length)]
        self.selection = Selection(start, end)
        self.scroll_cursor_visible(center=True)

    def _location(self, offset: int) -> Location:
        before = self.text[:offset]
        return before.count("\n"), len(before.rpartition("\n")[2])

    def offset_of(self, location: Location) -> int:
        return len(self.get_text_range((0, 0), location))

    def selected_part(self) -> tuple[str, str, str]:
        """The text before, in and after the selection, or the window if there is none.

        A sign just before the selection belongs to its first term.
        """
        start, end = map(self.offset_of, sorted(self.selection))
        start, end = (start, end) if start < end else (0, len(self.text))
        before, part = self.text[:start].rstrip(), self.text[start:end]
        start = len(before) - 1 if before.endswith("-") else end - len(part.lstrip())
        end -= len(part) - len(part.rstrip())
        return self.text[:start], self.text[start:end], self.text[end:]

    def put(self, offset: int, length: int, text: str) -> None:
        """Replace part of the window, and leave the new text selected."""
        self._all = None
        self.history.checkpoint()
        self.replace(text, self._location(offset), self._location(offset + length))
        self.history.checkpoint()
        if text.count("\n") <= MOST_LINES:
            self.go_to(self.index, offset, len(text))

    def widen(self) -> None:
        start, end = widened(self.text, *map(self.offset_of, sorted(self.selection)))
        self.go_to(self.index, start, end - start)

    async def _on_key(self, event: events.Key) -> None:
        """A new line is indented by the brackets that are open."""
        if event.key == "enter" and self.draft.target.value is not None and not self.read_only:
            event.stop()
            event.prevent_default()
            start, end = sorted(self.selection)
            depth = depth_after(self.get_text_range((0, 0), start))
            self.replace("\n" + "  " * depth, start, end, maintain_selection_offset=False)

    def mark(self, names: tuple[str, ...]) -> None:
        """Point out some names wherever they stand."""
        words = "|".join(map(re.escape, names))
        marked = re.compile(rf"(?i)(?<!\w)(?:{words})(?!\w)") if names else None
        if marked != self._marked:
            self._marked = marked
            self.colour_again()

    def get_line(self, line_index: int) -> Text:
        line, error = super().get_line(line_index), app_of(self).ink.styles["error"]
        for found in self._marked.finditer(line.plain) if self._marked else ():
            line.stylize(error + Style(reverse=True, bold=True), *found.span())
        return line

    def edit(self, edit: Edit) -> EditResult:
        if self.is_all_selected:
            self.replace_draft(lambda: self.draft.replace(edit.text))
            self.move_cursor(self.document.end)
            return EditResult(self.document.end, "")
        if edit.text.count("\n") > MOST_LINES:
            start, end = map(self.offset_of, (edit.top, edit.bottom))
            self.replace_draft(lambda: self._spill(self.text[:start] + edit.text + self.text[end:]))
            return EditResult((0, 0), "")
        result = super().edit(edit)
        self._store()
        return result

    @property
    def is_all_selected(self) -> bool:
        """Selecting all means the whole draft, not just the window."""
        return self._all == (self.index, self.selection) and len(self.draft.windows) > 1

    def copied(self) -> str:
        return self.draft.windows.whole() if self.is_all_selected else super().copied()

    def action_cut(self) -> None:
        text = self.copied()
        super().action_cut()
        if text:
            self.app.copy_to_clipboard(text)

    def action_select_all(self) -> None:
        self.select_all()
        self._all = self.index, self.selection

    def replace_draft(self, change: Callable[[], None]) -> None:
        """Make a change to any number of windows, which one undo takes back."""
        before = self.draft.copy_of_windows()
        change()
        self._all = None
        self._replaced.append(before)
        self._begin()
        self._edited()

    def undo(self) -> None:
        if self.history.undo_stack:
            super().undo()
            self._store()
        elif self._replaced and not any(past.undo_stack for past in self._histories.values()):
            self.draft.windows = self._replaced.pop()
            self._begin()
            self._edited()
        elif edited := [n for n, past in self._histories.items() if past.undo_stack]:
            self._load(edited[-1])
            self.undo()

    def redo(self) -> None:
        super().redo()
        self._store()

    def _store(self) -> None:
        self.draft.windows[self.index] = self.text
        self._edited()

    def on_paste(self, event: events.Paste) -> None:
        text = plain_lines(event.text)
        event.text = short_lines(text) if self.draft.target.value else text

    def _spill(self, window: str) -> None:
        """A text too long for one window makes the draft a plain text, in new windows."""
        self.draft.windows[self.index] = window
        self.draft.replace(self.draft.windows.whole())

    def _passed_edge(self, step: int) -> bool:
        at_edge = (
            self.navigator.is_last_wrapped_line
            if step > 0
            else self.navigator.is_first_wrapped_line
        )
        return at_edge(self.cursor_location) and self._turn(step)

    def _turn(self, step: int) -> bool:
        if not 0 <= self.index + step < len(self.draft.windows):
            return False
        self._load(self.index + step)
        self.move_cursor((0 if step > 0 else self.document.line_count - 1, 0))
        return True

    def action_cursor_down(self, select: bool = False) -> None:
        if select or not self._passed_edge(1):
            super().action_cursor_down(select)

    def action_cursor_up(self, select: bool = False) -> None:
        if select or not self._passed_edge(-1):
            super().action_cursor_up(select)

    def action_cursor_page_down(self) -> None:
        if not self._passed_edge(1):
            super().action_cursor_page_down()

    def action_cursor_page_up(self) -> None:
        if not self._passed_edge(-1):
            super().action_cursor_page_up()

    def on_mouse_scroll_down(self) -> None:
        if self.scroll_y >= self.max_scroll_y:
            self._turn(1)

    def on_mouse_scroll_up(self) -> None:
        if self.scroll_y <= 0:
            self._turn(-1)
