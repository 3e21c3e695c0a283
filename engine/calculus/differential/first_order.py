"""The kinds of equation of the first order that are not linear."""

from __future__ import annotations

from engine.calculus import numeric
from engine.calculus.differential.linear import of_linear
from engine.calculus.differential.problems import Problem, Sides, new_constant
from engine.calculus.equations.single import candidates
from engine.calculus.integrals.antiderivatives import antiderivative
from engine.calculus.integrals.operator import indefinite
from engine.calculus.polynomials import coefficients, degree, factors
from engine.calculus.setting import BeyondError
from engine.calculus.structure import (
    derivative,
    is_explicit,
    substituted,
    varying,
)
from engine.functions.expressions import Expr, exp, log, product


def _slope(problem: Problem) -> Expr:
    """The first derivative, if the equation is of the first order and first degree."""
    zero, _, (_, first, *higher) = problem
    if higher or varying(zero, first) != [first] or degree(zero, first) != 1:
        raise BeyondError
    low, high = coefficients(zero, first)
    return -low / high


def bernoulli(problem: Problem) -> list[Sides]:
    g, x, y = _slope(problem), problem.x, problem.y[0]
    bend = derivative(g / y, y)
    n = derivative(bend, y) * y / bend + 2
    if not (n - 1) or varying(n, x) or varying(n, y):
        raise BeyondError
    power = Expr(y) ** (1 - n)
    q = bend * y * power / (n - 1)
    [(_, v)] = of_linear(
        Problem((Expr(problem.y[1]) - (1 - n) * ((g / y - q / power) * y + q)).num, x, problem.y)
    )
    return [(power, v)]


def separable(problem: Problem) -> list[Sides]:
    g, x, y = _slope(problem), problem.x, problem.y[0]
    of_y = product([p**n for p, n in factors(g)[1] if varying(p, y)])
    if varying(of_y, x):
        raise BeyondError
    return [(antiderivative(1 / of_y, y), indefinite(g / of_y, x) + new_constant())]


def exact(problem: Problem) -> list[Sides]:
    """It is exact, or is made so by a factor in one of the variables."""
    _slope(problem)
    x, y = problem.x, problem.y[0]
    m, n = coefficients(problem.zero, problem.y[1])
    curl = derivative(m, y) - derivative(n, x)
    for rate, by, other in ((curl / n, x, y), (-curl / m, y, x)):
        if not varying(rate, other):
            factor = exp(antiderivative(rate, by))
            along = antiderivative(m * factor, x)
            return [(along + antiderivative(n * factor - derivative(along, y), y), new_constant())]
    raise BeyondError


def homogeneous(problem: Problem) -> list[Sides]:
    g, x, y = _slope(problem), problem.x, problem.y[0]
    if not is_explicit(g, x) or not numeric.is_zero(derivative(g, x) * x + derivative(g, y) * y):
        raise BeyondError
    inner = antiderivative(1 / (substituted(g, {x: 1}) - y), y)
    return [(substituted(inner, {y: Expr(y) / x}), log(x) + new_constant())]


def clairaut(problem: Problem) -> list[Sides]:
    """Its solutions are straight lines. Their envelope is left out."""
    zero, x, (y, slope, *higher) = problem
    c = new_constant()
    lines = substituted(zero, {y: c * x + y, slope: c})
    if higher or varying(lines, x):
        raise BeyondError
    return [(Expr(y), c * x + root) for root, _ in candidates(lines, y)]


def of_linear_argument(problem: Problem) -> list[Sides]:
    """The slope is a function of y + k*x, which becomes the unknown."""
    g, x, y = _slope(problem), problem.x, problem.y[0]
    k = derivative(g, x) / derivative(g, y)
    if varying(k, x) or varying(k, y):
        raise BeyondError
    inner = antiderivative(1 / (k + substituted(g, {y: Expr(y) - k * x})), y)
    return [(substituted(inner, {y: k * x + y}), new_constant() + x)]
