"""Circular and hyperbolic functions: expanding them, combining them, and changing their kind."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from engine.calculus.polynomials import coefficients, degree
from engine.calculus.structure import (
    collected,
    constant_term,
    inside,
    powers_of,
    rebuilt,
    varies,
)
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP
from engine.forms.quotient import from_monomial, parts
from engine.functions.circular import RATIOS
from engine.functions.expressions import Expr, arguments, call, exp, imaginary, total


class Kind(NamedTuple):
    """The square of the cosine is 1 + `square` times that of the sine."""

    sine: str
    cosine: str
    tangent: str
    square: int

    def has(self, of: Kernel) -> bool:
        return len(of.args) == 1 and self._circular_name(of) in RATIOS

    def _circular_name(self, of: Kernel) -> str:
        return of.name if self.square < 0 else of.name[:-1] * of.name.endswith("H")

    def pair(self, angle: Expr) -> tuple[Expr, Expr]:
        return call(self.sine, angle), call(self.cosine, angle)

    def from_pair(self, of: Kernel, sine: Expr, cosine: Expr) -> Expr:
        sines, cosines, _ = RATIOS[self._circular_name(of)]
        return sine**sines * cosine**cosines

    def of_sum(self, terms: Iterable[tuple[Expr, int]]) -> tuple[Expr, Expr]:
        """The sine and cosine of a sum of whole multiples of angles."""
        s, c = Expr(0), Expr(1)
        for angle, n in terms:
            step_s, step_c = self.pair(angle if n > 0 else -angle)
            for _ in range(abs(n)):
                s, c = s * step_c + c * step_s, c * step_c + self.square * s * step_s
        return s, c


CIRCULAR, HYPERBOLIC = Kind("SIN", "COS", "TAN", -1), Kind("SINH", "COSH", "TANH", 1)
KINDS = (CIRCULAR, HYPERBOLIC)


def _each(f: Expr, kind: Kind, pair: Callable[[Kernel], tuple[Expr, Expr] | None]) -> Expr:
    """Give the functions of a kind new sines and cosines."""

    def change(of: Kernel) -> Expr | None:
        found = pair(of) if kind.has(of) else None
        return found and kind.from_pair(of, *found)

    return rebuilt(f, change)


def in_sines_and_cosines(f: Expr) -> Expr:
    for kind in KINDS:
        f = _each(f, kind, lambda of, kind=kind: kind.pair(Expr(of.args[0])))  # type: ignore[misc]
    return f


def _terms(angle: Expr) -> list[tuple[Expr, Fraction]]:
    """An angle as a sum of fractions of units."""
    num, den = parts(angle.value)
    content = forms.numeric_content(den)
    scale = content / angle.den
    return [(scale * from_monomial(m), Fraction(n, content)) for n, m in forms.terms(num)]


def expanded(f: Expr) -> Expr:
    """Everything in the sines and cosines of angles that have no rational relation."""
    for kind in KINDS:
        finest: dict[Expr, int] = {}
        for unit, share in [t for k in inside(f) if kind.has(k) for t in _terms(Expr(k.args[0]))]:
            finest[unit] = math.lcm(finest.get(unit, 1), share.denominator)

        def pair(
            of: Kernel, kind: Kind = kind, finest: dict[Expr, int] = finest
        ) -> tuple[Expr, Expr]:
            terms = [
                (u, share, finest.get(u, share.denominator))
                for u, share in _terms(Expr(of.args[0]))
            ]
            return kind.of_sum(
                [(u * s, 1) if _is_fixed(u) else (u / n, int(s * n)) for u, s, n in terms]
            )

        f = _each(f, kind, pair)
    return f


def _is_fixed(unit: Expr) -> bool:
    return all(k.name == "PI" for k in unit.kernels)


def base_angles(f: Expr, x: Kernel, kind: Kind) -> list[Expr]:
    """The fewest angles of which those that vary are whole multiples, but for constants."""
    angles = [Expr(k.args[0]) for k in reversed(inside(f)) if kind.has(k) and varies(k, x)]
    bases: list[Expr] = []
    for angle in angles:
        ratios = [_ratio(angle, base, x) for base in bases]
        if not any(ratios):
            bases.append(angle)
        for n, ratio in enumerate(ratios):
            bases[n] /= ratio.denominator if ratio else 1
    return bases


def _ratio(angle: Expr, base: Expr, x: Kernel) -> Fraction | None:
    return ((angle - constant_term(angle, x)) / (base - constant_term(base, x))).fraction


def in_angles(f: Expr, x: Kernel, kind: Kind, bases: list[Expr]) -> Expr:
    """Write the functions that vary in the sines and cosines of the base angles."""

    def pair(of: Kernel) -> tuple[Expr, Expr] | None:
        [angle] = arguments(of)
        for base in bases if varies(of, x) else ():
            if (n := _ratio(angle, base, x)) and n.denominator == 1:
                return kind.of_sum([(base, int(n)), (angle - base * n, 1)])
        return None

    return _each(f, kind, pair)


def without_square(f: Expr, of: Kernel) -> Expr:
    """Leave a sine or a cosine at its first power at most, above the line and below it."""
    kind = CIRCULAR if CIRCULAR.has(of) else HYPERBOLIC
    s, c = kind.pair(Expr(of.args[0]))
    square = 1 + kind.square * s * s if of.name == kind.cosine else kind.square * (c * c - 1)
    return _lowered(f.num, of, square) / _lowered(f.den, of, square)


def _lowered(p: Expr, of: Kernel, square: Expr) -> Expr:
    if degree(p, of) < 2:
        return p
    return total(
        [
            c * square ** (n // 2) * (of if n % 2 else 1)
            for n, c in enumerate(coefficients(p, of))
            if c
        ]
    )


def without_squares_of(f: Expr, names: Iterable[str]) -> Expr:
    for each in [k for k in f.kernels if k.name in names and k.args]:
        f = without_square(f, each)
    return f


def combined(f: Expr) -> Expr:
    """Products of sines and cosines as sums, above the line and below it."""
    for kind in KINDS:
        f = _combined(f.num, kind) / _combined(f.den, kind)
    return f


def _combined(p: Expr, kind: Kind) -> Expr:
    waves = [k for k in p.kernels if k.args and k.name in (kind.sine, kind.cosine)]
    terms = []
    for monomial, coefficient in collected(p, waves).items():
        for angle, (c, s) in harmonics(powers_of(monomial), kind).items():
            sine, cosine = kind.pair(angle)
            terms.append(coefficient * (c * cosine + s * sine))
    return total(terms)


def harmonics(
    powers: Iterable[tuple[Kernel, int]], kind: Kind
) -> dict[Expr, tuple[Fraction, Fraction]]:
    """A product of sines and cosines, as the amplitudes of the cosine and sine of each angle."""
    waves = {Expr(0): (Fraction(1), Fraction())}
    for by in [k for k, n in powers for _ in range(n)]:
        before, waves = waves, {}
        for angle, (c, s) in before.items():
            for way in (1, -1):
                new = (c, s) if by.name == kind.cosine else (way * kind.square * s, way * c)
                turned = angle + way * Expr(by.args[0])
                sign = -1 if turned.looks_negative else 1
                old = waves.get(turned * sign, (0, 0))
                waves[turned * sign] = old[0] + new[0] / 2, old[1] + sign * new[1] / 2
    return waves


def in_exponentials(f: Expr, kind: Kind, x: Kernel | None = None) -> Expr:
    """Rewrite the functions of a kind, or only those that vary."""

    def pair(of: Kernel) -> tuple[Expr, Expr] | None:
        if x and not varies(of, x):
            return None
        unit = imaginary() if kind is CIRCULAR else Expr(1)
        up = exp(unit * of.args[0])
        return (up - 1 / up) / (2 * unit), (up + 1 / up) / 2

    return _each(f, kind, pair)


def in_kind(f: Expr, kind: Kind) -> Expr:
    """Exponentials and the functions of the other kind, as functions of this one."""
    other, unit = (HYPERBOLIC, imaginary()) if kind is CIRCULAR else (CIRCULAR, Expr(1))

    def pair(of: Kernel) -> tuple[Expr, Expr]:
        sine, cosine = kind.pair(imaginary() * of.args[0])
        return sine / imaginary(), cosine

    def change(of: Kernel) -> Expr | None:
        if of.name != EXP or not of.args or of.args[0] == 1:
            return None
        sine, cosine = kind.pair(Expr(of.args[0]) / unit)
        return cosine + unit * sine

    return rebuilt(_each(f, other, pair), change)
