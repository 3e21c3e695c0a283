"""Sums and kernels by number, each held once, so that whatever is equal is shared."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from engine.forms.kernel import Kernel

Number: TypeAlias = int | Fraction
Factors: TypeAlias = tuple[tuple[int, int], ...]  # atoms with their powers, in order
Term: TypeAlias = tuple[Number, Factors]


class Application(NamedTuple):
    """A kernel, with any arguments that are to be worked out."""

    kernel: Kernel
    args: tuple[Term, ...] = ()


Atom: TypeAlias = Application | tuple[Term, ...]


class Graph:
    """An atom is an application or a sum, and comes after the atoms in it."""

    def __init__(self, atoms: Iterable[Atom] = ()) -> None:
        self.numbers: dict[Atom, int] = {atom: n for n, atom in enumerate(atoms)}

    def copy(self) -> Graph:
        return Graph(self.numbers)

    def atom(self, atom: Atom) -> Term:
        return 1, ((self.numbers.setdefault(atom, len(self.numbers)), 1),)

    def total(self, terms: Sequence[Term]) -> Term:
        """A sum, with whatever divides all its terms taken out."""
        if len(terms) < 2:
            return terms[0] if terms else (0, ())
        common = terms[0][1]
        for _, factors in terms:
            common = common and _common(common, factors)
        if common:
            inverse = tuple([(atom, -n) for atom, n in common])
            terms = [(number, merged(factors, inverse)) for number, factors in terms]
        terms = sorted(terms, key=_factors)
        content, terms = _primitive(terms)
        _, inside = self.atom(tuple(terms))
        return content, merged(common, inside)


def _factors(term: Term) -> Factors:
    return term[1]


def _common(a: Factors, b: Factors) -> Factors:
    other = dict(b)
    return tuple([(atom, min(n, other[atom])) for atom, n in a if n > 0 and other.get(atom, 0) > 0])


def _primitive(terms: list[Term]) -> tuple[Number, list[Term]]:
    """Integers lose their GCD. Where there are fractions, the first number becomes 1."""
    first = terms[0][0]
    if len(whole := [number for number, _ in terms if type(number) is int]) == len(terms):
        content = math.gcd(*whole) * (1 if first > 0 else -1)
        return content, terms if content == 1 else [(n // content, f) for n, f in terms]
    return Fraction(first), [(Fraction(number) / first, factors) for number, factors in terms]


def merged(a: Factors, b: Factors) -> Factors:
    if not (a and b):
        return a or b
    if a[-1][0] < b[0][0]:
        return a + b
    powers = dict(a)
    for atom, n in b:
        powers[atom] = powers.get(atom, 0) + n
    return tuple(sorted([pair for pair in powers.items() if pair[1]]))


def product(terms: Iterable[Term]) -> Term:
    number: Number = 1
    factors: Factors = ()
    for each, more in terms:
        number, factors = number * each, merged(factors, more)
    return number, factors


def power(term: Term, exponent: int) -> Term:
    number, factors = term
    if exponent < 0 and abs(number) != 1:
        number, factors, exponent = 1 / Fraction(number), power((1, factors), -1)[1], -exponent
    return number ** abs(exponent), tuple([(atom, n * exponent) for atom, n in factors])


def multiplications(exponent: int) -> int:
    """Those of binary powering.

    >>> [multiplications(n) for n in (1, 2, 7, 8)]
    [0, 1, 4, 3]
    """
    return exponent.bit_length() + exponent.bit_count() - 2


def cost(atoms: Iterable[Atom], results: Iterable[Term]) -> int:
    """The operations that some atoms and terms take, if only whole products are shared."""
    sums = [atom for atom in atoms if not isinstance(atom, Application)]
    products = {(abs(number), f) for terms in (*sums, results) for number, f in terms if f}
    powers = {pair for _, factors in products for pair in factors}
    return (
        sum(len(terms) - 1 for terms in sums)
        + sum(len(factors) - (number == 1) for number, factors in products)
        + sum(multiplications(abs(n)) for _, n in powers)
    )
