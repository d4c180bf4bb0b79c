"""From a calculation to the numbered elements of its report."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, groupby
from typing import Any

from taishin.calc import Basis, Comparison, Decision, Figure, Origin, Step
from taishin.calc.checks import CaseVerdict, Check, Verdict
from taishin.calc.document import (
    Block,
    Calculation,
    Cell,
    Column,
    Paragraph,
    Ratio,
    Reference,
    Section,
    Standing,
    Table,
)
from taishin.calc.expression import Expr, Number, Operation
from taishin.calc.notation import (
    Layout,
    MathRow,
    Sign,
    Symbol,
    Unit,
    digits_to_reproduce,
    digits_to_tell_apart,
    layout,
    number,
    numeral,
    plain,
    ratio_text,
    shown,
    symbol,
    symbols_in,
)
from taishin.calc.steps import Node
from taishin.report import overview
from taishin.report.appendix import appendix
from taishin.report.digest import digest
from taishin.report.elements import (
    Element,
    GridEntry,
    Heading,
    Ledger,
    LedgerRow,
    LegendLine,
    Picture,
    PrintedTable,
    Prose,
    Statement,
)
from taishin.report.opening import opening, untabulated
from taishin.report.sources import standards_and_policy
from taishin.text import Lang, Text, Words, advice, as_text

WHERE = Text("ここに、", "where")
CONTENTS = Text("目次", "Contents")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MARKS = {Origin.ASSUMED: "*", Origin.OVERRIDDEN: "‡"}
_MARK_NOTES = {"*": Text("* 仮定値。", "* Assumed."), "‡": Text("‡ 上書きした値。", "‡ Overridden.")}
_MOST_TERMS = 12
_MOST_SOLVER_TERMS = 9
_EQUALS = Sign("=")


def printable(text: str) -> str:
    """Put spaces in place of the characters that XML cannot hold."""
    return _UNPRINTABLE.sub(" ", text)


def _full_report(calculation: Calculation) -> Iterator[Section]:
    if calculation.checks:
        yield opening(calculation)
        yield standards_and_policy(calculation)
    elif calculation.open_questions:
        yield Section(overview.QUESTIONS, overview.question_table(calculation))
    yield from calculation.chapters
    yield from untabulated(calculation)
    yield appendix(calculation)


class Outline:
    """An outline is a calculation in one language, numbered and turned into the elements that every writer renders."""

    def __init__(self, calculation: Calculation, lang: Lang, summary: bool = False, on_paper: bool = False) -> None:
        self.calculation = calculation
        self.lang = lang
        self.summary = summary
        self.on_paper = on_paper
        """The client's PDF and Word hold no check id, no override key and no advice on keys."""
        self.title = self.say(calculation.title)
        self.name = self.say(calculation.name)
        self.standard = self.say(calculation.standard_name)
        self.cover = [(self.say(label), self.say(value)) for label, value in calculation.cover]
        self._ids = calculation.ids
        chapters = list(enumerate(digest(calculation) if summary else _full_report(calculation), 1))
        self.numbers: dict[Node | Check, str] = {}
        """Each statement that is written out has a number, as chapter.count."""
        for chapter_number, chapter in chapters:
            stated = (block for block in chapter.walk() if isinstance(block, Step | Decision | Check))
            new = dict.fromkeys(block for block in stated if block not in self.numbers)
            self.numbers |= {block: f"{chapter_number}.{n}" for n, block in enumerate(new, 1)}
        self._first_use: dict[object, Node] = {}
        self._caption_counts: Counter[tuple[str, str]] = Counter()
        self.elements = [element for n, chapter in chapters for element in self._section(chapter, (n,))]

    def say(self, words: Words | None) -> str:
        """Give the words in the report's language, and nothing for None."""
        text = as_text(words or "")
        return printable(text.on_paper(self.lang).strip() if self.on_paper else text(self.lang))

    def _is_withheld(self, cell: Cell) -> bool:
        """Tell whether a cell holds only advice, which paper leaves out."""
        return isinstance(cell, Text) and bool(cell(self.lang)) and not self.say(cell)

    def _without_advice(self, table: Table) -> Table:
        """Drop the columns and the rows that hold only advice. A row that continues another may keep its label."""
        if not any(map(self._is_withheld, chain((column.head for column in table.columns), *table.rows))):
            return table

        def is_emptied(cells: Sequence[Cell]) -> bool:
            filled = [cell for cell in cells if cell not in (None, "")]
            return bool(filled) and all(map(self._is_withheld, filled))

        kept = [
            index
            for index, column in enumerate(table.columns)
            if not self._is_withheld(column.head) and not is_emptied([row[index] for row in table.rows])
        ]
        rows = [row for row in table.rows if not is_emptied(row[2:] if row[0] == "" else row)]
        columns = [table.columns[index] for index in kept]
        return replace(table, columns=columns, rows=[[row[index] for index in kept] for row in rows])

    def _key(self, step: Step) -> str:
        return f"[{step.key}]" if step.key and not self.on_paper else ""

    def heads(self, columns: Sequence[Column]) -> list[tuple[str, str]]:
        """Give each column's head in the report's language, with its unit."""
        return [(self.say(column.head), column.unit) for column in columns]

    @property
    def body(self) -> list[Element]:
        """The body is every element before the appendix."""
        starts = [n for n, element in enumerate(self.elements) if isinstance(element, Heading) and element.level == 1]
        return self.elements[: starts[-1]]

    @property
    def contents(self) -> list[Heading]:
        """The table of contents lists the headings of the first two levels."""
        return [element for element in self.elements if isinstance(element, Heading) and element.level < 3]

    @property
    def printed_anchors(self) -> set[str]:
        """These are the anchors that exist on paper, where only numbered statements are printed."""
        return set(map(self.anchor, self.numbers))

    def anchor(self, target: Node | Check) -> str:
        """Name the place to which a link leads. A check that is not written out leads to its computed value."""
        if self.summary:
            return ""
        if not isinstance(target, Check):
            return self._ids[target]
        if target in self.numbers:
            return f"c{self.numbers[target]}"
        return self._ids[target.achieved] if target.achieved else ""

    def _section(self, section: Section, path: tuple[int, ...]) -> Iterator[Element]:
        label = ".".join(map(str, path))
        yield Heading(len(path), label, self.say(section.title), f"h{label}")
        if path == (1,) and self.calculation.checks:
            yield Prose(self.say(overview.tally(self.calculation)), overview.banner(self.calculation))
        subsections = count(1)
        parts: list[Element | LedgerRow] = []
        for block in section.blocks:
            if isinstance(block, Section):
                parts += self._section(block, (*path, next(subsections)))
            elif element := self._element(block, str(path[0])):
                parts.append(element)
        for kind, run in groupby(parts, type):
            if kind is LedgerRow:
                yield Ledger([part for part in run if isinstance(part, LedgerRow)])
            else:
                yield from (part for part in run if not isinstance(part, LedgerRow))

    def _element(self, block: Block, chapter: str) -> Element | LedgerRow | None:
        def caption(kind: Text, title: Text) -> str:
            self._caption_counts[kind.en, chapter] += 1
            return f"{self.say(kind)}{chapter}.{self._caption_counts[kind.en, chapter]} {self.say(title)}"

        match block:
            case Paragraph(text):
                return Prose(self.say(text)) if self.say(text) else None
            case Table():
                table = self._without_advice(block)
                is_emptied = block.rows and not table.rows
                return None if is_emptied else self._grid(table, caption(Text("表-", "Table "), block.title))
            case Figure():
                return Picture(caption(Text("図-", "Figure "), block.title), block)
            case Check():
                return self.statement(block)
            case Step() | Decision():
                return self._in_full_once(block)
        raise TypeError(block)

    def _in_full_once(self, node: Node) -> Statement | LedgerRow:
        """Write a formula, a decision or a solver's result in full where it first comes, and on one line after that."""
        statement = self.statement(node)
        formula = node.expr if isinstance(node, Step) and isinstance(node.expr, Operation) else None
        first = self._first_use.setdefault((node.ref, plain(layout(formula)) if formula else node.title), node)
        needs_room = formula or isinstance(node, Decision) or 1 < len(statement.legend) <= _MOST_SOLVER_TERMS
        if first is node and needs_room:
            return statement
        remarks = [self.say(node.note)]
        if formula and isinstance(node, Step):
            line = MathRow((symbol(node.symbol), statement.lines[1]))
            remarks.append(self.say(Text("式", "as ")) + f"({self.numbers[first]})")
        else:
            line = MathRow(tuple(part for finding in statement.lines for part in (Sign(","), finding))[1:])
            remarks += [statement.citation, statement.doubt]
        if isinstance(node, Step) and node.origin is Origin.OVERRIDDEN:
            remarks.append(self.say(node.origin.label) + "‡")
        if isinstance(node, Step):
            remarks.append(self._key(node))
        source = GridEntry(" / ".join(filter(None, remarks)), self.anchor(first) if first is not node else None)
        return LedgerRow(statement.anchor, statement.number, statement.title, line, statement.outcome, source)

    def _grid(self, table: Table, caption: str) -> PrintedTable:
        rows = [
            [self._entry(cell, column.places) for cell, column in zip(row, table.columns, strict=True)]
            for row in table.rows
        ]
        marks = {entry.mark or entry.text[-1:] for row in rows for entry in row}
        notes = [self.say(table.note), *(self.say(text) for mark, text in _MARK_NOTES.items() if mark in marks)]
        return PrintedTable(caption, self.heads(table.columns), rows, " ".join(filter(None, notes)), table.totals)

    def _entry(self, cell: Cell, places: int | None = None) -> GridEntry:
        match cell:
            case None:
                return GridEntry("—")
            case Step():
                text = shown(cell) if places is None else number(cell.value, places=places)
                return GridEntry(text, self.anchor(cell), cell.value, mark=_MARKS.get(cell.origin, ""))
            case Decision():
                return GridEntry(self.say(cell.outcome.label), self.anchor(cell))
            case Check():
                return GridEntry(self.say(cell.verdict.label), verdict=cell.verdict.value)
            case Verdict() | CaseVerdict():
                return GridEntry(self.say(cell.label), verdict=cell.value)
            case Ratio(check):
                return GridEntry("—") if check.ratio is None else GridEntry(ratio_text(check.ratio), number=check.ratio)
            case Reference(text, target):
                return GridEntry(self.say(text), self.anchor(target) or None)
            case Standing(text, worst):
                return GridEntry(self.say(text), self.anchor(worst) or None, verdict=worst.verdict.value)
            case int() | float():
                return GridEntry(number(cell, places=places), number=float(cell))
        return GridEntry(self.say(cell))

    def statement(self, subject: Node | Check) -> Statement:
        """Write out a step, a decision or a check. Only one that has a number gets a legend."""
        if isinstance(subject, Check):
            return self._check(subject)
        return self._step(subject) if isinstance(subject, Step) else self._decision(subject)

    def _assemble(
        self,
        subject: Node | Check,
        lines: Sequence[Layout],
        outcome: GridEntry | None,
        notes: Sequence[Words | None],
        inputs: Sequence[Node],
    ) -> Statement:
        ref = subject.subject.ref if isinstance(subject, Check) else subject.ref
        symbols = symbols_in(subject.expr) if isinstance(subject, Step) and subject.expr else {}
        explained = [node for node in inputs if isinstance(node, Step)] if subject in self.numbers else []
        return Statement(
            anchor=self.anchor(subject),
            number=self.numbers.get(subject, ""),
            title=self.say(subject.full_title if isinstance(subject, Check) else subject.title),
            citation=self.say(ref.label) if ref else "",
            doubt=self.say(ref.basis.label) if ref and ref.basis in (Basis.UNCONFIRMED, Basis.OWN) else "",
            lines=lines,
            outcome=outcome,
            notes=list(filter(None, map(self.say, notes))),
            legend=[self._legend_line(step, symbols.get(step)) for step in explained],
        )

    def _legend_line(self, step: Step, name: Symbol | None) -> LegendLine:
        provenance = f"{self.say(_provenance(step))} {self._key(step)}".rstrip()
        source = f"({self.numbers[step]})" if step in self.numbers else provenance
        return LegendLine(name or symbol(step.symbol), self.say(step.title), self._entry(step), step.unit, source)

    def _step(self, step: Step) -> Statement:
        name = symbol(step.symbol)
        result = _equals(shown(step), step.unit)
        if isinstance(step.expr, Step):
            lines = [MathRow((name, _EQUALS, layout(step.expr), *result))]
        elif step.expr is None or isinstance(step.expr, Number):
            lines = [MathRow((name, *result))]
        else:
            substituted = layout(step.expr, digits_to_reproduce(step))
            lines = [MathRow((name, _EQUALS, layout(step.expr))), MathRow((_EQUALS, substituted, *result))]
        notes = [step.note if step.origin is Origin.COMPUTED else _origin_with(step, step.note)]
        if step.places is not None:
            ja = f"小数 {step.places} 桁に四捨五入" if step.places else "整数に四捨五入"
            notes.append(Text(ja, f"rounded half up to {step.places} decimal places"))
        if step.key and not self.on_paper:
            notes.append(Text("上書きキー: ", "override key: ") + step.key)
        # A long sum's terms stand in the table beside it, and a solver's many loads in theirs.
        inputs = step.inputs if len(step.inputs) <= _MOST_TERMS else ()
        return self._assemble(step, lines, None, notes, inputs)

    def _decision(self, decision: Decision[Any]) -> Statement:
        lines = [_comparison_line(finding) for finding in decision.findings]
        outcome = GridEntry(self.say(decision.outcome.label))
        return self._assemble(decision, lines, outcome, [decision.note], decision.inputs)

    def _check(self, check: Check) -> Statement:
        lines = []
        if check.achieved and check.criterion and check.relation:
            comparison = Comparison(check.achieved, check.relation, check.criterion)
            lines.append(_comparison_line(comparison, check.criterion.unit))
        verdict = check.verdict.label
        if check.ratio is not None:
            verdict += Text("（比 {ratio}）", " (ratio {ratio})").format(ratio=ratio_text(check.ratio))
        outcome = GridEntry(self.say(verdict), verdict=check.verdict.value)
        inputs = [step for step in (check.achieved, check.criterion) if step and step not in self.numbers]
        return self._assemble(check, lines, outcome, [check.case, check.reason, advice(check.id, check.id)], inputs)


def _origin_with(step: Step, detail: Text | None) -> Text:
    return step.origin.label + ": " + detail if detail and detail.on_paper.ja else step.origin.label + (detail or "")


def _provenance(step: Step) -> Text:
    """Say where a value comes from that has no statement of its own."""
    citation = step.ref.label if step.ref else None
    if step.origin is Origin.COMPUTED:
        return citation or step.note or step.origin.label
    return _origin_with(step, step.note or citation)


def _equals(value: str, unit: str, step: Step | None = None) -> list[Layout]:
    return [_EQUALS, numeral(value, step), *([Unit(unit)] if unit else [])]


def _comparison_line(comparison: Comparison, unit: str = "") -> Layout:
    digits = digits_to_tell_apart(comparison.left, comparison.right)

    def with_value(side: Expr) -> list[Layout]:
        if isinstance(side, Number):
            return [layout(side)]
        if isinstance(side, Step):
            return [layout(side), *_equals(shown(side, digits), unit, side)]
        return [layout(side), *_equals(number(side.value, digits), unit)]

    return MathRow((*with_value(comparison.left), Sign(comparison.relation), *with_value(comparison.right)))
