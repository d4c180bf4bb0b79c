"""The appendix of any calculation: what was assumed, overridden, left unconfirmed or not checked."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Block, Calculation, Cell, Check, Column, NoteKind, Origin, Paragraph, Section, Step, Table
from taishin.calc.checks import Verdict
from taishin.calc.columns import CLAUSE, ITEM, REASON, SOURCE, UNIT, VALUE
from taishin.calc.grouping import group_by
from taishin.calc.notation import shown
from taishin.calc.references import OWN
from taishin.report.overview import QUESTIONS, question_table
from taishin.report.sources import unconfirmed_section
from taishin.text import Text, advice, join
from taishin.version import program

_NONE = Paragraph(Text("なし。", "None."))


def appendix(calculation: Calculation) -> Section:
    """Build the last chapter (付録). A study's names only the program and the inputs."""
    sections = []
    if calculation.checks and calculation.open_questions:
        sections.append(Section(QUESTIONS, question_table(calculation)))
    if not calculation.is_study:
        sections += [
            _assumptions(calculation),
            Section(Text("入力と結果に関する注意", "Warnings"), _notes(calculation, NoteKind.WARNING)),
            _overrides(calculation),
            Section(Text("基準に定めのない点の扱い", "Readings taken"), _notes(calculation, NoteKind.READING)),
            unconfirmed_section(calculation),
        ]
        if calculation.checks:
            sections.append(_not_checked(calculation))
    sections.append(_program_and_inputs(calculation))
    return Section(Text("付録", "Appendix"), [Section(part.title, part.blocks or [_NONE]) for part in sections])


def _notes(calculation: Calculation, kind: NoteKind) -> list[Block]:
    """Number the notes of one kind. Those that paper leaves out come last, with no number."""
    texts = [note.text for note in calculation.notes if note.kind is kind]
    printed = [text for text in texts if text.on_paper.en]
    numbered = [f"({number}) " + text for number, text in enumerate(printed, 1)]
    return [Paragraph(text) for text in (*numbered, *(text for text in texts if text not in printed))]


def _table_if_any(title: Text, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> list[Block]:
    return [Table(title, columns, rows)] if rows else []


def _assumptions(calculation: Calculation) -> Section:
    steps = (node for node in calculation.ids if isinstance(node, Step))
    assumed = (s for s in steps if s.origin is Origin.ASSUMED or (s.origin is Origin.DEFAULT and s.ref is None))
    rows: list[list[Cell]] = []
    for (title, unit, why, ref), group in group_by(
        assumed, lambda s: (s.title, s.unit, s.note or s.origin.label, s.ref)
    ).items():
        distinct = list({step.value: step for step in group}.values())
        values = distinct[0] if len(distinct) == 1 else join(map(shown, distinct))
        rows.append([title, values, unit, why, ref.label if ref and ref != OWN else None])
    title = Text("仮定した値と既定値", "Assumed values and defaults")
    table = _table_if_any(title, [ITEM, VALUE, UNIT, REASON, SOURCE], rows)
    return Section(Text("仮定", "Assumptions"), [*_notes(calculation, NoteKind.ASSUMPTION), *table])


def overridden_steps(calculation: Calculation) -> list[Step]:
    """List one step for each key and value that the user overrode."""
    steps = (node for node in calculation.ids if isinstance(node, Step) and node.origin is Origin.OVERRIDDEN)
    return list({(step.key, step.value): step for step in steps}.values())


def _overrides(calculation: Calculation) -> Section:
    title = Text("上書きした値", "Overrides")
    columns = [ITEM, Column(Text("元の値", "In place of")), VALUE, UNIT, REASON]
    rows: list[list[Cell]] = [
        [s.title + advice(f" [{s.key}]", f" [{s.key}]"), s.uses[0], s, s.unit, s.note]
        for s in overridden_steps(calculation)
    ]
    return Section(title, _table_if_any(title, columns, rows))


def _not_checked(calculation: Calculation) -> Section:
    """List the required checks that were not made, by their reason, and then what lies outside the verification."""
    title = Text("照査していない項目", "Items not checked")
    checks = [check for check in calculation.checks if check.verdict is Verdict.NOT_CHECKED]
    rows: list[list[Cell]] = [
        [_with_motions(group), join(dict.fromkeys(check.subject.ref.label for check in group)), reason]
        for reason, group in group_by(checks, lambda check: check.reason).items()
    ]
    table = _table_if_any(title, [ITEM, CLAUSE, REASON], rows)
    return Section(title, [*table, *_notes(calculation, NoteKind.OMISSION)])


def _with_motions(checks: Sequence[Check]) -> Text:
    """Name each subject once, followed by its motions."""
    names = []
    for title, group in group_by(checks, lambda check: check.subject.title).items():
        motions = ", ".join(check.motion for check in group if check.motion)
        names.append(title + (f" ({motions})" if motions else ""))
    return join(names, Text("／", "; "))


def responsibility() -> Paragraph:
    """Name the program, and say who answers for the results."""
    return Paragraph(
        Text(
            f"{program()} で計算した。結果の妥当性の確認と責任は、これを用いる技術者にある。",
            f"Computed with {program()}. The engineer who uses these results remains responsible for them.",
        )
    )


def _program_and_inputs(calculation: Calculation) -> Section:
    columns = [Column(Text("ファイル", "File")), Column("SHA-256")]
    rows = [[name, " ".join(sha[i : i + 16] for i in range(0, 64, 16))] for name, sha in calculation.checksums.items()]
    table = _table_if_any(Text("入力ファイル", "Input files"), columns, rows)
    return Section(Text("プログラムと入力", "Program and inputs"), [responsibility(), *table])
