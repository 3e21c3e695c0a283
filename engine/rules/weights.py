"""Arithmetic that drops the terms whose weight is above a level."""

from __future__ import annotations

from collections import defaultdict

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.pairs import by_squaring
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, kernels_of, parts, size_of


class WeightedArithmetic(Arithmetic):
    """A product is formed weight by weight, so that a term above the level never is.

    >>> weighted = WeightedArithmetic(Arithmetic(), {kernel("X"): 1, kernel("Y"): 2}, level=2)
    >>> show(weighted.power(read("1 + X + Y"), 100))
    '4950*X**2 + 100*X + 100*Y + 1'
    """

    def __init__(self, plain: Arithmetic, weights: dict[Kernel, int], level: int) -> None:
        vars(self).update(vars(plain))
        self.weights = weights
        self.level = level
        self._weighted = frozenset(weights)

    def graded(self, form: Form) -> dict[int, Form]:
        """The part of each weight."""
        if self._weighted.isdisjoint(forms.kernels(form)):
            return {0: form}
        terms: dict[int, list[Form]] = defaultdict(list)
        for powers, coefficient in forms.collect(form, self._weighted).items():
            weight = sum(self.weights[kernel] * n for kernel, n in powers)
            terms[weight].append(forms.multiply(coefficient, forms.from_term(1, powers)))
        return {weight: forms.total(found) for weight, found in terms.items()}

    def _light(self, form: Form) -> Form:
        """The form itself, if nothing is dropped."""
        degrees = forms.degrees(form)
        if sum(weight * degrees.get(k, 0) for k, weight in self.weights.items()) <= self.level:
            return form
        graded = self.graded(form)
        kept = [part for weight, part in graded.items() if weight <= self.level]
        return form if len(kept) == len(graded) else forms.total(kept)

    def truncates(self, kernels: frozenset[Kernel]) -> bool:
        return not kernels.isdisjoint(self._weighted) or super().truncates(kernels)

    def standard(self, value: Scalar) -> Scalar:
        value = super().standard(value)
        num, den = parts(value)
        above, below = self._light(num), self._light(den)
        return value if above is num and below is den else self.quotient(above, below)

    def truncated_product(self, a: Form, b: Form) -> Form:
        if forms.size(a) * forms.size(b) == 1:
            return self._light(super().truncated_product(a, b))
        product, right = super().truncated_product, self.graded(b)
        pairs = [
            (p, q)
            for m, p in self.graded(a).items()
            for n, q in right.items()
            if m + n <= self.level
        ]
        return forms.total([product(p, q) for p, q in pairs])

    def multiply(self, a: Scalar, b: Scalar) -> Scalar:
        (p, q), (r, s) = parts(a), parts(b)
        if self._weighted.isdisjoint(forms.kernels(q) | forms.kernels(s)):
            product = self.truncated_product(p, r)
            return super().standard(self.quotient(product, forms.multiply(q, s)))
        return super().multiply(a, b)

    def power(self, base: Scalar, exponent: int) -> Scalar:
        if exponent <= 1 or self._weighted.isdisjoint(kernels_of(base)):
            return super().power(base, exponent)
        if size_of(base) == 1 and exponent <= self.level:
            return self.standard(super().power(base, exponent))
        self.check_power(self.graded(parts(base)[0]).get(0, 0), exponent)
        return by_squaring(base, exponent, self.multiply)
