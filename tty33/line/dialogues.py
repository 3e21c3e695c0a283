"""Line mode's help, as questions and answers."""

from __future__ import annotations

from textwrap import fill

from tty33.line.keyboard import Keyboard
from tty33.line.paper import Paper
from tty33.monitor import help
from tty33.monitor.attachment import Attachment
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
