"""The frame at both levels, by the rules of a pier that is a portal (R2 6.4.1, 6.5.1)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from taishin.axes import Axis
from taishin.calc import OWN, Check, Decision, Motion, Step, Verdict, Worksheet, computed, obtained, worst_by_subject
from taishin.concrete.plain import PlainForces
from taishin.foundations.foundation import Foundation
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import linear
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.standards.river import Performance
from taishin.structures.pier.analysis.frame_model import Station
from taishin.structures.pier.analysis.section_forces import FRAME_ANALYSIS, SECTION_FORCES
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.analysis.vibration import StaticApplicability, static_applicability
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.checks.evidence import caution_of_passes
from taishin.structures.pier.checks.level1 import Level1Case, Level1Checks
from taishin.structures.pier.checks.level2 import Level2Case, Level2Checks
from taishin.structures.pier.checks.light_body import LightBodyChecks, light_stations
from taishin.structures.pier.checks.notes import warn_of_softening
from taishin.structures.u_frame.analysis.bedding import frame_supports
from taishin.structures.u_frame.analysis.layout import UFrameLayout
from taishin.structures.u_frame.analysis.loads import (
    PostShares,
    UFrameLoadCase,
    UFrameLoads,
    UFrameWeights,
    earth_pressures,
)
from taishin.structures.u_frame.analysis.model import FRAME, UFrameModel
from taishin.structures.u_frame.checks.posts import PostsOnFrame
from taishin.structures.u_frame.inputs import FRAME_ID
from taishin.text import Text, advice

_POSTS_UNKNOWN = Text(
    "門柱の応答が求まらず、門柱からラーメンに伝わる力が定まらない。",
    "The posts' response is unknown, so the forces that they pass to the frame are too.",
)
_LOCAL_MECHANISM = Text(
    "すべての壁の下部が塑性化する前に部分的な崩壊機構ができるため、静的照査法では塑性化を見込めない。動的解析による別途の照査を要する。",
    "A part of the frame becomes a mechanism before every wall yields near its foot, so the static method cannot count on its ductility. Verify it by a dynamic analysis elsewhere.",
)
_NO_FORCES_AT_JOINTS = Text(
    "ラーメンの応答が求まらず、打継目の断面力が定まらない。",
    "The frame's response is unknown, so the forces on the wall's joints are too.",
)
_NO_REDISTRIBUTION = Text(
    "弾性の断面力による判定で、再配分は見込んでいない。連結部材の端部の損傷を許す場合は、端部をピン結合とした照査も要する。",
    "This is by the elastic forces, with no redistribution. If a member's ends may be damaged, it needs verifying with pinned ends too.",
) + advice("ends: pinned で指定できる。", " Give ends: pinned.")
_UNDERSTATED = Text(
    "ラーメンはレベル2地震動で降伏する。ラーメンは静的照査法だけで照査しており、残留変位は時刻歴応答解析より小さくなることがある。",
    "The frame yields at Level 2. It is verified by the static method alone, whose residual displacement can be less than that of a time history.",
)
_STATIC_ONLY = Text(
    "動的照査法を指定しているが、水流直角方向のラーメン（壁と連結部材）は静的照査法で照査している。",
    "Although the method is dynamic, the frame of walls and joining members is verified across the flow by the static method.",
)
_FAR_FROM_A_MEMBER = Text(
    "{pier}: 壁の一部は連結部材から水流方向に {length} m 離れており、これは部材の高さを超える。その部分は片持ち梁に近く、断面力はラーメンの結果より大きくなるため、連結部材のない片持ち梁としての照査も要する。",
    "{pier}: part of the wall lies {length} m along the flow from any joining member, which is more than the member's height. That part acts more as a cantilever than the frame shows. It needs verifying as a cantilever too.",
) + advice("joining_members を除けば照査できる。", " Leave out joining_members for that.")


@dataclass(frozen=True, eq=False)
class UFrameResponse:
    """This is one load case with its checks: each member's stresses at Level 1, or the pushover at Level 2."""

    case: UFrameLoadCase
    method: StaticApplicability
    checks: Sequence[Check]
    doubt: Text | None = None
    level1: Sequence[Level1Case] = ()
    level2: Level2Case | None = None


