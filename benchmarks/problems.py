"""The problems, each with its goal and a value that is found without any polynomial."""

import cmath
import math
from collections.abc import Callable
from fractions import Fraction
from itertools import product
from typing import NamedTuple

POINT = (2, -7, 3, 4, 5)  # where the decks evaluate their results


class Problem(NamedTuple):
    goal: float  # in units, for the whole process
    value: Callable[[], int]
    near_flint: bool = False  # whether it must also be within twice bare python-flint


def _dense() -> int:
    power = (1 + sum(POINT[:4])) ** 20
    return power * (power + 1)


def _sparse() -> int:
    a, b, c, d, h = POINT
    first = 1 + a + b + 2 * c**2 + 3 * d**3 + 5 * h**5
    return (first * (1 + h + d + 2 * c**2 + 3 * b**3 + 5 * a**5)) ** 8


def _gcd() -> int:
    """The product of the cofactors, which is the same whichever of them takes the sign."""
    a, b, c, d, h = POINT
    above = (1 - 3 * a - 5 * b + 7 * c - 9 * d + 11 * h) ** 7 + 1
    return above * ((1 + 3 * a - 5 * b - 7 * c + 9 * d - 11 * h) ** 7 - 7)


def _det() -> int:
    """Kac, Murdock and Szego: entries r**|i - j| give (1 - r**2)**(order - 1)."""
    return (1 - 2**2) ** 9


def _series() -> int:
    """The 120th derivative of f, from the Taylor series in time of f'' = -m*f."""
    h, m, s, f = [POINT[0]], [POINT[1]], [POINT[2]], [1, 0]

    def leibniz(u: list[int], v: list[int], n: int) -> int:
        return sum(math.comb(n, k) * u[k] * v[n - k] for k in range(n + 1))

    for n in range(119):
        f.append(-leibniz(m, f, n))
        h.append(-leibniz(s, m, n) - 2 * leibniz(s, h, n))
        m.append(-3 * leibniz(m, s, n))
        s.append(h[n] - 2 * leibniz(s, s, n))
    return f[120]


def _kernels() -> int:
    pairs = [(n, 11 * n % 4000 + 1) for n in range(1, 4001)]
    return sum(b**2 * (a % 40 == 0) + a**2 * (b % 40 == 0) for a, b in pairs)


def _loop() -> int:
    return sum(-n * 10**12 if n % 3 == 1 else n for n in range(1, 200_001))


def _rules() -> int:
    """The mean over a grid is exact, as the grid is finer than the highest harmonic."""
    a, b, c, d = POINT[:4]
    angles = [2 * math.pi * n / 20 for n in range(20)]
    values = [
        (a * math.cos(s) + b * math.sin(2 * s) + c * math.cos(t) + d * math.sin(s + t)) ** 8
        for s, t in product(angles, angles)
    ]
    return round(2**8 * math.fsum(values) / len(values))


def _kepler() -> int:
    """Bessel's series, in which sin(n*u) has the coefficient 2/n*J(n, n*e)."""
    terms = [
        Fraction((-1) ** k * (4**n - 1), n * 2**n * math.factorial(k) * math.factorial(n + k))
        * Fraction(n, 4) ** power
        for n in range(1, 21)
        for k, power in enumerate(range(n, 21, 2))
    ]
    return math.floor(10**9 * sum(terms))


def _orbit(e: complex, mean: complex) -> tuple[complex, complex]:
    """The radius, and the exponential of i times the true anomaly."""
    anomaly = mean
    for _ in range(200):
        anomaly = mean + e * cmath.sin(anomaly)
    radius = 1 - e * cmath.cos(anomaly)
    across = cmath.sqrt(1 - e * e) * cmath.sin(anomaly)
    return radius, (cmath.cos(anomaly) - e + 1j * across) / radius


def _disturbing(t: complex) -> complex:
    """The exact function at the decks' point, with the small quantities scaled by t."""
    angle, ratio, tilt = -1j * math.log(2), t * t / 50, t * t / 9
    (near, moon), (far, sun) = _orbit(t / 8, angle), _orbit(t / 9, -angle)
    flat, tilted, near = 2 * moon / sun, 2 * moon * sun, near * ratio / far
    apart = ((1 - tilt) * (flat + 1 / flat) + tilt * (tilted + 1 / tilted)) / 2
    return (1 / cmath.sqrt(1 - 2 * near * apart + near**2) - 1 - near * apart) / far / ratio**2


def _moon(order: int) -> int:
    """The sum of its Taylor series in t, by Cauchy's integral."""
    circle = [cmath.rect(0.8, 2 * math.pi * n / 256) for n in range(256)]
    mean = sum(_disturbing(t) * sum(t**-n for n in range(order + 1)) for t in circle) / 256
    return math.floor(10**6 * mean.real)


def _kerr() -> int:
    """Kretschmann's scalar in closed form, on the axis."""
    r, a, m, q = 0.5, 0.5, 7, 3
    mass = 6 * m**2 * (r**6 - 15 * r**4 * a**2 + 15 * r**2 * a**4 - a**6)
    mixed = 12 * m * q**2 * r * (r**4 - 10 * r**2 * a**2 + 5 * a**4)
    charge = q**4 * (7 * r**4 - 34 * r**2 * a**2 + 7 * a**4)
    return round(8 * (mass - mixed + charge) / (r**2 + a**2) ** 6)


def _functions() -> int:
    entries = product(range(1, 7), repeat=6)
    return sum(math.prod(t) * (t[0] ** 2 - t[1] * t[2] + math.prod(t[3:])) for t in entries)


PROBLEMS = {
    "start": Problem(0.6, lambda: 6),
    "dense": Problem(1.5, _dense, near_flint=True),
    "sparse": Problem(2, _sparse, near_flint=True),
    "gcd": Problem(1.5, _gcd, near_flint=True),
    "det": Problem(1.5, _det),
    "series": Problem(2, _series),
    "kernels": Problem(4, _kernels),
    "loop": Problem(3, _loop),
    "rules": Problem(3, _rules),
    "trace": Problem(1.2, lambda: math.prod(range(1, 12, 2))),
    "twolines": Problem(3, lambda: -2185920),  # this and the next three as FORM finds them
    "ladder": Problem(40, lambda: -3188336),
    "routing": Problem(15, lambda: 663732),
    "words": Problem(10, lambda: 8418833),
    "functions": Problem(8, _functions),
    "kepler": Problem(1.2, _kepler),
    "moon": Problem(1.5, lambda: _moon(8)),
    "moon10": Problem(3, lambda: _moon(10)),
    "kerr": Problem(2, _kerr),
    "myers": Problem(5, lambda: 24 * 125**2 * (3 * 2**2 - 1) * (2**2 - 3) // (2**2 + 1) ** 6),
    "ten": Problem(10, lambda: 2 * (2 * 5 * 4)),  # each factor has 2*n*(n - 1)
    "hartle": Problem(3, lambda: 0),
    "natural": Problem(4, lambda: math.comb(44, 4)),
    "teletype": Problem(4, lambda: math.comb(44, 4)),
}
