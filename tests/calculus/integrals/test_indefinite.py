import pytest

from engine.printing.paper import linear
from tests.calculus.support import assert_integrates
from tests.oracle import close, mp, seeded
from tests.reduce.support import assert_gives, cases, in_both_modes, texts, values

INTEGRANDS = """
    (x^3+a)/(x^2+b)^2  1/(x^5+3)  x/(x^3+x+1)  (x^4+1)/(x^6+1)  1/(x^2-2*sqrt(3)*x+3)  1/(x^4+a)
    (x^4-3*x^2+6)/(x^6-5*x^4+5*x^2+4)  1/(x^7-1)  x^2*2^x*cos(a*x)  x^a*log(x)  sinh(x)^2*e^(3*x)
    tan(x)^4  sec(x)^3  1/(3+cos(2*x))  sin(x)^3/sqrt(cos(x))  sech(x)  1/(2+tanh(x))
    sqrt(b-x^2)  x^2/sqrt(x^2+x+1)  1/((x^2+1)*sqrt(x^2+x+2))  1/((x+3)*sqrt(4-x^2))  (a+x^2)^(-5/2)
    sqrt((1+x)/(2-x))  1/(1+x^(1/3))  1/(1+x^3)^(1/3)  sqrt(x^3+x^2)  abs(x-1)*x  sqrt(1+e^x)
    x*atan(x)^2  acos(x)^2  log(x+sqrt(x^2+1))  log(x)^2/(1+x)  log(x^2+1)/x  x^2/(e^x+1)
    x^2*e^(-a*x^2+x)  cos(x)/(x+1)^2  e^(2*x)/(x-3)^2  sin(x^2)  x/log(x)  x*erf(x)  e^asin(x/3)
    x^x*(1+log(x))  e^x*(1+sin(x))/(1+cos(x))  x*sec(x)^2  cos(sqrt(x))*log(2)
""".split()
PARTS = "x a*x+1 x^2+1 sin(x) cos(x) e^x e^(x^2) log(x^2+2) atan(x) sqrt(x^2+3) 1/(x+3)".split()


@pytest.mark.parametrize("text", INTEGRANDS)
def test_an_answer_is_an_antiderivative_and_is_real_in_form(text):
    assert " I " not in f" {linear(assert_integrates(text)).replace('*', ' ')} "


@seeded(9)
def test_the_derivative_of_a_random_expression(rng):
    p, q, r = [f"({rng.choice(PARTS)})" for _ in range(3)]
    shape = rng.choice([f"{p}*{q} + {r}", f"{p}/(3 + {q}^2)", f"sin({p})*x", f"{p}^2*{q}"])
    assert_integrates(f"df({shape}, x)", ("0.6", "-1.3"))


@seeded(6)
def test_a_random_rational_function(rng):
    def polynomial(degree):
        return "+".join(f"({rng.randint(-5, 5) or 1})*x^{n}" for n in range(degree + 1))

    below = "*".join(f"({polynomial(rng.randint(1, 2))})^{rng.randint(1, 3)}" for _ in range(3))
    assert_integrates(f"({polynomial(5)})/({below})", ("0.37", "-1.31"))


def test_a_denominator_with_no_radicals_gives_numbered_roots():
    found = "f := int(1/(x^5 - x - 1), x)$ on rounded; sub(x = 3, f) - sub(x = 2, f);"
    assert close(mp.mpf(values(found)[0]), mp.quad(lambda x: 1 / (x**5 - x - 1), [2, 3]), 11)
    assert "i*" not in values("int(1/(x^5 - x - 1), x);")[0]


@in_both_modes
def test_both_modes_integrate(mode):
    assert_gives(
        "SM INT(1/(X + 1), X) $ SM INT(3*X**2 + 1/X, X) $", "LOG(X+1); X**3 + LOG(X)", mode
    )


@cases("""
    int(a*f(x) + x, x); df(ws, x); --> a*int(f(x), x) + x**2/2; a*f(x) + x
    depend y, x; int(df(y, x), x); int(y*df(y, x), x); int(x*df(y, x) + y, x); --> y; y**2/2; x*y
    p := int(f(x), x)$ let f(~u) => u; p; --> x**2/2
    p := sub(x = 2, int(f(x), x))$ let f(~u) => u; p; --> 2
    sub(a = 0, int(x + a*f(x), x)); --> x**2/2
    let df(q, z) => 5; df(int(q, z), z); --> q
    operator h; let df(h(t), t) => 0; int(t*h(t), t); --> h(t)*t**2/2
    operator g; for all u let df(g(u), u) = e**(u**3); int(g(x)*e**(x**3), x); --> g(x)**2/2
    operator w; let int(w(~u), ~u) => u*k; int(3*w(x) + x, x); --> 3*k*x + x**2/2
    noncom p; int(x*p(1)*p(2), x) - x**2*p(1)*p(2)/2; --> 0
    int(sin(y)**2, sin(y)); --> sin(y)**3/3
""")
def test_the_users_operators_and_rules_are_heeded(deck, expected):
    assert_gives(deck, expected)


def test_what_has_no_integral_is_held_with_a_warning():
    deck = "depend y, x; int(y + x, x);"
    assert texts(deck, "value") == ["int(y,x) + 1/2*x**2"]
    assert texts(deck, "warning") == ["INT stays unevaluated: this integral is beyond it"]


def test_an_answer_that_needs_a_name_of_the_users_is_not_given(monkeypatch):
    monkeypatch.setattr("engine.calculus.long_tail.antiderivatives", lambda *_: [])
    assert texts("operator erf; int(e^(-x^2), x);", "value")[0].startswith("int(")


def test_an_answer_that_fails_its_check_is_not_shown(monkeypatch):
    from engine.calculus.integrals import antiderivatives

    monkeypatch.setattr(antiderivatives, "of_rational", lambda f, x: f)
    assert texts("int(1/(x + 7), x);", "warning") == [
        "INT stays unevaluated: the answer that was found failed its check"
    ]
