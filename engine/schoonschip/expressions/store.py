"""The output store, in which like terms add up.

It is a tree of cuts with a few pieces at each leaf, so that no sum is ever of more than a small
part of the terms. A leaf that has overflowed to disk only collects more pieces. At the end they go
through a store of their own, as the paper's tapes 4 and 5 do.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from engine.schoonschip.expressions.cuts import Cut, cut_for
from engine.schoonschip.expressions.shelf import Piece, Shelf
from engine.schoonschip.expressions.sizes import weight
from engine.schoonschip.expressions.terms import Terms, size, total

Expression: TypeAlias = list[Piece]  # no two of which have a term in common


class Store:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._pieces: list[Piece] = []
        self._fork: tuple[Cut, Store, Store] | None = None

    def add(self, terms: Terms) -> None:
        waiting = [(self, terms)]
        while waiting:
            store, part = waiting.pop()
            if part and not store._fork:
                part = store._keep(part)
            if part and store._fork:
                cut, *branches = store._fork
                waiting += zip(branches, cut(part), strict=True)

    def _keep(self, terms: Terms) -> Terms:
        """Take some terms, or else fork and give back all that this leaf has."""
        pieces, room = self._pieces, self._shelf.piece_room
        while pieces and not pieces[-1].is_away and self._is_due(weight(terms)):
            terms = total([pieces.pop().terms, terms])
        if not pieces and weight(terms) > room and size(terms) > 1:
            self._fork = cut_for(terms), Store(self._shelf), Store(self._shelf)
            return terms
        if terms:
            pieces.append(self._shelf.put(terms))
        return {}

    def _is_due(self, arriving: int) -> bool:
        """Only pieces of a size are added, so that no term is copied often."""
        last, room = self._pieces[-1].weight, self._shelf.piece_room
        if self._pieces[0].is_away:
            return last <= 2 * arriving and last + arriving <= room
        return last <= 2 * arriving or last + arriving > room

    def emptied(self) -> Expression:
        found: Expression = []
        for leaf in self._leaves():
            pieces, leaf._pieces = leaf._pieces, []
            found += pieces if len(pieces) < 2 else self._merged(pieces)
        return found

    def pieces(self) -> list[Piece]:
        """All that it holds so far, which may have terms in common."""
        return [piece for leaf in self._leaves() for piece in leaf._pieces]

    def _leaves(self) -> Iterator[Store]:
        waiting = [self]
        while waiting:
            store = waiting.pop()
            yield store
            waiting += store._fork[:0:-1] if store._fork else ()

    def _merged(self, pieces: list[Piece]) -> Expression:
        light = sum([piece.weight for piece in pieces]) <= self._shelf.piece_room
        if light or all(piece.size == 1 for piece in pieces):
            terms = total([piece.terms for piece in pieces])
            return [self._shelf.put(terms)] if terms else []
        return stored((pieces.pop().terms for _ in range(len(pieces))), self._shelf)


def stored(batches: Iterable[Terms], shelf: Shelf) -> Expression:
    store = Store(shelf)
    for terms in batches:
        store.add(terms)
    return store.emptied()


def count(expression: Expression) -> int:
    return sum([piece.size for piece in expression])
