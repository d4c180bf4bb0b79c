"""The verdicts that are left once every scenario has been heard."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from taishin.calc.checks import Check, Subject, Verdict
from taishin.calc.document import Block, Cell, Reference, Section, Table, Working
from taishin.calc.notation import ratio_text
from taishin.calc.scenarios import Outcomes, Scenarios
from taishin.text import Text, join


@dataclass(frozen=True)
class Ruling:
    """A check without its working, which a scenario need not keep."""

    subject: Subject
    verdict: Verdict
    ratio: float | None

    @property
    def passes(self) -> bool:
        return self.verdict in (Verdict.OK, Verdict.NOT_APPLICABLE)


Rulings = Mapping[str, Ruling]


def rulings_of(checks: Sequence[Check]) -> Rulings:
    return {check.id: Ruling(check.subject, check.verdict, check.ratio) for check in checks}


def passes(rulings: Rulings) -> Outcomes:
    return {name: ruling.passes for name, ruling in rulings.items()}


def amended_chapter(section: Section, amend: Callable[[Check], Check]) -> Section:
    """`amend` must give the same object each time that it meets a check, since references go by identity."""

    def of_cell(cell: Cell) -> Cell:
        if isinstance(cell, Reference) and isinstance(cell.target, Check):
            return Reference(cell.text, amend(cell.target))
        return amend(cell) if isinstance(cell, Check) else cell

    def of_block(block: Block) -> Block:
        match block:
            case Section():
                return amended_chapter(block, amend)
            case Check():
                return amend(block)
            case Working(results):
                return replace(block, results=[amend(one) if isinstance(one, Check) else one for one in results])
            case Table():
                return replace(block, rows=[[of_cell(cell) for cell in row] for row in block.rows])
        return block

    return Section(section.title, [of_block(block) for block in section.blocks])


class Withdrawal:
    def __init__(self, scenarios: Scenarios[Rulings]) -> None:
        self._scenarios = scenarios
        self.questions = scenarios.questions
        self._amended: dict[Check, Check] = {}

    def checks(self, reported: Sequence[Check]) -> list[Check]:
        """Those of the reported run, and then any that only a scenario makes and does not pass."""
        others = {
            name: ruling.subject
            for run in self._scenarios.runs
            for name, ruling in (run.found or {}).items()
            if name in self._scenarios.suspects and name not in self._scenarios.reported
        }
        return [
            *map(self._amend, reported),
            *(subject.not_checked(self._reason(name)) for name, subject in others.items()),
        ]

    def chapter(self, section: Section) -> Section:
        """No chapter may show a verdict that the summary has withdrawn."""
        if not self._scenarios.suspects:
            return section
        return amended_chapter(section, self._amend)

    def _amend(self, check: Check) -> Check:
        if check not in self._amended:
            self._amended[check] = self._judged(check)
        return self._amended[check]

    def _judged(self, check: Check) -> Check:
        suspects = self._scenarios.suspects.get(check.id)
        if not suspects:
            return check
        reason = self._reason(check.id)
        if check.verdict in (Verdict.OK, Verdict.NOT_APPLICABLE):
            # Its numbers stay, since they are true of the values that the report shows.
            kept = replace(check, verdict=Verdict.NOT_CHECKED, reason=check.reason if check.demand else None)
            return kept.remarked(reason)
        if check.verdict is Verdict.NG and not all(guess.has_typical for guess in suspects):
            return check.subject.not_checked(reason, check.case).because(*check.inputs)
        return check.remarked(reason)

    def _reason(self, name: str) -> Text:
        numbers = ", ".join(f"Q{n}" for n, question in enumerate(self.questions, 1) if name in question.checks)
        reason = Text(f"判定は未確定事項 {numbers} によります", f"The verdict hangs on open question {numbers}")
        runs = self._scenarios.runs
        ratios = [run.found[name].ratio for run in runs if run.found and name in run.found]
        known = [ratio for ratio in ratios if ratio is not None]
        if known and min(known) <= 1 < max(known):
            span = f"{ratio_text(min(known))}–{ratio_text(max(known))}"
            reason += Text(f"（比 {span}）", f" (ratio {span})")
        refusals = dict.fromkeys(run.refusal for run in runs if run.refusal)
        failed = (Text("試算できない場合があります: ", "One scenario cannot be computed: ") + one for one in refusals)
        return join([reason + Text("。", "."), *failed], Text("", " "))
