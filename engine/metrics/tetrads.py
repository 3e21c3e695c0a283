"""Components in a tetrad, the Weyl scalars of Newman and Penrose, and the Petrov type.

A null tetrad is L, N, M and the conjugate of M, numbered 0 to 3.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from engine.metrics.curvature import christoffel, g, weyl
from engine.metrics.field import Element, Term
from engine.metrics.geometry import Formula, Geometry, Needs, Quantity, quantity
from engine.metrics.inverses import Inverse
from engine.metrics.symmetries import SYMMETRIC

_NULL = Needs(depth=2, tetrad=True, null_tetrad=True)


@quantity("vector")
def vector(geometry: Geometry, i: int, a: int) -> Element:
    return geometry.field.element(geometry.metric.tetrad[i * len(geometry.all) + a])


def contracted(
    matrix: Formula, tensor: Formula, place: int, geometry: Geometry, *indices: int
) -> Element:
    """A component of a tensor whose index in one place has been changed by a matrix."""
    return geometry.field.total(
        (1, entry, tensor(geometry, *indices[:place], a, *indices[place + 1 :]))
        for a in geometry.all
        if (entry := matrix(geometry, indices[place], a))
    )


def projected(lower: Quantity) -> Quantity:
    """The tetrad components of a tensor with lower indices. One index is changed at a time."""
    rank, tensor, needs = len(lower.places), lower, lower.needs._replace(tetrad=True)
    for place in range(rank):
        kinds = "T" * (place + 1) + "-" * (rank - place - 1)
        name = "T" + lower.name if place == rank - 1 else f"{kinds} of {lower.name}"
        formula = partial(contracted, vector, tensor, place)
        tensor = Quantity(name, formula, lower.symmetry.keeping(kinds), needs)
    return tensor


tetrad_metric, tetrad_weyl = projected(g), projected(weyl)
_INVERSE = Inverse(tetrad_metric, "SINGULAR TETRAD", "its vectors are not independent")


@quantity("TG++", SYMMETRIC, Needs(tetrad=True))
def tetrad_inverse(geometry: Geometry, i: int, j: int) -> Element:
    """The inverse of the tetrad's metric, which raises its indices."""
    return _INVERSE.component(geometry, i, j)


@quantity("gradient of a vector")
def _gradient(geometry: Geometry, j: int, a: int, b: int) -> Element:
    terms: list[Term] = [(1, geometry.field.derivative(vector(geometry, j, a), b))]
    terms += [(1, christoffel(geometry, a, b, c), vector(geometry, j, c)) for c in geometry.all]
    return geometry.field.total(terms)


@quantity("TGAM---", needs=Needs(depth=1, tetrad=True))
def rotation(geometry: Geometry, i: int, j: int, k: int) -> Element:
    """Ricci's rotation coefficients: vector i times the derivative of vector j along vector k."""
    along = partial(contracted, vector, _gradient, 2)
    return contracted(vector, partial(contracted, g, along, 1), 1, geometry, j, i, k)


def _weyl_scalar(number: int, *indices: int) -> Quantity:
    """The product of L and N gives the sign, so that it is the textbooks' in either signature."""

    def formula(geometry: Geometry) -> Element:
        term = (-1, tetrad_metric(geometry, 0, 1), tetrad_weyl(geometry, *indices))
        return geometry.field.total([term])

    formula.__doc__ = f"The Weyl scalar Psi {number} of Newman and Penrose, in a null tetrad."
    return quantity(f"*PSI{number}*", needs=_NULL)(formula)


_PLACES = [(0, 2, 0, 2), (0, 1, 0, 2), (0, 2, 3, 1), (0, 1, 3, 1), (1, 3, 1, 3)]
WEYL_SCALARS = [_weyl_scalar(number, *indices) for number, indices in enumerate(_PLACES)]


def _psi(geometry: Geometry, number: int) -> Element:
    return WEYL_SCALARS[number](geometry)


# The principal null directions are the roots of the quartic whose coefficients are the Weyl
# scalars times 1, 4, 6, 4, 1. These are its Hessian's, likewise and times 6, as sums of products.
_HESSIAN = [
    [(6, 0, 2), (-6, 1, 1)],
    [(3, 0, 3), (-3, 1, 2)],
    [(1, 0, 4), (2, 1, 3), (-3, 2, 2)],
    [(3, 1, 4), (-3, 2, 3)],
    [(6, 2, 4), (-6, 3, 3)],
]
_I = [(1, 0, 4), (-4, 1, 3), (3, 2, 2)]
_J = [(1, 0, 2, 4), (2, 1, 2, 3), (-1, 2, 2, 2), (-1, 0, 3, 3), (-1, 1, 1, 4)]


def _in_scalars(geometry: Geometry, terms: Sequence[tuple[int, ...]]) -> Element:
    return geometry.field.total((n, *[_psi(geometry, k) for k in rest]) for n, *rest in terms)


def petrov_type(geometry: Geometry, vanishes: Callable[[Element], bool]) -> str:
    """How the roots of the quartic coincide. None of these tests depends on the tetrad's axes."""
    total = geometry.field.total
    psi = [_psi(geometry, n) for n in range(5)]
    if all(map(vanishes, psi)):
        return "O"
    hessian = [_in_scalars(geometry, terms) for terms in _HESSIAN]
    i, j = _in_scalars(geometry, _I), _in_scalars(geometry, _J)
    if vanishes(i) and vanishes(j):
        return "N" if all(map(vanishes, hessian)) else "III"
    if all(vanishes(total([(1, i, h), (-9, j, f)])) for h, f in zip(hessian, psi, strict=True)):
        return "D"
    return "II" if vanishes(total([(1, i, i, i), (-27, j, j)])) else "I"
