"""From a calculation to the numbered elements of its report."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, groupby
from typing import Any

from taishin.calc import (
    Basis,
    Block,
    Calculation,
    CaseVerdict,
    Cell,
    Check,
    Comparison,
    Decision,
    Figure,
    Origin,
    Paragraph,
    Ref,
    Section,
    Step,
    Table,
    Verdict,
)
from taishin.calc.document import Ratio, Reference
from taishin.calc.expression import Number, Operation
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
from taishin.report import framing
from taishin.report.digest import digest
from taishin.report.elements import (
    Brief,
    Element,
    GridEntry,
    Heading,
    Ledger,
    LegendLine,
    Picture,
    PrintedTable,
    Prose,
    Statement,
)
from taishin.text import Lang, Text, Words, as_text

WHERE = Text("ここに、", "where")
CONTENTS = Text("目次", "Contents")
UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MARKS = {Origin.ASSUMED: "*", Origin.OVERRIDDEN: "‡"}
_MARK_NOTES = {"*": Text("* 仮定値。", "* Assumed."), "‡": Text("‡ 上書きした値。", "‡ Overridden.")}
_MOST_TERMS = 12
_MOST_SOLVER_TERMS = 9
_EQUALS = Sign("=")


class Outline:
    def __init__(self, calculation: Calculation, lang: Lang, summary: bool = False) -> None:
        self.calculation, self.lang, self.summary = calculation, lang, summary
        self.title, self.name = self.say(calculation.title), self.say(calculation.name)
        self.standard = self.say(calculation.standard_name)
        self._ids = calculation.ids
        only_asks = calculation.open_questions and not calculation.checks
        self._chapters = (
            digest(calculation)
            if summary
            else [
                *([framing.summary(calculation)] if calculation.checks else []),
                *([Section(framing.QUESTIONS, framing.question_table(calculation))] if only_asks else []),
                *calculation.chapters,
                framing.appendix(calculation),
            ]
        )
        self.numbers: dict[Node | Check, str] = {}
        """Of the statements that are written out, as chapter.count."""
        for chapter_number, chapter in enumerate(self._chapters, 1):
            stated = dict.fromkeys(
                block
                for block in chapter.walk()
                if isinstance(block, Step | Decision | Check) and block not in self.numbers
            )
            self.numbers |= {block: f"{chapter_number}.{n}" for n, block in enumerate(stated, 1)}
        self._first: dict[object, Node] = {}
        self._counts: Counter[tuple[str, str]] = Counter()
        self.elements = [
            element for n, chapter in enumerate(self._chapters, 1) for element in self._section(chapter, (n,))
        ]

    def say(self, words: Words | None) -> str:
        return UNPRINTABLE.sub(" ", as_text(words)(self.lang)) if words else ""

    @property
    def body(self) -> list[Element]:
        """Without the appendix."""
        return self.elements[
            : max(n for n, one in enumerate(self.elements) if isinstance(one, Heading) and one.level == 1)
        ]

    @property
    def contents(self) -> list[Heading]:
        return [element for element in self.elements if isinstance(element, Heading) and element.level < 3]

    @property
    def printed_anchors(self) -> set[str]:
        return set(map(self.anchor, self.numbers))

    def anchor(self, target: Node | Check) -> str:
        if self.summary:
            return ""
        if not isinstance(target, Check):
            return self._ids[target]
        if target in self.numbers:
            return f"c{self.numbers[target]}"
        return self._ids[target.demand] if target.demand else ""

    def _section(self, section: Section, path: tuple[int, ...]) -> Iterator[Element]:
        label = ".".join(map(str, path))
        yield Heading(len(path), label, self.say(section.title), f"h{label}")
        if path == (1,) and self.calculation.checks:
            yield Prose(self.say(framing.tally(self.calculation)), framing.banner(self.calculation))
        inner = count(1)
        parts = (
            part
            for block in section.blocks
            for part in (
                self._section(block, (*path, next(inner)))
                if isinstance(block, Section)
                else [self._element(block, str(path[0]))]
            )
        )
        for _, alike in groupby(parts, type):
            run = list(alike)
            briefs = [part for part in run if isinstance(part, Brief)]
            yield from [Ledger(briefs)] if briefs else (part for part in run if not isinstance(part, Brief))

    def _element(self, block: Block, chapter: str) -> Element | Brief:
        def caption(kind: Text, title: Text) -> str:
            self._counts[kind.en, chapter] += 1
            return f"{self.say(kind)}{chapter}.{self._counts[kind.en, chapter]} {self.say(title)}"

        match block:
            case Paragraph(text):
                return Prose(self.say(text))
            case Table():
                return self._grid(block, caption(Text("表-", "Table "), block.title))
            case Figure():
                return Picture(caption(Text("図-", "Figure "), block.title), block)
            case Check():
                return self.statement(block)
            case Step() | Decision():
                return self._in_full_once(block)
        raise TypeError(block)

    def _in_full_once(self, node: Node) -> Statement | Brief:
        statement = self.statement(node)
        expr = node.expr if isinstance(node, Step) else None
        is_formula = isinstance(expr, Operation)
        first = self._first.setdefault((node.ref, plain(layout(expr)) if expr and is_formula else node.title), node)
        if first is node and (
            is_formula or isinstance(node, Decision) or 1 < len(statement.terms) <= _MOST_SOLVER_TERMS
        ):
            return statement
        lines = statement.lines
        line = (
            MathRow((symbol(node.symbol), lines[1]))
            if is_formula and isinstance(node, Step)
            else MathRow(tuple(part for one in lines for part in (Sign(","), one))[1:])
        )
        remarks = [self.say(node.note), statement.citation, statement.doubt]
        if first is not node and is_formula:
            remarks = [self.say(node.note), self.say(Text("式", "as ")) + f"({self.numbers[first]})"]
        if isinstance(node, Step):
            remarks += [self.say(node.origin.label) + "‡"] * (node.origin is Origin.OVERRIDDEN) + [
                f"[{node.key}]"
            ] * bool(node.key)
        source = GridEntry(" / ".join(filter(None, remarks)), self.anchor(first) if first is not node else None)
        return Brief(statement.anchor, statement.number, statement.title, line, statement.outcome, source)

    def _grid(self, table: Table, caption: str) -> PrintedTable:
        rows = [
            [self._entry(cell, column.places) for cell, column in zip(row, table.columns, strict=True)]
            for row in table.rows
        ]
        marks = {entry.mark or entry.text[-1:] for row in rows for entry in row}
        notes = [self.say(table.note), *(self.say(text) for mark, text in _MARK_NOTES.items() if mark in marks)]
        return PrintedTable(
            caption,
            [(self.say(column.head), column.unit) for column in table.columns],
            rows,
            " ".join(filter(None, notes)),
        )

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
            case int() | float():
                return GridEntry(number(cell, places=places), number=float(cell))
        return GridEntry(self.say(cell))

    def statement(self, subject: Node | Check) -> Statement:
        if isinstance(subject, Check):
            return self._check(subject)
        return self._step(subject) if isinstance(subject, Step) else self._decision(subject)

    def _stated(
        self,
        subject: Node | Check,
        title: Text,
        ref: Ref | None,
        lines: Sequence[Layout],
        outcome: GridEntry | None,
        notes: Sequence[Words | None],
        inputs: Sequence[Node],
    ) -> Statement:
        doubt = self.say(ref.basis.label) if ref and ref.basis in (Basis.UNCONFIRMED, Basis.OWN) else ""
        names = symbols_in(subject.expr) if isinstance(subject, Step) and subject.expr else {}
        terms = [
            self._term(node, names.get(node)) for node in inputs if isinstance(node, Step) and subject in self.numbers
        ]
        said = [self.say(note) for note in notes if note]
        return Statement(
            self.anchor(subject),
            self.numbers.get(subject, ""),
            self.say(title),
            self.say(ref.label) if ref else "",
            doubt,
            lines,
            outcome,
            said,
            terms,
        )

    def _term(self, step: Step, name: Symbol | None) -> LegendLine:
        if step in self.numbers:
            source = f"({self.numbers[step]})"
        elif step.origin is Origin.COMPUTED:
            source = self.say(step.ref.label if step.ref else step.note or step.origin.label)
        else:
            source = self.say(step.origin.label)
            source += f": {self.say(step.note)}" if step.note else f": {self.say(step.ref.label)}" if step.ref else ""
        source += f" [{step.key}]" if step.key and step not in self.numbers else ""
        return LegendLine(name or symbol(step.symbol), self.say(step.title), self._entry(step), step.unit, source)

    def _step(self, step: Step) -> Statement:
        name, result = symbol(step.symbol), [_EQUALS, numeral(shown(step)), *([Unit(step.unit)] if step.unit else [])]
        lines = [MathRow((name, *result))]
        if isinstance(step.expr, Step):
            lines = [MathRow((name, _EQUALS, layout(step.expr), *result))]
        elif step.expr is not None and not isinstance(step.expr, Number):
            lines = [
                MathRow((name, _EQUALS, layout(step.expr))),
                MathRow((_EQUALS, layout(step.expr, digits_to_reproduce(step)), *result)),
            ]
        notes: list[Words | None] = [
            step.origin.label + (": " + step.note if step.note else "")
            if step.origin is not Origin.COMPUTED
            else step.note
        ]
        if step.places is not None:
            notes.append(
                Text(
                    f"小数 {step.places} 桁に四捨五入" if step.places else "整数に四捨五入",
                    f"rounded half up to {step.places} decimal places",
                )
            )
        if step.key:
            notes.append(Text("上書きキー: ", "override key: ") + step.key)
        # A long sum's terms stand in the table beside it, and a solver's many loads in theirs.
        inputs = step.inputs if len(step.inputs) <= _MOST_TERMS else ()
        return self._stated(step, step.title, step.ref, lines, None, notes, inputs)

    def _decision(self, decision: Decision[Any]) -> Statement:
        lines = [_compared(finding) for finding in decision.findings]
        return self._stated(
            decision,
            decision.title,
            decision.ref,
            lines,
            GridEntry(self.say(decision.outcome.label)),
            [decision.note],
            decision.inputs,
        )

    def _check(self, check: Check) -> Statement:
        lines, outcome = [], self.say(check.verdict.label)
        if check.demand and check.limit:
            lines.append(_compared(Comparison(check.demand, "≤", check.limit).as_found(), check.limit.unit))
        if check.ratio is not None:
            outcome += self.say(Text("（比 {ratio}）", " (ratio {ratio})").format(ratio=ratio_text(check.ratio)))
        title = check.subject.title + (f" ({check.motion})" if check.motion else "")
        inputs = [step for step in (check.demand, check.limit) if step and step not in self.numbers]
        return self._stated(
            check,
            title,
            check.subject.ref,
            lines,
            GridEntry(outcome, verdict=check.verdict.value),
            [check.case, check.reason, check.id],
            inputs,
        )


def _compared(comparison: Comparison, unit: str = "") -> Layout:
    digits, parts = digits_to_tell_apart(comparison.left, comparison.right), list[Layout]()
    for side in (comparison.left, comparison.right):
        parts.append(layout(side))
        if not isinstance(side, Number):
            value = shown(side, digits) if isinstance(side, Step) else number(side.value, digits)
            parts += [
                _EQUALS,
                numeral(value, side if isinstance(side, Step) else None),
                *([Unit(unit)] if unit else []),
            ]
        parts.append(Sign(comparison.relation))
    return MathRow(tuple(parts[:-1]))
