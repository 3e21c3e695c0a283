"""Levels: substitutions that act on a term at the same time.

The rules of a level take a batch one after another, so that what two rules see is never paired
off. What a rule puts in is sealed against the later ones, until the level ends.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple, Protocol, TypeAlias

from engine.forms.kernel import Kernel, kernel
from engine.forms.quotient import Scalar, from_kernel
from engine.schoonschip.evaluation.arguments import Replacer
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.shelf import Piece
from engine.schoonschip.expressions.store import Expression
from engine.schoonschip.expressions.streams import Stream
from engine.schoonschip.expressions.terms import Functions, Terms
from engine.schoonschip.reader.parser import Node
from engine.schoonschip.reader.scanner import Card
from engine.schoonschip.substitution.patterns import Found, Pattern
from engine.schoonschip.tensors.vectors import settled
from engine.schoonschip.workspace.names import Names

_SEALED = "'"
_GAP = kernel(_SEALED)  # stands where a function was, so that its neighbours do not meet
_REMEMBERED = 4096  # replacements of one rule

Action: TypeAlias = Callable[[Terms], Stream]  # of one batch, and so independent of all others


class Stage(NamedTuple):
    card: Card
    action: Action
    waits: bool = False  # for like terms to have been added up


class Rule(Protocol):
    card: Card
    needs_neighbours: bool

    def sees(self, of: Kernel) -> bool: ...

    def action(self, seal: Seal) -> Action: ...


class Seal:
    """It hides factors from some rules."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.gap: Functions = (_GAP,) * any(rule.needs_neighbours for rule in rules)
        self._rules = rules
        self._of = cache(self._sealed)

    def _sealed(self, of: Kernel) -> Kernel:
        is_seen = any(rule.sees(of) for rule in self._rules)
        return kernel(_SEALED, (from_kernel(of),)) if is_seen else of

    def __call__(self, batch: Terms) -> Terms:
        return _renamed(batch, self._of) if self._rules else batch


def _renamed(batch: Terms, name: Callable[[Kernel], Kernel]) -> Terms:
    return terms.gathered(
        (
            tuple([name(of) for of in functions if of is not _GAP]),
            laurent.renamed(part, {of: name(of) for of in part.kernels if name(of) is not of}),
        )
        for functions, part in batch.items()
    )


def _unsealed(of: Kernel) -> Kernel:
    return next(iter(of.inner)) if of.name == _SEALED else of


def stages(rules: Sequence[Rule], names: Names) -> list[Stage]:
    found = [Stage(r.card, r.action(Seal(rules[n + 1 :]))) for n, r in enumerate(rules)]
    return [*found, last_stage(rules[-1].card, names, is_sealed=len(rules) > 1)]


def last_stage(card: Card, names: Names, is_sealed: bool = False) -> Stage:
    def finish(batch: Terms) -> Stream:
        return [settled(_renamed(batch, _unsealed) if is_sealed else batch, names)]

    return Stage(card, finish)


class Substitution:
    def __init__(self, card: Card, pattern: Pattern, right: Node, evaluator: Evaluator) -> None:
        self.card = card
        self.needs_neighbours = pattern.needs_neighbours
        self.sees = cache(pattern.sees)
        self._pattern = pattern
        self._right = right
        self._evaluator = evaluator
        self._streams = evaluator.streams
        self._replacement = lru_cache(_REMEMBERED)(self._evaluate)

    def action(self, seal: Seal) -> Action:
        return partial(self._apply, seal)

    def _apply(self, seal: Seal, batch: Terms) -> Iterator[Terms]:
        """Terms that are alike in all that the pattern sees are matched once, together."""
        untouched = {}
        for functions, part in batch.items():
            if not self._pattern.has_its_functions(functions):
                untouched[functions] = part
                continue
            for powers, rest in laurent.split(part, self.sees).items():
                matches = self._pattern.matches(functions, powers, self._evaluator)
                left = laurent.times(powers, tuple([p for m in matches for p in m.powers]), -1)
                rest = laurent.multiply(rest, laurent.term(1, left)) if left else rest
                if matches:
                    yield from self._streams.product(
                        [{(): rest}], self._factors(functions, matches, seal)
                    )
                else:
                    yield {functions: rest}
        yield untouched

    def _factors(self, functions: Functions, matches: list[Found], seal: Seal) -> list[Expression]:
        """A replacement stands where the first of its functions was, or else at the end."""
        factors: list[Expression] = []
        taken, start = {place for match in matches for place in match.places}, 0
        placed = [(min(m.places, default=len(functions)), m) for m in matches]
        for place, match in [*sorted(placed, key=lambda pair: pair[0]), (len(functions), None)]:
            runs = [seal.gap if n in taken else functions[n : n + 1] for n in range(start, place)]
            if between := tuple([of for run in runs for of in run]):
                factors.append([Piece(terms.term(1, (), between))])
            if match:
                factors.append(self._replacement(*self._key(match), seal))
            start = place
        return factors

    def _key(self, match: Found) -> tuple[tuple[tuple[str, Scalar], ...], int, int]:
        takes_any_power = self._pattern.powers and self._pattern.powers[0][1] is None
        power = match.powers[0][1] if takes_any_power else 1
        return tuple(match.bindings.items()), (match.sign * self._pattern.sign) ** power, power

    def _evaluate(
        self, bindings: tuple[tuple[str, Scalar], ...], sign: int, power: int, seal: Seal
    ) -> Expression:
        streams = self._streams
        if power == 1 == sign:
            return streams.gathered(map(seal, self._evaluator.stream(self._right, dict(bindings))))
        raised = streams.power(self._replacement(bindings, 1, 1, seal), power)
        return streams.gathered(terms.multiply(batch, terms.term(sign)) for batch in raised)


class VectorSubstitution:
    """Vectors are replaced wherever they are. Those of one level go at once, as in an exchange."""

    needs_neighbours = False

    def __init__(self, card: Card, evaluator: Evaluator) -> None:
        self.card = card
        self._evaluator = evaluator
        self._values: dict[Kernel, Scalar] = {}
        self.add({})

    def add(self, values: dict[Kernel, Scalar]) -> None:
        self._values = values | self._values
        self._replacer = Replacer(self._values, self._evaluator.streams, self._evaluator.names)

    def sees(self, of: Kernel) -> bool:
        return of.name != _SEALED and self._replacer.touches(of)

    def action(self, seal: Seal) -> Action:
        @cache
        def image(of: Kernel) -> Terms | None:
            return seal(self._replacer.image(of) or {}) if self.sees(of) else None

        return partial(self._evaluator.streams.replaced, image=image)
