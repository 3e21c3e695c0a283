"""An element of a field as a product of powers of polynomials, in the factors that read best."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from engine.metrics.field import Element, Factor, Field, exact_quotient, factorised

if TYPE_CHECKING:
    from flint import fmpz_mpoly

# A longer numerator is only tried by the factors that the metric has shown.
_MOST_FACTORISED = 200
_MOST_TRIED = 20_000


class Product:
    """`rest` is what has not been taken apart, and `below` the number in the denominator."""

    def __init__(self, element: Element, field: Field, in_factors: bool) -> None:
        self._field = field
        self._is_scaled = False
        self.rest, self.below = element.num, element.below
        self.powers = [(field.factors[n].poly, -power) for n, power in element.den.items()]
        if in_factors and len(self.rest) <= _MOST_TRIED:
            self._take_known_factors()
        self._unscale()
        if in_factors and len(self.rest) <= _MOST_FACTORISED:
            self.rest = field.one.num * self._take_apart(self.rest, 1)
        while self._join_a_pair():
            pass

    def is_shorter(self, terms: int) -> bool:
        """One sum times a term is left as the paper would have it, unless a sum divides it."""
        sums = [(poly, n) for poly, n in [*self.powers, (self.rest, 1)] if len(poly) > 1]
        is_product = sum(n for _, n in sums) > 1 and sum(len(poly) for poly, _ in sums) <= terms
        return is_product or any(n < 0 for _, n in sums)

    def _include(self, poly: fmpz_mpoly, power: int) -> None:
        power += sum(n for other, n in self.powers if other == poly)
        self.powers = [pair for pair in self.powers if pair[0] != poly]
        self.powers += [(poly, power)] if power else []

    def _take_apart(self, poly: fmpz_mpoly, power: int) -> int:
        """Include the factors of a power, and give back the number that is left of its base."""
        number, factors = factorised(poly)
        for factor, n in factors:
            self._include(factor, n * power)
        return number

    def _take_known_factors(self) -> None:
        """Only division finds a factor whose powers have been reduced, such as R + I*A."""
        for factor in self._field.factors:
            while len(factor.poly) > 1:
                quotient, count = self._field.divided(self.rest, factor, 1)
                if not count or len(quotient) >= len(self.rest):
                    break
                self.rest = quotient
                self._include_known(factor)

    def _include_known(self, factor: Factor) -> None:
        """A factor over its norm is one over its conjugate."""
        for poly, power in self.powers if not factor.conjugate.is_one() else ():
            ratio = exact_quotient(factor.norm, poly) if power < 0 else None
            if ratio is not None and ratio.is_constant():
                self._include(poly, 1)
                self.rest *= ratio
                self.below *= self._take_apart(factor.conjugate, -1)
                return
        self._include(factor.poly, 1)

    def _unscale(self) -> None:
        """A generator for the root of a quotient is made to stand for that root itself."""
        field = self._field
        for column, relation in enumerate(field.relations):
            polys = [self.rest, *[poly for poly, _ in self.powers]]
            if relation.scale != 1 and any(poly.degrees()[column] > 0 for poly in polys):
                images = list(field.gens)
                images[column] *= field.packed(relation.scale)
                self._compose(images)

    def _compose(self, images: list[fmpz_mpoly]) -> None:
        self._is_scaled = True
        powers, self.powers, self.rest = self.powers, [], self.rest.compose(*images)
        for poly, power in powers:
            number = self._take_apart(poly.compose(*images), power)
            self.rest *= number ** max(power, 0)
            self.below *= number ** max(-power, 0)
        for poly, power in self.powers:
            plain = Factor(poly, self._field.one.num, poly)
            self.rest, count = self._field.divided(self.rest, plain, -power)
            self._include(poly, count)

    def _join_a_pair(self) -> bool:
        """R**2 - A**2 is shorter than its factors."""
        sums = [pair for pair in self.powers if len(pair[0]) > 1]
        for (a, power), (b, other) in combinations(sums, 2):
            if power == other and max(len(a), len(b)) <= _MOST_FACTORISED:
                joined = a * b if self._is_scaled else self._field.reduced(a * b)
                if len(joined) <= max(len(a), len(b)):
                    for poly, n in ((a, -power), (b, -power), (joined, power)):
                        self._include(poly, n)
                    return True
        return False
