"""The problems that are handed to SymPy. The caller checks whatever comes back."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import sympy

from engine.calculus import numeric
from engine.calculus.bridge import Basic, Bridge
from engine.calculus.setting import BeyondError, NoValueError, remark, setting, tentatively
from engine.calculus.structure import INFINITY, derivative, infinite_sign, inside, is_known
from engine.calculus.time_limit import OutOfTime
from engine.forms.angles import PI
from engine.forms.kernel import Kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar
from engine.forms.values import scalar_of
from engine.functions.balls import ROOT_OF
from engine.functions.expressions import Expr


class _Problem:
    """Every parameter, and every operator of the user's, is a symbol with one assumption."""

    def __init__(
        self, values: Sequence[Expr], chosen: dict[Kernel, Basic], **assumed: bool
    ) -> None:
        opaque = [k for k in inside(*values) if not is_known(k) or k.name == ROOT_OF]
        self.parameters = [
            k for k in opaque if k not in chosen and k.name not in (IMAGINARY, PI, INFINITY)
        ]
        symbols = {k: sympy.Symbol(f"p{n}", **assumed) for n, k in enumerate(self.parameters)}
        self._bridge = Bridge(setting(), _differentiate, symbols | chosen)
        self.values = [self._bridge.to_sympy(value.value) for value in values]

    def answer(self, found: Basic) -> Expr:
        found = found.replace(sympy.Piecewise, lambda *pieces: _general(pieces))
        if found.has(sympy.Integral, sympy.Sum, sympy.Product, sympy.Limit):
            raise BeyondError
        if found.has(sympy.hyper, sympy.meijerg, sympy.uppergamma, sympy.lowergamma, sympy.expint):
            found = sympy.expand_func(sympy.hyperexpand(found)).replace(
                sympy.expint, _exponential_integral
            )
        answer = Expr(scalar_of(self._bridge.from_sympy(found)))
        if any(k.name == INFINITY for k in inside(answer)) and not (
            found.is_infinite and infinite_sign(answer)
        ):
            raise BeyondError
        return answer


def _differentiate(value: Scalar, variables: list[Kernel]) -> Scalar:
    found = Expr(value)
    for x in variables:
        found = derivative(found, x)
    return found.value


def _exponential_integral(n: Basic, z: Basic) -> Basic:
    return -sympy.Ei(-z) if n == 1 else sympy.expint(n, z)


def _general(pieces: Sequence[Basic]) -> Basic:
    """The first case that is more than an exception."""
    for value, condition in pieces:
        if not isinstance(condition, sympy.Eq | sympy.And) or not condition.has(sympy.Eq):
            if condition is not sympy.true and not isinstance(condition, sympy.Ne):
                remark("gives the value that holds for some range of the parameters")
            return value
    raise BeyondError


@contextmanager
def _guarded(*problem: object) -> Iterator[None]:
    """SymPy fails with exceptions of every kind. It is not given the same problem to fail again,
    since what stays unevaluated is tried anew at every substitution."""
    key = setting().host.seconds, setting().arithmetic.functions, *problem
    if key in _failures:
        raise _failures[key]
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (MemoryError, NoValueError):
        raise
    except (Exception, OutOfTime) as failure:
        _failures[key] = OutOfTime if isinstance(failure, OutOfTime) else BeyondError
        raise _failures[key] from None


_failures: dict[object, type[BaseException]] = {}


def limit(f: Expr, x: Kernel, point: Expr, side: int) -> Expr:
    """With real parameters, and failing that with positive ones."""
    has_parameters = set(numeric.parameters(f)) != {x}
    for assumption in ("real", "positive") if has_parameters else ("real",):
        with tentatively(), _guarded(assumption, f, x, point, side):
            problem = _Problem(
                [f, Expr(x), point], {x: sympy.Symbol("x", real=True)}, **{assumption: True}
            )
            found = sympy.limit(*problem.values, "+" if side > 0 else "-")
            if isinstance(found, sympy.AccumBounds):
                raise NoValueError("the limit does not exist, since the function oscillates")
            setting().positive |= set(
                map(Expr, problem.parameters if assumption == "positive" else ())
            )
            return problem.answer(found)
    raise BeyondError


def antiderivatives(f: Expr, x: Kernel) -> Iterator[Expr]:
    """From the quickest method to the slowest."""
    from sympy.integrals.manualintegrate import manualintegrate

    for method in (manualintegrate, sympy.integrate):
        found, remarks = None, list(setting().remarks)
        with tentatively(), _guarded(method, f, x):
            problem = _Problem([f, Expr(x)], {x: sympy.Symbol("x")}, positive=True)
            found = problem.answer(method(*problem.values))
        setting().remarks = remarks
        yield from [found] if found is not None else []


def integral(f: Expr, x: Kernel, low: Expr, high: Expr) -> Expr:
    with _guarded(sympy.Integral, f, x, low, high):
        problem = _Problem(
            [f, Expr(x), low, high], {x: sympy.Symbol("x", real=True)}, positive=True
        )
        body, *bounds = problem.values
        setting().positive |= set(map(Expr, problem.parameters))
        return problem.answer(
            sympy.simplify(sympy.integrate(sympy.factor_terms(body), tuple(bounds)))
        )


def total(f: Expr, k: Kernel, low: Expr, high: Expr) -> Expr:
    with _guarded(sympy.Sum, f, k, low, high):
        counts = {
            n: sympy.Symbol(f"n{place}", integer=True, positive=True)
            for place, n in enumerate(high.kernels)
            if n.name != INFINITY
        }
        problem = _Problem([f, Expr(k), low, high], counts | {k: sympy.Symbol("k", integer=True)})
        body, *bounds = problem.values
        return problem.answer(sympy.simplify(sympy.summation(sympy.factor(body), tuple(bounds))))


def differential_equation(
    zero: Expr, x: Kernel, derivatives: Sequence[Kernel], constants: Sequence[Kernel]
) -> list[tuple[Expr, Expr]]:
    """The two sides of each solution. The first of the `derivatives` is the function itself."""
    with _guarded(zero, x, *derivatives):
        variable = sympy.Symbol("x")
        y = sympy.Function("y")(variable)
        chosen = {k: y.diff(variable, n) for n, k in enumerate(derivatives)}
        chosen |= {k: sympy.Symbol(f"C{n}") for n, k in enumerate(constants, 1)}
        problem = _Problem([zero], chosen | {x: variable}, positive=True)
        found = sympy.dsolve(problem.values[0], y)
        solutions = found if isinstance(found, list) else [found]
        return [(problem.answer(each.lhs), problem.answer(each.rhs)) for each in solutions]
