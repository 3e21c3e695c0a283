# ruff: noqa: E501
"""Complex parts, and the switches for roots, logarithms and denominators."""

import pytest

from engine.algebra.complex_parts import ComplexParts
from engine.algebra.expansions import rationalized
from engine.forms.quotient import parts, scalar
from engine.forms.roots import roots_in
from tests.algebra.test_matrices import POINT
from tests.oracle import close, numeric
from tests.reduce.support import assert_gives, cases, texts
from tests.support import read, simplifier


@pytest.mark.parametrize(
    "text",
    [
        "(X + I*Y)**3/(A - I)",
        "EXP((1 + I)*X)",
        "SIN(X + I*Y)*COSH(I*A + B)",
        "COS(I*X)*SINH(I + Y)",
        "3**(X + I)",
    ],
)
def test_complex_parts_are_those_at_a_point(text):
    value = read(text)
    real, imaginary = [numeric(part, POINT) for part in ComplexParts(simplifier()).of(value)]
    assert close(real, numeric(value, POINT).real) and close(imaginary, numeric(value, POINT).imag)


@pytest.mark.parametrize(
    "text", ["1/(X + I)", "A/(SQRT(X) + SQRT(Y))", "1/(1 + X**(1/3))", "1/(1 + SQRT(1 + SQRT(X)))"]
)
def test_a_rationalized_value_is_the_same(text):
    found = rationalized(read(text), simplifier())
    assert close(numeric(found, POINT), numeric(read(text), POINT))
    assert not roots_in(scalar(parts(found)[1]))


@cases("""
    off precise; sqrt(a^3*b/c^2); sin sqrt(y^2 + 2y + 1); (a^n)^(1/n); --> a*sqrt a*sqrt b/c; sin(y + 1); a
    on expandlogs; log(12a^2/b); log(y^2 - 1); --> 2log 2 + log 3 + 2log a - log b; log(y^2 - 1)
    on combinelogs; c*log a - 2c*log b + log c; --> c*log(a/b^2) + log c
    on rationalize; den(1/(y - sqrt 3)); --> y^2 - 3
    hypot(5,12); norm(3 - 4i); deg2rad 45; choose(2,5); perm(2,5); --> 13; 5; pi/4; 10; 20
    on rounded; precision 4; arg(-1); --> 3.142
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


def test_once_anything_is_said_to_be_real_the_rest_is_complex():
    assert texts("realvalued a; repart(a*z); conj a;", "value") == ["repart(z)*a", "a"]
    assert texts("realvalued a; conj a;", "warning") == []
    assert texts("repart(a*z); impart f(a);", "value") == ["a*z", "impart(f(a))"]
