"""A calculation as a tree of titled sections. Reports arrange it; they add nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from taishin.calc.checks import CaseVerdict, Check, Verdict
from taishin.calc.figures import Figure
from taishin.calc.guesses import OpenQuestion
from taishin.calc.steps import Decision, Node, Origin, Step, ancestry
from taishin.calc.worksheet import Note, NoteKind
from taishin.text import Text, Words


@dataclass(frozen=True)
class Ratio:
    """This cell shows a check's ratio, rounded up."""

    check: Check


@dataclass(frozen=True)
class Reference:
    """This cell's words link to a part of the working."""

    text: Words
    target: Node | Check


@dataclass(frozen=True)
class Standing:
    """This cell of the opening matrix stands for several checks, in the colour of the worst, to which it links."""

    text: Text
    worst: Check


Cell = Step | Decision[Any] | Check | Verdict | CaseVerdict | Ratio | Reference | Standing | Words | float | None
"""A check in a cell shows as its verdict."""


@dataclass(frozen=True)
class Column:
    """A column has a head and a unit. With `places`, its numbers are printed to that many decimals."""

    head: Words
    unit: str = ""
    places: int | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """A table holds rows of cells, in which a step keeps its link to the working."""

    title: Text
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: Text | None = None
    headline: bool = False
    """The two-page summary shows a headline table too."""
    totals: int = 0
    """This many of the last rows are totals (合計)."""

    def __post_init__(self) -> None:
        if any(len(row) != len(self.columns) for row in self.rows):
            raise ValueError(f"A row of the table '{self.title.en}' does not fit its head")


@dataclass(frozen=True)
class Paragraph:
    """A paragraph is plain text, in which no markup is read."""

    text: Words


@dataclass(frozen=True, eq=False)
class Working:
    """This block prints its results in full, after whatever they rest on that has not been shown yet."""

    results: Sequence[Node | Check | None]
    skipping: Sequence[Node] = ()
    """These are not derived here, because they are routine or are derived elsewhere."""


@dataclass(frozen=True, eq=False)
class Deferred:
    """This block stands for figures whose curves are costly, and are computed only if the chapters are read."""

    make: Callable[[], Figure | list[Figure]]


@dataclass(frozen=True, eq=False)
class Section:
    """A section is a chapter of the report (計算書), or a titled part of one."""

    title: Text
    blocks: Sequence[Block]

    def walk(self) -> Iterator[Block]:
        """Yield its blocks and those of its subsections, in reading order."""
        for block in self.blocks:
            yield block
            if isinstance(block, Section):
                yield from block.walk()


Block = Section | Working | Step | Decision[Any] | Check | Table | Figure | Deferred | Paragraph


def nodes_in(block: Block | Cell) -> list[Node]:
    """List the steps and decisions that a block or a cell refers to. A section's blocks are not searched."""
    if isinstance(block, Table):
        return [node for row in block.rows for cell in row for node in nodes_in(cell)]
    if isinstance(block, Check):
        return list(block.inputs)
    return [block] if isinstance(block, Step | Decision) else []


def _write_out_working(section: Section, shown: set[Node]) -> Section:
    """Replace each `Working` by its steps, decisions and checks. `shown` gains whatever the section shows."""
    blocks: list[Block] = []
    for block in section.blocks:
        if isinstance(block, Section):
            blocks.append(_write_out_working(block, shown))
        elif isinstance(block, Working):
            blocks += _derivation(block, shown)
        else:
            blocks.append(block)
            shown.update(_nodes_printed_in(block) if isinstance(block, Table) else nodes_in(block))
    return Section(section.title, blocks)


def _derivation(working: Working, shown: set[Node]) -> Iterator[Block]:
    for result in filter(None, working.results):
        for node in ancestry(nodes_in(result), shown.union(working.skipping)):
            if node is result or not _is_bare_input(node):
                shown.add(node)
                yield node
        if isinstance(result, Check):
            yield result


def _is_bare_input(node: Node) -> bool:
    """A bare input needs no line of its own: it is listed under each formula that uses it."""
    return isinstance(node, Step) and not node.inputs and not (node.origin is Origin.COMPUTED and node.ref)


def _make_deferred_figures(section: Section) -> Section:
    blocks: list[Block] = []
    for block in section.blocks:
        if isinstance(block, Deferred):
            figures = block.make()
            blocks += figures if isinstance(figures, list) else [figures]
        else:
            blocks.append(_make_deferred_figures(block) if isinstance(block, Section) else block)
    return Section(section.title, blocks)


def _nodes_printed_in(table: Table) -> list[Node]:
    return [cell for row in table.rows for cell in row if isinstance(cell, Step | Decision)]


@dataclass(frozen=True, eq=False)
class Calculation:
    """A calculation is the whole record of one run, from which every report and the JSON are written."""

    title: Text
    name: str
    kind: str
    standard: str
    standard_name: Text
    sections: Sequence[Section]
    checks: Sequence[Check]
    """Each subject has one check, which is its governing case."""
    notes: Sequence[Note]
    checksums: Mapping[str, str] = field(default_factory=dict)
    """These are the SHA-256 of each input file, by name."""
    is_study: bool = False
    """A study sets other calculations side by side, and has no assumptions of its own."""
    open_questions: Sequence[OpenQuestion] = ()
    policy: Sequence[Text] = ()
    cover: Sequence[tuple[Text, str]] = ()
    """These are the cover's labels, each with its value. An empty value is left for the reader to fill in."""

    def __post_init__(self) -> None:
        if len({check.id for check in self.checks}) != len(self.checks):
            raise ValueError("Two checks share an id")

    @property
    def verdict(self) -> CaseVerdict:
        return CaseVerdict.of(self.checks)

    @property
    def is_verified(self) -> bool:
        """This is False where no check applies, as in a class that needs no seismic design."""
        return any(check.verdict is not Verdict.NOT_APPLICABLE for check in self.checks)

    @property
    def warnings(self) -> list[Text]:
        """These leave out the cautions, which stand beside the verdict."""
        return [note.text for note in self.notes if note.kind is NoteKind.WARNING and not note.beside_verdict]

    @cached_property
    def chapters(self) -> list[Section]:
        """The chapters are the sections with each `Working` written out and each deferred figure made."""
        return [_make_deferred_figures(section) for section in self._written_out]

    @cached_property
    def _written_out(self) -> list[Section]:
        shown: set[Node] = set()
        return [_write_out_working(section, shown) for section in self.sections]

    def blocks(self) -> Iterator[Block]:
        """Walk every block of the chapters, in reading order."""
        return Section(self.title, self.chapters).walk()

    @cached_property
    def ids(self) -> dict[Node, str]:
        """Every step and decision that is shown, or that a shown one rests on, has an id that follows its inputs'."""
        blocks = [*Section(self.title, self._written_out).walk(), *self.checks]
        nodes = ancestry(node for block in blocks for node in nodes_in(block))
        return {node: f"{'s' if isinstance(node, Step) else 'd'}{n}" for n, node in enumerate(nodes, 1)}
