"""Gröbner bases, and reduction by them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, from_kernel, kernels_of
from engine.forms.roots import roots_in
from engine.forms.values import Value, scalar_of
from engine.machine.machine import STATE
from engine.reduce.runtime.arguments import (
    bare_name,
    commuting,
    difference_of,
    flattened,
    integer_of,
    invalid,
    is_a,
    items_of,
    kernel_of,
)
from engine.reduce.runtime.compounds import list_of
from engine.reduce.runtime.operators import operator
from engine.reduce.runtime.quotations import quoted

if TYPE_CHECKING:
    from engine.algebra.groebner import Order, Ring
    from engine.reduce.runtime.evaluator import Evaluator

_TERM_ORDER = "TORDER"  # its value is the list of the variables, the order's name and its numbers
_CIRCLE = "{X**2 + Y**2 = 1, X = Y}"


@operator(
    "TORDER({X,Y}, order)", f"TORDER({{Y,X}}, GRADLEX) $ SM GROEBNER({_CIRCLE}) $", yields=True
)
def term_order(evaluator: Evaluator, *args: Value) -> Value:
    """Set the variables and the order of terms for GROEBNER, and give those before. The orders are
    LEX, GRADLEX, REVGRADLEX, two of those joined and then the size of the first block, and WEIGHTED
    and then the weights. An empty list, or none, means all the kernels."""
    before = _setting(evaluator)
    args = items_of(args[0]) if len(args) == 1 and is_a("list", args[0]) else args
    variables, rest = (args[0], args[1:]) if args and is_a("list", args[0]) else (list_of(()), args)
    if args:
        setting = list_of([variables, *flattened(*rest or [quoted("LEX")])])
        _order(setting, len([kernel_of(item) for item in items_of(variables)]))
        evaluator.workspace.set(STATE, _TERM_ORDER, value=setting)
    return before


def _setting(evaluator: Evaluator) -> Value:
    entry = evaluator.workspace.table(STATE).get(_TERM_ORDER)
    return (entry and entry.value) or list_of([list_of(()), quoted("LEX")])


def _order(setting: Value, count: int) -> Order:
    from engine.algebra import groebner

    _, name, *numbers = items_of(setting)
    if not bare_name(name):
        raise invalid(name, "TERM ORDER", "a name such as LEX belongs here")
    return groebner.term_order(str(bare_name(name)), count, [integer_of(n, 1) for n in numbers])


def _zeros(evaluator: Evaluator, value: Value) -> list[Scalar]:
    return [commuting(difference_of(each, evaluator), evaluator) for each in flattened(value)]


def _kernels(evaluator: Evaluator, values: list[Scalar]) -> list[Kernel]:
    numbers = {root for value in values for root in roots_in(value) if not root.inner}
    found = {k for value in values for k in kernels_of(value)}
    return evaluator.conventions.domain.in_order(found - numbers)


def _ring(evaluator: Evaluator, values: list[Scalar], variables: Value | None) -> Ring:
    from engine.algebra.groebner import Ring

    setting = _setting(evaluator)
    given = flattened(items_of(setting)[0] if variables is None else variables)
    kernels = list(dict.fromkeys(map(kernel_of, given))) or _kernels(evaluator, values)
    evaluator.report("GVARSLAST", list_of(map(from_kernel, kernels)))
    return Ring(values, kernels, _order(setting, len(kernels)), evaluator.conventions.domain)


@operator("GVARS(polynomials)", f"SM GVARS({_CIRCLE}) $", yields=True)
def variables_of(evaluator: Evaluator, polynomials: Value) -> Value:
    """The list of the kernels that GROEBNER would take as variables."""
    return list_of(map(from_kernel, _kernels(evaluator, _zeros(evaluator, polynomials))))


@operator("GROEBNER(polynomials, variables)", f"SM GROEBNER({_CIRCLE}, {{X,Y}}) $", yields=True)
def basis(evaluator: Evaluator, polynomials: Value, variables: Value | None = None) -> Value:
    """The reduced Gröbner basis of a list of polynomials or equations, in the order of TORDER. Any
    other kernels are parameters. GVARSLAST becomes the list of the variables."""
    zeros = _zeros(evaluator, polynomials)
    return evaluator.settle(list_of(_ring(evaluator, zeros, variables).basis(zeros) or [0]))


@operator("PREDUCE(polynomial, list, variables)", "SM PREDUCE(X**3, {X**2 - Y}) $", yields=True)
def remainder(
    evaluator: Evaluator, value: Value, by: Value, variables: Value | None = None
) -> Value:
    """The remainder of a polynomial by a list of them, as they stand."""
    zeros = [*_zeros(evaluator, list_of([difference_of(value, evaluator), by]))]
    return _ring(evaluator, zeros, variables).remainder(zeros[0], zeros[1:])


@operator("GREDUCE(polynomial, list, variables)", f"SM GREDUCE(X**3, {_CIRCLE}) $", yields=True)
def normal_form(
    evaluator: Evaluator, value: Value, by: Value, variables: Value | None = None
) -> Value:
    """The remainder of a polynomial by the Gröbner basis of a list."""
    return remainder(evaluator, value, basis(evaluator, by, variables), variables)


@operator("GSPLIT(polynomial, variables)", "SM GSPLIT((X + Y)**2, {Y,X}) $", yields=True)
def split(evaluator: Evaluator, value: Value, variables: Value | None = None) -> Value:
    """The list of the leading term, in the order of TORDER, and the rest."""
    whole = commuting(value, evaluator)
    first = _ring(evaluator, [whole], variables).leading_term(whole)
    return list_of([first, evaluator.arithmetic.subtract(whole, first)])


@operator("GSPOLY(a, b)", "SM GSPOLY(X**2 - Y, X*Y - 1) $", yields=True)
def s_polynomial(evaluator: Evaluator, a: Value, b: Value) -> Value:
    """The S-polynomial: the least multiples of two polynomials whose leading terms cancel."""
    p, q = [commuting(scalar_of(value), evaluator) for value in (a, b)]
    return _ring(evaluator, [p, q], None).s_polynomial(q, p)
