"""The declarations of arrays, matrices, operators, dependence and weights."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import no_storage
from engine.forms.kernel import Kernel
from engine.forms.quotient import from_kernel
from engine.forms.values import Compound
from engine.functions import YIELDING
from engine.printing.paper import linear
from engine.reduce.instructions.table import ONE, SOME, equation, for_each, instruction, names_at
from engine.reduce.operators import MANY, OPERATORS
from engine.reduce.reader.syntax import Node, not_allowed, syntax_error
from engine.reduce.runtime.arguments import bare_name, flattened, integer_of, kernel_of
from engine.reduce.runtime.formulas import SYSTEM_NAMES
from engine.reduce.runtime.fourier import check_variable
from engine.reduce.runtime.tables import ANGLES, DECLARED, DEPENDENT, NUMBERS, REMEMBERED, WEIGHTS
from engine.reduce.runtime.tensors import TENSORS
from engine.rules import declarations

if TYPE_CHECKING:
    from engine.reduce.instructions.interpreter import Interpreter

_FIBONACCI = "PROCEDURE F N; IF N < 2 THEN N ELSE F(N - 1) + F(N - 2); REMEMBER F $ SM F 90 $"
_MOST_ENTRIES = 10**7


@instruction("ARRAY A(n), B(m,n), ... $", "ARRAY A(3) $ A(1) := X $ SM A(0) + A(1) $", SOME)
@for_each
def array(interpreter: Interpreter, node: Node) -> None:
    """Declare arrays. Subscripts run from 0 to the bounds given, and every element starts at 0."""
    evaluator = interpreter.evaluator
    if node.head != "call" or not node.parts:
        raise syntax_error("an array needs its bounds, like A(10)")
    name = bare_name(evaluator.scope.locals.get(node.datum)) or node.datum
    if name in SYSTEM_NAMES:
        raise not_allowed(f"FOR {name}", f"{name} belongs to the system")
    evaluator.calls.arrays.declare(name, [evaluator.settled(part) for part in node.parts])


@instruction("MATRIX M(m,n), ... $", "MATRIX M(2,2) $ M(1,2) := X $ SM M $", SOME)
@for_each
def matrix(interpreter: Interpreter, node: Node) -> None:
    """Make matrices of zeros. A name with no size is left to be given a matrix later."""
    evaluator = interpreter.evaluator
    if node.head == "name":
        return
    if node.head != "call" or len(node.parts) != 2:
        raise syntax_error("a matrix has rows and columns, like M(2,3)")
    rows, columns = [integer_of(evaluator.settled(part), 1) for part in node.parts]
    if rows * columns > min(_MOST_ENTRIES, interpreter.storage // 8):
        raise no_storage("this matrix is too large")
    name = Node("name", (), node.datum, node.source, node.start, node.end)
    evaluator.calls.arrays.clear(node.datum)
    evaluator.assign(name, Compound("matrix", (0,) * (rows * columns), columns))


@instruction("OPERATOR F, ... $", "OPERATOR F $ F(1) := A $ SM F 1 + F 2 $", SOME)
def operator(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Declare operators, so that one argument needs no brackets."""
    for name in names_at(interpreter, args):
        if name not in interpreter.workspace.table(DECLARED):
            interpreter.workspace.set(DECLARED, name)
            if name in TENSORS or name in OPERATORS or name in YIELDING:
                interpreter.reload()


def _property(
    word: str, summary: str, example: str, opposite: str = "", yields: bool = False
) -> None:
    def declare(interpreter: Interpreter, args: Sequence[Node]) -> None:
        table = interpreter.workspace.table(DECLARED)
        for name in names_at(interpreter, args):
            words = {word, *(table[name].text.split() if name in table else ())} - {opposite}
            interpreter.workspace.set(DECLARED, name, " ".join(sorted(words)))
        interpreter.reload()

    declare.__doc__ = summary
    instruction(f"{word} F, ... $", f"{word} F $ SM {example} $", SOME, yields=yields)(declare)


_property(
    declarations.LINEAR,
    "Make operators linear in their first argument, as a function of their second.",
    "F(A*X**2 + B, X)",
)
_property(
    declarations.SYMMETRIC,
    "Let operators take their arguments in any order.",
    "F(A,B) + F(B,A)",
    declarations.ANTISYMMETRIC,
)
_property(
    declarations.ANTISYMMETRIC,
    "Make operators change sign when two arguments change places.",
    "F(B,A) + F(C,C)",
    declarations.SYMMETRIC,
)
_property(
    declarations.NONCOM,
    "Keep operators or variables in the order in which they are multiplied.",
    "(F(1) + F(2))**2",
)
_property(
    declarations.EVEN, "Make operators even in their first argument.", "F(-A)", declarations.ODD
)
_property(
    declarations.ODD, "Make operators odd in their first argument.", "F(-A)", declarations.EVEN
)


