"""Gröbner bases, by Buchberger's algorithm with Gebauer and Möller's criteria.

FLINT holds the polynomials in lexicographic order. Any other order of terms is had by putting
columns in front of the variables', which hold the sums of exponents that the order compares first.
The parameters' columns come last, so a leading coefficient is a run of leading terms.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

from engine.algebra.domains import Domain
from engine.algebra.modular import Modular
from engine.errors import AlgebraError
from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, order_key
from engine.forms.polynomial import Form
from engine.forms.powers import family_of
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar
from engine.forms.roots import reduce_roots
from engine.forms.rows import from_rows

Exponents: TypeAlias = tuple[int, ...]
Poly: TypeAlias = Any  # FLINT's, over the integers or modulo a prime
Order: TypeAlias = Sequence[Sequence[int]]  # weights of the variables, compared before they are


def term_order(name: str, count: int, numbers: Sequence[int] = ()) -> Order:
    """One of REDUCE's orders. Those of two blocks have the size of the first among `numbers`.

    >>> term_order("LEX", 3), term_order("REVGRADLEX", 3)
    ([], [[1, 1, 1], [1, 1, 0], [1, 0, 0]])
    """
    if name == "WEIGHTED":
        return [[*numbers, *[1] * count][:count]]
    if name in _ORDERS:
        return _block(name, 0, count, count) if name != "LEX" else []
    for first, second in [(a, b) for a in _ORDERS for b in _ORDERS if a + b == name and numbers]:
        middle = min(numbers[0], count)
        return [*_block(first, 0, middle, count), *_block(second, middle, count, count)]
    cause = "the orders are LEX, GRADLEX, REVGRADLEX, two of those with a size, and WEIGHTED"
    raise AlgebraError(f"{name} INVALID AS TERM ORDER", cause)


_ORDERS = ("LEX", "GRADLEX", "REVGRADLEX")


def _block(name: str, start: int, stop: int, count: int) -> list[list[int]]:
    singly = [(n, n + 1) for n in range(start, stop)]
    spans = {
        "LEX": singly,
        "GRADLEX": [(start, stop), *singly],
        "REVGRADLEX": [(start, n) for n in range(stop, start, -1)],
    }
    return [[int(low <= n < high) for n in range(count)] for low, high in spans[name]]


class _Member(NamedTuple):
    poly: Poly
    lead: Exponents  # of the variables alone
    coefficient: Poly


class Ring:
    """Polynomials in some variables. The other kernels of `values` are parameters, but for roots,
    which join the variables with the equations that define them.

    >>> ideal = [read("X**2 + Y**2 - 1"), read("X - A*Y")]
    >>> ring = Ring(ideal, [kernel("X"), kernel("Y")], [], Domain(Arithmetic()))
    >>> [show(member) for member in ring.basis(ideal)]
    ['-A*Y + X', 'A**2*Y**2 + Y**2 - 1']
    """

    def __init__(
        self, values: Iterable[Scalar], variables: Sequence[Kernel], order: Order, domain: Domain
    ) -> None:
        self._domain, self._order = domain, order
        self._given = frozenset(variables)
        others = frozenset[Kernel]().union(*map(kernels_of, values)) - self._given
        self._roots = _relations(others, domain)
        others = others.union(*map(forms.kernels, self._roots.values())) - self._given
        self._variables = [*variables, *self._roots]
        self._columns = [*self._variables, *sorted(others - self._roots.keys(), key=order_key)]
        self._stop, width = len(order) + len(self._variables), len(order) + len(self._columns)
        self._is_modular = isinstance(domain, Modular)
        make = domain.context if isinstance(domain, Modular) else packed.context
        self._context: Any = make(width or 1)
        self._is_plain = self._stop == width and not self._is_modular

    def basis(self, values: Sequence[Scalar]) -> list[Scalar]:
        """The reduced basis, the highest leading term first."""
        found = self._completed([*map(self._poly, self._roots.values()), *self._polys(values)])
        self._interreduced(found, 1)
        return [value for member in reversed(found) if (value := self._standard(member))]

    def remainder(self, value: Scalar, divisors: Sequence[Scalar]) -> Scalar:
        """What is left of a value when no leading term of the divisors divides any of its own."""
        members = [self._member(poly) for poly in self._polys(divisors) if poly]
        poly, scale = self._divided(self._polys([value])[0], members)
        below = self._domain.exact.multiply(self._value(scale), scalar(parts(value)[1]))
        return self._domain.exact.divide(self._value(poly), below)

    def leading_term(self, value: Scalar) -> Scalar:
        [poly] = self._polys([value])
        term = poly and self._value(self._member(poly).coefficient * self._term(self._lead(poly)))
        return self._domain.exact.divide(term or 0, scalar(parts(value)[1]))

    def s_polynomial(self, a: Scalar, b: Scalar) -> Scalar:
        return a and b and self._value(self._crossed(*map(self._member, self._polys([a, b]))))

    def _completed(self, polys: list[Poly]) -> list[_Member]:
        """A minimal basis, in rising order. The pair of the lowest multiple is taken first."""
        basis: list[_Member] = []
        pairs: list[tuple[Exponents, _Member, _Member]] = []
        waiting = sorted(filter(None, polys), key=lambda poly: poly.monomial(0), reverse=True)
        while waiting or pairs:
            poly = waiting.pop() if waiting else self._crossed(*pairs.pop()[1:])
            if poly := self._reduced(poly, basis):
                new = self._member(poly)
                pairs = _with_pairs_of(new, basis, pairs)
                pairs.sort(key=lambda pair: self._encoded(pair[0]), reverse=True)
                basis = [*[old for old in basis if not _divides(new.lead, old.lead)], new]
                basis.sort(key=lambda member: self._encoded(member.lead))
                if self._order:  # in LEX, curbing the numbers costs more than it saves
                    now = self._interreduced(basis, basis.index(new) + 1)
                    pairs = [(t, now.get(a.lead, a), now.get(b.lead, b)) for t, a, b in pairs]
        return basis

    def _interreduced(self, basis: list[_Member], start: int) -> dict[Exponents, _Member]:
        """Reduce the members from a place on by those below them, and give all by their leads."""
        for n in range(start, len(basis)):
            basis[n] = self._member(self._reduced(basis[n].poly, basis[:n]))
        return {member.lead: member for member in basis}

    def _crossed(self, a: _Member, b: _Member) -> Poly:
        common, top = a.coefficient.gcd(b.coefficient), _lcm(a.lead, b.lead)
        left, right = [self._term(map(operator.sub, top, m.lead)) * m.poly for m in (a, b)]
        return left * (b.coefficient / common) - right * (a.coefficient / common)

    def _reduced(self, poly: Poly, basis: Sequence[_Member]) -> Poly:
        """The primitive part of the remainder."""
        if self._is_plain and basis and poly:
            divisors = flint().fmpz_mpoly_vec([member.poly for member in basis], self._context)
            return poly.reduction_primitive_part(divisors)
        poly = self._divided(poly, basis)[0]
        return poly and poly / reduce(lambda a, b: a.gcd(b), self._coefficients(poly))

    def _divided(self, poly: Poly, basis: Sequence[_Member]) -> tuple[Poly, Poly]:
        """The remainder of some multiple of a polynomial, and the multiplier."""
        kept, scale = self._context.constant(0), self._context.constant(1)
        while poly:
            _, lead, coefficient = self._member(poly)
            if by := next((member for member in basis if _divides(member.lead, lead)), None):
                factor = by.coefficient / by.coefficient.gcd(coefficient)
                poly = self._crossed(_Member(poly, lead, coefficient), by)
                kept, scale = kept * factor, scale * factor
            else:
                term = coefficient * self._term(lead)
                poly, kept = poly - term, kept + term
        return kept, scale

    def _member(self, poly: Poly) -> _Member:
        return _Member(poly, self._lead(poly), next(iter(self._coefficients(poly))))

    def _lead(self, poly: Poly) -> Exponents:
        return tuple(map(int, poly.monomial(0)[len(self._order) : self._stop]))

    def _coefficients(self, poly: Poly) -> Iterable[Poly]:
        """That of each product of variables, the leading one first."""
        run: dict[Exponents, Any] = {}
        head, zeros = poly.monomial(0)[: self._stop], (0,) * self._stop
        for n in range(len(poly)):
            exponents = poly.monomial(n)
            if exponents[: self._stop] != head:
                yield self._context.from_dict(run)
                run, head = {}, exponents[: self._stop]
            run[zeros + exponents[self._stop :]] = poly.coefficient(n)
        yield self._context.from_dict(run)

    def _encoded(self, exponents: Iterable[int]) -> Exponents:
        own = list(exponents)
        sums = [sum(map(operator.mul, weights, own)) for weights in self._order]
        return (*sums, *own, *[0] * (self._context.nvars() - len(sums) - len(own)))

    def _term(self, exponents: Iterable[int]) -> Poly:
        return self._context.from_dict({self._encoded(exponents): 1})

    def _polys(self, values: Sequence[Scalar]) -> list[Poly]:
        if any(not self._given.isdisjoint(forms.kernels(parts(value)[1])) for value in values):
            raise AlgebraError("NOT A POLYNOMIAL", "a variable is in a denominator")
        return [self._poly(parts(value)[0]) for value in values]

    def _poly(self, form: Form) -> Poly:
        terms = [(dict(powers), n) for n, powers in forms.terms(form)]
        rows = {self._encoded([held.get(k, 0) for k in self._columns]): n for held, n in terms}
        return self._context.from_dict(rows)

    def _value(self, poly: Poly) -> Scalar:
        skipped = len(self._order)
        rows = [
            (int(n), tuple([(c, int(e)) for c, e in enumerate(exponents[skipped:]) if e]))
            for exponents, n in poly.terms()
        ]
        return reduce_roots(scalar(from_rows(rows, self._columns)), self._domain.exact)

    def _standard(self, member: _Member) -> Scalar:
        """Monic in a field, and otherwise with a positive leading term."""
        number = int(member.poly.leading_coefficient())
        unit = number if self._domain.is_field else 1 if number > 0 else -1
        return self._domain.normal(self._domain.exact.divide(self._value(member.poly), unit))


def _relations(kernels: frozenset[Kernel], domain: Domain) -> dict[Kernel, Form]:
    """What is zero by the definition of each root among some kernels."""
    exact, found = domain.exact, {}
    for root in sorted(kernels, key=order_key):
        family = family_of(root)
        if family and family[0].base is not None and family[0].unit == 1:
            power = exact.power(from_kernel(root), family[1].denominator)
            found[root] = parts(exact.subtract(power, family[0].base))[0]
    return found


def _with_pairs_of(
    new: _Member, basis: list[_Member], pairs: list[tuple[Exponents, _Member, _Member]]
) -> list[tuple[Exponents, _Member, _Member]]:
    """The pairs that are still needed once a new member joins the basis."""
    kept = [
        (top, a, b)
        for top, a, b in pairs
        if not _divides(new.lead, top) or top in (_lcm(a.lead, new.lead), _lcm(b.lead, new.lead))
    ]
    fresh = {_lcm(old.lead, new.lead): old for old in basis}
    coprime = {_lcm(old.lead, new.lead) for old in basis if not any(map(min, old.lead, new.lead))}
    least = [top for top in fresh if not any(o != top and _divides(o, top) for o in fresh)]
    return kept + [(top, fresh[top], new) for top in least if top not in coprime]


def _divides(a: Exponents, b: Exponents) -> bool:
    return all(map(operator.le, a, b))


def _lcm(a: Exponents, b: Exponents) -> Exponents:
    return tuple(map(max, a, b))
