import pytest

from engine.reduce.reader.statements import next_statement


@pytest.mark.parametrize(
    "text",
    [
        "SM X $",
        "begin a; b end;",
        "<<a; <<b; c>>>>;",
        "procedure f x; x + 1;",
        "algebraic procedure f(x, y)$ begin scalar z; return z end$",
        "symbolic procedure f x; car x;",
        'write "a; end; <<";',
        'write "say ""no;"" twice";',
        'write "two;\nlines";',
        "a % ; begin\n + b;",
        "a /* ; begin */ + b;",
        "<<comment begin; a>>;",
        "a!-begin + begin1 + a_end;",
        "in /tmp/begin.red;",
        "INSTRUCTION F X $ BEGIN SM X $ END",
        "for i := 1:3 do begin a; end;",
    ],
)
def test_a_whole_statement_is_found(text):
    assert next_statement(f" ;{text} next;", 0) == (2, 2 + len(text), "")


@pytest.mark.parametrize(
    ("text", "lacks"),
    [
        ("SM X", "$ or ;"),
        ("procedure f x;", "$ or ;"),
        ("procedure f x; begin a;", "END or >>"),
        ("for i := 1:3 do <<a;", "END or >>"),
        ("INSTRUCTION F X $", "END"),
    ],
)
def test_an_unfinished_statement_says_what_it_lacks(text, lacks):
    assert next_statement(text, 0).lacks == lacks


def test_comments_alone_are_no_statement():
    assert next_statement("% a\ncomment b; ;$ /* c */", 0) is None


def test_a_lost_quote_costs_only_its_own_statement():
    assert next_statement('write "a;\nx := 1;\nwrite "b";', 0).end == len('write "a;')
