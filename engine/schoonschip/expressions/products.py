"""Many short products at once, as a substitution makes of the terms of a batch."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain, islice
from typing import TypeAlias

from engine.forms import polynomial as forms
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.laurent import UNIT, Laurent
from engine.schoonschip.expressions.shelf import Piece
from engine.schoonschip.expressions.sizes import ENTRY, weight
from engine.schoonschip.expressions.store import Expression
from engine.schoonschip.expressions.streams import Stream, Streams
from engine.schoonschip.expressions.terms import Functions, Terms

_SHORT = 256  # terms of a product, up to which no care is taken of its size
_LIGHT = 1 << 14  # bytes of a factor, up to which it need not be on the shelf
_REMEMBERED = 4096


class _Multiplier:
    """A short sum that commutes. Equal ones are mostly one object, which is quick to look up."""

    __slots__ = ("value",)

    def __init__(self, value: Laurent) -> None:
        self.value = value


_ONE = _Multiplier(UNIT)
Rows: TypeAlias = list[tuple[Functions, _Multiplier]]


@lru_cache(_REMEMBERED)
def _multiplier(value: Laurent) -> _Multiplier:
    return _ONE if value == UNIT else _Multiplier(value)


@lru_cache(_REMEMBERED)
def _times(a: _Multiplier, b: _Multiplier) -> _Multiplier:
    return _multiplier(laurent.multiply(a.value, b.value))


class Factor:
    """A sum that many terms are multiplied by: in rows if it is short, or else on the shelf."""

    __slots__ = ("pieces", "rows", "size")

    def __init__(self, size: int, rows: Rows, pieces: Expression | None = None) -> None:
        self.size, self.rows, self.pieces = size, rows, pieces

    def expression(self) -> Expression:
        found = terms.gathered([(functions, m.value) for functions, m in self.rows])
        return self.pieces or ([Piece(found)] if found else [])


def of_functions(functions: Functions) -> Factor:
    return Factor(1, [(functions, _ONE)])


def as_factor(stream: Stream, streams: Streams) -> Factor:
    if isinstance(stream, list) and len(stream) == 1 == len(stream[0]):
        [(functions, part)] = stream[0].items()
        if isinstance(part.form, int) and part.form.bit_length() < _LIGHT:
            return Factor(1, [(functions, _multiplier(part))])
    batches = streams.batched(stream)
    head = list(islice(batches, 2)) or [{}]
    if len(head) == 1 and (size := terms.size(head[0])) <= _SHORT and weight(head[0]) <= _LIGHT:
        return Factor(size, [(functions, _multiplier(part)) for functions, part in head[0].items()])
    return Factor(_SHORT + 1, [], streams.gathered(chain(head, batches)))


def condensed(factors: list[Factor]) -> list[Factor]:
    """The same product, with neighbours multiplied out where that leaves them short."""
    found = factors[:1]
    for b in factors[1:]:
        if (size := found[-1].size * b.size) <= _SHORT:
            rows = [(f + g, _times(p, q)) for f, p in found[-1].rows for g, q in b.rows]
            found[-1] = Factor(size, rows)
        else:
            found.append(b)
    return found


class Products:
    """The sum of some products.

    A product is a coefficient and some factors. Those that come to the same functions and the same
    multiplier have their coefficients added first, so that most need no multiplication at all.
    The factors of a long one are first `prepared`.
    """

    def __init__(
        self, streams: Streams, prepared: Callable[[list[Terms]], list[Terms]] | None = None
    ) -> None:
        self._prepared = prepared
        self._streams = streams
        self._waiting: dict[tuple[Functions, _Multiplier], list[Laurent]] = defaultdict(list)
        self._room = streams.room // ENTRY

    def add(self, part: Laurent, factors: list[Factor]) -> Stream:
        """There is at least one factor. Whatever is returned must be passed on."""
        waiting = self._waiting
        if len(factors) == 2 and factors[0].size * factors[1].size <= _SHORT:
            for f, p in factors[0].rows:
                for g, q in factors[1].rows:
                    waiting[f + g, _times(p, q)].append(part)
        elif len(whole := condensed(factors)) == 1 and whole[0].size <= _SHORT:
            for row in whole[0].rows:
                waiting[row].append(part)
        else:
            return self._long(part, [of.expression() for of in factors])
        return self.emptied() if len(waiting) > self._room else ()

    def _long(self, part: Laurent, factors: list[Expression]) -> Stream:
        if not self._prepared or any(len(pieces) != 1 or pieces[0].is_away for pieces in factors):
            return self._streams.product([{(): part}], factors)
        batches: list[Terms] = [{(): part}, *[piece.terms for [piece] in factors]]
        return self._streams.product_of_batches(self._prepared(batches))

    def emptied(self) -> Iterator[Terms]:
        waiting, self._waiting = self._waiting, defaultdict(list)
        short, room = [], self._room
        for (functions, multiplier), parts in waiting.items():
            part, other = parts[0] if len(parts) == 1 else laurent.total(parts), multiplier.value
            if multiplier is not _ONE:
                if (size := forms.size(part.form) * forms.size(other.form)) > _SHORT:
                    yield from self._streams.products({functions: part}, {(): other})
                    continue
                part, room = laurent.multiply(part, other), room - size
            short.append((functions, part))
            if room < 0:
                yield terms.gathered(short)
                short, room = [], self._room
        yield terms.gathered(short)
