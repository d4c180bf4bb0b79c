"""The checks of a pump station: its two frames under each motion, its foundation, and its floating."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from taishin.axes import Axis
from taishin.calc import Check, Motion, Worksheet
from taishin.foundations.foundation import FoundationVerification
from taishin.standards.land import HANDBOOK
from taishin.standards.land.requirements import AnalysisMethod
from taishin.structures.box.analysis.assembly import PumpStationStructure
from taishin.structures.box.analysis.foundation_loads import foundation_load_cases
from taishin.structures.box.analysis.frame_model import Behaviour
from taishin.structures.box.analysis.methods import BoxStructure
from taishin.structures.box.analysis.profiles import acceleration_profile
from taishin.structures.box.checks.frame import BoxRequirements, BoxVerification, verify_frame
from taishin.structures.box.checks.kinematic import check_kinematic_bending
from taishin.structures.box.checks.station_rules import COEFFICIENT_METHOD, PumpRules
from taishin.structures.box.checks.uplift import check_box_uplift
from taishin.structures.box.inputs.frame import StationMethod
from taishin.text import Text

Accelerations = Mapping[Motion, Sequence[tuple[float, float]]]
_DEEP = 10.0
"""From this embedment, in m, the earlier handbook asks for the response displacement method."""
_METHODS = {
    "seismic-coefficient": COEFFICIENT_METHOD,
    "response-displacement": AnalysisMethod.RESPONSE_DISPLACEMENT.label + Text("", " method"),
    "response-acceleration": Text("応答震度法", "response acceleration method"),
}
_EQUIPMENT_LEFT_OUT = Text(
    "ポンプ・原動機などの機械電気設備とその据付け部、吐出水槽・樋門・水路との接続部は照査していない。",
    "The pumps, engines and other plant with their fixings, and the joints with the outlet tank, sluiceway and channels, are not verified.",
)
_BY_EMBEDMENT = Text(
    "耐震計算法の指定がないため、根入れ {depth:.1f} m から{method}とした（{source}は 10 m 以上で応答変位法としている）。",
    "No method is given, so the embedment of {depth:.1f} m decides for the {method}; the {source} takes response displacement from 10 m.",
)
_PILES_LEFT_OUT = Text(
    "地層の境界での杭の曲げと押抜きせん断は照査していない。",
    "The piles' bending at the boundaries of layers, and punching, are not verified.",
)
_BUILDING_LEFT_OUT = Text(
    "建屋は荷重としてのみ扱い、照査していない（建築基準法による）。",
    "The building is a load only; it falls under the Building Standard Law.",
)
_HOW_LOADS_REST = Text(
    "建屋は壁の負担幅に応じて壁に載せ、その転倒モーメントは壁の軸力の偶力とした。荷重は骨組の奥行き全体に均すが、床の上の荷重の重量は、その床には奥行き方向の範囲に径間の 1/4 を加えた幅で作用させた。",
    "A building rests on the walls by their tributary widths, and overturns as a couple on them. Loads are spread over the whole width of a frame, but a floor carries a load's weight on the load's own width plus a quarter of the span.",
)


@dataclass(frozen=True)
class PumpStationVerification:
    """All the checks of a pump station, with its frame of each direction under each motion."""

    station: PumpStationStructure
    frames: Sequence[BoxVerification]
    foundation: FoundationVerification
    kinematic: Sequence[Check]
    uplift: Sequence[Check]

    @property
    def checks(self) -> list[Check]:
        of_frames = [check for frame in self.frames for check in frame.checks]
        return [*of_frames, *self.foundation.checks, *self.kinematic, *self.uplift]


def verify_station(
    station: PumpStationStructure, rules: PumpRules, method: StationMethod | None, accelerations: Accelerations
) -> PumpStationVerification:
    """Verify both frames for every motion, and then the foundation under what they pass on to it."""
    boxes, footing = station
    sheet = rules.site.sheet
    method = method or _method_by_embedment(boxes[Axis.ACROSS], sheet)
    if footing.piles:
        sheet.leave_out(_PILES_LEFT_OUT)
    sheet.leave_out(_BUILDING_LEFT_OUT)
    sheet.leave_out(_EQUIPMENT_LEFT_OUT)
    sheet.assume(_HOW_LOADS_REST)
    frames = {
        (axis, motion): _verify_direction(rules, box, axis, motion, rules.method(motion, method), accelerations)
        for axis, box in boxes.items()
        for motion in rules.motions
    }
    load_cases = [
        load_case
        for (axis, motion), frame in frames.items()
        for load_case in foundation_load_cases(frame.box, motion, axis, rules.foundation_responses(frame))
    ]
    foundation = footing.verify(load_cases, with_slab=False)
    kinematic = [
        check_kinematic_bending(foundation, boxes[Axis.FLOW].bedding, motion, rules.ref(motion))
        for motion in rules.motions
        if footing.piles and rules.method(motion, method) != "seismic-coefficient"
    ]
    # The piles' pull is verified under the water's uplift, so only excess pore pressure can add to it.
    may_float = not footing.piles or any(band.shares for band in rules.site.liquefaction.bands)
    uplift = [check_box_uplift(boxes[Axis.ACROSS], motion, rules.ref(motion)) for motion in rules.motions if may_float]
    return PumpStationVerification(station, list(frames.values()), foundation, kinematic, uplift)


def _method_by_embedment(box: BoxStructure, sheet: Worksheet) -> StationMethod:
    embedment = box.bedding.highest_ground - box.layout.grid.underside
    method: StationMethod = "response-displacement" if embedment >= _DEEP else "seismic-coefficient"
    sheet.read_as(_BY_EMBEDMENT.format(depth=embedment, method=_METHODS[method], source=HANDBOOK.name))
    return method


def _verify_direction(
    rules: PumpRules, box: BoxStructure, axis: Axis, motion: Motion, method: StationMethod, accelerations: Accelerations
) -> BoxVerification:
    behaviour: Behaviour = "uncracked" if motion is Motion.L1 else "yielding"
    if method != "seismic-coefficient":
        box.bedding.ground.refuse_below_base(box.bedding.base_depth, "levels")
    name = _METHODS[method]
    if method == "response-displacement":
        cases = list(box.by_displacement(motion, behaviour, *rules.inertia_coefficients(box, motion)))
    elif method == "response-acceleration":
        profile = acceleration_profile(box.bedding, motion, accelerations.get(motion))
        cases = list(box.by_acceleration(behaviour, *profile))
    else:
        name, responses = rules.by_coefficient(box, motion)
        cases = list(responses)
    cases += box.once_liquefied(motion, cases[0].behaviour, cases[0].coefficient)
    plain = BoxRequirements(f"frame.{axis}", axis.label, motion, rules.ref(motion), name)
    return verify_frame(box, rules.requirements(plain, method), cases)
