import pytest

from engine.calculus.integrate import integrate
from engine.forms.kernel import kernel
from tests.oracle import close, mp, numeric, seeded
from tests.support import read, show, simplifier

POWERS = "1 X A*X**3 1/X B/X**2 SQRT(X) X**(-2/3) X**A X*SQRT(-X) ABS(X) SIN(A)".split()
POLYNOMIALS = "1 X A*X**2-1 (X+B)**3 1/(A+B)".split()
EXPONENTIALS = "1 1 EXP(X) EXP(1-A*X) EXP(X/2) 2**X EXP(7*I*X)".split()
WAVES = "1 SIN(X) COS(X) SIN(B-2*X) COS(A*X+1) COS(X)**2".split()


def check(text, rules):
    found = integrate(read(text), kernel("X"), rules)
    integrand, constants = read(text), {"A": mp.mpf("0.7"), "B": mp.mpf("-1.3")}
    for x in (mp.mpf("0.9"), mp.mpf("-1.7")):
        slope = mp.diff(lambda t: numeric(found, constants | {"X": t}), x, h=mp.mpf(10) ** -15)
        assert close(slope, numeric(integrand, constants | {"X": x}), 20), text


@seeded(10)
def test_sums_of_powers(rng):
    check("+".join(rng.sample(POWERS, 3)), simplifier(cancel=rng.random() < 0.5))


@seeded(20)
def test_polynomials_times_exponentials_and_waves(rng):
    factors = [rng.choice(kind) for kind in (POLYNOMIALS, EXPONENTIALS, WAVES, WAVES)]
    check("*".join(f"({factor})" for factor in factors), simplifier(cancel=rng.random() < 0.5))


def test_no_constant_is_added():
    assert show(integrate(read("3*X**2 + 1/X"), kernel("X"), simplifier())) == "LOG(X) + X**3"
    assert integrate(0, kernel("X"), simplifier()) == 0


@pytest.mark.parametrize(
    "text",
    "SIN(X)/X EXP(X**2) SIN(X**2) 1/SIN(X) F(X) X**X SQRT(X)*EXP(X) 1/(X**5+X+1) SIGN(X)".split(),
)
def test_what_is_beyond_it(text):
    assert integrate(read(text), kernel("X"), simplifier()) is None
