"""Line mode's paper: each job's history is printed once, in order, at the chosen speed."""

from __future__ import annotations

import os
import shutil
import time
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from prompt_toolkit.keys import Keys

from tty33.journal.history import Input, every_input, every_record
from tty33.line.keyboard import Keyboard
from tty33.monitor.attachment import Attachment
from tty33.monitor.settings import Settings
from tty33.paper import transcript
from tty33.paper.colours import spans_of
from tty33.paper.rows import Row, View, harmless, in_capitals
from tty33.paper.shapes import tensor_of
from tty33.paper.transcript import BITS

_AROUND = 4  # rows of the screen that a result cannot have
# A theme's colours, as the terminal's own.
_CODES = {"keyword": 34, "function": 35, "number": 32, "faint": 2}
_CODES |= {"error": 31, "warning": 33, "marked": 7}


class Paper:
    def __init__(self, settings: Settings, keyboard: Keyboard) -> None:
        self._settings, self._keyboard = settings, keyboard
        self._next: dict[int, int] = {}  # by job, the first input that is not wholly printed
        self._printed: dict[tuple[int, int], int] = {}  # of those begun, how many records
        self._closed: set[tuple[int, int]] = set()  # and which of them have ended
        self._typed: dict[int, str] = defaultdict(str)
        self._discarding = False
        self._has_colour = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"

    @property
    def view(self) -> View:
        columns, lines = shutil.get_terminal_size()
        return self._settings.view(columns - 1, lines - _AROUND)._replace(is_patient=True)

    def begin(self, job: Attachment, first: int) -> None:
        self._next[job.number] = first

    def expect(self, job: Attachment, typed: str) -> None:
        """What has just been typed is on the paper already."""
        self._typed[job.number], self._discarding = typed.strip().upper(), False

    def catch_up(self, job: Attachment) -> None:
        """The monitor's answers do not wait for a statement that is still running. Hints do."""
        for each in every_input(job.link, self._next[job.number]):
            key, is_next = (job.number, each.id), each.id == self._next[job.number]
            if each.state != "queued" and (each.text or is_next) and key not in self._closed:
                self._print_input(job, each)
            if is_next and not each.is_pending:
                self._next[job.number] += 1
                self._closed.remove(key)
                del self._printed[key]

    def _print_input(self, job: Attachment, each: Input) -> None:
        key, view = (job.number, each.id), self.view
        if key not in self._printed and each.text:
            if each.text.upper() != self._typed[job.number]:
                self.print(transcript.input_rows(each, view))
            self._typed[job.number] = ""
        start = self._printed.get(key, 0)
        self._printed[key] = stop = _ready(job, each, start)
        rows = list(transcript.answer_rows(job.link, each, view, range(start, stop)))
        self.print(rows, slowly=each.number is not None)
        if not each.is_pending:
            self._closed.add(key)
            self.print([transcript.closing_row(each, view)] if each.text or rows else [])

    def print(self, rows: Iterable[Row], slowly: bool = False) -> None:
        for row in rows:
            text = harmless(in_capitals(row.text) if self._settings.baud else row.text)
            if slowly and self._settings.baud:
                self._type(text + "\n")
            else:
                print(_coloured(row._replace(text=text)) if self._has_colour else text, flush=True)

    def _type(self, line: str) -> None:
        for character in () if self._discarding else line:
            if self._keyboard.was_pressed(Keys.ControlO) or self._keyboard.is_interrupted():
                self._discarding = True
                print("^O", flush=True)
                return
            print(character, end="", flush=True)
            time.sleep(BITS / self._settings.baud)


def _ready(job: Attachment, source: Input, start: int) -> int:
    """How many records can be printed. A tensor waits until it is whole."""
    tensors = (
        [tensor_of(r) for r in every_record(job.link, source, start)] if source.is_pending else []
    )
    last = [list(run) for _, run in groupby(tensors)][-1:]
    return source.records - (len(last[0]) if last and last[0][0] else 0)


def _coloured(row: Row) -> str:
    codes = [0] * len(row.text)
    for start, end, role in spans_of(row):
        codes[start:end] = [_CODES.get(role, 0)] * len(codes[start:end])
    runs = groupby(zip(codes, row.text, strict=True), lambda pair: pair[0])
    texts = [(code, "".join([c for _, c in run])) for code, run in runs]
    return "".join([f"\x1b[{code}m{text}\x1b[0m" if code else text for code, text in texts])
