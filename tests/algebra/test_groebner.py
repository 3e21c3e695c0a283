# ruff: noqa: E501
import pytest
import sympy

from engine.algebra.domains import Domain
from engine.algebra.groebner import Ring, term_order
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import kernel
from engine.forms.quotient import parts, scalar
from tests.oracle import RING, seeded, to_form, to_poly
from tests.reduce.support import assert_gives, cases, error

A, _, _, X, Y, Z = RING.gens
ORDERS = {"LEX": "lex", "GRADLEX": "grlex", "REVGRADLEX": "grevlex"}


def small_poly(rng, numbers):
    terms = [1, X, Y, Z, X * Y, Y * Z, X**2, Z**2]
    return sum(rng.choice(numbers) * term for term in rng.sample(terms, 3)) + RING(0)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("numbers", [(1, -1, 2, 3), (1, -2, A)], ids=["integers", "a parameter"])
@seeded(3)
def test_the_basis_is_sympys(rng, order, numbers):
    polys = [small_poly(rng, numbers) for _ in range(3)]
    values, variables = [scalar(to_form(poly)) for poly in polys], RING.symbols[3:]
    ring = Ring(values, list(map(kernel, "XYZ")), term_order(order, 3), Domain(Arithmetic()))
    found = [to_poly(parts(member)[0]).as_expr() for member in ring.basis(values)]
    field = sympy.QQ.frac_field(RING.symbols[0])
    expected = sympy.groebner(
        [p.as_expr() for p in polys], *variables, order=ORDERS[order], domain=field
    )
    ratios = [sympy.cancel(ours / theirs) for ours, theirs in zip(found, expected, strict=True)]
    assert not any(ratio.has(*variables) for ratio in ratios)


@cases("""
    groebner({y^2 = z, y*z = 8}); gvarslast; --> {8y - z^2, z^3 - 64}; {y,z}
    groebner({y, y + 1}); groebner({0}); --> {1}; {0}
    torder({z,y}, gradlex); groebner({y^2 - z}); torder lex; --> {{},lex}; {y^2 - z}; {{z,y},gradlex}
    groebner({y^2 - 2, y - sqrt 2}, {y}); groebner({y^2 + 1, z - i*y, y - i}, {z,y}); --> {y - sqrt 2}; {z + 1, y - i}
    preduce(y^3/2, {a*y^2 - z}, {y,z}); greduce(y^4, {y^2 - z, y*z - 1}); --> y*z/(2a); z^2
    on rational; groebner({2y - 1}); --> {y - 1/2}
    setmod 5$ on modular; groebner({2y + z, y^2 + 1}); --> {y + 3z, z^2 + 4}
    gsplit(y + z^2 + 1, {z,y}); gvars({b + sin a}); --> {z^2, y + 1}; {sin a, b}
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


def test_faults():
    assert error("groebner({1/y + z}, {y,z});").startswith("NOT A POLYNOMIAL")
    assert error("torder sideways;").startswith("SIDEWAYS INVALID AS TERM ORDER")
