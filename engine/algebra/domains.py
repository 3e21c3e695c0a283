"""The numbers that a polynomial's coefficients are taken from, and what depends on them.

`Domain` is the integers. The others are in this file, in `gaussian`, `modular` and `rounded`.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from operator import itemgetter
from typing import TypeAlias

from engine.algebra.polynomials import as_polynomial, resultant
from engine.forms import factors, integers
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, parts, scalar
from engine.rules.shapes import rank_of

Factors: TypeAlias = list[tuple[Scalar, int]]


class Domain:
    """`order` has the keys of the kernels that come before all others, as KORDER gives them."""

    is_field = False
    divides_numbers = False  # whether one number always divides another, with no remainder
    holds_i = False  # whether I is a number, and not a kernel like any other

    def __init__(self, arithmetic: Arithmetic, order: Sequence[str] = ()) -> None:
        self.arithmetic = arithmetic
        self.exact = Arithmetic(storage=arithmetic.storage)  # drops no terms, and cancels
        self.order = order

    def normal(self, value: Scalar) -> Scalar:
        """A value with its coefficients in their standard form."""
        return value

    def difference(self, a: Scalar, b: Scalar) -> Scalar:
        return self.normal(self.exact.subtract(a, b))

    def in_order(self, kernels: Iterable[Kernel]) -> list[Kernel]:
        """Those that are no numbers, the main one first. As in REDUCE, F(2) is before F(1)."""
        places = {key: place for place, key in enumerate(self.order)}
        wanted = [k for k in kernels if k.args or k.name != IMAGINARY or not self.holds_i]
        return sorted(wanted, key=lambda k: (places.get(k.key, len(places)), *_rank(k)))

    def main_kernel(self, value: Scalar) -> Kernel | None:
        """The first kernel of the numerator."""
        return next(iter(self.in_order(forms.kernels(parts(value)[0]))), None)

    def gcd(self, a: Scalar, b: Scalar) -> Scalar:
        """The greatest common divisor, with a positive leading term."""
        (p, q), (r, s) = [as_polynomial(value, self.arithmetic) for value in (a, b)]
        return self.exact.quotient(self._positive(self._gcd(p, r)), math.lcm(q, s))

    def _positive(self, form: Form) -> Form:
        """A form or its negative, whichever has a positive leading term in this order."""
        leading = form
        if self.order or any(k.args for k in forms.kernels(form)):
            while main := self.main_kernel(scalar(leading)):
                leading = max(forms.coefficients(leading, main).items(), key=itemgetter(0))[1]
            return forms.negate(form) if forms.leading_number(leading) < 0 else form
        return form

    def _gcd(self, a: Form, b: Form) -> Form:
        return self.arithmetic.gcd(a, b)

    def lcm(self, a: Scalar, b: Scalar) -> Scalar:
        """The least common multiple. That of polynomials has the sign of their product.

        >>> show(Domain(Arithmetic()).lcm(read("2*X - 2"), read("1 - X**2")))
        '-2*X**2 + 2'
        """
        from engine.algebra.division import divide

        common = self.gcd(a, b)
        whole = common and self.exact.multiply(divide(a, common, self)[0], b)
        return self.normal(abs(whole) if isinstance(whole, int) else whole)

    def resultant(self, a: Scalar, b: Scalar, variable: Kernel) -> Scalar:
        return self.normal(resultant(a, b, variable, self.arithmetic))

    def factorize(self, value: Scalar, primes: bool = False) -> Factors:
        """The irreducible factors with their powers, after any number. An integer gives its
        primes, and so does that number with `primes`. A lone sign goes into a factor.

        >>> [(show(factor), n) for factor, n in Domain(Arithmetic()).factorize(read("4 - X**2"))]
        [('-X - 2', 1), ('X - 2', 1)]
        """
        if value in (0, 1):
            return [(1, 1)] if value else []
        num, den = as_polynomial(value, self.arithmetic)
        number, found = self._factors(num)
        number = self.normal(self.exact.divide(number, den))
        found.sort(key=lambda pair: pair[1])
        if isinstance(number, int) and (primes or not found) and not self.divides_numbers:
            found = [*sorted(integers.all_prime_factors(abs(number)).items()), *found]
            number = 1 if number > 0 else -1
        odd = next((place for place, (_, n) in enumerate(found) if n % 2), None)
        if number == -1 and odd is not None:
            number, found[odd] = 1, (self.exact.negate(found[odd][0]), found[odd][1])
        return [(number, 1), *found] if number != 1 else found

    def _factors(self, form: Form) -> tuple[Scalar, Factors]:
        number, found = factors.factorise(form)
        return number, [(scalar(factor), n) for factor, n in found]

    def _split_further(
        self, whole: tuple[Scalar, Factors], split: Callable[[Scalar], tuple[Scalar, Factors]]
    ) -> tuple[Scalar, Factors]:
        """A number and factors, with each of those split in turn."""
        number, found = whole[0], Counter[Scalar]()
        for factor, n in whole[1]:
            unit, pieces = split(factor)
            number = self.normal(self.exact.multiply(number, self.exact.power(unit, n)))
            for piece, m in pieces:
                found[piece] += m * n
        return number, list(found.items())

    def independent(self, rows: Sequence[Sequence[Scalar]]) -> list[tuple[int, int]] | None:
        """The row and column of each pivot of a matrix, if exact elimination would be misled."""
        return None


class Rationals(Domain):
    is_field = True


def _rank(of: Kernel) -> tuple[object, ...]:
    return not of.args, of.name, [rank_of(arg) for arg in of.args]
