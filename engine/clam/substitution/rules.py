"""The substitution list. Each substitution is applied once, in the order in which they came."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

from engine.clam.substitution.constraints import Constraint, Constraints, refers_to
from engine.clam.substitution.replacing import Replacer, Step, is_derivative
from engine.clam.substitution.series import expanded
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, within
from engine.forms.polynomial import Form
from engine.forms.quotient import (
    Scalar,
    as_kernel,
    as_monomial,
    from_kernel,
    kernels_of,
    parts,
    scalar,
    size_of,
)
from engine.metrics.chart import Chart
from engine.metrics.field import Field, exact_quotient
from engine.metrics.sums import SUMS
from engine.metrics.terms import laurent_terms, powers_in, taken_out
from engine.printing.listing import variables_in


class Substitution(NamedTuple):
    """The left side is a sum, or a product of powers with no number before it."""

    left: Scalar
    right: Scalar

    @property
    def power(self) -> tuple[Kernel, int] | None:
        """The left side, if it is a positive power of one kernel."""
        powers = as_monomial(self.left) or ()
        return powers[0] if len(powers) == 1 else None

    @property
    def drops_terms(self) -> bool:
        return not self.right and _is_product(self.left) and not as_kernel(self.left)


def substitution(left: Scalar, right: Scalar, chart: Chart) -> Substitution:
    if not _is_product(left):
        is_inverted = forms.size(parts(left)[0]) == 1 and right
        sides = map(chart.arithmetic.reciprocal, (left, right)) if is_inverted else (left, right)
        return Substitution(*sides)
    number = chart.arithmetic.quotient(*map(forms.leading_number, parts(left)))
    return Substitution(*[chart.arithmetic.divide(side, number) for side in (left, right)])


def _is_product(value: Scalar) -> bool:
    return all(forms.size(part) == 1 for part in parts(value))


class Substitutions:
    def __init__(self, rules: Sequence[Substitution], chart: Chart) -> None:
        self.rules = rules
        self._chart = chart
        self._arithmetic = chart.arithmetic

    def of(self, value: Scalar) -> Scalar:
        for step in self._steps:
            value = step(value)
        return value

    def parted(self) -> tuple[Substitutions, Substitutions]:
        """Those that give a name its meaning, and so belong in the metric; and all the others.

        One for a variable, or for a function beside one for its derivative, holds only at some
        points. It must wait until everything has been differentiated.
        """
        places: list[int] = []
        for n in range(len(self.rules)):
            places += [n] if self._defines_name(n, places) else []
        first = [self.rules[n] for n in places]
        last = [rule for rule in self.rules if rule not in first]
        return Substitutions(first, self._chart), Substitutions(last, self._chart)

    def _defines_name(self, position: int, earlier: Sequence[int]) -> bool:
        found = as_kernel(self.rules[position].left)
        if found is None or found.args or found.name in self._chart.coordinates:
            return False
        others = [rule.left for n, rule in enumerate(self.rules) if n != position]
        others += [self.rules[n].right for n in range(position) if n not in earlier]
        return not any(found.name in variables_in(side) for side in others)

    def truncations(self) -> Substitutions:
        """Those that drop terms, which may be applied again without harm."""
        return Substitutions([rule for rule in self.rules if rule.drops_terms], self._chart)

    @cached_property
    def limits(self) -> dict[Kernel, int]:
        """The small constants, each with the power from which it is neglected."""
        powers = [rule.power for rule in self.rules if self._makes_small(rule)]
        return dict(sorted(filter(None, powers), key=lambda power: (power[0].key, -power[1])))

    def _makes_small(self, rule: Substitution) -> bool:
        of, _ = rule.power or (None, 0)
        return bool(rule.drops_terms and of and not of.args and not self._chart.varies(of.name))

    @cached_property
    def only_expand(self) -> bool:
        return all(map(self._makes_small, self.rules))

    def mention_small(self, side: int) -> bool:
        """Whether a rule that does more than drop terms has a small constant on its side 0 or 1."""
        names = {of.name for of in self.limits}
        return any(names & variables_in(rule[side]) for rule in self.rules if not rule.drops_terms)

    def series_of(self, value: Scalar) -> Scalar:
        for small in self.limits:
            value = self._series_in(small, value)
        return value

    def _series_in(self, small: Kernel, value: Scalar) -> Scalar:
        others = [other for other in self.limits if other is not small]
        return expanded(value, small, self.limits[small], self._chart, others)

    def _series_at_infinity(self, large: Kernel, order: int, value: Scalar) -> Scalar:
        inverted = Replacer(
            {large: self._arithmetic.reciprocal(from_kernel(large))}, self._chart
        ).of
        return inverted(expanded(inverted(value), large, order, self._chart))

    @cached_property
    def _steps(self) -> list[Step]:
        """The series is taken of what all the others leave, unless they are meant for it."""
        if not self.limits or self.mention_small(0):
            return list(map(self._step, self.rules))
        rules = sorted(self.rules, key=lambda r: r.drops_terms + (r.drops_terms and not r.power))
        return list(map(self._step, rules))

    @cached_property
    def _constraints(self) -> Constraints:
        found = {
            rule.power[0]: Constraint(rule.power[1], rule.right)
            for rule in self.rules
            if rule.power and is_derivative(rule.power[0]) and not rule.drops_terms
            if not refers_to(rule.right, rule.power[0], self._chart)
        }
        return Constraints(found, self._chart)

    def _step(self, rule: Substitution) -> Step:
        of, power = rule.power or (None, 0)
        if of and self._makes_small(rule):
            return partial(self._series_in, of)
        inverse = Substitution(self._arithmetic.reciprocal(rule.left), rule.right)
        if not rule.right and inverse.power and self._makes_small(inverse):
            return partial(self._series_at_infinity, *inverse.power)
        if of in self._constraints and not rule.drops_terms:
            return partial(self._constraints.applied, of)
        if of and power == 1:
            spared = [found for other in self.rules if (found := as_kernel(other.left))]
            return Replacer({of: rule.right}, self._chart, spared).of
        return partial(self._of_product if _is_product(rule.left) else self._of_sum, rule)

    def _of_product(self, rule: Substitution, value: Scalar) -> Scalar:
        """It is taken out of each term, and out of those of a sum that divides them."""
        value, product = self._settled(rule, value), powers_in(rule.left)
        below = laurent_terms(value, frozenset(product))[1]
        if size_of(below) == 1:
            return taken_out(value, product, rule.right, self._arithmetic)
        above = self._arithmetic.multiply(value, below)
        return self._arithmetic.divide(*[self._of_product(rule, x) for x in (above, below)])

    def _of_sum(self, rule: Substitution, value: Scalar) -> Scalar:
        """It is replaced where it is a factor, and whatever it makes zero is 0."""
        num, den = parts(self._settled(rule, value))
        relation, _ = parts(self._arithmetic.subtract(*rule))
        if forms.size(relation) > 1 and _is_multiple(num, relation):
            return 0
        factor, scale = parts(rule.left)
        image = self._arithmetic.multiply(rule.right, scalar(scale))
        above, below = [self._factor_replaced(part, factor, image) for part in (num, den)]
        return self._arithmetic.divide(above, below)

    def _factor_replaced(self, form: Form, factor: Form, image: Scalar) -> Scalar:
        quotient = forms.divide(form, factor) if form and forms.kernels(factor) else None
        if quotient is None:
            return scalar(form)
        return self._arithmetic.multiply(image, self._factor_replaced(quotient, factor, image))

    def _settled(self, rule: Substitution, value: Scalar) -> Scalar:
        """Sums that were kept whole are multiplied out, if the left side could hide in them."""
        sums = [from_kernel(of) for of in within(kernels_of(value)) if of.name in SUMS]
        if any(variables_in(rule.left) & variables_in(each) for each in sums):
            value = self._chart.written_out(value)
        return self._chart.simplifier.settle(value)


def _is_multiple(form: Form, relation: Form) -> bool:
    """In a field's generators, EXP(R/M) is seen to be the square of EXP(R/(2*M))."""
    if forms.divide(form, relation) is not None:
        return True
    field = Field([scalar(form), scalar(relation)])
    dividend, divisor = [field.element(scalar(each)).num for each in (form, relation)]
    return (
        len(divisor) > 1 and exact_quotient(dividend, divisor / divisor.term_content()) is not None
    )
