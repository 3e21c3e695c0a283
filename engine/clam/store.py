"""The geometries that have been calculated, kept from one command to the next."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from engine.clam.program import Program
from engine.forms.kernel import Kernel
from engine.metrics.chart import Chart
from engine.metrics.derivatives import DifferentialField
from engine.metrics.field import Limits
from engine.metrics.geometry import Geometry, Metric
from engine.metrics.symmetries import Indices

# Less than this is not worth the time that it takes to calculate again.
_WORTH_LOSING = 100_000  # terms
_MOST_GEOMETRIES = 4


class Data(NamedTuple):
    """All that a geometry follows from. `kernels` are its field's."""

    metric: Metric
    kernels: frozenset[Kernel]
    limits: Limits
    twin: Data | None
    may_outgrow: bool


class Store:
    """What has been calculated. It only saves time: whatever it lacks is calculated again.

    A tetrad or a tensor can change the generators, and then has a geometry of its own.
    """

    def __init__(self) -> None:
        self._geometries: list[tuple[Data, Geometry]] = []
        self._declared: object = None

    def geometry(self, data: Data, program: Program) -> Geometry:
        chart = program.chart
        declared = data.metric.lower, chart.coordinates, program.depends, chart.arithmetic.functions
        if declared != self._declared:
            self._geometries, self._declared = [], declared
        found = next((geometry for known, geometry in self._geometries if known == data), None)
        if found is None:
            found = _geometry(data, chart)
            self._geometries = [(data, found), *self._geometries][:_MOST_GEOMETRIES]
        return found

    def _all(self) -> list[Geometry]:
        return [g for _, first in self._geometries for g in (first, first.twin) if g]

    def lose(self, name: str, components: Sequence[Indices]) -> None:
        for geometry in self._all():
            geometry.lose(name, components)

    def lose_large(self, kept: Collection[str]) -> None:
        for geometry in self._all():
            for name, stored in list(geometry.stored.items()):
                if name not in kept and sum(len(x.num) for x in stored.values()) >= _WORTH_LOSING:
                    geometry.lose(name)


def _geometry(data: Data, chart: Chart) -> Geometry:
    field = DifferentialField(data.kernels, chart, data.limits)
    twin = data.twin and _geometry(data.twin, chart)
    return Geometry(data.metric, len(chart.coordinates), field, twin, data.may_outgrow)
