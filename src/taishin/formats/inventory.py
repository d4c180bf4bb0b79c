"""An inventory of facilities, as CSV or a workbook: an id, a case file, and values that replace the case's."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from taishin.errors import InputError, Problem
from taishin.formats.files import InputFile, tidy
from taishin.formats.grid import (
    ColumnHead,
    Sheet,
    SheetLine,
    head_lines,
    headless,
    heads_of,
    unit_alone,
    unread_sheets,
    unread_unit,
    with_dittos_filled,
    without_repeats,
)
from taishin.formats.quantities import quantity_of
from taishin.formats.sheets import readings
from taishin.text import Text

_HEADS = {
    "id": ("id", "番号", "施設番号", "管理番号"), "case": ("case", "casefile", "ケース", "ケースファイル"), "name": ("name", "名称", "施設名"),
    "site.place": ("所在地",), "site.latitude": ("latitude", "緯度"), "site.longitude": ("longitude", "経度"), "": ("note", "notes", "remarks", "備考", "no", "no."),
}  # fmt: skip
# These have no English here, since `river` under `section.dimensions` is another key.
_ALONG_THE_RIVER = {
    "距離標": "chainage", "キロ程": "chainage", "河川名": "river", "河川": "river",
    "左右岸": "bank", "左右岸別": "bank", "左右岸の別": "bank", "岸別": "bank",
}  # fmt: skip
PathTest = Callable[[Path], bool]
KeyTest = Callable[[str], bool]
"""It tells whether a case takes a value at this dotted key."""


@dataclass(frozen=True)
class InventoryRow:
    """One facility of an inventory: its case file and the values that replace the file's, or why it cannot be read."""

    id: str
    path: Path
    settings: Mapping[str, object] = field(default_factory=dict)
    place: tuple[str, int | str] | None = None
    """The row's file, and its line or cell there."""
    problem: Problem | None = None
    sheet: str | None = None
    """It is named only where the inventory has several sheets."""


@dataclass(frozen=True)
class Inventory:
    """The rows of an inventory, from all of its sheets."""

    rows: list[InventoryRow]
    notes: list[Text]
    """What the file holds that was not read as a row."""


def _known(word: str) -> str | None:
    return next((key for key, names in _HEADS.items() if re.sub(r"\s", "", tidy(word)).lower() in names), None)


def _key(head: ColumnHead) -> tuple[str, str]:
    """The dotted key that a head names, and any unit of its values. A `wall` over `heel` and `toe` is wall.heel and wall.toe."""
    words = [re.sub(r"\s", "", tidy(word)) for word in head.words]
    if not words or head.is_continued:
        return "", ""
    unit = head.unit
    if found := re.fullmatch(r"(.+)[(\[](.+)[)\]]", words[-1]):
        words[-1] = found[1]
        unit = found[2]
    if (known := _known(words[-1])) is not None:
        return known, ""
    if words[-1] in _ALONG_THE_RIVER:
        return _ALONG_THE_RIVER[words[-1]], "" if unit == "-" else unit
    grouped = words if head.group in head.words else [tidy(head.group), *words]
    parts = [word.lower() if word.isupper() or word.istitle() else word for word in grouped if word.isascii()]
    if len(parts) > 1 and parts[-1].startswith(f"{parts[0]}."):
        parts = parts[1:]
    return ".".join(parts) if parts else _known(words[0]) or words[-1], "" if unit == "-" else unit


@dataclass(frozen=True)
class _Table:
    grid: Sheet
    heads: Sequence[ColumnHead]
    keys: Sequence[tuple[str, str]]
    lines: Sequence[SheetLine]
    title: Sequence[SheetLine]


def _table(file: InputFile, grid: Sheet, holds_value: KeyTest) -> _Table | None:
    for index, line in enumerate(grid.lines):
        required = [column for column, text in enumerate(line.cells) if _known(text) in ("id", "case")]
        if {_known(line.cells[column]) for column in required} != {"id", "case"}:
            continue
        head = head_lines(grid, index, partial(_is_still_the_head, required, grid.lines[index:], holds_value))
        heads = heads_of(head)
        keys = list(map(_key, heads))
        for column, (key, _) in enumerate(keys):
            if key and any(key == earlier for earlier, _ in keys[:column]):
                text = heads[column].text
                cause = Text(f"見出し「{text}」が重複しています。", f"The head '{text}' is repeated.")
                remedy = Text("1 列にしてください。", "Keep one such column.")
                raise file.refusal(cause, remedy, grid.place(head[-1], column))
        lines = with_dittos_filled(without_repeats(grid.lines[index + len(head) :], head))
        return _Table(grid, heads, keys, lines, grid.lines[:index]) if lines else None
    return None


