"""The quantities of a metric. The catalogue raises and lowers their indices.

R^a_bcd is the derivative by c of GAM^a_bd, less that by d of GAM^a_bc, and so on; R_bd is R^a_bad.
"""

from __future__ import annotations

from itertools import combinations, combinations_with_replacement, product

from engine.metrics.field import Element, Term
from engine.metrics.geometry import Geometry, Needs, quantity
from engine.metrics.inverses import Inverse
from engine.metrics.symmetries import CONNECTION, RIEMANN, SYMMETRIC, Symmetry

FIRST, SECOND = Needs(depth=1), Needs(depth=2)


@quantity("G--", SYMMETRIC)
def g(geometry: Geometry, a: int, b: int) -> Element:
    """The metric."""
    return geometry.field.element(geometry.metric.lower[geometry.pairs[a, b]])


INVERSE = Inverse(g, "SINGULAR METRIC", "its determinant is zero")


@quantity("*G*")
def determinant(geometry: Geometry) -> Element:
    """The determinant of the metric."""
    return INVERSE.determinant(geometry)


@quantity("G++", SYMMETRIC)
def inverse(geometry: Geometry, a: int, b: int) -> Element:
    """The inverse metric."""
    if geometry.metric.upper:
        return geometry.field.element(geometry.metric.upper[geometry.pairs[a, b]])
    return INVERSE.component(geometry, a, b)


@quantity("discrepancy")
def discrepancy(geometry: Geometry, a: int, b: int) -> Element:
    """It is zero if an inverse that was given is the true one."""
    terms: list[Term] = [(1, inverse(geometry, a, c), g(geometry, c, b)) for c in geometry.all]
    return geometry.field.total([*terms, (-(a == b), geometry.field.one)])


@quantity("first derivative", CONNECTION)
def dg(geometry: Geometry, by: int, a: int, b: int) -> Element:
    return geometry.field.derivative(g(geometry, a, b), by)


_IN_PAIRS = Symmetry((((1, 0, 2, 3), 1), ((0, 1, 3, 2), 1), ((1, 0, 3, 2), 1)))


@quantity("second derivative", _IN_PAIRS)
def ddg(geometry: Geometry, a: int, b: int, c: int, d: int) -> Element:
    return geometry.field.derivative(dg(geometry, c, a, b), d)


@quantity("GAM---", CONNECTION, FIRST)
def first_kind(geometry: Geometry, a: int, b: int, c: int) -> Element:
    """The Christoffel symbols of the first kind: GAM+-- with its first index lowered."""
    slopes = [(1, c, a, b), (1, b, a, c), (-1, a, b, c)]
    return geometry.field.total([(n, dg(geometry, *at)) for n, *at in slopes], over=2)


@quantity("GAM+--", CONNECTION, FIRST)
def christoffel(geometry: Geometry, a: int, b: int, c: int) -> Element:
    """The Christoffel symbols."""
    return geometry.field.total(
        (1, above, first_kind(geometry, d, b, c))
        for d in geometry.all
        if (above := inverse(geometry, a, d))
    )


@quantity("R----", RIEMANN, SECOND)
def riemann(geometry: Geometry, a: int, b: int, c: int, d: int) -> Element:
    """The Riemann tensor."""
    terms: list[Term] = []
    for sign, p, q in ((1, (a, d), (b, c)), (-1, (a, c), (b, d))):
        terms += [(sign, ddg(geometry, *p, *q)), (sign, ddg(geometry, *q, *p))]
        terms += [
            (2 * sign, lower, christoffel(geometry, e, *q))
            for e in geometry.all
            if (lower := first_kind(geometry, e, *p))
        ]
    return geometry.field.total(terms, over=2)


@quantity("R--", SYMMETRIC, SECOND)
def ricci(geometry: Geometry, b: int, d: int) -> Element:
    """The Ricci tensor."""
    return geometry.field.total(
        (1, above, riemann(geometry, a, b, c, d))
        for a, c in product(geometry.all, repeat=2)
        if (above := inverse(geometry, a, c))
    )


@quantity("*R*", needs=SECOND)
def ricci_scalar(geometry: Geometry) -> Element:
    """The Ricci scalar."""
    return geometry.field.total(
        (1 + (a != b), above, ricci(geometry, a, b))
        for a, b in geometry.pairs
        if (above := inverse(geometry, a, b))
    )


@quantity("EIN--", SYMMETRIC, SECOND)
def einstein(geometry: Geometry, a: int, b: int) -> Element:
    """The Einstein tensor."""
    trace = (-1, g(geometry, a, b), ricci_scalar(geometry))
    return geometry.field.total([(2, ricci(geometry, a, b)), trace], over=2)


@quantity("C----", RIEMANN, SECOND)
def weyl(geometry: Geometry, a: int, b: int, c: int, d: int) -> Element:
    """The Weyl tensor. It is zero in two and three dimensions."""
    n = len(geometry.all)
    if n < 4:
        return geometry.field.zero
    terms: list[Term] = [((n - 1) * (n - 2), riemann(geometry, a, b, c, d))]
    for sign, p, q in ((1, (a, c), (b, d)), (-1, (a, d), (b, c))):
        terms += [
            ((1 - n) * sign, g(geometry, *i), ricci(geometry, *j)) for i, j in ((p, q), (q, p))
        ]
        terms.append((sign, ricci_scalar(geometry), g(geometry, *p), g(geometry, *q)))
    return geometry.field.total(terms, over=(n - 1) * (n - 2))


@quantity("metric of planes", RIEMANN)
def plane_metric(geometry: Geometry, a: int, b: int, c: int, d: int) -> Element:
    """It raises an antisymmetric pair of indices."""
    pairs = ((1, c, d), (-1, d, c))
    terms = ((n, inverse(geometry, a, p), inverse(geometry, b, q)) for n, p, q in pairs)
    return geometry.field.total(terms)


@quantity("R++--", RIEMANN.keeping("++--"), SECOND)
def mixed_riemann(geometry: Geometry, a: int, b: int, c: int, d: int) -> Element:
    """The Riemann tensor with its first two indices raised."""
    return geometry.field.total(
        (1, plane_metric(geometry, a, b, *p), lower)
        for p in combinations(geometry.all, 2)
        if (lower := riemann(geometry, *p, c, d))
    )


@quantity("*K*", needs=SECOND)
def kretschmann(geometry: Geometry) -> Element:
    """The Kretschmann scalar: the Riemann tensor contracted with itself."""
    return geometry.field.total(
        (4 if p == q else 8, first, mixed_riemann(geometry, *q, *p))
        for p, q in combinations_with_replacement(combinations(geometry.all, 2), 2)
        if (first := mixed_riemann(geometry, *p, *q))
    )


@quantity("RIC--", SYMMETRIC, SECOND)
def direct_ricci(geometry: Geometry, b: int, d: int) -> Element:
    """The Ricci tensor straight from the Christoffel symbols, without the Riemann tensor."""
    terms: list[Term] = []
    for a in geometry.all:
        for sign, by, other in ((1, a, d), (-1, d, a)):
            terms.append((sign, geometry.field.derivative(christoffel(geometry, a, b, other), by)))
            terms += [
                (sign, christoffel(geometry, a, by, e), christoffel(geometry, e, b, other))
                for e in geometry.all
            ]
    return geometry.field.total(terms)
