"""The row of tabs, which is shown once a terminal has more than one job."""

from __future__ import annotations

from collections.abc import Callable

from rich.style import Style
from rich.text import Text
from textual.widgets import Static

from tty33.journal.history import Status


class JobTabs(Static):
    def __init__(self, chosen: Callable[[int], None]) -> None:
        super().__init__()
        self.action_choose = chosen
        self.auto_links = self.display = False

    def show(self, jobs: list[Status], present: int) -> None:
        tabs = Text.assemble(*[_tab(job, job.job == present) for job in jobs], " Ctrl+T turns")
        self.display = len(jobs) > 1
        if tabs != self.content:
            self.update(tabs, layout=False)


def _tab(job: Status, is_present: bool) -> tuple[str, Style]:
    click = Style.from_meta({"@click": f"choose({job.job})"})
    title = f" JOB {job.job} {job.mode.upper()}{' BUSY' * (job.state == 'busy')} "
    return title, click + Style(reverse=is_present, bold=is_present)