_property(declarations.NONZERO, "Keep an ODD operator from being 0 at 0.", "F(0)", yields=True)
_property(
    "REALVALUED",
    "Say that names and operators are real, for CONJ, REPART and IMPART.",
    "REPART(F*Z)",
    "NOTREALVALUED",
    yields=True,
)
_property(
    "NOTREALVALUED",
    "Say that names and operators may be complex.",
    "CONJ(F)",
    "REALVALUED",
    yields=True,
)


@instruction("REMEMBER F, ... $", _FIBONACCI, SOME, yields=True)
def remember(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Let procedures work out their value once for the same arguments, within one statement."""
    for name in names_at(interpreter, args):
        interpreter.workspace.set(REMEMBERED, name)
    interpreter.evaluator.calls.procedures.compiled.clear()


def _kernel_texts(interpreter: Interpreter, nodes: Sequence[Node]) -> list[str]:
    """Kernels as they are stored. A name means itself, unless its value is a list."""
    evaluator, kernels = interpreter.evaluator, list[Kernel]()
    for node in nodes:
        is_list = (
            evaluator.calls.has_elements(node.datum) if node.head == "name" else node.head == "list"
        )
        read = evaluator.evaluate if is_list else interpreter.rules.left_sides.value
        with interpreter.at(node):
            kernels += map(kernel_of, flattened(read(node)))
    return [linear(from_kernel(each)).replace(" ", "") for each in kernels]


def _change_dependence(interpreter: Interpreter, args: Sequence[Node], adding: bool) -> None:
    workspace, given = interpreter.workspace, _kernel_texts(interpreter, args[1:])
    for name in [text.partition("(")[0] for text in _kernel_texts(interpreter, args[:1])]:
        entry = workspace.table(DEPENDENT).get(name)
        before = entry.text.split() if entry and given else []
        if texts := [text for text in before if text not in given] + (given if adding else []):
            workspace.set(DEPENDENT, name, " ".join(texts))
        else:
            workspace.remove(DEPENDENT, name)
    interpreter.reload()


@instruction("DEPEND Y, X, ... $", "DEPEND Y, X $ SM DF(X*Y**2, X) $", range(2, MANY))
def depend(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Make a name, or each of a list, a function of some kernels."""
    _change_dependence(interpreter, args, adding=True)


@instruction("NODEPEND Y, X, ... $", "DEPEND Y, X $ NODEPEND Y, X $ SM DF(Y, X) $", SOME)
def no_depend(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """End a name's dependence on some kernels, or on all if none is given."""
    _change_dependence(interpreter, args, adding=False)


_WEIGHTED = "WEIGHT X = 1, Y = 2 $ WTLEVEL 3 $ SM (1 + X + Y)**9 $"


@instruction("WEIGHT X = n, ... $", _WEIGHTED, SOME)
@for_each
def weight(interpreter: Interpreter, node: Node) -> None:
    """Give kernels weights. A term whose weight is above WTLEVEL is dropped as it is formed."""
    for item in node.parts if node.head == "list" else [node]:
        left, right = equation(item).parts
        number = integer_of(interpreter.evaluator.settled(right), 1)
        for text in _kernel_texts(interpreter, [left]):
            check_variable(interpreter.workspace, text)
            interpreter.workspace.set(WEIGHTS, text, str(number))
    interpreter.reload()


@instruction("WTLEVEL n $", _WEIGHTED, ONE)
def weight_level(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Set the highest weight that is kept. At first it is 1."""
    level = integer_of(interpreter.evaluator.settled(args[0]), 0)
    interpreter.workspace.set(NUMBERS, "WTLEVEL", str(level))
    interpreter.evaluator.conventions_changed()


def forget(interpreter: Interpreter, name: str) -> bool:
    """Remove what has been declared of a name, but for its dependence."""
    workspace, _evaluator = interpreter.workspace, interpreter.evaluator
    weighted = (
        linear(interpreter.rules.left_sides.bare.variables.value(name)) if name == "E" else name
    )
    found = [workspace.remove(DECLARED, name), workspace.remove(WEIGHTS, weighted)]
    found.append(workspace.remove(ANGLES, name))
    if any(found):
        interpreter.reload()
    return any(found)
