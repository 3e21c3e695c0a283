"""Code for what has a name: variables, elements and calls."""

from __future__ import annotations

from collections.abc import Callable
from operator import itemgetter
from typing import Any

from engine.errors import AlgebraError
from engine.forms.quotient import Quotient
from engine.forms.values import Value
from engine.reduce.compiler.table import ACTIONS, VALUES, Action, Compiler, Jump, compiles
from engine.reduce.operators.table import OF_MATRICES, OPERATORS, RULED
from engine.reduce.reader.syntax import Node
from engine.reduce.runtime import compounds
from engine.reduce.runtime.arrays import place_of
from engine.reduce.runtime.calls import is_fixed
from engine.reduce.runtime.scope import Locals
from engine.reduce.runtime.surroundings import Code
from engine.reduce.runtime.tensors import TENSORS
from engine.rules.derivatives import DF
from engine.rules.simplifier import variable_of


@compiles(VALUES, "free", "optional")
def _marked(compiler: Compiler, node: Node) -> Code:
    """Outside a pattern, the mark means nothing."""
    return _operand_call(compiler, node) if node.parts else _name(compiler, node)


@compiles(VALUES, "name")
def _name(compiler: Compiler, node: Node) -> Code:
    name, evaluator = node.datum, compiler.evaluator
    memory, variables, plain = evaluator.memory, evaluator.variables, evaluator.variables.plain

    def local_value(local: Locals) -> Value:
        value: Any = local[name]
        if type(value) is int or value.version is memory.now or variables.parameters:
            return value  # type: ignore[no-any-return]
        return evaluator.current(value)

    def global_value(_: Locals) -> Value:
        value: Any = plain.get(name)
        is_final = value is not None and (type(value) is int or value.version is memory.now)
        if is_final and not memory.working:
            return value  # type: ignore[no-any-return]
        try:
            return variables.value(name)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return local_value if name in compiler.names else global_value


@compiles(ACTIONS, "call")
def _call(compiler: Compiler, node: Node, lacking: int | None = None) -> Action:
    """`lacking` stands for the value of a procedure that has none."""
    name, evaluator = node.datum, compiler.evaluator
    is_held = name in compiler.names and not is_fixed(name)
    call = evaluator.tensors.call if name in TENSORS else evaluator.calls.call
    general = compiler.placed(node, lambda _: lacking if (found := call(node)) is None else found)
    if name == DF and len(node.parts) == 2:
        return _derivative(compiler, node, general)
    if name in OPERATORS:
        return _system_call(compiler, node, general) if is_fixed(name) else general
    if is_held:
        return general
    if name in evaluator.calls.arrays.table:
        return _element(compiler, node, lacking)
    return general if name in TENSORS else _users_call(compiler, node, lacking)


@compiles(VALUES, "call")
def _operand_call(compiler: Compiler, node: Node) -> Code:
    return _call(compiler, node, lacking=0)  # type: ignore[return-value]


def _users_call(compiler: Compiler, node: Node, lacking: int | None) -> Action:
    name, evaluator = node.datum, compiler.evaluator
    codes, invoke = [compiler.value(part) for part in node.parts], evaluator.calls.invoke

    def run(local: Locals) -> Value | None:
        args = []
        for code in codes:
            args.append(code(local))
        try:
            value = invoke(name, args)
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None
        return lacking if value is None else value

    return run


def _element(compiler: Compiler, node: Node, lacking: int | None) -> Action:
    """An element that is not noted is found the long way, as is any once the array has gone."""
    name, evaluator = node.datum, compiler.evaluator
    memory, noted, place = (
        evaluator.memory,
        evaluator.calls.arrays.noted[name],
        _place(compiler, node),
    )
    has_one = len(node.parts) == 1

    def run(local: Locals) -> Value | None:
        at = place(local)
        value: Any = noted.get(at)
        is_final = value is not None and (type(value) is int or value.version is memory.now)
        if is_final and not memory.working:
            return value  # type: ignore[no-any-return]
        try:
            args = map(evaluator.current, [at] if has_one else at)
            found = evaluator.calls.invoke(name, list(args))
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None
        return lacking if found is None else found

    return run


def _place(compiler: Compiler, node: Node) -> Callable[[Locals], Any]:
    if node.parts and all(p.head == "name" and p.datum in compiler.names for p in node.parts):
        return itemgetter(*[part.datum for part in node.parts])
    codes = [compiler.value(part) for part in node.parts]
    return codes[0] if len(codes) == 1 else lambda local: place_of([code(local) for code in codes])


def _derivative(compiler: Compiler, node: Node, general: Action) -> Action:
    """Nearly every derivative is by one plain variable, and in a tensor most are of zero."""
    evaluator, (body, by) = compiler.evaluator, map(compiler.value, node.parts)
    variables = evaluator.variables

    def run(local: Locals) -> Value | Jump | None:
        book, variable = evaluator.book, by(local)
        x = variable_of(variable) if type(variable) is Quotient else None
        if x is None or x.args or x in book.kernels or DF in book.operators:
            return general(local)
        if variables.parameters or x.name in variables.table or evaluator.conventions.has_vectors:
            return general(local)
        value = body(local)
        if type(value) is int:
            return 0
        try:
            return compounds.mapped(
                value, lambda part: evaluator.simplifier.differentiate(part, [x])
            )
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run


def _system_call(compiler: Compiler, node: Node, general: Action) -> Action:
    """Most of the system's operators take one or two values, and are called directly."""
    name, evaluator, operator = node.datum, compiler.evaluator, OPERATORS[node.datum]
    is_plain = not (operator.takes_nodes or name in OF_MATRICES or name in RULED)
    if not is_plain or len(node.parts) not in (1, 2) or len(node.parts) not in operator.counts:
        return general
    function, kept, memory = operator.function, evaluator.kept, evaluator.memory
    first, second = (
        compiler.value(node.parts[0]),
        compiler.value(node.parts[-1]) if node.parts[1:] else None,
    )
    constant = node.parts[-1].datum if second and node.parts[-1].head == "number" else None
    procedures, arrays = evaluator.calls.procedures.table, evaluator.calls.arrays.table
    variables = evaluator.variables.table

    def run(local: Locals) -> Value | Jump | None:
        if name in procedures or name in arrays or name in variables or memory.working:
            return general(local)
        try:
            a = first(local)
            a = a if type(a) is int else kept(a)
            if second is None:
                return function(evaluator, a)
            b = constant or second(local)
            return function(evaluator, a, b if type(b) is int else kept(b))
        except AlgebraError as error:
            raise evaluator.blame(error, node) from None

    return run
