"""A case's result on the console: the verdict first, and no line wider than the page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from taishin.calc import Calculation, Check, Verdict
from taishin.calc.checks import most_telling, severity
from taishin.calc.columns import ACHIEVED, CHECK, LIMIT, MOTION, RATIO, UNIT, VERDICT
from taishin.calc.notation import ratio_text, shown
from taishin.cli.terminal import folded, say, say_table, warn
from taishin.report import overview
from taishin.text import Lang, Text, as_text

if TYPE_CHECKING:
    from taishin.api.cases import Result

_FAILING = Text("NG と未照査", "Checks that fail or were not made")
_WORST = Text("部材ごとに最も厳しい照査", "The most severe check of each member")
_ALL_ROWS = Text("すべての照査（{count} 件）は --all で表示します。", "--all prints all {count} checks.")


def _say_folded(text: str, indent: str = "") -> None:
    say("\n".join(folded(text, indent=indent)))


def _row(check: Check, remark: str, lang: Lang) -> list[str]:
    return [
        check.verdict.value,
        "-" if check.ratio is None else ratio_text(check.ratio),
        check.motion or "-",
        shown(check.achieved) if check.achieved else "-",
        check.relation or "",
        shown(check.criterion) if check.criterion else "-",
        check.limit.unit if check.limit else "",
        f"{check.subject.title(lang)} {remark}".rstrip(),
    ]


def _show_checks(checks: Sequence[Check], reasons: dict[Text, str], with_cases: bool, lang: Lang) -> None:
    def remark(check: Check) -> str:
        case = f"({check.case(lang)})" if with_cases and check.case else None
        return " ".join(filter(None, [case, reasons[check.reason] if check.reason else None]))

    heads = [VERDICT.head, RATIO.head, MOTION.head, ACHIEVED.head, "", LIMIT.head, UNIT.head, CHECK.head]
    rows = [_row(check, remark(check), lang) for check in checks]
    say_table([as_text(head)(lang) for head in heads], rows, right=(1, 3, 5), folds_last=True)


def show_cautions(calculation: Calculation, lang: Lang) -> None:
    """Print the warnings that stand beside the verdict."""
    for caution in overview.cautions(calculation):
        _say_folded(caution(lang), "  ")


def show_questions(calculation: Calculation, lang: Lang) -> None:
    """Print each open question, with what was tried and what settles it."""
    for question, details in overview.question_lines(calculation):
        _say_folded(question(lang), "   ")
        for detail in details:
            _say_folded(f"  {detail(lang)}", "    ")


def show_result(result: Result, lang: Lang, every_check: bool = False) -> None:
    """Print the verdict, what it hangs on, and the failing and the worst checks. Warnings go to standard error."""
    calculation = result._calculation
    _say_folded(overview.tally(calculation)(lang))
    _say_folded(f"{calculation.name} ({calculation.kind}, {calculation.standard})")
    show_cautions(calculation, lang)
    show_questions(calculation, lang)

    failing = [check for check in result.checks if check.verdict in (Verdict.NG, Verdict.NOT_CHECKED)]
    tables = {
        _FAILING: sorted(failing, key=severity, reverse=True),
        _WORST: [most_telling(group) for group in overview.by_member(result.checks).values()],
    }
    if every_check:
        tables = {overview.ALL_CHECKS: list(result.checks)}
    listed = dict.fromkeys(check for checks in tables.values() for check in checks)
    reasons = overview.numbered_reasons(list(listed))
    for title, checks in tables.items():
        if checks:
            say(f"\n{title(lang)}")
            _show_checks(checks, reasons, every_check, lang)
    if reasons or len(listed) < len(result.checks):
        say("")
    for reason, label in reasons.items():
        _say_folded(f"{label} {reason(lang)}", "    ")
    if len(listed) < len(result.checks):
        say(_ALL_ROWS.format(count=len(result.checks))(lang))
    for warning in calculation.warnings:
        warn("\n".join(folded(f"! {warning(lang)}", indent="  ")))
