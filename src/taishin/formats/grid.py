"""A sheet or a CSV file as lines of text, and the heads of a table among them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from taishin.errors import InputError
from taishin.formats.files import InputFile, parse_number, tidy
from taishin.formats.quantities import MARK, UNITS, squeezed
from taishin.text import Text, advice

MOST_ROWS = 20_000
MOST_COLUMNS = 200
MOST_UNPACKED = 60_000_000
MOST_HEAD_LINES = 4


def too_large(file: InputFile) -> InputError:
    """Make the error for a table that is over the limits."""
    return file.refusal(
        Text(
            f"表が上限（{MOST_ROWS} 行、展開後 60 MB）を超えています。",
            f"The table is over the limit of {MOST_ROWS} rows or 60 MB unpacked.",
        ),
        Text("必要な行だけのファイルにしてください。", "Keep only the rows that are needed."),
    )


@dataclass(frozen=True)
class SheetLine:
    """One row of a sheet as text, under its number on the sheet."""

    number: int
    cells: Sequence[str]
    """A merged cell's text stands in every cell that it covers."""
    merged: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    """By column, the row and column at which a merged cell that reaches here begins."""

    def text(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def origin(self, column: int) -> tuple[int, int]:
        """Return the row and column at which a cell's text was typed."""
        return self.merged.get(column, (self.number, column))

    def own_cells(self) -> dict[int, str]:
        """Return, by column, the texts that were typed on this line."""
        return {column: text for column, text in enumerate(self.cells) if text and column not in self.merged}


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, or a CSV file."""

    lines: Sequence[SheetLine]
    """Those on which something was typed."""
    sheet: str | None = None
    decimal_comma: bool = False
    """Whether a comma in a number can be its decimal point."""
    is_hidden: bool = False

    def numeral(self, cell: str) -> str:
        """Drop a number's thousands commas and give it a decimal point. A 1,200 that could be either stays, and so is refused."""
        text = tidy(cell)
        if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", text):
            return cell if self.decimal_comma and text.count(",") == 1 and "." not in text else text.replace(",", "")
        if self.decimal_comma and re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?", text):
            return text.replace(",", ".")
        return cell

    def with_unit(self, cell: str, unit: str) -> str:
        """A bare number with the unit or the datum of its head, for the input model to convert."""
        text = self.numeral(cell)
        if not unit or parse_number(text) is None:
            return text
        mark = re.match(rf"{MARK}(?![a-ln-z])-?", squeezed(unit))
        return f"{mark[0]}{text} {squeezed(unit)[mark.end() :].lstrip('+')}".strip() if mark else f"{text} {unit}"

    def place(self, line: SheetLine, column: int) -> int | str:
        """Return a line number for a CSV, or a cell such as 柱状図!B7 for a workbook."""
        if self.sheet is None:
            return line.number
        row, column = line.origin(column)
        return f"{self.sheet}!{_letters(column)}{row}"

    def cell_name(self, line: SheetLine, column: int) -> str:
        """Name a cell as Excel would show it, also in a CSV."""
        return str(self.place(line, column)) if self.sheet else f"{_letters(column)}{line.number}"


def _letters(column: int) -> str:
    return ("" if column < 26 else chr(64 + column // 26)) + chr(65 + column % 26)


@dataclass(frozen=True)
class ColumnHead:
    """What stands over one column, on one line or several."""

    column: int
    words: Sequence[str]
    """The texts run from the top down, without the unit."""
    unit: str
    """This is a unit that stands on a line of its own."""
    group: str
    """The head to the left that may reach over this column, where a CSV has lost the merging."""
    is_continued: bool
    """The column only widens the one to its left."""

    @property
    def text(self) -> str:
        return self.words[-1] if self.words else ""


def unit_alone(text: str) -> str | None:
    """The unit, where a cell holds nothing else."""
    plain = squeezed(text)
    if bracketed := re.fullmatch(r"[(\[](.*)[)\]]", plain):
        return bracketed[1]
    return plain if plain in UNITS or plain in ("-", "%", "回", "blows", "回/cm", "回/mm", "gl-m") else None


def heads_of(lines: Sequence[SheetLine]) -> list[ColumnHead]:
    """Gather the lines of a head into one head for each column."""
    heads: list[ColumnHead] = []
    group = ""
    for column in range(max(len(line.cells) for line in lines)):
        texts = list(dict.fromkeys(filter(None, (line.text(column) for line in lines))))
        # N is a unit too, and a head of its own where it stands under 標準貫入試験.
        unit = unit_alone(texts[-1]) if len(texts) > 1 and squeezed(texts[-1]) != "n" else None
        words = texts if unit is None else texts[:-1]
        is_continued = (
            bool(texts)
            and all(not line.text(column) or line.origin(column)[1] < column for line in lines)
            and heads[-1].words == words
        )
        group = lines[0].text(column) or (group if texts else "")
        heads.append(ColumnHead(column, words, unit or "", group, is_continued))
    return heads


def head_lines(grid: Sheet, index: int, goes_on: Callable[[SheetLine], bool]) -> Sequence[SheetLine]:
    """The line at `index`, and those under it that are still the head."""
    end = index + 1
    while end < min(index + MOST_HEAD_LINES, len(grid.lines)) and goes_on(grid.lines[end]):
        end += 1
    return grid.lines[index:end]


def holds_heads(is_head: Callable[[ColumnHead], object], line: SheetLine) -> bool:
    """Whether a line has no number, and a unit or a head that `is_head` knows."""
    if any(re.match(r"[-+]?[0-9.]", tidy(text)) for text in line.cells):
        return False
    return any(is_head(head) or unit_alone(head.text) not in (None, "-") for head in heads_of([line]))


def without_repeats(lines: Iterable[SheetLine], head: Sequence[SheetLine]) -> list[SheetLine]:
    """A table that was laid out for printing has its head again on each page."""
    return [line for line in lines if all(line.cells != own.cells for own in head)]


def with_dittos_filled(lines: Iterable[SheetLine]) -> list[SheetLine]:
    """Replace each 〃 and 同上 by the text above it."""
    filled: list[SheetLine] = []
    for line in lines:
        cells = [
            filled[-1].text(n) if filled and tidy(text) in ("〃", "同上") else text for n, text in enumerate(line.cells)
        ]
        filled.append(replace(line, cells=cells))
    return filled


def unread_unit(title: Iterable[SheetLine]) -> list[Text]:
    """A note on a unit that is stated over a whole table, since it does not say which columns it is for."""
    found = re.search(
        r"(?:単位|units?)[:=|(\[]+([^|)\]]+)",
        "|".join(squeezed(text) for line in title for text in line.own_cells().values()),
    )
    if found is None or found[1] == "m":
        return []
    return [Text(
        f"表題の単位「{found[1]}」は使わない。",
        f"The unit '{found[1]}' in the title is not applied.",
    ) + advice("単位は各列の見出しに書く。", " Write each column's unit in its head.")]  # fmt: skip


def headless(heads: Sequence[ColumnHead], line: SheetLine) -> list[int]:
    """The columns in which a value was typed under no head of its own."""
    return [
        column
        for column in line.own_cells()
        if column >= len(heads) or not heads[column].words or heads[column].is_continued
    ]


def unread_cells(names: Sequence[str]) -> list[Text]:
    """A note on values that stand under no head, if there are any."""
    listed = ", ".join(names[:5]) + (" …" if len(names) > 5 else "")
    note = Text(
        f"見出しのない列の値（{listed}）は読まない。使う値なら見出しが必要である。",
        f"Values under no head ({listed}) are not read. Give them a head if they count.",
    )
    return [note] if names else []


def unread_sheets(others: Iterable[Sheet]) -> list[Text]:
    """A note on each sheet of a workbook that holds something and was not read."""
    hidden = Text("非表示のシート「{name}」は読まない。", "The hidden sheet '{name}' is not read.")
    shown = Text("シート「{name}」は読まない。", "The sheet '{name}' is not read.")
    return [
        (hidden if grid.is_hidden else shown).format(name=grid.sheet) for grid in others if grid.sheet and grid.lines
    ]
