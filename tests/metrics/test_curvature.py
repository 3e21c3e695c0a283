import pytest
import sympy

from tests.clam.support import HEAD, QUIET, SPHERE, components, number, symbolic, values
from tests.metrics.differences import Differences
from tests.oracle import close

SIGMA, DELTA = "(R**2 + A**2*COS(TH)**2)", "(R**2 - 2*M*R + A**2)"
KERR = (
    "{D}/{S}*(DT - A*SIN(TH)**2*DPH)**2 - SIN(TH)**2/{S}*((R**2 + A**2)*DPH - A*DT)**2"
    " - {S}*(DR**2/{D} + DTH**2)"
)
NUT = "((R**2 - 2*M*R - N**2)/(R**2 + N**2))"
KASNER = "DT**2 - T**(-2*N/{0})*DR**2 - T**(2*(1 + N)/{0})*DTH**2 - T**(2*N*(1 + N)/{0})*DPH**2"
CURZON = "EXP(2*M/SQRT(R**2 + TH**2))"
VACUA = {
    "kerr": KERR.format(S=SIGMA, D=DELTA),
    "double angle": KERR.format(S="(R**2 + A**2*(1 + COS(2*TH))/2)", D=DELTA),
    "taub-nut": f"{NUT}*(DT + 4*N*SIN(TH/2)**2*DPH)**2 - DR**2/{NUT}"
    " - (R**2 + N**2)*(DTH**2 + SIN(TH)**2*DPH**2)",
    "kasner": KASNER.format("(1 + N + N**2)"),
    "cube roots": "DT**2 - T**(-2/3)*DR**2 - T**(4/3)*(DTH**2 + DPH**2)",
    "rain": f"DT**2 - (DR + SQRT(2*M/R)*DT)**2 - {SPHERE}",
    "lemaitre": "DT**2 - (4*M/(3*(R - T)))**(2/3)*DR**2"
    " - (2*M)**(2/3)*(3*(R - T)/2)**(4/3)*(DTH**2 + SIN(TH)**2*DPH**2)",
    "curzon": f"DT**2/{CURZON} - {CURZON}*(R**2*DPH**2"
    " + EXP(-M**2*R**2/(R**2 + TH**2)**2)*(DR**2 + DTH**2))",
    "milne": "DT**2 - T**2*(DR**2 + SINH(R)**2*(DTH**2 + SIN(TH)**2*DPH**2))",
    "mixed milne": "DT**2 - T**2*(DR**2 + (EXP(R) - COSH(R))*SINH(R)*(DTH**2 + DPH**2/CSC(TH)**2))",
    "hyperbolic": "TANH(R/2)**2*DT**2 - 4*M**2*COSH(R/2)**4*(DR**2 + DTH**2 + SIN(TH)**2*DPH**2)",
    "zipoy": "((R - 1)/(R + 1))**N*DT**2 - ((R + 1)/(R - 1))**N*((R**2 - 1)*(1 - TH**2)*DPH**2"
    " + ((R**2 - 1)/(R**2 - TH**2))**(N**2)*(R**2 - TH**2)"
    "*(DR**2/(R**2 - 1) + DTH**2/(1 - TH**2)))",
    "plane wave": "2*DT*DR + LOG(TH**2 + PH**2)*SIN(T)*DT**2 - DTH**2 - DPH**2",
}
OTHERS = {
    "nested roots": "SQRT(1 + SQRT(R/(1 + T)))*DT**2 - DR**2/(1 + SQRT(2)*R) - DTH**2 - R*DPH**2",
    "odd sine": "DT**2/(1 + A*SIN(TH))**2 - TAN(TH)*DR**2 - DTH**2 - COS(TH + R)*SIN(R)*DPH**2",
    "units": "(R + SQRT(R**2 + 1))*DT**2 - DR**2 - (SINH(T) + COSH(T))*DTH**2 - R**N*DPH**2",
    "goedel": "(DT + EXP(R)*DPH)**2 - DR**2 - DTH**2 - EXP(2*R)/2*DPH**2",
    "complex": "(1 + I*R)*DT**2 - (R + T**(1/3))*DR**2 - ATAN(R)*DTH**2 - 2**R*DPH**2 + DT*DR",
}


