"""Fixed-form Fortran: assignments that compute a value in double precision."""

from collections.abc import Iterable, Iterator, Sequence

from engine.forms.integers import digits
from engine.forms.quotient import Scalar
from engine.printing.programs import Program

_COLUMNS = 66  # 7 to 72
_DOUBLE_DIGITS = 17
_LARGEST_INTEGER = 2**31 - 1


class Fortran(Program):
    plus, minus, equals = "+", "-", "="
    imaginary = "(0D0,1D0)"
    remark = "C "
    # Fortran 77 allows 19 continuation lines, and a line may be left half empty.
    longest_statement = 9 * _COLUMNS

    def integer(self, number: int) -> str:
        text = digits(number)
        if len(text) > _DOUBLE_DIGITS:
            return f"{text[0]}.{text[1 : _DOUBLE_DIGITS + 1]}D{len(text) - 1}"
        return text + "D0"

    def multiplier(self, number: int) -> str:
        """Without PERIOD it is an integer. One that stands alone never is, lest 1/2 be 0."""
        is_real = self.style.period or number > _LARGEST_INTEGER
        return self.integer(number) if is_real else digits(number)

    def decimal(self, above: int, below: int) -> str:
        text = super().decimal(above, below).upper()
        return text.replace("E", "D") if "E" in text else text + "D0"

    def variable(self, name: str) -> str:
        is_pi = name == "PI" and self.style.constants
        return self.call("ACOS", ["-1D0"]) if is_pi else super().variable(name)

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        """The integers in a user's operator may be subscripts, so they stay integers."""
        if self.spelling(name, args):
            return super().function(name, args, power)
        texts = [digits(arg) if isinstance(arg, int) else self.text(arg) for arg in args]
        return self.raised(self.call(name, texts), power)

    def spelling(self, name: str, args: Sequence[Scalar]) -> str | None:
        found = super().spelling(name, args)
        return found.lower() if found and self.style.lower else found

    def element(self, stem: str, indices: Sequence[str]) -> str:
        return f"{stem}({','.join(indices)})"

    def statement(self, target: str, pieces: Iterable[str], width: int) -> Iterator[str]:
        return self.laid_out([target, self.equals, *pieces], width)

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        """A card may end anywhere, but one that ends before a sign is easier to read."""
        text, start, margin = "".join(pieces), 0, " " * 6
        while len(text) - start > _COLUMNS:
            stop = start + _COLUMNS
            end = max(text.rfind(sign, start + _COLUMNS // 2, stop + 1) for sign in "+-")
            end = end if end > start else stop
            yield margin + text[start:end]
            start, margin = end, "     &"
        yield margin + text[start:]
