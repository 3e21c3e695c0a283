from tests.reduce.support import assert_gives, cases, error, in_both_modes


@in_both_modes
@cases("""
    let y**3 = z; y**7; clear y**3; y**7; --> y*z**2; y**7
    match y**2 = z; y**2 + y**3; --> z + y**3
    match u**2 = 1; let u**2 = 2; u**2; --> 2
    let a*b = c; a**2*b**3; --> b*c**2
    let x**3 = 0; (1 + x)**1000; let x**2 = 0; (1 + x)**3; --> 499500*x**2 + 1000*x + 1; 3*x + 1
    let h**3 = 0, x**2 = 1 + h*x**2; x**2; h*x**2; --> 1 + h + h**2; h + h**2
    let x**2 = p**2 + m; df(x, p); --> p/x
    let i**2 = -1, sin(0) = 0, cos(0) = 1; i**3; --> -i
    x := 1$ let x = 2; x; x := 3$ x; --> 2; 3
    rule f(x + y) = f(x)*f(y); f(a + b + c); clear f; f(a + b); --> f(a)*f(b)*f(c); f(a + b)
    deriv df(t(x), x) = 1 + t(x)**2; df(t(a*u), u); --> a + a*t(a*u)**2
    for all u let f(u) = u**2; f(a + 1); for all u clear f(u); f(a); --> (a + 1)**2; f(a)
    for all u such that u > 0 let f(u) = 1; f(2) + f(-2) + f(a); --> 1 + f(-2) + f(a)
    for all u such that u > 0 let f(u) = 1; for all u such that u > 0 clear f(u); f(2); --> f(2)
    for all u match f(u)**2 = u; f(a)**2 + f(b)**3; --> a + f(b)**3
    for all u let f(u, a) = u; f(1, a) + f(1, b); --> 1 + f(1, b)
    for all u let df(f(u), u) = g(u); df(f(x**2), x); --> 2*x*g(x**2)
    for all n such that n > 2 let x**n = 0; (1 + x)**4; --> 6*x**2 + 4*x + 1
    for all u let sqrt(u) = u**(1/2); sqrt(a); --> sqrt(a)
    let {f(0) => 1, f(~n) => n*f(n - 1) when fixp n and n > 0}; f(5) + f(z); --> 120 + f(z)
    let {f(~n) => 1 when n > 5, f(~n) => 2}; {f(9), f(1)}; --> {1,2}
    let f(~n) => 1; let f(~n) => 2 when n > 5; {f(9), f(1)}; --> {2,1}
    let f(~n) => for k := 1:n sum k when fixp n; f(4) + f(a); --> 10 + f(a)
    let f(~n) => (1 when n > 0); f(1) + f(0); --> 1 + f(0)
    let f(~n) => {n,n}; f(a); --> {a,a}
    r := {f(~u) => u, g(~u) => 0}$ let r; f(a) + g(a); clearrules r; f(a); --> a; f(a)
    r := {f(~u) => u}$ s := {g(~u) => 2}$ f(a)*g(a) where append(r, s); --> 2*a
    (f(a) where f(~u) => u) + f(a); x*y where x = 2, y = 3; --> a + f(a); 6
    x where {x => y} where y => 2; --> 2
    (1 + x)**5 where x**2 => 0; (1 + x)**2; --> 5*x + 1; (1 + x)**2
    procedure scale c; {f(~u) => c*u}; f(a) where scale(2 + b); --> a*(2 + b)
    procedure name(g, c); let g(~u) => c*u; name(h, 3); h(a); --> 3*a
    n := 2$ let f(~u, n) => u; f(a, 2); --> a
    let first solve(2*x = 6, x); x; --> 3
    let sin(~u)**2 + cos(~u)**2 => 1; cos(a)**2 + sin(a)**2; --> 1
    let sin(~u)//cos(~u) => t(u); (sin(a)**2 + 1)/cos(a); --> sin(a)*t(a) + 1/cos(a)
    let 1/cos(~u) => s(u); a/cos(b)**2; --> a*s(b)**2
    let exp(i*~u) => cos u + i*sin u; exp(i*a); --> cos(a) + i*sin(a)
    let int(f(~u), ~u) => g(u); int(2*f(x) + 1, x); --> 2*g(x) + x
    let df(f(~u), ~u, 2) => -f(u); df(f(x), x, 4); --> f(x)
    let df(abs(x), x) => s; df(abs x, x); clearrules df(abs(x), x) => s; --> s
    depend y, x; let df(~u, x) => df(u, y)/h; df(y**3, x, 2); --> 6*y/h**2
    let f(~u) => c; c := 1$ f(0); sm <<c := 2; 0>>; f(0); --> 1; 0; 2
    let df(y, x) = y; df(y**2, x, 2); --> 4*y**2
""")
def test_rules(deck, expected, mode):
    assert_gives(deck, expected, mode)


@cases("""
    let a + b = c; a; let 2*u = v; u; --> c - b; v/2
    for all u let sin(u)**2 + cos(u)**2 = 1; cos(a)**2; --> 1 - sin(a)**2
    let e**(i*~u) => cos u + i*sin u; e**(i*a); --> cos(a) + i*sin(a)
    let x**2 = 0; clear x; x**2; --> 0
""")
def test_the_later_dialect(deck, expected):
    assert_gives(deck, expected)


@cases("""
    LET X = X + 1 $ --> REPLACEMENT X = X + 1 NOT ALLOWED
    LET X = X $ --> REPLACEMENT X = X NOT ALLOWED
    LET A = B, B = A $ --> REPLACEMENT B = A NOT ALLOWED
    LET P*Q = P*Q*R $ --> REPLACEMENT P*Q = P*Q*R NOT ALLOWED
    LET 1 + 2 = X $ --> REPLACEMENT FOR 1 + 2 NOT ALLOWED
    LET 3 = X $ --> REPLACEMENT FOR 3 NOT ALLOWED
    LET I = 2 $ --> REPLACEMENT I = 2 NOT ALLOWED
    LET I**2 = 1 $ --> REPLACEMENT I**2 = 1 NOT ALLOWED
    LET COS(0) = 2 $ --> REPLACEMENT COS(0) = 2 NOT ALLOWED
    LET DET(X) = 1 $ --> REPLACEMENT FOR DET(X) NOT ALLOWED
    LET X $ --> SYNTAX ERROR: an equation belongs here
    LET F(BEGIN SCALAR A; ~X END) => 1 $ --> REPLACEMENT FOR BEGIN
    LET ~X => Y $ --> REPLACEMENT FOR ~X NOT ALLOWED
    RULE X = 1 $ --> REPLACEMENT FOR X NOT ALLOWED
    DERIV F(X) = 1 $ --> REPLACEMENT FOR F(X) NOT ALLOWED
    LET LOG(~X) + LOG(~Y) => LOG(X*Y) $ --> REPLACEMENT FOR LOG(~X) + LOG(~Y) NOT ALLOWED
    RULE F(X) = F(X + 1) $ SM F(1) $ --> CIRCULAR SUBSTITUTION
    RULE F(X) = F(X**2 + 1) $ SM F(A) $ --> CIRCULAR SUBSTITUTION
    LET 1/F(~X) => 2/F(X) $ SM 1/F(A) $ --> CIRCULAR SUBSTITUTION
""")
def test_faults(deck, expected):
    assert error(deck, "reduce67").startswith(expected)
