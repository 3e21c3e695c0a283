"""Ordinary differential equations of the textbook kinds. Any other is handed to SymPy."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from engine.calculus import numeric
from engine.calculus.equations.constants import arbitrary, numbered, unnumbered
from engine.calculus.equations.linear import combination
from engine.calculus.equations.single import candidates
from engine.calculus.equations.solve import checked_solutions
from engine.calculus.integrals.antiderivatives import antiderivative
from engine.calculus.integrals.operator import indefinite
from engine.calculus.polynomials import coefficients, degree, factors
from engine.calculus.roots import all_roots, real_and_imaginary
from engine.calculus.setting import BeyondError, failed_check, fresh, remark, setting, tentatively
from engine.calculus.signs import usual_sign
from engine.calculus.structure import (
    as_powers,
    at_point,
    collected,
    derivative,
    inside,
    is_explicit,
    rebuilt,
    root_index,
    substituted,
    varying,
)
from engine.calculus.trigonometry import combined
from engine.forms.kernel import Kernel, kernel
from engine.functions.expressions import Expr, cos, exp, imaginary, log, product, sin, sqrt, total
from engine.rules.derivatives import DF, INT, split_derivative

Sides = tuple[Expr, Expr]
Condition = tuple[Expr, Mapping[int, Expr]]  # a point, and the values of some derivatives there

_SHORT = 6  # the degree of a polynomial that is tried as a solution


class Problem(NamedTuple):
    """`y` has a plain variable for the function, and one for each derivative."""

    zero: Expr
    x: Kernel
    y: Sequence[Kernel]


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


def _constant() -> Expr:
    return Expr(arbitrary("ARBCONST"))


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
    images = [dict(zip(constants, map(_settled, row), strict=True)) for row in rows]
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


def _linear_parts(problem: Problem) -> tuple[list[Expr], Expr]:
    """The coefficient of each derivative, with the last made 1, and the right side."""
    terms = collected(problem.zero, problem.y)
    found = [terms.pop(Expr(y), Expr(0)) for y in problem.y]
    right = -terms.pop(Expr(1), Expr(0))
    if terms or not set(problem.y).isdisjoint(inside(right, *found)):
        raise BeyondError
    return [c / found[-1] for c in found], right / found[-1]


def _linear(problem: Problem) -> list[Sides]:
    (c, right), x = _linear_parts(problem), problem.x
    basis = _basis(c, x)
    general = total([_constant() * y for y in basis])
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


def _slope(problem: Problem) -> Expr:
    """The first derivative, if the equation is of the first order and first degree."""
    zero, _, (_, first, *higher) = problem
    if higher or varying(zero, first) != [first] or degree(zero, first) != 1:
        raise BeyondError
    low, high = coefficients(zero, first)
    return -low / high


def _bernoulli(problem: Problem) -> list[Sides]:
    g, x, y = _slope(problem), problem.x, problem.y[0]
    bend = derivative(g / y, y)
    n = derivative(bend, y) * y / bend + 2
    if not (n - 1) or varying(n, x) or varying(n, y):
        raise BeyondError
    power = Expr(y) ** (1 - n)
    q = bend * y * power / (n - 1)
    [(_, v)] = _linear(
        Problem((Expr(problem.y[1]) - (1 - n) * ((g / y - q / power) * y + q)).num, x, problem.y)
    )
    return [(power, v)]


def _separable(problem: Problem) -> list[Sides]:
    g, x, y = _slope(problem), problem.x, problem.y[0]
    of_y = product([p**n for p, n in factors(g)[1] if varying(p, y)])
    if varying(of_y, x):
        raise BeyondError
    return [(antiderivative(1 / of_y, y), indefinite(g / of_y, x) + _constant())]


def _exact(problem: Problem) -> list[Sides]:
    """It is exact, or is made so by a factor in one of the variables."""
    _slope(problem)
    x, y = problem.x, problem.y[0]
    m, n = coefficients(problem.zero, problem.y[1])
    curl = derivative(m, y) - derivative(n, x)
    for rate, by, other in ((curl / n, x, y), (-curl / m, y, x)):
        if not varying(rate, other):
            factor = exp(antiderivative(rate, by))
            along = antiderivative(m * factor, x)
            return [(along + antiderivative(n * factor - derivative(along, y), y), _constant())]
    raise BeyondError


def _homogeneous(problem: Problem) -> list[Sides]:
    g, x, y = _slope(problem), problem.x, problem.y[0]
    if not is_explicit(g, x) or not numeric.is_zero(derivative(g, x) * x + derivative(g, y) * y):
        raise BeyondError
    inner = antiderivative(1 / (substituted(g, {x: 1}) - y), y)
    return [(substituted(inner, {y: Expr(y) / x}), log(x) + _constant())]


def _of_lower_order(problem: Problem) -> list[Sides]:
    """If the function itself is missing, its derivative is found first."""
    zero, x, (y, *higher) = problem
    if len(higher) < 2 or y in inside(zero):
        raise BeyondError
    found = _general(Problem(zero, x, higher))
    if any(left != higher[0] for left, _ in found):
        raise BeyondError
    return [(Expr(y), indefinite(right, x) + _constant()) for _, right in found]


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
    return [(antiderivative(1 / right, y, asking=False), _constant() + x) for _, right in found]


def _clairaut(problem: Problem) -> list[Sides]:
    """Its solutions are straight lines. Their envelope is left out."""
    zero, x, (y, slope, *higher) = problem
    c = _constant()
    lines = substituted(zero, {y: c * x + y, slope: c})
    if higher or varying(lines, x):
        raise BeyondError
    return [(Expr(y), c * x + root) for root, _ in candidates(lines, y)]


def _of_higher_degree(problem: Problem) -> list[Sides]:
    """Each of the values that it allows the highest derivative gives a simpler equation."""
    zero, x, y = problem
    if varying(zero, y[-1]) == [y[-1]] and degree(zero, y[-1]) == 1:
        raise BeyondError
    slopes = [_settled(root) for root, _ in candidates(zero, y[-1])]
    return [each for g in slopes for each in _general(Problem((g - y[-1]).num, x, y))]


def _of_linear_argument(problem: Problem) -> list[Sides]:
    """The slope is a function of y + k*x, which becomes the unknown."""
    g, x, y = _slope(problem), problem.x, problem.y[0]
    k = derivative(g, x) / derivative(g, y)
    if varying(k, x) or varying(k, y):
        raise BeyondError
    inner = antiderivative(1 / (k + substituted(g, {y: Expr(y) - k * x})), y)
    return [(substituted(inner, {y: k * x + y}), _constant() + x)]


def _by_sympy(problem: Problem) -> list[Sides]:
    from engine.calculus import long_tail

    if not is_explicit(problem.zero, problem.x):
        raise BeyondError
    constants = [arbitrary("ARBCONST") for _ in problem.y[1:]]
    return long_tail.differential_equation(*problem, constants)


_METHODS: tuple[Callable[[Problem], list[Sides]], ...] = (
    _linear,
    _separable,
    _bernoulli,
    _exact,
    _homogeneous,
    _of_linear_argument,
    _of_lower_order,
    _autonomous,
    _clairaut,
    _of_higher_degree,
    _by_sympy,
)
