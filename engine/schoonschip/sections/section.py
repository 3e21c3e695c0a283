"""A section: the cards up to a * card, and the calculation that they describe."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from functools import cache, partial
from typing import TypeAlias

from engine.forms.kernel import Kernel, kernel
from engine.machine.workspace import Entry
from engine.physics.space import DOT
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions.store import Expression
from engine.schoonschip.expressions.streams import Streams
from engine.schoonschip.reader.parser import Node, Operation, bare_name
from engine.schoonschip.reader.scanner import Card, Token, syntax_error
from engine.schoonschip.sections import freezing
from engine.schoonschip.sections.flow import PART, Pass, Source, through
from engine.schoonschip.substitution.compositions import composed
from engine.schoonschip.substitution.levels import Level, Rule
from engine.schoonschip.substitution.stages import Action, Stage, repeated
from engine.schoonschip.tensors.vectors import settled
from engine.schoonschip.workspace.library import (
    FORMULAS,
    KEPT,
    SETTINGS,
    WAITING,
    Held,
    Library,
    stem,
)
from engine.schoonschip.workspace.names import CONJUGATES, DIMENSIONS, HERMITIAN, KINDS, Names

# A stage holds about this many batches while later ones work: what came in, split, and its output.
_BATCHES_A_STAGE = 3
_FREE_STAGES = 4
_SPARE_BATCHES = 32  # that fit beside the shelf
_DECLARED = (KINDS, DIMENSIONS, CONJUGATES, HERMITIAN, FORMULAS)

_Step: TypeAlias = Callable[[], list[Stage]]  # is taken at the * card, when all names are declared


class Choice:
    """The names on the cards of one kind. A card without names chooses all."""

    def __init__(self) -> None:
        self.names: dict[str, Card] = {}
        self.is_all = False

    def __bool__(self) -> bool:
        return self.is_all or bool(self.names)

    def __contains__(self, name: str) -> bool:
        return self.is_all or name in self.names or stem(name) in self.names


class Section:
    def __init__(self, library: Library, streams: Streams, names: Names) -> None:
        self.library, self.streams, self.names = library, streams, names
        self.evaluator = Evaluator(library, streams, names)
        self.definitions: dict[str, Source] = {}
        self.level: list[Rule] = []
        self.put_in = set[Kernel]()  # the symbols of right sides
        self.keep, self.print, self.nprint, self.freeze = Choice(), Choice(), Choice(), Choice()
        self.writes_common: Card | None = None
        self._steps: list[_Step] = []
        self._loops: list[tuple[Card, int]] = []  # each open REPEAT, and its first stage
        self._visible: dict[str, Held | Callable[[], Held]] = {}
        for name in library.names(WAITING):
            held = self._visible[name] = library.get(WAITING, name) or Held((), [])
            self.definitions[name] = Source(PART, self.evaluator, held.dummies).given(held)
        # For a worker: the cards from the first that takes part in the work, and what that found.
        self.cards: list[tuple[Card, list[Token]]] = []
        self.declared: dict[str, dict[str, Entry]] = {}
        self._is_begun = False

    def note(self, card: Card, tokens: list[Token]) -> None:
        """A card is about to act."""
        self.evaluator.forget()
        if not (self._is_begun or self._steps or self.level or self._loops):
            self.declared = {name: dict(self.library.workspace.table(name)) for name in _DECLARED}
            self.cards = []
        if card.keyword != "*":
            self.cards.append((card, tokens))

    def define(self, card: Card, name: str, dummies: tuple[str, ...], body: Node) -> None:
        """A Z card sees what * YEP left, what is kept, and then the Z cards before it."""
        evaluator = Evaluator(self.library, self.streams, self.names, dict(self._visible))
        source = Source(body, evaluator, dummies, card, self.symbols_in(body))
        self.definitions[name], self._is_begun = source, True
        workspace, streams = self.library.workspace, self.streams
        if name not in workspace.table(KEPT) and name not in workspace.table(WAITING):
            self._visible[name] = cache(lambda: Held(dummies, streams.gathered(source.stream())))

    def infer(self, node: Node, dummies: Container[str] = ()) -> None:
        self.names.infer(node, lambda n: n in dummies or n in self.evaluator or n in self._visible)

    def symbols_in(self, node: Node, dummies: Container[str] = ()) -> frozenset[Kernel]:
        """Those that are factors, and not arguments or exponents."""
        if isinstance(node, Operation) and node.mark != DOT:
            parts = node.args[:1] if node.mark == "**" else node.args
            return frozenset().union(*[self.symbols_in(part, dummies) for part in parts])
        name = bare_name(node)
        if not name or name in dummies or name in self.evaluator or name in self._visible:
            return frozenset()
        return frozenset({kernel(name)})

    def close_level(self) -> None:
        if rules := self.level:
            self._steps.append(lambda: Level(composed(rules, self.evaluator), self.names).stages())
        self.level = []

    def command(self, card: Card, action: Action, waits: bool = False) -> None:
        """A command is a level of its own."""
        self.close_level()
        if waits and self._loops:
            raise syntax_error("IF compares the sums of like terms, and so cannot be in a REPEAT")
        settling = Stage(card, lambda batch: [settled(batch, self.names)])
        self._steps.append(lambda: [Stage(card, action, waits), settling])

    def open_loop(self, card: Card) -> None:
        self.close_level()
        self._loops.append((card, len(self._steps)))

    def close_loop(self) -> None:
        if not self._loops:
            raise syntax_error("no REPEAT is open here")
        self.close_level()
        card, start = self._loops.pop()
        body = self._steps[start:]
        self._steps[start:] = [
            lambda: [Stage(card, partial(repeated, _stages(body), self.streams))]
        ]

    @property
    def bracket(self) -> tuple[str, ...] | None:
        entry = self.library.workspace.table(SETTINGS).get("BRACKET")
        return tuple(entry.text.split()) if entry else None

    def stages(self) -> list[Stage]:
        self.close_level()
        if self._loops:
            cause = "ENDREPEAT must come before the * card; like terms are added up in every round"
            raise self._loops[-1][0].blamed(syntax_error(cause))
        streams, stages = self.streams, _stages(self._steps)
        batches = _BATCHES_A_STAGE * max(len(stages) // 2 - _FREE_STAGES, 0)
        streams.room = streams.shelf.piece_room * _SPARE_BATCHES // (_SPARE_BATCHES + batches)
        return stages

    def source(self, name: str) -> Source:
        self.streams.foreseen = self.definitions[name].symbols | self.put_in
        return self.definitions[name]

    def results(self, carry_out: Callable[[Pass], Expression]) -> Iterator[tuple[str, Held]]:
        stages = self.stages()
        for name in self.definitions:
            expression = through(name, source := self.source(name), stages, carry_out)
            if name in self.freeze:
                expression = freezing.frozen(name, expression, self.bracket or (), self.evaluator)
            yield name, Held(source.dummies, expression)


def _stages(steps: list[_Step]) -> list[Stage]:
    return [stage for step in steps for stage in step()]
