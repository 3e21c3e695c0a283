"""Summed indices, dimensions and colour, against textbooks and explicit components."""

from fractions import Fraction
from functools import reduce
from itertools import product
from math import prod

import pytest
import sympy
from sympy.physics.matrices import msigma

from tests.schoonschip.support import Job, parsed, result

NAMES = "VECTORS P,Q,K,L; INDEX MU,NU,RO; "
VALUES = "; ID,F(X+)=P(X); AL,G(X+)=Q(X); AL,H(X+)=K(X)"
KEPT = "Z A=F(MU)*G(MU); * NEXT; "
MUON = """Z A=UBG(1,0,K)*GAM(1,MU)*(1+GAM(1,G5))*UG(1,M,P)*UBG(2,N,Q)*GAM(2,MU)*(1+GAM(2,G5))
  *UG(2,0,L); * NEXT; Z R=A*CONJG(A); SPIN P,Q,K,L"""


@pytest.mark.parametrize(
    ("cards", "expected"),
    [
        ("Z R=F(MU)*G(MU)-F(NU)*G(NU)", "0"),
        ("Z R=A*F(NU)*G(NU)+B*F(RO)*G(RO)+F(MU)*G(NU)", "(A+B)*F(NU)*G(NU)+F(MU)*G(NU)"),
        ("Z R=F(MU,NU)*G(NU,MU)-F(MU,NU)*G(MU,NU)", "F(MU,NU)*(G(NU,MU)-G(MU,NU))"),
        ("Z R=F(MU,NU)*EPF(MU,NU,P,Q)+F(NU,MU)*EPF(MU,NU,P,Q)", "0"),
        ("INDEX A=3; Z R=F(MU,MU)-F(A,A)", "F(MU,MU)-F(A,A)"),
        ("Z R=F(MU,MU,H(MU))-F(NU,NU,H(MU))", "F(MU,MU,H(MU))-F(NU,NU,H(MU))"),
        ("Z R=F(NU)*G(NU); * YEP; ID,F(NU)=P(NU)", "G(P)"),
        (KEPT + "Z R=A**3+A*A*CONJG(A)" + VALUES, "2*P.Q**3"),
        (KEPT + "Z R=A*H(MU)*F(MU)+A*K(MU)" + VALUES, "P.Q*(K.P+K.MU)"),
        (KEPT + "Z R=B**2*C; ID,B=A; AL,C=A+1" + VALUES, "P.Q**3+P.Q**2"),
        ("Z R=(F(MU)*G(MU)+1)**2*(H(MU)*H(MU)+1)" + VALUES, "(P.Q+1)**2*(K.K+1)"),
        ("Z R=V(1)*V(1)*V(1)*V(1); ID,V(N+)=F(MU)*G(MU)" + VALUES, "P.Q**4"),
        ("Z R=V(MU)*H(MU); ID,V(X+)=F(X)*G(MU)*H(MU)" + VALUES, "K.P*K.Q"),
        ("X V(Y)=F(Y)*G(MU)*H(MU); Z R=V(MU)*V(MU)" + VALUES, "P.P*K.Q**2"),
        ("Z V(NU)=F(NU)*G(MU)*H(MU); * NEXT; Z R=V(MU)*V(MU)" + VALUES, "P.P*K.Q**2"),
        ("Z A=F(MU)*EPF(MU,Q,K,L); * NEXT; Z R=A*A-EPF(P,Q,K,L)**2" + VALUES, "0"),
        (KEPT + "Z R=A*A-F(MU)*G(MU)*F(MU'1)*G(MU!'1)", "0"),
        (MUON, "256*L.P*K.Q"),
        ("INDEX A=N**2-1,B=N**2-1; Z R=DK(A,B)*DK(B,A)*DK(MU,MU)", "4*N**2-4"),
        ("INDEX A=D; Z R=GAM(1,A,P,A,Q); TRACE 1", "4*(2-D)*P.Q"),
        ("DIMENSION 4-2*E; Z R=GAM(1,MU,P,MU); TRICK 1", "(2*E-2)*GAM(1,P)"),
        ("DIMENSION D; Z R=GAM(1,G5,MU,P,Q,K,L,MU); TRACE 1", "4*(D-8)*EPF(K,L,P,Q)"),
        ("DIMENSION D; Z R=EPF(MU,NU,RO,P)*EPF(MU,NU,RO,Q)", "(D-1)*(D-2)*(D-3)*P.Q"),
    ],
)
def test_a_deck_gives_its_value(cards, expected):
    assert parsed(result(NAMES + cards)) == parsed(expected)


