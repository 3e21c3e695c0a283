"""Bad input: each fault names its card, and leaves what is kept as it was."""

from pathlib import Path
from random import Random

import pytest

from engine.machine.modes import MODES
from tests.schoonschip.support import Job

FAULTS = [
    ("Z R=(A+B", "CARD 1, SYNTAX ERROR: the card ends where ) should come"),
    ("C; Z R=A+\n B C", "CARD 3, SYNTAX ERROR: C comes where the end of the card should"),
    ("Z R=A;", "CARD 1, SYNTAX ERROR: ';' is no part"),
    ("SYMBOL A", "did you mean SYMBOLS?"),
    ("Z R=A; * GO; C", "CARD 2, SYNTAX ERROR"),
    ("Z R=1/(A+B)", "CARD 1, DIVISION BY A SUM"),
    ("Z R=1/F(A)", "CARD 1, DIVISION BY A FUNCTION"),
    ("Z R=A**B", "CARD 1, INTEGER EXPECTED"),
    ("Z R=A**(1/2)", "CARD 1, INTEGER EXPECTED"),
    ("Z R=1/Y; ID,A=B; AL,Y**N+=1/(N+1)", "CARD 3, ZERO DENOMINATOR"),
    ("Z R=A; ID,A+B=1", "CARD 2, ILLEGAL LEFT SIDE"),
    ("Z R=A; ID,2*A=1", "CARD 2, ILLEGAL LEFT SIDE"),
    ("Z R=A; ID,F(2*N+)=1", "CARD 2, ILLEGAL LEFT SIDE"),
    ("Z R=A; ID,F(A)**N+=1", "CARD 2, ILLEGAL LEFT SIDE"),
    ("Z R=K(1,2)", "the expression K has 1 argument"),
    ("Z R(A,A)=1", "must all differ"),
    ("SYMBOLS A; Z R=A(1)", "CARD 2, MISMATCH OF ARGUMENTS: A is a symbol"),
    ("Z R=A; KEEP Q", "CARD 2, Q NOT FOUND"),
    ("NAMES Q", "CARD 1, Q NOT FOUND"),
    ("DO J=1,2,0; NPRINT; ENDDO", "no step is zero"),
    ("DO J=1,2; NPRINT; ENDDO L", "CARD 3, SYNTAX ERROR"),
    ("DO J=1,2", "ENDDO is missing"),
    ("ENDDO; C", "no DO is open"),
    ("CALL Q", "BLOCK Q NOT FOUND"),
    ("BLOCK Q; ID,A=; ENDBLOCK; CALL Q", "CARD 2 OF BLOCK Q, SYNTAX ERROR"),
    ("BLOCK Q; CALL Q; ENDBLOCK; CALL Q", "RECURSION TOO DEEP"),
    ("READ no such file", "CARD 1, CANNOT READ no such file"),
    ("X A=A+1; Z R=A", "CARD 2, RECURSION TOO DEEP"),
    ("Z R=DX(F,1)", "F NOT REGISTERED"),
    ("VECTORS P; Z R=P.(P*P)", "VECTOR EXPECTED"),
    ("VECTORS P; Z R=P(MU)**3", "REPEATED INDEX MU"),
    ("Z R=UG(1,M,P); SPIN P", "CARD 2, UNMATCHED SPINOR"),
    ("Z R=UG(1,M,P); TRACE 1", "CARD 2, SPINOR IN A TRACE"),
    ("Z R=2**(10**12)", "NO STORAGE LEFT"),
    ("Z R=(A+B+C+D)**(10**6)", "too large"),
    ("Z R=(F(1)+F(2))**100", "too large"),
    ("Z R=F(1)**(10**12)", "too large"),
    pytest.param("Z R=" + "(" * 100_000, "NESTING TOO DEEP", id="brackets"),
    ("Z R=A; REPEAT; ID,A=B; NPRINT", "CARD 2, SYNTAX ERROR: ENDREPEAT must come"),
    ("Z R=A; REPEAT; IF GRE,1,A; ENDREPEAT", "CARD 3, SYNTAX ERROR"),
    ("Z R=F(1); ID,F(X++)=X", "CARD 2, MISMATCH OF ARGUMENTS: X++ stands for several"),
    ("Z R=A; ID,GAM(1,X++)=1", "CARD 2, ILLEGAL LEFT SIDE"),
    ("INDEX MU=1/N", "ILLEGAL DIMENSION"),
    ("INDEX MU=D,NU; Z R=DK(MU,NU)", "MISMATCH OF DIMENSIONS"),
    ("INDEX MU=D,NU; Z R=GAM(1,MU,NU,MU,NU); TRACE 1", "MISMATCH OF DIMENSIONS"),
    ("WRITE COMMON", "NOTHING IS COMMON"),
    ("COMMON Q; WRITE COMMON", "Q NOT FOUND"),
    ("ENTER COMMON", "CANNOT READ schoonschip.common"),
]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("cards", "message"), FAULTS)
def test_a_fault_is_named_and_changes_nothing(cards, message):
    job = Job()
    job.values("Z K(U)=U+1; * NEXT")
    assert message in job.error(cards + ("" if "* GO" in cards else "; Z K=0; KEEP K; * NEXT"))
    assert job.values("Z S=K(2); * BEGIN") == ["3"]


