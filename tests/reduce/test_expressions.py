from random import Random

import pytest

from engine.machine.decks import Statement
from engine.machine.modes import MODES
from tests.reduce.support import assert_gives, cases, error, in_both_modes, records, values
from tty33.batch.runner import Runner


@in_both_modes
@cases("""
    2**3**2; 2^3; 2↑3; -2**2; 2**-1; --> 64; 8; 8; -4; 1/2
    1 - 2 - 3; 12/2/3; 2*-3; 7 - -1; --> -4; 2; -6; 8
    32.; 0.32E2; 320.E-1; 3.4; --> 32; 32; 32; 17/5
    2x; 1/2x; x**2y; 3(x + 1); --> 2*x; x/2; y*x**2; 3*x + 3
    sin x**2; sin cos x; 2*sqrt 4*y; --> sin(x)**2; sin(cos(x)); 4*y
    1 + 7 mod 4; 2*7 mod 4; -7 mod 3; --> 4; 2; 2
    1 . 2 . {3}; first {a,b} . {c}; --> {1,2,3}; {a,c}
    a!-b - a!-b; !a - a; a!1 - a1; --> 0; 0; 0
    if !A = a then 1 else 0; --> 0
    a := b := 2$ a*b; --> 4
    r := x**3 where x**2 => 2; r; --> 2*x; 2*x
    x − 2 × y; --> x - 2*y
    total := 0$ total := total + 1$ total; g := 2$ g; --> 1; 2
    sum := 3$ step := 2$ for k := 1 step step until sum sum k; --> 4
    order(1) := 2$ 1 + order(1); --> 3
    array title(2); title(1) := 5$ title(1); --> 5
    procedure factor n; n + 1; factor 2; --> 3
    x /* remark */ + comment another; 1; --> x + 1
    if not 1 = 2 and (1 > 2 or 1 <= 1) then 1; --> 1
""")
def test_expressions(deck, expected, mode):
    assert_gives(deck, expected, mode)


@cases("""
    SM X Y $ --> SYNTAX ERROR: MISSING OPERATOR before Y
    SM Y X $ --> SYNTAX ERROR: MISSING OPERATOR before X
    SM (A)(B) $ --> SYNTAX ERROR: MISSING OPERATOR before (
    SM X + * Y $ --> SYNTAX ERROR: REDUNDANT OPERATOR *
    SM A = B = C $ --> SYNTAX ERROR: = takes two sides
    SM (X + 1 $ --> SYNTAX ERROR: this bracket is not closed
    SM X) $ --> SYNTAX ERROR: this bracket closes nothing
    SM {A) $ --> SYNTAX ERROR: } should come before )
    SM X @ Y $ --> SYNTAX ERROR: UNKNOWN CHARACTER @
    SM N! $ --> SYNTAX ERROR: ! puts
    SM X --> SYNTAX ERROR: the statement has no $
    SM << 1 $ --> SYNTAX ERROR: this << has no >>
    FOR K := 1:3 K $ --> SYNTAX ERROR: DO, SUM
    FACIT X $ --> SYNTAX ERROR: FACIT takes no arguments
    SIMPLFY X $ --> SIMPLFY NOT DEFINED: there is no such instruction; did you mean SIMPLIFY?
    SIMPLFY (X + 1)**2 $ --> SIMPLFY NOT DEFINED: there is no such instruction; did you mean SIMPL
    FACTIT $ --> FACTIT NOT DEFINED: there is no such instruction; did you mean FACIT?
""")
def test_bad_input(deck, expected):
    assert error(deck, "reduce67").startswith(expected)


def test_the_later_dialect_takes_what_the_manual_forbids():
    assert_gives(".5; 2 x;", "1/2; 2*x")


@pytest.mark.parametrize(
    ("deck", "before"),
    [
        ("SM A + B/(X - X) $", "SM A + B"),
        ("SM 1 + DET((1,2),(3)) $", "SM 1 + DET((1,2),("),
        ("LET A = 1, 3 = B $", "LET A = 1, 3 "),
        ("SM A + FIRST {} $", "SM A + "),
        ("SM A + $", "SM A + "),
    ],
)
def test_the_caret_is_under_the_place(deck, before):
    found = []
    Runner(MODES["reduce67"], lambda _, record: found.append(record), 1 << 30).run(Statement(deck))
    assert found[-1].place.column == len(before) + 1


def test_deep_brackets_are_read_and_deeper_ones_refused():
    assert values("(" * 2000 + "x" + ")" * 2000 + ";") == ["x"]
    assert "levels of brackets" in error("(" * 100_000 + "x;")


def test_a_long_sum_is_the_sum_of_its_terms():
    terms = " + ".join(f"{k}*x**{k}*a!-b/3" for k in range(1, 400))
    assert values(f"{terms} - (for k := 1:399 sum k*x**k*a!-b/3);") == ["0"]


def test_a_long_sum_keeps_the_order_of_matrices():
    terms = " + ".join(["q*p"] * 700)
    deck = f"p := mat((0,1),(0,0))$ q := tp p$ {terms};"
    assert values(deck) == ["mat((0,0),(0,700))"]


_WORDS = (
    'a b f x 0 1 2 1/2 ( ( ) ) { } , , ; ; $ + - * / ** . := = => ~ < << >> : "s" if then else '
    "for each in all do sum collect step until begin end return scalar go to let clear where when "
    "procedure operator array matrix mat df sub int solve part first length map write depend det "
    "max mod floor coeff weight symmetric linear make rule deriv sm set mkid ws on rounded sin"
).split()


@pytest.mark.parametrize("seed", range(4))
def test_random_text_never_meets_a_fault_of_ours(seed):
    rng = Random(seed)
    for _ in range(250):
        deck = " ".join(rng.choices(_WORDS, k=rng.randint(1, 9))) + ";"
        assert not any("SYSTEM ERROR" in record.text for record in records(deck)), deck
