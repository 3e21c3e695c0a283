"""Running statements from Python."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from engine.errors import AlgebraError
from engine.machine.decks import Deck, plain_lines
from engine.machine.modes import mode_named
from engine.printing import records
from engine.printing.paper import linear
from tty33.batch.runner import Runner
from tty33.processes.memory import default_ceiling


class Record(NamedTuple):
    """One thing that a statement printed: a line of `tty33 run --format json`.

    `kind` is "value", "text", "warning" or "error". A value's `text` is linear and reads back.
    """

    input: int
    kind: str
    name: str | None
    text: str


def public_record(number: int, record: records.Record) -> Record:
    text = record.text if record.value is None else linear(record.value, record.style)
    return Record(number, record.kind, record.name, text)


class Session:
    """A workspace and a numbered history, in this process."""

    def __init__(self, mode: str = "reduce67") -> None:
        try:
            chosen = mode_named(mode)
        except AlgebraError as error:
            raise ValueError(str(error)) from None
        self._records: list[Record] = []
        self._runner = Runner(chosen, self._keep, default_ceiling())

    def _keep(self, number: int, record: records.Record) -> None:
        self._records.append(public_record(number, record))

    def register(self, name: str, function: Callable[..., object]) -> None:
        """Let SCHOONSCHIP call a function as DX(name, ...).

        It is given an int, a Fraction or else the linear text for each argument, and returns an
        int, a Fraction or the text of an expression.

        >>> import math
        >>> session = Session("schoonschip")
        >>> session.register("gcd", math.gcd)
        >>> session.run("Z R=DX(GCD,12,18)*A\\n* BEGIN")[0].text
        '6*A'
        """
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
            raise ValueError(f"{name!r} is not a name that a card can have")
        if not callable(function):
            raise TypeError(f"{function!r} cannot be called")
        self._runner.machine.functions[name.upper()] = function

    def run(self, text: str) -> list[Record]:
        """Carry out statements, and return what they print.

        A statement that fails gives an error record and changes nothing, and the rest still run.
        """
        self._records = []
        for statement in self._runner.statements(Deck(plain_lines(text))):
            self._runner.run(statement)
        return self._records
