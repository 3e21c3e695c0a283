"""The server's side of `session[name]`: REDUCE's variables as trees of SymPy's, and back."""

from __future__ import annotations

import re
from functools import cache
from math import gcd

from engine.calculus.bridge import Bridge, cannot_cross, our_spelling
from engine.errors import AlgebraError
from engine.forms import polynomial as forms
from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.quotient import Scalar, from_kernel, parts, scalar
from engine.forms.values import Compound, Value
from engine.functions.unknowns import ORDER_TERM
from engine.machine.machine import LAST_RESULT, STATE, Machine
from engine.reduce.instructions.interpreter import Interpreter
from engine.reduce.runtime.tables import ARRAYS
from tty33.batch.trees import Nodes, Tree, value_of

_NAME = re.compile(r"(\w|!.)+", re.DOTALL)
_RESERVED = {"I", "INFINITY", "NIL", LAST_RESULT}
_CONSTANTS = {"E", "PI"}  # which 1967 does not have


def get(machine: Machine, name: str) -> Nodes | None:
    """Nothing, if the name has no value."""
    interpreter, name = _interpreter(machine), name.upper()
    variables = interpreter.evaluator.variables
    is_array = name in machine.workspace.table(ARRAYS) and name not in variables.table
    if is_array or variables.is_form(name):
        cause = "it takes arguments; assign one of its values to a variable"
        raise AlgebraError(f"{name} CANNOT CROSS TO SYMPY", cause)
    is_result = name == LAST_RESULT and name in machine.workspace.table(STATE)
    if not (name in variables.table or is_result):
        return None
    value = interpreter.value_of(name)
    writer = _Writer(_bridge(interpreter))
    writer.write(interpreter.evaluator.finished(value))
    return writer.tree.nodes


def put(machine: Machine, name: str, nodes: Nodes) -> None:
    interpreter = _interpreter(machine)
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        raise AlgebraError(f"{name!r} is not a name that a variable can have")
    _check_names(nodes, _RESERVED if interpreter.is_1967 else _RESERVED | _CONSTANTS)

    def ours() -> Value:
        if terms := _plain_terms(nodes):
            return interpreter.evaluator.arithmetic.total(terms)
        return _bridge(interpreter).from_sympy(value_of(nodes, evaluate=False))

    interpreter.assign(name.upper(), ours)


def _plain_terms(nodes: Nodes) -> list[Scalar] | None:
    """The terms of an expanded polynomial in symbols, which need not go through SymPy."""

    @cache
    def factor(place: int) -> tuple[int, int, Monomial] | None:
        match nodes[place]:
            case ["number", p, q]:
                return int(p, 16), int(q, 16), ()
            case ["symbol", name]:
                return 1, 1, ((kernel(our_spelling(name)), 1),)
            case ["Pow", base, exponent] if nodes[base][0] == "symbol":
                match factor(base), factor(exponent):
                    case (_, _, [(of, _)]), (n, 1, ()) if n > 0:
                        return 1, 1, ((of, n),)
        return None

    terms: list[Scalar] = []
    for place in nodes[-1][1:] if nodes[-1][0] == "Add" else ():
        num, den, powers = 1, 1, dict[Kernel, int]()
        for found in map(factor, nodes[place][1:] if nodes[place][0] == "Mul" else [place]):
            if found is None:
                return None
            num, den = num * found[0], den * found[1]
            for of, n in found[2]:
                powers[of] = powers.get(of, 0) + n
        common, product = gcd(num, den), forms.monomial(powers.items())
        terms.append(scalar(forms.from_term(num // common, product), den // common))
    return terms


def _interpreter(machine: Machine) -> Interpreter:
    if not isinstance(interpreter := machine.interpreter, Interpreter):
        cause = "only REDUCE's do; after .R REDUCE, WS is the last result"
        raise AlgebraError(f"VALUES OF {machine.mode.name.upper()} CANNOT CROSS", cause)
    return interpreter


def _bridge(interpreter: Interpreter) -> Bridge:
    spelt: dict[str, str] = {}

    def spelling(name: str) -> str:
        if name == ORDER_TERM or not _NAME.fullmatch(name):
            cause = "it has a string, a vector, a series' remainder or factors that do not commute"
            raise AlgebraError("THE VALUE CANNOT CROSS TO SYMPY", cause)
        theirs = re.sub("!(.)", r"\1", interpreter.evaluator.settings.spelling(name))
        if spelt.setdefault(theirs, name) != name:
            raise AlgebraError(f"{name} CANNOT CROSS TO SYMPY", f"another name is {theirs} there")
        return theirs

    simplifier = interpreter.evaluator.simplifier
    return Bridge(simplifier, simplifier.differentiate, spelling=spelling)


def _check_names(nodes: Nodes, reserved: set[str]) -> None:
    """A symbol must not turn into another, or into a constant."""
    seen: dict[tuple[str, str], str] = {}
    for head, name in (node[:2] for node in nodes if node[0] in ("symbol", "function")):
        ours = our_spelling(name)
        if head == "symbol" and ours in reserved:
            raise cannot_cross(name, f"{ours} is no variable here; give the symbol another name")
        if (other := seen.setdefault((head, ours), name)) != name:
            raise cannot_cross(name, f"case is ignored here, so it would be the same as {other}")


class _Writer:
    """Only kernels go through SymPy here, since the caller has to build the sums anyway."""

    def __init__(self, bridge: Bridge) -> None:
        self.tree = Tree()
        self._bridge = bridge
        self._power = cache(self._new_power)

    def write(self, value: Value) -> int:
        if not isinstance(value, Compound):
            return self.tree.node("quotient", *map(self._form, parts(value)))
        items = list(map(self.write, value.items))
        if value.kind == "matrix":
            rows = [items[n : n + value.columns] for n in range(0, len(items), value.columns)]
            return self.tree.node("matrix", *[self.tree.node("list", *row) for row in rows])
        if value.kind == "equation" and any(isinstance(side, Compound) for side in value.items):
            raise AlgebraError("AN EQUATION CANNOT CROSS TO SYMPY", "its sides must be scalars")
        return self.tree.node("list" if value.kind == "list" else "Equality", *items)

    def _form(self, form: forms.Form) -> int:
        terms = [[hex(c), *[self._power(*p) for p in powers]] for c, powers in forms.terms(form)]
        return self.tree.node("polynomial", *terms)

    def _new_power(self, of: Kernel, exponent: int) -> int:
        return self.tree.add(self._bridge.to_sympy(from_kernel(of)) ** exponent)
