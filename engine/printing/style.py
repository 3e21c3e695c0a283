"""The choices that decide how a value is printed."""

from typing import NamedTuple

CODE = ("fortran", "python", "c")
FORMATS = ("teletype", "natural", "three-line", "linear", "punch", "schoonschip", "latex", *CODE)
TELETYPE_WIDTH = 72


class Style(NamedTuple):
    notation: str = "linear"  # one of the formats
    order: tuple[str, ...] | None = None  # names, or keys of kernels; None for alphabetical
    factors: tuple[str, ...] = ()  # the same, whose powers head groups of terms
    listed: bool = False  # one term a line
    spaced: bool = False  # a blank line after each
    floats: bool = False  # decimals in place of fractions
    lower: bool = False  # names in lower case
    constants: bool = False  # whether E is the base of the natural logarithms
    digits: int = 12  # of a decimal
    divided: bool = False  # a denominator of one term goes into each term, as ON DIV
    by_group: bool = False  # each group of terms has its own denominator, as ON RAT
    common: bool = False  # a term that divides all others is taken out, as ON ALLFAC
    reverse: bool = False  # the last term first, as ON REVPRI
    period: bool = True  # Fortran's integers are written as reals, as ON PERIOD
    factorised: bool = False  # a product of irreducible factors, as ON FACTOR
    coordinates: tuple[str, ...] = ()  # a subscript for a derivative by one of these is its number
    width: int = 0  # the line length that the user asked for, or 0 for the paper's own
    joined: bool = False  # the record goes on from the line of the one before, as in WRITE
    trailing: bool = False  # each group's head follows its coefficient, as a harmonic does
    optimised: bool = False  # code takes few operations, as ON OPTIMIZE
    functions: tuple[str, ...] = ()  # the built-in ones in it that could have given way
    inline: bool = False  # fractions are not built up, as OFF RATPRI

    def for_arguments(self) -> "Style":
        """The style inside a kernel: no choice that shapes a whole result applies there."""
        return Style(
            self.notation,
            self.order,
            lower=self.lower,
            constants=self.constants,
            coordinates=self.coordinates,
            functions=self.functions,
            inline=self.inline,
        )
