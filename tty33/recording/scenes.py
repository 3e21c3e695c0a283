"""Scenes: what the pager, the editor or a picture showed at some moment.

A history keeps them in batches, each one record of an input that has no text. A scene is stored
as its difference from the one before it in the same pane, and `SCENES` lists its fields.
"""

from __future__ import annotations

import json
import time
from collections.abc import Iterator
from os.path import commonprefix
from typing import Any, NamedTuple

from tty33.journal.history import PANE, History, Input, Json, Printed

# Each pane's fields, with their usual values. A pane that is not `open` has just been closed.
_ANY: Json = {"open": True, "title": "", "note": ""}
SCENES: dict[str, Json] = {
    "pager": _ANY
    | {"values": [], "term": 0, "row": 0, "listed": 0, "cell": [], "summary": False}
    | {"query": "", "having": "", "by": ""},
    "editor": _ANY
    | {"mode": "reduce67", "text": "", "selection": [0, 0, 0, 0], "place": ""}
    | {"verdict": "", "tone": ""},
    "plot": _ANY | {"plot": [], "window": []},
}
_BRIEFEST = 0.12  # seconds: a scene that lasts less is replaced by the next
_LONGEST_KEPT = 15.0  # seconds, before a batch is due


class Scene(NamedTuple):
    time: float
    pane: str
    fields: Json


class SceneLog:
    """A terminal's scenes that are not yet in the journal."""

    def __init__(self) -> None:
        self._scenes: list[Scene] = []
        self._last: dict[str, Json] = {}

    def add(self, pane: str, fields: Json) -> bool:
        """Note a scene, and say whether the batch is due."""
        scene = Scene(time.time(), pane, SCENES[pane] | fields)
        if scene.fields == self._last.get(pane, {**SCENES[pane], "open": False}):
            return False
        self._last[pane] = scene.fields
        last = self._scenes[-1] if self._scenes else None
        if last and last.pane == pane and scene.time - last.time < _BRIEFEST:
            is_same_kind = last.fields["open"] == scene.fields["open"]
            scene = scene._replace(time=self._scenes.pop().time) if is_same_kind else scene
        self._scenes.append(scene)
        return not scene.fields["open"] or scene.time - self._scenes[0].time > _LONGEST_KEPT

    def take(self) -> Printed | None:
        now, before, batch = time.time(), dict(SCENES), []
        for moment, pane, fields in self._scenes:
            batch.append([round(max(now - moment, 0), 2), pane, _changes(before[pane], fields)])
            before[pane] = fields
        self._scenes = []
        return Printed(PANE, json.dumps(batch, separators=(",", ":"))) if batch else None


def _changes(before: Json, after: Json) -> Json:
    """A text is given by how much of the old one stays at each end, and what comes between."""
    changes = {key: new for key, new in after.items() if new != before[key]}
    if "text" in changes:
        old, new = before["text"], after["text"]
        start = len(commonprefix([old, new]))
        end = len(commonprefix([old[start:][::-1], new[start:][::-1]]))
        changes["text"] = [start, end, new[start : len(new) - end]]
    return changes


def scenes_of(history: History, source: Input) -> list[Scene]:
    records = [] if source.text or source.number else history.records(source.id, 0, 1)
    return [x for r in records if r.kind == PANE for x in decoded(r.text, source.time)]


def decoded(batch: str, written: float = 0) -> Iterator[Scene]:
    """It raises unless every field has the type of its usual value. Unknown ones are passed."""
    before = dict(SCENES)
    for age, pane, changes in json.loads(batch):
        if pane in SCENES:
            known = {key: new for key, new in changes.items() if key in SCENES[pane]}
            if "text" in known:
                known["text"] = _spliced(before[pane]["text"], *known["text"])
            if not (0 <= age < 1e9 and all(_fits(pane, *field) for field in known.items())):
                raise ValueError("not a scene")
            before[pane] = before[pane] | known
            yield Scene(written - age, pane, before[pane])


def _fits(pane: str, key: str, field: Any) -> bool:
    if type(field) is not type(SCENES[pane][key]):
        return False
    items = {"values": (list,), "window": (int, float)}.get(key, (int,))
    return not isinstance(field, list) or all(type(item) in items for item in field)


def _spliced(old: str, start: int, end: int, middle: str) -> str:
    return old[:start] + middle + old[len(old) - end :]
