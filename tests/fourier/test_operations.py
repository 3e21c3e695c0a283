"""The operators on series, against identities and against direct numerical evaluation."""

import re
from random import Random

import mpmath
import pytest
import sympy

from tests.reduce.support import assert_gives, cases, error, in_both_modes, values

ANGLES = "harmonic u, v, w$ "
SMALL = "weight q = 1$ wtlevel 3$ "


@in_both_modes
@cases(f"""
    fourier(sin u*cos v); --> sin(u + v)/2 + sin(u - v)/2
    f_sin(u)**2; f_cos(u)**2 + f_sin(u)**2; --> 1/2 - cos(2*u)/2; 1
    f_sin(v - u); f_cos(0); f_sin(u - u); --> -sin(u - v); 1; 0
    on fourier$ sin(u)*sin(2*u); --> cos(u)/2 - cos(3*u)/2
    u*sin(u)**2; --> u/2 - u*cos(2*u)/2
    1/(sin(u)**2 + cos(u)**2); --> 1
    f_cos(10**30*u)*f_cos(u); --> cos((10**30 + 1)*u)/2 + cos((10**30 - 1)*u)/2
    (f_sin(u)/(a - b) + 1)*(a*a - b*b); --> (a + b)*sin(u) + a*a - b*b
    (f_cos u + i*f_sin u)**3; --> cos(3*u) + i*sin(3*u)
    (sqrt(2)*f_cos u)**2; --> 1 + cos(2*u)
    f_cos(u)*sin(x)*f_cos(u)*2; --> sin(x) + sin(x)*cos(2*u)
    s := a*f_cos(u)$ let a**2 = 3$ 2*s*s; --> 3 + 3*cos(2*u)
    s := a*f_cos(u)$ a := 2$ s*s; --> 2 + 2*cos(2*u)
    let a**2 = 0$ (a + f_cos u)**2; --> 2*a*cos(u) + 1/2 + cos(2*u)/2
    hdiff(a*f_cos(2*u - 3*v) + f_sin u, v); hdiff(a, u); --> 3*a*sin(2*u - 3*v); 0
    hint(f_cos(2*u - 3*v) + f_sin u + a, v); --> -sin(2*u - 3*v)/3 + sin(u) + a
    hsub(f_sin(u - v) + f_cos(2*u), u, v - w); --> -sin(w) + cos(2*v - 2*w)
    hsub(f_sin(u) + f_cos(u + v), u, 0); hsub(f_sin u, u, -u); --> cos(v); -sin(u)
    hsub(f_sin u, u, v, a, 2); hsub(f_sin u, u, v, a, 0); --> (1 - a*a/2)*sin(v) + a*cos(v); sin(v)
    hsub(2*x*x + x*f_cos u, x, f_sin u); --> 1 - cos(2*u) + sin(2*u)/2
    hsub(f_cos(u)/(1 + x), x, 1/y); hsub(f(x)*f_cos u, x, 2); --> y*cos(u)/(y + 1); f(2)*cos(u)
    hsub({{x, x*f_cos u}}, x, 0); --> {{0, 0}}
    s := (a + f_sin(u - v))**2$ hcoeff(s, sin(v - u)); hcoeff(s, 1); --> -2*a; a*a + 1/2
    hcoeff(f_cos(u - 2*v), cos(2*v - u)); hcoeff(f_cos u, cos(5*u)); hcoeff(a, sin w); --> 1; 0; 0
    s := (f_cos u + f_cos v)**2$ secular(s, u); secular s; --> 1 + cos(2*v)/2; 1
    u + ordinary f_sin u; df(x*x*f_sin u, x); --> u + sin(u); 2*x*sin(u)
    s := f_sin(u)$ clear u$ u*s*s; --> u*sin(u)**2
    noncom f$ (f(1)*sin u + f(2))*(f(2)*sin u) - f(2)**2*sin u - f(1)*f(2)*sin(u)**2; --> 0
    noncom f$ a := f(1)*cos u$ b := f(2)*cos u$ length(2*(a*b - b*a)); --> 4
    noncom f$ let x = f(2)$ length(x*f(1) - f(1)*x); --> 2
    s := a*f_cos u$ clear v$ 2*v*s*s; --> v*a*a*(1 + cos(2*u))
    weight q = 1$ s := f_cos u$ depend q, v$ 2*s*s; --> 1 + cos(2*u)
    a**300*f_cos(u - 400*v) + a*f_sin u; --> a**300*cos(u - 400*v) + a*sin(u)
    hsub(f_cos(u + v)/(1 - a) + f_sin(u - 2*v), u, 0); --> cos(v)/(1 - a) - sin(2*v)
    secular(f_cos(u)**2/(1 - a)); --> 1/(2 - 2*a)
    det mat((f_cos u, -f_sin u), (f_sin u, f_cos u)); --> 1
    {SMALL} (1 + q*f_cos u)**100*q**2; --> q**2 + 100*q**3*cos(u)
    {SMALL} s := (1 + q*f_cos u)**3$ wtlevel 0$ s; wtlevel 2$ secular s; --> 1; 1 + 3/2*q*q
    s := (1 + q*f_cos u)**2$ weight q = 1$ s; --> 1 + 2*q*cos(u)
    {SMALL} wtlevel 2$ 1/(1 - 2*q*f_cos u); --> 1 + 2*q*cos(u) + 2*q*q*(1 + cos(2*u))
    {SMALL} hsub(f_cos u, u, 0, q); --> 1 - q*q/2
    {SMALL} hsub(f_sin(u)/q, u, 0, q); hsub(q*f_cos u, u, 0, 1/q, 2); --> 1 - q*q/6; q - 1/2/q
    {SMALL} hsub(q**3*f_cos u + q, q, 2); --> 8*cos(u) + 2
    {SMALL} hsub(x**4 + x**3 + 1, x, 2*q*f_cos u); --> 1 + q**3*(6*cos(u) + 2*cos(3*u))
    {SMALL} (f_cos(u)/q + q**2)*q**2 - q*f_cos u; (f_cos(u)/q + q)*q**2; --> 0; q*cos(u) + q**3
""")
def test_values(deck, expected, mode):
    assert_gives(ANGLES + deck, expected, mode)


