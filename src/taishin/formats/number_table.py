"""A table of numbers under named heads, from CSV or a workbook."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from taishin.formats.files import InputFile
from taishin.formats.grid import (
    ColumnHead,
    Sheet,
    SheetLine,
)
from taishin.formats.headed_table import headed_tables
from taishin.formats.quantities import quantity_of, squeezed, units_like
from taishin.text import Text

_METRES = units_like("m")


def _unit_under(head: ColumnHead, pattern: str) -> str | None:
    """The unit of a column whose head fits the pattern: empty if it has none, and None if it does not fit."""
    for text in () if head.is_continued else ("".join(head.words), head.text):
        if found := re.fullmatch(rf"(?:{pattern})[(\[]?(mm|cm|m)?[)\]]?", squeezed(text)):
            of_group = re.search(r"[(\[](mm|cm|m)[)\]]$", squeezed(head.group))
            return found[1] or head.unit.strip("-") or (of_group[1] if of_group else "")
    return None


def read_lengths(file: InputFile, patterns: Mapping[str, str]) -> tuple[list[tuple[float, ...]], list[Text]]:
    """Return the rows in m, and notes on whatever else the file holds. `patterns` gives each column's name and its head."""

    def is_known(head: ColumnHead) -> bool:
        return any(_unit_under(head, pattern) is not None for pattern in patterns.values())

    for table in headed_tables(file, opens=is_known, is_known=is_known):
        found = [
            [(head.column, unit) for head in table.heads if (unit := _unit_under(head, pattern)) in ("", *_METRES)]
            for pattern in patterns.values()
        ]
        if all(len(matches) == 1 for matches in found):
            notes = table.unread(title_unit=not all(unit for ((_, unit),) in found))
            columns = [(column, unit or "m") for ((column, unit),) in found]
            return [_row(file, table.grid, line, columns) for line in table.lines], notes
    names = ", ".join(patterns)
    raise file.refusal(
        Text("見出しの行とその下の数値が見つかりません。", "No line of heads with numbers under it was found."),
        Text(
            f"{names} の列を 1 つずつ置いてください。単位は見出しに (m), (cm), (mm) で示せます。",
            f"Give one column each of {names}. A head may end with (m), (cm) or (mm).",
        ),
    )


def _row(file: InputFile, grid: Sheet, line: SheetLine, columns: Sequence[tuple[int, str]]) -> tuple[float, ...]:
    row = []
    for column, unit in columns:
        text = line.text(column)
        value = quantity_of(text.replace(",", ".") if grid.decimal_comma else grid.numeral(text))
        if value is None or value.mark or (value.unit or unit) not in _METRES:
            raise file.refusal(
                Text(f"「{text}」は数値ではありません。", f"'{text}' is not a number."),
                Text(
                    "数値を入れてください。変位がなければ 0 とし、単位は見出しに書いてください。",
                    "Give a number: 0 for none, with any unit in the head.",
                ),
                line=grid.place(line, column),
            )
        row.append(_METRES[value.unit or unit] * value.number)
    return tuple(row)
