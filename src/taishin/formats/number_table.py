"""A table of numbers under named heads, from CSV or a workbook."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import zip_longest

from taishin.formats.files import InputFile, parse_number, tidy
from taishin.formats.sheets import Grid, grids
from taishin.text import Text

_METRES = {"": 1.0, "m": 1.0, "cm": 0.01, "mm": 0.001}


def read_lengths(file: InputFile, heads: Mapping[str, str]) -> list[tuple[float, ...]]:
    """Rows in m. `heads` gives each column's name and a pattern for its head, which has any unit beside or under it."""
    for grid in grids(file):
        for index, line in enumerate(grid.lines):
            cells = [re.sub(r"\s", "", tidy(cell)).lower() for cell in line.cells]
            units = [
                re.sub(r"[\s()\[\]]", "", tidy(cell)).lower()
                for under in grid.lines[index + 1 : index + 2]
                for cell in under.cells
            ]
            has_units = any(units) and set(units) <= set(_METRES)
            cells = [cell + unit for cell, unit in zip_longest(cells, units, fillvalue="")] if has_units else cells
            first = index + 1 + has_units
            found = [
                [
                    (n, _METRES[match[1] or ""])
                    for n, cell in enumerate(cells)
                    if (match := re.fullmatch(rf"(?:{pattern})[(\[]?(mm|cm|m)?[)\]]?", cell))
                ]
                for pattern in heads.values()
            ]
            if all(len(matches) == 1 for matches in found) and grid.lines[first:]:
                return _rows(file, grid, first, [matches[0] for matches in found])
    names = ", ".join(heads)
    raise file.refusal(
        Text("見出しの行とその下の数値が見つかりません。", "No line of heads with numbers under it was found."),
        Text(
            f"{names} の列を 1 つずつ置いてください。単位は見出しに (m), (cm), (mm) で示せます。",
            f"Give one column each of {names}. A head may end with (m), (cm) or (mm).",
        ),
    )


def _rows(file: InputFile, grid: Grid, first: int, columns: list[tuple[int, float]]) -> list[tuple[float, ...]]:
    rows = []
    for line in grid.lines[first:]:
        row = []
        for column, scale in columns:
            text = line.cells[column] if column < len(line.cells) else ""
            value = parse_number(text.replace(",", ".") if grid.decimal_comma else text)
            if value is None:
                raise file.refusal(
                    Text(f"「{text}」は数値ではありません。", f"'{text}' is not a number."),
                    Text(
                        "数値を入れてください。変位がなければ 0 とし、単位は見出しに書いてください。",
                        "Give a number: 0 for none, with any unit in the head.",
                    ),
                    line=grid.place(line, column),
                )
            row.append(scale * value)
        rows.append(tuple(row))
    return rows
