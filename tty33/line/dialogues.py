"""Line mode's pager and editor, as questions and answers."""

from __future__ import annotations

import re
import shutil
from itertools import chain

from tty33.editor import checking
from tty33.editor.drafts import Draft, Target
from tty33.line.keyboard import Keyboard
from tty33.line.paper import Platen
from tty33.monitor.attachment import Attachment
from tty33.monitor.lookup import Subject
from tty33.monitor.reading_back import read_back, run_again
from tty33.pager import viewing
from tty33.paper.terms import Sheaf
from tty33.paper.transcript import Row, rows_of

_PAGING = "Enter goes on; or a page, /text, I or Q:"


def page(job: Attachment, subject: Subject, platen: Platen, keyboard: Keyboard) -> None:
    sheaf = viewing.sheaf_of(job.link, subject.values)
    length = sheaf.page_length(platen.width, shutil.get_terminal_size().lines - 2)
    start: int | None = 0
    while start is not None and start < len(sheaf):
        lines = sheaf.lines(range(start, start + length), platen.width)
        platen.print(rows_of("value", lines))
        if len(sheaf) <= length:
            return
        place = f"-- page {start // length + 1:,} of {-(-len(sheaf) // length):,}."
        while (answer := keyboard.ask(f"{place} {_PAGING}").upper()) == "I":
            platen.print(Row("text", line) for line in sheaf.summary())
        if answer.startswith("/"):
            start = _search(job, subject, answer[1:], start, platen)
        else:
            start = _turned(answer, start, length, sheaf)


def _turned(answer: str, start: int, length: int, sheaf: Sheaf) -> int | None:
    if re.fullmatch("[0-9]{1,15}", answer):
        return min(max(int(answer) - 1, 0), (len(sheaf) - 1) // length) * length
    return None if answer else start + length


def _search(job: Attachment, subject: Subject, query: str, start: int, platen: Platen) -> int:
    hits = chain.from_iterable(viewing.search(job.link, subject.values, query, start + 1))
    found = next(hits, None)
    platen.print(
        [Row("note", f"{query} is not there." if found is None else f"Term {found + 1:,}:")]
    )
    return start if found is None else found


def edit(job: Attachment, target: Target, platen: Platen, keyboard: Keyboard) -> str:
    """Edit in $EDITOR until the user is done. Returns any statements that are to be run."""
    draft = Draft(job.link, target)
    while True:
        draft.edit_outside()
        if target.value is None:
            return run_again(job, draft) if _agrees(keyboard.ask("Run it? Y or N:")) else ""
        [(found, statement)] = checking.read_back(job.link, list(target), draft.windows.state())
        platen.print([Row("text", draft.told(found))])
        choices = "Edit again? Y or N:" if found.is_fault else "Read it back? Y, N, or E to edit:"
        answer = keyboard.ask(choices).upper()
        if _agrees(answer) and not found.is_fault:
            read_back(job, draft, statement, found)
            return ""
        if not (_agrees(answer) or answer == "E"):
            platen.print([Row("note", "The draft is kept.")])
            return ""


def _agrees(answer: str) -> bool:
    return answer.upper() in ("Y", "YES")
