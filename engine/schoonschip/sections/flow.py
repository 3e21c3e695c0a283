"""The flow of batches through the stages of a section, into the output store."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from engine.forms.kernel import Kernel
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions.cuts import within
from engine.schoonschip.expressions.store import Expression, Store
from engine.schoonschip.expressions.streams import Stream
from engine.schoonschip.expressions.terms import Terms, size
from engine.schoonschip.reader.parser import Name, Node
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.substitution.stages import Stage, blamed, descent
from engine.schoonschip.tensors import summed
from engine.schoonschip.workspace.library import Held

PART = Name(" part", (), 0)  # in a source, it stands for terms that are given

_INTERVAL = 0.2  # seconds between reports of progress


class Source(NamedTuple):
    """Where the terms of a Z expression come from."""

    body: Node
    evaluator: Evaluator
    dummies: tuple[str, ...] = ()
    card: Card | None = None
    symbols: frozenset[Kernel] = frozenset()  # on its card

    def stream(self) -> Stream:
        terms = partial(self.evaluator.stream, self.body, {})
        return blamed(self.card, terms) if self.card else terms()

    def given(self, held: Held, body: Node = PART) -> Source:
        return self._replace(body=body, evaluator=self.evaluator.seeing(PART.name, held))


class Pass:
    """The way of some terms through some of the stages, until like terms are added up."""

    def __init__(self, name: str, source: Source, stages: Sequence[Stage], span: range) -> None:
        self.name, self.source, self.span = name, source, span
        self.stages = stages[span.start : span.stop]
        self.streams = source.evaluator.streams
        self.store = Store(self.streams.shelf)
        self.taken = self.given = 0
        self._reported = 0.0

    def run(self, seen: Callable[[int, Terms], None] | None = None) -> Expression:
        """`seen` is shown each batch, with the number of stages that it has passed."""
        streams = self.streams
        for gathered in streams.batched(self.source.stream()):
            for batch in within(gathered, 2 * streams.room) if self.stages else [gathered]:
                self.taken += size(batch)
                for result in descent(batch, self.stages, streams, seen):
                    self.given += size(result)
                    self.store.add(result)
                    self.report()
        return self.store.emptied()

    def merged(self, expression: Expression) -> Expression:
        return summed.merged(expression, self.streams, self.source.evaluator.names)

    def begin_again(self) -> None:
        self.store, self.taken, self.given = Store(self.streams.shelf), 0, 0

    def report(self, more: str = "") -> None:
        if more or time.monotonic() - self._reported >= _INTERVAL:
            self._reported = time.monotonic()
            text = f"{self.name}: {self.taken:,} terms in, {self.given:,} out{more}"
            self.source.evaluator.library.machine.console.progress(text)


def through(
    name: str, source: Source, stages: Sequence[Stage], carry_out: Callable[[Pass], Expression]
) -> Expression:
    """The sum of what the stages make of some terms."""
    start = 0
    for place in [place for place, stage in enumerate(stages) if stage.waits]:
        expression = carry_out(Pass(name, source, stages, range(start, place)))
        source, start = source.given(Held((), expression)), place
    return carry_out(Pass(name, source, stages, range(start, len(stages))))