@pytest.mark.parametrize("name", VACUA)
def test_a_vacuum_has_ricci_zero_by_both_routes(name):
    found = values(f'{QUIET} METRIC ("{VACUA[name]}") CALCULATE (R-- RIC-- *R*)')
    assert set(found.values()) == {"0"}


@pytest.mark.parametrize("name", [*OTHERS, "kerr", "taub-nut", "curzon", "rain", "lemaitre"])
def test_components_agree_with_numerical_differentiation(name):
    line_element = (OTHERS | VACUA)[name]
    found = values(f'{HEAD} STOPAFTER (R--) METRIC ("{line_element}") CALCULATE (RIC--)')
    differences = Differences(line_element)
    for quantity in ("G++", "GAM+--", "R----", "R--", "RIC--"):
        expected = differences.quantity(quantity)
        for indices, text in components(found, quantity):
            assert close(number(text), expected[indices], 20), (quantity, indices)
    assert len(found) == 10 + 1 + 10 + 40 + 20 + 10 + 10


def test_the_kretschmann_scalar_of_kerr():
    [text] = values(f'{QUIET} METRIC ("{VACUA["kerr"]}") CALCULATE (*K*)').values()
    x = "(A*COS(TH))"
    known = f"48*M**2*(R**6 - 15*R**4*{x}**2 + 15*R**2*{x}**4 - {x}**6)/{SIGMA}**6"
    assert close(number(text), number(known))


def test_a_vacuum_with_factors_is_zero_and_its_curvature_is_the_same():
    factors = f'FACTOR (S "{SIGMA}") FACTOR (D "{DELTA}")'
    wanted = "CALCULATE (R-- R---- (0 1 0 1) (1 2 1 2))"
    metric = KERR.format(S="S", D="D")
    found = values(f'{QUIET} {factors} METRIC ("{metric}") SWITCHFAC (ON) {wanted}')
    plain = values(f'{QUIET} METRIC ("{VACUA["kerr"]}") {wanted}')
    assert [text for _, text in components(found, "R--")] == ["0"] * 10
    assert all(close(number(found[name]), number(plain[name])) for name in plain)


def test_friedmanns_equations_in_a_tetrad():
    found = values(
        f"""{QUIET} FUNCTION (S (T))
        METRIC ("DT**2 - S**2*(DR**2/(1 - K*R**2) + {SPHERE})")
        TETRAD ((1 0 0 0  0 "SQRT(1 - K*R**2)/S" 0 0  0 0 "1/(S*R)" 0  0 0 0 "1/(S*R*SIN(TH))"))
        CALCULATE (TEIN-- (0 0) (1 1) (0 1) TR-- (0 0))"""
    )
    known = ["3*(DF(S,T)**2 + K)/S**2", "-(2*S*DF(S,T,2) + DF(S,T)**2 + K)/S**2", "0"]
    for text, value in zip(found.values(), [*known, "-3*DF(S,T,2)/S"], strict=True):
        assert sympy.expand(symbolic(text) - symbolic(value)) == 0


def test_two_black_holes_in_balance_have_no_ricci_scalar():
    u = "(1 + M/SQRT(R**2 + (TH - A)**2) + N/SQRT(R**2 + (TH + A)**2))"
    metric = f"DT**2/{u}**2 - {u}**2*(DR**2 + DTH**2 + R**2*DPH**2)"
    assert values(f'{QUIET} METRIC ("{metric}") CALCULATE (*R*)') == {"*R*": "0"}


def test_components_in_any_order_of_indices():
    wanted = "CALCULATE (R---- (0 1 2 3) (1 0 2 3) (2 3 0 1) (0 2 3 1) (0 3 1 2) (0 0 1 2))"
    found = values(f'{QUIET} METRIC ("{VACUA["kerr"]}") {wanted}')
    first, swapped, exchanged, second, third, repeated = map(number, found.values())
    assert first and close(swapped, -first) and close(exchanged, first) and repeated == 0
    assert close(first + second + third, 0)
