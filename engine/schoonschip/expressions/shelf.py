"""The shelf keeps batches in memory while there is room, and then moves the oldest to disk."""

from __future__ import annotations

import weakref
from typing import NamedTuple

from engine.forms import packed
from engine.forms.quotient import Scalar
from engine.machine.workers import Parcel
from engine.schoonschip.expressions.encoding import from_bytes, to_bytes
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.sizes import weight
from engine.schoonschip.expressions.tapes import Tapes
from engine.schoonschip.expressions.terms import Terms, size, to_scalar

_INTERPRETER = 48 << 20  # what Python and FLINT take before there is any term
_LEAST_BUDGET = 1 << 16
_SHARE = 3  # the rest is for the batches under way, and for what the allocators waste
_PIECES = 32  # that fit on the shelf
_SMALLEST_PIECE = 4096
_LARGEST_PIECE = 16 << 20  # a larger one would make progress and interrupts slow


class Measures(NamedTuple):
    size: int
    weight: int
    strings: int  # of functions

    @classmethod
    def of(cls, terms: Terms) -> Measures:
        return cls(size(terms), weight(terms), len(terms) - (() in terms))


class Piece:
    """A batch that may be on disk or on a worker. Calling it gives the workspace its value."""

    def __init__(self, held: Terms | Parcel, measures: Measures | None = None) -> None:
        self.held = held
        self.measures = measures or Measures.of(self.terms)
        self.size, self.weight, self.strings = self.measures

    def __call__(self) -> Scalar:
        return to_scalar(self.terms)

    @property
    def is_away(self) -> bool:
        return not isinstance(self.held, dict)

    @property
    def terms(self) -> Terms:
        return self.held if isinstance(self.held, dict) else from_bytes(self.held.read())


class Shelf:
    def __init__(self, storage: int) -> None:
        self.budget = max((storage - _INTERPRETER) // _SHARE, _LEAST_BUDGET)
        self.piece_room = min(max(self.budget // _PIECES, _SMALLEST_PIECE), _LARGEST_PIECE)
        self._resident: weakref.WeakKeyDictionary[Piece, None] = weakref.WeakKeyDictionary()
        self._at_most = 0  # their weight, and that of some that have been dropped since
        self._tapes = Tapes()

    def put(self, terms: Terms) -> Piece:
        piece = Piece(_trimmed(terms))
        self._at_most += piece.weight
        if self._at_most > self.budget:
            self._make_room(piece.weight)
        self._resident[piece] = None
        return piece

    def _make_room(self, wanted: int) -> None:
        """Small pieces go last: they free little, and would keep a file open."""
        small = max(self.piece_room // 64, 1000)
        pieces = sorted(self._resident, key=lambda piece: piece.weight < small)
        self._at_most = wanted + sum([piece.weight for piece in pieces])
        for piece in pieces:
            if self._at_most <= self.budget - self.piece_room:
                break
            piece.held = self._tapes.write(to_bytes(piece.terms))
            del self._resident[piece]
            self._at_most -= piece.weight


def _trimmed(terms: Terms) -> Terms:
    """FLINT leaves a sum or a remainder all the room that it might have needed. A copy has none."""
    return terms | {
        functions: Laurent(packed.Packed(form.poly * 1, form.columns), divisor, below)
        for functions, (form, divisor, below) in terms.items()
        if isinstance(form, packed.Packed)
    }
