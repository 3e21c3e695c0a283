"""Large standard forms, laid flat in FLINT.

Lexicographic order on the kernels lists the terms just as the recursive form does. Every term
stores an exponent for every column, so a context holds only the kernels in use.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import compress
from typing import TYPE_CHECKING, SupportsInt, TypeAlias

from engine.forms import recursive
from engine.forms.integers import flint
from engine.forms.kernel import Kernel, Monomial, Term, in_order, order_key
from engine.forms.pairs import in_pairs
from engine.forms.recursive import Recursive, Small

if TYPE_CHECKING:
    from flint import fmpz_mpoly, fmpz_mpoly_ctx

Columns: TypeAlias = tuple[Kernel, ...]

# Below this many terms Python's arithmetic costs less than a call to FLINT.
_FEWEST_TERMS = 4
# And below this many it sorts terms into groups sooner than FLINT divides them out.
_FEWEST_TO_SPLIT = 24
_FEWEST_TO_MOVE = 200


class Packed:
    """A polynomial whose variables stand for `columns`, which are in the kernels' order."""

    __slots__ = ("_kernels", "columns", "poly")

    def __init__(self, poly: fmpz_mpoly, columns: Columns) -> None:
        self.poly = poly
        self.columns = columns
        self._kernels: frozenset[Kernel] | None = None

    @property
    def size(self) -> int:
        return len(self.poly)

    @property
    def kernels(self) -> frozenset[Kernel]:
        if self._kernels is None:
            self._kernels = frozenset(compress(self.columns, self.poly.degrees()))
        return self._kernels

    def degrees(self) -> dict[Kernel, int]:
        return dict(monomial_of(self.poly.degrees(), self.columns))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Packed | Recursive):
            return NotImplemented
        if self.size != other.size or self.kernels != other.kernels:
            return False
        return self.poly == pack(other, self.columns)

    def __hash__(self) -> int:
        return hash((self.size, self.kernels))


Form: TypeAlias = int | Recursive | Packed


@cache
def context(count: int, letter: str = "x") -> fmpz_mpoly_ctx:
    found: fmpz_mpoly_ctx = flint().fmpz_mpoly_ctx.get((letter, count), "lex")
    return found


def monomial_of(exponents: Sequence[SupportsInt], columns: Columns) -> Monomial:
    return tuple(zip(compress(columns, exponents), map(int, filter(None, exponents)), strict=False))


def shared_columns(a: Form, b: Form) -> Columns:
    """The columns of one form, if it is plain that the other fits them. This is the usual case."""
    if not isinstance(a, Packed):
        a, b = b, a
    if not isinstance(a, Packed):
        return ()
    if isinstance(b, Packed):
        return a.columns if a.columns == b.columns else ()
    known = isinstance(b, int) or (b.flat is not None and b.flat[0] == a.columns)
    return a.columns if known else ()


def columns_for(forms: Sequence[Form]) -> Columns:
    """Columns that hold all these forms: those of a packed one, where they will do."""
    widest = max([form.columns for form in forms if isinstance(form, Packed)], key=len, default=())
    others = [
        form.kernels
        for form in forms
        if isinstance(form, Recursive) or (isinstance(form, Packed) and form.columns != widest)
    ]
    if all(kernels.issubset(widest) for kernels in others):
        return widest
    in_use = frozenset[Kernel]().union(*[f.kernels for f in forms if not isinstance(f, int)])
    return tuple(sorted(in_use, key=order_key))


def pack(form: Form, columns: Columns) -> fmpz_mpoly:
    """The form as a polynomial in the given columns, which may be in any order."""
    if isinstance(form, Packed):
        return form.poly if form.columns == columns else _moved(form.poly, form.columns, columns)
    if isinstance(form, int):
        return context(len(columns)).constant(form)
    if form.flat is None or form.flat[0] != columns:
        form.flat = columns, _laid_flat(form, columns)
    return form.flat[1]


def _laid_flat(form: Recursive, columns: Columns) -> fmpz_mpoly:
    places = {kernel: place for place, kernel in enumerate(columns)}
    rows = {}
    for coefficient, monomial in recursive.flat_terms(form):
        exponents = [0] * len(columns)
        for kernel, power in monomial:
            exponents[places[kernel]] = power
        rows[tuple(exponents)] = coefficient
    return context(len(columns)).from_dict(rows)


def _moved(poly: fmpz_mpoly, old: Columns, new: Columns) -> fmpz_mpoly:
    if old == new:
        return poly
    places = {kernel: place for place, kernel in enumerate(new)}
    mapping = {place: places[kernel] for place, kernel in enumerate(old) if kernel in places}
    if len(old) == len(new):
        # python-flint ignores the mapping when the two contexts are the same one.
        poly = poly.project_to_context(context(len(old), "y"), {n: n for n in range(len(old))})
    return poly.project_to_context(context(len(new)), mapping)  # type: ignore[arg-type]


def wrap(poly: fmpz_mpoly, columns: Columns) -> Form:
    """A polynomial as a form. Its columns must be in the kernels' order."""
    form = Packed(poly, columns)
    if len(poly) >= _FEWEST_TERMS:
        return form
    small = unpack(form)
    if isinstance(small, Recursive):
        small.flat = columns, poly
    return small


def relabel(poly: fmpz_mpoly, columns: Columns) -> Form:
    """A polynomial as a form, whatever the order of its columns."""
    ordered = tuple(sorted(columns, key=order_key))
    return wrap(_moved(poly, columns, ordered), ordered)


