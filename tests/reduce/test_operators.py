from tests.reduce.support import assert_gives, cases, error, in_both_modes, texts


@in_both_modes
@cases("""
    df(x**3*y**2, x, 2, y); df(x, x, 0); df({x,x**2}, x); --> 12*x*y; x; {1,2*x}
    sub(x = y, y = x, x - 2*y); sub({x = 1, y = 2}, x + y); --> y - 2*x; 3
    s := {x = 1}$ sub(s, y = 2, {x,y}); --> {1,2}
    p := x**2$ x := 5$ sub(x = 2, p); --> 4
    num(1/a + 1/b); den(x/2); on rational; num(x/2); den(x/2); --> a + b; 2; x/2; 1
    p := (a*x + b)**2$ deg(p,x); coeff(p,x); coeffn(p,x,1); --> 2; {b**2,2*a*b,a**2}; 2*a*b
    p := a*x**2 + b$ lcof(p,x); lterm(p,x); lpower(p,x); reduct(p,x); --> a; a*x**2; x**2; b
    coeff(x**3 + x, x)$ high_pow; low_pow; mainvar(b + a); --> 3; 1; a
    coeff(x**3 + x, x)$ hipow!*; lowpow!*; --> 3; 1
    gcd(x**2 - 1, x**2 + x); gcd(12, 18, 8); lcm(4, 6); --> x + 1; 2; 12
    remainder(-7, 2); remainder(7, 2); remainder(x**2, x - 3); --> -1; 1; 9
    resultant(x**2 - a, x - b, x); factorize(12); --> b**2 - a; {{2,2},{3,1}}
    l := {a,b,c}$ first l; second l; third l; rest l; reverse l; --> a; b; c; {b,c}; {c,b,a}
    append({a}, {b}); cons(a, {}); list(); length {}; --> {a,b}; {a}; {}; 0
    length((a + b)**3); length((a + b)/(c + d)); length mat((1,2)); --> 4; 4; {1,2}
    map(~w**2, {1,2}); map(sqrt, mat((4))); map(u => u + 1, 1 = 2); --> {1,4}; mat((2)); 2 = 3
    select(~w > 1, {1,2,3}); select(evenp, {1,2}); select(~w = 1, {1,2}); --> {2,3}; {2}; {1}
    lhs(a = b); rhs(a = b); --> a; b
    part({a,{b,c}}, 2, -1); part(f(a,b), 2); part(f(a), 0); part(a/b, 2); --> c; b; f; b
    part(a + b - c, 3); part(3*a*b**2, 3); part(a**4, 2); part(-a, 1); --> -c; b**2; 4; a
    arglength(a + b + c); arglength a; l := {a,b}$ part(l,1) := c; l; --> 3; -1; {c,b}; {a,b}
    solve(a*x = b, x); solve({x + y = 3, x - y = 1}, {x,y}); --> {x = b/a}; {{x = 2,y = 1}}
    solve(x**2 - 3*x + 2, x); solve({x = 1, x = 2}, x); --> {x = 2,x = 1}; {}
    solve((x - 1)**2); root_multiplicities; --> {x = 1}; {2}
    repart((1 + 2*i)**2); impart((1 + 2*i)**2); conj(1/(1 + i)); --> -3; 4; (1 + i)/2
    {numberp(1/2), numberp x, fixp 2, fixp(1/2), evenp 2, evenp x}; --> {1,0,1,0,1,0}
    {primep 97, primep 91, nextprime 89, ordp(a,b), matrixp 1}; --> {1,0,97,1,0}
    depend y, x; {freeof(sin x, x), z freeof x, y freeof x, freeof(sin z, sin)}; --> {0,1,0,0}
    {a member {b,a}, member(c, {a})}; --> {1,0}
    x + 1; 2*ws; ws(1); --> x + 1; 2*x + 2; x + 1
    x + y; y := 1$ input(1); 2*input(1); --> x + y; x + 1; 2*x + 2
""")
def test_operators(deck, expected, mode):
    assert_gives(deck, expected, mode)


@cases("""
    first {}; --> PART NOT FOUND
    part(a, 1); --> PART NOT FOUND
    rest a; --> A INVALID AS LIST
    lhs a; --> A INVALID AS EQUATION
    sub(a, b); --> A INVALID AS EQUATION
    x := 1$ df(y, x); --> X INVALID AS KERNEL: it has a value
    deg(x); --> MISMATCH OF ARGUMENTS: write DEG(polynomial, X)
    det((1,2),(3)); --> DET MISMATCH
    mkid(a, 1/2); --> A1/2 INVALID AS NAME
    ws; --> NO RESULT YET
    ws(7); --> WS(7) NOT FOUND
    log 0; --> LOG 0 UNDEFINED
    (x - x)/(x - x); --> 0/0 FORMED
""")
def test_faults(deck, expected):
    assert error(deck).startswith(expected)


@cases("""
    solve(sin(x) + x + 3, x); --> solve(sin(x) + x + 3,x)
    solve({f(x) = 1, x = y}, {x,y}); --> solve(list(f(x) - 1,x - y),list(x,y))
    int(f(x**2), x); --> int(f(x**2),x)
    int(1/x**2, x, -1, 1); --> int(1/x**2,x,-1,1)
""")
def test_what_is_beyond_us_stays_unevaluated_and_says_so(deck, expected):
    assert texts(deck, "value") == texts(expected + ";", "value") == [expected]
    assert "stays unevaluated" in texts(deck, "warning")[0]
