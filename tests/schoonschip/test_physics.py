"""Vectors, traces and spin sums, against textbook results in Pauli's metric."""

import pytest

from tests.schoonschip.support import parsed, result

NAMES = "VECTORS P,Q,K,L; INDEX MU,NU,RO; "
MUONS = """X AMP(MU)=UBG(1,M,Q)*GAM(1,MU)*UG(1,M,P)*UBG(2,N,L)*GAM(2,MU)*UG(2,N,K)
Z R=AMP(MU)*CONJG(AMP(NU)); SPIN P,Q,K,L"""
SHELL = "; ID,P.P=-M**2"


@pytest.mark.parametrize(
    ("cards", "expected"),
    [
        ("Z R=P(MU)*DK(MU,NU)*(Q(NU)+A*K(NU))+DK(MU,MU)", "P.Q+A*K.P+4"),
        ("Z R=(P(MU)*Q(MU))**2+(P+Q).(P-Q)/K.K", "P.Q**2+(P.P-Q.Q)/K.K"),
        ("Z R=P(MU)*F(A,MU)", "F(A,P)"),
        ("Z R=A*Q(MU); ID,A=P(MU)", "P.Q"),
        ("Z R=EPF(P,Q,MU,NU)*EPF(K,L,MU,NU)", "2*(K.P*L.Q-K.Q*L.P)"),
        ("Z R=EPF(P+K,Q,K,L)+EPF(Q,P,K,L)", "0"),
        ("Z R=EPF(P,Q,K,L)+A; ID,EPF(Q,P,K,L)=B", "A-B"),
        ("Z R=EPF(P,Q,K,L); ID,EPF(Q,X+,K,L)=F(X)", "-F(P)"),
        ("Z R=P.Q**2+K.L; ID,Q.X+=A", "A**2+K.L"),
        ("Z R=P.P+GAM(1,P); ID,P=Q+2*K", "Q.Q+4*K.Q+4*K.K+GAM(1,Q)+2*GAM(1,K)"),
        ("Z R=P.P*P(NU); ID,P(MU+)=A*K(MU)", "A**3*K.K*K.NU"),
        ("Z R=P.Q*P.K; ID,P=Q; AL,Q=P", "P.Q*K.Q"),
        ("Z R=(GAM(1,P)+M)*GAM(1,MU)*(GAM(1,Q)+M)*GAM(1,MU); TRACE 1", "16*M**2-8*P.Q"),
        ("Z R=GAM(1,G5,P,Q,K,L)-EPF(P,Q,K,L); TRACE 1", "0"),
        ("Z R=GAM(1,P,MU)*GAM(2,Q,MU)*GAM(3,K); TRACE 1,2", "16*P.Q*GAM(3,K)"),
        ("Z R=GAM(1,MU)*GAM(2,K)*GAM(1,Q,G5,MU); TRICK 1", "-2*GAM(1,G5)*GAM(1,Q)*GAM(2,K)"),
        ("Z R=GAM(1,P,Q)+GAM(1,Q,P); TRICK 1", "2*P.Q"),
        ("Z R=UG(1,M,P)*UBG(1,M,P); SPIN P", "M-I*GAM(1,P)"),
        ("Z R=UBG(1,M,P)*UG(1,M,P); SPIN P", "4*M"),
        ("X A=UBG(1,M,Q)*GAM(1,G5)*UG(1,M,P); Z R=A*CONJG(A); SPIN P,Q", "-4*P.Q-4*M**2"),
        ("X A=UBG(1,M,Q)*UG(1,-M,P); Z R=A*CONJG(A); SPIN P,Q", "-4*P.Q-4*M**2"),
        (MUONS, "32*(K.P*L.Q+K.Q*L.P+M**2*K.L+N**2*P.Q+2*M**2*N**2)"),
        ("Z R=UBG(1,M,P,MU)*UG(1,M,P,MU); SPIN P" + SHELL, "8*M"),
        ("Z R=GAM(1,MU)*UG(1,M,P,MU)*UBG(1,M,P,NU); SPIN P; TRICK 1" + SHELL, "0"),
        ("Z R=UG(1,M,P,MU)*UBG(1,M,P,NU)*P(NU); SPIN P; TRICK 1" + SHELL, "0"),
    ],
)
def test_a_deck_gives_its_value(cards, expected):
    assert parsed(result(NAMES + cards)) == parsed(expected)


def test_use_shows_which_names_are_vectors_and_indices():
    assert parsed(result("Z R=(P-2*Q).K+P(MU)*K(MU)")) == parsed("2*K.P-2*K.Q")


def test_spinors_of_different_lines_join_in_an_interference_term():
    direct, crossed = [f"UBG(1,0,{a})*UG(1,0,P)*UBG(2,0,{b})*UG(2,0,K)" for a, b in ("QL", "LQ")]
    found = result(f"{NAMES}Z R={direct}*CONJG({crossed}); SPIN P,Q,K,L")
    assert parsed(found) == parsed("4*(P.Q*K.L-K.P*L.Q+K.Q*L.P)")
