"""Completing the word that is being typed."""

from __future__ import annotations

import glob
import os
import re

from engine.machine.modes import MODES
from tty33.monitor.attachment import Attachment
from tty33.monitor.commands import COMMANDS

_PATH = re.compile(r'(?i)(?:\b(?:IN|OUT|SHUT) +|^\.(?:EXPORT|PRINTER) +)"?([^\s",]*)$')
_WORD = re.compile(r"(?:^\.|(?<=\s)\.)?[A-Za-z]\w*$|^\.$")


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
