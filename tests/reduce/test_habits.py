# ruff: noqa: E501
"""What people write in REDUCE without thinking."""

import pytest

from engine.printing.listing import arrange
from engine.printing.paper import value_lines
from engine.printing.style import Style
from tests.reduce.support import assert_gives, cases, error, in_both_modes, records, texts, values
from tests.support import answer, read


@cases("""
    if length {a} eq 1 then 5; procedure p l; if first l eq b then 1 else 2; p {b}; --> 5; 1
    1 cons 2 cons {}; a plus b times 2; 9 difference 3 difference 1; --> {1,2}; a + 2b; 5
    2 eq - 1; if -1 eq -1 then 1; --> 2*eq - 1; 1
    eq := y + 1$ 2 eq - 1; sin eq; if eq eq eq then 1; --> 2y + 1; sin(y + 1); 1
    {3,1} union {2,5} intersect {2}; {1,2,3} \\ {2}; length union({1},{1}); --> {1,2,3}; {1,3}; 1
    mkset {2,b,-1,a,2}; if {1} subset {1,2} then 1; evalb({1} set_eq {2}); --> {a,b,-1,2}; 1; false
    define j = i, is = :=, s = a + b; k is j^2$ k*s; --> -a - b
    infix mm; precedence mm, -; a - b mm 2*c mm d; --> a - mm(mm(b,2c),d)
    infix mm; procedure u mm v; u*v + 1; 1 + 1 mm 3; --> 7
    procedure p u; 2u; infix p; define u = 9; p 4; --> 8
    digits := precision 25$ digits; precision 0; precision(12); --> 12; 25
    part(a + b*c, 2, 1) := z; part(a*b, 0) := list; part({a,b}, 0) := plus; --> a + z*c; {a,b}; a + b
    part(sin y, 0) := cos; part(y^2/a, 1, 2) := 3; part(-a - b, 0); --> cos y; y^3/a; minus
    on div; part((a + b)/2, 2); --> b/2
    map(~w^2, a + b); select(numberp, a + 3); --> a^2 + b^2; 3
    sort({2,3,1}, >); procedure short(u,v); length u < length v; sort({{1,2},{3}}, short); --> {3,2,1}; {{3},{1,2}}
    if leq(1, 2) and not equal(a, b) then 1; y := set(a, 4); a; --> 1; 4; 4
    on rounded; deg2dms 30.51; dms2deg {1,30,0}; --> {30,30,36}; 1.5
    let abs(~y) => y; sqrt(4a^2*b); --> 2a*sqrt b
    df(y*f(), y) - f(); h() := 3$ h(); arglength f(); --> 0; 3; 0
    m := mat((1,2),(3,4))$ let sq(~u) => u*u; sq(m); part(f(m, a = b), 2); --> mat((7,10),(15,22)); a = b
    m := f(mat((y,1)))$ part(sub(y = 2, m), 1); array r 1; r 1 := mat((5))$ r(1)^2; --> mat((2,1)); mat((25))
    mat((1,2))*mat((3),(4)) + 1; mat((1,2))/mat((2)); y^mat((2)); --> mat((12)); mat((1/2,1)); y^2
    {a,b} := {1,2}$ a + b; y^2$ for all y saveas sq(y); sq 5; --> 3; 25
    procedure f n; if n < 2 then n else f(n - 1) + f(n - 2); remember f; f 90; --> 2880067194370816120
    odd f; nonzero f; part(f(0), 1); --> 0
    let impart(k) = 0, repart(k) = k; w := repart((k + i)*z)$ sub(z = 2 + i, w); --> 2k - 1
    let conj(a) = b; conj(i*a); --> -i*b
    last {a,b}; delete(a, {a,b,a}); position(b, {a,b}); insert(c, {a,b}, 3); --> b; {b,a}; 2; {a,b,c}
    frequency {a,b,a}; mklist({a}, 2); monom(2a + 2b); --> {{a,2},{b,1}}; {a,0}; {2a,2b}
    length permutations {1,2,3}; length combinations({1,2,3,4}, 2); --> 6; 6
    fibonacci 20; stirling1(4,2); stirling2(4,2); euler 6; bernoullip(2,y); --> 6765; 11; 7; -61; y^2 - y + 1/6
    let f(~y) => y^2; f(1,2) := 3$ length showrules f; rules := showrules f$ f 5; clearrules rules; f(5); --> 2; 25; f(5)
    if 1 < 2 then << procedure p u; u + 1; procedure q(); 2 >>; p q(); --> 3
    on complex; if numberp(1 + i) then 1; --> 1
    off exp; u := (a + b)^2/(c + 1)$ length u; part(u, 1, 1); length((a + b)^3); --> 3; a + b; 1
    a!%b + a!%b; --> 2a!%b
    off lower; Ab - ab + Ab; --> 2!Ab - ab
    off output; 1; write 2; on output; 3; --> 2; 3
    random_new_seed 4; a := random 1000$ random_new_seed 4; a - random 1000; random 1; --> 0; 0
    share := 2$ define := 3$ share*define; infix; operator switch; switch 1; --> 6; infix; switch(1)
    instruction share u $ begin sm 2u end; share a; --> 2a
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


@cases("""
    load_package "excalc"; --> PACKAGE EXCALC NOT AVAILABLE
    off msg; load_package laplace; on msg; delta y; --> DELTA NOT AVAILABLE
    load_package linalg; on only_integer; --> ON ONLY_INTEGER NOT AVAILABLE
    defid a, name=alpha; --> DEFID NOT AVAILABLE
    euler_gamma + 1; --> EULER_GAMMA NOT AVAILABLE
    minor(1, 2) + 1; --> MINOR stays unevaluated, as yours
    facitt$ --> FACITT is taken as a new name; did you mean FACIT?
""")
def test_what_we_lack_is_named_and_the_program_goes_on(deck, expected):
    [warning] = texts(deck, "warning")
    assert warning.startswith(expected)
    assert values(deck + " 1 + 1;")[-1] == "2"


@in_both_modes
def test_nothing_is_said_of_what_needs_no_word(mode):
    deck = "pretty_display$ load_package linalg, rlfi; delta(1)$ off ratpri, lasimp, raise;"
    assert records(deck, mode) == []


def test_a_suggestion_is_close_or_is_not_made():
    assert error("fancy_output x;").endswith("there is no such instruction")


def test_an_error_is_placed_in_the_text_as_it_was_given():
    assert answer("{1} union {2} union {1/0}").place.column == len("SM {1} union {2} union {1/")


def test_off_ratpri_keeps_fractions_on_the_line():
    style = Style("natural", inline=True)
    assert list(value_lines(arrange(read("(A + 1)/B"), style), style)) == ["(A + 1)/B"]


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("optimize u :=: z, v :=: z^2 + c iname s", "{z, z^2 + c}"),
        ("optimize {u = z, v = 1/z}", "{z, 1/z}"),
        ("optimize u := a*b + c, v := a*b*u^2", "{a*b + c, a*b*(a*b + c)^2}"),
        (
            "on fort; off exp; structr(((a + b)^2 + sin c)^3*a, g, u); v := 0",
            "{((a + b)^2 + sin c)^3*a, 0}",
        ),
        ("on fort; structr(sin z, g, u); v := 0", "{sin z, 0}"),
    ],
)
def test_the_pieces_that_are_printed_make_up_the_values(statement, expected):
    given = "z := (a + b)^3*sqrt(a + b) + g0*log(a*b + sqrt(a + b))$"
    pieces = [f"{r.name} := {r.text}$" for r in records(f"{given} {statement};")]
    assert len(pieces) > 2 or "a*b" in statement
    assert values(f"{given} {''.join(pieces)} {{u,v}} - {expected};") == ["{0,0}"]


def test_on_time_reports_after_each_statement():
    assert [text[:5] for text in texts("on time; 1; off time; 2;", "text")] == ["Time:"] * 2


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "piece").write_text("n := n + 1$ procedure twice u; 2u; end$ n := 0$")
    (tmp_path / "bad").write_text("n := 5$\n1/0;")


def test_a_file_is_read_in_its_place_inside_a_statement(folder):
    deck = 'n := 0$ procedure get(name, n); << in name; twice(n) >>; get("piece", 7); n;'
    assert values(deck + " for k := 1:2 do << in piece; write n >>;") == ["14", "1", "2", "3"]


def test_an_error_in_such_a_file_takes_the_statement_back(folder):
    assert error("begin in bad end;").startswith("ZERO DIVISOR: in bad at line 2")
    assert texts("begin in bad end; n;", "value") == ["n"]


OWN_USES = {
    "N + 1; N := y$ 2 N - 1;": ["N + 1", "2*y - 1"],
    "operator N; N(1) := 3$ 2 N 1 + N(y,2);": ["N(y,2) + 6"],
    "array N(2); N(1) := 4$ N(1);": ["4"],
    "procedure N(u,v); u*v; N(2,3);": ["6"],
    "let N(~u) => u^2; N(3);": ["9"],
    "N := mat((5))$ N(1,1);": ["5"],
}


@pytest.mark.parametrize("name", "eq minor plus setmod share sort structr union".split())
def test_a_new_name_gives_way_to_the_users_own(name):
    for deck, expected in OWN_USES.items():
        assert values(deck.replace("N", name)) == [text.replace("N", name) for text in expected]
