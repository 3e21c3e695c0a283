"""The Lisp functions that may be called."""

from __future__ import annotations

import re
import time
from collections.abc import Callable

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.lisp.data import NIL, beyond, is_symbol, printed, string, symbol, truth
from engine.reduce.runtime.arguments import bare_name, brief, integer_of, is_a, items_of
from engine.reduce.runtime.compounds import list_of
from engine.reduce.runtime.quotations import string_in
from engine.reduce.runtime.surroundings import Interpreting
from engine.reduce.runtime.tables import LISP, PROCEDURES


def elements(value: Value, least: int = 0) -> tuple[Value, ...]:
    if not is_a("list", value):
        raise beyond(f"{brief(value)} is no list, and Lisp cannot look into an expression here")
    if len(items_of(value)) < least:
        raise AlgebraError("PART NOT FOUND", f"{printed(value)} is too short")
    return items_of(value)


def _compressed(characters: Value) -> Value:
    text = "".join(map(printed, elements(characters, 1)))
    if len(text) > 1 and text[0] == text[-1] == '"':
        return string(text[1:-1].replace('""', '"'))
    return int(text) if re.fullmatch("-?[0-9]+", text) else symbol(re.sub("!(.)", r"\1", text))


def _member(item: Value, whole: Value) -> Value:
    items = elements(whole)
    return list_of(items[items.index(item) :]) if item in items else NIL


def _refuse(*words: Value) -> Value:
    raise AlgebraError(" ".join([printed(word).strip("()") for word in words]))


def _is_atom(value: Value) -> bool:
    return isinstance(value, int) or value == NIL or bare_name(value) is not None


PURE: dict[str, Callable[..., Value]] = {
    "APPEND": lambda a, b: list_of(elements(a) + elements(b)),
    "ATOM": lambda x: truth(_is_atom(x)),
    "CADDR": lambda x: elements(x, 3)[2],
    "CADR": lambda x: elements(x, 2)[1],
    "CAR": lambda x: elements(x, 1)[0],
    "CDDR": lambda x: list_of(elements(x, 2)[2:]),
    "CDR": lambda x: list_of(elements(x, 1)[1:]),
    "COMPRESS": _compressed,
    "CONCAT": lambda *parts: string("".join(map(printed, parts))),
    "CONS": lambda x, rest: list_of((x, *elements(rest))),
    "EXPLODE": lambda x: list_of(map(symbol, printed(x, escaped=True))),
    "EXPLODE2": lambda x: list_of(map(symbol, printed(x))),
    "FIXP": lambda x: truth(isinstance(x, int)),
    "GCTIME": lambda: 0,
    "ID2STRING": lambda x: string(printed(x)),
    "IDP": lambda x: truth(is_symbol(x)),
    "INTERN": lambda x: symbol(printed(x)),
    "LENGTH": lambda x: len(elements(x)),
    "LIST": lambda *items: list_of(items),
    "MEMBER": _member,
    "MKID": lambda a, b: symbol(printed(a) + printed(b)),
    "NULL": lambda x: truth(x == NIL),
    "NUMBERP": lambda x: truth(isinstance(x, int)),
    "ORDERP": lambda a, b: truth(printed(a) <= printed(b)),
    "PAIRP": lambda x: truth(not _is_atom(x)),
    "REDERR": _refuse,
    "REMAINDER": lambda a, b: integer_of(a, 0) % integer_of(b, 1),
    "REVERSE": lambda x: list_of(elements(x)[::-1]),
    "STRINGP": lambda x: truth(string_in(x) is not None),
    "TIME": lambda: round(1000 * time.process_time()),
}
for _alias, _name in {
    "CONCAT2": "CONCAT",
    "EXPLODEC": "EXPLODE2",
    "NCONC": "APPEND",
    "ORDOP": "ORDERP",
    "ORDP": "ORDERP",
    "REVERSIP": "REVERSE",
}.items():
    PURE[_alias] = PURE[_name]


def _printer(escaped: bool, ends_line: bool) -> Callable[[Interpreting, Value], Value]:
    def print_(interpreter: Interpreting, value: Value) -> Value:
        interpreter.unfinished += printed(value, escaped)
        if ends_line:
            _end_line(interpreter)
        return value

    return print_


def _end_line(interpreter: Interpreting) -> Value:
    interpreter.write_line(always=True)
    return NIL


def _declare(interpreter: Interpreting, names: Value) -> Value:
    for name in map(bare_name, elements(names)):
        if name and name not in interpreter.workspace.table(LISP):
            interpreter.workspace.set(LISP, name, value=NIL)
    return NIL


def wrapper(name: str) -> str:
    """The procedure by which algebra calls a Lisp function, or nothing if there is no such."""
    function = PURE.get(name) or EFFECTS.get(name)
    count = 2 if name.startswith("CONCAT") else function.__code__.co_argcount if function else 0
    call = f"{name}({','.join('ABC'[name in EFFECTS : count])})"
    return f"SYMBOLIC PROCEDURE {call}; {call};" if function else ""


def offer(interpreter: Interpreting, name: str) -> None:
    """Let algebra call a Lisp function. It can call a SYMBOLIC PROCEDURE as it is."""
    if wrapper(name) and not interpreter.is_operator(name):
        interpreter.workspace.set(PROCEDURES, name, wrapper(name))
        interpreter.reload()


def _flag(interpreter: Interpreting, names: Value, flag: Value) -> Value:
    if bare_name(flag) not in ("OPFN", "BOOLEAN", "NOVAL"):
        raise beyond("the only flags are OPFN, BOOLEAN and NOVAL")
    for name in elements(names):
        offer(interpreter, bare_name(name) or "")
    return NIL


# These take the interpreter first.
EFFECTS: dict[str, Callable[..., Value]] = {
    "FLAG": _flag,
    "FLUID": _declare,
    "GLOBAL": _declare,
    "PRIN1": _printer(escaped=True, ends_line=False),
    "PRIN2": _printer(escaped=False, ends_line=False),
    "PRIN2!*": _printer(escaped=False, ends_line=False),
    "PRIN2T": _printer(escaped=False, ends_line=True),
    "PRINC": _printer(escaped=False, ends_line=False),
    "PRINT": _printer(escaped=True, ends_line=True),
    "TERPRI": _end_line,
    "TERPRI!*": lambda interpreter, _: _end_line(interpreter),
}