def unpack(form: Form) -> Small:
    if not isinstance(form, Packed):
        return form
    return recursive.from_terms(list(flat_terms(form)))


def flat_terms(form: Packed) -> Iterator[Term]:
    poly = form.poly
    for index in range(len(poly)):
        yield int(poly.coefficient(index)), monomial_of(poly.monomial(index), form.columns)


def combine(operation: Callable[[fmpz_mpoly, fmpz_mpoly], fmpz_mpoly], a: Form, b: Form) -> Form:
    columns = shared_columns(a, b) or columns_for((a, b))
    return wrap(operation(pack(a, columns), pack(b, columns)), columns)


def multiply(a: Form, b: Form) -> Form:
    """A long product is worth moving out of any columns that it does not use."""
    if isinstance(a, int) or isinstance(b, int) or min(a.size, b.size) < _FEWEST_TO_MOVE:
        return combine(operator.mul, a, b)
    columns = tuple(in_order(a.kernels | b.kernels))
    return wrap(pack(a, columns) * pack(b, columns), columns)


def total(forms: Sequence[Form]) -> Form:
    columns = columns_for(forms)
    return wrap(in_pairs([pack(form, columns) for form in forms], operator.add), columns)


def divide(a: Form, b: Form) -> Form | None:
    try:
        return combine(operator.truediv, a, b)
    except flint().utils.flint_exceptions.DomainError:
        return None


def by_powers(poly: fmpz_mpoly, column: int) -> Iterator[tuple[int, fmpz_mpoly]]:
    """The coefficients of one variable, highest power first, found by halving the degree."""
    waiting = [(0, poly)]
    while waiting:
        offset, part = waiting.pop()
        degree = int(part.degrees()[column])
        if degree == 0:
            yield offset, part
        elif degree > 0:
            half = (degree + 1) // 2
            high, low = divmod(part, poly.context().gen(column) ** half)
            waiting += [(offset, low), (offset + half, high)]


def collect(form: Packed, wanted: frozenset[Kernel]) -> dict[Monomial, Form]:
    """Split by one kernel after another, and leave short parts to the recursive form."""
    found: dict[Monomial, Form] = {}
    waiting: list[tuple[Monomial, Packed]] = [((), form)]
    while waiting:
        above, part = waiting.pop()
        present = part.kernels & wanted
        if not present:
            found[above] = wrap(part.poly, form.columns)
        elif len(present) > 1 and part.size < _FEWEST_TO_SPLIT:
            found |= {above + m: c for m, c in recursive.collect(unpack(part), present).items()}
        else:
            kernel = min(present, key=order_key)
            waiting += [
                ((*above, (kernel, power)) if power else above, Packed(poly, form.columns))
                for power, poly in by_powers(part.poly, form.columns.index(kernel))
            ][::-1]
    return found


def partials(form: Packed, wanted: frozenset[Kernel]) -> dict[Kernel, Form]:
    return {
        kernel: wrap(form.poly.derivative(column), form.columns)
        for column, kernel in enumerate(form.columns)
        if kernel in wanted
    }


def truncate(form: Packed, limits: dict[Kernel, int]) -> Form:
    poly = form.poly
    places = [(n, limits[kernel]) for n, kernel in enumerate(form.columns) if kernel in limits]
    degrees = poly.degrees() if places else ()
    for column, limit in places:
        if degrees[column] >= limit:
            poly %= poly.context().gen(column) ** limit
    return form if poly is form.poly else wrap(poly, form.columns)


def evaluate(form: Packed, kernel: Kernel, number: int) -> Form:
    if kernel not in form.columns:
        return form
    return wrap(form.poly.subs({form.columns.index(kernel): number}), form.columns)


def compose(
    form: Recursive | Packed, numerators: dict[Kernel, Form], sharing: dict[Form, list[Kernel]]
) -> tuple[Form, list[int]]:
    """Put quotients for kernels. `sharing` has the kernels that go with each denominator.

    This gives a numerator, and the power of each denominator that it stands over.
    """
    old = tuple(sorted(form.kernels, key=order_key))
    poly, degrees = pack(form, old), []
    if sharing:
        wide = context(len(old) + len(sharing))
        poly = poly.project_to_context(wide, {n: n for n in range(len(old))})
    for spare, kernels in enumerate(sharing.values(), len(old)):
        poly, degree = _homogeneous(poly, {old.index(kernel) for kernel in kernels}, spare)
        degrees.append(degree)
    brought = [f.kernels for f in (*numerators.values(), *sharing) if not isinstance(f, int)]
    new = tuple(sorted((set(old) - numerators.keys()).union(*brought), key=order_key)) or old[:1]
    target, places = context(len(new)), {kernel: place for place, kernel in enumerate(new)}
    images = [pack(numerators[k], new) if k in numerators else target.gen(places[k]) for k in old]
    images += [pack(den, new) for den in sharing]
    return wrap(poly.compose(*images, ctx=target), new), degrees


def _homogeneous(poly: fmpz_mpoly, columns: set[int], spare: int) -> tuple[fmpz_mpoly, int]:
    """Bring every term to the highest degree in some columns, by powers of a spare one."""
    gens = poly.context().gens()
    marked = poly.compose(*[x * gens[spare] if n in columns else x for n, x in enumerate(gens)])
    graded = list(by_powers(marked, spare))
    degree = graded[0][0]
    return in_pairs(
        [part * gens[spare] ** (degree - n) for n, part in graded], operator.add
    ), degree
