"""Running statements from Python. This is the caller's side, which loads no part of the engine."""

from __future__ import annotations

import re
import weakref
from collections.abc import Callable
from typing import Any, Self

from tty33.batch.connection import Connection
from tty33.batch.messages import Message, packed, unpacked
from tty33.batch.record import Record


def _checked(name: object) -> str:
    if not isinstance(name, str):
        raise TypeError(f"a name must be a str, not {type(name).__name__}")
    return name


class Session:
    """A workspace and a numbered history, in a process of their own.

    `memory` is a ceiling such as "8G". By default it is half of the machine's memory.
    """

    def __init__(self, mode: str = "reduce67", memory: str | None = None) -> None:
        self._functions: dict[str, Callable[..., object]] = {}
        self._connection = Connection(str(mode), "" if memory is None else str(memory))
        self._close = weakref.finalize(self, self._connection.close)

    def close(self) -> None:
        """End the process, and with it the workspace."""
        self._close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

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
        self._functions[name.upper()] = function

    def run(self, text: str) -> list[Record]:
        """Carry out statements, and return what they print.

        A statement that fails gives an error record and changes nothing, and the rest still run.
        """
        if not isinstance(text, str):
            raise TypeError(f"statements must be a str, not {type(text).__name__}")
        records: list[Record] = []

        def told(kind: str, *details: Any) -> Message | None:
            if kind == "call":
                return self._answer(*details)
            records.append(Record(*details))
            return None

        self._connection.ask(["run", text, list(self._functions)], told)
        return records

    def __getitem__(self, name: str) -> Any:
        """The value of a REDUCE variable, as SymPy's."""
        if (nodes := self._connection.ask(["get", _checked(name)])) is None:
            raise KeyError(name)
        from tty33.batch.trees import value_of

        return value_of(nodes)

    def __setitem__(self, name: str, value: object) -> None:
        """Do as `name := value` does, with SymPy's value, an int, a Fraction or a list of them."""
        from tty33.batch.trees import Tree

        tree = Tree()
        tree.add(value)
        self._connection.ask(["set", _checked(name), tree.nodes])

    def _answer(self, name: str, *args: str | list[str]) -> Message:
        try:
            return ["answer", "", packed(self._functions[name](*map(unpacked, args)))]
        except Exception as problem:
            return ["answer", f"{type(problem).__name__}: {problem}", None]
