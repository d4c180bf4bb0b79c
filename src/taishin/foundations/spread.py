"""A spread footing: its springs, its stability at Level 1 and its ground reaction (R2 6.4.2, 6.5.2)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Check, Motion, Step, Subject, Worksheet, computed, total
from taishin.foundations.ground import FoundationGround, FoundationLayer, bed_thickness
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import FoundationLoadCase, FoundationReaction, FoundationResponse, FoundationSprings
from taishin.foundations.naming import called, note_on
from taishin.foundations.stability import FLOATS, TOPPLES, Footprint, factor_of_safety, ground_reaction
from taishin.standards.road import bearing, subgrade
from taishin.text import Text

LEVEL1 = {
    "overturning": Text("転倒", "overturning"),
    "sliding": Text("滑動", "sliding"),
    "bearing": Text("支持", "bearing"),
    "displacement": Text("水平変位", "displacement"),
}
LEVEL2 = {"stability": Text("安定", "stability")}
_LIQUEFIES = Text(
    "直接基礎の下の土層が液状化する。その沈下と傾斜は計算できないため、別途検討する必要がある。",
    "Ground under the spread footing liquefies. Its settlement and tilt cannot be computed here; assess them by other means.",
)
_NO_LEVEL2 = Text(
    "道路橋示方書は、直接基礎のレベル2地震動に対する安定照査を求めていない（床版を部材として照査する）。",
    "The road bridge specification asks for no stability check of a spread footing at Level 2; the slab is checked as a member.",
)
_CREEPS = Text(
    "偏土圧を受ける直接基礎が、レベル2地震動で滑動、転倒または沈下する。変位は一方向に累積するため、残留変位を別途検討する必要がある。",
    "Under earth pressure from one side, the spread footing slides, tips or sinks at Level 2. That movement adds up in one direction; assess it by other means.",
)
_MOVES = Text(
    "{name}: 直接基礎は、{motion}の荷重で{how}。基準が照査を求めていないため判定には含めていない。その変位は別途検討する必要がある。",
    "{name}: under the loads of {motion} the spread footing {how}. The standard asks for no check of that, so no verdict counts it; assess the movement by other means.",
)
_TIPS = Text("転倒する", "tips")
_SLIDES = Text("滑動する", "slides")
_SINKS = Text("支持力を失う", "exceeds its bearing")
_TOO_INCLINED = Text("荷重の傾斜が大きく、支持力が得られない。", "The load is too inclined to be borne.")


@dataclass(frozen=True, eq=False)
class SpreadResponse(FoundationResponse):
    """The response of a spread footing to one load case."""

    offset: Step
    safeties: Sequence[Step]
    """At Level 1, these are its factor of safety against sliding and the one required, and then the same of bearing."""


class SpreadFooting:
    """A slab that bears directly on the ground (直接基礎)."""

    def __init__(self, name: str, given: FoundationInput, ground: FoundationGround, sheet: Worksheet) -> None:
        self._name = name
        self._given = given
        self._ground = ground
        self._sheet = sheet
        self.sides = {Axis.FLOW: given.step("along_flow", "L"), Axis.ACROSS: given.step("across_flow", "B")}
        reach = min(given.along_flow, given.across_flow)
        self.beds = ground.beds_under_footing(reach)
        if self.beds[-1].bottom < reach - 1e-6:
            sheet.assume(note_on(name) + Text(
                f"ボーリングが床版の下 {self.beds[-1].bottom:.1f} m で終わるため、地盤ばねと支持力はその範囲の地盤から求めた。",
                f"the boring ends {self.beds[-1].bottom:.1f} m under the slab, so the springs and the bearing come from that much ground.",
            ))  # fmt: skip
        self._width = subgrade.loaded_width(*self.sides.values())
        self._shear_share = sheet.adjustable("kS_over_kV", subgrade.SHEAR_SHARE, most=1)

    @cached_property
    def springs(self) -> dict[Axis, FoundationSprings]:
        """The springs for the natural period, from the dynamic modulus."""
        modulus = self._sheet.adjustable(f"ED/{self._name}", self._ground.dynamic_modulus(self.beds))
        vertical = self._sheet.adjustable(f"kV/{self._name}", subgrade.subgrade_reaction(modulus, self._width))
        sway = subgrade.sway_spring(self._shear_share, vertical, *self.sides.values())
        return {
            axis: FoundationSprings(sway, subgrade.rocking_spring(vertical, self.sides[axis], self.sides[axis.other]))
            for axis in Axis
        }

    @cached_property
    def subgrade(self) -> Step:
        """The vertical subgrade reaction kV for ordinary loads; in an earthquake it is twice this."""
        heights = [bed_thickness(bed.bottom - bed.top) for bed in self.beds]
        mean = total(h * bed.modulus for h, bed in zip(heights, self.beds, strict=True)) / total(heights)
        modulus = computed("αE_0", Text("底面下の平均変形係数", "mean modulus under the slab"), "kN/m²", mean, OWN)
        return self._sheet.adjustable(f"kV_static/{self._name}", subgrade.subgrade_reaction(modulus, self._width))

    @cached_property
    def friction(self) -> Step:
        """The coefficient of friction under the base, tanφB."""
        step = bearing.base_friction(self.beds[0].layer.friction_angle, self._given.base)
        return self._sheet.adjustable(f"tan_phiB/{self._name}", step, 0, 1)

    def _footprint(self, case: FoundationLoadCase) -> Footprint:
        width = self.sides[case.axis].named("B")
        length = self.sides[case.axis.other].named("L")
        offset = bearing.eccentricity(case.moment, case.vertical)
        return Footprint(width, length, vertical=case.vertical, horizontal=case.horizontal, offset=offset)

    def movement(self, axis: Axis, base: Footprint, friction: Step | None = None) -> Text | None:
        """Say how it moves under these loads with no factor of safety, or return None if it holds."""
        if base.topples:
            return _TIPS
        if base.driving_force > base.resistance(friction or self.friction, self._given.step("adhesion", "c_B")):
            return _SLIDES
        length = self.sides[axis.other]
        ultimate = self.ultimate_bearing(axis, base.effective_width, length, base.inclination)
        return _SINKS if base.mean_pressure > ultimate / (base.effective_width * length) else None

    def holds(self, case: FoundationLoadCase) -> bool:
        """Tell whether it neither tips, slides nor sinks, with no factor of safety."""
        return self.movement(case.axis, self._footprint(case)) is None

    def caution(self, motion: Motion, movement: Text) -> None:
        """Warn beside the verdict of a movement that no check counts."""
        self._sheet.caution(_MOVES.format(name=called(self._name), motion=motion.label, how=movement))

    def ultimate_bearing(self, axis: Axis, effective: Step, length: Step, inclination: Step) -> Step:
        """Return the ultimate bearing Qu of the weakest bed within a depth of the `effective` width."""
        within_reach = [bed for bed in self.beds if bed is self.beds[0] or bed.top < effective.value]
        bearings = (self._bearing(axis, bed, effective, length, inclination) for bed in within_reach)
        return self._sheet.adjustable(f"Qu/{self._name}/{axis}", min(bearings, key=lambda step: step.value))

    def doubt(self, motions: Sequence[Motion]) -> Text | None:
        """Return the doubt that liquefaction raises. Whatever depth liquefies, what stands above it settles."""
        return _LIQUEFIES if self._ground.site.liquefaction.liquefying(motions, self._ground.depth) else None

    def verify(self, case: FoundationLoadCase, subjects: dict[str, Subject]) -> FoundationResponse:
        """Check the stability in one load case, and find the ground's reaction."""
        if case.vertical <= 0:
            checks = [subject.failed(FLOATS, case.label) for subject in subjects.values()]
            return FoundationResponse(checks, None, FLOATS)
        doubt = self.doubt([case.motion])
        base = self._footprint(case)
        safeties: list[Step] = []
        if case.motion is Motion.L1:
            checks, safeties = self._check_level1(case, base, subjects)
            checks = [case.qualify(check).unless_doubted(doubt) for check in checks]
        else:
            checks = [self._check_level2(case, subjects["stability"], doubt)]
        return SpreadResponse(checks, self.reaction(case), None, base.offset, safeties)

    def _check_level2(self, case: FoundationLoadCase, subject: Subject, doubt: Text | None) -> Check:
        if doubt:
            return subject.not_checked(doubt, case.label)
        if movement := self.movement(case.axis, self._footprint(case)):
            if case.one_sided:
                return subject.not_checked(_CREEPS, case.label)
            self.caution(case.motion, movement)
        return subject.not_applicable(_NO_LEVEL2)

    def _check_level1(
        self, case: FoundationLoadCase, base: Footprint, subjects: dict[str, Subject]
    ) -> tuple[list[Check], list[Step]]:
        """Return the checks, and the factors of safety that `SpreadResponse` holds."""
        label = case.label
        overturning = subjects["overturning"].compare(base.offset, bearing.allowable_eccentricity(base.width), label)
        if base.topples:
            return [
                overturning,
                *(subjects[name].failed(TOPPLES, label) for name in LEVEL1 if name != "overturning"),
            ], []
        length = self.sides[case.axis.other]
        grip = base.resistance(self.friction, self._given.step("adhesion", "c_B"))
        against_sliding = self._sheet.adjustable("safety/sliding", bearing.SLIDING_SAFETY, 1)
        resistance = bearing.sliding_resistance(grip, against_sliding)
        ultimate = self.ultimate_bearing(case.axis, base.effective_width, length, base.inclination)
        safety = self._sheet.adjustable("safety/bearing", bearing.BEARING_SAFETY, 1)
        allowable = computed(*terms.ALLOWABLE_BEARING, ultimate / safety, bearing.REF)
        sway = 1000 * base.driving_force / (self._shear_share * 2 * self.subgrade * base.effective_width * length)
        displacement = computed("δ", Text("底面の水平変位", "displacement of the base"), "mm", sway, OWN)
        sway_limit = self._sheet.adjustable(f"delta_a/{self._name}", bearing.allowable_displacement(base.width))
        checks = [
            overturning,
            subjects["sliding"].compare(base.driving_force, resistance, label),
            subjects["bearing"].compare(base.vertical, allowable, label, None if allowable > 0 else _TOO_INCLINED),
            subjects["displacement"].compare(displacement, sway_limit, label),
        ]
        sliding = factor_of_safety(LEVEL1["sliding"], grip, base.driving_force, bearing.REF)
        sinking = factor_of_safety(LEVEL1["bearing"], ultimate, base.vertical, bearing.REF)
        return checks, [sliding, against_sliding, sinking, safety]

    def _bearing(self, axis: Axis, bed: FoundationLayer, width: Step, length: Step, inclination: Step) -> Step:
        """Return Qu as if the bed lay right under the footing."""
        named = zip(("Nc", "Nq", "Ngamma"), bearing.bearing_factors(bed.layer.friction_angle, inclination), strict=True)
        factors = [self._sheet.adjustable(f"{name}/{self._name}/{axis}", step, 0) for name, step in named]
        surcharge = self.beds[0].overburden[0].named("q")
        ultimate = bearing.ultimate_bearing(width, length, bed.layer.cohesion, surcharge, bed.effective_weight, factors)
        note = Text(
            f"有効載荷幅の深さまでで最も弱い第{bed.layer.number}層による",
            f"with layer {bed.layer.number}, the weakest within a depth of the effective width",
        )
        return ultimate.noted(note)

    def reaction(self, case: FoundationLoadCase) -> FoundationReaction:
        """Return the ground's reaction (地盤反力), for the slab's own checks."""
        vertical = case.vertical.value
        ends = ground_reaction(
            width=self._given.side(case.axis), vertical=vertical, offset=case.moment.value / vertical
        )
        return FoundationReaction(case, case.label, [case.vertical, case.moment], pressure=ends)
