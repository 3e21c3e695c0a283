"""Polynomials and matrices of rounded numbers.

The numbers are fractions, so the work is exact. What rounding changes is what counts as zero: a
difference in which all the digits that are printed have cancelled.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING

from engine.algebra.division import euclid
from engine.algebra.domains import Factors
from engine.algebra.gaussian import Gaussian
from engine.algebra.polynomials import coeff, deg
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, kernel, order_key
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, from_fraction, from_kernel, kernels_of, parts, scalar
from engine.forms.substitution import substitute
from engine.functions.floats import to_floats

if TYPE_CHECKING:
    from flint import acb, arb

_DOUBTFUL_DIGITS = 3  # the last of those that are kept


class Rounded(Gaussian):
    """
    >>> domain = Rounded(Arithmetic(digits=6))
    >>> show(domain.gcd(read("X**2 - 2"), read("X - 1.41421")))
    'X - 141421/100000'
    """

    is_field = True

    def __init__(self, arithmetic: Arithmetic, order: Sequence[str] = ()) -> None:
        super().__init__(arithmetic, order)
        self._noise = 10 ** max(arithmetic.digits - _DOUBTFUL_DIGITS, 1)
        self.bits = 8 * arithmetic.digits + 64

    def difference(self, a: Scalar, b: Scalar) -> Scalar:
        (p, q), (r, s) = parts(self.normal(a)), parts(self.normal(b))
        if q == 1 and s == 1:
            return scalar(forms.subtract(p, r))
        left = forms.multiply(p, s)
        sizes = {powers: abs(n) for n, powers in forms.terms(left)}
        terms = forms.terms(forms.subtract(left, forms.multiply(r, q)))
        kept = [forms.from_term(n, m) for n, m in terms if abs(n) * self._noise > sizes.get(m, 0)]
        return self.normal(self.exact.quotient(forms.total(kept), forms.multiply(q, s)))

    def _only_variable(self, *values: Scalar) -> Kernel | None:
        found = self.in_order(frozenset[Kernel]().union(*map(kernels_of, values)))
        return found[0] if len(found) == 1 else None

    def gcd(self, a: Scalar, b: Scalar) -> Scalar:
        """That of decimals is monic. Only in one variable are near factors recognised."""
        common = super().gcd(a, b)
        if parts(a)[1] == parts(b)[1] == 1 or not common:
            return common
        if variable := self._only_variable(a, b):
            return euclid(a, b, variable, self)
        return self.exact.quotient(parts(common)[0], forms.leading_number(parts(common)[0]))

    def resultant(self, a: Scalar, b: Scalar, variable: Kernel) -> Scalar:
        found = super().resultant(a, b, variable)
        is_number = found and self._only_variable(a, b) is variable
        return 0 if is_number and deg(self.gcd(a, b), variable, self.exact) else found

    def _factors(self, form: Form) -> tuple[Scalar, Factors]:
        """As in REDUCE, a factor in one variable is split at its complex roots."""
        is_real = kernel(IMAGINARY) not in forms.kernels(form)
        whole = super(Gaussian, self)._factors(form) if is_real else super()._factors(form)
        number, found = self._split_further(whole, self._linear_factors)
        if self._only_variable(scalar(form)):
            found.sort(key=lambda pair: _place(pair[0]))
        return number, found

    def _linear_factors(self, factor: Scalar) -> tuple[Scalar, Factors]:
        variable = self._only_variable(factor)
        if variable is None:
            return 1, [(factor, 1)]
        coefficients = coeff(factor, variable, self.exact)
        with flint().ctx.workprec(self.bits * len(coefficients)):
            poly = flint().acb_poly([to_ball(c) for c in coefficients])
            roots = poly.roots(tol=flint().arb(2) ** -self.bits, maxprec=1 << 24)
        lines = [self.exact.subtract(from_kernel(variable), self.from_ball(r)) for r in roots]
        return coefficients[-1], [(line, 1) for line in lines]

    def from_ball(self, ball: acb) -> Scalar:
        real, imaginary = [from_fraction(_middle(part)) for part in (ball.real, ball.imag)]
        turned = self.exact.multiply(imaginary, from_kernel(kernel(IMAGINARY)))
        return to_floats(self.exact.add(real, turned), self.arithmetic)

    def independent(self, rows: Sequence[Sequence[Scalar]]) -> list[tuple[int, int]] | None:
        """Gauss' elimination with partial pivoting, at a point if the entries have variables."""
        rows = [[to_floats(entry, self.arithmetic) for entry in row] for row in rows]
        if all(parts(entry)[1] == 1 for row in rows for entry in row):
            return None
        with flint().ctx.workprec(self.bits):
            waiting, found = dict(enumerate(self._at_a_point(rows))), []
            for column in range(len(rows[0])):
                best = max(waiting, key=lambda n: abs(waiting[n][column]).mid(), default=None)
                if best is not None and not waiting[best][column].is_zero():
                    found.append((best, column))
                    pivot = waiting.pop(best)
                    waiting = {n: self._cleared(r, pivot, column) for n, r in waiting.items()}
        return found

    def _at_a_point(self, rows: Sequence[Sequence[Scalar]]) -> list[list[acb]]:
        inside = frozenset[Kernel]().union(*[kernels_of(entry) for row in rows for entry in row])
        draw = Random(0).randrange
        point = {k: scalar(2 * draw(2**20, 2**21) + 1, 2**21) for k in self.in_order(inside)}
        return [[to_ball(substitute(e, point, self.exact)).mid() for e in row] for row in rows]

    def _cleared(self, row: list[acb], pivot: list[acb], column: int) -> list[acb]:
        ratio = row[column] / pivot[column]
        left = [(a - ratio * b).mid() for a, b in zip(row, pivot, strict=True)]
        return [
            d if abs(d) * self._noise > abs(a) else 0 * d for a, d in zip(row, left, strict=True)
        ]


def _place(line: Scalar) -> tuple[int, ...] | tuple[Fraction, ...]:
    """Linear factors go by their constants, from the greatest."""
    num, den = parts(line)
    assert isinstance(den, int)
    numbers = {tuple(map(order_key, dict(m))): Fraction(-n, den) for n, m in forms.terms(num)}
    return tuple([numbers.get(key, Fraction()) for key in ((), (kernel(IMAGINARY).key,))])


def to_ball(number: Scalar) -> acb:
    """A quotient of integers and I."""
    above, below = [
        sum(
            [flint().acb(0, n) if m else flint().acb(n) for n, m in forms.terms(part)],
            flint().acb(0),
        )
        for part in parts(number)
    ]
    found: acb = above / below
    return found


def _middle(part: arb) -> Fraction:
    mantissa, exponent = map(int, part.mid().man_exp())
    return Fraction() if part.contains(0) else mantissa * Fraction(2) ** exponent
