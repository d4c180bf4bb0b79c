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

from taishin.calc import Check, Column, Line, Points, columns
from taishin.calc.notation import plain, shown
from taishin.report import fitting, overview
from taishin.report.elements import Element, GridEntry, Heading, Ledger, Picture, PrintedTable, Prose, Statement
from taishin.report.outline import CONTENTS, Outline
from taishin.text import Text
from taishin.version import program

_HEAD_ROW = 3
_BOLD = Font(bold=True)
_SHADE = PatternFill("solid", fgColor="ECEFF2")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_FILLS = {"NG": PatternFill("solid", fgColor="FDD5D5"), "NOT_CHECKED": PatternFill("solid", fgColor="FFF0C8")}
_WIDEST = 60
_WORKING = Text("計算過程と注記", "Working and notes")
_CHECK_COLUMNS = (
    Column("ID"),
    columns.CHECK,
    columns.MOTION,
    columns.ACHIEVED,
    columns.LIMIT,
    columns.UNIT,
    columns.RATIO,
    columns.VERDICT,
    Column(Text("支配ケース", "Governing case")),
    columns.REASON,
    columns.CLAUSE,
    Column(Text("計算値と制限値の大小", "Computed against limit")),
)


def write(outline: Outline) -> bytes:
    """Return the workbook's bytes. A table's sheet is named by its number, such as 表-2.1."""
    say = outline.say
    title = f"{outline.name} – {outline.title}"
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = program()
    book.properties.title = title
    tables = (
        element if isinstance(element, PrintedTable) else _curves(element, outline)
        for element in outline.elements
        if isinstance(element, PrintedTable | Picture)
    )
    words_in_number = 2 if outline.lang == "en" else 1
    sheets = {" ".join(grid.caption.split(" ")[:words_in_number]): grid for grid in tables if grid.rows}
    sheets[say(_WORKING)] = _working(outline)
    if outline.calculation.checks:
        fill(book.create_sheet(say(Text("照査結果", "Checks"))), _checks(outline))
    heads = outline.heads([Column(Text("シート", "Sheet")), Column(Text("内容", "Title"))])
    listed = [[GridEntry(name), GridEntry(grid.caption)] for name, grid in sheets.items()]
    contents = book.create_sheet(say(CONTENTS))
    fill(contents, PrintedTable(title, heads, listed, f"{outline.standard} / {program()}"))
    for row, (name, grid) in enumerate(sheets.items(), _HEAD_ROW + 1):
        contents.cell(row, 1).hyperlink = Hyperlink(ref="", location=f"'{name}'!A1")
        fill(book.create_sheet(name), grid)
    return to_bytes(book)


def to_bytes(book: Workbook) -> bytes:
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _ratio(check: Check) -> GridEntry:
    """Show enough decimals that a failing ratio does not read as 1.000."""
    if check.ratio is None:
        return GridEntry("")
    places = next(n for n in range(3, 16) if check.ratio <= 1 or round(check.ratio, n) > 1 or n == 15)
    return GridEntry(f"{check.ratio:.{places}f}", number=check.ratio)


def _checks(outline: Outline) -> PrintedTable:
    say = outline.say
    calculation = outline.calculation
    heads = outline.heads(_CHECK_COLUMNS)
    rows = [
        [
            *map(GridEntry, (check.id, say(check.subject.title), check.motion or "")),
            *(GridEntry(shown(s), number=s.value) if s else GridEntry("") for s in (check.achieved, check.criterion)),
            GridEntry(check.limit.unit if check.limit else ""),
            _ratio(check),
            GridEntry(say(check.verdict.label), verdict=check.verdict.value),
            *(GridEntry(say(words)) for words in (check.case, check.reason, check.subject.ref.label, check.relation)),
        ]
        for check in calculation.checks
    ]
    questions = " ".join(say(question) for question, _ in overview.question_lines(calculation))
    return PrintedTable(f"{outline.name} – {say(overview.tally(calculation))}", heads, rows, questions)


