"""Choosing kernels among which every relation is known.

TAN(X), SIN(2*X) and SIN(X) are related, as are EXP(X), EXP(X/2) and COSH(X). Each is rewritten in
generators that are independent, except that a power of a sine or of a root is a polynomial in
the others. Reducing those powers then brings any zero to 0.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import partial, reduce
from typing import NamedTuple, TypeAlias, TypeVar

from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel, order_key, within
from engine.forms.pairs import by_squaring
from engine.forms.polynomial import Form
from engine.forms.powers import (
    EXP,
    IMAGINARY,
    POWER,
    Exponents,
    Family,
    exponents_of,
    family_of,
    is_real,
    power,
)
from engine.forms.quotient import (
    Scalar,
    as_kernel,
    from_fraction,
    from_kernel,
    kernels_of,
    parts,
    scalar,
)
from engine.forms.substitution import substitute
from engine.functions.circular import RATIOS

Key = TypeVar("Key")
Shares: TypeAlias = dict[Scalar, Fraction]  # an angle, as a fraction of each of some units
Pair: TypeAlias = tuple[Scalar, Scalar]  # a sine and a cosine

_exact = Arithmetic()


class Relation(NamedTuple):
    """A generator to the power `degree` is `value`.

    A sine has a `cosine`. A root of a quotient stands for that root times `scale`, the quotient's
    denominator, so that `value` is a polynomial.
    """

    generator: Kernel
    degree: int
    value: Form
    cosine: Kernel | None = None
    scale: Form = 1


class Generators:
    """The generators for some values. No relation holds a generator of one that comes before it.

    With `keeps_tangents`, a tangent is a generator unless a sine or a cosine is related to it.
    TANH(X + A) and TANH(X - A) then stay short, but `is_complete` may be false.
    """

    def __init__(self, values: Iterable[Scalar], keeps_tangents: bool = False) -> None:
        self.is_complete = True
        self.relations: list[Relation] = []
        self._images: dict[Kernel, Scalar] = {}
        kernels = sorted(_with_radicands(values), key=order_key)
        powers = {of: exponents_of(((of, 1),)) for of in kernels if family_of(of)}
        steps = _steps(_all_shares(kernels, powers))
        self._steps = {family: Fraction(1, step.denominator) for family, step in steps.items()}
        self._members: dict[Family, Scalar] = {}
        for suffix in ("", "H"):
            self._choose_angles(_ratios_among(kernels, suffix), suffix, keeps_tangents)
        for of in sorted([*powers, *filter(_is_modulus, kernels)], key=_depth):
            self._images[of] = (
                self._from_exponents(powers[of]) if of in powers else self._modulus(of)
            )
        self._images = {k: image for k, image in self._images.items() if image != from_kernel(k)}

    def rewritten(self, value: Scalar) -> Scalar:
        """A value in the generators.

        >>> values = [read("TAN(X)*EXP(Y)"), read("SIN(2*X) + EXP(Y/2)")]
        >>> [show(Generators(values).rewritten(value)) for value in values]
        ['EXP(Y)*SIN(X)/COS(X)', '2*COS(X)*SIN(X) + EXP(1/2*Y)']
        """
        images = {of: self._images[of] for of in kernels_of(value) if of in self._images}
        return substitute(value, images, _exact)

    def _choose_angles(self, ratios: list[Kernel], suffix: str, keeps_tangents: bool) -> None:
        """An angle that shares no unit with another is kept whole, and so is its lone tangent."""
        angles = {of.args[0]: _shares(of.args[0]) for of in ratios}
        steps = _steps(angles.values())
        for of in ratios:
            shares = angles[of.args[0]]
            related = [k for k in ratios if not shares.keys().isdisjoint(angles[k.args[0]])]
            has_exponential = bool(suffix) and any(Family(None, x) in self._steps for x in shares)
            is_alone = related == [of] and not has_exponential
            is_tangent = of.name[:3] in ("TAN", "COT") and {k.name for k in related} == {of.name}
            if is_tangent and (is_alone or keeps_tangents):
                self.is_complete &= is_alone
                continue
            if has_exponential:
                pair = self._by_exponentials(shares)
            elif all(k.args == of.args for k in related):
                pair = self._pair(of.args[0], suffix)
            else:
                pair = self._by_addition(shares, steps, suffix)
            factors = zip(pair, RATIOS[of.name[:3]][:2], strict=True)
            self._images[of] = _exact.product([_exact.power(x, n) for x, n in factors if n])

    def _pair(self, angle: Scalar, suffix: str) -> Pair:
        sine, cosine = kernel("SIN" + suffix, (angle,)), kernel("COS" + suffix, (angle,))
        square = forms.subtract(forms.from_kernel(cosine, 2), 1)
        relation = Relation(sine, 2, square if suffix else forms.negate(square), cosine)
        if relation not in self.relations:
            self.relations.append(relation)
        return from_kernel(sine), from_kernel(cosine)

    def _by_addition(self, shares: Shares, steps: Shares, suffix: str) -> Pair:
        add, pairs = partial(_added, 1 if suffix else -1), []
        for unit, share in shares.items():
            sine, cosine = self._pair(_exact.multiply(unit, from_fraction(steps[unit])), suffix)
            pair = (sine if share > 0 else _exact.negate(sine), cosine)
            pairs.append(by_squaring(pair, int(abs(share) / steps[unit]), add))
        return reduce(add, pairs)

    def _by_exponentials(self, shares: Shares) -> Pair:
        rising = self._from_exponents({Family(None, unit): n for unit, n in shares.items()})
        falling = _exact.reciprocal(rising)
        sine, cosine = _exact.subtract(rising, falling), _exact.add(rising, falling)
        return _exact.divide(sine, 2), _exact.divide(cosine, 2)

    def _from_exponents(self, exponents: Exponents) -> Scalar:
        factors = [(self._member(f), int(share / self._steps[f])) for f, share in exponents.items()]
        return _exact.product([_exact.power(member, n) for member, n in factors])

    def _member(self, family: Family) -> Scalar:
        """The power of which all others in a family are whole powers."""
        if family not in self._members:
            self._members[family] = self._new_member(*family, self._steps[family])
        return self._members[family]

    def _new_member(self, base: Scalar | None, unit: Scalar, step: Fraction) -> Scalar:
        exponent = _exact.multiply(unit, from_fraction(step))
        if base is None:
            return from_kernel(kernel(EXP, (exponent,)))
        if unit != 1:
            return from_kernel(kernel(POWER, (base, exponent)))
        is_i = (base, step) == (-1, Fraction(1, 2))
        root = kernel(IMAGINARY) if is_i else kernel(POWER, (base, exponent))
        return self._root(root, base, step.denominator)

    def _modulus(self, of: Kernel) -> Scalar:
        return self._root(of, _exact.power(of.args[0], 2), 2)

    def _root(self, root: Kernel, base: Scalar, degree: int) -> Scalar:
        num, den = parts(self.rewritten(base))
        value = forms.multiply(num, forms.power(den, degree - 1))
        self.relations.insert(0, Relation(root, degree, value, scale=den))
        return _exact.divide(from_kernel(root), scalar(den))


def by_lambert(of: Kernel) -> Scalar | None:
    """The exponential of W(X) is X/W(X), by which Kruskal's radius can be given outright."""
    (base, unit), share = family_of(of) or (Family(0, 0), Fraction())
    inner = as_kernel(unit)
    if base is None and inner and inner.name == "LAMBERT_W" and len(inner.args) == 1:
        return power(_exact.divide(inner.args[0], unit), from_fraction(share), _exact)
    return None


