"""A barrel's checks: stresses at Level 1, and strength and joints at Level 2."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import (
    OWN,
    Check,
    Decision,
    Motion,
    Step,
    Subject,
    Verdict,
    computed,
    default,
    governing,
    measured,
    obtained,
    worst_by_subject,
)
from taishin.concrete.cracked import CrackedStresses
from taishin.errors import NotComputable
from taishin.standards import own_limits
from taishin.standards.river import Performance, RiverEdition
from taishin.structures.barrel.analysis.beam import Barrel, BarrelResponse, GroundMovement
from taishin.structures.barrel.analysis.bodies import BarrelBody
from taishin.structures.barrel.analysis.displacements import JointMovement, joint_movement, whole_movement
from taishin.structures.barrel.analysis.loads import PostLoads
from taishin.structures.barrel.analysis.model_range import BarrelCollapse, BarrelRange
from taishin.structures.barrel.analysis.movements import movement_from_analysis
from taishin.structures.barrel.checks.results import BarrelResults, PostLoadCase
from taishin.structures.barrel.checks.whole_body import caution_of_whole_body
from taishin.structures.barrel.inputs import BarrelJointInput, joint_member, joint_name
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.checks.deformation import qualify
from taishin.text import Text, advice, as_text, join

BODY = Text("函体", "barrel")
_LENGTHWISE = Text("縦方向", "lengthwise")
_LEVEL1 = {
    "concrete": terms.CONCRETE_STRESS_IN_SECTION,
    "bars": terms.BAR_STRESS_IN_SECTION,
    "shear": terms.SECTION_SHEAR,
}
_LEVEL2 = {"bending": terms.SECTION_MOMENT, "shear": terms.SECTION_SHEAR}
_JOINT_MOVEMENTS = {
    "opening": terms.BARREL_JOINT_OPENING,
    "angle": terms.BARREL_JOINT_ANGLE,
    "offset": terms.BARREL_JOINT_OFFSET,
    "closing": terms.BARREL_JOINT_CLOSING,
}
_JOINT_LIMIT_SYMBOLS = {"opening": "δ_oa", "angle": "θ_a", "offset": "δ_sa", "closing": "δ_ca"}
_BODY_ONLY = Text("耐震性能3では継手を照査しない。", "At performance 3 the joints are not verified.")
_PAST_ALLOWABLE = Text(
    "{title}（{motion}）は {demand} で、許容値 {limit} を超える。",
    "{title} at {motion} is {demand}, against an allowable {limit}. ",
)
_PAST_THRESHOLD = Text(
    "{title}（{motion}）は {demand} で、許容値の入力はないが、目安 {limit} を超える。",
    "{title} at {motion} is {demand}. It has no allowable value, and our threshold is {limit}. ",
)
_BEHIND_STOP_LOGS = Text(
    "角落しがあるため判定には含めないが、角落しは継手からの漏水と土砂の流出を止めない。",
    "With stop logs no verdict counts it, but stop logs do not keep water and soil from passing a joint.",
)
_TO_BE_REPAIRED = Text(
    "耐震性能3では判定に含めないが、補修するまで継手から漏水し、土砂が流出するおそれがある。",
    "At performance 3 no verdict counts it, but water and soil may pass the joint until it is repaired.",
)
_WIDE_JOINT = default("δ_w", Text("注意を示す継手の変位", "movement of a joint that draws a caution"), "mm", 100, OWN)
_COLLAR = Text("カラー継手には段差が生じない。", "A collar allows no offset.")
_LEVEE_IS_LOST = Text(
    "堤防の変形が解析の適用範囲を超えるため、函体の変位は示さない。",
    "The levee deforms beyond the range of its analysis, so the barrel's movement is not shown.",
)
_PAST_ULTIMATE = Text(
    "函体が終局曲げモーメントを超え、M–φ 関係の範囲外となるため、この応答値は定まらない。",
    "The barrel is past its ultimate moment, where its M-φ curve ends, so this response is not known.",
)


def _face_in_tension(moment: float) -> Text:
    return Text("下面引張", "bottom in tension") if moment >= 0 else Text("上面引張", "top in tension")


class BarrelChecks:
    """The checks of a barrel and its joints, made one motion at a time and then concluded."""

    def __init__(
        self,
        barrel: Barrel,
        earlier_movement: GroundMovement,
        edition: RiverEdition,
        performance: Decision[Performance],
        important: bool,
    ) -> None:
        """`earlier_movement` is how far the ground had moved before the earthquake."""
        self._barrel = barrel
        self._earlier_movement = earlier_movement
        self._clauses = edition.clauses
        self._performance = performance
        self._important = important
        self._range = BarrelRange(barrel)
        # A barrel that collapses never reaches its joints, and overrides of these two must not be refused for that.
        self._wide_joint = barrel.sheet.adjustable("barrel_caution/joint", _WIDE_JOINT)
        self._filler = barrel.sheet.adjustable("joint_filler", own_limits.JOINT_FILLER, least=0, most=200)
        self._responses: dict[Motion, BarrelResponse] = {}
        self._beyond_range: dict[Motion, Text] = {}
        self._level1: list[tuple[Text, BarrelResponse]] = []
        self._joints: dict[Motion, list[JointMovement]] = {}

    def conclude(self) -> BarrelResults:
        """Caution of what the barrel does as a whole, and return the responses to every motion checked."""
        movements = {
            motion: whole_movement(self._barrel, response)
            for motion, response in self._responses.items()
            if motion not in self._beyond_range
        }
        bounds = [*self._range.steps, *caution_of_whole_body(self._barrel.sheet, movements)]
        if self._barrel.given.joints and self._performance.outcome is not Performance.TWO:
            bounds.append(self._wide_joint)
        joints = {motion: found for motion, found in self._joints.items() if motion in movements}
        return BarrelResults(self._responses, movements, self._beyond_range, bounds, self._level1, joints)

    def level1(self, cases: Iterable[PostLoadCase]) -> list[Check]:
        """Check the stresses in the worst of the cases. If any case cannot be computed, nothing is checked."""
        solved = {}
        still = self._earlier_movement.scaled(0.0)
        try:
            for case in cases:
                response = self._range.solve(still, self._earlier_movement, case.loads, Motion.L1)
                if isinstance(response, BarrelCollapse):
                    return self._collapsed(Motion.L1, response)
                solved[case] = response
            stresses = [
                check.unless_doubted(case.doubt)
                for (case, response), body in product(solved.items(), self._barrel.bodies)
                for check in self._check_stresses(response, case, body)
            ]
        except NotComputable as error:
            return self._not_checked(Motion.L1, error.reason)
        # Rounded, so that of cases that bend it alike the first is drawn, as it is the first that is reported.
        self._responses[Motion.L1] = max(solved.values(), key=lambda each: np.abs(each.bending.moment).max().round(4))
        self._level1 = [(case.label, response) for case, response in solved.items()]
        return worst_by_subject(stresses)

    def level2(self, motion: Motion, movement: GroundMovement, posts: PostLoads) -> list[Check]:
        """Check the strength and the joints when the earthquake moves the ground by `movement`."""
        try:
            response = self._range.solve(self._earlier_movement, movement, posts, motion)
        except NotComputable as error:
            return self._not_checked(motion, error.reason)
        if isinstance(response, BarrelCollapse):
            return self._collapsed(motion, response)
        self._responses[motion] = response
        bending = self._check_bending(response, motion)
        shear = governing(self._check_shear(response, motion, body) for body in self._barrel.bodies)
        if self._range.is_past_ultimate(response, motion):
            self._beyond_range[motion] = _PAST_ULTIMATE
            joints = self._joints_in_words(motion, lambda subject: subject.not_checked(_PAST_ULTIMATE))
            return [bending, shear.unless_doubted(_PAST_ULTIMATE), *joints]
        checks = [bending, shear]
        for index, joint in enumerate(self._barrel.given.every_joint):
            checks += map(self._if_required, self._check_joint(response, motion, index, joint))
        return checks

    def level2_by_analysis(
        self, motion: Motion, analysis: DeformationAnalysis, result: DeformationResult | Text, posts: PostLoads
    ) -> list[Check]:
        """Check Level 2 under the movement that the levee's analysis gave, and with that analysis's doubts."""
        if isinstance(result, Text):
            return self._not_checked(motion, result)
        checks = self.level2(motion, movement_from_analysis(analysis, result, self._barrel), posts)
        if result.relative_movement > 1:
            self._beyond_range.setdefault(motion, _LEVEE_IS_LOST)
        made = (Verdict.OK, Verdict.NG)
        return [qualify(check, analysis, result) if check.verdict in made else check for check in checks]

    def _body_subjects(self, motion: Motion) -> dict[str, Subject]:
        ref = self._clauses.barrel_level1 if motion is Motion.L1 else self._clauses.barrel_level2
        return {
            name: Subject(f"barrel.{motion}.{name}", join([BODY, term.title]), "barrel", motion, ref, BODY, _LENGTHWISE)
            for name, term in (_LEVEL1 if motion is Motion.L1 else _LEVEL2).items()
        }

    def _joint_subject(self, motion: Motion, index: int, name: str) -> Subject:
        title = join([joint_name(index), _JOINT_MOVEMENTS[name].title])
        member = joint_member(index, len(self._barrel.given.every_joint))
        ref = self._clauses.barrel_level2
        return Subject(f"joint{index + 1}.{motion}.{name}", title, "joint", motion, ref, member, _LENGTHWISE)

    def _not_checked(self, motion: Motion, reason: Text) -> list[Check]:
        checks = [subject.not_checked(reason) for subject in self._body_subjects(motion).values()]
        return [*checks, *self._joints_in_words(motion, lambda subject: subject.not_checked(reason))]

    def _collapsed(self, motion: Motion, collapse: BarrelCollapse) -> list[Check]:
        """The body fails too, so that a barrel that has come apart is NG even where its joints do not count."""
        self._beyond_range[motion] = collapse.reason

        def fail(subject: Subject) -> Check:
            return subject.failed(collapse.reason).because(*collapse.uses)

        return [*map(fail, self._body_subjects(motion).values()), *self._joints_in_words(motion, fail)]

    def _joints_in_words(self, motion: Motion, rule: Callable[[Subject], Check]) -> Iterator[Check]:
        """Give every check of the joints a verdict that has no numbers."""
        if motion is Motion.L1:
            return
        for (index, joint), name in product(enumerate(self._barrel.given.every_joint), _JOINT_MOVEMENTS):
            subject = self._joint_subject(motion, index, name)
            is_tied = name == "offset" and joint.type == "collar"
            yield self._if_required(subject.not_applicable(_COLLAR) if is_tied else rule(subject))

    def _if_required(self, check: Check) -> Check:
        """A joint counts only at performance 2."""
        if self._performance.outcome is Performance.TWO:
            return check.because(self._performance)
        return check.subject.not_applicable(_BODY_ONLY).because(self._performance)

    def _caution_of_joint(self, subject: Subject, demand: Step, allowable: Step | None) -> None:
        """A joint that does not count, and yet fails or moves far, is shown beside the verdict."""
        limit = allowable or self._wide_joint
        if self._performance.outcome is Performance.TWO or demand.unit != limit.unit or demand <= limit:
            return
        found, bound = (f"{step.value:.4g} {step.unit}" for step in (demand, limit))
        finding = _PAST_ALLOWABLE if allowable else _PAST_THRESHOLD
        meaning = _BEHIND_STOP_LOGS if self._important else _TO_BE_REPAIRED
        self._barrel.sheet.caution(
            finding.format(title=subject.title, motion=subject.motion, demand=found, limit=bound) + meaning
        )

    def _place(self, node: int) -> Text:
        return as_text(f"x = {self._barrel.x[node]:.2f} m")

    def _check_stresses(self, response: BarrelResponse, case: PostLoadCase, body: BarrelBody) -> list[Check]:
        barrel = self._barrel
        loads = [
            obtained(
                *terms.POST_MOMENT_ON_BARREL, case.loads.moment, Text("荷重の集計", "sum of the loads"), None, case.uses
            )
        ]
        # At a free end both forces are rounding noise, from which no neutral axis can be found.
        moments = np.round(response.bending.moment, 6)
        compressions = np.round(-response.tension, 6)
        nodes = np.flatnonzero(barrel.nodes_of(body))
        states = body.section.in_bending(Axis.FLOW, 1).cracked.solve(compressions[nodes], moments[nodes])

        @cache
        def worked(index: int) -> CrackedStresses:
            moment = barrel.record(response, terms.SECTION_MOMENT, abs(moments[nodes[index]]), loads)
            axial = barrel.record(response, terms.BARREL_AXIAL_FORCE, compressions[nodes[index]], loads)
            return states.worked(index, axial, moment)

        checks = []
        for name, limit in (("concrete", body.section.concrete.allowable), ("bars", body.section.steel.allowable)):
            index = int(getattr(states, name).argmax())
            where = join([case.label, self._place(nodes[index]), _face_in_tension(moments[nodes[index]])])
            checks.append(self._body_subjects(Motion.L1)[name].compare(getattr(worked(index), name), limit, where))
        return [*checks, self._check_shear(response, Motion.L1, body, case.label, loads)]

    def _check_shear(
        self,
        response: BarrelResponse,
        motion: Motion,
        body: BarrelBody,
        label: Text | None = None,
        loads: Sequence[Step] = (),
    ) -> Check:
        """The sagging and the hogging lengths are checked apart, since their bars in tension differ."""
        shortest = min(self._barrel.given.spans[index] for index in body.spans)
        span = measured("l", Text("最短のスパン長", "shortest span"), "m", shortest)
        nodes = self._barrel.nodes_of(body)
        # The shear through a joint counts for the spans on both sides of it.
        in_body = np.abs(response.bending.shear) * (nodes[1:] | nodes[:-1])
        subject = self._body_subjects(motion)["shear"]
        moments = response.bending.moment
        checks = []
        for sense in (1, -1):
            shears = in_body * (sense * (moments[1:] + moments[:-1]) >= 0)
            worst = int(shears.argmax())
            facing = body.section.in_bending(Axis.FLOW, sense)
            limit = facing.allowable_shear(span) if motion is Motion.L1 else facing.shear_capacity(motion, span).cyclic
            shear = self._barrel.record(response, terms.SECTION_SHEAR, shears[worst], loads)
            checks.append(subject.compare(shear, limit, join(filter(None, [label, self._place(worst)]))))
        return governing(checks)

    def _check_bending(self, response: BarrelResponse, motion: Motion) -> Check:
        """Compare the moment with the ultimate one at that node's axial force, where their ratio is highest."""
        subject = self._body_subjects(motion)["bending"]
        moments = response.bending.moment
        worst = int(self._barrel.moment_ratios(response, motion).argmax())
        sags = bool(moments[worst] >= 0)
        axial = self._barrel.record(response, terms.BARREL_AXIAL_FORCE, -response.tension[worst])
        limit = self._barrel.body_at(worst).flexure(motion, sags).key_points(axial).ultimate_moment
        moment = self._barrel.record(response, terms.SECTION_MOMENT, abs(moments[worst]))
        return subject.compare(moment, limit, join([self._place(worst), _face_in_tension(moments[worst])]))

    def _joint_limit(self, joint: BarrelJointInput, name: str, demand: Step) -> Step | None:
        """Return the given limit, or for a closing that has none, a bound that settles the verdict.

        A joint closes at least by its filler, and no further than it can open. Between the two, only its maker knows.
        """
        if getattr(joint, name) is not None:
            return joint.step(name, _JOINT_LIMIT_SYMBOLS[name])
        if name != "closing":
            return None
        filler = self._filler
        opening = joint.step("opening", "δ_oa") if joint.opening else None
        if opening and (demand > opening or opening < filler):
            return computed("δ_ca", Text("許容縮み量の上限", "the most that it can close"), "mm", opening, OWN)
        return filler if demand <= filler else None

    def _check_joint(
        self, response: BarrelResponse, motion: Motion, index: int, joint: BarrelJointInput
    ) -> Iterator[Check]:
        node = int(self._barrel.joint_nodes[index])
        movement = joint_movement(self._barrel, response, index)
        self._joints.setdefault(motion, []).append(movement)
        for name, demand in movement.demands.items():
            subject = self._joint_subject(motion, index, name)
            if name == "offset" and joint.type == "collar":
                yield subject.not_applicable(_COLLAR)
                continue
            limit = self._joint_limit(joint, name, demand)
            self._caution_of_joint(subject, demand, limit)
            if limit:
                yield subject.compare(demand, limit, self._place(node))
            else:
                reason = Text(
                    f"継手の許容{demand.title.ja}が不明である（応答値 {demand.value:.3f} {demand.unit}）。製品の許容値の確認が必要である。",
                    f"The joint's allowable {demand.title.en} is not given (it moves {demand.value:.3f} {demand.unit}). The maker's value is needed.",
                ) + advice(f"継手の {name} に指定する。", f" Give it as the joint's {name}.")
                yield subject.not_checked(reason, self._place(node))
