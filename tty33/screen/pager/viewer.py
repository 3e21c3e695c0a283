"""What the pager and a picture share: two bars, a question, saving, and a scene to record."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from contextlib import suppress

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.screen import Screen

from engine.errors import AlgebraError
from tty33.journal.history import Json
from tty33.monitor.attachment import Attachment
from tty33.paper.rows import harmless
from tty33.screen.widgets.base import app_of
from tty33.screen.widgets.footer import Footer
from tty33.screen.widgets.question import Question
from tty33.screen.widgets.status import Bar


class Viewer(Vertical, can_focus=True):
    """It fills a `ViewerScreen`, or in the player shows the scenes of a recording."""

    pane = ""  # its name in a scene, and among the keys
    job: Attachment | None = None  # in which what it shows may be kept

    def __init__(self, title: str, is_recorded: bool) -> None:
        super().__init__()
        self._title, self._is_recorded, self._note = title, is_recorded, ""
        self._top, self._bottom, self.question = Bar(), Bar("quiet"), Question()

    def compose(self) -> ComposeResult:
        yield from (self._top, *self.contents(), self._bottom, self.question)

    def contents(self) -> ComposeResult:
        raise NotImplementedError

    def facts(self) -> tuple[list[str], list[str]]:
        """For each end of the top bar."""
        raise NotImplementedError

    def remark(self) -> str:
        """For the bottom bar, when there is nothing else to say."""
        return ""

    def scene(self) -> Json:
        raise NotImplementedError

    def replay(self, scene: Json) -> None:
        self.say(scene["note"])

    def say(self, note: str) -> None:
        self._note = note
        self.show_facts()

    def show_facts(self) -> None:
        (left, right), note = self.facts(), self._note or self.remark()
        self._top.say([self._title, *left], right)
        self._bottom.say([note], [])
        if self._is_recorded:
            told = {"title": self._title, "note": self.question.shown or note}
            app_of(self).record(self.pane, self.scene() | told)

    def on_scroller_moved(self) -> None:
        self.show_facts()

    def on_input_changed(self) -> None:
        self.show_facts()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not self.question.display

    def action_leave(self) -> None:
        self.app.pop_screen()

    def on_unmount(self) -> None:
        if self._is_recorded:
            app_of(self).record(self.pane, {"open": False})

    def if_free(self, path: str, write: Callable[[], None]) -> None:
        """Ask before a file is replaced."""

        def answered(reply: str) -> None:
            if reply.upper() in ("Y", "YES"):
                write()

        if os.path.exists(path):
            self.question.ask(f"Replace {harmless(path)}? Y or N:", answered)
        else:
            write()

    def write(self, path: str, errand: Callable[[], str]) -> None:
        """A save outlives the pane, and the process waits for it. The errand names the format."""
        app = self.app

        def work() -> None:
            try:
                said = f"Saved in {path}, as {errand()}."
            except AlgebraError as error:
                said = str(error)
            with suppress(RuntimeError):  # the terminal has closed
                app.call_from_thread(saved, harmless(said))

        def saved(said: str) -> None:
            self.say(said) if self.is_attached else app.notify(said, markup=False)

        self.say(f"Saving {path} ...")
        threading.Thread(target=work).start()


class ViewerScreen(Screen[None]):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__()
        self.viewer = viewer

    def compose(self) -> ComposeResult:
        yield from (self.viewer, Footer())
