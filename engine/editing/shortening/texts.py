"""Texts of polynomials, and their lengths in characters without spaces."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from engine.forms import written as trees
from engine.forms.kernel import Kernel
from engine.forms.written import Call, Tree

if TYPE_CHECKING:
    from flint import fmpq

    from engine.editing.shortening.frames import Frame
    from engine.editing.shortening.ring import Poly

Number: TypeAlias = "fmpq"
Factors: TypeAlias = dict["Part", int]
Power: TypeAlias = tuple["Text", int]
Spelt: TypeAlias = tuple[Number, list[Power]]
Rank: TypeAlias = Callable[[Kernel], object]


class Part:
    """A polynomial whose leading number is 1, and the shortest text found for a multiple of it."""

    __slots__ = ("failures", "frame", "poly", "text", "wandering")
    text: Text

    def __init__(self, poly: Poly, frame: Frame) -> None:
        self.poly = poly
        self.frame = frame  # in which it has few terms
        self.failures = 0  # tries since its text was last shortened
        self.wandering: Sequence[Term] = ()  # a sum that may be longer than the best


class Term(NamedTuple):
    number: Number
    factors: Factors

    def times(self, other: Term, power: int = 1) -> Term:
        factors = dict(self.factors)
        for part, n in other.factors.items():
            if not (total := factors.get(part, 0) + n * power):
                factors.pop(part, None)
            else:
                factors[part] = total
        return Term(self.number * other.number**power, factors)

    def spelt(self) -> Spelt:
        """The term over its factors' texts as they now are, with the number that they leave."""
        number = self.number
        for part, n in self.factors.items():
            if (scale := part.text.scale) != 1:
                number /= scale**n
        return number, [(part.text, n) for part, n in self.factors.items()]

    @property
    def length(self) -> int:
        return length_of(*self.spelt())


class Text(NamedTuple):
    """A kernel, or a sum of `terms` as they were `spelt`. It is its part times `scale`."""

    length: int
    scale: Number
    leaf: Tree | None = None
    terms: Sequence[Term] = ()
    spelt: Sequence[Spelt] = ()


def sum_of(terms: Sequence[Term]) -> Text:
    """The text of some terms, scaled so that their numbers are coprime integers."""
    spelt = [term.spelt() for term in terms]
    scale = 1 / content([number for number, _ in spelt])
    if scale != 1:
        spelt = [(number * scale, factors) for number, factors in spelt]
    return Text(sum([length_of(*each) + 1 for each in spelt]) - 1, scale, None, terms, spelt)


def content(numbers: Sequence[Number]) -> Number:
    """It is negative only if they all are."""
    above, below = math.gcd(*[int(n.p) for n in numbers]), math.lcm(*[int(n.q) for n in numbers])
    return type(numbers[0])(above if max(numbers) > 0 else -above, below)


def length_of(number: Number, factors: Sequence[Power]) -> int:
    """That of a term without its sign. A sum that stands alone needs no brackets."""
    above, below = abs(int(number.p)), int(number.q)
    if len(factors) == 1 == above == below == factors[0][1]:
        return factors[0][0].length
    length = _product_length(above, [pair for pair in factors if pair[1] > 0])
    lower = [(text, -n) for text, n in factors if n < 0]
    if below == 1 and not lower:
        return length
    return length + 1 + _product_length(below, lower) + 2 * (len(_groups(lower)) + (below > 1) > 1)


def _product_length(number: int, factors: Sequence[Power]) -> int:
    length = _digits(number) if number != 1 or not factors else -1
    for text, _ in factors:
        length += text.length + (1 if text.leaf is not None else 3)
    if raised := [pair for pair in factors if pair[1] > 1]:
        length += sum([2 + _digits(n) + 2 * (len(group) > 1) for group, n in _groups(raised)])
    return length


def _digits(number: int) -> int:
    return len(str(number)) if number < 10**30 else number.bit_length() * 30103 // 100000 + 1


