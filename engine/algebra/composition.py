"""A polynomial as a composition of others, by Kozen and Landau's approximate roots."""

from engine.algebra.division import long_division
from engine.algebra.domains import Domain
from engine.algebra.polynomials import deg, leading
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, kernels_of, parts, scalar


def decomposed(value: Scalar, domain: Domain) -> tuple[list[Scalar], Scalar] | None:
    """The numbers that are an outer polynomial's coefficients, from the power zero up, and the
    inner polynomial. The outer one has the least degree, above one, that it can have.

    >>> outer, inner = decomposed(read("(X**2 + X*Y)**2 + 3"), Domain(Arithmetic()))
    >>> outer, show(inner)
    ([3, 0, 1], 'X**2 + X*Y')
    """
    x = domain.main_kernel(value)
    degree = deg(value, x, domain.exact) if x else 0
    highest = degree if len(domain.in_order(kernels_of(value))) > 1 else degree - 1
    for order in [n for n in range(2, highest + 1) if not degree % n]:
        inner = x and _inner(value, x, order, domain)
        if x and inner and (outer := _digits(value, inner, x, domain)):
            return outer, inner
    return None


def _inner(value: Scalar, x: Kernel, order: int, domain: Domain) -> Scalar:
    """The only candidate: the polynomial part of a root, without a constant or a common number."""
    exact, (first, top) = domain.exact, leading(value, x, domain.exact)
    found = [(factor, n) for factor, n in domain.factorize(first) if domain.main_kernel(factor)]
    if any(n % order for _, n in found):
        return 0
    lead = exact.product([exact.power(factor, n // order) for factor, n in found])
    size = deg(top, x, exact) // order
    root = exact.multiply(lead, scalar(forms.from_kernel(x, size)))
    monic = domain.normal(exact.divide(exact.multiply(value, exact.power(lead, order)), first))
    slope = exact.multiply(order, exact.power(root, order - 1))
    for _ in range(size):
        if left := domain.difference(monic, exact.power(root, order)):
            step = exact.divide(exact.multiply(*leading(left, x, exact)), slope)
            if x not in forms.kernels(parts(step)[1]):
                root = domain.normal(exact.add(root, step))
    if not isinstance(parts(root)[1], int):
        return 0
    terms = [term for term in forms.terms(parts(root)[0]) if domain.in_order(dict(term[1]))]
    whole = forms.total([forms.from_term(*term) for term in terms])
    return scalar(forms.exact_quotient(whole, forms.numeric_content(whole)))


def _digits(value: Scalar, base: Scalar, x: Kernel, domain: Domain) -> list[Scalar] | None:
    """A polynomial written to a base, if its digits are all numbers."""
    found = []
    while value:
        value, digit = map(domain.normal, long_division(value, base, x, domain))
        if domain.in_order(kernels_of(digit)):
            return None
        found.append(digit)
    return found
