"""The waves of a standard quotient whose kernels include harmonics."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial, Term
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, parts
from engine.fourier import waves
from engine.fourier.harmonics import multipliers
from engine.fourier.rings import WHOLE, Ring
from engine.fourier.series import SIN
from engine.fourier.waves import Waves

if TYPE_CHECKING:
    from flint import fmpz_mpoly

_Exponents: TypeAlias = tuple[int, ...]


def waves_of(value: Scalar, harmonics: frozenset[Kernel], ring: Ring) -> Waves:
    """The waves of a value that has these harmonics, none of them in its denominator."""
    above, below = [_grouped(part, harmonics) for part in parts(value)]
    products = [powers for powers in above if sum(n for _, n in powers) > 1]
    linearised = [_product(ring, powers, above.pop(powers)) for powers in products]
    found = waves.total([_linear(ring, above), *linearised])
    return waves.standard(ring, found.num, found.den * _polynomial(ring, below[()]), found.reach)


def _grouped(form: Form, harmonics: frozenset[Kernel]) -> dict[Monomial, list[Term]]:
    """The terms that multiply each product of harmonics."""
    groups: dict[Monomial, list[Term]] = defaultdict(list)
    for number, powers in forms.terms(form):
        rest = tuple([pair for pair in powers if pair[0] not in harmonics])
        groups[tuple([pair for pair in powers if pair[0] in harmonics])].append((number, rest))
    return groups


def _exponents(ring: Ring, powers: Monomial) -> tuple[int, _Exponents]:
    """A term's weight, and the power of each variable."""
    exponents = [0] * len(ring.variables)
    for variable, n in powers:
        exponents[ring.variable_columns[variable] - ring.first_variable] = n
    return sum([ring.weights[variable] * n for variable, n in powers]), tuple(exponents)


def _polynomial(ring: Ring, terms: Iterable[Term]) -> fmpz_mpoly:
    no_phase = [0] * (1 + len(ring.angles))
    rows = [(*_exponents(ring, powers), number) for number, powers in terms]
    return ring.context.from_dict({(weight, *no_phase, *rest): n for weight, rest, n in rows})


def _linear(ring: Ring, groups: dict[Monomial, list[Term]]) -> Waves:
    """2*COS is z + 1/z, and 2*SIN is i/z - i*z."""
    multiples = {powers: dict(multipliers(powers[0][0]) if powers else ()) for powers in groups}
    reach = [max([abs(m.get(a, 0)) for m in multiples.values()], default=0) for a in ring.angles]
    rows: dict[_Exponents, int] = defaultdict(int)
    for powers, terms in groups.items():
        is_sine = int(bool(powers) and powers[0][0].name == SIN)
        vector = [multiples[powers].get(angle, 0) for angle in ring.angles]
        ahead, behind = [[r + s * n for r, n in zip(reach, vector, strict=True)] for s in (1, -1)]
        for number, rest in terms:
            weight, exponents = _exponents(ring, rest)
            rows[weight, is_sine, *ahead, *exponents] += -number if is_sine else number
            rows[weight, is_sine, *behind, *exponents] += number
    return Waves(ring, ring.context.from_dict(dict(rows)), ring.context.constant(2), reach)


def _product(ring: Ring, powers: Monomial, terms: list[Term]) -> Waves:
    found = waves.constant(ring, 1)
    for each, n in powers:
        factor = waves.power(_linear(ring, {((each, 1),): [(1, ())]}), n, WHOLE)
        found = waves.multiply(found, factor, WHOLE)
    return found.with_numerator(found.num * _polynomial(ring, terms))
