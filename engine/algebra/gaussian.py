"""Polynomials over the complex integers. FLINT has none in several variables, so SymPy serves."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from engine.algebra.domains import Domain, Factors
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, kernels_of, parts, scalar
from engine.forms.roots import reduce_roots


class Gaussian(Domain):
    """
    >>> [show(factor) for factor, _ in Gaussian(Arithmetic()).factorize(read("X**2 + 4"))]
    ['2*I + X', '-2*I + X']
    """

    holds_i = True

    def normal(self, value: Scalar) -> Scalar:
        return reduce_roots(value, self.exact)

    def _gcd(self, a: Form, b: Form) -> Form:
        inside = forms.kernels(a) | forms.kernels(b)
        if kernel(IMAGINARY) not in inside:
            return super()._gcd(a, b)
        columns = self.in_order(inside)
        return _from_sympy(_to_sympy(a, columns).gcd(_to_sympy(b, columns)), columns)

    def _factors(self, form: Form) -> tuple[Scalar, Factors]:
        return self._split_further(super()._factors(form), self._complex_factors)

    def _complex_factors(self, factor: Scalar) -> tuple[Scalar, Factors]:
        """A real factor can split only into a conjugate pair, so its every degree is even."""
        form, columns = parts(factor)[0], self.in_order(kernels_of(factor))
        is_real = kernel(IMAGINARY) not in kernels_of(factor)
        if is_real and any(n % 2 for n in forms.degrees(form).values()):
            return 1, [(factor, 1)]
        poly = _to_sympy(form, columns)
        number, found = poly.factor_list()
        found.sort(key=lambda pair: [(m, c.x, c.y) for m, c in pair[0].terms()], reverse=True)
        pieces: Factors = [(scalar(_from_sympy(piece, columns)), n) for piece, n in found]
        return scalar(_from_sympy(poly.ring(number), columns)), pieces


class GaussianRationals(Gaussian):
    is_field = True


def _to_sympy(form: Form, columns: list[Kernel]) -> Any:
    from sympy.polys.domains import ZZ_I
    from sympy.polys.rings import ring

    terms: dict[tuple[int, ...], Any] = defaultdict(lambda: ZZ_I.zero)
    for number, powers in forms.terms(form):
        held = dict(powers)
        exponents = tuple([held.get(column, 0) for column in columns]) or (0,)
        terms[exponents] += ZZ_I(0, 1) ** held.get(kernel(IMAGINARY), 0) * number
    return ring([f"x{n}" for n in range(len(columns) or 1)], ZZ_I)[0].from_dict(terms)


def _from_sympy(poly: Any, columns: list[Kernel]) -> Form:
    terms = []
    for exponents, number in poly.terms():
        powers = list(zip(columns, exponents, strict=False))
        terms.append(forms.from_term(int(number.x), forms.monomial(powers)))
        terms.append(
            forms.from_term(int(number.y), forms.monomial([*powers, (kernel(IMAGINARY), 1)]))
        )
    return forms.total(terms)
