"""Line mode's pager and editor, as questions and answers."""

from __future__ import annotations

import re
import shutil
from itertools import chain

from tty33.editor import checking
from tty33.editor.drafts import Draft, Target
from tty33.line.keyboard import Keyboard
from tty33.line.paper import Paper
from tty33.monitor.attachment import Attachment
from tty33.monitor.lookup import Subject
from tty33.monitor.reading_back import read_back, run_again
from tty33.pager import viewing
from tty33.paper.terms import TermRun
from tty33.paper.transcript import Row, rows_of

_PAGING = "Enter goes on; or a page, /text, I or Q:"


def page(job: Attachment, subject: Subject, paper: Paper, keyboard: Keyboard) -> None:
    run = viewing.run_of(job.link, subject.values)
    length = run.page_length(paper.width, shutil.get_terminal_size().lines - 2)
    start: int | None = 0
    while start is not None and start < len(run):
        lines = run.lines(range(start, start + length), paper.width)
        paper.print(rows_of("value", lines))
        if len(run) <= length:
            return
        place = f"-- page {start // length + 1:,} of {-(-len(run) // length):,}."
        while (answer := keyboard.ask(f"{place} {_PAGING}").upper()) == "I":
            paper.print(Row("text", line) for line in run.summary())
        if answer.startswith("/"):
            start = _search(job, subject, answer[1:], start, paper)
        else:
            start = _turned(answer, start, length, run)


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
    draft = Draft(job.link, target)
    while True:
        draft.edit_outside()
        if target.value is None:
            return run_again(job, draft) if _agrees(keyboard.ask("Run it? Y or N:")) else ""
        [(found, statement)] = checking.read_back(job.link, list(target), draft.windows.state())
        paper.print([Row("text", draft.told(found))])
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
