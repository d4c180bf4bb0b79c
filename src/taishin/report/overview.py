"""The verdict, the cautions, the open questions and the lists of checks, which reports, the console and the workbench share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from taishin.calc import Block, Calculation, CaseVerdict, Cell, Check, Column, OpenQuestion, Paragraph, Table
from taishin.calc.checks import Verdict
from taishin.calc.columns import ACHIEVED, CHECK, ITEM, LIMIT, MOTION, RATIO, UNIT, VERDICT
from taishin.calc.document import Ratio, Reference
from taishin.calc.grouping import group_by
from taishin.text import Text, Words, as_text, join, keyed

_CASE = Column(Text("支配ケース", "Governing case"))
_COMPARED_COLUMNS = (CHECK, MOTION, ACHIEVED, Column(""), LIMIT, UNIT, RATIO, VERDICT, _CASE)
ALL_CHECKS = Text("すべての照査", "All checks")
QUESTIONS = Text("未確定事項", "Open questions")
NOT_VERIFIED = Text("照査なし", "not verified")


def banner(calculation: Calculation) -> str:
    """Return the verdict by which the tally is coloured. Where nothing was checked it is not that of a pass."""
    return calculation.verdict.value if calculation.is_verified else CaseVerdict.INCOMPLETE.value


def tally(calculation: Calculation) -> Text:
    """Say in one line what the verdict is, and how many checks, cautions and open questions there are."""
    if not calculation.is_verified:
        return Text("何も照査していない（該当する照査がない）", "Nothing was verified: no check applies")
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


def first_few(names: Sequence[Words], most: int, separator: Words) -> Text:
    """List the first names, and count the rest."""
    more = len(names) - most
    return join(names[:most], separator) + (Text(f" ほか {more} 件", f" and {more} more") if more > 0 else "")


def _affected_checks(question: OpenQuestion, checks: Sequence[Check]) -> Text:
    """List the first checks that hang on a question: by id, and on paper by title."""
    titles = [check.full_title for check in checks if check.id in question.checks]
    # A screening for liquefaction has outcomes but no checks.
    on_paper = (
        first_few(titles, 4, Text("／", "; "))
        if titles
        else Text("地盤種別または液状化の判定", "the ground type or liquefaction")
    )
    return keyed(first_few(question.checks, 6, ", "), on_paper)


def _details(question: OpenQuestion, checks: Sequence[Check]) -> list[tuple[Text, Text]]:
    return [
        *((Text("試算", "Tried"), values) for values in _tried(question)),
        (Text("左右される照査", "Hanging on it"), _affected_checks(question, checks)),
        (Text("対処", "Remedy"), question.remedy),
    ]


def _tried(question: OpenQuestion) -> Sequence[Text]:
    """The values go on one line where that is short, as when they are those of one fact and not of several layers."""
    together = join(question.tried, Text("／", "; "))
    return [together] if len(together.en) < 130 else question.tried


def question_lines(calculation: Calculation) -> list[tuple[Text, list[Text]]]:
    """List each open question, with what was tried, what turns and what settles it."""
    return [
        (
            f"Q{number} " + question.question,
            [head + ": " + words for head, words in _details(question, calculation.checks)],
        )
        for number, question in enumerate(calculation.open_questions, 1)
    ]


def question_table(calculation: Calculation) -> list[Block]:
    """Tabulate the open questions, if there are any."""
    rows: list[list[Cell]] = []
    for number, question in enumerate(calculation.open_questions, 1):
        rows.append([f"Q{number}", Text("事項", "Question"), question.question])
        rows += [["", head, words] for head, words in _details(question, calculation.checks)]
    note = Text(
        "本文の計算は、試算した値の最初のものによる。",
        "The working in this report takes the first of the values tried.",
    )
    return [Table(QUESTIONS, [Column(""), ITEM, Column(Text("内容", "Details"))], rows, note)] if rows else []


def numbered_reasons(checks: Sequence[Check]) -> dict[Text, str]:
    """Many checks share a reason, so each is printed once and referred to by its number."""
    reasons = dict.fromkeys(check.reason for check in checks if check.reason)
    return {reason: f"[{number}]" for number, reason in enumerate(reasons, 1)}


def case_and_reason(check: Check, reasons: Mapping[Text, str]) -> Text:
    """Name the governing case, and refer to the reason by its number."""
    return join(filter(None, [check.case, check.reason and reasons.get(check.reason)]), " ")


def by_member(checks: Sequence[Check]) -> dict[Text, list[Check]]:
    """Group the checks by the member that they name. One that names none stands under its own title."""
    return group_by(checks, lambda check: as_text(check.subject.member or check.subject.title))


def _check_row(check: Check, remark: Text) -> list[Cell]:
    motion = check.motion.value if check.motion else None
    unit = check.limit.unit if check.limit else None
    numbers = [check.achieved, check.relation or "", check.criterion, unit, Ratio(check)]
    return [Reference(check.subject.title, check), motion, *numbers, check, remark]


def compared_table(title: Text, checks: Sequence[Check], reasons: Mapping[Text, str]) -> Table:
    """Tabulate checks with their numbers, and refer to those of their reasons that are numbered."""
    return Table(title, _COMPARED_COLUMNS, [_check_row(check, case_and_reason(check, reasons)) for check in checks])


def checks_with_reasons(title: Text, checks: Sequence[Check]) -> list[Block]:
    """Tabulate checks, and follow the table with each of their reasons once."""
    reasons = numbered_reasons(checks)
    return [
        compared_table(title, checks, reasons),
        *(Paragraph(f"{number} " + reason) for reason, number in reasons.items()),
    ]


def all_checks(calculation: Calculation) -> Table:
    """Tabulate every check under its id, for the formats that the program's user reads."""
    rows: list[list[Cell]] = [
        [check.id, *_check_row(check, join(filter(None, [check.case, check.reason]), " "))]
        for check in calculation.checks
    ]
    return Table(ALL_CHECKS, [Column("ID"), *_COMPARED_COLUMNS], rows)
