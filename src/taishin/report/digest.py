"""The two-page summary: the worst check of each part, and what a reader must know before relying on it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from taishin.calc import Block, Calculation, Check, Column, NoteKind, Paragraph, Section, Table, Verdict
from taishin.calc.checks import most_telling
from taishin.report import framing
from taishin.text import Text

_MOST_ROWS, _MOST_REASONS, _MOST_WARNINGS, _MOST_QUESTIONS = 33, 5, 4, 3
_GROUPINGS: Sequence[Callable[[Check], object]] = (
    lambda check: check.id,
    lambda check: (check.id.partition(".")[0], check.component, check.motion or "L1"),
    lambda check: (check.component, check.motion or "L1"),
)
_COUNTS = Column(Text("OK / NG / 未照査", "OK / NG / not checked"))


def _grouped(checks: Sequence[Check]) -> list[list[Check]]:
    """As finely as two pages allow."""
    for key in _GROUPINGS:
        groups: dict[object, list[Check]] = {}
        for check in checks:
            groups.setdefault(key(check), []).append(check)
        if len(groups) <= _MOST_ROWS:
            break
    return list(groups.values())


def _first(texts: Sequence[Text], most: int) -> list[Block]:
    more = len(texts) - most
    rest = [Text(f"ほか {more} 件は計算書の全文を参照。", f"{more} more are in the full report.")] * (more > 0)
    return [Paragraph(text) for text in (*texts[:most], *rest)]


def digest(calculation: Calculation) -> list[Section]:
    groups = _grouped(calculation.checks)
    worst = list(map(most_telling, groups))
    reasons, rows = framing.numbered_reasons(worst), []
    for check, group in zip(worst, groups, strict=True):
        counts = Counter(one.verdict for one in group)
        tally = " / ".join(str(counts[verdict]) for verdict in (Verdict.OK, Verdict.NG, Verdict.NOT_CHECKED))
        rows.append([*framing.check_row(check, framing.case_and_reason(check, reasons)), tally])
    results = Table(
        Text("部材と地震動ごとに最も厳しい照査", "The most severe check of each part at each motion"),
        [*framing.CHECK_COLUMNS, _COUNTS],
        rows,
        Text("右端は、その行が代表する照査の件数。", "The last column counts the checks for which the row stands."),
    )
    questions = [
        f"Q{n} " + one.question + Text("", " ") + one.remedy for n, one in enumerate(calculation.open_questions, 1)
    ]
    overridden = framing.overridden_steps(calculation)
    warnings = [note.text for note in calculation.notes if note.kind is NoteKind.WARNING and not note.beside_verdict]
    unconfirmed = len(framing.unconfirmed(calculation)[2])
    closing = Text(
        f"これは概要である。仮定、上書きした値 {len(overridden)} 件、原典未照合の式と独自の方法 {unconfirmed} 件は、計算書の全文の付録に示す。",
        f"This is a summary. The full report's appendix lists the assumptions, {len(overridden)} overridden values, and {unconfirmed} formulas that are unconfirmed or our own.",
    )
    parts: list[tuple[Text, list[Block]]] = [
        (
            Text("照査結果", "Results"),
            [
                *_first(framing.cautions(calculation), _MOST_QUESTIONS),
                *_first(questions, _MOST_QUESTIONS),
                results,
                *_first([f"{n} " + r for r, n in reasons.items()], _MOST_REASONS),
            ]
            * bool(rows),
        ),
        (Text("主な条件", "Main conditions"), [b for b in calculation.blocks() if isinstance(b, Table) and b.headline]),
        (Text("注意", "Cautions"), [*_first(warnings, _MOST_WARNINGS), Paragraph(closing), framing.responsibility()]),
    ]
    return [Section(title, blocks) for title, blocks in parts if blocks]
