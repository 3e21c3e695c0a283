from tests.reduce.support import assert_gives, cases


@cases("""
    let f(~u, ~u) => 1; f(a, a) + f(a, b); --> 1 + f(a, b)
    let f(~u + ~v) => f(u) + f(v); f(a + b + 1); --> f(a) + f(b) + f(1)
    let f(~n*~u) => n*f(u) when numberp n; f(6*a*b) + f(a*b); --> 7*f(a*b)
    let f(-~u) => -f(u); f(-a) + f(b); --> f(b) - f(a)
    let f(~u/~v) => u - v; f(a/b) + f(c); --> a - b + f(c)
    let f(~u**~n) => n*f(u); f(a**3) + f(sqrt b); --> 3*f(a) + f(sqrt b)
    let f(e**~u) => u; f(e**(2*a)); --> 2*a
    let f(g(~u), x + 1) => u; f(g(a), x + 1) + f(g(a), x); --> a + f(g(a), x)
    let f(~~c*x) => c; f(x) + f(3*a*x); --> 1 + 3*a
    let f(x + ~~c) => c; {f(x), f(x + a + b)}; --> {0,a + b}
    let f(x**~~n) => n; f(x) + f(x**4); --> 5
    let f(~u)*f(~v) => f(u + v); f(a)**2*f(b); --> f(2*a + b)
    let f(~u)**~n => f(n*u); f(a)**3; --> f(3*a)
    let f(~g(~u), 1) => g(2*u); f(h(a), 1) + f(a, 1); --> h(2*a) + f(a, 1)
    let ~g(0, ~u) => u; f(0, a) + h(0, b); --> a + b
    let f(1, {~u, ~v}) => u - v; f(1, {a,b}) + f(1, {a}); --> a - b + f(1, {a})
    let {f(~n, {}) => n, f(~n, ~l) => f(n + first l, rest l)}; f(0, {a,b}); --> a + b
    let sqrt(~u**2) => u; sqrt(a**2); --> a
""")
def test_patterns(deck, expected):
    assert_gives(deck, expected)
