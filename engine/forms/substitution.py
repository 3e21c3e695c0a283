"""Putting values in place of kernels, all at once."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from itertools import starmap
from typing import TypeAlias

from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, order_key
from engine.forms.packed import Packed
from engine.forms.pairs import by_squaring, in_pairs
from engine.forms.polynomial import Form
from engine.forms.quotient import Scalar, kernels_of, parts, scalar
from engine.forms.recursive import Recursive, Small

Images: TypeAlias = dict[Kernel, Scalar]

# Up to this many kernels, splitting a form by their powers is quicker than FLINT's composition.
_FEW_KERNELS = 6


def substitute(value: Scalar, images: Images, arithmetic: Arithmetic) -> Scalar:
    """Replace kernels by their images. Kernels inside arguments are not reached.

    >>> swap = {kernel("X"): read("Y"), kernel("Y"): read("1/X")}
    >>> show(substitute(read("X + Y**2"), swap, Arithmetic()))
    '(X**2*Y + 1)/X**2'
    """
    if not images:
        return value
    num, den = [_substitute(form, images, arithmetic) for form in parts(value)]
    return num if den == 1 else arithmetic.divide(num, den)


def _substitute(form: Form, images: Images, arithmetic: Arithmetic) -> Scalar:
    present = {k: images[k] for k in sorted(images.keys() & forms.kernels(form), key=order_key)}
    if isinstance(form, int) or not present:
        return scalar(form)
    brought = frozenset[Kernel]().union(*map(kernels_of, present.values()))
    fits = len(forms.kernels(form) | brought) <= forms.MOST_COLUMNS
    if not isinstance(form, Packed) and (forms.size(form) < forms.PACKING_WORK or not fits):
        return _term_by_term(form, present, arithmetic, {})
    # Terms can be dropped on the way only if no denominator will bring their powers down again.
    is_whole = all(isinstance(parts(image)[1], int) for image in present.values())
    drops, degrees = is_whole and arithmetic.truncates(brought), forms.degrees(form)
    for kernel, image in present.items():
        for part in parts(image)[drops:]:
            arithmetic.check_power(part, degrees[kernel])
    if fits and not drops and (len(present) > _FEW_KERNELS or not brought.isdisjoint(present)):
        num, den = _composed(form, present)
    else:
        multiply = arithmetic.truncated_product if drops else forms.multiply
        num = _by_horner(form, list(present.items()), degrees, multiply)
        den = _product([(parts(image)[1], degrees[kernel]) for kernel, image in present.items()])
    return arithmetic.standard(arithmetic.quotient(num, den))


def _product(powers: Iterable[tuple[Form, int]]) -> Form:
    return in_pairs([1, *starmap(forms.power, powers)], forms.multiply)


def _term_by_term(
    form: Small, images: Images, arithmetic: Arithmetic, powers: dict[tuple[Kernel, int], Scalar]
) -> Scalar:
    if isinstance(form, int) or form.kernels.isdisjoint(images):
        return scalar(form)
    terms: list[Scalar] = [form.constant]
    for kernel, n, coefficient in form.terms:
        if (kernel, n) not in powers:
            image = images.get(kernel)
            powers[kernel, n] = (
                scalar(Recursive(((kernel, n, 1),)))
                if image is None
                else arithmetic.power(image, n)
            )
        inner = _term_by_term(coefficient, images, arithmetic, powers)
        terms.append(arithmetic.multiply(powers[kernel, n], inner))
    return arithmetic.total(terms)


def _by_horner(
    form: Form,
    images: list[tuple[Kernel, Scalar]],
    degrees: dict[Kernel, int],
    multiply: Callable[[Form, Form], Form],
) -> Form:
    """The numerator over each image's denominator to its kernel's degree."""
    if not images or not form:
        return form
    *rest, (kernel, image) = images
    if isinstance(form, Packed) and isinstance(image, int):
        return _by_horner(packed.evaluate(form, kernel, image), rest, degrees, multiply)
    # The other kernels go first if they would be replaced in this image, or weighed with it.
    can_wait = multiply is forms.multiply and kernels_of(image).isdisjoint(dict(rest))
    first, then = ([], rest) if can_wait else (rest, [])
    (p, q), coefficients, last = parts(image), forms.coefficients(form, kernel), degrees[kernel]
    num: Form = 0
    scale: Form = 1
    for n in sorted({0, *coefficients}, reverse=True):
        scale = forms.multiply(scale, forms.power(q, last - n))
        inner = _by_horner(coefficients.get(n, 0), first, degrees, multiply)
        raised = num and multiply(num, _power(p, last - n, multiply))
        num, last = forms.add(raised, forms.multiply(inner, scale)), n
    return _by_horner(num, then, degrees, multiply)


def _power(form: Form, exponent: int, multiply: Callable[[Form, Form], Form]) -> Form:
    if multiply is forms.multiply or exponent < 2:
        return forms.power(form, exponent)
    return by_squaring(form, exponent, multiply)


def _composed(form: Recursive | Packed, images: Images) -> tuple[Form, Form]:
    """One composition by FLINT, of the form made homogeneous in the kernels of each denominator."""
    number = math.lcm(*[den for _, den in map(parts, images.values()) if isinstance(den, int)])
    numerators: dict[Kernel, Form] = {}
    sharing: dict[Form, list[Kernel]] = {}
    for kernel, (num, den) in zip(images, map(parts, images.values()), strict=True):
        if isinstance(den, int) and den > 1:
            num, den = forms.multiply(num, number // den), number
        numerators[kernel] = num
        sharing.setdefault(den, []).append(kernel)
    sharing.pop(1, None)
    composed, degrees = packed.compose(form, numerators, sharing)
    return composed, _product(zip(sharing, degrees, strict=True))
