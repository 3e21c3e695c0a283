"""One piece of code: its results, its temporaries, and the remarks that go before it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import TYPE_CHECKING, NamedTuple

from engine.errors import counted
from engine.forms.kernel import Kernel, order_key, within
from engine.forms.quotient import as_kernel, kernels_of
from engine.forms.values import Compound, Value, scalars_in
from engine.forms.written import kernels_in
from engine.optimiser import operations, optimised
from engine.printing.lines import at_spaces
from engine.printing.listing import Listing, arrange, value_in
from engine.printing.names import label_of
from engine.printing.regrouping import regrouped
from engine.printing.style import Style

if TYPE_CHECKING:
    from engine.printing.code.program import Program

_ANSWER = "ANS"
_MANY_TERMS = 1000
_WORD = re.compile(r"(?<![\w.])[A-Za-z_]\w*")


class Result(NamedTuple):
    """A scalar with the name of its value and its subscripts there. It may solve for an unknown."""

    name: str | None
    place: str
    listing: Listing
    unknown: Kernel | None = None


def results_of(name: str | None, value: Value, style: Style, place: str = "") -> Iterator[Result]:
    """An equation that gives a variable's value stands for that value."""
    if not isinstance(value, Compound) or value.kind == "matrix":
        for inside, entry in scalars_in(value, place):
            yield Result(name, inside, arrange(entry, style))
    elif value.kind == "equation" and (unknown := _unknown(*value.items)):
        for result in results_of(name, value.items[1], style, place):
            yield result._replace(unknown=unknown)
    else:
        for n, item in enumerate(value.items, 1):
            yield from results_of(name, item, style, f"{place}({n})")


def _unknown(left: Value, right: Value) -> Kernel | None:
    found = None if isinstance(left, Compound) else as_kernel(left)
    inside = {of for _, part in scalars_in(right) for of in within(kernels_of(part))}
    return None if found in inside else found


class Routine:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._statements = program.statements
        self._statements.longest, self._statements.spare = program.longest_statement, self._spare
        self._stem = program.temporary if program.style.optimised else _ANSWER
        self._numbers = count(1)
        self._temporaries: list[str] = []
        self._in_use: set[str] = set()

    def lines(self, results: Sequence[Result], width: int) -> Iterator[str]:
        program = self._program
        self._claim_names([result.listing for result in results])
        answer = next(free for n in count() if (free := f"{_ANSWER}{n or ''}") not in self._in_use)
        targets = [self._target(result, program.cased(answer)) for result in results]
        if program.style.optimised:
            self._assign_cheaply(targets, [result.listing for result in results])
        else:
            for target, result in zip(targets, results, strict=True):
                self._assign(target, regrouped(result.listing, program.style))
        for remark in program.remarks:
            yield from (program.remark + line for line in at_spaces(remark, min(width, 72) - 3))
        yield from program.block(self._statements.made, self._kinds(), width)

    def _claim_names(self, listings: Sequence[Listing]) -> None:
        """The language's own words come first, and then the names that it takes as they are."""
        program = self._program
        outer = [each.columns for each in listings]
        outer += [tuple(kernels_in(each.written.tree)) for each in listings if each.written]
        kernels = sorted(within(frozenset(chain.from_iterable(outer))), key=order_key)
        for of in kernels:
            for word in _WORD.findall(program.words_for(of)):
                program.claimed(f"the function {word}", word)
        variables = [of.name for of in kernels if not of.args]
        for name in sorted(variables, key=lambda name: not program.is_plain(name)):
            self._in_use.add(program.variable(name).upper())

    def _target(self, result: Result, answer: str) -> str:
        program, unknown = self._program, result.unknown
        if result.name is None and unknown and not (result.place or unknown.args):
            return program.variable(unknown.name)
        if result.name:
            target = program.target(result.name + result.place, first=bool(result.place))
        else:
            indices = label_of(result.place).indices
            target = program.element(answer, indices, first=1) if indices else answer
        self._in_use.add(_WORD.findall(target)[0].upper())
        if unknown:
            program.remarks[f"{target} is a value of {program.factor(unknown, 1)[1]}."] = None
        return target

    def _spare(self) -> str:
        program = self._program
        assert program.identifiers
        while True:
            name = program.cased(f"{self._stem}{next(self._numbers)}")
            is_free = program.identifiers.is_free(
                program.style.notation, name, program.ignores_case
            )
            if is_free and name.upper() not in self._in_use:
                self._temporaries.append(name)
                return name

    def _assign(self, target: str, listing: Listing) -> None:
        program, statements = self._program, self._statements
        if (tree := program.tree_for(listing)) is not None:
            statements.assign(target, program.expression(tree))
            return
        terms = program.terms(listing)
        parcels = statements.parcels(terms.pieces())
        pieces = next(parcels)
        if next(parcels, None) or sum(map(len, pieces)) > 2 * statements.longest:
            pieces = self._in_parts(listing)
        statements.assign(target, pieces)

    def _in_parts(self, listing: Listing) -> list[str]:
        """A long value, added up over several statements."""
        program = self._program
        if listing.size < _MANY_TERMS:  # a slower way, which also divides a long term
            return program.expression(value_in(listing))
        halves = [half for half in program.terms(listing).summands() if half]
        return [program.over.join([self._statements.added_up(half) for half in halves])]

    def _assign_cheaply(self, targets: Sequence[str], listings: Sequence[Listing]) -> None:
        program, values = self._program, [value_in(listing) for listing in listings]
        schedule = optimised(values, program.is_computed, program.style.floats)
        for placeholder, tree in schedule.steps:
            pieces = program.expression(tree)
            program.temporaries[placeholder.name] = self._statements.assign(self._spare(), pieces)
        for target, tree in zip(targets, schedule.results, strict=True):
            self._statements.assign(target, program.expression(tree))
        before, after = sum(map(operations, values)), schedule.operations
        saved = f", not {before:,}: {before - after:,} saved" if after < before else ": none saved"
        program.remarks[counted(after, "operation") + saved + "."] = None

    def _kinds(self) -> dict[str, bool]:
        """Whether each temporary is complex."""
        kinds, imaginary = dict.fromkeys(self._temporaries, False), self._program.imaginary
        if imaginary.upper() in self._in_use:
            for target, pieces in self._statements.made:
                words = _WORD.findall(text := "".join(pieces))
                has_i = imaginary in (words if imaginary.isidentifier() else text)
                if target in kinds and (has_i or any(map(kinds.get, words))):
                    kinds[target] = True
        return kinds
