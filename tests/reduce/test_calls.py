from tests.reduce.support import assert_gives, cases, error, in_both_modes


@in_both_modes
@cases("""
    procedure fib n; if n < 2 then n else fib(n - 1) + fib(n - 2); fib 10; --> 55
    integer procedure twice(n); begin n := 2*n; return n end; n := 1$ twice n; n; --> 2; 1
    procedure early n; if n = 0 then 1 else late n; procedure late n; 2*early(n - 1); early 3; --> 8
    procedure none; begin end; none; none(); 1 + none; --> 1
    c := 0$ procedure count; c := c + 1; count + count; count(); --> 3; 3
    procedure inner(); x; procedure outer x; inner(); outer 1; --> x
    procedure at(g, v); g(v); procedure sq u; u*u; at(sq, 3); at(sin, y); --> 9; sin(y)
    procedure slope(p, v); df(p, v); slope(y**2, y); --> 2*y
    procedure fill v; for k := 0:2 do v(k) := k*k; array a(2); fill a; a(2); --> 4
    procedure poke m; <<m(1,1) := 9; m>>; m := mat((1))$ poke m; m; --> mat((9)); mat((1))
    procedure unit n; begin scalar m; matrix m(n,n); m(n,n) := 1; return m end; unit 1; --> mat((1))
    procedure p u; begin x := 2; return u end; p(x**3); --> 8
    procedure p k; <<let z = k; z**2>>; p 1 + p 2; --> 5
    procedure zero u; u = 0; if zero 0 then 1 else 2; if zero 3 then 1 else 2; --> 1; 2
    procedure p u; if u > 0 then return 1 else return 2; p 1; --> 1
    procedure max(a, b); a; 1 + max(1, 2); clear max; 1 + max(1, 2); --> 2; 3
    make tan(u) = sin(u)/cos(u); tan y; --> sin(y)/cos(y)
    procedure p(); g; let f(~u) => p(); g := 1$ f(0); g := 2$ f(0); --> 1; 2
    array a(1); let f(~u) => a(u); f(1); a(1) := 3$ f(1); --> 0; 3
    array a(2,3); a(2,3) := x$ a(0,0) + a(2,3); length a; x := 1$ a(2,3); --> x; {3,4}; 1
    array a(1); a(1) := {b}$ a(1); array a(1); a(1); clear a; a(1); --> {b}; 0; a(1)
    array a(1); let a(1) = 2; a(1); --> 2
    l := {a,b}$ l(2); l(1) := c$ l; --> b; {c,b}
    operator f; f(1) := 2$ f 1 + f 2; clear f(1); f 1; --> 2 + f(2); f(1)
    f(1) := mat((1,2))$ 2*f(1); --> mat((2,4))
    p := f(1, {a,{}})$ part(p, 2); sub(a = b, p) - f(1, {b,{}}); --> {a,{}}; 0
    sin {a,0}; --> {sin(a),0}
    mkid(a,1) := 2$ set(mkid(a,2), 3)$ for k := 1:2 sum mkid(a,k); --> 5
    v := w$ set(v, 3)$ w; --> 3
""")
def test_calls(deck, expected, mode):
    assert_gives(deck, expected, mode)


@cases("""
    procedure p n; p(n + 1); p 1; --> RECURSION TOO DEEP
    procedure p n; 1/n; procedure q n; p n; q 0; --> ZERO DIVISOR: in P,
    procedure p n; n; p(1, 2); --> MISMATCH OF ARGUMENTS: P takes 1 argument, not 2
    procedure df n; n; --> PROCEDURE DF NOT ALLOWED
    procedure p n; rederr {"bad", n}; p 3; --> bad 3
    array a(2); a(3); --> SUBSCRIPT OUT OF RANGE
    array a(2); a(-1) := 1; --> SUBSCRIPT OUT OF RANGE
    array a(2); a(1,1); --> SUBSCRIPT OUT OF RANGE
    array a(2); a(x); --> X INVALID AS INTEGER
    matrix m(2,2); m(0,1); --> SUBSCRIPT OUT OF RANGE
    matrix m(2,2); m(1,1) := {1}; --> LIST INVALID AS SCALAR
    matrix m(10**9,10**9); --> NO STORAGE LEFT
""")
def test_faults(deck, expected):
    assert error(deck).startswith(expected)
