"""What a report is made of once it is numbered and in one language. Each format renders these and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc import Figure
from taishin.calc.notation import Layout, Symbol


@dataclass(frozen=True)
class GridEntry:
    """An entry is a cell as it is printed, with the number, link or verdict behind its text."""

    text: str
    link: str | None = None
    number: float | None = None
    verdict: str | None = None
    mark: str = ""
    """The mark is * for an assumed value, and ‡ for an overridden one."""
    is_filled: bool = False
    """The verdict's colour fills the whole cell, as in the opening matrix."""


@dataclass(frozen=True)
class Heading:
    """A heading opens a chapter, at level 1, or a section of one."""

    level: int
    number: str
    text: str
    anchor: str


@dataclass(frozen=True)
class Prose:
    """Prose is a paragraph. With a verdict, it is set as a banner in that verdict's colour."""

    text: str
    verdict: str | None = None


@dataclass(frozen=True)
class LegendLine:
    """A legend line explains one symbol of a formula, under 「ここに、」."""

    symbol: Symbol
    meaning: str
    value: GridEntry
    unit: str
    source: GridEntry


@dataclass(frozen=True)
class Statement:
    """A statement is a formula with its numbers, a decision or a check, written out in full."""

    anchor: str
    number: str
    title: str
    citation: str
    doubt: str
    """This is its basis, where that is not the standard itself."""
    lines: Sequence[Layout]
    outcome: GridEntry | None
    notes: Sequence[str]
    legend: Sequence[LegendLine] = ()

    @property
    def source(self) -> str:
        """The source is the citation, followed by any doubt about it."""
        return f"{self.citation} [{self.doubt}]".lstrip() if self.doubt else self.citation


@dataclass(frozen=True)
class LedgerRow:
    """A row states on one line a value with no formula, or a formula that has already been written out."""

    anchor: str
    number: str
    title: str
    line: Layout
    outcome: GridEntry | None
    source: GridEntry


@dataclass(frozen=True)
class Ledger:
    """A ledger sets consecutive one-line statements as a table."""

    rows: Sequence[LedgerRow]


@dataclass(frozen=True)
class PrintedTable:
    """A printed table has its number in its caption, and its cells as text."""

    caption: str
    heads: Sequence[tuple[str, str]]
    """Each head comes with its unit."""
    rows: Sequence[Sequence[GridEntry]]
    note: str
    totals: int = 0
    """This many of the last rows are totals."""
    lettered_heads: Sequence[str] = ()
    """These are the heads with an underscore before each subscript, for the formats that can set one."""

    @property
    def typeset_heads(self) -> list[tuple[str, str]]:
        """Each head comes with its unit, and with its subscripts marked where they are known."""
        if not self.lettered_heads:
            return list(self.heads)
        return [(head, unit) for head, (_, unit) in zip(self.lettered_heads, self.heads, strict=True)]

    def is_total(self, index: int) -> bool:
        """Tell whether the row with this index is a total."""
        return index >= len(self.rows) - self.totals


@dataclass(frozen=True)
class Picture:
    """A picture is a figure with its numbered caption."""

    caption: str
    figure: Figure


Element = Heading | Prose | Statement | Ledger | PrintedTable | Picture
