"""Rewriting a value term by term, each with its own negative powers, as CLAM prints it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from functools import cache
from typing import TypeAlias

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, from_kernel, parts, scalar

Powers: TypeAlias = Mapping[Kernel, int]


def powers_in(term: Scalar) -> dict[Kernel, int]:
    """The power of each kernel that divides all the terms above the line, or all below it."""
    above, below = map(forms.monomial_content, parts(term))
    return dict(above) | {of: -n for of, n in below}


def laurent_terms(
    value: Scalar, wanted: frozenset[Kernel]
) -> tuple[list[tuple[Powers, Scalar]], Scalar]:
    """A value's terms by their powers of some kernels, negative ones too, and what divides them."""
    num, den = parts(value)
    below = tuple([pair for pair in forms.monomial_content(den) if pair[0] in wanted])
    terms: list[tuple[Powers, Scalar]] = []
    for above, coefficient in forms.collect(num, wanted).items():
        powers = Counter(dict(above))
        powers.subtract(dict(below))
        terms.append(({of: n for of, n in powers.items() if n}, scalar(coefficient)))
    return terms, scalar(forms.exact_quotient(den, forms.from_term(1, below)))


def with_powers(
    value: Scalar,
    wanted: frozenset[Kernel],
    power: Callable[[Kernel, int], Scalar],
    arithmetic: Arithmetic,
) -> Scalar:
    """Each power of the wanted kernels is replaced."""
    (terms, below), power = laurent_terms(value, wanted), cache(power)
    products = [
        arithmetic.product([*[power(of, n) for of, n in powers.items()], coefficient])
        for powers, coefficient in terms
    ]
    return arithmetic.divide(arithmetic.total(products), below)


def taken_out(value: Scalar, product: Powers, image: Scalar, arithmetic: Arithmetic) -> Scalar:
    """A product is taken out of each term as often as it goes, and an image put in its place.

    >>> show(taken_out(read("X**5 + X"), {kernel("X"): 2}, read("Y"), Arithmetic()))
    'X*Y**2 + X'
    """
    terms, below = laurent_terms(value, frozenset(product))
    products = []
    for powers, coefficient in terms:
        times = max(min(powers.get(of, 0) // n for of, n in product.items()), 0)
        left = [(from_kernel(of), powers.get(of, 0) - times * n) for of, n in product.items()]
        factors = [arithmetic.power(base, n) for base, n in [*left, (image, times)] if n]
        products.append(arithmetic.product([coefficient, *factors]))
    return arithmetic.divide(arithmetic.total(products), below)
