"""Levels: substitutions that act on a term at the same time.

The rules of a level take a batch one after another, so that what two rules see is never paired
off. What a rule puts in is sealed against the later ones, until the level ends.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Protocol

from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import from_kernel
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.streams import Stream
from engine.schoonschip.expressions.terms import Functions, Terms
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.substitution.stages import Action, Stage
from engine.schoonschip.tensors.summed import Scopes
from engine.schoonschip.tensors.vectors import settled
from engine.schoonschip.workspace.names import Names

SEALED = "'"
_GAP = kernel(SEALED)  # stands where a function was, so that its neighbours do not meet


class Rule(Protocol):
    card: Card
    needs_neighbours: bool

    def sees(self, of: Kernel) -> bool: ...

    def action(self, seal: Seal) -> Action: ...


class Level:
    def __init__(self, rules: Sequence[Rule], names: Names) -> None:
        self.rules = rules
        self.scopes = Scopes(names)
        self.sealed: dict[Kernel, Kernel] = {}  # and what each stands for
        self._names = names

    def stages(self) -> list[Stage]:
        found = [Stage(rule.card, rule.action(Seal(self, n))) for n, rule in enumerate(self.rules)]
        return [*found, Stage(self.rules[-1].card, self._finish)]

    def _finish(self, batch: Terms) -> Stream:
        opened = _renamed(batch, self.sealed) if self.sealed else batch
        return [settled(self.scopes.shown(opened), self._names)]


class Seal:
    """It hides what one rule puts in from the rules after it."""

    def __init__(self, level: Level, place: int) -> None:
        self._place, self.scopes = place, level.scopes
        self._later, self._sealed = level.rules[place + 1 :], level.sealed
        self._is_seen = cache(lambda of: any(rule.sees(of) for rule in self._later))
        self.gap: Functions = (_GAP,) * any(rule.needs_neighbours for rule in self._later)
        self._sealed.update(dict.fromkeys(self.gap, _GAP))

    def stream(self, stream: Stream, number: int) -> Stream:
        """A replacement, whose number is that of no other in the term."""
        hidden = self.scopes.hidden(stream, (self._place, number))
        return map(self, hidden) if self._later else hidden

    def __call__(self, batch: Terms) -> Terms:
        seen = filter(self._is_seen, terms.factors(batch)) if self._later else ()
        new = {of: kernel(SEALED, (from_kernel(of),)) for of in seen}
        self._sealed.update(zip(new.values(), new, strict=True))
        return _renamed(batch, new) if new else batch


def _renamed(batch: Terms, new: dict[Kernel, Kernel]) -> Terms:
    return terms.gathered(
        (tuple([new.get(of, of) for of in functions if of is not _GAP]), laurent.renamed(part, new))
        for functions, part in batch.items()
    )