@dataclass(frozen=True, eq=False)
class UFrameVerification:
    """This holds the frame's response to every load case, and the governing check of each subject."""

    layout: UFrameLayout
    responses: Sequence[UFrameResponse]
    checks: Sequence[Check]


class _FrameLevel2Checks(Level2Checks):
    """These are a portal's checks, under the frame's own ids."""

    def __init__(self, model: UFrameModel, motion: Motion, performance: Decision[Performance]) -> None:
        super().__init__(model, motion, performance, limits_residual=True)
        for (part, name), subject in self._subjects.items():
            self._subjects[part, name] = replace(subject, id=f"{FRAME_ID}.{Axis.ACROSS}.{motion}.{name}")


def frame_weights(layout: UFrameLayout, footing: Foundation, motions: Sequence[Motion]) -> list[UFrameWeights]:
    """Return the frame's loads on each of its supports, in each state of the gates."""
    earth = earth_pressures(layout.walls, motions)
    models = [UFrameModel(layout, footing, support) for support in frame_supports(footing)]
    return [UFrameWeights(model, state, earth) for model in models for state in model.pier.states]


def verify_frame(
    loadings: Sequence[UFrameWeights], posts: PostsOnFrame, required: PierRequirements
) -> UFrameVerification:
    """Verify the frame under every motion, both ways, with and without the far backfill's static pressure."""
    layout = loadings[0].model.layout
    responses = [response for weights in loadings for response in _responses(weights, posts, required)]
    responses.sort(key=lambda response: required.motions.index(response.case.motion))
    sheet = layout.walls[0].sheet
    pushed = [response.level2 for response in responses if response.level2]
    warn_of_softening(sheet, FRAME, pushed)
    if any(case.may_yield and case.lead and case.lead.is_ductile for case in pushed):
        sheet.caution(_UNDERSTATED)
    if required.method == "dynamic":
        sheet.caution(_STATIC_ONLY)
    _note_readings(layout, sheet)
    checks = worst_by_subject(check for response in responses for check in response.checks)
    caution_of_passes(FRAME, checks, pushed)
    return UFrameVerification(layout, responses, checks)


def _is_mirrored(model: UFrameModel) -> bool:
    piles = model.footing.piles
    return model.layout.is_symmetric and (not piles or piles.rows(Axis.ACROSS, 1) == piles.rows(Axis.ACROSS, -1))


def _responses(weights: UFrameWeights, posts: PostsOnFrame, required: PierRequirements) -> Iterator[UFrameResponse]:
    model = weights.model
    method = static_applicability(UFrameLoads(weights, True, PostShares()), presumed=False)
    stresses = [Level1Checks(view) for view in model.by_member()]
    fills = [fill for pier in model.layout.walls if (fill := pier.given.backfill)]
    one_way = _is_mirrored(model)
    for motion, sense in product(required.motions, required.senses):
        # Level 1 has checks for each wall, so it needs both ways even where one mirrors the other.
        if one_way and sense != required.senses[0] and motion is not Motion.L1:
            continue
        coefficients, doubt = posts.coefficients(motion, weights.state, sense) or ({}, _POSTS_UNKNOWN)
        for resisted in (True, False) if any(fill.away != sense for fill in fills) else (True,):
            if motion is Motion.L1:
                case = UFrameLoadCase(UFrameLoads(weights, resisted, PostShares(coefficients)), motion, sense)
                yield _at_level1(case, method, stresses, doubt)
            elif required.performance:
                case = UFrameLoadCase(UFrameLoads(weights, resisted, PostShares()), motion, sense)
                yield _at_level2(
                    case, method, _FrameLevel2Checks(model, motion, required.performance), coefficients, doubt
                )


