import pytest

from tests.calculus.support import PARAMETERS, value
from tests.oracle import close, mp, numeric
from tests.reduce.support import assert_gives, cases, error


@pytest.mark.parametrize(
    ("equation", "order"),
    [
        ("y1 - y*tan(x) - 1", 1),
        ("y1 - y*(1 - y)", 1),
        ("x*y1 + y - x^2*y^3", 1),
        ("x^2*y1 - y^2 - x*y - x^2", 1),
        ("y2 + 2*y1 + 5*y - x*e^x", 2),
        ("y2 + a^2*y - sin(a*x)", 2),
        ("y2 + y - 1/cos(x)", 2),
        ("x^2*y2 + x*y1 + 4*y - x", 2),
        ("x*y2 - y1 - x^2", 2),
        ("y2 - x*y", 2),
        ("y4 - y", 4),
        ("x*y2 - (2*x + 1)*y1 + (x + 1)*y", 2),
        ("y*y2 + y1^2", 2),
        ("y - x*y1 - 1/y1", 1),
    ],
)
def test_the_general_solution_satisfies_the_equation(equation, order):
    written = equation
    for n in (1, 2, 4):
        written = written.replace(f"y{n}", f"df(y, x, {n})")
    point = PARAMETERS | {"ARBCONST": lambda n: mp.mpf(n) / 7 + 2, "X": mp.mpf("0.4")}
    for solution in value("depend y, x", f"odesolve({written}, y, x)").items:
        curve = solution.items[1]
        jet = mp.diffs(
            lambda t, curve=curve: numeric(curve, point | {"X": t}),
            point["X"],
            order,
            h=mp.mpf(1e-9),
        )
        known = {f"Y{n or ''}": each for n, each in enumerate(jet)}
        assert close(numeric(value(equation), point | known), 0, 7)
        assert repr(curve).count(f"ARBCONST(#{order:08x})")


@cases("""
    odesolve(df(y,x) = y**2, y, x, {x = 0, y = 1}); --> {y=1/(1 - x)}
    odesolve(y*df(y,x) = -x, y, x, {x = 0, y = -2}); --> {y=-sqrt(4 - x**2)}
    odesolve(df(u,t,2) + u = 0, u, t, {{t = 0, u = 1}, {t = pi/2, u = 3}}); --> {u=cos t + 3*sin t}
    odesolve(df(y,x,2) = g, y, x, {x = 0, y = h, df(y,x) = v}); --> {y=h + v*x + g*x**2/2}
    odesolve(df(y,x) = sqrt y, y, x, {x = 0, y = 1}); --> {y=(x/2 + 1)**2}
    odesolve(df(y,x) = f(x), y, x); --> {y=arbconst(1) + int(f(x), x)}
""")
def test_particular_solutions(deck, expected):
    assert_gives(deck, expected)


def test_conditions_need_their_point():
    assert "INVALID AS CONDITIONS" in error("odesolve(df(y,x) = y, y, x, {y = 1});")