def _with_radicands(values: Iterable[Scalar]) -> set[Kernel]:
    """The kernels of some values, and those that reducing a root can bring out."""
    found = {of for value in values for of in kernels_of(value)}
    families = [share[0] for of in found if (share := family_of(of))]
    radicands = [base for base, unit in families if unit == 1 and base is not None]
    radicands += [of.args[0] for of in found if _is_modulus(of)]
    return found | _with_radicands(radicands) if radicands else found


def _is_modulus(of: Kernel) -> bool:
    return of.name == "ABS" and bool(of.args) and is_real(of.args[0])


def _depth(of: Kernel) -> int:
    """A measure in which a kernel comes after all those inside it."""
    return len(list(within(of.inner)))


def _ratios_among(kernels: list[Kernel], suffix: str) -> list[Kernel]:
    """The circular functions, or with the suffix H the hyperbolic ones."""
    return [of for of in kernels if of.args and of.name[:3] in RATIOS and of.name[3:] == suffix]


def _all_shares(kernels: list[Kernel], powers: dict[Kernel, Exponents]) -> list[Exponents]:
    """The exponents of the powers, and of the hyperbolic functions that must join them."""
    found = list(powers.values())
    angles = [_shares(of.args[0]) for of in _ratios_among(kernels, "H")]
    waiting = [{Family(None, unit): n for unit, n in shares.items()} for shares in angles]
    while joining := [a for a in waiting if any(not a.keys().isdisjoint(b) for b in found)]:
        found += joining
        waiting = [shares for shares in waiting if shares not in joining]
    return found


def _shares(angle: Scalar) -> Shares:
    num, den = parts(angle)
    content = forms.numeric_content(den)
    primitive = forms.exact_quotient(den, content)
    return {
        _exact.quotient(forms.from_term(1, powers), primitive): Fraction(number, content)
        for number, powers in forms.terms(num)
    }


def _steps(all_shares: Iterable[Mapping[Key, Fraction]]) -> dict[Key, Fraction]:
    """For each unit, the greatest fraction of which every share is a multiple."""
    steps: dict[Key, Fraction] = defaultdict(Fraction)
    for shares in all_shares:
        for unit, share in shares.items():
            above = math.gcd(steps[unit].numerator, share.numerator)
            steps[unit] = Fraction(above, math.lcm(steps[unit].denominator, share.denominator))
    return dict(steps)


def _added(sign: int, a: Pair, b: Pair) -> Pair:
    """The addition formulas: circular with -1, hyperbolic with 1."""
    sine = _exact.add(_exact.multiply(a[0], b[1]), _exact.multiply(a[1], b[0]))
    return sine, _exact.add(_exact.multiply(a[1], b[1]), _exact.product([sign, a[0], b[0]]))
