import pytest

from tests.calculus.support import PARAMETERS, value
from tests.oracle import close, mp, numeric, seeded
from tests.reduce.support import assert_gives, cases, texts, values

FUNCTIONS = "sin cos tan exp atan asinh erf sech gamma si lambert_w airy_ai log sqrt".split()


@seeded(10)
def test_coefficients_are_those_that_mpmath_finds(rng):
    outer, inner = rng.choice(FUNCTIONS), rng.choice(FUNCTIONS[:8])
    text = f"{outer}(1 + x*{inner}(a*x))/(2 + x)"
    f, terms = value(text), value(f"coeff(taylortostandard taylor({text}, x, 0, 3), x)").items
    expected = mp.taylor(lambda t: numeric(f, PARAMETERS | {"X": t}), 0, 3, h=mp.mpf(1e-10))
    assert all(close(numeric(c, PARAMETERS), e, 8) for c, e in zip(terms, expected, strict=True))


@cases("""
    taylor(1/sin x, x, 0, 1); --> 1/x + 1/6*x + O(x**2)
    taylor(1/x, x, 2, 2); --> 1/2 - 1/4*(x - 2) + 1/8*(x - 2)**2 + O((x - 2)**3)
    taylor(sin x, x, 0, 3) - taylor(tan x, x, 0, 3)$ taylorcombine ws; --> -1/2*x**3 + O(x**4)
    taylorcombine(taylor(e**x - 1, x, 0, 2)**2); --> x**2 + x**3 + O(x**4)
    taylorcombine(taylor(log x, x, 1, 2)**2); --> (x - 1)**2 - (x - 1)**3 + O((x - 1)**4)
    taylorcombine df(taylor(e**x, x, 0, 2), x); --> 1 + x + O(x**2)
    taylorcombine int(x*taylor(e**x, x, 0, 1), x); --> 1/2*x**2 + 1/3*x**3 + O(x**4)
    taylorrevert(taylor(e**x - 1, x, 0, 3), x, y); --> y - 1/2*y**2 + 1/3*y**3 + O(y**4)
""")
def test_a_series_is_written_in_rising_powers_with_its_remainder(deck, expected):
    assert values(deck) == [expected]


@cases("""
    taylor(sqrt(x**2 + x), x, infinity, 1) --> x + 1/2 - 1/(8*x)
    taylor(cos(sqrt x)*sqrt x, x, 0, 2) --> sqrt x - x*sqrt(x)/2
    taylor(x**x, x, 0, 1) --> 1 + x*log x
    taylor(acos(1 - x), x, 0, 1) --> sqrt(2*x)
    taylor(gamma(x), x, 0, 0) --> 1/x + psi 1
    taylor(ei(x), x, 0, 1) --> log x - psi 1 + x
    taylor(besselj(0, x), x, 0, 4) --> 1 - x**2/4 + x**4/64
    taylor(1/(1 - x - y), x, 0, 1, y, 0, 1) --> 1 + x + y + 2*x*y
    taylor(1/(1 - x - y), {x, y}, 0, 1) --> 1 + x + y
    taylor(f(x), x, 0, 1) --> f(0) + x*sub(x = 0, df(f(x), x))
""")
def test_terms(deck, expected):
    assert_gives(f"taylortostandard {deck};", expected)


def test_a_long_series():
    deck = "coeffn(taylortostandard taylor(e**(e**x - 1), x, 0, 60), x, 60)*factorial 60;"
    assert values(deck) == [str(int(mp.nint(mp.bell(60))))]


def test_the_users_rules_for_derivatives_and_values_are_used():
    rules = "operator u; let u(0) = 1; for all t let df(u(t), t) = t*u(t);"
    assert_gives(f"{rules} taylortostandard taylor(u(z), z, 0, 4);", "1 + z**2/2 + z**4/8")


@pytest.mark.parametrize("text", ["e**(1/x)", "sin(1/x)"])
def test_an_essential_singularity_has_no_series(text):
    assert "no such series" in texts(f"taylor({text}, x, 0, 2);", "warning")[0]


@cases("""
    limit((1 + a/x)**x, x, infinity); limit(x**x, x, 0); limit(x*cot x, x, 0); --> e**a; 1; 1
    limit!+(1/x, x, 0); limit!-(1/x, x, 0); limit(1/x**2, x, 0); --> infinity; -infinity; infinity
    limit(x**5/e**x, x, infinity); limit(x + sqrt(x**2 + x), x, -infinity); --> 0; -1/2
    limit(cos(x)/log(x), x, infinity); --> 0
    limit!-(floor x, x, 2); --> 1
    limit(erf x, x, -infinity); --> -1
    limit((3**x + 5**x)**(1/x), x, infinity); --> 5
    limit(factorial(n)*e**n/n**n/sqrt n, n, infinity); --> sqrt(2*pi)
    limit(log(1 + e**x) - x, x, infinity); limit(atan(-e**x), x, infinity); --> 0; -pi/2
    p := limit(f(x)/x, x, infinity)$ let f(~u) => 3*u + 1; p; --> 3
""")
def test_limits(deck, expected):
    assert_gives(deck, expected)


@pytest.mark.parametrize("call", ["1/x, x, 0", "atan(1/x), x, 0", "sin(x), x, infinity"])
def test_a_limit_that_does_not_exist(call):
    assert "does not exist" in texts(f"limit({call});", "warning")[0]
