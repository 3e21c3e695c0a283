"""Several equations: they are split into factors, and made triangular by pseudo-division."""

from __future__ import annotations

from collections.abc import Sequence

from engine.calculus import numeric
from engine.calculus.equations.single import candidates
from engine.calculus.polynomials import coefficients, degree, factors, remainder
from engine.calculus.setting import BeyondError, tentatively
from engine.calculus.structure import inside, substituted, varying
from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr

Solution = dict[Kernel, Expr]  # an unknown that it lacks is free


def solutions(
    zeros: Sequence[Expr], unknowns: Sequence[Kernel], chosen: bool = False
) -> list[Solution]:
    """Candidates. If the first unknown is `chosen`, it is in the course of being eliminated."""
    zeros = sorted(
        dict.fromkeys([z.num for z in zeros if not numeric.is_zero(z)]), key=lambda z: z.size
    )
    for n, zero in enumerate(zeros):
        found = [p for p, _ in factors(zero)[1] if not set(unknowns).isdisjoint(inside(p))]
        if len(found) != 1:
            return [
                s
                for p in found
                for s in solutions([*zeros[:n], p, *zeros[n + 1 :]], unknowns, chosen)
            ]
        zeros[n] = found[0]
    if not zeros:
        return [{}]
    pairs = [(z, x) for x in (unknowns[:1] if chosen else unknowns) for z in zeros if varying(z, x)]
    for pivot, x in sorted(pairs, key=lambda pair: _difficulty(pair[0], pair[1], zeros, unknowns)):
        with tentatively():
            return _eliminated(
                pivot, x, [z for z in zeros if z is not pivot], [u for u in unknowns if u is not x]
            )
    raise BeyondError


def _difficulty(
    zero: Expr, x: Kernel, zeros: list[Expr], unknowns: Sequence[Kernel]
) -> tuple[int, ...]:
    if varying(zero, x) != [x]:
        return 2, sum(bool(varying(zero, u)) for u in unknowns), zero.size
    may_vanish = any(varying(coefficients(zero, x)[-1], u) for u in unknowns)
    return 1, degree(zero, x), may_vanish, sum(degree(z, x) for z in zeros), zero.size


def _eliminated(pivot: Expr, x: Kernel, others: list[Expr], rest: list[Kernel]) -> list[Solution]:
    holders = [z for z in others if varying(z, x)]
    if not holders:
        return [
            whole for found in solutions(others, rest) for whole in _extended(found, pivot, x, rest)
        ]
    if all(varying(z, x) == [x] for z in (pivot, *holders)):
        leading, lowered = coefficients(pivot, x)[-1], [remainder(z, pivot, x) for z in others]
        found = solutions([pivot, *lowered], [x, *rest], chosen=True)
        general = [each for each in found if not numeric.is_zero(substituted(leading, each))]
    else:
        general = [
            whole
            for root, _ in candidates(pivot, x)
            for found in solutions([substituted(z, {x: root}) for z in others], rest)
            for whole in _composed({x: root}, found)
        ]
    return general + _where_singular(pivot, x, others, rest)


def _composed(first: Solution, then: Solution) -> list[Solution]:
    """Nothing, if a denominator comes to zero."""
    with tentatively():
        return [{x: substituted(value, then) for x, value in first.items()} | then]
    return []


def _where_singular(
    pivot: Expr, x: Kernel, others: list[Expr], rest: list[Kernel]
) -> list[Solution]:
    """The solutions at which the leading coefficient is zero."""
    leading = coefficients(pivot, x)[-1] if varying(pivot, x) == [x] else Expr(1)
    if not any(varying(leading, u) for u in rest):
        return []
    return solutions([leading, pivot - leading * Expr(x) ** degree(pivot, x), *others], [x, *rest])


def _extended(found: Solution, pivot: Expr, x: Kernel, rest: list[Kernel]) -> list[Solution]:
    """Solve the last equation, given the solution of the others."""
    try:
        last = substituted(pivot, found)
    except AlgebraError:
        return []
    if numeric.is_zero(last):
        return [found]
    special = _where_singular(last.num, x, [], [u for u in rest if u not in found])
    general = [found | {x: root} for root, _ in candidates(last, x)]
    return general + [whole for each in special for whole in _composed(found, each)]
