"""Integrals, sums, products, partial fractions and TRIGSIMP."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import written
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar
from engine.forms.values import Value
from engine.functions.expressions import Expr
from engine.reduce.operators import problems
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import commuting, kernel_of
from engine.reduce.runtime.operators import BINDERS, operator

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator


def _integral(f: Expr, x: Kernel, *limits: Expr) -> Expr:
    from engine.calculus.integrals.operator import integral

    return integral(f, x, *limits)


def _accumulated(name: str, f: Expr, k: Kernel, *bounds: Expr) -> Expr:
    from engine.calculus.sums import definite

    return definite.accumulated(getattr(definite, name), f, k, *bounds)


BINDERS["INT"] = _integral, range(2, 5, 2)
BINDERS["SUM"] = partial(_accumulated, "SUM"), range(2, 5)
BINDERS["PROD"] = partial(_accumulated, "PROD"), range(2, 5)


@operator("INT(expression, X, from, to)", "SM INT(X*EXP(A*X) + 1/(X**2 + 1), X) $")
def integral(evaluator: Evaluator, body: Value, variable: Value, *limits: Value) -> Value:
    """The integral. The limits may be left out, or be INFINITY. One that has no closed form here,
    or that diverges, stays as it is, with a warning."""
    if len(limits) not in (0, 2):
        raise AlgebraError("MISMATCH OF ARGUMENTS", "write INT(F,X) or INT(F,X,A,B)")
    return problems.bound(evaluator, "INT", body, variable, *limits)


@operator("SUM(expression, K, from, to)", "SM SUM(K**2, K, 1, N) $", yields=True)
def closed_sum(
    evaluator: Evaluator, body: Value, k: Value, low: Value | None = None, high: Value | None = None
) -> Value:
    """The sum, which may run to INFINITY. With no bounds it is an S for which S(K) - S(K - 1) is
    the expression."""
    return problems.bound(evaluator, "SUM", body, k, *[b for b in (low, high) if b is not None])


@operator("PROD(expression, K, from, to)", "SM PROD(K/(K + 2), K, 1, N) $", yields=True)
def closed_product(
    evaluator: Evaluator, body: Value, k: Value, low: Value | None = None, high: Value | None = None
) -> Value:
    """The product. With no bounds it is a P for which P(K)/P(K - 1) is the expression."""
    return problems.bound(evaluator, "PROD", body, k, *[b for b in (low, high) if b is not None])


@operator("PF(expression, X)", "SM PF(2/((X + 1)**2*(X + 2)), X) $", yields=True)
def partial_fractions(evaluator: Evaluator, value: Value, variable: Value) -> Value:
    """The list of the partial fractions, with any polynomial part first."""
    from engine.calculus import polynomials
    from engine.calculus.setting import exact

    def terms() -> list[Scalar]:
        whole, fractions = polynomials.partial_fractions(exact(f), x)
        found = [whole.value] if whole or not fractions else []
        for above, p, n in fractions:
            below = written.product([above.den.value, written.power(p.value, n)])
            found.append(
                written.written((above / p**n).value, written.quotient(above.num.value, below))
            )
        return found

    f, x = commuting(value, evaluator), kernel_of(variable)
    found = problems.attempt(evaluator, "PF", terms)
    return problems.unevaluated("PF", f, variable) if found is None else compounds.list_of(found)


@operator(
    "TRIGSIMP(expression, options)", "SM TRIGSIMP(SIN(X)**3, COMBINE) $", nodes=True, yields=True
)
def trigsimp(evaluator: Evaluator, body: Node, *words: Node) -> Value:
    """Circular and hyperbolic functions in one form. The options are SIN or COS, and SINH or COSH,
    for the function that may be squared; EXPAND, COMBINE or COMPACT; TRIG, HYP or EXPON, for the
    kind of function; and TAN, TANH or KEEPALLTRIG, to have tangents."""
    from engine.calculus import trigsimp
    from engine.calculus.setting import exact, for_user

    options = [word.text.upper() for word in words]
    groups = [group for option in options for group in trigsimp.OPTIONS if option in group.split()]
    if len(set(groups)) < len(options):
        cause = f"take at most one from each of: {'; '.join(trigsimp.OPTIONS)}"
        raise AlgebraError("INVALID OPTIONS FOR TRIGSIMP", cause)

    def simplified(part: Scalar) -> Scalar:
        found = problems.attempt(
            evaluator, "TRIGSIMP", lambda: trigsimp.trigsimp(exact(part), options)
        )
        return part if found is None else for_user(found, evaluator.simplifier)

    return compounds.mapped(evaluator.settled(body), simplified)