def _curves(picture: Picture, outline: Outline) -> PrintedTable:
    """Give each curve two columns. A drawing to scale has none."""
    say = outline.say
    graphs = [panel for panel in picture.figure.panels if not panel.to_scale]
    curves = [(panel, mark) for panel in graphs for mark in panel.marks if isinstance(mark, Line | Points)]

    def look(mark: Line | Points) -> tuple[object, ...]:
        return type(mark), mark.tone, isinstance(mark, Line) and mark.dashed

    # Panels side by side share the first one's legend, and its vertical axis.
    legend = {look(mark): mark.label for _, mark in reversed(curves) if mark.label}
    heads = []
    series = []
    for number, (panel, mark) in enumerate(curves, 1):
        name = " ".join(filter(None, (f"{number}.", say(panel.title), say(mark.label or legend.get(look(mark))))))
        y_label = panel.y_label or panel.title or picture.figure.panels[0].y_label
        for label, values in ((panel.x_label, mark.x), (y_label, mark.y)):
            heads.append((f"{name}\n{say(label)}", ""))
            series.append([GridEntry("", number=float(value) if math.isfinite(value) else None) for value in values])
    return PrintedTable(picture.caption, heads, list(zip_longest(*series, fillvalue=GridEntry(""))), "")


def _working_rows(element: Element) -> Iterator[Sequence[str]]:
    match element:
        case Heading(_, number, text):
            yield number, text, "", ""
        case Prose(text):
            yield "", "", text, ""
        case Statement():
            words = [*map(plain, element.lines), *([f"→ {element.outcome.text}"] if element.outcome else [])]
            source = " / ".join(filter(None, (element.source, *element.notes)))
            yield f"({element.number})", element.title, " ".join(words), source
        case Ledger(rows):
            for row in rows:
                outcome = f" → {row.outcome.text}" if row.outcome else ""
                yield f"({row.number})", row.title, plain(row.line) + outcome, row.source.text


def _working(outline: Outline) -> PrintedTable:
    heads = outline.heads([Column(Text("番号", "No.")), columns.ITEM, Column(Text("内容", "Working")), columns.SOURCE])
    rows = [list(map(GridEntry, row)) for element in outline.elements for row in _working_rows(element)]
    return PrintedTable(outline.say(_WORKING), heads, rows, "")


def _put_text(sheet: Worksheet, row: int, column: int, text: str) -> None:
    cell = sheet.cell(row, column, text or None)
    if text[:1] in ("=", "+", "-", "@", "#"):
        # Neither a formula nor an error value, even once the user has edited the cell.
        cell.data_type = "s"
        cell.quotePrefix = True


def _number_format(entry: GridEntry) -> str:
    """Return Excel's format that shows the number as the other reports print it."""
    mantissa, _, exponent = entry.text.partition("e")
    places = len(mantissa.partition(".")[2])
    return "0" + f".{'0' * places}" * bool(places) + "E+0" * bool(exponent) + f'"{entry.mark}"' * bool(entry.mark)


def fill(sheet: Worksheet, grid: PrintedTable) -> None:
    """Write a table on an empty sheet, under its caption and its note, with its numbers as numbers."""
    _put_text(sheet, 1, 1, grid.caption)
    _put_text(sheet, 2, 1, grid.note)
    sheet.cell(1, 1).font = _BOLD
    for column, (head, unit) in enumerate(grid.heads, 1):
        _put_text(sheet, _HEAD_ROW, column, head + f" ({unit})" * bool(unit))
        cell = sheet.cell(_HEAD_ROW, column)
        cell.font = _BOLD
        cell.fill = _SHADE
        cell.alignment = _WRAPPED
        entries = [row[column - 1] for row in grid.rows]
        head_width = min(fitting.text_width(head + unit) + 1, 10)
        widest = max(head_width, *(fitting.text_width(entry.text) for entry in entries))
        sheet.column_dimensions[get_column_letter(column)].width = min(2 * widest + 2, _WIDEST)
        for row, entry in enumerate(entries, _HEAD_ROW + 1):
            if entry.number is None:
                _put_text(sheet, row, column, "" if entry.text == "—" else entry.text)
            elif entry.text:
                sheet.cell(row, column, entry.number).number_format = _number_format(entry)
            else:
                sheet.cell(row, column, entry.number)
            if grid.is_total(row - _HEAD_ROW - 1):
                sheet.cell(row, column).font = _BOLD
                sheet.cell(row, column).fill = _SHADE
            if entry.verdict in _FILLS:
                sheet.cell(row, column).fill = _FILLS[entry.verdict]
            if 2 * widest > _WIDEST:
                sheet.cell(row, column).alignment = _WRAPPED
    sheet.freeze_panes = f"A{_HEAD_ROW + 1}"
    sheet.print_title_rows = f"{_HEAD_ROW}:{_HEAD_ROW}"
