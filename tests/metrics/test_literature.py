"""Metrics in other dimensions than four, and Petrov types, against the textbooks' values."""

from pathlib import Path

import pytest

from tests.clam.support import QUIET, SILENT, equal, last, number, texts, values
from tests.oracle import close

SESSIONS = Path(__file__).parents[2] / "sessions"


def sphere(*angles):
    first, *rest = angles
    return f"(D{first}**2 + SIN({first})**2*{sphere(*rest)})" if rest else f"D{first}**2"


def angles(count):
    return [f"A{n}" for n in range(count)]


def calculated(variables, line_element, wanted):
    deck = f'VARIABLES ({" ".join(variables)}) {SILENT} SWITCHZERO (OFF) METRIC ("{line_element}")'
    return texts(f"{deck} CALCULATE ({wanted})")


@pytest.mark.parametrize("n", [2, 3, 7, 11])
def test_a_sphere_has_constant_curvature(n):
    scalar, square, weyl = calculated(angles(n), f"L**2*{sphere(*angles(n))}", "*R* *K* C----")
    assert (scalar, square) == (f"{n * (n - 1)}/L**2", f"{2 * n * (n - 1)}/L**4")
    assert weyl in ("ALL COMPONENTS OF C---- ARE ZERO", "0")


@pytest.mark.parametrize("n", [5, 8, 11])
def test_tangherlinis_hole(n):
    f = f"(1 - M/R**{n - 3})"
    line = f"-{f}*DT**2 + DR**2/{f} + R**2*{sphere(*angles(n - 2))}"
    assert calculated(["T", "R", *angles(n - 2)], line, "R-- *K*") == [
        "ALL COMPONENTS OF R-- ARE ZERO",
        f"{(n - 1) * (n - 2) ** 2 * (n - 3)}*M**2/R**{2 * n - 2}",
    ]


def test_myers_and_perrys_hole_with_two_spins():
    p = "A**2*COS(TH)**2 + N**2*SIN(TH)**2"
    line = f"""-DT**2 + M/(R**2 + {p})*(DT - A*SIN(TH)**2*DPH - N*COS(TH)**2*DX)**2
        + (R**2 + {p})*(R**2*DR**2/((R**2 + A**2)*(R**2 + N**2) - M*R**2) + DTH**2)
        + (R**2 + A**2)*SIN(TH)**2*DPH**2 + (R**2 + N**2)*COS(TH)**2*DX**2"""
    ricci, square = calculated("T R TH PH X".split(), line, "R-- *K*")
    assert ricci == "ALL COMPONENTS OF R-- ARE ZERO"
    assert close(
        number(square), number(f"24*M**2*(3*R**2 - ({p}))*(R**2 - 3*({p}))/(R**2 + {p})**6")
    )
    assert square.endswith(f"/(R**2 + {p})**6")


def test_anti_de_sitter_space_times_a_sphere():
    names, others = angles(8)[:3], angles(8)[3:]
    line = f"-COSH(R)**2*DT**2 + DR**2 + SINH(R)**2*{sphere(*names)} + {sphere(*others)}"
    found = calculated(["T", "R", *angles(8)], f"L**2*({line})", "R+- (1 1) (9 9) *R* *K*")
    assert found == ["-4/L**2", "4/L**2", "0", "80/L**4"]


def test_kerr_is_of_type_d_in_either_signature():
    deck = (SESSIONS / "kerr.clam").read_text().replace("(NAMES)", "(ON) STOPAFTER (G--)")
    metric = deck[deck.index('METRIC ("') + 9 : deck.index('")\nCALCULATE')]
    for each in (deck, deck.replace(metric, f"-({metric})")):
        *_, a, b, psi, c, d, kind = texts(each)
        assert (a, b, c, d, kind) == ("0", "0", "0", "0", "PETROV TYPE D")
        assert psi == "-M/(R - A*COS(TH)*I)**3"


def null_tetrad(first, second, x, y):
    x, y = f"({x})/SQRT(2)", f"I*({y})/SQRT(2)"
    return f'TETRAD (({first} 0 0 {second} 0 0 0 0 "{x}" "{y}" 0 0 "{x}" "-{y}"))'


