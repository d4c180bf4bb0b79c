"""What a report is made of once it is numbered and in one language. Each format renders these and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc import Figure
from taishin.calc.notation import Layout, Symbol


@dataclass(frozen=True)
class GridEntry:
    text: str
    link: str | None = None
    number: float | None = None
    verdict: str | None = None
    mark: str = ""
    """* for an assumed value, ‡ for an overridden one."""


@dataclass(frozen=True)
class Heading:
    level: int
    number: str
    text: str
    anchor: str


@dataclass(frozen=True)
class Prose:
    text: str
    verdict: str | None = None


@dataclass(frozen=True)
class LegendLine:
    """One line under 「ここに、」."""

    symbol: Symbol
    meaning: str
    value: GridEntry
    unit: str
    source: str


@dataclass(frozen=True)
class Statement:
    """A formula with its numbers, a decision, or a check."""

    anchor: str
    number: str
    title: str
    citation: str
    doubt: str
    """Its basis, where that is not the standard itself or a source that confirms it."""
    lines: Sequence[Layout]
    outcome: GridEntry | None
    notes: Sequence[str]
    terms: Sequence[LegendLine]

    @property
    def source(self) -> str:
        return self.citation + f" [{self.doubt}]" * bool(self.doubt)


@dataclass(frozen=True)
class Brief:
    """A statement on one line: a value with no formula, or a formula that has already been written out."""

    anchor: str
    number: str
    title: str
    line: Layout
    outcome: GridEntry | None
    source: GridEntry


@dataclass(frozen=True)
class Ledger:
    rows: Sequence[Brief]


@dataclass(frozen=True)
class PrintedTable:
    caption: str
    heads: Sequence[tuple[str, str]]
    """Each with its unit."""
    rows: Sequence[Sequence[GridEntry]]
    note: str


@dataclass(frozen=True)
class Picture:
    caption: str
    figure: Figure


Element = Heading | Prose | Statement | Ledger | PrintedTable | Picture
