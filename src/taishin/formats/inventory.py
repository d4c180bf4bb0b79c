"""An inventory of facilities, as CSV or a workbook: an id, a case file, and values that replace the case's."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from taishin.errors import Problem
from taishin.formats.files import InputFile, tidy
from taishin.formats.sheets import Grid, Line, grids
from taishin.text import Text

_HEADS = {
    "id": ("id", "番号", "施設番号", "管理番号"), "case": ("case", "casefile", "ケース", "ケースファイル"), "name": ("name", "名称", "施設名"),
    "site.place": ("所在地",), "site.latitude": ("latitude", "緯度"), "site.longitude": ("longitude", "経度"), "": ("note", "notes", "remarks", "備考"),
}  # fmt: skip


@dataclass(frozen=True)
class Row:
    id: str
    path: Path
    settings: Mapping[str, object] = field(default_factory=dict)
    place: tuple[str, int | str] | None = None
    """In the inventory."""
    problem: Problem | None = None


@dataclass(frozen=True)
class Inventory:
    rows: list[Row]
    notes: list[Text]
    """What the file holds that was not read as a row."""


def _key(head: str) -> str:
    head = re.sub(r"\s", "", tidy(head))
    known = next((key for key, names in _HEADS.items() if head.lower() in names), None)
    return known if known is not None else head.lower() if head.isupper() or head.istitle() else head


def read_inventory(file: InputFile) -> Inventory:
    for grid in grids(file):
        for index, line in enumerate(grid.lines):
            keys = list(map(_key, line.cells))
            if {"id", "case"} <= set(keys) and grid.lines[index + 1 :]:
                for column, key in enumerate(keys):
                    if key and key in keys[:column]:
                        cause = Text(
                            f"見出し「{line.cells[column]}」が重複しています。",
                            f"The head '{line.cells[column]}' is repeated.",
                        )
                        raise file.refusal(
                            cause, Text("1 列にしてください。", "Keep one such column."), grid.place(line, column)
                        )
                taken: set[str] = set()
                rows = [own for own in grid.lines[index + 1 :] if own.cells != line.cells]
                return Inventory([_row(file, grid, line, keys, own, taken) for own in rows], [])
    raise file.refusal(
        Text("見出しの行とその下の行が見つかりません。", "No line of heads with rows under it was found."),
        Text("id と case の列を置いてください。", "Give at least the columns id and case."),
    )


def _row(file: InputFile, grid: Grid, heads: Line, keys: list[str], line: Line, taken: set[str]) -> Row:
    cells = {key: cell for key, cell in zip(keys, line.cells, strict=False) if key and tidy(cell) not in ("", "-")}
    name, case, place = tidy(cells.pop("id", "")), cells.pop("case", ""), (str(file.path), grid.place(line, 0))
    settings = {key: grid.numeral(cell) for key, cell in cells.items()}
    problem = None
    if not name or not case or name in taken:
        cause = Text(
            "id か case が空か、id が重複しています。", "The id or the case is blank, or the id is used twice."
        )
        problem = Problem(
            cause,
            Text("各行に別々の id とケースファイルを書いてください。", "Give each row its own id, and a case file."),
            None,
            *place,
        )
    elif any(
        cell and not head for cell, head in zip(line.cells, [*heads.cells, *[""] * len(line.cells)], strict=False)
    ):
        cause = Text("見出しのない列に値があります。", "A value stands in a column that has no head.")
        problem = Problem(
            cause,
            Text(
                "見出しを付けるか、カンマを含む値を引用符で囲んでください。",
                "Give it a head, or put quotation marks round a value that has a comma.",
            ),
            None,
            *place,
        )
    name = name if name and name not in taken else f"{name} (row {line.number})".strip()
    taken.add(name)
    # Japanese input turns a path's slashes and letters full-width.
    paths = [
        base / text.replace("\\", "/").replace("¥", "/")
        for text in (case, tidy(case))
        for base in (file.path.parent, Path())
    ]
    return Row(name, next((path for path in paths if _is_file(path)), paths[0]), settings, place, problem)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False
