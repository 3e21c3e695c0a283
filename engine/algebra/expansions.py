"""What the switches for roots, logarithms and denominators make of a finished value.

All but `rationalized` take every factor as positive, which is why none is done unasked.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable

from engine.algebra.division import long_division
from engine.algebra.domains import Domain
from engine.algebra.polynomials import deg
from engine.forms import factors, integers
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, order_key, within
from engine.forms.polynomial import Form
from engine.forms.powers import EXP, POWER, family_of, is_real
from engine.forms.quotient import (
    Scalar,
    as_kernel,
    from_kernel,
    from_monomial,
    kernels_of,
    parts,
    scalar,
)
from engine.forms.roots import roots_in
from engine.forms.substitution import substitute
from engine.rules.simplifier import Simplifier


def _rewritten(
    value: Scalar, name: str, change: Callable[..., Scalar], simplifier: Simplifier
) -> Scalar:
    """A value with a function of their arguments put for the kernels of one name, at any depth."""
    images = {}
    for each in sorted(kernels_of(value), key=order_key):
        if any(k.name == name and k.args for k in within(frozenset((each,)))):
            args = tuple([_rewritten(arg, name, change, simplifier) for arg in each.args])
            if each.name == name or args != each.args:
                images[each] = (
                    change(*args) if each.name == name else simplifier.apply(each.name, args)
                )
    images = {k: image for k, image in images.items() if image != from_kernel(k)}
    return simplifier.settle(substitute(value, images, simplifier.arithmetic)) if images else value


def _factors(value: Scalar) -> list[tuple[Scalar, int]]:
    """The numbers, the kernels and the repeated factors above and below the line, and the rest."""
    found: list[tuple[Scalar, int]] = []
    for form, sign in zip(parts(value), (1, -1), strict=True):
        number, pieces = factors.factorise(form)
        simple = [piece for piece, n in pieces if n == 1 and forms.size(piece) > 1]
        rest: Form = 1 if number > 0 else -1
        for piece in simple:
            rest = forms.multiply(rest, piece)
        found += [(abs(number), sign), (scalar(rest), sign)]
        found += [(scalar(piece), sign * n) for piece, n in pieces if piece not in simple]
    return [(factor, n) for factor, n in found if factor != 1]


def with_powers_split(value: Scalar, simplifier: Simplifier) -> Scalar:
    """
    >>> show(with_powers_split(read("SQRT(X**3*Y + X**2)"), simplifier()))
    'SQRT(X*Y + 1)*X'
    """
    arithmetic = simplifier.arithmetic

    def raised(factor: Scalar, exponent: Scalar) -> Scalar:
        if (inner := as_kernel(factor)) and inner.name == POWER:
            return simplifier.power(inner.args[0], arithmetic.multiply(inner.args[1], exponent))
        return simplifier.power(factor, exponent)

    def split(base: Scalar, exponent: Scalar) -> Scalar:
        pieces = _factors(base) if base else [(base, 1)]
        return arithmetic.product([raised(f, arithmetic.multiply(n, exponent)) for f, n in pieces])

    return _rewritten(value, POWER, split, simplifier)


def with_absolute_values(value: Scalar, simplifier: Simplifier) -> Scalar:
    """Even powers under a root taken as those of real numbers, so that rules for ABS can apply.

    >>> show(with_absolute_values(read("SQRT(X**3*Y**2)"), simplifier()))
    'SQRT(X)*ABS(X)*ABS(Y)'
    """
    arithmetic = simplifier.arithmetic

    def split(base: Scalar, exponent: Scalar) -> Scalar:
        found = _factors(base) if base and is_real(base) else []
        evens = [(f, 2 * int(n / 2)) for f, n in found if abs(n) > 1]
        rest = arithmetic.product([base, *[arithmetic.power(f, -n) for f, n in evens]])
        sizes = [
            (simplifier.apply("ABS", (f,)), arithmetic.multiply(n, exponent)) for f, n in evens
        ]
        return arithmetic.product([simplifier.power(*pair) for pair in [(rest, exponent), *sizes]])

    return _rewritten(value, POWER, split, simplifier)


def with_logs_expanded(value: Scalar, simplifier: Simplifier) -> Scalar:
    """
    >>> show(with_logs_expanded(read("LOG(4*SQRT(X)/Y)"), simplifier()))
    '2*LOG(2) + 1/2*LOG(X) - LOG(Y)'
    """
    arithmetic = simplifier.arithmetic

    def of_factor(factor: Scalar) -> Scalar:
        inner = as_kernel(factor)
        if inner and inner.args and inner.name in (POWER, EXP):
            return arithmetic.multiply(
                inner.args[-1], 1 if inner.name == EXP else log(inner.args[0])
            )
        primes = integers.prime_factors(factor) if isinstance(factor, int) and factor > 0 else None
        pairs = primes.items() if primes else [(factor, 1)]
        return arithmetic.total(
            [arithmetic.multiply(n, simplifier.apply("LOG", (p,))) for p, n in pairs]
        )

    def log(x: Scalar) -> Scalar:
        return arithmetic.total([arithmetic.multiply(n, of_factor(f)) for f, n in _factors(x)])

    return _rewritten(value, "LOG", log, simplifier)


def with_logs_combined(value: Scalar, simplifier: Simplifier) -> Scalar:
    """Terms that differ only in an integer and a logarithm become one.

    >>> show(with_logs_combined(read("2*A*LOG(X) - A*LOG(Y) + 1"), simplifier()))
    'LOG(X**2/Y)*A + 1'
    """
    arithmetic, (num, den) = simplifier.arithmetic, parts(value)
    logs = frozenset([k for k in forms.kernels(num) if k.name == "LOG" and k.args])
    if not logs:
        return value
    terms, alike = list[Scalar](), defaultdict(list)
    for number, powers in forms.terms(num):
        held = [pair for pair in powers if pair[0] in logs]
        if len(held) == 1 and held[0][1] == 1 and abs(number) <= _HIGHEST_POWER:
            rest = tuple([pair for pair in powers if pair[0] not in logs])
            alike[rest].append(arithmetic.power(held[0][0].args[0], number))
        else:
            terms.append(scalar(forms.from_term(number, powers)))
    for rest, found in alike.items():
        whole = simplifier.apply("LOG", (simplifier.settle(arithmetic.product(found)),))
        terms.append(arithmetic.multiply(from_monomial(rest), whole))
    return arithmetic.divide(arithmetic.total(terms), scalar(den))


_HIGHEST_POWER = 100  # a larger multiple of a logarithm stays outside it


def rationalized(value: Scalar, simplifier: Simplifier) -> Scalar:
    """A value with no root or I in its denominator. The outermost root is cleared first.

    >>> show(rationalized(read("1/(SQRT(X) + 1)"), simplifier()))
    '(SQRT(X) - 1)/(X - 1)'
    """
    arithmetic = simplifier.arithmetic
    for _ in range(len(list(within(kernels_of(value))))):
        num, den = [scalar(part) for part in parts(value)]
        root = max(filter(_relation, roots_in(den)), key=lambda k: (k.length, k.key), default=None)
        inverse = root and _inverse(den, root, Domain(arithmetic))
        if not inverse:
            break
        value = simplifier.settle(arithmetic.multiply(num, inverse))
    return value


def _relation(root: Kernel) -> tuple[Scalar, int] | None:
    """What a root is the root of, and its index."""
    family = family_of(root)
    if family is None or family[0].base is None or family[0].unit != 1:
        return None
    return family[0].base, family[1].denominator


def _inverse(value: Scalar, root: Kernel, domain: Domain) -> Scalar:
    """The inverse as a polynomial in a root, by Euclid's extended algorithm, or else 0."""
    exact, (base, index) = domain.exact, _relation(root) or (0, 0)
    a, b = exact.subtract(exact.power(from_kernel(root), index), base), value
    before: Scalar = 0
    now: Scalar = 1
    while b and deg(b, root, exact):
        quotient, left = long_division(a, b, root, domain)
        a, b, before, now = b, left, now, exact.subtract(before, exact.multiply(quotient, now))
    return b and exact.divide(now, b)
