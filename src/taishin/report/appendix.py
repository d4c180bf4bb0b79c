"""The appendix of any calculation: what was assumed, overridden, left unconfirmed or not checked."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Basis, Block, Calculation, Cell, Column, NoteKind, Origin, Paragraph, Section, Step, Table
from taishin.calc.checks import Verdict
from taishin.calc.columns import CLAUSE, ITEM, KEY, MOTION, REASON, SOURCE, UNIT, VALUE
from taishin.calc.document import Reference
from taishin.calc.notation import layout, plain
from taishin.calc.steps import Node
from taishin.text import Text, Words
from taishin.version import program

_NONE = Paragraph(Text("なし。", "None."))


def appendix(calculation: Calculation) -> Section:
    """Build the last chapter (付録). A study's names only the program and the inputs."""
    sections = []
    if not calculation.is_study:
        sections += [
            _assumptions(calculation),
            Section(Text("入力と結果に関する注意", "Warnings"), _notes(calculation, NoteKind.WARNING)),
            _overrides(calculation),
            Section(Text("基準に定めのない点の扱い", "Readings taken"), _notes(calculation, NoteKind.READING)),
            _unconfirmed(calculation),
        ]
        if calculation.checks:
            sections.append(_not_checked(calculation))
    sections.append(_program_and_inputs(calculation))
    return Section(Text("付録", "Appendix"), [Section(part.title, part.blocks or [_NONE]) for part in sections])


def _notes(calculation: Calculation, kind: NoteKind) -> list[Block]:
    return [Paragraph(note.text) for note in calculation.notes if note.kind is kind]


def _table_if_any(title: Text, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> list[Block]:
    return [Table(title, columns, rows)] if rows else []


def _assumptions(calculation: Calculation) -> Section:
    steps = (node for node in calculation.ids if isinstance(node, Step))
    assumed = (s for s in steps if s.origin is Origin.ASSUMED or (s.origin is Origin.DEFAULT and s.ref is None))
    distinct = {(s.title, s.value, s.note): s for s in assumed}.values()
    table = _table_if_any(
        Text("仮定した値と入力の既定値", "Assumed values and input defaults"),
        [ITEM, VALUE, UNIT, REASON, SOURCE],
        [[s.title, s, s.unit, s.note or s.origin.label, s.ref.label if s.ref else None] for s in distinct],
    )
    return Section(Text("仮定", "Assumptions"), [*_notes(calculation, NoteKind.ASSUMPTION), *table])


def overridden_steps(calculation: Calculation) -> list[Step]:
    """List one step for each key and value that the user overrode."""
    steps = (node for node in calculation.ids if isinstance(node, Step) and node.origin is Origin.OVERRIDDEN)
    return list({(step.key, step.value): step for step in steps}.values())


def _overrides(calculation: Calculation) -> Section:
    title = Text("上書きした値", "Overrides")
    columns = [KEY, ITEM, Column(Text("元の値", "In place of")), VALUE, UNIT, REASON]
    rows: list[list[Cell]] = [[s.key, s.title, s.uses[0], s, s.unit, s.note] for s in overridden_steps(calculation)]
    return Section(title, _table_if_any(title, columns, rows))


def unconfirmed_rows(calculation: Calculation) -> list[list[Cell]]:
    """List each formula that is our own or was not compared with the original. Assumptions have their own table."""
    rows: dict[tuple[Text, Text], list[Cell]] = {}
    for node in calculation.ids:
        is_assumed = isinstance(node, Step) and node.origin is Origin.ASSUMED
        if node.ref and node.ref.basis in (Basis.UNCONFIRMED, Basis.OWN) and not is_assumed:
            row: list[Cell] = [Reference(node.title, node), _method(node), node.ref.label, node.ref.basis.label]
            rows.setdefault((node.title, node.ref.label), row)
    return list(rows.values())


def _method(node: Node) -> Words | None:
    """A step shows its formula or its default value, cut to fit a cell. Anything else shows its note."""
    if not isinstance(node, Step) or not (node.expr or node.origin is Origin.DEFAULT):
        return node.note
    formula = f"{node.symbol} = " + (plain(layout(node.expr)) if node.expr else f"{node.value:g}")
    return formula if len(formula) < 90 else f"{formula[:87]}…"


def _unconfirmed(calculation: Calculation) -> Section:
    title = Text("原典未照合の式と独自の方法", "Unconfirmed formulas and our own methods")
    columns = [ITEM, Column(Text("式または方法", "Formula or method")), SOURCE, Column(Text("区分", "Basis"))]
    return Section(title, _table_if_any(title, columns, unconfirmed_rows(calculation)))


def _not_checked(calculation: Calculation) -> Section:
    title = Text("照査していない項目", "Items not checked")
    checks = [check for check in calculation.checks if check.verdict is Verdict.NOT_CHECKED]
    rows = [[c.subject.title, c.motion.value if c.motion else None, c.subject.ref.label, c.reason] for c in checks]
    table = _table_if_any(title, [ITEM, MOTION, CLAUSE, REASON], rows)
    return Section(title, [*table, *_notes(calculation, NoteKind.OMISSION)])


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
