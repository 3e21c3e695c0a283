"""Python: assignments that need only the functions of `math`, NumPy or SymPy in scope."""

import builtins
from collections.abc import Iterable, Iterator, Sequence
from keyword import iskeyword

from engine.forms.integers import digits
from engine.functions import ELEMENTARY
from engine.printing.code.program import Program
from engine.printing.lines import at_spaces, fill

_INDENT = " " * 4
_LONGEST_DECIMAL = 14000  # bits: Python refuses a literal of more than 4,300 digits


class Python(Program):
    comma, equals = ", ", " = "
    imaginary = "1j"
    remark = "# "
    longest_statement = 2000  # the compiler recurses once for each operator
    temporary = "_T"

    def integer(self, number: int) -> str:
        return digits(number) if number.bit_length() <= _LONGEST_DECIMAL else hex(number)

    multiplier = integer

    @property
    def pi(self) -> str:
        return self.cased("PI")

    def wanted(self, name: str) -> str:
        return _untaken(super().wanted(name))

    def element(self, stem: str, indices: Sequence[str], first: int) -> str:
        return "_".join([stem, *indices])

    def statement(self, target: str, pieces: Sequence[str], width: int) -> Iterator[str]:
        line = target + self.equals + "".join(pieces)
        if len(line) <= width:
            yield line
        else:
            yield from (f"{target} = (", *self.laid_out(pieces, width), ")")

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        lines = fill(pieces, width - len(_INDENT), self.style.listed, at_spaces)
        return (_INDENT + line.lstrip() for line in lines)


def _untaken(name: str) -> str:
    """A user's LAMBDA or EVAL is not Python's."""
    is_taken = iskeyword(name) or hasattr(builtins, name)
    return name + "_" if is_taken or (name.islower() and name.upper() in ELEMENTARY) else name
