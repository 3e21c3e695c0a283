"""Functions of values: those that are built in, and the user's. A docstring is the help."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb
from typing import TypeAlias

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar, as_fraction, as_kernel, from_kernel
from engine.functions import ELEMENTARY
from engine.physics.space import DOT
from engine.schoonschip.evaluation.table import Table
from engine.schoonschip.expressions import terms
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.terms import DELTA, FROZEN, Terms
from engine.schoonschip.tensors import dirac
from engine.schoonschip.tensors.vectors import dot, multilinear
from engine.schoonschip.workspace.names import FUNCTION, SYMBOL, VECTOR, Names

Action: TypeAlias = Callable[[Sequence[Scalar], Names], Terms]

_LARGEST_BINOMIAL = 10**6  # as a count of factors
_LARGEST_SYMBOLIC_BINOMIAL = 1000


BUILT_IN = Table[Action]()


def call(name: str, args: Sequence[Scalar], names: Names) -> Terms:
    """A function, a dot product or a component. FUNCTIONS frees a name that is built in."""
    kind = names.kind(name)
    if name == DOT:
        return dot(args, names)
    if kind == FUNCTION or (kind is None and name not in BUILT_IN):
        return terms.factor(users_function(name, args, kind))
    if kind == VECTOR and len(args) == 1:
        return dot([from_kernel(kernel(name)), *args], names)
    if kind is not None:
        what = "a symbol" if kind == SYMBOL else "a vector" if kind == VECTOR else "an index"
        raise AlgebraError("MISMATCH OF ARGUMENTS", f"{name} is {what}, and not a function")
    return BUILT_IN.action(name, len(args))(args, names)


def users_function(name: str, args: Sequence[Scalar], kind: str | None) -> Kernel:
    if not args:
        return terms.bare_function(name)
    return kernel(spelling(name, len(args), kind), tuple(args))


def spelling(name: str, count: int, kind: str | None) -> str:
    """The user's function is marked where it would be taken for one that has a meaning."""
    special = name == "SUB" or (name in ELEMENTARY and count != 1)
    taken = name in BUILT_IN and count in BUILT_IN[name].counts
    return "!" + name if special or (kind == FUNCTION and (taken or name == FROZEN)) else name


@BUILT_IN.enter("DK(a,b)", "Z R=DK(2,2)+DK(1,2)*A", range(2, 3))
def _delta(args: Sequence[Scalar], names: Names) -> Terms:
    """Kronecker's delta. Of two indices or vectors, it is their dot product."""
    if all((slot := as_kernel(arg)) and names.is_slot(slot) for arg in args):
        return dot(args, names)
    a, b = map(terms.from_scalar, args)
    difference = terms.as_number(terms.total([a, terms.multiply(b, terms.term(-1))]))
    if difference is None:
        return terms.factor(kernel(DELTA, tuple(sorted(args, key=argument_order))))
    return terms.term(int(not difference))


def argument_order(value: Scalar) -> tuple[bool, Fraction, str]:
    """Numbers by size, and then the rest alphabetically."""
    if (number := as_fraction(value)) is not None:
        return False, number, ""
    assert not isinstance(value, int)
    return True, Fraction(0), found.key if (found := as_kernel(value)) else value.key()


@BUILT_IN.enter("DT(number)", "Z R=DS(J,-2,2,DT(J)*A**J)", range(1, 2))
def _theta(args: Sequence[Scalar], names: Names) -> Terms:
    """1 for a number that is not negative, and 0 for one that is."""
    number = as_fraction(args[0])
    return (
        terms.factor(kernel("DT", tuple(args))) if number is None else terms.term(int(number >= 0))
    )


@BUILT_IN.enter("DB(n,k)", "Z R=DB(10,3)+DB(N,2)", range(2, 3))
def _binomial(args: Sequence[Scalar], names: Names) -> Terms:
    """The binomial coefficient. It is worked out if k is an integer."""
    top, count = args
    if not isinstance(count, int):
        return terms.factor(kernel("DB", tuple(args)))
    if isinstance(top, int) and top >= 0:
        count = min(count, top - count)
    if count > (_LARGEST_BINOMIAL if isinstance(top, int) else _LARGEST_SYMBOLIC_BINOMIAL):
        raise AlgebraError("NUMBER TOO LARGE", "this binomial coefficient is beyond reach")
    return _falling(top, count) if count >= 0 else {}


def _falling(top: Scalar, count: int) -> Terms:
    if isinstance(top, int):
        return terms.term(
            comb(top, count) if top >= 0 else (-1) ** count * comb(count - top - 1, count)
        )
    base = terms.from_scalar(top)
    factors = [terms.total([base, terms.term(-n)]) for n in range(count)]
    return terms.product([*factors, *[terms.term(Fraction(1, n + 1)) for n in range(count)]])


@BUILT_IN.enter("EPF(a,b,c,d)", "INDEX MU,NU\nZ R=EPF(P,Q,MU,NU)**2", range(4, 5))
def _epsilon(args: Sequence[Scalar], names: Names) -> Terms:
    """The antisymmetric tensor, whose component 1234 is 1."""
    return multilinear(args, names, lambda s: terms.commuting(Laurent(names.space.epsilon(s))))


@BUILT_IN.enter("GAM(line,a,b,...)", "Z R=GAM(1,G5,P,Q,K,L)\nTRACE 1", range(2, sys.maxsize))
def _gamma(args: Sequence[Scalar], names: Names) -> Terms:
    """A product of gamma matrices, one for each vector or index. G5 is gamma-5."""
    return dirac.gammas(args[0], args[1:], names)


@BUILT_IN.enter("UG(line,mass,p)", "Z R=UG(1,M,P)*UBG(1,M,P)\nSPIN P", range(3, 5))
def _spinor(args: Sequence[Scalar], names: Names) -> Terms:
    """A spinor. An index as a fourth argument gives it spin 3/2."""
    return _any_spinor(dirac.SPINOR, args, names)


@BUILT_IN.enter("UBG(line,mass,p)", "INDEX MU\nZ R=UBG(1,M,P,MU)*UG(1,M,P,MU)\nSPIN P", range(3, 5))
def _adjoint(args: Sequence[Scalar], names: Names) -> Terms:
    """The adjoint of a spinor."""
    return _any_spinor(dirac.ADJOINT, args, names)


def _any_spinor(name: str, args: Sequence[Scalar], names: Names) -> Terms:
    def of_slots(slots: list[Kernel]) -> Terms:
        return terms.factor(kernel(name, (*args[:3], *map(from_kernel, slots))))

    return multilinear(args[3:], names, of_slots)
