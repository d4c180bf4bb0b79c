"""The height of a floodwall and the offset of its joints after a Level 2 earthquake (H24 Ⅲ 3.4.1, 4.5.1)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import (
    LEVEL2,
    OWN,
    Check,
    Decision,
    Expr,
    Motion,
    Step,
    Subject,
    Verdict,
    computed,
    governing,
    maximum,
    measured,
    obtained,
)
from taishin.foundations.foundation import FoundationVerification
from taishin.foundations.piles.plastic import PlasticPileResponse
from taishin.foundations.spread import SpreadFooting
from taishin.site import Survey
from taishin.standards.river import Performance, levees
from taishin.standards.river.levees import SPECIAL
from taishin.structures.levee.checks.crest import CREST, Freeboard
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.level2 import Level2Case
from taishin.structures.pier.checks.plain_body import MOVES
from taishin.structures.pier.checks.results import PierResults
from taishin.structures.pier.checks.subjects import RESIDUAL
from taishin.structures.pier.inputs.walls import CantileverInput, FloodwallJointInput
from taishin.text import Text, advice

WALL_AT_LEVEL2 = SPECIAL.clause("4.5.1")
_OFFSET = Text("照査外水位での目地の食い違い", "offset of the joint at the check water level")
_SINKS = Text(
    "基礎の下の土層が液状化する。その沈下は本計算の範囲外であり、別途検討が必要である。",
    "Ground under the foundation liquefies. Its settlement cannot be computed here; assess it by other means.",
)
_CAPACITY_ONLY = Text(
    "耐震性能3では目地の開きと堤防高を照査しない。", "At performance 3 the joints and the height are not verified."
)
_NO_JOINT = Text(
    "目地が追随できる変位量が示されていない。", "The offset that the joint can follow is not given."
) + advice("joint.capacity で指定する。", " Give joint.capacity.")
_GIVE_MOVEMENT = advice("joint.foundation_movement で指定する。", " Give it as joint.foundation_movement.")
_SPREADS = Text(
    "側方流動が生じるため、これによる基礎の残留変位を別途求める必要がある。",
    "The ground spreads, so the foundation's residual movement must be found by other means.",
)
_MOVEMENT_UNKNOWN = Text(
    "基礎が滑動・転倒・降伏するか、その地盤が液状化するか、ケーソンまたは不明な基礎であるため、残留変位が求まらない。別途求める必要がある。",
    "The foundation slides, tips or yields, or its ground liquefies, or it is a caisson or unknown, so its residual movement is unknown.",
)
WALL_CREST = Text("天端", "crest")
_JOINT = Text("目地", "joint")
_NO_RESIDUAL = Text("躯体の残留変位が求まらない。", "The wall's residual displacement is unknown.")


@dataclass(frozen=True, eq=False)
class FloodwallChecks:
    """A floodwall's height and joints are checked from the `results` of its one wall on its foundation."""

    wall: CantileverInput
    joint: FloodwallJointInput | None
    freeboard: Freeboard
    results: PierResults

    def verify(self, performance: Decision[Performance], survey: Survey) -> list[Check]:
        """Check the crest, and the joint under each motion. Only performance 2 asks for them."""
        (direction,) = self.results.every_direction
        ((footing, _),) = self.results.foundations
        crest = self.freeboard.check(
            Subject(f"{self.wall.id}.crest", CREST, "crest", None, SPECIAL.clause("3.4.1"), WALL_CREST), []
        )
        deep = self.wall.foundation.piles or self.wall.foundation.caisson
        foot = survey.boring.depth_of(footing.foundation.underside - (deep.length if deep else 0.0))
        checks = [crest.unless_doubted(_SINKS if self.results.site.liquefaction.liquefying(LEVEL2, foot) else None)]
        for motion in LEVEL2:
            checks.append(
                governing(self._check_joint(case, footing) for case in direction.level2 if case.motion is motion)
            )
        if performance.outcome is not Performance.TWO:
            checks = [check.subject.not_applicable(_CAPACITY_ONLY) for check in checks]
        return [check.because(performance) for check in checks]

    def _check_joint(self, case: Level2Case, footing: FoundationVerification) -> Check:
        """The next block is taken to stand still. The offset grows with height, so the joint opens above the water if it holds there."""
        subject = Subject(
            f"{self.wall.id}.joint.{case.motion}.opening", _OFFSET, "joint", case.motion, WALL_AT_LEVEL2, _JOINT
        )
        response = case.yielding.get(PierPart.PIER)
        if self.joint is None:
            return subject.not_checked(_NO_JOINT)
        if case.plain and case.plain.strength_check.verdict is Verdict.NG:
            return subject.failed(MOVES, case.case.label)
        if not case.plain and (response is None or response.residual is None):
            return subject.not_checked(_NO_RESIDUAL, case.case.label)
        movement = _foundation_movement(self.joint, footing, case.motion)
        if isinstance(movement, Text):
            return subject.not_checked(movement + _GIVE_MOVEMENT, case.case.label)
        slide, tilt = movement
        level = self.freeboard.level + self.freeboard.subsidence
        height = computed(*terms.CHECK_WATER_ABOVE_WALL_FOOT, maximum(level - self.wall.step("bottom", "z_b"), 0))
        lean: Expr = measured(
            "δ_R", RESIDUAL, "mm", 0.0, Text("無筋の躯体は弾性域にある", "the plain wall stays elastic")
        )
        if response and response.residual:
            lean = response.residual * height / response.capacity.height
        rocking = 1000 * tilt * (height + self.wall.foundation.step("thickness", "h_F"))
        offset = computed("Δ", _OFFSET, "mm", lean + slide + rocking, levees.PRACTICE)
        return subject.compare(offset, self.joint.step("capacity", "Δ_a"), case.case.label).unless_doubted(case.doubt)


