import random
import re
from pathlib import Path

import pytest

from engine.clam import language
from engine.clam.commands import COMMANDS
from engine.clam.reader import statements
from tests.clam.support import HEAD, QUIET, SPHERE, Clam, equal, last, paper, values
from tty33.batch.runner import Runner

ROOT = Path(__file__).parents[2]
STATIC = f'METRIC ("F*DT**2 - DR**2/F - {SPHERE}")'
SCHWARZSCHILD = f'FACTOR (A "R - 2*M") METRIC ("A/R*DT**2 - R/A*DR**2 - {SPHERE}")'
FLAT = "1 0 0 0 -1 0 0 -1 0 -1"


@pytest.mark.parametrize(
    ("deck", "expected"),
    [
        ("SIMP ((+ (1 2) (* (2 3) X) (- X)))", "1/2 - X/3"),
        ("SIMP (* X (** X (1 2)) (** X N))", "X**(N + 3/2)"),
        ("SIMP ((* (COT X) (SIN X)))", "COS(X)"),
        ("SIMP ((LOG (EXP X)))", "X"),
        ("DIFF ((** R (- (1 3))) 1)", "-R**(-4/3)/3"),
        ('DIFF ("SINH(T*R)" T R)', "COSH(T*R) + T*R*SINH(T*R)"),
        ('FUNCTION (B (T R)) SIMP ((+ ($ B 1 0) "-DF(B(T,R),T,R)" ($ B 2)))', "0"),
        ('SIMP ("X + 1") SIMP ((* WS WS))', "(X + 1)**2"),
        (
            'FACTOR (A "R - M") FACTOR (B "A**2 + 1") SWITCHFAC (ON) DIFF ("LOG(B)" 1)',
            "2*(R - M)/((R - M)**2 + 1)",
        ),
    ],
)
def test_single_expressions(deck, expected):
    assert equal(last(HEAD + deck), expected)


@pytest.mark.parametrize(
    "zero",
    [
        "SIN(X)**2 + COS(X)**2 - 1",
        "COSH(X)**2 - SINH(X)**2 - 1",
        "EXP(X)*EXP(Y/2)**2 - EXP(X + Y)",
        "2*COSH(X - Y) - EXP(X)/EXP(Y) - EXP(Y - X)",
        "SIN(X + Y) - SIN(X)*COS(Y) - COS(X)*SIN(Y)",
        "TAN(X/2)*(1 + COS(X)) - SIN(X)",
        "1/(SQRT(2) + SQRT(3)) - SQRT(6)/SQRT(2) + SQRT(2)",
        "(X + Y)**2 - X**2 - 2*X*Y - Y**2",
        "SQRT(1 - 2*M/R)*SQRT(R) - SQRT(R - 2*M)",
        "ABS(X/Y - 1)**3 - (X/Y - 1)**2*ABS(X/Y - 1)",
        "A - R + M",
    ],
)
def test_zero_prints_as_zero(zero):
    assert last(f'FACTOR (A "R - M") SIMP ("{zero}")') == "0"


def test_roots_that_cannot_both_be_real_are_left_apart():
    assert equal(last('SIMP ("SQRT(X) - SQRT(-X)")'), "SQRT(X) - SQRT(-X)")


def test_a_warp_by_an_absolute_value_has_constant_curvature():
    metric = 'METRIC ("EXP(-2*K*ABS(R))*(DT**2 - DTH**2 - DPH**2) - DR**2")'
    assert last(f"{QUIET} {metric} CALCULATE (*R*)") == "12*K**2"


