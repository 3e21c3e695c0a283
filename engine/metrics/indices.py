"""Index notation, held in kernels, so that a formula is a scalar like any other.

A component is a kernel with a name such as "R+-(A,0)". A derivative by a letter, and a sum over
letters, are kernels named "CD A", "DF A" and "SUM A B", whose argument is what they act on. No
user can spell these names, and no substitution reaches the letters in them.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel, order_key, within
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts
from engine.metrics.geometry import places_of

COVARIANT, PARTIAL, SUM = "CD", "DF", "SUM"
Free: TypeAlias = dict[str, str]  # the place of each letter that is not summed over

_COMPONENT = re.compile(r"(\*\w+\*|\w+[-+]+)\((.*)\)")
_OPERATION = re.compile(rf"({COVARIANT}|{PARTIAL}|{SUM}) (.+)")
_exact = Arithmetic()


def parsed(of: Kernel) -> tuple[str, list[str]] | None:
    """The quantity or the operation that a kernel stands for, and its indices."""
    found = (_OPERATION if of.args else _COMPONENT).fullmatch(of.name)
    return (found[1], found[2].replace(",", " ").split()) if found else None


def indexed_in(value: Scalar) -> frozenset[Kernel]:
    return frozenset(filter(parsed, kernels_of(value)))


def is_formula(value: Scalar) -> bool:
    return any(map(parsed, within(kernels_of(value))))


def component(name: str, indices: Sequence[str]) -> Scalar:
    """Each index is a letter or a number."""
    return _summed(kernel(f"{name}({','.join(indices)})"))


def derivative(operation: str, value: Scalar, index: str) -> Scalar:
    if operation == COVARIANT and any(map(_has_number, indexed_in(value))):
        cause = "give its indices letters, and ask for that component of the result"
        raise AlgebraError("COVARIANT DERIVATIVE OF ONE COMPONENT", cause)
    return value and _summed(kernel(f"{operation} {index}", (value,)))


def dalembertian(value: Scalar) -> Scalar:
    first, second = "first", "second"  # no letter of the user's is in lower case
    twice = derivative(COVARIANT, derivative(COVARIANT, value, first), second)
    return product([component("G++", [first, second]), twice])


def product(factors: Sequence[Scalar], arithmetic: Arithmetic = _exact) -> Scalar:
    """A letter that is once above and once below is summed over.

    >>> free_in(product([component("G++", "AB"), component("R----", "ACB0")]))
    {'C': '-'}
    """
    slots = [slot for factor in factors for slot in free_in(factor).items()]
    return _with_sums(arithmetic.product(factors), slots)


def total(terms: Sequence[Scalar], arithmetic: Arithmetic) -> Scalar:
    first, *others = [free_in(term) for term in terms if term] or [{}]
    for other in others:
        if other != first:
            raise mismatch(f"one term has {spelt(first)}, and another has {spelt(other)}")
    return arithmetic.total(terms)


def free_in(value: Scalar) -> Free:
    """All the terms of a formula have the same free indices, so the first will do."""
    if not indexed_in(value):
        return {}
    powers = forms.leading_term(parts(value)[0])[1]
    return dict([slot for of, _ in powers for slot in _slots(of)])


def _slots(of: Kernel) -> list[tuple[str, str]]:
    """The letters that a kernel leaves to be given values, each with its place."""
    name, indices = parsed(of) or ("", [])
    if name == SUM:
        inner = forms.leading_term(parts(of.args[0])[0])[1]
        return [slot for k, _ in inner for slot in _slots(k) if slot[0] not in indices]
    inside = free_in(of.args[0]).items() if name and of.args else ()
    own = zip(indices, "-" if of.args else places_of(name), strict=False)
    return [*inside, *[slot for slot in own if not slot[0].isdigit()]]


def _has_number(of: Kernel) -> bool:
    indices = (parsed(of) or ("", []))[1]
    inside = [k for arg in of.args for k in sorted(indexed_in(arg), key=order_key)]
    return any(map(str.isdigit, indices)) or any(map(_has_number, inside))


def _summed(of: Kernel) -> Scalar:
    return _with_sums(from_kernel(of), _slots(of))


def _with_sums(value: Scalar, slots: Iterable[tuple[str, str]]) -> Scalar:
    counts = Counter(slots)
    for (letter, place), count in counts.items():
        if count > 1:
            where = "above" if place == "+" else "below"
            raise mismatch(f"{letter} stands twice {where}; a sum needs it once above, once below")
    repeated = [letter for letter, place in counts if place == "+" and (letter, "-") in counts]
    if not (repeated and value):
        return value
    return from_kernel(kernel(" ".join([SUM, *repeated]), (value,)))


def spelt(free: Free) -> str:
    """Free indices as a message quotes them."""
    places = {"+": "above", "-": "below"}
    return " and ".join([f"{x} {places[free[x]]}" for x in sorted(free)]) or "no free index"


def mismatch(cause: str) -> AlgebraError:
    return AlgebraError("INDICES DO NOT MATCH", cause)
