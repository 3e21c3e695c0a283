import re

import pytest

from engine.machine.decks import Deck
from engine.machine.modes import MODES
from engine.printing.paper import record_lines
from tests.reduce.support import assert_gives, cases, error, in_both_modes, records, texts, values
from tty33.batch.runner import Runner


def printed(deck, mode="reduce"):
    found = []
    runner = Runner(MODES[mode], lambda _, record: found.append(record), 1 << 30)
    for statement in runner.statements(Deck(deck)):
        runner.run(statement)
    return found


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@in_both_modes
@pytest.mark.parametrize(
    ("setting", "field", "value"),
    [
        ("on nat", "notation", "natural"),
        ("on fort", "notation", "fortran"),
        ("pfort", "notation", "fortran"),
        ("punchit", "notation", "punch"),
        ("on latex", "notation", "latex"),
        ("on python", "notation", "python"),
        ("on threeline", "notation", "three-line"),
        ("listit", "listed", True),
        ("on list; nolist", "listed", False),
        ("spaceit", "spaced", True),
        ("on div", "divided", True),
        ("on rat", "by_group", True),
        ("on allfac", "common", True),
        ("off allfac", "common", False),
        ("on revpri", "reverse", True),
        ("off period", "period", False),
        ("on factor", "factorised", True),
        ("precision 30", "digits", 30),
        ("print_precision 4", "digits", 4),
        ("linelength(40)", "width", 40),
        ("factor y, x; remfac y", "factors", ("X",)),
        ("order y, x", "order", ("Y", "X")),
    ],
)
def test_settings_reach_the_printer(setting, field, value, mode):
    assert getattr(printed(f"{setting}; x + y;", mode)[-1].style, field) == value


def test_in_1967_variables_are_ordered_as_first_read():
    [record] = printed("SM (Z + A)**2 $", "reduce67")
    assert list(record_lines(record)) == ["Z**2.   +   2. * Z * A   +   A**2."]


def test_common_factors_stay_until_facit():
    deck = "SM (X**2 - 1)/(X + 1) $ FACIT $ RSM $"
    assert values(deck, "reduce67") == ["(X**2 - 1)/(X + 1)", "X - 1"]


def test_a_title_names_the_next_result_only():
    assert [r.name for r in records("TITLE AREA $ SM A $ SM B $", "reduce67")] == ["AREA", None]


@cases("""
    on rounded; 1/3; x := 1/3$ 3*x; sqrt 2; --> 0.333333333333 1 1.41421356237
    on rounded; precision 25; pi; --> 3.141592653589793238462643
    on rounded; for k := 1:4 sum 1/k; off rounded; 1/4; --> 2.08333333333 1/4
    on rounded; x := 1/3$ if x = 1/3 and numberp sqrt 2 then 1; --> 1
    floatit; 2/3; nofloat; 2/3; --> 0.666666666667 2/3
""")
def test_rounding(deck, expected):
    assert values(deck) == expected.split()


def test_complex_factors_cancel_only_under_complex():
    assert_gives("q := (x**2 + 1)/(x + i)$ den q; on complex; den q;", "x + i; 1")


def test_write_gives_one_record_an_item_on_one_line():
    found = printed('write "Say ""a"" ", 1 + 1, b := 3; procedure p s; write s; p "Hi";')
    assert [(r.text, r.name, r.value, r.style.joined) for r in found] == [
        ('Say "a" ', None, None, False),
        ("", None, 2, True),
        ("", "b", 3, True),
        ("Hi", None, None, False),
    ]


def test_nero_hides_only_assignments_of_zero():
    assert values("on nero; a := 0; write b := 0; c := 1; 0;") == ["1", "0"]


def test_showtime():
    assert re.fullmatch(r"Time: \d+ ms", texts("showtime;", "text")[0])


@in_both_modes
def test_what_out_writes_in_reads_back(folder, mode):
    deck = "out Saved; f := (x + y)**9/3; m := mat((a,1/b)); l := {x = 1,g(~u) => u}; shut Saved;"
    assert records(deck, mode) == []
    expected = "0; mat((a,1/b)); x = 1; b"
    check = "f - (x + y)**9/3; m; first l; g(b) where second l;"
    found = values(f"in Saved; {check}", mode)[-4:]
    assert_gives("".join(f"({text});" for text in found), expected, mode)


def test_end_closes_a_file_and_pause_does_nothing_in_batch(folder):
    (folder / "a deck").write_text("1; pause; 2;\n;end;\n3;")
    assert values('in "a deck"; 4; bye; 5;') == ["1", "2", "4"]


def test_echo_prints_a_files_statements(folder):
    (folder / "deck").write_text("a := 1$")
    assert texts("on echo; in deck;", "text") == ["a := 1$"]


def test_a_file_may_not_read_itself(folder):
    (folder / "deck").write_text("in deck;")
    assert "being read already" in error("in deck;")


def test_side_relations_never_change_a_result():
    assert values("side a = b; a - b; clearside;") == ["a - b"]


@cases("""
    pform x = 1; --> PFORM NOT AVAILABLE
    scalar q; --> SCALAR INVALID OUTSIDE BLOCK
    on roundd; --> SWITCH ROUNDD NOT DEFINED: did you mean ROUNDED?
    precision(-1); --> -1 INVALID AS PRECISION
""")
def test_what_we_lack_is_named_in_an_error(deck, expected):
    assert error(deck).startswith(expected)


@cases("""
    off lcm; --> OFF LCM NOT AVAILABLE
    laplace(x, x, s); --> LAPLACE NOT AVAILABLE
""")
def test_what_we_lack_is_named_in_a_warning(deck, expected):
    [warning] = texts(deck, "warning")
    assert warning.startswith(expected)


def test_what_asks_for_nothing_new_is_accepted_in_silence():
    deck = 'on exp, ezgcd, comp; load_package "matrix", solve; algebraic; operator gamma; gamma 1$'
    assert records(deck) == []