def test_power_and_expand_say_what_is_multiplied_out():
    deck = 'SIMP ((** (2 3) (4 1))) SIMP ("(A + B)**2") SIMP ("(A + B)**(-2)")'
    texts = [
        [record.text for record in Clam().run(head + deck)] for head in ("", "POWER (4) EXPAND (2)")
    ]
    assert texts[0] == ["(2/3)**4", "(A + B)**2", "1/(A + B)**2"]
    assert texts[1] == ["16/81", "A**2 + 2*A*B + B**2", "1/(A**2 + 2*A*B + B**2)"]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ('SUBSTITUTE (F "1 - K*R**2")', "-12*K"),
        ('SUBSTITUTE (F "1 - K*R**2") SUBSTITUTE (K "1/R")', "-6/R"),
        ("SUBSTITUTE (($ F 1) K)", "4*K/R + 2*(F - 1)/R**2"),
        ("SUBSTITUTE (F 1) SUBSTITUTE (($ F 1) 0) SUBSTITUTE (($ F 1 1) K)", "K"),
        ('SUBSTITUTE (F "R**3") SUBSTITUTE (R 2)', "79/2"),
        ('SUBSTITUTE (F "R**3") SUBSTITUTE (R "2*R")', "40*R - 1/(2*R**2)"),
        ('SUBSTITUTE (F "1 + (1 + K)**3*R") SUBSTITUTE ("K**2" 0)', "6*(1 + 3*K)/R"),
        ('SUBSTITUTE (F "1 + R + 1/R**3") SUBSTITUTE ("1/R**4" 0)', "6/R"),
        ('SUBSTITUTE (F "1 + (P + Q - 1)*R") SUBSTITUTE ("P + Q" 1)', "0"),
        ('SUBSTITUTE (F "1 + (P + Q)*R") SUBSTITUTE ("P + Q" K)', "6*K/R"),
    ],
)
def test_substitutions(rules, expected):
    """The scalar is F'' + 4F'/R + 2(F - 1)/R**2."""
    found = values(f"{QUIET} FUNCTION (F (R)) {rules} SWITCHSUB (ON) {STATIC} CALCULATE (*R*)")
    assert equal(found["*R*"], expected)


@pytest.mark.parametrize("undoing", ["SWITCHSUB (OFF)", "LOSE (SUBS)"])
def test_substitutions_can_be_withdrawn(undoing):
    deck = f"{QUIET} SUBSTITUTE (F 1) SWITCHSUB (ON) {STATIC} {undoing} CALCULATE (*R*)"
    assert equal(last(deck), "2*(F - 1)/R**2")


def test_substitutions_reach_a_factors_definition_once():
    rules = 'SUBSTITUTE (M "2*M") SUBSTITUTE (R "3*R") SWITCHSUB (ON) SWITCHFAC (ON)'
    text = last(f"{QUIET} {rules} {SCHWARZSCHILD} CALCULATE (R---- (1 2 1 2))")
    assert equal(text, "2*M/(3*R - 4*M)")


def test_a_factor_is_a_name_until_it_is_switched_on():
    wanted = "CALCULATE (GAM+-- (1 2 2) (0 0 1))"
    assert paper(f"{QUIET} {SCHWARZSCHILD} {wanted} SWITCHFAC (ON) {wanted}") == [
        *["   1", "GAM   =-A", "    22"],
        *["   0         -1         -1", "GAM   =(1/2)A  A -(1/2)R", "    01          1"],
        *["   1", "GAM   =-R+2M", "    22"],
        *["   0              -1       -1", "GAM   =(1/2)(R-2M)  -(1/2)R", "    01"],
    ]


def test_metric_prints_its_quantities_in_order():
    names = [name.partition("(")[0] for name in values(f"{HEAD} METRIC (({FLAT}))")]
    counts = {"G--": 10, "*G*": 1, "G++": 10, "GAM+--": 40, "R----": 20, "R--": 10, "*R*": 1}
    assert names == [name for name, n in (counts | {"EIN--": 10}).items() for _ in range(n)]


def test_what_is_lost_or_never_reached_is_calculated_again():
    deck = f"{QUIET} STOPAFTER (G--) {SCHWARZSCHILD} SWITCHFAC (ON) CALCULATE (*K*)"
    assert equal(
        last(f"{deck} LOSE ((G-- G++ *K*)) LOSE (R---- (1 0 1 0)) CALCULATE (*K*)"), "48*M**2/R**6"
    )


