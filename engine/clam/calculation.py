"""The declared metric's components, as results."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from engine.clam.program import Program
from engine.clam.results import Finisher
from engine.clam.store import Data, Store
from engine.clam.substitution.replacing import Replacer
from engine.clam.substitution.rules import Substitutions
from engine.errors import AlgebraError
from engine.forms.brackets import opened
from engine.forms.kernel import Kernel, order_key, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar, size_of
from engine.metrics import curvature, indices, tetrads
from engine.metrics.derivatives import with_derivatives
from engine.metrics.field import Element, SmallDivisorError
from engine.metrics.geometry import Geometry, Metric, Needs, OutgrownError, Quantity
from engine.metrics.shapes import Factoring
from engine.metrics.symmetries import Indices, pairs
from engine.printing.listing import variables_in

Answer = TypeVar("Answer")


class Calculation:
    """Small terms are dropped on the way, until something is divided by a small constant.

    From then on the calculation is exact, and only its results are expanded.
    """

    def __init__(self, program: Program, store: Store, finisher: Finisher, needs: Needs) -> None:
        self._program, self._store, self._finisher, self._needs = program, store, finisher, needs
        last = finisher.last
        self._limits = {} if last.mention_small(0) or last.mention_small(1) else last.limits
        self._built: Geometry | None = None
        self._attempt(self._check_metric)
        if needs.null_tetrad:
            self._check_null_tetrad()

    def result(self, quantity: Quantity, at: Indices = ()) -> Scalar:
        """A component with its brackets."""
        return self._attempt(lambda geometry: self._finished(geometry, partial(_at, quantity, at)))

    def petrov_type(self) -> str:
        def type_in(geometry: Geometry) -> str:
            true = geometry.twin or geometry
            names = {of.name for of in within(true.field.given)}
            dropped = [variables_in(rule.left) for rule in self._finisher.last.truncations().rules]
            if small := sorted(names & set().union(*dropped)):
                cause = f"the neglected powers of {small[0]} could change it"
                raise AlgebraError("NO PETROV TYPE FOR A SERIES", cause)
            return tetrads.petrov_type(true, lambda x: not self._finished(true, lambda _: x))

        return self._attempt(type_in)

    def _attempt(self, work: Callable[[Geometry], Answer]) -> Answer:
        try:
            self._built = self._built or self._geometry()
            return work(self._built)
        except SmallDivisorError:
            self._limits = {}
            self._built = self._geometry()
            return work(self._built)

    def _finished(self, geometry: Geometry, element: Callable[[Geometry], Element]) -> Scalar:
        finisher, true = self._finisher, geometry.twin or geometry
        if not element(true) or true.hides_zero(element(true)):
            return 0
        factoring = finisher.factoring(is_opaque=true is not geometry)
        try:
            shown = geometry.shaped(element(geometry), factoring, finisher.by)
        except OutgrownError:
            shown = self._finished(true, element)
            return finisher.factors.named(shown) if finisher.showing == "OFF" else shown
        return finisher.result(shown, lambda: true.plain(element(true)), bool(self._limits))

    def _geometry(self) -> Geometry:
        factors, given = self._finisher.factors, self._given_metric()
        metric = Metric(*[list(map(self._started, part)) for part in given])
        meanings = {value: self._started(self._resolved(value)) for value in self._needs.values}
        true_metric = Metric(*[list(map(factors.plain, part)) for part in metric])
        true_meanings = {value: factors.plain(meaning) for value, meaning in meanings.items()}
        data = self._data(true_metric, true_meanings)
        if (metric, meanings) != (true_metric, true_meanings) and self._keeps_factors(metric):
            data = self._data(metric, meanings, twin=data)
        geometry = self._store.geometry(data, self._program)
        geometry.redefine(meanings if geometry.twin else true_meanings)
        if geometry.twin:
            geometry.twin.redefine(true_meanings)
        return geometry

    def _given_metric(self) -> Metric:
        components, tetrad = self._program.declared("METRIC"), self._program.declared("TETRAD")
        if not components:
            raise AlgebraError("NO METRIC", "give one with METRIC first")
        if self._needs.tetrad and not tetrad:
            raise AlgebraError("NO TETRAD", "give one with TETRAD first")
        count = len(pairs(len(self._program.chart.coordinates)))
        return Metric(components[:count], components[count:], tetrad * self._needs.tetrad)

    def _resolved(self, value: Scalar) -> Scalar:
        return resolved(value, self._program, self._store)

    def _started(self, value: Scalar) -> Scalar:
        """A field can neglect the powers of a small constant, but cannot see into a function."""
        value = self._finisher.given(value)
        if not self._hides_small(value):
            return value
        try:
            value = self._finisher.last.series_of(value)
        except AlgebraError as error:
            raise SmallDivisorError(error.message, error.cause) from None
        if self._hides_small(value):
            raise SmallDivisorError("FRACTIONAL POWER")
        return value

    def _hides_small(self, value: Scalar) -> bool:
        inside = [k for of in kernels_of(value) for k in within(of.inner)] if self._limits else []
        return not self._limits.keys().isdisjoint(inside)

    def _keeps_factors(self, metric: Metric) -> bool:
        """Opaque factors hide cancellations, so they are written out first if they will be at all.

        The exception is the paper's case: polynomials, in a diagonal metric of single terms.
        """
        finisher = self._finisher
        if finisher.showing == "OFF" or finisher.rules_name_factors:
            return True
        places = pairs(len(self._program.chart.coordinates))
        terms = zip(places, metric.lower, strict=True)
        is_simple = all(_is_term(x) if a == b else not x for (a, b), x in terms)
        return is_simple and all(map(_is_polynomial, finisher.factors.definitions.values()))

    def _data(
        self, metric: Metric, meanings: Mapping[Scalar, Scalar], twin: Data | None = None
    ) -> Data:
        values = [*metric.lower, *metric.upper, *metric.tetrad, *meanings.values()]
        # Nearly every calculation goes on to the curvature, so they all share a field for that.
        kernels = with_derivatives(values, self._program.chart, max(self._needs.depth, 2))
        return Data(metric, kernels, self._limits, twin, self._finisher.rules_name_factors)

    def _check_metric(self, geometry: Geometry) -> None:
        true = geometry.twin or geometry
        determinant = curvature.determinant(true)
        if not determinant and self._limits:
            raise SmallDivisorError("SINGULAR METRIC")
        if not determinant or true.hides_zero(determinant):
            raise curvature.INVERSE.singular()
        for a in geometry.all if geometry.metric.upper else ():
            for b in geometry.all:
                if self._finished(geometry, partial(_at, curvature.discrepancy, (a, b))):
                    cause = f"the product of the two metrics is wrong at ({a} {b})"
                    raise AlgebraError("METRIC2 NEEDS THE INVERSE", cause)

    def _check_null_tetrad(self) -> None:
        if len(self._program.chart.coordinates) != 4:
            raise AlgebraError("NULL TETRAD NEEDS 4 DIMENSIONS", "so does the Petrov type")
        products = {at: self.result(tetrads.tetrad_metric, at) for at in pairs(4)}
        sign = 1 if products[0, 1] == 1 else -1
        for (i, j), product in products.items():
            wanted = {(0, 1): sign, (2, 3): -sign}.get((i, j), 0)
            if product != wanted:
                ought = "1 or -1" if (i, j) == (0, 1) else wanted
                cause = f"the product of vectors {i} and {j} should be {ought}"
                order = "give L, N, M and M's conjugate, and see TG-- for their products"
                raise AlgebraError("TETRAD IS NOT NULL", f"{cause}; {order}")


def _at(quantity: Quantity, at: Indices, geometry: Geometry) -> Element:
    return quantity(geometry, *at)


def _is_term(value: Scalar) -> bool:
    return all(size_of(scalar(part)) == 1 for part in parts(value))


def _is_polynomial(value: Scalar) -> bool:
    return isinstance(parts(value)[1], int) and not any(of.args for of in kernels_of(value))


def resolved(value: Scalar, program: Program, store: Store) -> Scalar:
    """A value with each component in it calculated, and no substitution made."""
    if not indices.is_formula(value):
        return value
    finisher = Finisher(program, Substitutions((), program.chart), Factoring.NEVER)
    images = {}
    for of in _outermost(value):
        quantity = program.catalogue.scalar(from_kernel(of))
        images[of] = opened(Calculation(program, store, finisher, quantity.needs).result(quantity))
    return Replacer(images, program.chart).of(value)


def _outermost(value: Scalar) -> list[Kernel]:
    """The components and the sums over indices that are not inside others."""
    kernels = sorted(kernels_of(value), key=order_key)
    inside = [k for of in kernels if not indices.parsed(of) for x in of.args for k in _outermost(x)]
    return [*filter(indices.parsed, kernels), *inside]
