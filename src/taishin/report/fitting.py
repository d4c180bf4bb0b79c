"""Fitting tables and formulas to the width of an A4 page. Widths are estimates, in ems."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from taishin.calc.notation import Fenced, Layout, MathRow, Numeral, Power, Quotient, Root, Sign, Symbol, Unit, pieces
from taishin.report.elements import GridEntry, PrintedTable

TEXT_WIDTH = 493.0
"""This is A4 less margins of 18 mm, in pt."""
TABLE_SIZE = 7.5
"""This is the size of a table's type, in pt."""
PADDING = 0.4
"""A cell has this on each side."""
LEGEND_WIDTHS = (30.0, 150.0, 42.0, 36.0, 165.0)
"""These are the columns of a formula's legend, in pt: symbol, meaning, value, unit and source."""
_SHORT = 5.0
_LONG_WORD = 14.0


def text_width(text: str) -> float:
    """Estimate a text's width, on the wide side for the usual fonts."""
    return sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if not character.isascii():
        return 0.65 if "\u0370" <= character <= "\u03ff" or unicodedata.east_asian_width(character) in "NH" else 1.0
    if character in " .,:;()[]/-iljtfrI'":
        return 0.38
    if character in "mwMW%@":
        return 0.95
    return 0.72 if character.isupper() else 0.58


def _least_width(text: str, short: float = _SHORT) -> float:
    """A short text stays on one line. Otherwise English breaks at spaces, and Japanese almost anywhere."""
    if (whole := text_width(text)) <= short:
        return whole
    words = re.split(r"[\s\u3000-\uffff]+", text)
    return min(max(2.0, *map(text_width, words)), _LONG_WORD)


def shown_text(entry: GridEntry) -> str:
    """An entry is printed with its mark, if it has one."""
    return entry.text + entry.mark


def breakable(text: str) -> str:
    """A word too long for its column, such as a file's name, may break after any of its characters."""
    return re.sub(r"[!-~]{20,}", lambda word: "\u200b".join(word[0]), text)


def stays_whole(grid: PrintedTable) -> bool:
    """Tell whether a table is small enough never to be split between pages."""
    return len(grid.rows) <= 12 and sum(len(entry.text) for row in grid.rows for entry in row) < 2000


def numeric_columns(grid: PrintedTable) -> list[bool]:
    """Tell for each column whether at least half of its entries are numbers, so that it is set to the right."""
    columns = ([row[index] for row in grid.rows if row[index].text != "—"] for index in range(len(grid.heads)))
    return [2 * sum(entry.number is not None for entry in column) >= len(column) for column in columns]


@dataclass(frozen=True)
class ColumnWidths:
    """These are the widths of a table's columns and the size of its type, all in pt."""

    widths: list[float]
    size: float


def columns_of(grid: PrintedTable) -> ColumnWidths:
    """Spare width goes to the columns that would wrap. The type shrinks only if the least widths do not fit."""
    least = []
    most = []
    for index, (head, unit) in enumerate(grid.heads):
        texts = {shown_text(row[index]) for row in grid.rows}
        narrow = max(_least_width(head, 3.0), _least_width(f"({unit})" if unit else ""), *map(_least_width, texts))
        wide = max(narrow, min(text_width(head), 12.0), *map(text_width, texts))
        least.append(narrow + 2 * PADDING + 0.15)
        most.append(wide + 2 * PADDING + 0.15)
    size = min(TABLE_SIZE, TEXT_WIDTH / sum(least))
    wanted = [min(wide - narrow, 45.0) for narrow, wide in zip(least, most, strict=True)]
    share = min((TEXT_WIDTH / size - sum(least)) / max(sum(wanted), 1e-9), 1.0)
    return ColumnWidths([size * (narrow + share * more) for narrow, more in zip(least, wanted, strict=True)], size)


def formula_width(item: Layout) -> float:
    """Estimate the width of a formula that is set as mathematics."""
    match item:
        case Symbol(base, subscript):
            return 0.65 * len(base) + 0.45 * len(subscript)
        case Numeral(text) | Unit(text):
            return 0.55 * len(text)
        case Sign(text):
            return 0.6 * len(text) + (0.0 if text in "()·," else 0.65)
        case MathRow(items):
            return sum(map(formula_width, items))
        case Fenced(body) | Root(body):
            return formula_width(body) + 1.2
        case Quotient(above, below):
            return max(formula_width(above), formula_width(below)) + 0.3
        case Power(base, exponent):
            return formula_width(base) + 0.7 * formula_width(exponent)


def wrapped(line: Layout, width: float) -> list[MathRow]:
    """Break a formula into lines no wider than `width`, unless a single term is."""
    lines = [list[Layout]()]
    used = 0.0
    for piece in pieces(line):
        if lines[-1] and used + formula_width(piece) > width:
            lines.append([])
            used = 0.0
        lines[-1] += piece.items
        used += formula_width(piece)
    return [MathRow(tuple(items)) for items in lines]
