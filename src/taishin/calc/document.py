"""A calculation as a tree of titled sections. Reports arrange it; they add nothing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from taishin.calc.checks import CaseVerdict, Check
from taishin.calc.figures import Figure
from taishin.calc.steps import Decision, Node, Step, ancestry
from taishin.calc.worksheet import Note
from taishin.text import Text, Words

Cell = Step | Decision[Any] | Check | Words | float | None
"""A check in a cell shows as its verdict."""


@dataclass(frozen=True)
class Column:
    head: Words
    unit: str = ""
    places: int | None = None


@dataclass(frozen=True, eq=False)
class Table:
    title: Text
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: Text | None = None

    def __post_init__(self) -> None:
        if any(len(row) != len(self.columns) for row in self.rows):
            raise ValueError(f"A row of the table '{self.title.en}' does not fit its head")


@dataclass(frozen=True)
class Paragraph:
    text: Words


@dataclass(frozen=True, eq=False)
class Section:
    title: Text
    blocks: Sequence[Block]

    def walk(self) -> Iterator[Block]:
        for block in self.blocks:
            yield block
            if isinstance(block, Section):
                yield from block.walk()


Block = Section | Step | Decision[Any] | Check | Table | Figure | Paragraph


@dataclass(frozen=True, eq=False)
class Calculation:
    title: Text
    name: str
    kind: str
    standard: str
    standard_name: Text
    sections: Sequence[Section]
    checks: Sequence[Check]
    """One for each subject: its governing case."""
    notes: Sequence[Note]
    checksums: Mapping[str, str] = field(default_factory=dict)
    """SHA-256 of each input file, by name."""

    def __post_init__(self) -> None:
        if len({check.id for check in self.checks}) != len(self.checks):
            raise ValueError("Two checks share an id")

    @property
    def verdict(self) -> CaseVerdict:
        return CaseVerdict.of(self.checks)

    def blocks(self) -> Iterator[Block]:
        return Section(self.title, self.sections).walk()

    @cached_property
    def ids(self) -> dict[Node, str]:
        """Every step and decision that is shown or that a shown one rests on, each after its inputs."""
        items: list[object] = []
        for block in (*self.blocks(), *self.checks):
            items += [cell for row in block.rows for cell in row] if isinstance(block, Table) else [block]
        roots: list[Node] = []
        for item in items:
            if isinstance(item, Step | Decision):
                roots.append(item)
            elif isinstance(item, Check):
                roots += item.inputs
        return {node: f"{'s' if isinstance(node, Step) else 'd'}{n}" for n, node in enumerate(ancestry(roots), 1)}
