"""Linear differential equations: a basis of solutions, and variation of the parameters."""

from __future__ import annotations

from engine.calculus.differential.problems import Problem, Sides, new_constant
from engine.calculus.equations.linear import combination
from engine.calculus.integrals.antiderivatives import antiderivative
from engine.calculus.integrals.operator import indefinite
from engine.calculus.polynomials import factors
from engine.calculus.roots import all_roots, real_and_imaginary
from engine.calculus.setting import BeyondError, fresh
from engine.calculus.signs import usual_sign
from engine.calculus.structure import (
    as_powers,
    collected,
    derivative,
    inside,
    rebuilt,
    root_index,
    varying,
)
from engine.calculus.trigonometry import combined
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr, cos, exp, imaginary, log, product, sin, sqrt, total

_SHORT = 6  # the degree of a polynomial that is tried as a solution


def _linear_parts(problem: Problem) -> tuple[list[Expr], Expr]:
    """The coefficient of each derivative, with the last made 1, and the right side."""
    terms = collected(problem.zero, problem.y)
    found = [terms.pop(Expr(y), Expr(0)) for y in problem.y]
    right = -terms.pop(Expr(1), Expr(0))
    if terms or not set(problem.y).isdisjoint(inside(right, *found)):
        raise BeyondError
    return [c / found[-1] for c in found], right / found[-1]


def of_linear(problem: Problem) -> list[Sides]:
    (c, right), x = _linear_parts(problem), problem.x
    basis = _basis(c, x)
    general = total([new_constant() * y for y in basis])
    return [(Expr(problem.y[0]), general + _particular(basis, right, x))]


def _basis(c: list[Expr], x: Kernel) -> list[Expr]:
    """For the first order, for constant coefficients, and for Euler's kind."""
    r, n = fresh(), len(c) - 1
    if n == 1:
        return [exp(-indefinite(c[0], x))]
    if not any(varying(each, x) for each in c):
        return _modes(total([each * Expr(r) ** k for k, each in enumerate(c)]), r, Expr(x))
    for line, _ in factors(c[0].den * c[-2].den)[1]:
        step = line / (derivative(line, x) or 1)
        scaled = [each * step ** (n - k) for k, each in enumerate(c)]
        if not any(varying(each, x) for each in [*scaled, derivative(line, x)]):
            falling = [product([Expr(r) - j for j in range(k)]) for k in range(n + 1)]
            return _modes(total(map(Expr.__mul__, scaled, falling)), r, log(step))
    if n > 2:
        raise BeyondError
    first = _plain_solution(c, x)
    return [
        first,
        first * antiderivative(exp(-antiderivative(c[1], x)) / first**2, x, asking=False),
    ]


def _plain_solution(c: list[Expr], x: Kernel) -> Expr:
    """One that is a short polynomial, perhaps times a power or an exponential."""
    for factor in (Expr(1), exp(x), exp(-Expr(x)), Expr(x) ** -_SHORT, exp(2 * Expr(x))):
        trials = [factor * Expr(x) ** n for n in range(_SHORT + 1)]
        left = [
            c[0] * y + c[1] * derivative(y, x) + derivative(derivative(y, x), x) for y in trials
        ]
        left = [each * (c[0].den * c[1].den * Expr(x) ** 2 / factor) for each in left]
        for n, trial in enumerate(trials):
            moving = {k for each in left for k in varying(each, x)}
            if (found := combination(left[:n], -left[n], moving)) is not None:
                return trial + total(map(Expr.__mul__, found, trials))
    raise BeyondError


def _modes(characteristic: Expr, r: Kernel, t: Expr) -> list[Expr]:
    found = []
    places = [(_parts_of_root(root), n) for root, n in all_roots(characteristic, r)]
    for (u, v), n in places:
        is_paired = v and ((u, -v), n) in places
        wave = (
            (sin(-v * t) if v.looks_negative else cos(v * t))
            if is_paired
            else exp(imaginary() * v * t)
        )
        found += [t**k * exp(u * t) * wave for k in range(n)]
    return [as_powers(each) for each in found]


def _parts_of_root(root: Expr) -> tuple[Expr, Expr]:
    """SQRT(-K) is taken as I*SQRT(K), which changes at most the order of two roots."""

    def change(of: Kernel) -> Expr | None:
        is_imaginary = root_index(of) == 2 and usual_sign(Expr(of.args[0])) == -1
        return imaginary() * sqrt(-Expr(of.args[0])) if is_imaginary else None

    return real_and_imaginary(rebuilt(root, change))


def _particular(basis: list[Expr], right: Expr, x: Kernel) -> Expr:
    """By variation of the parameters, and without any term that is in the basis."""
    if not right:
        return right
    w, rows = fresh(), [basis]
    for _ in basis[1:]:
        rows.append([derivative(y, x) for y in rows[-1]])
    columns = [
        total([row[n] * Expr(w) ** k for k, row in enumerate(rows)]) for n in range(len(basis))
    ]
    weights = combination(columns, Expr(w) ** (len(basis) - 1), [w])
    if weights is None:
        raise BeyondError
    found = combined(
        total([y * indefinite(combined(c) * right, x) for y, c in zip(basis, weights, strict=True)])
    )
    terms = [m * c for m, c in collected(found, varying(found, x)).items()]
    return total([term for term in terms if all(varying(term / y, x) for y in basis)])
