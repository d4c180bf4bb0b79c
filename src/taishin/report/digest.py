"""The two-page summary: the worst check of each part, and what a reader must know before relying on it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from taishin.calc import Block, Calculation, Check, Column, Paragraph, Section, Table, Verdict
from taishin.calc.checks import most_telling
from taishin.calc.grouping import group_by
from taishin.report import appendix, overview
from taishin.text import SPACE, Text

_MOST_ROWS = 33
_MOST_REASONS = 5
_MOST_WARNINGS = 4
_MOST_QUESTIONS = 3
_GROUPINGS: Sequence[Callable[[Check], object]] = (
    lambda check: check.id,
    lambda check: (check.id.partition(".")[0], check.component, check.motion or "L1"),
    lambda check: (check.component, check.motion or "L1"),
)
_COUNTS = Column(Text("OK / NG / 未照査", "OK / NG / not checked"))


def _finest_groups(checks: Sequence[Check]) -> list[list[Check]]:
    """Group the checks as finely as two pages allow."""
    for key in _GROUPINGS:
        groups = group_by(checks, key)
        if len(groups) <= _MOST_ROWS:
            break
    return list(groups.values())


def _first_paragraphs(texts: Sequence[Text], most: int) -> list[Block]:
    if (more := len(texts) - most) > 0:
        texts = [*texts[:most], Text(f"ほか {more} 件は計算書の全文を参照。", f"{more} more are in the full report.")]
    return [Paragraph(text) for text in texts]


def _results(calculation: Calculation) -> list[Block]:
    groups = _finest_groups(calculation.checks)
    worst = list(map(most_telling, groups))
    reasons = overview.numbered_reasons(worst)
    rows = []
    for check, group in zip(worst, groups, strict=True):
        counts = Counter(member.verdict for member in group)
        tally = " / ".join(str(counts[verdict]) for verdict in (Verdict.OK, Verdict.NG, Verdict.NOT_CHECKED))
        rows.append([*overview.check_row(check, reasons), tally])
    title = Text("部材と地震動ごとに最も厳しい照査", "The most severe check of each part at each motion")
    note = Text("右端は、その行が代表する照査の件数。", "The last column counts the checks for which the row stands.")
    questions = [f"Q{n} " + q.question + SPACE + q.remedy for n, q in enumerate(calculation.open_questions, 1)]
    return [
        *_first_paragraphs(overview.cautions(calculation), _MOST_QUESTIONS),
        *_first_paragraphs(questions, _MOST_QUESTIONS),
        Table(title, [*overview.CHECK_COLUMNS, _COUNTS], rows, note),
        *_first_paragraphs([f"{number} " + reason for reason, number in reasons.items()], _MOST_REASONS),
    ]


def digest(calculation: Calculation) -> list[Section]:
    """Build the chapters of the two-page summary (概要版)."""
    overridden = len(appendix.overridden_steps(calculation))
    unconfirmed = len(appendix.unconfirmed_rows(calculation))
    closing = Text(
        f"これは概要である。仮定、上書きした値 {overridden} 件、原典未照合の式と独自の方法 {unconfirmed} 件は、計算書の全文の付録に示す。",
        f"This is a summary. The full report's appendix lists the assumptions, {overridden} overridden values, and {unconfirmed} formulas that are unconfirmed or our own.",
    )
    headlines = [block for block in calculation.blocks() if isinstance(block, Table) and block.headline]
    warnings = _first_paragraphs(calculation.warnings, _MOST_WARNINGS)
    sections = [
        Section(Text("照査結果", "Results"), _results(calculation) if calculation.checks else []),
        Section(Text("主な条件", "Main conditions"), headlines),
        Section(Text("注意", "Cautions"), [*warnings, Paragraph(closing), appendix.responsibility()]),
    ]
    return [section for section in sections if section.blocks]
