"""Calculating a formula in index notation, for given values of its free indices."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple, TypeAlias

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, Monomial
from engine.forms.quotient import Scalar, from_kernel, parts, scalar
from engine.metrics import indices
from engine.metrics.curvature import christoffel
from engine.metrics.field import Element, Term
from engine.metrics.geometry import Geometry, Needs, Quantity, joint

Binding: TypeAlias = Mapping[str, int]

_exact = Arithmetic()


class Part(NamedTuple):
    """A quantity in a formula, with the letter or the number that stands for each index."""

    quantity: Quantity
    letters: Sequence[str]

    def at(self, geometry: Geometry, bound: Binding) -> Element:
        numbers = [bound[x] if x in bound else int(x) for x in self.letters]
        return self.quantity(geometry, *numbers)


Products: TypeAlias = list[tuple[Scalar, list[Part]]]


class Compiler:
    """Makes quantities of formulas and of their parts, so that a geometry remembers each.

    `find` gives any quantity by its name.
    """

    def __init__(self, find: Callable[[str], Quantity]) -> None:
        self._find = find

    def quantity(self, value: Scalar, letters: Sequence[str]) -> Quantity:
        """The letters are the formula's free indices, in the order that the quantity has them."""
        above, below = self._split(value)
        both = [*above, *below]
        needs = [part.quantity.needs for _, factors in both for part in factors]
        needs.append(Needs(values=tuple([coefficient for coefficient, _ in both])))
        key = value if isinstance(value, int) else value.key()
        name = f"formula {key} in {letters}"
        return Quantity(name, partial(_quotient, above, below, letters), needs=joint(needs))

    def _split(self, value: Scalar) -> tuple[Products, Products]:
        """The terms above the line, and those below it if any of them has a quantity."""
        indexed, (num, den) = indices.indexed_in(value), parts(value)
        is_plain = indexed.isdisjoint(forms.kernels(den))
        above = [
            (_exact.quotient(coefficient, den if is_plain else 1), self._parts(powers))
            for powers, coefficient in forms.collect(num, indexed).items()
        ]
        below = {} if is_plain else forms.collect(den, indexed)
        return above, [(scalar(c), self._parts(powers)) for powers, c in below.items()]

    def _parts(self, powers: Monomial) -> list[Part]:
        return [part for of, n in powers for part in [self._part(of)] * n]

    def _part(self, of: Kernel) -> Part:
        name, letters = indices.parsed(of) or ("", [])
        if not of.args:
            return Part(self._find(name), letters)
        if name == indices.SUM:
            free = sorted(indices.free_in(from_kernel(of)))
            return Part(self.quantity(of.args[0], free), free)
        places = dict(sorted(indices.free_in(of.args[0]).items()))
        inner = self.quantity(of.args[0], [*places])
        turned = "".join(places.values()) if name == indices.COVARIANT else ""
        needs = inner.needs._replace(depth=inner.needs.depth + 1)
        outer = Quantity(
            f"{inner.name} by {name}", partial(_derivative, inner, turned), needs=needs
        )
        return Part(outer, [*places, *letters])


def _quotient(
    above: Products, below: Products, letters: Sequence[str], geometry: Geometry, *numbers: int
) -> Element:
    bound, field = dict(zip(letters, numbers, strict=True)), geometry.field
    num = _total(above, geometry, bound)
    return field.product(num, field.reciprocal(_total(below, geometry, bound))) if below else num


def _total(products: Products, geometry: Geometry, bound: Binding) -> Element:
    terms: list[Term] = []
    for coefficient, factors in products:
        first = geometry.value(coefficient)
        terms += _terms((1, first), factors, geometry, bound)
    return geometry.field.total(terms)


def _terms(
    term: Term, factors: Sequence[Part], geometry: Geometry, bound: Binding
) -> Iterator[Term]:
    """A term times some factors, for each value of the letters that have none.

    A zero cuts the search short.
    """
    if not factors:
        yield term
        return
    first, *rest = sorted(factors, key=lambda part: len(_unbound(part, bound)))
    letters = _unbound(first, bound)
    for numbers in product(geometry.all, repeat=len(letters)):
        more = {**bound, **dict(zip(letters, numbers, strict=True))}
        if element := first.at(geometry, more):
            yield from _terms((*term, element), rest, geometry, more)


def _unbound(part: Part, bound: Binding) -> list[str]:
    return [x for x in dict.fromkeys(part.letters) if x not in bound and not x.isdigit()]


def _derivative(tensor: Quantity, places: str, geometry: Geometry, *numbers: int) -> Element:
    """The last index is that of the derivative. With places for the others, it is covariant."""
    *own, by = numbers
    terms: list[Term] = [(1, geometry.field.derivative(tensor(geometry, *own), by))]
    for (n, place), e in product(enumerate(places), geometry.all):
        sign, upper, lower = (1, own[n], e) if place == "+" else (-1, e, own[n])
        if symbol := christoffel(geometry, upper, lower, by):
            terms.append((sign, symbol, tensor(geometry, *own[:n], e, *own[n + 1 :])))
    return geometry.field.total(terms)
