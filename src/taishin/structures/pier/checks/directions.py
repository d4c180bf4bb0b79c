"""Every load case of a pier, and the governing check of each subject."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from taishin.axes import Axis
from taishin.calc import LEVEL2, Check, Decision, Motion, Step, Verdict, governing, worst_by_subject
from taishin.errors import NotComputable
from taishin.progress import tracked
from taishin.standards.river import Performance
from taishin.structures.pier.analysis.frame_model import PierFrame
from taishin.structures.pier.analysis.load_cases import PierLoads, load_cases, loads_by_gate_state
from taishin.structures.pier.analysis.structure import Pier, PierSupport
from taishin.structures.pier.analysis.vibration import StaticApplicability, static_applicability
from taishin.structures.pier.checks.evidence import caution_of_passes
from taishin.structures.pier.checks.level1 import Level1Case, Level1Checks
from taishin.structures.pier.checks.level2 import Level2Case, Level2Checks
from taishin.structures.pier.checks.notes import note_readings, note_static_criteria, warn_of_softening
from taishin.structures.pier.checks.tsunami import tsunami_checks
from taishin.structures.pier.inputs.pier import MethodChoice
from taishin.text import Text, advice, join

if TYPE_CHECKING:
    from taishin.site.waves import Waves
    from taishin.structures.pier.checks.time_history import TimeHistoryCase

_UNDERSTATED = Text(
    "{pier}: レベル2地震動で降伏する可能性がある。その場合、静的照査法の残留変位は時刻歴応答解析の数分の 1 以下になることがあるため、動的照査法による確認が望ましい。",
    "{pier}: it may yield at Level 2. The static residual displacement can then be several times less than that of a time history. A dynamic analysis should confirm it.",
) + advice("method: dynamic で確認できる。", " Check it with method: dynamic.")
_BY_HISTORY = Text("動的照査法で照査する。", "The dynamic analysis decides.")


@dataclass(frozen=True, eq=False)
class DirectionVerification:
    """This holds every load case of one pier in one direction, on one support."""

    model: PierFrame
    loads: Sequence[PierLoads]
    methods: Mapping[PierLoads, StaticApplicability]
    level1: Sequence[Level1Case]
    level2: Sequence[Level2Case]
    checks: Mapping[str, Check]
    """This is the governing check of each subject, by id."""
    by_history: Sequence[Motion] = ()
    histories: Mapping[TimeHistoryCase, Sequence[Check]] = field(default_factory=dict)
    both_ways: Sequence[Motion] = ()
    """For these motions of `by_history` the static checks hold too."""
    stiffer: DirectionVerification | None = None
    """This is the same pier on its stiffer support."""

    @property
    def by_pushover(self) -> list[Motion]:
        """These are the Level 2 motions for which the static checks hold."""
        return [motion for motion in LEVEL2 if motion in self.both_ways or motion not in self.by_history]

    @property
    def summary_checks(self) -> list[Check]:
        """A time history that only seconds a pass of the static method adds no checks of its own to the summary."""
        static = {check.id for case in self.level2 for check in case.checks}
        failing = {c.motion for c in self.checks.values() if c.verdict in (Verdict.NG, Verdict.NOT_CHECKED)}
        seconded = set(self.both_ways) - failing
        return [check for check in self.checks.values() if check.motion not in seconded or check.id in static]

    @property
    def supports(self) -> list[DirectionVerification]:
        """The pier is verified on its own support and on any stiffer one."""
        return [self, *filter(None, [self.stiffer])]

    @property
    def heading(self) -> Text:
        """The heading names the pier and the direction, and the title adds the support."""
        return self.model.pier.title + " " + self.model.axis.label

    @property
    def title(self) -> Text:
        pier = self.model.pier
        return join(filter(None, [self.heading, pier.support.label]))

    @property
    def weight_steps(self) -> list[Step]:
        return [step for loads in self.loads for step in loads.weight_steps]


@dataclass(frozen=True)
class PierRequirements:
    """These are the requirements that a kind of facility, at its importance, puts on a pier."""

    performance: Decision[Performance] | None
    """The performance is None where only Level 1 is required."""
    considers_period: bool = True
    axes: tuple[Axis, ...] = tuple(Axis)
    senses: tuple[int, ...] = (1, -1)
    as_floodwall: bool = False
    """H24 Ⅲ: the static method always applies, δR has no limit of its own, and only liquefaction lets piles yield."""
    method: MethodChoice = "static"

    @property
    def motions(self) -> tuple[Motion, ...]:
        return tuple(Motion) if self.performance else (Motion.L1,)

    def needs_dynamics(self, doubts: Iterable[Text | None]) -> bool:
        """Say whether the dynamic method replaces the static one, given the doubts about that."""
        return self.method == "dynamic" or (self.method == "auto" and any(doubts))


def verify_direction(
    pier: Pier, axis: Axis, required: PierRequirements, waves: Callable[[Motion], Waves]
) -> DirectionVerification:
    """Verify a pier in one direction. `waves` is called only for a motion that needs a time history."""
    stiffer = pier.support.stiffer.get(axis)
    if stiffer is None or not required.considers_period:
        # With one support in this direction, its label tells nothing apart.
        alone = _on_support(pier, replace(pier.support, label=None)) if pier.support.label else pier
        return _verify(alone, axis, required, waves)
    direction = _verify(pier, axis, required, waves)
    return replace(direction, stiffer=_verify(_on_support(pier, stiffer), axis, required, waves))


def _on_support(pier: Pier, support: PierSupport) -> Pier:
    twin = copy(pier)
    twin.support = support
    return twin


def _verify(
    pier: Pier, axis: Axis, required: PierRequirements, waves: Callable[[Motion], Waves]
) -> DirectionVerification:
    model = PierFrame(pier, axis)
    loads = loads_by_gate_state(model, required.motions)
    methods = {}
    if required.considers_period:
        methods = {state: static_applicability(state, required.as_floodwall) for state in loads}
    by_modes = required.needs_dynamics(method.doubt for method in methods.values())
    level1, checks = Level1Checks(model).verify(load_cases(loads, Motion.L1, required.senses), methods, by_modes)
    level2: list[Level2Case] = []
    histories: dict[TimeHistoryCase, Sequence[Check]] = {}
    by_history = []
    both_ways = []
    for motion in LEVEL2 if required.performance else ():
        assert required.performance is not None
        rules = Level2Checks(model, motion, required.performance, not required.as_floodwall)
        cases = [
            rules.verify(case, methods[case.loads], by_modes) for case in load_cases(loads, motion, required.senses)
        ]
        level2 += cases
        # With nothing that yields, the modes have already given the dynamic response.
        if not model.yielding_parts or not required.needs_dynamics(case.doubt for case in cases):
            checks += [check for case in cases for check in case.checks]
            if required.as_floodwall or not any(case.may_yield for case in cases):
                continue
            # For a pier with no posts the static method is the road bridge specification's own, and stands.
            if required.method == "static" or not pier.posts:
                pier.sheet.caution(_UNDERSTATED.format(pier=pier.title))
                continue
            both_ways.append(motion)
        by_history.append(motion)
        checks += _verify_dynamically(rules, cases, waves, histories)
    if axis is Axis.FLOW:
        checks += tsunami_checks(loads)
    by_id = {check.id: check for check in worst_by_subject(checks)}
    direction = DirectionVerification(model, loads, methods, level1, level2, by_id, by_history, histories, both_ways)
    if methods and not required.as_floodwall:
        note_static_criteria(pier.sheet)
    note_readings(pier, has_level2=bool(level2), both_senses=len(required.senses) > 1)
    warn_of_softening(pier.sheet, direction.title, level2)
    caution_of_passes(pier.title, by_id.values(), level2, histories)
    return direction


def _verify_dynamically(
    rules: Level2Checks,
    cases: Sequence[Level2Case],
    waves: Callable[[Motion], Waves],
    histories: dict[TimeHistoryCase, Sequence[Check]],
) -> list[Check]:
    """Run each case and add it to `histories`. One that the static method could not even set up keeps its verdict."""
    from taishin.structures.pier.checks.time_history import TimeHistoryCase, history_subjects

    model = cases[0].case.model
    subjects = [*history_subjects(model, rules.motion).values(), *rules.body_subjects]
    checks: list[Check] = []
    for static in tracked(join([f"{model.pier.id} " + model.axis.label, rules.motion.label]), cases):
        try:
            if not static.responses:
                reason = governing(static.checks).reason or _BY_HISTORY
                checks += [subject.not_checked(reason, static.case.label) for subject in subjects]
            else:
                history = TimeHistoryCase(static, waves(rules.motion))
                histories[history] = history.verify(rules)
                checks += histories[history]
        except NotComputable as error:
            checks += [subject.not_checked(error.reason, static.case.label) for subject in subjects]
        capacities = (check for check in static.checks if check.id.endswith("capacity"))
        checks += [check.subject.not_applicable(_BY_HISTORY) if static.responses else check for check in capacities]
    return checks
