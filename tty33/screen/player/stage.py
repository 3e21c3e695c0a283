"""The player's roll, with the panes as a recording says that they were."""

from __future__ import annotations

from textual.app import ComposeResult
from textual.containers import Container, Vertical
from textual.widgets import Label
from textual.widgets.text_area import Selection

from engine.machine.modes import MODES
from tty33.journal.history import History, Json
from tty33.journal.source import Source
from tty33.monitor.lookup import Subject
from tty33.paper.rows import harmless
from tty33.processes.memory import default_ceiling
from tty33.screen.pager.opening import viewer_of
from tty33.screen.pager.viewer import Viewer
from tty33.screen.roll.roll import Roll
from tty33.screen.widgets.base import WIDE
from tty33.screen.widgets.coloured import ColouredArea
from tty33.screen.widgets.status import Bar

_TONES = ("same", "differs", "fault")


class Editor(Vertical):
    """It has the name of the live one, and so its looks."""

    def __init__(self) -> None:
        super().__init__()
        self._bar, self._area = Bar(), ColouredArea("reduce67", numbered=True)
        self._verdict = Label(markup=False, id="verdict")
        self._note = Label(markup=False, classes="hint")
        self.display = self._area.can_focus = False

    def compose(self) -> ComposeResult:
        yield from (self._bar, self._area, self._verdict, self._note)

    def replay(self, scene: Json) -> None:
        area, (row, column, end_row, end_column) = self._area, scene["selection"]
        area.mode = scene["mode"] if scene["mode"] in MODES else area.mode
        if area.text != scene["text"]:
            area.load_text(scene["text"])
        area.selection = Selection(
            *map(area.clamp_visitable, [(row, column), (end_row, end_column)])
        )
        self.call_after_refresh(area.scroll_cursor_visible)
        self._bar.say([scene["title"]], [scene["place"]])
        self._verdict.update(_harmless(scene["verdict"]))
        self._verdict.set_classes(scene["tone"] * (scene["tone"] in _TONES))
        self._note.update(_harmless(scene["note"]))
        self._note.display = bool(scene["note"])


class Stage(Vertical):
    def __init__(self, history: History, source: Source, roll: Roll) -> None:
        super().__init__()
        self._history, self._source, self._editor = history, source, Editor()
        self._desk = Container(Vertical(roll, classes="paper"), self._editor, classes="desk")
        self._viewer: Viewer | None = None
        self._subject: Subject | None = None
        self._scenes: tuple[Json | None, Json | None] = None, None

    def compose(self) -> ComposeResult:
        yield self._desk

    def on_resize(self) -> None:
        self.set_class(self.size.width >= WIDE, "-wide")

    async def show(self, edited: Json | None, viewed: Json | None) -> None:
        """The scene of the editor, and that of the pager or a picture, of those that are open."""
        before, self._scenes = self._scenes, (edited, viewed)
        if edited is not before[0]:
            self._editor.display = bool(edited)
            if edited:
                self._editor.replay(edited)
        if viewed is not before[1]:
            await self._open(_subject(viewed) if viewed else None)
            if self._viewer and viewed:
                self._viewer.replay(viewed)

    async def _open(self, subject: Subject | None) -> None:
        if subject == self._subject:
            return
        if self._viewer:
            await self._viewer.remove()
        self._subject, self._viewer, self._desk.display = subject, None, True
        if subject:
            self._viewer = viewer_of(self._history, self._source, subject, default_ceiling())
            self._viewer.can_focus = self._desk.display = False
            await self.mount(self._viewer)


def _subject(scene: Json) -> Subject:
    values = [(name, id) for name, id in scene.get("values", ())]
    return Subject(scene["title"], values, tuple(scene.get("plot", ())))


def _harmless(text: str) -> str:
    return "\n".join(map(harmless, text.split("\n")))
