"""Signs of expressions whose parameters are taken as positive, and what follows from them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from engine.calculus import numeric
from engine.calculus.numeric import parameters
from engine.calculus.polynomials import factors
from engine.calculus.setting import setting
from engine.calculus.structure import collected, rebuilt
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, POWER, is_real
from engine.functions import balls
from engine.functions.expressions import Expr, arguments, call, imaginary, log, pi, product

_RISING = ("ATAN", "SINH", "TANH", "ASINH", "ERF", "SIGN")  # through zero

_MOST_SAMPLES = 100


def sign(f: Expr) -> int | None:
    """The sign, if it is sure. The setting notes which parameters had to be positive for it."""
    needed: set[Expr] = set()
    if (found := _sign(f, needed)) is not None:
        setting().positive |= needed
    return found


def usual_sign(f: Expr) -> int | None:
    """The same, for a choice between forms that are all correct."""
    return _sign(f, set())


def is_usually_negative(f: Expr) -> bool:
    found = usual_sign(f)
    return f.looks_negative if found is None else found < 0


def _sign(f: Expr, needed: set[Expr]) -> int | None:
    if not parameters(f):
        return balls.sign(f.value, setting().arithmetic)
    number, found = factors(f)
    signs = [1 if n % 2 == 0 and is_real(p.value) else _of_sum(p, needed) for p, n in found]
    return None if None in signs else (-1) ** [*signs, number.looks_negative and -1].count(-1)


def take_as_positive(f: Expr) -> bool:
    """Assume it, if the sign of just one factor is in doubt. That factor is noted."""
    doubtful = [p for p, n in factors(f)[1] if n % 2 and usual_sign(p) is None]
    if len(doubtful) != 1 or not is_real(f.value) or not (way := sign(f / doubtful[0])):
        return False
    setting().positive.add(doubtful[0] * way)
    return True


def allowed_samples(kernels: Sequence[Kernel]) -> Iterator[numeric.Point]:
    """Those in which all that has been taken as positive is so."""
    assumed = [each for each in setting().positive if each.kernel is None]
    for number in range(_MOST_SAMPLES):
        values = numeric.sample([*kernels, *parameters(*assumed)], number)
        if all(numeric.ball(each, values).real > 0 for each in assumed):
            yield values


def _of_sum(f: Expr, needed: set[Expr]) -> int | None:
    for way in (1, -1):
        if f.kernel is None and (f * way in needed or f * way in setting().positive):
            needed.add(f * way)
            return way
    signs = set()
    for monomial, constant in collected(f, [k for k in f.kernels if parameters(Expr(k))]).items():
        found = [_sign(constant, needed)]
        for p, n in factors(monomial)[1]:
            found.append(1 if n % 2 == 0 and is_real(p.value) else _of_kernel(p.kernels[0], needed))
        signs.add(None if None in found else (-1) ** found.count(-1))
    return signs.pop() if len(signs) == 1 else None


def _of_kernel(of: Kernel, needed: set[Expr]) -> int | None:
    if not of.args:
        needed.add(Expr(of))
        return 1
    first, last = arguments(of)[0], arguments(of)[-1]
    if of.name in (EXP, "COSH", "ABS"):
        return 1 if of.name == "ABS" or is_real(first.value) or _sign(first, needed) else None
    if of.name in (POWER, "GAMMA"):
        return (
            1
            if _sign(first, needed) == 1 and (is_real(last.value) or _sign(last, needed))
            else None
        )
    if of.name == "LOG":
        return _sign(first - 1, needed) if _sign(first, needed) == 1 else None
    return _sign(first, needed) if of.name in _RISING else None


def with_known_signs(f: Expr) -> Expr:
    """Simplify ABS, roots and logarithms, using only what has been taken as positive so far."""

    def sure(value: Expr) -> int | None:
        needed: set[Expr] = set()
        found = _sign(value, needed)
        return found if needed <= setting().positive else None

    def change(of: Kernel) -> Expr | None:
        if of.name not in ("ABS", "SIGN", "LOG", POWER) or not of.args:
            return None
        first, last = arguments(of)[0], arguments(of)[-1]
        if not (known := sure(first)):
            return None
        if of.name == POWER:
            number, found = factors(first * known)
            if not parameters(first) or not all(sure(p) or is_real(p.value) for p, _ in found):
                return None if known > 0 or first == -1 else (-first) ** last * Expr(-1) ** last
            sizes = [
                (p * way if (way := sure(p)) else call("ABS", p)) ** (last * n) for p, n in found
            ]
            return product([call("ABS", number) ** last, *sizes]) * (
                1 if known > 0 else Expr(-1) ** last
            )
        if of.name == "LOG":
            return None if known > 0 else log(-first) + imaginary() * pi()
        return first * known if of.name == "ABS" else Expr(known)

    return rebuilt(f, change)
