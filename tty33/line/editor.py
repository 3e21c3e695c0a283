"""Line mode's editor: $EDITOR for typing, and the pane's tools as commands."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from engine.editing.selection import placed, widened
from engine.errors import AlgebraError
from tty33.editor import checking, tools
from tty33.editor.drafts import Draft, Target, offer_line
from tty33.editor.windows import TermWindows, TextWindows
from tty33.journal.history import Json
from tty33.journal.link import Link
from tty33.journal.source import Source
from tty33.line.keyboard import Keyboard
from tty33.line.paper import Paper
from tty33.monitor.attachment import Attachment
from tty33.monitor.reading_back import read_back, run_again
from tty33.pager.queries import pattern_for
from tty33.pager.viewing import run_of
from tty33.paper.rows import Row, rows_of
from tty33.processes.scratch import Scratch

_MOST_SHOWN = 40  # lines
_COMMANDS = """\
SHOW prints the text. SELECT text and WIDEN choose a part, and SELECT alone the whole.
COMPACT, EXPAND, FACTORISE, COLLECT X, SUBSTITUTE X = A and ELIMINATE X change it.
NAME S names the selected sum. DIFFERENCE prints the difference. UNDO takes back a change."""


class Editor:
    def __init__(self, job: Attachment, target: Target, paper: Paper, keyboard: Keyboard) -> None:
        self._job, self._paper, self._keyboard = job, paper, keyboard
        self._draft = Draft(job.link, target)
        self._span: tuple[int, int] | None = None  # in the whole text
        self._earlier: list[TextWindows | TermWindows] = []
        self._is_awaited = False
        self._commands: dict[str, Callable[[str], None]] = {
            "E": lambda _: self._change(self._draft.edit_outside),
            "SHOW": self._show,
            "SELECT": self._select,
            "WIDEN": self._widen,
            "COMPACT": self._compact,
            "NAME": self._name,
            "DIFFERENCE": self._difference,
            "UNDO": self._undo,
            **{how.upper(): partial(self._reshape, how) for how in tools.TOOLS},
        }

    def run(self) -> str:
        """Edit until the user is done. Returns any statements that are to be run."""
        try:
            if self._draft.target.value is not None:
                self._edit_value()
                return ""
            self._draft.edit_outside()
            agrees = self._keyboard.ask("Run it? Y or N:").upper() in ("Y", "YES")
            return run_again(self._job, self._draft) if agrees else ""
        finally:
            self._job.record("editor", {"open": False})

    def _edit_value(self) -> None:
        draft = self._draft
        draft.edit_outside() if os.environ.keys() & {"VISUAL", "EDITOR"} else self._show("")
        while True:
            self._await_job()
            [(found, statement)] = checking.read_back(*self._asked(draft.windows.state()))
            told = draft.told(found)
            self._paper.print([Row("text", told), *[Row("note", found.gain)] * bool(found.gain)])
            scene = {"title": f"EDIT {draft.target.title}", "mode": draft.reader, "verdict": told}
            self._job.record("editor", {**scene, "text": draft.windows[0], "place": found.gain})
            question = "Edit again? Y or N" if found.is_fault else "Read it back? Y, N, E to edit"
            word, _, given = self._keyboard.ask(f"{question}, or ? for tools:").partition(" ")
            word = {"YES": "Y", "NO": "N", "": "N"}.get(word.upper(), word.upper())
            if word == "Y" and not found.is_fault:
                return read_back(self._job, draft, statement, found)
            if word == "N":
                return self._say("note", "The draft is kept.")
            self._obey("E" if word == "Y" else word, given.strip(), found.relations)

    def _await_job(self) -> None:
        """A relation that has just been sent must be in force before the verdict."""
        while self._is_awaited and self._job.link.status().state == "busy":
            time.sleep(0.02)
        self._is_awaited = False

    def _obey(self, word: str, given: str, relations: tuple[str, ...]) -> None:
        try:
            if word in self._commands:
                self._commands[word](given)
            else:
                self._say("note", _COMMANDS + "".join(f"\nSIDE {each}" for each in relations))
        except AlgebraError as error:
            self._say("error", f"***** {error}")

    def _say(self, kind: str, text: str) -> None:
        self._paper.print(rows_of(kind, text.split("\n")))

    def _asked(self, selected: str | Json) -> tuple[Link, list[Any], Any]:
        return self._job.link, list(self._draft.target), selected

    @property
    def _selected(self) -> str | Json:
        windows = self._draft.windows
        return windows.whole()[slice(*self._span)] if self._span else windows.state()

    def _show(self, _: str) -> None:
        text = part if isinstance(part := self._selected, str) else self._draft.windows[0]
        lines = text.split("\n")
        self._say("value", "\n".join(lines[:_MOST_SHOWN] + ["..."] * (len(lines) > _MOST_SHOWN)))

    def _select(self, query: str) -> None:
        found = query and pattern_for(query).search(self._draft.windows.whole())
        if found is None:
            raise AlgebraError(f"{query.upper()} NOT FOUND")
        self._span = found.span() if found else None
        self._show("")

    def _widen(self, _: str) -> None:
        self._span = widened(self._draft.windows.whole(), *self._span or (0, 0))
        self._show("")

    def _change(self, change: Callable[[], None]) -> None:
        before = self._draft.copy_of_windows()
        change()
        self._earlier, self._span = [*self._earlier, before], None
        self._draft.keep()

    def _put(self, text: str, span: tuple[int, int] | None) -> None:
        if span:
            whole = self._draft.windows.whole()
            start, end, text = placed(whole, *span, text)
            text = whole[:start] + text + whole[end:]
        self._change(partial(self._draft.replace, text))
        self._show("")

    def _reshape(self, how: str, given: str) -> None:
        [text] = tools.reshape(*self._asked(self._selected), how, given)
        self._put(text, self._span)

    def _compact(self, _: str) -> None:
        [forms] = tools.compact(*self._asked(self._selected))
        if not forms:
            return self._say("note", "No shorter form was found.")
        texts = {str(n): text for n, (_, text) in enumerate(forms, 1)}
        lines = [f"{n}.{offer_line(*form)}" for n, form in enumerate(forms, 1)]
        self._paper.print(Row("text", line[: self._paper.view.width]) for line in lines)
        if text := texts.get(self._keyboard.ask("Take which? Enter takes the first:") or "1"):
            self._put(text, self._span)
        return None

    def _name(self, name: str) -> None:
        if not isinstance(part := self._selected, str):
            raise AlgebraError("NOTHING IS SELECTED", "SELECT and WIDEN choose the sum")
        [(side, text)] = tools.name_sum(*self._asked(part), self._draft.windows.state(), name)
        self._job.submit([side], mode=self._draft.target.reduce_mode)
        self._is_awaited = True
        self._put(text, None)

    def _difference(self, _: str) -> None:
        scratch = Scratch()
        source = Source(os.path.join(scratch.name, "difference"))
        [values] = checking.whole_difference(*self._asked(self._draft.windows.state()), source.path)
        run = run_of(source.open(), values)
        self._paper.print(run.rows(range(len(run)), self._paper.view))

    def _undo(self, _: str) -> None:
        if self._earlier:
            self._draft.windows, self._span = self._earlier.pop(), None
            self._draft.keep()
        self._show("")
