"""From a value with opaque factors to one with brackets: substitutions, factors, then powers."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from engine.clam.program import Program
from engine.clam.substitution.rules import Substitutions
from engine.forms.brackets import BRACKET, bracket, opened
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts
from engine.forms.roots import roots_in
from engine.metrics.shapes import Factoring, shape_of
from engine.metrics.sums import has_whole_sums
from engine.metrics.terms import with_powers
from engine.metrics.zeros import is_zero, without_zeros


class Finisher:
    """`first` holds the substitutions that go into the data, and `last` those for results.

    The terms of a result are gathered by the small constants, and by any kernels of `by`.
    `showing` overrides SWITCHFAC.
    """

    def __init__(
        self,
        program: Program,
        substitutions: Substitutions,
        factoring: Factoring,
        by: Sequence[Kernel] = (),
        showing: str = "",
    ) -> None:
        self._program = program
        self._arithmetic = program.chart.arithmetic
        self._settled = program.chart.simplifier.settle
        self.first, self.last = substitutions.parted()
        self.factors = program.factors(self.first)
        self._with_small_in_sight = self.factors.holding(self.last.limits)
        self.by = [*by, *self.last.limits]
        self.showing = showing or (program.switch("SWITCHFAC") or ["OFF"])[0]
        self.rules_name_factors = self.factors.occur_in(x for rule in self.last.rules for x in rule)
        self._expansion = program.number("EXPAND", 1)
        self._factoring = Factoring.ALWAYS if self.showing == "NAMES" else factoring

    def given(self, value: Scalar) -> Scalar:
        """A value as a calculation starts from it."""
        value = self._with_small_in_sight(self.first.of(value))
        return self.factors.plain(value) if self.puts_names_back else value

    @property
    def puts_names_back(self) -> bool:
        return self.showing == "NAMES" and not self.rules_name_factors

    def factoring(self, is_opaque: bool) -> Factoring:
        """Factors that are yet to be written out, term by term, must not be in brackets."""
        is_plain = (is_opaque and self.showing == "ON") or self._expansion > 1
        return Factoring.NEVER if is_plain else self._factoring

    def of_value(self, value: Scalar, shown: Scalar | None = None) -> Scalar:
        """A single expression, perhaps with the shape in which it was written."""
        true = self.factors.plain(value)
        if is_zero(true):
            return 0
        return self.result(self._shaped(value) if shown is None else shown, lambda: true)

    def result(self, shown: Scalar, true: Callable[[], Scalar], is_series: bool = False) -> Scalar:
        """`true` gives the value with no factor named. A series needs no second expansion."""
        is_final = self.last.only_expand if is_series else not self.last.rules
        if not is_final or has_whole_sums(kernels_of(shown)):
            shown = self._substituted(shown, true)
        if self.puts_names_back:
            shown = self.factors.named(shown)
        elif self.showing == "ON" and self.factors.occur_in([shown]):
            shown = self.factors.term_by_term(shown, self.last)
        return self._expanded(shown)

    def _substituted(self, shown: Scalar, true: Callable[[], Scalar]) -> Scalar:
        before = self._settled(opened(shown))
        value = self.last.of(before)
        if not self.factors.occur_in([before, value]):
            plain = value
        elif self.rules_name_factors:
            plain = self.factors.plain(value, self.last)
        else:
            plain = self.last.of(self._settled(true()))
        if is_zero(plain):
            return 0
        if has_whole_sums(kernels_of(value)):
            value = self._arithmetic.quotient(without_zeros(value), parts(value)[1])
        if value == before:
            return shown
        sums = [
            of.args[0]
            for of in sorted(kernels_of(shown), key=lambda of: of.key)
            if of.name == BRACKET
        ]
        return self._shaped(value, [self.last.of(x) for x in sums if roots_in(x)])

    def _shaped(self, value: Scalar, expected: Sequence[Scalar] = ()) -> Scalar:
        return shape_of(value, self.factoring(self.factors.occur_in([value])), self.by, expected)

    def _expanded(self, shown: Scalar) -> Scalar:
        """The powers of brackets that EXPAND allows are multiplied out, those below into one."""
        most, arithmetic = self._expansion, self._arithmetic
        brackets = frozenset(of for of in kernels_of(shown) if of.name == BRACKET)
        if most <= 1 or not brackets:
            return shown

        def power(of: Kernel, n: int) -> Scalar:
            if abs(n) > most or not kernels_of(of.args[0]):
                return arithmetic.power(from_kernel(of), n)
            whole = arithmetic.power(of.args[0], abs(n))
            return whole if n > 0 else arithmetic.reciprocal(bracket(whole))

        return with_powers(shown, brackets, power, arithmetic)
