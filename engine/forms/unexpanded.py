"""Arithmetic that keeps products unexpanded, or fractions apart, as OFF EXP and OFF MCD ask.

Each value is worked out in full as ever. Beside it goes its outline: the same calculation with
each sum that is not to be multiplied out held in a kernel. The outline gives the written form.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from engine.forms import polynomial as forms
from engine.forms import written as trees
from engine.forms.arithmetic import Arithmetic
from engine.forms.brackets import BRACKET
from engine.forms.factors import common_term
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.polynomial import Form
from engine.forms.quotient import Quotient, Scalar, kernels_of, parts, scalar, size_of
from engine.forms.written import Tree, Written

_MOST_HELD = 2000  # terms
_KEY_A_TERM = 200  # characters of kernels' keys, beyond which an outline has outgrown its value


class Unexpanded(Written):
    """Its form shows only while the switch that made it is off."""

    __slots__ = ("outline",)

    def __init__(self, value: Quotient, tree: Tree, outline: Scalar | None = None) -> None:
        super().__init__(value, tree)
        self.outline = outline


class _Outlines(Arithmetic):
    def __init__(self, expands: bool, joins: bool) -> None:
        super().__init__(cancel=False)
        self._expands, self._joins, self._plain = expands, joins, Arithmetic(cancel=False)

    def total(self, values: Sequence[Scalar]) -> Scalar:
        def opened(value: Scalar) -> Scalar:
            return _opened(value) if self._joins or isinstance(parts(value)[1], int) else value

        return opened(self._plain.total(list(map(opened, values))))

    def multiply(self, a: Scalar, b: Scalar) -> Scalar:
        is_multiple = not (kernels_of(a) and kernels_of(b))
        if self._expands or (is_multiple and -1 in (a, b)):
            return self._plain.multiply(a, b)
        return self._plain.multiply(_held(a), _held(b))

    def power(self, base: Scalar, exponent: int) -> Scalar:
        if self._expands and exponent > 0:
            return self._plain.power(base, exponent)
        value = self._plain.power(_held(base), exponent)
        return _multiplied_out(value, self) if self._expands else value


def _held(value: Scalar) -> Scalar:
    """A value as one term over another."""
    num, den = map(_one_term, parts(value))
    return Arithmetic(cancel=False).quotient(num, den)


def _one_term(form: Form) -> Form:
    if forms.size(form) < 2:
        return form
    common = common_term(form, form)
    common = forms.negate(common) if forms.leading_number(form) < 0 else common
    inside = kernel(BRACKET, (scalar(forms.exact_quotient(form, common)),))
    return forms.multiply(common, forms.from_kernel(inside))


def _opened(value: Scalar) -> Scalar:
    """A multiple of one bracket needs none among other terms."""
    num, den = parts(value)
    if BRACKET not in _names(num) or (forms.size(num) == 1 and not isinstance(den, int)):
        return value
    terms = [
        forms.multiply(parts(powers[0][0].args[0])[0], number)
        if [(of.name, n) for of, n in powers] == [(BRACKET, 1)]
        else forms.from_term(number, powers)
        for number, powers in forms.terms(num)
    ]
    return Arithmetic(cancel=False).quotient(forms.total(terms), den)


def _multiplied_out(term: Scalar, outlines: _Outlines) -> Scalar:
    """One term over another, with the brackets above the line opened."""
    num, den = parts(term)
    number, powers = forms.leading_term(num)
    bases = [
        (k.args[0] if k.name == BRACKET else scalar(forms.from_kernel(k)), n) for k, n in powers
    ]
    above = outlines.product([number, *[outlines.power(base, n) for base, n in bases]])
    return outlines.multiply(above, scalar(1, den))


class UnexpandingArithmetic(Arithmetic):
    """Unless it `expands`, products of sums stay products. Unless it `joins`, so do fractions."""

    def __init__(self, plain: Arithmetic, expands: bool, joins: bool) -> None:
        vars(self).update(vars(plain))
        self._plain, self._outlines, self._joins = plain, _Outlines(expands, joins), joins

    def _outline(self, value: Scalar) -> Scalar:
        if isinstance(value, Unexpanded) and value.outline is not None:
            return value.outline
        if isinstance(value, Written):
            return trees.value_of(value.tree, self._outlines)
        num, den = parts(value)
        return scalar(num, _one_term(den), lowest=False) if forms.size(den) > 1 else value

    def _with(self, value: Scalar, given: Sequence[Scalar], work: Callable[..., Scalar]) -> Scalar:
        """A value with the outline that some work gives, if that shows anything more."""
        if isinstance(value, int) or not value.kernels:
            return value
        if any(size_of(each) > _MOST_HELD and not isinstance(each, Written) for each in given):
            return value.unwritten()
        outline = work(*map(self._outline, given))
        sums = [k.length for k in kernels_of(outline) if k.name == BRACKET]
        has_cancelled = forms.size(value.den) == 1 and BRACKET in _names(parts(outline)[1])
        has_grown = sum(sums) + 20 * size_of(outline) > _KEY_A_TERM * (size_of(value) + 10)
        if has_cancelled or has_grown or not (sums or (value.den != 1 and not self._joins)):
            return value.unwritten()
        return Unexpanded(value, self._tree(outline), outline)

    def _tree(self, outline: Scalar) -> Tree:
        num, den = parts(outline if not self._joins else _held(outline))
        if self._joins or den == 1 == forms.size(num):
            return trees.quotient(self._sum(num), self._sum(den))
        terms = [parts(self._plain.quotient(forms.from_term(*t), den)) for t in forms.terms(num)]
        terms.sort(key=lambda term: min([k.key for k in kernels_of(scalar(*term))], default="~"))
        return trees.total([trees.quotient(self._sum(a), self._sum(b)) for a, b in terms])

    def _sum(self, form: Form) -> Tree:
        if BRACKET not in _names(form):
            return scalar(form)
        return trees.total([self._term(number, powers) for number, powers in forms.terms(form)])

    def _term(self, number: int, powers: Monomial) -> Tree:
        plain = tuple([pair for pair in powers if pair[0].name != BRACKET])
        sums = [trees.power(self._bracket(k), n) for k, n in powers if k.name == BRACKET]
        return trees.product([number, scalar(forms.from_term(1, plain)), *sums])

    def _bracket(self, of: Kernel) -> Tree:
        return self._sum(parts(of.args[0])[0])

    def add(self, a: Scalar, b: Scalar) -> Scalar:
        return self.total([a, b])

    def total(self, values: Sequence[Scalar]) -> Scalar:
        return self._with(self._plain.total(values), values, lambda *xs: self._outlines.total(xs))

    def negate(self, value: Scalar) -> Scalar:
        return self._with(self._plain.negate(value), [value], self._plain.negate)

    def multiply(self, a: Scalar, b: Scalar) -> Scalar:
        return self._with(self._plain.multiply(a, b), [a, b], self._outlines.multiply)

    def product(self, values: Sequence[Scalar]) -> Scalar:
        return reduce(self.multiply, values) if values else 1

    def reciprocal(self, value: Scalar) -> Scalar:
        return self.power(value, -1)

    def power(self, base: Scalar, exponent: int) -> Scalar:
        value = self._plain.power(base, exponent)
        return self._with(value, [base], lambda outline: self._outlines.power(outline, exponent))


def _names(form: Form) -> set[str]:
    return {of.name for of in forms.kernels(form)}
