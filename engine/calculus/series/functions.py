"""The series of the built-in functions, given those of their arguments."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count
from typing import Protocol

from engine.calculus.polynomials import is_polynomial, polynomial
from engine.calculus.series.arithmetic import Ring, Series
from engine.calculus.setting import BeyondError, fresh
from engine.calculus.signs import sign
from engine.calculus.structure import derivative, partial, substituted, varying
from engine.calculus.trigonometry import CIRCULAR, HYPERBOLIC, Kind, in_exponentials
from engine.forms.kernel import Kernel
from engine.functions.circular import RATIOS
from engine.functions.expressions import (
    Expr,
    arguments,
    atan,
    call,
    gamma,
    imaginary,
    log,
    parity,
    pi,
    sqrt,
    total,
)
from engine.functions.gamma import rising


class Expanding(Protocol):
    """What is needed here of an expansion."""

    x: Kernel
    index: int
    loosely: bool
    ring: Ring
    step: Series
    logarithm: Expr

    def of(self, f: Expr) -> Series: ...

    def log(self, u: Series) -> Series: ...

    def log_of(self, f: Expr) -> Series: ...

    def huge_sign(self, f: Expr) -> int | None: ...

    def power(self, u: Series, exponent: Expr) -> Series: ...

    def is_large(self, u: Series) -> bool: ...

    def leading(self, u: Series) -> tuple[int, Expr]: ...


IN_OTHERS: dict[str, Callable[[Expr], Expr]] = {
    "ACOT": lambda u: pi() / 2 - atan(u),
    "ASEC": lambda u: call("ACOS", 1 / u),
    "ACSC": lambda u: call("ASIN", 1 / u),
    "ACOTH": lambda u: call("ATANH", 1 / u),
    "ASECH": lambda u: call("ACOSH", 1 / u),
    "ACSCH": lambda u: call("ASINH", 1 / u),
}
IN_LOGARITHMS: dict[str, Callable[[Expr], Expr]] = {
    "ASINH": lambda u: log(u + sqrt(u * u + 1)),
    "ACOSH": lambda u: log(u + sqrt(u + 1) * sqrt(u - 1)),
    "ATANH": lambda u: (log(1 + u) - log(1 - u)) / 2,
}
# Each is given the sign of its large argument.
_FROM_RECIPROCAL: dict[str, Callable[..., Expr]] = {
    "ATAN": lambda way, u: pi() * way / 2 - atan(1 / u),
    "DILOG": lambda _, u: _inverted(Expr(2), 1 - u),
    "POLYLOG": lambda _, n, z: _inverted(n, z),
}
# The derivatives of these are simpler functions.
_INTEGRALS = """ASIN ACOS ATAN ASINH ACOSH ATANH ATAN2 ERF ERFI EI SI CI SHI CHI FRESNEL_S FRESNEL_C
DILOG POLYLOG""".split()
# These may have a logarithm in their argument, since they grow no faster than it.
_TAME = "ASIN ACOS ATAN ASINH ACOSH ATANH ERF SI".split()
# Twice the value at infinity, and the power of the argument that the rest is below; 0 for any.
_FAR = {"ERF": (2, 0), "CI": (0, 1), "FRESNEL_S": (1, 1), "FRESNEL_C": (1, 1)}


def taylor_coefficients(f: Expr, x: Kernel) -> Iterator[Expr]:
    for k in count(1):
        yield f
        f = derivative(f, x) / k


def of_function(expansion: Expanding, of: Kernel) -> Series:
    args, name = arguments(of), of.name
    if name in IN_OTHERS:
        return expansion.of(IN_OTHERS[name](*args))
    if name in ("MAX", "MIN"):
        return _extreme(expansion, args, 1 if name == "MAX" else -1)
    if name in ("FACTORIAL", "BINOMIAL", "POCHHAMMER"):
        return expansion.of(in_gammas(name, *args))
    moving = [n for n, arg in enumerate(args) if varying(arg, expansion.x)]
    if name in _INTEGRALS and len(moving) > 1:
        ends = [expansion.of(arg).constant for arg in args]
        return _integral(expansion, Expr(of)) + call(name, *ends)
    if len(moving) > 1:
        raise BeyondError
    if name == "LOG":
        return expansion.log_of(args[0])
    if name in _FROM_RECIPROCAL and (way := expansion.huge_sign(args[-1])):
        return expansion.of(_FROM_RECIPROCAL[name](way, *args))
    u = expansion.of(args[moving[0]])
    if CIRCULAR.has(of) or HYPERBOLIC.has(of):
        return _trigonometric(expansion, of, u)
    if name in ("ABS", "SIGN"):
        return (u if name == "ABS" else expansion.ring.monomial(1)) * _sign(expansion, u)
    if u.low == 0 and expansion.is_large(u) and name in _TAME:
        return _by_derivatives(of, moving[0], u)
    if expansion.is_large(u):
        return _at_infinity(expansion, of, u)
    return _singular(expansion, of, u) or _regular(expansion, of, moving[0], u)


def in_gammas(name: str, a: Expr, *rest: Expr) -> Expr:
    if name == "BINOMIAL":
        return gamma(a + 1) / gamma(rest[0] + 1) / gamma(a - rest[0] + 1)
    return gamma(a + rest[0]) / gamma(a) if rest else gamma(a + 1)


def _sign(expansion: Expanding, u: Series) -> int:
    if not (found := sign(expansion.leading(u)[1])):
        raise BeyondError
    return found


def _extreme(expansion: Expanding, args: list[Expr], way: int) -> Series:
    best = args[0]
    for other in args[1:]:
        best = other if _sign(expansion, expansion.of(other - best)) == way else best
    return expansion.of(best)


def _trigonometric(expansion: Expanding, of: Kernel, u: Series) -> Series:
    kind = CIRCULAR if CIRCULAR.has(of) else HYPERBOLIC
    if expansion.is_large(u) and kind is HYPERBOLIC:
        return expansion.of(in_exponentials(Expr(of), kind, expansion.x))
    if u.low < 0:
        is_real = sign(expansion.leading(u)[1]) is not None
        if expansion.loosely and is_real and of.name in (kind.sine, kind.cosine):
            return expansion.ring.remainder(0)
        raise BeyondError("there is no such series at this point")
    s, c = kind.pair(u.constant)
    sines, cosines, _ = RATIOS[of.name.removesuffix("H")]
    cycles = ((s, c), sines), ((c, kind.square * s), cosines)
    factors = [_wave(u - u.constant, kind, *start) ** n for start, n in cycles if n]
    return math.prod(factors[1:], start=factors[0])


def _wave(small: Series, kind: Kind, value: Expr, slope: Expr) -> Series:
    return small.put_in(
        lambda k: (value, slope)[k % 2] * Fraction(kind.square ** (k // 2), math.factorial(k))
    )


def _at_infinity(expansion: Expanding, of: Kernel, u: Series) -> Series:
    name, ring = of.name, expansion.ring
    way = 0 if name in ("DILOG", "POLYLOG") else _sign(expansion, u)
    if name in _FROM_RECIPROCAL and u.low < 0:
        return expansion.of(_FROM_RECIPROCAL[name](way, *arguments(of)))
    if name in IN_LOGARITHMS:
        odd = way if name == "ASINH" else 1
        return expansion.of(odd * IN_LOGARITHMS[name](odd * Expr(of.args[0])))
    if name in ("PSI", "POLYGAMMA") and way > 0 and u.low < 0:
        return _of_psi(expansion, total(of.args[:-1]).integer, u)
    if expansion.loosely and u.low < 0:
        if name == "SI":
            return ring.remainder(-u.low) + pi() * way / 2
        if name == "EI" and way < 0:
            return ring.remainder(ring.length)
        if name in _FAR and (way > 0 or name != "CI"):
            twice, power = _FAR[name]
            return ring.remainder(-u.low * power or ring.length) + Fraction(twice * way, 2)
    raise BeyondError


def _inverted(order: Expr, z: Expr) -> Expr:
    """A polylogarithm by Jonquiere's formula, in that of the reciprocal."""
    if (n := order.integer) is None:
        raise BeyondError
    turn = 2 * pi() * imaginary()
    known = turn**n / gamma(n + 1) * call("BERNOULLIP", n, log(-z) / turn + Fraction(1, 2))
    return -known - parity(n) * call("POLYLOG", n, 1 / z)