def _at_level1(
    case: UFrameLoadCase, method: StaticApplicability, members: Sequence[Level1Checks], doubt: Text | None
) -> UFrameResponse:
    verified = [member.verify([case], {case.loads: method}, by_modes=False) for member in members]
    checks = [check.unless_doubted(doubt) for _, of_member in verified for check in of_member]
    return UFrameResponse(case, method, checks, doubt or method.doubt, [one for cases, _ in verified for one in cases])


def _at_level2(
    case: UFrameLoadCase,
    method: StaticApplicability,
    rules: Level2Checks,
    of_posts: Mapping[Pier, Step],
    doubt: Text | None,
) -> UFrameResponse:
    """Push the posts' weight with the frame's, and again if that shows the posts to pass on less or more."""
    result = rules.verify(case, method)
    if result.lead and result.elastic:
        held = {pier: k_h for pier, k_h in of_posts.items() if k_h < result.lead.coefficient}
        title = Text(
            "門柱の水平震度の、ラーメンの弾性応答に対する比", "posts' coefficient over the frame's elastic one"
        )
        amplified = {
            pier: computed("r", title, "", k_h / result.elastic, OWN)
            for pier, k_h in of_posts.items()
            if pier not in held and k_h > result.elastic
        }
        if held or amplified:
            loads = UFrameLoads(case.loads.weights, case.loads.resisted, PostShares(held, amplified))
            case = UFrameLoadCase(loads, case.motion, case.sense)
            result = rules.verify(case, method)
    if result.may_yield and _yields_in_part(result, case.loads.weights.model.layout):
        doubt = doubt or _LOCAL_MECHANISM
    checks = [check.unless_doubted(doubt) for check in result.checks]
    if result.lead is None:
        checks = [check.remarked(_NO_REDISTRIBUTION) if check.verdict is Verdict.NG else check for check in checks]
    response = UFrameResponse(case, method, checks, doubt or result.doubt, level2=result)
    return replace(response, checks=[*checks, *_joint_sliding(response)])


def forces_at(response: UFrameResponse, coefficient: float) -> Floats:
    """Return N, S and M at the stations. Past the ultimate state, what the inertia has added grows in proportion."""
    case = response.case
    if response.level2 is None or response.level2.lead is None:
        return case.model.forces(linear(case.model.elastic[True], case.constant + case.pattern * coefficient)[0])
    push = response.level2.lead.push
    ultimate = float(along_path(push.ultimate, push.coefficients))
    if coefficient < ultimate:
        return along_path(first_above_zero(push.coefficients - coefficient), push.forces)
    added = along_path(push.ultimate, push.forces) - push.forces[0]
    forces: Floats = push.forces[0] + added * coefficient / ultimate
    return forces


def _joint_sliding(response: UFrameResponse) -> list[Check]:
    """A wall with few bars must not slide at its joints under all that the frame takes, as a pier's body must not."""
    case = response.case
    result = response.level2
    model = case.loads.weights.model
    checks = []
    for pier, view in zip(model.layout.walls, model.by_member(), strict=False):
        if not light_stations(view):
            continue
        view.pier.given = pier.given
        rules = LightBodyChecks(view, case.motion)
        if not (result and result.lead and result.elastic):
            checks.append(rules.subject.not_checked(_NO_FORCES_AT_JOINTS, case.label))
            continue
        k_h = min(result.elastic, result.lead.peak_coefficient, key=lambda step: step.value)
        on_wall = copy(case.loads)
        on_wall.model = view
        recorded = partial(_forces_on_joint, response, k_h)
        checks.append(rules.verify(replace(case, loads=on_wall), recorded).unless_doubted(response.doubt))
    return checks