def kasner(a, b, c):
    line = f"-DU**2 + U**(2*{a})*DR**2 + U**(2*{b})*DX**2 + U**(2*{c})*DY**2"
    vectors = f'1 "U**(-{a})"', f'"1/2" "-U**(-{a})/2"'
    return f'METRIC ("{line}") ' + null_tetrad(*vectors, f"U**(-{b})", f"U**(-{c})")


def robinson_trautman(mass):
    h = f"(3*X/4 + {mass}/R)"
    metric = f'METRIC ("R**2/X**3*(DX**2 + DY**2) - 2*DU*DR + 2*{h}*DU**2") '
    return metric + null_tetrad("0 1", f'1 "{h}"', "X**(3/2)/R", "X**(3/2)/R")


WAVE = 'METRIC ("2*DU*DR + F(U)*(X**2 - Y**2)*DU**2 - DX**2 - DY**2") '
WAVE += null_tetrad("0 1", '1 "F(U)*(Y**2 - X**2)/2"', 1, 1)
TYPES = [
    (kasner("(-2/7)", "(3/7)", "(6/7)"), "I"),
    (kasner("(2/3)", "(-1/3)", "(2/3)"), "D"),  # the tetrad is not along its principal directions
    (kasner("(1/2)", "(1/2)", "(1/2)"), "O"),
    (robinson_trautman("M"), "II"),
    (robinson_trautman("0"), "III"),
    (WAVE, "N"),
]


@pytest.mark.parametrize(("deck", "kind"), TYPES, ids=[kind for _, kind in TYPES])
def test_each_petrov_type(deck, kind):
    assert last(f"VARIABLES (U R X Y) {SILENT} {deck} PETROV ()") == f"PETROV TYPE {kind}"


@pytest.mark.parametrize("small", ["M**2", "1/M**2"])
def test_a_series_has_no_petrov_type(small):
    deck = f'VARIABLES (U R X Y) {SILENT} SUBSTITUTE ("{small}" 0) SWITCHSUB (ON)'
    assert last(f"{deck} {robinson_trautman('M')} PETROV ()").startswith("NO PETROV TYPE")


def test_a_plane_wave_has_only_the_last_scalar():
    found = values(f"VARIABLES (U R X Y) {SILENT} {WAVE} PETROV ()")
    assert list(found.values()) == ["0", "0", "0", "0", "F(U)"]


def test_the_rotation_coefficients_of_polar_coordinates():
    deck = f'VARIABLES (R PH) {SILENT} METRIC ("DR**2 + R**2*DPH**2") TETRAD ((1 0 0 "1/R"))'
    found = values(f"{deck} SWITCHZERO (OFF) CALCULATE (TGAM---)")
    assert found == {"TGAM---(0,1,1)": "-1/R", "TGAM---(1,0,1)": "1/R"}


def test_einstein_and_rosens_waves_are_a_vacuum():
    psi = "A*BESSELJ(0,R)*COS(T)"
    gamma = (
        "A**2*(R**2*(BESSELJ(0,R)**2 + BESSELJ(1,R)**2)/2 - R*BESSELJ(0,R)*BESSELJ(1,R)*COS(T)**2)"
    )
    line = f"EXP(2*{gamma} - 2*{psi})*(DT**2 - DR**2) - EXP(2*{psi})*DTH**2"
    found = values(f'{QUIET} METRIC ("{line} - R**2*EXP(-2*{psi})*DPH**2") CALCULATE (R--)')
    assert set(found.values()) == {"0"}


def test_kruskals_metric_by_lamberts_function():
    r = "(2*M*(1 + LAMBERT_W(-T*X/EXP(1))))"
    line = f"-32*M**3/{r}*EXP(-{r}/(2*M))*DT*DX + {r}**2*{sphere('TH', 'PH')}"
    ricci, square = calculated("T X TH PH".split(), line, "R-- *K*")
    assert ricci == "ALL COMPONENTS OF R-- ARE ZERO" and equal(square, f"48*M**2/{r}**6")
