"""The pager's view of a matrix: a grid that scrolls both ways, with one entry marked."""

from __future__ import annotations

from tty33.journal.stored import Stored
from tty33.paper.grids import Cell, Grid
from tty33.paper.rows import Row
from tty33.screen.widgets.scroller import Sheet


class GridView(Sheet):
    def __init__(self, name: str | None, value: Stored) -> None:
        super().__init__()
        self._name_and_value, self._grid = (name, value), Grid(name, value, self.view)
        self.cell: Cell = 0, 0
        self._corner: Cell = 0, 0
        self.down = 1  # how many rows are in sight

    @property
    def entry(self) -> int:
        """The marked one's place, row after row."""
        return self.cell[0] * self._grid.columns + self.cell[1]

    def mark_entry(self, entry: int) -> None:
        self.mark(*divmod(entry, self._grid.columns))

    def mark(self, row: int, column: int) -> None:
        grid = self._grid
        self.cell = min(max(row, 0), grid.rows - 1), min(max(column, 0), grid.columns - 1)
        super().lay_out_again()

    def step(self, down: int, across: int) -> None:
        self.mark(self.cell[0] + down, self.cell[1] + across)

    def lay_out_again(self) -> None:
        self._grid = Grid(*self._name_and_value, self.view)
        super().lay_out_again()

    def lay_out(self, key: int) -> list[Row]:
        """The corner moves no further than it must to bring the marked entry into sight."""
        (row, column), (top, left) = self.cell, map(min, self._corner, self.cell)
        while True:
            window = self._grid.in_pager((top, left), self.cell)
            if row < top + window.down and column < left + window.across:
                self._corner, self.down = (top, left), window.down
                return window.rows
            top, left = max(top, row - window.down + 1), max(left, column - window.across + 1)
