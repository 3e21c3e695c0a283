"""Habits of programs that are written for the later REDUCE, which both modes must follow."""

from pathlib import Path

import pytest

from tests.reduce.support import assert_gives, cases, error, in_both_modes, records, texts


@in_both_modes
@cases("""
    .5 + 2 x; --> 1/2 + 2*x
    let u + v = w; u; --> w - v
    let 2*u = w, sin(x)/cos(x) = t; u + sin(x)/cos(x); --> w/2 + t
    let f(1) = 5, f(~x) => x**2 when x < 2, f(3) = 7; f(1); f(3); --> 1; 7
    let {f(0) => 1, f(~n) => n*f(n - 1)}; f(4); --> 24
    let f(~x)//f(~y) => x - y; f(5)/f(2); --> 3
    if 2 geq 2 and 1 lessp 2 and x equal x then 1 else 0; --> 1
    mass + 1; if 1 = 1 then index else order; --> 1 + mass; 0 + index
    let df(f(~k),t) => k*f(k), df(~w,x) => w*y; df(f(2)**2,t); df(z,x); --> 4*f(2)**2; y*z
    operator secular; let secular(1,t) => 0; noncom z; secular(1,t) + 1; --> 1
    f(~x) => 1$ h("s", {a,b}) - h("s", {a,b}); --> 0
""")
def test_values(deck, expected, mode):
    assert_gives(deck, expected, mode)


@cases("""
    2*"a"; --> STRING
    sin "a"; --> STRING
    f("a" + 1); --> STRING
    write mat(("a", 1)); --> STRING
    y := first {f(~x) => 1} + 1$ --> RULE
    let f(~x,~y) => x*y; f(f(~z) => 1, 2); --> RULE
""")
def test_text_is_not_calculated_with(deck, expected):
    assert error(deck).startswith(f"{expected} INVALID AS SCALAR")


@cases("""
    hankel1(0,x); --> HANKEL1
    on dfprint; --> ON DFPRINT
""")
def test_what_we_lack_is_named(deck, expected):
    [warning] = texts(deck, "warning")
    assert warning.startswith(f"{expected} NOT AVAILABLE")


@pytest.mark.parametrize("deck", ["1 + 1; comment never ends", "1 + /* never ends"])
def test_an_unfinished_comment_is_named(deck):
    assert error(deck) == "SYNTAX ERROR: this comment is never ended"


def written(deck, path):
    assert records(f'out "{path}"; {deck} shut "{path}";') == []
    return Path(path).read_text().splitlines()


def test_write_makes_a_deck(tmp_path):
    path = tmp_path / "deck"
    lines = written('off nat; write "a := ", (x + 1)**2, "$"; write ";end;";', path)
    assert lines == ["a := x**2 + 2*x + 1$", ";end;"]
    assert_gives(f'in "{path}"; a;', "(x + 1)**2")


def test_write_makes_fortran(tmp_path):
    deck = (
        'on fort; write "C     SUM"; write "   10 Y = ", x + z; write "Z = ", x; write "      END";'
    )
    lines = written(deck, tmp_path / "sum.f")
    assert lines == ["C     SUM", "   10 Y = x+z", "      Z = x", "      END"]
