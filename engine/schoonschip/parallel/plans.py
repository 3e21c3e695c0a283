"""A section as another process can make it again: its cards, and what they found declared."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import NamedTuple, NoReturn

from engine.machine.machine import Machine
from engine.machine.modes import MODES
from engine.machine.workers import Carried
from engine.schoonschip.cards import CARDS
from engine.schoonschip.expressions.shelf import Measures, Piece
from engine.schoonschip.expressions.store import Expression
from engine.schoonschip.expressions.streams import Streams
from engine.schoonschip.reader.parser import Name, Node, Parser, nodes_in
from engine.schoonschip.reader.scanner import Card, Token, scan
from engine.schoonschip.sections.section import Section
from engine.schoonschip.workspace.library import (
    FORMULAS,
    FROZEN,
    KEPT,
    WAITING,
    Held,
    Library,
    dummies_of,
    stem,
)
from engine.schoonschip.workspace.names import Names

_OF_RESULTS = ("KEEP", "PRINT", "NPRINT", "FREEZE", "NAMES", "COMMON", "BRACKET", "WRITE")
_OF_THIS_PROCESS = {"DX", "WS"}
_SHORT = 1 << 16  # bytes of an expression that is sent if a Z card so much as names it


class _Kept(NamedTuple):
    table: str
    name: str
    dummies: tuple[str, ...]
    pieces: list[Measures] | None  # none if the work cannot need them


class Plan(NamedTuple):
    token: bytes  # which no other plan has
    declared: dict[str, dict[str, str]]
    kept: list[_Kept]
    cards: list[tuple[Card, list[Token]]]

    def section(self, pieces: Iterator[bytes], storage: int) -> Section:
        machine = Machine(MODES["schoonschip"], _Nobody(), storage=storage)
        for table, texts in self.declared.items():
            for key, text in texts.items():
                machine.workspace.set(table, key, text)
        streams = Streams(storage)
        library = Library(machine, streams.shelf)
        for table, name, dummies, measures in self.kept:
            found = [Piece(Carried(next(pieces)), of) for of in measures or []]
            library.put(table, name, Held(dummies, [_UNSENT] if measures is None else found))
        section = Section(library, streams, Names(machine.workspace))
        for card, tokens in self.cards:
            section.evaluator.forget()
            CARDS[card.keyword].action(section, card, Parser(tokens, card.end))
        return section


def can_be_planned(section: Section) -> bool:
    """Files, earlier results and a program's functions are known only to this process."""
    tokens = [token for _, tokens in _cards(section) for token in tokens]
    is_entered = any(card.keyword == "ENTER" for card, _ in section.cards)
    return not is_entered and _OF_THIS_PROCESS.isdisjoint(_named(_words(tokens), section))


def planned(section: Section, nodes: Iterable[Node]) -> tuple[Plan, Expression]:
    """The plan for working out some trees, and the pieces that it needs."""
    library, cards = section.library, _cards(section)
    written = {n.name for node in nodes for n in nodes_in(node) if isinstance(n, Name)}
    for card, tokens in cards:
        written |= set() if card.keyword == "Z" else _words(tokens)
    needed = _named(written, section)
    named = _named(_words([token for _, tokens in cards for token in tokens]), section)
    expands = any(card.keyword == "EXPAND" for card, _ in cards)
    kept, pieces = [], Expression()
    for table, name, entry in library.workspace.in_order(KEPT, WAITING, FROZEN):
        is_needed = expands if table == FROZEN else stem(name) in needed
        held = library.get(table, name) if is_needed or stem(name) in named else None
        if held and (is_needed or sum([piece.weight for piece in held.expression]) < _SHORT):
            kept.append(_Kept(table, name, held.dummies, [p.measures for p in held.expression]))
            pieces += held.expression
        else:
            kept.append(_Kept(table, name, dummies_of(entry), None))
    declared = {t: {k: e.text for k, e in of.items()} for t, of in section.declared.items()}
    return Plan(os.urandom(16), declared, kept, cards), pieces


def _cards(section: Section) -> list[tuple[Card, list[Token]]]:
    return [(card, tokens) for card, tokens in section.cards if card.keyword not in _OF_RESULTS]


def _words(tokens: Iterable[Token]) -> set[str]:
    return {token.text for token in tokens if token.is_name}


def _named(words: set[str], section: Section) -> set[str]:
    """Some names, and all in the X and Z cards that they lead to."""
    texts = [scan(entry.text) for entry in section.declared[FORMULAS].values()]
    texts += [tokens for card, tokens in section.cards if card.keyword in ("X", "Z")]
    while fresh := [tokens for tokens in texts if tokens[0].text in words]:
        texts = [tokens for tokens in texts if tokens[0].text not in words]
        words = words.union(*map(_words, fresh))
    return words


class _Nobody:
    """The console of a worker. It has no results, and nothing that it says is heard."""

    interactive = False

    def _nothing(self, *_: object) -> None:
        return None

    emit = reached = progress = result = input = _nothing


class _Unsent(Carried):
    def read(self) -> NoReturn:
        raise LookupError("an expression was not sent to the workers")


_UNSENT = Piece(_Unsent(), Measures(1, 0, 0))
