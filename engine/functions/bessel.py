"""The Bessel and Airy functions."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from engine.functions.expressions import Expr, Operand, call, cos, exp, gamma, pi, sin, sqrt
from engine.functions.special import special
from engine.functions.table import Spellings, undefined

_HIGHEST_ELEMENTARY = 50  # order


def _bessel(
    letter: str,
    summary: str,
    halves: Callable[[Expr], tuple[Expr, Expr]],
    signs: tuple[int, int],
    **spellings: str,
) -> None:
    """`halves` gives it at the orders -1/2 and 1/2, times SQRT(PI*x/2).

    With `signs` a and b, F(n + 1) = a*b*2*n/x*F(n) - b*F(n - 1), and F' = a*F(n - 1) - n/x*F.
    """
    name, (a, b) = f"BESSEL{letter}", signs

    def value(n: Expr, x: Expr) -> Operand | None:
        order = n.fraction
        if order is None:
            return None
        if order < 0 and n.integer:
            return call(name, -n, x) * (-b if n.integer % 2 else 1)
        if not x and (letter in "YK" or order < 0):
            raise undefined(name)
        if not x:
            return int(not n)
        return elementary(order, x) if order.denominator == 2 else None

    def elementary(order: Fraction, x: Expr) -> Expr | None:
        if abs(order) > _HIGHEST_ELEMENTARY:
            return None
        low, high = halves(x)
        for n in range(1, int(2 * order), 2):
            low, high = high, a * b * n / x * high - b * low
        for n in range(-1, int(2 * order), -2):
            low, high = a * n / x * low - b * high, low
        return (high if order > 0 else low) * sqrt(2 / pi()) / sqrt(x)

    special(
        f"{name}(n, x)",
        f"The {summary} kind, of order n.",
        f"DF({name}(0, X), X)",
        value,
        None,
        lambda n, x: a * call(name, n - 1, x) - n / x * call(name, n, x),
        ball=lambda n, x: getattr(x, f"bessel_{letter.lower()}")(n),
        spellings=Spellings(f"{letter}_{{#1}}(#2)", sympy=name.lower())._replace(**spellings),
    )


_bessel("J", "Bessel function of the first", lambda x: (cos(x), sin(x)), (1, 1))
_bessel("Y", "Bessel function of the second", lambda x: (sin(x), -cos(x)), (1, 1))
_bessel(
    "I",
    "modified Bessel function of the first",
    lambda x: (call("COSH", x), call("SINH", x)),
    (1, -1),
)
_bessel(
    "K", "modified Bessel function of the second", lambda x: (pi() * exp(-x) / 2,) * 2, (-1, -1)
)


def _airy(letter: str, summary: str, scales: Callable[[], tuple[Expr, Expr]]) -> None:
    """At zero, it and its derivative are the `scales` times those of AIRY_AI, without sign."""
    name, third, word = f"AIRY_{letter}I", Fraction(1, 3), f"airy{letter.lower()}i"
    latex = rf"\mathop{{\mathrm{{{letter}i}}}}"
    special(
        f"{name}(x)",
        f"The solution of Airy's equation, Y'' = x*Y, that {summary}.",
        f"DF({name}(X), X, 2)",
        lambda x: None if x else scales()[0] / Expr(9) ** third / gamma(2 * third),
        lambda x: call(f"{name}PRIME", x),
        ball=lambda x: getattr(x, name.lower())(),
        spellings=Spellings(latex, sympy=word),
    )
    special(
        f"{name}PRIME(x)",
        f"The derivative of {name}.",
        f"{name}PRIME(0)",
        lambda x: None if x else scales()[1] / Expr(3) ** third / gamma(third),
        lambda x: x * call(name, x),
        ball=lambda x: getattr(x, name.lower())(1),
        spellings=Spellings(f"{latex}'(#1)", sympy=f"{word}prime"),
    )


_airy("A", "dies away", lambda: (Expr(1), Expr(-1)))
_airy("B", "grows", lambda: (sqrt(3), sqrt(3)))
