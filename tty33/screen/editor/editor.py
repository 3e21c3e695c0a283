"""The editor pane: a draft beside the roll, with a verdict on every change."""

from __future__ import annotations

import os
import time
from collections.abc import Awaitable, Callable, Coroutine
from functools import partial
from typing import Any, ClassVar, TypeVar

from textual.app import ComposeResult, SuspendNotSupported
from textual.containers import Vertical
from textual.message import Message
from textual.timer import Timer
from textual.widgets import Label

from engine.editing.selection import placed
from engine.editing.texts import characters
from engine.errors import AlgebraError
from tty33.editor import checking, tools
from tty33.editor.drafts import DIFFERS, SAME, Draft, Target, Verdict
from tty33.journal.source import Source
from tty33.monitor.attachment import Attachment
from tty33.monitor.clerk import Clerk
from tty33.monitor.lookup import Subject
from tty33.monitor.reading_back import read_back, run_again
from tty33.paper.rows import harmless
from tty33.processes.scratch import Scratch
from tty33.screen.editor.draft_area import DraftArea
from tty33.screen.editor.finder import Finder
from tty33.screen.editor.offers import Offers
from tty33.screen.widgets.base import app_of, bindings
from tty33.screen.widgets.question import Question
from tty33.screen.widgets.status import Bar

_PAUSE = 0.1  # seconds without a key before the draft is kept and checked
_CHECKING = "CHECKING"
_OF_VALUES = (
    "reshape",
    "compact",
    "difference",
    "name",
    "collect",
    "substitute",
    "sum",
    "eliminate",
)
T = TypeVar("T")


