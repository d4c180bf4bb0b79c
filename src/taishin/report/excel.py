"""The report as a workbook: the checks, then each table and each figure's curves on a sheet, as numbers."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from taishin.calc import Check, Line, Points
from taishin.calc.notation import plain, shown
from taishin.report import fitting, framing
from taishin.report.elements import GridEntry, Heading, Ledger, Picture, PrintedTable, Prose, Statement
from taishin.report.outline import CONTENTS, Outline
from taishin.text import Text
from taishin.version import program

_HEAD_ROW = 3
_BOLD, _SHADE, _WRAPPED = (
    Font(bold=True),
    PatternFill("solid", fgColor="ECEFF2"),
    Alignment(wrap_text=True, vertical="top"),
)
_FILLS = {"NG": PatternFill("solid", fgColor="FDD5D5"), "NOT_CHECKED": PatternFill("solid", fgColor="FFF0C8")}
_WIDEST = 60


def write(outline: Outline) -> bytes:
    book, say = Workbook(), outline.say
    book.remove(book.worksheets[0])
    book.properties.creator = program()
    book.properties.title = f"{outline.name} – {outline.title}"
    tables = (
        element if isinstance(element, PrintedTable) else _curves(element, outline)
        for element in outline.elements
        if isinstance(element, PrintedTable | Picture)
    )
    sheets = {" ".join(grid.caption.split(" ")[: 1 + (outline.lang == "en")]): grid for grid in tables if grid.rows}
    sheets[say(Text("計算過程と注記", "Working and notes"))] = _working(outline)
    if outline.calculation.checks:
        fill(book.create_sheet(say(Text("照査結果", "Checks"))), _checks(outline))
    heads = [(say(Text("シート", "Sheet")), ""), (say(Text("内容", "Title")), "")]
    listed = [[GridEntry(name), GridEntry(grid.caption)] for name, grid in sheets.items()]
    contents = book.create_sheet(say(CONTENTS))
    fill(
        contents, PrintedTable(f"{outline.name} – {outline.title}", heads, listed, f"{outline.standard} / {program()}")
    )
    for row, (name, grid) in enumerate(sheets.items(), _HEAD_ROW + 1):
        contents.cell(row, 1).hyperlink = Hyperlink(ref="", location=f"'{name}'!A1")
        fill(book.create_sheet(name), grid)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _ratio(check: Check) -> GridEntry:
    """With enough decimals that a failing ratio does not show as 1.000."""
    if check.ratio is None:
        return GridEntry("")
    places = next(n for n in range(3, 16) if check.ratio <= 1 or round(check.ratio, n) > 1 or n == 15)
    return GridEntry(f"{check.ratio:.{places}f}", number=check.ratio)


def _checks(outline: Outline) -> PrintedTable:
    say, checks = outline.say, outline.calculation.checks
    heads = ["ID", *(column.head for column in framing.CHECK_COLUMNS), Text("理由", "Reason"), Text("条項", "Clause")]
    rows = [
        [
            *map(GridEntry, (check.id, say(check.subject.title), check.motion or "")),
            *(
                GridEntry(shown(step), number=step.value) if step else GridEntry("")
                for step in (check.demand, check.limit)
            ),
            GridEntry(check.limit.unit if check.limit else ""),
            _ratio(check),
            GridEntry(say(check.verdict.label), verdict=check.verdict.value),
            *(GridEntry(say(words)) for words in (check.case, check.reason, check.subject.ref.label)),
        ]
        for check in checks
    ]
    questions = " ".join(say(question) for question, _ in framing.question_lines(outline.calculation))
    return PrintedTable(
        f"{outline.name} – {say(framing.tally(outline.calculation))}",
        [(say(head), "") for head in heads],
        rows,
        questions,
    )


def _curves(picture: Picture, outline: Outline) -> PrintedTable:
    """Two columns for each curve. A drawing to scale has none."""
    say, heads, columns = outline.say, [], []
    drawn = [
        (panel, mark)
        for panel in picture.figure.panels
        if not panel.to_scale
        for mark in panel.marks
        if isinstance(mark, Line | Points)
    ]

    def look(mark: Line | Points) -> tuple[object, ...]:
        return type(mark), mark.tone, isinstance(mark, Line) and mark.dashed

    # Panels side by side share the first one's legend, and its vertical axis.
    legend = {look(mark): mark.label for _, mark in reversed(drawn) if mark.label}
    for number, (panel, mark) in enumerate(drawn, 1):
        name = " ".join(filter(None, (f"{number}.", say(panel.title), say(mark.label or legend.get(look(mark))))))
        for label, values in (
            (panel.x_label, mark.x),
            (panel.y_label or panel.title or picture.figure.panels[0].y_label, mark.y),
        ):
            heads.append((f"{name}\n{say(label)}", ""))
            columns.append([GridEntry("", number=float(value) if math.isfinite(value) else None) for value in values])
    return PrintedTable(picture.caption, heads, list(zip_longest(*columns, fillvalue=GridEntry(""))), "")


def _working(outline: Outline) -> PrintedTable:
    def rows() -> Iterator[Sequence[str]]:
        for element in outline.elements:
            match element:
                case Heading(_, number, text):
                    yield number, text, "", ""
                case Prose(text):
                    yield "", "", text, ""
                case Statement():
                    words = [*map(plain, element.lines), *([f"→ {element.outcome.text}"] if element.outcome else [])]
                    yield (
                        f"({element.number})",
                        element.title,
                        " ".join(words),
                        " / ".join(filter(None, (element.source, *element.notes))),
                    )
                case Ledger(briefs):
                    for row in briefs:
                        yield (
                            f"({row.number})",
                            row.title,
                            plain(row.line) + (f" → {row.outcome.text}" if row.outcome else ""),
                            row.source.text,
                        )

    heads = (Text("番号", "No."), Text("項目", "Item"), Text("内容", "Working"), Text("出典", "Source"))
    title = outline.say(Text("計算過程と注記", "Working and notes"))
    return PrintedTable(
        title, [(outline.say(head), "") for head in heads], [list(map(GridEntry, row)) for row in rows()], ""
    )


def _put_text(sheet: Worksheet, row: int, column: int, text: str) -> None:
    cell = sheet.cell(row, column, text or None)
    if text[:1] in ("=", "+", "-", "@", "#"):
        # Neither a formula nor an error value, even once the user has edited the cell.
        cell.data_type, cell.quotePrefix = "s", True


def _number_format(entry: GridEntry) -> str:
    """As the other formats print it."""
    mantissa, _, exponent = entry.text.partition("e")
    places = len(mantissa.partition(".")[2])
    return "0" + f".{'0' * places}" * bool(places) + "E+0" * bool(exponent) + f'"{entry.mark}"' * bool(entry.mark)


def fill(sheet: Worksheet, grid: PrintedTable) -> None:
    _put_text(sheet, 1, 1, grid.caption)
    _put_text(sheet, 2, 1, grid.note)
    sheet.cell(1, 1).font = _BOLD
    for column, (head, unit) in enumerate(grid.heads, 1):
        _put_text(sheet, _HEAD_ROW, column, head + f" ({unit})" * bool(unit))
        cell = sheet.cell(_HEAD_ROW, column)
        cell.font, cell.fill, cell.alignment = _BOLD, _SHADE, _WRAPPED
        widest = max(
            min(fitting.text_width(head + unit) + 1, 10),
            *(fitting.text_width(row[column - 1].text) for row in grid.rows),
        )
        sheet.column_dimensions[get_column_letter(column)].width = min(2 * widest + 2, _WIDEST)
        for row, entry in enumerate((row[column - 1] for row in grid.rows), _HEAD_ROW + 1):
            if entry.number is None:
                _put_text(sheet, row, column, "" if entry.text == "—" else entry.text)
            elif entry.text:
                sheet.cell(row, column, entry.number).number_format = _number_format(entry)
            else:
                sheet.cell(row, column, entry.number)
            if entry.verdict in _FILLS:
                sheet.cell(row, column).fill = _FILLS[entry.verdict]
            if 2 * widest > _WIDEST:
                sheet.cell(row, column).alignment = _WRAPPED
    sheet.freeze_panes = f"A{_HEAD_ROW + 1}"
    sheet.print_title_rows = f"{_HEAD_ROW}:{_HEAD_ROW}"
