import pytest

from tests.calculus.support import PARAMETERS, value
from tests.oracle import close, mp, numeric, seeded
from tests.reduce.support import assert_gives, cases, texts, values


def roots(equation, counts=(0,)):
    found = value(f"solve({equation}, x)").items
    return [
        numeric(each.items[1], PARAMETERS | {"ARBINT": lambda _, n=n: n})
        for each in found
        for n in counts
    ]


def assert_same(found, expected):
    assert all(any(close(a, b, 25) for b in expected) for a in found), "a root is false"
    assert all(any(close(a, b, 25) for a in found) for b in expected), "a root is lost"


@cases("""
    solve((x - 1)**3*(x**2 + 1)*a, x); root_multiplicities; --> {x=i,x=-i,x=1}; {1,1,3}
    solve(x**2 - 2*sqrt(2)*x + 2, x); root_multiplicities; --> {x=sqrt 2}; {2}
    solve(x**2 - a**2*b, x); solve(x**2 - a**2, x); --> {x=a*sqrt b,x=-a*sqrt b}; {x=a,x=-a}
    solve((x**2 - 2)/(x - sqrt 2), x); solve({x**2 - 1, x**3 - 1}, x); --> {x=-sqrt 2}; {x=1}
    solve(x*(x**2 - 4)*(2*x - 1), x); solve(1/x, x); solve(a, x); --> {x=2,x=1/2,x=0,x=-2}; {}; {}
    on multiplicities; solve(x**2, x); --> {x=0,x=0}
    solve({(x - 1)/(y - 2), y - 2}, {x, y}); --> {}
    solve(sqrt(x) + 1, x); --> {}
    solve(sqrt(x + 3) = x + 1, x); --> {x=1}
    solve(abs(x - 1) = 2*x, x); --> {x=1/3}
    solve(log(x) + log(x - 3) = log 4, x); --> {x=4}
    solve(atan(x) + atan(2*x) = pi/4, x); --> {x=(sqrt 17 - 3)/4}
    solve(tan(2*x) = 1, x); --> {x=pi*arbint(1)/2 + pi/8}
    solve(e**x = 3, x); --> {x=log 3 + 2*i*pi*arbint(1)}
    off allbranch; solve(x*e**x = 2, x); --> {x=lambert_w 2}
    off allbranch; solve(4**x = 2**x + 2, x); --> {x=i*pi/log 2,x=1}
    off arbvars; solve({2*x + y, 4*x + 2*y}, {x, y}); --> {{x=-y/2}}
    off arbvars; solve(x*y = 1, {x, y}); --> {{x=1/y}}
    off allbranch; solve(sin x = 1/2, x); --> {x=pi/6}
    solve(f(x)**2 = 4, f(x)); --> {f(x)=2,f(x)=-2}
    depend y, x; solve(x**2 = y**2, x); --> {x=y,x=-y}
    solve({x*y, x*(x - 1)}, {x, y}); --> {{x=0,y=arbcomplex(1)},{x=1,y=0}}
""")
def test_solutions(deck, expected):
    assert_gives(deck, expected)


@seeded(8)
def test_a_polynomial_has_the_roots_that_mpmath_finds(rng):
    coefficients = [rng.randint(-6, 6) or 7 for _ in range(rng.randint(3, 5))]
    inner = rng.choice(["x", "x", "x^2", "x^3"] if len(coefficients) < 5 else ["x"])
    p = "+".join(f"({c})*({inner})^{n}" for n, c in enumerate(coefficients))
    step = int(inner[2:] or 1)
    dense = [c for each in coefficients for c in (each, *[0] * (step - 1))][: 1 - step or None]
    assert_same(roots(p), mp.polyroots(dense[::-1], maxsteps=500, extraprec=400))


@seeded(8)
def test_an_equation_built_from_known_roots(rng):
    a, b = rng.sample(range(2, 9), 2)
    forward, backward = rng.choice(
        [
            ("sqrt(x + 1)", lambda y: y * y - 1),
            ("log(2*x)", lambda y: mp.exp(y) / 2),
            ("x^(1/3)", lambda y: y**3),
            ("asinh(x)", mp.sinh),
        ]
    )
    assert_same(
        roots(f"({forward} - {a})*({forward} - {b})"), [backward(mp.mpf(y)) for y in (a, b)]
    )


@pytest.mark.parametrize(
    ("equation", "twelfths"),
    [
        ("2*sin(x)^2 + 3*cos(x) = 3", [0, 4, 20]),
        ("sin(x) + cos(x) = -1", [12, 18]),
        ("sin(3*x) = sin(x)", [0, 3, 9, 12, 15, 21]),
        ("tan(x) = 2*sin(x)", [0, 4, 12, 20]),
    ],
)
def test_the_families_fill_one_turn(equation, twelfths):
    found = [x for x in roots(equation, range(-8, 9)) if -0.01 < x.real < 6.27]
    assert_same(found, [n * mp.pi / 12 for n in twelfths])


@seeded(4)
def test_a_system_through_known_points(rng):
    xs, ys = rng.sample(range(-5, 6), 2), rng.sample(range(-5, 6), 2)
    p, q = [f"({v} - ({a}))*({v} - ({b}))" for v, (a, b) in (("x", xs), ("y", ys))]
    found = value(f"solve({{{p} + x*{q}, {q} + 2*({p} + x*{q})*y}}, {{x, y}})").items
    assert {tuple(e.items[1] for e in row.items) for row in found} == {
        (x, y) for x in xs for y in ys
    }


def test_roots_without_radicals_are_numbered_and_have_values():
    deck = "s := solve(x^5 + x + 3, x)$ length s; first s; on rounded; first s; solve(x^3 = 2, x);"
    count, first, rounded, cube_roots = values(deck)
    assert (count, first) == ("5", "x=root_of(x_**5 + x_ + 3,x_,1)")
    assert rounded == "x=-1.13299756589"
    assert cube_roots.startswith("{x=1.25992104989,")


def test_a_family_leaves_out_a_member_at_which_the_equation_has_no_value():
    found = [x / mp.pi for x in roots("sin(x)/x", range(-3, 4)) if abs(x) < 13]
    assert_same(found, [-4, -3, -2, -1, 1, 2, 3, 4])


def test_what_cannot_be_solved_stays():
    assert texts("solve(cos(x) = x, x);", "value") == ["solve(cos(x) - x,x)"]
    assert "unevaluated" in texts("solve(f(x) = 1, x);", "warning")[0]


@cases("""
    num_solve(cos x = x, x = 1); --> {x=0.739085133215}
    num_solve({x**2 + y**2 = 1, x = y}, {x = 1, y = 2}); --> {x=0.707106781187,y=0.707106781187}
    num_solve(x**2 + 4, x = 1); --> {x=2*i}
    roots((x - 1)**2*(x**2 - 2)); --> {x=1,x=1,x=-1.41421356237,x=1.41421356237}
""")
def test_in_numbers(deck, expected):
    assert sorted(values(deck)[0][1:-1].split(",")) == sorted(expected[1:-1].split(","))