def test_cards_that_never_stop_changing_a_term_are_stopped(monkeypatch):
    monkeypatch.setattr("engine.schoonschip.substitution.stages.MOST_ROUNDS", 50)
    error = Job().error("Z R=A; REPEAT; ID,A=-A; ENDREPEAT; * END")
    assert error.startswith("CARD 2, CIRCULAR SUBSTITUTION")


def test_the_place_of_a_fault_is_in_the_deck():
    [_, error] = Job().run("Z R=1; * BEGIN; Z R=A+\n  B/0; * BEGIN")
    assert error.text.startswith("CARD 4, ")
    assert (error.place.line, error.place.column) == (4, 4)


def test_cards_without_a_star_card_are_not_lost_in_silence():
    assert Job().error("Z R=1; ID,A=B").startswith("CARD 2, UNFINISHED SECTION")


def test_two_thousand_brackets_are_read():
    assert Job().values("Z R=" + "(1+2*" * 2000 + "0" + ")" * 2000 + "; * END") == [
        str(2**2000 - 1)
    ]


@pytest.mark.parametrize(
    ("text", "lacks"),
    [
        ("Z R=A", "a * card"),
        ("Z R=A\n *B", "a * card"),
        ("Z R=A\n*begin", ""),
        ("DO J=1,2\n* YEP", "ENDDO"),
        ("DO J=1,2\n* YEP\nENDDO", ""),
        ("DO J=1,2\nID,A=B\nENDDO", "a * card"),
        ("BLOCK B\n* YEP", "ENDBLOCK"),
        ("BLOCK B\nID,A=B\nENDBLOCK", ""),
    ],
)
def test_cards_gather_until_a_star_card(text, lacks):
    assert MODES["schoonschip"].next_statement(text, 0) == (0, len(text), lacks)


def test_comments_alone_are_no_statement():
    assert MODES["schoonschip"].next_statement("C ONE\n\nc\n\fC TWO", 0) is None


def test_the_common_file_carries_expressions_and_names():
    Job().values("VECTORS P; COMMON K,T; Z K(U)=G(U)*F(P)/U/3; Z T(2)=0; WRITE COMMON; * END")
    found = Job().values("ENTER COMMON; Z R=K(A)*P(MU)**2+T(2); * END")
    assert found == ["1/3*A**(-1)*G(A)*F(P)*P.P"]


def test_the_common_file_carries_names_with_primes():
    Job().values("VECTORS P'; INDEX MU; COMMON K'; Z K'=(F(MU)*G(MU))**2; WRITE COMMON; * END")
    assert Job().values("ENTER COMMON; Z R=K'; ID,F(A+)=P'(A); AL,G(A+)=P'(A); * END") == [
        "P!'.P!'**2"
    ]


def test_a_common_file_of_version_1_is_read():
    job = Job()
    job.machine.common = str(Path(__file__).with_name("version-1.common"))
    assert job.values("ENTER COMMON; Z R=K(2)+N; * END") == ["1/6*G(2)*F(P) + 7"]


def test_a_common_file_of_version_2_has_dimensions():
    job = Job()
    job.machine.common = str(Path(__file__).with_name("version-2.common"))
    cards = "ENTER COMMON; Z R=DK(MU,MU)*DK(A,A)*CONJG(K); * END"
    assert job.values(cards) == ["D*N*T(2,1)"]


def test_no_fault_in_a_deck_reaches_the_common_file():
    Job().values("COMMON K,N; Z K=A; Z N=1; WRITE COMMON; * END")
    before = Path("schoonschip.common").read_bytes()
    cards = "ENTER COMMON; * BEGIN; Z K=K/0; * NEXT; Z N=N+1; * BEGIN; WRITE COMMON; * END"
    assert [record.kind for record in Job().run(cards)] == ["error", "value", "warning"]
    Job().error("ENTER COMMON; DO J=1,0,-1; Z K=K/J+1; WRITE COMMON; * NEXT; ENDDO")
    assert Path("schoonschip.common").read_bytes() == before


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 3', "another version"),
        ("+7", "+8", "damaged"),
        ("{", "", "damaged"),
    ],
)
def test_a_strange_common_file_is_refused(old, new, cause):
    text = Path(__file__).with_name("version-1.common").read_text()
    Path("schoonschip.common").write_text(text.replace(old, new))
    assert cause in Job().error("ENTER COMMON; * BEGIN")


@pytest.mark.parametrize("seed", range(10))
def test_mangled_decks_give_no_system_error(seed):
    rng = Random(seed)
    words = "A I P MU G5 N+ F( GAM(1, UG(1,M, EPF( DK( DF( ) ) ( , = * ** / . + - 0 1 2 -1".split()
    for topic in MODES["schoonschip"].language.topics():
        text = topic.example
        for _ in range(rng.randint(1, 2)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(words) + text[at + rng.randrange(3) :]
        assert not [r.text for r in Job().run(text) if "SYSTEM ERROR" in r.text], text
