"""Moving about in a draft: finding, replacing, and going to a term."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable

from engine.errors import counted
from tty33.editor import finding
from tty33.journal.source import Source
from tty33.monitor.clerk import Clerk
from tty33.pager.queries import pattern_for
from tty33.screen.editor.draft_area import DraftArea


class Finder:
    """Other windows than the one on the screen are searched by a clerk."""

    def __init__(
        self, area: DraftArea, clerk: Clerk, source: Source, say: Callable[[str], None]
    ) -> None:
        self._area, self._clerk, self._source, self._say = area, clerk, source, say
        self.query = ""

    async def find(self, query: str) -> None:
        area, self.query = self._area, query
        if not query or self._select(area.index, area.offset_of(max(area.selection))):
            return
        index = area.index
        if len(area.draft.windows) > 1:
            self._say("Searching ...")
            state = area.draft.windows.state()
            index = await self._clerk.answer(finding.find, self._source, state, query, index)
        self._say("" if index is not None and self._select(index, 0) else f"{query} is not there.")

    def _select(self, index: int, offset: int) -> bool:
        found = pattern_for(self.query).search(self._area.draft.windows[index], offset)
        if found:
            self._area.go_to(index, found.start(), len(found[0]))
        return bool(found)

    async def replace(self, query: str, text: str) -> None:
        area, windows = self._area, self._area.draft.windows
        self._say("Replacing ...")
        area.read_only = True
        try:
            asked = self._clerk.ask(finding.replace_all, self._source, windows.state(), query, text)
            changes = [change async for change in asked]
        finally:
            area.read_only = False
        if changes:
            area.replace_draft(lambda: area.draft.windows.update({n: new for n, new, _ in changes}))
            area.go_to(changes[0][0])
        self._say(counted(sum(count for _, _, count in changes), "replacement") + ".")

    def go(self, answer: str) -> None:
        windows, digits = self._area.draft.windows, answer.replace(",", "")
        if not (digits.isdecimal() and len(digits) < 18):
            self._say("Give the number of a term or line.")
            return
        index = max(bisect_right(range(len(windows)), int(digits), key=windows.first_line) - 1, 0)
        before = windows[index].split("\n")[: max(int(digits) - windows.first_line(index), 0)]
        self._area.go_to(index, sum(len(line) + 1 for line in before))
