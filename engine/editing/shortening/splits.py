"""Ways to write a polynomial as a sum of others that may be short."""

from __future__ import annotations

from collections.abc import Sequence

from engine.editing.shortening.frames import Climb, Frame, seen_in
from engine.editing.shortening.parts import Parts
from engine.editing.shortening.ring import Poly, leaders

_LONGEST_DIVISOR = 48  # terms
_MOST_KNOWN = 40  # factors that a remainder is tried for
_MOST_DIGITS = 40
_MOST_CLIMBED = 5000  # terms


class Splits:
    """The odds in here were set by trial on scrambled short forms."""

    def __init__(self, parts: Parts) -> None:
        self._parts, self._ring, self._chance = parts, parts.ring, parts.ring.chance
        self.divisors: list[Poly] = []  # the short sums in the best form so far
        self._names = [part.poly for part in parts.named]
        self._long_names = [poly for poly in self._names if len(poly) > 1]

    def any_of(self, poly: Poly, frame: Frame, poles: Sequence[Poly]) -> tuple[list[Poly], Frame]:
        """The most promising of a few splits, in the variables of a frame. It may be none.

        `poles` are the factors of a denominator, which a piece does well to have.
        """
        parts, chance = self._parts, self._chance
        shown = self._ring.presented(poly) if chance.random() < 0.6 else poly
        if shown.is_constant():
            return [], frame
        if poles and chance.random() < 0.6:
            return self._by_poles(shown, poles), parts.base
        tries = range(1 + min(len(poly) // 6, chance.randrange(8), _MOST_CLIMBED // len(poly)))
        if len(poly) <= _MOST_CLIMBED and chance.random() < (0.6 if parts.frames[1:] else 0.25):
            seen, frame = self._in_a_frame(shown, frame)
            splits = [self._by_variables(seen) for _ in tries]
        else:
            splits, frame = [self._by_any_means(shown, poles) for _ in tries], parts.base
        return min(splits, key=parts.promise) if splits[1:] else splits[0], frame

    def _in_a_frame(self, poly: Poly, frame: Frame) -> tuple[Poly, Frame]:
        parts, chance = self._parts, self._chance
        invents = not parts.frames[1:] or chance.random() < 0.45
        if not invents or chance.random() < 0.2:
            frame = chance.choice(parts.frames)
        if (seen := seen_in(self._ring, poly, frame)) is None:
            seen, frame = poly, parts.base
        forms = parts.linear + [d for d in self.divisors if invents and d.total_degree() == 1]
        steps = chance.choice((1, 2, 4)) * min(len(seen), 80 if invents else 20)
        climb = Climb(self._ring, lambda form: parts.whole(form, parts.base).length, forms)
        return climb.of(seen, frame, min(steps, 30_000 // len(seen)), invents)

    def _by_variables(self, seen: Poly) -> list[Poly]:
        parts, way = self._parts, self._chance.random()
        if way < (0.25 if parts.frames[1:] else 0.5):
            return parts.peelings(seen)
        if way > 0.75 and len(seen) <= 8:
            return [self._ring.context.term(number, powers) for powers, number in seen.terms()]
        if self._chance.random() < 0.3:
            return parts.nested(seen, looks_ahead=False)
        return parts.cut(seen, self._chance.choice(self._ring.variables(seen)))

    def _by_any_means(self, poly: Poly, poles: Sequence[Poly]) -> list[Poly]:
        way = self._chance.random()
        if way < (0.3 if self._long_names else 0.5):
            return self._by_variables(poly)
        if len(divisor := self._divisor(poly)) > _LONGEST_DIVISOR:
            return []
        if way < 0.75:
            return self._lifted(poly, divisor, poles, times=1 + (way > 0.68))
        return self._in_powers(poly, divisor)

    def _divisor(self, poly: Poly) -> Poly:
        """A name, a sum that has served, or a factor of a derivative or of a coefficient."""
        ring, chance, way = self._ring, self._chance, self._chance.random()
        if way < 0.3 and self._long_names:
            return chance.choice(self._long_names)
        if way < 0.6 and self.divisors:
            return chance.choice(self.divisors)
        for _ in range(3 if way > 0.7 else 0):
            if not (used := ring.variables(poly)):
                break
            n = chance.choice(used)
            slope, top = poly.derivative(n), poly // ring.gens[n] ** poly.degrees()[n]
            poly = chance.choice((slope, slope, top, poly % ring.gens[n] or top))
            factors = self._parts.factors(poly)[1]
            is_product = sum(power for _, power in factors) > 1
            if found := [f for f, _ in factors if 1 < len(f) <= (12 if is_product else 3)]:
                return chance.choice(found)
        return chance.choice(self._names)

    def _in_powers(self, poly: Poly, divisor: Poly) -> list[Poly]:
        """The multiple of some power of a divisor, and what is left."""
        leader = self._chance.choice(leaders(divisor))
        digits, rest = list[Poly](), poly
        while not rest.is_zero() and len(digits) < _MOST_DIGITS and len(rest) < 20 * len(poly):
            rest, digit = self._ring.divided(rest, divisor, leader)
            digits.append(digit)
        digits = digits[: self._chance.randint(1, max(len(digits) - 1, 1))]
        low = [digit * divisor**n for n, digit in enumerate(digits)]
        total = sum(low, poly * 0)
        self._ring.spend(total, len(low), 20)
        return [poly - total, *(low if self._chance.random() < 0.3 else [total])]

    def _by_poles(self, poly: Poly, poles: Sequence[Poly]) -> list[Poly]:
        """Partial fractions, for one factor of the denominator or for each in turn."""
        chance, pieces, done = self._chance, [], self._ring.one
        poles = chance.sample(poles, len(poles))
        if goes_on := chance.random() < 0.5:
            poles.sort(key=lambda pole: pole.total_degree())
        while poles and not poly.is_zero() and len(pole := poles[0]) <= _LONGEST_DIVISOR:
            times = poles.count(pole) if goes_on else chance.randint(1, poles.count(pole))
            fraction, rest = self._lifted(poly, pole, poles, times)
            pieces.append(fraction * done)
            poly, done = rest / pole**times, done * pole**times
            poles = [each for each in poles if each != pole]
            if not goes_on or all(each == poles[0] for each in poles):
                break
        return [*pieces, poly * done]

    def _lifted(self, poly: Poly, divisor: Poly, poles: Sequence[Poly], times: int) -> list[Poly]:
        """A remainder with as many known factors as it can have, and a multiple of a power."""
        ring, chance = self._ring, self._chance
        leader, others = chance.choice(leaders(divisor)), [*self._names, *self.divisors]
        known = [*poles, *chance.sample(others, min(len(others), _MOST_KNOWN))]
        images = [(each, ring.divided(each, divisor, leader)[1]) for each in known]
        remainder, done = poly * 0, ring.one
        for _ in range(times):
            rest, lifted = ring.divided(poly, divisor, leader)[1], ring.one
            for place, (each, image) in enumerate(images):
                is_pole = place < len(poles)
                while rest and image and (is_pole or not image.is_constant()):
                    ring.work += 6 + len(rest) // 8
                    quotient, left = divmod(rest, image)
                    if left.is_zero():
                        rest, lifted = quotient, lifted * each
                    if is_pole or not left.is_zero():
                        break
            poly, left = divmod(poly - rest * lifted, divisor)
            remainder, done = remainder + (rest * lifted + left) * done, done * divisor
        return [remainder, poly * done]
