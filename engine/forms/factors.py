"""Common factors and factorisation of standard forms."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from engine.forms import collins, packed
from engine.forms import polynomial as forms
from engine.forms.integers import flint, integer_gcd, is_flint_due
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form
from engine.forms.storage import HIGHEST_DENSE_DEGREE, check_degree

if TYPE_CHECKING:
    from flint import fmpz_mpoly

# Within these bounds the remainder sequence takes about a millisecond at worst.
_COLLINS_KERNELS = 3
_COLLINS_DEGREE = 6
# From about 200 kernels, FLINT can take minutes over a GCD that took it 20 ms with 180.
_FLINT_KERNELS = 128


def gcd(a: Form, b: Form) -> Form:
    """The greatest common divisor: by Collins' method for a few small forms, or else by FLINT."""
    if isinstance(a, int) and isinstance(b, int):
        return integer_gcd(a, b)
    if not a or not b or a == b:
        return collins.positive(a or b)
    if isinstance(a, int) or isinstance(b, int):
        return common_term(a, b) if isinstance(b, int) else common_term(b, a)
    if a.size == 1:
        return common_term(b, a)
    if b.size == 1 or a.kernels.isdisjoint(b.kernels):
        return common_term(a, b)
    if len(a.kernels | b.kernels) > _FLINT_KERNELS:
        return _wide_gcd(a, b)
    return collins.gcd(a, b) if not is_flint_due() and _is_small(a, b) else flint_gcd(a, b)


def _wide_gcd(a: Form, b: Form) -> Form:
    """Shed the kernels that only one form has, which often leaves few enough for FLINT."""
    for first, second in ((a, b), (b, a)):
        if unshared := forms.kernels(first) - forms.kernels(second):
            return collins.content([second, *forms.collect(first, unshared).values()], gcd)
    return collins.gcd(a, b, gcd)


def _is_small(a: Form, b: Form) -> bool:
    return (
        not forms.is_large(a, b)
        and len(forms.kernels(a) | forms.kernels(b)) <= _COLLINS_KERNELS
        and max(forms.total_degree(a), forms.total_degree(b)) <= _COLLINS_DEGREE
    )


def flint_gcd(a: Form, b: Form) -> Form:
    def checked(first: fmpz_mpoly, second: fmpz_mpoly) -> fmpz_mpoly:
        check_degree(_dense_degree(first, second), "a GCD")
        return first.gcd(second)

    return packed.combine(checked, a, b)


def _dense_degree(a: fmpz_mpoly, b: fmpz_mpoly) -> int:
    """How far FLINT must lay out a shared kernel, once it has divided out common strides."""
    if max(a.total_degree(), b.total_degree()) <= HIGHEST_DENSE_DEGREE:
        return 0
    lengths = [0]
    for columns in zip(*[zip(*poly.monoms(), strict=True) for poly in (a, b)], strict=True):
        spans = [[int(n - low) for n in column] for column in columns for low in [min(column)]]
        if all(map(any, spans)):
            lengths.append(max(map(max, spans)) // math.gcd(*spans[0], *spans[1]))
    return max(lengths)


def common_term(a: Form, b: Form) -> Form:
    """The greatest single term that divides both forms, neither of which is zero.

    >>> show(common_term(form("6*X**2*Y + 4*X**3"), form("8*X*Y")))
    '2*X'
    """
    number = forms.numeric_content(b)
    if number != 1:
        number = integer_gcd(number, forms.numeric_content(a))
    powers = forms.monomial_content(b)
    if powers:
        powers = forms.dividing(powers, a)
    return forms.from_term(number, powers)


def factorise(form: Form) -> tuple[int, list[tuple[Form, int]]]:
    """An integer, and the irreducible factors with their powers, the highest first.

    >>> number, factors = factorise(form("2*X**3 - 2*X*Y**2"))
    >>> number, [(show(factor), n) for factor, n in factors]
    (2, [('X + Y', 1), ('X - Y', 1), ('X', 1)])
    """
    if isinstance(form, int):
        return form, []
    single = forms.monomial_content(form)
    rest = forms.exact_quotient(form, forms.from_term(1, single))
    check_degree(forms.total_degree(rest), "factorising")
    columns = packed.columns_for((form,))
    number, factors = _factors(packed.pack(form, columns))
    factors.sort(key=lambda pair: list(pair[0].terms()), reverse=True)
    return number, [(packed.wrap(factor, columns), n) for factor, n in factors]


def _factors(poly: fmpz_mpoly) -> tuple[int, list[tuple[fmpz_mpoly, int]]]:
    """Over the integers, python-flint 0.9 overflows as it sorts factors with long coefficients."""
    whole = poly.context()
    rational = flint().fmpq_mpoly_ctx.get(whole.names(), "lex")
    number, factors = rational.from_dict(poly.to_dict()).factor()
    return int(number), [
        (whole.from_dict({powers: c.p for powers, c in factor.terms()}), int(n))
        for factor, n in factors
    ]


def resultant(a: Form, b: Form, variable: Kernel) -> Form:
    """The resultant of two forms that both hold the variable."""
    check_degree(max(forms.degrees(form)[variable] for form in (a, b)), "a resultant")
    column = packed.columns_for((a, b)).index(variable)
    return packed.combine(lambda first, second: first.resultant(second, column), a, b)
