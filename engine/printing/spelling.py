"""The text of numbers and of powers of kernels, as REDUCE reads them. Notations vary it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cache
from itertools import groupby

from engine.forms.arithmetic import Arithmetic
from engine.forms.brackets import BRACKET
from engine.forms.integers import digits
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import Scalar, as_combination, as_fraction, as_kernel, kernels_of
from engine.forms.written import Written, product, total, written
from engine.functions import ELEMENTARY, FUNCTIONS
from engine.functions.table import Spellings
from engine.functions.unknowns import ORDER_TERM
from engine.printing import names
from engine.printing.listing import ORDERED, arrange, print_order
from engine.printing.style import Style
from engine.rules.derivatives import DF, SUB

DOT = "."
_REMEMBERED = 4096

exact = Arithmetic()


class Spelling(ABC):
    times = "*"
    over = "/"
    point = ""  # after an integer

    def __init__(self, style: Style) -> None:
        self.style = style
        self._factors: dict[tuple[Kernel, int], tuple[int, str]] = {}
        self._inner_rank = cache(print_order(style.for_arguments()))
        self._special = {BRACKET: self.bracket, DOT: self.dot, DF: self.derivative, SUB: self.held}
        self._special |= {ORDERED: self.ordered, ORDER_TERM: self.order_term}

    @abstractmethod
    def text(self, value: Scalar) -> str:
        """A whole value that stands inside a kernel."""

    def integer(self, number: int) -> str:
        return digits(number) + self.point

    def multiplier(self, number: int) -> str:
        """An integer that is followed by other factors."""
        return digits(number) + self.point

    def fraction(self, above: int, below: int) -> str:
        return self.integer(above) + self.over + self.integer(below)

    def decimal(self, above: int, below: int) -> str:
        """A positive number that has been rounded."""
        text = str(rounded(above, below, self.style.digits))
        return text.lower() if self.style.lower else text

    def name(self, name: str) -> str:
        return names.lowered(name) if self.style.lower else name

    def factor(self, of: Kernel, power: int) -> tuple[int, str]:
        """A sign and a text. The sign is -1 where SIN(A - X) reads better as -SIN(X - A)."""
        if not (found := self._factors.get((of, power))):
            if len(self._factors) > _REMEMBERED:
                self._factors.clear()
            found = self._factors[of, power] = self._factor(of, power)
        return found

    def _factor(self, of: Kernel, power: int) -> tuple[int, str]:
        if not of.args:
            return 1, self.raised(self.variable(of.name), power)
        if of.name == EXP:
            return 1, self.exponential(times(of.args[0], power))
        if of.name == POWER:
            return 1, self.power(of.args[0], of.args[1], power)
        if of.name in self._special:
            return 1, self._special[of.name](of.args, power)
        sign, args = self._upright(of)
        return sign if power % 2 else 1, self.function(of.name, args, power)

    def _upright(self, of: Kernel) -> tuple[int, tuple[Scalar, ...]]:
        function = ELEMENTARY.get(of.name)
        if function and function.parity and self._is_upside_down(of.args[0]):
            return function.parity, (exact.negate(of.args[0]),)
        return 1, of.args

    def _is_upside_down(self, argument: Scalar) -> bool:
        return not isinstance(argument, Written) and self.leads_with_minus(argument)

    def combination(self, value: Scalar) -> Monomial:
        """The terms of an argument like 2*U - V, in order. Each harmonic of a series has one."""
        terms = as_combination(value) or ()
        if self.style.order is None:
            return terms
        return tuple(sorted(terms, key=lambda term: self._inner_rank(term[0])))

    def leads_with_minus(self, value: Scalar) -> bool:
        """Whether an argument would be printed with a minus sign first."""
        if terms := self.combination(value):
            return terms[0][1] < 0
        rows = arrange(value, self.style.for_arguments()).numerator
        return any(number < 0 for number, _ in rows.between(0, 1))

    def variable(self, name: str) -> str:
        return self.name(name)

    def raised(self, text: str, power: int) -> str:
        exponent = digits(power) + self.point
        return (
            text if power == 1 else f"{text}**({exponent})" if power < 0 else f"{text}**{exponent}"
        )

    def to_the(self, text: str, exponent: Scalar) -> str:
        return text if exponent == 1 else f"{text}**{self.operand(exponent)}"

    def operand(self, value: Scalar) -> str:
        """A base or an exponent, in brackets unless it is one word."""
        found = None if isinstance(value, Written) else as_kernel(value)
        if isinstance(value, Written) and isinstance(value.tree, Kernel):
            found = value.tree
        bare = found.name not in (POWER, EXP) if found else isinstance(value, int) and value >= 0
        return self.text(value) if bare else self.enclosed(self.text(value))

    def enclosed(self, text: str) -> str:
        opener, closer = self.brackets_for([text])
        return opener + text + closer

    def brackets_for(self, texts: Sequence[str]) -> tuple[str, str]:
        return "(", ")"

    def call(self, name: str, texts: Sequence[str]) -> str:
        return self.name(name) + self.enclosed(",".join(texts))

    def spellings(self, name: str, args: Sequence[Scalar]) -> Spellings:
        """Those of a built-in function. A user's operator has none."""
        found = FUNCTIONS.get(name)
        is_ours = found and (not found.yields or name in self.style.functions)
        return found.spellings_for(len(args)) if found and is_ours else Spellings()

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        if name == "EQUAL":  # this and MAT are compounds that are an operator's arguments
            return "=".join([self.enclosed(t) if "=" in t else t for t in map(self.text, args)])
        if name == "MAT":
            rows = [row.args for arg in args if (row := as_kernel(arg))]
            return self.call(name, [self.enclosed(",".join(map(self.text, row))) for row in rows])
        return self.raised(self.call(name, [self.text(arg) for arg in args]), power)

    def exponential(self, exponent: Scalar) -> str:
        if self.style.constants:
            return self.to_the(self.name("E"), exponent)
        return self.function(EXP, (exponent,), 1)

    def power(self, base: Scalar, exponent: Scalar, power: int) -> str:
        if as_fraction(exponent) == Fraction(1, 2):
            return self.function("SQRT", (base,), power)
        return self.to_the(self.operand(base), times(exponent, power))

    def bracket(self, args: Sequence[Scalar], power: int) -> str:
        return self.raised(self.enclosed(self.text(args[0])), power)

    def ordered(self, args: Sequence[Scalar], power: int) -> str:
        runs = [self.raised(self.operand(arg), len(list(run))) for arg, run in groupby(args)]
        text = self.times.join(runs)
        return self.raised(text if power == 1 else self.enclosed(text), power)

    def dot(self, args: Sequence[Scalar], power: int) -> str:
        return self.raised(DOT.join(map(self.operand, args)), power)

    def derivative(self, args: Sequence[Scalar], power: int) -> str:
        return self.function(DF, args, power)

    def order_term(self, args: Sequence[Scalar], power: int) -> str:
        """The remainder of a series, as O((X - A)**N)."""
        x, point, order = [*args, 0, 0][:3]
        is_far = kernel("INFINITY") in kernels_of(point)
        base = x if is_far else written(exact.subtract(x, point), total([x, exact.negate(point)]))
        text = self.text(base) if order == 1 or (is_far and order == -1) else self.operand(base)
        small = self.to_the(text, exact.negate(order) if is_far else order) if order else "1"
        return self.raised("O" + self.enclosed(small), power)

    def held(self, args: Sequence[Scalar], power: int) -> str:
        """A substitution that waits for its derivative to be known."""
        *pairs, body = map(self.text, args)
        equations = [f"{x}={v}" for x, v in zip(pairs[::2], pairs[1::2], strict=True)]
        return self.raised(self.call(SUB, [*equations, body]), power)


def times(exponent: Scalar, power: int) -> Scalar:
    """A multiple of an exponent. A written one stays as it is written."""
    value = exact.multiply(exponent, power)
    if isinstance(exponent, Written) and not isinstance(value, int):
        return Written(value, product([power, exponent]))
    return value


def derivative_variables(args: Sequence[Scalar]) -> list[Scalar]:
    """The variables among the arguments of DF, each as often as it counts."""
    variables: list[Scalar] = []
    for arg in args[1:]:
        variables += variables[-1:] * (arg - 1) if isinstance(arg, int) else [arg]
    return variables


def rounded(above: int, below: int, places: int) -> Decimal:
    """A fraction to some significant digits.

    >>> [str(rounded(*fraction)) for fraction in ((1, 4, 9), (3, 2 * 10**9, 9), (2, 3, 4))]
    ['0.25', '1.5E-9', '0.6667']
    """
    context = Context(prec=places, Emax=MAX_EMAX, Emin=MIN_EMIN)
    return context.divide(above, below).normalize(context)
