"""The elementary functions: those of one argument that every mode knows."""

from __future__ import annotations

import re
from fractions import Fraction
from operator import methodcaller
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms import powers
from engine.forms.integers import flint
from engine.forms.kernel import kernel
from engine.forms.quotient import (
    Scalar,
    as_kernel,
    as_monomial,
    from_fraction,
    from_kernel,
    parts,
    scalar,
)
from engine.functions import balls, circular
from engine.functions.floats import early_power
from engine.functions.gaussian import with_i_negated
from engine.functions.table import (
    EVEN,
    ODD,
    Evaluation,
    Function,
    Simplifying,
    Spellings,
    enter,
    undefined,
)

if TYPE_CHECKING:
    from flint import acb


def power(simplifier: Simplifying, base: Scalar, exponent: Scalar) -> Scalar:
    early = early_power(base, exponent, simplifier.arithmetic)
    return powers.power(base, exponent, simplifier.arithmetic) if early is None else early


def _log(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    if x == 0:
        raise AlgebraError("LOG 0 UNDEFINED", "the argument comes to zero")
    above, below = [as_monomial(scalar(part)) for part in parts(x)]
    if above is None or below is None:
        return None
    factors = [*above, *[(k, -n) for k, n in below]]
    if not all(k.name == powers.EXP and powers.is_positive(k) for k, _ in factors):
        return None
    arithmetic = simplifier.arithmetic
    return arithmetic.total([arithmetic.multiply(k.args[0], n) for k, n in factors])


def _abs(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    arithmetic, inner = simplifier.arithmetic, as_kernel(x)
    sign = 1 if inner and inner.name == "ABS" and inner.args else balls.sign(x, arithmetic)
    if sign is not None:
        return arithmetic.multiply(sign, x)
    positive, rest = powers.positive_factor(x, simplifier.arithmetic.constants)
    if positive != 1:
        return arithmetic.multiply(positive, simplifier.apply("ABS", (rest,)))
    return _modulus(simplifier, x)


def _modulus(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    """The absolute value of a constant that is real but for I."""
    arithmetic, i = simplifier.arithmetic, kernel(powers.IMAGINARY)
    others = [from_kernel(k) for part in parts(x) for k in forms.kernels(part) if k is not i]
    if any(balls.sign(other, arithmetic) is None for other in others):
        return None
    conjugate = with_i_negated(x, arithmetic)
    return simplifier.apply("SQRT", (simplifier.settle(arithmetic.multiply(x, conjugate)),))


def _sign(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    if (sign := balls.sign(x, simplifier.arithmetic)) is not None:
        return sign
    positive, rest = powers.positive_factor(x, simplifier.arithmetic.constants)
    return None if positive == 1 else simplifier.apply("SIGN", (rest,))


def _abs_slope(simplifier: Simplifying, x: Scalar) -> Scalar | None:
    if not powers.is_real(x):
        return None
    return simplifier.arithmetic.divide(simplifier.apply("ABS", (x,)), x)


def _undoing(name: str, otherwise: Evaluation) -> Evaluation:
    """A function of its own inverse is that one's argument, whatever the branch."""

    def value(simplifier: Simplifying, x: Scalar) -> Scalar | None:
        inner = as_kernel(x)
        undone = inner and inner.name == "A" + name and inner.args
        return undone[0] if undone else otherwise(simplifier, x)

    return value


def _table(name: str, known: dict[Scalar, int | None]) -> Evaluation:
    """The values at a few integers, with None for infinity."""

    def value(_: Simplifying, x: Scalar) -> Scalar | None:
        if x in known and known[x] is None:
            raise undefined(name)
        return known.get(x)

    return value


def _product(sign: int, *names: str) -> Evaluation:
    return lambda s, x: s.arithmetic.product([sign, *[s.apply(name, (x,)) for name in names]])


def _quadratic(simplifier: Simplifying, constant: int, factor: int, x: Scalar) -> Scalar:
    arithmetic = simplifier.arithmetic
    return simplifier.settle(arithmetic.add(constant, arithmetic.product([factor, x, x])))


def _in_itself(name: str, constant: int, factor: int) -> Evaluation:
    """constant + factor * name(X)**2"""
    return lambda s, x: _quadratic(s, constant, factor, s.apply(name, (x,)))


def _over_quadratic(sign: int, factor: int) -> Evaluation:
    """sign / (1 + factor * X**2)"""
    return lambda s, x: s.arithmetic.divide(sign, _quadratic(s, 1, factor, x))


def _over_root(sign: int, factor: int) -> Evaluation:
    """sign / SQRT(1 + factor * X**2)"""
    return lambda s, x: s.arithmetic.divide(sign, s.apply("SQRT", (_quadratic(s, 1, factor, x),)))


def _acosh_slope(simplifier: Simplifying, x: Scalar) -> Scalar:
    """1/SQRT(X**2 - 1) has the wrong sign in the left half-plane."""
    arithmetic = simplifier.arithmetic
    roots = [simplifier.apply("SQRT", (arithmetic.add(x, n),)) for n in (-1, 1)]
    return arithmetic.reciprocal(arithmetic.product(roots))


def _of_reciprocal(slope: Evaluation) -> Evaluation:
    """The derivative of F(1/X), given that of F(X)."""

    def derivative(simplifier: Simplifying, x: Scalar) -> Scalar:
        arithmetic, inner = simplifier.arithmetic, simplifier.arithmetic.reciprocal(x)
        return arithmetic.product([-1, inner, inner, slope(simplifier, inner) or 0])

    return derivative


def _entry(
    name: str, text: str, value: Evaluation, slope: Evaluation | None, parity: int = 0
) -> Function:
    """A function that FLINT and every notation know by its own name."""
    word = name.lower()
    latex = "\\" + re.sub("^a", "arc", word) if word in _KNOWN_TO_TEX else None
    spellings = Spellings(latex, name, word, word, word)
    return Function(f"{name}(X)", text, value, (slope,), methodcaller(word), spellings, parity)


def _spelt(function: Function, **spellings: str) -> Function:
    return function._replace(spellings=function.spellings._replace(**spellings))


def _as_formula(function: Function, formula: str) -> Function:
    """A function that programming languages lack."""
    return _spelt(function, fortran=formula.upper(), python=formula, c=formula)


def _reciprocal(function: Function, other: str) -> Function:
    return _as_formula(function, f"(1/{other}(#1))")


def _at_reciprocal(function: Function, other: str) -> Function:
    def ball(z: acb) -> acb:
        found: acb = getattr(1 / z, other)()
        return found

    return _as_formula(function, f"{other}(1/(#1))")._replace(ball=ball)


def _circular(name: str, noun: str, slope: Evaluation, parity: int) -> Function:
    value = _undoing(name, lambda s, x: circular.circular(name, s, x))
    return _entry(name, f"The {noun}.", value, slope, parity)


def _arc(name: str, text: str, slope: Evaluation, parity: int = 0) -> Function:
    poles = _table(name, {0: None} if name in ("ASEC", "ACSC") else {})

    def value(simplifier: Simplifying, x: Scalar) -> Scalar | None:
        return poles(simplifier, x) or circular.inverse(name[1:], simplifier, x)

    return _entry(name, f"The inverse {text}.", value, slope, parity)


def _hyperbolic(
    name: str, text: str, known: dict[Scalar, int | None], slope: Evaluation, parity: int = 0
) -> Function:
    return _entry(name, f"The {text}.", _undoing(name, _table(name, known)), slope, parity)


_KNOWN_TO_TEX = "log sin cos tan cot sec csc sinh cosh tanh coth asin acos atan".split()
_HALF = from_fraction(Fraction(1, 2))

ELEMENTARY = enter(
    _entry("LOG", "The natural logarithm.", _log, lambda s, x: s.arithmetic.reciprocal(x)),
    _entry("EXP", "The exponential.", lambda s, x: powers.exponential(x, s.arithmetic), None),
    _spelt(
        _entry("SQRT", "The principal square root.", lambda s, x: power(s, x, _HALF), None),
        latex=r"\sqrt{#1}",
    ),
    Function(
        "ABS(X)",
        "The absolute value.",
        _abs,
        (_abs_slope,),
        lambda z: flint().acb(abs(z)),
        Spellings(r"\left|#1\right|", "ABS", "abs", "fabs", "Abs"),
        EVEN,
    ),
    Function(
        "SIGN(X)",
        "-1, 0 or 1, as a real number is negative, zero or positive.",
        _sign,
        (lambda _, x: 0 if powers.is_real(x) else None,),
        methodcaller("sgn"),
        Spellings(
            None,
            "(MERGE(1D0,0D0,#1>0)-MERGE(1D0,0D0,#1<0))",
            "copysign((#1) != 0, #1)",
            "(double)(((#1) > 0) - ((#1) < 0))",
            "sign",
        ),
        ODD,
    ),
    _circular("SIN", "sine", _product(1, "COS"), ODD),
    _circular("COS", "cosine", _product(-1, "SIN"), EVEN),
    _circular("TAN", "tangent", _in_itself("TAN", 1, 1), ODD),
    _reciprocal(_circular("COT", "cotangent", _in_itself("COT", -1, -1), ODD), "tan"),
    _reciprocal(_circular("SEC", "secant", _product(1, "SEC", "TAN"), EVEN), "cos"),
    _reciprocal(_circular("CSC", "cosecant", _product(-1, "CSC", "COT"), ODD), "sin"),
    _arc("ASIN", "sine, from -PI/2 to PI/2", _over_root(1, -1), ODD),
    _arc("ACOS", "cosine, from 0 to PI", _over_root(-1, -1)),
    _arc("ATAN", "tangent, from -PI/2 to PI/2", _over_quadratic(1, 1), ODD),
    _spelt(
        _arc("ACOT", "cotangent, from 0 to PI", _over_quadratic(-1, 1)),
        fortran="(ACOS(0D0)-ATAN(#1))",
        python="(acos(0) - atan(#1))",
        c="(acos(0) - atan(#1))",
        sympy="(pi/2 - atan(#1))",
    )._replace(ball=lambda z: z.pi() / 2 - z.atan()),
    _at_reciprocal(_arc("ASEC", "secant, ACOS(1/X)", _of_reciprocal(_over_root(-1, -1))), "acos"),
    _at_reciprocal(
        _arc("ACSC", "cosecant, ASIN(1/X)", _of_reciprocal(_over_root(1, -1)), ODD), "asin"
    ),
    _hyperbolic("SINH", "hyperbolic sine", {0: 0}, _product(1, "COSH"), ODD),
    _hyperbolic("COSH", "hyperbolic cosine", {0: 1}, _product(1, "SINH"), EVEN),
    _hyperbolic("TANH", "hyperbolic tangent", {0: 0}, _in_itself("TANH", 1, -1), ODD),
    _reciprocal(
        _hyperbolic("COTH", "hyperbolic cotangent", {0: None}, _in_itself("COTH", 1, -1), ODD),
        "tanh",
    ),
    _reciprocal(
        _hyperbolic("SECH", "hyperbolic secant", {0: 1}, _product(-1, "SECH", "TANH"), EVEN), "cosh"
    ),
    _reciprocal(
        _hyperbolic("CSCH", "hyperbolic cosecant", {0: None}, _product(-1, "CSCH", "COTH"), ODD),
        "sinh",
    ),
    _hyperbolic("ASINH", "inverse of SINH", {0: 0}, _over_root(1, 1), ODD),
    _hyperbolic("ACOSH", "inverse of COSH", {1: 0}, _acosh_slope),
    _hyperbolic("ATANH", "inverse of TANH", {0: 0, 1: None}, _over_quadratic(1, -1), ODD),
    _at_reciprocal(
        _hyperbolic("ACOTH", "inverse of COTH", {1: None}, _over_quadratic(1, -1), ODD), "atanh"
    ),
    _at_reciprocal(
        _hyperbolic("ASECH", "inverse of SECH", {0: None, 1: 0}, _of_reciprocal(_acosh_slope)),
        "acosh",
    ),
    _at_reciprocal(
        _hyperbolic("ACSCH", "inverse of CSCH", {0: None}, _of_reciprocal(_over_root(1, 1)), ODD),
        "asinh",
    ),
)


def natural_base() -> Scalar:
    return from_kernel(kernel(powers.EXP, (1,)))
