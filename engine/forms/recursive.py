"""The recursive standard form of the 1967 memo, in which small forms are held.

The memo chains standard terms through their reducta. Here the chain is one tuple, so that a sum
of a million kernels is walked by a loop. Only a coefficient is a level deeper.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, TypeAlias

from engine.forms.kernel import Kernel, Monomial, Term

if TYPE_CHECKING:
    from flint import fmpz_mpoly

Small: TypeAlias = "int | Recursive"
StandardTerm: TypeAlias = "tuple[Kernel, int, Small]"


class Recursive:
    """A sum of standard terms, kernel**power * coefficient, and an integer.

    Terms run in the kernels' order, and from high powers to low. A coefficient is never zero,
    and holds only kernels later than that of its term.
    """

    __slots__ = ("_kernels", "_size", "constant", "flat", "terms")

    def __init__(self, terms: tuple[StandardTerm, ...], constant: int = 0) -> None:
        self.terms = terms
        self.constant = constant
        self.flat: tuple[tuple[Kernel, ...], fmpz_mpoly] | None = None  # as it was last packed
        self._size = 0
        self._kernels: frozenset[Kernel] | None = None

    @property
    def size(self) -> int:
        """The number of terms when multiplied out."""
        if not self._size:
            self._survey()
        return self._size

    @property
    def kernels(self) -> frozenset[Kernel]:
        return self._kernels or self._survey()

    def _survey(self) -> frozenset[Kernel]:
        size, found, waiting = 0, set(), [self]
        for form in waiting:
            size += form.constant != 0
            for kernel, _, coefficient in form.terms:
                found.add(kernel)
                if isinstance(coefficient, int):
                    size += 1
                else:
                    waiting.append(coefficient)
        self._size, self._kernels = size, frozenset(found)
        return self._kernels

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Recursive):
            return NotImplemented
        return self.constant == other.constant and self.terms == other.terms

    def __hash__(self) -> int:
        return hash((self.size, self.kernels))


def _form(terms: Iterable[StandardTerm], constant: int) -> Small:
    kept = tuple(terms)
    return Recursive(kept, constant) if kept else constant


def _place(term: StandardTerm) -> tuple[str, int]:
    return term[0].key, -term[1]


def from_term(coefficient: Small, monomial: Monomial) -> Small:
    for kernel, power in reversed(monomial):
        coefficient = Recursive(((kernel, power, coefficient),))
    return coefficient


def from_terms(terms: list[Term], depth: int = 0) -> Small:
    """The form of some unlike terms that are in order, less their first few powers."""
    if len(terms) == 1:
        return from_term(terms[0][0], terms[0][1][depth:])
    constant = terms.pop()[0] if terms and len(terms[-1][1]) == depth else 0
    groups = groupby(terms, lambda term: term[1][depth])
    chain = [(k, n, from_terms(list(group), depth + 1)) for (k, n), group in groups]
    return _form(chain, constant)


def flat_terms(form: Small) -> Iterator[Term]:
    """The terms multiplied out, the leading one first."""
    waiting: list[tuple[Small, Monomial]] = [(form, ())]
    while waiting:
        part, monomial = waiting.pop()
        if isinstance(part, Recursive):
            waiting.append((part.constant, monomial))
            waiting += [(c, (*monomial, (k, power))) for k, power, c in reversed(part.terms)]
        elif part:
            yield part, monomial


def add(a: Small, b: Small) -> Small:
    if not isinstance(a, Recursive):
        return a + b if isinstance(b, int) else Recursive(b.terms, b.constant + a)
    if not isinstance(b, Recursive):
        return Recursive(a.terms, a.constant + b)
    if len(a.terms) == 1 == len(b.terms):  # as in most coefficients
        (kernel, power, c), (other, n, d) = a.terms[0], b.terms[0]
        if kernel is other and power == n:
            constant = a.constant + b.constant
            c = c + d if type(c) is int and type(d) is int else add(c, d)
            return Recursive(((kernel, power, c),), constant) if c else constant
    if len(a.terms) < len(b.terms):
        a, b = b, a
    terms, at = list(a.terms), 0
    for term in b.terms:
        kernel, power, coefficient = term
        if at == len(terms) or terms[at][0] is not kernel or terms[at][1] != power:
            at = bisect_left(terms, (kernel.key, -power), at, key=_place)
        if at == len(terms) or terms[at][0] is not kernel or terms[at][1] != power:
            terms.insert(at, term)
        elif coefficient := add(terms[at][2], coefficient):
            terms[at] = (kernel, power, coefficient)
        else:
            del terms[at]
            continue
        at += 1  # the next term is often just here, and then needs no search
    constant = a.constant + b.constant
    return Recursive(tuple(terms), constant) if terms else constant


def total(forms: list[Small]) -> Small:
    """Add any number of forms, gathering like terms and sorting them once."""
    if len(forms) <= 2:
        return add(*forms) if len(forms) == 2 else forms[0] if forms else 0
    constant = 0
    gathered: dict[tuple[Kernel, int], list[Small]] = defaultdict(list)
    for form in forms:
        if isinstance(form, int):
            constant += form
            continue
        constant += form.constant
        for kernel, power, coefficient in form.terms:
            gathered[kernel, power].append(coefficient)
    sums = [
        (place, parts[0] if len(parts) == 1 else total(parts)) for place, parts in gathered.items()
    ]
    terms = [(kernel, power, coefficient) for (kernel, power), coefficient in sums if coefficient]
    return _form(sorted(terms, key=_place), constant)


def scale(form: Small, number: int) -> Small:
    if not isinstance(form, Recursive):
        return form * number
    if number == 0 or number == 1:
        return number and form
    return Recursive(scaled_terms(form, number), form.constant * number)


def scaled_terms(form: Recursive, number: int) -> tuple[StandardTerm, ...]:
    terms = []
    for kernel, power, c in form.terms:
        terms.append((kernel, power, c * number if type(c) is int else scale(c, number)))
    return tuple(terms)


def map_numbers(form: Small, change: Callable[[int], int]) -> Small:
    """Change every integer coefficient. `change` must keep zero, and make no new zero."""
    if isinstance(form, int):
        return change(form)
    terms = [(kernel, power, map_numbers(c, change)) for kernel, power, c in form.terms]
    return Recursive(tuple(terms), change(form.constant))


def multiply(a: Small, b: Small) -> Small:
    """Walk down both chains at once, finishing one main kernel at each step."""
    if not isinstance(a, Recursive):
        return b if a == 1 else scale(b, a)
    if not isinstance(b, Recursive):
        return a if b == 1 else scale(a, b)
    if len(a.terms) == 1 and not a.constant:
        return _times(a, b)
    if len(b.terms) == 1 and not b.constant:
        return _times(b, a)
    terms: list[StandardTerm] = []
    i = j = 0
    while i < len(a.terms) and j < len(b.terms):
        first, second = a.terms[i][0], b.terms[j][0]
        kernel = first if first.key <= second.key else second
        left, right = _powers(a, i, kernel), _powers(b, j, kernel)
        i, j = i + len(left), j + len(right)
        products = [(p + q, multiply(c, d)) for p, c in left for q, d in right]
        for powers, other, start in ((left, b, j), (right, a, i)):
            if powers and (reductum := _form(other.terms[start:], other.constant)):
                products += [(power, multiply(c, reductum)) for power, c in powers]
        terms += _gathered(kernel, products)
    for form, start, number in ((a, i, b.constant), (b, j, a.constant)):
        if number:
            terms += [(k, power, scale(c, number)) for k, power, c in form.terms[start:]]
    return Recursive(tuple(terms), a.constant * b.constant)


def _times(single: Recursive, form: Recursive) -> Recursive:
    """The product with one standard term, in which no two terms can fall together."""
    kernel, power, factor = single.terms[0]
    terms, key = [], kernel.key
    for other, n, coefficient in form.terms:
        if other is kernel:
            terms.append((kernel, n + power, multiply(factor, coefficient)))
        elif other.key < key:
            terms.append((other, n, multiply(single, coefficient)))
        else:
            reductum = Recursive(form.terms[len(terms) :], form.constant) if terms else form
            terms.append((kernel, power, multiply(factor, reductum)))
            return Recursive(tuple(terms))
    if form.constant:
        terms.append((kernel, power, scale(factor, form.constant)))
    return Recursive(tuple(terms))


def _powers(form: Recursive, start: int, kernel: Kernel) -> list[tuple[int, Small]]:
    """The powers of a kernel, with their coefficients, from a place in the chain on."""
    end = start
    while end < len(form.terms) and form.terms[end][0] is kernel:
        end += 1
    return [term[1:] for term in form.terms[start:end]]


def _gathered(kernel: Kernel, products: list[tuple[int, Small]]) -> list[StandardTerm]:
    sums: dict[int, Small] = {}
    for power, coefficient in products:
        sums[power] = add(sums[power], coefficient) if power in sums else coefficient
    return [(kernel, power, sums[power]) for power in sorted(sums, reverse=True) if sums[power]]


def collect(form: Small, wanted: frozenset[Kernel]) -> dict[Monomial, Small]:
    if isinstance(form, int) or not wanted:
        return {(): form} if form else {}
    return _collect(form, wanted, max([kernel.key for kernel in wanted]))


def _collect(form: Recursive, wanted: frozenset[Kernel], last: str) -> dict[Monomial, Small]:
    """The chain is left at the last wanted kernel. Terms come in order, so none need merging."""
    found: dict[Monomial, Small] = {}
    chains: dict[Monomial, list[StandardTerm]] = defaultdict(list)
    for place, (kernel, power, coefficient) in enumerate(form.terms):
        if kernel.key > last:
            chains[()] += form.terms[place:]
            break
        is_plain = isinstance(coefficient, int) or coefficient.terms[0][0].key > last
        inner = {(): coefficient} if is_plain else _collect(coefficient, wanted, last)  # type: ignore[arg-type]
        for monomial, part in inner.items():
            if kernel in wanted:
                found[((kernel, power), *monomial)] = part
            else:
                chains[monomial].append((kernel, power, part))
    for monomial, terms in chains.items():
        chain = Recursive(tuple(terms))
        found[monomial] = add(found[monomial], chain) if monomial in found else chain
    if form.constant:
        found[()] = add(found.get((), 0), form.constant)
    return found


def partials(form: Recursive, wanted: frozenset[Kernel]) -> dict[Kernel, Small]:
    """A chain is left at the last wanted kernel, since what follows holds only later ones."""
    parts: dict[Kernel, list[Small]] = defaultdict(list)
    last = max([kernel.key for kernel in wanted], default="")
    waiting: list[tuple[Recursive, Monomial]] = [(form, ())]
    for part, above in waiting:
        for kernel, power, coefficient in part.terms:
            if kernel.key > last:
                break
            if kernel in wanted:
                lowered = (*above, (kernel, power - 1)) if power > 1 else above
                parts[kernel].append(from_term(scale(coefficient, power), lowered))
            if isinstance(coefficient, Recursive) and coefficient.terms[0][0].key <= last:
                waiting.append((coefficient, (*above, (kernel, power))))
    return {kernel: total(found) for kernel, found in parts.items()}


def truncate(form: Small, limits: dict[Kernel, int], last: str) -> Small:
    """The same object if nothing is dropped. `last` is the key of the last limited kernel."""
    if type(form) is not Recursive:
        return form
    terms, is_same = [], True
    for term in form.terms:
        kernel, power, coefficient = term
        if kernel.key <= last:
            is_high = kernel in limits and power >= limits[kernel]
            kept = 0 if is_high else truncate(coefficient, limits, last)
            if kept is not coefficient:
                is_same, term = False, (kernel, power, kept)
        if term[2]:
            terms.append(term)
    return form if is_same else _form(terms, form.constant)


def lowest_power(form: Small, kernel: Kernel, most: int) -> int:
    """The highest power of a kernel, up to some most, that divides every term."""
    if type(form) is not Recursive or form.constant or form.terms[-1][0].key > kernel.key:
        return 0
    for other, power, coefficient in form.terms:
        most = min(most, power) if other is kernel else lowest_power(coefficient, kernel, most)
        if not most:
            break
    return most


def lowered(form: Small, kernel: Kernel, power: int) -> Small:
    """A form over a power of a kernel that is known to divide it."""
    assert isinstance(form, Recursive)
    terms: list[StandardTerm] = []
    for other, n, coefficient in form.terms:
        if other is not kernel:
            terms.append((other, n, lowered(coefficient, kernel, power)))
        elif n > power:
            terms.append((kernel, n - power, coefficient))
        elif isinstance(coefficient, int):
            return _form(terms, coefficient)
        else:
            return Recursive((*terms, *coefficient.terms), coefficient.constant)
    return Recursive(tuple(terms))
