"""The verdicts that are left once every scenario has been run."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from taishin.calc.checks import LEVEL2, Check, Subject, Verdict
from taishin.calc.document import Block, Cell, Reference, Section, Table, Working
from taishin.calc.guesses import Guess
from taishin.calc.notation import ratio_text
from taishin.calc.scenarios import Outcomes, Scenarios
from taishin.text import SPACE, Text, join


@dataclass(frozen=True)
class Ruling:
    """A ruling is a check without its working, which a scenario need not keep."""

    subject: Subject
    verdict: Verdict
    ratio: float | None

    @property
    def passes(self) -> bool:
        return self.verdict in (Verdict.OK, Verdict.NOT_APPLICABLE)


Rulings = Mapping[str, Ruling]


def rulings_of(checks: Sequence[Check]) -> Rulings:
    """Strip the checks of their working, and key them by id."""
    return {check.id: Ruling(check.subject, check.verdict, check.ratio) for check in checks}


def passes(rulings: Rulings) -> Outcomes:
    """Tell for each id whether its check passes, which is the outcome that scenarios compare."""
    return {name: ruling.passes for name, ruling in rulings.items()}


def can_turn(guess: Guess, rulings: Rulings, name: str) -> bool:
    """Tell whether a guess can enter the check that has this id."""
    return not guess.level2_only or name not in rulings or rulings[name].subject.motion in LEVEL2


def amended_chapter(section: Section, amend: Callable[[Check], Check]) -> Section:
    """Amend every check of a chapter. References go by identity, so `amend` must give one object for one check."""

    def amend_cell(cell: Cell) -> Cell:
        if isinstance(cell, Reference) and isinstance(cell.target, Check):
            return Reference(cell.text, amend(cell.target))
        return amend(cell) if isinstance(cell, Check) else cell

    def amend_block(block: Block) -> Block:
        match block:
            case Section():
                return amended_chapter(block, amend)
            case Check():
                return amend(block)
            case Working(results):
                return replace(block, results=[amend(item) if isinstance(item, Check) else item for item in results])
            case Table():
                return replace(block, rows=[[amend_cell(cell) for cell in row] for row in block.rows])
        return block

    return Section(section.title, [amend_block(block) for block in section.blocks])


class Withdrawal:
    """This withdraws the verdicts of the reported run that hang on an open question."""

    def __init__(self, scenarios: Scenarios[Rulings]) -> None:
        self._scenarios = scenarios
        self.questions = scenarios.questions
        self._amended: dict[Check, Check] = {}

    def checks(self, reported: Sequence[Check]) -> list[Check]:
        """Amend the checks of the reported run, and add any that only a scenario makes and does not pass."""
        scenarios = self._scenarios
        subjects = {name: ruling.subject for run in scenarios.runs for name, ruling in (run.result or {}).items()}
        extra = [name for name in subjects if name in scenarios.suspects and name not in scenarios.reported]
        return [*map(self._amend, reported), *(subjects[name].not_checked(self._reason(name)) for name in extra)]

    def chapter(self, section: Section) -> Section:
        """Amend a chapter, since none may show a verdict that the summary has withdrawn."""
        return amended_chapter(section, self._amend) if self._scenarios.suspects else section

    def _amend(self, check: Check) -> Check:
        if check not in self._amended:
            self._amended[check] = self._withdrawn_if_in_question(check)
        return self._amended[check]

    def _withdrawn_if_in_question(self, check: Check) -> Check:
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
        reason = Text(f"判定は未確定事項 {numbers} による", f"The verdict hangs on open question {numbers}")
        runs = self._scenarios.runs
        ratios = [run.result[name].ratio for run in runs if run.result and name in run.result]
        known = [ratio for ratio in ratios if ratio is not None]
        if known and min(known) <= 1 < max(known):
            span = f"{ratio_text(min(known))}–{ratio_text(max(known))}"
            reason += Text(f"（比 {span}）", f" (ratio {span})")
        refusals = dict.fromkeys(run.refusal for run in runs if run.refusal)
        lead = Text("試算できない場合がある: ", "One scenario cannot be computed: ")
        return join([reason + Text("。", "."), *(lead + refusal for refusal in refusals)], SPACE)
