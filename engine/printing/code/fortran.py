"""Fixed-form Fortran: assignments that compute a value in double precision."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from engine.forms.integers import digits
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import IMAGINARY
from engine.forms.quotient import Scalar, as_fraction, kernels_of, parts
from engine.forms.written import Branch, Call, Power, Product, Sum, Tree, product, tree_of
from engine.printing.code.program import DOUBLE_DIGITS, Program
from engine.printing.code.statements import Statement
from engine.printing.lines import at_spaces
from engine.printing.listing import Listing, spelt_out
from engine.printing.spelling import times

_COLUMNS = 66  # 7 to 72
_MARGIN = " " * 6
_LARGEST_INTEGER = 2**31 - 1
_ONE = kernel(" 1D0")  # a factor that makes its term real
_TYPES = {False: "DOUBLE PRECISION", True: "COMPLEX(KIND(1D0))"}


class Fortran(Program):
    plus, minus, equals = "+", "-", "="
    ignores_case = True
    imaginary = "(0D0,1D0)"
    remark = "C "
    # Fortran 77 allows 19 continuation lines, and a line may be left half empty.
    longest_statement = 9 * _COLUMNS
    temporary = "T"

    def integer(self, number: int) -> str:
        return self.real(number, 1) if number >= 10**DOUBLE_DIGITS else f"{number}D0"

    def multiplier(self, number: int) -> str:
        """Without PERIOD it is an integer. One that stands alone never is, lest 1/2 be 0."""
        is_real = self.style.period or number > _LARGEST_INTEGER
        return self.integer(number) if is_real else digits(number)

    def real(self, above: int, below: int, places: int = DOUBLE_DIGITS) -> str:
        text = super().real(above, below, places).upper()
        return text.replace("E", "D").replace("+", "") if "E" in text else text + "D0"

    def to_power(self, text: str, power: int) -> str:
        if abs(power) <= _LARGEST_INTEGER:
            return super().to_power(text, power)
        return f"{text}**({'-' * (power < 0)}{self.integer(abs(power))})"

    def variable(self, name: str) -> str:
        return "1D0" if name == _ONE.name else super().variable(name)

    def spelling(self, name: str, args: Sequence[Scalar]) -> str | None:
        found = super().spelling(name, args)
        return found.lower() if found and self.style.lower else found

    def argument(self, value: Scalar) -> str:
        tree = spelt_out(value, self.style)
        return (
            "".join(self.expression(self._real(tree))) if self._is_whole(tree) else self.text(value)
        )

    def subscript(self, value: Scalar) -> str:
        """What would be an integer by the first letters of its names stays one."""
        if parts(value)[1] != 1 or not all(map(self._is_whole, kernels_of(value))):
            return self.text(value)
        return "".join(_Integers(self.style, self.identifiers).expression(tree_of(value)))

    def power(self, base: Scalar, exponent: Scalar, power: int) -> str:
        if as_fraction(exponent) is None and self._is_whole(spelt_out(base, self.style)):
            return self.to_the(self.enclosed(self.argument(base)), times(exponent, power))
        return super().power(base, exponent, power)

    def needs_guarding(self, listing: Listing) -> bool:
        below = listing.denominator.between(0, len(listing.denominator))
        return any(self._is_whole(listing.columns[c]) for _, powers in below for c, _ in powers)

    def guarded(self, tree: Tree) -> Tree:
        """M/N becomes 1D0*M/N, since names from I to N are integers unless they are declared."""
        if not isinstance(tree, Branch) or isinstance(tree, Call):
            return tree
        tree = tree.with_parts([self.guarded(part) for part in tree.parts])
        factors = tree.parts if isinstance(tree, Product) else ()
        for n, part in enumerate(factors):
            if isinstance(part, Power) and part.exponent < 0:
                has_names = any(not isinstance(each, int) for each in factors[:n])
                is_unsafe = has_names and self._is_whole(Product([*factors[:n], part.base]))
                return self._real(tree) if is_unsafe else tree
        return tree

    def _is_whole(self, tree: Tree) -> bool:
        """Whether Fortran might take a tree for an integer."""
        if isinstance(tree, Kernel | Call):
            of = tree.kernel if isinstance(tree, Call) else tree
            is_named = not self.is_computed(of) and of.name != IMAGINARY
            return is_named and self.wanted(of.name)[0].upper() in "IJKLMN"
        if isinstance(tree, Product):
            number, *rest = tree.parts
            if isinstance(number, int) and (number == -1 or self.multiplier(abs(number)).isdigit()):
                return all(map(self._is_whole, rest))
        if isinstance(tree, Power) and tree.exponent < 0:
            return False
        return isinstance(tree, Branch) and all(map(self._is_whole, tree.parts))

    def _real(self, tree: Tree) -> Tree:
        if isinstance(tree, Sum):
            return Sum([self._real(tree.parts[0]), *tree.parts[1:]])
        return product([_ONE, tree])

    def element(self, stem: str, indices: Sequence[str], first: int) -> str:
        return f"{stem}({','.join(indices)})"

    def statement(self, target: str, pieces: Sequence[str], width: int) -> Iterator[str]:
        return self.laid_out([target, self.equals, *pieces], width)

    def block(self, body: Sequence[Statement], kinds: dict[str, bool], width: int) -> Iterator[str]:
        """Only in a BLOCK, which Fortran 2008 brought, may a declaration follow other code."""
        lines = super().block(body, kinds, width)
        if not (kinds and self.style.optimised):
            return lines
        declarations = [
            f"{self.cased(words)} {some.removesuffix(',').replace(' ', '')}"
            for kind, words in _TYPES.items()
            for some in at_spaces(", ".join([n for n in kinds if kinds[n] == kind]), 52)
        ]
        opening = [_MARGIN + line for line in (self.cased("BLOCK"), *declarations)]
        return chain(
            self._introduced(body, kinds), opening, lines, [_MARGIN + self.cased("END BLOCK")]
        )

    def _introduced(self, body: Sequence[Statement], kinds: dict[str, bool]) -> list[str]:
        """gfortran takes a variable that it first meets in a BLOCK to belong to that alone."""
        met = {*kinds, *re.findall(r"\w+", " ".join(["".join(pieces) for _, pieces in body]))}
        fresh = [name for name, _ in body if name.isidentifier() and name not in met]
        return [f"{_MARGIN}{name}=0" for name in fresh]

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        """A card may end anywhere, but one that ends before a sign is easier to read."""
        text, start, margin = "".join(pieces), 0, _MARGIN
        while len(text) - start > _COLUMNS:
            stop = start + _COLUMNS
            end = max(text.rfind(sign, start + _COLUMNS // 2, stop + 1) for sign in "+-")
            end = end if end > start else stop
            yield margin + text[start:end]
            start, margin = end, "     &"
        yield margin + text[start:]


class _Integers(Fortran):
    def integer(self, number: int) -> str:
        return digits(number)
