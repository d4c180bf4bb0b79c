"""The two-page summary: the report's opening page, the numbers of the worst members, and the main conditions."""

from __future__ import annotations

from taishin.calc import Calculation, Paragraph, Section, Table, Verdict
from taishin.calc.checks import most_telling, severity
from taishin.report import appendix, overview, sources
from taishin.report.opening import opening, remarks
from taishin.text import Text

_MOST_MEMBERS = 8
_LINES_OF_REMARKS = 20


def _worst_members(calculation: Calculation) -> Table:
    """Tabulate the numbers of the most severe check of each member, for the members that are worst off."""
    compared = [
        check for check in calculation.checks if check.ratio is not None and check.verdict is not Verdict.NOT_CHECKED
    ]
    worst = sorted(map(most_telling, overview.by_member(compared).values()), key=severity, reverse=True)
    title = Text("比の大きい部材の照査", "The members with the highest ratios")
    return overview.compared_table(title, worst[:_MOST_MEMBERS], {})


def digest(calculation: Calculation) -> list[Section]:
    """Build the chapters of the two-page summary (概要版)."""
    overridden = len(appendix.overridden_steps(calculation))
    unconfirmed = sum(map(len, sources.unconfirmed(calculation).values()))
    closing = Text(
        f"これは概要である。各章と付録は計算書の全文にあり、付録に仮定、上書きした値 {overridden} 件、原典と照合していない量と独自の方法 {unconfirmed} 件を示す。",
        f"This is a summary; the chapters and the appendix are in the full report. Its appendix lists the assumptions, {overridden} overridden values, and {unconfirmed} quantities that are second-hand, unconfirmed or our own.",
    )
    headlines = [block for block in calculation.blocks() if isinstance(block, Table) and block.headline]
    sections = [Section(Text("主な条件", "Main conditions"), headlines)]
    notes = []
    if calculation.checks:
        first = opening(calculation)
        worst = _worst_members(calculation)
        sections.insert(0, Section(first.title, [*first.blocks, worst] if worst.rows else first.blocks))
    else:
        notes = remarks(calculation, _LINES_OF_REMARKS)
    sections.append(Section(Text("注意", "Cautions"), [*notes, Paragraph(closing), appendix.responsibility()]))
    return [section for section in sections if section.blocks]
