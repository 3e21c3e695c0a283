from tests.reduce.support import assert_gives, cases, texts


@cases("""
    int(x**2, x, 0, a); int(sin x, x, 0, pi); int(e**(-x), x, 0, 1); --> a**3/3; 2; 1 - 1/e
    int(1/x, x, 1, 2); int(sqrt x, x, 0, 4); --> log 2; 16/3
    int(a*f(x) + x, x); df(ws, x); --> a*int(f(x), x) + x**2/2; a*f(x) + x
    depend y, x; int(df(y, x), x); --> y
    p := int(f(x), x)$ let f(~u) => u; p; --> x**2/2
    p := sub(x = 2, int(f(x), x))$ let f(~u) => u; p; --> 2
    sub(a = 0, int(e**(a*x**2), x)); --> x
""")
def test_integrals(deck, expected):
    assert_gives(deck, expected)


@cases("""
    depend y, x; int(y, x); --> int(y,x)
    int(1/x, x, -1, 1); --> int(1/x,x,-1,1)
    int(e**(-x), x, 0, infinity); --> int(1/e**x,x,0,infinity)
""")
def test_what_cannot_be_trusted_is_held(deck, expected):
    assert texts(deck, "value") == [expected]
