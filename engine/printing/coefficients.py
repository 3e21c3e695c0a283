"""The text of terms' coefficients, which are integers over a denominator that they share."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from engine.forms.integers import digits
from engine.printing.style import Style

if TYPE_CHECKING:
    from engine.printing.spelling import Spelling

_MOST_KEPT = 5000
_GUARD_DIGITS = 4  # which ROUNDED keeps and does not print


class Coefficients:
    """`one` is the integer that stands for 1. Signs are left to the caller."""

    def __init__(self, spelling: Spelling, one: int) -> None:
        self.one = one
        self._spelling = spelling
        self._multipliers: dict[int, str] = {}

    def multiplier(self, number: int) -> str:
        """The text before some powers. Fractions are slow to spell, so some are kept."""
        if text := self._multipliers.get(number):
            return text
        if number == self.one:
            return ""
        text = self.text(number, multiplies=True) + self._spelling.times
        if self.one != 1 and len(self._multipliers) < _MOST_KEPT:
            self._multipliers[number] = text
        return text

    def text(self, number: int, multiplies: bool = False) -> str:
        spelling, one, floats = self._spelling, self.one, self._spelling.style.floats
        if number % one == 0 and not (floats and self._is_padded(number // one)):
            return (spelling.multiplier if multiplies else spelling.integer)(number // one)
        if floats:
            return spelling.decimal(number, one)
        common = math.gcd(number, one)
        return spelling.fraction(number // common, one // common)

    def _is_padded(self, number: int) -> bool:
        """Whether a whole number has only zeros after the digits that rounding keeps."""
        kept = max(self._spelling.style.digits, Style().digits) + _GUARD_DIGITS
        spare = len(digits(number)) - kept
        return spare > 0 and number % 10**spare == 0
