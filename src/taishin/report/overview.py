"""The verdict, the cautions, the open questions and the list of checks, which open any report and the console's."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from taishin.calc import Block, Calculation, CaseVerdict, Cell, Check, Column, OpenQuestion, Paragraph, Section, Table
from taishin.calc.checks import Verdict
from taishin.calc.columns import CHECK, DEMAND, ITEM, LIMIT, MOTION, RATIO, UNIT, VERDICT
from taishin.calc.document import Ratio, Reference
from taishin.report.appendix import overridden_steps
from taishin.text import Text, join

CHECK_COLUMNS = (CHECK, MOTION, DEMAND, LIMIT, UNIT, RATIO, VERDICT, Column(Text("支配ケース", "Governing case")))
QUESTIONS = Text("未確定事項", "Open questions")
NOT_VERIFIED = Text("照査なし", "not verified")


def banner(calculation: Calculation) -> str:
    """Return the verdict by which the tally is coloured. Where nothing was checked it is not that of a pass."""
    return calculation.verdict.value if calculation.is_verified else CaseVerdict.INCOMPLETE.value


def tally(calculation: Calculation) -> Text:
    """Say in one line what the verdict is, and how many checks, cautions and open questions there are."""
    if not calculation.is_verified:
        return Text("何も照査していません（該当する照査がありません）", "Nothing was verified: no check applies")
    counts = Counter(check.verdict for check in calculation.checks)
    parts = join(verdict.label + f" {counts[verdict]}" for verdict in Verdict if counts[verdict])
    if count := len(cautions(calculation)):
        parts += Text(f"。注意 {count} 件", f"; {count} caution{'s' * (count > 1)}")
    if count := len(calculation.open_questions):
        parts += Text(f"。未確定事項 {count} 件", f"; {count} open question{'s' * (count > 1)}")
    line = Text("総合判定: {verdict}（{parts}）", "Verdict: {verdict} ({parts})")
    return line.format(verdict=calculation.verdict.label, parts=parts)


def cautions(calculation: Calculation) -> list[Text]:
    """List the warnings that stand beside the verdict."""
    return [Text("注意: ", "Caution: ") + note.text for note in calculation.notes if note.beside_verdict]


def _affected_checks(question: OpenQuestion, most: int = 6) -> Text:
    """List the ids of the first checks that hang on a question."""
    more = len(question.checks) - most
    return join(question.checks[:most], ", ") + (Text(f" ほか {more} 件", f" and {more} more") if more > 0 else "")


def _details(question: OpenQuestion) -> list[tuple[Text, Text]]:
    return [
        *((Text("試算", "Tried"), values) for values in _tried(question)),
        (Text("左右される照査", "Hanging on it"), _affected_checks(question)),
        (Text("対処", "Remedy"), question.remedy),
    ]


def _tried(question: OpenQuestion) -> Sequence[Text]:
    """The values go on one line where that is short, as when they are those of one fact and not of several layers."""
    together = join(question.tried, Text("／", "; "))
    return [together] if len(together.en) < 130 else question.tried


def question_lines(calculation: Calculation) -> list[tuple[Text, list[Text]]]:
    """List each open question, with what was tried, what turns and what settles it."""
    return [
        (f"Q{number} " + question.question, [head + ": " + words for head, words in _details(question)])
        for number, question in enumerate(calculation.open_questions, 1)
    ]


def question_table(calculation: Calculation) -> list[Block]:
    """Tabulate the open questions, if there are any."""
    rows: list[list[Cell]] = []
    for number, question in enumerate(calculation.open_questions, 1):
        rows.append([f"Q{number}", Text("事項", "Question"), question.question])
        rows += [["", head, words] for head, words in _details(question)]
    note = Text(
        "本文の計算は、試算した値の最初のものによる。",
        "The working in this report takes the first of the values tried.",
    )
    return [Table(QUESTIONS, [Column(""), ITEM, Column(Text("内容", "Details"))], rows, note)] if rows else []


def numbered_reasons(checks: Sequence[Check]) -> dict[Text, str]:
    """Many checks share a reason, so each is printed once and referred to by its number."""
    reasons = dict.fromkeys(check.reason for check in checks if check.reason)
    return {reason: f"[{number}]" for number, reason in enumerate(reasons, 1)}


def case_and_reason(check: Check, reasons: dict[Text, str]) -> Text:
    """Name the governing case, and refer to the reason by its number."""
    return join(filter(None, [check.case, check.reason and reasons[check.reason]]), " ")


def check_row(check: Check, reasons: dict[Text, str]) -> list[Cell]:
    """Fill a row under `CHECK_COLUMNS`."""
    title = Reference(check.subject.title, check)
    motion = check.motion.value if check.motion else None
    unit = check.limit.unit if check.limit else None
    return [title, motion, check.demand, check.limit, unit, Ratio(check), check, case_and_reason(check, reasons)]


def summary(calculation: Calculation) -> Section:
    """Build the first chapter (照査結果一覧), which lists every check under the cautions and the open questions."""
    reasons = numbered_reasons(calculation.checks)
    rows = [check_row(check, reasons) for check in calculation.checks]
    note = Text("比は応答値/制限値で、1 を超えると NG。", "The ratio is demand over limit; above 1 is NG.")
    blocks: list[Block] = [
        *map(Paragraph, cautions(calculation)),
        *question_table(calculation),
        Table(Text("照査結果", "Checks"), CHECK_COLUMNS, rows, note),
        *(Paragraph(f"{number} " + reason) for reason, number in reasons.items()),
    ]
    if overridden_steps(calculation):
        remark = Text(
            "この結果は上書きした値（‡）を含む。付録を参照。",
            "These results rest on overridden values (‡); see the appendix.",
        )
        blocks.append(Paragraph(remark))
    return Section(Text("照査結果一覧", "Summary"), blocks)
