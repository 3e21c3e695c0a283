"""What Fortran and Python share: a value as assignments, none too long for a compiler."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from engine.forms.kernel import within
from engine.forms.powers import EXP, IMAGINARY
from engine.forms.quotient import Scalar, as_kernel
from engine.forms.values import Compound, scalars_in
from engine.functions import spelled
from engine.printing import names
from engine.printing.listing import Listing, arrange
from engine.printing.notations import Notation
from engine.printing.spelling import derivative_variables
from engine.printing.terms import Printer, terms_of


class Program(Notation):
    comma = ","
    imaginary: str
    longest_statement: int

    @abstractmethod
    def statement(self, target: str, pieces: Iterable[str], width: int) -> Iterator[str]:
        """The lines of one assignment."""

    @abstractmethod
    def element(self, stem: str, indices: Sequence[str]) -> str:
        """The variable for a result that has subscripts."""

    def name(self, name: str) -> str:
        return names.identifier(super().name(name))

    def variable(self, name: str) -> str:
        return self.imaginary if name == IMAGINARY else self.name(name)

    def exponential(self, exponent: Scalar) -> str:
        return self.function(EXP, (exponent,), 1)

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        spelling = self.spelling(name, args)
        if spelling is None:
            return super().function(name, args, power)
        return self.raised(spelled(spelling, [self.text(arg) for arg in args], self.comma), power)

    def spelling(self, name: str, args: Sequence[Scalar]) -> str | None:
        found: str | None = getattr(self.spellings(name, args), self.style.notation)
        return found

    def dot(self, args: Sequence[Scalar], power: int) -> str:
        return self._as_variable("DOT", args, power)

    def derivative(self, args: Sequence[Scalar], power: int) -> str:
        return self._as_variable("DF", [args[0], *derivative_variables(args)], power)

    def held(self, args: Sequence[Scalar], power: int) -> str:
        return self.function("SUB", args, power)

    def _as_variable(self, head: str, args: Sequence[Scalar], power: int) -> str:
        """DF(F,X) is no function of the numbers F and X, so it is a variable: DF_F_X."""
        words = [k.name for k in map(as_kernel, args) if k and not k.args]
        if len(words) < len(args):
            return self.function(head, args, power)
        return self.raised(self.name("_".join([head, *words])), power)

    def label(self, name: str) -> str:
        return self.target(name) + self.equals

    def target(self, name: str) -> str:
        label = names.label_of(name)
        stem = names.tensor_stem(label)
        return self.element(stem, label.indices) if label.indices else stem

    def lines(
        self, listing: Listing, name: str | None, width: int, terms: range | None
    ) -> Iterator[str]:
        """A value too long for one statement is added up over several. A stretch is bare text."""
        printer = terms_of(listing, self.style)
        if not printer.is_whole(terms):
            return self.laid_out(printer.stretch(terms), width)
        taken = {self.name(of.name).upper() for of in within(frozenset(listing.columns))}
        taken.add(names.tensor_stem(names.label_of(name or "")).upper())
        spare = (self.name(free) for n in count() if (free := f"ANS{n or ''}") not in taken)
        return self._assignments(printer, self.target(name) if name else next(spare), spare, width)

    def _assignments(
        self, terms: Printer, target: str, spare: Iterator[str], width: int
    ) -> Iterator[str]:
        pieces = self._parcels(terms.pieces())
        whole = next(pieces)
        if next(pieces, None) is None:
            yield from self.statement(target, whole, width)
            return
        sums = {next(spare): summands for summands in terms.summands() if summands}
        for variable, summands in sums.items():
            yield from self._added_up(variable, summands, width)
        yield from self.statement(target, [self.over.join(sums)], width)

    def _added_up(self, variable: str, summands: Iterator[str], width: int) -> Iterator[str]:
        for n, (first, *rest) in enumerate(self._parcels(summands)):
            first = variable + first if n else first.removeprefix(self.plus).lstrip()
            yield from self.statement(variable, [first, *rest], width)

    def _parcels(self, pieces: Iterable[str]) -> Iterator[list[str]]:
        parcel: list[str] = []
        length = 0
        for piece in pieces:
            if parcel and length + len(piece) > self.longest_statement:
                yield parcel
                parcel, length = [], 0
            parcel.append(piece)
            length += len(piece)
        yield parcel

    def compound_lines(self, value: Compound, name: str | None, width: int) -> Iterator[str]:
        """Each scalar goes to an element of an array."""
        for place, item in scalars_in(value):
            target = (name or self.name("ANS")) + place
            yield from self.lines(arrange(item, self.style), target, width, None)
