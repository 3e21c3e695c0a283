"""Waves written out in sines and cosines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from itertools import compress
from operator import sub
from typing import TYPE_CHECKING, Any, TypeAlias

from engine.forms import polynomial as forms
from engine.forms import recursive
from engine.forms.fetching import Exponents, dense_terms, grouped_terms
from engine.forms.kernel import Kernel, Monomial
from engine.forms.polynomial import Form
from engine.forms.rows import ListedRows, Powers
from engine.fourier.harmonics import harmonic
from engine.fourier.rings import FIRST_ANGLE, UNIT, Ring
from engine.fourier.waves import Waves

if TYPE_CHECKING:
    from flint import fmpz_mpoly

Coefficient: TypeAlias = list[tuple[int, Exponents]]
Groups: TypeAlias = dict[Kernel | None, Coefficient]  # what multiplies each harmonic, or none


def expanded(series: Waves) -> tuple[Form, Form]:
    """The numerator and the denominator of a standard quotient."""
    ring = series.ring
    if not series.angles:
        sign = -1 if forms.leading_number(_plain(ring, series.den)) < 0 else 1
        return _plain(ring, sign * series.num), _plain(ring, sign * series.den)
    groups, den = _by_harmonic(series, ring.variables)
    products = [
        forms.multiply(forms.from_term(1, ((h, 1),) if h else ()), _form(ring.variables, terms))
        for h, terms in groups.items()
    ]
    return forms.total(products), den


def rows_of(
    series: Waves, order: Callable[[Kernel], Any]
) -> tuple[tuple[Kernel, ...], ListedRows, Form]:
    """Columns, the numerator's rows, and the denominator. The columns are the harmonics and then
    the variables, each in the given order."""
    variables = sorted(series.kernels.difference(series.angles), key=order)
    groups, den = _by_harmonic(series, variables)
    harmonics, rows = sorted(filter(None, groups), key=order), ListedRows()

    @cache
    def powers(exponents: Exponents) -> Powers:
        return tuple(compress(enumerate(exponents, len(harmonics)), exponents))

    for column, each in enumerate([*harmonics, None]):
        head = ((column, 1),) if each else ()
        rows += [(number, head + powers(row)) for number, row in groups.get(each, ())]
    return (*harmonics, *variables), rows, den


def _by_harmonic(series: Waves, variables: Sequence[Kernel]) -> tuple[Groups, Form]:
    """The terms of the numerator, in an order of all its variables, and the denominator."""
    ring, (secular, periodic) = series.ring, _halves(series)
    num = secular + 2 * periodic - 4 * ring.unit * periodic.derivative(UNIT)  # a sine takes -2
    den = _plain(ring, series.den)
    # The waves were in lowest terms, so only that factor of 2 can cancel.
    unit = int(num.gcd(series.den.gcd(ring.context.constant(2))).leading_coefficient())
    unit *= -1 if forms.leading_number(den) < 0 else 1
    columns = [ring.variable_columns[variable] for variable in variables]
    groups = grouped_terms(num / unit, range(UNIT, ring.first_variable), columns)
    above = {_harmonic(series, phase): terms for phase, terms in groups}
    return above, forms.exact_quotient(den, unit)


def _halves(series: Waves) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """The terms with no phase, and those whose first multiplier is positive."""
    rest, ahead = series.num, series.num * 0
    for column, reach in enumerate(series.reach, FIRST_ANGLE):
        phase = series.ring.context.gen(column)
        kept = rest % phase ** (reach + 1)
        rest, ahead = kept - kept % phase**reach, ahead + (rest - kept)
    return rest, ahead


def _harmonic(series: Waves, phase: Exponents) -> Kernel | None:
    """The power of the imaginary unit comes first, and marks a sine."""
    vector = list(map(sub, phase[1:], series.reach))
    multiples = _monomial(series.ring.angles, vector)
    return harmonic(bool(phase[0]), multiples) if multiples else None


def _plain(ring: Ring, poly: fmpz_mpoly) -> Form:
    """A polynomial that has no angle."""
    rows = dense_terms(poly, 0, len(poly))
    return _form(ring.variables, [(n, row[ring.first_variable :]) for n, row in rows])


def _form(variables: Sequence[Kernel], terms: Coefficient) -> Form:
    return recursive.total([recursive.from_term(n, _monomial(variables, row)) for n, row in terms])


def _monomial(kernels: Sequence[Kernel], exponents: Exponents) -> Monomial:
    return tuple(compress(zip(kernels, exponents, strict=True), exponents))
