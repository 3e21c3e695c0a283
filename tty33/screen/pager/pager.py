"""The pager: a result of any size, with search, filters, grouping and saving."""

from __future__ import annotations

import os
import re
import threading
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import Any, ClassVar

from rich.text import Text
from textual.app import App, ComposeResult
from textual.containers import VerticalScroll
from textual.screen import Screen
from textual.widgets import Static

from engine.errors import AlgebraError, counted
from engine.printing.style import FORMATS
from tty33.journal.history import History
from tty33.journal.source import Source
from tty33.monitor.clerk import Clerk, alone
from tty33.monitor.lookup import Subject
from tty33.pager import viewing
from tty33.paper.transcript import harmless
from tty33.processes.scratch import Scratch
from tty33.screen.pager.pages import Pages
from tty33.screen.widgets.base import app_of, bindings
from tty33.screen.widgets.footer import Footer
from tty33.screen.widgets.question import Question
from tty33.screen.widgets.status import Bar

_MOST_COPIED = 2000  # terms: terminals limit what a program may put on the clipboard
_PLACE = re.compile(r"(?i)(T|TERM|P|PAGE)? *([0-9][0-9,]{0,17})")


class Pager(Screen[None]):
    BINDINGS: ClassVar = bindings("pager")

    def __init__(self, history: History, source: Source, subject: Subject, ceiling: int) -> None:
        super().__init__()
        self._whole = self._shown = source, subject.values  # the latter after filter and grouping
        self._history, self._title = history, subject.title
        self._searcher, self._clerk = Clerk(ceiling), Clerk(ceiling)
        self._scratch: Scratch | None = None
        self._ceiling, self._files = ceiling, count()
        self._having = self._by = self._query = self._note = ""
        self._hits = array("q")
        self._is_searching = False
        self.pages = Pages(viewing.run_of(history, subject.values, patient=False))
        self._summary = VerticalScroll(Static(), can_focus=False, classes="summary")
        self._summary.display = False
        self._top, self._bottom, self._question = Bar(), Bar("quiet"), Question()

    def compose(self) -> ComposeResult:
        yield from (self._top, self._summary, self.pages, self._bottom, self._question)
        yield Footer()

    def on_unmount(self) -> None:
        self._searcher.dismiss()
        self._clerk.dismiss()

    def on_pages_moved(self) -> None:
        pages, terms = self.pages, self.pages.terms_of(self.pages.term)
        chosen = [f"with {self._having}" * bool(self._having), f"by {self._by}" * bool(self._by)]
        self._top.say(
            [self._title, counted(len(pages.term_run), "term"), *chosen],
            [
                f"page {pages.page:,} of {pages.count:,}",
                f"terms {terms.start + 1:,}-{terms.stop:,}" * bool(terms),
            ],
        )
        self._bottom.say([self._note or self._found()], [])

    def _found(self) -> str:
        if not self._query:
            return ""
        so_far = " so far ..." if self._is_searching else ". n and N go to them" * bool(self._hits)
        return f"{self._query}: {counted(len(self._hits), 'hit')}{so_far}"

    def _say(self, note: str) -> None:
        self._note = note
        self.on_pages_moved()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not self._question.display

    def action_leave(self) -> None:
        self.dismiss()

    def action_page(self, step: int) -> None:
        self.pages.turn(step)

    def action_line(self, step: int) -> None:
        self.pages.move(step)

    def action_first(self) -> None:
        self.pages.go_to(0)

    def action_last(self) -> None:
        self.pages.go_to_end()

    def action_listed(self) -> None:
        self.pages.listed = not self.pages.listed
        self.pages.lay_out_again()

    def action_summary(self) -> None:
        lines = map(harmless, self.pages.term_run.summary())
        self._summary.query_one(Static).update(Text("\n".join(lines)))
        self._summary.display = not self._summary.display

    def action_copy(self) -> None:
        run, pages = self.pages.term_run, self.pages
        terms = range(len(run)) if len(run) <= _MOST_COPIED else pages.terms_of(pages.term)
        self.app.copy_to_clipboard(run.copy(terms))
        whole = len(terms) == len(run)
        self._say("Copied." if whole else "This page is copied. s saves the whole to a file.")

    def action_ask(self, what: str) -> None:
        questions: dict[str, tuple[str, Callable[[str], object], str]] = {
            "go": ("Go to page, or T and a term:", self._go, ""),
            "search": ("Search for:", self._search, self._query),
            "filter": (
                "Only terms with, like X**2*Y:",
                lambda x: self._select(x, self._by),
                self._having,
            ),
            "group": ("Group by, like X, Y:", lambda x: self._select(self._having, x), self._by),
            "save": ("Save to file, and format:", self._save, ""),
        }
        self._say(" ".join(FORMATS) if what == "save" else "")
        self._question.ask(*questions[what])

    def _go(self, answer: str) -> None:
        if found := _PLACE.fullmatch(answer):
            number = int(found[2].replace(",", ""))
            is_term = (found[1] or "P")[0] in "Tt"
            self.pages.go_to(number - 1) if is_term else self.pages.go_to_page(number)
        elif answer:
            self._say("Give a page such as 12, or a term such as T5000.")

    def _search(self, query: str) -> None:
        self.workers.cancel_group(self, "search")
        self._query, self._hits, self._is_searching = query, array("q"), bool(query)
        self.pages.sought = viewing.pattern_for(query) if query else None
        self.pages.lay_out_again()
        if query:
            app_of(self).errand(self, self._gather_hits(query), "search", self._search_failed)

    def _search_failed(self, why: str) -> None:
        self._query, self._is_searching = "", False
        self._say(why)

    async def _gather_hits(self, query: str) -> None:
        start = self.pages.term
        async for hits in self._searcher.ask(viewing.search, *self._shown, query, start):
            if hits and not self._hits and self.pages.term == start:
                self.pages.go_to(hits[0])
            place = bisect_left(self._hits, hits[0]) if hits else 0
            self._hits[place:place] = array("q", hits)
            self.on_pages_moved()
        self._is_searching = False
        self.on_pages_moved()

    def action_hit(self, step: int) -> None:
        hits, term, self._note = self._hits, self.pages.term, ""
        if hits:
            place = bisect_right(hits, term) if step > 0 else bisect_left(hits, term) - 1
            self.pages.go_to(hits[place % len(hits)])

    def _select(self, having: str, by: str) -> None:
        self._say("Working ...")
        app_of(self).errand(self, self._show_selection(having, by), "select", self._say)

    async def _show_selection(self, having: str, by: str) -> None:
        history, shown = self._history, self._whole
        if having or by:
            self._scratch = self._scratch or Scratch()
            source = Source(os.path.join(self._scratch.name, str(next(self._files))))
            values = await self._clerk.answer(viewing.select, *shown, having, by, source.path)
            history, shown = source.open(), (source, values)
        self._shown, self._having, self._by, self._note = shown, having, by, ""
        self.pages.term_run = viewing.run_of(history, shown[1], patient=False)
        self.pages.top, self._summary.display = (0, 0), False
        self.pages.lay_out_again()
        self._search(self._query)

    def _save(self, answer: str) -> None:
        path, notation = viewing.file_and_format(answer)

        def write(reply: str = "Y") -> None:
            if reply.upper() in ("Y", "YES"):
                self._say(f"Saving {path} ...")
                threading.Thread(target=self._write, args=(self.app, path, notation)).start()

        self._say("")
        if answer and os.path.exists(path):
            self._question.ask(f"Replace {harmless(path)}? Y or N:", write)
        elif answer:
            write()

    def _write(self, app: App[Any], path: str, notation: str) -> None:
        """A save outlives the pager, and the process waits for it."""
        try:
            used = alone(self._ceiling, viewing.save, *self._shown, path, notation)
            said = f"Saved in {path}, as {used}."
        except AlgebraError as error:
            said = str(error)
        with suppress(RuntimeError):  # the terminal has closed
            app.call_from_thread(self._saved, app, harmless(said))

    def _saved(self, app: App[Any], said: str) -> None:
        if self in app.screen_stack:
            self._say(said)
        else:
            app.notify(said, markup=False)
