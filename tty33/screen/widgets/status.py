"""A line of facts, some at each end."""

from __future__ import annotations

import time

from rich.text import Text
from textual.widget import Widget

from tty33.journal.history import Status
from tty33.paper.rows import harmless
from tty33.processes.memory import size_text


class Bar(Widget):
    def __init__(self, classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self.facts = "", ""

    def say(self, left: list[str], right: list[str]) -> None:
        facts = ["  ".join(map(harmless, filter(None, side))) for side in (left, right)]
        if tuple(facts) != self.facts:
            self.facts = facts[0], facts[1]
            self.refresh()

    def render(self) -> Text:
        left, right = Text(" " + self.facts[0]), Text(f"  {self.facts[1]} ")
        left.truncate(max(self.size.width - len(right), 1), overflow="ellipsis", pad=True)
        return Text.assemble(left, right, no_wrap=True)


def job_facts(status: Status, last: float | None) -> tuple[list[str], list[str]]:
    """`last` is how long the last input took."""
    left = [f"JOB {status.job}", status.mode.upper(), "SEALED" * status.sealed]
    if status.state == "busy":
        elapsed = time.time() - (status.started or time.time())
        left += [f"BUSY {elapsed:.1f} s", status.progress]
        left += [f"{status.queued:,} queued" if status.queued else "", "Ctrl+C stops"]
    else:
        left += ["READY", "" if last is None else f"{last:.2f} s"]
    return left, [f"CORE {size_text(status.core)} of {size_text(status.memory)}"]
