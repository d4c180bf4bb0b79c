"""One table and any further parts, each of pictures and tables, as a workbook or as a page with links."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet

from taishin.report import drawing, excel, html
from taishin.report.elements import GridEntry, Picture, PrintedTable
from taishin.text import Lang, Text
from taishin.version import program

_NOTES = Text("注記", "Notes")
_PICTURE_WIDTH = 900
"""This is in pixels."""
Parts = Mapping[str, Sequence[Picture | PrintedTable]]
"""Each part has a name that is fit for a sheet."""


def _add_picture(sheet: Worksheet, picture: Picture, lang: Lang) -> None:
    excel.fill(sheet, PrintedTable(picture.caption, [], [], ""))
    sheet.freeze_panes = None
    image = Image(io.BytesIO(drawing.render(picture.figure, lang, "png")))
    image.width = _PICTURE_WIDTH
    image.height = round(_PICTURE_WIDTH * picture.figure.height)
    sheet.add_image(image, "A3")


def workbook(grid: PrintedTable, notes: Sequence[str], parts: Parts, lang: Lang) -> bytes:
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
    for name, elements in parts.items():
        for number, element in enumerate(elements, 1):
            further = book.create_sheet(f"{name}-{number}")
            if isinstance(element, Picture):
                _add_picture(further, element, lang)
            else:
                excel.fill(further, element)
    return excel.to_bytes(book)


def page(grid: PrintedTable, links: Sequence[Sequence[str]], notes: Sequence[str], parts: Parts, lang: Lang) -> bytes:
    """Write the table as a page, under the parts. `links` are the relative paths that stand at the end of each row."""
    paragraphs = "".join(f"<p><strong>{escape(note)}</strong></p>" for note in notes)
    further = "".join(
        html.figure(element, lang) if isinstance(element, Picture) else html.table(element)
        for elements in parts.values()
        for element in elements
    )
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
        f"<title>{escape(grid.caption)}</title><style>{style}</style></head><body><main><h1>{escape(grid.caption)}</h1>{paragraphs}{further}<p>{escape(grid.note)} {program()}</p>"
        f'<div class="grid"><table><thead><tr>{heads}<th></th></tr></thead><tbody>{rows}</tbody></table></div></main></body></html>\n'
    ).encode()
