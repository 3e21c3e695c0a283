"""The common factors: their definitions in place of their names, and their names back again."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

from engine.clam.substitution.replacing import Replacer
from engine.clam.substitution.rules import Substitutions
from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.brackets import BRACKET, bracket
from engine.forms.kernel import Kernel, kernel
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of, parts, scalar, size_of
from engine.forms.substitution import substitute
from engine.metrics.chart import Chart
from engine.metrics.shapes import Factoring, in_terms_of, shape_of
from engine.metrics.sums import SUMS, as_factor
from engine.metrics.terms import with_powers
from engine.printing.listing import variables_in


class Factors:
    def __init__(self, definitions: Mapping[str, Scalar], chart: Chart) -> None:
        self._chart = chart
        self._arithmetic = chart.arithmetic
        self.definitions: dict[Kernel, Scalar] = {}  # each without any other factor
        for name in sorted(definitions, key=lambda name: (len(chart.arguments_of(name)), name)):
            self.definitions[kernel(name)] = Replacer(self.definitions, chart).of(definitions[name])
        self._replacer = Replacer(self.definitions, chart)

    def occur_in(self, values: Iterable[Scalar]) -> bool:
        names = {of.name for of in self.definitions}
        return bool(names) and any(names & variables_in(value) for value in values)

    def plain(self, value: Scalar, last: Substitutions | None = None) -> Scalar:
        """A value with no factor. `last` are substitutions that only the definitions yet lack."""
        if last is None:
            return self._replacer.of(value)
        return last.truncations().of(substitute(value, self._images(value, last), self._arithmetic))

    def _images(self, value: Scalar, last: Substitutions) -> dict[Kernel, Scalar]:
        return {of: last.of(image) for of, image in self._replacer.changes(value).items()}

    def holding(self, constants: Iterable[Kernel]) -> Callable[[Scalar], Scalar]:
        """What writes out those factors in which any of some constants would hide."""
        names = {of.name for of in constants}
        found = {of: x for of, x in self.definitions.items() if names & variables_in(x)}
        return Replacer(found, self._chart).of

    def term_by_term(self, value: Scalar, last: Substitutions) -> Scalar:
        """As in the paper, positive powers are multiplied out, and negative ones are brackets."""
        images = {of: shape_of(x, Factoring.NEVER) for of, x in self._images(value, last).items()}

        def power(of: Kernel, n: int) -> Scalar:
            is_sum = forms.size(parts(images[of])[0]) > 1
            return self._arithmetic.power(
                bracket(images[of]) if is_sum and n < 0 else images[of], n
            )

        return last.truncations().of(with_powers(value, frozenset(images), power, self._arithmetic))

    @cached_property
    def _shapes(self) -> dict[Kernel, Scalar]:
        """The longest come first, since they may hold the others."""
        longest = sorted(self.definitions.items(), key=lambda pair: -size_of(pair[1]))
        return {
            name: shape_of(value, Factoring.ALWAYS) for name, value in longest if kernels_of(value)
        }

    def named(self, value: Scalar) -> Scalar:
        """A value with brackets, in which each factor's name stands wherever that is shorter."""
        for name, definition in self.definitions.items():
            if (of := as_kernel(definition)) and of.args:
                value = substitute(value, {of: from_kernel(name)}, self._arithmetic)
        for name, shape in self._shapes.items():
            value = in_terms_of(value, shape, from_kernel(name))
        inner = {of: self._named_inside(of) for of in kernels_of(value) if of.args}
        return substitute(value, {of: x for of, x in inner.items() if x}, self._arithmetic)

    def _named_inside(self, of: Kernel) -> Scalar:
        if of.name == BRACKET:
            return as_factor(self._named_sum(of.args[0]))
        if of.name in SUMS:
            return self._chart.apply(of.name, list(map(self.named, of.args)))
        args = [self.named(shape_of(x, Factoring.ALWAYS)) if kernels_of(x) else x for x in of.args]
        is_named = self.occur_in(args) and all(
            k.name != BRACKET for x in args for k in kernels_of(x)
        )
        return self._chart.apply(of.name, args) if is_named else 0

    def _named_sum(self, value: Scalar) -> Scalar:
        num, den = parts(self.named(value))
        for name, definition in self.definitions.items():
            divisor, below = parts(definition)
            if forms.size(divisor) > 1 and forms.kernels(divisor) <= forms.kernels(num):
                image = forms.multiply(forms.from_kernel(name), below)
                num = min(num, _divided_out(num, divisor, image), key=forms.size)
        return scalar(num, den)


def _divided_out(form: Form, divisor: Form, image: Form) -> Form:
    quotient = packed.combine(operator.floordiv, form, divisor)
    if not quotient:
        return form
    remainder = forms.subtract(form, forms.multiply(quotient, divisor))
    quotient = min(quotient, _divided_out(quotient, divisor, image), key=forms.size)
    return forms.add(remainder, forms.multiply(quotient, image))
