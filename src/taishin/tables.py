"""The tables that the chapters of every structure use."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Cell, Check, Column, Table, Working, columns, governing
from taishin.calc.document import Ratio
from taishin.calc.grouping import group_by
from taishin.formats.description import described
from taishin.formats.model import Model
from taishin.text import Text

CONDITIONS = Text("設計条件", "Conditions")
CASE = Column(Text("ケース", "Case"))
VERDICT = columns.VERDICT


def extent(start: float, end: float) -> Text:
    """Print a range with no dash, which would read as the sign of `end`."""
    return Text(f"{start:.2f} ～ {end:.2f}", f"{start:.2f} to {end:.2f}")


def input_table(title: Text, *models: Model) -> Table:
    """Tabulate every value of some input blocks that is in use, with its meaning and unit."""
    rows = [row for model in models for row in described(model)]
    return Table(title, [columns.ITEM, columns.VALUE, columns.UNIT], rows)


def compared_columns(checks: Sequence[Check]) -> list[Column]:
    """Head a check's two numbers and the sign between them. Safety factors or heights alone go by their own names."""
    compared = [(check.achieved.title, check.criterion.title) for check in checks if check.achieved and check.criterion]
    if not any(check.is_minimum for check in checks):
        return [columns.DEMAND, Column(""), columns.LIMIT]
    if len(set(compared)) == 1:
        return [Column(compared[0][0]), Column(""), Column(compared[0][1])]
    return [columns.ACHIEVED, Column(""), columns.LIMIT]


def check_table(title: Text, checks: Sequence[Check], whole_titles: bool = False, after: int = 0) -> Table:
    """Tabulate checks. Unless `whole_titles`, each title loses what the table's own says: its first `after` parts."""

    def short_title(check: Check) -> Text:
        whole = check.subject.title
        if after:
            return Text(whole.ja.split("、", after)[-1], whole.en.split(", ", after)[-1])
        return Text(whole.ja.rpartition("、")[2], whole.en.split(", ", 1 if check.component == "gate" else 2)[-1])

    def row(check: Check) -> list[Cell]:
        item = check.subject.title if whole_titles else short_title(check)
        motion = check.motion.value if check.motion else None
        unit = check.limit.unit if check.limit else None
        numbers = [check.achieved, check.relation or "", check.criterion, unit, Ratio(check)]
        return [item, motion, check.case or check.reason, *numbers, check]

    heads = [columns.ITEM, columns.MOTION, CASE, *compared_columns(checks), columns.UNIT, columns.RATIO, VERDICT]
    return Table(title + Text("の照査", ": verification"), heads, [row(check) for check in checks])


def worst_of_each(checks: Sequence[Check]) -> Working:
    """Show the working of each quantity where it comes nearest to its limit."""
    by_quantity = group_by((check for check in checks if check.demand), lambda check: check.id.rpartition(".")[2])
    return Working([governing(group) for group in by_quantity.values()])
