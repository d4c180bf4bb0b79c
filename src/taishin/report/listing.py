"""One table on its own, as a workbook or as a page with links."""

from __future__ import annotations

import io
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from urllib.parse import quote

from openpyxl import Workbook

from taishin.report import excel, html
from taishin.report.elements import Grid
from taishin.report.outline import PROGRAM, UNPRINTABLE
from taishin.text import Lang


def printable(text: str) -> str:
    return UNPRINTABLE.sub(" ", text)


def workbook(grid: Grid) -> bytes:
    book, output = Workbook(), io.BytesIO()
    sheet, book.properties.creator = book.worksheets[0], PROGRAM
    excel.fill(sheet, grid)
    sheet.title, sheet.auto_filter.ref = grid.caption, f"A3:{sheet.cell(sheet.max_row, sheet.max_column).coordinate}"
    book.save(output)
    return output.getvalue()


def page(grid: Grid, links: Sequence[Sequence[str]], lang: Lang) -> bytes:
    """`links` are the relative paths that stand at the end of each row."""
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
        f"<title>{escape(grid.caption)}</title><style>{style}</style></head><body><main><h1>{escape(grid.caption)}</h1><p>{escape(grid.note)} ({PROGRAM})</p>"
        f'<div class="grid"><table><thead><tr>{heads}<th></th></tr></thead><tbody>{rows}</tbody></table></div></main></body></html>\n'
    ).encode()
