"""With almost no memory, everything is cut up and goes to disk, and the results are the same."""

import pytest

from engine.forms.arithmetic import Arithmetic
from engine.schoonschip.expressions import terms
from engine.schoonschip.expressions.tapes import Tape
from tests.schoonschip.support import Job, parsed

SMALL = 1 << 20
MANY = "+".join(f"A{n}" for n in range(300))
DECKS = [
    "Z R=(1+A+B+C+D)**14",
    "Z R=(A-B/3+1/C+D+E+2)**7*(A+C); ID,A**2=B-C; AL,B**N+=B**(N+1)/(N+1); ID,C**2=F(1)",
    "Z R=(A+B+C+D)**22-(A+B+C-D)**22; * YEP; ID,D=A+E; * YEP; ID,E=-A",
    "Z K(A)=(1+A+B+C)**12; NPRINT; * NEXT; Z R=F(1)*K(B-1)*(G(1)+A)-K*K(0)",
    "Z R=(F(1)+F(2)+A)**7; ID,AINBE,F(1)*F(2)=B+G(1)",
    f"Z R=({MANY})*(A1+A7+B+C+1)",
    "Z R=(A+B+C+I*D)**14; BRACKET A; FREEZE; * YEP; ID,A=B; EXPAND; IF GRE,1000,E",
]


def value_of(records):
    assert not [record.text for record in records if record.kind == "error"]
    parts = [terms.from_scalar(r.value) for r in records if r.name == "R"]
    return terms.to_scalar(terms.total(parts)), sum(map(terms.size, parts))


@pytest.fixture
def tapes(monkeypatch):
    """The overflow files that are opened."""
    opened, write = set(), Tape.write

    def watched(tape, data):
        opened.add(tape._file)
        return write(tape, data)

    monkeypatch.setattr(Tape, "write", watched)
    return opened


@pytest.mark.parametrize("cards", DECKS, ids=range(len(DECKS)))
def test_overflow_gives_what_memory_does(cards, tapes):
    expected, count = value_of(Job().run(cards + "; * BEGIN"))
    assert not tapes
    found, found_count = value_of(Job(SMALL).run(cards + "; * BEGIN"))
    assert tapes
    assert Arithmetic().subtract(found, expected) == 0
    assert found_count == count


def test_a_long_power_has_its_count_and_its_value_at_a_point():
    cards = "Z R=(1+A+B+C+D)**16; NPRINT; * NEXT; Z S=R; ID,A=2; AL,B=-3; AL,C=1/2; AL,D=5; * END"
    count, value = Job(SMALL).run(cards)
    assert count.text == "R HAS 4,845 TERMS"
    assert (value.value.num, value.value.den) == (11**16, 2**16)


def test_the_common_file_holds_an_expression_in_pieces(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Job(SMALL).values("COMMON R; Z R=(1+A+B+C)**20; NPRINT; WRITE COMMON; * END")
    assert Job().values("ENTER COMMON; Z S=R-(1+A+B+C)**20; * END") == ["0"]


def test_overflow_files_have_no_names_and_go_after_an_error(tapes):
    assert "ZERO" in Job(SMALL).error("Z R=(1+A+B+C+D)**14; Z S=1/0; * BEGIN")
    assert tapes
    assert all(file.closed and isinstance(file.name, int) for file in tapes)


def test_an_interrupt_leaves_what_was_kept_and_no_file(tapes):
    job = Job(SMALL)
    job.values("Z K=A; * NEXT")

    def interrupt():
        raise KeyboardInterrupt

    job.machine.functions["STOP"] = interrupt
    with pytest.raises(KeyboardInterrupt):
        job.run("Z K=(1+A+B+C+D)**14; Z L=DX(STOP); * NEXT")
    assert tapes
    assert all(file.closed for file in tapes)
    assert job.values("Z R=K; * END") == ["A"]


def test_progress_counts_terms_in_and_out():
    job, said = Job(), []
    job.runner.progress = said.append
    job.values("Z R=(A+B)**10; ID,A=B; * BEGIN")
    assert said == ["R: 11 terms in, 1 out"]


def random_sum(rng, count):
    def factor():
        return rng.choice(["A", "B", "C", "A**2", "B**(-1)", "F(A)", "F(B)", "G(A)", "3", "(1/2)"])

    return "+".join("*".join(factor() for _ in range(rng.randint(1, 3))) for _ in range(count))


@pytest.mark.parametrize("rng", range(8), indirect=True)
def test_products_and_replacements_agree_with_sympy(rng):
    a, b, new = random_sum(rng, 4), random_sum(rng, 3), random_sum(rng, 2)
    cards = f"Z R=({a})**2*({b}); ID,F(A)={new}; AL,C=A-C; AL,G(X+)=X*F(X); * BEGIN"
    images = {"F(A)": new, "C": "A-C", "G(A)": "A*F(A)"}
    rules = {parsed(old): parsed(image) for old, image in images.items()}
    expected = parsed(f"({a})**2*({b})").xreplace(rules).expand()
    assert sum(map(parsed, Job(SMALL).values(cards))) == expected