def _foundation_movement(
    joint: FloodwallJointInput, footing: FoundationVerification, motion: Motion
) -> tuple[Step, Step] | Text:
    """Return the foundation's residual slide and tilt, as given or from its own verification, or why they are unknown."""
    if given := next((movement for name, movement in joint.foundation_movement.items() if name == motion), None):
        return given.step("slide", "u_f"), given.step("tilt", "θ_f")
    if any(check.verdict is not Verdict.NOT_APPLICABLE for way in footing.spreading.values() for check in way.checks):
        return _SPREADS
    outcomes = footing.responses[Axis.ACROSS, motion]
    support = footing.foundation.support
    sound = all(
        outcome.reaction and all(check.verdict in (Verdict.OK, Verdict.NOT_APPLICABLE) for check in outcome.checks)
        for outcome in outcomes
    )
    holds = (support.holds(o.reaction.load_case) for o in outcomes if o.reaction and isinstance(support, SpreadFooting))
    if not sound or not all(holds):
        return _MOVEMENT_UNKNOWN
    pushed = [outcome for outcome in outcomes if isinstance(outcome, PlasticPileResponse)]
    if not pushed:
        how = Text("滑動も転倒もしない", "it neither slides nor tips")
        slide = measured(*terms.RESIDUAL_SLIDE_OF_FOUNDATION, 0.0, how)
        return slide, measured(*terms.RESIDUAL_TILT_OF_FOUNDATION, 0.0, how)
    peaks = np.abs([outcome.push.at(outcome.response_position) for outcome in pushed]).max(axis=0)
    how = Text("杭基礎の最大応答がすべて残留するものとする", "all of the piles' peak response is taken to remain")
    uses = [outcome.at_yield for outcome in pushed]
    slide = obtained(*terms.RESIDUAL_SLIDE_OF_FOUNDATION, 1000 * peaks[3], how, OWN, uses)
    return slide, obtained(*terms.RESIDUAL_TILT_OF_FOUNDATION, peaks[2], how, OWN, uses)
