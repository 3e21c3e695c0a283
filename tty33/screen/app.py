"""The terminal: a tab for each job, and the screens that open over them."""

from __future__ import annotations

import asyncio
import os
import signal
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any

from textual.app import ComposeResult, SystemCommand
from textual.containers import Container
from textual.screen import Screen

from engine.errors import AlgebraError
from tty33.editor.drafts import Target
from tty33.journal.history import Json, Status
from tty33.journal.home import Home
from tty33.journal.source import Source
from tty33.monitor import commands
from tty33.monitor.attachment import Attachment
from tty33.monitor.lookup import Subject
from tty33.monitor.monitor import note_tabs
from tty33.monitor.settings import Settings
from tty33.screen.editor.editor import Editor
from tty33.screen.job_pane import JobPane
from tty33.screen.pager.opening import viewer_of
from tty33.screen.pager.viewer import ViewerScreen
from tty33.screen.tabs import JobTabs
from tty33.screen.widgets.base import BaseApp
from tty33.screen.widgets.coloured import ColouredArea
from tty33.screen.widgets.footer import Footer
from tty33.screen.widgets.help import HelpScreen


class TerminalApp(BaseApp):
    """`begin` is called once the first job is on the screen."""

    def __init__(
        self,
        home: Home,
        settings: Settings,
        notes: Json,
        job: Attachment,
        begin: Callable[[TerminalApp], None] | None = None,
    ) -> None:
        super().__init__(home, settings)
        self.notes = notes
        self.pane = JobPane(job)
        self._panes = [self.pane]
        self._begin = begin
        self._farewells: list[str] = []
        self._tabs, self._deck = JobTabs(self._turn_to_job), Container(id="jobs")

    @property
    def job(self) -> Attachment:
        return self.pane.job

    def compose(self) -> ComposeResult:
        yield self._tabs
        yield self._deck
        yield Footer()

    async def on_mount(self) -> None:
        loop = asyncio.get_running_loop()
        loop.add_signal_handler(signal.SIGTERM, self.call_later, self.action_quit)
        loop.add_signal_handler(signal.SIGHUP, self._hung_up)
        await self._add(self.pane)
        if self._begin:
            self.guarded(self._begin)(self)

    def _hung_up(self) -> None:
        """There is no screen left to restore, but there may be a last few keys to keep."""
        for pane in self._panes:
            with suppress(AlgebraError, OSError):
                pane.keep()
        os._exit(128 + signal.SIGHUP)

    async def _add(self, pane: JobPane) -> None:
        if pane not in self._panes:
            return
        await self._deck.mount(pane)
        self._turn_to(self.pane)
        loop, told = asyncio.get_running_loop(), self.guarded(partial(self._told, pane))

        def pass_on(news: Status | AlgebraError, changed: int | None) -> None:
            with suppress(RuntimeError):  # the terminal has closed
                loop.call_soon_threadsafe(self.call_later, told, news, changed)

        pane.job.follow(pass_on)

    def _told(self, pane: JobPane, news: Status | AlgebraError, changed: int | None) -> None:
        if pane not in self._panes:
            return
        if isinstance(news, AlgebraError):
            self._close(pane, f"tty33: {news}")
        elif news.state == "ended":
            pane.job.status = news
            self._close(pane, pane.job.farewell)
        else:
            pane.told(changed)
            self._tabs.show([each.job.status for each in self._panes], self.job.number)

    def _turn_to(self, pane: JobPane) -> None:
        """A paste asks for the focus later, and only what is not `visible` is refused it."""
        self.pane = pane
        for each in self._panes:
            each.display = each.visible = each is pane
        self._tabs.show([each.job.status for each in self._panes], self.job.number)
        if pane.is_mounted:
            pane.take_focus()
        note_tabs([each.job for each in self._panes], pane.job)

    def _turn_to_job(self, number: int) -> None:
        self.attach(number, {})

    def action_next_job(self) -> None:
        self._turn_to(self._panes[(self._panes.index(self.pane) + 1) % len(self._panes)])

    def attach(self, number: int, notes: Json) -> None:
        if held := [pane for pane in self._panes if pane.job.number == number]:
            self._turn_to(held[0])
        else:
            self.pane = JobPane(Attachment(self.home, number, notes))
            self._panes.append(self.pane)
            self.call_next(self._add, self.pane)

    def _when_shown(self, pane: JobPane, work: Callable[[], object]) -> None:
        """A pasted command can follow .NEW before the new job's pane is on the screen."""
        if pane.is_mounted:
            work()
        else:
            self.call_next(self.guarded(lambda: pane in self._panes and work()))

    def detach(self, every_job: bool = False) -> None:
        for pane in list(self._panes) if every_job else [self.pane]:
            if pane.is_mounted and pane.job.status.state != "ended":
                self.guarded(pane.keep)()
            if not every_job and pane.job.status.state != "ended":
                note_tabs([pane.job], pane.job)
            self._close(pane, pane.job.farewell, is_last=every_job)

    def _close(self, pane: JobPane, farewell: str, is_last: bool = False) -> None:
        self._panes = [each for each in self._panes if each is not pane]
        self._farewells.append(farewell)
        pane.job.close()
        if not self._panes:
            self.exit("\n".join(self._farewells))
            return
        if is_last:
            return
        self.notify(farewell, markup=False)
        self._turn_to(self._panes[-1] if pane is self.pane else self.pane)
        if pane.is_mounted:
            pane.remove()

    def view(self, subject: Subject) -> None:
        source = Source(str(self.home.path), self.job.number)
        viewer = viewer_of(self.job.link, source, subject, self.job.status.memory)
        viewer.job = self.job
        self.push_screen(ViewerScreen(viewer))

    def on_editor_differing(self, message: Editor.Differing) -> None:
        source, memory = message.source, self.job.status.memory
        self.push_screen(ViewerScreen(viewer_of(source.open(), source, message.subject, memory)))

    def record(self, pane: str, scene: Json) -> None:
        self.guarded(self.job.record)(pane, scene)

    def edit(self, target: Target) -> None:
        self._when_shown(self.pane, partial(self.pane.editor.open, target))

    def show_workspace(self) -> None:
        self._when_shown(self.pane, self.pane.toggle_panel)

    def settings_changed(self) -> None:
        super().settings_changed()
        for pane in self._panes:
            self._when_shown(pane, pane.settings_changed)

    def in_background(self, work: Callable[[], None]) -> None:
        threading.Thread(target=work).start()

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        yield from super().get_system_commands(screen)
        for name, each in commands.COMMANDS.items():
            if screen is self.screen_stack[0] and each.topic.usage.startswith(name):
                yield SystemCommand(
                    each.topic.usage, each.topic.help, partial(self._begin_typing, name)
                )

    def _begin_typing(self, name: str) -> None:
        if commands.COMMANDS[name].topic.usage == name:
            self.guarded(self.pane.action_command)(name)
        else:
            self.pane.prompt.rewrite(name + " ")
            self.pane.focus_prompt()

    def action_help(self) -> None:
        if not isinstance(screen := self.screen, HelpScreen):
            in_editor = "editor" * self.pane.editor.display
            place = screen.viewer.pane if isinstance(screen, ViewerScreen) else in_editor
            help = HelpScreen(self.job.mode.name, self.job.topics(), self.size.width, place)
            self.push_screen(help, self._try_example)

    offer_help = action_help

    def _try_example(self, example: str | None) -> None:
        if example:
            while len(self.screen_stack) > 1:
                self.pop_screen()
            self.pane.prompt.rewrite(example)
            self.pane.focus_prompt()
            self.pane.prompt.say("Enter sends it, and Ctrl+Z brings back what was here.")

    def action_workspace(self) -> None:
        self.pane.action_workspace()

    def action_interrupt(self) -> None:
        """Work is stopped only when nothing milder can have been meant."""
        area = self.focused if isinstance(self.focused, ColouredArea) else None
        if selected := self.screen.get_selected_text() or (area and area.copied()):
            self.copy_to_clipboard(selected)
            self.screen.clear_selection()
            if area:
                area.move_cursor(area.cursor_location)
            self.notify("Copied.")
        elif len(self.screen_stack) > 1:
            self.pop_screen()
        else:
            self.pane.interrupt()

    async def action_quit(self) -> None:
        self.detach(every_job=True)


def run(*args: Any) -> int:
    app = TerminalApp(*args)
    if farewell := app.run():
        print(farewell)
    return app.return_code or 0
