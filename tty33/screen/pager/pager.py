"""The pager: a result of any size, with search, filters, grouping and saving."""

from __future__ import annotations

import os
import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from engine.errors import counted
from engine.printing.style import FORMATS
from tty33.journal.history import History, Json
from tty33.journal.source import Source
from tty33.monitor.clerk import Clerk, alone
from tty33.monitor.lookup import Subject
from tty33.pager import viewing
from tty33.pager.queries import Query
from tty33.paper.rows import harmless
from tty33.processes.scratch import Scratch
from tty33.screen.pager.grid import GridView
from tty33.screen.pager.pages import Pages
from tty33.screen.pager.viewer import Viewer
from tty33.screen.widgets.base import app_of, bindings

_MOST_COPIED = 2000  # terms: terminals limit what a program may put on the clipboard
_PLACE = re.compile(r"(?i)(T|TERM|P|PAGE)? *([0-9][0-9,]{0,17})")
_LISTED = None, True, False  # by their numbers in a scene


class Pager(Viewer):
    """A matrix opens as a grid, and its entries' terms are behind that."""

    BINDINGS: ClassVar = bindings("pager")
    pane = "pager"

    def __init__(self, history: History, source: Source, subject: Subject, ceiling: int) -> None:
        super().__init__(subject.title, is_recorded=bool(source.job))
        self._whole = self._shown = source, subject.values  # the latter after filter and grouping
        self._history = history
        self._searcher, self._clerk = Clerk(ceiling), Clerk(ceiling)
        self._scratch: Scratch | None = None
        self._ceiling, self._files = ceiling, count()
        self._chosen = self._wanted = "", ""  # a filter and a grouping: in force, and asked for
        self._then: list[Callable[[], None]] = []  # what waits for those to be the same
        self._query, self._hits, self._is_searching = "", array("q"), False
        self.pages = Pages(viewing.run_of(history, subject.values, patient=False))
        matrix = self.pages.term_run.matrix
        self._grid = GridView(*matrix) if matrix else None
        self._summary = VerticalScroll(Static(), can_focus=False, classes="summary")
        self._summary.display, self.pages.display = False, not matrix

    def contents(self) -> ComposeResult:
        yield from (self._summary, self.pages, *filter(None, [self._grid]))

    def on_unmount(self) -> None:
        self._searcher.dismiss()
        self._clerk.dismiss()

    @property
    def grid(self) -> GridView | None:
        """If it is in sight."""
        return None if self.pages.display else self._grid

    def _show_grid(self, shown: bool) -> None:
        if self._grid:
            self._grid.display, self.pages.display = shown, not shown
            self.refresh_bindings()

    def facts(self) -> tuple[list[str], list[str]]:
        pages, (having, by) = self.pages, self._chosen
        left = [pages.term_run.size, f"with {having}" * bool(having), f"by {by}" * bool(by)]
        if grid := self.grid:
            size = counted(pages.term_run.parts[grid.entry].listing.size, "term")
            return left, [f"row {grid.cell[0] + 1}, column {grid.cell[1] + 1}", size]
        return left, pages.place()

    def remark(self) -> str:
        if not self._query:
            return ""
        so_far = " so far ..." if self._is_searching else ". n and N go to them" * bool(self._hits)
        return f"{self._query}: {counted(len(self._hits), 'hit')}{so_far}"

    def scene(self) -> Json:
        term, row = self.pages.top or (0, 0)
        return {
            "values": [list(each) for each in self._whole[1]],
            "term": term,
            "row": row,
            "listed": _LISTED.index(self.pages.listed),
            "cell": list(self.grid.cell) if self.grid else [],
            "summary": self._summary.display,
            "query": self._query,
            "having": self._chosen[0],
            "by": self._chosen[1],
        }

    def replay(self, scene: Json) -> None:
        if (scene["having"], scene["by"]) != self._wanted:
            self._select(scene["having"], scene["by"])
        if self._wanted != self._chosen:
            self._then = [partial(self.replay, scene)]
            return
        self.pages.listed = _LISTED[scene["listed"] % len(_LISTED)]
        self.pages.sought = Query(scene["query"]) if scene["query"] else None
        self.pages.stand_at(scene["term"], scene["row"])
        self._show_summary(scene["summary"])
        self._show_grid(bool(scene["cell"]))
        if self.grid:
            self.grid.mark(*scene["cell"])
        super().replay(scene)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_apt = bool(self.grid) or action not in ("entry", "across")
        is_apt &= bool(self.job) or parameters != ("keep",)
        return is_apt and super().check_action(action, parameters)

    def action_leave(self) -> None:
        if self._grid and not self.grid and not any(self._chosen):
            self._show_grid(True)
        else:
            super().action_leave()

    def action_entry(self) -> None:
        if grid := self.grid:
            self._show_grid(False)
            self.pages.stand_at(self.pages.term_run.start_of(grid.entry), 0)
            self.say("Esc returns to the grid.")

    def action_page(self, step: int) -> None:
        self.grid.step(step * self.grid.down, 0) if self.grid else self.pages.turn(step)

    def action_line(self, step: int) -> None:
        self.grid.step(step, 0) if self.grid else self.pages.move(step)

    def action_across(self, step: int) -> None:
        if self.grid:
            self.grid.step(0, step)

    def action_first(self) -> None:
        self._go_to_term(0)

    def action_last(self) -> None:
        self._go_to_term(len(self.pages.term_run)) if self.grid else self.pages.go_to_end()

    @property
    def _term(self) -> int:
        return self.pages.term_run.start_of(self.grid.entry) if self.grid else self.pages.term

    def _go_to_term(self, term: int) -> None:
        if self.grid:
            self.grid.mark_entry(self.pages.term_run.part_at(term))
        else:
            self.pages.go_to(term)

    def action_listed(self) -> None:
        self._show_grid(False)
        self.pages.listed = not self.pages.listed
        self.pages.lay_out_again()

    def action_summary(self) -> None:
        self._show_summary(not self._summary.display)

    def _show_summary(self, shown: bool) -> None:
        if shown:
            lines = map(harmless, self.pages.term_run.summary())
            self._summary.query_one(Static).update(Text("\n".join(lines)))
        self._summary.display = shown

    def action_copy(self) -> None:
        run, pages = self.pages.term_run, self.pages
        terms = range(len(run)) if len(run) <= _MOST_COPIED else pages.terms_of(self._term)
        self.app.copy_to_clipboard(run.copy(terms))
        whole = len(terms) == len(run)
        self.say("Copied." if whole else "This page is copied. s saves the whole to a file.")

    def action_ask(self, what: str) -> None:
        having, by = self._wanted
        questions: dict[str, tuple[str, Callable[[str], object], str]] = {
            "go": ("Go to page, or T and a term:", self._go, ""),
            "search": ("Search for:", self._search, self._query),
            "filter": ("Only terms with, like X**2*Y:", lambda x: self._select(x, by), having),
            "group": ("Group by, like X, Y:", lambda x: self._select(having, x), by),
            "keep": ("Keep these terms as:", self._keep, ""),
            "save": ("Save to file, and format:", self._save, ""),
        }
        self.say(" ".join(FORMATS) if what == "save" else "")
        self.question.ask(*questions[what])

    def _go(self, answer: str) -> None:
        if found := _PLACE.fullmatch(answer):
            number = int(found[2].replace(",", ""))
            self._show_grid(False)
            is_term = (found[1] or "P")[0] in "Tt"
            self.pages.go_to(number - 1) if is_term else self.pages.go_to_page(number)
        elif answer:
            self.say("Give a page such as 12, or a term such as T5000.")

    def _search(self, query: str) -> None:
        self.workers.cancel_group(self, "search")
        self._query, self._hits, self._is_searching = query, array("q"), bool(query)
        self.pages.sought = Query(query) if query else None
        self.pages.lay_out_again()
        if query:
            app_of(self).errand(self, self._gather_hits(query), "search", self._search_failed)

    async def _gather_hits(self, query: str) -> None:
        start = self._term
        async for hits in self._searcher.ask(viewing.search, *self._shown, query, start):
            if hits and not self._hits and self._term == start:
                self._go_to_term(hits[0])
            place = bisect_left(self._hits, hits[0]) if hits else 0
            self._hits[place:place] = array("q", hits)
            self.show_facts()
        self._is_searching = False
        self.show_facts()

    def _search_failed(self, why: str) -> None:
        self._query, self._is_searching = "", False
        self.say(why)

    def action_hit(self, step: int) -> None:
        hits, term = self._hits, self._term
        if self.grid and step > 0:
            term = self.pages.term_run.start_of(self.grid.entry + 1) - 1
        if hits:
            place = bisect_right(hits, term) if step > 0 else bisect_left(hits, term) - 1
            self._go_to_term(hits[place % len(hits)])
        self.say("")

    def _select(self, having: str, by: str) -> None:
        self._wanted = having, by
        self.say("Working ...")
        app_of(self).errand(self, self._show_selection(having, by), "select", self._select_failed)

    def _select_failed(self, why: str) -> None:
        self._wanted, self._then = self._chosen, []
        self.say(why)

    async def _show_selection(self, having: str, by: str) -> None:
        history, shown = self._history, self._whole
        if having or by:
            self._scratch = self._scratch or Scratch()
            source = Source(os.path.join(self._scratch.name, str(next(self._files))))
            values = await self._clerk.answer(viewing.select, *shown, having, by, source.path)
            history, shown = source.open(), (source, values)
        self._shown, self._chosen = shown, (having, by)
        self.pages.term_run = viewing.run_of(history, shown[1], patient=False)
        self.pages.top, self._summary.display = (0, 0), False
        self._show_grid(not (having or by))
        self._search(self._query)
        self.say("")
        while self._then:
            self._then.pop(0)()

    def _once_selected(self, work: Callable[[], None]) -> None:
        """Act on what has been asked for, and not on what is still in sight."""
        work() if self._wanted == self._chosen else self._then.append(work)

    def _keep(self, name: str) -> None:
        if name:
            app_of(self).errand(self, self._send_kept(name), "keep", self.say)

    async def _send_kept(self, name: str) -> None:
        assert self.job
        self.say("Working ...")
        asked = *self._whole, self._wanted[0], self.job.status.mode, name
        self.job.submit([await self._searcher.answer(viewing.keeping, *asked)])
        self.app.pop_screen()

    def _save(self, answer: str) -> None:
        path, notation = viewing.file_and_format(answer)

        def write() -> None:
            errand = partial(alone, self._ceiling, viewing.save, *self._shown, path, notation)
            self.write(path, errand)

        self.say("")
        if answer:
            self.if_free(path, partial(self._once_selected, write))
