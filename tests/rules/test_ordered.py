import pytest

from tests.reduce.support import cases, error, in_both_modes, values


@in_both_modes
@cases("""
    (a(1) + b(1))**2 --> a(1)*a(1) + a(1)*b(1) + b(1)*a(1) + b(1)*b(1)
    b(1)*x*a(1)/y --> (x/y)*(b(1)*a(1))
    df(a(x)*b(x), x) --> df(a(x),x)*b(x) + a(x)*df(b(x),x)
    df(a(x)**2, x) --> df(a(x),x)*a(x) + a(x)*df(a(x),x)
    sub(x = 2, b(x)*a(x)) --> b(2)*a(2)
    sub(a(1) = b(1) + b(2), b(3)*a(1)*a(2)) --> b(3)*b(1)*a(2) + b(3)*b(2)*a(2)
    sub(x = a(1) + b(1), (x + y + z)**6) --> (a(1) + b(1) + y + z)**6
    for k := 1:12 product a(k) --> a(12)*a(11)*(for k := 1:10 product a(k))
    trace(mat((b(1),0),(0,0))*mat((a(1),0),(0,1))) --> b(1)*a(1)
    coeffn(x*a(1) + b(1)*b(2), a(1), 1) --> x
""")
def test_order_is_kept(deck, expected, mode):
    assert values(f"noncom a, b; ({deck}) - ({expected});", mode) == ["0"]


def test_factors_do_not_commute():
    assert values("noncom a, x, y; a(2)*a(1) - a(1)*a(2); y*x;") == [
        "-a(1)*a(2) + a(2)*a(1)",
        "y*x",
    ]


BOSONS = "noncom a, c; for all m, n let a(m)*c(n) = c(n)*a(m) + (if m = n then 1 else 0);"
PAULI = """noncom s; let s(~k)**2 => 1, s(~j)*s(~k) => -s(k)*s(j) when j > k;
    let s(1)*s(2) = i*s(3), s(2)*s(3) = i*s(1), s(1)*s(3) = -i*s(2);"""


@pytest.mark.parametrize(
    ("deck", "expected"),
    [
        (BOSONS + "sub(a(1) = 0, c(1) = 0, (a(1) + c(1))**8);", "105"),
        (BOSONS + "a(1)*c(1)**3 - c(1)**3*a(1) - 3*c(1)**2;", "0"),
        (PAULI + "(x*s(1) + y*s(2) + z*s(3))**2;", "x**2 + y**2 + z**2"),
        (PAULI + "(s(1) + s(2))**100;", str(2**50)),
        (PAULI + "s(3)*s(2)*s(1);", "-i"),
        ("noncom p, q; let q*p - p*q = h; q**2*p - p*q**2;", "2*h*q"),
        ("noncom f; let f(1)**2 = 0; f(2)*f(1)*f(1) + f(1)*f(2)*f(1);", "f(1)*f(2)*f(1)"),
        ("noncom f; let f(~k)**~n => n*f(k); f(1)**5*f(2);", "5*f(1)*f(2)"),
        ("noncom f; y := f(2)*f(1)$ let f(2)*f(1) = 3; y; clear f(2)*f(1); y;", "f(2)*f(1)"),
        ("noncom f; match f(1)**2 = z; f(1)**3 + f(2)*f(1)**2;", "f(1)**3 + f(2)*z"),
        ("noncom f; let z = f(2), y = f(1); z*y;", "f(2)*f(1)"),
        ("noncom f; weight x = 1; wtlevel 1; (1 + x*f(1))**3;", "3*f(1)*x + 1"),
    ],
)
def test_rules_apply_to_neighbours(deck, expected):
    assert values(deck)[-1] == expected


@cases("""
    a(1)/a(2); --> DIVISOR DOES NOT COMMUTE
    exp(a(1) + a(2)); --> POWER NOT AVAILABLE
    a(1)**(10**12); --> PRODUCT TOO LONG
    (a(1) + a(2))**100; --> NO STORAGE LEFT
    deg(a(1)**2, a(1)); --> A(1) INVALID AS KERNEL
    det mat((a(2),0),(0,a(1))); --> A(2) INVALID AS SCALAR
    1/mat((a(2))); --> A(2) INVALID AS SCALAR
    solve(a(1)*x = a(2), x); --> A(1)*X - A(2) INVALID AS SCALAR
    factorize(a(1)**2 - 1); --> A(1)**2 - 1 INVALID AS SCALAR
    let x*a(1) = 0; --> REPLACEMENT
    let a(~j)*a(~k) => a(k)*a(j); a(1)*a(2); --> CIRCULAR SUBSTITUTION
""")
def test_errors(deck, expected):
    assert error(f"noncom a; {deck}").startswith(expected)
