"""CSV and Excel files as grids of text."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from taishin.errors import InputError
from taishin.formats.files import InputFile, tidy
from taishin.text import Text

MOST_ROWS = 20_000
MOST_COLUMNS = 200
_MOST_UNPACKED = 60_000_000


@dataclass(frozen=True)
class Line:
    number: int
    cells: Sequence[str]


@dataclass(frozen=True)
class Grid:
    lines: Sequence[Line]
    """Those that are not blank."""
    sheet: str | None = None
    decimal_comma: bool = False
    """Whether a comma in a number can be its decimal point."""

    def numeral(self, cell: str) -> str:
        """Without thousands commas, and with a decimal point. A 1,200 that could be either stays, and so is refused."""
        text = tidy(cell)
        if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", text):
            return cell if self.decimal_comma and text.count(",") == 1 and "." not in text else text.replace(",", "")
        return (
            text.replace(",", ".")
            if self.decimal_comma and re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?", text)
            else cell
        )

    def place(self, line: Line, column: int) -> int | str:
        if self.sheet is None:
            return line.number
        letters = ("" if column < 26 else chr(64 + column // 26)) + chr(65 + column % 26)
        return f"{self.sheet}!{letters}{line.number}"


def grids(file: InputFile) -> Iterator[Grid]:
    """Each sheet of a workbook, or a text file as each separator would split it. The caller takes the one with its head."""
    if file.data.startswith(b"PK\x03\x04"):
        yield from _workbook(file)
    elif file.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise file.refusal(
            Text(
                "旧形式 (.xls) またはパスワード付きの Excel ファイルは読めません。",
                "An old (.xls) or password-protected Excel file cannot be read.",
            ),
            Text(
                "パスワードなしの .xlsx か CSV で保存してください。", "Save it as .xlsx without a password, or as CSV."
            ),
        )
    else:
        text = file.text()
        for separator in ",\t;，|":
            yield _delimited(file, text, separator)


def _too_large(file: InputFile) -> Exception:
    return file.refusal(
        Text(
            f"表が上限（{MOST_ROWS} 行、展開後 60 MB）を超えています。",
            f"The table is over the limit of {MOST_ROWS} rows or 60 MB unpacked.",
        ),
        Text("必要な行だけのファイルにしてください。", "Keep only the rows that are needed."),
    )


def _delimited(file: InputFile, text: str, separator: str) -> Grid:
    reader, lines = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), []
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                lines.append(Line(reader.line_num, [cell.strip() for cell in cells[:MOST_COLUMNS]]))
            if len(lines) > MOST_ROWS:
                raise _too_large(file)
    except csv.Error as error:
        remedy = Text("引用符の対応を確認してください。", "Check that its quotation marks are closed.")
        raise file.refusal(
            Text(f"CSV として読めません: {error}", f"Not readable as CSV: {error}"), remedy, reader.line_num
        ) from None
    return Grid(lines, decimal_comma=separator != ",")


def _workbook(file: InputFile) -> list[Grid]:
    import openpyxl

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(file.data)).infolist()) > _MOST_UNPACKED:
            raise _too_large(file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(file.data), data_only=only, read_only=True) for only in (True, False)
            )
            sheets = [
                (v.title, _rows(v), _rows(f))
                for v, f in zip(values.worksheets, formulas.worksheets, strict=True)
                if v.sheet_state == "visible"
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        cause = Text(f"Excel ファイルとして読めません: {error}", f"Not readable as an Excel workbook: {error}")
        raise file.refusal(
            cause, Text("Excel で開き、.xlsx で保存し直してください。", "Open it in Excel and save it again as .xlsx.")
        ) from None
    found = []
    for title, rows, sources in sheets:
        if len(rows) > MOST_ROWS:
            raise _too_large(file)
        # A formula that was never calculated keeps its text, so that it is refused and not read as a blank.
        texts = (
            [_shown(cell, source) for cell, source in zip(row, source_row, strict=False)]
            for row, source_row in zip(rows, sources, strict=False)
        )
        found.append(Grid([Line(number, cells) for number, cells in enumerate(texts, 1) if any(cells)], title))
    return found


def _rows(sheet: Any) -> list[Sequence[Any]]:
    sheet.reset_dimensions()
    return list(islice((row[:MOST_COLUMNS] for row in sheet.iter_rows()), MOST_ROWS + 1))


def _shown(cell: Any, source: Any) -> str:
    if cell.value is None:
        return str(source.value) if source.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(cell.value, int | float) and "%" in (cell.number_format or "").replace('"%"', "").replace("\\%", ""):
        return f"{100 * cell.value:.10g}%"
    return str(cell.value).strip()
