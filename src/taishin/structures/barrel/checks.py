"""A barrel's checks: stresses at Level 1, and strength and joints at Level 2."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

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
    governing,
    maximum,
    measured,
    obtained,
    worst_by_subject,
)
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import cracked_stresses
from taishin.standards import own_limits
from taishin.standards.river import Performance, RiverEdition
from taishin.standards.road import materials
from taishin.structures.barrel.analysis.beam import PRACTICE, Barrel, BarrelResponse, GroundMovement, PostLoads
from taishin.structures.barrel.analysis.movements import movement_from_analysis
from taishin.structures.barrel.inputs import BarrelJointInput
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.checks.deformation import qualify
from taishin.text import Text, as_text, join

_BARREL = Text("函体", "barrel")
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
_CRACKED = Text("コンクリートの引張を無視した断面の弾性計算", "elastic section with no tension in the concrete")
_BODY_ONLY = Text("耐震性能3では継手を照査しません。", "At performance 3 the joints are not verified.")
_BEHIND_STOP_LOGS = Text(
    "{title}（{motion}）は {demand} で、許容値 {limit} を超えます。角落しがあるため判定には含めませんが、角落しは継手からの漏水と土砂の流出を止めません。",
    "{title} at {motion} is {demand}, against an allowable {limit}. With stop logs no verdict counts it, but stop logs do not keep water and soil from passing a joint.",
)
_COLLAR = Text("カラー継手には段差が生じません。", "A collar allows no offset.")
_TORN = Text("軸力だけで函体の耐力を超えます。", "The axial force alone exceeds the barrel's strength.")


@dataclass(frozen=True, eq=False)
class PostLoadCase:
    """The posts' loads in one Level 1 case, the steps that they rest on, and any doubt about the posts' response."""

    label: Text
    loads: PostLoads
    uses: Sequence[Step]
    doubt: Text | None


class BarrelChecks:
    """The checks of a barrel and its joints. `responses` gathers the governing response to each motion checked."""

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
        self.responses: dict[Motion, BarrelResponse] = {}

    def level1(self, cases: Iterable[PostLoadCase]) -> list[Check]:
        """Check the stresses in the worst of the cases. If any case cannot be computed, nothing is checked."""
        try:
            solved = {case: self._barrel.respond(self._earlier_movement, case.loads, Motion.L1) for case in cases}
        except NotComputable as error:
            return self._not_checked(Motion.L1, error.reason)
        self.responses[Motion.L1] = max(solved.values(), key=lambda response: np.abs(response.bending.moment).max())
        return worst_by_subject(
            check.unless_doubted(case.doubt)
            for case, response in solved.items()
            for check in self._check_stresses(response, case)
        )

    def level2(self, motion: Motion, movement: GroundMovement, posts: PostLoads) -> list[Check]:
        """Check the strength and the joints when the earthquake moves the ground by `movement`."""
        try:
            response = self._barrel.respond(self._earlier_movement + movement, posts, motion)
        except NotComputable as error:
            return self._not_checked(motion, error.reason)
        self.responses[motion] = response
        checks = [self._check_bending(response, motion), self._check_shear(response, motion)]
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
        return [qualify(check, analysis, result) if check.demand else check for check in checks]

    def _body_subjects(self, motion: Motion) -> dict[str, Subject]:
        ref = self._clauses.barrel_level1 if motion is Motion.L1 else self._clauses.barrel_level2
        return {
            name: Subject(f"barrel.{motion}.{name}", join([_BARREL, term.title]), "barrel", motion, ref)
            for name, term in (_LEVEL1 if motion is Motion.L1 else _LEVEL2).items()
        }

    def _joint_subject(self, motion: Motion, index: int, name: str) -> Subject:
        title = join([Text(f"継手 {index + 1}", f"joint {index + 1}"), _JOINT_MOVEMENTS[name].title])
        return Subject(f"joint{index + 1}.{motion}.{name}", title, "joint", motion, self._clauses.barrel_level2)

    def _not_checked(self, motion: Motion, reason: Text) -> list[Check]:
        checks = [subject.not_checked(reason) for subject in self._body_subjects(motion).values()]
        if motion is not Motion.L1:
            for index in range(len(self._barrel.joint_nodes)):
                subjects = (self._joint_subject(motion, index, name) for name in _JOINT_MOVEMENTS)
                checks += [self._if_required(subject.not_checked(reason)) for subject in subjects]
        return checks

    def _if_required(self, check: Check) -> Check:
        """A joint counts only at performance 2. A failure that only stop logs excuse is shown beside the verdict."""
        if self._performance.outcome is Performance.TWO:
            return check.because(self._performance)
        if self._important and check.verdict is Verdict.NG and check.demand and check.limit:
            demand, limit = (f"{step.value:.3g} {step.unit}" for step in (check.demand, check.limit))
            text = _BEHIND_STOP_LOGS.format(title=check.subject.title, motion=check.motion, demand=demand, limit=limit)
            self._barrel.sheet.caution(text)
        return check.subject.not_applicable(_BODY_ONLY).because(self._performance)

    def _place(self, node: int) -> Text:
        return as_text(f"x = {self._barrel.x[node]:.2f}")

    def _check_stresses(self, response: BarrelResponse, case: PostLoadCase) -> list[Check]:
        barrel = self._barrel
        loads = [
            obtained(
                *terms.POST_MOMENT_ON_BARREL, case.loads.moment, Text("荷重の集計", "sum of the loads"), None, case.uses
            )
        ]
        facing = barrel.section.in_bending(Axis.FLOW, 1)
        moments = response.bending.moment
        cracked = cracked_stresses(facing.shape, facing.bars, materials.MODULAR_RATIO.value, -response.tension, moments)
        checks = []
        for name, stresses, limit in (
            ("concrete", cracked.concrete, barrel.section.concrete.allowable),
            ("bars", np.maximum(cracked.bar_tension, cracked.bar_compression), barrel.section.steel.allowable),
        ):
            worst = int(stresses.argmax())
            moment = barrel.record(response, terms.SECTION_MOMENT, moments[worst], loads)
            axial = barrel.record(response, terms.BARREL_AXIAL_FORCE, -response.tension[worst], loads)
            governing_face = barrel.section.in_bending(Axis.FLOW, 1 if moments[worst] >= 0 else -1)
            uses = [moment, axial, governing_face.depth, governing_face.steel_area]
            stress = obtained(*_LEVEL1[name], stresses[worst] / 1000, _CRACKED, None, uses)
            checks.append(
                self._body_subjects(Motion.L1)[name].compare(stress, limit, join([case.label, self._place(worst)]))
            )
        return [*checks, self._check_shear(response, Motion.L1, case.label, loads)]

    def _check_shear(
        self, response: BarrelResponse, motion: Motion, label: Text | None = None, loads: Sequence[Step] = ()
    ) -> Check:
        """The sagging and the hogging lengths are checked apart, since their bars in tension differ."""
        span = measured("l", Text("最短のスパン長", "shortest span"), "m", min(self._barrel.given.spans))
        subject = self._body_subjects(motion)["shear"]
        moments = response.bending.moment
        checks = []
        for sense in (1, -1):
            shears = np.abs(response.bending.shear) * (sense * (moments[1:] + moments[:-1]) >= 0)
            worst = int(shears.argmax())
            facing = self._barrel.section.in_bending(Axis.FLOW, sense)
            limit = facing.allowable_shear(span) if motion is Motion.L1 else facing.shear_capacity(motion, span).cyclic
            shear = self._barrel.record(response, terms.SECTION_SHEAR, shears[worst], loads)
            checks.append(subject.compare(shear, limit, join(filter(None, [label, self._place(worst)]))))
        return governing(checks)

    def _check_bending(self, response: BarrelResponse, motion: Motion) -> Check:
        """Compare the moment with the ultimate one at that node's axial force, where their ratio is highest."""
        subject = self._body_subjects(motion)["bending"]
        moments = response.bending.moment
        compressions = -response.tension
        sagging = self._barrel.flexure(motion, sagging=True)
        hogging = self._barrel.flexure(motion, sagging=False)
        strengths = np.where(moments >= 0, sagging.ultimate(compressions)[0], hogging.ultimate(compressions)[0])
        for node, force in enumerate(compressions):
            if not (sagging.carries(force) and hogging.carries(force)):
                return subject.failed(_TORN, self._place(node))
        worst = int(np.argmax(np.abs(moments) / np.maximum(strengths, 1e-6)))
        sags = moments[worst] >= 0
        face = Text("下面引張", "bottom in tension") if sags else Text("上面引張", "top in tension")
        axial = self._barrel.record(response, terms.BARREL_AXIAL_FORCE, compressions[worst])
        limit = (sagging if sags else hogging).key_points(axial).ultimate_moment
        moment = self._barrel.record(response, terms.SECTION_MOMENT, abs(moments[worst]))
        return subject.compare(moment, limit, join([self._place(worst), face]))

    def _joint_movements(self, response: BarrelResponse, node: int) -> dict[str, Step]:
        def jump(values: Floats) -> float:
            return float(values[node + 1] - values[node])

        record = partial(self._barrel.record, response)
        height = self._barrel.height
        turn = record(terms.BARREL_JOINT_ROTATION, abs(jump(response.bending.slope)))
        gap = record(terms.BARREL_JOINT_GAP, 1000 * jump(response.axial_movement))
        # A joint that closes at its axis bears on one edge, and still opens at the other.
        opening = maximum(gap + 500 * height * turn, 1000 * height * turn)
        return {
            "opening": computed(*terms.BARREL_JOINT_OPENING, opening, PRACTICE),
            "angle": record(terms.BARREL_JOINT_ANGLE, float(np.degrees(turn.value))),
            "offset": record(terms.BARREL_JOINT_OFFSET, 1000 * abs(jump(response.bending.deflection))),
            "closing": computed(*terms.BARREL_JOINT_CLOSING, maximum(-gap, 0), PRACTICE),
        }

    def _joint_limit(self, joint: BarrelJointInput, name: str, demand: Step) -> Step | None:
        """Return the given limit, or for a closing that has none, a bound that settles the verdict.

        A joint closes at least by its filler, and no further than it can open. Between the two, only its maker knows.
        """
        if getattr(joint, name) is not None:
            return joint.step(name, _JOINT_LIMIT_SYMBOLS[name])
        if name != "closing":
            return None
        filler = self._barrel.sheet.adjustable("joint_filler", own_limits.JOINT_FILLER, least=0, most=200)
        opening = joint.step("opening", "δ_oa") if joint.opening else None
        if opening and (demand > opening or opening < filler):
            return computed("δ_ca", Text("許容縮み量の上限", "the most that it can close"), "mm", opening, OWN)
        return filler if demand <= filler else None

    def _check_joint(
        self, response: BarrelResponse, motion: Motion, index: int, joint: BarrelJointInput
    ) -> Iterator[Check]:
        node = int(self._barrel.joint_nodes[index])
        for name, demand in self._joint_movements(response, node).items():
            subject = self._joint_subject(motion, index, name)
            if name == "offset" and joint.type == "collar":
                yield subject.not_applicable(_COLLAR)
            elif limit := self._joint_limit(joint, name, demand):
                yield subject.compare(demand, limit, self._place(node))
            else:
                reason = Text(
                    f"継手の許容値 {name} がありません（応答値 {demand.value:.3g} {demand.unit}）。製品の値を指定してください。",
                    f"The joint's allowable {name} is not given (it moves {demand.value:.3g} {demand.unit}). Give the maker's value.",
                )
                yield subject.not_checked(reason, self._place(node))
