"""Evaluating a tree as Lisp. There is little of it in any program, so nothing is compiled."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Iterable
from fractions import Fraction

from engine.errors import AlgebraError
from engine.forms.values import Value
from engine.reduce.lisp import data
from engine.reduce.lisp.data import NIL, T, beyond, from_algebra, to_algebra, truth
from engine.reduce.lisp.functions import EFFECTS, PURE, elements, offer, wrapper
from engine.reduce.reader.parser import parse_statement
from engine.reduce.reader.syntax import Node, names_in
from engine.reduce.runtime.arguments import bare_name, integer_of
from engine.reduce.runtime.compounds import list_of
from engine.reduce.runtime.quotations import quoted
from engine.reduce.runtime.surroundings import Interpreting
from engine.reduce.runtime.tables import LISP, PROCEDURES, SHARED

_ON_VALUES: dict[str, Callable[..., Value]] = {
    "=": lambda a, b: truth(a == b),
    "NEQ": lambda a, b: truth(a != b),
    "NOT": PURE["NULL"],
    ".": PURE["CONS"],
    "list": PURE["LIST"],
}
_ON_INTEGERS: dict[str, Callable[..., int]] = {
    "+": lambda *terms: sum(terms),
    "-": int.__neg__,
    "<": int.__lt__,
    ">": int.__gt__,
    "<=": int.__le__,
    ">=": int.__ge__,
}
_EVALUATORS = ("REVAL", "AEVAL")  # an algebraic value reaches Lisp already worked out


class _Return(Exception):  # noqa: N818
    """Its argument is the value."""


def check(interpreter: Interpreting, body: Node, defined: str = "") -> None:
    """Refuse Lisp that we lack before any of it is run or kept."""
    known = (PURE, EFFECTS, _EVALUATORS, interpreter.workspace.table(PROCEDURES), (defined,))
    if body.head == "call" and not any(body.datum in names for names in known):
        raise beyond(f"the little Lisp that is here has no {body.datum}").at(body.start)
    if not any(body.head in heads for heads in (_ON_VALUES, _ON_INTEGERS, _FORMS, ("local", "/"))):
        raise beyond(f"the little Lisp that is here cannot do {body.brief}").at(body.start)
    is_algebra = body.head == "algebraic" or (body.head == "instruction" and body.datum != "WRITE")
    for part in () if is_algebra else body.parts:
        check(interpreter, part, defined)


def run(
    interpreter: Interpreting, node: Node, local: dict[str, Value]
) -> tuple[Value | None, dict[str, Value]]:
    """What algebra makes of some Lisp, with None for NIL, and the local variables that it set."""
    given = {name: from_algebra(value) for name, value in local.items()}
    lisp = Lisp(interpreter, dict(given))
    value = lisp.value(node)
    changed = {name: to_algebra(new) for name, new in lisp.bound.items() if new != given[name]}
    if value == NIL or node.head == "quote":
        return to_algebra(value) or None, changed
    return lisp.in_algebra(value), changed


def obey(interpreter: Interpreting, node: Node, loudly: bool) -> None:
    """Lisp as a whole statement prints its value in its own way, unless that is NIL."""
    value = Lisp(interpreter, {}).value(node)
    interpreter.write_line()
    if loudly and value != NIL:
        interpreter.say(data.printed(value, escaped=True))


class Lisp:
    """`bound` has the variables of the procedure in hand, and of its blocks and loops."""

    def __init__(self, interpreter: Interpreting, bound: dict[str, Value]) -> None:
        self._interpreter, self._evaluator = interpreter, interpreter.evaluator
        self.bound = bound

    def in_algebra(self, value: Value) -> Value:
        """There a name stands for what it has been given."""
        name = bare_name(value) if data.is_symbol(value) and value != T else None
        return self._evaluator.variables.value(name) if name else to_algebra(value)

    def value(self, node: Node) -> Value:
        with self._interpreter.at(node):
            if node.head in _FORMS:
                return _FORMS[node.head](self, node)
            args = [self.value(part) for part in node.parts]
            if node.head in _ON_VALUES:
                return _ON_VALUES[node.head](*args)
            found = _ON_INTEGERS[node.head](*map(integer_of, args))
            return truth(found) if isinstance(found, bool) else found

    def _holds(self, node: Node) -> bool:
        return self.value(node) != NIL

    def _name(self, node: Node) -> Value:
        name, interpreter = node.datum, self._interpreter
        own = interpreter.workspace.table(LISP)
        if name in self.bound:
            return self.bound[name]
        if name in ("NIL", "T"):
            return truth(name == "T")
        if name.startswith("!*") and interpreter.is_switch(name[2:]):
            return truth(interpreter.evaluator.settings.is_on(name[2:]))
        if name in interpreter.workspace.table(SHARED) or (
            name not in own and interpreter.has_value(name)
        ):
            return from_algebra(self._evaluator.settled(node))
        if name not in own:
            raise beyond(f"the Lisp variable {name} has no value")
        return _or_nil(own[name].value)

    def _assign(self, node: Node) -> Value:
        target, interpreter = node.parts[0], self._interpreter
        name, value = target.datum, self.value(node.parts[1])
        if target.head != "name":
            raise beyond("in Lisp only a name can be assigned to")
        if name in self.bound:
            self.bound[name] = value
        elif name.startswith("!*") and interpreter.is_switch(name[2:]):
            interpreter.turn(name[2:], value not in (NIL, 0))  # NIL is 0 once algebra has kept it
        elif name in interpreter.workspace.table(SHARED):
            self._evaluator.assign(target, to_algebra(value))
        else:
            interpreter.workspace.set(LISP, name, value=value)
        return value

    def _call(self, node: Node) -> Value:
        name, args = node.datum, [self.value(part) for part in node.parts]
        entry = self._interpreter.workspace.table(PROCEDURES).get(name)
        if name in _EVALUATORS and len(args) == 1:
            return from_algebra(self.in_algebra(args[0]))
        if name in EFFECTS:
            return _applied(name, EFFECTS[name], [self._interpreter, *args])
        if entry is None or entry.text == wrapper(name):
            return _applied(name, PURE[name], [*args])
        *parameters, body = parse_statement(entry.text, self._interpreter).parts
        if body.head != "lisp" or len(parameters) != len(args):
            found = self._evaluator.calls.procedures.call(name, [to_algebra(arg) for arg in args])
            return NIL if found is None else from_algebra(found)
        bound = {parameter.datum: arg for parameter, arg in zip(parameters, args, strict=True)}
        return Lisp(self._interpreter, bound).value(body.parts[0])

    def _number(self, node: Node) -> Value:
        return integer_of(node.datum)

    def _product(self, node: Node) -> Value:
        """A quotient is cut towards zero."""
        found = 1
        for part in node.parts:
            number = integer_of(self.value(part.parts[0] if part.head == "/" else part))
            if part.head == "/" and not number:
                raise AlgebraError("ZERO DIVISOR", "the divisor comes to zero")
            found = int(Fraction(found, number)) if part.head == "/" else found * number
        return found

    def _and(self, node: Node) -> Value:
        return self.value(node.parts[1]) if self._holds(node.parts[0]) else NIL

    def _or(self, node: Node) -> Value:
        first = self.value(node.parts[0])
        return self.value(node.parts[1]) if first == NIL else first

    def _if(self, node: Node) -> Value:
        branches = node.parts[1:] if self._holds(node.parts[0]) else node.parts[2:]
        return self.value(branches[0]) if branches else NIL

    def _group(self, node: Node) -> Value:
        return [NIL, *map(self.value, node.parts)][-1]

    def _with(self, names: Iterable[str], run: Callable[[], Value]) -> Value:
        """Run with some more variables, which hide any others of the same names."""
        fresh = dict.fromkeys(names, NIL)
        hidden = {name: self.bound[name] for name in fresh if name in self.bound}
        self.bound.update(fresh)
        try:
            return run()
        finally:
            self.bound = {k: v for k, v in self.bound.items() if k not in fresh} | hidden

    def _block(self, node: Node) -> Value:
        def run() -> Value:
            for part in node.parts:
                if part.head != "local":
                    self.value(part)
                elif part.parts:
                    self.bound[part.datum] = self.value(part.parts[0])
            return NIL

        try:
            return self._with([part.datum for part in node.parts if part.head == "local"], run)
        except _Return as leaving:
            return _or_nil(leaving.args[0])

    def _return(self, node: Node) -> Value:
        raise _Return(self._group(node))

    def _while(self, node: Node) -> Value:
        while self._holds(node.parts[0]):
            self.value(node.parts[1])
        return NIL

    def _for(self, node: Node) -> Value:
        variable, *heads, body = node.parts
        items: Iterable[Value]
        if node.head == "each":
            items = elements(self.value(heads[0]))
        else:
            first, *step, last = [integer_of(self.value(head)) for head in heads]
            stride = step[0] if step and step[0] else 1
            items = range(first, last + (1 if stride > 0 else -1), stride)

        def turn(item: Value) -> Value:
            self.bound[variable.datum] = item
            return self.value(body)

        found = elements(self._with([variable.datum], lambda: list_of(map(turn, items))))
        if node.datum in ("SUM", "PRODUCT"):
            return (sum if node.datum == "SUM" else math.prod)([integer_of(item) for item in found])
        if node.datum in ("JOIN", "CONC"):
            return list_of([item for part in found for item in elements(part)])
        return list_of(found if node.datum == "COLLECT" else ())

    def _instruction(self, node: Node) -> Value:
        if node.datum == "WRITE":
            for part in node.parts:
                EFFECTS["PRIN2"](self._interpreter, self.value(part))
            return NIL
        for part in node.parts if node.datum == "OPERATOR" else ():
            offer(self._interpreter, part.datum)
        if node.datum != "OPERATOR":
            self._interpreter.obey(node)
        return NIL

    def _algebra(self, node: Node) -> Value:
        given = {
            name: to_algebra(self.bound[name]) for name in names_in(node) if name in self.bound
        }
        evaluator = self._evaluator
        return from_algebra(
            evaluator.scope.enter(given, lambda _: evaluator.settled(node.parts[0]))
        )


def _or_nil(value: Value | None) -> Value:
    return NIL if value is None else value


def _applied(name: str, function: Callable[..., Value], args: list[object]) -> Value:
    try:
        inspect.signature(function).bind(*args)
    except TypeError:
        raise AlgebraError("MISMATCH OF ARGUMENTS", f"{name} does not take so many") from None
    return function(*args)


_FORMS: dict[str, Callable[[Lisp, Node], Value]] = {
    "name": Lisp._name,
    "number": Lisp._number,
    "string": lambda _, node: quoted(node.datum),
    "quote": lambda _, node: data.from_datum(node.datum),
    ":=": Lisp._assign,
    "call": Lisp._call,
    "*": Lisp._product,
    "AND": Lisp._and,
    "OR": Lisp._or,
    "if": Lisp._if,
    "group": Lisp._group,
    "block": Lisp._block,
    "return": Lisp._return,
    "while": Lisp._while,
    "for": Lisp._for,
    "each": Lisp._for,
    "instruction": Lisp._instruction,
    "algebraic": Lisp._algebra,
}
