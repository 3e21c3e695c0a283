"""What every screen relies on: the theme, keys that keep their order, and no tracebacks."""

from __future__ import annotations

import asyncio
import os
import sys
from collections.abc import Callable, Coroutine, Iterable
from contextlib import suppress
from functools import partial
from io import StringIO
from pathlib import Path
from typing import Any, ClassVar, ParamSpec, cast

from rich.console import Console
from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.dom import DOMNode
from textual.screen import Screen

from engine.errors import AlgebraError, explained, system_error
from tty33.journal.history import Json
from tty33.journal.home import Home
from tty33.monitor.keys import KEYS
from tty33.monitor.settings import Settings
from tty33.paper.rows import harmless
from tty33.paper.themes import USUAL, load_theme
from tty33.screen.widgets.ink import Ink

P = ParamSpec("P")

WIDE = 110  # columns, from which the editor opens beside the roll and not below it
_LONGEST_DRAIN = 1.0  # seconds


def bindings(place: str, priority: bool = False) -> list[BindingType]:
    """With `priority` a pane's keys come before those of the widget in it that has the focus."""
    return [
        Binding(key.keys, key.action, key.label, bool(key.label), key.name, priority, key.help)
        for key in KEYS[place]
    ]


class BaseApp(App[str]):
    """Its result is printed once the screen has closed."""

    CSS_PATH = Path(__file__).with_name("tty33.tcss")
    TITLE = "tty33"
    BINDINGS: ClassVar = bindings("anywhere", priority=True)

    def __init__(self, home: Home, settings: Settings) -> None:
        super().__init__(ansi_color=True if os.environ.get("NO_COLOR") else None)
        self.home = home
        self.settings = settings
        self.animation_level = "none"
        self.wear_theme()

    def wear_theme(self) -> None:
        try:
            self.ink = Ink(load_theme(self.home, self.settings.theme))
        except AlgebraError as error:
            self.ink = Ink(load_theme(self.home, USUAL))
            self.call_later(self.complain, error)
        theme = self.ink.for_textual()
        self.register_theme(theme)
        self.theme = theme.name

    def settings_changed(self) -> None:
        self.wear_theme()
        for screen in self.screen_stack:
            for widget in screen.query("Scroller"):
                widget.post_message(events.Resize(widget.size, widget.virtual_size))

    def action_typeset(self) -> None:
        self.settings.typeset = not self.settings.typeset
        self.settings_changed()
        self.settings.remember("typeset")

    def record(self, pane: str, scene: Json) -> None:
        """Note what a pane shows, where there is a job to keep it."""

    def complain(self, problem: Exception) -> None:
        self.notify(harmless(str(explained(problem))), severity="error", markup=False)

    def guarded(self, work: Callable[P, object]) -> Callable[P, None]:
        """Work whose failure, as when a job cannot be reached, is told and does not end the app."""

        def attempt(*args: P.args, **kwargs: P.kwargs) -> None:
            try:
                work(*args, **kwargs)
            except (AlgebraError, OSError) as problem:
                self.complain(problem)

        return attempt

    def errand(
        self,
        owner: DOMNode,
        work: Coroutine[Any, Any, None],
        group: str,
        failed: Callable[[str], None] | None = None,
    ) -> None:
        """Do something in the background, in place of whatever else of its group is being done."""

        async def attempt() -> None:
            try:
                await work
            except (AlgebraError, OSError) as problem:
                failed(str(problem)) if failed else self.complain(problem)

        owner.run_worker(attempt(), group=group, exclusive=True)

    async def on_event(self, event: events.Event) -> None:
        """Textual acts on a bound key only after it has bubbled up, by when keys typed later may
        have overtaken it. Here it acts as soon as the keys before it have been taken in."""
        if isinstance(event, events.Key) and not event.is_forwarded:
            bound = self.screen.active_bindings.get(event.key)
            if bound and bound.enabled:
                await self._drain()
                if await self.run_action(bound.binding.action, bound.node):
                    return
        await super().on_event(event)

    async def _drain(self) -> None:
        drained = asyncio.Event()
        if self.focused and self.focused.call_later(drained.set):
            with suppress(TimeoutError):
                await asyncio.wait_for(drained.wait(), _LONGEST_DRAIN)

    async def run_action(self, *args: Any, **kwargs: Any) -> bool:
        try:
            return await super().run_action(*args, **kwargs)
        except (AlgebraError, OSError) as problem:
            self.complain(problem)
            return True

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        """Whatever a key can do here."""
        known = {key.help: key for place in KEYS.values() for key in place}
        active = {b.tooltip: b for b in screen.active_bindings.values() if b.tooltip in known}
        for help, bound in active.items():
            act = partial(self.run_action, bound.binding.action, bound.node)
            yield SystemCommand(help.removesuffix("."), known[help].name, act)

    def run(self, **options: Any) -> str | None:
        """If Textual ends with a traceback, only its last line is shown."""
        self.error_console = Console(file=(report := StringIO()), width=1000)
        result = super().run(**options)
        if lines := report.getvalue().partition("\nNOTE:")[0].strip().splitlines():
            error = system_error(harmless(lines[-1]))
            print(f"tty33: {error}. tty33 attach returns to your job.", file=sys.stderr)
        return result


def app_of(node: DOMNode) -> BaseApp:
    return cast(BaseApp, node.app)
