"""Fitting tables and legends to the width of an A4 page. Widths are estimates, in ems."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, zip_longest

from taishin.report.elements import Element, GridEntry, Heading, LegendLine, PrintedTable, Prose, Statement
from taishin.report.typography import typeset

TEXT_WIDTH = 493.0
"""This is A4 less margins of 18 mm, in pt."""
TABLE_SIZE = 7.5
"""This is the size of a table's type, in pt."""
PADDING = 0.4
"""A cell has this on each side."""
LEGEND_INDENT = 50.0
"""A legend starts here, after 「ここに、」, in pt."""
_ROWS_SIDE_BY_SIDE = range(5, 31)
_MOST_WRAPPING = {3: 1.0, 2: 1.3}
"""In so many parts, the rows together may grow this much taller."""
_SHORT = 5.0
_LABEL = 11.0
_LONG_WORD = 14.0


@lru_cache(maxsize=8192)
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


@lru_cache(maxsize=8192)
def _least_width(text: str, short: float = _SHORT) -> float:
    """A short text stays on one line. Otherwise English breaks at spaces, and Japanese almost anywhere."""
    if (whole := text_width(text)) <= short:
        return whole
    words = re.split(r"[\s\u3000-\uffff]+", text)
    return min(max(2.0, *map(text_width, words)), _LONG_WORD)


def _as_set(text: str) -> str:
    """Give the characters that a text has once it is typeset."""
    return "".join(run.text for run in typeset(text))


def shown_text(entry: GridEntry) -> str:
    """An entry is printed with its mark, if it has one."""
    return entry.text + entry.mark


def breakable(text: str) -> str:
    """A word too long for its column, such as a file's name, may break after any of its characters."""
    text = re.sub(r"[!-~]{20,}", lambda word: "\u200b".join(word[0]), text)
    # Unicode allows no break before a minus sign that follows a comma, as in a list of coordinates.
    return text.replace(", -", ", \u200b-")


def stays_whole(grid: PrintedTable) -> bool:
    """Tell whether a table is small enough never to be split between pages."""
    return len(grid.rows) <= 14 and sum(len(entry.text) for row in grid.rows for entry in row) < 2000


def leading_in(elements: Sequence[Element]) -> list[bool]:
    """Tell for each element whether it is a short paragraph that leads in to the next, and stays on its page."""
    return [
        isinstance(element, Prose) and len(element.text) < 300 and not isinstance(following, Prose | Heading | None)
        for element, following in zip_longest(elements, elements[1:])
    ]


def _alignment(column: Sequence[GridEntry]) -> str:
    if any(entry.is_filled for entry in column) or (column and all(entry.verdict for entry in column)):
        return "center"
    return "right" if 2 * sum(entry.number is not None for entry in column) >= len(column) else "left"


def alignments(grid: PrintedTable) -> list[str]:
    """A column of verdicts is centred, one in which at least half are numbers is set right, and any other left."""
    columns = (
        [row[index] for row in grid.rows if row[index].text not in ("", "—")] for index in range(len(grid.heads))
    )
    return list(map(_alignment, columns))


@dataclass(frozen=True)
class ColumnWidths:
    """These are the widths of a table's columns and the size of its type, all in pt."""

    widths: list[float]
    size: float


def columns_of(grid: PrintedTable, room: float = TEXT_WIDTH) -> ColumnWidths:
    """Spare width goes to the columns that would wrap. The type shrinks only if the least widths do not fit."""
    least = []
    most = []
    for index, (head, unit) in enumerate(grid.heads):
        texts = {_as_set(shown_text(row[index])) for row in grid.rows}
        narrow = max(_least_width(head, 3.0), _least_width(f"({unit})" if unit else ""), *map(_least_width, texts))
        wide = max(narrow, min(text_width(head), 12.0), *map(text_width, texts))
        least.append(narrow + 2 * PADDING + 0.15)
        most.append(wide + 2 * PADDING + 0.15)
    size = min(TABLE_SIZE, room / sum(least))
    # A label that wraps by a letter or two looks worse than a sentence that takes one more line.
    labels_whole = [wide if wide <= _LABEL else narrow for narrow, wide in zip(least, most, strict=True)]
    if sum(labels_whole) + _LABEL * sum(wide > _LABEL for wide in most) <= room / size:
        least = labels_whole
    wanted = [min(wide - narrow, 45.0) for narrow, wide in zip(least, most, strict=True)]
    share = min((room / size - sum(least)) / max(sum(wanted), 1e-9), 1.0)
    return ColumnWidths([size * (narrow + share * more) for narrow, more in zip(least, wanted, strict=True)], size)


