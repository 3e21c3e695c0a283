"""A text area that a lexer colours."""

from __future__ import annotations

from rich.text import Text
from textual.widgets import TextArea

from tty33.paper.rows import harmless
from tty33.screen.widgets.base import app_of


class ColouredArea(TextArea):
    def __init__(self, mode: str, numbered: bool = False) -> None:
        super().__init__(compact=True, highlight_cursor_line=False, show_line_numbers=numbered)
        self.mode = mode
        self.cursor_blink = False

    def get_line(self, line_index: int) -> Text:
        line = self.document.get_line(line_index)
        shown = line if line.isprintable() else "\t".join(map(harmless, line.split("\t")))
        return app_of(self).ink.coloured(shown, self.mode)

    def copied(self) -> str:
        return self.selected_text

    def colour_again(self) -> None:
        self.notify_style_update()
        self.refresh()

    def rewrite(self, text: str) -> None:
        """Replace the whole text, in a way that can be undone."""
        self.replace(text, (0, 0), self.document.end, maintain_selection_offset=False)
        self.history.checkpoint()
