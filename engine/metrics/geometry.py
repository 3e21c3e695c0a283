"""Quantities, and a metric's store of their components. Each is calculated when first wanted."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from engine.forms.brackets import opened
from engine.forms.quotient import Scalar
from engine.metrics.derivatives import DifferentialField
from engine.metrics.field import Element
from engine.metrics.shapes import Factoring, Shaper
from engine.metrics.symmetries import NONE, Indices, Symmetry, pairs
from engine.metrics.zeros import is_zero, may_hide_zeros

_MOST_OPAQUE = 500  # terms

Formula: TypeAlias = Callable[..., Element]  # of a geometry and some indices


class Needs(NamedTuple):
    """What a geometry must hold for a quantity to be calculated in it."""

    depth: int = 0  # the highest order of a derivative
    tetrad: bool = False
    null_tetrad: bool = False
    values: tuple[Scalar, ...] = ()  # those of the user's that its formula uses


NOTHING = Needs()


def joint(needs: Iterable[Needs]) -> Needs:
    depths, tetrads, nulls, values = zip(NOTHING, *needs, strict=True)
    once = dict.fromkeys([value for each in values for value in each])
    return Needs(max(depths), any(tetrads), any(nulls), tuple(once))


class Quantity:
    """A tensor's name is a stem and a sign for each index. A scalar's stands between stars."""

    def __init__(
        self, name: str, formula: Formula, symmetry: Symmetry = NONE, needs: Needs = NOTHING
    ) -> None:
        self.name, self.stem, self.places = name, name.strip("*+-"), places_of(name)
        self.formula = formula
        self.symmetry = symmetry
        self.needs = needs

    def __call__(self, geometry: Geometry, *indices: int) -> Element:
        found = geometry.stored[self.name].get(indices)
        return geometry.component(self, indices) if found is None else found


def places_of(name: str) -> str:
    return name[len(name.rstrip("+-")) :]


QUANTITIES: dict[str, Quantity] = {}
_ENTERED: set[str] = set()  # those, and the steps to them


def quantity(
    name: str, symmetry: Symmetry = NONE, needs: Needs = NOTHING
) -> Callable[[Formula], Quantity]:
    """Enter a formula in the table. One with a name in lower case is only a step to others."""

    def enter(formula: Formula) -> Quantity:
        entry = Quantity(name, formula, symmetry, needs)
        _ENTERED.add(name)
        if name.isupper():
            QUANTITIES[name] = entry
        return entry

    return enter


class Metric(NamedTuple):
    """The components in index order; perhaps those of the inverse; perhaps a tetrad's vectors."""

    lower: Sequence[Scalar]
    upper: Sequence[Scalar] = ()
    tetrad: Sequence[Scalar] = ()


class OutgrownError(Exception):
    """Opaque names have hidden so many cancellations that the twin is the better place to ask."""


class Geometry:
    """`twin` is the same geometry with no name left opaque: what is zero there is zero here.

    Unless it `may_outgrow` its twin, it gives up on a component that is far longer than there.
    """

    def __init__(
        self,
        metric: Metric,
        dimension: int,
        field: DifferentialField,
        twin: Geometry | None = None,
        may_outgrow: bool = False,
    ) -> None:
        self.metric = metric
        self.field = field
        self.shaped = Shaper(field).shaped
        self.twin = twin
        self._may_outgrow = may_outgrow
        self.all = range(dimension)
        self.pairs = {pair: n for n, pair in enumerate(pairs(dimension))}
        self.stored: dict[str, dict[Indices, Element]] = defaultdict(dict)
        self._meanings: Mapping[Scalar, Scalar] = {}
        for a in self.all:
            field.expect_factors(metric.lower[self.pairs[a, a]])

    def component(self, of: Quantity, indices: Indices) -> Element:
        sign, standard = of.symmetry.standard(indices)
        stored = self.stored[of.name]
        found = stored.get(standard) if sign else self.field.zero
        if found is None:
            found = stored[standard] = self._calculated(of, standard)
        if not found:  # most are, in many dimensions, and this is the soonest way to find them
            stored[indices] = found
        return found._replace(num=-found.num) if sign < 0 and found else found

    def _calculated(self, of: Quantity, indices: Indices) -> Element:
        if self.twin is None:
            return of.formula(self, *indices)
        if not (true := of(self.twin, *indices)):
            return self.field.zero
        found = of.formula(self, *indices)
        if not self._may_outgrow and len(found.num) > _MOST_OPAQUE + 2 * len(true.num):
            raise OutgrownError
        return found

    def redefine(self, meanings: Mapping[Scalar, Scalar]) -> None:
        """Say what each value in the user's formulas comes to, and forget what they came to."""
        self._meanings = meanings
        for name in [name for name in self.stored if name not in _ENTERED]:
            del self.stored[name]

    def value(self, given: Scalar) -> Element:
        return self.field.element(self._meanings[given])

    def plain(self, element: Element) -> Scalar:
        return opened(self.shaped(element, Factoring.NEVER))

    def hides_zero(self, element: Element) -> bool:
        return may_hide_zeros(self.field) and is_zero(self.plain(element))

    def lose(self, name: str, components: Sequence[Indices] = ()) -> None:
        """Forget some components of a quantity, or all."""
        for indices in components or list(self.stored[name]):
            self.stored[name].pop(indices, None)
