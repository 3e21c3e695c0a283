"""The table of operators, from which evaluation, completion, help and the reference all come."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.machine.modes import Topic
from engine.reduce.reader.syntax import Node

if TYPE_CHECKING:
    from engine.functions.expressions import Expr
    from engine.reduce.runtime.evaluator import Evaluator

Function = TypeVar("Function", bound=Callable[..., Value])
MANY = sys.maxsize
# Once one of these is declared an OPERATOR, it is the user's own on all but a matrix.
OF_MATRICES = frozenset(("DET", "RANK", "TP", "TRACE"))
RULED = frozenset(("DF", "INT", "CONJ", "IMPART", "REPART"))  # those that heed the user's rules
# Those that take an expression, a variable that they bind in it, and any more expressions: for
# each, what works it out and how many arguments it may have.
BINDERS: dict[str, tuple[Callable[..., Expr], range]] = {}
_VARIABLE_ARGUMENTS = 4  # the flag of a function with *args


class Operator(NamedTuple):
    """`function` takes the evaluator, and then its arguments' values, or else their nodes.

    One that `yields` gives way to anything of the user's that has its name.
    """

    topic: Topic
    counts: range
    takes_nodes: bool
    function: Callable[..., Value]
    yields: bool

    def check_count(self, count: int) -> None:
        if count not in self.counts:
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"write {self.topic.usage}")

    def call(self, evaluator: Evaluator, args: Sequence[Node]) -> Value:
        self.check_count(len(args))
        if self.takes_nodes:
            return self.function(evaluator, *args)
        return self.function(evaluator, *[evaluator.kept(evaluator.evaluate(n)) for n in args])


OPERATORS: dict[str, Operator] = {}
# What carries out NAME(...) := value, for the few operators that can stand on the left.
ASSIGNERS: dict[str, Callable[[Evaluator, Node, Value], Value]] = {}


def operator(
    usage: str, example: str, nodes: bool = False, yields: bool = False
) -> Callable[[Function], Function]:
    """Enter a function in the table. Its docstring is its help, and its signature its counts."""

    def enter(function: Function) -> Function:
        topic, code = Topic.of(function, usage, example), function.__code__
        most = MANY if code.co_flags & _VARIABLE_ARGUMENTS else code.co_argcount
        counts = range(code.co_argcount - 1 - len(function.__defaults__ or ()), most)
        OPERATORS[topic.name] = Operator(topic, counts, nodes, function, yields)
        return function

    return enter
