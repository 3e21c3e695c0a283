"""Help, made from the same tables as the instructions, commands and keys themselves."""

from __future__ import annotations

import re
from collections.abc import Sequence
from textwrap import fill, indent

from engine.errors import AlgebraError, nearest
from engine.machine.modes import Topic
from tty33.monitor.keys import KEYS
from tty33.monitor.tasks import Task

_WIDTH = 72


def text(
    wanted: str, tasks: Sequence[Task], language: Sequence[Topic], commands: Sequence[Topic]
) -> str:
    wanted = wanted.upper()
    if not wanted:
        return _overview(tasks, language, commands)
    if wanted == "KEYS":
        return "\n\n".join(f"{place.upper()}\n{keys_in(place)}" for place in KEYS)
    topics = [*language, *commands]
    found = [topic for topic in topics if topic.name in (wanted, "." + wanted)]
    found += [as_topic(t) for t in tasks if wanted in (t.name.upper(), *t.foreign.split())]
    if found:
        return "\n\n".join(map(explanation, found))
    if wanted.lower() in KEYS:
        return keys_in(wanted.lower())
    if mentions := [
        topic.name for topic in topics if wanted in re.split(r"\W", topic.help.upper())
    ]:
        return _paragraph(f"{wanted} is mentioned under {' '.join(mentions)}.", "")
    names = [topic.name for topic in topics] + [task.name.upper() for task in tasks]
    raise AlgebraError(f"NO HELP FOR {wanted}", nearest(wanted, names) or ".HELP lists the topics")


def as_topic(task: Task) -> Topic:
    return Topic(task.name, task.name, task.help, task.example)


def summary(task: Task) -> str:
    first, _, more = task.example.partition("\n")
    return f"{task.name:15}{first}{' ...' * bool(more)}"


def explanation(topic: Topic, width: int = _WIDTH) -> str:
    example = f"\nFor example:\n{indent(topic.example, '    ')}" if topic.example else ""
    return f"{topic.usage}\n{_paragraph(topic.help, '    ', width)}{example}"


def keys_in(place: str, width: int = _WIDTH) -> str:
    return "\n".join(
        fill(f"{key.name:11}{key.help}", width, subsequent_indent=" " * 11) for key in KEYS[place]
    )


def _overview(tasks: Sequence[Task], language: Sequence[Topic], commands: Sequence[Topic]) -> str:
    return "\n".join(
        [
            "The language:",
            _paragraph(" ".join(sorted({topic.name for topic in language})), "  "),
            "The monitor:",
            _paragraph(" ".join(sorted(topic.name for topic in commands)), "  "),
            "Tasks:",
            *[f"  {summary(task)}" for task in tasks],
            ".HELP and any of these explains it, and .HELP KEYS lists the keys.",
        ]
    )


def _paragraph(words: str, margin: str, width: int = _WIDTH) -> str:
    return fill(words, width, initial_indent=margin, subsequent_indent=margin)
