"""Substitutions for derivatives, or for their powers. They hold for every higher derivative."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from engine.clam.substitution.replacing import Replacer, Step, nearest_below
from engine.errors import EndlessError
from engine.forms.kernel import Kernel, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar
from engine.metrics.chart import Chart
from engine.metrics.terms import taken_out

_MOST_NESTED = 30


class Constraint(NamedTuple):
    """A derivative to some power is `right`."""

    power: int
    right: Scalar


def refers_to(value: Scalar, derivative: Kernel, chart: Chart) -> bool:
    """Whether a value holds a derivative, or a higher one."""
    inside = within(kernels_of(value))
    return any(nearest_below(of, [derivative], chart)[0] is derivative for of in inside)


class Constraints:
    """Differentiating one constraint brings in derivatives that it or another must replace."""

    def __init__(self, constraints: Mapping[Kernel, Constraint], chart: Chart) -> None:
        self._constraints = constraints
        self._chart = chart
        self._arithmetic = chart.arithmetic
        self._images: dict[Kernel, Scalar] = {}
        self._open: list[Kernel] = []

    def __contains__(self, derivative: Kernel | None) -> bool:
        return derivative in self._constraints

    def applied(self, only: Kernel | None, value: Scalar) -> Scalar:
        """The derivatives that one constraint governs are replaced, or with None those of all."""
        governed = {}
        for of in sorted(within(kernels_of(value)), key=lambda of: of.key):
            start, steps = nearest_below(of, self._constraints, self._chart)
            if start in self._constraints and only in (None, start):
                governed[of] = self._image(of, start, steps)
        replaced = Replacer(governed, self._chart, self._constraints).of(value)
        return self._with_powers_reduced(replaced)

    def _image(self, of: Kernel, start: Kernel, steps: list[Step]) -> Scalar:
        if of in self._open:
            return from_kernel(of)
        if len(self._open) > _MOST_NESTED:
            raise EndlessError("the substitutions for derivatives lead to ever higher ones")
        if of not in self._images:
            self._open.append(of)
            try:
                self._images[of] = self._derived(start, steps)
            finally:
                self._open.pop()
        return self._images[of]

    def _derived(self, start: Kernel, steps: list[Step]) -> Scalar:
        power, right = self._constraints[start]
        if power > 1 and not steps:
            return from_kernel(start)
        value = self.applied(None, right)
        for n, step in enumerate(steps):
            value = step(value)
            if n == 0 and power > 1:
                lower = self._arithmetic.power(from_kernel(start), power - 1)
                value = self._arithmetic.divide(value, self._arithmetic.multiply(power, lower))
            value = self.applied(None, value)
        return value

    def _with_powers_reduced(self, value: Scalar) -> Scalar:
        for of, (power, right) in self._constraints.items():
            if power > 1 and of in kernels_of(value):
                image = self.applied(None, right) if of not in self._open else right
                above, below = [
                    taken_out(scalar(part), {of: power}, image, self._arithmetic)
                    for part in parts(value)
                ]
                value = self._arithmetic.divide(above, below)
        return value
