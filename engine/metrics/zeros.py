"""Whether a value is zero, even one whose sums or tangents have been kept whole."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from itertools import product
from random import Random
from typing import TYPE_CHECKING

from engine.forms import polynomial as forms
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, order_key, within
from engine.forms.polynomial import Form
from engine.forms.powers import IMAGINARY, POWER
from engine.forms.quotient import Scalar, parts, scalar
from engine.functions import ELEMENTARY
from engine.metrics.field import Element, Field, Term
from engine.metrics.sums import SUMS, WHOLE, has_whole_sums

if TYPE_CHECKING:
    from flint import acb


def is_zero(value: Scalar) -> bool:
    if not value:
        return True
    field = Field([value], keeps_tangents=True)
    if not field.element(value):
        return True
    return may_hide_zeros(field) and _vanishes(parts(value)[0])


def may_hide_zeros(field: Field) -> bool:
    return not field.is_complete or has_whole_sums(field.given)


def without_zeros(value: Scalar) -> Form:
    """A numerator, less each power of a whole sum whose coefficient vanishes.

    That is how the Laplacian of a harmonic sum drops out.
    """
    num = parts(value)[0]
    for of in sorted(forms.kernels(num), key=order_key):
        if any(inner.name == WHOLE for inner in within(frozenset((of,)))):
            kept = {n: c for n, c in forms.coefficients(num, of).items() if not _vanishes(c)}
            num = forms.from_coefficients(kept, of)
    return num


def _vanishes(form: Form) -> bool:
    """A number shows at once that most values are not zero. Only algebra shows that one is."""
    if not _estimate(form).contains(0):
        return False
    terms = _multiplied_out(form)
    field = Field([factor for term in terms for factor in term])
    groups: dict[frozenset[int], list[Term]] = defaultdict(list)
    for term in terms:
        elements = list(map(field.element, term))
        groups[_sums_below(elements, field)].append((1, *elements))
    return not field.total([(1, field.total(group)) for group in groups.values()])


def _multiplied_out(form: Form) -> list[list[Scalar]]:
    """The terms, each as a list of factors."""
    sums = frozenset([of for of in forms.kernels(form) if of.name in SUMS])
    return [
        [scalar(coefficient), *factors]
        for powers, coefficient in forms.collect(form, sums).items()
        for factors in product(*[of.args for of, n in powers for _ in range(n)])
    ]


def _sums_below(elements: list[Element], field: Field) -> frozenset[int]:
    """Terms with the same are added first. They mostly cancel, with no common denominator."""
    return frozenset([n for x in elements for n in x.den if len(field.factors[n].poly) > 1])


def _estimate(form: Form) -> acb:
    total: acb = flint().acb(0)
    for number, powers in forms.terms(form):
        term = flint().acb(number)
        for of, n in powers:
            term *= _number_for(of) ** n
        total += term
    return total


@lru_cache(maxsize=4096)
def _number_for(of: Kernel) -> acb:
    """A kernel at one point. Whatever is arbitrary has a number that follows from its spelling."""
    args = [_estimate(num) / _estimate(den) for num, den in map(parts, of.args)]
    found: acb = flint().acb(1 + Random(of.key).random())
    if of.name in SUMS:
        return sum(args[1:], args[0])
    if of.name == POWER:
        return args[0] ** args[1]
    if args and of.name in ELEMENTARY and (ball := ELEMENTARY[of.name].ball):
        return ball(*args)
    return flint().acb(0, 1) if of.name == IMAGINARY and not args else found
