"""SymPy and mpmath as independent judges, and seeded random forms to put before them."""

import os

import mpmath
import pytest
import sympy

from engine.forms import polynomial as forms
from engine.forms.kernel import kernel
from engine.forms.quotient import Quotient, parts

mp = mpmath.mp.clone()
mp.dps = 60

# TTY33_ROUNDS=100 runs every property a hundred times as long.
ROUNDS = int(os.environ.get("TTY33_ROUNDS", "1"))
NAMES = "ABCXYZ"
RING = sympy.ring(",".join(NAMES), sympy.ZZ)[0]

_NUMERIC = {
    "**": mp.power,
    "ABS": abs,
    "ACOT": lambda z: mp.pi / 2 - mp.atan(z),
    "DILOG": lambda z: mp.polylog(2, 1 - z),
    "PSI": mp.digamma,
    "POLYGAMMA": lambda n, z: mp.polygamma(int(n), z),
    "POCHHAMMER": mp.rf,
    "FRESNEL_S": mp.fresnels,
    "FRESNEL_C": mp.fresnelc,
    "LAMBERT_W": mp.lambertw,
    "AIRY_AI": mp.airyai,
    "AIRY_BI": mp.airybi,
    "AIRY_AIPRIME": lambda z: mp.airyai(z, 1),
    "AIRY_BIPRIME": lambda z: mp.airybi(z, 1),
    "LEGENDREP": lambda n, *rest: mp.legenp(n, sum(rest[:-1]), rest[-1]),
    "LAGUERREP": lambda n, *rest: mp.laguerre(n, sum(rest[:-1]), rest[-1]),
    "HERMITEP": mp.hermite,
    "CHEBYSHEVT": mp.chebyt,
    "CHEBYSHEVU": mp.chebyu,
    "GEGENBAUERP": mp.gegenbauer,
    "JACOBIP": mp.jacobi,
}


def seeded(count):
    """Run a test with each of so many random generators, as its argument `rng`."""
    return pytest.mark.parametrize("rng", range(count * ROUNDS), indirect=True)


def random_poly(rng, terms=4, degree=3, names=NAMES):
    """An element of `RING` that is not zero. Now and then a coefficient is long."""
    rows = {}
    for _ in range(rng.randint(1, terms)):
        powers = [rng.randint(0, degree) * (n in names and rng.random() < 0.6) for n in NAMES]
        size = rng.choice([1, 1, 2, 6, 6, 12, 12, 10**25])
        rows[tuple(powers)] = rng.choice([-1, 1]) * rng.randint(1, size)
    return RING.from_dict(rows)


def to_form(poly):
    kernels = [kernel(name) for name in NAMES]
    terms = [(int(n), forms.monomial(zip(kernels, row, strict=True))) for row, n in poly.items()]
    return forms.total([forms.from_term(*term) for term in terms])


def to_poly(form):
    """A form as an element of `RING`. On the way, its terms must prove to be in order."""
    terms = [({k.name: n for k, n in powers}, number) for number, powers in forms.terms(form)]
    rows = [(tuple(powers.get(name, 0) for name in NAMES), number) for powers, number in terms]
    assert [row for row, _ in rows] == sorted({row for row, _ in rows}, reverse=True)
    assert forms.size(form) == len(rows)
    assert isinstance(form, int) == (not any(powers for powers, _ in terms))
    return RING.from_dict(dict(rows))


def is_quotient(value, num, den):
    """Whether a scalar equals one element of `RING` over another."""
    above, below = map(to_poly, parts(value))
    return below.LC > 0 and above * den == below * num


def numeric(value, point=None):
    """A scalar's value at a point, which gives the variables by name. Powers are principal."""
    point = {"I": mp.j, "PI": +mp.pi, **(point or {})}
    num, den = parts(value) if isinstance(value, Quotient) else (value, 1)
    return _numeric_form(num, point) / _numeric_form(den, point)


def _numeric_form(form, point):
    values = {k: _numeric_kernel(k, point) for k in forms.kernels(form)}
    return mp.fsum(c * mp.fprod(values[k] ** n for k, n in m) for c, m in forms.terms(form))


def _numeric_kernel(of, point):
    if not of.args:
        return point[of.name]
    if of.name in ("ARBINT", "ARBCONST", "ARBCOMPLEX"):
        return point[of.name](of.args[0])
    return function(of.name)(*[snapped(numeric(arg, point)) for arg in of.args])


def function(name):
    return _NUMERIC.get(name) or getattr(mp, name.lower())


def snapped(number):
    """Rounding errors must not carry a number across a branch cut."""
    return mp.chop(number, mp.mpf(10) ** -45)


def close(a, b, digits=30):
    return abs(a - b) <= max(abs(a), abs(b), 1) * mp.mpf(10) ** -digits
