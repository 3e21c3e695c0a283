"""Putting sums for factors. Where they commute, all go in by one composition of polynomials."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache

from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, in_order
from engine.forms.quotient import Scalar, scalar
from engine.forms.substitution import substitute
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.cuts import halves
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.products import (
    Factor,
    Products,
    as_factor,
    condensed,
    of_functions,
)
from engine.schoonschip.expressions.shelf import Piece
from engine.schoonschip.expressions.sizes import composition_fits
from engine.schoonschip.expressions.streams import Streams
from engine.schoonschip.expressions.terms import Terms

_BATCHES = 8  # of room for one composition, since like terms add up only within it
_FEW = 24  # terms, which are sooner multiplied out one by one


def replaced(
    batch: Terms, image: Callable[[Kernel], Terms | None], streams: Streams, divisors: bool = True
) -> Iterator[Terms]:
    """Put its image for each factor that has one. Without `divisors`, negative powers stay."""

    @cache
    def raised(of: Kernel, n: int) -> Factor:
        found = image(of) if n > 0 or divisors else None
        base = terms.factor(of) if found is None else found
        return as_factor(streams.power([Piece(base)] if base else [], n), streams)

    products = Products(streams)
    for functions, part in batch.items():
        images = {of: found for of in in_order(part.kernels) if (found := image(of)) is not None}
        ordered = [of_functions((f,)) if image(f) is None else raised(f, 1) for f in functions]
        ordered = condensed([of_functions(()), *ordered])
        for composed, is_done in _composed(part, images, streams):
            groups = laurent.split(composed, lambda of: not is_done and of in images)  # noqa: B023
            for powers, rest in groups.items():
                yield from products.add(rest, [*ordered, *[raised(*p) for p in powers]])
    yield from products.emptied()


def _composed(
    part: Laurent, images: Mapping[Kernel, Terms], streams: Streams
) -> Iterator[tuple[Laurent, bool]]:
    """The sum in parts, each with whether the images have been put in it."""
    if (
        not images
        or any(map(any, images.values()))
        or not images.keys().isdisjoint(dict(part.below))
    ):
        yield part, not images
        return
    sums = {of: found.get((), Laurent(0)) for of, found in images.items()}
    waiting = [part]
    while waiting:
        part = waiting.pop()
        if forms.size(part.form) <= _FEW:
            yield part, False
        elif not composition_fits(part.form, sums, _BATCHES * streams.room):
            waiting += [half[()] for half in halves({(): part})]
        elif (found := _composition(part, sums, streams.storage)).form:
            yield found, True


def _composition(part: Laurent, sums: Mapping[Kernel, Laurent], storage: int) -> Laurent:
    form, values = part.form, {of: laurent.to_scalar(found) for of, found in sums.items()}
    numbers = {of: value for of, value in values.items() if isinstance(value, int)}
    if isinstance(form, packed.Packed) and form.kernels <= numbers.keys():
        value: Scalar = int(form.poly(*[numbers.get(of, 0) for of in form.columns]))
    else:
        value = substitute(scalar(form), values, Arithmetic(cancel=False, storage=storage))
    return laurent.multiply(laurent.from_scalar(value), part._replace(form=1))
