"""One table on its own, as a workbook or as a page with links."""

from __future__ import annotations

import io
from collections.abc import Sequence
from dataclasses import replace
from html import escape
from importlib.resources import files
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.styles import Font

from taishin.report import excel, html
from taishin.report.elements import GridEntry, PrintedTable
from taishin.report.outline import UNPRINTABLE
from taishin.text import Lang, Text
from taishin.version import program

_NOTES = Text("注記", "Notes")


def printable(text: str) -> str:
    return UNPRINTABLE.sub(" ", text)


def workbook(grid: PrintedTable, notes: Sequence[str], lang: Lang) -> bytes:
    """The notes lead the line above the table, and stand in full on a second sheet."""
    book = Workbook()
    book.properties.creator = program()
    sheet = book.worksheets[0]
    excel.fill(sheet, replace(grid, note=" ".join([*notes, grid.note, program()])))
    sheet.title = grid.caption
    sheet.auto_filter.ref = f"A3:{sheet.cell(sheet.max_row, sheet.max_column).coordinate}"
    if notes:
        sheet["A2"].font = Font(bold=True, color="C00000")
        title = _NOTES(lang)
        excel.fill(
            book.create_sheet(title), PrintedTable(title, [(title, "")], [[GridEntry(note)] for note in notes], "")
        )
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def page(grid: PrintedTable, links: Sequence[Sequence[str]], notes: Sequence[str], lang: Lang) -> bytes:
    """`links` are the relative paths that stand at the end of each row."""
    said = "".join(f"<p><strong>{escape(note)}</strong></p>" for note in notes)
    heads = "".join(f"<th>{escape(head)}</th>" for head, _ in grid.heads)
    rows = "\n".join(
        f"<tr>{html.cells(row)}<td>"
        + " ".join(f'<a href="{quote(path)}">{path.rpartition(".")[2].upper()}</a>' for path in own)
        + "</td></tr>"
        for row, own in zip(grid.rows, links, strict=True)
    )
    style = files(__package__).joinpath("report.css").read_text("utf-8") + "main { max-width: none; margin: 0; }"
    return (
        f'<!DOCTYPE html>\n<html lang="{lang}"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="{html.POLICY}">'
        f"<title>{escape(grid.caption)}</title><style>{style}</style></head><body><main><h1>{escape(grid.caption)}</h1>{said}<p>{escape(grid.note)} {program()}</p>"
        f'<div class="grid"><table><thead><tr>{heads}<th></th></tr></thead><tbody>{rows}</tbody></table></div></main></body></html>\n'
    ).encode()
