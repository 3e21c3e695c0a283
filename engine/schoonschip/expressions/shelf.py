"""The shelf keeps batches in memory while there is room, and then moves the oldest to disk."""

from __future__ import annotations

import weakref
from collections.abc import Callable
from typing import NamedTuple

from engine.errors import AlgebraError
from engine.forms import packed
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.sizes import weight
from engine.schoonschip.expressions.tapes import Tape, from_bytes, to_bytes
from engine.schoonschip.expressions.terms import Terms, size, to_scalar

_INTERPRETER = 48 << 20  # what Python and FLINT take before there is any term
_LEAST_BUDGET = 1 << 16
_SHARE = 3  # the rest is for the batches under way, and for what the allocators waste
_PIECES = 32  # that fit on the shelf
_SMALLEST_PIECE = 4096
_LARGEST_PIECE = 16 << 20  # a larger one would make progress and interrupts slow
_TAPE_BYTES = 256 << 20


class _Written(NamedTuple):
    tape: Tape
    span: range
    kernels: list[Kernel]


class Piece:
    """A batch that may be on disk. Calling it gives its value, as the workspace wants."""

    def __init__(self, terms: Terms) -> None:
        self.size = size(terms)
        self.weight = weight(terms)
        self.has_functions = any(terms)
        self._held: Terms | _Written = terms

    def __call__(self) -> Scalar:
        return to_scalar(self.terms)

    @property
    def on_disk(self) -> bool:
        return isinstance(self._held, _Written)

    @property
    def terms(self) -> Terms:
        if isinstance(self._held, _Written):
            return from_bytes(self._held.tape.read(self._held.span), self._held.kernels)
        return self._held

    def move_to(self, tape: Tape) -> None:
        data, kernels = to_bytes(self.terms)
        self._held = _Written(tape, tape.write(data), kernels)


class Shelf:
    def __init__(self, storage: int) -> None:
        self.budget = max((storage - _INTERPRETER) // _SHARE, _LEAST_BUDGET)
        self.piece_room = min(max(self.budget // _PIECES, _SMALLEST_PIECE), _LARGEST_PIECE)
        self._resident: weakref.WeakKeyDictionary[Piece, None] = weakref.WeakKeyDictionary()
        self._at_most = 0  # their weight, and that of some that have been dropped since
        self._tape: Callable[[], Tape | None] = lambda: None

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
            self._move_out(piece)

    def _move_out(self, piece: Piece) -> None:
        try:
            tape = self._tape()
            if tape is None or tape.length > _TAPE_BYTES:
                self._tape = weakref.ref(tape := Tape())
            piece.move_to(tape)
        except OSError as problem:
            cause = f"{str(problem.strerror).lower()}; TMPDIR chooses the folder for overflow"
            raise AlgebraError("DISK OVERFLOW", cause) from None
        del self._resident[piece]
        self._at_most -= piece.weight


def _trimmed(terms: Terms) -> Terms:
    """FLINT leaves a sum or a remainder all the room that it might have needed. A copy has none."""
    return terms | {
        functions: Laurent(packed.Packed(form.poly * 1, form.columns), divisor, below)
        for functions, (form, divisor, below) in terms.items()
        if isinstance(form, packed.Packed)
    }