def log_gamma(expansion: Expanding, arg: Expr) -> Series | None:
    """Stirling's series, if the argument is large and positive."""
    u = expansion.of(arg)
    if not u.terms or u.low >= 0 or _sign(expansion, u) < 0:
        return None
    small = u.reciprocal().put_in(lambda k: call("BERNOULLI", k + 1) / (k * k + k) if k else 0)
    return (u - Fraction(1, 2)) * expansion.log(u) - u + small + (log(2) + log(pi())) / 2


def _of_psi(expansion: Expanding, n: int | None, u: Series) -> Series:
    """The asymptotic series of the nth derivative."""
    if n is None:
        raise BeyondError

    def coefficient(k: int) -> Expr:
        return (
            call("BERNOULLI", k) * (-1) ** (k + n + 1) * gamma(k + n) / gamma(k + 1)
            if k + n
            else Expr(0)
        )

    found = u.reciprocal().put_in(coefficient) * u**-n
    return found if n else found + expansion.log(u)


def _singular(expansion: Expanding, of: Kernel, u: Series) -> Series | None:
    """The series at a pole, a logarithmic point or a step."""
    name, (*others, arg), at = of.name, arguments(of), u.constant
    n = at.integer
    if name in ("FLOOR", "CEILING") and at.fraction is not None:
        near = at + Fraction(_sign(expansion, u - at), 2 * at.fraction.denominator)
        return expansion.ring.monomial(call(name, near))
    if n is None:
        return None
    if name == "GAMMA" and n <= 0:
        return expansion.of(gamma(arg + 1 - n) / rising(arg, 1 - n))
    if name == "PSI" and n <= 0:
        return expansion.of(call(name, arg + 1 - n) - total([1 / (arg + k) for k in range(1 - n)]))
    if name == "ZETA" and n == 1 and expansion.loosely:
        return (u - 1).reciprocal() - call("PSI", 1) + expansion.ring.remainder((u - 1).low)
    if name == "ATANH" and abs(n) == 1:
        return expansion.of(IN_LOGARITHMS[name](arg))
    if name in ("EI", "CI", "CHI") and not n:
        size = arg * (_sign(expansion, u) if name == "EI" else 1)
        return _integral(expansion, Expr(of) - log(size)) + expansion.of(log(size)) - call("PSI", 1)
    if name in ("BESSELJ", "BESSELI") and not n:
        [order], turn = others, -1 if name == "BESSELJ" else 1
        whole = (u * u * Fraction(turn, 4)).put_in(
            lambda k: 1 / (gamma(k + 1) * gamma(order + k + 1))
        )
        return expansion.power(u * Fraction(1, 2), order) * whole
    return None


