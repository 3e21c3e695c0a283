"""The instructions of high-energy physics. Each declaration is stored under its own text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel
from engine.forms.quotient import Scalar, kernels_of
from engine.forms.values import scalar_of
from engine.reduce.instructions.processes import accumulate
from engine.reduce.instructions.table import ONE, SOME, equation, instruction, names_at
from engine.reduce.reader.parser import parse_expression
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime.quotations import lasting
from engine.reduce.runtime.tables import LET, PHYSICS

if TYPE_CHECKING:
    from engine.physics.basis import Spinor
    from engine.reduce.instructions.interpreter import Interpreter

_OF_VECTORS = ("VECTOR", "INDEX", "MASS", "LCOM", "RCOM", "ANTIPTL")
_ON_SHELL = "MASS P = M $ MSHELL P $ VECTOR Q $"


def _declare(
    interpreter: Interpreter, names: Sequence[str], adding: Sequence[str], removing: Sequence[str]
) -> None:
    workspace = interpreter.workspace
    for name in names:
        for word in removing:
            workspace.remove(PHYSICS, f"{word} {name}")
        for key in [f"{word} {name}" for word in adding]:
            if key not in workspace.table(PHYSICS):
                workspace.set(PHYSICS, key)
    interpreter.reload()


@instruction("VECTOR P, ... $", "VECTOR P, Q $ SM (P + 2*Q).(P - Q) $", SOME)
def vector(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Declare four-vectors. P.Q is the scalar product of two."""
    _declare(interpreter, names_at(interpreter, args), ["VECTOR"], ["REMIND"])


