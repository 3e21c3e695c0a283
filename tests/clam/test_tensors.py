"""The user's own tensors, components in expressions, and geodesics."""

import shutil
import subprocess
from pathlib import Path

import pytest

from engine.clam import language
from tests.clam.support import QUIET, SILENT, SPHERE, Clam, equal, last, number, texts, values
from tests.metrics.differences import Differences
from tests.oracle import close

SESSIONS = Path(__file__).parents[2] / "sessions"
LINE = f"-(1 - 2*M/R)*DT**2 + DR**2/(1 - 2*M/R) + {SPHERE}"
HOLE = f'{QUIET} SWITCHZERO (OFF) METRIC ("{LINE}")\n'
PLANE = f'VARIABLES (R PH) {SILENT} METRIC ("DR**2 + R**2*DPH**2")\n'


@pytest.mark.parametrize(
    ("name", "zeros"),
    [("einstein-maxwell", ["J+", "E--"]), ("de-sitter", ["E--"]), ("killing", ["L--"])],
)
def test_the_demonstrations(name, zeros):
    found = [text for text in texts((SESSIONS / f"{name}.clam").read_text()) if "ZERO" in text]
    assert found == [f"ALL COMPONENTS OF {each} ARE ZERO" for each in zeros]


@pytest.mark.parametrize(
    "tensor",
    [
        "H-- (1 R R 2)",
        "H-- ((1 R) (R (2 1)))",
        "H-- (1 R 2)",
        'H-- "DR**2 + 2*R*DR*DPH + 2*DPH**2"',
        "H-- (0 0) 1 (R PH) R (1 0) R (1 1) 2",
        'H+- (1 R "1/R" "2/R**2")',
        'H-- ((G-- 0 0) "SQRT(G--(1,1)/R)*SQRT(R)" "2*R*GAM+--(1,0,1)")',
    ],
)
def test_each_way_to_give_components(tensor):
    found = values(f"{PLANE} TENSOR ({tensor}) CALCULATE (H++ (0 0) (0 1) (1 0) (1 1))")
    assert list(found.values()) == ["1", "1/R", "1/R", "2/R**4"]


@pytest.mark.parametrize(
    ("deck", "expected"),
    [
        ('SIMP ("R----(A,B,C,D)*R++++(A,B,C,D)")', "48*M**2/R**6"),
        ("SIMP ((* (C++-- A B C D) (C++-- C D E F) (C++-- E F A B)))", "96*M**3/R**9"),
        ('SIMP ("G--(T,T)*G--(1,1) + R-(M)")', "R - M - 1"),
        ('SIMP ("*K*/(2* *K*) + SQRT(*G*/G--(3,3)/G--(0,0)/G--(1,1)/R)")', "1/2 + SQRT(R)"),
        ("DIFF (*K* R)", "-288*M**2/R**7"),
        ('SIMP ("DF(G--(0,0),M) + DF(G--(2,2),R,2)")', "2/R + 2"),
        ('SIMP ("BOX(LOG(1 - 2*M/R))")', "0"),
        ('SIMP ("G++(A,B)*DF(R,A)*DF(R,B)")', "1 - 2*M/R"),
        ('TENSOR (K+ (1 0 0 0)) SIMP ("G++(A,C)*CD(K-(B),A)*CD(K+(B),C)")', "-2*M**2/R**4"),
        ('SUBSTITUTE (R "2*M") SWITCHSUB (ON) DIFF ((G-- 0 0) 1)', "-1/(2*M)"),
        ('FACTOR (F "-G--(0,0)") SWITCHFAC (ON) SIMP ("R*F")', "R - 2*M"),
        ("TENSOR (*S* M) SUBSTITUTE (M 3) SWITCHSUB (ON) CALCULATE (*S*)", "3"),
    ],
)
def test_components_in_expressions(deck, expected):
    assert equal(last(HOLE + deck), expected)


def test_a_static_observer_accelerates():
    deck = """TENSOR (K+ (1 0 0 0)) TENSOR ("U+(A)" "K+(A)/SQRT(-K+(B)*K-(B))")
        TENSOR ((A+ A) (* (U+ B) (CD (U+ A) B))) CALCULATE (A+)"""
    assert values(HOLE + deck) == {"A+(1)": "M/R**2"}


def test_a_formula_follows_the_metric_and_the_tensors_in_it():
    deck = f'{PLANE} TENSOR (V+ (R 0)) TENSOR (*D* "CD(V+(A),A)") CALCULATE (*D*)'
    deck += ' METRIC ("DR**2 + DPH**2") CALCULATE (*D*) TENSOR (V- "R**2*DR") CALCULATE (*D*)'
    assert texts(deck) == ["2", "1", "2*R"]


def test_tensors_are_among_the_holdings():
    clam = Clam()
    clam.run(f'{PLANE} TENSOR (V+ (R 0)) TENSOR (*D* "CD(V+(A),A)")')
    again = [holding.statement for holding in language.holdings(clam.runner.machine.workspace)]
    assert last("\n".join([*again, "CALCULATE (*D*)"])) == "2"


