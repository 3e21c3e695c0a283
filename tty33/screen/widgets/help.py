"""The help screen: tasks, and every key, command and instruction, with a line to search them."""

from __future__ import annotations

from textwrap import fill
from typing import ClassVar

from rich.style import Style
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
from tty33.monitor.tasks import tasks_of
from tty33.screen.widgets.base import app_of
from tty33.screen.widgets.footer import Footer
from tty33.screen.widgets.status import Bar

_BESIDE = 21  # columns, for the list of topics and the margins


class HelpScreen(Screen[str | None]):
    """Its result is an example for the prompt."""

    BINDINGS: ClassVar = [
        Binding("escape", "dismiss", "Leave", key_display="Esc"),
        Binding("enter", "example", "Try the example", key_display="Enter", priority=True),
        Binding("up", "choose(-1)", show=False, priority=True),
        Binding("down", "choose(1)", "Next", priority=True),
        Binding("pageup", "page(-1)", show=False, priority=True),
        Binding("pagedown", "page(1)", "Read on", key_display="PgDn", priority=True),
    ]

    def __init__(self, mode: str, language: list[Topic], columns: int, place: str) -> None:
        super().__init__()
        width, tasks = min(max(columns - _BESIDE, 30), 80), tasks_of(mode)
        first = "\n\n".join(help.keys_in(p, width) for p in ("anywhere", "prompt", "roll"))
        keys = {"Keys": first} | {
            f"{p.title()} keys": help.keys_in(p, width) for p in list(KEYS)[3:]
        }
        topics = sorted(language) + sorted(each.topic for each in COMMANDS.values())
        self._mode, self._width = mode, width
        self._pages: dict[str, Topic | str] = {
            x: keys[x] for x in [f"{place.title()} keys"] if place
        }
        self._pages |= {task.name: help.as_topic(task) for task in tasks} | keys
        self._pages |= {topic.name: topic for topic in topics}
        self._aliases = {task.name: task.foreign.split() for task in tasks}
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
        def is_named(name: str) -> bool:
            names = [name.upper().lstrip("."), name.upper(), *self._aliases.get(name, ())]
            return any(each.startswith(sought) for each in names)

        found = [x for x, page in self._pages.items() if is_named(x) or sought in str(page).upper()]
        self._shown = sorted(found, key=lambda name: (name != sought, not is_named(name)))
        self._list.set_options([Text(name) for name in self._shown])
        self._list.highlighted = 0 if found else None
        self.on_option_list_option_highlighted()

    @property
    def _present(self) -> Topic | str:
        place = self._list.highlighted
        return "Nothing has that in it." if place is None else self._pages[self._shown[place]]

    def on_option_list_option_highlighted(self) -> None:
        page = self._present
        self._page.update(Text(page) if isinstance(page, str) else self._set(page))
        self.refresh_bindings()

    def _set(self, topic: Topic) -> Text:
        ink, words = app_of(self).ink, fill(topic.help, self._width)
        lines = [Text("  ") + ink.coloured(line, self._mode) for line in topic.example.split("\n")]
        example = [
            Text(),
            *lines,
            Text(),
            Text("Enter puts this at the prompt.", ink.styles["faint"]),
        ]
        heading = Text(topic.usage, ink.styles["accent"] + Style(bold=True))
        return Text("\n").join([heading, Text(), Text(words), *example * bool(topic.example)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        has_prompt = bool(self._aliases)
        page = self._present
        return action != "example" or (
            has_prompt and isinstance(page, Topic) and bool(page.example)
        )

    def action_example(self) -> None:
        if isinstance(page := self._present, Topic):
            self.dismiss(page.example)

    def action_choose(self, step: int) -> None:
        (self._list.action_cursor_down if step > 0 else self._list.action_cursor_up)()

    def action_page(self, step: int) -> None:
        page = self.query_one(VerticalScroll)
        page.scroll_relative(y=step * (page.size.height - 1), animate=False)
