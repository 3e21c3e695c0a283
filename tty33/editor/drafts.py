"""Drafts: what the editor holds. Each is kept in the journal until it is read back."""

from __future__ import annotations

import os
import shlex
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from engine.editing import texts
from engine.errors import AlgebraError
from engine.machine.files import Files, file_error
from engine.machine.modes import MODES
from engine.printing.brackets import plain
from tty33.editor.windows import MOST_LINES, TermWindows, TextWindows, from_state
from tty33.journal.history import Json
from tty33.journal.link import Link
from tty33.journal.stored import Stored

_MOST_TERMS = MOST_LINES - 100  # of a value that is edited in one window
SAME, DIFFERS = "SAME VALUE", "DIFFERS"


class Verdict(NamedTuple):
    """`word` is SAME VALUE, DIFFERS, or an error's message, which then has a window and offset."""

    word: str
    detail: str = ""
    new_names: tuple[str, ...] = ()
    window: int | None = None
    offset: int = 0
    lengths: tuple[int, ...] = ()  # of the original and of the draft, unless the value is huge
    relations: tuple[str, ...] = ()

    @property
    def gain(self) -> str:
        return "{:,} characters to {:,}".format(*self.lengths) if self.lengths else ""

    @property
    def is_fault(self) -> bool:
        return self.word not in (SAME, DIFFERS)

    def __str__(self) -> str:
        if self.word != DIFFERS:
            return f"{self.word}: {self.detail}" if self.detail else self.word
        strangers = f" (new name{'s' * (len(self.new_names) > 1)} {', '.join(self.new_names[:5])})"
        return f"{DIFFERS}{strangers if self.new_names else ''} {self.detail}"


class Target(NamedTuple):
    """What is being edited: a value, or else statements. `key` names its draft."""

    key: str
    title: str
    mode: str
    value: int | None = None
    name: str | None = None
    reference: str = ""  # an expression for the value, such as WS(12)
    text: str = ""  # the statements
    path: str = ""  # the file that they came from

    @property
    def reduce_mode(self) -> str:
        """The mode in which to declare its side relations."""
        return self.mode if MODES[self.mode].package == MODES["reduce"].package else "reduce67"


class Draft:
    def __init__(self, link: Link, target: Target, state: Json | None = None) -> None:
        self._link = link
        self.target = target
        self._kept = state or link.call("note", f"draft {target.key}")
        self._began_as = (self._kept or {}).pop("began as", crc32(target.text.encode()))
        self.is_resumed = bool(self._kept)
        self.windows = from_state(link, self._kept) if self._kept else self._fresh()
        self._kept = self._kept or self.windows.state()

    @property
    def reader(self) -> str:
        """The mode in which the text is written."""
        return self.target.mode if self.target.value is None else MODES[self.target.mode].reader

    def copy_of_windows(self) -> TextWindows | TermWindows:
        return from_state(self._link, self.windows.state())

    def told(self, verdict: Verdict) -> str:
        """A verdict in words, with the line of any fault."""
        if verdict.window is None:
            return str(verdict)
        before = self.windows[verdict.window][: verdict.offset]
        line = self.windows.first_line(verdict.window) + before.count("\n")
        column = len(before.rpartition("\n")[2]) + 1
        return str(verdict._replace(word=f"{verdict.word} at line {line:,}, column {column}"))

    def _fresh(self) -> TextWindows | TermWindows:
        """The text as it was last typed, if the value came from the editor."""
        origin = self.target.value and self._link.call("origin", self.target.value)
        if typed := origin and self._link.call("note", f"typed {origin}"):
            return from_state(self._link, {**typed, "began": typed.get("edits")})
        return self._untouched()

    def _untouched(self) -> TextWindows | TermWindows:
        if self.target.value is None:
            return TextWindows.of(self.target.text)
        value = Stored(self._link, self.target.value)
        if value.is_scalar and value.size > _MOST_TERMS and not value.is_written:
            return TermWindows(value, {}, {})
        return TextWindows.of(self.original())

    def original(self) -> str:
        assert self.target.value is not None
        value = Stored(self._link, self.target.value)
        return texts.text_of(plain(value.load()), texts.exact(value.style))

    def is_outdated_by(self, text: str) -> bool:
        """Whether a file's present text is not the one from which the draft began."""
        return bool(crc32(text.encode()) != self._began_as)

    def keep(self) -> None:
        if (state := self.windows.state()) != self._kept:
            self._link.call(
                "keep", {f"draft {self.target.key}": {**state, "began as": self._began_as}}
            )
            self._kept = state

    def discard(self) -> None:
        self._link.call("keep", {f"draft {self.target.key}": None})
        self.windows, self._began_as = self._untouched(), crc32(self.target.text.encode())
        self._kept = self.windows.state()

    def read_back_as(self, number: int | None) -> None:
        """The draft has become an input, whose result is to be edited as it was typed."""
        typed = {f"typed {number}": self.windows.state()} if number else {}
        self._link.call("keep", {**typed, f"draft {self.target.key}": None})
        self._kept = self.windows.state()

    def replace(self, text: str) -> None:
        self.windows = TextWindows.of(texts.short_lines(text) if self.target.value else text)

    def edit_outside(self) -> None:
        """Hand the text to the user's own editor, and take it back if that succeeds."""
        command, before = os.environ.get("VISUAL") or os.environ.get("EDITOR"), self.windows.whole()
        with tempfile.TemporaryDirectory(prefix="tty33-") as folder:
            path = str(Path(folder, "draft" + MODES[self.reader].suffixes[0]))
            Files().write(path, [before])
            _run(command or "vi", path)
            after = text_in(path)
        if after != before:
            self.replace(after)
            self.keep()


def offer_line(length: int, text: str) -> str:
    """The length of a short form, and as much of it as a line could show."""
    return f"{length:>5,}  {''.join(text[:1000].split())}"


def text_in(path: str) -> str:
    return Files().read(path).removesuffix("\n") if os.path.exists(path) else ""


def _run(command: str, path: str) -> None:
    before = signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the editor alone
    try:
        status = subprocess.call([*shlex.split(command), path])
    except (OSError, ValueError) as problem:
        raise file_error("CANNOT RUN", command, problem) from None
    finally:
        signal.signal(signal.SIGINT, before)
    if status:
        raise AlgebraError(f"{command} FAILED", f"its status was {status}; the draft is unchanged")
