"""When each part of a recording happens, in seconds from its start."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from tty33.journal.history import Input
from tty33.recording.scenes import Scene

_TYPING = 20  # characters a second
_LONGEST_TYPING = 4.0
_SHORTEST_PAUSE = 2.0  # to read a result, even where inputs were pasted together
_SHORTEST_SCENE = 0.1
_LONGEST_WAIT = 3.0
_AT_ONCE = 0.5


class Moments(NamedTuple):
    """`scenes` has the moment of each, if the input is a batch of them."""

    begun: float
    sent: float
    answered: float
    scenes: tuple[float, ...] = ()


def timeline(
    inputs: Iterable[Input], skipping: bool = True, scenes: Mapping[int, list[Scene]] = {}
) -> Iterator[Moments]:
    """Only the moment of sending is recorded, so typing takes the time just before it."""
    clock, free, longest = 0.0, None, _LONGEST_WAIT if skipping else float("inf")
    last_scene = float("-inf")
    for each in inputs:
        if not each.text:
            begun, shown = clock, []
            for scene in scenes.get(each.id, ()):
                clock += min(max(scene.time - (free or scene.time), _SHORTEST_SCENE), longest)
                shown.append(clock)
                free = last_scene = scene.time
            yield Moments(begun, begun, clock, tuple(shown))
            continue
        typing = min(len(each.text) / _TYPING, _LONGEST_TYPING)
        pause = max(each.time - (free or each.time) - typing, _SHORTEST_PAUSE if free else 0.2)
        if each.time - last_scene < _AT_ONCE:  # a pane sent it, and no one typed it
            typing, pause = 0, _SHORTEST_SCENE
        pause, work = min(pause, longest), min(each.seconds, longest)
        yield Moments(clock + pause, clock + pause + typing, clock + pause + typing + work)
        clock, free = clock + pause + typing + work, each.time + each.seconds
