"""Sums of commuting terms, with fractions as coefficients and exponents of either sign."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.errors import AlgebraError
from engine.forms import packed, recursive
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial, in_order
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, parts, scalar

_WIDEST = 128  # columns


class Laurent(NamedTuple):
    """A form over a single term. Only `total` and `to_scalar` cancel what the two share."""

    form: Form
    divisor: int = 1
    below: Monomial = ()

    @property
    def kernels(self) -> frozenset[Kernel]:
        found = forms.kernels(self.form)
        return found.union(dict(self.below)) if self.below else found


UNIT = Laurent(1)


def term(number: Fraction | int, powers: Monomial = ()) -> Laurent:
    """A number times powers of either sign."""
    if not powers:
        return Laurent(number.numerator, number.denominator)
    above = tuple([pair for pair in powers if pair[1] > 0])
    below = tuple([(k, -n) for k, n in powers if n < 0])
    return Laurent(forms.from_term(number.numerator, above), number.denominator, below)


def is_number(of: Laurent) -> bool:
    return isinstance(of.form, int) and not of.below


def terms(of: Laurent) -> Iterator[tuple[Fraction, Monomial]]:
    for number, powers in forms.terms(of.form):
        yield Fraction(number, of.divisor), times(powers, of.below, -1)


def times(a: Monomial, b: Monomial, power: int = 1) -> Monomial:
    """One product of kernels times a power of another."""
    if not b:
        return a
    exponents = dict(a)
    for of, n in b:
        exponents[of] = exponents.get(of, 0) + n * power
    return forms.monomial(exponents.items())


def multiply(a: Laurent, b: Laurent) -> Laurent:
    if a is UNIT or b is UNIT:
        return b if a is UNIT else a
    return Laurent(forms.multiply(a.form, b.form), a.divisor * b.divisor, times(a.below, b.below))


def multiply_unpacked(a: Laurent, b: Laurent) -> Laurent:
    """For a part of a product that, as a whole, has too many kernels to be packed."""
    form = recursive.multiply(packed.unpack(a.form), packed.unpack(b.form))
    return Laurent(form, a.divisor * b.divisor, times(a.below, b.below))


def power(base: Laurent, exponent: int) -> Laurent:
    form, divisor = forms.power(base.form, exponent), base.divisor**exponent
    return Laurent(form, divisor, times((), base.below, exponent))


def total(summands: Sequence[Laurent]) -> Laurent:
    """The sum, over the least denominator."""
    if len(summands) == 1:
        return summands[0]
    tops, divisors, belows = zip(*summands, strict=True) if summands else ((), (), ())
    divisor, highest = math.lcm(*set(divisors)), dict[Kernel, int]()
    if divisor == 1 and not any(belows):
        return Laurent(sum(tops) if set(map(type, tops)) == {int} else forms.total(tops))
    for part in summands:
        highest |= {of: n for of, n in part.below if n > highest.get(of, 0)}
    below = forms.monomial(highest.items())
    raised = [
        forms.multiply(p.form, forms.from_term(divisor // p.divisor, times(below, p.below, -1)))
        for p in summands
    ]
    return lowest(Laurent(forms.total(raised), divisor, below))


def lowest(of: Laurent) -> Laurent:
    if not of.form or (of.divisor == 1 and not of.below):
        return Laurent(of.form)
    number = math.gcd(of.divisor, forms.numeric_content(of.form)) if of.divisor > 1 else 1
    common = of.below and forms.common_monomial(of.below, forms.monomial_content(of.form))
    form = forms.exact_quotient(of.form, forms.from_term(number, common))
    return Laurent(form, of.divisor // number, times(of.below, common, -1))


def split(of: Laurent, is_wanted: Callable[[Kernel], bool]) -> dict[Monomial, Laurent]:
    """The coefficient of each product of powers of the wanted kernels.

    >>> found = split(from_scalar(read("(A + B*Y**3 + C*Y**3)/Y")), lambda k: k.name == "Y")
    >>> {powers: show(to_scalar(rest)) for powers, rest in found.items()}
    {((Y, -1),): 'A', ((Y, 2),): 'B + C'}
    """
    wanted = not is_number(of) and frozenset(filter(is_wanted, in_order(of.kernels)))
    if not wanted:
        return {(): of}
    shift = tuple([pair for pair in of.below if pair[0] in wanted])
    below = times(of.below, shift, -1)
    groups = forms.collect(of.form, wanted).items()
    return {times(powers, shift, -1): Laurent(form, of.divisor, below) for powers, form in groups}


def renamed(of: Laurent, names: Mapping[Kernel, Kernel]) -> Laurent:
    """Some kernels put for others, all at once. Two may become one."""
    if is_number(of) or names.keys().isdisjoint(of.kernels):
        return of
    if isinstance(of.form, packed.Packed):
        alias = packed.Packed(of.form.poly, tuple([names.get(k, k) for k in of.form.columns]))
        columns = tuple(in_order(set(alias.columns)))
        form = packed.wrap(packed.pack(alias, columns), columns)
    else:
        rows = forms.terms(of.form)
        form = forms.total([forms.from_term(c, _renamed(powers, names)) for c, powers in rows])
    return Laurent(form, of.divisor, _renamed(of.below, names))


def _renamed(powers: Monomial, names: Mapping[Kernel, Kernel]) -> Monomial:
    return times((), tuple([(names.get(of, of), n) for of, n in powers]))


def widened(of: Laurent, kernels: frozenset[Kernel]) -> Laurent:
    """The same sum, packed with a column for each of some kernels, if they are not too many."""
    form = of.form
    present = frozenset(form.columns) if isinstance(form, packed.Packed) else forms.kernels(form)
    if isinstance(form, int) or kernels <= present or len(kernels | present) > _WIDEST:
        return of
    columns = tuple(in_order(kernels | present))
    return of._replace(form=packed.wrap(packed.pack(form, columns), columns))


def to_scalar(of: Laurent) -> Scalar:
    form, divisor, below = lowest(of)
    return scalar(form, forms.from_term(divisor, below))


def from_scalar(value: Scalar) -> Laurent:
    num, den = parts(value)
    if forms.size(den) > 1:
        raise division_by_sum()
    return Laurent(num, *forms.leading_term(den))


def division_by_sum() -> AlgebraError:
    cause = "only one term can stand below the line; name the sum by a symbol, as RATIO does"
    return AlgebraError("DIVISION BY A SUM", cause)
