"""Arithmetic that yields its result a batch at a time, and never holds the whole."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.storage import check_integer, check_power
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.cuts import halves
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.shelf import Piece, Shelf
from engine.schoonschip.expressions.sizes import is_wide, power_fits, product_fits, weight
from engine.schoonschip.expressions.store import Expression, stored
from engine.schoonschip.expressions.terms import ONE, Terms

Stream: TypeAlias = Iterable[Terms]  # whose batches may have terms in common

_DISK = 1 << 38  # a power that cannot fit in this many bytes is refused at once
_LONG_PRODUCT = 2000  # pairs of terms
_LONGEST_STRING = 100_000  # functions in a term


class Streams:
    def __init__(self, storage: int) -> None:
        self.storage = storage
        self.shelf = Shelf(storage)
        self.room = self.shelf.piece_room  # the bytes of one batch
        self.foreseen = frozenset[Kernel]()  # the symbols that terms are expected to gain
        self.watch: Callable[[], None] = lambda: None  # is called often, and may end the work

    def batched(self, stream: Stream) -> Iterator[Terms]:
        """Add small batches up until they are worth passing on."""
        waiting, held = list[Terms](), 0
        for batch in stream:
            waiting.append(batch)
            self.watch()
            if (
                len(waiting) > 1
                and (held := (held or weight(waiting[0])) + weight(batch)) > self.room
            ):
                waiting = [terms.total(waiting)]
                if (held := weight(waiting[0])) > self.room // 2:
                    yield waiting.pop()
                    held = 0
        if rest := (waiting[0] if len(waiting) == 1 else terms.total(waiting)):
            yield rest

    def gathered(self, stream: Stream) -> Expression:
        return stored(self.batched(stream), self.shelf)

    def whole(self, stream: Stream) -> Terms:
        """The sum in memory, for where only that will do."""
        batches = list(self.batched(stream))
        return batches[0] if len(batches) == 1 else terms.total(batches)

    def product(self, stream: Stream, factors: Sequence[Expression]) -> Stream:
        for factor in factors:
            stream = self._times(stream, factor)
        return stream

    def product_of_streams(
        self, streams: Iterable[Stream], prepared: Callable[[list[Terms]], list[Terms]] = list
    ) -> Stream:
        """The first long factor is never stored. None after a zero is even looked at.

        If all are short, they are first `prepared`.
        """
        short: list[Terms] = []
        remaining = iter(streams)
        for stream in remaining:
            batches = self.batched(stream)
            if len(head := list(islice(batches, 2))) == 2:
                after = [self.gathered(other) for other in remaining]
                return self._around(self._fewer(short), chain(head, batches), after)
            if not head:
                return []
            short += head
        return self.product_of_batches(prepared([ONE, *short]))

    def product_of_batches(self, factors: list[Terms]) -> Stream:
        if not all(factors):
            return []
        first, *others = self._fewer(factors)
        return self.product([first], [[self.shelf.put(factor)] for factor in others])

    def _fewer(self, factors: Iterable[Terms]) -> list[Terms]:
        found = [ONE]
        for factor in factors:
            if found[-1] is ONE:
                found[-1] = factor
            elif product_fits(found[-1], factor, self.room):
                found[-1] = terms.multiply(found[-1], factor)
            else:
                found.append(factor)
        return found

    def _around(self, before: list[Terms], stream: Stream, after: list[Expression]) -> Stream:
        for factor in [of for of in reversed(before) if of is not ONE]:
            stream = self._times(stream, [self.shelf.put(factor)], on_left=True)
        return self.product(stream, after)

    def _times(self, stream: Stream, factor: Expression, on_left: bool = False) -> Iterator[Terms]:
        for batch in stream:
            for piece in factor:
                pair = (piece.terms, batch) if on_left else (batch, piece.terms)
                yield from self.products(*pair)

    def products(self, a: Terms, b: Terms) -> Iterator[Terms]:
        is_long = terms.size(a) * terms.size(b) > _LONG_PRODUCT
        wide = is_long and is_wide(a, b)
        waiting = [(self._widened(a), self._widened(b)) if is_long and not wide else (a, b)]
        while waiting:
            a, b = waiting.pop()
            if product_fits(a, b, self.room):
                yield terms.multiply(a, b, laurent.multiply_unpacked if wide else laurent.multiply)
            elif _leads(a, b) if wide else terms.size(a) >= terms.size(b):
                waiting += [(half, b) for half in reversed(halves(a))]
            else:
                waiting += [(a, half) for half in reversed(halves(b))]

    def _widened(self, batch: Terms) -> Terms:
        """A change of columns costs their number squared for each term, so make it just once."""
        return {f: laurent.widened(part, self.foreseen) for f, part in batch.items()}

    def power(self, base: Expression, exponent: int) -> Stream:
        if exponent < 0:
            return self.power([Piece(terms.reciprocal(self.whole(each(base))))], -exponent)
        if exponent < 2 or not base:
            return each(base) if exponent else [ONE]
        if len(base) == 1 and not any(batch := base[0].terms):
            self._check_power(batch[()], exponent)
            return self._commuting_power(batch[()], exponent)
        self.check_words(base, exponent)
        half = self.gathered(self.power(base, exponent // 2))
        return self.product(each(half), [half, base] if exponent % 2 else [half])

    def check_words(self, base: Expression, exponent: int) -> None:
        """Different functions give a term for every order in which they can be taken."""
        letters = sum(len(functions) == 1 for functions in base[0].terms)
        if exponent > _LONGEST_STRING or exponent * math.log2(max(letters, 1)) > math.log2(_DISK):
            raise _too_large()

    def _check_power(self, base: Laurent, exponent: int) -> None:
        check_integer(exponent * (base.divisor - 1).bit_length(), self.storage)
        is_sum = terms.size({(): base}) > 1
        try:
            check_power(base.form, exponent, _DISK if is_sum else self.storage)
        except AlgebraError as error:
            raise _too_large() if is_sum else error from None

    def _commuting_power(self, base: Laurent, exponent: int) -> Iterator[Terms]:
        """A power that is too long for a batch goes by the binomial theorem."""
        if (
            exponent < 2
            or terms.size({(): base}) == 1
            or power_fits(base.form, exponent, self.room)
        ):
            yield {(): laurent.power(base, exponent)}
            return
        (a, b), binomial = [half[()] for half in halves({(): base})], 1
        for n in range(exponent + 1):
            second = self.gathered(self._commuting_power(b, n))
            first = self._commuting_power(a, exponent - n)
            scaled = (terms.multiply(batch, terms.term(binomial)) for batch in first)
            yield from self._times(scaled, second)
            binomial = binomial * (exponent - n) // (n + 1)


def each(expression: Expression) -> Iterator[Terms]:
    return (piece.terms for piece in expression)


def _leads(a: Terms, b: Terms) -> bool:
    """The factor with the main kernel is the one to cut, as all its terms then share the other."""
    first = [min([k.key for p in of.values() for k in p.kernels], default="") for of in (a, b)]
    return first[0] <= first[1]


def _too_large() -> AlgebraError:
    return AlgebraError("DISK OVERFLOW", "this power is too large to multiply out")
