"""From a calculation to the numbered elements of its report."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise

from taishin.calc import Decision, Figure, Origin, Step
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
from taishin.calc.expression import Operation
from taishin.calc.notation import MathRow, Sign, Symbol, number, plain, ratio_text, shown, symbol
from taishin.calc.steps import Node
from taishin.report import overview, statements, tabulation
from taishin.report.appendix import appendix
from taishin.report.condensing import FoldedTable, abridged, condensed, pattern_of, restated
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
from taishin.report.legends import MOST_TERMS, SymbolsInSight, terms_of
from taishin.report.opening import opening, untabulated
from taishin.report.sources import standards_and_policy
from taishin.text import Lang, Text, Words, as_text, join

WHERE = Text("ここに、", "where")
CONTENTS = Text("目次", "Contents")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MARKS = {Origin.ASSUMED: "*", Origin.OVERRIDDEN: "‡"}
_MARK_NOTES = {"*": Text("* 仮定値。", "* Assumed."), "‡": Text("‡ 上書きした値。", "‡ Overridden.")}
_MOST_SOLVER_TERMS = 9
_STATEMENTS_A_TABLE = 4
"""A table or a figure moves what precedes it out of sight as far as this many statements do."""
_SHORTEST_DITTO = 12


def printable(text: str) -> str:
    """Put spaces in place of the characters that XML cannot hold."""
    return _UNPRINTABLE.sub(" ", text)


def _full_report(calculation: Calculation) -> Iterator[Section]:
    if calculation.checks:
        yield opening(calculation)
        yield standards_and_policy(calculation)
    elif cautions := overview.cautions(calculation):
        questions = overview.question_table(calculation) if calculation.open_questions else []
        yield Section(Text("判定に関わる事項", "What bears on the result"), [*map(Paragraph, cautions), *questions])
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
        chapters = list(enumerate(digest(calculation) if summary else condensed(list(_full_report(calculation))), 1))
        self.numbers: dict[Node | Check, str] = {}
        """Each statement that is written out has a number, as chapter.count."""
        for chapter_number, chapter in chapters:
            stated = (block for block in chapter.walk() if isinstance(block, Step | Decision | Check))
            new = dict.fromkeys(block for block in stated if block not in self.numbers)
            self.numbers |= {block: f"{chapter_number}.{n}" for n, block in enumerate(new, 1)}
        self._spellings = {node.symbol.replace("_", ""): node.symbol for node in self._ids if isinstance(node, Step)}
        self._first_use: dict[object, Node] = {}
        self._table_of: dict[Step, str] = {}
        self._in_sight = SymbolsInSight()
        self._caption_counts: Counter[tuple[str, str]] = Counter()
        self.elements = [element for n, chapter in chapters for element in self._section(chapter, (n,))]

    def say(self, words: Words | None) -> str:
        """Give the words in the report's language, and nothing for None."""
        text = as_text(words or "")
        return printable(text.on_paper(self.lang).strip() if self.on_paper else text(self.lang))

    def _say_all(self, parts: Iterable[Words | None]) -> list[str]:
        return list(filter(None, map(self.say, parts)))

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

    def starts_page(self, heading: Heading) -> bool:
        """Tell whether a heading opens a page, as each chapter of the full report does."""
        return heading.level == 1 and not self.summary

    def anchor(self, target: Node | Check) -> str:
        """Name the place to which a link leads. A check that is not written out leads to its computed value."""
        if self.summary:
            return ""
        if not isinstance(target, Check):
            return self._ids[self._original(target) if self.on_paper and isinstance(target, Step) else target]
        if target in self.numbers:
            return f"c{self.numbers[target]}"
        return self.anchor(target.achieved) if target.achieved else ""

    def _original(self, step: Step) -> Step:
        """A step that is not written out, and only restates another, leads to that other."""
        while step not in self.numbers and (original := restated(step)):
            step = original
        return step

    def _section(self, section: Section, path: tuple[int, ...]) -> Iterator[Element]:
        label = ".".join(map(str, path))
        self._in_sight.move_on()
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
                yield self._ledger([part for part in run if isinstance(part, LedgerRow)])
            else:
                yield from (part for part in run if not isinstance(part, LedgerRow))

    def _ledger(self, rows: Sequence[LedgerRow]) -> Ledger:
        """A long remark that repeats the one above it is not printed again."""
        ditto = GridEntry(self.say(Text("同上", "as above")))
        repeats = {
            row.anchor
            for above, row in pairwise(rows)
            if row.source.text == above.source.text and len(row.source.text) > _SHORTEST_DITTO
        }
        return Ledger([replace(row, source=ditto) if row.anchor in repeats else row for row in rows])

    def _element(self, block: Block, chapter: str) -> Element | LedgerRow | None:
        def label(kind: Text) -> str:
            self._caption_counts[kind.en, chapter] += 1
            return f"{kind(self.lang)}{chapter}.{self._caption_counts[kind.en, chapter]}"

        self._in_sight.move_on(_STATEMENTS_A_TABLE if isinstance(block, Table | Figure) else 1)
        match block:
            case Paragraph(text):
                return Prose(self.say(text)) if self.say(text) else None
            case Table():
                table = tabulation.without_advice(block) if self.on_paper else block
                is_emptied = block.rows and not table.rows
                return None if is_emptied else self.table(table, label(Text("表-", "Table ")))
            case Figure():
                return Picture(f"{label(Text('図-', 'Figure '))} {self.say(block.title)}", block)
            case Check():
                return self._explained(block)
            case Step() | Decision():
                return self._in_full_once(block)
        raise TypeError(block)

    def _in_full_once(self, node: Node) -> Statement | LedgerRow:
        """Write a formula in full where it first comes, and on one line after that. So too a decision or a solver's result."""
        first = self._first_use.setdefault(pattern_of(node), node)
        has_formula = isinstance(node, Step) and isinstance(node.expr, Operation)
        is_first = first is node and (has_formula or len(terms_of(node)) <= _MOST_SOLVER_TERMS)
        is_plain = isinstance(node, Step) and not has_formula and len(terms_of(node)) < 2
        statement = self._explained(node) if is_first and not is_plain else self.statement(node)
        if isinstance(node, Step):
            self._in_sight.see(symbol(node.symbol), node)
            if self._is_tabulated_sum(node):
                statement = replace(statement, lines=[statements.without_numbers(node, statement.lines[0])])
        if statement.legend or (is_first and has_formula):
            return statement
        if has_formula and isinstance(node, Step):
            lines = statement.lines
            line = MathRow((symbol(node.symbol), lines[1])) if lines[1:] else lines[0]
            remarks: list[Words | None] = [node.note, Text("式", "as ") + f"({self.numbers[first]})"]
        else:
            line = MathRow(tuple(part for finding in statement.lines for part in (Sign(","), finding))[1:])
            remarks = [self._method(node) if is_first and not is_plain else node.note, statement.source]
        if isinstance(node, Step) and node.origin is Origin.OVERRIDDEN:
            remarks.append(node.origin.label + "‡")
        key = self.say(statements.key_of(node)) if isinstance(node, Step) else ""
        source = GridEntry(" / ".join(self._say_all(remarks)) + key, self.anchor(first) if first is not node else None)
        return LedgerRow(statement.anchor, statement.number, statement.title, line, statement.outcome, source)

    def _is_tabulated_sum(self, step: Step) -> bool:
        """Tell whether a step is a long sum whose terms all stand in earlier tables."""
        if step.expr is None or len(step.inputs) <= MOST_TERMS or abridged(step.expr) is step.expr:
            return False
        groups = [group for _, group in terms_of(step)]
        return bool(groups) and all(term in self._table_of for group in groups if group[1:] for term in group)

    def _method(self, node: Node) -> Text | None:
        """With no formula to show what a solver's result rests on, its method is followed by the symbols."""
        names = list(dict.fromkeys(plain(name) for name, _ in terms_of(node)))
        if not isinstance(node, Step) or node.expr or not node.note or not names:
            return node.note
        return node.note + Text("（{names} による）", " (from {names})").format(names=", ".join(names))

    def table(self, table: Table, label: str = "") -> PrintedTable:
        """Turn a table's cells into text. `label` is its number, by which later legends refer to the steps in it."""
        cells = [[row[index] for row in table.rows] for index in range(len(table.columns))]
        places = list(map(tabulation.places_of, table.columns, cells))
        rows = [list(map(self._entry, row, places)) for row in table.rows]
        self._table_of |= {cell: label for column in cells for cell in column if isinstance(cell, Step) and label}
        marks = {entry.mark or entry.text[-1:] for row in rows for entry in row}
        notes = [table.note, *(text for mark, text in _MARK_NOTES.items() if mark in marks)]
        if isinstance(table, FoldedTable):
            notes.insert(0, self._folding_note(table))
        lettered = [
            self.say(tabulation.with_subscripts(column.head, below, self._spellings))
            for column, below in zip(table.columns, cells, strict=True)
        ]
        caption = f"{label} {self.say(table.title)}".strip()
        note = " ".join(self._say_all(notes))
        return PrintedTable(caption, self.heads(table.columns), rows, note, table.totals, lettered)

    def _folding_note(self, table: FoldedTable) -> Text:
        """Point each result of a folded table to its formula, and give the inputs that do not vary."""
        formulas = join(
            Text("{name} は式({number})", "{name} as ({number})").format(
                name=step.symbol, number=self.numbers[self._first_use[pattern_of(step)]]
            )
            for step in table.first_round
        )
        constants = join(f"{step.symbol} = {shown(step, 7)} {step.unit}".strip() for step in table.constants)
        return formulas + Text("による。", ". ") + (constants + Text("。", ".") if table.constants else "")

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
                return GridEntry(
                    self.say(text), self.anchor(worst) or None, verdict=worst.verdict.value, is_filled=True
                )
            case int() | float():
                return GridEntry(number(cell, places=places), number=float(cell))
        return GridEntry(self.say(cell))

    def statement(self, subject: Node | Check) -> Statement:
        """Write out a step, a decision or a check, with no legend."""
        ref = subject.subject.ref if isinstance(subject, Check) else subject.ref
        outcome = None
        if isinstance(subject, Check):
            outcome = GridEntry(self.say(statements.verdict_and_ratio(subject)), verdict=subject.verdict.value)
        elif isinstance(subject, Decision):
            outcome = GridEntry(self.say(subject.outcome.label))
        return Statement(
            anchor=self.anchor(subject),
            number=self.numbers.get(subject, ""),
            title=self.say(subject.full_title if isinstance(subject, Check) else subject.title),
            citation=self.say(statements.citation_of(ref)),
            doubt=self.say(statements.doubt_about(ref)),
            lines=statements.lines_of(subject),
            outcome=outcome,
            notes=self._say_all(statements.notes_of(subject)),
        )

    def _explained(self, subject: Node | Check) -> Statement:
        """Write a statement with a legend of the symbols that the reader has not just seen."""
        statement = self.statement(subject)
        terms = terms_of(subject)
        own = symbol(subject.symbol) if isinstance(subject, Step) else None
        unseen = [(name, steps) for name, steps in terms if name == own or not self._in_sight.shows(name, steps[0])]
        for name, steps in unseen:
            self._in_sight.see(name, steps[0])
        if len(unseen) < len(terms) and isinstance(subject, Step):
            notes = statements.notes_of(subject.noted(self._method(subject)))
            statement = replace(statement, notes=self._say_all(notes))
        return replace(statement, legend=[self._legend_line(name, steps) for name, steps in unseen])

    def _legend_line(self, name: Symbol, steps: Sequence[Step]) -> LegendLine:
        step = steps[0]
        original = self._original(step)
        if original in self.numbers:
            sources: list[Words] = [f"({self.numbers[original]})"]
        else:
            is_given = original.origin is not Origin.COMPUTED and len(steps) == 1
            table = "" if is_given else self._table_of.get(step, "")
            provenance = statements.provenance(original)
            sources = [table] if table and provenance == Origin.COMPUTED.label else [table, provenance]
        value = self._entry(step) if len(steps) == 1 else GridEntry("")
        unit = step.unit if value.text or not step.unit else f"({step.unit})"
        link = self.anchor(step) if original in self.numbers else None
        return LegendLine(name, self.say(step.title), value, unit, GridEntry(" / ".join(self._say_all(sources)), link))
