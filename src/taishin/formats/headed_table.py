"""Finding the one table of a file by its heads, and naming what else the file holds."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from taishin.formats.files import InputFile
from taishin.formats.grid import (
    ColumnHead,
    Sheet,
    SheetLine,
    head_lines,
    headless,
    heads_of,
    holds_heads,
    unread_cells,
    unread_sheets,
    unread_unit,
    without_repeats,
)
from taishin.formats.sheets import readings
from taishin.text import Text

HeadTest = Callable[[ColumnHead], object]


@dataclass(frozen=True)
class HeadedTable:
    """A head with the lines under it, the title over it, and the file's other sheets."""

    grid: Sheet
    title: Sequence[SheetLine]
    head: Sequence[SheetLine]
    heads: Sequence[ColumnHead]
    lines: Sequence[SheetLine]
    other_sheets: Sequence[Sheet]

    def unread(self, *, title_unit: bool = True) -> list[Text]:
        """Name the values under no head, the other sheets, and with `title_unit` any unit that the title states."""
        loose = [self.grid.cell_name(line, column) for line in self.lines for column in headless(self.heads, line)]
        of_title = unread_unit(self.title) if title_unit else []
        return [*unread_cells(loose), *of_title, *unread_sheets(self.other_sheets)]


def headed_tables(file: InputFile, opens: HeadTest, is_known: HeadTest) -> Iterator[HeadedTable]:
    """Yield each table that might be the one. A head starts on a line that `opens` it, and goes on while `is_known`."""
    for sheets in readings(file):
        for grid in (grid for grid in sheets if not grid.is_hidden):
            for index, line in enumerate(grid.lines):
                if not any(map(opens, heads_of([line]))):
                    continue
                head = head_lines(grid, index, partial(holds_heads, is_known))
                if lines := without_repeats(grid.lines[index + len(head) :], head):
                    others = [other for other in sheets if other is not grid]
                    yield HeadedTable(grid, grid.lines[:index], head, heads_of(head), lines, others)