def _forces_on_joint(response: UFrameResponse, k_h: Step, station: Station) -> PlainForces:
    places = [(each.element, each.at) for each in response.case.model.stations]
    axial, shear, moment = forces_at(response, k_h.value)[:, places.index((station.element, station.at))].tolist()
    named = zip(SECTION_FORCES, (axial, abs(shear), abs(moment)), strict=True)
    uses = [k_h, *response.case.constant_steps]
    return PlainForces(*(obtained(*term, value, FRAME_ANALYSIS, None, uses) for term, value in named))


def _yields_in_part(result: Level2Case, layout: UFrameLayout) -> bool:
    """A mechanism in one part ends the pushover, though nothing keeps the inertia of the rest from growing."""
    lead = result.lead
    if lead is None or not lead.is_ductile:
        return False
    halfway = (layout.bottom + min(member.underside for member in layout.members)) / 2
    hinged = {hinge.station.shaft for hinge in lead.hinges if hinge.station.elevation < halfway}
    return any(pier.body not in hinged for pier in layout.walls)


def _note_readings(layout: UFrameLayout, sheet: Worksheet) -> None:
    sheet.read_as(Text(
        "水流直角方向には、壁、床版と連結部材を基礎のばねの上の 1 つの平面ラーメンとし、門柱のラーメンと同じ規定で照査した。床版は弾性（レベル2ではひび割れ剛性）とし、ラーメンの壁の下端の断面力を与えて、指針 6.6 により応力度と降伏を照査する。水流方向には、連結部材の重量の 1/2 ずつを両側の堰柱に載せる。",
        "Across the flow the walls, the slab and the joining members are one plane frame on the foundation's springs, verified by the rules for a portal of posts. The slab stays elastic, and is cracked at Level 2; it is checked for stress and yield by clause 6.6, under the forces at the feet of the frame's walls. Along the flow, each pier carries half the weight of the spans beside it.",
    ))  # fmt: skip
    if any(pier.given.backfill for pier in layout.walls):
        sheet.read_as(Text(
            "ラーメンでは、慣性力の後ろ側の背面土に地震時主働土圧を作用させ、反対側は土圧なしと常時の主働土圧の両方を照査した。受働側の地盤反力は見込まない。壁の天端より上の土圧は、壁の全長分を門柱と壁の天端に伝える（その土を受ける胸壁などは照査していない）。基礎には、反対側を常時の主働土圧とした荷重を与える。",
            "On the frame, the backfill behind the inertia presses with its seismic active pressure. The other is taken both as absent and at its static active pressure; no passive reaction is counted. Earth above a wall's top reaches the posts and that top from the wall's whole length; what holds it there is not verified. The foundation takes the case with the static pressure.",
        ))  # fmt: skip
    if any(pier.posts for pier in layout.walls):
        sheet.read_as(Text(
            "水流直角方向の門柱は、ラーメンを弾性のばねと質量に縮約した上で照査し、門柱に生じる力をラーメンに載せた。",
            "Across the flow the posts stand on the frame, condensed to elastic springs and a mass, and the frame takes the forces found in them.",
        ))  # fmt: skip
    sheet.leave_out(Text(
        "連結部材の水流方向の曲げ（カーテンウォールが受ける水圧など）と活荷重、壁との接合部と鉄筋の定着、ピン結合のアンカー、連結部材の間の壁の水平方向の曲げは照査していない。",
        "Not verified: the joining members' bending along the flow, such as a curtain wall's under water, and their live load; their joints with the walls, the bars' anchorage and the anchors of pinned ends; and the walls' horizontal bending between members.",
    ))  # fmt: skip
    for pier in layout.walls:
        height = max(span.given.level for span in layout.spans_at(pier)) - layout.bottom
        if (length := layout.unpropped_length(pier)) > height:
            sheet.caution(_FAR_FROM_A_MEMBER.format(pier=pier.id, length=f"{length:.1f}"))
