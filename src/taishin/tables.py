"""Tables that every member's chapters use."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Check, Column, Table, Working, governing
from taishin.calc.document import Ratio
from taishin.formats.description import described
from taishin.formats.model import Model
from taishin.site.report import MOTION
from taishin.text import Text

CONDITIONS = Text("設計条件", "Conditions")
CASE, VERDICT = Column(Text("ケース", "Case")), Column(Text("判定", "Verdict"))
_ITEM, _UNIT = Column(Text("項目", "Item")), Column(Text("単位", "Unit"))


def extent(start: float, end: float) -> Text:
    """No dash, which would read as the sign of `end`."""
    return Text(f"{start:.2f} ～ {end:.2f}", f"{start:.2f} to {end:.2f}")


def input_table(title: Text, *models: Model) -> Table:
    """Every value of some input blocks that is in use, with its meaning and unit."""
    return Table(
        title, [_ITEM, Column(Text("値", "Value")), _UNIT], [row for model in models for row in described(model)]
    )


def check_table(title: Text, checks: Sequence[Check], whole_titles: bool = False, after: int = 0) -> Table:
    """Unless `whole_titles`, the checks' titles are taken to start with the table's own: its first `after` parts."""

    def item(check: Check) -> Text:
        whole = check.subject.title
        if after:
            return Text(whole.ja.split("、", after)[-1], whole.en.split(", ", after)[-1])
        return Text(whole.ja.rpartition("、")[2], whole.en.split(", ", 1 if check.component == "gate" else 2)[-1])

    return Table(
        title + Text("の照査", ": verification"),
        [
            _ITEM,
            Column(MOTION),
            CASE,
            Column(Text("応答値", "Demand")),
            Column(Text("制限値", "Limit")),
            _UNIT,
            Column(Text("比", "Ratio")),
            VERDICT,
        ],
        [
            [
                c.subject.title if whole_titles else item(c),
                c.motion.value if c.motion else None,
                c.case or c.reason,
                c.demand,
                c.limit,
                c.limit.unit if c.limit else None,
                Ratio(c),
                c,
            ]
            for c in checks
        ],
    )


def worst_of_each(checks: Sequence[Check]) -> Working:
    """The working of each quantity, where it comes nearest to its limit."""
    alike: dict[str, list[Check]] = {}
    for check in checks:
        if check.demand:
            alike.setdefault(check.id.rpartition(".")[2], []).append(check)
    return Working([governing(found) for found in alike.values()])
