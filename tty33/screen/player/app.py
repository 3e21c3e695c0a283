"""The app that plays recordings: one that it is given, or a choice of those that ship."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import OptionList

from tty33.journal.home import Home
from tty33.monitor.settings import Settings
from tty33.recording.playback import Playback, shipped_recordings
from tty33.screen.player.player import Player
from tty33.screen.widgets.base import BaseApp
from tty33.screen.widgets.footer import Footer
from tty33.screen.widgets.help import HelpScreen
from tty33.screen.widgets.status import Bar


class Chooser(Screen[None]):
    BINDINGS: ClassVar = [Binding("escape,q", "app.quit", "Leave", key_display="Esc")]

    def __init__(self, chosen: Callable[[str], None]) -> None:
        super().__init__()
        self._chosen = chosen
        self._titles = shipped_recordings()

    def compose(self) -> ComposeResult:
        bar = Bar()
        bar.say(["RECORDINGS"], ["Enter plays one"])
        yield bar
        yield OptionList(
            *[Text(f"{x:14}{title}") for x, title in self._titles.items()], compact=True
        )
        yield Footer()

    def on_option_list_option_selected(self, message: OptionList.OptionSelected) -> None:
        self._chosen(list(self._titles)[message.option_index])


class PlayerApp(BaseApp):
    """`taken` is the job that the viewer has asked to go on in."""

    def __init__(
        self, home: Home, settings: Settings, playback: Playback | None, speed: float
    ) -> None:
        super().__init__(home, settings)
        self.taken: int | None = None
        self._playback, self._speed, self._is_offering = playback, speed, playback is None

    def on_mount(self) -> None:
        if self._playback:
            self._play(self._playback)
        else:
            self.push_screen(Chooser(self.guarded(lambda name: self._play(Playback(name)))))

    def _play(self, playback: Playback) -> None:
        self._playback = playback
        self.push_screen(
            Player(playback.source, playback.recording, self._speed), self.guarded(self._ended)
        )

    def _ended(self, inputs: int | None) -> None:
        if self._playback and inputs is not None:
            self.taken = self._playback.take_over(self.home, inputs)
        if self.taken or not self._is_offering:
            self.exit()

    def action_help(self) -> None:
        if not isinstance(self.screen, HelpScreen):
            self.push_screen(HelpScreen("the player", [], self.size.width, "player"))

    def action_interrupt(self) -> None:
        self.exit()
