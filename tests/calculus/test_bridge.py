import pytest
import sympy

from engine.calculus.bridge import Bridge
from engine.errors import AlgebraError
from engine.functions import YIELDING
from tests.calculus.support import value
from tests.support import simplifier

x, y = sympy.symbols("x y")
f = sympy.Function("f")
PAIRS = [
    ("(x + 1)^2/(3*y)", (x**2 + 2 * x + 1) / (3 * y)),
    ("sqrt(x)*e^(i*y) + pi", sympy.sqrt(x) * sympy.exp(sympy.I * y) + sympy.pi),
    ("besselj(2, x) + polylog(3, x)", sympy.besselj(2, x) + sympy.polylog(3, x)),
    ("df(f(x, y), x, 2, y)", f(x, y).diff(x, 2, y)),
    ("{x = 1, {}}", [sympy.Eq(x, 1), []]),
    ("mat((1, x), (0, y))", sympy.Matrix([[1, x], [0, y]])),
]


@pytest.fixture
def bridge():
    plain = simplifier(constants=True)
    plain.arithmetic.functions = YIELDING
    return Bridge(plain, plain.differentiate, spelling=str.lower)


@pytest.mark.parametrize(("text", "theirs"), PAIRS)
def test_a_value_crosses_both_ways(bridge, text, theirs):
    assert bridge.to_sympy(value(text)) == theirs
    assert bridge.from_sympy(theirs) == value(text)


@pytest.mark.parametrize("thing", [sympy.elliptic_k(x), sympy.nan, "__import__('os')"])
def test_what_cannot_cross_says_so(bridge, thing):
    with pytest.raises(AlgebraError, match="CANNOT CROSS"):
        bridge.from_sympy(thing)
