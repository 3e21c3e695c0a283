"""Substitutions for derivatives, and arbitrary functions of any arguments."""

import pytest

from tests.clam.support import QUIET, SILENT, Clam, equal, last, number, paper, texts, values
from tests.metrics.differences import Differences
from tests.oracle import close, mp

ANGLES = "R**2*(DTH**2 + SIN(TH)**2*DPH**2)"
HEAD = f"VARIABLES (T X TH PH) {SILENT} FUNCTION (R (T X)) SWITCHSUB (ON) SWITCHZERO (OFF)\n"


@pytest.mark.parametrize(
    "relation", ['"T*X" "(1 - R/(2*M))*EXP(R/(2*M))"', '"EXP(R/(2*M))" "T*X/(1 - R/(2*M))"']
)
def test_kruskals_metric_is_schwarzschilds(relation):
    deck = f"""SUBSTITUTE ("DF(R,T)" "-4*M**2*X*EXP(-R/(2*M))/R")
        SUBSTITUTE ("DF(R,X)" "-4*M**2*T*EXP(-R/(2*M))/R") SUBSTITUTE ({relation})
        METRIC ("-32*M**3/R*EXP(-R/(2*M))*DT*DX + {ANGLES}") CALCULATE (R-- *K*)"""
    assert texts(HEAD + deck) == ["ALL COMPONENTS OF R-- ARE ZERO", "48*M**2/R**6"]


@pytest.mark.parametrize("fall", ['"DF(R,T)**2" "2*M/R + F"', '"DF(R,T)" "-SQRT(2*M/R + F)"'])
def test_falling_dust_has_no_pressure(fall):
    deck = f"""FUNCTION (M (X)) FUNCTION (F (X)) SUBSTITUTE ({fall})
        METRIC ("-DT**2 + DF(R,X)**2/(1 + F)*DX**2 + {ANGLES}") CALCULATE (EIN++)"""
    assert values(HEAD + deck) == {"EIN++(0,0)": "2*DF(M,X)/(R**2*DF(R,X))"}


@pytest.mark.parametrize(
    ("rule", "expression", "expected"),
    [
        ('"DF(R,T)" "DF(R,X,2)"', "DF(R,T,3)", "DF(R,X,6)"),
        ('"DF(R,T)" "R**2"', "SIN(DF(R,T,2)) + DF(R,X,T)", "SIN(2*R**3) + 2*R*DF(R,X)"),
        ('"DF(R,T)" "2*DF(R,T)"', "DF(R,T) + DF(R,T,2)", "2*DF(R,T) + 2*DF(R,T,2)"),
        ('"DF(R,T)**2" 0', "DF(R,T)**2 + DF(R,T,2)", "DF(R,T,2)"),
        ('"F\'(X/T)" "F(X/T)**2"', "T**2*DF(F(X/T),X,2)", "2*F(X/T)**3"),
        ('"F(X/T)" "SIN(X/T)"', "DF(F(X/T),T)", "-X*COS(X/T)/T**2"),
    ],
)
def test_higher_derivatives_follow(rule, expression, expected):
    assert equal(last(f'{HEAD} SUBSTITUTE ({rule}) SIMP ("{expression}")'), expected)


def test_constraints_that_climb_for_ever_are_stopped():
    rules = 'FUNCTION (S (X)) SUBSTITUTE ("DF(R,X)" "DF(S,X,2)") SUBSTITUTE ("DF(S,X)" "DF(R,X,2)")'
    assert last(f'{HEAD} {rules} SIMP ("DF(R,X)")').startswith("CIRCULAR SUBSTITUTION")


def test_functions_of_any_arguments_agree_with_finite_differences():
    line = "F(R/T)*DT**2 - DR**2 - H(T - R,R*TH)*DTH**2 - F(R)*DPH**2"
    found = values(f'{QUIET} METRIC ("{line}") CALCULATE (*R*)')["*R*"]
    names = {"F": mp.exp, "H": lambda a, b: mp.exp(a + 2 * b)}
    expected = Differences(line, **names).scalar
    # Each derivative of these is a multiple of the function.
    for spelling, multiple in [("H!'22", "4*H"), ("H!'12", "2*H"), ("H!'11", "H"), ("H!'2", "2*H")]:
        found = found.replace(spelling + "(T - R,R*TH)", f"({multiple}(T - R,R*TH))")
    found = found.replace("!'1", "").replace("!'", "")
    found = found.replace("DF(F(R),R,2)", "F(R)").replace("DF(F(R),R)", "F(R)")
    assert close(number(found, **names), expected, 20)


def test_primes_are_read_and_printed():
    assert last(f"{QUIET} SIMP (\"F''(R) - DF(F(R),R,2) + H'21(R/T,T) - H!'12(R/T,T)\")") == "0"
    assert paper(f'{QUIET} DIFF ("F(T - R)" 1)') == ["-F'(T-R)"]


@pytest.mark.parametrize(("call", "hint"), [("ARCTAN(R)", "ATAN"), ("M(A + 1)", "needs a *")])
def test_a_likely_slip_is_warned_of(call, hint):
    warning, value = Clam().run(f'{QUIET} SIMP ("{call}")')
    assert warning.kind == "warning" and hint in warning.text and value.text == call


@pytest.mark.parametrize(
    ("deck", "expected"),
    [
        ('DIFF ("LN(R)" 1)', "1/R"),
        ("DIFF ((ERF R) 1)", "2/(SQRT(PI)*EXP(R**2))"),
        ('SIMP ("GAMMA(4) + BETA")', "6 + BETA"),
        ('FUNCTION (ERF (R)) DIFF ("ERF(R)" 1)', "DF(ERF,R)"),
        ('FUNCTION (MAX (R)) SIMP ("MAX(R)")', "MAX"),
        ('DIFF ("BETA(T,R,TH)" 1)', "DF(BETA(T,R,TH),R)"),
        (
            'METRIC ("DT**2 - GAMMA(T)*DR**2 - DTH**2 - DPH**2") SIMP ("-2*GAM---(1,0,1)")',
            "DF(GAMMA(T),T)",
        ),
    ],
)
def test_reduces_functions_are_known_but_give_way(deck, expected):
    assert equal(last(QUIET + deck), expected)
