"""Quotients of polynomials in the generators, with their denominators kept in factors.

A metric's denominators are products of the same few factors, so trial division does the work of a
GCD. The polynomials are FLINT's own, in one context: a calculation is thousands of small
operations on the same kernels, and choosing columns for each would cost more than the operation.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from engine.errors import AlgebraError
from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, order_key, placeholder
from engine.forms.pairs import in_pairs
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of, parts
from engine.forms.substitution import substitute
from engine.metrics.generators import Generators, Relation, by_lambert
from engine.metrics.radicands import dependent_powers

if TYPE_CHECKING:
    from flint import fmpz_mpoly

# The power of each of a field's factors, by its number. The first are the sines, whose powers may
# be negative: in a numerator, those of a sphere's angles would multiply out to millions of terms.
Denominator: TypeAlias = dict[int, int]
Limits: TypeAlias = Mapping[Kernel, int]

_FACTORABLE_DEGREE = 200
# With more terms than this, a trial division costs more than the cancellations that it finds.
_LONGEST_CONJUGATE = 100

_exact = Arithmetic()


class Element(NamedTuple):
    num: fmpz_mpoly
    den: Denominator
    below: int = 1  # the number in the denominator

    def __bool__(self) -> bool:
        return not self.num.is_zero()


class Factor(NamedTuple):
    """`poly` times `conjugate` is `norm`, which is free of sines and square roots if it can be."""

    poly: fmpz_mpoly
    conjugate: fmpz_mpoly
    norm: fmpz_mpoly


class SmallDivisorError(AlgebraError):
    """A divisor vanishes with the small constants, so its neglected terms would matter."""


class Field:
    """The field that holds some values, and all others that are made of their kernels.

    If it `is_complete`, an element is zero only if its numerator has no terms. `limits` gives the
    power from which each of some small constants is neglected.
    """

    def __init__(
        self, values: Iterable[Scalar], limits: Limits | None = None, keeps_tangents: bool = False
    ) -> None:
        kernels = sorted({of for value in values for of in kernels_of(value)}, key=order_key)
        self.given = frozenset(kernels)
        self._images, generators = _in_generators(kernels, keeps_tangents)
        self.relations, self.is_complete = generators.relations, generators.is_complete
        self.columns = _columns([self._rewritten(from_kernel(k)) for k in kernels], self.relations)
        self.gens = packed.context(len(self.columns)).gens()
        self.zero, self.one = Element(self.packed(0), {}), Element(self.packed(1), {})
        self._small = {
            self.columns.index(k): n for k, n in (limits or {}).items() if k in self.columns
        }
        related = list(zip(self.gens, self.relations, strict=False))
        self._moduli = [gen**r.degree - self.packed(r.value) for gen, r in related]
        self._moduli += [self.gens[column] ** n for column, n in self._small.items()]
        self.sines = [self._factor(gen) for gen, relation in related if relation.cosine]
        self._angles = [
            (column, self.columns.index(relation.cosine))
            for column, relation in enumerate(self.relations)
            if relation.cosine
        ]
        self.factors = list(self.sines)
        self._elements: dict[Scalar, Element] = {0: self.zero}

    def packed(self, form: Form) -> fmpz_mpoly:
        return packed.pack(form, self.columns)

    def _rewritten(self, value: Scalar) -> Scalar:
        images = {of: self._images[of] for of in kernels_of(value) if of in self._images}
        return substitute(value, images, _exact)

    def element(self, value: Scalar) -> Element:
        """A value in the generators.

        >>> zero = read("SIN(X)**4 - COS(X)**4 + COS(2*X)")
        >>> bool(Field([zero]).element(zero))
        False
        """
        if value not in self._elements:
            num, den = map(self.packed, parts(self._rewritten(value)))
            self._elements[value] = self.product(Element(num, {}), self._reciprocal(den))
        return self._elements[value]

    def expect_factors(self, value: Scalar) -> None:
        """Learn the factors of a numerator, which reducing it might disguise."""
        with suppress(AlgebraError):
            self._reciprocal(self.packed(parts(self._rewritten(value))[0]))

    def reduced(self, poly: fmpz_mpoly) -> fmpz_mpoly:
        for modulus in self._moduli:
            poly %= modulus
        return poly

    def product(self, *factors: Element) -> Element:
        return self.total([(1, *factors)])

    def total(self, terms: Iterable[Term], over: int = 1) -> Element:
        """A sum of products, each of a number and elements, divided by a number."""
        products = [_product(term[0], term[1:]) for term in terms if all(term)]
        if not products:
            return self.zero
        numbers = dict.fromkeys([n for product in products for n in product.den])
        den = {n: max([product.den.get(n, 0) for product in products]) for n in numbers}
        below = math.lcm(*[product.below for product in products])
        num = in_pairs([self._raised(product, den, below) for product in products], operator.add)
        return self._lowest(self.reduced(num), den, below * over)

    def _raised(self, element: Element, den: Denominator, below: int) -> fmpz_mpoly:
        """The numerator that an element has over a multiple of its denominator."""
        lacking = self.one.num * (below // element.below)
        for n, power in den.items():
            if rise := power - element.den.get(n, 0):
                lacking *= self.factors[n].poly ** rise
        return element.num * lacking

    def _lowest(self, num: fmpz_mpoly, den: Denominator, below: int) -> Element:
        if num.is_zero():
            return self.zero
        left, degrees = dict(den), num.degrees()
        for n, columns in enumerate(self._angles):
            if any(degrees[column] > 0 for column in columns):
                num, count = self.divided(num, self.sines[n])
                left[n] = left.get(n, 0) - count
        for n, power in den.items():
            if n >= len(self.sines):
                num, count = self.divided(num, self.factors[n], power)
                left[n] -= count
        left = {n: power for n, power in left.items() if power}
        common = math.gcd(below, int(num.content())) if below > 1 else 1  # type: ignore[attr-defined]
        return Element(num / common if common > 1 else num, left, below // common)

    def divided(
        self, poly: fmpz_mpoly, factor: Factor, most: float = math.inf
    ) -> tuple[fmpz_mpoly, int]:
        """Divide as often as possible, and say how often that was."""
        count, is_plain = 0, factor.conjugate.is_one()
        while count < most:
            dividend = poly if is_plain else self.reduced(poly * factor.conjugate)
            if (quotient := exact_quotient(dividend, factor.norm)) is None:
                break
            poly, count = quotient, count + 1
        return poly, count

    def reciprocal(self, element: Element) -> Element:
        sines = {n: -power for n, power in element.den.items() if n < len(self.sines)}
        others = {n: power for n, power in element.den.items() if n not in sines}
        above = self._raised(self.one, others, element.below)
        return self.product(Element(above, sines), self._reciprocal(element.num))

    def _reciprocal(self, poly: fmpz_mpoly) -> Element:
        large = poly.subs(dict.fromkeys(self._small, 0)) if self._small else poly
        if self.reduced(large).is_zero():
            kind = SmallDivisorError if self._small else AlgebraError
            raise kind("ZERO DIVISOR", "the denominator comes to zero")
        if large != poly:
            return self._series(self._reciprocal(large), Element(large - poly, {}))
        den = {}
        for n, factor in enumerate(self.factors):
            poly, den[n] = self.divided(poly, factor)
        number, irreducibles = factorised(poly)
        known = Element(self.one.num, {n: count for n, count in den.items() if count}, abs(number))
        inverses = [_power(self._inverse(factor), n) for factor, n in irreducibles]
        return _product(1 if number > 0 else -1, [known, *inverses])

    def _series(self, inverse: Element, small: Element) -> Element:
        """The reciprocal of something less a small part, given that of the something."""
        terms = [inverse]
        while terms[-1]:
            terms.append(self.product(terms[-1], inverse, small))
        return self.total((1, term) for term in terms)

    def _inverse(self, irreducible: fmpz_mpoly) -> Element:
        """A root is moved above the line, and so is whatever has a number for its norm."""
        if (standard := self.reduced(irreducible)) != irreducible:
            return self._reciprocal(standard)
        for gen, relation in zip(self.gens, self.relations, strict=False):
            if irreducible == gen:
                above = Element(gen ** (relation.degree - 1), {})
                return _product(1, [above, self._reciprocal(self.packed(relation.value))])
        factor = self._factor(irreducible)
        if factor.norm.is_constant():
            return _product(1, [Element(factor.conjugate, {}), self._reciprocal(factor.norm)])
        if factor not in self.factors:
            self.factors.append(factor)
        return Element(self.one.num, {self.factors.index(factor): 1})

    def _factor(self, poly: fmpz_mpoly) -> Factor:
        conjugate, norm = self.one.num, poly
        for n, relation in enumerate(self.relations):
            if relation.degree == 2 and norm.degrees()[n] > 0:
                mirrored = 2 * norm.subs({n: 0}) - norm
                conjugate, norm = self.reduced(conjugate * mirrored), self.reduced(norm * mirrored)
            if norm.is_zero() or len(conjugate) > _LONGEST_CONJUGATE:
                return Factor(poly, self.one.num, poly)
        return Factor(poly, conjugate, norm)


Term: TypeAlias = "tuple[int, *tuple[Element, ...]]"


def _in_generators(
    kernels: Sequence[Kernel], keeps_tangents: bool
) -> tuple[dict[Kernel, Scalar], Generators]:
    """The images of those kernels that are not generators themselves."""
    dependent = dependent_powers(map(from_kernel, kernels))
    simpler = {of: dependent.get(of) or by_lambert(of) or from_kernel(of) for of in kernels}
    generators = Generators(simpler.values(), keeps_tangents)
    images = {of: generators.rewritten(value) for of, value in simpler.items()}
    return {of: x for of, x in images.items() if as_kernel(x) is not of}, generators


def _columns(values: Iterable[Scalar], relations: Sequence[Relation]) -> tuple[Kernel, ...]:
    """A related generator leads its relation, so that a remainder reduces its powers."""
    related = [relation.generator for relation in relations]
    others = {of for value in values for of in kernels_of(value)}
    others |= {of for r in relations for form in (r.value, r.scale) for of in forms.kernels(form)}
    return (*related, *sorted(others - {*related}, key=order_key), placeholder(0))


def factorised(poly: fmpz_mpoly) -> tuple[int, list[tuple[fmpz_mpoly, int]]]:
    """A number and the factors. One of a degree that would take too long is left whole."""
    term = poly.term_content()
    rest = poly / term
    if rest.total_degree() <= _FACTORABLE_DEGREE:
        number, factors = poly.factor()
    else:
        number, factors = term.factor()
        factors.append((rest, 1))
    return int(number), [(factor, int(n)) for factor, n in factors]


def _product(number: int, factors: Sequence[Element]) -> Element:
    """A product that is neither reduced nor cancelled."""
    num, den, below = factors[0]
    for factor in factors[1:]:
        num, below = num * factor.num, below * factor.below
        den = den | {n: power + den.get(n, 0) for n, power in factor.den.items()}
    return Element(num if number == 1 else num * number, den, below)


def _power(base: Element, exponent: int) -> Element:
    den = {n: power * exponent for n, power in base.den.items()}
    return Element(base.num**exponent, den, base.below**exponent)


def exact_quotient(dividend: fmpz_mpoly, divisor: fmpz_mpoly) -> fmpz_mpoly | None:
    from flint.utils.flint_exceptions import DomainError

    try:
        return dividend / divisor
    except DomainError:
        return None
