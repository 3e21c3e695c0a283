"""A plot on the whole screen, to pan, zoom and save."""

from __future__ import annotations

import os
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult

from engine.plots.plot import Plot, is_window
from tty33.journal.history import History, Json
from tty33.journal.source import Source
from tty33.monitor.clerk import Clerk, alone
from tty33.monitor.lookup import Subject
from tty33.pager import plots
from tty33.paper.pictures import picture_rows
from tty33.paper.rows import Row
from tty33.screen.pager.viewer import Viewer
from tty33.screen.widgets.base import app_of, bindings
from tty33.screen.widgets.scroller import Sheet


class _Canvas(Sheet):
    def __init__(self, plot: Plot) -> None:
        super().__init__()
        self.plot = plot

    def lay_out(self, key: int) -> list[Row]:
        return picture_rows(self.plot, self.view.width, self.view.height)

    def put(self, plot: Plot) -> None:
        self.plot = plot
        self.lay_out_again()


class Picture(Viewer):
    """The points that it has are moved at once, and a clerk then finds those for the new window."""

    BINDINGS: ClassVar = bindings("plot")
    pane = "plot"

    def __init__(self, history: History, source: Source, subject: Subject, ceiling: int) -> None:
        super().__init__(subject.title, is_recorded=bool(source.job))
        self._source, self._place, self._ceiling = source, subject.plot, ceiling
        self._first = plots.plot_at(history, subject.plot)
        self._canvas, self._clerk = _Canvas(self._first), Clerk(ceiling)
        self._window, self._is_sampling = list(self._first.window), False

    def contents(self) -> ComposeResult:
        yield self._canvas

    def on_unmount(self) -> None:
        self._clerk.dismiss()

    def facts(self) -> tuple[list[str], list[str]]:
        return [], ["across {:.5g} to {:.5g}, up {:.5g} to {:.5g}".format(*self._window)]

    def remark(self) -> str:
        return "The arrows pan."

    def scene(self) -> Json:
        return {"plot": list(self._place), "window": self._window}

    def replay(self, scene: Json) -> None:
        if is_window(scene["window"]) and scene["window"] != self._window:
            self._go_to(scene["window"])
        super().replay(scene)

    def action_move(self, across: int, up: int, zoom: int) -> None:
        self._go_to(list(self._first._replace(window=self._window).moved(across, up, zoom).window))

    def action_reset(self) -> None:
        self._go_to(list(self._first.window))

    def _go_to(self, window: list[float]) -> None:
        self._window, plot = window, self._canvas.plot
        if not any(curve.kind == "map" for curve in plot.curves):
            self._canvas.put(plot._replace(window=window))
        self.say("")
        if not self._is_sampling:  # to abandon a clerk at each key would cost a process each time
            self._is_sampling = True
            app_of(self).errand(self, self._resample(), "sample", self.say)

    async def _resample(self) -> None:
        try:
            asked = None
            while asked != self._window:
                asked = self._window
                found = await self._clerk.answer(plots.resample, self._source, self._place, asked)
            self._canvas.put(Plot.from_json(found))
        finally:
            self._is_sampling = False

    def action_save(self) -> None:
        self.question.ask("Save to file, like wave.png or wave.svg:", self._save)

    def _save(self, answer: str) -> None:
        if path := os.path.expanduser(answer.strip('"')):
            where = self._source, self._place, self._window, path
            errand = partial(alone, self._ceiling, plots.save_picture, *where)
            self.if_free(path, partial(self.write, path, errand))
