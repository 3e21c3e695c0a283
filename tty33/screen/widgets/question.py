"""A line on which a pane asks for a word or two."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Input, Label

from tty33.paper.rows import harmless


class _Answer(Input):
    BINDINGS: ClassVar = [
        Binding("enter", "done(True)", "Answer", key_display="Enter"),
        Binding("escape", "done(False)", "Cancel", key_display="Esc"),
        Binding("tab,shift+tab", "stay", show=False),
    ]

    def __init__(self, done: Callable[[bool], None]) -> None:
        super().__init__(compact=True)
        self.action_done = done
        self.cursor_blink = False

    def action_stay(self) -> None:
        """Tab would take the focus away."""


class Question(Horizontal):
    def __init__(self) -> None:
        super().__init__()
        self._label, self._input = Label(markup=False), _Answer(self._done)
        self._answered: Callable[[str], object] = str
        self._asker: Widget | None = None
        self.display = self._input.can_focus = False

    def compose(self) -> ComposeResult:
        yield self._label
        yield self._input

    @property
    def shown(self) -> str:
        """The question and as much of its answer as has been typed."""
        return f"{self._label.content}{self._input.value}" if self.display else ""

    def ask(self, words: str, answered: Callable[[str], object], usual: str = "") -> None:
        self._asker = self._asker or self.screen.focused
        self._answered, self._input.value = answered, harmless(usual)
        self._label.update(words + " ")
        self.display = self._input.can_focus = True
        self._input.select_all()
        self.screen.set_focus(self._input)

    def on_descendant_blur(self) -> None:
        """A click elsewhere withdraws the question."""
        if self.display and self.app.app_focus and self.screen.focused is not self._input:
            self._withdraw(self.screen.focused or self._asker)

    def _withdraw(self, focus: Widget | None) -> None:
        self.screen.set_focus(focus)
        self._asker, self.display, self._input.can_focus = None, False, False

    def _done(self, answered: bool) -> None:
        self._withdraw(self._asker)
        if answered:
            self._answered(self._input.value.strip())
