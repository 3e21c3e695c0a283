"""The built-in functions that take their arguments as they are written. A docstring is the help."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import AlgebraError, nearest
from engine.forms.quotient import Scalar, as_fraction
from engine.forms.values import scalar_of
from engine.printing.paper import linear
from engine.schoonschip.evaluation.conjugation import conjugate
from engine.schoonschip.evaluation.dummies import Bindings
from engine.schoonschip.evaluation.table import Table
from engine.schoonschip.expressions import terms
from engine.schoonschip.expressions.streams import Stream
from engine.schoonschip.expressions.terms import Terms
from engine.schoonschip.reader.parser import Node, Parser, bare_name
from engine.schoonschip.reader.scanner import scan, syntax_error

if TYPE_CHECKING:
    from engine.schoonschip.evaluation.evaluator import Evaluator

Action: TypeAlias = "Callable[[Evaluator, Sequence[Node], Bindings], Stream]"

_AT_ONCE = 100  # short summands


SPECIAL = Table[Action]()


def _first_name(args: Sequence[Node]) -> str:
    if name := bare_name(args[0]):
        return name
    raise syntax_error("the first argument must be a name")


@SPECIAL.enter("DS(j,first,last,term)", "Z R=DS(J,0,4,DB(4,J)*A**J)", range(4, 5))
def _sum(evaluator: Evaluator, args: Sequence[Node], bindings: Bindings) -> Stream:
    """The sum of a term for each integer from the first to the last."""
    name, (first, last) = _first_name(args), [evaluator.integer(a, bindings) for a in args[1:3]]
    short: list[Terms] = []
    for number in range(first, last + 1):
        stream = evaluator.stream(args[3], {**bindings, name: number})
        if isinstance(stream, list) and len(short) < _AT_ONCE:
            short += stream
        else:
            yield from chain([terms.total(short)] if short else [], stream)
            short = []
    yield terms.total(short)


@SPECIAL.enter("CONJG(expression)", "Z R=(A+I*B)*CONJG(A+I*B)", range(1, 2))
def _conjugate(evaluator: Evaluator, args: Sequence[Node], bindings: Bindings) -> Stream:
    """The complex conjugate. Functions come in the reverse order, and spinors are barred."""
    for batch in evaluator.streams.batched(evaluator.stream(args[0], bindings)):
        yield conjugate(batch, evaluator.names)


@SPECIAL.enter("WS(n)", "Z R=A+B\n* NEXT\nZ S=WS**2", range(2))
def _result(evaluator: Evaluator, args: Sequence[Node], bindings: Bindings) -> Stream:
    """The result of an earlier input, of any mode. WS alone is the last."""
    number = evaluator.integer(args[0], bindings) if args else None
    return [terms.from_scalar(scalar_of(evaluator.library.result(number)))]


@SPECIAL.enter("DX(name,a,b,...)", "X FIB(N)=DX(FIBONACCI,N)", range(1, sys.maxsize))
def _external(evaluator: Evaluator, args: Sequence[Node], bindings: Bindings) -> Stream:
    """The value of a function that a Python program has registered with its Session."""
    known = {key.upper(): found for key, found in evaluator.library.machine.functions.items()}
    if (name := _first_name(args)) not in known:
        cause = nearest(name, known) or "Session.register gives DX its functions"
        raise AlgebraError(f"{name} NOT REGISTERED", cause)
    values = [_plain(evaluator.scalar(arg, bindings)) for arg in args[1:]]
    try:
        return [evaluator.terms(_node(known[name](*values)), {})]
    except Exception as problem:
        kind = "" if isinstance(problem, AlgebraError) else f"{type(problem).__name__}: "
        raise AlgebraError(f"{name} FAILED", f"{kind}{problem}") from None


def _plain(value: Scalar) -> int | Fraction | str:
    return value if isinstance(value, int) else as_fraction(value) or linear(value)


def _node(answer: object) -> Node:
    if isinstance(answer, int | Fraction):
        return Fraction(answer)
    if not isinstance(answer, str):
        raise TypeError(f"it must return an int, a Fraction or a str, not {type(answer).__name__}")
    parser = Parser(scan(answer))
    node = parser.expression()
    parser.finish()
    return node
