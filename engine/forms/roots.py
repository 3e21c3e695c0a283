"""Reducing the powers of roots, which arithmetic treats as independent kernels."""

from fractions import Fraction

from engine.forms import polynomial as forms
from engine.forms import powers
from engine.forms.arithmetic import Arithmetic
from engine.forms.integers import prime_factors
from engine.forms.kernel import Kernel, Monomial, order_key
from engine.forms.polynomial import Form
from engine.forms.powers import Exponents, Family, exponents_of, family_of, from_exponents
from engine.forms.quotient import Scalar, as_monomial, from_kernel, kernels_of, parts, scalar
from engine.forms.storage import watched_power
from engine.forms.substitution import substitute

# Each square root cleared from a denominator can double the number of terms above it.
_MOST_SURDS = 6
# Raising one root from a denominator can make way for another.
_MOST_CLEARINGS = 3
_FEW_ROOTS = 12
_MANY_TERMS = 50


def roots_in(value: Scalar) -> frozenset[Kernel]:
    return frozenset([k for k in kernels_of(value) if k.name in powers.NAMES and family_of(k)])


def reduce_roots(value: Scalar, arithmetic: Arithmetic) -> Scalar:
    """The value with its roots standard. It is the same object if they already are.

    >>> root = from_kernel(kernel("**", (read("X"), read("1/2"))))
    >>> show(reduce_roots(Arithmetic().power(Arithmetic().add(root, 1), 2), Arithmetic()))
    '2*SQRT(X) + X + 1'
    """
    if not roots_in(value):
        return value
    value = _reduce(value, arithmetic)
    for _ in range(_MOST_CLEARINGS):
        before = value
        if roots_in(scalar(parts(value)[1])):
            for step in (_cancel_roots, _clear_roots, _clear_surds):
                value = step(value, arithmetic)
        if value is before:
            break
    return value


def power(base: Scalar, exponent: int, arithmetic: Arithmetic) -> Scalar:
    """An integer power. One of a constant such as 1 + I is reduced at every squaring."""
    if exponent < 2 or not roots_in(base) or not all(map(_radicand, kernels_of(base))):
        return arithmetic.power(base, exponent)

    def multiply(a: Scalar, b: Scalar) -> Scalar:
        return _reduce(arithmetic.multiply(a, b), arithmetic)

    return watched_power(base, exponent, multiply, lambda value: [value], arithmetic.storage)


def _reduce(value: Scalar, arithmetic: Arithmetic) -> Scalar:
    """A root's base may hold other roots, so one pass can make work for another."""
    while True:
        num, den = parts(value)
        above, below = _reduce_form(num, arithmetic), _reduce_form(den, arithmetic)
        if above is None and below is None:
            return value
        value = arithmetic.divide(
            scalar(num) if above is None else above, scalar(den) if below is None else below
        )


def _reduce_form(form: Form, arithmetic: Arithmetic) -> Scalar | None:
    roots = roots_in(scalar(form))
    if _are_standard(roots, form):
        return None
    groups = forms.collect(form, _first_to_reduce(roots, form))
    images = {monomial: from_exponents(exponents_of(monomial), arithmetic) for monomial in groups}
    if all(as_monomial(image) == monomial for monomial, image in images.items()):
        return None
    return arithmetic.total([arithmetic.multiply(images[m], scalar(c)) for m, c in groups.items()])


def _first_to_reduce(roots: frozenset[Kernel], form: Form) -> frozenset[Kernel]:
    """In a long form one root at a time, since their products of powers are many."""
    if len(roots) > _FEW_ROOTS or forms.size(form) < _MANY_TERMS:
        return roots
    degrees = forms.degrees(form)
    for root in sorted(roots, key=order_key):
        (base, unit), share = family_of(root) or (Family(None, 0), Fraction())
        if base is not None and unit == 1 and share.denominator <= degrees[root]:
            return frozenset((root,))
    return roots


