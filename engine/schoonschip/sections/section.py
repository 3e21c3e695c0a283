"""A section: the cards up to a * card, and the calculation that they describe."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from engine.forms.kernel import Kernel, kernel
from engine.physics.space import DOT
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions.streams import Stream, Streams, each
from engine.schoonschip.reader.parser import Node, Operation, bare_name
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.sections import freezing
from engine.schoonschip.sections.flow import Flow, blamed
from engine.schoonschip.substitution import levels
from engine.schoonschip.substitution.levels import Action, Rule, Stage
from engine.schoonschip.workspace.library import KEPT, SETTINGS, WAITING, Held, Library, stem
from engine.schoonschip.workspace.names import Names

# A stage holds about this many batches while later ones work: what came in, split, and its output.
_BATCHES_A_STAGE = 3
_FREE_STAGES = 4
_SPARE_BATCHES = 32  # that fit beside the shelf


class Definition(NamedTuple):
    dummies: tuple[str, ...]
    source: Callable[[], Stream]
    symbols: frozenset[Kernel] = frozenset()  # on its card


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
        self.definitions: dict[str, Definition] = {}
        self.level: list[Rule] = []
        self.put_in = set[Kernel]()  # the symbols of right sides
        self.keep, self.print, self.nprint, self.freeze = Choice(), Choice(), Choice(), Choice()
        self.writes_common: Card | None = None
        self._stages: list[Stage] = []
        self._visible: dict[str, Callable[[], Held]] = {}
        for name in library.names(WAITING):
            self._resume(name)

    def _resume(self, name: str) -> None:
        held = self.library.get(WAITING, name)
        assert held
        self.definitions[name] = Definition(held.dummies, partial(each, held.expression))
        self._visible[name] = lambda: held

    def define(self, card: Card, name: str, dummies: tuple[str, ...], body: Node) -> None:
        """A Z card sees what * YEP left, what is kept, and then the Z cards before it."""
        evaluator = Evaluator(self.library, self.streams, self.names, dict(self._visible))
        source = partial(blamed, card, partial(evaluator.stream, body, {}))
        self.definitions[name] = Definition(dummies, source, self.symbols_in(body))
        workspace, streams = self.library.workspace, self.streams
        if name not in workspace.table(KEPT) and name not in workspace.table(WAITING):
            self._visible[name] = cache(lambda: Held(dummies, streams.gathered(source())))

    def infer(self, node: Node, dummies: frozenset[str] | tuple[str, ...] = ()) -> None:
        self.names.infer(node, lambda n: n in dummies or n in self.evaluator or n in self._visible)

    def symbols_in(self, node: Node, dummies: frozenset[str] = frozenset()) -> frozenset[Kernel]:
        """Those that are factors, and not arguments or exponents."""
        if isinstance(node, Operation) and node.mark != DOT:
            parts = node.args[:1] if node.mark == "**" else node.args
            return frozenset().union(*[self.symbols_in(part, dummies) for part in parts])
        name = bare_name(node)
        if not name or name in dummies or name in self.evaluator or name in self._visible:
            return frozenset()
        return frozenset({kernel(name)})

    def close_level(self) -> None:
        if self.level:
            self._stages += levels.stages(self.level, self.names)
        self.level = []

    def command(self, card: Card, action: Action, waits: bool = False) -> None:
        """A command is a level of its own."""
        self.close_level()
        self._stages += [Stage(card, action, waits), levels.last_stage(card, self.names)]

    @property
    def bracket(self) -> tuple[str, ...] | None:
        entry = self.library.workspace.table(SETTINGS).get("BRACKET")
        return tuple(entry.text.split()) if entry else None

    def results(self) -> Iterator[tuple[str, Held]]:
        self.close_level()
        streams, progress = self.streams, self.library.machine.console.progress
        batches = _BATCHES_A_STAGE * max(len(self._stages) // 2 - _FREE_STAGES, 0)
        streams.room = streams.shelf.piece_room * _SPARE_BATCHES // (_SPARE_BATCHES + batches)
        for name, (dummies, source, symbols) in self.definitions.items():
            streams.foreseen = symbols | self.put_in
            expression = Flow(name, streams, progress).through(source(), self._stages)
            if name in self.freeze:
                expression = freezing.frozen(name, expression, self.bracket or (), self.evaluator)
            yield name, Held(dummies, expression)
