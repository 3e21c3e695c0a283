import pytest

from tests.calculus.support import PARAMETERS, value
from tests.oracle import close, mp, numeric
from tests.reduce.support import assert_gives, cases, texts

TERMS = """k^5 k^2*a^k 1/(4*k^2-1) k/(k^4+k^2+1) 1/k^2 (k-1)/factorial(k) binomial(2*k,k)/4^k
    k*cos(a*k+b) sin(k*a)^3/2^k log(1+1/k) sqrt(k+1)-sqrt(k) binomial(n,k) sinh(k*a)""".split()


@pytest.mark.parametrize(
    ("name", "term"),
    [*[("sum", t) for t in TERMS], *[("prod", t) for t in ("2*k-1", "1-1/(k+1)^2", "a^k*(k+b)")]],
)
def test_a_closed_form_agrees_with_the_terms(name, term):
    f, found = value(term), value(f"{name}({term}, k, 1, n)")
    for n in (5, 8):
        point = PARAMETERS | {"N": mp.mpf(n)}
        terms = [numeric(f, point | {"K": mp.mpf(k)}) for k in range(1, n + 1)]
        assert close(numeric(found, point), (mp.fsum if name == "sum" else mp.fprod)(terms))


@cases("""
    sum(k, k); sum(f(k), k, 1, 3); sum(k, k, 3, 1); --> k*(k + 1)/2; f(1) + f(2) + f(3); 0
    sum(k**3, k, 1, 10**6); --> (10**6*(10**6 + 1)/2)**2
    sum(f(k + 1) - f(k), k, 1, n); --> f(n + 1) - f(1)
    sum(1/k**4, k, 1, infinity); sum(k/2**k, k, 0, infinity); --> pi**4/90; 2
    sum(1/(k*(2*k + 1)), k, 1, infinity); sum(x**k, k, 0, infinity); --> 2 - 2*log 2; 1/(1 - x)
    sum(x**k/factorial k, k, 0, infinity); prod(1 - 1/k**2, k, 2, infinity); --> e**x; 1/2
    s := sum(f(k), k, 1, n)$ sub(n = 2, s); k := 7$ sub(n = 1, s); --> f(1) + f(2); f(1)
    pf((x**3 + 1)/(x**2*(x - 1)), x); --> {1,2/(x - 1),-1/x**2,-1/x}
""")
def test_values(deck, expected):
    assert_gives(deck, expected)


@pytest.mark.parametrize("term", ["1/k", "2**k", "k/(k + 1)"])
def test_divergence_is_said(term):
    assert "diverges" in texts(f"sum({term}, k, 1, infinity);", "warning")[0]
