"""Putting values for names everywhere in a term, even in the arguments of its functions."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from engine.forms.kernel import Kernel, within
from engine.forms.quotient import Scalar, as_kernel
from engine.schoonschip.evaluation.functions import call
from engine.schoonschip.expressions import laurent, terms
from engine.schoonschip.expressions.composition import replaced
from engine.schoonschip.expressions.streams import Stream, Streams
from engine.schoonschip.expressions.terms import ORDERED, Terms
from engine.schoonschip.tensors.vectors import settled
from engine.schoonschip.workspace.names import Names


class Replacer:
    def __init__(self, values: Mapping[Kernel, Scalar], streams: Streams, names: Names) -> None:
        self._values = {of: value for of, value in values.items() if as_kernel(value) is not of}
        self._streams = streams
        self._names = names
        self.image = cache(self._image)

    def touches(self, of: Kernel) -> bool:
        if of.name == ORDERED or terms.is_frozen(of):
            return False
        return any(inner in self._values for inner in within(frozenset({of})))

    def _image(self, of: Kernel) -> Terms | None:
        """What a factor becomes, if it changes."""
        if not self.touches(of):
            return None
        if not of.args:
            return terms.from_scalar(self._values[of])
        args = [self._streams.whole(self.of(terms.from_scalar(arg))) for arg in of.args]
        return call(terms.function_name(of), list(map(terms.to_scalar, args)), self._names)

    def of(self, batch: Terms) -> Stream:
        renamed = self._renamed(batch)
        stream = replaced(batch, self.image, self._streams) if renamed is None else [renamed]
        return (settled(found, self._names) for found in self._streams.batched(stream))

    def _renamed(self, batch: Terms) -> Terms | None:
        """The usual case, in which each factor becomes another, takes no arithmetic."""
        names = {}
        for of in filter(self.touches, terms.factors(batch)):
            new = as_kernel(terms.to_scalar(self.image(of) or {}))
            if not new or new.name == ORDERED or terms.is_function(new) != terms.is_function(of):
                return None
            names[of] = new
        return terms.gathered(
            (tuple([names.get(of, of) for of in functions]), laurent.renamed(part, names))
            for functions, part in batch.items()
        )
