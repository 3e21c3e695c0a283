"""Summed indices, whose names mean nothing.

A factor's summed indices are hidden while it is multiplied, under names that no other factor has.
Each then gets its own name back, or that name with a prime and a number if the term has it already.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from itertools import chain, count
from typing import TypeAlias

from engine.forms.kernel import Kernel, Monomial, kernel
from engine.forms.quotient import as_kernel, from_kernel
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.laurent import Laurent
from engine.schoonschip.expressions.store import Expression
from engine.schoonschip.expressions.streams import Stream, Streams, each
from engine.schoonschip.expressions.terms import EPSILON, Functions, Terms
from engine.schoonschip.reader.scanner import PRIME
from engine.schoonschip.workspace.names import Names

Renaming: TypeAlias = Mapping[Kernel, Kernel]
Tensors: TypeAlias = tuple[Functions, Monomial]  # the factors of a term that can have indices

_HIDDEN = "!!"  # between an index's name and the tag of its factor


class Scopes:
    """The factors of one product. Nothing is done to terms unless some factor has needed it."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self.is_used = False

    def hidden(self, stream: Stream, tag: object, spared: Container[Kernel] = ()) -> Stream:
        def renaming(_: Tensors, indices: list[Kernel]) -> Renaming:
            summed = [index for index in _summed(indices) if index not in spared]
            self.is_used |= bool(summed)
            return {index: kernel(f"{index.name}{_HIDDEN}{tag}") for index in summed}

        if not self._names.has_indices:
            return stream
        return (_renamed(batch, self._names, renaming) for batch in stream)

    def shown(self, batch: Terms) -> Terms:
        return _renamed(batch, self._names, _written) if self.is_used else batch


def power(base: Expression, exponent: int, streams: Streams, names: Names) -> Stream:
    """Each factor of a power has summed indices of its own."""
    if exponent < 2 or not any(_summed(indices) for _, indices in _indexed(base, names)):
        return streams.power(base, exponent)
    streams.check_words(base, exponent)
    scopes, factors = Scopes(names), range(exponent)
    first, *others = [streams.gathered(scopes.hidden(each(base), n)) for n in factors]
    return map(scopes.shown, streams.product(each(first), others))


def merged(expression: Expression, streams: Streams, names: Names) -> Expression:
    """Add up the terms that differ only in the names of their summed indices.

    Those names stay as they were written, since a pattern may ask for them. Where terms are
    alike, the first names in the alphabet serve for all.
    """
    kinds: dict[Tensors, Tensors] = {}
    first: dict[Tensors, list[Kernel]] = {}
    for tensors, indices in _indexed(expression, names):
        if tensors not in kinds and (summed := _summed(indices)):
            kind = kinds[tensors] = _kind(tensors, summed, names)
            first[kind] = min(first.get(kind, summed), summed, key=_alphabetical)
    if len(first) == len(kinds):
        return expression

    def renaming(tensors: Tensors, indices: list[Kernel]) -> Renaming:
        chosen = first[kinds[tensors]] if tensors in kinds else []
        return dict(zip(_summed(indices), chosen, strict=True))

    return streams.gathered(_renamed(batch, names, renaming) for batch in each(expression))


def family(functions: Functions, names: Names) -> str:
    """If some functions have indices, a text that is the same whatever those are called."""
    if not names.has_indices or not any(map(names.indices_in, functions)):
        return ""
    return " ".join([of.name if names.indices_in(of) else of.key for of in functions])


def fresh(index: Kernel, taken: Container[Kernel]) -> Kernel:
    """An index of the same dimension, whose name is not taken."""
    stem = index.name.partition("!")[0]
    return next(new for n in count(1) if (new := kernel(f"{stem}{PRIME}{n}")) not in taken)


def _summed(indices: list[Kernel]) -> list[Kernel]:
    return [index for index in dict.fromkeys(indices) if indices.count(index) == 2]


def _written(_: Tensors, indices: list[Kernel]) -> Renaming:
    taken, found = set(indices), {}
    for index in dict.fromkeys(indices):
        if name := index.name.rpartition(_HIDDEN)[0]:
            found[index] = fresh(index, taken) if kernel(name) in taken else kernel(name)
            taken.add(found[index])
    return found


def _alphabetical(indices: list[Kernel]) -> list[tuple[bool, str]]:
    return [(PRIME in index.name, index.name) for index in indices]


def _kind(tensors: Tensors, summed: list[Kernel], names: Names) -> Tensors:
    """What alike terms share. Functions do not commute, so indices are numbered as they come."""
    numbered = {
        index: kernel(f" {n} {names.dimension_text(index)}") for n, index in enumerate(summed)
    }
    functions, part = _with_names(tensors, numbered, names)
    return functions, next(laurent.terms(part))[1]


def _indexed(expression: Expression, names: Names) -> Iterator[tuple[Tensors, list[Kernel]]]:
    pieces = [piece for piece in expression if piece.strings] if names.has_indices else []
    for functions, part in (pair for batch in each(pieces) for pair in batch.items()):
        yield from ((tensors, found) for tensors, found, _ in _groups(functions, part, names))


def _groups(
    functions: Functions, part: Laurent, names: Names
) -> Iterable[tuple[Tensors, list[Kernel], Laurent]]:
    """An index that no function has is either free, or has been contracted away."""
    inside = [index for of in functions for index in names.indices_in(of)]
    if not inside:
        return [((functions, ()), inside, part)]
    return [
        (
            (functions, powers),
            inside + [index for of, n in powers for index in names.indices_in(of) * abs(n)],
            rest,
        )
        for powers, rest in laurent.split(part, lambda of: bool(names.indices_in(of))).items()
    ]


def _renamed(
    batch: Terms, names: Names, renaming: Callable[[Tensors, list[Kernel]], Renaming]
) -> Terms:
    if not any(map(names.indices_in, chain.from_iterable(batch))):
        return batch
    found = []
    for functions, part in batch.items():
        for tensors, indices, rest in _groups(functions, part, names):
            new, factor = _with_names(tensors, renaming(tensors, indices), names)
            found.append((new, laurent.multiply(rest, factor)))
    return terms.gathered(found)


def _with_names(tensors: Tensors, new: Renaming, names: Names) -> tuple[Functions, Laurent]:
    functions, powers = tensors
    part = laurent.term(1, powers)
    for of, n in powers:
        if of.name == EPSILON and not of.inner.isdisjoint(new):
            epsilon = names.space.epsilon([new.get(s, s) for s in names.space.slots(of)])
            part = laurent.multiply(part, Laurent(epsilon, 1, ((of, n),)))
    return tuple([_function(of, new) for of in functions]), laurent.lowest(part)


def _function(of: Kernel, new: Renaming) -> Kernel:
    if of.inner.isdisjoint(new):
        return of
    slots = [(arg, as_kernel(arg)) for arg in of.args]
    return kernel(
        of.name, tuple([from_kernel(new[s]) if s and s in new else arg for arg, s in slots])
    )
