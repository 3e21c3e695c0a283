"""The flow of batches through the stages of a section, into the output store."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence

from engine.schoonschip.expressions.cuts import within
from engine.schoonschip.expressions.store import Expression, Store
from engine.schoonschip.expressions.streams import Stream, Streams, each
from engine.schoonschip.expressions.terms import size
from engine.schoonschip.substitution.stages import Stage, descent
from engine.schoonschip.tensors import summed
from engine.schoonschip.workspace.names import Names

_INTERVAL = 0.2  # seconds between reports of progress


class Flow:
    def __init__(
        self, name: str, streams: Streams, names: Names, progress: Callable[[str], None]
    ) -> None:
        self._name = name
        self._streams = streams
        self._names = names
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
                for result in descent(batch, stages, streams):
                    self._given += size(result)
                    store.add(result)
                    self._report()
        return summed.merged(store.emptied(), streams, self._names)

    def _report(self) -> None:
        if time.monotonic() - self._reported >= _INTERVAL:
            self._reported = time.monotonic()
            self._progress(f"{self._name}: {self._taken:,} terms in, {self._given:,} out")
