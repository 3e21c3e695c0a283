"""What a worker does. A task that fails has its error as its note, and no parcels."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from engine.errors import explained
from engine.machine.stack import deep_stack
from engine.machine.workers import Carried
from engine.schoonschip.expressions.encoding import from_bytes, to_bytes
from engine.schoonschip.expressions.hashing import parted
from engine.schoonschip.expressions.shelf import Measures, Piece
from engine.schoonschip.expressions.streams import each
from engine.schoonschip.parallel.plans import Plan
from engine.schoonschip.reader.parser import Node
from engine.schoonschip.sections.flow import Pass
from engine.schoonschip.sections.section import Section
from engine.schoonschip.substitution.stages import Stage
from engine.schoonschip.tensors import summed
from engine.schoonschip.workspace.library import Held

_last: dict[bytes, tuple[Section, list[Stage]]] = {}  # what it has worked out serves the next task


class Failure(NamedTuple):
    message: str
    cause: str
    offset: int | None


@dataclass
class _Task(ABC):
    plan: Plan  # whose pieces are the first inputs

    def __call__(
        self, inputs: list[bytes], storage: int, watch: Callable[[], None]
    ) -> tuple[Any, list[bytes]]:
        count = sum([len(kept.pieces or ()) for kept in self.plan.kept])
        try:
            with deep_stack():
                if self.plan.token not in _last:
                    _last.clear()
                    section = self.plan.section(iter(inputs), storage)
                    _last[self.plan.token] = section, section.stages()
                section, stages = _last[self.plan.token]
                section.streams.watch = watch
                del inputs[:count]
                return self.perform(section, stages, inputs)
        except Exception as problem:
            error = explained(problem)
        return Failure(error.message, error.cause, error.offset), []

    @abstractmethod
    def perform(
        self, section: Section, stages: list[Stage], inputs: list[bytes]
    ) -> tuple[Any, list[bytes]]: ...


@dataclass
class Substitute(_Task):
    """Pass a share through some stages, and part what comes out. The note counts the terms."""

    name: str
    span: range
    node: Node
    dummies: tuple[str, ...]
    measures: list[Measures]
    parts: int

    def perform(
        self, section: Section, stages: list[Stage], inputs: list[bytes]
    ) -> tuple[Any, list[bytes]]:
        held = Held(self.dummies, list(map(Piece, map(Carried, inputs), self.measures)))
        work = Pass(self.name, section.source(self.name).given(held, self.node), stages, self.span)
        family = partial(summed.family, names=section.names)
        parts = parted(each(work.run()), self.parts, family=family)
        return (work.taken, work.given), parts


@dataclass
class Add(_Task):
    """Add up one part of what each share gave. The note has the measures of the pieces."""

    def perform(
        self, section: Section, stages: list[Stage], inputs: list[bytes]
    ) -> tuple[Any, list[bytes]]:
        streams = section.streams
        total = streams.gathered(from_bytes(inputs.pop()) for _ in range(len(inputs)))
        pieces = summed.merged(total, streams, section.names)
        return [piece.measures for piece in pieces], [to_bytes(piece.terms) for piece in pieces]
