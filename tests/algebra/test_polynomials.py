import math

import pytest
import sympy
from sympy.polys.subresultants_qq_zz import sylvester

from engine.algebra import polynomials
from engine.algebra.division import divide
from engine.algebra.domains import Domain, Rationals
from engine.errors import AlgebraError
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import parts, scalar
from engine.functions.discrete import checked_factorial
from tests.oracle import RING, is_quotient, random_poly, seeded, to_form, to_poly
from tests.reduce.support import assert_gives
from tests.support import read, show

EXACT, X = Arithmetic(), kernel("X")
INTEGERS = Domain(EXACT)


def value(poly):
    return scalar(to_form(poly))


@seeded(10)
def test_gcd_times_lcm_is_the_product(rng):
    a, b, common = [random_poly(rng, 3, 2, "XYZ") for _ in range(3)]
    pair = value(a * common), value(b * common)
    divisor, multiple = INTEGERS.gcd(*pair), INTEGERS.lcm(*pair)
    divisor, multiple = [to_poly(parts(found)[0]) for found in (divisor, multiple)]
    assert divisor in (a.gcd(b) * common, -a.gcd(b) * common)
    assert divisor * multiple in (a * b * common**2, -a * b * common**2)


@seeded(15)
def test_remainder_over_the_rationals(rng):
    a, b = random_poly(rng, 8, 4, "XYZ"), random_poly(rng, 3, 2, "XYZ") * RING.gens[3] + 1
    rationals = RING.clone(domain=sympy.QQ)
    den, num = a.set_ring(rationals).rem(b.set_ring(rationals)).clear_denoms()
    found = divide(value(a), value(b), Rationals(EXACT))[1]
    assert is_quotient(found, num.set_ring(RING), den)


@pytest.mark.parametrize(
    ("a", "b", "left"),
    [
        ("-7", "2", "-1"),
        ("7", "-2", "1"),
        ("7/2", "1", "1/2"),
        ("2*X + Y", "2", "Y"),
        ("(X + Y)*(X + 2*Y)", "X + 3*Y", "2*Y**2"),
        ("A*X**2 + A", "X - 1", "2*A"),
        ("5", "X", "5"),
    ],
)
def test_remainder_over_the_integers(a, b, left):
    assert show(divide(read(a), read(b), INTEGERS)[1]) == left


@seeded(8)
def test_resultant_is_sylvesters_determinant(rng):
    a, b = [random_poly(rng, 3, 2, "AX") * RING.gens[3] + rng.randint(1, 5) for _ in range(2)]
    matrix = sylvester(a.as_expr(), b.as_expr() / 3, RING.symbols[3])
    found = polynomials.resultant(value(a), EXACT.divide(value(b), 3), X, EXACT)
    assert is_quotient(found, RING(sympy.expand(matrix.det("berkowitz") * 27)), 27)


@seeded(10)
def test_factors_are_sympys(rng):
    poly = math.prod(random_poly(rng, 3, 2, "XY") ** rng.randint(1, 2) for _ in range(2))
    poly *= RING.gens[3] * (1 if poly.LC > 0 else -1)
    number, expected = poly.factor_list()
    found = INTEGERS.factorize(value(poly))
    assert {(to_poly(parts(factor)[0]), n) for factor, n in found} == {
        *expected,
        *[(RING(number), 1)] * (number != 1),
    }


def test_factors_of_integers():
    assert INTEGERS.factorize(-360) == [(-2, 3), (3, 2), (5, 1)]
    assert INTEGERS.factorize(2**128 + 1)[0] == (59649589127497217, 1)
    with pytest.raises(AlgebraError, match="TOO HARD"):
        INTEGERS.factorize((2**521 - 1) * (2**607 - 1))


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("(A*X**2 + B*X**2 + X + 1)/C", ["2", "(A + B)/C", "(A*X**2 + B*X**2)/C", "(X + 1)/C"]),
        ("A + 1", ["0", "A + 1", "A + 1", "0"]),
        ("0", ["0", "0", "0", "0"]),
    ],
)
def test_leading_parts(text, pieces):
    deck = "".join(f"{name}({text}, X);" for name in ("DEG", "LCOF", "LTERM", "REDUCT"))
    assert_gives(deck, ";".join(pieces))


def test_quotients_are_refused():
    with pytest.raises(AlgebraError, match="NOT A POLYNOMIAL: X is in the denominator"):
        polynomials.coeff(read("1/X"), X, EXACT)
    with pytest.raises(AlgebraError, match="NOT A POLYNOMIAL"):
        INTEGERS.gcd(read("1/X"), 1)


def test_factorial():
    assert checked_factorial(20_000, EXACT) == math.factorial(20_000)
    with pytest.raises(AlgebraError, match="NO STORAGE LEFT"):
        checked_factorial(10**12, EXACT)
