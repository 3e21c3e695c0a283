"""Line mode's help and editor, as questions and answers."""

from __future__ import annotations

from textwrap import fill

from tty33.editor import checking
from tty33.editor.drafts import Draft, Target
from tty33.line.keyboard import Keyboard
from tty33.line.paper import Paper
from tty33.monitor import help
from tty33.monitor.attachment import Attachment
from tty33.monitor.reading_back import read_back, run_again
from tty33.monitor.tasks import tasks_of
from tty33.paper.rows import BLANK, Row, rows_of


def choose_example(job: Attachment, paper: Paper, keyboard: Keyboard) -> str:
    tasks = {str(n): task for n, task in enumerate(tasks_of(job.mode.name), 1)}
    paper.print(Row("text", f"{n:>3} {help.summary(task)}") for n, task in tasks.items())
    paper.print(
        [Row("note", "?name explains a task, an instruction or a command. .HELP lists all.")]
    )
    task = tasks.get(keyboard.ask("A number puts its example at the prompt:"))
    paper.print([*rows_of("text", [fill(task.help, paper.view.width)] if task else []), BLANK])
    return task.example if task else ""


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
