"""Polynomials modulo relations, all in one of FLINT's contexts.

A relation that can be solved for a kernel removes it, and the kernel becomes a name for what it
equals. Any other relation can be read with one term or another leading, and each reading presents
a polynomial differently.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from random import Random
from typing import TYPE_CHECKING, Any, TypeAlias

from engine.forms import packed
from engine.forms.integers import flint
from engine.forms.kernel import Kernel
from engine.forms.polynomial import Form

if TYPE_CHECKING:
    from flint import fmpq_mpoly, fmpq_mpoly_ctx

Poly: TypeAlias = "fmpq_mpoly"

_LARGEST_IMAGE = 3_000_000  # terms, by a bound that is seldom near
_HIGHEST_LEVELLED = 24  # degree
_LONGEST_DIVISION = 200  # steps


class TooLargeError(Exception):
    """Removing the solved kernels might not end."""


class Ring:
    """`work` counts what has been done, in about microseconds, and is the same on every run."""

    def __init__(self, count: int, zeros: Sequence[Poly], chance: Random) -> None:
        self.context = _context(count)
        self.gens = self.context.gens()
        self.one = self.context.constant(1)
        self.images = list(self.gens)  # what each kernel equals
        self.relations: list[Poly] = []
        self.chance = chance
        self.work = 0
        self._weight = 1 + count // 12
        waiting = sorted(zeros, key=lambda zero: zero.total_degree())
        while waiting:
            zero = self.composed(waiting.pop(0), self.images)
            if self._solve(zero):
                waiting, self.relations = self.relations + waiting, []
            elif not (zero := self.reduced(zero)).is_constant():
                self.relations.append(zero)
        self.free = [n for n, gen in enumerate(self.gens) if self.images[n] == gen]
        self.readings = [leaders(relation) for relation in self.relations]

    def _solve(self, zero: Poly) -> bool:
        for n in reversed(self.variables(zero)):
            if (slope := zero.derivative(n)).is_constant():
                images = [*self.gens[:n], self.gens[n] - zero / slope, *self.gens[n + 1 :]]
                self.images = [image.compose(*images) for image in self.images]
                return True
        return False

    def spend(self, poly: Poly, each: int, once: int = 0) -> None:
        self.work += (each * len(poly) + once) * self._weight

    def variables(self, poly: Poly) -> list[int]:
        return [n for n, degree in enumerate(poly.degrees()) if degree > 0]

    def composed(self, poly: Poly, images: Sequence[Poly], most: int = _LARGEST_IMAGE) -> Poly:
        degrees = [max(int(degree), 0) for degree in poly.degrees()]
        moved = [
            (d, image) for d, image in zip(degrees, images, strict=True) if d and len(image) > 1
        ]
        bound = len(poly) * math.prod([math.comb(d + len(image) - 1, d) for d, image in moved])
        if bound > most:
            degree = int(poly.total_degree() * max([x.total_degree() for _, x in moved], default=1))
            used = {n for d, x in zip(degrees, images, strict=True) if d for n in self.variables(x)}
            if math.comb(degree + len(used), len(used)) > most:
                raise TooLargeError
        found = poly.compose(*images)
        self.spend(found, 1, 25 + len(poly))
        return found

    def canonical(self, poly: Poly) -> Poly:
        return self.reduced(self.composed(poly, self.images))

    def reduced(self, poly: Poly) -> Poly:
        """The one presentation by which a polynomial is remembered."""
        before = None
        while self.relations and poly != before:
            before = poly
            for relation in self.relations:
                poly %= relation
            self.spend(poly, 1, 10)
        return poly

    def presented(self, poly: Poly, level: bool | None = None) -> Poly:
        """An equal polynomial, under some reading of each relation."""
        if level is None:
            level = self.chance.random() < 0.25
        for relation, terms in zip(self.relations, self.readings, strict=True):
            if level and (levelled := self._levelled(poly, relation)) is not None:
                poly = levelled
            else:
                poly = self.divided(poly, relation, self.chance.choice(terms))[1]
        return poly

    def _levelled(self, poly: Poly, relation: Poly) -> Poly | None:
        """Where S**2 + C**2 is 1, each term times the power of that which makes its degree full."""
        number, step = relation[(0,) * len(self.gens)], relation.total_degree()
        if not number or any(0 < sum(powers) < step for powers in relation.monoms()):
            return None
        used, by_degree = self.variables(relation), defaultdict[int, dict[Any, Any]](dict)
        for powers, coefficient in poly.terms():
            by_degree[int(sum([powers[n] for n in used]))][powers] = coefficient
        self.spend(poly, 8, 20)
        one, top = 1 - relation / number, max(by_degree, default=0)
        if top > _HIGHEST_LEVELLED:
            return None
        parts = [
            self.context.from_dict(t) * one ** ((top - d) // step) for d, t in by_degree.items()
        ]
        return sum(parts, poly * 0)

    def divided(self, poly: Poly, divisor: Poly, leader: Poly) -> tuple[Poly, Poly]:
        """A quotient, and a remainder in which no term has a given term of the divisor."""
        quotient, most = poly * 0, 20 * len(poly) + 200
        for _ in range(_LONGEST_DIVISION):
            more = poly // leader
            self.spend(poly, 1, 10)
            if more.is_zero() or len(poly) > most:
                break
            quotient, poly = quotient + more, poly - more * divisor
        return quotient, poly


def leaders(poly: Poly) -> list[Poly]:
    """The terms that could lead: those that divide no other."""
    rows = list(poly.terms())
    return [
        poly.context().term(number, powers)
        for powers, number in rows
        if sum(all(map(int.__le__, map(int, powers), map(int, other))) for other, _ in rows) == 1
    ]


def _context(count: int) -> fmpq_mpoly_ctx:
    context: fmpq_mpoly_ctx = flint().fmpq_mpoly_ctx.get(("x", count), "lex")
    return context


def from_form(form: Form, columns: tuple[Kernel, ...]) -> Poly:
    poly: Poly = flint().fmpq_mpoly(packed.pack(form, columns), _context(len(columns)))
    return poly