class Editor(Vertical):
    BINDINGS: ClassVar = bindings("editor", priority=True)

    class Working(Message):
        """Its `work` has changed."""

    class Differing(Message):
        """There is a difference to be paged."""

        def __init__(self, source: Source, subject: Subject) -> None:
            super().__init__()
            self.source, self.subject = source, subject

    def __init__(
        self, job: Attachment, send: Callable[[str], None], left: Callable[[], None]
    ) -> None:
        super().__init__()
        self._job, self._send, self._left = job, send, left
        self._source = Source(str(job.link.home.path), job.number)
        self._checker, self._clerk = Clerk(job.status.memory), Clerk(job.status.memory)
        self.area = DraftArea(self._edited, self._show_place)
        self._finder = Finder(self.area, self._clerk, self._source, self._say)
        self._bar, self._question = Bar(), Question()
        self._verdict, self._note = (
            Label(markup=False, id="verdict"),
            Label(markup=False, classes="hint"),
        )
        self._relations = Label(markup=False, classes="advice")
        self._offers = Offers(self._offers_closed)
        self._scratch: Scratch | None = None
        self.work = self._gain = ""  # what a tool is doing, and the size against the original's
        self._timer: Timer | None = None
        self._edits = self._checks = 0  # so that an answer about an older text is known
        self.display = False

    def compose(self) -> ComposeResult:
        yield from (self._bar, self.area, self._offers, self._verdict, self._relations)
        yield from (self._note, self._question)

    def on_unmount(self) -> None:
        self._checker.dismiss()
        self._clerk.dismiss()

    def open(self, target: Target) -> None:
        self.keep()
        draft = Draft(self._job.link, target)
        self.area.mode, self._gain, self._relations.display = draft.reader, "", False
        self.area.hold(draft)
        self._edits += 1
        self.display = True
        self.screen.set_focus(self.area)
        self._say("This is the draft that you left. F9 starts again." if draft.is_resumed else "")
        self.check()

    def keep(self) -> None:
        if self.display:
            self.area.draft.keep()

    def action_leave(self) -> None:
        if self.work:
            self.workers.cancel_group(self, "tool")
            self._say("Stopped.")
        else:
            self._leave()

    def _leave(self) -> None:
        self.keep()
        self.workers.cancel_node(self)
        self.on_unmount()
        self.display = False
        app_of(self).record("editor", {"open": False})
        self._left()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        of_values = (parameters[0] if action == "ask" else action) in _OF_VALUES
        is_asking = self._question.display or self._offers.display
        return not is_asking and not (of_values and self.area.draft.target.value is None)

    def _show_place(self) -> None:
        draft = self.area.draft
        place = draft.windows.place(self.area.index)
        self._bar.say([f"EDIT {draft.target.title}"], [place or self._gain])

    def _say(self, note: str, is_fault: bool = False) -> None:
        if note or self._note.display:
            self._note.set_class(is_fault, "trouble")
            self._note.update(harmless(note))
            self._note.display = bool(note)
            self._record()

    def _record(self) -> None:
        """Note what the pane shows, for recordings."""
        if self.display:
            area, (title, place) = self.area, self._bar.facts
            scene = {"title": title, "place": place, "mode": area.mode, "text": area.text}
            scene |= {"verdict": str(self._verdict.content), "tone": "".join(self._verdict.classes)}
            scene |= {"note": self._question.shown or self._offers.shown or str(self._note.content)}
            selection = [*area.selection.start, *area.selection.end]
            app_of(self).record("editor", {**scene, "selection": selection})

    on_text_area_selection_changed = on_input_changed = _record
    on_option_list_option_highlighted = _record

    def _errand(self, work: Coroutine[Any, Any, None], group: str = "tool") -> None:
        app_of(self).errand(self, work, group, partial(self._say, is_fault=True))

    def _edited(self) -> None:
        self._edits += 1
        self._say("")
        self.check()

    def check(self) -> None:
        """Withdraw the verdict at once, and get a new one when typing pauses."""
        if not self.display:
            return
        self._checks += 1
        is_value = self.area.draft.target.value is not None
        self._show(Verdict(_CHECKING if is_value else "Ctrl+S runs these statements"))
        if self._timer:
            self._timer.stop()
        self._timer = self.set_timer(_PAUSE, app_of(self).guarded(self._paused))

    def _paused(self) -> None:
        self.keep()
        if self.display and self.area.draft.target.value is not None:
            self._errand(self._judge(self._checks), "verdict")

    async def _judge(self, checks: int) -> None:
        try:
            found = Verdict(*await self._checker.answer(checking.verdict, *self._request()))
        except AlgebraError as error:
            found = Verdict(error.message, error.cause)
        if checks == self._checks:
            self._show(found)

    def _request(self, name: str | None = None) -> tuple[Any, ...]:
        draft = self.area.draft
        target = draft.target._replace(name=name or draft.target.name)
        return self._source, target, draft.windows.state()

    def _show(self, found: Verdict) -> None:
        text = harmless(self.area.draft.told(found))
        if found.word == DIFFERS and text.endswith("..."):
            text = f"{text[:80]} ... Ctrl+D opens it"
        if text != self._verdict.content:
            self._verdict.update(text, layout=False)
            tone = {SAME: "same", DIFFERS: "differs"}.get(found.word)
            self._verdict.set_classes(
                tone or ("fault" if found.detail or found.window is not None else "")
            )
        if found.word != _CHECKING:
            self.area.mark(tuple(found.new_names))
            self._gain = found.gain
            self._show_place()
            self._relations.update(harmless("SIDE " + ", ".join(found.relations)))
            self._relations.display = bool(found.relations)
        self._record()

    def action_read_back(self, name: str | None = None) -> None:
        self.keep()
        if self.area.draft.target.value is None:
            text = run_again(self._job, self.area.draft)
            self._leave()
            self._send(text)
        else:
            self._errand(self._read_back(name, self._edits))

    async def _read_back(self, name: str | None, edits: int) -> None:
        self._say("Reading back ...")
        fields, statement = await self._checker.answer(checking.read_back, *self._request(name))
        found = Verdict(*fields)
        if edits != self._edits:
            self._say("The text has changed since Ctrl+S, so it was not read back.")
        elif found.is_fault:
            self._show(found)
            self._say("It cannot be read back as it is.")
            if found.window is not None:
                self.area.go_to(found.window, found.offset)
        else:
            read_back(self._job, self.area.draft, statement, found)
            self._send("")
            self._leave()

    def action_ask(self, what: str) -> None:
        finder, name = self._finder, self.area.draft.target.name or ""
        questions: dict[str, tuple[str, Callable[[str], object], str]] = {
            "name": ("Read back as:", self.action_read_back, name),
            "find": ("Find:", lambda query: self._errand(finder.find(query)), finder.query),
            "replace": ("Replace:", self._ask_replacement, finder.query),
            "go": ("Go to term or line:", finder.go, ""),
            "collect": ("Collect by, like X, Y:", partial(self.action_reshape, what), ""),
            "eliminate": ("Eliminate, like X, Y:", partial(self.action_reshape, what), ""),
            "sum": ("Name the selected sum:", lambda name: self._errand(self._name_sum(name)), ""),
            "substitute": ("Substitute, like X = A + 1:", partial(self.action_reshape, what), ""),
        }
        self._question.ask(*questions[what])

    def _ask_replacement(self, query: str) -> None:
        if query:
            self._question.ask(
                "With:", lambda text: self._errand(self._finder.replace(query, text))
            )

    def action_find_next(self) -> None:
        self._errand(self._finder.find(self._finder.query))

    def action_go_to_end(self, last: int) -> None:
        windows = self.area.draft.windows
        index = last * (len(windows) - 1)
        self.area.go_to(index, last * len(windows[index]))

    def action_reshape(self, how: str, given: str = "") -> None:
        if given or how in ("expand", "factorise"):
            self._errand(self._reshape(how, given))

    async def _reshape(self, how: str, given: str) -> None:
        asked, put = self._selection()
        put(await self._working(self._clerk.answer(tools.reshape, *asked, how, given)))

    def _selection(self) -> tuple[tuple[Any, ...], Callable[[str], None]]:
        """What to tell a tool of the selection, and the way to put its answer there."""
        area, edits = self.area, self._edits
        index, (before, part, _) = area.index, area.selected_part()
        is_whole = len(area.draft.windows) > 1 and (area.is_all_selected or area.selection.is_empty)

        def put(text: str) -> None:
            if (edits, index) != (self._edits, area.index):
                self._say("The text changed meanwhile, and has been left as it is.")
            elif is_whole:
                area.replace_draft(partial(area.draft.replace, text))
            else:
                start, end, text = placed(area.text, len(before), len(before + part), text)
                area.put(start, end - start, text)

        selected = area.draft.windows.state() if is_whole else part
        return (self._source, area.draft.target, selected), put

    async def _working(self, answer: Awaitable[T]) -> T:
        began = time.monotonic()

        def tick() -> None:
            self.work = f"EDITOR BUSY {time.monotonic() - began:.0f} s"
            self.post_message(self.Working())

        ticking = self.set_interval(1, tick)
        tick()
        self._say("Working ... Esc stops.")
        try:
            found = await answer
        finally:
            ticking.stop()
            self.work = ""
            self.post_message(self.Working())
        self._say("")
        return found

    def action_widen(self) -> None:
        self.area.widen()

    def action_compact(self) -> None:
        self._errand(self._compact())

    async def _compact(self) -> None:
        asked, put = self._selection()
        if forms := await self._working(self._clerk.answer(tools.compact, *asked)):
            self._offers.offer(forms, put)
            now = (
                f"It has {characters(asked[2]):,} characters. " if isinstance(asked[2], str) else ""
            )
            self._say(now + "Enter takes the marked form.")
        else:
            self._say("No shorter form was found.")

    def _offers_closed(self) -> None:
        self.screen.set_focus(self.area)
        self._say("")

    async def _name_sum(self, name: str) -> None:
        area, edits = self.area, self._edits
        if area.selection.is_empty:
            self._say("Select a sum first: Ctrl+W widens the selection from the cursor.", True)
        elif name:
            asked = self._source, area.draft.target, area.selected_part()[1], self._request()[2]
            side, text = await self._working(self._clerk.answer(tools.name_sum, *asked, name))
            if edits == self._edits:
                self._job.submit([side], mode=area.draft.target.reduce_mode)
                self._send("")
                area.replace_draft(partial(area.draft.replace, text))

    def action_difference(self) -> None:
        self._errand(self._open_difference())

    async def _open_difference(self) -> None:
        self._scratch = Scratch()
        source = Source(os.path.join(self._scratch.name, "difference"))
        asked = self._clerk.answer(checking.whole_difference, *self._request(), source.path)
        values = await self._working(asked)
        self.post_message(self.Differing(source, Subject("DIFFERENCE", values)))

    def action_select_all(self) -> None:
        self.area.action_select_all()

    def action_undo(self) -> None:
        self.area.undo()

    def action_redo(self) -> None:
        self.area.redo()

    def action_start_again(self) -> None:
        self.area.replace_draft(self.area.draft.discard)

    def action_outside(self) -> None:
        self.keep()
        try:
            with self.app.suspend():
                outcome = _caught(partial(self.area.replace_draft, self.area.draft.edit_outside))
        except SuspendNotSupported:
            outcome = "This terminal cannot run another program."
        self._say(outcome)


def _caught(work: Callable[[], None]) -> str:
    """An exception would leave Textual suspended."""
    try:
        work()
    except AlgebraError as error:
        return str(error)
    return ""
