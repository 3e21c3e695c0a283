"""An element of a field as a scalar with brackets, in the shape in which a relativist writes it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property, partial
from typing import TYPE_CHECKING

from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.brackets import BRACKET
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar
from engine.functions.circular import RATIOS
from engine.metrics.factoring import Product
from engine.metrics.field import Element, Field
from engine.metrics.sums import as_factor, in_a_bracket
from engine.metrics.terms import Powers, powers_in, taken_out

if TYPE_CHECKING:
    from flint import fmpz, fmpz_mpoly

_MOST_MIXED = 12  # terms

_exact = Arithmetic(cancel=False)


class Factoring(IntEnum):
    """When the numerator is a product of brackets. The sums below the line always are."""

    NEVER = 0
    IN_FRACTIONS = 1
    WHERE_SHORTER = 2
    ALWAYS = 3


def shape_of(
    value: Scalar, factoring: Factoring, by: Sequence[Kernel] = (), expected: Sequence[Scalar] = ()
) -> Scalar:
    """The shape of a value on its own. The `expected` factors are found even if roots hide them.

    >>> value = read("(X - X*COS(Y)**2)*(X + 1)/(X**2 - 2*X + 1)")
    >>> show(shape_of(value, Factoring.IN_FRACTIONS))
    'SIN(Y)**2*X*(X + 1)/(X - 1)**2'
    """
    if not kernels_of(value):
        return value
    field = Field([value, *expected], keeps_tangents=True)
    for factor in expected:
        field.expect_factors(factor)
    return Shaper(field).shaped(field.element(value), factoring, by)


class Shaper:
    def __init__(self, field: Field) -> None:
        self._field = field
        self._factors: dict[str, Scalar] = {}  # the same few are in most components

    def shaped(self, element: Element, factoring: Factoring, by: Sequence[Kernel] = ()) -> Scalar:
        """The coefficient of each product of the kernels `by` has a shape of its own."""
        if not element:
            return 0
        groups = self._gathered(element.num, [of for of in by if of in self._field.columns])
        if len(groups) > 1 and factoring == Factoring.WHERE_SHORTER:
            factoring = Factoring.ALWAYS
        terms = []
        for powers, poly in groups:
            part = element._replace(num=poly)
            shape = self._as_product(self._field.product(part) if groups[1:] else part, factoring)
            terms.append(_exact.multiply(powers, self._with_ratios(self._with_roots(shape))))
        return _exact.total(terms)

    def _gathered(self, poly: fmpz_mpoly, by: Sequence[Kernel]) -> list[tuple[Scalar, fmpz_mpoly]]:
        if not by:
            return [(1, poly)]
        return [
            (_exact.multiply(_exact.power(from_kernel(by[0]), n), powers), coefficient)
            for n, part in packed.by_powers(poly, self._field.columns.index(by[0]))
            for powers, coefficient in self._gathered(part, by[1:])
        ]

    def _as_product(self, element: Element, factoring: Factoring) -> Scalar:
        is_fraction = any(len(self._field.factors[n].poly) > 1 for n in element.den)
        in_factors = factoring > (Factoring.NEVER if is_fraction else Factoring.IN_FRACTIONS)
        product = Product(element, self._field, in_factors)
        if in_factors and factoring < Factoring.ALWAYS and not product.is_shorter(len(element.num)):
            product, in_factors = Product(element, self._field, False), False
        rest, powers = product.rest, product.powers
        if in_factors and len(rest) > 1:
            rest, powers = rest.term_content(), [*powers, (rest / rest.term_content(), 1)]
        factors = [_exact.power(self._factor(poly), n) for poly, n in powers]
        outside = _exact.divide(_exact.product(factors), product.below)
        return _exact.multiply(self._scalar(rest), outside)

    def _factor(self, poly: fmpz_mpoly) -> Scalar:
        if (text := poly.str()) not in self._factors:
            self._factors[text] = as_factor(self._scalar(poly))
        return self._factors[text]

    def _scalar(self, poly: fmpz_mpoly) -> Scalar:
        """Each angle has its sine or its cosine squared, whichever takes fewer terms.

        A short sum may have both, as R**2 + A**2*COS(TH)**2 + B**2*SIN(TH)**2 does.
        """
        field = self._field
        if poly.is_constant():
            return int(poly.leading_coefficient())
        for column, relation in enumerate(field.relations):
            if relation.cosine is not None and len(poly) > 1:
                cosine = field.columns.index(relation.cosine)
                image = 1 + forms.leading_number(relation.value) * field.gens[column] ** 2
                in_sines = partial(_replaced, term=field.gens[cosine] ** 2, image=image)
                choices = [poly, in_sines(poly)]
                if len(poly) <= _MOST_MIXED and choices[1] != poly:
                    shortest = [min(x, in_sines(x), key=len) for x in _alike(poly, cosine)]
                    choices.append(sum(shortest, field.zero.num))
                poly = min(choices, key=len)
        return scalar(packed.relabel(poly, field.columns))

    def _with_roots(self, value: Scalar) -> Scalar:
        """A root and a bracket of its base make one power."""
        for root, degree, *_ in self._field.relations:
            if root.name == POWER and root in powers_in(value):
                base = _exact.divide(*map(in_a_bracket, parts(root.args[0])))
                value = in_terms_of(value, base, _exact.power(from_kernel(root), degree))
        return value

    def _with_ratios(self, value: Scalar) -> Scalar:
        """A tangent or a secant stands for its sines and cosines, if the field was given one."""
        for ratio, product in self._ratios:
            value = taken_out(value, product, from_kernel(ratio), _exact)
        return value

    @cached_property
    def _ratios(self) -> list[tuple[Kernel, Powers]]:
        return [
            (ratio, {of: n for of, n in ((sine, sines), (cosine, cosines)) if n})
            for sine, _, _, cosine, _ in self._field.relations
            for name, (sines, cosines, _) in RATIOS.items()
            if cosine and min(sines, cosines) < 0
            if (ratio := kernel(name + sine.name[3:], sine.args)) in self._field.given
        ]


def _alike(poly: fmpz_mpoly, column: int) -> list[fmpz_mpoly]:
    """The sums of those terms that differ only in the power of one generator."""
    groups: dict[tuple[int, ...], dict[tuple[int, ...], fmpz]] = defaultdict(dict)
    for powers, number in poly.terms():
        groups[powers[:column] + powers[column + 1 :]][powers] = number
    return list(map(poly.context().from_dict, groups.values()))


def _replaced(poly: fmpz_mpoly, term: fmpz_mpoly, image: fmpz_mpoly) -> fmpz_mpoly:
    high, low = divmod(poly, term)
    return low if high.is_zero() else low + _replaced(high, term, image) * image


def in_terms_of(value: Scalar, shape: Scalar, image: Scalar) -> Scalar:
    """Where the brackets of a shape divide a term, or multiply it, an equal image stands."""
    brackets = {of: n for of, n in powers_in(shape).items() if of.name == BRACKET}
    if not brackets or not kernels_of(value).issuperset(brackets):
        return value
    product = _exact.product([_exact.power(from_kernel(of), n) for of, n in brackets.items()])
    image = _exact.multiply(image, _exact.divide(product, shape))
    value = taken_out(value, brackets, image, _exact)
    inverse = {of: -n for of, n in brackets.items()}
    return taken_out(value, inverse, _exact.reciprocal(image), _exact)
