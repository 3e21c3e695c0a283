from decimal import Context

import mpmath
import pytest

from engine.errors import AlgebraError
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import as_fraction, kernels_of
from engine.functions import ELEMENTARY
from engine.functions.floats import to_floats
from tests.oracle import close, function, mp, numeric, seeded
from tests.support import read, simplifier


def rounded(text, digits=12):
    return to_floats(read(text), Arithmetic(constants=True, digits=digits))


@pytest.mark.parametrize("name", ELEMENTARY)
def test_every_function_on_and_off_its_cuts(name):
    for argument in ("2/7", "-2/7", "9/4", "-9/4", "1/3 - 2*I"):
        found = rounded(f"{name}({argument})", 40)
        assert {kernel.name for kernel in kernels_of(found)} <= {"I"}
        assert close(numeric(found), function(name)(numeric(read(argument))), 38)


def test_a_thousand_digits():
    with mpmath.workdps(1010):
        assert as_fraction(rounded("PI", 1000)) * 10**999 == int(mpmath.nint(mpmath.pi * 10**999))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("SQRT(10**200 + 1) - 10**100", "5/10**101"),
        ("SIN(1)**2 + COS(1)**2 - 1", "0"),
        ("EXP(100)", "268811714182*10**32"),
        ("EXP(-10**10)", "0"),
        ("2**100*X + 1/3", "2**100*X + 333333333333/10**12"),
        ("SIN(PI*X)/(4*X + 2)", "SIN(PI*X)/(4*X + 2)"),
        ("1/(SQRT(2)*Y - 3*X)", "-333333333333/10**12/(X - 471404520791/10**12*Y)"),
        ("(10001/10000)**(10**5)", "220154560486/10**7"),
        ("F(2)/(PI*X)", "318309886184/10**12*F(2)/X"),
    ],
)
def test_twelve_digits(text, expected):
    assert rounded(text) == read(expected)


@seeded(20)
def test_fractions_round_as_decimals_do(rng):
    num = rng.choice([-1, 1]) * rng.choice([999_995, 125, 135, rng.getrandbits(90) + 1])
    den, digits = rng.choice([10**7, 2**95, 3**60]), rng.randint(1, 6)
    assert as_fraction(rounded(f"{num}/{den}", digits)) == Context(digits).divide(num, den)


def test_roots_of_decimals_are_taken_at_once_when_rounding():
    rules = simplifier(rounds=True)
    root = rules.apply("SQRT", (read("3/10"),))
    assert not kernels_of(root) and close(numeric(root), mp.sqrt(mp.mpf("0.3")), 23)
    assert rules.apply("SQRT", (read("9/4"),)) == read("3/2")
    assert rules.apply("SQRT", (2,)) == read("SQRT(2)")


def test_a_huge_angle():
    assert close(numeric(rounded("SIN(10**40)", 30)), mp.sin(10**40), 29)


@pytest.mark.parametrize("text", ["EXP(10**10)", "1/(SIN(1)**2 + COS(1)**2 - 1)"])
def test_overflow(text):
    with pytest.raises(AlgebraError, match="FLOATING OVERFLOW"):
        rounded(text)
