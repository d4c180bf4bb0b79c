"""CSV and Excel files as grids of text."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator

from taishin.formats.files import InputFile
from taishin.formats.grid import MOST_COLUMNS, MOST_ROWS, Sheet, SheetLine, too_large
from taishin.text import Text


def readings(file: InputFile) -> Iterator[list[Sheet]]:
    """The sheets of a workbook; or a text file as each separator would split it, of which the caller takes the one with its head."""
    if file.data.startswith(b"PK\x03\x04"):
        from taishin.formats.workbook import sheets_of

        yield sheets_of(file)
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
            yield [_delimited(file, text, separator)]


def _delimited(file: InputFile, text: str, separator: str) -> Sheet:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    lines = []
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                lines.append(SheetLine(reader.line_num, [cell.strip() for cell in cells[:MOST_COLUMNS]]))
            if len(lines) > MOST_ROWS:
                raise too_large(file)
    except csv.Error as error:
        remedy = Text("引用符の対応を確認してください。", "Check that its quotation marks are closed.")
        raise file.refusal(
            Text(f"CSV として読めません: {error}", f"Not readable as CSV: {error}"), remedy, reader.line_num
        ) from None
    return Sheet(lines, decimal_comma=separator != ",")
