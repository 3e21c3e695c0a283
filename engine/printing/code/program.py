"""What Fortran, Python and C share: values as assignments."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Self

from engine.forms.brackets import BRACKET
from engine.forms.kernel import Kernel
from engine.forms.powers import EXP, IMAGINARY, POWER
from engine.forms.quotient import Quotient, Scalar, as_kernel
from engine.forms.values import Compound, Value
from engine.forms.written import Tree, tree_of
from engine.functions import spelled
from engine.optimiser.schedule import LARGEST
from engine.printing import names
from engine.printing.code import ranges
from engine.printing.code.routine import Result, Routine, results_of
from engine.printing.code.statements import Statement, Statements
from engine.printing.identifiers import Identifiers
from engine.printing.listing import ORDERED, Listing, arrange, spelt_out, value_in
from engine.printing.notations import Notation
from engine.printing.regrouping import regrouped
from engine.printing.spelling import derivative_variables, rounded
from engine.printing.style import Style
from engine.printing.terms import Terms, terms_of

DOUBLE_DIGITS = 17
_DOUBLE_BITS = 53


class Program(Notation):
    """One that has `identifiers` writes a single piece of code, and remembers its temporaries."""

    comma = ","
    ignores_case = False
    imaginary: str
    longest_statement: int
    temporary: str  # what the optimiser's variables are called

    def __init__(self, style: Style, identifiers: Identifiers | None = None) -> None:
        super().__init__(style)
        self.identifiers = identifiers
        self.temporaries: dict[str, str] = {}  # by the names of their placeholders
        self.remarks: dict[str, None] = {}
        self.statements = Statements(self)

    @abstractmethod
    def statement(self, target: str, pieces: Sequence[str], width: int) -> Iterator[str]:
        """The lines of one assignment."""

    @abstractmethod
    def element(self, stem: str, indices: Sequence[str], first: int) -> str:
        """The variable for a result that has subscripts, which count from `first`."""

    def block(self, body: Sequence[Statement], kinds: dict[str, bool], width: int) -> Iterator[str]:
        """The lines of some statements. `kinds` says of each temporary whether it is complex."""
        return (line for each in body for line in self.statement(*each, width))

    def guarded(self, tree: Tree) -> Tree:
        """A tree as the language must be given it, to take it as mathematics does."""
        return tree

    def needs_guarding(self, listing: Listing) -> bool:
        return False

    def within(self, identifiers: Identifiers | None) -> Self:
        return type(self)(self.style, identifiers or Identifiers())

    def inner(self) -> Notation:
        return self

    def text(self, value: Scalar) -> str:
        return "".join(self.expression(tree_of(value)))

    def expression(self, tree: Tree) -> list[str]:
        if isinstance(tree, Quotient):
            listing = arrange(tree, self.style)
            tree = self._in_range(listing) if ranges.overflows(listing) else tree
        return self.statements.sum(self.guarded(spelt_out(tree, self.style)))

    def _in_range(self, listing: Listing) -> Tree:
        self.remarks["Integers too large for double precision are rounded and scaled."] = None
        return ranges.in_range(listing)

    def fraction(self, above: int, below: int) -> str:
        is_exact = max(above, below) < 10**DOUBLE_DIGITS
        return super().fraction(above, below) if is_exact else self.real(above, below)

    def decimal(self, above: int, below: int) -> str:
        """The optimiser's numbers are ratios of rounded ones, so they are not rounded again."""
        return self.real(above, below, DOUBLE_DIGITS if self.style.optimised else self.style.digits)

    def real(self, above: int, below: int, places: int = DOUBLE_DIGITS) -> str:
        if above > LARGEST * below or above * LARGEST < below:
            self.remarks["A number is beyond the range of double precision."] = None
        text = str(rounded(above, below, places))
        return text.lower() if self.style.lower else text

    def raised(self, text: str, power: int) -> str:
        """An exponent that is taken as a real is even, if it is long."""
        if power.bit_length() > _DOUBLE_BITS and power % 2:
            return f"({text}{self.times}{self.to_power(text, power - 1)})"
        return text if power == 1 else self.to_power(text, power)

    def to_power(self, text: str, power: int) -> str:
        return super().raised(text, power)

    def wanted(self, name: str) -> str:
        """The identifier for a name, unless another name has it."""
        return names.identifier(name)

    def cased(self, name: str) -> str:
        return super().name(name)

    def is_plain(self, name: str) -> bool:
        return "!" not in name and self.wanted(self.cased(name)) == self.cased(name)

    def name(self, name: str, is_called: bool = False) -> str:
        shown = self.cased(name)
        return self.claimed(shown + "()" * is_called, self.wanted(shown))

    def claimed(self, key: str, wanted: str) -> str:
        if self.identifiers is None:
            return wanted
        given = self.identifiers.claim(self.style.notation, key, wanted, self.ignores_case)
        if given != wanted:
            self.remarks[f"{names.printable(key)} is written as {given}."] = None
        return given

    def variable(self, name: str) -> str:
        if name == "PI" and self.style.constants:
            return self.pi
        if name == IMAGINARY:
            return self.imaginary
        return self.temporaries.get(name) or self.name(name)

    @property
    def pi(self) -> str:
        return spelled(self.spelling("ACOS", (1,)) or "", ["-" + self.integer(1)])

    def call(self, name: str, texts: Sequence[str]) -> str:
        return f"{self.name(name, is_called=True)}({self.comma.join(texts)})"

    def exponential(self, exponent: Scalar) -> str:
        return self.function(EXP, (exponent,), 1)

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        if spelling := self.spelling(name, args):
            return self.raised(spelled(spelling, list(map(self.argument, args)), self.comma), power)
        if any(self.spellings(name, args)):
            self.remarks[f"The function {self.name(name, True)} must be supplied."] = None
            return self.raised(self.call(name, list(map(self.argument, args))), power)
        return self.raised(self.call(name, list(map(self.subscript, args))), power)

    def argument(self, value: Scalar) -> str:
        """That of a built-in function."""
        return self.text(value)

    def subscript(self, value: Scalar) -> str:
        """The argument of a user's operator, which may be an array."""
        return self.text(value)

    def spelling(self, name: str, args: Sequence[Scalar]) -> str | None:
        found: str | None = getattr(self.spellings(name, args), self.style.notation)
        return found

    def words_for(self, of: Kernel) -> str:
        """A text with any of the language's own words that a kernel will be written with."""
        if of.name == POWER:
            return self.spelling("SQRT", of.args[:1]) or ""
        is_pi = of.name == "PI" and self.style.constants and not of.args
        return self.pi if is_pi else self.spelling(of.name, of.args) or ""

    def is_computed(self, of: Kernel) -> bool:
        """Whether a kernel is worked out here from the values of its arguments."""
        return of.name in (POWER, BRACKET, ORDERED) or any(self.spellings(of.name, of.args))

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
        head, *words = map(self.cased, (head, *words))
        wanted = self.wanted("_".join([head, *words]))
        return self.raised(self.claimed(f"{head}({','.join(words)})", wanted), power)

    def label(self, name: str) -> str:
        return self.target(name) + self.equals

    def target(self, name: str, first: int = 0) -> str:
        label = names.label_of(name)
        stem = names.tensor_stem(label) if label.places else label.stem
        if not label.indices:
            return self.claimed(stem, self.wanted(stem))
        plain = self.element(self.wanted(stem), label.indices, first)
        if plain.isidentifier():
            return self.claimed(name, plain)
        return self.element(self.claimed(stem + "()", self.wanted(stem)), label.indices, first)

    def pieces(self, value: Value, width: int) -> Iterator[str]:
        if isinstance(value, Compound):
            return super().pieces(value, width)
        listing = regrouped(arrange(value, self.style), self.style)
        tree = self.tree_for(listing)
        return self.terms(listing).pieces() if tree is None else iter(self.expression(tree))

    def terms(self, listing: Listing) -> Terms:
        return Terms(listing, self)

    def tree_for(self, listing: Listing) -> Tree | None:
        """The tree to write for a listing, unless its terms will do as they are."""
        if ranges.overflows(listing):
            return self._in_range(listing)
        if listing.written:
            return listing.written.tree
        return value_in(listing) if self.needs_guarding(listing) else None

    def lines(
        self, listing: Listing, name: str | None, width: int, terms: range | None
    ) -> Iterator[str]:
        """A stretch is bare text."""
        if terms is not None and (terms.start or terms.stop < listing.size):
            return self.laid_out(terms_of(listing, self.style).stretch(terms), width)
        return Routine(self.within(self.identifiers)).lines([Result(name, "", listing)], width)

    def compound_lines(self, value: Compound, name: str | None, width: int) -> Iterator[str]:
        return self.assignments([(name, value)], width)

    def assignments(self, values: Sequence[tuple[str | None, Value]], width: int) -> Iterator[str]:
        """One piece of code for some values. Each scalar of a compound goes to an element."""
        results = [each for name, value in values for each in results_of(name, value, self.style)]
        return Routine(self.within(self.identifiers)).lines(results, width)
