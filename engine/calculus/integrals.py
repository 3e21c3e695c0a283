"""INT as an operator: the user's rules first, then the integrator, and what is left is held."""

from __future__ import annotations

from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, kernel, within
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import Scalar, as_fraction, as_kernel, kernels_of, parts
from engine.functions import balls
from engine.rules.derivatives import DF, INT, is_held, split_derivative
from engine.rules.replacement import sub
from engine.rules.simplifier import Simplifier, variable_of

_ENTIRE = (EXP, "SIN", "COS")


def integral(simplifier: Simplifier, args: tuple[Scalar, ...]) -> Scalar | None:
    """The arguments are the integrand, the variable and, if there are any, the two limits."""
    if len(args) < 2 or not variable_of(args[1]):
        return None
    (body, variable, *limits), held = args, kernel(INT, args)
    [x] = kernels_of(variable)
    ruled = simplifier.by_rules(held)
    if as_kernel(ruled) is not held:
        return ruled
    found = _antiderivative(simplifier, body, x)
    if found is not None and not limits:
        return found
    if found is not None and len(limits) == 2 and _is_continuous(simplifier, found, x, limits):
        low, high = [simplifier.settle(sub(simplifier, {x: limit}, found)) for limit in limits]
        return simplifier.arithmetic.subtract(high, low)
    spread = None if limits else simplifier.declarations.spread(simplifier, INT, args)
    return ruled if spread is None else spread


def _antiderivative(simplifier: Simplifier, body: Scalar, x: Kernel) -> Scalar | None:
    from engine.calculus.integrate import integrate

    inner = as_kernel(body)
    if inner and is_held(inner, DF) and x in (variables := split_derivative(inner)[1]):
        variables.remove(x)
        return simplifier.differentiate(inner.args[0], variables)
    if any(simplifier.declarations.is_declared(k.name, x) for k in within(kernels_of(body))):
        return None
    return integrate(body, x, simplifier)


def _is_continuous(simplifier: Simplifier, value: Scalar, x: Kernel, limits: list[Scalar]) -> bool:
    """Whether an antiderivative is known to have no pole or jump between the limits."""
    if any(kernel("INFINITY") in within(kernels_of(limit)) for limit in limits):
        return False
    depends = simplifier.declarations.depends
    above, below = [[k for k in forms.kernels(part) if depends(k, x)] for part in parts(value)]
    if len(forms.collect(parts(value)[1], frozenset(below))) > 1:
        return False
    if all(k.name == EXP for k in below) and all(k is x or k.name in _ENTIRE for k in above):
        return True
    of_x_alone = all(
        k is x or k.name in _ENTIRE or as_kernel(k.args[0]) is x for k in above + below
    )
    signs = {balls.sign(limit, simplifier.arithmetic) for limit in limits}
    roots_only = not below and all(k is x or _is_root(k) for k in above)
    return of_x_alone and (signs == {1} or (roots_only and signs <= {0, 1}))


def _is_root(of: Kernel) -> bool:
    return of.name == POWER and as_fraction(of.args[1]) is not None
