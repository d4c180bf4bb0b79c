"""One table on its own, as a workbook or as a page with links."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.styles import Font

from taishin.report import excel, html
from taishin.report.elements import GridEntry, PrintedTable
from taishin.text import Lang, Text
from taishin.version import program

_NOTES = Text("注記", "Notes")


def workbook(grid: PrintedTable, notes: Sequence[str], lang: Lang) -> bytes:
    """Write the table as a workbook. The notes lead the line above it, and stand in full on a second sheet."""
    book = Workbook()
    book.properties.creator = program()
    sheet = book.worksheets[0]
    excel.fill(sheet, replace(grid, note=" ".join([*notes, grid.note, program()])))
    sheet.title = grid.caption
    sheet.auto_filter.ref = f"A3:{sheet.cell(sheet.max_row, sheet.max_column).coordinate}"
    if notes:
        sheet["A2"].font = Font(bold=True, color="C00000")
        title = _NOTES(lang)
        rows = [[GridEntry(note)] for note in notes]
        excel.fill(book.create_sheet(title), PrintedTable(title, [(title, "")], rows, ""))
    return excel.to_bytes(book)


def page(grid: PrintedTable, links: Sequence[Sequence[str]], notes: Sequence[str], lang: Lang) -> bytes:
    """Write the table as a page. `links` are the relative paths that stand at the end of each row."""
    paragraphs = "".join(f"<p><strong>{escape(note)}</strong></p>" for note in notes)
    heads = "".join(f"<th>{escape(head)}</th>" for head, _ in grid.heads)
    rows = "\n".join(
        f"<tr>{html.cells(row)}<td>"
        + " ".join(f'<a href="{quote(path)}">{path.rpartition(".")[2].upper()}</a>' for path in paths)
        + "</td></tr>"
        for row, paths in zip(grid.rows, links, strict=True)
    )
    style = html.stylesheet() + "main { max-width: none; margin: 0; }"
    return (
        f'<!DOCTYPE html>\n<html lang="{lang}"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="{html.POLICY}">'
        f"<title>{escape(grid.caption)}</title><style>{style}</style></head><body><main><h1>{escape(grid.caption)}</h1>{paragraphs}<p>{escape(grid.note)} {program()}</p>"
        f'<div class="grid"><table><thead><tr>{heads}<th></th></tr></thead><tbody>{rows}</tbody></table></div></main></body></html>\n'
    ).encode()