@pytest.mark.parametrize("rng", range(12), indirect=True)
def test_nested_expressions_keep_their_summed_indices_apart(rng):
    """Each way to use an index is beside its value, with F, G and H as the vectors P, Q and K."""
    known = [("F(MU)*G(MU)", "P.Q"), ("H(NU)*F(MU)*G(NU)*H(MU)", "K.P*K.Q"), ("2", "2")]
    cards, rules = NAMES, ""
    for name in "ABC":
        (a, x), (b, y), index = *rng.choices(known, k=2), rng.choice(["MU", "NU"])
        body, value = f"F(RO)*(({a})*({b})+1)", f"K.P*(({x})*({y})+1)"
        way = rng.choice(["Z {}(RO)={}; * NEXT; ", "X {}(RO)={}; ", None])
        cards += way.format(name, body) if way else ""
        rules = ("" if way else f"; ID,{name}(RO+)={body}") + rules
        known.append((f"{name}({index})*H({index})", value))
    cards += f"Z R=({known[-1][0]})*({known[-2][0]}){rules}{VALUES}"
    assert parsed(result(cards)) == parsed(f"({known[-1][1]})*({known[-2][1]})")


VERTEX = "DK(A,B)*(X(C)-Y(C))+DK(B,C)*(Y(A)-Z(A))+DK(C,A)*(Z(B)-X(B))"
LOOPS = "V(A1,A2,A3,P,K,-P-K)*V(A2,A4,A5,-K,L,K-L)*V(A4,A1,A6,-L,-P,L+P)*V(A3,A5,A6,P+K,L-K,-L-P)"


@pytest.mark.parametrize(
    "cards",
    [
        f"X V(A,B,C,X,Y,Z)={VERTEX}; Z R={LOOPS}",
        f"Z R={LOOPS}; ID,V(A+,B+,C+,X+,Y+,Z+)={VERTEX}; AL,K.L=0",
    ],
    ids=["formula", "substitution"],
)
def test_a_diagram_of_gluons_has_the_value_that_form_gives(cards):
    values = "ID,P.P=2; AL,K.K=3; AL,L.L=5; AL,K.P=7; AL,L.P=-1; AL,K.L=4"
    names = "DIMENSION D; VECTORS P,K,L; INDEX A1,A2,A3,A4,A5,A6"
    assert result(f"{names}; {cards}; {values}") == "822*D - 570"


def test_an_index_in_three_long_factors_is_refused():
    factor = "(P(MU)+Q(MU))*(1+A+B+C+D)"
    assert "REPEATED INDEX MU" in Job().error(f"{NAMES}Z R=({factor})*({factor})*({factor}); * END")


COLOURS = "INDEX A=N**2-1,B=N**2-1,C=N**2-1,D=N**2-1,J=N,K=N,L=N,M=N; "
SUMMED = "; CALL COLOUR(T,TR,F,N)"


@pytest.mark.parametrize(
    ("cards", "expected"),
    [
        ("Z R=T(J,A,K)*T(K,A,L)", "(N-1/N)/2*J.L"),
        ("Z R=T(J,A,B,A,K)", "-T(J,B,K)/(2*N)"),
        ("Z R=F(A,C,D)*F(B,C,D)", "N*A.B"),
        ("Z R=F(A,B,C)*T(J,B,C,K)", "I*N/2*T(J,A,K)"),
        ("Z R=T(J,A,K)*T(L,A,M)", "(J.M*K.L-J.K*L.M/N)/2"),
        ("Z S=T(J,A,B,K); Z R=S*CONJG(S)", "(N**2-1)**2/(4*N)"),
    ],
)
def test_colour_factors_of_the_textbooks(cards, expected):
    assert parsed(result(COLOURS + cards + SUMMED)) == parsed(expected)


def pauli_value(traces):
    halves = [msigma(n) / 2 for n in (1, 2, 3)]
    names = sorted({name for trace in traces for name in trace})
    choices = [dict(zip(names, way, strict=True)) for way in product(halves, repeat=len(names))]
    return sum(
        prod(reduce(sympy.Matrix.__mul__, map(at.get, trace)).trace() for trace in traces)
        for at in choices
    )


@pytest.mark.parametrize("rng", range(6), indirect=True)
def test_colour_traces_are_those_of_pauli_matrices(rng):
    slots, cut = rng.sample("AABBCC", 6), rng.choice([2, 3, 4, 6])
    traces = [trace for trace in (slots[:cut], slots[cut:]) if trace]
    factors = "*".join(f"TR({','.join(trace)})" for trace in traces)
    found = result(f"{COLOURS}Z R={factors}{SUMMED}; ID,N**X+=2**X")
    assert Fraction(found) == sympy.expand(pauli_value(traces))


def test_a_block_of_the_users_comes_before_one_that_ships():
    assert Job().values("BLOCK COLOUR; ID,A=1; ENDBLOCK; Z R=A; CALL COLOUR; * END") == ["1"]
