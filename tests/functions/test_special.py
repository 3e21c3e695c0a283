import pytest

from engine.forms.quotient import as_fraction
from tests.calculus.support import value
from tests.oracle import close, function, mp, numeric
from tests.reduce.support import assert_gives, cases, error

CALLS = """gamma() psi() polygamma(2,) zeta() erf() erfi() ei() si() ci() shi() chi() fresnel_s()
fresnel_c() dilog() polylog(3,) lambert_w() besselj(1/3,) bessely(1/3,) besseli(1,)
besselk(1/3,) atan2(2,)
airy_ai() airy_bi() airy_aiprime() airy_biprime() pochhammer(1/3,) legendrep(1/3,) hermitep(1/3,)
legendrep(1/3,1,) laguerrep(1/3,) laguerrep(1/3,2,) chebyshevt(1/3,) chebyshevu(1/3,)
gegenbauerp(1/3,2,) jacobip(1/3,1,2,)""".split()
CLOSED = """besselj(5/2,) besselj(-3/2,) besselj(-3,) bessely(3/2,) bessely(-5/2,) besseli(5/2,)
besseli(-3/2,) besselk(5/2,) besselk(-3/2,) besselk(-1,) legendrep(5,) legendrep(3,1,)
legendrep(3,-2,)
hermitep(5,) laguerrep(4,) laguerrep(3,1/2,) chebyshevt(6,) chebyshevu(5,) gegenbauerp(4,1/3,)
jacobip(3,1/2,2,) polylog(1,) polylog(-2,) beta(3,) erfc() log10()""".split()
X = mp.mpf(3) / 7


def by_mpmath(call, x):
    name, _, rest = call[:-1].partition("(")
    args = [numeric(value(arg)) for arg in rest.split(",") if arg]
    return function(name.upper())(*args, x)


@pytest.mark.parametrize("call", CALLS)
def test_a_number_at_any_precision_and_a_derivative(call):
    rounded = as_fraction(value("on rounded", "precision 40", f"{call[:-1]}3/7)"))
    assert close(mp.mpf(rounded.numerator) / rounded.denominator, by_mpmath(call, X), 38)
    if call != "zeta()":
        slope = numeric(value(f"df({call[:-1]}x), x)"), {"X": X})
        assert close(slope, mp.diff(lambda t: by_mpmath(call, t), X, h=mp.mpf(1e-15)), 22)


@pytest.mark.parametrize("call", CLOSED)
def test_closed_forms(call):
    assert close(numeric(value(f"{call[:-1]}x)"), {"X": X}), by_mpmath(call, X))


@pytest.mark.parametrize(
    "call",
    """gamma(-7/2) gamma(10/3) psi(7/2) psi(-1/3) polygamma(3,5/2) zeta(6) zeta(-3) zeta(0)
    airy_ai(0)
    airy_biprime(0) polylog(3,-1) polylog(2,1/2) dilog(2) atan2(-1,-1) atan2(0,-2)
    pochhammer(1/2,-2)""".split(),
)
def test_special_values(call):
    head, _, last = call[:-1].replace("(", "(,").rpartition(",")
    assert close(numeric(value(call)), by_mpmath(f"{head})", numeric(value(last))))


@cases("""
    ln(e**2); log10(1/1000); logb(81, 3); expt(x, 2); cbrt(-27); --> 2; -3; 4; x**2; -3
    lambert_w(e); lambert_w(-2/e**2, -1); erf(-x); bernoulli 4; --> 1; -2; -erf x; -1/30
""")
def test_exact_values(deck, expected):
    assert_gives(deck, expected)


@pytest.mark.parametrize("call", ["gamma(0)", "zeta(1)", "ei(0)", "bessely(1, 0)", "psi(-2)"])
def test_a_pole_is_an_error(call):
    assert "UNDEFINED" in error(f"{call};")