def _is_still_the_head(
    required: Sequence[int], lines: Sequence[SheetLine], holds_value: KeyTest, line: SheetLine
) -> bool:
    """`lines` run from the first line of the head."""
    own = line.own_cells()
    if any(column in own for column in required) or any(quantity_of(text) for text in own.values()):
        return False
    if not all(text.isascii() or _is_japanese_head(text) or unit_alone(text) for text in own.values()):
        return False
    count = lines.index(line)
    above = heads_of(lines[:count])
    keys = [_key(head)[0] for head in heads_of(lines[: count + 1])]
    words = [column for column, text in own.items() if not unit_alone(text)]
    if not words or any(
        keys[column] in (*_HEADS, *_ALONG_THE_RIVER.values()) or holds_value(keys[column]) for column in words
    ):
        return True
    # Words that make no key are values, where the head above them was whole already. Else they are misspelt heads.
    whole = (_key(above[column])[0] for column in words if column < len(above) and above[column].words)
    return not any(key in _HEADS or holds_value(key) for key in whole)


def _is_japanese_head(text: str) -> bool:
    return _known(text) is not None or re.sub(r"\s|[(\[].*", "", tidy(text)) in _ALONG_THE_RIVER


def read_inventory(
    file: InputFile, holds_value: KeyTest = lambda _: False, is_file: PathTest | None = None
) -> Inventory:
    """Read every visible sheet that has the heads `id` and `case`. `is_file` stands in for a look at the disk."""
    for sheets in readings(file):
        tables: list[_Table] = []
        notes: list[Text] = []
        for grid in (grid for grid in sheets if not grid.is_hidden):
            try:
                tables += filter(None, [_table(file, grid, holds_value)])
            except InputError as error:
                if not tables:
                    raise
                notes += [f"{problem.line}: " + problem.cause for problem in error.problems]
        if tables:
            notes += unread_sheets(grid for grid in sheets if all(grid is not table.grid for table in tables))
            return _inventory(file, tables, notes, is_file or _is_file)
    raise file.refusal(
        Text("見出しの行とその下の行が見つかりません。", "No line of heads with rows under it was found."),
        Text("id と case の列を置いてください。", "Give at least the columns id and case."),
    )


def _inventory(file: InputFile, tables: Sequence[_Table], notes: list[Text], is_file: PathTest) -> Inventory:
    rows: list[InventoryRow] = []
    for table in tables:
        notes += unread_unit(table.title)
        taken: set[str] = set()
        own = [_row(file, table, line, taken, is_file) for line in table.lines]
        if len(tables) > 1:
            own = [replace(row, sheet=table.grid.sheet) for row in own]
        if not taken.isdisjoint(row.id for row in rows):
            sheet = table.grid.sheet
            own = [replace(row, id=f"{row.id} ({sheet})") for row in own]
            notes.append(Text(
                f"シート「{sheet}」の id は前のシートと重なるため、後ろに ({sheet}) を付けた。",
                f"The sheet '{sheet}' repeats ids of an earlier one, so its ids end with ({sheet}).",
            ))  # fmt: skip
        rows += own
    return Inventory(rows, notes)


def _row(file: InputFile, table: _Table, line: SheetLine, taken: set[str], is_file: PathTest) -> InventoryRow:
    grid = table.grid
    cells = {
        key: cell for (key, _), cell in zip(table.keys, line.cells, strict=False) if key and tidy(cell) not in ("", "-")
    }
    name = tidy(cells.pop("id", ""))
    case = cells.pop("case", "")
    first = next(iter(line.own_cells()), 0)
    place = (str(file.path), grid.place(line, first))
    units = dict(table.keys)
    settings = {key: grid.with_unit(cell, units[key]) for key, cell in cells.items()}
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
    elif headless(table.heads, line):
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
    return InventoryRow(name, next((path for path in paths if is_file(path)), paths[0]), settings, place, problem)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False
