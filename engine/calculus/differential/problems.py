"""A differential equation as the methods take it, and a solution as they give it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from engine.calculus.equations.constants import arbitrary
from engine.forms.kernel import Kernel
from engine.functions.expressions import Expr

Sides = tuple[Expr, Expr]


class Problem(NamedTuple):
    """`y` has a plain variable for the function, and one for each derivative."""

    zero: Expr
    x: Kernel
    y: Sequence[Kernel]


def new_constant() -> Expr:
    return Expr(arbitrary("ARBCONST"))
