"""What Enter does: it supplies a terminator where that is safe, and knows a few plain words."""

from __future__ import annotations

import re

from engine.errors import AlgebraError
from engine.reduce.reader.parser import parse_statement
from engine.reduce.reader.scanner import Scanner
from tty33.journal.history import Printed
from tty33.monitor import commands
from tty33.monitor.attachment import Attachment
from tty33.monitor.monitor import Terminal
from tty33.monitor.prompt import hints
from tty33.monitor.prompt.transliteration import in_ascii

_TERMINATOR = "$ or ;"
_PLAIN_WORD = re.compile(r"(?i)\s*(HELP|\?|EXIT|QUIT|BYE)(?:(?:\s+|(?<=\?)|\()(\.?\w*)\)?)?[\s;$]*")
_STATEMENTS = ("ALGEBRAIC", "BEGIN", "COMMENT", "FORALL", "PROCEDURE", "REPEAT", "WHILE", "<<")


def to_send(job: Attachment, text: str, is_pasted: bool = False) -> str | None:
    """The text that Enter sends, or None if it is to begin another line."""
    if _plain_word(job, text):
        return text
    text = in_ascii(text, job.mode.name)
    if job.is_complete(text):
        return text
    if job.lacks(text) != _TERMINATOR:
        return None
    *earlier, line = text.split("\n")
    if earlier and not line.strip():
        return _ended(text.rstrip())
    return _ended(text) if not (earlier or is_pasted) and _is_expression(job, text) else None


def awaited(job: Attachment, text: str) -> str:
    """Why a text has not been sent."""
    lacks = job.lacks(text)
    return f"End the statement with {lacks}" + ", or Enter on an empty line" * (
        lacks == _TERMINATOR
    )


def enter(terminal: Terminal, text: str) -> None:
    """Take what has been sent from the prompt. Decks never come this way."""
    job = terminal.job
    if (command := _plain_word(job, text)) == ".HELP":
        terminal.offer_help()
        return
    found = [] if command else hints.for_text(job, text)
    commands.take(terminal, command or text)
    if found:
        job.remark("", *[Printed("note", hint) for hint in found])


def _plain_word(job: Attachment, text: str) -> str:
    """The command that a line like `exit` or `?let` means, unless the word is the user's."""
    found = _PLAIN_WORD.fullmatch(text)
    if not found or found[1].upper() in job.definitions():
        return ""
    if found[1].upper() in ("HELP", "?"):
        return f".HELP {found[2] or ''}".strip()
    return "" if found[2] else ".QUIT"


def _ended(text: str) -> str:
    """The terminator goes before a closing comment."""
    code = re.sub(r'(?<!!)%[^"\n]*\Z', "", text).rstrip()
    return f"{code};{text[len(code) :]}"


def _is_expression(job: Attachment, text: str) -> bool:
    """Whether the last statement is a whole expression or assignment."""
    statement = job.statements(text)[-1].text
    try:
        parse_statement(statement)
        words = _words(statement)
    except (AlgebraError, RecursionError):
        return False
    is_unfinished = words.count("IF") > words.count("ELSE")
    acts = words[0] in _STATEMENTS or not {"DO", "LET", "MATCH", "CLEAR"}.isdisjoint(words)
    return not (is_unfinished or acts or _is_instruction(job, statement, words))


def _words(statement: str) -> list[str]:
    tokens, words = Scanner(statement), []
    while tokens.kind != "end":
        words.append(tokens.advance())
    return words


def _is_instruction(job: Attachment, statement: str, words: list[str]) -> bool:
    """PLOT(...) and FACTOR(...) are typed as operators are elsewhere, and are taken so."""
    from engine.reduce.instructions import INSTRUCTIONS

    name = words[0]
    if not name.isidentifier() or words[1:2] == [":="]:
        return False
    if own := job.definitions().get(name):
        return own.upper().startswith("INSTRUCTION")
    is_call = statement.upper().startswith(name + "(") and name in ("PLOT", *hints.FOREIGN)
    return name in INSTRUCTIONS and not is_call