def test_an_inverse_may_hold_only_under_the_substitutions():
    both = 'METRIC2 (("1 + K*R**2" 0 0 0 -1 0 0 -1 0 -1) ("1 - K*R**2" 0 0 0 -1 0 0 -1 0 -1))'
    assert last(f"{QUIET} {both}").startswith("METRIC2 NEEDS THE INVERSE")
    deck = f'{QUIET} SUBSTITUTE ("K**2" 0) SWITCHSUB (ON) {both} CALCULATE (R-- (0 0))'
    assert last(deck) == "K"


def test_a_result_has_standard_kernels():
    deck = 'SIMP ("2*COSH(X + 2*Y)*EXP(X)")\n.R REDUCE67\nSM DF(WS, EXP(Y)) - 2*EXP(2*X + Y) $'
    assert equal(last(deck), "-2*EXP(-3*Y)")


def test_derivatives_read_back_in_reduce():
    session = Clam()
    [shown] = session.run(f"{QUIET} FUNCTION (F (T R)) {STATIC} CALCULATE (*R*)")
    deck = f".R REDUCE67\nSM {shown.text} - WS({shown.input}) $ SM DF(F,R,T) $"
    assert [record.text for record in session.run(deck)] == ["0", "DF(F,R,T)"]
    assert "DF(F,T,2)" in shown.text


def test_a_result_is_plain_in_reduce():
    session = Clam()
    [shown] = session.run(f"{QUIET} {SCHWARZSCHILD} SWITCHFAC (ON) CALCULATE (R---- (1 2 1 2))")
    deck = f".R REDUCE67\nSM WS({shown.input})*(R - 2*M) - M $ SM {shown.text} - M/(R - 2*M) $"
    assert [record.text for record in session.run(deck)] == ["0", "0"]


@pytest.mark.parametrize(
    ("deck", "message"),
    [
        ("METRIC ((1 0 0))", "METRIC NEEDS 10 COMPONENTS"),
        ('METRIC ("DT**2 - DR")', "METRIC NEEDS 10 COMPONENTS"),
        ('METRIC ("DT**2*SIN(DR)")', "METRIC NEEDS 10 COMPONENTS"),
        ('METRIC ("DT**2 - DR**2")', "SINGULAR METRIC"),
        ('METRIC ((1 "SIN(R)" 0 0 "1 - COS(R)**2" 0 0 1 0 1))', "SINGULAR METRIC"),
        ("FACTOR (A R) METRIC ((A R 0 0 R 0 0 1 0 1))", "SINGULAR METRIC"),
        ('SIMP ("1/(SIN(R)**2 + COS(R)**2 - 1)")', "ZERO DIVISOR"),
        ("SIMP ((** R))", "ILLEGAL EXPRESSION (** R): ** takes 2 arguments, not 1"),
        ("SIMP ((- A B))", "ILLEGAL EXPRESSION (- A B)"),
        (
            "SIMP ((SINE A))",
            "ILLEGAL EXPRESSION (SINE A): SINE is not an operator; did you mean SIN",
        ),
        ("SIMP ((1 0))", "ILLEGAL EXPRESSION (1 0)"),
        ("SIMP (A+B)", "ILLEGAL EXPRESSION A+B"),
        ('SIMP ("A +")', 'ILLEGAL EXPRESSION "A +"'),
        ('SIMP ("R(T + 1)")', "FUNCTION R NOT DEFINED"),
        ('SIMP ("2*M R")', 'ILLEGAL EXPRESSION "2*M R": MISSING OPERATOR'),
        ("SIMP (($ A 4))", "INDEX 4 OUT OF RANGE"),
        ("CALCULATE (R--)", "NO METRIC"),
        ("CALCULATE (RICCI)", "UNKNOWN QUANTITY RICCI"),
        ("CALCULATE (R-- (0 4))", "INDEX 4 OUT OF RANGE"),
        ("CALCULATE (R-- (0 1 2))", "WRONG NUMBER OF INDICES"),
        (f"METRIC (({FLAT})) CALCULATE (TR--)", "NO TETRAD"),
        ("FACTOR (A B) FACTOR (B A)", "CIRCULAR FACTOR"),
        ("FUNCTION (F (X))", "X IS NOT A VARIABLE"),
        ("VARIABLES (T R R P)", "VARIABLES NEEDS 2 TO 11 NAMES"),
        ("SUBSTITUTE (($ F 1) 0)", "CANNOT SUBSTITUTE FOR ($ F 1)"),
        ("METRIK (A)", "METRIK NOT DEFINED: there is no such command; did you mean METRIC?"),
        ("SIMP ((+ A B)", "SYNTAX ERROR: this bracket is not closed"),
        ('SIMP ("A + B)', "SYNTAX ERROR: this quotation is not closed"),
        (") A", "SYNTAX ERROR: this bracket closes nothing"),
    ],
)
def test_a_fault_is_named_and_the_session_goes_on(deck, message):
    *_, error, after = Clam().run(f"{QUIET}{deck}\nSIMP (X)")
    assert (error.kind, after.text) == ("error", "X")
    assert error.text.startswith(message)


