"""The substitution of a right side for each match of a pattern."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import chain
from operator import itemgetter

from engine.forms.kernel import Monomial
from engine.forms.quotient import Scalar
from engine.schoonschip.evaluation.dummies import Bindings
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.products import (
    Factor,
    Products,
    as_factor,
    condensed,
    of_functions,
)
from engine.schoonschip.expressions.terms import Functions, Terms
from engine.schoonschip.reader.parser import Node
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.substitution.levels import Seal
from engine.schoonschip.substitution.patterns import Match, Pattern, Search
from engine.schoonschip.substitution.stages import Action
from engine.schoonschip.tensors import summed
from engine.schoonschip.tensors.networks import contracted

_REMEMBERED = 4096  # replacements of one rule
_BETWEEN_LOOKS = 64  # terms


class _Image:
    """What a match becomes. `values` has that for the first in a term, the second, and so on."""

    __slots__ = ("bindings", "power", "sign", "values")

    def __init__(self, bindings: Bindings, sign: int, power: int = 1) -> None:
        self.bindings, self.sign, self.power = bindings, sign, power
        self.values: dict[int, Factor] = {}


class Substitution:
    def __init__(self, card: Card, pattern: Pattern, right: Node, evaluator: Evaluator) -> None:
        self.card = card
        self.needs_neighbours = pattern.needs_neighbours
        self.pattern, self.right = pattern, right
        self._search = Search(pattern, evaluator)
        self.sees = self._search.sees
        self._evaluator = evaluator
        self._streams = evaluator.streams
        self._of_half = lru_cache(_REMEMBERED)(self._scanned)
        self._of_run = lru_cache(_REMEMBERED)(self._image_of_run)
        self._of_match = lru_cache(_REMEMBERED)(self._image_of_match)

    def action(self, seal: Seal) -> Action:
        self._seal, pattern = seal, self.pattern
        is_run = not pattern.powers and (len(pattern.functions) == 1 or not pattern.in_between)
        return self._by_runs if is_run else self._by_search

    def _products(self) -> Products:
        names, room = self._evaluator.names, self._streams.room
        prepared = partial(contracted, names=names, room=room, finish=self._seal)
        return Products(self._streams, prepared if names.has_indices else None)

    def _by_runs(self, batch: Terms) -> Iterator[Terms]:
        """For functions that must be neighbours. Far fewer halves of strings differ than wholes."""
        products, length = self._products(), len(self.pattern.functions)
        for count, (functions, part) in enumerate(batch.items()):
            if not count % _BETWEEN_LOOKS:
                self._streams.watch()
            if len(functions) == length and not self._seal.gap:
                image = self._image_of_run(functions)
                factors = [self._value(image, 0) if image else of_functions(functions)]
            else:
                first, end = self._of_half(functions[: (len(functions) + length) // 2], True)
                factors = first + self._of_half(functions[end:], False)[0]
            if due := products.add(part, factors):
                yield from due
        yield from products.emptied()

    def _scanned(self, functions: Functions, is_first: bool) -> tuple[list[Factor], int]:
        """What some functions become, up to the first that could match with those after them."""
        length, gap = len(self.pattern.functions), self._seal.gap
        factors, start, places = [], 0, range(len(functions) - length + 1)
        for place in places:
            if place >= start and (image := self._of_run(functions[place : place + length])):
                if before := functions[start:place] + gap:
                    factors.append(of_functions(before))
                factors.append(self._factor(image, 2 * len(factors) + is_first))
                start = place + length
        end = max(start, len(places)) if is_first else len(functions)
        if start < end or not factors:
            factors.append(of_functions(functions[start:end]))
        return condensed(factors), end

    def _image_of_run(self, functions: Functions) -> _Image | None:
        fit = self._search.exactly(functions)
        return fit and _Image(fit[1], fit[0])

    def _by_search(self, batch: Terms) -> Iterator[Terms]:
        """Terms that are alike in all that the pattern sees are matched once, together."""
        products, search = self._products(), self._search
        for functions, part in batch.items():
            if not search.has_its_functions(functions):
                yield from products.add(part, [of_functions(functions)])
                continue
            for powers, rest in self._groups(part):
                self._streams.watch()
                matches = search.matches(functions, powers)
                left = laurent.times(powers, tuple([p for m in matches for p in m.powers]), -1)
                rest = laurent.multiply(rest, laurent.term(1, left)) if left else rest
                yield from products.add(rest, self._factors(functions, matches))
        yield from products.emptied()

    def _groups(self, part: Laurent) -> list[tuple[Monomial, Laurent]]:
        is_needed = self.pattern.powers
        return list(laurent.split(part, self.sees).items()) if is_needed else [((), part)]

    def _factors(self, functions: Functions, matches: list[Match]) -> list[Factor]:
        """A replacement stands where the first of its functions was, or else at the end."""
        taken, gap = {place for match in matches for place in match.places}, self._seal.gap

        def staying(start: int, stop: int) -> list[Factor]:
            runs = [gap if n in taken else functions[n : n + 1] for n in range(start, stop)]
            return [of_functions(found)] if (found := tuple(chain(*runs))) else []

        factors, start = [], 0
        ends = [(min(match.places, default=len(functions)), match) for match in matches]
        for number, (place, match) in enumerate(sorted(ends, key=itemgetter(0))):
            power = match.powers[0][1] if self.pattern.is_power else 1
            image = self._of_match(tuple(match.bindings.items()), match.sign, power)
            factors += [*staying(start, place), self._factor(image, number)]
            start = place
        return factors + staying(start, len(functions)) or [of_functions(())]

    def _image_of_match(self, pairs: tuple[tuple[str, Scalar], ...], sign: int, n: int) -> _Image:
        return _Image(dict(pairs), sign if n % 2 else 1, n)

    def _factor(self, image: _Image, number: int) -> Factor:
        """Replacements that have summed indices must each have their own."""
        first = image.values.get(0) or self._value(image, 0)
        if not self._seal.scopes.is_used:
            return first
        return image.values.get(number) or self._value(image, number)

    def _value(self, image: _Image, number: int) -> Factor:
        evaluator, streams = self._evaluator, self._streams
        stream = evaluator.instance(self.right, image.bindings)
        if image.power != 1:
            stream = summed.power(streams.gathered(stream), image.power, streams, evaluator.names)
        if image.sign != 1:
            stream = (terms.multiply(batch, terms.term(-1)) for batch in stream)
        found = image.values[number] = as_factor(self._seal.stream(stream, number), streams)
        return found
