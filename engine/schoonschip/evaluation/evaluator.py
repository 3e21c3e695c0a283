"""From the tree of an expression to a stream of terms."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import count

from engine.errors import AlgebraError
from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar, as_kernel, from_kernel
from engine.physics.space import DOT
from engine.printing.paper import linear
from engine.schoonschip.evaluation.arguments import Replacer
from engine.schoonschip.evaluation.dummies import Bindings, kept_apart, paired, single, values_of
from engine.schoonschip.evaluation.functions import BUILT_IN, call, spelling, users_function
from engine.schoonschip.evaluation.special import SPECIAL
from engine.schoonschip.evaluation.templates import Template, compiled
from engine.schoonschip.expressions import terms
from engine.schoonschip.expressions.streams import Stream, Streams, each
from engine.schoonschip.expressions.terms import Terms
from engine.schoonschip.reader.parser import (
    Name,
    Node,
    Operation,
    bare_name,
    nodes_in,
    repeated_names,
)
from engine.schoonschip.tensors import summed
from engine.schoonschip.tensors.networks import contracted
from engine.schoonschip.tensors.vectors import settled
from engine.schoonschip.workspace.library import FORMULAS, KEPT, Held, Library, stem
from engine.schoonschip.workspace.names import FUNCTION, Names

MOST_NESTED_CALLS = 2000
_BUILT_IN = {*BUILT_IN, *SPECIAL, "I", terms.FROZEN}
_DEPTH = " depth"  # a dummy that no card can name, since streams are not opened and closed in turn


class Evaluator:
    """`local` has the Z expressions that a card can see, besides those that are kept.

    One that has yet to be worked out is a function.
    """

    def __init__(
        self,
        library: Library,
        streams: Streams,
        names: Names,
        local: Mapping[str, Held | Callable[[], Held]] | None = None,
    ) -> None:
        self.library = library
        self.streams = streams
        self.names = names
        self._local = local or {}
        self._local_stems = frozenset(map(stem, self._local))
        self._kept = library.workspace.table(KEPT)
        self._formulas = library.workspace.table(FORMULAS)
        self._templates: dict[int, tuple[Template | None, Node]] = {}
        self._repeats = cache(repeated_names)

    def __contains__(self, name: object) -> bool:
        """Whether a name stands for an expression."""
        return name in self._local or name in self._kept or name in self._formulas

    def seeing(self, name: str, held: Held) -> Evaluator:
        return Evaluator(self.library, self.streams, self.names, {**self._local, name: held})

    def stream(self, node: Node, bindings: Bindings) -> Stream:
        if not isinstance(node, tuple):
            return [terms.term(node)]
        template = (self._templates.get(id(node)) or self._compile(node, bindings))[0]
        found = template(bindings) if template else None
        return self._placed(node, bindings) if found is None else [found]

    def _compile(self, node: Node, bindings: Bindings) -> tuple[Template | None, Node]:
        """Only what has dummies is worked out again. It is held, so that its id stays its own."""
        found = compiled(node, bindings, self), node
        if bindings:
            self._templates[id(node)] = found
        return found

    def forget(self) -> None:
        """Names may have changed their meanings."""
        self._templates.clear()

    def _placed(self, node: Name | Operation, bindings: Bindings) -> Iterator[Terms]:
        try:
            if isinstance(node, Name):
                yield from self._name(node, bindings)
            else:
                yield from self._operation(node, bindings)
        except AlgebraError as error:
            raise error.at(node.offset) from None

    def instance(self, node: Node, bindings: Bindings) -> Stream:
        """The stream of a right side. An index that is summed there gives way to the dummies'."""
        if bindings and self.names.has_indices:
            bindings = kept_apart(bindings, self._repeats(node), self.names)
        return self.stream(node, bindings)

    def terms(self, node: Node, bindings: Bindings) -> Terms:
        return self.streams.whole(self.stream(node, bindings))

    def scalar(self, node: Node, bindings: Bindings) -> Scalar:
        if isinstance(node, int):
            return node
        if isinstance(node, Name) and not node.args and node.name in bindings:
            return single(node.name, bindings)
        return terms.to_scalar(self.terms(node, bindings))

    def _arguments(self, node: Name, bindings: Bindings) -> list[Scalar]:
        found: list[Scalar] = []
        for arg in node.args:
            value = bindings.get(arg.name) if type(arg) is Name and not arg.args else None
            if isinstance(value, tuple):
                found += value
            else:
                found.append(self.scalar(arg, bindings) if value is None else value)
        return found

    def integer(self, node: Node, bindings: Bindings) -> int:
        if isinstance(value := self.scalar(node, bindings), int):
            return value
        offset = node.offset if isinstance(node, Name | Operation) else None
        cause = f"an exponent or a limit cannot be {linear(value)[:60]}"
        raise AlgebraError("INTEGER EXPECTED", cause, offset)

    def _operation(self, node: Operation, bindings: Bindings) -> Stream:
        if node.mark == "+":
            return (batch for arg in node.args for batch in self.stream(arg, bindings))
        if node.mark == DOT:
            return [call(DOT, [self.scalar(arg, bindings) for arg in node.args], self.names)]
        if node.mark == "*":
            stream = self._product(node.args, bindings)
        else:
            stream = self._power(node.args[0], self.integer(node.args[1], bindings), bindings)
        return (settled(batch, self.names) for batch in stream)

    def _product(self, factors: Sequence[Node], bindings: Bindings) -> Stream:
        """The indices of a function that is written out are those of the product itself."""
        scopes = summed.Scopes(self.names)

        def factor(place: int, node: Node) -> Stream:
            stream = self.stream(node, bindings)
            return scopes.hidden(stream, place) if self._is_closed(node) else stream

        prepared = partial(contracted, names=self.names, room=self.streams.room)
        product = self.streams.product_of_streams(map(factor, count(), factors), prepared)
        return map(scopes.shown, product)

    def _is_closed(self, node: Node) -> bool:
        if isinstance(node, Operation):
            return node.mark != "**" or self._is_closed(node.args[0])
        if not isinstance(node, Name):
            return False
        return not node.args or node.name in SPECIAL or self._is_expression(node.name)

    def _is_expression(self, name: str) -> bool:
        """Whether a name is that of an expression, or of a family of them."""
        return name in self._local_stems or name in self._formulas or name in self.library.stems

    def _power(self, base: Node, exponent: int, bindings: Bindings) -> Stream:
        if exponent == -1:
            return [terms.reciprocal(self.terms(base, bindings))]
        found = self.streams.gathered(self.stream(base, bindings))
        if not self._is_closed(base):
            return self.streams.power(found, exponent)
        return summed.power(found, exponent, self.streams, self.names)

    def is_plain(self, node: Name) -> bool:
        if node.name in _BUILT_IN or self._is_expression(node.name):
            return False
        kind = self.names.kind(node.name)
        return kind in (None, FUNCTION) if node.args else kind != FUNCTION

    def function(self, node: Name, dummies: Container[str]) -> Callable[[Bindings], Kernel]:
        kind = self.names.kind(node.name)
        names = [name for arg in node.args if (name := bare_name(arg)) and name in dummies]
        name, values = spelling(node.name, len(names), kind), values_of(names)
        symbols = [a for a in node.args if isinstance(a, Name) and not a.args and self.is_plain(a)]
        if len(symbols) == len(node.args) and not names:
            fixed = users_function(node.name, [from_kernel(kernel(a.name)) for a in symbols], kind)
            return lambda _: fixed

        def of(bindings: Bindings) -> Kernel:
            args = values(bindings)
            if len(args) == len(node.args) and tuple not in map(type, args):
                return kernel(name, args)
            return users_function(node.name, self._arguments(node, bindings), kind)

        return of

    def _name(self, node: Name, bindings: Bindings) -> Stream:
        name, kind = node.name, self.names.kind(node.name)
        if name in bindings:
            return [self._dummy(single(name, bindings), self._arguments(node, bindings))]
        if self.is_special(node, bindings):
            return SPECIAL.action(name, len(node.args))(self, node.args, bindings)
        args = self._arguments(node, bindings)
        if (stream := self._expression(name, args, bindings.get(_DEPTH))) is not None:
            return stream
        if node.args:
            return [call(name, args, self.names)]
        return [terms.factor(terms.bare_function(name) if kind == FUNCTION else kernel(name))]

    def is_special(self, node: Name, bindings: Bindings) -> bool:
        name = node.name
        is_taken = name not in SPECIAL or name in bindings or name in self or self.names.kind(name)
        return not is_taken and (bool(node.args) or name == "WS")

    def stored(self, node: Name, bindings: Bindings) -> tuple[Held, tuple[Node, ...]] | None:
        """The terms that a name stands for, if they have been worked out, and its arguments."""
        if node.name in bindings or not self._is_expression(node.name):
            return None
        name, args = node.name, node.args
        with suppress(AlgebraError):  # which is met again when the terms are made
            is_plain = all(n.name not in SPECIAL for n in nodes_in(node) if isinstance(n, Name))
            element = args and is_plain and subscripted(name, self._arguments(node, bindings))
            name, args = (element, ()) if element and element in self else (name, args)
        held = self._local.get(name) or self.library.get(KEPT, name)
        return (held, args) if isinstance(held, Held) and len(args) in (0, len(held[0])) else None

    def _dummy(self, value: Scalar, args: list[Scalar]) -> Terms:
        """With arguments, a dummy stands for a function or a vector."""
        if not args:
            return terms.from_scalar(value)
        found = as_kernel(value)
        if found and (not found.args or found.name == terms.ORDERED):
            return call(terms.function_name(found), args, self.names)
        if len(args) > 1:
            raise AlgebraError("MISMATCH OF ARGUMENTS", f"{linear(value)[:60]} is not a function")
        return call(DOT, [value, *args], self.names)

    def _expression(self, name: str, args: list[Scalar], depth: object) -> Stream | None:
        if args and (element := subscripted(name, args)) and element in self:
            name, args = element, []
        if held := self._local.get(name) or self.library.get(KEPT, name):
            return self._with_values(name, held() if callable(held) else held, args)
        if formula := self.library.formula(name):
            depth = depth if isinstance(depth, int) else 0
            if depth >= MOST_NESTED_CALLS:
                cause = f"in {name}, more than {MOST_NESTED_CALLS:,} nested calls"
                raise AlgebraError("RECURSION TOO DEEP", cause)
            given = {**paired(name, formula.dummies, args), _DEPTH: depth + 1}
            return self.instance(formula.body, given)
        return None

    def _with_values(self, name: str, held: Held, args: list[Scalar]) -> Stream:
        """Without arguments, an expression keeps the names that it was defined with."""
        if not args:
            return each(held.expression)
        values = {kernel(dummy): v for dummy, v in paired(name, held.dummies, args).items()}
        replacer, scopes = Replacer(values, self.streams, self.names), summed.Scopes(self.names)
        batches = scopes.hidden(each(held.expression), 0, spared=values)
        return (scopes.shown(found) for batch in batches for found in replacer.of(batch))


def subscripted(name: str, args: list[Scalar]) -> str | None:
    """The name of one of a family of expressions.

    >>> subscripted("T", [1, -2]), subscripted("T", [read("X")])
    ('T(1,-2)', None)
    """
    whole = all(isinstance(arg, int) for arg in args)
    return f"{name}({','.join(map(linear, args))})" if whole else None
