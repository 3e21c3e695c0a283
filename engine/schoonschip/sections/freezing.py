"""Freezing puts DF(Z,n) for each bracket of an expression, and EXPAND puts the brackets back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain
from typing import TypeAlias

from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.quotient import from_kernel
from engine.schoonschip.evaluation.evaluator import Evaluator
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.store import Expression
from engine.schoonschip.expressions.streams import Stream, each
from engine.schoonschip.expressions.terms import Functions, Terms, is_frozen
from engine.schoonschip.workspace.library import FROZEN, Held, stem

_Head: TypeAlias = tuple[Functions, Monomial]  # what stands outside a bracket


def frozen(
    name: str, expression: Expression, outside: tuple[str, ...], evaluator: Evaluator
) -> Expression:
    """Functions stay outside the brackets. Numbers go on from those of an earlier freezing."""
    library, streams, name = evaluator.library, evaluator.streams, stem(name)
    earlier = library.get(FROZEN, name) or Held(("0",), [])

    def groups() -> Iterator[tuple[_Head, Laurent]]:
        for functions, part in (pair for batch in each(expression) for pair in batch.items()):
            found = laurent.split(part, lambda of: of.name in outside or is_frozen(of))
            yield from (((functions, powers), inside) for powers, inside in found.items())

    numbered = enumerate(sorted({head for head, _ in groups()}, key=_order), 1)
    marks = {head: _mark(name, int(earlier.dummies[0]) + n) for n, head in numbered}
    brackets = (terms.multiply({(): inside}, marks[head]) for head, inside in groups())
    contents = streams.gathered(chain(each(earlier.expression), brackets))
    library.put(FROZEN, name, Held((str(int(earlier.dummies[0]) + len(marks)),), contents))
    heads = (terms.multiply(terms.term(1, p, f), mark) for (f, p), mark in marks.items())
    return streams.gathered(heads)


def _order(head: _Head) -> tuple[list[str], list[tuple[str, int]]]:
    """High powers first. The numbers must not depend on how the terms came to be stored."""
    return [of.key for of in head[0]], [*[(of.key, -n) for of, n in head[1]], ("~", 0)]


def _mark(name: str, number: int) -> Terms:
    return terms.factor(kernel(terms.FROZEN, (from_kernel(kernel(name)), number)))


def expander(evaluator: Evaluator) -> Callable[[Terms], Stream]:
    streams = evaluator.streams

    @cache
    def brackets() -> dict[Kernel, Expression]:
        found: dict[Kernel, Expression] = defaultdict(list)
        for name in evaluator.library.names(FROZEN):
            held = evaluator.library.get(FROZEN, name)
            for batch in each(held.expression if held else []):
                for powers, inside in laurent.split(batch[()], is_frozen).items():
                    found[powers[0][0]].append(streams.shelf.put({(): inside}))
        return dict(found)

    def expand(batch: Terms) -> Iterator[Terms]:
        for functions, part in batch.items():
            for powers, rest in laurent.split(part, brackets().__contains__).items():
                factors = [streams.power(brackets()[of], n) for of, n in powers]
                yield from streams.product_of_streams([[{functions: rest}], *factors])

    return expand
