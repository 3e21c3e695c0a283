"""One line for a user who has typed what another system would understand."""

from __future__ import annotations

import re

from engine.printing.style import TELETYPE_WIDTH
from engine.reduce.reader.statements import STRING
from tty33.monitor.attachment import Attachment
from tty33.monitor.tasks import FOREIGN as FOREIGN

_LONGEST = 500  # characters: more is a program, whose author knows the language
_NOT_CODE = re.compile(rf"%[^\n]*|{STRING}")
_CALL = re.compile(r"(?<![\w!~])([A-Z]\w*)\(")
_DEFINING = re.compile(r"\b(?:OPERATOR|ARRAY|MATRIX|PROCEDURE|LET|MAKE|RULE|MATCH)\b|=>|\)\s*:=")
_EQUATION = re.compile(r"([A-Z]\w*(?:\([\w, ]*\))?) *=(?![>=]) *(.+?)\s*[;$]")
_LIST_OF_NAMES = re.compile(r"FACTOR\([\w, ]*\)\s*[;$]")


def for_text(job: Attachment, text: str) -> list[str]:
    if job.mode.package != "engine.reduce" or len(text) > _LONGEST:
        return []
    statements = job.statements(text)
    if len(statements) != 1 or statements[0].is_monitor_command:
        return []
    code = _NOT_CODE.sub("", statements[0].text).upper()
    if _DEFINING.search(code) or _LIST_OF_NAMES.fullmatch(code):
        return []
    names = [name for name in dict.fromkeys(_CALL.findall(code)) if name in FOREIGN]
    found = [_ours(name) for name in names if name not in job.definitions()]
    if equation := _EQUATION.fullmatch(code):
        found.append(_assignment(equation[1]))
    return found


def _ours(name: str) -> str:
    theirs = name.lower() if name[1:] else name
    hint = f"For {theirs}, write {FOREIGN[name].brief}."
    longer = f"{hint} ?{theirs} says more."
    return longer if len(longer) <= TELETYPE_WIDTH else hint


def _assignment(left: str) -> str:
    if "(" in left:
        return "= makes an equation. A function is defined as in PROCEDURE F(X); X**2;"
    return f"= makes an equation. To give {left} a value, write {left} := ..."
