"""An element of a field as a scalar with brackets, in the shape in which a relativist writes it."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import TYPE_CHECKING

from engine.forms import packed
from engine.forms import polynomial as forms
from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel, kernel
from engine.forms.polynomial import Form
from engine.forms.powers import POWER
from engine.forms.quotient import Scalar, from_kernel, kernels_of, parts, scalar
from engine.functions.circular import RATIOS
from engine.metrics.brackets import BRACKET, as_factor
from engine.metrics.factoring import Product
from engine.metrics.field import Element, Field
from engine.metrics.terms import powers_in, taken_out

if TYPE_CHECKING:
    from flint import fmpz_mpoly

_exact = Arithmetic(cancel=False)


class Factoring(IntEnum):
    """When the numerator is a product of brackets. The sums below the line always are."""

    NEVER = 0
    IN_FRACTIONS = 1
    WHERE_SHORTER = 2
    ALWAYS = 3


def shaped(
    element: Element, field: Field, factoring: Factoring, by: Sequence[Kernel] = ()
) -> Scalar:
    """The coefficient of each product of the kernels `by` has a shape of its own.

    >>> value = read("(X - X*COS(Y)**2)*(X + 1)/(X**2 - 2*X + 1)")
    >>> field = Field([value])
    >>> show(shaped(field.element(value), field, Factoring.IN_FRACTIONS))
    'SIN(Y)**2*X*(X + 1)/(X - 1)**2'
    """
    if not element:
        return 0
    if not by:
        return _with_ratios(
            _with_roots_joined(_as_product(element, field, factoring), field), field
        )
    if by[0] not in field.columns:
        return shaped(element, field, factoring, by[1:])
    terms = [
        _exact.multiply(
            _exact.power(from_kernel(by[0]), n),
            shaped(field.product(element._replace(num=poly)), field, factoring, by[1:]),
        )
        for n, poly in packed.by_powers(element.num, field.columns.index(by[0]))
    ]
    return _exact.total(terms)


def shape_of(
    value: Scalar, factoring: Factoring, by: Sequence[Kernel] = (), expected: Sequence[Scalar] = ()
) -> Scalar:
    """The shape of a value on its own. The `expected` factors are found even if roots hide them."""
    if not kernels_of(value):
        return value
    field = Field([value, *expected])
    for factor in expected:
        field.expect_factors(factor)
    return shaped(field.element(value), field, factoring, by)


def _as_product(element: Element, field: Field, factoring: Factoring) -> Scalar:
    is_fraction = any(len(field.factors[n].poly) > 1 for n in element.den)
    in_factors = factoring > (Factoring.NEVER if is_fraction else Factoring.IN_FRACTIONS)
    product = Product(element, field, in_factors)
    if in_factors and factoring < Factoring.ALWAYS and not _is_shorter(product, len(element.num)):
        product, in_factors = Product(element, field, False), False
    rest = _scalar(product.rest, field)
    if in_factors and len(product.rest) > 1:
        term = product.rest.term_content()
        rest = _exact.multiply(_scalar(term, field), as_factor(_scalar(product.rest / term, field)))
    powers = [_exact.power(as_factor(_scalar(poly, field)), n) for poly, n in product.powers]
    return _exact.multiply(rest, _exact.divide(_exact.product(powers), product.below))


def _is_shorter(product: Product, terms: int) -> bool:
    """One sum times a term is left as the paper would have it, unless a sum divides it."""
    sums = product.sums
    is_product = sum(n for _, n in sums) > 1 and sum(len(poly) for poly, _ in sums) <= terms
    return is_product or any(n < 0 for _, n in sums)


def _scalar(poly: fmpz_mpoly, field: Field) -> Scalar:
    """Each angle has its sine or its cosine squared, whichever takes fewer terms."""
    for sine, relation in zip(field.gens, field.relations, strict=False):
        if relation.cosine is not None and len(poly) > 1:
            square = field.packed(forms.from_kernel(relation.cosine, 2))
            sign = forms.leading_number(relation.value)
            poly = min(poly, _replaced(poly, square, 1 + sign * sine**2), key=len)
    return scalar(packed.relabel(poly, field.columns))


def _replaced(poly: fmpz_mpoly, term: fmpz_mpoly, image: fmpz_mpoly) -> fmpz_mpoly:
    high, low = divmod(poly, term)
    return low if high.is_zero() else low + _replaced(high, term, image) * image


def _with_roots_joined(value: Scalar, field: Field) -> Scalar:
    """A root and a bracket of its base make one power."""
    for relation in field.relations:
        root = relation.generator
        if root.name == POWER and root in powers_in(value):
            base = _exact.divide(*map(_in_a_bracket, parts(root.args[0])))
            value = in_terms_of(value, base, _exact.power(from_kernel(root), relation.degree))
    return value


def _in_a_bracket(form: Form) -> Scalar:
    term = forms.from_term(forms.numeric_content(form), forms.monomial_content(form))
    return _exact.multiply(scalar(term), as_factor(scalar(forms.exact_quotient(form, term))))


def in_terms_of(value: Scalar, shape: Scalar, image: Scalar) -> Scalar:
    """Where the brackets of a shape divide a term, or multiply it, an equal image stands."""
    brackets = {of: n for of, n in powers_in(shape).items() if of.name == BRACKET}
    if not brackets or not kernels_of(value).issuperset(brackets):
        return value
    product = _exact.product([_exact.power(from_kernel(of), n) for of, n in brackets.items()])
    image = _exact.multiply(image, _exact.divide(product, shape))
    value = taken_out(value, brackets, image, _exact)
    inverse = {of: -n for of, n in brackets.items()}
    return taken_out(value, inverse, _exact.reciprocal(image), _exact)


def _with_ratios(value: Scalar, field: Field) -> Scalar:
    """A tangent or a secant stands for its sines and cosines, if the field was given one."""
    for sine, _, _, cosine, _ in field.relations:
        for name, (*exponents, _) in RATIOS.items() if cosine else ():
            ratio = kernel(name + sine.name[3:], sine.args)
            if min(exponents) < 0 and ratio in field.given:
                product = {
                    of: n for of, n in zip((sine, cosine), exponents, strict=True) if of and n
                }
                value = taken_out(value, product, from_kernel(ratio), _exact)
    return value
