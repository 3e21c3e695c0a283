"""Taylor series as values: a sum in rising powers, and a remainder that prints as O(...).

The remainder is a kernel, so arithmetic on series stays true, and `combined` can tidy it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.calculus import numeric
from engine.calculus.series.arithmetic import Series, TooFewTermsError
from engine.calculus.series.expansion import Expansion, expanding
from engine.calculus.setting import BeyondError, failed_check, fresh
from engine.calculus.structure import (
    as_powers,
    infinite_sign,
    infinity,
    inside,
    is_explicit,
    is_known,
    substituted,
)
from engine.forms import written
from engine.forms.integers import flint
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr, arguments, total
from engine.functions.unknowns import ORDER_TERM, order_term, small_quantity

Terms = dict[Fraction, Expr]
_NEARNESS = 48  # bits


class Template(NamedTuple):
    """Several variables together are counted by their total degree. With no `degree`, as many
    terms are wanted as the remainders in the expression allow."""

    variables: tuple[Kernel, ...]
    points: tuple[Expr, ...]
    degree: Fraction | None


class Taylor(NamedTuple):
    value: Expr
    tree: written.Tree


def taylor(f: Expr, templates: Sequence[Template]) -> Taylor:
    terms, remainders = [(f, list[written.Tree](), Expr(1))], []
    for template in templates:
        expansions = [(_by_powers(c, template), trees, scale) for c, trees, scale in terms]
        order = (
            min(order for (_, order), *_ in expansions)
            if terms
            else (template.degree or 0) + Fraction(1)
        )
        terms = [
            (c, [*trees, tree], scale * power)
            for (found, _), trees, scale in expansions
            for n, c in found.items()
            if n < order
            for power, tree in [_power(template, n)]
        ]
        joint = int(len(template.variables) > 1)
        remainders += [
            order_term(x, a, order, joint, f) for x, a in zip(*template[:2], strict=True)
        ]
    value = total([*[c * scale for c, _, scale in terms], *remainders])
    products = [written.product([c.value, *trees]) for c, trees, _ in terms]
    return Taylor(value, written.total([*products, *[each.value for each in remainders]]))


def _power(template: Template, n: Fraction) -> tuple[Expr, written.Tree]:
    if len(template.variables) > 1:
        return Expr(1), 1
    x, point = Expr(template.variables[0]), template.points[0]
    if (far := infinite_sign(point)) or not point:
        power = (far * x) ** -n if far else x**n
        return power, power.value
    whole, root = math.floor(n), (x - point) ** (n % 1)
    return (x - point) ** whole * root, written.product(
        [written.power(written.total([x.value, (-point).value]), whole), root.value]
    )


def _by_powers(f: Expr, template: Template) -> tuple[Terms, Fraction]:
    (x, *others), (point, *_), degree = template
    if not others:
        return _checked(f, x, point, degree)
    t, pairs = fresh(), zip(*template[:2], strict=True)
    scaled = {v: Expr(v) / t if infinite_sign(a) else a + (Expr(v) - a) * t for v, a in pairs}
    terms, order = _checked(substituted(f, scaled), t, Expr(0), degree)
    return {n: substituted(c, {t: 1}) for n, c in terms.items()}, order


def _checked(f: Expr, x: Kernel, point: Expr, degree: Fraction | None) -> tuple[Terms, Fraction]:
    remainders, reached = remainders_in(f), list[Fraction]()
    highest = max([Expr(k.args[2]).fraction or 0 for k in remainders], default=0)

    def work(expansion: Expansion) -> tuple[Terms, Fraction]:
        series, index = expansion.of(f), expansion.index
        reached.append(order := Fraction(series.order, index))
        wanted = None if degree is None else Fraction(math.floor(degree * index) + 1, index)
        is_final = remainders and (reached.count(order) > 1 or len(reached) > 3)
        if (wanted is None or order < wanted) and not is_final:
            raise TooFewTermsError(math.ceil(wanted - order) if wanted else 2)
        return _terms(expansion, series), order if wanted is None else min(order, wanted)

    length = max(math.floor(highest if degree is None else degree) + 1, 2)
    terms, order = expanding(x, point, 1, work, length)
    terms = {n: c for n, c in terms.items() if n < order}
    if is_explicit(f, x) and not _holds(f, terms, order, x, point):
        raise failed_check()
    return terms, order


def _terms(expansion: Expansion, series: Series) -> Terms:
    x, point = Expr(expansion.x), expansion.point
    distance = {expansion.distance: (infinite_sign(point) or 1) * small_quantity(x, point)}
    return {
        Fraction(n, expansion.index): as_powers(substituted(c, distance)) if c.kernels else c
        for n, c in series.by_powers().items()
        if not numeric.is_zero(c)
    }


def _holds(f: Expr, terms: Terms, order: Fraction, x: Kernel, point: Expr) -> bool:
    """Whether what is left over shrinks as fast as it should, between two points very near."""
    index = math.lcm(order.denominator, *[n.denominator for n in terms])
    others = [k for k in numeric.parameters(f, point, *terms.values()) if k is not x]
    if any(k.args for k in others if k not in inside(f, point)):  # such as a derivative of ZETA
        return True
    values, left, depth = (
        numeric.sample(others, 0),
        [],
        abs(order) + abs(min(terms, default=order)) + 8,
    )
    for bits in (_NEARNESS * index, 2 * _NEARNESS * index):
        with numeric.precision(2 * int(bits * depth)):
            step = flint().acb(2) ** -bits
            far = infinite_sign(point)
            here = {**values, x: far / step if far else numeric.ball(point, values) + step}
            parts = [
                numeric.ball(c, here) * flint().acb(2) ** -int(bits * n) for n, c in terms.items()
            ]
            left.append((numeric.ball(f, here) - sum(parts)) * flint().acb(2) ** int(bits * order))
    return not abs(left[1]) > (abs(left[0]) + 1) * 2 ** (_NEARNESS // 2)


def remainders_in(f: Expr) -> list[Kernel]:
    return sorted(
        [k for k in inside(f) if k.name == ORDER_TERM and is_known(k)], key=lambda k: k.key
    )


def templates_in(f: Expr) -> list[Template]:
    """The variables and points of the series in an expression."""
    points: dict[Kernel, Expr] = {}
    joint = set()
    for variable, point, _, together, _ in map(arguments, remainders_in(f)):
        if (x := variable.kernel) and points.setdefault(x, point) != point:
            raise BeyondError("the series are about different points")
        joint |= {x} if x and together else set()
    groups = [[x] for x in points if x not in joint] + [[x for x in points if x in joint]]
    return [Template(tuple(xs), tuple([points[x] for x in xs]), None) for xs in groups if xs]


def is_series(f: Expr) -> bool:
    """Whether the remainders are simply added to the rest."""
    found = remainders_in(f)
    return bool(found) and not remainders_in(f - total(found))


def standard(f: Expr) -> Expr:
    """The sum of the known terms."""
    whole = f if is_series(f) or not templates_in(f) else taylor(f, templates_in(f)).value
    return substituted(whole, dict.fromkeys(remainders_in(whole), 0))


def reverted(f: Expr, x: Kernel, y: Kernel) -> Taylor:
    """The series for x in y, given that for y in x."""
    point = next((t.points[0] for t in templates_in(f) if t.variables == (x,)), None)
    if point is None:
        raise BeyondError("it needs a series in that variable")
    terms, order = _checked(f, x, point, None)
    t, start = fresh(), terms.pop(Fraction(), Expr(0))
    lowest = min(terms, default=0)
    if abs(lowest) != 1 or any(n.denominator > 1 or x in inside(c) for n, c in terms.items()):
        raise BeyondError("the series must begin with the first power, or its reciprocal")
    small = total([c * Expr(t) ** n for n, c in terms.items()])
    small, length = (small, int(order)) if lowest > 0 else (1 / (small + start), int(order) + 2)
    inverse = expanding(t, Expr(0), 1, lambda e: _inverse(e.of(small), length), length)
    at = start if lowest > 0 else infinity()
    found = total([c * small_quantity(Expr(y), at) ** n for n, c in inverse.items()])
    found += order_term(y, at, length, 0, f)
    far = infinite_sign(point)
    return taylor(far / found if far else point + found, [Template((y,), (at,), None)])


def _inverse(series: Series, length: int) -> dict[int, Expr]:
    """By Lagrange's formula."""
    ratio = series.ring.monomial(1, 1) / series
    found, power = {}, ratio
    for n in range(1, length):
        found[n], power = power.by_powers().get(n - 1, Expr(0)) / n, power * ratio
    return found
