"""When a pass is spread over workers, and the orders by which that is done."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial

from engine.errors import AlgebraError, no_storage
from engine.machine.workers import Carried, Done, Order, Parcel, Workers, WorkersLostError
from engine.schoonschip.expressions.cuts import in_parts
from engine.schoonschip.expressions.encoding import from_bytes, to_bytes
from engine.schoonschip.expressions.hashing import MOST_PARTS
from engine.schoonschip.expressions.shelf import Piece
from engine.schoonschip.expressions.store import Expression, count
from engine.schoonschip.expressions.terms import Terms, size
from engine.schoonschip.parallel.plans import Plan, can_be_planned, planned
from engine.schoonschip.parallel.shares import Division, Share
from engine.schoonschip.parallel.tasks import Add, Failure, Substitute
from engine.schoonschip.reader.parser import Node
from engine.schoonschip.sections.flow import PART, Pass
from engine.schoonschip.sections.section import Section
from engine.schoonschip.substitution.stages import descent
from engine.schoonschip.workspace.library import Held

# Seconds, as measured, to turn into bytes and back: a term, and a string of functions.
_TERM, _STRING = 3e-6, 15e-6
_GAIN = 2  # the work must take this many times as long as sending its terms would
_FEW = 1e-3  # seconds of sending, below which terms are too few to be dealt out
_LATE = 5  # times the patience, after which beginning again would waste too much
_MANY = 500_000  # terms on disk, which workers may as well read
_SHARES = 8  # for each worker, so that none is left with much when the others have finished
_FEWEST_PARTS = 16
_LIGHT = 1 << 18  # bytes of a result, which is then added up here


class _LongError(Exception):
    """The pass is to begin again, on the workers."""


def carried_out(section: Section, work: Pass) -> Expression:
    """A pass begins here, since most are short. The result is the same wherever it ends."""
    if workers := section.library.machine.workers:
        with suppress(_LongError):
            return work.merged(_Trial(workers, section, work).run())
        work.begin_again()
        with suppress(WorkersLostError), workers.engaged():
            return _Spread(workers, section, work).run()
        work.begin_again()
    return work.merged(work.run())


class _Trial:
    """The pass in this process, with one look at whether it should go on here."""

    def __init__(self, workers: Workers, section: Section, work: Pass) -> None:
        self._workers, self._section, self._work = workers, section, work
        self._began, self._seconds = time.process_time(), 0.0
        self._due = workers.patience
        self._sending = [0.0] * (len(work.stages) + 1)  # for what has come to each stage

    def run(self) -> Expression:
        work, workers = self._work, self._workers
        away = [p for p in Division(work.source.evaluator, 0).kept(work.source.body) if p.is_away]
        if away and (workers.is_remote or count(away) > _MANY) and self._is_possible():
            raise _LongError
        work.streams.watch = self._watch
        try:
            return work.run(self._seen)
        finally:
            work.streams.watch = _carry_on

    def _seen(self, depth: int, batch: Terms) -> None:
        self._sending[depth] += _TERM * size(batch) + _STRING * len(batch)
        self._watch()

    def _watch(self) -> None:
        work, workers = self._work, self._workers
        before, self._seconds = self._seconds, time.process_time() - self._began
        if self._seconds < self._due or work.streams.watch is _carry_on:
            return
        # What a long step has made, or a source with no stages, may be just about to be stored.
        is_unclear = not work.stages or self._seconds - before > workers.patience / 4
        if is_unclear and self._due == workers.patience > 0 and not workers.is_remote:
            self._due = self._seconds + workers.patience
            return
        work.streams.watch = _carry_on
        if self._is_possible() and (workers.is_remote or not workers.patience or self._pays()):
            raise _LongError

    def _is_possible(self) -> bool:
        workers = self._workers
        return can_be_planned(self._section) and (workers.is_remote or workers.count() > 1)

    def _pays(self) -> bool:
        """FLINT can make a term in a tenth of the time that sending it takes."""
        work, workers = self._work, self._workers
        division = Division(work.source.evaluator, workers.count())
        if division.is_possible(work.source.body):
            sent = sum(map(_sending, division.kept(work.source.body)))
        elif work.stages and work.taken and self._seconds < _LATE * workers.patience:
            sent = next((cost for cost in self._sending if cost > _FEW), 0)
        else:
            return False
        return self._seconds > _GAIN * (sent + 2 * sum(map(_sending, work.store.pieces())))


def _carry_on() -> None:
    """Nothing is watched for."""


def _sending(piece: Piece) -> float:
    return _TERM * piece.size + _STRING * piece.strings


class _Spread:
    def __init__(self, workers: Workers, section: Section, work: Pass) -> None:
        self._workers, self._section, self._work = workers, section, work
        self._count = workers.count()
        self._wanted = _SHARES * self._count

    def run(self) -> Expression:
        work = self._work
        division = Division(work.source.evaluator, self._count)
        shares, others = division.of(work.source.body, self._wanted)
        plan, pieces = planned(self._section, [share.node for share in shares])
        needs = [self._parcel(piece, is_shared=True) for piece in pieces]
        parts = min(max(_FEWEST_PARTS, 4 * self._count, len(shares) // 2), MOST_PARTS)
        order = partial(self._order, plan, needs, parts)
        orders = (order(*pair) for pair in self._shares(shares, others))
        return self._added(plan, needs, self._substituted(orders))

    def _shares(self, shares: list[Share], others: Node) -> Iterator[tuple[Share, int]]:
        """Each with the count of stages behind it. What cannot be divided is made here."""
        yield from ((share, 0) for share in shares)
        work, wanted = self._work, self._wanted
        for made in work.streams.batched(work.source._replace(body=others).stream()):
            for batch, depth in self._grown(made, 0):
                for part in in_parts(batch, wanted):
                    yield Share(PART, Held((), [Piece(part)])), depth
                wanted = self._count

    def _grown(self, batch: Terms, depth: int) -> Iterator[tuple[Terms, int]]:
        """Terms that are too few to go round are first taken through more stages."""
        work = self._work
        if size(batch) >= 2 * self._count or depth == len(work.stages):
            yield batch, depth
            return
        for found in descent(batch, work.stages[depth : depth + 1], work.streams):
            yield from self._grown(found, depth + 1)

    def _order(
        self, plan: Plan, needs: list[Parcel], parts: int, share: Share, depth: int
    ) -> Order:
        work, (dummies, pieces) = self._work, share.part
        measures = [piece.measures for piece in pieces]
        task = Substitute(plan, work.name, work.span[depth:], share.node, dummies, measures, parts)
        return Order(task, [*needs, *map(self._parcel, pieces)])

    def _parcel(self, piece: Piece, is_shared: bool = False) -> Parcel:
        if not isinstance(piece.held, dict):
            return piece.held
        return (self._workers.shared if is_shared else Carried)(to_bytes(piece.held))

    def _substituted(self, orders: Iterable[Order]) -> list[list[Parcel]]:
        """The parcels of each part of the result."""
        work, parts = self._work, defaultdict[int, list[Parcel]](list)
        for _, (taken, given), parcels in self._done(orders):
            work.taken, work.given = work.taken + taken, work.given + given
            work.report(f", on {self._count} workers")
            for place, parcel in enumerate(parcels):
                parts[place] += [parcel] * bool(len(parcel))
        return [parcels for _, parcels in sorted(parts.items()) if parcels]

    def _added(self, plan: Plan, needs: list[Parcel], parts: list[list[Parcel]]) -> Expression:
        work, found = self._work, dict[int, list[Piece]]()
        if sum([len(parcel) for parcels in parts for parcel in parcels]) <= _LIGHT:
            batches = (from_bytes(parcel.read()) for parcels in parts for parcel in parcels)
            return work.merged(work.streams.gathered(batches))
        total = len(parts)
        orders = (Order(Add(plan), [*needs, *parts.pop()]) for _ in range(total))
        for number, measures, parcels in self._done(orders):
            found[number] = list(map(Piece, parcels, measures))
            work.report(f"; {len(found)} of {total} parts added up")
        return [piece for _, pieces in sorted(found.items()) for piece in pieces]

    def _done(self, orders: Iterable[Order]) -> Iterator[Done]:
        for done in self._workers.run(orders):
            if not isinstance(done.note, Failure):
                yield done
            elif done.note.message == no_storage().message and not self._workers.is_remote:
                raise WorkersLostError
            else:
                raise AlgebraError(*done.note)
