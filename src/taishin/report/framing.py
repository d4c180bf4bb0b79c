"""The chapters that stand before and after any calculation: the summary and the appendix."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from taishin.calc import (
    Basis,
    Block,
    Calculation,
    CaseVerdict,
    Cell,
    Check,
    Column,
    NoteKind,
    OpenQuestion,
    Origin,
    Paragraph,
    Section,
    Step,
    Table,
    Verdict,
)
from taishin.calc.document import Ratio, Reference
from taishin.calc.notation import layout, plain
from taishin.text import Text, Words, join
from taishin.version import program

_NONE = Paragraph(Text("なし。", "None."))
_ITEM, _VALUE, _UNIT = Column(Text("項目", "Item")), Column(Text("値", "Value")), Column(Text("単位", "Unit"))
_REASON, _SOURCE = Column(Text("理由", "Reason")), Column(Text("出典", "Source"))
CHECK_COLUMNS = (
    Column(Text("照査項目", "Check")),
    Column(Text("地震動", "Motion")),
    Column(Text("応答値", "Demand")),
    Column(Text("制限値", "Limit")),
    _UNIT,
    Column(Text("比", "Ratio")),
    Column(Text("判定", "Verdict")),
    Column(Text("支配ケース", "Governing case")),
)


QUESTIONS = Text("未確定事項", "Open questions")
NOT_VERIFIED = Text("照査なし", "not verified")


def banner(calculation: Calculation) -> str:
    """The verdict by which the tally is coloured. Where nothing was checked it is not that of a pass."""
    return calculation.verdict.value if calculation.is_verified else CaseVerdict.INCOMPLETE.value


def tally(calculation: Calculation) -> Text:
    if not calculation.is_verified:
        return Text("何も照査していません（該当する照査がありません）", "Nothing was verified: no check applies")
    counts = Counter(check.verdict for check in calculation.checks)
    parts = join(verdict.label + f" {counts[verdict]}" for verdict in Verdict if counts[verdict])
    if count := len(cautions(calculation)):
        parts += Text(f"。注意 {count} 件", f"; {count} caution{'s' * (count > 1)}")
    if count := len(calculation.open_questions):
        parts += Text(f"。未確定事項 {count} 件", f"; {count} open question{'s' * (count > 1)}")
    return Text("総合判定: {verdict}（{parts}）", "Verdict: {verdict} ({parts})").format(
        verdict=calculation.verdict.label, parts=parts
    )


def cautions(calculation: Calculation) -> list[Text]:
    return [Text("注意: ", "Caution: ") + note.text for note in calculation.notes if note.beside_verdict]


def turning(question: OpenQuestion, most: int = 6) -> Text:
    """The ids of the first checks that hang on it."""
    more = len(question.checks) - most
    return join(question.checks[:most], ", ") + (Text(f" ほか {more} 件", f" and {more} more") if more > 0 else "")


def _details(question: OpenQuestion) -> list[tuple[Text, Text]]:
    return [
        *((Text("試算", "Tried"), values) for values in _tried(question)),
        (Text("左右される照査", "Hanging on it"), turning(question)),
        (Text("対処", "Remedy"), question.remedy),
    ]


def _tried(question: OpenQuestion) -> Sequence[Text]:
    """On one line where that is short, as when they are the values of one fact and not those of several layers."""
    together = join(question.tried, Text("／", "; "))
    return [together] if len(together.en) < 130 else question.tried


def question_lines(calculation: Calculation) -> list[tuple[Text, list[Text]]]:
    """Each open question, with what was tried, what turns and what settles it."""
    return [
        (f"Q{number} " + question.question, [head + ": " + words for head, words in _details(question)])
        for number, question in enumerate(calculation.open_questions, 1)
    ]


def question_table(calculation: Calculation) -> list[Block]:
    rows: list[list[Cell]] = []
    for number, question in enumerate(calculation.open_questions, 1):
        rows.append([f"Q{number}", Text("事項", "Question"), question.question])
        rows += [["", head, words] for head, words in _details(question)]
    note = Text(
        "本文の計算は、試算した値の最初のものによる。",
        "The working in this report takes the first of the values tried.",
    )
    return [Table(QUESTIONS, [Column(""), _ITEM, Column(Text("内容", "Details"))], rows, note)] if rows else []


def numbered_reasons(checks: Sequence[Check]) -> dict[Text, str]:
    """Many checks share a reason, so each is printed once and referred to by its number."""
    reasons = dict.fromkeys(check.reason for check in checks if check.reason)
    return {reason: f"[{number}]" for number, reason in enumerate(reasons, 1)}


def case_and_reason(check: Check, reasons: dict[Text, str]) -> Text:
    return join([*([check.case] if check.case else []), *([reasons[check.reason]] if check.reason else [])], " ")


def check_row(check: Check, case: Words = "") -> list[Cell]:
    motion, unit = check.motion.value if check.motion else None, check.limit.unit if check.limit else None
    return [Reference(check.subject.title, check), motion, check.demand, check.limit, unit, Ratio(check), check, case]


def overridden_steps(calculation: Calculation) -> list[Step]:
    steps = (node for node in calculation.ids if isinstance(node, Step) and node.origin is Origin.OVERRIDDEN)
    return list({(step.key, step.value): step for step in steps}.values())


def summary(calculation: Calculation) -> Section:
    reasons = numbered_reasons(calculation.checks)
    rows = [check_row(check, case_and_reason(check, reasons)) for check in calculation.checks]
    table = Table(
        Text("照査結果", "Checks"),
        CHECK_COLUMNS,
        rows,
        Text("比は応答値/制限値で、1 を超えると NG。", "The ratio is demand over limit; above 1 is NG."),
    )
    blocks: list[Block] = [
        *map(Paragraph, cautions(calculation)),
        *question_table(calculation),
        table,
        *(Paragraph(f"{number} " + reason) for reason, number in reasons.items()),
    ]
    if overridden_steps(calculation):
        blocks.append(
            Paragraph(
                Text(
                    "この結果は上書きした値（‡）を含む。付録を参照。",
                    "These results rest on overridden values (‡); see the appendix.",
                )
            )
        )
    return Section(Text("照査結果一覧", "Summary"), blocks)


def responsibility() -> Paragraph:
    return Paragraph(
        Text(
            f"{program()} で計算した。結果の妥当性の確認と責任は、これを用いる技術者にある。",
            f"Computed with {program()}. The engineer who uses these results remains responsible for them.",
        )
    )


def appendix(calculation: Calculation) -> Section:
    steps = [node for node in calculation.ids if isinstance(node, Step)]

    def notes(kind: NoteKind) -> list[Block]:
        return [Paragraph(note.text) for note in calculation.notes if note.kind is kind]

    def table(title: Text, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> list[Block]:
        return [Table(title, columns, rows)] if rows else []

    taken = {
        (s.title, s.value, s.note): s
        for s in steps
        if s.origin is Origin.ASSUMED or (s.origin is Origin.DEFAULT and s.ref is None)
    }
    assumed = table(
        Text("仮定した値と入力の既定値", "Assumed values and input defaults"),
        [_ITEM, _VALUE, _UNIT, _REASON, _SOURCE],
        [[s.title, s, s.unit, s.note or s.origin.label, s.ref.label if s.ref else None] for s in taken.values()],
    )
    overrides = table(
        Text("上書きした値", "Overrides"),
        [Column(Text("キー", "Key")), _ITEM, Column(Text("元の値", "In place of")), _VALUE, _UNIT, _REASON],
        [[s.key, s.title, s.uses[0], s, s.unit, s.note] for s in overridden_steps(calculation)],
    )
    unchecked = table(
        Text("照査していない項目", "Items not checked"),
        [_ITEM, Column(Text("地震動", "Motion")), Column(Text("条項", "Clause")), _REASON],
        [
            [c.subject.title, c.motion.value if c.motion else None, c.subject.ref.label, c.reason]
            for c in calculation.checks
            if c.verdict is Verdict.NOT_CHECKED
        ],
    )
    files = table(
        Text("入力ファイル", "Input files"),
        [Column(Text("ファイル", "File")), Column("SHA-256")],
        [
            [name, " ".join(digest[i : i + 16] for i in range(0, 64, 16))]
            for name, digest in calculation.checksums.items()
        ],
    )
    parts: list[tuple[Text, list[Block]]] = [
        (Text("仮定", "Assumptions"), [*notes(NoteKind.ASSUMPTION), *assumed]),
        (Text("入力と結果に関する注意", "Warnings"), notes(NoteKind.WARNING)),
        (Text("上書きした値", "Overrides"), overrides),
        (Text("基準に定めのない点の扱い", "Readings taken"), notes(NoteKind.READING)),
        (
            Text("原典未照合の式と独自の方法", "Unconfirmed formulas and our own methods"),
            table(*unconfirmed(calculation)),
        ),
        *(
            [(Text("照査していない項目", "Items not checked"), [*unchecked, *notes(NoteKind.OMISSION)])]
            if calculation.checks
            else []
        ),
        (Text("プログラムと入力", "Program and inputs"), [responsibility(), *files]),
    ]
    parts = parts[-1:] if calculation.is_study else parts
    return Section(Text("付録", "Appendix"), [Section(title, blocks or [_NONE]) for title, blocks in parts])


def unconfirmed(calculation: Calculation) -> tuple[Text, list[Column], list[list[Cell]]]:
    rows: dict[tuple[Text, Text], list[Cell]] = {}
    for node in calculation.ids:
        if (
            node.ref
            and node.ref.basis in (Basis.UNCONFIRMED, Basis.OWN)
            and not (isinstance(node, Step) and node.origin is Origin.ASSUMED)
        ):
            form: Words | None = node.note
            if isinstance(node, Step) and (node.expr or node.origin is Origin.DEFAULT):
                form = f"{node.symbol} = {plain(layout(node.expr)) if node.expr else f'{node.value:g}'}"
                form = form if len(form) < 90 else f"{form[:87]}…"
            rows.setdefault(
                (node.title, node.ref.label), [Reference(node.title, node), form, node.ref.label, node.ref.basis.label]
            )
    columns = [_ITEM, Column(Text("式または方法", "Formula or method")), _SOURCE, Column(Text("区分", "Basis"))]
    return Text("原典未照合の式と独自の方法", "Unconfirmed formulas and our own methods"), columns, list(rows.values())
