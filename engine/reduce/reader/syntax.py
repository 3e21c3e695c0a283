"""The tree that a statement is read into: like the memo's prefix form, a head and its parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

from engine.errors import AlgebraError

Datum: TypeAlias = "str | tuple[Datum, ...]"  # what is quoted: a word, or a list

RESERVED = frozenset(
    "AND BEGIN DO ELSE END FOR FORALL FOREACH GO GOTO IF NEQ NOT OR PROCEDURE REPEAT RETURN THEN "
    "UNTIL WHEN WHERE WHILE".split()
)


class Node:
    """`datum` is the name of a name, call, label or instruction, and the value of a number.

    The node spans `start` to `end` of `source`, and an error in it is marked at `mark`.
    """

    __slots__ = ("code", "datum", "end", "head", "mark", "parts", "source", "start")

    def __init__(
        self, head: str, parts: Sequence[Node], datum: Any, source: str, start: int, end: int
    ) -> None:
        self.head = head
        self.parts = parts
        self.datum = datum
        self.source = source
        self.start = self.mark = start
        self.end = end
        self.code: Any = None  # what it was last compiled to

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    @property
    def brief(self) -> str:
        """The text as a message quotes it."""
        text = " ".join(self.source[self.start : min(self.end, self.start + 400)].split())
        return text.upper() if len(text) <= 48 else text[:45].upper() + "..."

    def walk(self) -> Iterator[Node]:
        """This node and all below it, in the order in which they were read."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.parts)

    def rewritten(self, change: Callable[[Node], str | None]) -> str:
        """The text, with each node for which `change` has a text replaced by that."""
        changed = change(self)
        if changed is not None:
            return changed
        pieces, at = [], self.start
        for part in self.parts:
            pieces += [self.source[at : part.start], part.rewritten(change)]
            at = part.end
        return "".join([*pieces, self.source[at : self.end]])

    def __repr__(self) -> str:
        words = [self.head, *([] if self.datum is None else [self.datum]), *self.parts]
        return f"({' '.join(map(str, words))})" if self.parts else str(self.datum)


def names_in(node: Node) -> frozenset[str]:
    return frozenset([part.datum for part in node.walk() if part.head in ("name", "call")])


def not_allowed(replacement: str, cause: str) -> AlgebraError:
    return AlgebraError(f"REPLACEMENT {replacement} NOT ALLOWED", cause)


def syntax_error(cause: str, offset: int | None = None) -> AlgebraError:
    return AlgebraError("SYNTAX ERROR", cause, offset)
