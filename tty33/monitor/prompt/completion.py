"""Completing the word that is being typed."""

from __future__ import annotations

import glob
import os
import re
from os.path import commonprefix

from engine.machine.modes import MODES
from tty33.monitor.attachment import Attachment
from tty33.monitor.commands import COMMANDS

_PATH = re.compile(r'(?i)(?:\b(?:IN|OUT|SHUT) +|^\.(?:EXPORT|PRINTER) +)"?([^\s",]*)$')
_WORD = re.compile(r"(?:^\.|(?<=\s)\.)?[A-Za-z]\w*$|^\.$")


class Completer:
    """Tab completes as far as the candidates agree, and after that goes through them."""

    def __init__(self, job: Attachment) -> None:
        self._job = job
        self.words: list[str] = []
        self.word = ""  # what the last Tab left
        self._line: str | None = None  # as far as the cursor, after that

    def tab(self, before: str, step: int = 1) -> tuple[int, str]:
        """How many characters before the cursor to replace, and with what."""
        if before == self._line and len(self.words) > 1:
            begun = self.word
            place = self.words.index(begun) + step if begun in self.words else min(step, 0)
            self.word = self.words[place % len(self.words)]
        else:
            begun, self.words = completions(self._job, before)
            # The space also serves a tab in text that is typed in by a program.
            is_whole = self.words == [begun] or not (begun or self.words)
            self.word = begun + " " if is_whole else commonprefix(self.words) or begun
        self._line = before.removesuffix(begun) + self.word
        return len(begun), self.word

    def candidates(self, before: str) -> list[str]:
        """Those to show, until something else is typed. The list begins near the present one."""
        if before != self._line or len(self.words) < 2:
            return []
        place = self.words.index(self.word) if self.word in self.words else 0
        return self.words[max(place - 3, 0) :]


def completions(job: Attachment, before: str) -> tuple[str, list[str]]:
    """What has been typed of a word, and the words that it may become, in the case typed."""
    if path := _PATH.search(before):
        found = glob.glob(glob.escape(path[1]) + "*")
        return path[1], sorted(name + "/" * os.path.isdir(name) for name in found)
    word = _WORD.search(before)
    if word is None:
        return "", []
    begun = word[0]
    words = sorted(w for w in _vocabulary(job, before.upper()) if w.startswith(begun.upper()))
    return begun, [w.lower() for w in words] if begun.islower() else words


def _vocabulary(job: Attachment, before: str) -> set[str]:
    if re.match(r"\.(R|RUN|NEW) ", before):
        return {mode.upper() for mode in MODES}
    if re.match(r"\.(VIEW|EDIT) ", before):
        return job.names()
    return {*COMMANDS, *[topic.name for topic in job.topics()], *job.names()}
