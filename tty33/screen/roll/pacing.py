"""Printing at a teletype's speed, with one head. Only results are slowed, and not the monitor."""

from __future__ import annotations

import time

from tty33.paper.rows import Row
from tty33.paper.transcript import BITS
from tty33.screen.roll.roll import CLOSING, TYPED, Key, Roll, cut, length

_PATIENCE = 1.0  # seconds for which the head waits for a busy job before the prompt has it


class Pacer:
    """The Model 33's printing head, which is at some character of some block of the roll."""

    def __init__(self, roll: Roll) -> None:
        self._roll = roll
        self.baud = 0
        self._key = roll.key_at(1)
        self._printed = 1e18  # past the end of any block
        self._clock = self._moved = time.monotonic()
        self._discards: list[tuple[Key, float, int]] = []  # from where, and through which input

    def _is_slow(self, key: Key) -> bool:
        return key[1] not in (TYPED, CLOSING) and self._roll.input(key[0]).number is not None

    def _size(self) -> int:
        """The number of characters to print in the block where the head is."""
        is_discarded = bool(self._discards) and self._key[0] <= self._discards[-1][2]
        is_printed = self._is_slow(self._key) and not is_discarded
        return length(self._roll.whole_rows(self._key)) if is_printed else 0

    @property
    def is_printing(self) -> bool:
        return self._printed < self._size()

    def holds_prompt(self, inputs: int) -> bool:
        """Whether the head is printing, or will be at once. The job has had so many inputs."""
        is_behind = self._key < (inputs, CLOSING) and inputs > 0
        return self.is_printing or (is_behind and time.monotonic() - self._moved < _PATIENCE)

    def expect(self) -> None:
        """An input has been sent."""
        self._moved = time.monotonic()

    def reveal(self, key: Key, rows: list[Row]) -> list[Row]:
        """What is typed ahead waits for the head, unless that is itself waiting for the job."""
        if key > self._key and (self._is_slow(key) or self.is_printing):
            return []
        for first, printed, last in self._discards if self._is_slow(key) else ():
            if key == first:
                return [*cut(rows, printed), Row("note", "^O")]
            if first < key and key[0] <= last:
                return []
        return cut(rows, self._printed, True) if key == self._key and self.is_printing else rows

    def tick(self) -> None:
        before, now = (self._key, self._printed // 1), time.monotonic()
        budget, self._clock = (now - self._clock) * self.baud / BITS, now
        while True:
            left = max(self._size() - self._printed, 0)
            self._printed, budget = self._printed + min(left, budget), budget - left
            if budget < 0 or not self._step():
                break
        if (self._key, self._printed // 1) != before:
            self._moved = now
            self._roll.redraw()

    def _step(self) -> bool:
        following = self._roll.neighbour(self._key, 1)
        if not following or (following[1] == CLOSING and self._roll.input(following[0]).is_pending):
            return False
        self._key, self._printed = following, 0
        return True

    def discard(self) -> bool:
        """Leave unprinted the rest of what has been asked for, and say whether there was any."""
        if not self.is_printing:
            return False
        self._discards.append((self._key, self._printed, self._roll.count))
        self._roll.redraw()
        return True
