# ruff: noqa: E501
"""Every operator on polynomials and matrices heeds the numbers that the switches choose."""

import math

import sympy

from engine.algebra.division import divide, pseudo_divide
from engine.algebra.domains import Domain
from engine.algebra.gaussian import Gaussian
from engine.algebra.modular import Modular
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import parts, scalar
from tests.oracle import RING, random_poly, seeded, to_form, to_poly
from tests.reduce.support import assert_gives, cases, error
from tests.support import read

EXACT, X = Arithmetic(), RING.gens[3]


def value(poly):
    return scalar(to_form(poly))


@cases("""
    factorize(9 - y^2); factorize(-50); factorize(-4); --> {{-y-3,1},{y-3,1}}; {{-2,1},{5,2}}; {{-1,1},{2,2}}
    factorize 1; factorize 0; factorize(3 - 3y); --> {{1,1}}; {}; {{-3,1},{y-1,1}}
    on ifactor; factorize(18y + 18); --> {{2,1},{3,2},{y+1,1}}
    on complex; factorize(y^2 + 9z^2); --> {{y+3i*z,1},{y-3i*z,1}}
    on complex; gcd(y^2 + 4, y^2 + i*y + 2); lcm(y + i, y - i); --> y + 2i; y^2 + 1
    on complex; remainder(y^3, y - i); mainvar(i*z); --> -i; z
    remainder(y^2 + 1, y + i); --> y^2 + 1
    on rounded; precision 4; factorize(y^2 - 3); --> {{y+1.732,1},{y-1.732,1}}
    on rounded; factorize(2y^2 + 0.5); --> {{2,1},{y+0.5i,1},{y-0.5i,1}}
    on rounded; remainder(y^2 - 3, y + sqrt 3); resultant(y^3 - 2, y - 2^(1/3), y); --> 0; 0
    on rounded; deg(gcd(y^2 - 1/9, y^2 + y - 4/9), y); gcd(y - 1/3, y - 0.3333); --> 1; 1
    on rounded; m := mat((1/7,1),(x,7x))$ det m; rank m; length nullspace m; --> 0; 1; 1
    on rounded; rank mat((1.0e-30,0),(0,1/3)); --> 2
    setmod 5$ on modular; (y + 2)^5; y/2; 1/(2y + 1); (y^2 + 4)/(y + 1); --> y^5+2; 3y; 3/(y+3); y+4
    setmod 5$ on modular; factorize(y^2 + 1); rank mat((1,2),(3,1)); --> {{y+3,1},{y+2,1}}; 1
    setmod 5$ on modular, balanced_mod; 4y + 7; --> -y + 2
    setmod 5; setmod 0; on modular; 13; 2^13; x^13; --> 1; 5; 3; 2; x^13
    setmod 7$ on modular; a := 10; if 5a = 1 then 1; mat((8,9)); --> 3; 1; mat((1,2))
    setmod 2$ on modular; factorize(y^4 + 1); {2,3}; --> {{y+1,4}}; {0,1}
    lcm(1 - y, y); lcm(-4, 6); --> y - y^2; 12
    coeff(3 + a*i, i); coeff(e^(2y) + e^(y/2), e^y); --> {3,a}; {e^(y/2),0,1}
    coeffn(sqrt 10 + 1, sqrt 5, 1); deg(e^(y + z) + e^z, e^y); --> sqrt 2; 1
    on ratarg; coeff((y^2 + 1)/y, y); deg(y^2/(y + 1), y); --> {1/y,0,1/y}; 2
    divide(y^2 + z^2, y + z); divide(y^2 + z^2, y + z, z); --> {y-z,2z^2}; {z-y,2y^2}
    mainvar(f(1) + f(2)); gcd(f(1) - f(2), 0); korder z; gcd(y - z, 0); --> f(2); f(2) - f(1); z - y
    korder z; mainvar(y + z); remainder(y*z, y + z); korder nil; mainvar(y + z); --> z; -y^2; y
    pseudo_divide(y^2, 2y + a, y); pseudo_remainder(y, y^2); --> {2y-a,a^2}; y
    interpol({a,b,a}, y, {-1,0,1}); nprimitive(-6y - 9); --> (a-b)*y^2 + b; -2y - 3
    decompose((y^2 + y)^3 + 2); decompose((a + b)^2); decompose(y^4 + y); --> {u^3+2,u=y^2+y}; {u^2,u=a+b}; {y^4+y}
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


@cases("""
    on rounded; 1/mat((1/3,1),(1,3)); --> SINGULAR MATRIX
    setmod 6$ on modular; y/3; --> INVALID MODULAR DIVISION
    setmod 6$ on modular; factorize(y^2 + 1); --> 6 INVALID AS MODULUS
    setmod 7$ on modular; 1/7; --> ZERO DIVISOR
    coeff(1/e^y, e^y); --> NOT A POLYNOMIAL
    interpol({1,2}, y, {0,0}); --> MISMATCH OF ARGUMENTS
    pseudo_divide(y, 0, y); --> ZERO DIVISOR
""")
def test_faults(deck, expected):
    assert error(deck).startswith(expected)


@seeded(8)
def test_a_division_gives_back_the_dividend(rng):
    a, b = random_poly(rng, 6, 4, "XYZ"), random_poly(rng, 3, 2, "XYZ")
    quotient, left = [to_poly(parts(p)[0]) for p in divide(value(a), value(b), Domain(EXACT))]
    assert quotient * b + left == a


@seeded(8)
def test_the_pseudo_remainder_is_sympys(rng):
    a, b = random_poly(rng, 6, 4, "XYZ"), random_poly(rng, 3, 2, "XYZ") * X + 1
    found = pseudo_divide(value(a), value(b), kernel("X"), Domain(EXACT))[1]
    assert to_poly(parts(found)[0]) == RING(sympy.prem(a.as_expr(), b.as_expr(), X.as_expr()))


@seeded(4)
def test_complex_factors_multiply_back(rng):
    lines = [f"({rng.randint(1, 3)}*X + {rng.randint(-3, 3)}*I*Y + {n}*I)" for n in (1, -1, 5)]
    whole, domain = read("*".join(lines)), Gaussian(EXACT)
    found = domain.factorize(whole)
    assert domain.normal(EXACT.product([EXACT.power(*pair) for pair in found])) == whole
    assert sum(n for factor, n in found if domain.main_kernel(factor)) == 3


@seeded(6)
def test_modular_factors_are_sympys(rng):
    prime = rng.choice([2, 7, 101])
    poly = math.prod(random_poly(rng, 3, 3, "X") + X**4 for _ in range(2))
    expected = sympy.Poly(poly.as_expr(), X.as_expr(), modulus=prime).factor_list()[1]
    domain = Modular(EXACT, (), prime)
    found = [(to_poly(parts(f)[0]), n) for f, n in domain.factorize(domain.normal(value(poly)))]
    degrees = sorted([(factor.degree(X), n) for factor, n in found if factor.degree(X)])
    assert degrees == sorted([(factor.degree(), n) for factor, n in expected])
