"""A field whose elements can be differentiated by the coordinates, a given number of times."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from engine.forms.kernel import Kernel, order_key, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.metrics.chart import Chart
from engine.metrics.field import Element, Field, Limits, Term
from engine.metrics.sums import SUMS

if TYPE_CHECKING:
    from flint import fmpz_mpoly


class DifferentialField(Field):
    """`kernels` are those of the values, with those of as many derivatives as will be taken."""

    def __init__(self, kernels: Iterable[Kernel], chart: Chart, limits: Limits) -> None:
        super().__init__(map(from_kernel, kernels), limits, keeps_tangents=True)
        self._chart = chart
        self._rate = cache(self._of_generator)
        self._relative_rate = cache(self._of_factor)

    def derivative(self, element: Element, by: int) -> Element:
        """The derivative by the coordinate with some number."""
        if not element:
            return element
        terms = self._chain_rule(element, by)
        terms += [(-power, element, self._relative_rate(n, by)) for n, power in element.den.items()]
        return self.total(terms)

    def _chain_rule(self, element: Element, by: int) -> list[Term]:
        """The terms of the derivative, if the denominator is held fixed."""
        return [
            (1, element._replace(num=element.num.derivative(column)), rate)
            for column, degree in enumerate(element.num.degrees())
            if degree > 0 and (rate := self._rate(column, by))
        ]

    def _of_factor(self, number: int, by: int) -> Element:
        inverse = Element(self.one.num, {number: 1})
        return self.product(self._of_polynomial(self.factors[number].poly, by), inverse)

    def _of_polynomial(self, poly: fmpz_mpoly, by: int) -> Element:
        return self.total(self._chain_rule(Element(poly, {}), by))

    def _of_generator(self, column: int, by: int) -> Element:
        if column < len(self.relations) and not self.relations[column].cosine:
            return self._of_root(column, by)
        generator = from_kernel(self.columns[column])
        return self.element(self._chart.derivative(generator, self._chart.coordinates[by]))

    def _of_root(self, column: int, by: int) -> Element:
        relation = self.relations[column]
        base = self.packed(relation.value)
        if not (rate := self._of_polynomial(base, by)):
            return rate
        root, inverse = Element(self.gens[column], {}), self.reciprocal(Element(base, {}))
        return self.total([(1, root, rate, inverse)], over=relation.degree)


def with_derivatives(values: Iterable[Scalar], chart: Chart, depth: int) -> frozenset[Kernel]:
    """The kernels of some values, and of their derivatives up to some order."""
    found = fresh = frozenset([of for value in values for of in kernels_of(value)])
    for _ in range(depth):
        rates = [
            chart.derivative(from_kernel(of), coordinate)
            for of in sorted(_differentiated(fresh), key=order_key)
            for coordinate in chart.coordinates
        ]
        fresh = frozenset([of for rate in rates for of in kernels_of(rate)]) - found
        found |= fresh
    return found


def _differentiated(kernels: frozenset[Kernel]) -> set[Kernel]:
    """A generator may be a function of part of an argument, so those inside count too."""
    return {*kernels, *within(frozenset([of for of in kernels if of.name not in SUMS]))}
