"""Stages, each of which makes terms of terms, and the descent of a batch through them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple, TypeAlias

from engine.errors import AlgebraError, EndlessError, explained
from engine.schoonschip.expressions import terms
from engine.schoonschip.expressions.store import Store
from engine.schoonschip.expressions.streams import Stream, Streams, each
from engine.schoonschip.expressions.terms import Terms
from engine.schoonschip.reader.scanner import Card

Action: TypeAlias = Callable[[Terms], Stream]  # linear, so that any cut into batches will do

MOST_ROUNDS = 10_000


class Stage(NamedTuple):
    card: Card
    action: Action
    waits: bool = False  # for like terms to have been added up


def descent(
    batch: Terms,
    stages: Sequence[Stage],
    streams: Streams,
    seen: Callable[[int, Terms], None] | None = None,
) -> Iterator[Terms]:
    """Each batch that a stage makes goes through all the later ones before the next is made."""
    pending: list[Iterator[Terms]] = [iter([batch])]
    while pending:
        if (found := next(pending[-1], None)) is None:
            pending.pop()
            continue
        if seen:
            seen(len(pending) - 1, found)
        if len(pending) > len(stages):
            yield found
        else:
            card, action, _ = stages[len(pending) - 1]
            pending.append(streams.batched(blamed(card, partial(action, found))))
            streams.watch()


def repeated(stages: Sequence[Stage], streams: Streams, batch: Terms) -> Stream:
    """What some stages make of terms, again and again until nothing changes.

    Each round takes only the change that the last one made. A term that is finished has no part
    in that, and so is not looked at again.
    """
    negative = terms.multiply(batch, terms.term(-1))
    change, total = streams.gathered(chain(descent(batch, stages, streams), [negative])), [batch]
    store = Store(streams.shelf)
    for _ in range(MOST_ROUNDS):
        for part in chain(total, each(change)):
            store.add(part)
        if not change:
            return each(store.emptied())
        rounds = (descent(part, stages, streams) for part in each(change))
        change, total = streams.gathered(chain.from_iterable(rounds)), []
    raise EndlessError(f"the terms still change after {MOST_ROUNDS:,} rounds")


def blamed(card: Card, stream: Callable[[], Stream]) -> Iterator[Terms]:
    """A stream whose errors name a card."""
    try:
        yield from stream()
    except (AlgebraError, OverflowError, RecursionError) as problem:
        raise card.blamed(explained(problem)) from None
