"""The help screen: every key, command and instruction, with a line to search them."""

from __future__ import annotations

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll
from textual.screen import Screen
from textual.widgets import Input, OptionList, Static

from engine.machine.modes import Topic
from tty33.monitor import help
from tty33.monitor.commands import COMMANDS
from tty33.monitor.keys import KEYS
from tty33.screen.widgets.footer import Footer
from tty33.screen.widgets.status import Bar

_BESIDE = 21  # columns, for the list of topics and the margins


class HelpScreen(Screen[None]):
    BINDINGS: ClassVar = [
        Binding("escape", "dismiss", "Leave", key_display="Esc"),
        Binding("up", "choose(-1)", show=False, priority=True),
        Binding("down", "choose(1)", "Next topic", priority=True),
        Binding("pageup", "page(-1)", show=False, priority=True),
        Binding("pagedown", "page(1)", "Read on", key_display="PgDn", priority=True),
    ]

    def __init__(self, mode: str, language: list[Topic], columns: int, place: str) -> None:
        super().__init__()
        width = min(max(columns - _BESIDE, 30), 80)
        topics = sorted(language) + sorted(each.topic for each in COMMANDS.values())
        first = "\n\n".join(help.keys_in(p, width) for p in ("anywhere", "prompt", "roll"))
        self._pages = {"Keys": first}
        self._pages |= {f"{p.title()} keys": help.keys_in(p, width) for p in list(KEYS)[3:]}
        here = f"{place.title()} keys"
        self._pages = {here: self._pages[here], **self._pages} if place else self._pages
        self._pages |= {topic.name: help.explanation(topic, width) for topic in topics}
        self._bar, self._list, self._page = Bar(), OptionList(compact=True), Static()
        self._bar.say([f"HELP FOR {mode.upper()}"], [])
        self._list.can_focus = False
        self._shown: list[str] = []

    def compose(self) -> ComposeResult:
        yield self._bar
        yield Input(placeholder="Type to search", compact=True)
        yield Horizontal(self._list, VerticalScroll(self._page, can_focus=False))
        yield Footer()

    def on_mount(self) -> None:
        self._narrow("")

    def on_input_changed(self, message: Input.Changed) -> None:
        self._narrow(message.value.strip().upper())

    def _narrow(self, sought: str) -> None:
        found = [name for name, page in self._pages.items() if sought in (name + page).upper()]
        self._shown = sorted(
            found, key=lambda name: not name.upper().lstrip(".").startswith(sought)
        )
        self._list.set_options([Text(name) for name in self._shown])
        self._list.highlighted = 0 if found else None
        self._page.update(Text(self._pages[self._shown[0]] if found else "Nothing has that in it."))

    def on_option_list_option_highlighted(self) -> None:
        if self._list.highlighted is not None:
            self._page.update(Text(self._pages[self._shown[self._list.highlighted]]))

    def action_choose(self, step: int) -> None:
        (self._list.action_cursor_down if step > 0 else self._list.action_cursor_up)()

    def action_page(self, step: int) -> None:
        page = self.query_one(VerticalScroll)
        page.scroll_relative(y=step * (page.size.height - 1), animate=False)
