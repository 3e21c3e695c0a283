"""The side panel that lists a workspace."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from engine.machine.modes import Holding
from tty33.monitor import lookup
from tty33.monitor.attachment import Attachment
from tty33.paper.rows import harmless

_MOST_LISTED = 500  # in a section


class WorkspacePanel(OptionList):
    BINDINGS: ClassVar = [
        Binding("enter", "select", "Open", key_display="Enter"),
        Binding("e", "edit", "Edit"),
        Binding("escape", "app.workspace", "Leave", key_display="Esc"),
    ]

    def __init__(self, job: Attachment, opened: Callable[[Holding, bool], None]) -> None:
        super().__init__(compact=True)
        self._job = job
        self._opened = opened
        self._holdings: list[Holding | None] = []
        self.display = False

    def fill(self) -> None:
        place, options, self._holdings = self.highlighted, [], []
        for section, listed in lookup.by_section(self._job.holdings()):
            options.append(Option(Text(section.upper(), "bold"), disabled=True))
            options += [Option(self._line(holding)) for holding in listed[-_MOST_LISTED:]]
            self._holdings += [None, *listed[-_MOST_LISTED:]]
        self.set_options(options or [Option("The workspace is empty.", disabled=True)])
        self.highlighted = min(place or 1, len(options) - 1) if options else None

    def _line(self, holding: Holding) -> Text:
        label, size = lookup.caption(self._job.link, holding)
        return Text.assemble(" ", harmless(label), ("  " + size, "italic"), no_wrap=True)

    def action_select(self) -> None:
        self._open(editing=False)

    def action_edit(self) -> None:
        self._open(editing=True)

    def _open(self, editing: bool) -> None:
        if self.highlighted is not None and (holding := self._holdings[self.highlighted]):
            self._opened(holding, editing)
