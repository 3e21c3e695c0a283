from fractions import Fraction

import sympy
from sympy.physics import wigner

from engine.algebra import angular
from tests.algebra.test_matrices import POINT
from tests.oracle import close, mp, numeric, seeded
from tests.support import read


def signed_square(surd):
    return surd[0] * abs(surd[0]) * surd[1]


def is_sympys(surd, expected):
    return signed_square(surd) == Fraction(str(sympy.expand(expected * abs(expected))))


def coupled(rng, a, b):
    return abs(a - b) + rng.randint(0, int(2 * min(a, b)))


@seeded(12)
def test_the_symbols_are_sympys(rng):
    a, b, d = [Fraction(rng.randint(0, 7), 2) for _ in range(3)]
    j, m = [a, b, coupled(rng, a, b)], [n - rng.randint(0, int(2 * n)) for n in (a, b)]
    exact = [sympy.Rational(n) for n in (*j, *m)]
    assert is_sympys(angular.three_j(j, [*m, -sum(m)]), wigner.wigner_3j(*exact, -sum(exact[3:])))
    expected = wigner.clebsch_gordan(*exact, sum(exact[3:]))
    assert is_sympys(angular.clebsch_gordan(j, [*m, sum(m)]), expected)
    lower = [d, coupled(rng, d, j[2]), coupled(rng, d, b)]
    expected = wigner.wigner_6j(*exact[:3], *map(sympy.Rational, lower))
    assert is_sympys(angular.six_j(j, lower), expected)


@seeded(6)
def test_the_harmonics_are_mpmaths(rng):
    n = rng.randint(0, 5)
    m = rng.randint(-n, n)
    found = numeric(read(f"SPHERICALHARMONICY({n}, {m}, A, B)"), {**POINT, "PI": mp.pi})
    assert close(found, mp.spherharm(n, m, POINT["A"], POINT["B"]))
