"""Putting values in place of kernels, at any depth. Common factors and substitutions both do it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial, reduce
from typing import TypeAlias

from engine.forms.brackets import BRACKET
from engine.forms.kernel import Kernel, kernel, order_key, within
from engine.forms.powers import family_of
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of
from engine.forms.substitution import substitute
from engine.metrics.chart import PRIME, Chart, unprimed
from engine.rules.derivatives import DF, SUB, derivative_kernel, is_held, split_derivative

Step: TypeAlias = Callable[[Scalar], Scalar]


class Replacer:
    """A derivative follows what it differentiates, unless one of the `spared` is nearer to it."""

    def __init__(
        self, images: Mapping[Kernel, Scalar], chart: Chart, spared: Collection[Kernel] = ()
    ) -> None:
        self._chart = chart
        self._given = images
        self._starts = {*images, *filter(is_derivative, spared)}
        self._images: dict[Kernel, Scalar] = {}

    def of(self, value: Scalar) -> Scalar:
        return substitute(value, self.changes(value), self._chart.arithmetic)

    def changes(self, value: Scalar) -> dict[Kernel, Scalar]:
        """The images of those kernels of a value that have any."""
        kernels = sorted(kernels_of(value), key=order_key) if self._given else []
        for of in kernels:
            if of not in self._images:
                self._images[of] = self._image(of)
        return {of: self._images[of] for of in kernels if as_kernel(self._images[of]) is not of}

    def _image(self, of: Kernel) -> Scalar:
        start, steps = nearest_below(of, self._starts, self._chart)
        if start in self._given:
            return self._from_given(start, steps)
        if is_held(of, DF):
            return from_kernel(of) if start in self._starts else self._at_a_point(of)
        return self._of_power(of) or self._of_operator(of)

    def _from_given(self, start: Kernel, steps: list[Step]) -> Scalar:
        return reduce(lambda value, step: step(value), steps, self._given[start])

    def _of_power(self, of: Kernel) -> Scalar:
        """EXP(R/M) is the square of EXP(R/(2*M)), though it is another kernel."""
        family, share = family_of(of) or (None, 1)
        for given, image in self._given.items() if family else ():
            other, other_share = family_of(given) or (None, 1)
            if other == family and share % other_share == 0 and image:
                return self._chart.arithmetic.power(image, share // other_share)
        return 0

    def _of_operator(self, of: Kernel) -> Scalar:
        args = tuple(map(self.of, of.args))
        if args == of.args:
            return from_kernel(of)
        return args[0] if of.name == BRACKET else self._chart.apply(of.name, args)

    def _at_a_point(self, of: Kernel) -> Scalar:
        """DF(F(R),R) with a value for R. A bare name shows no arguments, so it stays as it is."""
        inside = within(kernels_of(of.args[0]))
        moved = sorted([x for x in inside if x in self._given], key=order_key)
        pairs = [each for x in moved for each in (from_kernel(x), self._given[x])]
        return from_kernel(kernel(SUB, (*pairs, from_kernel(of))) if pairs else of)


def is_derivative(of: Kernel) -> bool:
    return is_held(of, DF) or (PRIME in of.name and bool(of.args))


def nearest_below(of: Kernel, among: Collection[Kernel], chart: Chart) -> tuple[Kernel, list[Step]]:
    """The nearest of some kernels of which one is a derivative, and the steps from there to it.

    That is the kernel itself if it is among them, or if none of them is below it.
    """
    paths: dict[Kernel, list[Step]] = {of: []}
    waiting = [of]
    for found in waiting:
        if found in among:
            return found, paths[found]
        for lower, step in _one_below(found, chart):
            if lower not in paths:
                paths[lower] = [step, *paths[found]]
                waiting.append(lower)
    return of, []


def _one_below(of: Kernel, chart: Chart) -> Iterator[tuple[Kernel, Step]]:
    if is_held(of, DF):
        body, variables = split_derivative(of)
        start = as_kernel(body)
        for n, variable in enumerate(variables):
            if start:
                lower = reduce(derivative_kernel, variables[:n] + variables[n + 1 :], start)
                yield lower, partial(_by_variable, chart, variable.name)
    elif len(of.args) == 1 and unprimed(of.name)[1]:
        yield kernel(of.name.removesuffix(PRIME), of.args), partial(_by_argument, chart, of)


def _by_variable(chart: Chart, variable: str, value: Scalar) -> Scalar:
    return chart.derivative(value, variable)


def _by_argument(chart: Chart, function: Kernel, value: Scalar) -> Scalar:
    """The value is taken to be a function of the argument, so any variable in that will serve."""
    names = sorted([k.name for k in within(function.inner) if not k.args])
    for variable in [*chart.coordinates, *names]:
        if rate := chart.derivative(function.args[0], variable):
            return chart.arithmetic.divide(chart.derivative(value, variable), rate)
    return from_kernel(function)
