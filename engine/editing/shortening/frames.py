"""Frames: choices of linear forms to serve as the variables of a polynomial."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.editing.shortening.ring import Poly, Ring, TooLargeError

_HIGHEST_DEGREE = 64


class Frame(NamedTuple):
    """`slots` has what each variable stands for, and `images` each kernel in those variables."""

    slots: Sequence[Poly]
    images: Sequence[Poly]


def seen_in(ring: Ring, poly: Poly, frame: Frame) -> Poly | None:
    """A polynomial in a frame's variables, unless it would be far larger there."""
    if frame.slots is ring.gens:
        return poly
    if poly.total_degree() <= 4 and len(poly) < 100:
        ring.spend(poly, 2, 10)
        return poly.compose(*frame.images)
    try:
        return ring.composed(poly, frame.images, 100 * len(poly) + 5000)
    except TooLargeError:
        return None


def exchange(ring: Ring, form: Poly, slot: int) -> list[Poly]:
    """The images by which a linear form in a frame's variables takes the place of one."""
    images, own = list(ring.gens), ring.gens[slot]
    images[slot] = own + (own - form) / form.derivative(slot)
    return images


def with_slot(ring: Ring, frame: Frame, form: Poly, slot: int) -> Frame:
    slots, step = list(frame.slots), exchange(ring, form, slot)
    slots[slot] = form.compose(*frame.slots)
    ring.spend(ring.one, 0, 8 * len(ring.free))
    images = list(frame.images)
    for n in ring.free:
        images[n] = images[n].compose(*step)
    return Frame(slots, images)


class Climb:
    """A walk towards a frame in which a polynomial has few terms, and short variables."""

    def __init__(self, ring: Ring, length: Callable[[Poly], int], forms: Sequence[Poly]) -> None:
        """`forms` are linear forms worth trying, and `length` measures one."""
        self._ring, self._length, self._forms = ring, length, forms

    def of(self, seen: Poly, frame: Frame, steps: int, invents: bool) -> tuple[Poly, Frame]:
        """Unless it `invents`, only the given forms serve as variables."""
        ring, chance = self._ring, self._ring.chance
        if seen.total_degree() > _HIGHEST_DEGREE:
            return seen, frame
        price = chance.choice((3, 6, 12))  # of a term, in characters
        lengths = {n: self._length(frame.slots[n]) for n in ring.variables(seen)}
        score = price * len(seen) + sum(lengths.values())
        best = score, seen, frame
        for _ in range(steps):
            used = ring.variables(seen)
            form = self._form(seen, frame, used, invents)
            if form is None or len(form) < 2:
                continue
            if not (places := [n for n in ring.variables(form) if n in used]):
                continue
            slot = chance.choice(places)
            trial = seen.compose(*exchange(ring, form, slot))
            ring.spend(trial, 2, 70)
            limit = score - price * 0.6 * math.log(1 - chance.random())
            if (found := price * len(trial)) < limit:
                changed = {
                    n: self._length(form.compose(*frame.slots))
                    if n == slot
                    else lengths.get(n) or self._length(frame.slots[n])
                    for n in ring.variables(trial)
                }
                if (found := found + sum(changed.values())) <= limit:
                    seen, frame = trial, with_slot(ring, frame, form, slot)
                    score, lengths = found, changed
                    best = min(best, (score, seen, frame), key=lambda each: each[0])
        return best[1:]

    def _form(self, seen: Poly, frame: Frame, used: list[int], invents: bool) -> Poly | None:
        """A linear form to try, in the frame's variables."""
        chance, gens = self._ring.chance, self._ring.gens
        way = chance.random() if invents else 0
        if way < 0.35 and self._forms:
            return chance.choice(self._forms).compose(*frame.images)
        if way < 0.5 and len(self._forms) > 1:
            a, b = chance.sample(self._forms, 2)
            return (a + chance.choice((1, -1)) * b).compose(*frame.images)
        if way < 0.65 and len(used) > 1:
            i, j = chance.sample(used, 2)
            return gens[i] + chance.choice((1, -1)) * gens[j]
        return self._completing(seen, used) if invents and used else None

    def _completing(self, seen: Poly, used: list[int]) -> Poly | None:
        """The X + b*Y for which some term and its neighbour begin a power of it."""
        chance, gens = self._ring.chance, self._ring.gens
        place = chance.randrange(len(seen))
        powers = list(seen.monomial(place))
        if not (present := [n for n in used if powers[n]]):
            return None
        i = chance.choices(present, [int(powers[n]) ** 2 for n in present])[0]
        lead = seen.coefficient(place) * chance.choice((powers[i], chance.randint(1, powers[i])))
        powers[i] -= 1
        others = [(self._ring.one, seen[tuple(powers)])]
        for j in used:
            powers[j] += 1
            others += [(gens[j], seen[tuple(powers)])] * (j != i)
            powers[j] -= 1
        terms = [other * (number / lead) for other, number in others if number]
        if chance.random() < 0.6:
            terms = terms and [chance.choice(terms)]
        return sum(terms, gens[i])
