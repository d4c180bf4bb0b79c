"""Finding the tables of a sheet: under one another, and side by side, each with its own depths."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

from taishin.formats.boring_table.columns import DEPTHS, BoringColumn, column_of, name_of, plain_column_of
from taishin.formats.boring_table.labels import is_name_label, is_title
from taishin.formats.drives import drive_of
from taishin.formats.files import tidy
from taishin.formats.grid import ColumnHead, Sheet, SheetLine, head_lines, heads_of, unit_alone, without_repeats
from taishin.formats.quantities import quantity_of, squeezed

_OF_TESTS = ("N", "blows", "penetration")


@dataclass(frozen=True)
class HeadedBlock:
    """A head and the lines under it."""

    grid: Sheet
    head: Sequence[SheetLine]
    heads: Sequence[ColumnHead]
    columns: Sequence[BoringColumn]
    lines: Sequence[SheetLine]

    def as_format_1_read_it(self) -> HeadedBlock:
        """Return the block with only the columns that format 1 knew."""
        return replace(self, columns=[column for head in self.heads if (column := plain_column_of(head))])


@dataclass
class DepthTable:
    """The columns of a block that go by one column of depths, or by one pair of tops and bottoms."""

    block: HeadedBlock
    depths: list[BoringColumn]
    values: list[BoringColumn] = field(default_factory=list)

    def column(self, *names: str) -> BoringColumn | None:
        """Return the first of the named columns that the table has."""
        return next((column for name in names for column in (*self.depths, *self.values) if column.name == name), None)

    @property
    def is_by_layer(self) -> bool:
        """Its depths are headed as the bottoms or thicknesses of layers."""
        is_extent = any(column.name in ("bottom", "thickness") or column.mentions("下端") for column in self.depths)
        return is_extent and not self.is_by_test

    @property
    def is_by_test(self) -> bool:
        """Its depths are headed as those of tests."""
        return any(column.mentions("試験|spt|test|貫入|開始|測定|n値") for column in self.depths)


def _is_value(text: str) -> bool:
    first = re.split("[~〜]", tidy(text).replace(",", "."))[0]
    return quantity_of(first) is not None or drive_of(text) is not None


def _is_head(line: SheetLine) -> bool:
    """Whether it names a column of depths. In a title, 調査深度 is followed by its value."""
    named = [column for column, text in line.own_cells().items() if name_of(text) in (*DEPTHS, "thickness")]
    return any(not _is_value(line.text(column + 1)) for column in named) and not is_title(line)


def _is_whole_head(line: SheetLine) -> bool:
    return {"depth", "soil"} <= set(map(name_of, line.own_cells().values()))


def _goes_on(first: SheetLine, line: SheetLine) -> bool:
    """A scale of N values may stand in the head, but no number under a column of depths."""
    if _is_whole_head(line) or _is_footnote(line) or is_title(line):
        return False
    own = line.own_cells()
    # 0～10, 10～20 and 20～30 head the increments of a drive.
    if not any(
        _is_value(text) and not re.fullmatch("[012]0*[~〜-][123]0+(cm|mm)?", squeezed(text)) for text in own.values()
    ):
        return not any(
            _is_value(line.text(column)) for column, text in enumerate(first.cells) if name_of(text) in DEPTHS
        )
    return any(name_of(text) or unit_alone(text) for text in own.values()) and not any(
        _is_value(line.text(column)) for column, text in enumerate(first.cells) if name_of(text) in DEPTHS
    )


def _head_at(grid: Sheet, index: int) -> Sequence[SheetLine]:
    first = grid.lines[index]
    lines = head_lines(grid, index, partial(_goes_on, first))
    above = grid.lines[index - 1] if index else None
    if above is None or above.number != first.number - 1 or any(map(_is_value, above.cells)) or is_title(above):
        return lines
    # The line above belongs to the head if it names a column that this one leaves blank, or groups tops and bottoms.
    completes = any(name_of(text) and (not first.text(n) or n in first.merged) for n, text in enumerate(above.cells))
    groups = len(above.own_cells()) > 1 and any(name_of(text) in ("top", "bottom") for text in first.cells)
    return [above, *lines] if (completes or groups) and not _is_whole_head(first) else lines


def _is_footnote(line: SheetLine) -> bool:
    """Tell a footnote from a row, which may start with Excel's #N/A."""
    first = next(iter(line.own_cells().values()), "") if len(line.own_cells()) == 1 else line.text(0)
    return first.startswith(("# ", "※", "注")) or (line.text(0).startswith("#") and len(line.own_cells()) == 1)


def _belongs_to(block: HeadedBlock, line: SheetLine) -> bool:
    """Tell whether a line is a row whose remark happens to be a head's word, or the head repeated for a new page."""
    return _has_depth(block, line) or any(line.cells == own.cells for own in block.head)


def _has_depth(block: HeadedBlock, line: SheetLine) -> bool:
    return any(_is_value(line.text(column.index)) for column in block.columns if column.name in DEPTHS)


def _is_aside(block: HeadedBlock, line: SheetLine) -> bool:
    """A footnote, or a line of the title block. A row is neither, even if it opens with a remark that looks so."""
    first = next(iter(line.own_cells()))
    is_remark = any(head.column == first and head.words for head in block.heads) and all(
        column.index != first for column in block.columns
    )
    if is_remark and _has_depth(block, line) and not line.text(0).startswith("#"):
        return False
    return _is_footnote(line) or is_title(line)


