"""Estimates of the memory that terms take, and that products of them will take."""

from __future__ import annotations

import math
from collections.abc import Mapping

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial
from engine.forms.packed import Packed, monomial_of
from engine.forms.polynomial import Form
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.terms import Terms, size

# In bytes, as measured: an entry of a batch, and a term of a form that is not packed.
ENTRY = 400
_LOOSE_TERM = 250
_LONG_NUMBER = 48  # beyond the digits, for a coefficient that does not fit in a word
_SAMPLE = 200  # terms
_FEW = 1000  # terms, for which one coefficient is sample enough


def weight(terms: Terms) -> int:
    heavy = [
        _form_weight(form)
        for form, _, _ in terms.values()
        if type(form) is not int or form.bit_length() > 62
    ]
    return ENTRY * len(terms) + 8 * sum(map(len, terms)) + sum(heavy)


def _form_weight(form: Form) -> int:
    if isinstance(form, int):
        return form.bit_length() // 8
    if not isinstance(form, Packed):
        return forms.size(form) * (_LOOSE_TERM + forms.leading_number(form).bit_length() // 8)
    count = form.size
    places = (0, 2, 3, 5) if count > _FEW else (3,)
    bits = max([form.poly.coefficient(count * n // 7).bit_length() for n in places])
    return count * _packed_term(len(form.columns), bits)


def _packed_term(columns: int, bits: int) -> int:
    return 8 + 8 * -(-columns // 8) + (_LONG_NUMBER + bits // 8 if bits > 62 else 0)


def is_wide(a: Terms, b: Terms) -> bool:
    """Whether a product has too many kernels to be packed."""
    kernels = frozenset().union(*[part.kernels for part in (*a.values(), *b.values())])
    return len(kernels) > forms.MOST_COLUMNS


def product_fits(a: Terms, b: Terms, room: int) -> bool:
    """Whether a product takes no more than some bytes, or than a factor that it only scales."""
    m, n = size(a), size(b)
    if m <= 1 or n <= 1:
        return True
    each = weight(a) // m + weight(b) // n
    if m * n * (each + _LOOSE_TERM) <= room:
        return True
    each += _LOOSE_TERM * is_wide(a, b)
    if m * n * each <= room or len(a) > 1 or len(b) > 1:
        return m * n * each <= room
    return _most_terms([(part.form, 1) for part in (*a.values(), *b.values())]) * each <= room


def power_fits(form: Form, exponent: int, room: int) -> bool:
    count, columns = forms.size(form), len(forms.kernels(form))
    bits = exponent * (count * abs(forms.leading_number(form))).bit_length()
    each = _packed_term(columns, bits) + _LOOSE_TERM * (columns > forms.MOST_COLUMNS)
    choices = _choices(exponent, max(count - 1, 0))
    return choices * each <= room or _most_terms([(form, exponent)]) * each <= room


def composition_fits(form: Form, images: Mapping[Kernel, Laurent], room: int) -> bool:
    """Whether a form takes no more than some bytes, once sums are put for some of its kernels."""
    degrees = forms.degrees(form)
    sums = {of: images[of].form for of in degrees if of in images}
    if not all(power_fits(sums[of], degrees[of], room) for of in sums):
        return False
    rows = sample(form)
    choices = [
        math.prod([_choices(n, max(forms.size(sums[of]) - 1, 0)) for of, n in row if of in sums])
        for row in rows
    ]
    growth = {
        of: (forms.size(f) * forms.leading_number(f) * images[of].divisor) for of, f in sums.items()
    }
    bits = sum([degrees[of] * (abs(growth[of]) - 1).bit_length() for of in sums])
    columns = len(frozenset(degrees).union(*[images[of].kernels for of in sums]))
    each = _packed_term(columns, bits // 2) + _LOOSE_TERM * (columns > forms.MOST_COLUMNS)
    return sum(choices) * forms.size(form) // len(rows) * each <= room


def sample(form: Form) -> list[Monomial]:
    """A form that is not packed may have as many kernels as terms, so no sample will do."""
    if not isinstance(form, Packed):
        return [powers for _, powers in forms.terms(form)]
    places = range(0, form.size, form.size // _SAMPLE + 1)
    return [monomial_of(form.poly.monomial(place), form.columns) for place in places]


def _most_terms(powers: list[tuple[Form, int]]) -> int:
    """How many monomials the degrees of a product of powers leave room for."""
    spans = dict.fromkeys([of for form, _ in powers for of in forms.kernels(form)], 0)
    degree = 0
    for form, exponent in powers:
        least = dict(forms.monomial_content(form))
        degree += exponent * (forms.total_degree(form) - sum(least.values()))
        for of, n in forms.degrees(form).items():
            spans[of] += exponent * (n - least.get(of, 0))
    widths = [span + 1 for span in spans.values() if span]
    return min(math.prod(widths), _choices(degree, len(widths)))


def _choices(n: int, k: int) -> int:
    """The binomial coefficient (n + k, k), or enough of it to show that it is huge."""
    return math.comb(n + k, min(n, k, 100))
