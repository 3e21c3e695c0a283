"""The line under the prompt: the arguments of what is being typed, or the words that Tab offers."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from engine.machine.modes import MODES, Topic
from tty33.monitor.attachment import Attachment
from tty33.monitor.commands import COMMANDS
from tty33.monitor.prompt.completion import Completer

_LOOKED_AT = 2000  # characters before the cursor
_MARK = re.compile(r'"[^"\n]*"?|%[^\n]*|(?P<name>[A-Za-z]\w*)? ?(?P<mark>[({])|(?P<other>[)},;$])')
_FIRST_WORD = re.compile(r"\s*(\.?[A-Za-z]\w*) ")
_HEADING = re.compile(r"(?i)(?:\w+ )?(?:PROCEDURE|INSTRUCTION) +([^;$]*)")


class Advice(NamedTuple):
    """`marked` is the stretch of the text that stands for what is at the cursor."""

    text: str = ""
    marked: tuple[int, int] = 0, 0


def advice(job: Attachment, completer: Completer, before: str) -> Advice:
    """`before` is the text as far as the cursor."""
    if words := completer.candidates(before.rpartition("\n")[2]):
        start = f"  {'  '.join(words)}  ".find(f"  {completer.word}  ")
        return Advice(
            "  ".join(words), (start, start + len(completer.word)) if start >= 0 else (0, 0)
        )
    return _signature(job, before[-_LOOKED_AT:])


def _signature(job: Attachment, before: str) -> Advice:
    """That of the innermost call that is open, or else of the statement."""
    calls, start = _open_calls(before)
    for name, commas in reversed(calls):
        if topic := _topic(job, name):
            return Advice(_gist(topic), _argument(topic.usage, commas))
    word = _FIRST_WORD.match(before, start)
    topic = _topic(job, word[1].upper()) if word and ":=" not in before[start:] else None
    return Advice(_gist(topic)) if topic else Advice()


def _open_calls(text: str) -> tuple[list[tuple[str, int]], int]:
    """Each open bracket's name and count of commas, and where the statement began.

    >>> _open_calls("a; df(f(x, y), {u, v}, sin(")
    ([('DF', 2), ('SIN', 0)], 2)
    """
    calls, start = list[tuple[str, int]](), 0
    for found in _MARK.finditer(text):
        if found["mark"]:
            calls.append(((found["name"] or "").upper() * (found["mark"] == "("), 0))
        elif found["other"] in (";", "$"):
            calls, start = [], found.end()
        elif found["other"] and calls:
            name, commas = calls.pop()
            calls += [(name, commas + 1)] * (found["other"] == ",")
    return calls, start


def _topic(job: Attachment, name: str) -> Topic | None:
    if name in COMMANDS:
        return COMMANDS[name].topic
    if name and (own := job.definitions().get(name)):
        heading = _HEADING.match(own)
        return Topic(name, " ".join(heading[1].split()), "Your own.") if heading else None
    return _topics(job.mode.name).get(name)


@cache
def _topics(mode: str) -> dict[str, Topic]:
    return {topic.name: topic for topic in reversed(MODES[mode].language.topics())}


def _gist(topic: Topic) -> str:
    return topic.usage + "   " + re.split(r"(?<=\w\.) ", topic.help)[0]


def _argument(usage: str, commas: int) -> tuple[int, int]:
    """Where a usage has the argument after some commas. Dots stand for any number more.

    >>> _argument("DF(e, x, ...)", 1), _argument("DF(e, x, ...)", 5), _argument("SIN(x)", 1)
    ((6, 7), (9, 12), (0, 0))
    """
    start, depth, spans = usage.find("(") + 1, 0, []
    for found in re.finditer(r"[(){}]|, ?", usage[start:]) if start else ():
        depth += (found[0] in "({") - (found[0] in ")}")
        if depth < 0 or (not depth and found[0][0] == ","):
            spans.append((found.start(), found.end()))
        if depth < 0:
            break
    begins = [0, *[end for _, end in spans]]
    places = [(start + a, start + b) for a, (b, _) in zip(begins, spans, strict=False)]
    if commas < len(places):
        return places[commas]
    return places[-1] if places and "..." in usage[slice(*places[-1])] else (0, 0)
