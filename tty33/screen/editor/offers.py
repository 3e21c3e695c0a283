"""The list of short forms from which the user takes one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding
from textual.widgets import OptionList

from tty33.editor.drafts import offer_line
from tty33.paper.rows import harmless


class Offers(OptionList):
    BINDINGS: ClassVar = [
        Binding("enter", "select", "Take", key_display="Enter"),
        Binding("escape", "close", "Cancel", key_display="Esc"),
    ]

    def __init__(self, closed: Callable[[], None]) -> None:
        super().__init__(compact=True)
        self._left, self._texts = closed, list[str]()
        self._taken: Callable[[str], None] = print
        self._entries: list[str] = []
        self.display = False

    def offer(self, forms: Sequence[tuple[int, str]], taken: Callable[[str], None]) -> None:
        self._entries = [harmless(offer_line(*form)) for form in forms]
        self._texts, self._taken = [text for _, text in forms], taken
        self.clear_options().add_options(map(Text, self._entries))
        self.display, self.highlighted = True, 0
        self.screen.set_focus(self)

    @property
    def shown(self) -> str:
        lines = self._entries if self.display else []
        return "\n".join(
            f"{'>' if n == self.highlighted else ' '}{x[:70]}" for n, x in enumerate(lines)
        )

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_close()
        self._taken(self._texts[event.option_index])

    def action_close(self) -> None:
        if self.display:
            self.display = False
            self._left()

    def on_blur(self) -> None:
        if self.app.app_focus:
            self.action_close()