@pytest.mark.parametrize(
    ("deck", "message"),
    [
        ("TENSOR (W+ (1 0 0))", "W+ NEEDS 4 COMPONENTS: here are 3"),
        ('TENSOR (W- "DR**2")', "W- NEEDS 4 COMPONENTS"),
        ("TENSOR (W (1 0 0 0))", "W IS NOT A TENSOR'S NAME"),
        ("TENSOR (TR-- (0 0) 1)", "TR-- CANNOT BE DECLARED"),
        ('TENSOR ("W--(A,B)" "R+-(A,B)")', "INDICES DO NOT MATCH: the left side has A below"),
        ('TENSOR ("W--(A,B)" "R--(A,B) + M")', "INDICES DO NOT MATCH: one term has"),
        ('TENSOR ("W--(A,B)" "R--(A,C)*R--(C,B)")', "INDICES DO NOT MATCH: C stands twice below"),
        ('TENSOR ("W--(A,A)" 0)', "INDICES DO NOT MATCH"),
        ('TENSOR ("W-(A)" "1/V-(A)")', "INDICES DO NOT MATCH: a scalar must stand here"),
        ('TENSOR ("W-(A)" "U-(A)")', "UNKNOWN QUANTITY U-"),
        ('TENSOR ("W-(A)" "CD(V-(0),A)")', "COVARIANT DERIVATIVE OF ONE COMPONENT"),
        ('TENSOR ("V+(A)" "2*V+(A)")', "CIRCULAR TENSOR"),
        ('SIMP ("V+(A)")', "INDICES DO NOT MATCH"),
        ('SIMP ("R----(0,1)")', "WRONG NUMBER OF INDICES"),
        ('SIMP ("TR+-(A,A)")', "INDICES NEED NUMBERS"),
        ("PETROV ()", "NO TETRAD"),
        ("TETRAD ((1 0 0 1))", "TETRAD NEEDS 16 COMPONENTS"),
        (f"TETRAD (({'1 0 0 0 ' * 4})) PETROV ()", "TETRAD IS NOT NULL"),
        (f"TETRAD (({'1 0 0 0 ' * 4})) CALCULATE (TV+)", "SINGULAR TETRAD"),
        ('METRIC ("DT**2 - F(T)*DR**2 - DTH**2 - DPH**2") GEODESICS (C)', "F IS AN ARBITRARY"),
        ("GEODESICS (ALGOL)", "UNKNOWN LANGUAGE ALGOL"),
    ],
)
def test_a_fault_is_named_and_the_tensors_are_kept(deck, message):
    *_, error, after = Clam().run(f"{HOLE} TENSOR (V+ (M 0 0 0))\n{deck}\nCALCULATE (V+)")
    assert error.kind == "error" and error.text.startswith(message)
    assert after.text == "M"


ROTATING = f"{LINE} - 4*A*M/R*SIN(TH)**2*DT*DPH"
STATE = {"T": 0.6, "R": 2.3, "TH": 0.9, "PH": 0.4, "DT": 1.5, "DR": -0.25, "DTH": 0.5, "DPH": 2.0}


@pytest.fixture(scope="module")
def rates():
    gamma, v = Differences(ROTATING).gamma, list(STATE.values())[4:]
    return v + [-sum(x * v[b] * v[c] for (n, b, c), x in gamma.items() if n == a) for a in range(4)]


def geodesics(arguments):
    line = ROTATING.replace("(1 - 2*M/R)", "F")
    factor = 'FACTOR (F "1 - 2*M/R")' + " SWITCHFAC (ON)" * (not arguments)
    return f'{QUIET} {factor} METRIC ("{line}") GEODESICS ({arguments})'


def test_the_equations_of_a_geodesic(rates):
    found = values(geodesics(""))
    assert list(found) == ["DDT", "DDR", "DDTH", "DDPH"]
    assert all(
        close(number(x, **STATE), y, 12) for x, y in zip(found.values(), rates[4:], strict=True)
    )


def test_geodesics_in_python(rates):
    exec(last(geodesics("PYTHON")), names := {})
    assert names["geodesic"](0, list(STATE.values()), 0.2, 0.35) == pytest.approx(rates)


NUMBERS = ",".join(map(str, STATE.values()))
IN_C = f"""#include <stdio.h>
int main(void) {{ double y[] = {{{NUMBERS}}}, d[8]; geodesic(0, y, d, 0.2, 0.35);
for (int n = 0; n < 8; n++) printf("%.15g ", d[n]); }}"""
IN_FORTRAN = f"""      DOUBLE PRECISION Y(8),D(8)
      DATA Y/{NUMBERS.replace(",", "D0,")}D0/
      CALL GEODESIC(0D0,Y,D,0.2D0,0.35D0)
      PRINT *,D
      END"""


@pytest.mark.parametrize(
    ("language", "compiler", "name", "main"),
    [("C", "cc", "a.c", IN_C), ("FORTRAN", "gfortran", "a.f", IN_FORTRAN)],
    ids=["c", "fortran"],
)
def test_geodesics_compile(language, compiler, name, main, rates, tmp_path):
    if not shutil.which(compiler):
        pytest.skip(f"there is no {compiler}")
    path = tmp_path / name
    assert texts(geodesics(f'{language} "{path}"')) == []
    path.write_text(f"{path.read_text()}{main}\n")
    subprocess.run([compiler, path, "-o", tmp_path / "a", "-lm"], check=True)
    printed = subprocess.run([tmp_path / "a"], capture_output=True, text=True).stdout
    assert list(map(float, printed.split())) == pytest.approx(rates)
