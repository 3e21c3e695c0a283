"""When each part of a recording happens, in seconds from its start."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tty33.journal.history import Input

_TYPING = 20  # characters a second
_LONGEST_TYPING = 4.0
_SHORTEST_PAUSE = 2.0  # to read a result, even where inputs were pasted together
_LONGEST_WAIT = 3.0


class Moments(NamedTuple):
    begun: float
    sent: float
    answered: float


def timeline(inputs: Iterable[Input], skipping: bool = True) -> Iterator[Moments]:
    """Only the moment of sending is recorded, so typing takes the time just before it."""
    clock, free = 0.0, None
    for each in inputs:
        typing = min(len(each.text) / _TYPING, _LONGEST_TYPING)
        pause = max(each.time - (free or each.time) - typing, _SHORTEST_PAUSE if free else 0.2)
        pause, work = [min(x, _LONGEST_WAIT) if skipping else x for x in (pause, each.seconds)]
        yield Moments(clock + pause, clock + pause + typing, clock + pause + typing + work)
        clock, free = clock + pause + typing + work, each.time + each.seconds
