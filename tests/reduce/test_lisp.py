# ruff: noqa: E501
"""The little Lisp that algebraic programs borrow."""

from tests.reduce.support import assert_gives, cases, error, records, texts

JOIN = "symbolic procedure joined(u,v); intern compress append(explode u, explode v); "


@cases(f"""
    if part(a*b, 0) = 'times then 1 else 2; y := 'z; --> 1; z
    y := lisp(7)/2; 0 + lisp(-7/2); if part(a = b, 0) = 'equal then 1; --> 7/2; -3; 1
    share n; let s = for k := 1:n sum k; for n := 2:3 collect s; n; --> {{3,6}}; n
    share w; w := 5$ lisp(w := w + 1)$ w; --> 6
    global '(n); fluid '(m); lisp(n := 3)$ n; 1 + lisp n; if lisp m then 1 else 2; --> n; 4; 2
    if lisp !*nat then 1 else 2; if !*rounded then 1 else 2; --> 1; 2
    was := !*rounded$ lisp(!*rounded := t)$ den(1/4); !*rounded := was$ den(1/4); --> 1; 4
    switch mine; if !*mine then 1 else 2; on mine; if !*mine then 1 else 2; --> 2; 1
    if fixp lisp time() and time() >= 0 then 1; --> 1
    {JOIN} symbolic operator joined; a1 := 7$ joined(a, 1) + joined(b, c); --> 7 + bc
    symbolic procedure s u; compress('!" . append(explode2 u, '(!")));  s(ab); --> "ab"
    lisp procedure same(u,v); u = v; flag('(same), 'opfn); if same("a","b") then 1 else 2; --> 2
    symbolic procedure size u; if null u then 0 else 1 + size cdr u; size {{a,b}}; --> 3
    symbolic operator idp; if idp a and not idp 2 then 1; --> 1
    procedure p u; begin scalar v; lisp(v := u + 1); return v end; p 2; --> 3
    symbolic; n := for k := 1:3 sum k$ algebraic; 2*lisp n; 2*lisp algebraic(df(y^2,y)); --> 12; 4y
    lisp procedure f u; begin scalar v; for each x in cdr u do v := x . v; return 'list . v end; f {{1,2}}; --> {{2,1}}
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


def test_printing():
    deck = """lisp << prin2 "n = "; prin2 3; terpri(); terpri(); prin2t 'a >>$ lisp '(a "b" 1);"""
    assert texts(deck, "text") == ["n = 3", "", "a", '(a "b" 1)']
    assert texts('for k := 1:2 do << prin2 k; prin2 " " >>; terpri();', "text") == ["1 2 ", ""]


@cases("""
    symbolic procedure f u; simp!* u; --> the little Lisp that is here has no SIMP!*
    procedure f u; lisp put('a, 'b, u); --> the little Lisp that is here has no PUT
    lisp(7^2); --> the little Lisp that is here cannot do 7^2
    lisp write float 2; --> the little Lisp that is here has no FLOAT
    lisp unset; --> the Lisp variable UNSET has no value
    symbolic procedure f u; car u; f(a + b); --> Lisp cannot look into an expression here
    1 + lisp '(plus a b); --> only that of a list can be read
""")
def test_anything_more_is_one_clear_error(deck, expected):
    assert error(deck).startswith("SYMBOLIC MODE NOT AVAILABLE") and error(deck).endswith(expected)


def test_a_program_may_have_these_names_for_its_own():
    deck = "operator prin2, flag; global := 2$ prin2 1 + flag(global) + time;"
    assert [record.text for record in records(deck)] == ["flag(2) + prin2(1) + time"]
