"""The flow of batches through the stages of a section, into the output store."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from engine.errors import AlgebraError, explained
from engine.schoonschip.expressions.cuts import within
from engine.schoonschip.expressions.store import Expression, Store
from engine.schoonschip.expressions.streams import Stream, Streams, each
from engine.schoonschip.expressions.terms import Terms, size
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.substitution.levels import Stage

_INTERVAL = 0.2  # seconds between reports of progress


class Flow:
    def __init__(self, name: str, streams: Streams, progress: Callable[[str], None]) -> None:
        self._name = name
        self._streams = streams
        self._progress = progress
        self._taken = self._given = 0
        self._reported = 0.0

    def through(self, source: Stream, stages: Sequence[Stage]) -> Expression:
        """The sum of what the stages make of some terms."""
        start = 0
        for place, stage in enumerate(stages):
            if stage.waits:
                source, start = each(self._pass(source, stages[start:place])), place
        return self._pass(source, stages[start:])

    def _pass(self, source: Stream, stages: Sequence[Stage]) -> Expression:
        store, streams = Store(self._streams.shelf), self._streams
        for gathered in streams.batched(source):
            for batch in within(gathered, 2 * streams.room) if stages else [gathered]:
                self._taken += size(batch)
                for result in self._descend(batch, stages):
                    self._given += size(result)
                    store.add(result)
                    self._report()
        return store.emptied()

    def _descend(self, batch: Terms, stages: Sequence[Stage]) -> Iterator[Terms]:
        """Each batch that a stage makes goes through all the later ones before the next is made."""
        pending: list[Iterator[Terms]] = [iter([batch])]
        while pending:
            if (found := next(pending[-1], None)) is None:
                pending.pop()
            elif len(pending) > len(stages):
                yield found
            else:
                card, action, _ = stages[len(pending) - 1]
                pending.append(self._streams.batched(blamed(card, partial(action, found))))

    def _report(self) -> None:
        if time.monotonic() - self._reported >= _INTERVAL:
            self._reported = time.monotonic()
            self._progress(f"{self._name}: {self._taken:,} terms in, {self._given:,} out")


def blamed(card: Card, stream: Callable[[], Stream]) -> Iterator[Terms]:
    """A stream whose errors name a card."""
    try:
        yield from stream()
    except (AlgebraError, OverflowError, RecursionError) as problem:
        raise card.blamed(explained(problem)) from None
