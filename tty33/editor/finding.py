"""Finding and replacing through all the windows of a draft."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from tty33.editor.windows import from_state
from tty33.journal.history import History, Json
from tty33.pager.queries import pattern_for


def find(history: History, state: Json, query: str, after: int) -> Iterator[int | None]:
    """The next window that has a text in it, going round to the one that it starts after."""
    windows, pattern = from_state(history, state), pattern_for(query)
    following = [(after + n) % len(windows) for n in range(1, len(windows) + 1)]
    yield next((index for index in following if pattern.search(windows[index])), None)


def replace_all(history: History, state: Json, query: str, text: str) -> Iterator[list[Any]]:
    """The index of each window that changes, its new text, and the number of replacements."""
    windows, pattern = from_state(history, state), pattern_for(query)
    for index in range(len(windows)):
        changed, count = pattern.subn(lambda _: text, windows[index])
        if count:
            yield [index, changed, count]
