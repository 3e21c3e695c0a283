"""Traces of gamma matrices. Each is a quarter of the full one, so that the unit matrix has 1.

Outside four dimensions gamma-5 follows Kreimer's scheme. It anticommutes with every matrix, and
a trace that has it is read from the first matrix of the string, and is not cyclic.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, combinations_with_replacement

from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, in_order, kernel
from engine.forms.polynomial import Form
from engine.physics.contraction import Strings, check_indices, contract_into
from engine.physics.pairings import MOST_INDICES, Pairings
from engine.physics.space import Space
from engine.physics.strings import (
    GAMMA5,
    String,
    each_taken_out,
    gathered,
    shortened,
    without_gamma5,
)

_LONG = 10  # from this many matrices on, a trace is worth loading FLINT for
_SHORT = 4  # up to this many, a trace has too few terms to be worth joining to another
_UNUSED = (kernel("I"),)  # FLINT wants a column, even when every dot product is a number


class Tracer:
    """It keeps the trace of every part of a string, so use one for all of an expression."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self._dot = cache(space.dot)
        self._laid_out: frozenset[Kernel] = frozenset()  # whose dot products `_pairings` has
        self._pairings: Pairings | None = None
        self._known: dict[tuple[bool, String], Form] = {}

    def trace(self, string: String) -> Form:
        """A quarter of the trace of one string, summed over the indices that it repeats.

        >>> p, q, u = map(kernel, "PQU")
        >>> show(Tracer(Space({u})).trace((u, p, u, q)))
        '-2*P.Q'
        """
        sign, axial, rest = without_gamma5(string)
        if len(rest) % 2:
            return 0
        if len(rest) >= _LONG + 2 * axial:
            self._lay_out(frozenset(rest).difference(self._summed(rest)))
        return forms.multiply(self._even(axial, rest), sign)

    def traces(
        self, coefficient: Form, traced: Sequence[String], kept: Sequence[String] = ()
    ) -> dict[Strings, Form]:
        """A form times the traces of some lines and the strings of others, fully contracted.

        The result has the coefficient of each form that the kept strings take.
        """
        if any((len(line) - line.count(GAMMA5)) % 2 for line in traced):
            check_indices([*traced, *kept], self.space)
            return {}
        terms = contract_into(coefficient, (*sorted(traced, key=len), *kept), self.space)
        halves = 1
        for left in range(len(traced), 0, -1):
            products = gathered(
                (strings, forms.multiply(form, twice))
                for lines, form in terms.items()
                for strings, twice in self._without_first(lines, left)
            )
            halves *= 2 if self._may_join(left) else 1
            terms = gathered(
                term
                for lines, form in products.items()
                for term in contract_into(form, lines, self.space).items()
            )
        return {lines: forms.exact_quotient(form, halves) for lines, form in terms.items()}

    def _may_join(self, traced: int) -> bool:
        return traced > 1 and self.space.dimension == 4

    def _without_first(self, lines: Strings, traced: int) -> Iterator[tuple[Strings, Form]]:
        """The first line traced, or joined to another. Where it may be joined, this is doubled.

        By Chisholm's identity, a matrix times the trace of its twin and a string is half the sum of
        that string and its reverse. The lines must share a second index, since summing over that
        gives the factor of two that keeps every coefficient whole.
        """
        first, rest = lines[0], lines[1:]
        if not self._may_join(traced):
            yield rest, self.trace(first)
            return
        count = len(first) - first.count(GAMMA5)
        slots = [slot for slot in first if slot in self.space.indices]
        shared = [[slot for slot in slots if slot in line] for line in rest[: traced - 1]]
        most = max(shared, key=len)
        if len(most) < 2 or count <= _SHORT:
            yield rest, forms.multiply(self.trace(first), 2)
            return
        index, n = most[0], shared.index(most)
        here, there = first.index(index), rest[n].index(index)
        string = first[here + 1 :] + first[:here]
        for put in (string, string[::-1]):
            yield (*rest[:n], rest[n][:there] + put + rest[n][there + 1 :], *rest[n + 1 :]), 1

    def _summed(self, string: String) -> String:
        repeated = [slot for n, slot in enumerate(string) if slot in string[n + 1 :]]
        return tuple([slot for slot in repeated if slot in self.space.indices])

    def _lay_out(self, slots: frozenset[Kernel]) -> None:
        """With one set of columns for all, no part of a trace is ever laid out again."""
        if slots <= self._laid_out and self._pairings:
            return
        is_free = any(slot in self.space.indices for slot in slots)
        for wanted in [slots] if is_free else [slots | self._laid_out, slots]:
            pairs = combinations_with_replacement(in_order(wanted), 2)
            columns = packed.columns_for([self.space.dimension, *[self._dot(*p) for p in pairs]])
            if len(columns) <= forms.MOST_COLUMNS:
                self._laid_out = wanted
                self._pairings = Pairings(self._dot, self.space.dimension, columns or _UNUSED)
                return

    def _even(self, axial: bool, string: String) -> Form:
        if len(string) < (4 if axial else 2):
            return int(not axial)
        if (axial, string) not in self._known:
            self._known[axial, string] = self._expanded(axial, string)
        return self._known[axial, string]

    def _expanded(self, axial: bool, string: String) -> Form:
        summed = self._summed(string)
        is_plain = not axial and len(summed) <= (0 if self.space.dimension == 4 else MOST_INDICES)
        if is_plain and self._pairings and self._laid_out.union(summed).issuperset(string):
            return self._pairings.trace(string, summed)
        if len(set(string)) < len(string) and (shorter := shortened(string, self.space)):
            return self._sum(axial, shorter)
        if axial:
            return self._axial(string) if self.space.dimension == 4 else self._kreimer(string)
        return self._sum(False, self._with_each(string[1:], lambda b: self._dot(string[0], b)))

    def _with_each(
        self, string: String, factor: Callable[[Kernel], Form]
    ) -> list[tuple[String, Form]]:
        """A matrix anticommutes its way through a string."""
        taken = each_taken_out(string)
        return [(rest, forms.multiply(factor(slot), sign)) for sign, slot, rest in taken]

    def _axial(self, string: String) -> Form:
        """Three matrices are three single ones, and gamma-5 times the dual of all three."""
        (a, b, c), tail, dot = string[:3], string[3:], self._dot
        singles = [(c, dot(a, b)), (b, forms.negate(dot(a, c))), (a, dot(b, c))]
        duals = self._with_each(tail, lambda d: self.space.epsilon((a, b, c, d)))
        dual = forms.multiply(self._sum(False, duals), self.space.chirality)
        return forms.add(self._sum(True, [((slot, *tail), form) for slot, form in singles]), dual)

    def _kreimer(self, string: String) -> Form:
        """Any four matrices make an epsilon, and the others a trace without gamma-5."""
        terms = []
        for places in combinations(range(len(string)), 4):
            epsilon = self.space.epsilon([string[n] for n in places])
            rest = tuple([slot for n, slot in enumerate(string) if n not in places])
            terms.append((rest, forms.multiply(epsilon, (-1) ** sum(places))))
        return forms.multiply(self._sum(False, terms), self.space.chirality)

    def _sum(self, axial: bool, terms: Iterable[tuple[String, Form]]) -> Form:
        return forms.total([forms.multiply(c, self._even(axial, rest)) for rest, c in terms if c])
