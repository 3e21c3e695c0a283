"""The table of compilers, one for each head that a node can have."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias, TypeVar, cast

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.reader.syntax import Node

if TYPE_CHECKING:
    from engine.reduce.runtime.evaluator import Evaluator

Code: TypeAlias = "Callable[[Evaluator], Value]"
Action: TypeAlias = "Callable[[Evaluator], Value | None]"  # None from a statement with no value
Compiler = TypeVar("Compiler", bound=Callable[[Node], Action])
Result = TypeVar("Result")

_COMPILERS: dict[str, Callable[[Node], Action]] = {}
_OPERAND_COMPILERS: dict[str, Callable[[Node], Action]] = {}
_STATEMENTS: set[str] = set()


def compiles(
    *heads: str, statement: bool = False, operand: bool = False
) -> Callable[[Compiler], Compiler]:
    """Enter a function in the table. A `statement` may have no value, and may have a second
    compiler for when it is an `operand`."""

    def enter(compiler: Compiler) -> Compiler:
        (_OPERAND_COMPILERS if operand else _COMPILERS).update(dict.fromkeys(heads, compiler))
        _STATEMENTS.update(heads if statement else ())
        return compiler

    return enter


def action(node: Node) -> Action:
    if node.code is None:
        node.code = _COMPILERS[node.head](node)
    return node.code


def compiled(node: Node) -> Code:
    """Code for an operand. There a statement with no value counts as 0."""
    if node.operand is None:
        special = _OPERAND_COMPILERS.get(node.head)
        code = special(node) if special else action(node)
        may_lack = node.head in _STATEMENTS and not special
        node.operand = (lambda ev: code(ev) or 0) if may_lack else cast(Code, code)
    return node.operand


def placed(node: Node, code: Callable[[Evaluator], Result]) -> Callable[[Evaluator], Result]:
    """Code whose errors point at its node."""

    def run(evaluator: Evaluator) -> Result:
        try:
            return code(evaluator)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run
