"""Checks and verdicts."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from taishin.calc.grouping import group_by
from taishin.calc.references import Ref
from taishin.calc.steps import Node, Step
from taishin.text import SPACE, Text, Words, advice, as_text, join

COLLAPSES = Text(
    "崩壊する（応答が解析モデルの適用範囲を超える）。", "It collapses: the response is past the range of the model."
)
MOST_DUCTILITY = 100.0
"""Our models of yielding hold up to this ductility. The figure is our own."""


class Motion(StrEnum):
    """A design ground motion (地震動) is Level 1, or one of the two types of Level 2."""

    L1 = "L1"
    L2_1 = "L2-1"
    L2_2 = "L2-2"

    @property
    def label(self) -> Text:
        return Text(f"レベル{self.value[1:]}地震動", f"Level {self.value[1:]} motion")


LEVEL2 = (Motion.L2_1, Motion.L2_2)


class Verdict(StrEnum):
    """One check ends in this verdict (判定). NOT_CHECKED is required but not done; NOT_APPLICABLE is not required."""

    OK = "OK"
    NG = "NG"
    NOT_APPLICABLE = "NOT_APPLICABLE"
    NOT_CHECKED = "NOT_CHECKED"

    @property
    def label(self) -> Text:
        return Text({"NOT_APPLICABLE": "対象外", "NOT_CHECKED": "未照査"}.get(self.value, self.value), self.value)


class CaseVerdict(StrEnum):
    """A whole case ends in this verdict (総合判定)."""

    OK = "OK"
    NG = "NG"
    INCOMPLETE = "INCOMPLETE"

    @property
    def label(self) -> Text:
        return (
            Text("未完了", self.value) + advice(" (INCOMPLETE)", "")
            if self is CaseVerdict.INCOMPLETE
            else as_text(self.value)
        )

    @classmethod
    def of(cls, checks: Iterable[Check]) -> CaseVerdict:
        """Any NG makes the case NG. Otherwise a check that was not made, or no check at all, leaves it incomplete."""
        verdicts = {check.verdict for check in checks}
        if Verdict.NG in verdicts:
            return cls.NG
        return cls.INCOMPLETE if Verdict.NOT_CHECKED in verdicts or not verdicts else cls.OK


@dataclass(frozen=True)
class Subject:
    """A subject is what the standard requires to be checked. It exists before any number does, so it cannot vanish."""

    id: str
    title: Text
    component: str
    motion: Motion | None
    ref: Ref
    member: Words = ""
    """The member names its row in the report's opening matrix, as 「A1 門柱」. With none, the title does."""
    direction: Words = ""
    """This is the direction of shaking, where the member is checked in more than one."""

    def compare(self, demand: Step, limit: Step, case: Text | None = None, reason: Text | None = None) -> Check:
        """The check is OK where demand ≤ limit and the limit is positive."""
        if demand.unit != limit.unit:
            raise ValueError(f"{self.id} compares {demand.unit} with {limit.unit}")
        passes = limit.value > 0 and bool(demand <= limit)
        return Check(self, Verdict.OK if passes else Verdict.NG, demand, limit, case, reason)

    def at_least(self, achieved: Step, required: Step, case: Text | None = None, reason: Text | None = None) -> Check:
        """The check is OK where a safety factor, a height or a length reaches what is required, which is its demand."""
        return replace(self.compare(required, achieved, case, reason), is_minimum=True)

    def failed(self, reason: Text, case: Text | None = None) -> Check:
        """The check is NG with no numbers to compare, as for a mechanism or a collapse."""
        return Check(self, Verdict.NG, case=case, reason=reason)

    def not_checked(self, reason: Text, case: Text | None = None) -> Check:
        """The check is required but could not be made, which leaves the case incomplete."""
        return Check(self, Verdict.NOT_CHECKED, case=case, reason=reason)

    def not_applicable(self, reason: Text) -> Check:
        """The check is not required of this structure, and does not count against the case."""
        return Check(self, Verdict.NOT_APPLICABLE, reason=reason)


