"""Taylor series and limits."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import written
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, as_fraction
from engine.forms.values import Compound, Value, scalar_of
from engine.functions.expressions import Expr
from engine.reduce.operators import problems
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import commuting, flattened, invalid, kernel_of
from engine.reduce.runtime.operators import BINDERS, operator

if TYPE_CHECKING:
    from engine.calculus.series.taylor import Taylor, Template
    from engine.reduce.runtime.evaluator import Evaluator

_HIGHEST_DEGREE = 10**5
_SINE = "TAYLOR(SIN(X), X, 0, 3)"


def _series(
    evaluator: Evaluator,
    name: str,
    value: Value,
    rest: Sequence[Value],
    work: Callable[[Expr], Taylor],
) -> Value:
    """A series is written in rising powers, unless the user's rules then change it."""
    from engine.calculus.setting import exact, for_user

    def one(part: Scalar) -> Scalar:
        found = problems.attempt(evaluator, name, lambda: work(exact(commuting(part, evaluator))))
        if found is None:
            return problems.unevaluated(name, part, *rest)
        ruled = for_user(found.value, evaluator.simplifier)
        return written.written(ruled, found.tree) if found.value == Expr(ruled) else ruled

    return compounds.mapped(value, one)


def _template(variables: Value, points: Value, degree: Value) -> Template:
    from engine.calculus.series.taylor import Template

    names, places = tuple(map(kernel_of, flattened(variables))), flattened(points)
    highest = as_fraction(scalar_of(degree))
    if highest is None or abs(highest) > _HIGHEST_DEGREE:
        raise invalid(degree, "ORDER", f"it must be a number up to {_HIGHEST_DEGREE:,}")
    if not names or len(places) not in (1, len(names)):
        raise AlgebraError("MISMATCH OF ARGUMENTS", "give one point, or one for each variable")
    if any(not set(names).isdisjoint(compounds.kernels_within(p)) for p in places):
        raise invalid(points, "POINT", "it must be free of the variables")
    return Template(
        names, tuple([Expr(scalar_of(p)) for p in places * (len(names) // len(places))]), highest
    )


@operator("TAYLOR(expression, X, point, order, ...)", "SM TAYLOR(COT(X), X, 0, 3) $", yields=True)
def taylor(
    evaluator: Evaluator, value: Value, x: Value, point: Value, degree: Value, *more: Value
) -> Value:
    """The series up to an order, with its remainder. It may have negative or fractional powers, and
    the point may be INFINITY. Further variables follow in threes. Variables in a list count
    together, by their total degree."""
    from engine.calculus.series.taylor import taylor

    rest = x, point, degree, *more
    if len(rest) % 3:
        raise AlgebraError("MISMATCH OF ARGUMENTS", "each variable needs a point and an order")
    templates = [_template(*rest[n : n + 3]) for n in range(0, len(rest), 3)]
    return _series(evaluator, "TAYLOR", value, rest, lambda f: taylor(f, templates))


@operator("TAYLORCOMBINE(expression)", f"SM TAYLORCOMBINE(EXP({_SINE})) $", yields=True)
def combine(evaluator: Evaluator, value: Value) -> Value:
    """An expression in series as one series, with as many terms as are known."""
    from engine.calculus.series.taylor import taylor, templates_in

    return _series(evaluator, "TAYLORCOMBINE", value, (), lambda f: taylor(f, templates_in(f)))


@operator("TAYLORTOSTANDARD(expression)", f"SM TAYLORTOSTANDARD({_SINE}) $", yields=True)
def to_standard(evaluator: Evaluator, value: Value) -> Value:
    """The known terms of a series, as an ordinary expression. Series are combined first."""
    from engine.calculus.series.taylor import Taylor, standard

    return _series(evaluator, "TAYLORTOSTANDARD", value, (), lambda f: Taylor(standard(f), 0))


@operator("TAYLORREVERT(series, X, Y)", f"SM TAYLORREVERT({_SINE}, X, Y) $", yields=True)
def revert(evaluator: Evaluator, value: Value, old: Value, new: Value) -> Value:
    """The series in Y for X, if the given series in X is Y."""
    from engine.calculus.series.taylor import reverted

    x, y = kernel_of(old), kernel_of(new)
    return _series(evaluator, "TAYLORREVERT", value, (old, new), lambda f: reverted(f, x, y))


@operator("TAYLORSERIESP(value)", f"IF TAYLORSERIESP({_SINE}) THEN SM YES $", yields=True)
def is_series(evaluator: Evaluator, value: Value) -> Value:
    """Whether a value is one series."""
    from engine.calculus.series.taylor import is_series

    is_scalar = not isinstance(value, Compound)
    return int(
        is_scalar
        and bool(
            problems.attempt(evaluator, "TAYLORSERIESP", lambda: is_series(Expr(scalar_of(value))))
        )
    )


def _limit(side: int, f: Expr, x: Kernel, point: Expr) -> Expr:
    from engine.calculus.series.limits import limit

    return limit(f, x, point, side)


def _enter_limit(name: str, side: int, summary: str, example: str) -> None:
    def limit(evaluator: Evaluator, body: Value, variable: Value, point: Value) -> Value:
        return problems.bound(evaluator, name, body, variable, point)

    limit.__doc__ = summary
    BINDERS[name] = partial(_limit, side), range(3, 4)
    operator(f"{name}(expression, X, point)", f"SM {name}({example}) $", yields=True)(limit)


_enter_limit(
    "LIMIT",
    0,
    "The limit, from each side on which the expression is real. It or the point may be INFINITY.",
    "(1 + A/X)**X, X, INFINITY",
)
_enter_limit("LIMIT!+", 1, "The limit from above.", "1/X, X, 0")
_enter_limit("LIMIT!-", -1, "The limit from below.", "ABS(X)/X, X, 0")
