"""Sums and products of short quotients of polynomials, each in one visit to FLINT.

Ordinary programs make thousands of these in a few kernels. Moving between columns would cost far
more than the arithmetic, so they all share the columns that have been needed lately.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.forms import packed
from engine.forms.integers import is_flint_due
from engine.forms.kernel import Kernel, in_order
from engine.forms.packed import Columns, Form, Packed
from engine.forms.quotient import Scalar, scalar
from engine.forms.storage import HIGHEST_DENSE_DEGREE

if TYPE_CHECKING:
    from flint import fmpz_mpoly

MOST_TERMS = 1000
_MOST_COLUMNS = 24


class SmallQuotients:
    """Both operations take quotients in lowest terms, and give None for what is not small."""

    def __init__(self) -> None:
        self._columns: Columns = ()

    def add(self, parts: Sequence[Form]) -> Scalar | None:
        """By Henrici's rule, only a factor of both denominators can divide the new numerator."""
        if not (polys := self._packed(parts)):
            return None
        p, q, r, s = polys
        common = q if q == s else q.gcd(s)
        if common.is_one():
            return self._quotient(p * s + r * q, q * s)
        q_alone = q / common
        num = p * (s / common) + r * q_alone
        lost = num.gcd(common)
        return self._quotient(num / lost, q_alone * (s / lost))

    def multiply(self, parts: Sequence[Form]) -> Scalar | None:
        if not (polys := self._packed(parts)):
            return None
        p, q, r, s = polys
        (p, s), (r, q) = _cancelled(p, s), _cancelled(r, q)
        return self._quotient(p * r, q * s)

    def _packed(self, forms: Sequence[Form]) -> list[fmpz_mpoly]:
        columns, needed = self._columns, frozenset[Kernel]()
        for form in forms:
            if not isinstance(form, int):
                if form.size > MOST_TERMS:
                    return []
                if not isinstance(form, Packed) or form.columns != columns:
                    needed |= form.kernels
        if not needed.issubset(columns):
            needed = needed.union(*[f.kernels for f in forms if isinstance(f, Packed)])
            if len(needed) > _MOST_COLUMNS or not is_flint_due():
                return []
            roomy = needed.union(columns)
            columns = self._columns = tuple(
                in_order(roomy if len(roomy) <= _MOST_COLUMNS else needed)
            )
        polys = [packed.pack(form, columns) for form in forms]
        return polys if max([poly.total_degree() for poly in polys]) < HIGHEST_DENSE_DEGREE else []

    def _quotient(self, num: fmpz_mpoly, den: fmpz_mpoly) -> Scalar:
        columns = self._columns
        above, below = [
            Packed(p, columns) if len(p) > 1 else packed.wrap(p, columns) for p in (num, den)
        ]
        return scalar(above, below)


def _cancelled(a: fmpz_mpoly, b: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    if a.is_one() or b.is_one() or (common := a.gcd(b)).is_one():
        return a, b
    return a / common, b / common
