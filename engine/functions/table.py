"""The table of built-in functions. One entry holds all that is known of a function."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Sequence
from functools import reduce
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias

from engine.errors import AlgebraError, counted
from engine.forms.arithmetic import Arithmetic
from engine.forms.quotient import Scalar, is_negative

if TYPE_CHECKING:
    from flint import acb

EVEN, ODD = 1, -1
_PLACE = re.compile(r"#(\d)")


class Simplifying(Protocol):
    """What the functions need of a simplifier."""

    @property
    def arithmetic(self) -> Arithmetic: ...

    def apply(self, name: str, args: tuple[Scalar, ...]) -> Scalar: ...

    def settle(self, value: Scalar) -> Scalar: ...


# It takes a simplifier and then the arguments, and gives None where nothing is known.
Evaluation: TypeAlias = Callable[..., Scalar | None]


class Spellings(NamedTuple):
    """A function in other notations, each None where that has no such function.

    A spelling is a word, to be followed by the arguments in brackets, or else a formula in #1,
    #2 and so on. A formula can stand as a factor, and brackets its arguments where it must.
    """

    latex: str | None = None
    fortran: str | None = None
    python: str | None = None
    c: str | None = None
    sympy: str | None = None


class Function(NamedTuple):
    """`value` gives the special values, and `derivatives` that by each argument in turn.

    `ball` takes and gives FLINT's complex balls. A function that `yields` came after the first
    release, so it gives way to anything of the user's that has its name.
    """

    usage: str
    help: str
    value: Evaluation
    derivatives: tuple[Evaluation | None, ...] = ()
    ball: Callable[..., acb] | None = None
    spellings: Spellings = Spellings()
    parity: int = 0
    example: str = ""
    yields: bool = False

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0]

    @property
    def counts(self) -> range:
        """How many arguments it takes."""
        most = self.usage.count(",") + 1
        return (
            range(1, sys.maxsize)
            if "..." in self.usage
            else range(most - ("[" in self.usage), most + 1)
        )

    def spellings_for(self, count: int) -> Spellings:
        """The spellings are of the form without the argument that may be left out."""
        is_usual = count == self.counts[0] or "..." in self.usage
        return self.spellings if is_usual else Spellings()

    def of(self, simplifier: Simplifying, args: tuple[Scalar, ...]) -> Scalar | None:
        """What it comes to by its own rules, or None if it is a kernel as it stands."""
        if len(args) not in self.counts:
            if self.yields:  # PSI(X,T) is an operator of the user's
                return None
            usual = counted(self.counts[0], "argument")
            cause = f"{self.name} takes {usual}, not {len(args)}"
            raise AlgebraError("MISMATCH OF ARGUMENTS", cause)
        if self.parity and is_negative(args[0]):
            mirrored = simplifier.apply(self.name, (simplifier.arithmetic.negate(args[0]),))
            return simplifier.arithmetic.multiply(self.parity, mirrored)
        return self.value(simplifier, *args)

    def derivative(self, simplifier: Simplifying, args: Sequence[Scalar], by: int) -> Scalar | None:
        """The derivative by the argument in one position, if it is known."""
        slope = (
            self.derivatives[by]
            if by < len(self.derivatives) and len(args) in self.counts
            else None
        )
        return None if slope is None else slope(simplifier, *args)


FUNCTIONS: dict[str, Function] = {}


def enter(*functions: Function) -> dict[str, Function]:
    entered = {function.name: function for function in functions}
    FUNCTIONS.update(entered)
    return entered


def in_force(name: str, arithmetic: Arithmetic) -> Function | None:
    """The function that a name means, unless that has given way to the user's own."""
    found = FUNCTIONS.get(name)
    return found if found and (not found.yields or name in arithmetic.functions) else None


def spelled(spelling: str, texts: Sequence[str], comma: str = ",") -> str:
    """A spelling with its arguments. A formula in two takes any more from the left.

    >>> spelled("atan2", "yx"), spelled("(1/tan(#1))", "x"), spelled("fmax(#1,#2)", "abc")
    ('atan2(y,x)', '(1/tan(x))', 'fmax(fmax(a,b),c)')
    """
    places = _PLACE.findall(spelling)
    if not places:
        return f"{spelling}({comma.join(texts)})"
    if len(texts) > int(max(places)):
        return reduce(lambda a, b: spelled(spelling, (a, b)), texts)
    return _PLACE.sub(lambda place: texts[int(place[1]) - 1], spelling)


def undefined(name: str) -> AlgebraError:
    return AlgebraError(f"{name} UNDEFINED", "it is infinite at this argument")
