"""A value with brackets as a written form, with its terms and their signs in CLAM's order."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from engine.forms import polynomial as forms
from engine.forms import written
from engine.forms.arithmetic import Arithmetic
from engine.forms.brackets import BRACKET, bracket
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of, parts, scalar, size_of
from engine.forms.roots import reduce_roots
from engine.forms.substitution import substitute
from engine.forms.written import Call, Tree
from engine.metrics.chart import Chart
from engine.metrics.shapes import Factoring, shape_of
from engine.metrics.sums import SUMS, as_factor, has_whole_sums, in_a_bracket
from engine.metrics.terms import Powers, powers_in
from engine.printing.listing import arrange, print_order
from engine.printing.style import Style

# The factors of a shape have been cancelled already.
_exact = Arithmetic(cancel=False)


class Layout:
    """The terms of a sum rise in the powers of the kernels `by`."""

    def __init__(self, style: Style, chart: Chart, by: Sequence[Kernel]) -> None:
        self._style, self._chart, self._by = style, chart, by
        self._base, self._image = cache(self._base_for), cache(self._unreduced_kernel)

    def of(self, shown: Scalar) -> Scalar:
        if not self._needs_tree(shown):
            return shown
        tree = self._tree(shown)
        if has_whole_sums(kernels_of(shown)):
            return written.written(self._unreduced(shown), tree)
        value = reduce_roots(written.value_of(tree, _exact), _exact)
        if isinstance(value, int):  # which can carry no form, as POWER would have 2**5 do
            return value and shown
        return written.written(value, tree)

    def _unreduced(self, value: Scalar) -> Scalar:
        """An equal value with no brackets, in which the whole sums are not over one denominator.

        That could take millions of terms. So each sum that divides their terms is written as the
        square of its root, which stays a kernel until something is calculated from the value.
        """
        return substitute(value, {of: self._image(of) for of in kernels_of(value)}, _exact)

    def _unreduced_kernel(self, of: Kernel) -> Scalar:
        if of.name in SUMS:
            return _exact.total([self._unreduced(_over_roots(term)) for term in of.args])
        if of.name == BRACKET:
            return self._unreduced(of.args[0])
        return self._chart.written_out(from_kernel(of))

    def _tree(self, value: Scalar) -> Tree:
        if not self._needs_tree(value):
            return value
        value = _exact.divide(scalar(parts(value)[0]), in_a_bracket(parts(value)[1]))
        (num, den), common = parts(value), powers_in(value)
        rest = forms.exact_quotient(num, forms.from_term(1, forms.monomial_content(num)))
        below = forms.leading_number(den)
        if isinstance(rest, int):
            return self._term(rest, below, common)
        if has_whole_sums(frozenset(common)) or not self._needs_tree(scalar(rest)):
            [summed] = kernels_of(bracket(scalar(rest)))
            return self._term(1, below, {**common, summed: common.get(summed, 0) + 1})
        listing, terms = arrange(scalar(rest), self._style), []
        for number, row in listing.numerator.between(0, len(listing.numerator)):
            own = {listing.columns[column]: n for column, n in row}
            terms.append((number, {of: own.get(of, 0) + common.get(of, 0) for of in common | own}))
        terms.sort(key=lambda term: self._order(term[1]))
        return written.total([self._term(number, below, powers) for number, powers in terms])

    def _order(self, powers: Powers) -> tuple[int, ...]:
        exponents = [powers.get(of, 0) for of in self._by]
        return sum(exponents), *[-n for n in exponents]

    def _term(self, above: int, below: int, powers: Powers) -> Tree:
        above, below = map(forms.leading_number, parts(_exact.quotient(above, below)))
        halves: tuple[list[Tree], list[Tree]] = [above], [below]
        rank = print_order(self._style)
        for of in sorted(powers, key=lambda of: (of.name in (BRACKET, *SUMS), rank(of))):
            sign, base = self._base(of)
            halves[0].append(sign ** abs(powers[of]))
            halves[powers[of] < 0].append(written.power(base, abs(powers[of])))
        return written.quotient(*map(written.product, halves))

    def _needs_tree(self, value: Scalar) -> bool:
        kernels = kernels_of(value)
        if any(self._base(of)[1] is not of for of in kernels):
            return True
        by = kernels.intersection(self._by)
        return bool(by) and len(forms.collect(parts(value)[0], by)) > 1

    def _base_for(self, of: Kernel) -> tuple[int, Tree]:
        """A sign and a tree. A bracket has the sign of its first term outside."""
        if of.name == BRACKET:
            [(leading, _)] = arrange(of.args[0], self._style).numerator.between(0, 1)
            sign = 1 if leading > 0 else -1
            return sign, self._tree(self._in_squares(_exact.multiply(sign, of.args[0])))
        if of.name in SUMS:
            return 1, written.total([self._tree(shape_of(x, Factoring.ALWAYS)) for x in of.args])
        args = (self._in_squares(of.args[0]), of.args[1]) if of.name == POWER else of.args
        if args == of.args and not has_whole_sums(of.inner):
            return 1, of
        plain = self._chart.written_out(from_kernel(of))
        if (found := as_kernel(plain)) and found.name == of.name:
            return 1, Call(found, map(self._tree, args))
        return 1, plain

    def _in_squares(self, value: Scalar) -> Scalar:
        """The square of a distance from a point, as (X - A)**2 + Y**2, if a sum is just that."""
        num, den = parts(value)
        if den != 1 or forms.total_degree(num) != 2:
            return value
        rest, squares = value, list[Scalar]()
        for x in map(kernel, self._chart.coordinates):
            powers = forms.coefficients(parts(rest)[0], x)
            if max(powers, default=0) == 2 and powers[2] == 1 and forms.size(powers.get(1, 0)) == 1:
                shifted = _exact.add(from_kernel(x), _exact.quotient(powers[1], 2))
                less = _exact.subtract(rest, _exact.power(shifted, 2))
                if size_of(less) == size_of(rest) - 3 and parts(less)[1] == 1:
                    rest, squares = less, [*squares, _exact.power(as_factor(shifted), 2)]
        return _exact.total([*squares, rest])


def _over_roots(term: Scalar) -> Scalar:
    shape, half = shape_of(term, Factoring.NEVER), _exact.divide(1, 2)
    squares = {
        of: _exact.power(from_kernel(kernel(POWER, (of.args[0], half))), 2)
        for of in forms.kernels(parts(shape)[1])
        if of.name == BRACKET and not has_whole_sums(of.inner)
    }
    return substitute(shape, squares, _exact)
