"""Whole screens, as text. `TTY33_SNAPSHOTS=write` draws them again; read what changes."""

import os
import re
import time
from difflib import ndiff
from pathlib import Path

_CHANGING = re.compile(r"(READY)  [0-9.]+ s| +CORE \S+ of \S+")
_THUMB = re.compile("[▁-▇]")  # of a scroll bar


def assert_shows(screen, name, *wanted):
    """The screen comes to be as its snapshot is. `wanted` tell when a new one can be taken."""
    path = Path(__file__).parent / "screen" / "snapshots" / f"{name}.txt"
    screen.wait(*wanted)
    if os.environ.get("TTY33_SNAPSHOTS") == "write":
        time.sleep(1)
        path.write_text(_steady(screen), encoding="utf-8")
    snapshot, deadline = path.read_text(encoding="utf-8"), time.monotonic() + 30
    while _steady(screen) != snapshot and time.monotonic() < deadline:
        screen.read(0.05)
    shown = _steady(screen)
    assert shown == snapshot, "\n".join(ndiff(snapshot.split("\n"), shown.split("\n")))


def _steady(screen):
    text = _CHANGING.sub(lambda found: found[1] or "", _THUMB.sub(" ", screen.text))
    return "".join(row.rstrip() + "\n" for row in text.split("\n"))
