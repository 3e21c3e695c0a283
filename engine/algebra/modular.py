"""Polynomials whose coefficients are integers modulo some number."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from engine.algebra.domains import Domain, Factors
from engine.errors import AlgebraError
from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import flint
from engine.forms.packed import Columns
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, parts, scalar
from engine.forms.storage import check_degree


class Modular(Domain):
    """Coefficients run from 0 up, or lie about 0 if they are `balanced`.

    >>> show(Modular(Arithmetic(), (), 7).normal(read("(X**2 - 8)/(3*X + 3)")))
    '5*X + 2'
    """

    is_field = divides_numbers = True

    def __init__(
        self, arithmetic: Arithmetic, order: Sequence[str], modulus: int, balanced: bool = False
    ) -> None:
        super().__init__(arithmetic, order)
        self.modulus = modulus
        self._lowest = -((modulus - 1) // 2) if balanced else 0

    def normal(self, value: Scalar) -> Scalar:
        """A denominator is monic, and under a prime modulus shares no factor with the rest."""
        num, den = [self._reduced(part) for part in parts(value)]
        if not den:
            raise AlgebraError("ZERO DIVISOR", f"the denominator is zero modulo {self.modulus}")
        if num and not isinstance(den, int) and self._is_prime():
            columns = packed.columns_for((num, den))
            above, below = self._packed(num, columns), self._packed(den, columns)
            common = above.gcd(below)
            num, den = [self._unpacked(part / common, columns) for part in (above, below)]
        unit = self._inverse(forms.leading_number(den))
        return (
            scalar(self._reduced(num, unit), self._reduced(den, unit))
            if unit != 1
            else scalar(num, den)
        )

    def _reduced(self, form: Form, factor: int = 1) -> Form:
        if isinstance(form, int):
            return (form * factor - self._lowest) % self.modulus + self._lowest
        terms = [(self._reduced(n, factor), powers) for n, powers in forms.terms(form)]
        return forms.total([forms.from_term(n, m) for n, m in terms if isinstance(n, int)])

    def _inverse(self, number: int) -> int:
        if math.gcd(number, self.modulus) != 1:
            cause = f"{number} has no inverse modulo {self.modulus}"
            raise AlgebraError("INVALID MODULAR DIVISION", cause)
        return pow(number, -1, self.modulus)

    def _is_prime(self) -> bool:
        return bool(flint().fmpz(self.modulus).is_probable_prime())

    def context(self, columns: int) -> Any:
        if not self._is_prime():
            raise AlgebraError(f"{self.modulus} INVALID AS MODULUS", "this needs a prime")
        return flint().fmpz_mod_mpoly_ctx.get(("x", columns or 1), self.modulus, "lex")

    def _packed(self, form: Form, columns: Columns) -> Any:
        check_degree(forms.total_degree(form), "modular arithmetic")
        terms = packed.pack(form, columns).to_dict() if columns else {(0,): form}
        return self.context(len(columns)).from_dict(terms)

    def _unpacked(self, poly: Any, columns: Columns) -> Form:
        terms = [(int(n), packed.monomial_of(powers, columns)) for powers, n in poly.terms()]
        return self._reduced(forms.total([forms.from_term(*term) for term in terms]))

    def _gcd(self, a: Form, b: Form) -> Form:
        columns = packed.columns_for((a, b))
        return self._unpacked(self._packed(a, columns).gcd(self._packed(b, columns)), columns)

    def _factors(self, form: Form) -> tuple[Scalar, Factors]:
        columns = packed.columns_for((form,))
        number, found = self._packed(form, columns).factor()
        found.sort(key=lambda pair: [(m, int(n)) for m, n in pair[0].terms()], reverse=True)
        return int(number), [(scalar(self._unpacked(f, columns)), int(n)) for f, n in found]