def blocks_of(grid: Sheet) -> list[HeadedBlock]:
    """Find each head on a sheet, with the lines down to the next head."""
    found: list[HeadedBlock] = []
    taken = 0
    for index, line in enumerate(grid.lines):
        if line.number > taken and _is_head(line) and not (found and _belongs_to(found[-1], line)):
            head = _head_at(grid, index)
            heads = heads_of(head)
            columns = [column for own in heads if (column := column_of(own))]
            if {column.name for column in columns} - {*DEPTHS, "thickness"}:
                found.append(HeadedBlock(grid, head, heads, columns, []))
                taken = head[-1].number
    ends = [block.head[0].number for block in found[1:]]
    blocks = [_with_lines(block, end) for block, end in zip(found, [*ends, None], strict=False)]
    return [block for block in blocks if block.lines] or blocks


def _with_lines(block: HeadedBlock, end: int | None) -> HeadedBlock:
    under = (line for line in block.grid.lines if block.head[-1].number < line.number < (end or line.number + 1))
    lines = [line for line in without_repeats(under, block.head) if not _is_aside(block, line)]
    # The next table's caption.
    while end and lines and not any(map(_is_value, lines[-1].cells)):
        lines.pop()
    return replace(block, lines=lines)


def _part(block: HeadedBlock, column: BoringColumn) -> int:
    """Tables that stand side by side are parted by empty columns. This counts those to the left."""
    return sum(
        not head.words and not any(line.text(head.column) for line in block.lines)
        for head in block.heads[: column.index]
    )


def tables_of(block: HeadedBlock) -> list[DepthTable]:
    """Share out a block's columns among its columns of depths."""
    tables: list[DepthTable] = []
    for column in (column for column in block.columns if column.name in DEPTHS):
        earlier = tables[-1].depths if tables else []
        is_pair = len(earlier) == 1 and {earlier[0].name, column.name} in ({"top", "bottom"}, {"start", "bottom"})
        ends_a_range = len(earlier) == 1 and earlier[0].name == "top" and column.mentions("下端")
        if is_pair or ends_a_range:
            earlier.append(column)
        else:
            tables.append(DepthTable(block, [column]))
    # A top alone only repeats the bottom of the row above.
    with_ends = [table for table in tables if table.column("depth", "bottom", "start")]
    tables = [*with_ends, *_by_thickness(block, with_ends)] or tables
    for column in block.columns:
        if column.name not in (*DEPTHS, "thickness") and tables:
            _owner(column, tables).values.append(column)
    for table in tables:
        table.values = [column for column in table.values if _is_wanted(column, table)]
    return [table for table in tables if table.values]


def _is_wanted(column: BoringColumn, table: DepthTable) -> bool:
    """A further head yields to a plain one that means the same, and 地層名 to 土質."""
    rivals = [other for other in table.values if other is not column and other.name == column.name]
    if column.is_plain:
        return not (column.mentions("地層名") and any(other.mentions("土質") for other in rivals))
    return column.has_known_unit and not any(other.is_plain and not other.mentions("地層名") for other in rivals)


def _by_thickness(block: HeadedBlock, tables: Sequence[DepthTable]) -> list[DepthTable]:
    """A column of thicknesses gives the layers' depths where no other can."""
    thickness = next((column for column in block.columns if column.name == "thickness"), None)
    if thickness is None:
        return []
    beside = [table for table in tables if _part(block, table.depths[0]) == _part(block, thickness)]
    soils = [column.index for column in block.columns if column.name == "soil"]
    layers = [[line.own_cells().get(index) for index in (thickness.index, *soils)] for line in block.lines]
    # A thickness that is repeated on each of its tests' rows cannot be added up.
    is_repeated = bool(beside) and any(upper == lower and upper[0] for upper, lower in pairwise(layers))
    is_once_a_layer = not all(map(any, layers)) and not any(table.is_by_layer for table in beside)
    is_needed = is_once_a_layer or all(table.is_by_test for table in beside)
    return [DepthTable(block, [thickness])] if is_needed and not is_repeated else []


def _owner(column: BoringColumn, tables: Sequence[DepthTable]) -> DepthTable:
    block = tables[0].block
    near = [table for table in tables if _part(block, table.depths[0]) == _part(block, column)] or tables
    if column.name in ("soil", *_OF_TESTS):
        near = [table for table in near if not table.depths[0].mentions("試料|採取|sample")] or near
    if column.name == "soil":
        near = (
            [table for table in near if table.is_by_layer] or [table for table in near if not table.is_by_test] or near
        )
    elif column.name in _OF_TESTS:
        near = (
            [table for table in near if table.is_by_test] or [table for table in near if not table.is_by_layer] or near
        )
    to_the_left = [table for table in near if table.depths[0].index < column.index]
    if to_the_left:
        return max(to_the_left, key=lambda table: table.depths[0].index)
    return min(near, key=lambda table: table.depths[0].index)


def strays(table: DepthTable) -> bool:
    """Whether its soil seems to belong to a table beside it, whose own depths we did not recognise."""
    block = table.block
    soil = table.column("soil")
    if soil is None or _part(block, soil) == _part(block, table.depths[0]):
        return False
    read = {column.index for column in block.columns}
    beside = (head for head in block.heads if abs(head.column - soil.index) == 1 and head.column not in read)
    return any(
        all(_is_value(line.text(head.column)) for line in block.lines if line.text(soil.index)) for head in beside
    )


def holds_several_holes(block: HeadedBlock) -> bool:
    """Tell whether a column of boring names has more than one name in it."""
    columns = (head.column for head in block.heads if is_name_label(head.text))
    return any(
        len({line.text(column) for line in block.lines} - {""}) > 1
        for column in columns
        if not block.heads[column].text.isascii()
    )