@dataclass(frozen=True, eq=False)
class Check:
    """A check is the verdict on one subject in one load case, with the numbers or the reason behind it."""

    subject: Subject
    verdict: Verdict
    demand: Step | None = None
    limit: Step | None = None
    case: Text | None = None
    reason: Text | None = None
    uses: tuple[Node, ...] = ()
    """The verdict rests on these besides the two numbers."""
    is_minimum: bool = False
    """The structure has the limit, and the demand is the least that it may have."""

    @property
    def achieved(self) -> Step | None:
        """This is the number that belongs to the structure (計算値), which a report prints first."""
        return self.limit if self.is_minimum else self.demand

    @property
    def criterion(self) -> Step | None:
        """This is the number against which the structure's is set (制限値)."""
        return self.demand if self.is_minimum else self.limit

    @property
    def relation(self) -> str | None:
        """This sign stands between `achieved` and `criterion`, as they were found."""
        if self.demand is None or self.limit is None:
            return None
        if self.demand <= self.limit:
            return "≥" if self.is_minimum else "≤"
        return "<" if self.is_minimum else ">"

    @property
    def id(self) -> str:
        return self.subject.id

    @property
    def component(self) -> str:
        return self.subject.component

    @property
    def motion(self) -> Motion | None:
        return self.subject.motion

    @property
    def full_title(self) -> Text:
        """The subject's title is followed by its motion, where it has one."""
        return self.subject.title + (f" ({self.motion})" if self.motion else "")

    @property
    def ratio(self) -> float | None:
        """The demand over the limit is above 1 for NG, and None where nothing was compared or no capacity is left."""
        if self.demand is None or self.limit is None or self.limit.value <= 0:
            return None
        ratio = self.demand.value / self.limit.value
        return min(ratio, 1.0) if self.verdict is Verdict.OK else ratio

    @property
    def inputs(self) -> tuple[Node, ...]:
        """The verdict rests directly on these steps and decisions."""
        return (*(step for step in (self.demand, self.limit) if step is not None), *self.uses)

    def because(self, *nodes: Node) -> Check:
        """Return a copy that also rests on `nodes`."""
        return replace(self, uses=(*self.uses, *nodes))

    def remarked(self, remark: Text | None) -> Check:
        """Return a copy with `remark` added to its reason."""
        if remark is None:
            return self
        return replace(self, reason=join([self.reason, remark], SPACE) if self.reason else remark)

    def or_collapse(self, most: float) -> Check:
        """A demand above `most` is past the range of the model that gave it, so that its size means nothing."""
        if self.verdict is not Verdict.NG or self.demand is None or self.demand.value <= most:
            return self
        return self.subject.failed(COLLAPSES, self.case).because(*self.inputs)

    def unless_doubted(self, doubt: Text | None) -> Check:
        """Where the method is in doubt a pass is withdrawn; a failure stands, with the doubt beside it."""
        if doubt is not None and self.verdict is Verdict.OK:
            return self.subject.not_checked(doubt, self.case).because(*self.uses)
        return self.remarked(doubt) if self.verdict is Verdict.NG else self


def severity(check: Check) -> tuple[int, float]:
    """Order checks from the least severe to the most, by verdict and then by ratio."""
    order = (Verdict.NOT_APPLICABLE, Verdict.OK, Verdict.NOT_CHECKED, Verdict.NG)
    # Rounded, so that of two mirror-image cases the first is reported on every machine.
    return order.index(check.verdict), math.inf if check.ratio is None else round(check.ratio, 7)


def governing(checks: Iterable[Check]) -> Check:
    """Return the worst of one subject's load cases: NG, then NOT_CHECKED, then the highest ratio."""
    return max(checks, key=severity)


def worst_by_subject(checks: Iterable[Check]) -> list[Check]:
    """Return the governing case of each subject, in the order in which the subjects first come."""
    return [governing(cases) for cases in group_by(checks, lambda check: check.subject).values()]


def most_telling(group: Sequence[Check]) -> Check:
    """Return the worst check, preferring one with numbers among those that share the worst verdict."""
    worst = governing(group)
    return governing([c for c in group if c.verdict is worst.verdict and c.ratio is not None] or [worst])
