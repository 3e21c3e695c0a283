"""The text of each term of a listing, with the signs and brackets that belong to it."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, groupby, islice, pairwise, repeat
from operator import getitem
from typing import TYPE_CHECKING, TypeAlias

from engine.forms.fetching import dense_terms
from engine.forms.rows import PackedRows, Powers, Row, Rows
from engine.printing.coefficients import Coefficients
from engine.printing.listing import Listing
from engine.printing.regrouping import common_terms, is_small, regrouped
from engine.printing.style import Style
from engine.printing.written import WrittenTerms

if TYPE_CHECKING:
    from engine.printing.notations import Notation

_MANY_TERMS = 1000
_MOST_PRODUCTS = 5000


def terms_of(listing: Listing, style: Style) -> Printer:
    """The printer of a listing's terms, or of its written form if it has one."""
    from engine.printing.notations import notation_for  # terms hold kernels, which hold terms

    listing, notation = regrouped(listing, style), notation_for(style)
    return WrittenTerms(listing, notation) if listing.written else Terms(listing, notation)


class Terms:
    """Terms are numbered from 0, through the numerator and on through a denominator that is a sum.

    The pieces joined are the value's text. A newline in a piece is a break that the layout needs.
    """

    def __init__(self, listing: Listing, notation: Notation) -> None:
        self.listing = listing
        self.style = style = notation.style
        self.notation = notation
        self._shift = listing.shift if notation.negative_powers or style.divided else ()
        self._unit = listing.unit if style.floats else 1
        self._grouped = listing.grouped if style.factors else 0
        self._spellings: dict[tuple[int, int], tuple[int, str]] = {}
        self._texts: dict[tuple[int, int], str] = {}  # those spellings that change no sign
        self._products: dict[Powers, tuple[int, str]] = {}
        self._divisor = ""  # a denominator of one term
        self._divisor_is_bare = True
        self._numbers = Coefficients(notation, self._unit)
        self._above, self._under = [
            _Reversed(rows) if style.reverse else rows
            for rows in (listing.numerator, listing.denominator)
        ]
        if len(self._under) == 1:
            self._take_single_denominator()

    def __len__(self) -> int:
        return len(self._above) + (len(self._under) if len(self._under) > 1 else 0)

    @property
    def is_quotient(self) -> bool:
        return bool(self._divisor) or len(self._under) > 1

    def _take_single_denominator(self) -> None:
        [(number, powers)] = self._under.between(0, 1)
        powers = _less(powers, self._shift)
        if not powers and (self.style.floats or self.style.divided or self.notation.fractions):
            self._numbers = Coefficients(self.notation, number)  # shared out among the terms
        elif powers or number != 1:
            negative, text = self._unsigned(number, powers)
            self._divisor = "-" * negative + text
            self._divisor_is_bare = not negative and len(powers) + (number != self._unit) == 1

    def is_whole(self, terms: range | None) -> bool:
        return terms is None or (terms.start == 0 and terms.stop >= len(self))

    def stretch(self, terms: range | None) -> Iterator[str]:
        return self.pieces() if terms is None else self.pieces(terms.start, terms.stop)

    def pieces(self, start: int = 0, stop: int | None = None) -> Iterator[str]:
        stop, first = len(self) if stop is None else min(stop, len(self)), len(self._above)
        if not first:
            yield self._numbers.text(0)
        is_product = self._commons and not self._grouped
        opener, closer = (
            ("(", ")") if self.is_quotient and first > 1 and not is_product else ("", "")
        )
        if self._divisor:
            bare = self._divisor_is_bare
            closer += self.notation.over + (self._divisor if bare else f"({self._divisor})")
        yield from self._sum(self._above, start, stop, opener, closer)
        yield from self._sum(
            self._under, start - first, stop - first, self.notation.over + "(", ")"
        )

    def halves(self) -> tuple[str, str]:
        """A quotient's numerator and denominator, each whole and without brackets."""
        above, below = [self._sum(r, 0, len(r), "", "") for r in (self._above, self._under)]
        return "".join(above), self._divisor or "".join(below)

    def summands(self) -> tuple[Iterator[str], Iterator[str] | None]:
        """The terms above the line and any below it, each with its sign and nothing more."""
        above, below = [
            (self._term(c, _less(powers, self._shift), False) for c, powers in r.between(0, len(r)))
            for r in (self._above, self._under)
        ]
        return above, below if self.is_quotient else None

    def _sum(self, rows: Rows, start: int, stop: int, opener: str, closer: str) -> Iterator[str]:
        start, stop, last = max(start, 0), min(stop, len(rows)), len(rows) - 1
        if start >= stop:
            return
        if rows is self._above and self._grouped and self.style.trailing:
            texts = self._before_heads(start, stop)
        elif rows is self._above and (self._grouped or self._commons):
            texts = self._in_groups(start, stop)
        elif isinstance(rows, PackedRows) and (tables := self._tables(rows, stop - start)):
            texts = self._from_tables(rows, start, stop, tables)
        else:
            texts = self._in_a_row(iter(self._shifted(rows, start, stop)), start == 0)
        if start == 0:
            texts = chain([opener + next(texts)], texts)
        yield from islice(texts, last - start)
        yield from (text + closer for text in texts)

    def _in_a_row(self, rows: Iterator[Row], from_first: bool) -> Iterator[str]:
        """Most terms are a number times powers already spelt, and take half the time here."""
        if from_first:
            yield self._term(*next(rows), first=True)
        notation, known = self.notation, self._texts.get
        plus, minus, join = notation.plus, notation.minus, notation.times.join
        is_whole = self._numbers.one == 1
        for number, powers in rows:
            texts, sign = list(map(known, powers, repeat(""))), minus if number < 0 else plus
            if not (texts and all(texts)):
                yield self._term(number, powers, first=False)
            elif is_whole and number not in (1, -1):
                yield sign + join([notation.multiplier(abs(number)), *texts])
            else:
                yield sign + self._numbers.multiplier(abs(number)) + join(texts)

    def _tables(self, rows: PackedRows, count: int) -> list[list[str]] | None:
        """The text of every power of every column, if that is little beside the terms to print."""
        is_plain = self._numbers.one == 1 and not (self._shift or self.style.floats)
        if count < _MANY_TERMS or not is_plain or self.notation.reorders:
            return None
        degrees = list(map(int, rows.poly.degrees()))
        if sum(degrees) > count // 10:
            return None
        spelt = [[self._spell((c, n + 1)) for n in range(most)] for c, most in enumerate(degrees)]
        if any(sign < 0 for column in spelt for sign, _ in column):
            return None
        return [["", *[self.notation.times + text for _, text in column]] for column in spelt]

    def _from_tables(
        self, rows: PackedRows, start: int, stop: int, tables: list[list[str]]
    ) -> Iterator[str]:
        """FLINT's exponents index the tables, which halves the time again."""
        plus, minus, multiplier = self.notation.plus, self.notation.minus, self.notation.multiplier
        for place, (number, exponents) in enumerate(dense_terms(rows.poly, start, stop), start):
            text = "".join(map(getitem, tables, exponents))
            if place and text and number > 1:
                yield plus + multiplier(number) + text
            elif place and text and number < -1:
                yield minus + multiplier(-number) + text
            else:
                yield self._term(*next(rows.between(place, place + 1)), first=not place)

    def _shifted(self, rows: Rows, start: int, stop: int) -> Iterable[Row]:
        stretch = rows.between(start, stop)
        return (
            ((c, _less(powers, self._shift)) for c, powers in stretch) if self._shift else stretch
        )

    def _head(self, row: Row) -> Powers:
        return row[1][: bisect_left(row[1], (self._grouped,))]

    @cached_property
    def _commons(self) -> dict[Powers, Row]:
        wanted = self.style.common and not self.style.floats and self._numbers.one == 1
        if not (wanted and is_small(self.listing)):
            return {}
        return common_terms(self._shifted(self._above, 0, len(self._above)), self._head)

    def _in_groups(self, start: int, stop: int) -> Iterator[str]:
        """A term opens or closes a group according to its neighbours."""
        rows = iter(self._shifted(self._above, max(start - 1, 0), stop + 1))
        before = self._head(next(rows)) if start else None
        headed = chain(((row, self._head(row)) for row in rows), [((0, ()), None)])
        for n, ((row, head), (_, after)) in zip(range(start, stop), pairwise(headed), strict=False):
            yield self._in_group(row, head or (), n == 0, head != before, head != after)
            before = head

    def _in_group(self, row: Row, head: Powers, first: bool, opens: bool, closes: bool) -> str:
        indent, opener, between = self.notation.group or ("", self.notation.times + "(", "")
        between = between if opens and not first else ""
        number, common = self._commons.get(head, (1, ()))
        outside = tuple(sorted((dict(common) | dict(head)).items()))
        if (number == 1 and not outside) or (opens and closes and not self.notation.group):
            return between + self._term(*row, first)
        text = self._term(row[0] // number, _less(row[1], outside), opens)
        if opens:
            text = self._term(number * self._numbers.one, outside, first) + opener + text
        return (indent if first else between) + text + (")" if closes else "")

    def _before_heads(self, start: int, stop: int) -> Iterator[str]:
        """A stretch may begin or end inside a group, so its two neighbours are spelt too."""
        low = max(start - 1, 0)
        groups = enumerate(groupby(self._shifted(self._above, low, stop + 1), self._head))
        texts = (self._before_head(head, list(rows), n == 0) for n, (head, rows) in groups)
        return islice(chain.from_iterable(texts), start - low, stop - low)

    def _before_head(self, head: Powers, rows: list[Row], first: bool) -> list[str]:
        size, term, notation = len(head), self._term, self.notation
        if not head or len(rows) == 1:
            return [term(c, p[size:] + head, first and not n) for n, (c, p) in enumerate(rows)]
        sign, head_text = self._product(head)
        texts = [term(sign * c, p[size:], not n) for n, (c, p) in enumerate(rows)]
        texts[0] = ("(" if first else notation.plus + "(") + texts[0]
        texts[-1] += ")" + notation.times + head_text
        return texts

    def _term(self, number: int, powers: Powers, first: bool) -> str:
        negative, text = self._unsigned(number, powers)
        if first:
            return self.notation.negative + text if negative else text
        return (self.notation.minus if negative else self.notation.plus) + text

    def _unsigned(self, number: int, powers: Powers) -> tuple[bool, str]:
        sign, product = self._products.get(powers) or self._product(powers)
        if not powers:
            return number < 0, self._numbers.text(abs(number))
        return sign * number < 0, self._numbers.multiplier(abs(number)) + product

    def _product(self, powers: Powers) -> tuple[int, str]:
        """The sign and text of some powers. They recur from group to group, so some are kept."""
        if self.notation.reorders:
            spelt = self.notation.product([(self.listing.columns[c], n) for c, n in powers])
        else:
            spelt = [self._spellings.get(pair) or self._spell(pair) for pair in powers]
        sign, texts = 1, []
        for each, text in spelt:
            sign *= each
            texts.append(text)
        if len(self._products) >= _MOST_PRODUCTS:
            self._products.clear()
        found = self._products[powers] = sign, self.notation.times.join(texts)
        return found

    def _spell(self, pair: tuple[int, int]) -> tuple[int, str]:
        of = self.listing.columns[pair[0]]
        spelling = self._spellings[pair] = self.notation.factor(of, pair[1])
        if spelling[0] > 0:
            self._texts[pair] = spelling[1]
        return spelling


Printer: TypeAlias = Terms | WrittenTerms


class _Reversed:
    _STEP = 1000

    def __init__(self, rows: Rows) -> None:
        self._rows = rows

    def __len__(self) -> int:
        return len(self._rows)

    def between(self, start: int, stop: int) -> Iterator[Row]:
        low = max(len(self) - stop, 0)
        for high in range(len(self) - start, low, -self._STEP):
            yield from reversed(list(self._rows.between(max(high - self._STEP, low), high)))


def _less(powers: Powers, divisor: Powers) -> Powers:
    if not divisor:
        return powers
    left = dict(powers)
    for column, n in divisor:
        left[column] = left.get(column, 0) - n
    return tuple(sorted([pair for pair in left.items() if pair[1]]))
