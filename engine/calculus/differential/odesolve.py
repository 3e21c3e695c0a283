"""Ordinary differential equations of the textbook kinds. Any other is handed to SymPy."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice

from engine.calculus import numeric
from engine.calculus.differential.first_order import (
    bernoulli,
    clairaut,
    exact,
    homogeneous,
    of_linear_argument,
    separable,
)
from engine.calculus.differential.linear import of_linear
from engine.calculus.differential.problems import Problem, Sides, new_constant
from engine.calculus.equations.constants import arbitrary, numbered, unnumbered
from engine.calculus.equations.single import candidates
from engine.calculus.equations.solve import checked_solutions
from engine.calculus.integrals.antiderivatives import antiderivative
from engine.calculus.integrals.operator import indefinite
from engine.calculus.polynomials import degree, factors
from engine.calculus.setting import BeyondError, failed_check, fresh, remark, setting, tentatively
from engine.calculus.structure import (
    at_point,
    collected,
    derivative,
    inside,
    is_explicit,
    rebuilt,
    substituted,
    varying,
)
from engine.forms.kernel import Kernel, kernel
from engine.functions.expressions import Expr, product
from engine.rules.derivatives import DF, INT, split_derivative

Condition = tuple[Expr, Mapping[int, Expr]]  # a point, and the values of some derivatives there


def order_of(of: Kernel, y: Kernel, x: Kernel) -> int | None:
    """Which derivative of the function a kernel is."""
    if of.name == DF and of.args and Expr(of.args[0]) == y and set(split_derivative(of)[1]) == {x}:
        return len(split_derivative(of)[1])
    return 0 if of is y else None


def odesolve(zero: Expr, y: Kernel, x: Kernel, conditions: Sequence[Condition]) -> list[list[Expr]]:
    """The two sides of each solution. The left is the function, unless that is left implicit."""
    orders = {k: n for k in inside(zero) if (n := order_of(k, y, x)) is not None}
    own = [fresh() for _ in range(max(orders.values(), default=0) + 1)]
    problem = Problem(rebuilt(zero, {k: Expr(own[n]) for k, n in orders.items()}.get).num, x, own)
    if len(own) < 2 or y in inside(problem.zero):
        raise BeyondError("it needs an equation in a function and its derivatives by one variable")
    found = [each for sides in _general(problem) for each in _through(sides, problem, conditions)]
    rows = [[substituted(side, {own[0]: y}) for side in sides] for sides in dict.fromkeys(found)]
    if setting().failures and any(k.name == INT for row in rows for k in inside(*row)):
        remark("leaves an integral that has no closed form here")
    setting().failures.clear()
    return numbered(rows)


def _general(problem: Problem) -> list[Sides]:
    failure = BeyondError()
    for method in _METHODS:
        with tentatively():
            found = [each for sides in method(problem) for each in _explicit(sides, problem)]
            if found and all(_satisfies(sides, problem) for sides in found):
                return found
            failure = failed_check()
    raise failure


def _explicit(sides: Sides, problem: Problem, near: Expr | None = None) -> list[Sides]:
    """Solved for the function, if that can be done in short formulas."""
    y, zero = problem.y[0], sides[0] - sides[1]
    is_long = varying(zero, y) == [y] and degree(zero, y) > 2 and len(collected(zero, [y])) > 2
    with tentatively():
        roots = [] if sides[0] == y or is_long else [_settled(r) for r, _ in candidates(zero, y)]
        found = [(Expr(y), _absorbed(root, problem.x)) for root in dict.fromkeys(roots)]
        if found := [each for each in found if _satisfies(each, problem, near)]:
            return found
    return [sides]


def _absorbed(f: Expr, x: Kernel) -> Expr:
    """A constant that is only in one exponential stands for that exponential."""
    for constant in unnumbered(f):
        holders = [k for k in inside(f) if constant in k.inner]
        is_alone = (
            len(holders) == 1 and holders[0].name == "EXP" and not varying(Expr(holders[0]), x)
        )
        if is_alone and constant not in inside(substituted(f, {holders[0]: fresh()})):
            f = substituted(f, {holders[0]: constant})
    return f


def _jet(sides: Sides, problem: Problem) -> Iterator[Expr]:
    """The function and its derivatives. For a relation they are in x and the function."""
    (x, y), relation = (problem.x, problem.y[0]), sides[0] - sides[1]
    found, slope = (
        sides[1] if sides[0] == y else Expr(y),
        -derivative(relation, x) / derivative(relation, y),
    )
    while True:
        yield found
        found = derivative(found, x) + derivative(found, y) * slope


def _satisfies(sides: Sides, problem: Problem, near: Expr | None = None) -> bool:
    """With roots, a solution through a given point may hold only near there."""
    left = substituted(problem.zero, dict(zip(problem.y, _jet(sides, problem), strict=False)))
    left = left if near is None else substituted(left, {problem.x: near + Fraction(1, 1000)})
    others = numeric.parameters(left)
    verdicts = [numeric.vanishes(left, numeric.sample(others, n)) for n in range(8 if left else 1)]
    return True in verdicts and (near is not None or False not in verdicts)


def _through(sides: Sides, problem: Problem, conditions: Sequence[Condition]) -> list[Sides]:
    """The solutions that meet the conditions. A relation may be solved once it has no constant."""
    if not conditions:
        return [sides]
    fitted = _fitted(sides, problem, conditions)
    return [
        each
        for relation in fitted
        for each in _explicit(relation, problem, near=conditions[0][0])
        if all(map(numeric.is_zero, _gaps(each, problem, conditions)))
        and (each[0] != problem.y[0] or _satisfies(each, problem, conditions[0][0]))
    ]


def _gaps(sides: Sides, problem: Problem, conditions: Sequence[Condition]) -> list[Expr]:
    """What the conditions make zero."""
    x, y, zeros = problem.x, problem.y[0], []
    for point, given in conditions:
        if 0 not in given and sides[0] != y:
            raise BeyondError("the solution is implicit, so each condition must give its value")
        jet = list(islice(_jet(sides, problem), max(given) + 1))
        there = [jet[n] - value if n else sides[0] - sides[1] for n, value in given.items()]
        zeros += [_at(substituted(zero, {y: given.get(0, y)}), x, point) for zero in there]
    return zeros


def _fitted(sides: Sides, problem: Problem, conditions: Sequence[Condition]) -> list[Sides]:
    constants, zeros = unnumbered(*sides), _gaps(sides, problem, conditions)
    own = {constant: fresh() for constant in constants}
    rows = checked_solutions([substituted(zero, own) for zero in zeros], list(own.values()))
    back = {name: constant for constant, name in own.items()}
    values = [[_settled(substituted(value, back)) for value in row] for row in rows]
    images = [dict(zip(constants, row, strict=True)) for row in values]
    return [(substituted(sides[0], each), substituted(sides[1], each)) for each in images]


def _at(f: Expr, x: Kernel, point: Expr) -> Expr:
    with tentatively():
        return at_point(f, x, point)
    raise BeyondError("the general solution is singular where the conditions are given")


def _settled(value: Expr) -> Expr:
    """Any one of a family of constants will do, and one that is left free is still arbitrary."""
    images = {
        k: 0 if k.name == numeric.ARBINT else kernel("ARBCONST", k.args) for k in unnumbered(value)
    }
    return substituted(value, images)


def _of_lower_order(problem: Problem) -> list[Sides]:
    """If the function itself is missing, its derivative is found first."""
    zero, x, (y, *higher) = problem
    if len(higher) < 2 or y in inside(zero):
        raise BeyondError
    found = _general(Problem(zero, x, higher))
    if any(left != higher[0] for left, _ in found):
        raise BeyondError
    return [(Expr(y), indefinite(right, x) + new_constant()) for _, right in found]


def _autonomous(problem: Problem) -> list[Sides]:
    """If x is missing from one of the second order, the slope is first found as a function of y."""
    zero, x, (y, *higher) = problem
    if len(higher) != 2 or varying(zero, x):
        raise BeyondError
    inner = substituted(zero, {higher[1]: Expr(higher[0]) * higher[1]})
    inner = product([p for p, _ in factors(inner)[1] if higher[1] in inside(p)])
    found = _general(Problem(inner, y, higher))
    if any(left != higher[0] for left, _ in found):
        raise BeyondError
    return [(antiderivative(1 / right, y, asking=False), new_constant() + x) for _, right in found]


def _of_higher_degree(problem: Problem) -> list[Sides]:
    """Each of the values that it allows the highest derivative gives a simpler equation."""
    zero, x, y = problem
    if varying(zero, y[-1]) == [y[-1]] and degree(zero, y[-1]) == 1:
        raise BeyondError
    slopes = [_settled(root) for root, _ in candidates(zero, y[-1])]
    return [each for g in slopes for each in _general(Problem((g - y[-1]).num, x, y))]


def _by_sympy(problem: Problem) -> list[Sides]:
    from engine.calculus import long_tail

    if not is_explicit(problem.zero, problem.x):
        raise BeyondError
    constants = [arbitrary("ARBCONST") for _ in problem.y[1:]]
    return long_tail.differential_equation(*problem, constants)


_METHODS: tuple[Callable[[Problem], list[Sides]], ...] = (
    of_linear,
    separable,
    bernoulli,
    exact,
    homogeneous,
    of_linear_argument,
    _of_lower_order,
    _autonomous,
    clairaut,
    _of_higher_degree,
    _by_sympy,
)
