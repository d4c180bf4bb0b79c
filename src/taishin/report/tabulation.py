"""Preparing a table for print: what paper leaves out, the decimals of its columns and the symbols in its heads."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

from taishin.calc import Cell, Column, Step, Table
from taishin.calc.notation import number, shown
from taishin.text import Text, Words, as_text, keyed

_MOST_FIGURES = 6
_WORD = re.compile(r"[A-Za-z0-9α-ωΑ-Ω′_]+")


def _is_advice(cell: Cell) -> bool:
    return isinstance(cell, Text) and bool(cell.en) and not cell.on_paper.en.strip()


def _is_all_advice(cells: Sequence[Cell]) -> bool:
    filled = [cell for cell in cells if cell not in (None, "")]
    return bool(filled) and all(map(_is_advice, filled))


def without_advice(table: Table) -> Table:
    """Drop the columns and the rows that hold only advice. So does a row that continues another, but for its label."""
    if not any(map(_is_advice, chain((column.head for column in table.columns), *table.rows))):
        return table
    kept = [
        index
        for index, column in enumerate(table.columns)
        if not _is_advice(column.head) and not _is_all_advice([row[index] for row in table.rows])
    ]
    rows = [row for row in table.rows if not _is_all_advice(row[2:] if row[0] == "" else row)]
    columns = [table.columns[index] for index in kept]
    return replace(table, columns=columns, rows=[[row[index] for index in kept] for row in rows])


def places_of(column: Column, cells: Sequence[Cell]) -> int | None:
    """Give the decimals at which a column of one quantity lines up, unless that would lose digits or invent many."""
    steps = [cell for cell in cells if isinstance(cell, Step)]
    floats = [cell for cell in cells if isinstance(cell, float)]
    is_one_quantity = column.unit or (len({(step.symbol, step.unit) for step in steps}) == 1 and not floats)
    if column.places is not None or not is_one_quantity:
        return column.places
    texts = [*map(shown, steps), *map(number, floats)]
    if not texts or any("e" in text for text in texts) or any(step.places is not None for step in steps):
        return None
    places = max(len(text.partition(".")[2]) for text in texts)
    whole = max(len(text.partition(".")[0].lstrip("-0")) for text in texts)
    return places if whole + places <= _MOST_FIGURES else None


def with_subscripts(head: Words, cells: Sequence[Cell], spellings: Mapping[str, str]) -> Text:
    """Spell a symbol in a head, such as `khg`, as the steps do. `spellings` serve where the column holds none."""
    text = as_text(head)
    spelt = {cell.symbol.replace("_", ""): cell.symbol for cell in cells if isinstance(cell, Step)}
    if any(isinstance(cell, Step | float) for cell in cells):
        # A symbol stands in the Japanese too, which no English word does. L1 names a motion, and P1 a pier.
        words = (word for word in _WORD.findall(text.ja) if not re.fullmatch(r"[A-Z]\d+|No", word))
        spelt = {word: spellings.get(word, word) for word in words} | spelt

    def respelt(words: Text) -> Text:
        return Text(*(_WORD.sub(lambda word: spelt.get(word[0], word[0]), one) for one in (words.ja, words.en)))

    return keyed(respelt(text), respelt(text.on_paper))
