"""The operators on Fourier series. What they need is loaded when one is first used."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.values import Value, scalar_of
from engine.fourier.series import COS, SIN, ordinary
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arguments import bare_name, flattened, integer_of, invalid, kernel_of
from engine.reduce.runtime.fourier import harmonic, series_simplifier
from engine.reduce.runtime.operators import operator

if TYPE_CHECKING:
    from engine.forms.quotient import Scalar
    from engine.fourier.operations import Operations
    from engine.reduce.runtime.evaluator import Evaluator

_SERIES = "HARMONIC U, V $ F := FOURIER(A*SIN(U) + COS(V))**2 $"
_KEPLER = (
    "HARMONIC U $ WEIGHT ECC = 1 $ WTLEVEL 3 $\n"
    "SM HSUB(F_SIN(U), U, U, ECC*F_SIN(U), 3) $\n"
    "SM HSUB(X**2, X, F_COS(U)) $"
)


def _each(
    evaluator: Evaluator, value: Value, change: Callable[[Operations, Scalar], Scalar]
) -> Value:
    from engine.fourier.operations import Operations

    simplifier = series_simplifier(evaluator.simplifier, evaluator)
    operations = Operations(simplifier)
    return compounds.mapped(value, lambda part: simplifier.settle(change(operations, part)))


def _angle(evaluator: Evaluator, value: Value) -> Kernel:
    if bare_name(value) not in evaluator.angles:
        raise invalid(value, "ANGLE", "a name that is declared HARMONIC belongs here")
    return kernel_of(value)


@operator("FOURIER(expression)", f"{_SERIES} SM F $", yields=True)
def fourier(evaluator: Evaluator, value: Value) -> Value:
    """An expression as a Fourier series. Its sines and cosines must be those of integer
    combinations of angles, and no angle may stand anywhere else."""
    return compounds.mapped(value, series_simplifier(evaluator.simplifier, evaluator).series)


@operator("F_SIN(angles)", "HARMONIC U, V $ SM F_SIN(U - 2*V)**2 $")
def sine(evaluator: Evaluator, angles: Value) -> Value:
    """The same as FOURIER SIN(angles)."""
    return compounds.mapped(angles, lambda part: harmonic(evaluator, SIN, part))


@operator("F_COS(angles)", "HARMONIC U, V $ SM F_COS(U)*F_COS(V) $")
def cosine(evaluator: Evaluator, angles: Value) -> Value:
    """The same as FOURIER COS(angles)."""
    return compounds.mapped(angles, lambda part: harmonic(evaluator, COS, part))


@operator("HDIFF(series, U)", f"{_SERIES} SM HDIFF(F, U) $", yields=True)
def derivative(evaluator: Evaluator, series: Value, angle: Value) -> Value:
    """The derivative of a series by an angle."""
    by = _angle(evaluator, angle)
    return _each(evaluator, series, lambda on, part: on.derivative(part, by))


@operator("HINT(series, U)", f"{_SERIES} SM HINT(F, U) $", yields=True)
def integral(evaluator: Evaluator, series: Value, angle: Value) -> Value:
    """The integral of a series by an angle. Terms that are free of the angle stay as they are."""
    by = _angle(evaluator, angle)
    return _each(evaluator, series, lambda on, part: on.integral(part, by))


@operator("HSUB(series, U, angles, small, n)", _KEPLER, yields=True)
def substitute(
    evaluator: Evaluator,
    series: Value,
    old: Value,
    new: Value,
    small: Value = 0,
    order: Value | None = None,
) -> Value:
    """A series with angles plus a small series put for the angle U, to the nth power of the small
    one. Both of those may be left out. HSUB(series, X, other) puts a series for a variable."""
    target, image, shift = kernel_of(old), scalar_of(new), scalar_of(small)
    if bare_name(old) in evaluator.angles:
        most = None if order is None else integer_of(order, 0)
        return _each(evaluator, series, lambda on, f: on.for_angle(f, target, image, shift, most))
    if shift or order is not None:
        cause = "only an angle takes a small series; for a variable write HSUB(series, X, other)"
        raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
    return _each(evaluator, series, lambda on, part: on.for_variable(part, target, image))


@operator("HCOEFF(series, harmonic)", f"{_SERIES} SM HCOEFF(F, SIN(U - V)) $", yields=True)
def coefficient(evaluator: Evaluator, series: Value, wanted: Value) -> Value:
    """The coefficient of one sine or cosine in a series. That of 1 is the constant term."""
    return _each(evaluator, series, lambda on, part: on.coefficient(part, scalar_of(wanted)))


@operator("SECULAR(series, U, ...)", f"{_SERIES} SM SECULAR(F, U) $", yields=True)
def secular(evaluator: Evaluator, series: Value, *angles: Value) -> Value:
    """The terms of a series that are free of some angles, or of all if none is given."""
    over = [_angle(evaluator, angle) for angle in flattened(*angles)] if angles else None
    return _each(evaluator, series, lambda on, part: on.secular(part, over))


@operator("ORDINARY(series)", f"{_SERIES} SM U + ORDINARY(F) $", yields=True)
def as_ordinary(_: Evaluator, series: Value) -> Value:
    """A series as an ordinary expression, in which its angles may also be used as variables."""
    return compounds.mapped(series, ordinary)