def _are_standard(roots: frozenset[Kernel], form: Form) -> bool:
    """A quick test for the usual case: unrelated roots, none at a power that reduces."""
    found = {root: family for root in roots if (family := family_of(root))}
    bases = [f if _radicand(root) in (0, -1) else None for root, (f, _) in found.items()]
    if len(set(bases)) < len(bases):
        return False
    fractional = [root for root, (_, share) in found.items() if share != 1]
    degrees = forms.degrees(form) if fractional else {}
    return all(degrees[root] == 1 for root in fractional)


def _radicand(root: Kernel) -> int:
    """The integer of which a kernel is a root, or zero if it is not such a root."""
    found = family_of(root)
    return found[0].base if found and found[0].unit == 1 and isinstance(found[0].base, int) else 0


def _cancel_roots(value: Scalar, arithmetic: Arithmetic) -> Scalar:
    """Divide out what all terms share of each family, as EXP(X/2) in EXP(X/2)/EXP(X)."""
    num, den = parts(value)
    common: Exponents = exponents_of(forms.monomial_content(den))
    if not common:
        return value
    groups = [forms.collect(form, roots_in(value)) for form in (num, den)]
    for exponents in [exponents_of(monomial) for group in groups for monomial in group]:
        common = {f: min(share, exponents[f]) for f, share in common.items() if f in exponents}
    if not common:
        return value
    above, below = [_lowered(group, common, arithmetic) for group in groups]
    return arithmetic.divide(above, below)


def _lowered(groups: dict[Monomial, Form], common: Exponents, arithmetic: Arithmetic) -> Scalar:
    terms = []
    for monomial, coefficient in groups.items():
        left = {f: share - common.get(f, 0) for f, share in exponents_of(monomial).items()}
        terms.append(arithmetic.multiply(from_exponents(left, arithmetic), scalar(coefficient)))
    return arithmetic.total(terms)


def _clear_roots(value: Scalar, arithmetic: Arithmetic) -> Scalar:
    """Raise a root from the denominator if it is of a number, or its base then cancels."""
    for root, n in forms.monomial_content(parts(value)[1]):
        family, share = family_of(root) or (Family(None, 0), Fraction())
        if family.base is None or family.unit != 1:
            continue
        (num, den), (base_num, base_den) = parts(value), parts(family.base)
        rest = forms.divide(den, forms.from_kernel(root, n))
        above = num if _radicand(root) else forms.divide(num, base_num)
        if above is not None and rest is not None:
            complement = arithmetic.power(from_kernel(root), share.denominator - n)
            factors = [scalar(above), scalar(base_den), complement]
            below = forms.multiply(rest, _radicand(root) or 1)
            value = _reduce(
                arithmetic.divide(arithmetic.product(factors), scalar(below)), arithmetic
            )
    return value


def _clear_surds(value: Scalar, arithmetic: Arithmetic) -> Scalar:
    """Make a denominator of numbers and their square roots rational, a prime at a time."""
    surds = forms.kernels(parts(value)[1])
    if not all(map(_is_surd, surds)):
        return value
    primes = {p for surd in surds for p in prime_factors(abs(_radicand(surd))) or [-1]}
    for prime in sorted(primes) if len(primes) <= _MOST_SURDS else ():
        num, den = [scalar(part) for part in parts(value)]
        flipped = [k for k in kernels_of(den) if _holds(_radicand(k), prime)]
        if not flipped:
            continue
        signs = {k: arithmetic.negate(from_kernel(k)) for k in flipped}
        conjugate = substitute(den, signs, arithmetic)
        above, below = [_reduce(arithmetic.multiply(p, conjugate), arithmetic) for p in (num, den)]
        value = arithmetic.divide(above, below)
    return value


def _holds(radicand: int, prime: int) -> bool:
    return radicand < 0 if prime < 0 else radicand % prime == 0


def _is_surd(root: Kernel) -> bool:
    found = family_of(root)
    return found is not None and found[1] == Fraction(1, 2) and _radicand(root) != 0
