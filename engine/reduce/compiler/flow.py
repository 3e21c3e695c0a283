"""Code for instructions, choices, blocks and jumps."""

from __future__ import annotations

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.compiler.table import ACTIONS, Action, Compiler, Jump, Writer, compiles, writes
from engine.reduce.reader.syntax import Node, syntax_error
from engine.reduce.runtime.scope import Locals


@compiles(ACTIONS, "instruction")
def _instruction(compiler: Compiler, node: Node) -> Action:
    return compiler.placed(node, lambda _: compiler.evaluator.interpreter.obey(node))


@compiles(ACTIONS, "definition")
def _definition(compiler: Compiler, node: Node) -> Action:
    return compiler.placed(node, lambda _: compiler.evaluator.interpreter.define(node))


@compiles(ACTIONS, "forall")
def _for_all(compiler: Compiler, node: Node) -> Action:
    return compiler.placed(node, lambda _: compiler.evaluator.interpreter.rules.for_all(node))


@writes(ACTIONS, "if")
def _conditional(w: Writer, node: Node) -> str:
    test, then, *otherwise = w.test(node.parts[0]), *map(w.action, node.parts[1:])
    return f"({then} if {test} else {otherwise[0] if otherwise else None})"


@writes(ACTIONS, "group")
def _group(w: Writer, node: Node) -> str:
    if not any(part.head in ("go", "return") for part in node.walk()):
        return f"(None, {', '.join(map(w.action, node.parts))})[-1]" if node.parts else "None"
    *codes, last = map(w.compiler.action, node.parts)
    return w.call(_until_jump, w.bind(codes), w.bind(last), "local")


@writes(ACTIONS, "go")
def _go(w: Writer, node: Node) -> str:
    return w.call(Jump, w.bind(node.datum), "None")


@writes(ACTIONS, "return")
def _return(w: Writer, node: Node) -> str:
    v, jump = w.variable(), w.bind(Jump)
    value = w.action(node.parts[0]) if node.parts else "None"
    return f"({v} if type({v} := {value}) is {jump} else {jump}(None, {v}))"


def _returned(compiler: Compiler, node: Node) -> Action:
    return compiler.action(node.parts[0]) if node.parts else lambda _: None


@compiles(ACTIONS, "local")
def _first_value(compiler: Compiler, node: Node) -> Action:
    code = compiler.final(node.parts[0])
    return lambda local: local.update({node.datum: code(local)})


@compiles(ACTIONS, "block")
def _block(compiler: Compiler, node: Node) -> Action:
    """RETURN leaves the innermost block. A parameter that is declared again keeps its value."""
    zeros: Locals = {part.datum: 0 for part in node.parts if part.head == "local"}
    hidden = [name for name in zeros if name in compiler.names]
    added = [name for name in zeros if name not in compiler.names]
    inner, statements = compiler.declaring(zeros), list(node.parts)
    zeros = {name: 0 for name in zeros if name not in compiler.parameters}
    ends_in_return = bool(statements) and statements[-1].head == "return"
    last = _returned(inner, statements.pop()) if ends_in_return else lambda _: None
    codes, labels = _steps(inner, statements)

    def run(local: Locals) -> Value | Jump | None:
        outer = {name: local[name] for name in hidden} if hidden else ()
        local.update(zeros)
        try:
            steps = codes
            while type(result := _until_jump(steps, last, local)) is Jump:
                if result.label not in labels:
                    return result if result.label else result.value
                steps = labels[result.label]
            return result
        finally:
            for name in added:
                del local[name]
            local.update(outer)

    return run


def _steps(
    compiler: Compiler, statements: list[Node]
) -> tuple[list[Action], dict[str, list[Action]]]:
    """The code of a block's statements, and of those that follow each label."""
    codes: list[Action] = []
    places: dict[str, int] = {}
    for part in statements:
        if part.head == "label":
            places[part.datum] = len(codes)
        elif part.head != "local" or part.parts:
            codes.append(compiler.action(part))
    return codes, {label: codes[place:] for label, place in places.items()}


def _until_jump(codes: list[Action], last: Action, local: Locals) -> Value | Jump | None:
    try:
        for code in codes:
            if type(result := code(local)) is Jump:
                return result
        return last(local)
    except Jump as jump:
        return jump


def check_jumps(node: Node, labels: frozenset[str] = frozenset(), may_return: bool = False) -> None:
    """Every GO TO must be inside the block of its label, and every RETURN inside a block."""
    if node.head == "go" and node.datum not in labels:
        cause = "no block round it has one"
        raise AlgebraError(f"LABEL {node.datum} NOT DEFINED", cause, node.start)
    if node.head == "return" and not may_return:
        raise syntax_error("RETURN belongs between BEGIN and END", node.start)
    if node.head == "block":
        labels |= {part.datum for part in node.parts if part.head == "label"}
    for part in node.parts:
        if part.parts or part.head in ("go", "return"):
            check_jumps(part, labels, may_return or node.head in ("block", "definition"))
