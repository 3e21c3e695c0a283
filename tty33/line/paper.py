"""Line mode's paper: each job's history is printed once, in order, at the chosen speed."""

from __future__ import annotations

import shutil
import time
from collections import defaultdict
from collections.abc import Iterable

from prompt_toolkit.keys import Keys

from engine.printing.style import TELETYPE_WIDTH
from tty33.journal.history import Input, every_input
from tty33.line.keyboard import Keyboard
from tty33.monitor.attachment import Attachment
from tty33.monitor.settings import Settings
from tty33.paper import transcript
from tty33.paper.transcript import BITS, Row, harmless, in_capitals


class Paper:
    def __init__(self, settings: Settings, keyboard: Keyboard) -> None:
        self._settings, self._keyboard = settings, keyboard
        self._next: dict[int, int] = {}  # by job, the first input that is not wholly printed
        self._printed: dict[tuple[int, int], int] = {}  # of those begun, how many records
        self._typed: dict[int, str] = defaultdict(str)
        self._discarding = False

    @property
    def width(self) -> int:
        columns = max(shutil.get_terminal_size().columns - 1, 20)
        return min(columns, TELETYPE_WIDTH) if self._settings.baud else columns

    def begin(self, job: Attachment, first: int) -> None:
        self._next[job.number] = first

    def expect(self, job: Attachment, typed: str) -> None:
        """What has just been typed is on the paper already."""
        self._typed[job.number], self._discarding = typed.strip().upper(), False

    def catch_up(self, job: Attachment) -> None:
        """The monitor's answers do not wait for a statement that is still running."""
        for each in every_input(job.link, self._next[job.number]):
            if each.state != "queued":
                self._print_input(job, each)
            if each.id == self._next[job.number] and not each.is_pending:
                self._next[job.number] += 1
                del self._printed[job.number, each.id]

    def _print_input(self, job: Attachment, each: Input) -> None:
        key = job.number, each.id
        if key not in self._printed and each.text:
            if each.text.upper() != self._typed[job.number]:
                self.print([Row("text", ""), *transcript.input_rows(each, self.width)])
            self._typed[job.number] = ""
        start, self._printed[key] = self._printed.get(key, 0), each.records
        rows = transcript.answer_rows(job.link, each, self.width, start=start)
        self.print(rows, slowly=each.number is not None)

    def print(self, rows: Iterable[Row], slowly: bool = False) -> None:
        for row in rows:
            text = harmless(in_capitals(row.text) if self._settings.baud else row.text)
            if slowly and self._settings.baud:
                self._type(text + "\n")
            else:
                print(text, flush=True)

    def _type(self, line: str) -> None:
        for character in () if self._discarding else line:
            if self._keyboard.was_pressed(Keys.ControlO) or self._keyboard.is_interrupted():
                self._discarding = True
                print("^O", flush=True)
                return
            print(character, end="", flush=True)
            time.sleep(BITS / self._settings.baud)
