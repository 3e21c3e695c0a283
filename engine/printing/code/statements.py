"""Assignments, none too long for a compiler: a long sum or product gets a variable of its own."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from engine.forms.written import Sum, Tree
from engine.printing.notations import Notation
from engine.printing.written import Factor, Number, Pieces, Speller

_MOST_BRACKETS = 90  # open at once: Python's parser takes 200


class Statement(NamedTuple):
    target: str
    pieces: Pieces


class Statements(Speller):
    """What it spells is short, since the rest has gone into the statements `made` before it."""

    def __init__(self, notation: Notation) -> None:
        super().__init__(notation)
        self.made: list[Statement] = []
        self.longest = math.inf  # in characters
        self.spare: Callable[[], str] | None = None  # which names temporaries, if there may be any

    def assign(self, target: str, pieces: Pieces) -> str:
        self.made.append(Statement(target, pieces))
        return target

    def sum(self, tree: Tree) -> Pieces:
        terms = tree.parts if isinstance(tree, Sum) else (tree,)
        texts = ["".join(self.term(term, first=False)) for term in terms]
        if self.spare and (sum(map(len, texts)) > self.longest or _is_deep(texts)):
            return [self.added_up(texts)]
        return [self._unsigned(texts[0]), *texts[1:]]

    def added_up(self, summands: Iterable[str]) -> str:
        """A new variable, to which some signed terms are added a few at a time."""
        assert self.spare
        variable = self.spare()
        for n, (first, *rest) in enumerate(self.parcels(summands)):
            self.assign(variable, [variable + first if n else self._unsigned(first), *rest])
        return variable

    def parcels(self, pieces: Iterable[str]) -> Iterator[Pieces]:
        parcel: Pieces = []
        length = 0
        for piece in pieces:
            if parcel and length + len(piece) > self.longest:
                yield parcel
                parcel, length = [], 0
            parcel.append(piece)
            length += len(piece)
        yield parcel

    def _unsigned(self, term: str) -> str:
        """A term as it stands first in a sum."""
        notation = self._notation
        if term.startswith(notation.plus):
            return term.removeprefix(notation.plus)
        return notation.negative + term.removeprefix(notation.minus)

    def _product(self, number: Number, factors: Sequence[Factor]) -> tuple[int, Pieces]:
        """Factors are spelt a few at a time, and a long run of them is put aside."""
        sign, pieces = super()._product(number, factors[:2])
        for base, n in factors[2:]:
            if self.spare and sum(map(len, pieces)) > self.longest:
                pieces = [self.assign(self.spare(), pieces)]
            each, texts = self._factor(base, abs(n))
            mark = self._notation.over if n < 0 else self._notation.times
            sign, pieces = sign * each, [*pieces, mark + "".join(texts)]
        return sign, pieces


def _is_deep(texts: Pieces) -> bool:
    if sum(text.count("(") for text in texts) < _MOST_BRACKETS:
        return False
    depth = 0
    for bracket in chain.from_iterable(re.findall("[()]", text) for text in texts):
        if (depth := depth + (1 if bracket == "(" else -1)) > _MOST_BRACKETS:
            return True
    return False
