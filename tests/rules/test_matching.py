"""What a pattern takes, and in which way. The expected values are REDUCE 3.8's."""

from tests.reduce.support import assert_gives, cases, error, texts

DECLARED = "operator f, g, h;"


@cases("""
    let f(~p + ~q) => h(p,q); f(r + s); f(r + s + t1); --> h(s,r); h(r,s + t1)
    let f(~p + ~q) => h(p,q); f(r/3 + s); --> f(r/3 + s)
    let f(~p + ~q) => h(p,q) when fixp q; f(r + s + 7); --> h(r + s,7)
    let f(~p*~q) => h(p,q); f(-5*r); f(-r*s); --> h(r,-5); h(-1,r*s)
    let f(~p*~q) => h(p,q); f(-r) + f(r/s) + f(r**2); --> f(-r) + f(r/s) + f(r**2)
    let f(-~p) => h(p); f(-r/s); f(-3); f(s - r); --> h(r/s); h(3); f(s - r)
    let f(~p/2) => h(p); f((r + s)/2); f(r/4); --> h(r + s); f(r/4)
    let f(~p*~p) => h(p); f(r**2); --> h(r)
    let f(~p*(~q + ~w)) => h(p,q,w); f(r*s + r*t1); --> h(r,t1,s)
    let f(~~c*z + ~~d) => h(c,d); f(z); f(y - z); f(-z); --> h(1,0); h(-1,y); f(-z)
    let f(~p*z) => h(p); f(a*b*c*d*z); f(a*b*c*d*k*z); --> h(a*b*c*d); f(a*b*c*d*k*z)
    on rational; let f(~n*~p) => h(n,p) when numberp n; f(2*r/3); --> h(2/3,r)
    noncom g; let f(~p*~q) => h(p,q); f(g(2)*g(1)*g(3)) - h(g(2),g(1)*g(3)); --> 0
""")
def test_arguments(deck, expected):
    assert_gives(DECLARED + deck, expected)


@cases("""
    let e**~p => h(p); e; e**3; e**(r + s); e**(-r); --> e; h(3); h(r + s); h(-r)
    y := e**(2*r)$ let e**~p => h(p); y; --> h(r)**2
    let z**~p => h(p); z**(r + 1); sqrt z; z*z; 1/z; --> h(r + 1); h(1/2); h(2); 1/z
    let ~p**~q => h(p,q); (r + s)**2; 3**r; --> h(r + s,2); h(3,r)
    let (-1)**(2*~n) => 1; (-1)**(2*r); (-1)**(4*r); --> 1; (-1)**(4*r)
    let f(~p**~q) => h(p,q); f(e**(r + s)); f(r**(2*s)); f(e); --> h(e,r + s); h(r,2*s); f(e)
    let f(~p**(-3)) => h(p); f(1/r**3); --> h(r)
    let log(~p) => h(p); log(1); log(e**r); --> h(1); h(e**r)
    let sin(~p) => h(p); sin(-r); sin(0); --> h(-r); 0
    let df(~p*~q,~z) => h(p,q); df(f(y)*g(y),y); --> h(g(y),f(y))
    let e = y; exp(r) + e**2; --> y**r + y**2
    sub(e = 3, sqrt e + e**r); sub(i = -i, r + e**(i*s)); --> sqrt 3 + 3**r; r + e**(-i*s)
    sub(f = g, f(r)); sub(r => 2, r*s); l := {f(1) => 4}$ sub(l, f(1)); --> g(r); 2*s; 4
""")
def test_powers_and_functions_are_seen_as_written(deck, expected):
    assert_gives(DECLARED + deck, expected)


@cases("""
    let f(~p)*f(~q) => h(p,q); f(r)**2; f(r)**2*f(s); --> f(r)**2; f(r)*h(s,r)
    let f(~p)*g(~q) => h(p,q); f(r)*f(s)*g(y); --> f(r)*h(s,y)
    let f(~p)*f(~p) => h(p); f(r)**3; --> f(r)*h(r)
    let s**2 = y; let r*s = z; r*s**2; --> r*y
    let r*s = y; let r*s**2 = z; r*s**2; --> s*y
    let r**2 = y; let r**3 = z; r**2 + r**5; --> r**2 + r**2*z
    let r = 1, r = 2; r; --> 1
    match r**2 = y; let r*s = z; r**2*s; --> s*y
    let r/s = y; r; --> s*y
    let sin(~p)/cos(~p) => h(p); sin(r); --> cos(r)*h(r)
    noncom g; let g(~p)*g(~q) => h(p,q); g(1)**2; --> g(1)**2
    y := f(r**3)$ let r**2 = z; y; --> f(r*z)
    y := f(r**3 + s)$ let r**2 = 0; y; --> f(s)
    let n = 2; df(r**3, r, n); --> 6*r
    let y = y + 1; clear y; y; --> y
""")
def test_products_and_the_order_of_rules(deck, expected):
    assert_gives(DECLARED + deck, expected)


@cases("""
    let int(r,z) => 5; r*z; int(r,z); --> r*z; 5
    let log(e**r) => 5; r; log(e**r); --> r; 5
    let g(1) = 2; let f(~p,g(1)) => p; f(r,2); --> r
    depend y, r, s; let df(f(~p),s,r) => p; df(f(y),r,s); --> y
    operator tp; let z*tp(~p) => p; z*tp(3); tp mat((1,2)); --> 3; mat((1),(2))
""")
def test_a_left_side_is_not_worked_out(deck, expected):
    assert_gives(DECLARED + deck, expected)


@cases("""
    for all p, q let g(p)*f(q) = 1; for all q, p clear f q*g p; f(r)*g(s); --> f(r)*g(s)
    let f(~p + 1) => 1; clearrules f(1 + ~p) => 1; f(r + 1); --> f(r + 1)
    let f(~p) => 1 when p = r; let f ~p => 2 when (p=r); clear f; f(r); --> f(r)
    let 3*z = 1; clear 3*z; z; match r - s = y; clear r - s; r; --> z; r
""")
def test_clear_finds_a_rule_by_its_meaning(deck, expected):
    assert_gives(DECLARED + deck, expected)
    assert texts(DECLARED + deck, "warning") == []


@cases("""
    let length(~p) => 1; --> LENGTH leaves nothing to match
    procedure y n; n; let y(~p) => 1; --> Y has a definition
    array y(2); let y(~p)*r => 1; --> Y has a definition
""")
def test_a_rule_that_can_never_apply_is_refused(deck, expected):
    assert "never apply" in error(deck) and expected in error(deck)


@cases("""
    for k := -2:2 do f(k,10**(9*k**2)) := k; f(-1,10**9); f(2,10**36); --> -1; 2
    f(1,-2) := 3$ clear f(1,-2); f(1,-2); let f(3) = 1; f(3) := 2$ f(3); --> f(1,-2); 2
""")
def test_an_element_is_the_same_however_it_was_stored(deck, expected):
    assert_gives(DECLARED + deck, expected)