@cases(f"""
    fourier(u*cos u); --> U USED AS BOTH ANGLE AND VARIABLE
    u + f_cos u; --> U USED AS BOTH ANGLE AND VARIABLE
    hdiff(u, u); --> U USED AS BOTH ANGLE AND VARIABLE
    fourier tan u; --> U USED AS BOTH ANGLE AND VARIABLE
    u := 2; --> U USED AS BOTH ANGLE AND VARIABLE
    make u = 2; --> U USED AS BOTH ANGLE AND VARIABLE
    weight u = 1; --> U USED AS BOTH ANGLE AND VARIABLE
    x := 1$ harmonic x; --> X USED AS BOTH ANGLE AND VARIABLE
    {SMALL} harmonic q; --> Q USED AS BOTH ANGLE AND VARIABLE
    s := x*f_cos u$ harmonic x$ s*f_cos u; --> X USED AS BOTH ANGLE AND VARIABLE
    on fourier$ u*sin u; --> U USED AS BOTH ANGLE AND VARIABLE
    fourier sin(u/2); --> U/2 IS NOT AN INTEGER COMBINATION
    f_cos(u + 1); --> U + 1 IS NOT AN INTEGER COMBINATION
    f_cos(u*v); --> U*V IS NOT AN INTEGER COMBINATION
    f_sin x; --> X is not declared HARMONIC
    hsub(f_sin u, u, x); --> X is not declared HARMONIC
    fourier sin sin u; --> SINE OF A SINE
    cos f_sin u; --> SINE OF A SINE
    hsub(f_sin u, u, f_sin v); --> SINE OF A SINE
    hint(f_sin u, x); --> X INVALID AS ANGLE
    noncom f$ f(1)*f_cos u; --> COEFFICIENT NOT ALLOWED
    depend y, u$ hdiff(y*f_sin u, u); --> Y depends on an angle
    1/f_cos u; --> DIVISION BY A SERIES
    f_cos(u)/0; --> ZERO DIVISOR
    hsub(1/x, x, 0); --> ZERO DIVISOR
    hsub(f_sin u, u, u, a); --> EXPANSION DOES NOT END
    hsub(f_sin u, u, u, a, -1); --> INVALID AS INTEGER
    hsub(x, x, u, a, 1); --> MISMATCH OF ARGUMENTS
    hsub(f(x), x, f_sin u); --> SUBSTITUTION NOT ALLOWED
    hcoeff(f_sin u, 2*sin u); --> HARMONIC REQUIRED
    f_cos(u)**(10**12); --> NO STORAGE LEFT
""")
def test_errors(deck, expected):
    assert expected in error(ANGLES + deck)


