"""A value with brackets as a written form, with its terms and their signs in CLAM's order."""

from __future__ import annotations

from collections.abc import Sequence

from engine.forms import polynomial as forms
from engine.forms import written
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of, parts, scalar
from engine.forms.roots import reduce_roots
from engine.forms.written import Call, Tree
from engine.metrics.brackets import BRACKET, SUMS, bracket, has_whole_sums
from engine.metrics.chart import Chart
from engine.metrics.terms import Powers, powers_in
from engine.printing.listing import arrange, print_order
from engine.printing.style import Style

# The factors of a shape have been cancelled already.
_exact = Arithmetic(cancel=False)


class Layout:
    """The terms of a sum rise in the powers of the kernels `by`."""

    def __init__(self, style: Style, chart: Chart, by: Sequence[Kernel]) -> None:
        self._style, self._chart, self._by = style, chart, by

    def of(self, shown: Scalar) -> Scalar:
        if not any(map(_is_bracketed, kernels_of(shown))):
            return shown
        tree = self._tree(shown)
        value = written.value_of(tree, _exact)
        if isinstance(value, int):  # which can carry no form, as POWER would have 2**5 do
            return value and shown
        if not has_whole_sums(kernels_of(shown)):  # whose roots would bring in long sums
            value = reduce_roots(value, _exact)
        return written.written(value, tree)

    def _tree(self, value: Scalar) -> Tree:
        if not any(map(_is_bracketed, kernels_of(value))):
            return value
        (num, den), common = parts(value), powers_in(value)
        rest = forms.exact_quotient(num, forms.from_term(1, forms.monomial_content(num)))
        below = forms.leading_number(den)
        if isinstance(rest, int):
            return self._term(rest, below, common)
        if not any(map(_is_bracketed, forms.kernels(rest))):
            [summed] = kernels_of(bracket(scalar(rest)))
            return self._term(1, below, {**common, summed: common.get(summed, 0) + 1})
        listing, terms = arrange(scalar(rest), self._style), []
        for number, row in listing.numerator.between(0, len(listing.numerator)):
            own = {listing.columns[column]: n for column, n in row}
            terms.append((number, {of: own.get(of, 0) + common.get(of, 0) for of in common | own}))
        terms.sort(key=lambda term: sum(term[1].get(of, 0) for of in self._by))
        return written.total([self._term(number, below, powers) for number, powers in terms])

    def _term(self, above: int, below: int, powers: Powers) -> Tree:
        above, below = map(forms.leading_number, parts(_exact.quotient(above, below)))
        halves: tuple[list[Tree], list[Tree]] = [above], [below]
        rank = print_order(self._style)
        for of in sorted(powers, key=lambda of: (of.name in (BRACKET, *SUMS), rank(of))):
            sign, base = self._base(of)
            halves[0].append(sign ** abs(powers[of]))
            halves[powers[of] < 0].append(written.power(base, abs(powers[of])))
        return written.quotient(*map(written.product, halves))

    def _base(self, of: Kernel) -> tuple[int, Tree]:
        """A bracket has the sign of its first term outside."""
        if of.name == BRACKET:
            [(leading, _)] = arrange(of.args[0], self._style).numerator.between(0, 1)
            is_turned = leading < 0
            return (-1) ** is_turned, self._tree(_exact.multiply((-1) ** is_turned, of.args[0]))
        if of.name in SUMS:
            return 1, written.total(list(map(self._tree, of.args)))
        if not _is_bracketed(of):
            return 1, of
        plain = self._chart.written_out(from_kernel(of))
        found = as_kernel(plain)
        is_alike = found and found.name == of.name
        return 1, Call(found, map(self._tree, of.args)) if found and is_alike else plain


def _is_bracketed(of: Kernel) -> bool:
    return of.name == BRACKET or (bool(of.args) and has_whole_sums(frozenset((of,))))
