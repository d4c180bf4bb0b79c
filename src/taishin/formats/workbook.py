"""The sheets of an Excel workbook, as a reader of them sees them."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import repeat
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from taishin.errors import InputError
from taishin.formats.files import InputFile
from taishin.formats.grid import MOST_COLUMNS, MOST_ROWS, MOST_UNPACKED, Sheet, SheetLine, too_large
from taishin.formats.quantities import MARK, squeezed
from taishin.text import Text


def sheets_of(file: InputFile) -> list[Sheet]:
    """Read every sheet of a workbook as text, with its merged cells filled."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(file.data))
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED:
            raise too_large(file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(file.data), data_only=only, read_only=True) for only in (True, False)
            )
            return [_grid(file, archive, *sheet) for sheet in zip(values.worksheets, formulas.worksheets, strict=True)]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        cause = Text(f"Excel ファイルとして読めません: {error}", f"Not readable as an Excel workbook: {error}")
        raise file.refusal(
            cause, Text("Excel で開き、.xlsx で保存し直してください。", "Open it in Excel and save it again as .xlsx.")
        ) from None


def _grid(file: InputFile, archive: zipfile.ZipFile, values: Any, formulas: Any) -> Sheet:
    # The streaming reader, which alone is safe on a large sheet, does not tell of merged cells.
    source = archive.read(values._worksheet_path)
    is_hidden = values.sheet_state != "visible"
    has_formulas = re.search(rb"<(\w+:)?f[ >/]", source)
    rows: dict[int, list[str]] = {}
    for number, (row, written) in enumerate(
        zip(_rows(values), _rows(formulas) if has_formulas else repeat(None), strict=False), 1
    ):
        texts = [_shown(cell, own) for cell, own in zip(row, written or row, strict=False)]
        if any(texts):
            rows[number] = texts
            if is_hidden:
                break  # It is not read, and it is enough to know that it holds something.
            if len(rows) > MOST_ROWS:
                raise too_large(file)
    merged = _spread(rows, re.findall(rb"""<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""", source))
    lines = [SheetLine(number, texts, merged.get(number, {})) for number, texts in rows.items()]
    return Sheet(lines, values.title, is_hidden=is_hidden)


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()
    return (row[:MOST_COLUMNS] for row in sheet.iter_rows())


def _spread(rows: dict[int, list[str]], ranges: list[bytes]) -> dict[int, dict[int, tuple[int, int]]]:
    """Copy each merged cell's text over its range. Returns, by row and column, where the copies came from."""
    numbers = list(rows)
    origins: dict[int, dict[int, tuple[int, int]]] = {}
    for reference in ranges:
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(reference.decode()))
        first = left - 1
        end = min(right, MOST_COLUMNS)
        if first >= len(rows.get(top, ())) or not rows[top][first] or first in origins.get(top, ()):
            continue
        for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
            covered = [column for column in range(first, end) if (number, column) != (top, first)]
            if any(column in origins.get(number, ()) for column in covered):
                break  # Excel writes no ranges that overlap.
            rows[number] += [""] * (end - len(rows[number]))
            for column in covered:
                rows[number][column] = rows[top][first]
                origins.setdefault(number, {})[column] = (top, first)
    return origins


def _shown(cell: Any, written: Any) -> str:
    if cell.value is None:
        # A formula that was never calculated keeps its text, so that it is refused and not read as a blank.
        return str(written.value) if written.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return str(cell.value).strip()
    style = cell.number_format or ""
    if "%" in style.replace('"%"', "").replace("\\%", ""):
        return f"{100 * cell.value:.10g}%"
    return _with_its_format(cell.value, style) if '"' in style or "\\" in style else str(cell.value)


def _with_its_format(value: float, style: str) -> str:
    """A format such as "A.P.+"0.00 or 0"cm" is all that says what the number is."""
    literal = squeezed(re.sub(r'["\\]', "", style.split(";")[0]))
    datum = re.match(rf"{MARK}(?=[-+0#])", literal)
    unit = re.search(r"[0#](cm|mm)\)?$", literal)
    mark = datum[0] if datum and not datum[0].startswith("g") else ""
    return f"{mark}{value}{unit[1] if unit else ''}"