def _height(grid: PrintedTable, columns: ColumnWidths) -> float:
    """Estimate the height of a table's rows, in lines of type."""
    rooms = [width / columns.size - 2 * PADDING for width in columns.widths]
    lines = (
        max(math.ceil(text_width(shown_text(e)) / room) for e, room in zip(row, rooms, strict=True))
        for row in grid.rows
    )
    return sum(max(count, 1) + 0.3 for count in lines)


def single_lines(grid: PrintedTable, columns: ColumnWidths) -> list[bool]:
    """Tell for each row whether it is sure to be one line of plain type, which a typesetter need not measure."""
    rooms = [width / columns.size - 2 * PADDING for width in columns.widths]
    return [
        all(_room_for_one_line(shown_text(entry)) <= room for entry, room in zip(row, rooms, strict=True))
        for row in grid.rows
    ]


@lru_cache(maxsize=8192)
def _room_for_one_line(text: str) -> float:
    """Return a width in which a text cannot wrap. No estimate will do, as a row that wrapped would print over the next."""
    if "\n" in text or any(run.style != "upright" for run in typeset(text)):
        return math.inf
    if re.fullmatch(r"[-−]?[0-9.]{0,15}", text):
        return 0.0
    widths = (_character_width(c) * (1.35 if c.isalpha() or c in "&/`" else 1) if c.isascii() else 1.0 for c in text)
    return sum(widths) + 0.05


def side_by_side(grid: PrintedTable) -> tuple[PrintedTable, ColumnWidths, int]:
    """Set a long, narrow table in two or three parts beside each other, if few of its cells then wrap.

    Return the table as it is to be printed, its columns, and how many columns each part has.
    """
    columns = columns_of(grid)
    body = grid.rows[: len(grid.rows) - grid.totals]
    blank = [GridEntry("")] * len(grid.heads)
    for parts in _MOST_WRAPPING:
        length = math.ceil(len(body) / parts)
        if length not in _ROWS_SIDE_BY_SIDE or any(entry.verdict for row in body for entry in row):
            continue
        narrow = columns_of(grid, TEXT_WIDTH / parts)
        if narrow.size < TABLE_SIZE or _height(grid, narrow) > _MOST_WRAPPING[parts] * _height(grid, columns):
            continue
        padded = [*body, *[blank] * (length * parts - len(body))]
        rows = [list(chain(*padded[first::length])) for first in range(length)]
        rows += [[*blank * (parts - 1), *total] for total in grid.rows[len(body) :]]
        split = replace(grid, heads=grid.typeset_heads * parts, rows=rows, lettered_heads=())
        return split, ColumnWidths(narrow.widths * parts, narrow.size), len(grid.heads)
    return grid, columns, len(grid.heads)


def legend_symbol_width(legend: Sequence[LegendLine]) -> float:
    """Give the room that a legend's symbols need before their meanings, in pt."""
    widths = (text_width(line.symbol.base) + 0.75 * text_width(line.symbol.subscript) for line in legend)
    return TABLE_SIZE * (max(widths, default=0.0) + 2 * PADDING + 0.3)


def legend_columns(legend: Sequence[LegendLine]) -> int:
    """A legend is set in two columns unless its entries would then take more lines."""
    room = (TEXT_WIDTH - LEGEND_INDENT) / 2 - legend_symbol_width(legend)
    widths = (text_width(f"{t.meaning}　{t.value.text} {t.unit}　") + 0.9 * text_width(t.source.text) for t in legend)
    lines = [math.ceil(width * TABLE_SIZE / room) for width in widths]
    paired = sum(max(lines[first : first + 2]) for first in range(0, len(lines), 2))
    return 2 if paired < len(lines) else 1


def notes_fit_title(statement: Statement) -> bool:
    """Tell whether a statement's notes have room between its title and its source."""
    small = text_width(" / ".join(statement.notes) + statement.source) + 3
    return 8.5 * text_width(f"({statement.number}) {statement.title}") + TABLE_SIZE * small < TEXT_WIDTH
