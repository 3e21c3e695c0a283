"""Printing at a teletype's speed. Only results are slowed: never typing, nor the monitor."""

from __future__ import annotations

import time

from tty33.paper.transcript import BITS, Row
from tty33.screen.roll.roll import TYPED, Key, Roll, cut, length


class Pacer:
    """The Model 33's printing head, which is at some character of some block of the roll."""

    def __init__(self, roll: Roll) -> None:
        self._roll = roll
        self.baud = 0
        self._key = roll.key_at(1)
        self._printed = 1e18  # past the end of any block
        self._clock = time.monotonic()
        self._discards: list[tuple[Key, float, int]] = []  # from where, and through which input

    def _is_slow(self, key: Key) -> bool:
        return key[1] != TYPED and self._roll.input(key[0]).number is not None

    def reveal(self, key: Key, rows: list[Row]) -> list[Row]:
        if not self._is_slow(key):
            return rows
        for first, printed, last in self._discards:
            if key == first:
                return [*cut(rows, printed), Row("note", "^O")]
            if first < key and key[0] <= last:
                return []
        if key == self._key and self._printed < length(rows):
            return cut(rows, self._printed)
        return rows if key <= self._key else []

    def tick(self) -> None:
        before, now = (self._key, self._printed // 1), time.monotonic()
        budget, self._clock = (now - self._clock) * self.baud / BITS, now
        while True:
            size = length(self._roll.whole_rows(self._key)) if self._is_printing() else 0
            left = max(size - self._printed, 0)
            self._printed, budget = self._printed + min(left, budget), budget - left
            if budget < 0 or not self._step():
                break
        if (self._key, self._printed // 1) != before:
            self._roll.redraw()

    def _is_printing(self) -> bool:
        is_discarded = bool(self._discards) and self._key[0] <= self._discards[-1][2]
        return self._is_slow(self._key) and not is_discarded

    def _step(self) -> bool:
        following, id = self._roll.neighbour(self._key, 1), self._key[0]
        if following is None or (id and following[0] > id and self._roll.input(id).is_pending):
            return False
        self._key, self._printed = following, 0
        return True

    def discard(self) -> bool:
        """Leave unprinted the rest of what has been asked for, and say whether there was any."""
        if not self._is_printing() or self._printed >= length(self._roll.whole_rows(self._key)):
            return False
        self._discards.append((self._key, self._printed, self._roll.count))
        self._roll.redraw()
        return True
