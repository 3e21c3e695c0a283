from fractions import Fraction

import pytest

from engine.errors import AlgebraError
from engine.forms.angles import times_pi
from engine.forms.kernel import kernel
from engine.forms.quotient import kernels_of
from engine.functions import ELEMENTARY
from engine.functions.circular import RATIOS
from tests.oracle import close, function, mp, numeric
from tests.support import read, show, simplifier

REAL_POINTS = [mp.mpf(text) for text in ("0.4", "-0.6", "1.7", "-2.3")]
COMPLEX_POINTS = [mp.mpc(x, y) for x in ("0.3", "-1.4") for y in ("0.5", "-0.8")]


def applied(name, value, constants=True):
    rules = simplifier(constants=constants)
    return rules.settle(rules.apply(name, (value,)))


@pytest.mark.parametrize("name", ELEMENTARY)
def test_value_and_derivative_on_and_off_the_real_line(name):
    value, rules = applied(name, read("-3*X/2")), simplifier()
    slope = rules.settle(rules.differentiate(value, [kernel("X")]))

    def expected(x):
        return function(name)(-3 * x / 2)

    for x in REAL_POINTS + COMPLEX_POINTS:
        assert close(numeric(value, {"X": x}), expected(x))
    for x in REAL_POINTS if name in ("ABS", "SIGN") else COMPLEX_POINTS:
        assert close(numeric(slope, {"X": x}), mp.diff(expected, x), 25)


@pytest.mark.parametrize("name", ELEMENTARY)
@pytest.mark.parametrize("number", [-1, 0, 1])
def test_small_integers(name, number):
    try:
        expected = function(name)(mp.mpf(number))
    except ZeroDivisionError:
        expected = mp.inf
    if mp.isfinite(expected):
        assert close(numeric(applied(name, number)), expected)
    else:
        with pytest.raises(AlgebraError, match="UNDEFINED"):
            applied(name, number)


@pytest.mark.parametrize("name", RATIOS)
def test_twelfths_of_pi_are_square_roots_and_lead_back(name):
    for twelfths in range(-26, 27):
        expected = function(name)(mp.pi * twelfths / 12 + mp.mpf(10) ** -50)
        if abs(expected) > 10**20:
            with pytest.raises(AlgebraError, match=f"{name} UNDEFINED"):
                applied(name, times_pi(Fraction(twelfths, 12)))
            continue
        value = applied(name, times_pi(Fraction(twelfths, 12)))
        angle = applied("A" + name, value)
        assert close(numeric(value), expected)
        assert close(numeric(angle), function("A" + name)(numeric(value)))
        assert {k.name for k in kernels_of(value) | kernels_of(angle)} <= {"**", "PI"}


@pytest.mark.parametrize("name", RATIOS)
@pytest.mark.parametrize("rest", ["A", "-X", "PI/7"])
def test_multiples_of_pi_leave_an_angle(name, rest):
    point = {"A": mp.mpf("0.3"), "X": mp.mpf("1.1")}
    for quarters in range(-9, 10):
        angle, turned = [read(f"{rest} + {quarters + n}*PI/4") for n in (0, 8)]
        assert close(numeric(applied(name, angle), point), function(name)(numeric(angle, point)))
        assert applied(name, angle) == applied(name, turned)


@pytest.mark.parametrize(
    ("name", "argument", "expected"),
    [
        ("EXP", "I*PI", "-1"),
        ("EXP", "X - I*PI/2", "-EXP(X)*I"),
        ("EXP", "2*I*PI/3", "(SQRT(3)*I - 1)/2"),
        ("LOG", "EXP(1)", "1"),
        ("LOG", "EXP(2 - X)", "2 - X"),
        ("COS", "X + PI/2", "-SIN(X)"),
        ("SIN", "ASIN(X)", "X"),
        ("ABS", "-2*X*EXP(X)/3", "2*EXP(X)*ABS(X)/3"),
        ("ABS", "X/PI", "ABS(X)/PI"),
        ("SQRT", "-X*PI**3", "PI*SQRT(PI)*SQRT(-X)"),
        ("ABS", "ABS(X)", "ABS(X)"),
        ("ABS", "3 - PI", "PI - 3"),
        ("ABS", "3 - 4*I", "5"),
        ("SIGN", "SQRT(10**100 + 1) - 10**50", "1"),
        ("SIGN", "SIN(1)**2 + COS(1)**2 - 1", "0"),
    ],
)
def test_special_values(name, argument, expected):
    assert applied(name, read(argument)) == read(expected)


def test_pi_is_an_ordinary_name_unless_it_is_a_constant():
    cases = [("SIN", "PI"), ("EXP", "I*PI"), ("ABS", "PI"), ("ATAN", "1")]
    for name, argument in cases:
        assert show(applied(name, read(argument), constants=False)) == f"{name}({argument})"


def test_log_does_not_undo_exp_of_what_may_be_complex():
    assert show(applied("LOG", read("EXP(9*ASIN(X))"))).startswith("LOG(")