@instruction("INDEX U, ... $", "VECTOR P, Q $ INDEX U $ SM P.U*Q.U $", SOME)
def index(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Declare indices: vectors that are summed over in a term that has them twice."""
    _declare(interpreter, names_at(interpreter, args), ["VECTOR", "INDEX"], ["REMIND"])
    if interpreter.is_1967:
        names = [each.name for each in interpreter.evaluator.tensors.named("INDEX")]
        interpreter.say(f"({' '.join(reversed(names))})")


@instruction("REMIND U, ... $", "VECTOR P $ INDEX U $ REMIND U $ SM P.U**2 $", SOME)
def remove_index(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Stop summing over indices. Each may then serve as a vector or as a scalar."""
    _declare(interpreter, names_at(interpreter, args), ["REMIND"], ["VECTOR", "INDEX"])


@instruction("IFLAG $", "VECTOR P $ INDEX U, V $ IFLAG $ SM P.U**2 $")
def allow_unused(interpreter: Interpreter, _: Sequence[Node]) -> None:
    """Let a term do without some of the indices. Only reduce67 needs this."""
    interpreter.workspace.set(PHYSICS, "IFLAG")


@instruction("MASS P = M, ... $", f"{_ON_SHELL} SM P.(P + Q) $", SOME)
def mass(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Declare vectors, and give them masses for MSHELL, LCOM and RCOM."""
    for node in args:
        with interpreter.at(node):
            left, right = equation(node).parts
            names, text = names_at(interpreter, [left]), lasting(right, interpreter.evaluator).text
            for name in names:
                interpreter.workspace.set(PHYSICS, f"MASS {name}", text)
            _declare(interpreter, names, ["VECTOR"], ["REMIND"])


def _mass_of(interpreter: Interpreter, name: str) -> str:
    entry = interpreter.workspace.table(PHYSICS).get(f"MASS {name}")
    if entry is None:
        raise AlgebraError(f"{name} HAS NO MASS", f"MASS {name} = M gives it one")
    return entry.text


@instruction("MSHELL P, ... $", f"{_ON_SHELL} SM P.(P + Q) $", SOME)
def mass_shell(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Put vectors on their mass shells, as LET P.P = M**2 does."""
    names = names_at(interpreter, args)
    rules = [f"{name}.{name} = ({_mass_of(interpreter, name)})**2" for name in names]
    node = parse_expression(f"{{{','.join(reversed(rules))}}}")
    interpreter.evaluator.scope.enter({}, lambda _: interpreter.rules.let(LET, [node]))


@instruction("NOSPUR L, ... $", "VECTOR P, Q $ NOSPUR L $ SM G(L,Q,P) $", SOME)
def no_spur(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Take no trace on these lines. Their matrices are put in a standard order."""
    _declare(interpreter, names_at(interpreter, args), ["NOSPUR"], [])


@instruction("SPUR L, ... $", "VECTOR P, Q $ NOSPUR L $ X := G(L,P,Q) $ SPUR L $ SM X $", SOME)
def spur(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Take the traces on these lines again, in stored values too."""
    _declare(interpreter, names_at(interpreter, args), [], ["NOSPUR"])


@instruction("VECDIM n $", "VECDIM D $ VECTOR P $ INDEX U $ SM G(L,U,P,U,P) $", ONE)
def dimension(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Set the number of dimensions, any polynomial. Outside 4, gamma-5 is Kreimer's."""
    evaluator = interpreter.evaluator
    text = lasting(args[0], evaluator).text
    interpreter.workspace.set(PHYSICS, "VECDIM", text, evaluator.scalar(args[0]))
    evaluator.conventions_changed()


def _of_spinors(word: str, summary: str, example: str) -> None:
    def declare(interpreter: Interpreter, args: Sequence[Node]) -> None:
        names = names_at(interpreter, args)
        for name in names:
            _mass_of(interpreter, name)
        _declare(interpreter, names, [word], [])

    declare.__doc__ = summary
    instruction(f"{word} P, ... $", f"{_ON_SHELL} {example} REDUCE G(L,Q,P,Q) $", SOME)(declare)


_of_spinors("LCOM", "Have REDUCE move P to a spinor on the left, and use its mass.", "LCOM P $")
_of_spinors("RCOM", "Have REDUCE move P to a spinor on the right, and use its mass.", "RCOM P $")
_of_spinors("ANTIPTL", "Have REDUCE use the negative of the mass.", "RCOM P $ ANTIPTL P $")


@instruction("REDUCE expression $", "VECTOR P, Q, R $ REDUCE G(L,P,Q,R) $", ONE)
def reduce_line(interpreter: Interpreter, args: Sequence[Node]) -> None:
    """Print one fermion line in terms of the sixteen fundamental matrices, with no trace."""
    from engine.physics.basis import beside, in_basis

    evaluator = interpreter.evaluator
    value, simplifier = (
        scalar_of(evaluator.settle(evaluator.evaluate(args[0]))),
        evaluator.simplifier,
    )
    evaluator.tensors.check(value)
    known, lines = simplifier.declarations.vectors, simplifier.lines()
    named = {known.slots(k)[0] for k in kernels_of(value) if known.is_string(k)}
    if len(named) > 1:
        raise AlgebraError("CANNOT REDUCE", "the expression has more than one fermion line")
    value = lines.of(value, named)
    for line in named:
        for word in ("LCOM", "RCOM"):
            if spinor := _spinor(interpreter, word, value):
                value = beside(value, line, spinor, lines)
        value = in_basis(value, line, lines)
    value = evaluator.conventions.in_domain(simplifier.settle(value))
    accumulate(interpreter, value)
    interpreter.answer(value)


def _spinor(interpreter: Interpreter, word: str, value: Scalar) -> Spinor | None:
    """The one spinor at an end of the line."""
    from engine.physics.basis import Spinor

    evaluator, known = interpreter.evaluator, interpreter.evaluator.declarations.vectors
    slots = {s for k in kernels_of(value) if known.is_string(k) for s in known.slots(k)[1:]}
    found: list[Kernel] = [each for each in evaluator.tensors.named(word) if each in slots]
    if len(found) > 1:
        cause = f"{word} names both {found[0].name} and {found[1].name}, and an end has one spinor"
        raise AlgebraError("CANNOT REDUCE", cause)
    if not found:
        return None
    sign = "-" * (found[0] in evaluator.tensors.named("ANTIPTL"))
    node = parse_expression(f"{sign}({_mass_of(interpreter, found[0].name)})")
    return Spinor(
        found[0], evaluator.scope.enter({}, lambda _: evaluator.scalar(node)), word == "LCOM"
    )


def forget_vector(interpreter: Interpreter, name: str) -> bool:
    """Stored values may still hold a vector that is cleared, so it is left as REMIND leaves one."""
    is_vector = f"VECTOR {name}" in interpreter.workspace.table(PHYSICS)
    if is_vector:
        _declare(interpreter, [name], ["REMIND"], _OF_VECTORS)
    return is_vector
