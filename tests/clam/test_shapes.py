"""Results as a relativist would write them."""

import os
import subprocess
import sys

import pytest

from tests.clam.support import QUIET, SILENT, SPHERE, components, last, number, paper, texts, values
from tests.metrics.differences import Differences
from tests.oracle import close

SIGMA, DELTA = "R**2 + A**2*COS(TH)**2", "R**2 - 2*M*R + A**2"
KERR = "D/S*(DT - A*SIN(TH)**2*DPH)**2 - SIN(TH)**2/S*((R**2 + A**2)*DPH - A*DT)**2"
KERR = f'FACTOR (S "{SIGMA}") FACTOR (D "{DELTA}") METRIC ("{KERR} - S*(DR**2/D + DTH**2)")'
CARTESIAN = f"VARIABLES (T X Y Z) {SILENT} SWITCHZERO (OFF)\n"
U = "(1 + " + " + ".join(f"M{n}/SQRT((X - A{n})**2 + (Y - B{n})**2 + (Z - C{n})**2)" for n in "123")
U += ")"


def test_the_c_metrics_kretschmann_scalar():
    f, g = "(Y**2 - 1 - 2*M*A*Y**3)", "(1 - X**2 - 2*M*A*X**3)"
    line = f"(-{f}*DT**2 + DY**2/{f} + DX**2/{g} + {g}*DZ**2)/(A*(X + Y))**2"
    assert last(f'{CARTESIAN} METRIC ("{line}") CALCULATE (*K*)') == "48*A**6*M**2*(X + Y)**6"


@pytest.mark.parametrize("showing", ["ON", "OFF"])
def test_kerrs_determinant_is_a_product(showing):
    assert (
        last(f"{QUIET} SWITCHFAC ({showing}) {KERR} CALCULATE (*G*)") == f"-SIN(TH)**2*({SIGMA})**2"
    )


def test_names_stay_as_in_books():
    wanted = "CALCULATE (*G* G++ (1 1) GAM+-- (1 2 2) (2 1 1) R-- (0 0))"
    assert texts(f"{QUIET} SWITCHFAC (NAMES) {KERR} {wanted}") == [
        *["-S**2*SIN(TH)**2", "-D/S", "-R*D/S", "A**2*COS(TH)*SIN(TH)/(S*D)", "0"]
    ]


def test_a_result_that_opaque_factors_would_swell_has_only_their_names():
    found = last(f"{QUIET} {KERR} CALCULATE (*K*)")
    assert found.startswith("48*M**2*(") and found.endswith(")/S**6")


def test_a_root_that_is_reduced_still_shows_its_factors():
    r = "SQRT(X**2 + Y**2 + Z**2)"
    line = f"-((2*{r} - M)/(2*{r} + M))**2*DT**2 + (1 + M/(2*{r}))**4*(DX**2 + DY**2 + DZ**2)"
    found = last(f'{CARTESIAN} METRIC ("{line}") CALCULATE (*K*)')
    assert found == f"196608*M**2*(X**2 + Y**2 + Z**2)**3/(M + 2*{r})**12"


def test_three_charged_holes_keep_their_sum_whole():
    deck = f"""{CARTESIAN} METRIC ("-DT**2/{U}**2 + {U}**2*(DX**2 + DY**2 + DZ**2)")
        TENSOR (A- "DT/{U}") TENSOR ("F--(A,B)" "DF(A-(B),A) - DF(A-(A),B)")
        TENSOR ("E--(A,B)" "R--(A,B) - 2*F--(A,C)*F-+(B,C) + G--(A,B)*F--(C,D)*F++(C,D)/2")
        CALCULATE (*G* *R* E-- R-- (0 0))"""
    *found, ricci = texts(deck)
    assert found == [f"-{U}**4", "0", "ALL COMPONENTS OF E-- ARE ZERO"] and len(ricci) < 1000


@pytest.mark.parametrize("pole", ["SQRT({})", "({})"])
def test_a_whole_sum_has_the_right_curvature_and_value(pole):
    u = f"(T + M/{pole.format('R**2 + (TH - A)**2')} + N/{pole.format('R**2 + (TH + 1)**2')})"
    line = f"DT**2/{u} - SQRT({u})*(DR**2 + DTH**2)"
    deck = f'VARIABLES (T R TH) {SILENT} METRIC ("{line}") CALCULATE (R-- GAM+-- (0 0 1))'
    found, expected = (
        values(f"{deck}\n.R REDUCE67\nSM WS + 0*T + 1 $"),
        Differences(line, ["T", "R", "TH"]),
    )
    assert all(close(number(x), expected.ricci[at], 20) for at, x in components(found, "R--"))
    assert close(number(found[None]), expected.gamma[0, 0, 1] + 1, 20)


@pytest.mark.parametrize("f", ["TANH(X)**2", "TANH(X + A) - TANH(X - A)", "EXP(X)*TANH(X)"])
def test_tanh_stays_tanh(f):
    found = "".join(texts(f'VARIABLES (T X) METRIC ("({f})*DT**2 - DX**2")'))
    assert "TANH" in found and "SINH" not in found and "COSH" not in found


def test_tangents_that_are_kept_hide_no_zero():
    f = "TANH(2*X)*(1 + TANH(X)**2)/TANH(X)"
    assert texts(f'VARIABLES (T X) {SILENT} METRIC ("{f}*DT**2 - DX**2") CALCULATE (*R*)') == ["0"]


def test_a_series_rises_by_orders():
    deck = f'{QUIET} SUBSTITUTE ("K**2" 0) SWITCHSUB (ON)'
    deck += f' METRIC ("DT**2 - DR**2/(1 + K - M/R) - {SPHERE}")'
    assert last(f"{deck} CALCULATE (G-- (1 1))") == "-R/(R - M) + R**2*K/(R - M)**2"


def test_a_spared_power_keeps_a_denominator_beside_it():
    assert close(
        number(last('SIMP ("1/(R + 1)") SIMP ("WS*(A + M)**2")')), number("(A + M)**2/(R + 1)")
    )


def test_a_factor_is_parted_from_a_function_that_it_could_spell():
    assert paper('PRT ("A*COS(X) + M*ACOS(X) + ACOS(Y) + M*SIN(X)")') == [
        "A COS(X)+M ACOS(X)+MSIN(X)+ACOS(Y)"
    ]


def test_indices_keep_their_order_and_their_digits():
    names = " ".join(f"X{n}" for n in range(11))
    deck = f"VARIABLES ({names}) {SILENT} FUNCTION (F (X10 X2))"
    deck += f' METRIC ("{"+".join(f"DX{n}**2" for n in range(11))}")'
    assert paper(f'{deck} CALCULATE (R-+-- (0 1 10 2)) PRT ("DF(F,X10,X2)")') == [
        *["  1", "R      =0", " 0 10,2", "F", " 2,10"]
    ]


def test_every_run_prints_the_same():
    deck = """VARIABLES (T X Y) FUNCTION (F (T)) FACTOR (D "X**2 + 1") FACTOR (S "X + SIN(Y)")
        SUBSTITUTE ("DF(F,T)" "F*D") SWITCHSUB (ON) SWITCHFAC (NAMES) STOPAFTER (GAM+--)
        METRIC ("F*D*DT**2 - SQRT(S/X)*DX**2 - SQRT(X)*TAN(Y/2)*DY**2")"""
    command = [sys.executable, "-m", "tty33", "run", "--mode", "clam", "-"]
    runs = [
        subprocess.run(
            command,
            input=deck,
            text=True,
            capture_output=True,
            check=True,
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
        for seed in "12"
    ]
    assert runs[0].stdout == runs[1].stdout != ""