def random_series(rng):
    def term():
        angle = "+".join(f"({rng.randint(-3, 3)})*{name}" for name in "uvw")
        coefficient = rng.choice(["1", "a", "b/3", "1/(a + 2)", "a*b/(a - b)"])
        return f"({rng.randint(-4, 4)})*{coefficient}*{rng.choice(['sin', 'cos'])}({angle})"

    return "+".join(term() for _ in range(rng.randint(1, 4)))


@pytest.mark.parametrize("seed", range(12))
def test_random_series_agree_with_sympy(seed):
    rng = Random(seed)
    f, g = random_series(rng), random_series(rng)
    deck = f"""{ANGLES} f := fourier({f})$ g := fourier({g})$
        f*g - g**2; hdiff(f*g, v); hsub(f, u, 2*v - u, g, 2); hsub(x**3 + x*f, x, g);
        hdiff(hint(f*g, w), w) + secular(f*g, w);"""
    (u, v), f, g = sympy.symbols("u v"), sympy.sympify(f), sympy.sympify(g)
    taylor = sum(f.diff(u, n).subs(u, 2 * v - u) * g**n / sympy.factorial(n) for n in range(3))
    expected = [f * g - g**2, (f * g).diff(v), taylor, g**3 + g * f, f * g]
    point = {name: rng.uniform(0, 1) + n for n, name in enumerate("abuvw")}
    for text, wanted in zip(values(deck), expected, strict=True):
        assert not re.search(r"(sin|cos)\([^()]*\)\*(\*|sin|cos)", text.lower())
        found, right = [eval(str(each).lower(), vars(mpmath) | point) for each in (text, wanted)]
        assert float(found) == pytest.approx(float(right), abs=1e-8)


def test_a_series_may_have_hundreds_of_angles():
    deck = """for n := 1:300 do harmonic mkid(t, n)$
        s := for n := 1:300 sum n*f_cos mkid(t, n)$ secular(2*s*f_cos t7); hcoeff(s, cos t299);"""
    assert values(deck) == ["7", "299"]


def test_a_series_prints_by_harmonic(tmp_path, program):
    deck = "off nat; s := fourier((a + b)*sin(u - v)/2 - a*cos u + 1); order v; s; 3*s/a/(a + b);"
    (tmp_path / "deck.red").write_text(ANGLES + deck)
    done = program("run", "deck.red")
    first, second, third = done.stdout.strip().split("\n\n")
    assert first == "s := -a*cos(u) + (1/2*a + 1/2*b)*sin(u - v) + 1"
    assert second == "-a*cos(u) + (-1/2*a - 1/2*b)*sin(v - u) + 1"
    assert third.count("cos") == third.count("sin") == 1


@pytest.mark.parametrize("seed", range(10))
def test_a_truncated_product_is_the_whole_one_less_its_heavy_terms(seed):
    rng = Random(seed)
    level, spare = rng.randint(2, 9), ", ".join(f"t{n}" for n in range(rng.choice([1, 20])))

    def series():
        harmonic = "({})*p**{}*q**{}*{}({}*u + ({})*v)"
        choices = [range(-4, 5), range(5), range(3), ["sin", "cos"], range(3), range(-2, 3)]
        return "+".join(harmonic.format(*map(rng.choice, choices)) for _ in range(5)) + "+1/3"

    f, g = series(), series()
    deck = f"""{ANGLES} harmonic {spare}$ weight p = 1, q = 2, r = 1$ wtlevel {level}$
        f := fourier({f})$ g := fourier({g})$ f*g; f**2; f*(f/7); f**3;"""
    point, t = {"p": 0.7, "q": 1.3, "u": 0.4, "v": 2.1}, sympy.Symbol("t")
    graded = point | {"p": point["p"] * t, "q": point["q"] * t**2}
    f, g = [sympy.Poly(sympy.sympify(each, graded), t) for each in (f, g)]
    for text, whole in zip(values(deck), [f * g, f**2, f * f * (1 / 7), f**3], strict=True):
        light = sum(c for (weight,), c in whole.terms() if weight <= level)
        assert eval(text.lower(), vars(mpmath) | point) == pytest.approx(float(light), abs=1e-8)