def _regular(expansion: Expanding, of: Kernel, position: int, u: Series) -> Series:
    if of.name not in _INTEGRALS or partial(of, position) is None:
        return _by_derivatives(of, position, u)
    return _integral(expansion, Expr(of)) + _with_argument(of, position, u.constant)


def _with_argument(of: Kernel, position: int, arg: Expr) -> Expr:
    return call(of.name, *of.args[:position], arg, *of.args[position + 1 :])


def _by_derivatives(of: Kernel, position: int, u: Series) -> Series:
    w = fresh()
    slopes = taylor_coefficients(_with_argument(of, position, Expr(w)), w)
    return (u - u.constant).put_in(lambda _: substituted(next(slopes), {w: u.constant}))


def _integral(expansion: Expanding, f: Expr) -> Series:
    """The series of an expression less its constant, from that of its derivative."""
    ring, x, [slow] = expansion.ring, expansion.x, expansion.logarithm.kernels
    # The derivative by the logarithm of the ring's variable.
    slope = expansion.of(derivative(f, x)) * expansion.step * expansion.step.low
    if slope.low <= 0 and slope.terms:
        raise BeyondError
    terms = [Expr(0)] * (slope.order - slope.low if slope.terms else 0)
    for n, coefficient in slope.by_powers().items():
        if not is_polynomial(coefficient, slow):
            raise BeyondError
        while coefficient:
            terms[n - slope.low] += coefficient / n
            coefficient = derivative(coefficient, slow) * Fraction(-expansion.index, n)
    return ring.series(polynomial(terms, ring.variable), slope.low, slope.order)
