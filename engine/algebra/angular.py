"""Angular momentum: Wigner's symbols by Racah's sums, and the spherical harmonics."""

from collections.abc import Sequence
from fractions import Fraction
from math import comb, factorial, prod
from typing import TypeAlias

from engine.forms.quotient import Scalar, from_fraction
from engine.rules.simplifier import Simplifier

Surd: TypeAlias = tuple[Fraction, Fraction]  # a number, times the square root of another
_ZERO = Fraction(0), Fraction(1)


def _factorials(*numbers: Fraction) -> int:
    return prod([factorial(int(number)) for number in numbers])


def _are_counts(*numbers: Fraction) -> bool:
    return all(number >= 0 and number.denominator == 1 for number in numbers)


def _triangle(a: Fraction, b: Fraction, c: Fraction) -> Fraction:
    """The square of the triangle coefficient, which is 0 unless the three can be coupled."""
    sides = a + b - c, a - b + c, b + c - a
    return (
        Fraction(_factorials(*sides), _factorials(a + b + c + 1))
        if _are_counts(*sides)
        else _ZERO[0]
    )


def three_j(j: Sequence[Fraction], m: Sequence[Fraction]) -> Surd:
    """
    >>> three_j([Fraction(1), Fraction(1), Fraction(0)], [Fraction(0)] * 3)
    (Fraction(-1, 1), Fraction(1, 3))
    """
    spans = [a + sign * b for a, b in zip(j, m, strict=True) for sign in (1, -1)]
    if sum(m) or not _are_counts(*spans) or not _triangle(*j):
        return _ZERO
    rising = Fraction(0), j[2] - j[1] + m[0], j[2] - j[0] - m[1]
    falling = j[0] + j[1] - j[2], j[0] - m[0], j[1] + m[1]
    terms = [
        Fraction((-1) ** k, _factorials(*[a + k for a in rising], *[a - k for a in falling]))
        for k in range(int(-min(rising)), int(min(falling)) + 1)
    ]
    sign = -1 if (j[0] - j[1] - m[2]) % 2 else 1
    return sign * sum(terms, Fraction()), _triangle(*j) * _factorials(*spans)


def clebsch_gordan(j: Sequence[Fraction], m: Sequence[Fraction]) -> Surd:
    number, square = three_j(j, [m[0], m[1], -m[2]])
    return -number if (j[0] - j[1] + m[2]) % 2 else number, square * abs(2 * j[2] + 1)


def six_j(upper: Sequence[Fraction], lower: Sequence[Fraction]) -> Surd:
    (a, b, c), (d, e, f) = upper, lower
    triads = (a, b, c), (a, e, f), (d, b, f), (d, e, c)
    if not (square := prod([_triangle(*triad) for triad in triads], start=Fraction(1))):
        return _ZERO
    least, most = [x + y + z for x, y, z in triads], (a + b + d + e, b + c + e + f, a + c + d + f)
    terms = [
        Fraction(
            (-1) ** k * factorial(k + 1),
            _factorials(*[k - n for n in least], *[n - k for n in most]),
        )
        for k in range(int(max(least)), int(min(most)) + 1)
    ]
    return sum(terms, Fraction()), square


def value_of(surd: Surd, simplifier: Simplifier) -> Scalar:
    root = simplifier.apply("SQRT", (from_fraction(surd[1]),))
    return simplifier.arithmetic.multiply(from_fraction(surd[0]), root)


def harmonic(
    n: int, m: int, turn: Scalar, z: Scalar, square: Scalar, simplifier: Simplifier
) -> Scalar:
    """The solid harmonic, with Condon and Shortley's sign, times the square root of PI.

    `turn` is X + I*Y, or X - I*Y if m is negative, and `square` is that of the radius.
    """
    arithmetic, order = simplifier.arithmetic, abs(m)
    if order > n:
        return 0
    terms = [
        [
            (-1) ** k
            * comb(n, k)
            * comb(2 * n - 2 * k, n)
            * factorial(n - 2 * k)
            // factorial(rest),
            *[square] * k,
            *[z] * rest,
        ]
        for k, rest in enumerate(range(n - order, -1, -2))
    ]
    size = Fraction((2 * n + 1) * factorial(n - order), 4 * factorial(n + order))
    scale = value_of((Fraction((-1) ** max(m, 0), 2**n), size), simplifier)
    return arithmetic.product(
        [scale, *[turn] * order, arithmetic.total(list(map(arithmetic.product, terms)))]
    )
