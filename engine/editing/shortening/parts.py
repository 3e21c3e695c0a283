"""The polynomials that a search has met, each with the shortest text found for it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from engine.editing.shortening.frames import Frame, seen_in, with_slot
from engine.editing.shortening.peeling import peeled
from engine.editing.shortening.ring import Poly, Ring, leaders
from engine.editing.shortening.texts import Number, Part, Spelt, Term, Text, sum_of
from engine.forms.kernel import Kernel
from engine.forms.quotient import as_fraction
from engine.forms.written import Branch, Call, Tree

_MOST_REMEMBERED = 2000  # terms
_MOST_FACTORISED = 300_000
_MOST_COMPARED = 3000
_HIGHEST_FACTORISED = 200  # degree
_HIGHEST_NESTED = 12  # beyond which Horner's rule would go too deep
_WIDEST_FACTORISED = 60  # variables
_MOST_LOOKED_AT = 10
_NAME_FRAMES = 24


class Parts:
    """Once the ring's work passes `haste`, new polynomials are only nested by Horner's rule."""

    def __init__(self, ring: Ring, leaves: Mapping[Kernel, tuple[Tree, int]], haste: int) -> None:
        """`leaves` has the text and the length of each of the ring's kernels."""
        self.ring, self.haste = ring, haste
        self.unit = ring.one.leading_coefficient()
        self.base = Frame(ring.gens, ring.gens)
        self.coarseness = 6  # the terms that are then left as they are
        self.looks_ahead = True  # whether a new part's first split is chosen with care
        self._parts: dict[str, Part] = {}
        self._factorings: dict[str, list[Term]] = {}
        self._irreducibles: dict[Part, Term] = {}
        self._tried: set[tuple[str, str]] = set()
        self._room = math.inf  # a new part is nested only if it has fewer terms than this
        self._identities: list[Term] = []
        self._names: dict[Tree, Term] = {}
        for column, (of, (leaf, length)) in enumerate(leaves.items()):
            self._names[of] = self._names[leaf] = self._name(column, leaf, length)
        self.named = list({part: None for name in self._names.values() for part in name.factors})
        self.linear = [part.poly for part in self.named if part.poly.total_degree() == 1]
        self.frames = [self.base]
        self._walk_through_names()
        self._identities = self._products_that_are_one()

    def leaf(self, leaf: Tree) -> Term:
        if isinstance(leaf, Kernel | Branch):
            return self._names[
                leaf.kernel if isinstance(leaf, Call) and leaf not in self._names else leaf
            ]
        number = as_fraction(leaf) or 0
        return Term(self.unit * number.numerator / number.denominator, {})

    def _name(self, column: int, leaf: Tree, length: int) -> Term:
        poly = self.ring.reduced(self.ring.images[column])
        if poly.is_constant():
            return Term(poly.leading_coefficient(), {})
        number = poly.leading_coefficient()
        key = str(poly := poly / number)
        part = self._parts.setdefault(key, Part(poly, self.base))
        if not hasattr(part, "text") or length < part.text.length:
            part.text = Text(length, number, leaf)
        self._factorings[key] = [Term(self.unit, {part: 1})]
        return Term(number, {part: 1})

    def _walk_through_names(self) -> None:
        """Frames whose variables are all names, which show the short ways to write a form."""
        ring, frame = self.ring, self.base
        for _ in range(3 * _NAME_FRAMES if any(len(form) > 1 for form in self.linear) else 0):
            forms = [form.compose(*frame.images) for form in self.linear]
            form = ring.chance.choice([form for form in forms if len(form) > 1])
            frame = with_slot(ring, frame, form, ring.chance.choice(ring.variables(form)))
            self.frames.append(frame)
        unlike = {frozenset(map(str, frame.slots)): frame for frame in reversed(self.frames)}
        self.frames = list(unlike.values())[:: -3 if len(unlike) > 2 * _NAME_FRAMES else -1]

    def _products_that_are_one(self) -> list[Term]:
        """Such as SIN(X)**2/(1 - COS(X))/(1 + COS(X)), or a name over its factors."""
        ring = self.ring
        pairs = [
            (self.irreducible(term), self.irreducible(term - relation))
            for relation in ring.relations
            if 1 < len(relation) <= 8
            for term in [*leaders(relation), ring.one * relation[(0,) * len(ring.gens)]]
            if not term.is_zero()
        ]
        pairs += [(Term(self.unit, {part: 1}), self.irreducible(part.poly)) for part in self.named]
        return [found for a, b in pairs if b.number and (found := a.times(b, -1)).factors]

    def term(self, seen: Poly, frame: Frame) -> Term:
        """A polynomial in a frame's variables, as the shortest product that is known."""
        shown = self.back(seen, frame)
        poly = self.ring.reduced(shown)
        number = poly.leading_coefficient()
        if poly.is_constant():
            return Term(number, {})
        key = self._key(poly := poly / number)
        if key not in self._factorings:
            self._factorings[key] = []
            tries = range(1 + 2 * len(self.ring.relations[:3]) if self.ring.relations else 0)
            others = [self.ring.presented(poly, level=not n) for n in tries]
            views = [(seen / number, frame), *[(other, self.base) for other in others]]
            self._add_products(key, views)
        elif self.ring.relations:
            self._add_products(key, [(seen / number, frame)])
        choices = self._factorings[key]
        if key in self._parts or not choices:
            choices = [*choices, self._whole(key, poly, seen / number, frame)]
        best = min(choices, key=lambda term: term.length) if choices[1:] else choices[0]
        return Term(number * best.number, best.factors)

    def _add_products(self, key: str, views: Sequence[tuple[Poly, Frame]]) -> None:
        """Modulo relations, one presentation may show factors that another hides."""
        for seen, frame in views:
            if self.ring.relations:
                if (mark := (key, self._key(seen))) in self._tried:
                    continue
                self._tried.add(mark)
            number, factors = self.factors(seen)
            if sum(n for _, n in factors) > 1:
                product = self._product(number, factors, frame)
                self._factorings[key].append(self.shortened(product))

    def _key(self, poly: Poly) -> str:
        """python-flint never frees the text that it prints, so a large one has a key of its own."""
        self.ring.spend(poly, 1, 25)
        return str(poly) if len(poly) <= _MOST_REMEMBERED else f"#{self.ring.work}"

    def irreducible(self, poly: Poly) -> Term:
        return self._product(*self.factors(poly), self.base)

    def most_factors(self, poly: Poly) -> Term:
        """The product with the most factors that some presentation of a polynomial shows."""
        shown = [
            poly,
            *[self.ring.presented(poly, not n) for n in range(4 * len(self.ring.relations))],
        ]
        found = max(map(self.factors, shown), key=lambda each: sum(n for _, n in each[1]))
        return self._product(*found, self.base)

    def apart(self, term: Term) -> Term:
        """A term with its denominator in irreducible factors."""
        for part, n in list(term.factors.items()):
            if n < 0 and part.text.terms:
                if part not in self._irreducibles:
                    alone = Term(self.unit, {part: 1})
                    self._irreducibles[part] = self.irreducible(part.poly).times(alone, -1)
                term = term.times(self._irreducibles[part], n)
        return term

    def factors(self, poly: Poly) -> tuple[Number, list[tuple[Poly, int]]]:
        """Those that can be found soon."""
        if poly.is_zero():
            return self.unit * 0, []
        ring, common = self.ring, poly.term_content()
        factors = [(ring.gens[n], int(e)) for n, e in enumerate(common.degrees()) if e > 0]
        if (poly := poly / common).is_constant():
            return poly.leading_coefficient() * common.leading_coefficient(), factors
        is_hard = (
            ring.work > self.haste
            or len(poly) > _MOST_FACTORISED
            or not 1 < poly.total_degree() <= _HIGHEST_FACTORISED
            or len(ring.variables(poly)) > _WIDEST_FACTORISED
        )
        if is_hard:
            return common.leading_coefficient(), [*factors, (poly, 1)]
        ring.spend(poly, 12, 80)
        number, more = poly.factor()
        return number * common.leading_coefficient(), factors + [(f, int(e)) for f, e in more]

    def _product(self, number: Number, factors: Sequence[tuple[Poly, int]], frame: Frame) -> Term:
        term = Term(number, {})
        for poly, n in factors:
            term = term.times(self.whole(poly, frame), n)
        return term

    def shortened(self, term: Term) -> Term:
        """A product with any factors multiplied out or exchanged that are better so."""
        length = term.length
        while True:
            for other in self._variants(term):
                if other.length < length:
                    term, length = other, other.length
                    break
            else:
                return term

    def _variants(self, term: Term) -> Iterator[Term]:
        apart = self.apart(term) if self._identities else term
        for identity in self._identities:
            for power in {
                n // m: None for p, m in identity.factors.items() if (n := apart.factors.get(p))
            }:
                other = apart.times(identity, -power)
                if all(n > 0 or apart.factors.get(p, 0) < 0 for p, n in other.factors.items()):
                    yield other
        sums = [(p, n) for p, n in term.factors.items() if p.text.leaf is None and len(p.poly) < 40]
        groups: dict[object, list[tuple[Part, int]]] = {}
        for part, n in sums:
            groups.setdefault((n, *self.ring.variables(part.poly)), []).append((part, n))
        pairs = [pair for pair in combinations(sums[:8], 2) if pair[0][1] == pair[1][1]]
        for group in [*[each for each in groups.values() if each[2:]], *pairs]:
            product = self.ring.reduced(math.prod([p.poly for p, _ in group], start=self.ring.one))
            self.ring.spend(product, 1, 10)
            if len(product) < sum(len(part.poly) for part, _ in group):
                rest = term.times(Term(self.unit, dict(group)), -1)
                yield rest.times(self.whole(product, self.base), group[0][1])

    def whole(self, seen: Poly, frame: Frame) -> Term:
        """A polynomial in a frame's variables as one factor."""
        poly = self.ring.reduced(self.back(seen, frame))
        number = poly.leading_coefficient()
        if poly.is_constant():
            return Term(number, {})
        poly /= number
        return Term(number, self._whole(self._key(poly), poly, seen / number, frame).factors)

    def _whole(self, key: str, poly: Poly, seen: Poly, frame: Frame) -> Term:
        if key not in self._parts:
            part = self._parts[key] = Part(poly, frame)
            self._begin(part, seen)
        return Term(self.unit, {self._parts[key]: 1})

    def _begin(self, part: Part, seen: Poly) -> None:
        """A first text for a new part, in whichever of a few frames suits it best."""
        ring, degree, is_late = self.ring, part.poly.total_degree(), self.ring.work > self.haste
        views = [(seen, part.frame)] if degree > 1 or part.frame is self.base else []
        views += [(ring.presented(part.poly), self.base) for _ in ring.relations[:3]]
        frames = self.frames if degree == 1 else []
        if degree > 1 and self.frames[1:] and not is_late:
            frames = ring.chance.choices(self.frames, k=3 if degree == 2 else 1)
        views += [(found, f) for f in frames if (found := seen_in(ring, part.poly, f)) is not None]
        seen, part.frame = min(views, key=lambda view: len(view[0]))
        part.text = Text(10**9, self.unit)
        if len(seen) <= 6 and not is_late:
            self.offer(part, self.expanded(seen, part.frame))
        if degree > 1 and (self.coarseness if is_late else 2) < len(seen) < self._room:
            room, pieces = self._room, self._first_split(seen)
            self._room = len(seen)
            self.offer(part, [term for p in pieces if (term := self.term(p, part.frame)).number])
            self._room = room
        if not part.text.terms:
            part.text = sum_of(self.expanded(seen, part.frame))

    def _first_split(self, seen: Poly) -> list[Poly]:
        if not (self.looks_ahead and self._room == math.inf and len(seen) > 20):
            return self.nested(seen, looks_ahead=False)
        peelings = [self.peelings(seen) for _ in range(3 if len(seen) < _MOST_COMPARED else 1)]
        if len(seen) < _MOST_COMPARED:
            return min(self.nested(seen, looks_ahead=True), *peelings, key=self.promise)
        if not peelings[0][1:]:
            return self.nested(seen, looks_ahead=False)
        self.haste = max(self.haste, self.ring.work + 40 * len(seen))  # to factorise the products
        return peelings[0]

    def peelings(self, seen: Poly) -> list[Poly]:
        """Products of sums, for as long as they take away much, and then what is left."""
        pieces, misses, is_large = list[Poly](), 0, len(seen) > _MOST_COMPARED
        while len(seen) > 2 and misses < (3 if pieces or is_large else 1):
            rest = seen - (product := peeled(self.ring, seen))
            if len(rest) < max(0.85 * len(seen) - 1, len(seen) - 200):
                pieces, seen, misses = [*pieces, product], rest, 0
            elif pieces or is_large:
                misses += 1
            else:
                return [product, rest]
        return [*pieces, seen]

    def expanded(self, seen: Poly, frame: Frame) -> list[Term]:
        slots = {n: self.whole(frame.slots[n], self.base) for n in self.ring.variables(seen)}
        terms = []
        for powers, number in seen.terms():
            factors = {}
            for n, slot in slots.items():
                if power := int(powers[n]):
                    number *= slot.number**power
                    factors.update(dict.fromkeys(slot.factors, power))
            terms.append(Term(number, factors))
        self.ring.spend(seen, 25)
        return terms

    def nested(self, seen: Poly, looks_ahead: bool) -> list[Poly]:
        """One step of Horner's rule: for the commonest variable, or the one that shows factors."""
        ring = self.ring
        used = ring.variables(seen)
        ring.spend(seen, 1 + len(used) // 8, 8 * len(used))
        counts = {n: len(seen // ring.gens[n]) for n in used}
        shared = sorted([n for n in used if counts[n] > 1], key=lambda n: -counts[n])
        if not shared:
            return [ring.context.term(number, powers) for powers, number in seen.terms()]
        if looks_ahead:
            return min([self.cut(seen, n) for n in shared[:_MOST_LOOKED_AT]], key=self.promise)
        return self.cut(seen, shared[0])

    def cut(self, seen: Poly, slot: int) -> list[Poly]:
        """The terms with a high power of a variable, and those with a low one."""
        highest, lowest = int(seen.degrees()[slot]), int(seen.term_content().degrees()[slot])
        power = lowest + 1 if highest - lowest <= _HIGHEST_NESTED else (lowest + highest + 1) // 2
        low = seen % self.ring.gens[slot] ** power
        return [seen - low, low]

    def promise(self, pieces: Sequence[Poly]) -> float:
        """The terms in all the factors of some pieces: a guess at their length, soon made."""
        found = [self.factors(piece)[1] for piece in pieces if not piece.is_zero()]
        sizes = [len(factor) for factors in found for factor, _ in factors if len(factor) > 1]
        return sum(sizes) + len(found) / 2 if found[1:] else math.inf

    def best_view(self, poly: Poly, frame: Frame) -> tuple[Poly, Frame]:
        seen = seen_in(self.ring, poly, frame)
        return (poly, self.base) if seen is None or len(poly) <= len(seen) else (seen, frame)

    def back(self, seen: Poly, frame: Frame) -> Poly:
        """A polynomial in a frame's variables, in the kernels again."""
        if frame is self.base:
            return seen
        poly = seen.compose(*frame.slots)
        self.ring.spend(poly, 2, 10)
        return poly

    def offer(self, part: Part, terms: Sequence[Term]) -> bool:
        """Take a sum for a part's text unless it is longer, and say whether it is shorter."""
        self.ring.work += 25 * len(terms)
        if len(terms) < 2 or (text := sum_of(terms)).length > part.text.length:
            return False
        if any(map(_is_bare, text.spelt)):
            flat = sum_of([t for pair in zip(terms, text.spelt, strict=True) for t in _flat(*pair)])
            text = flat if flat.length <= text.length else text
        is_shorter, part.text = text.length < part.text.length, text
        return is_shorter


def _is_bare(spelt: Spelt) -> bool:
    """Whether a term is a sum that needs no brackets."""
    number, factors = spelt
    return len(factors) == 1 and factors[0][1] == abs(number) == 1 and bool(factors[0][0].terms)


def _flat(term: Term, spelt: Spelt) -> list[Term]:
    if not _is_bare(spelt):
        return [term]
    return [Term(term.number * each.number, each.factors) for each in spelt[1][0][0].terms]
