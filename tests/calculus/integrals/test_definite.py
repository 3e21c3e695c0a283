import pytest

from tests.reduce.support import assert_gives, cases, texts, values


@cases("""
    int(x**2, x, 0, a); int(sin x, x, 0, pi); int(e**(-x), x, 0, 1); --> a**3/3; 2; 1 - 1/e
    int(1/x, x, 1, 2); int(1/x, x, -4, -2); int(sqrt x, x, 4, 0); --> log 2; -log 2; -16/3
    int(log(x)**2, x, 0, 1); int(1/sqrt(1 - x**2), x, -1, 1); --> 2; pi
    int(1/(2 + cos x), x, -pi, 3*pi); --> 4*pi/sqrt 3
    int(abs(x**2 - 1), x, -2, 2); int(floor(x), x, 0, 3); int(max(x, 1), x, 0, 2); --> 4; 3; 5/2
    int(x**2*e**(-x**2), x, -infinity, infinity); --> sqrt(pi)/2
    int(sin(x)/x, x, 0, infinity); --> pi/2
    int(x**3/(e**x - 1), x, 0, infinity); --> pi**4/15
    int(1/(1 + x**4), x, 0, infinity); --> pi*sqrt(2)/4
    int(e**(-s*t)*sin(w*t), t, 0, infinity); --> w/(s**2 + w**2)
    int(sqrt(r**2 - x**2), x, -r, r); --> pi*r**2/2
    int(x*sin(x)/(3 + cos(x)**2), x, 0, pi); --> pi**2*sqrt(3)/18
    int(log(x)/((x + 1)*(x + 2)), x, 0, infinity); --> log(2)**2/2
    int(x**(a - 1)*e**(-x), x, 0, infinity); --> gamma(a)
    depend y, x; int(df(f(x), x), x, 0, 1); --> f(1) - f(0)
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


@pytest.mark.parametrize(
    "call",
    [
        "1/(x - 1)**2, x, 0, 3",
        "1/x, x, -1, 1",
        "1/sin(x), x, 1, 4",
        "1/(x*log(x)), x, 2, infinity",
        "e**x/x, x, 0, 1",
    ],
)
def test_divergence_is_said(call):
    [warning] = texts(f"int({call});", "warning")
    assert "the integral diverges at" in warning
    assert values(f"int({call});")[0].startswith("int(")


def test_a_pole_that_cannot_be_found_exactly_is_not_passed_over(monkeypatch):
    monkeypatch.setattr("engine.calculus.long_tail.integral", lambda f, *_: f * 0 + 1)
    assert values("int((1 + sin x)/(x - cos x)**2, x, 0, 1);")[0].startswith("int(")


def test_parameters_are_taken_to_keep_poles_away():
    deck = "sub(k = 3/5, int(1/(1 + k*cos x), x, 0, pi));"
    assert values(deck) == ["5/4*pi"]
    assert "as positive" in texts(deck, "warning")[0]


def test_what_is_assumed_is_said():
    assert texts("int(e**(-k*x), x, 0, infinity);", "warning") == ["INT takes K as positive"]
    assert texts("int(e**(-k*x), x, 0, b);", "warning") == []
    assert texts("int(1/(1 - t), t, 0, x);", "warning") == [
        "INT takes it that 1 is not between the limits"
    ]


@cases("""
    num_int(x**x, x = (0 .. 1)); --> 0.783430510712
    num_int(e**(-x**2), x, -infinity, infinity); --> 1.77245385091
    precision 25$ num_int(1/sqrt(x), x = (0 .. 2)); --> 2.828427124746190097603377
    num_int(abs(x - 1/3), x = (0 .. 1)); --> 0.277777777778
""")
def test_in_numbers(deck, expected):
    assert values(deck) == [expected]
