"""Line mode's pager, for terms, a matrix or a picture, as questions and answers."""

from __future__ import annotations

import os
import re
from itertools import chain

from engine.plots.plot import Plot
from tty33.line.keyboard import Keyboard
from tty33.line.paper import Paper
from tty33.monitor.attachment import Attachment
from tty33.monitor.lookup import Subject
from tty33.pager import plots, viewing
from tty33.paper.grids import Grid
from tty33.paper.pictures import picture_rows
from tty33.paper.rows import Row
from tty33.paper.terms import TermRun

_IN_TERMS = "Enter goes on; or a page, /text, K name powers, I or Q:"
_IN_GRID = "Enter goes on; or row,column for an entry; or Q:"
_IN_PICTURE = "L, R, U, D pan; + and - zoom; 0 resets; S and a file saves; Q:"
_MOVES = {"L": (-1, 0, 0), "R": (1, 0, 0), "U": (0, 1, 0), "D": (0, -1, 0)}
_MOVES |= {"+": (0, 0, 1), "-": (0, 0, -1)}


class Viewer:
    def __init__(self, job: Attachment, subject: Subject, paper: Paper, keyboard: Keyboard) -> None:
        self._job, self._subject, self._paper, self._ask = job, subject, paper, keyboard.ask
        self._pane = "plot" if subject.plot else "pager"

    def run(self) -> None:
        try:
            if self._subject.plot:
                self._picture()
            else:
                run = viewing.run_of(self._job.link, self._subject.values)
                self._pages(run, self._grid(run) if run.matrix else 0)
        finally:
            self._job.record(self._pane, {"open": False})

    def _record(self, **scene: object) -> None:
        title, values, plot = self._subject
        shown = {"plot": list(plot)} if plot else {"values": list(map(list, values))}
        self._job.record(self._pane, {"title": title, **shown, **scene})

    def _pages(self, run: TermRun, start: int | None) -> None:
        length = run.page_length(self._paper.view)
        count = -(-len(run) // length)
        while start is not None and start < len(run):
            self._record(term=start)
            rows = list(run.rows(range(start, start + length), self._paper.view))
            if not self._by_screens(rows) or count == 1:
                return
            place = f"-- page {start // length + 1:,} of {count:,}."
            while (answer := self._ask(f"{place} {_IN_TERMS}").upper()) == "I":
                self._paper.print(Row("text", line) for line in run.summary())
            if found := re.fullmatch(r"K(?:EEP)? +(\S+) *(.*)", answer):
                asked = self._subject.values, found[2], self._job.status.mode, found[1]
                self._job.submit(list(viewing.keeping(self._job.link, *asked)))
                return
            if answer.startswith("/"):
                start = self._search(answer[1:], start)
            elif re.fullmatch("[0-9]{1,15}", answer):
                start = min(max(int(answer) - 1, 0), count - 1) * length
            else:
                start = None if answer else start + length

    def _by_screens(self, rows: list[Row]) -> bool:
        """One term can fill many. Returns whether the user has gone through them all."""
        height = self._paper.view.height
        height = height if len(rows) > 2 * height else len(rows) + 1
        for first in range(0, len(rows), height):
            place = f"-- page {first // height:,} of {-(-len(rows) // height):,}."
            if first and self._ask(f"{place} Enter goes on; or Q:"):
                return False
            self._paper.print(rows[first : first + height])
        return True

    def _search(self, query: str, start: int) -> int:
        hits = viewing.search(self._job.link, self._subject.values, query, start + 1)
        found = next(chain.from_iterable(hits), None)
        self._note(f"{query} is not there." if found is None else f"Term {found + 1:,}:")
        return start if found is None else found

    def _note(self, words: str) -> None:
        self._paper.print([Row("note", words)])

    def _grid(self, run: TermRun) -> int | None:
        """Go across a matrix and then down. Returns the first term of any entry asked for."""
        assert run.matrix
        grid, top, left = Grid(*run.matrix, self._paper.view), 0, 0
        while top < grid.rows:
            self._record(cell=[top, left])
            self._paper.print((window := grid.in_pager((top, left), (-1, -1))).rows)
            answer = "" if window.is_whole else self._ask(f"-- {run.size}. {_IN_GRID}")
            if found := re.fullmatch(r"\(?([1-9][0-9]{0,8})[, ]+([1-9][0-9]{0,8})\)?", answer):
                row, column = min(int(found[1]), grid.rows), min(int(found[2]), grid.columns)
                return run.start_of((row - 1) * grid.columns + column - 1)
            if answer:
                break
            left += window.across
            top, left = (top + window.down, 0) if left >= grid.columns else (top, left)
        return None

    def _picture(self) -> None:
        link, place = self._job.link, self._subject.plot
        first = plot = plots.plot_at(link, place)
        answer = "0"
        while answer.upper() not in ("", "Q"):
            if answer[:2].upper() == "S ":
                self._save(plot, os.path.expanduser(answer[2:].strip(' "')))
            else:
                for key in answer.upper():
                    plot = first if key == "0" else plot.moved(*_MOVES.get(key, (0, 0, 0)))
                self._record(window=list(plot.window))
                plot = plots.in_window(link, place, plot.window)
                self._paper.print(picture_rows(plot, *self._paper.view[:2]))
            answer = self._ask(f"-- {_IN_PICTURE}")

    def _save(self, plot: Plot, path: str) -> None:
        if not os.path.exists(path) or self._ask(f"Replace {path}? Y or N:").upper() in (
            "Y",
            "YES",
        ):
            [kind] = plots.save_picture(self._job.link, self._subject.plot, plot.window, path)
            self._note(f"Saved in {path}, as {kind}.")