def test_mangled_decks_get_plain_errors():
    chance = random.Random(1)
    examples = [topic.example for topic in language.topics()[: len(COMMANDS)] if topic.name != "IN"]
    for _ in range(300):
        tokens = re.findall(r"\w+|\s+|.", chance.choice(examples))
        for _ in range(chance.randint(1, 2)):
            tokens[chance.randrange(len(tokens))] = chance.choice([*tokens, "", "()", "é", "-1"])
        deck = "".join(tokens)
        assert not any("SYSTEM ERROR" in record.text for record in Clam().run(deck)), deck


def test_a_long_calculation_says_how_far_it_has_come(monkeypatch):
    told = []
    monkeypatch.setattr(Runner, "progress", lambda _, text: told.append(text))
    values(f"{HEAD} STOPAFTER (G++) METRIC (({FLAT})) CALCULATE (*K*)")
    assert told == ["G--", "*G*", "G++", "*K*"]


def test_the_holdings_define_the_same_program_again():
    session = Clam()
    deck = f'{QUIET} FUNCTION (M (T)) SUBSTITUTE ("DF(M,T)" K) SWITCHSUB (ON) {SCHWARZSCHILD}'
    [before] = session.run(deck + " SWITCHFAC (ON) CALCULATE (R-- (0 1))")
    holdings = language.holdings(session.runner.machine.workspace)
    again = "\n".join(holding.statement for holding in holdings)
    assert last(again + "\nCALCULATE (R-- (0 1))") == before.text
    assert equal(before.text, "2*K/(R*(R - 2*M))")


def test_edited_text_reads_back_under_its_name():
    assert values(language.read_back("R--(0,0)", "2*M\n + 1")) == {"R--(0,0)": "2*M + 1"}


def test_the_splitter_knows_every_command():
    assert sorted(COMMANDS) == statements.COMMANDS


@pytest.mark.parametrize("topic", language.topics(), ids=lambda topic: topic.name)
def test_every_example_runs(topic):
    assert topic.help
    assert all(record.kind != "error" for record in Clam().run(topic.example))


@pytest.mark.parametrize("path", sorted(ROOT.glob("sessions/*.clam")), ids=lambda path: path.stem)
def test_every_deck_runs(path):
    assert values(path.read_text())


_MANUAL = (ROOT / "docs/clam.md").read_text()


@pytest.mark.parametrize(
    ("deck", "output"), re.findall(r"```clam\n(.*?)```\s*```text\n(.*?)```", _MANUAL, re.DOTALL)
)
def test_the_manuals_examples_print_what_it_shows(deck, output):
    assert paper(deck) == output.splitlines()
