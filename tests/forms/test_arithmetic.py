import math
from fractions import Fraction

import pytest

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms import series
from engine.forms.arithmetic import Arithmetic
from engine.forms.derivative import derivative
from engine.forms.kernel import kernel
from engine.forms.quotient import parts, scalar
from engine.forms.substitution import substitute
from tests.oracle import NAMES, RING, is_quotient, random_poly, seeded, to_form, to_poly

pytestmark = pytest.mark.usefixtures("thresholds")


def conventions(rng):
    return Arithmetic(cancel=rng.random() < 0.7, force_collins=rng.random() < 0.2)


def quotients(rng, count):
    """Quotients with factors in common, some not cancelled, each with its parts in SymPy."""
    pool = [random_poly(rng, 3, 1, "AXY") for _ in range(4)]
    pairs = [
        [math.prod(rng.choices(pool, k=rng.randint(0, 2)), start=RING(1)) for _ in range(2)]
        for _ in range(count)
    ]
    return [(conventions(rng).quotient(to_form(p), to_form(q)), p, q) for p, q in pairs]


def check(value, num, den):
    assert is_quotient(value, num, den)
    if not isinstance(value, int):
        above, below = map(to_poly, parts(value))
        common = above.gcd(below)
        assert common in (1, -1) or (not value.lowest and len(common) > 1)


@seeded(15)
def test_the_four_rules(rng):
    arithmetic, [(a, p, q), (b, r, s), (c, t, u)] = conventions(rng), quotients(rng, 3)
    check(arithmetic.add(a, b), p * s + r * q, q * s)
    check(arithmetic.multiply(a, b), p * r, q * s)
    check(arithmetic.divide(a, b), p * s, q * r)
    check(arithmetic.power(a, -2), q**2, p**2)
    check(arithmetic.total([a, b, c, arithmetic.negate(b)]), p * u + t * q, q * u)
    assert arithmetic.subtract(a, a) == 0


@seeded(10)
def test_derivatives(rng):
    arithmetic, [(a, p, q)] = conventions(rng), quotients(rng, 1)
    for name in rng.choices("XY", k=2):
        x = RING.gens[NAMES.index(name)]
        a = derivative(a, {kernel(name): 1}, arithmetic)
        p, q = p.diff(x) * q - p * q.diff(x), q * q
        check(a, p, q)


@seeded(12)
def test_substitution_is_simultaneous(rng):
    poly, names = random_poly(rng, 6, 2, "AXYZ"), rng.sample("AXYZ", rng.randint(1, 3))
    factor = random_poly(rng, 8, 1, "AXYZ")
    value = scalar(forms.multiply(to_form(poly), to_form(factor)))
    images = dict(zip(names, quotients(rng, len(names)), strict=True))
    found = substitute(value, {kernel(n): images[n][0] for n in names}, Arithmetic())
    point = [rng.getrandbits(40) for _ in NAMES]
    moved = [
        Fraction(int(images[n][1](*point)), int(images[n][2](*point))) if n in images else x
        for n, x in zip(NAMES, point, strict=True)
    ]
    expected = sum(int(c) * math.prod(map(pow, moved, m)) for m, c in (poly * factor).items())
    assert Fraction(*[int(to_poly(part)(*point)) for part in parts(found)]) == expected


@seeded(8)
def test_truncation_during_expansion(rng, monkeypatch):
    monkeypatch.setattr(series, "SPLITTING_WORK", rng.choice([2, 20, 10**5]))
    a, b, exponent = random_poly(rng, 5, 2, "AXY"), random_poly(rng, 9, 2), rng.randint(1, 5)
    m, n, (x, y) = rng.randint(1, 6), rng.randint(1, 6), RING.gens[3:5]
    arithmetic, ideal = Arithmetic(limits={kernel("X"): m, kernel("Y"): n}), [x**m, y**n]
    power = arithmetic.power(scalar(to_form(a)), exponent)
    product = arithmetic.multiply(power, arithmetic.quotient(to_form(b), 3))
    assert is_quotient(product, (a**exponent * b).rem(ideal), 3)
    found = substitute(scalar(to_form(b)), {kernel("Z"): scalar(to_form(a))}, arithmetic)
    assert is_quotient(arithmetic.standard(found), b.compose(RING.gens[5], a).rem(ideal), 1)


@pytest.mark.parametrize(
    ("operation", "args", "message"),
    [("divide", (1, 0), "ZERO DIVISOR"), ("divide", (0, 0), "0/0"), ("power", (0, 0), r"0\*\*0")],
)
def test_undefined_results(operation, args, message):
    with pytest.raises(AlgebraError, match=message):
        getattr(Arithmetic(), operation)(*args)
