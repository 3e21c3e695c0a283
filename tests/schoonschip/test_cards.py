"""What decks give. Values are compared by SymPy, with functions that do not commute."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

from engine.machine.modes import MODES
from tests.schoonschip.support import Job, paper, parsed, result
from tests.support import read

LANGUAGE = MODES["schoonschip"].language
ROOT = Path(__file__).parents[2]
MANUAL = re.findall(
    r"```schoonschip\n(.*?)```\s*```text\n(.*?)```",
    (ROOT / "docs/schoonschip.md").read_text(),
    re.DOTALL,
)

EXPRESSIONS = [
    ("Z R=(A-B/2)**3/A**2", "(A-B/2)**3/A**2"),
    ("z r = -a**2 + 2**-1*b^2 − 0.25×c", "-A**2+B**2/2-C/4"),
    ("Z R=A**-2*A**2+(2*A*B)**(-1)+0**0+2**3**2", "514+1/(2*A*B)"),
    ("Z R=(F(X)+G(X))**2", "F(X)**2+F(X)*G(X)+G(X)*F(X)+G(X)**2"),
    ("Z R=F(A+B)-F(B+A)+F((A+B)*(A-B))-F(A**2-B**2)", "0"),
    ("Z R=(1+I)**5/I+1/(2+I)", "(1+I)**5/I+(2-I)/5"),
    ("Z R=A+\nC BETWEEN\n\n\t12\n 34", "A+1234"),
    ("Z R=DS(J,1,4,DB(4,J)*A**J)+DS(J,1,0,B)", "(1+A)**4-1"),
    ("Z R=DB(N,2)+DB(-2,3)+DB(3,5)+DB(1/2,2)", "N*(N-1)/2-4-1/8"),
    ("Z R=DS(J,1,3,DK(J,2)*A**J)+DK(N,N+1)+DK(M,N)-DK(N,M)", "A**2"),
    ("X FAC(N)=DK(N,0)+DT(N-1)*N*FAC(N-1); Z R=FAC(20)", "2432902008176640000"),
    ("X AT(F,Y)=F(Y)*Y; Z R=AT(G,A+1)", "(A+1)*G(A+1)"),
    ("Z S=A+1; Z R=S**2", "(A+1)**2"),
]
SUBSTITUTIONS = [
    ("Z R=Y**3+Y+1/Y; ID,Y=A+1", "(A+1)**3+A+1+1/Y"),
    ("Z R=Y**3+Y**2+Y; ID,Y**2=A", "Y**3+A+Y"),
    ("Z R=A*B+A**2*B; ID,A*B=C", "C+A**2*B"),
    ("Z R=1+Y+Y**(-2); ID,Y**N+=N*Y**(N-1)", "2-2/Y**3"),
    ("Z R=A/B+A/B**2+1/B; ID,A/B=C", "C+A/B**2+1/B"),
    ("Z R=A**2*B**2+A**2*B**3; ID,A**N+*B**N=C**N", "C**2+A**2*B**3"),
    ("Z R=A**2*B**2+A**2*B**3; ID,A**N+*B**(N+1)=C", "A**2*B**2+C"),
    ("Z R=A**2*B**3+A; ID,X+**2=X", "A*B**3+A"),
    ("Z R=F(A)*A**3*B**2; ID,F(X+)*X**N+=N", "3*B**2"),
    ("Z R=A**2*B; ID,A=B; AL,B=A", "B**2*A"),
    ("Z R=A*B; ID,A=B; AL,B**2=C", "B**2"),
    ("Z R=A*B; ID,A=B; ID,B**2=C", "C"),
    ("Z R=A*B; ID,A=1; AL,A*B=C; AL,B=7", "7"),
    ("Z R=A*F(A); ID,A=2", "2*F(A)"),
    ("Z R=F(1)*F(2)*F(3); ID,F(N+)=G(N)+N", "(G(1)+1)*(G(2)+2)*(G(3)+3)"),
    ("Z R=F(1)*F(1)*F(1); ID,F(1)**2=G(1)", "G(1)*F(1)"),
    ("Z R=F(A,A)+F(A,B); ID,F(X+,X+)=X", "A+F(A,B)"),
    ("Z R=F(G(A))+F(A); ID,F(G(X+))=X", "A+F(A)"),
    ("Z R=F(1)*H(1)*G(1); ID,H(1)=2; AL,F(1)*G(1)=A", "2*F(1)*G(1)"),
    ("Z R=F(1)*H(1)*G(1); ID,H(1)=2; ID,F(1)*G(1)=A", "2*A"),
    ("Z R=K(1)*F(1)*H(1)*G(1); ID,AINBE,F(1)*G(1)=L(1)", "K(1)*L(1)*H(1)"),
    ("Z R=G(1)*F(1); ID,AINBE,F(1)*G(1)=A", "G(1)*F(1)"),
    ("Z R=G(2)*H(1)*F(1); ID,ADISO,F(X+)*G(Y+)=L(X,Y)", "L(1,2)*H(1)"),
    ("Z R=F(1)*G(1); ID,F(1)=G(2); AL,G(N+)=H(N)", "G(2)*H(1)"),
    ("Z R=A*F(1)*G(1)*P.Q; ID,F(1)=2; AL,G(1)*G(1)=0; AL,A=B; AL,P=Q", "2*B*G(1)*Q.Q"),
    ("Z R=A*F(1)*G(1); ID,F(1)=2; AL,A=B; AL,G(1)*G(1)=0", "2*B*G(1)"),
    ("Z R=A*F(1); ID,A=G(1)", "F(1)*G(1)"),
    ("Z R=F(F(1)*G(1))+F(G(1)*F(1)); ID,F(X+)=X", "F(1)*G(1)+G(1)*F(1)"),
]
COMMANDS = [
    ("Z R=F(9); REPEAT; ID,F(0)=0; AL,F(1)=1; AL,F(N+)=F(N-1)+F(N-2); ENDREPEAT", "34"),
    ("Z R=G(1)**2*F(1)**2+A; REPEAT; ID,G(1)*F(1)=F(1)*G(1)+1; ENDREPEAT; ID,A=B",
     "F(1)**2*G(1)**2+4*F(1)*G(1)+2+B"),
    ("Z R=F(2,2); REPEAT; REPEAT; ID,F(M+,0)=G(M); AL,F(M+,N+)=A*F(M,N-1); ENDREPEAT; "
     "ID,G(0)=1; AL,G(M+)=F(M-1,M); ENDREPEAT", "A**5"),
    ("Z R=F(1,2,3)+F(4); ID,F(A+,X++)=G(X,A,X)", "G(2,3,1,2,3)+G(4)"),
    ("Z R=F(A,B,C,B,A)+F(A,B); ID,F(X++,Y+,Z++,Y+,W++)=G(Z)", "G(B,C,B)+F(A,B)"),
    ("Z R=F(1,2)*G(1,2)+F(1,2)*G(1); ID,F(X++)*G(X++)=A", "A+F(1,2)*G(1)"),
    ("FUNCTIONS F; Z R=F(1,2,3); REPEAT; ID,F(A+,X++)=A*F(X); ENDREPEAT; ID,F(X++)=G(X,7)",
     "6*G(7)"),
    ("Z R=F(G(1,2),3); ID,F(G(X++),Y++)=H(Y,X)", "H(3,1,2)"),
    ("Z R=F(B,C,A)-F(A,B,C)+F(C,B,A); CYCLE F", "F(A,C,B)"),
    ("Z R=A+C; ID,A=B; AL,C=D; X B=2; FUNCTIONS D; ID,D=3", "5"),
    ("Z R=A**2*B/C+F(1)*F(2)+7; COUNT W,A=1,C=3,F=2", "A**2*B/C/W+W**4*F(1)*F(2)+7"),
    ("FUNCTIONS W; Z R=A**2+P.P*P.Q; COUNT,W,A=-1,P=1", "A**2*W(-2)+P.P*P.Q*W(3)"),
    ("Z R=A+B+3*C-5*D; ID,A=B; IF SMA,2,S; IF EQU,2,E; IF GRE,2,0", "2*B*E-5*D*S"),
    ("Z R=F(B,2,A)+G(B,A)+G(A,A)+H(B,A); ORDER F,-G", "F(2,A,B)-G(A,B)+H(B,A)"),
    ("COMPLEX A=AC,F=FC; Z R=I*F(A)*G(I*B)/A; CONJG", "-I*G(-B*I)*FC(AC)/AC"),
    ("Z R=(A+I*B)*CONJG(A+I*B)", "A**2+B**2"),
    ("Z R=(A+B+C)**3; BRACKET A; FREEZE; * YEP; ID,B=0; ID,A=2; EXPAND", "(2+B+C)**3"),
    ("Z R=(A+B)**2; FREEZE R; * YEP; FREEZE R; * YEP; EXPAND; EXPAND", "(A+B)**2"),
]  # fmt: skip
SECTIONS = [
    ("Z K(U,V)=U**2*F(V)/V; * NEXT; Z R=K(V+1,U)", "(V+1)**2*F(U)/U"),
    ("Z K(U,V)=(U+2*V+W)**6; * NEXT; Z R=K(V,U)-K(W,W)+K", "(V+2*U+W)**6-(4*W)**6+(U+2*V+W)**6"),
    ("Z K(N)=DK(N,2)+DB(4,N); * NEXT; Z R=K(2)*A+K(1)", "7*A+4"),
    ("Z K=A; Z L=B; KEEP K; * NEXT; Z R=K*L", "A*L"),
    ("Z K=A; * NEXT; * BEGIN; Z R=K", "K"),
    ("Z K=A; KEEP K; * BEGIN; Z R=K", "A"),
    ("COMMON K; Z K=A; * BEGIN; Z K=K+1; * BEGIN; Z R=K", "A+1"),
    ("Z K=A; * NEXT; Z K=K+1; Z R=K", "A"),
    ("Z R=A; * YEP; Z R=R**2; ID,A=3", "9"),
    ("Z K=B+1; * NEXT; Z R=A**2; ID,A=K", "(B+1)**2"),
    ("Z T(0)=1; Z T(1)=X; * NEXT; DO J=2,4; Z T(J)=2*X*T(J-1)-T(J-2); * NEXT; ENDDO J",
     "8*X**4-8*X**2+1"),
    ("Z R=A; DO I=1,2; DO J=-I,I,2; ID,A=A+J**2*B**I; ENDDO J; ENDDO", "A+2*B+8*B**2"),
    ("Z R=A; DO J=1,0; ID,A=0; * YEP; ENDDO J", "A"),
    ("BLOCK PUT(V,E); ID,V=2*E; ENDBLOCK; Z R=A*B; CALL PUT(A,C+1); CALL PUT(B,3)", "12*C+12"),
    ("Z K=F(2)*F(1); * BEGIN; Z R=WS*WS(1)", "(F(2)*F(1))**2"),
    ("Z K=P.Q; * BEGIN; SYMBOLS F; * BEGIN; Z R=P(A)*F(A)", "P(A)*F(A)"),
]  # fmt: skip


@pytest.mark.parametrize(("cards", "expected"), EXPRESSIONS + SUBSTITUTIONS + COMMANDS + SECTIONS)
def test_a_deck_gives_its_value(cards, expected):
    assert parsed(result(cards)) == parsed(expected)


@pytest.mark.parametrize("m", range(-3, 3))
@pytest.mark.parametrize("n", range(-3, 3))
def test_partial_fractions_have_the_same_value_and_one_pole_a_term(m, n):
    found = parsed(result(f"Z R=XA**({m})*XB**({n}); RATIO XA,XB,D"))
    assert found.subs({"XA": 2, "XB": 7, "D": 5}) == Fraction(2) ** m * Fraction(7) ** n
    for term in found.as_ordered_terms():
        powers = [term.as_powers_dict().get(parsed(name), 0) for name in ("XA", "XB")]
        assert 0 in powers or min(powers) > 0


def test_functions_without_arguments_keep_their_order():
    assert result("FUNCTIONS F,G; Z R=G*F*A+F; * YEP; ID,F=F*G") == "A*G*F*G + F*G"


def test_a_function_with_a_known_name_keeps_all_its_arguments():
    assert result("FUNCTIONS DK; Z R=EXP(A,B)*DK(1,1)") == "!EXP(A,B)*!DK(1,1)"


def test_a_value_reads_back_in_reduce():
    assert read(result("Z R=(A/2+1/B)**2*G(1/A)*F(B)")) == read("(A/2+1/B)**2*G(1/A)*F(B)")


def test_brackets_have_their_symbols_and_all_functions_outside():
    assert paper("SYMBOLS Y,B; Z R=(B+A/2)*(Y+F(Y)); BRACKET Y; * BEGIN") == (
        "R = Y * (B + 1/2*A)\n + F(Y) * (B + 1/2*A)"
    )


def test_frozen_brackets_are_numbered_and_can_be_matched():
    cards = "Z R=A*(B+C)+A**2*(B-C); BRACKET A; FREEZE R; * YEP; ID,A**2*DF(R,N+)=0"
    assert result(cards) == "A*DF(R,2)"


def test_what_is_printed_is_chosen_for_each_section():
    cards = "Z R=A+B; Z S=1; PRINT S; * YEP; NPRINT R; * NEXT; PRINT R; * BEGIN"
    assert paper(cards) == "S = 1\nR HAS 2 TERMS\nS = 1\nR = A + B"


def test_nothing_runs_after_end():
    assert Job().values("Z R=1; * END; Z R=2; * BEGIN") == ["1"]


def test_blocks_are_read_from_a_file(tmp_path):
    (tmp_path / "a library").write_text("C LIBRARY\nBLOCK D(V)\nID,V**N+=N*V**(N-1)\nENDBLOCK\n")
    assert result(f"READ {tmp_path}/a library; Z R=Y**3; CALL D(Y); CALL D(Y)") == "6*Y"


def test_dx_takes_and_gives_plain_values():
    job, given = Job(), []
    job.machine.functions["look"] = lambda *args: given.append(args) or "A + 1"
    job.machine.functions["HALF"] = lambda n: Fraction(n, 2)
    assert job.values("Z R=DX(LOOK,2,1/3,B**2)*DX(HALF,3); * BEGIN") == ["3/2*A + 3/2"]
    assert given == [(2, Fraction(1, 3), "B**2")]


@pytest.mark.parametrize("function", [lambda: 0.5, lambda: 1 / 0, lambda: "A +"])
def test_a_fault_in_a_registered_function_is_an_error_of_its_card(function):
    job = Job()
    job.machine.functions["F"] = function
    assert job.error("C; Z R=DX(F); * BEGIN").startswith("CARD 2, F FAILED: ")


@pytest.mark.parametrize("topic", LANGUAGE.topics(), ids=lambda topic: topic.name)
def test_every_example_runs(topic, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Job().values(topic.example)
    assert topic.help


def test_holdings_define_the_workspace_again():
    job, again = Job(), Job()
    job.values("VECTORS P; COMPLEX A=B; X F(N)=N/2; BLOCK S; ID,A=1; ENDBLOCK; Z K(U)=U; * NEXT")
    for holding in LANGUAGE.holdings(job.machine.workspace):
        is_name = holding.section == "names"
        again.values(LANGUAGE.read_back(holding.label, "U") if is_name else holding.statement)
    assert again.values("Z R=K(CONJG(B))*F(4)*P(MU)**2; CALL S; * BEGIN") == ["2*P.P"]


@pytest.mark.parametrize(("cards", "printed"), MANUAL, ids=range(len(MANUAL)))
def test_the_manual_shows_what_is_printed(cards, printed):
    assert paper(cards) + "\n" == printed


def test_the_compton_deck_gives_the_formula_of_klein_and_nishina():
    found = Job().values((ROOT / "sessions/compton.sch").read_text())[-1]
    difference = "(1/PL-1/PK)"  # with the sign of Pauli's metric
    assert parsed(found) == parsed(f"2*(PL/PK+PK/PL+2*M**2*{difference}+M**4*{difference}**2)")
