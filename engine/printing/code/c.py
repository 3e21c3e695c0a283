"""C99: assignments in double precision, which need math.h, or tgmath.h if they are complex."""

from collections.abc import Iterable, Iterator, Sequence

from engine.forms.integers import digits
from engine.forms.quotient import Scalar
from engine.printing.code.program import DOUBLE_DIGITS, Program
from engine.printing.code.statements import Statement
from engine.printing.lines import at_spaces, fill

_INDENT = " " * 4
_TAKEN = frozenset(
    """auto bool break case char complex const continue default do double else enum errno extern
    false float for goto if inline int linux long pow register restrict return short signed sizeof
    static struct switch true typedef typeof union unix unsigned void volatile while I INFINITY NAN
    NULL""".split()
)


class C(Program):
    comma, equals = ", ", " = "
    imaginary = "I"
    remark = "// "
    longest_statement = 2000
    temporary = "T"

    def integer(self, number: int) -> str:
        return self.real(number, 1) if number >= 10**DOUBLE_DIGITS else f"{number}.0"

    multiplier = integer

    def real(self, above: int, below: int, places: int = DOUBLE_DIGITS) -> str:
        text = super().real(above, below, places)
        return text + ".0" if text.isdigit() else text

    def to_power(self, text: str, power: int) -> str:
        return f"pow({text}, {digits(power)}{'.0' * (power.bit_length() > 31)})"

    def to_the(self, text: str, exponent: Scalar) -> str:
        return text if exponent == 1 else f"pow({text}, {self.text(exponent)})"

    def wanted(self, name: str) -> str:
        found = super().wanted(name)
        return found + "_" * (found in _TAKEN)

    def element(self, stem: str, indices: Sequence[str], first: int) -> str:
        return stem + "".join(f"[{int(index) - first}]" for index in indices)

    def statement(self, target: str, pieces: Sequence[str], width: int) -> Iterator[str]:
        first, *rest = self.laid_out([f"{target} = {pieces[0]}", *pieces[1:]], width - 1)
        *lines, last = first, *[_INDENT + line.lstrip() for line in rest]
        return iter([*lines, last + ";"])

    def laid_out(self, pieces: Iterable[str], width: int) -> Iterator[str]:
        return fill(pieces, width - len(_INDENT), self.style.listed, at_spaces)

    def block(self, body: Sequence[Statement], kinds: dict[str, bool], width: int) -> Iterator[str]:
        if not kinds:
            yield from super().block(body, kinds, width)
            return
        yield "{"
        undeclared = dict(kinds)
        for target, pieces in body:
            if target in undeclared:
                target = f"double{' complex' * undeclared.pop(target)} {target}"
            yield from (_INDENT + x for x in self.statement(target, pieces, width - len(_INDENT)))
        yield "}"
