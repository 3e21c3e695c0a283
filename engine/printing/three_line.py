"""CLAM's layout: exponents above the line, indices and derivatives below, and no times signs."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from operator import itemgetter

from engine.forms.brackets import BRACKET
from engine.forms.kernel import Kernel, kernel
from engine.forms.powers import EXP, POWER
from engine.forms.quotient import Scalar, as_kernel, from_kernel, kernels_of
from engine.functions import FUNCTIONS
from engine.printing import names
from engine.printing.natural import Typeset
from engine.printing.notations import Notation, notation_for
from engine.printing.spelling import DOT, derivative_variables, exact
from engine.printing.typesetting import lowered, raised
from engine.rules.derivatives import DF

_NUMBER, _CONSTANT, _NAME, _INVERSE, _FUNCTION, _EXPONENTIAL, _SUM, _DERIVATIVE = range(8)
_VELOCITY = _DERIVATIVE + 1


class ThreeLine(Typeset):
    plus, minus, times, equals = "+", "-", "", "="
    negative_powers = fractions = reorders = True

    def label(self, name: str) -> str:
        label = names.label_of(name)
        if not label.places:
            return super().label(name if label.indices else label.stem)
        scripts = [raised(text) if at == "+" else lowered(text) for at, text in label.scripts()]
        return label.stem + "".join(scripts) + self.equals

    def fraction(self, above: int, below: int) -> str:
        return f"({super().fraction(above, below)})"

    def to_the(self, text: str, exponent: Scalar) -> str:
        script = notation_for(self.style._replace(notation="superscript"))
        return text if exponent == 1 else text + raised(script.text(exponent))

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        return self.raised(self.name(name), power) + f"({','.join(map(self.text, args))})"

    def exponential(self, exponent: Scalar) -> str:
        """It is spelt out where E could be taken for a variable."""
        if not self.style.constants and "E" in (self.style.order or ()):
            return Notation.exponential(self, exponent)
        return self.to_the(self.name("E"), exponent)

    def power(self, base: Scalar, exponent: Scalar, power: int) -> str:
        text = self.enclosed(self.text(base)) if isinstance(base, int) else self.operand(base)
        return self.to_the(text, exact.multiply(exponent, power))

    def dot(self, args: Sequence[Scalar], power: int) -> str:
        return self.raised(self.enclosed(DOT.join(map(self.text, args))), power)

    def derivative(self, args: Sequence[Scalar], power: int) -> str:
        variables = [as_kernel(each) for each in derivative_variables(args)]
        words = [found.name for found in variables if found and not found.args]
        if len(words) < len(variables):
            return super().derivative(args, power)
        if set(words) <= set(self.style.coordinates):
            numbers = sorted(map(self.style.coordinates.index, words))
            script = names.run_together(list(map(str, numbers)))
        else:
            script = ",".join(map(self.name, words))
        return self.raised(self.subscripted(self.operand(args[0]), script), power)

    def subscripted(self, text: str, script: str) -> str:
        return text + lowered(script)

    def product(self, powers: Sequence[tuple[Kernel, int]]) -> list[tuple[int, str]]:
        placed = [self._placed(pair) for pair in _merged(powers)]
        factors, before = [], ""
        for (place, _), (sign, text) in sorted(placed, key=itemgetter(0)):
            is_apart = bool(before) and (place == _VELOCITY or _run_on(before, text))
            factors.append((sign, " " * is_apart + (before := text)))
        return factors

    @cached_property
    def _placed(self) -> Callable[[tuple[Kernel, int]], tuple[tuple[int, int], tuple[int, str]]]:
        return lru_cache(maxsize=4096)(lambda pair: (self._place(pair), self.factor(*pair)))

    def _place(self, pair: tuple[Kernel, int]) -> tuple[int, int]:
        of, n = pair
        if of.name == POWER and isinstance(of.args[0], int):
            return _NUMBER, False
        if of.name == POWER:
            base = as_kernel(of.args[0]) or kernel(BRACKET, of.args[:1])
            return self._place((base, -n if self.leads_with_minus(of.args[1]) else n))
        if of.args:
            kinds = {EXP: _EXPONENTIAL, BRACKET: _SUM, DF: _DERIVATIVE}
            return kinds.get(of.name, _FUNCTION), n < 0
        if of.name[0] == "D" and of.name[1:] in self.style.coordinates:
            return _VELOCITY, self.style.coordinates.index(of.name[1:])
        varies = of.name in (self.style.order or ()) or not self.style.coordinates
        return _INVERSE if n < 0 else _NAME if varies else _CONSTANT, varies


@lru_cache(maxsize=4096)
def _run_on(before: str, factor: str) -> bool:
    """Whether two factors could be misread, as A COS(X) and M ACOS(X) would be without a space."""
    tail, name = re.search(r"[A-Z]*$", before), re.match(r"[A-Z]\w*", factor)
    if not (tail and tail[0] and name and factor.endswith(")")):
        return False
    longer = [tail[0][n:] + name[0] for n in range(len(tail[0]))]
    return name[0][1:] in FUNCTIONS or any(word in FUNCTIONS for word in longer)


def _merged(powers: Sequence[tuple[Kernel, int]]) -> Sequence[tuple[Kernel, int]]:
    """Powers of one base as a single power. Its kernel is not standard, and is only to be seen."""
    if {EXP, POWER}.isdisjoint([of.name for of, _ in powers]):
        return powers
    groups: dict[Scalar | None, list[tuple[Kernel, int]]] = defaultdict(list)
    for of, n in powers:
        groups[_base_and_exponent(of)[0]].append((of, n))
    return [group[0] if len(group) == 1 else _as_one(base, group) for base, group in groups.items()]


def _as_one(base: Scalar | None, group: Sequence[tuple[Kernel, int]]) -> tuple[Kernel, int]:
    exponent = exact.total([exact.multiply(_base_and_exponent(of)[1], n) for of, n in group])
    return (kernel(EXP, (exponent,)) if base is None else kernel(POWER, (base, exponent))), 1


def _base_and_exponent(of: Kernel) -> tuple[Scalar | None, Scalar]:
    if of.args and of.name in (EXP, POWER):
        return of.args[0] if of.name == POWER else None, of.args[-1]
    return of.args[0] if of.name == BRACKET else from_kernel(of), 1


class Superscript(ThreeLine):
    """There is no fourth line, so whatever is in an exponent stays on the first."""

    negative_powers = False

    def text(self, value: Scalar) -> str:
        text = super().text(value)
        return text if kernels_of(value) else text.replace("(", "").replace(")", "")

    def raised(self, text: str, power: int) -> str:
        return self.to_the(text, power)

    def to_the(self, text: str, exponent: Scalar) -> str:
        return text if exponent == 1 else f"{text}^{self.operand(exponent)}"

    def function(self, name: str, args: Sequence[Scalar], power: int) -> str:
        return Notation.function(self, name, args, power)

    def subscripted(self, text: str, script: str) -> str:
        return f"{text}_{script}"