def _groups(factors: Iterable[Power]) -> list[tuple[list[Text], int]]:
    """Factors with the same power share it: (S*T*U)**2."""
    by_power: dict[int, list[Text]] = {}
    for text, n in factors:
        by_power.setdefault(n, []).append(text)
    alone = [([text], 1) for text in by_power.pop(1, ())]
    return alone + [(texts, n) for n, texts in by_power.items()]


class Layout(NamedTuple):
    """A whole form: some factors outside, and a sum of fractions unless there is one term."""

    length: int
    outside: Spelt
    inside: Sequence[Spelt] = ()

    def tree(self, rank: Rank) -> Tree:
        return _Writer(rank).term(*self.outside, self.inside)


def laid_out(terms: Sequence[Term]) -> Layout:
    """The shortest way to write a sum that may have fractions."""
    if len(terms) == 1:
        spelt = terms[0].spelt()
        return Layout(length_of(*spelt) + (spelt[0] < 0), spelt)
    unit, shared = terms[0].number ** 0, {}
    for part in terms[0].factors:
        powers = [term.factors.get(part, 0) for term in terms]
        if min(powers) > 0 or max(powers) < 0:
            shared[part] = min(powers, key=abs)
    layouts = []
    for factors in [{}, shared] if shared else [{}]:
        scale, outside = Term(unit, factors).spelt()
        inside = [term.times(Term(unit / scale, factors), -1).spelt() for term in terms]
        for number in (unit, content([number for number, _ in inside])):
            layouts.append(_layout((number, outside), [(n / number, f) for n, f in inside]))
    return min(layouts, key=lambda layout: layout.length)


def _layout(outside: Spelt, inside: Sequence[Spelt]) -> Layout:
    (number, factors), leads_with_plus = outside, max(number for number, _ in inside) > 0
    length = sum([length_of(*each) + 1 for each in inside]) - leads_with_plus
    whole = length_of(number, [*factors, (Text(length, number), 1)])
    return Layout(whole + 3 * (number == -1 and not factors) + (number < 0), outside, inside)


class _Writer:
    """Kernels go in the user's order, before any brackets, and a number alone goes last."""

    def __init__(self, rank: Rank) -> None:
        @cache
        def place(leaf: Tree) -> tuple[int, object]:
            of = leaf.kernel if isinstance(leaf, Call) else leaf
            assert isinstance(of, Kernel)
            return 0, rank(of)

        self._rank = place

    def term(self, number: Number, factors: Sequence[Power], inside: Sequence[Spelt] = ()) -> Tree:
        if number.q == 1 and not inside and all(n > 0 for _, n in factors):
            return trees.tidy(trees.product([int(number.p), *self._powers(factors)]))
        above, below = [
            [int(whole), *self._powers([(text, n * way) for text, n in factors if n * way > 0])]
            for whole, way in ((number.p, 1), (number.q, -1))
        ]
        above += [self._sum(inside)] if inside else []
        return trees.tidy(trees.quotient(trees.product(above), trees.product(below)))

    def _powers(self, factors: Sequence[Power]) -> list[Tree]:
        groups = _groups(sorted(factors, key=lambda factor: self._place(factor[0])))
        groups.sort(key=lambda group: self._place(group[0][-1]))
        return [
            trees.power(trees.product(map(self._text, xs)) if xs[1:] else self._text(xs[0]), n)
            for xs, n in groups
        ]

    def _text(self, text: Text) -> Tree:
        return self._sum(text.spelt) if text.leaf is None else text.leaf

    def _sum(self, terms: Sequence[Spelt]) -> Tree:
        def place(term: Spelt) -> list[tuple[object, ...]]:
            return [*sorted([(*self._place(text), -n) for text, n in term[1]]), (2,)]

        return trees.tidy(trees.total([self.term(*each) for each in sorted(terms, key=place)]))

    def _place(self, text: Text) -> tuple[Any, ...]:
        return (1, text.length) if text.leaf is None else self._rank(text.leaf)
