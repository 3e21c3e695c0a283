"""INT as an operator: the user's rules first, then the integrator, and what is left is held."""

from __future__ import annotations

from engine.calculus.integrals.antiderivatives import antiderivative, terms_of
from engine.calculus.polynomials import is_rational
from engine.calculus.setting import BeyondError, exact, fresh, setting
from engine.calculus.structure import (
    collected,
    inside,
    is_known,
    split_constant,
    substituted,
    varies,
    varying,
    varying_inside,
)
from engine.forms.kernel import Kernel, kernel
from engine.functions.expressions import Expr, arguments, total
from engine.functions.unknowns import ORDER_TERM, order_term, small_quantity
from engine.rules.derivatives import DF, INT, is_held, split_derivative


def integral(f: Expr, x: Kernel, *limits: Expr) -> Expr:
    """An indefinite integral is taken as far as it can be, and a definite one wholly or not."""
    if x.args:
        t = fresh()
        if not x.inner.isdisjoint(inside(inner := substituted(f, {x: t}))):
            raise BeyondError
        return substituted(integral(inner, t, *limits), {t: x})
    if ordered := list(filter(setting().users.declarations.is_ordered, f.kernels)):
        if any(varies(k, x) for k in ordered):
            raise BeyondError
        return total([m * integral(c, x, *limits) for m, c in collected(f, ordered).items()])
    if any(k.name == ORDER_TERM and is_known(k) for k in varying_inside(f, x)):
        from engine.calculus.series.taylor import taylor, templates_in

        f = taylor(f, templates_in(f)).value
    if not limits:
        return indefinite(f, x)
    from engine.calculus.integrals.definite import definite

    return definite(f, x, *limits)


def indefinite(f: Expr, x: Kernel) -> Expr:
    """The terms that have no integral in closed form stay under INT."""
    if is_rational(f, x):
        return antiderivative(f, x)
    ruled = {
        term: given for term in _monomial_terms(f, x) if (given := _as_given(term, x)) is not None
    }
    if ruled:
        return total(ruled.values()) + indefinite(f - total(ruled), x)
    try:
        return antiderivative(f, x)
    except BeyondError as failure:
        reason = str(failure) or "this integral is beyond it"
    found, terms = [], terms_of(f, x)
    for term in terms:
        try:
            found.append(
                antiderivative(term, x, asking=False) if len(terms) > 1 else _held(term, x)
            )
        except BeyondError:
            found.append(_held(term, x))
    setting().failures.append(reason)
    return total(found)


def _monomial_terms(f: Expr, x: Kernel) -> list[Expr]:
    return [m * c for m, c in collected(f, varying(f, x)).items()]


def _held(f: Expr, x: Kernel) -> Expr:
    parts = [split_constant(term, x) for term in _monomial_terms(f, x)]
    return total([c * kernel(INT, (rest.value, Expr(x).value)) for c, rest in parts])


def _as_given(term: Expr, x: Kernel) -> Expr | None:
    """The integral of a term by a rule of the user's, or of a derivative, or of a remainder."""
    users, (constant, rest) = setting().users, split_constant(term, x)
    held, inner = kernel(INT, (rest.value, Expr(x).value)), rest.kernel
    if (ruled := exact(users.by_rules(held))) != held:
        return constant * ruled
    if inner and is_held(inner, DF) and x in (variables := split_derivative(inner)[1]):
        variables.remove(x)
        return constant * exact(users.differentiate(inner.args[0], variables))
    if inner and inner.name == ORDER_TERM and is_known(inner) and Expr(inner.args[0]) == x:
        variable, point, power, joint, mark = arguments(inner)
        step = 1 if small_quantity(variable, point) == variable - point else -1
        return constant * order_term(x, point, power + step, joint, mark)
    return None
