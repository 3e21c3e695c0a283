"""What one section leaves for the next, in the tables of the workspace."""

from __future__ import annotations

from typing import NamedTuple

from engine.errors import AlgebraError
from engine.forms.values import Value, scalar_of
from engine.machine.machine import LAST_RESULT, STATE, Machine
from engine.machine.workspace import Deferred, Entry
from engine.schoonschip.expressions.shelf import Piece, Shelf
from engine.schoonschip.expressions.store import Expression
from engine.schoonschip.expressions.terms import from_scalar
from engine.schoonschip.reader.parser import Node, Parser
from engine.schoonschip.reader.scanner import scan

# Journals store these names. In the first three, the value is an expression's first piece, and the
# text is its number of pieces and then its dummy arguments.
KEPT = "schoonschip"
WAITING = "schoonschip yep"  # the Z expressions of the next section
FROZEN = "schoonschip frozen"  # each bracket times the DF that stands for it
PIECES = "schoonschip pieces"  # the other pieces, by table, name and number
COMMON = "schoonschip common"  # the names that outlast * BEGIN
FORMULAS = "schoonschip x"  # the text of an X card, without its keyword
BLOCKS = "schoonschip blocks"  # the text from BLOCK to ENDBLOCK
SETTINGS = "schoonschip settings"  # by keyword, the names on a card


class Held(NamedTuple):
    dummies: tuple[str, ...]
    expression: Expression


class Formula(NamedTuple):
    dummies: tuple[str, ...]
    body: Node


class Library:
    """It remembers what it has read, and so serves for one statement."""

    def __init__(self, machine: Machine, shelf: Shelf) -> None:
        self.machine = machine
        self.workspace = machine.workspace
        self._shelf = shelf
        self._loaded: dict[Entry, Piece] = {}
        self._formulas: dict[Entry, Formula] = {}
        self.stems = set(map(stem, self.workspace.table(KEPT)))  # of all that are or were kept

    def names(self, table: str) -> list[str]:
        return [key for _, key, _ in self.workspace.in_order(table)]

    def get(self, table: str, name: str) -> Held | None:
        entry = self.workspace.table(table).get(name)
        if entry is None:
            return None
        others = [self.workspace.table(PIECES)[key] for key in _keys(table, name, entry)]
        pieces = [piece for found in (entry, *others) if (piece := self._piece(found)).size]
        return Held(dummies_of(entry), pieces)

    def _piece(self, entry: Entry) -> Piece:
        if isinstance(entry, Deferred) and isinstance(entry.load, Piece):
            return entry.load
        if entry not in self._loaded:
            self._loaded[entry] = self._shelf.put(from_scalar(scalar_of(entry.fetch())))
        return self._loaded[entry]

    def put(self, table: str, name: str, held: Held) -> None:
        self.remove(table, name)
        self.stems.add(stem(name))
        first, *others = held.expression or [Piece({})]
        self.workspace.defer(table, name, " ".join([str(1 + len(others)), *held.dummies]), first)
        for number, piece in enumerate(others, 1):
            self.workspace.defer(PIECES, f"{table} {name} {number}", "", piece)

    def remove(self, table: str, name: str) -> None:
        if entry := self.workspace.table(table).get(name):
            for key in _keys(table, name, entry) if table in (KEPT, WAITING, FROZEN) else ():
                self.workspace.remove(PIECES, key)
            self.workspace.remove(table, name)

    def is_common(self, name: str) -> bool:
        return stem(name) in self.workspace.table(COMMON)

    def formula(self, name: str) -> Formula | None:
        entry = self.workspace.table(FORMULAS).get(name)
        if entry and entry not in self._formulas:
            parser = Parser([token._replace(offset=-1) for token in scan(entry.text)])
            self._formulas[entry] = read_formula(parser)[1]
        return self._formulas[entry] if entry else None

    def result(self, number: int | None) -> Value:
        """WS, or WS(number)."""
        if number is None:
            if entry := self.workspace.table(STATE).get(LAST_RESULT):
                return entry.value or 0
            raise AlgebraError("NO RESULT YET", "nothing has been printed")
        if (value := self.machine.console.result(number)) is None:
            raise AlgebraError(f"WS({number}) NOT FOUND", "no such input has a result")
        return value


def read_formula(parser: Parser) -> tuple[str, Formula]:
    name, dummies = parser.name(), distinct(parser.in_brackets(parser.name))
    parser.expect("=")
    return name, Formula(dummies, parser.expression())


def distinct(dummies: list[str]) -> tuple[str, ...]:
    if len(set(dummies)) < len(dummies):
        raise AlgebraError("MISMATCH OF ARGUMENTS", "the names on the left must all differ")
    return tuple(dummies)


def dummies_of(entry: Entry) -> tuple[str, ...]:
    return tuple(entry.text.split()[1:])


def piece_count(entry: Entry) -> int:
    return int(entry.text.partition(" ")[0])


def _keys(table: str, name: str, entry: Entry) -> list[str]:
    return [f"{table} {name} {number}" for number in range(1, piece_count(entry))]


def stem(name: str) -> str:
    """A name without its subscripts.

    >>> stem("T(1,2)")
    'T'
    """
    return name.partition("(")[0]
