"""The search: one stretch of the best form after another is added up and taken apart anew."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence

from engine.editing.shortening.frames import Frame
from engine.editing.shortening.parts import Parts
from engine.editing.shortening.ring import Poly
from engine.editing.shortening.splits import Splits
from engine.editing.shortening.texts import Part, Term, laid_out, sum_of
from engine.forms.written import Branch, Call, Power, Product, Sum, Tree

_DEEPEST = 40
_SMALLEST = 24  # characters in a change, and in a sum that is worth dividing by
_HIGHEST_POLE = 8
_BETTER = 0.8  # a start that has been polished must be so much shorter, or it may be a dead end
_BULK = 100  # terms for each character, from which a stretch is seldom multiplied out


class Search:
    """Only the sum at the top has fractions. Each sum also has a copy that may wander uphill."""

    def __init__(self, parts: Parts, starts: Mapping[Tree, int], above: Poly, below: Poly) -> None:
        """The value is a quotient of polynomials, and is equal to `starts` of some lengths."""
        self._parts, self._ring, self._chance = parts, parts.ring, parts.ring.chance
        self._splits = Splits(parts)
        self._spent = Counter[int]()
        self._size = 0  # of the change in hand, in characters
        parts.coarseness += len(above) // 3000
        divisor = Term(parts.unit, {}).times(parts.irreducible(below), -1)
        tops = [[parts.shortened(self._over(above, parts.base, divisor))]]
        parts.looks_ahead = False
        own = laid_out(tops[0]).length
        tops += filter(None, [self._adopted(t) for t, n in starts.items() if n < _BETTER * own])
        self._top = self._wandering = min(tops, key=lambda terms: laid_out(terms).length)
        self.best = laid_out(self._top)

    def _adopted(self, tree: Tree) -> list[Term]:
        """The terms of a tree, whose sums are offered to the parts that they equal."""
        if isinstance(tree, Sum):
            return [term for part in tree.parts for term in self._adopted(part)]
        term = Term(self._parts.unit, {})
        for factor in tree.parts if isinstance(tree, Product) else (tree,):
            base, n = (factor.base, factor.exponent) if isinstance(factor, Power) else (factor, 1)
            is_leaf = isinstance(base, Call) or not isinstance(base, Branch)
            found = self._parts.leaf(base) if is_leaf else self._as_factor(self._adopted(base))
            term = term.times(found, n)
        return [term] if term.number else []

    def _as_factor(self, terms: list[Term]) -> Term:
        if len(terms) < 2:
            return terms[0] if terms else Term(self._parts.unit * 0, {})
        outer, poly = self._added(terms)
        whole = self._parts.whole(poly, self._parts.base).times(outer)
        for part in self._parts.whole(poly, self._parts.base).factors:
            rest = whole.times(Term(self._parts.unit, {part: 1}), -1)
            self._parts.offer(part, [self._parts.apart(each).times(rest, -1) for each in terms])
        return whole

    def step(self) -> bool:
        """Try one change, and say whether the whole is shorter for it.

        Changes of each size get the same share of the work, so there are many more small ones.
        """
        ring, before, best = self._ring, self._ring.work, self.best.length
        sizes = [_SMALLEST << n for n in range(max(best // _SMALLEST, 1).bit_length() + 1)]
        self._size = min(sizes, key=lambda size: max(self._spent[size], 50 * size))
        if self._chance.random() < 0.1:
            self._note_divisors()
        top = self._top if self._chance.random() < 0.7 else self._wandering
        child = self._child(top)
        if child and (len(top) == len(top[0].factors) == 1 or self._descends(top)):
            self._visit(child, 0)
        else:
            limit = min(laid_out(top).length, best + 8) + self._slack()
            top = self._rearranged(top, child.frame if child else self._parts.base, None)
            self._wandering = top if laid_out(top).length <= limit else self._wandering
        if (layout := laid_out(top)).length <= best:
            self._top, self.best = top, layout
        ring.work += 100 + 60 * len(top)
        self._spent[self._size] += ring.work - before
        return self.best.length < best

    def _descends(self, terms: Sequence[Term]) -> bool:
        """Whether to go into a bracket. It is likely if the terms are too long for this change."""
        lengths = [term.length for term in terms]
        self._ring.work += 8 * len(terms)
        odds = 1 if min(lengths) > self._size else 0.7 if sum(lengths) > self._size else 0.15
        return self._chance.random() < odds

    def _slack(self) -> float:
        return self._chance.expovariate(1 / (1 + self._size / 25))

    def _note_divisors(self) -> None:
        found: dict[Part, None] = {}
        waiting = [part for term in self._top for part in term.factors]
        while waiting and len(found) < 200:
            if (part := waiting.pop()) not in found and part.text.terms:
                found[part] = None
                waiting += [each for term in part.text.terms for each in term.factors]
        self._ring.work += 5 * len(found)
        self._splits.divisors = [part.poly for part in found if part.text.length <= _SMALLEST]

    def _child(self, terms: Sequence[Term]) -> Part | None:
        found = [part for term in terms for part in term.factors if part.text.terms]
        weights = [part.text.length / (1 + part.failures / part.text.length) for part in found]
        return self._chance.choices(found, weights)[0] if found else None

    def _visit(self, part: Part, depth: int) -> None:
        terms = (
            part.wandering if part.wandering and self._chance.random() < 0.6 else part.text.terms
        )
        child = self._child(terms)
        if child and depth < _DEEPEST and self._descends(terms):
            self._visit(child, depth + 1)
        else:
            limit = min(sum_of(terms).length, part.text.length * 9 // 8) + self._slack()
            terms = self._rearranged(terms, part.frame, part)
            part.wandering = terms if sum_of(terms).length <= limit else part.wandering
        part.failures += 1
        if self._parts.offer(part, terms):
            part.failures, part.wandering = 0, ()

    def _rearranged(self, terms: Sequence[Term], frame: Frame, part: Part | None) -> list[Term]:
        """An equal sum, in which some terms have been added up and perhaps split again."""
        chance, parts, opened = self._chance, self._parts, list(terms)
        while chance.random() < 0.3:
            opened += self._opened(opened.pop(chance.randrange(len(opened))))
        chosen, rest = self._some(opened)
        if sum(map(_bulk, chosen)) > _BULK * self._size and chance.random() < 0.95:
            return list(terms)
        outer, poly = self._added(chosen)
        choices, seen_in = [], frame
        if self._ring.reduced(poly).is_zero():
            choices.append(rest)
        elif (rest or not part) and chosen[1:]:
            choices.append([*rest, self._over(*parts.best_view(poly, frame), outer)])
        if not choices or (poly and chance.random() < 0.6):
            poles = [
                p.poly for p, n in outer.factors.items() for _ in range(min(-n, _HIGHEST_POLE))
            ]
            pieces, seen_in = self._splits.any_of(poly, frame, poles)
            found = [self._over(piece, seen_in, outer) for piece in pieces]
            choices += [[*rest, *[term for term in found if term.number]]] if found else []
        if not part:
            return min(filter(None, choices), key=lambda c: laid_out(c).length, default=list(terms))
        sums = [(sum_of(each).length, each) for each in choices if each[1:]]
        length, best = min(sums, key=lambda pair: pair[0], default=(math.inf, list(terms)))
        if not rest and length < part.text.length:
            part.frame = seen_in
        return best

    def _over(self, seen: Poly, frame: Frame, outer: Term) -> Term:
        """A polynomial times a term, with whatever it has of that term's denominator cancelled."""
        parts, whole = self._parts, outer
        if seen and any(n < 0 for n in outer.factors.values()):
            poly = parts.back(seen, frame)
            for part in list(outer.factors):
                while outer.factors.get(part, 0) < 0 and (poly % part.poly).is_zero():
                    poly, outer = poly / part.poly, outer.times(Term(parts.unit, {part: 1}))
            seen, frame = (seen, frame) if outer is whole else parts.best_view(poly, frame)
        term = parts.term(seen, frame)
        return (
            parts.shortened(term.times(outer))
            if outer.factors and term.number
            else term.times(outer)
        )

    def _some(self, terms: list[Term]) -> tuple[list[Term], list[Term]]:
        """Terms that are not too long together, and the rest. Often they have a factor alike."""
        self._chance.shuffle(terms)
        most = self._chance.choice((2, 3, len(terms), len(terms)))
        if terms[0].factors and self._chance.random() < 0.4:
            shared = self._chance.choice(list(terms[0].factors))
            terms.sort(key=lambda term: shared not in term.factors)
            most = max(sum(shared in term.factors for term in terms), 2)
        chosen, rest, room = list[Term](), list[Term](), self._size
        for term in terms:
            if len(chosen) < most and (length := term.length + 1) <= room:
                chosen.append(term)
                room -= length
            else:
                rest.append(term)
        return (chosen, rest) if chosen else (rest[:1], rest[1:])

    def _opened(self, term: Term) -> list[Term]:
        """A term with one of its brackets multiplied out."""
        if not (sums := [part for part, n in term.factors.items() if n == 1 and part.text.terms]):
            return [term]
        part = self._chance.choice(sums)
        rest = term.times(Term(self._parts.unit, {part: 1}), -1)
        return [each.times(rest) for each in part.text.terms]

    def _added(self, terms: Sequence[Term]) -> tuple[Term, Poly]:
        """A sum, as a polynomial times its denominator and perhaps some factors that all share."""
        terms = [self._parts.apart(term) for term in terms]
        every = {part: None for term in terms for part in term.factors}
        lowest = {part: min(term.factors.get(part, 0) for term in terms) for part in every}
        kept = {p: n for p, n in lowest.items() if n < 0 or (n and self._chance.random() < 0.3)}
        outer, one = Term(self._parts.unit, kept), self._ring.one
        total = one * 0
        for term in terms:
            number, factors = term.times(outer, -1)
            product = math.prod([part.poly**n for part, n in factors.items()], start=one * number)
            self._ring.spend(product, 1, 25)
            total += product
        return outer, total


def _bulk(term: Term) -> int:
    """No fewer than the terms that a product has when it is multiplied out."""
    factors = [(part.poly, abs(n)) for part, n in term.factors.items() if len(part.poly) > 1]
    bound = math.prod([math.comb(len(poly) + n - 1, n) for poly, n in factors])
    if bound < 1000:
        return bound
    degree = sum([int(poly.total_degree()) * n for poly, n in factors])
    used = {place for poly, _ in factors for place, n in enumerate(poly.degrees()) if n}
    return min(bound, math.comb(degree + len(used), degree))
