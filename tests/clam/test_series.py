"""A small constant gives a true series, or a refusal."""

import pytest
import sympy

from tests.clam.support import (
    QUIET,
    SPHERE,
    Clam,
    components,
    equal,
    last,
    number,
    symbolic,
    values,
)
from tests.metrics.differences import Differences
from tests.oracle import close, mp, seeded


def small(order=2):
    return f'SUBSTITUTE ("K**{order}" 0) SWITCHSUB (ON) '


def static(f):
    return f'METRIC ("({f})*DT**2 - DR**2/({f}) - {SPHERE}")'


@pytest.mark.parametrize(
    ("expression", "order", "expected"),
    [
        ("K**2/SIN(K*R)**2", 3, "1/R**2 + K**2/3"),
        ("(1 - SQRT(1 + 4*K*M))/K", 2, "-2*M + 2*K*M**2"),
        ("COT(K*R)", 2, "1/(K*R) - K*R/3"),
        ("1/(K + K**2*R)", 2, "1/K - R + K*R**2"),
        ("R**K", 3, "1 + K*LOG(R) + K**2*LOG(R)**2/2"),
        ("(1 + K*R)**(1/K)", 2, "EXP(R)*(1 - K*R**2/2)"),
        ("(R + K)**N", 2, "R**N + K*N*R**(N - 1)"),
        ("SQRT(K + K**2)", 2, "SQRT(K) + K*SQRT(K)/2"),
        ("COS(SQRT(K)*R)", 2, "1 - K*R**2/2"),
        ("1/(SIN(R + K)**2 + COS(R)**2 - 1)", 2, None),
        ("(EXP(K) - 1 - K - K**2/2)/(K - SIN(K))", 2, "1 + K/4"),
        ("F(R + K*T)", 2, "F(R) + K*T*DF(F(R),R)"),
        ("DF(F(R,T*K + T),R)", 2, "DF(F(R,T),R) + K*T*DF(F(R,T),R,T)"),
    ],
)
def test_known_series(expression, order, expected):
    text = last(f'{QUIET} {small(order)} SIMP ("{expression}")')
    assert equal(text, expected) if expected else is_series_of(text, expression, order)


def is_series_of(text, expression, order):
    """The error is of the order that is neglected, and no term is."""
    k = mp.mpf(10) ** -40
    with mp.workdps(600):
        error = abs(number(text, K=k) - number(expression, K=k))
        growth = abs(number(text, K=1 / k))
    return error < k**order * 10**12 and growth < k ** (0.1 - order)


def random_expression(rng, depth):
    if not depth:
        return rng.choice(["K", "K*R", "R", "(1 + K)", "(M + K**2)", "(R + K*M)"])
    a, b = random_expression(rng, depth - 1), random_expression(rng, rng.randrange(depth))
    shapes = "({}+{}) ({}*{}) ({}/{}) ({}/K+{}) SQRT(1+{}*{}) SIN({}) TAN({}) (EXP({})-1) SINH({})"
    shapes += " LOG(1+{}) ATAN({}) (1-COS({})) {}**2 (2+{})**(1/3) COTH({})"
    return rng.choice(shapes.split()).format(a, b).join("()")


@seeded(25)
def test_random_expressions_are_expanded_or_refused(rng):
    expression, order = random_expression(rng, rng.randint(1, 3)), rng.randint(2, 3)
    [printed] = Clam().run(f'{small(order)} SIMP ("{expression}")')
    if printed.kind == "error":
        assert printed.text.startswith("CANNOT EXPAND IN K") and (
            "/" in expression or "COTH" in expression
        )
    else:
        assert is_series_of(printed.text, expression, order), expression


@pytest.mark.parametrize(
    "expression",
    ["EXP(-1/K)", "LOG(K*R)", "K**N", "ABS(K)", "SIGN(K)", "ACOS(1 - K**3)", "SIN(R/K)", "F(1/K)"],
)
def test_what_has_no_series_is_refused(expression):
    assert last(f'{small()} SIMP ("{expression}")').startswith("CANNOT EXPAND IN K")
    deck = f"{QUIET} {small()} {static(f'1 + R*{expression}')} CALCULATE (*R*)"
    assert last(deck).startswith("CANNOT EXPAND IN K")


@pytest.mark.parametrize(
    "f",
    [
        "1/(1 - K*R)",
        "1 + R/K + K**3*R",
        "1 + R**2/(2*K)*(1 - SQRT(1 + 8*K*M/R**3))",
        "SIN(K*R)**2/K**2",
        "K*EXP(K*R)",
        "1 - M*EXP(-K/R)/R**(1 + K)",
        "1/K**2 + 1/(R + K)",
        "1 + SQRT(K)*R**3",
    ],
)
def test_a_metrics_series_is_that_of_its_exact_curvature(f):
    wanted = "CALCULATE (*G* G++ (0 0) (1 1) R---- (0 1 0 1) EIN+- (0 0) *K*)"
    exact, series = [values(f"{QUIET} {head} {static(f)} {wanted}") for head in ("", small())]
    assert all(is_series_of(series[name], exact[name], 2) for name in exact)


def test_a_large_constant():
    deck = 'SUBSTITUTE ("1/C**4" 0) SWITCHSUB (ON) SIMP ("C*SQRT(C**2 + R) + SQRT(C**2 + 1)/C**4")'
    assert equal(last(deck), "C**2 + R/2 - R**2/(8*C**2) + 1/C**3")


def test_two_small_constants():
    both = small() + 'SUBSTITUTE ("J**2" 0) '
    assert equal(last(f'{both} SIMP ("EXP(K + J*R)")'), "1 + K + J*R + K*J*R")
    assert equal(last(f'SUBSTITUTE ("K*J" 0) {both} SIMP ("1/(1 + K + J)")'), "1 - K - J")
    assert last(f'{both} SIMP ("1/(K + J)")').startswith("CANNOT EXPAND IN")


def test_the_series_takes_in_the_other_substitutions():
    assert equal(last(f'{QUIET} {small()} SUBSTITUTE (R "1 + K") SIMP ("1/R")'), "1 - K")
    assert last(f'{small()} SUBSTITUTE (K "1/10") SIMP ("EXP(K)")') == "11/10"


@pytest.mark.parametrize("showing", ["ON", "OFF", "NAMES"])
def test_a_small_constant_does_not_hide_in_a_factor(showing):
    deck = f'{QUIET} {small(3)} FACTOR (F "1/(1 - K*R)") SWITCHFAC ({showing}) {static("F")}'
    assert sympy.expand(symbolic(last(f"{deck} CALCULATE (*R*)"))) == symbolic("6*K/R + 12*K**2")


def test_a_tensor_may_be_divided_by_a_small_scalar():
    deck = f'{QUIET} {small()} {static("1 + K*R**2/(1 - K)")} SIMP ("K/(*R*)")'
    assert equal(last(deck), "(1 - K)/12")


def test_slow_rotation_agrees_with_kerr():
    s, d = "(R**2 + K**2*COS(TH)**2)", "(R**2 - 2*M*R + K**2)"
    kerr = f"{d}/{s}*(DT - K*SIN(TH)**2*DPH)**2 - SIN(TH)**2/{s}*((R**2 + K**2)*DPH - K*DT)**2"
    kerr += f" - {s}*(DR**2/{d} + DTH**2)"
    found = values(f'{QUIET} {small(3)} METRIC ("{kerr}") CALCULATE (R+---)')
    k = mp.mpf(10) ** -6
    expected = Differences(kerr, K=k).mixed_riemann
    assert all(close(number(x, K=k), expected[at], 16) for at, x in components(found, "R+---"))
