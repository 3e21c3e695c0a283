"""The languages, and what each must offer. A language is loaded when it is first used."""

from __future__ import annotations

import os
from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple, Protocol, cast

from engine.errors import AlgebraError, nearest

if TYPE_CHECKING:
    from engine.forms.values import Value
    from engine.machine.decks import Span, Statement
    from engine.machine.machine import Machine
    from engine.machine.workspace import Entry, Workspace
    from engine.printing.style import Style


class Topic(NamedTuple):
    """Something that a user can type, for completion, help and the reference page."""

    name: str
    usage: str
    help: str
    example: str = ""

    @classmethod
    def of(cls, function: object, usage: str, example: str, name: str = "") -> Topic:
        """Its help is the function's docstring, and its name by default the usage's first word."""
        name = name or usage.split()[0].partition("(")[0].partition(",")[0]
        return cls(name, usage, " ".join((function.__doc__ or "").split()), example)


class Holding(NamedTuple):
    """One thing that a workspace holds, as a user knows it."""

    section: str  # "names", "rules" or "switches"
    label: str
    statement: str  # what would define it again; for a name's value, the part before that
    entry: Entry


class Interpreter(Protocol):
    def execute(self, statement: Statement) -> None:
        """Carry out a statement, or raise AlgebraError. The machine makes it a transaction."""

    def style_of(self, value: Value) -> Style:
        """How a value would now be printed."""


class Reader(Interpreter, Protocol):
    """The interpreter of a mode in which the editor's text is read."""

    def value_of(self, text: str) -> Value:
        """The exact value of one expression, as a statement would keep it. It prints nothing."""


class Language(Protocol):
    def interpreter(self, machine: Machine) -> Interpreter: ...

    def topics(self) -> list[Topic]: ...

    def holdings(self, workspace: Workspace) -> Iterator[Holding]: ...

    def read_back(self, name: str | None, text: str) -> str:
        """The statement that prints an expression in the reader's notation, and names it."""


class Mode(NamedTuple):
    name: str
    suffixes: tuple[str, ...]
    package: str  # which has a `language` module
    splitter: str  # the module that has `next_statement`
    reader: str = "reduce67"  # the mode in which the editor reads its values

    def next_statement(self, text: str, position: int) -> Span | None:
        """Find a statement without knowing the workspace, so that a terminal can do it too."""
        span: Span | None = import_module(self.splitter).next_statement(text, position)
        return span

    @property
    def language(self) -> Language:
        return cast(Language, import_module(f"{self.package}.language"))


MODES = {
    mode.name: mode
    for mode in (
        Mode("reduce67", (".r67",), "engine.reduce", "engine.reduce.reader.statements"),
        Mode(
            "reduce",
            (".red", ".tst"),
            "engine.reduce",
            "engine.reduce.reader.statements",
            reader="reduce",
        ),
        Mode("clam", (".clam",), "engine.clam", "engine.clam.reader.statements"),
        Mode(
            "schoonschip",
            (".sch",),
            "engine.schoonschip",
            "engine.schoonschip.reader.statements",
            reader="schoonschip",
        ),
    )
}


def mode_for_file(path: str) -> Mode:
    suffix = os.path.splitext(path)[1].lower()
    return next((mode for mode in MODES.values() if suffix in mode.suffixes), MODES["reduce"])


def mode_named(name: str) -> Mode:
    if name.lower() not in MODES:
        known = ", ".join(MODES)
        cause = nearest(name.lower(), MODES) or f"the modes are {known}"
        raise AlgebraError(f"MODE {name.upper()} NOT DEFINED", cause)
    return MODES[name.lower()]
