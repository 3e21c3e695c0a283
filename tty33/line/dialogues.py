"""Line mode's help, pager and editor, as questions and answers."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from itertools import chain
from textwrap import fill

from engine.plots.plot import Plot
from tty33.editor import checking
from tty33.editor.drafts import Draft, Target
from tty33.line.keyboard import Keyboard
from tty33.line.paper import Paper
from tty33.monitor import help
from tty33.monitor.attachment import Attachment
from tty33.monitor.lookup import Subject
from tty33.monitor.reading_back import read_back, run_again
from tty33.monitor.tasks import tasks_of
from tty33.pager import plots, viewing
from tty33.paper.grids import Grid
from tty33.paper.pictures import picture_rows
from tty33.paper.rows import BLANK, Row, rows_of
from tty33.paper.terms import TermRun

_PAGING = "Enter goes on; or a page, /text, I or Q:"
_IN_PICTURE = "L, R, U, D pan; + and - zoom; 0 resets; S and a file saves; Q:"
_MOVES = {"L": (-1, 0, 0), "R": (1, 0, 0), "U": (0, 1, 0), "D": (0, -1, 0)}
_MOVES |= {"+": (0, 0, 1), "-": (0, 0, -1)}
_IN_GRID = "Enter goes on; or row,column for an entry; or Q:"


def choose_example(job: Attachment, paper: Paper, keyboard: Keyboard) -> str:
    tasks = {str(n): task for n, task in enumerate(tasks_of(job.mode.name), 1)}
    paper.print(Row("text", f"{n:>3} {help.summary(task)}") for n, task in tasks.items())
    paper.print(
        [Row("note", "?name explains a task, an instruction or a command. .HELP lists all.")]
    )
    task = tasks.get(keyboard.ask("A number puts its example at the prompt:"))
    paper.print([*rows_of("text", [fill(task.help, paper.view.width)] if task else []), BLANK])
    return task.example if task else ""


def picture(job: Attachment, subject: Subject, paper: Paper, keyboard: Keyboard) -> None:
    plot, answer = plots.plot_at(job.link, subject.plot), "0"
    first, window = plot.window, plot.window
    while answer and answer.upper() != "Q":
        if answer[:2].upper() == "S ":
            path = os.path.expanduser(answer[2:].strip(' "'))
            if not os.path.exists(path) or _agrees(keyboard.ask(f"Replace {path}? Y or N:")):
                [kind] = plots.save_picture(job.link, subject.plot, window, path)
                paper.print([Row("note", f"Saved in {path}, as {kind}.")])
        else:
            for across, up, zoom in [_MOVES[key] for key in answer.upper() if key in _MOVES]:
                plot = plot.moved(across * plots.PAN, up * plots.PAN, plots.ZOOM**-zoom)
            window = first if answer == "0" else plot.window
            plot = Plot.from_json(next(plots.resample(job.link, subject.plot, window)))
            paper.print(picture_rows(plot, paper.view.width, paper.view.height))
        answer = keyboard.ask(f"-- {_IN_PICTURE}")


def page(job: Attachment, subject: Subject, paper: Paper, keyboard: Keyboard) -> None:
    run = viewing.run_of(job.link, subject.values)

    def record(**scene: object) -> None:
        job.record("pager", {"title": subject.title, "values": subject.values, **scene})

    try:
        start = _entry(run, paper, keyboard, record) if run.matrix else 0
        _pages(job, subject, run, start, paper, keyboard, record)
    finally:
        job.record("pager", {"open": False})


def _entry(
    run: TermRun, paper: Paper, keyboard: Keyboard, record: Callable[..., None]
) -> int | None:
    """Show a matrix a screen at a time. Returns the first term of any entry that is asked for."""
    assert run.matrix
    grid, top, left = Grid(*run.matrix, paper.view), 0, 0
    while top < grid.rows:
        record(cell=[top, left])
        paper.print((window := grid.in_pager((top, left), (-1, -1))).rows)
        answer = "" if window.is_whole else keyboard.ask(f"-- {run.size}. {_IN_GRID}")
        if found := re.fullmatch(r"\(?([0-9]{1,9})[, ]+([0-9]{1,9})\)?", answer):
            row, column = min(int(found[1]), grid.rows), min(int(found[2]), grid.columns)
            return run.start_of(max(row - 1, 0) * grid.columns + max(column - 1, 0))
        if answer:
            break
        left += window.across
        top, left = (top + window.down, 0) if left >= grid.columns else (top, left)
    return None


def _pages(
    job: Attachment,
    subject: Subject,
    run: TermRun,
    start: int | None,
    paper: Paper,
    keyboard: Keyboard,
    record: Callable[..., None],
) -> None:
    length = run.page_length(paper.view)
    while start is not None and start < len(run):
        record(term=start)
        rows = list(run.rows(range(start, start + length), paper.view))
        if not _by_screens(rows, paper, keyboard) or len(run) <= length:
            return
        place = f"-- page {start // length + 1:,} of {-(-len(run) // length):,}."
        while (answer := keyboard.ask(f"{place} {_PAGING}").upper()) == "I":
            paper.print(Row("text", line) for line in run.summary())
        if answer.startswith("/"):
            start = _search(job, subject, answer[1:], start, paper)
        else:
            start = _turned(answer, start, length, run)


def _by_screens(rows: list[Row], paper: Paper, keyboard: Keyboard) -> bool:
    """One term can fill many. Returns whether the user has gone through them all."""
    height = paper.view.height if len(rows) > 2 * paper.view.height else len(rows) + 1
    for first in range(0, len(rows), height):
        place = f"-- page {first // height:,} of {-(-len(rows) // height):,}."
        if first and keyboard.ask(f"{place} Enter goes on; or Q:"):
            return False
        paper.print(rows[first : first + height])
    return True


def _turned(answer: str, start: int, length: int, run: TermRun) -> int | None:
    if re.fullmatch("[0-9]{1,15}", answer):
        return min(max(int(answer) - 1, 0), (len(run) - 1) // length) * length
    return None if answer else start + length


def _search(job: Attachment, subject: Subject, query: str, start: int, paper: Paper) -> int:
    hits = chain.from_iterable(viewing.search(job.link, subject.values, query, start + 1))
    found = next(hits, None)
    paper.print(
        [Row("note", f"{query} is not there." if found is None else f"Term {found + 1:,}:")]
    )
    return start if found is None else found


def edit(job: Attachment, target: Target, paper: Paper, keyboard: Keyboard) -> str:
    """Edit in $EDITOR until the user is done. Returns any statements that are to be run."""
    try:
        return _edit(job, Draft(job.link, target), paper, keyboard)
    finally:
        job.record("editor", {"open": False})


def _edit(job: Attachment, draft: Draft, paper: Paper, keyboard: Keyboard) -> str:
    target = draft.target
    while True:
        draft.edit_outside()
        if target.value is None:
            return run_again(job, draft) if _agrees(keyboard.ask("Run it? Y or N:")) else ""
        [(found, statement)] = checking.read_back(job.link, list(target), draft.windows.state())
        paper.print([Row("text", draft.told(found))])
        scene = {"title": f"EDIT {target.title}", "mode": draft.reader, "text": draft.windows[0]}
        job.record("editor", {**scene, "verdict": draft.told(found)})
        choices = "Edit again? Y or N:" if found.is_fault else "Read it back? Y, N, or E to edit:"
        answer = keyboard.ask(choices).upper()
        if _agrees(answer) and not found.is_fault:
            read_back(job, draft, statement, found)
            return ""
        if not (_agrees(answer) or answer == "E"):
            paper.print([Row("note", "The draft is kept.")])
            return ""


def _agrees(answer: str) -> bool:
    return answer.upper() in ("Y", "YES")
