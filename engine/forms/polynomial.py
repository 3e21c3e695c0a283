"""Arithmetic on standard forms. Each operation chooses between Python and FLINT by size."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Iterator, Sequence

from engine.forms import packed, recursive
from engine.forms.integers import integer_power, integer_product, integer_quotient
from engine.forms.kernel import Kernel, Monomial, Term, in_order, order_key
from engine.forms.packed import Form as Form
from engine.forms.packed import Packed
from engine.forms.recursive import Recursive, Small

# A product of this many pairs of terms takes Python as long as packing and FLINT together.
PACKING_WORK = 48
# With more kernels than this the exponents that are zero cost more than FLINT saves.
MOST_COLUMNS = 256
# FLINT moves a term to new columns in time that grows as their square: 5 microseconds at this many.
_WIDE = 64
_MOST_TO_UNPACK = 200_000


def size(form: Form) -> int:
    """The number of terms."""
    return int(form != 0) if isinstance(form, int) else form.size


def kernels(form: Form) -> frozenset[Kernel]:
    return frozenset() if isinstance(form, int) else form.kernels


def terms(form: Form) -> Iterator[Term]:
    """The terms, the leading one first."""
    return packed.flat_terms(form) if isinstance(form, Packed) else recursive.flat_terms(form)


def leading_term(form: Form) -> Term:
    if isinstance(form, Packed):
        return next(terms(form), (0, ()))
    powers = []
    while isinstance(form, Recursive):
        kernel, n, form = form.terms[0]
        powers.append((kernel, n))
    return form, tuple(powers)


def leading_number(form: Form) -> int:
    """The integer in the leading term, whose sign is taken as that of the form."""
    while isinstance(form, Recursive):
        form = form.terms[0][2]
    return form if isinstance(form, int) else int(form.poly.leading_coefficient())


def monomial(powers: Iterable[tuple[Kernel, int]]) -> Monomial:
    """Powers of distinct kernels, put in order."""
    return tuple(sorted([pair for pair in powers if pair[1]], key=lambda pair: pair[0].key))


def from_term(coefficient: int, powers: Monomial) -> Form:
    return coefficient and recursive.from_term(coefficient, powers)


def from_kernel(kernel: Kernel, power: int = 1) -> Form:
    return Recursive(((kernel, power, 1),)) if power else 1


def is_large(*forms: Form) -> bool:
    """Whether a product of these forms is work for FLINT."""
    work = math.prod([size(form) for form in forms])
    return (work >= PACKING_WORK or any(isinstance(f, Packed) for f in forms)) and _fits(forms)


def _fits(forms: Sequence[Form]) -> bool:
    widths = [len(f.columns if isinstance(f, Packed) else kernels(f)) for f in forms]
    return sum(widths) <= MOST_COLUMNS or len(packed.columns_for(forms)) <= MOST_COLUMNS


def add(a: Form, b: Form) -> Form:
    if not isinstance(a, Packed) and not isinstance(b, Packed):
        return recursive.add(a, b)
    if not a or not b:
        return a or b
    if packed.shared_columns(a, b) or (_fits((a, b)) and not _outgrows(a, b)):
        return packed.combine(operator.add, a, b)
    return recursive.add(packed.unpack(a), packed.unpack(b))


def _outgrows(a: Form, b: Form) -> bool:
    """Whether a wide sum is gaining kernels a few terms at a time, as in a loop."""
    wide, other = (a, b) if isinstance(a, Packed) else (b, a)
    if not isinstance(wide, Packed) or isinstance(other, Packed):
        return False
    slow_to_move = len(wide.columns) > _WIDE and wide.size < _MOST_TO_UNPACK
    return slow_to_move and not kernels(other).issubset(wide.columns)


def negate(form: Form) -> Form:
    if isinstance(form, Packed):
        return Packed(-form.poly, form.columns)
    return recursive.scale(form, -1)


def subtract(a: Form, b: Form) -> Form:
    return add(a, negate(b))


def total(forms: Sequence[Form]) -> Form:
    """The sum of many forms, merged once."""
    small = recursive.total([form for form in forms if not isinstance(form, Packed)])
    large: list[Form] = [form for form in forms if isinstance(form, Packed)]
    if not large:
        return small
    parts = [*large, small] if small else large
    if _fits(parts):
        return packed.total(parts)
    return recursive.total([packed.unpack(part) for part in parts])


def multiply(a: Form, b: Form) -> Form:
    """The product, multiplied out.

    >>> show(multiply(form("X + Y"), form("X - Y")))
    'X**2 - Y**2'
    """
    if isinstance(a, int):
        a, b = b, a
    if isinstance(b, int):
        if isinstance(a, Packed):
            return a if b == 1 else packed.wrap(a.poly * b, a.columns)
        return integer_product(a, b) if isinstance(a, int) else recursive.scale(a, b)
    if type(a) is Recursive and type(b) is Recursive and a.size * b.size < PACKING_WORK:
        return recursive.multiply(a, b)
    if packed.shared_columns(a, b) or is_large(a, b):
        return packed.multiply(a, b)
    return recursive.multiply(packed.unpack(a), packed.unpack(b))


def power(form: Form, exponent: int) -> Form:
    """A power that is not negative."""
    if isinstance(form, int):
        return integer_power(form, exponent)
    if exponent <= 1:
        return form if exponent else 1
    if form.size == 1:
        coefficient, powers = leading_term(form)
        raised = tuple([(kernel, n * exponent) for kernel, n in powers])
        return from_term(integer_power(coefficient, exponent), raised)
    if exponent * form.size**2 >= PACKING_WORK and _fits((form,)):
        columns = tuple(in_order(form.kernels))
        return packed.wrap(packed.pack(form, columns) ** exponent, columns)
    return multiply(power(form, exponent - 1), form)


def divide(a: Form, b: Form) -> Form | None:
    """The quotient if `b` divides `a` exactly, and None if it does not.

    >>> show(divide(form("X**2 - Y**2"), form("X + Y"))), divide(form("X"), form("Y"))
    ('X - Y', None)
    """
    if b == 1 or not a:
        return a
    if isinstance(a, int) and isinstance(b, int):
        return integer_quotient(a, b)
    if isinstance(b, int) and not isinstance(a, Packed):
        return None if numeric_content(a) % b else recursive.map_numbers(a, lambda n: n // b)
    if packed.shared_columns(a, b):
        return packed.divide(a, b)
    if isinstance(a, Recursive) and size(b) == 1:
        return _by_term(a, *leading_term(b))
    if not kernels(b) <= kernels(a):
        return None
    return packed.divide(a, b) if is_large(a, b) else _long_division(a, b)


def _by_term(form: Recursive, number: int, powers: Monomial) -> Form | None:
    if dividing(powers, form) != powers:
        return None
    lowered: Small = form
    for kernel, n in powers:
        lowered = recursive.lowered(lowered, kernel, n)
    return divide(lowered, number)


def _long_division(a: Form, b: Form) -> Form | None:
    if isinstance(b, int):
        return divide(packed.unpack(a), b)
    kernel = main_kernel(b)
    rest, divisor = coefficients(a, kernel), coefficients(b, kernel)
    degree = max(divisor)
    leading = divisor.pop(degree)
    parts = []
    while rest:
        shift = max(rest) - degree
        part = divide(rest.pop(shift + degree), leading) if shift >= 0 else None
        if part is None:
            return None
        parts.append(multiply(part, from_kernel(kernel, shift)))
        for n, coefficient in divisor.items():
            if left := subtract(rest.pop(n + shift, 0), multiply(part, coefficient)):
                rest[n + shift] = left
    return total(parts)


def exact_quotient(a: Form, b: Form) -> Form:
    """Divide by what is known to be a factor."""
    quotient = divide(a, b)
    if quotient is None:
        raise ArithmeticError("a division that should be exact left a remainder")
    return quotient


def main_kernel(form: Form) -> Kernel:
    return form.terms[0][0] if isinstance(form, Recursive) else min(kernels(form), key=order_key)


def degrees(form: Form) -> dict[Kernel, int]:
    """The highest power of each kernel."""
    if isinstance(form, Packed):
        return form.degrees()
    found: dict[Kernel, int] = {}
    for _, powers in terms(form):
        for kernel, n in powers:
            found[kernel] = max(n, found.get(kernel, 0))
    return found


def total_degree(form: Form) -> int:
    if isinstance(form, Packed):
        return int(form.poly.total_degree())
    return max([sum(n for _, n in powers) for _, powers in terms(form)], default=0)


def collect(form: Form, wanted: frozenset[Kernel]) -> dict[Monomial, Form]:
    """The coefficient of each product of powers of the wanted kernels."""
    if isinstance(form, Packed):
        return packed.collect(form, wanted)
    return dict(recursive.collect(form, wanted))


def coefficients(form: Form, kernel: Kernel) -> dict[int, Form]:
    """The coefficient of each power of one kernel that occurs.

    >>> {n: show(c) for n, c in coefficients(form("A*X**2 + B*X**2 + 3"), kernel("X")).items()}
    {2: 'A + B', 0: '3'}
    """
    parts = collect(form, frozenset((kernel,)))
    return {powers[0][1] if powers else 0: part for powers, part in parts.items()}


def from_coefficients(parts: dict[int, Form], kernel: Kernel) -> Form:
    return total([multiply(part, from_kernel(kernel, n)) for n, part in parts.items()])


def partials(form: Form, wanted: frozenset[Kernel]) -> dict[Kernel, Form]:
    """The derivatives by those of the wanted kernels that occur, each taken as independent."""
    if isinstance(form, Packed):
        return packed.partials(form, wanted)
    return {} if isinstance(form, int) else dict(recursive.partials(form, wanted))


def truncate(form: Form, limits: dict[Kernel, int]) -> Form:
    """Drop the terms in which a kernel reaches its limiting power."""
    if not limits or isinstance(form, int) or form.kernels.isdisjoint(limits):
        return form
    if isinstance(form, Packed):
        return packed.truncate(form, limits)
    return recursive.truncate(form, limits, max(map(order_key, limits)))


def numeric_content(form: Form) -> int:
    """The greatest integer that divides every term."""
    if isinstance(form, int):
        return abs(form)
    if isinstance(form, Packed):
        return int(form.poly.content())  # type: ignore[attr-defined]
    content = abs(form.constant)
    for _, _, coefficient in form.terms:
        if content == 1:
            break
        content = math.gcd(content, numeric_content(coefficient))
    return content


def monomial_content(form: Form) -> Monomial:
    """The greatest product of kernels that divides every term."""
    if isinstance(form, Packed):
        return packed.monomial_of(form.poly.term_content().monomial(0), form.columns)
    last: list[tuple[Kernel, int]] = []
    part: Form = form
    while isinstance(part, Recursive) and not part.constant:
        kernel, n, part = part.terms[-1]
        last.append((kernel, n))
    return dividing(tuple(last), form)


def dividing(powers: Monomial, form: Form) -> Monomial:
    """As much of a product of kernels as divides every term of a form."""
    if isinstance(form, Packed):
        return common_monomial(powers, monomial_content(form))
    return tuple([(k, low) for k, n in powers if (low := recursive.lowest_power(form, k, n))])


def common_monomial(a: Monomial, b: Monomial) -> Monomial:
    other = dict(b)
    return tuple([(kernel, min(n, other[kernel])) for kernel, n in a if kernel in other])
